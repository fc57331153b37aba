//! Conway polynomials, from the published table or from their definition. build.rs uses this file too.

use super::residues::Residues;
use crate::integer::{mul_mod, power, prime_divisors, sub_mod};

/// In a field of more than 2^24 elements, the search gives up after about this many products of
/// digits, which take a few seconds. A larger bound would find more polynomials, and change none.
const EFFORT: u64 = 1 << 30;

/// The published polynomials, each as its rank among the candidates. The file describes its form.
const RANKS: &str = include_str!("conway_ranks.txt");

/// The degree of the first entry on each line of the table.
const FIRST_TABLED_DEGREE: usize = 4;

/// The Conway polynomial of GF(p^d), constant term first, or `None` if it is not in the table and
/// the search gives up.
pub fn polynomial(p: u64, degree: usize) -> Option<Vec<u64>> {
    match tabled_rank(p, degree) {
        Some(rank) => Some(candidate(p, degree, least_primitive_root(p), rank)),
        None => search(p, degree),
    }
}

/// The position of the Conway polynomial in the order of [`candidate`], if the table has it.
fn tabled_rank(p: u64, degree: usize) -> Option<u64> {
    let column = degree.checked_sub(FIRST_TABLED_DEGREE)?;
    let (_, rest) = RANKS.split_once(&format!("\n{p} "))?;
    rest.lines().next()?.split(' ').nth(column)?.parse().ok()
}

/// Seeks the Conway polynomial by its definition, with a bounded effort.
///
/// It is the first primitive polynomial `x^d - a1 x^(d-1) + a2 x^(d-2) - ...`, in lexicographic
/// order of `(a1, a2, ...)`, whose root has as its norm in each subfield a root of that
/// subfield's Conway polynomial.
fn search(p: u64, degree: usize) -> Option<Vec<u64>> {
    let root = least_primitive_root(p);
    let units = p.pow(degree as u32) - 1;
    // Factoring `q - 1` whole could mean separating two large primes, which is slow. So its known
    // factor `p - 1` is split off first.
    let primes = [prime_divisors(p - 1), prime_divisors(units / (p - 1))].concat();
    // Norms compose, so it is enough to test the maximal subfields. The prime field needs no test:
    // every candidate has the constant term that it demands.
    let mut subfields = Vec::new();
    for r in prime_divisors(degree as u64) {
        let e = degree / r as usize;
        if e > 1 {
            subfields.push((units / (p.pow(e as u32) - 1), polynomial(p, e)?));
        }
    }
    let mut candidates = p.pow(degree as u32 - 1);
    if units >= 1 << 24 {
        candidates = candidates.min(EFFORT / (degree * degree) as u64 / u64::from(units.ilog2()));
    }
    (0..candidates).map(|rank| candidate(p, degree, root, rank)).find(|modulus| {
        let ring = Residues::new(p, modulus);
        let agrees = |(norm, conway): &(u64, Vec<u64>)| {
            ring.evaluate(conway, ring.pow(ring.x(), *norm)) == 0
        };
        subfields.iter().all(agrees) && ring.is_primitive(ring.x(), &primes)
    })
}

/// The polynomial `x^d - a1 x^(d-1) + a2 x^(d-2) - ...` in which `ad` is `root`, and `a1, a2, ...`
/// before it are the digits of `rank` in base p, the most significant first.
fn candidate(p: u64, degree: usize, root: u64, mut rank: u64) -> Vec<u64> {
    let mut modulus = vec![1; degree + 1];
    for (i, slot) in modulus[..degree].iter_mut().enumerate() {
        let mut a = root;
        if i > 0 {
            (a, rank) = (rank % p, rank / p);
        }
        *slot = if (degree - i) % 2 == 1 { sub_mod(0, a, p) } else { a };
    }
    modulus
}

fn least_primitive_root(p: u64) -> u64 {
    let primes = prime_divisors(p - 1);
    let generates = |&g: &u64| {
        let is_one = |r| power(g, (p - 1) / r, |a, b| mul_mod(a, b, p)) == 1;
        !primes.iter().any(is_one)
    };
    (1..p).find(generates).unwrap_or(1)
}
