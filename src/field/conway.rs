//! Conway polynomials, from the published table or from their definition. build.rs uses this file too.

use std::convert::Infallible;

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
    let Ok(found) = polynomial_with(p, degree, &|_, _| Ok::<(), Infallible>(()));
    found
}

/// Is told before each candidate how many have been tried, and how many will be at most. Its error
/// ends the search. It stands in for `Options`, which build.rs does not have.
type Report<'a, E> = &'a dyn Fn(usize, usize) -> Result<(), E>;

/// [`polynomial`], with progress and cancellation.
pub fn polynomial_with<E>(
    p: u64,
    degree: usize,
    report: Report<'_, E>,
) -> Result<Option<Vec<u64>>, E> {
    match tabled_rank(p, degree) {
        Some(rank) => Ok(Some(candidate(p, degree, least_primitive_root(p), rank))),
        None => search(p, degree, report),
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
fn search<E>(p: u64, degree: usize, report: Report<'_, E>) -> Result<Option<Vec<u64>>, E> {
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
            let Some(conway) = polynomial_with(p, e, report)? else { return Ok(None) };
            subfields.push((units / (p.pow(e as u32) - 1), conway));
        }
    }
    let mut candidates = p.pow(degree as u32 - 1);
    if units >= 1 << 24 {
        candidates = candidates.min(EFFORT / (degree * degree) as u64 / u64::from(units.ilog2()));
    }
    for rank in 0..candidates {
        report(rank as usize, candidates as usize)?;
        let ring = Residues::new(p, &candidate(p, degree, root, rank));
        let agrees = |(norm, conway): &(u64, Vec<u64>)| {
            ring.evaluate(conway, ring.pow(ring.x(), *norm)) == 0
        };
        if subfields.iter().all(agrees) && ring.is_primitive(ring.x(), &primes) {
            return Ok(Some(ring.modulus));
        }
    }
    Ok(None)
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
