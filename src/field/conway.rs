//! Conway polynomials, from their definition. build.rs uses this file too.

use super::integer::{mul_mod, power, prime_divisors, sub_mod};
use super::residues::Residues;

/// Above 2^24 elements, the search gives up after about this many operations on digits, which take
/// a few seconds at worst. Raising it only adds fields.
const EFFORT: u64 = 1 << 30;

/// The Conway polynomial of GF(p^d), constant term first, or `None` if the search gives up.
///
/// It is the first primitive polynomial `x^d - a1 x^(d-1) + a2 x^(d-2) - ...`, in lexicographic
/// order of `(a1, a2, ...)`, whose root has as its norm in each subfield a root of that
/// subfield's Conway polynomial.
pub fn search(p: u64, degree: usize) -> Option<Vec<u64>> {
    let root = least_primitive_root(p);
    let units = p.pow(degree as u32) - 1;
    let primes = prime_divisors(units);
    // Agreement with the maximal subfields implies the rest. GF(p) fixes the constant term.
    let mut subfields = Vec::new();
    for r in prime_divisors(degree as u64) {
        let e = degree / r as usize;
        if e > 1 {
            subfields.push((units / (p.pow(e as u32) - 1), search(p, e)?));
        }
    }
    let mut candidates = p.pow(degree as u32 - 1);
    if units >= 1 << 24 {
        candidates = candidates.min(EFFORT / (degree * degree) as u64 / u64::from(units.ilog2()));
    }
    (0..candidates).find_map(|mut index| {
        let mut modulus = vec![1; degree + 1];
        for (i, slot) in modulus[..degree].iter_mut().enumerate() {
            let mut a = root;
            if i > 0 {
                (a, index) = (index % p, index / p);
            }
            *slot = if (degree - i) % 2 == 1 { sub_mod(0, a, p) } else { a };
        }
        let ring = Residues::new(p, &modulus);
        let agrees = |(norm, conway): &(u64, Vec<u64>)| {
            ring.evaluate(conway, ring.pow(ring.x(), *norm)) == 0
        };
        (subfields.iter().all(agrees) && ring.is_primitive(ring.x(), &primes)).then_some(modulus)
    })
}

fn least_primitive_root(p: u64) -> u64 {
    let primes = prime_divisors(p - 1);
    let generates = |&g: &u64| {
        let is_one = |r| power(g, (p - 1) / r, |a, b| mul_mod(a, b, p)) == 1;
        !primes.iter().any(is_one)
    };
    (1..p).find(generates).unwrap_or(1)
}
