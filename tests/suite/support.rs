//! Fields, sizes and inputs that the tests share.

use std::io::Write;

use gfmat::{Backend, Gf, Matrix, Poly, Result, Rng};

/// At least one field for each packing and each product, with the largest prime of each.
pub const ORDERS: &[u64] = &[
    2,
    4,
    8,
    16,
    32,
    256,
    1024,
    65536,
    1 << 20, // characteristic 2
    3,
    9,
    27,
    81,
    243,
    19683, // characteristic 3
    5,
    7,
    11,
    13,
    25,
    169,
    125,
    2401, // digits in nibbles
    17,
    127,
    251,
    289,
    63001, // digits in bytes
    257,
    4093,
    65521,
    65537,
    2147483647,
    4294967291,
    257 * 257, // wide lanes
    4294967311,
    18446744073709551557,
];

/// Prints a line past the test harness, which hides `eprintln!`.
pub fn say(line: &str) {
    std::io::stderr().write_all(format!("{line}\n").as_bytes()).unwrap();
}

/// Each field of `orders` on each backend of this CPU, with tuned and with lowered thresholds.
pub fn variants(orders: &[u64]) -> Vec<Gf> {
    let (usable, skipped): (Vec<Backend>, _) = Backend::ALL.iter().partition(|b| b.is_available());
    static REPORT: std::sync::Once = std::sync::Once::new();
    REPORT.call_once(|| say(&format!("backends skipped on this CPU: {skipped:?}")));
    let mut fields = Vec::new();
    for &q in orders {
        let field = Gf::new(q).unwrap();
        for &backend in &usable {
            let field = field.with_backend(backend).unwrap();
            fields.extend([field.with_low_thresholds(), field]);
        }
    }
    fields
}

/// Runs a test on all variants of all fields, each with its own seed, and names the one that fails.
pub fn for_all_fields(test: impl Fn(&Gf, &mut Rng) -> Result<()>) {
    for_fields(ORDERS, test);
}

/// [`for_all_fields`] for some orders.
pub fn for_fields(orders: &[u64], test: impl Fn(&Gf, &mut Rng) -> Result<()>) {
    for (seed, field) in variants(orders).iter().enumerate() {
        println!("{field} on {}, seed {seed}", field.backend());
        test(field, &mut Rng::new(seed as u64)).unwrap();
    }
}

/// 0, 1, and both sides of the edges of words and registers, for every lane width.
pub fn edge_sizes(limit: usize) -> Vec<usize> {
    let edges = (1..12).flat_map(|bits| [(1 << bits) - 1, 1 << bits, (1 << bits) + 1]);
    let mut sizes: Vec<usize> = [0].into_iter().chain(edges).filter(|&n| n <= limit).collect();
    sizes.dedup();
    sizes
}

pub fn pick<T: Clone>(items: &[T], rng: &mut Rng) -> T {
    items[rng.below(items.len() as u64) as usize].clone()
}

pub fn random_monic(field: &Gf, degree: usize, rng: &mut Rng) -> Poly {
    let lower = (0..degree).map(|_| rng.below(field.order()));
    Poly::new(field, &lower.chain([1]).collect::<Vec<_>>()).unwrap()
}

/// `T A T^-1` for a random `T`.
pub fn conjugate(a: &Matrix, rng: &mut Rng) -> Result<Matrix> {
    let t = Matrix::random_invertible(a.field(), a.rows(), rng)?;
    &t * a * &t.inverse()?
}

/// A dense matrix that is similar to the direct sum of the polynomials' companion matrices.
pub fn with_blocks(field: &Gf, blocks: &[Poly], rng: &mut Rng) -> Result<Matrix> {
    let blocks: Vec<Matrix> = blocks.iter().map(Poly::companion).collect::<Result<_>>()?;
    conjugate(&Matrix::block_diagonal(field, &blocks)?, rng)
}

/// Powers of a few small polynomials, of total degree `n`. Few or many, short or long, by chance.
pub fn random_blocks(field: &Gf, n: usize, rng: &mut Rng) -> Result<Vec<Poly>> {
    let mut bases = vec![random_monic(field, 1, rng), Poly::x(field)];
    bases.extend((1..=rng.below(4)).map(|degree| random_monic(field, degree as usize, rng)));
    let (mut blocks, mut left) = (Vec::new(), n);
    let longest = pick(&[1, 2, 5, n as u64 + 1], rng);
    while left > 0 {
        let base = pick(&bases, rng);
        let bound = pick(&[1, 2, longest, longest], rng);
        let exponent = (1 + rng.below(bound) as usize).min(left / base.degree().unwrap());
        left -= exponent * base.degree().unwrap();
        blocks.extend((exponent > 0).then_some(base.pow(exponent)?));
    }
    Ok(blocks)
}

pub fn random_permutation(n: usize, rng: &mut Rng) -> Vec<usize> {
    let mut images: Vec<usize> = (0..n).collect();
    for i in 1..n {
        images.swap(i, rng.below(i as u64 + 1) as usize);
    }
    images
}
