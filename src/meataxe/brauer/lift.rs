//! Lifting eigenvalues to complex roots of unity, by Conway's convention.
//!
//! The root that lifts to `E(n)` is a power of `Z(p^d)`, in the least field that has roots of order
//! `n`. Call `n` *known* if that field has fewer than 2^64 elements, so that we have its Conway
//! polynomial. For any other `n`, the root could be each one whose powers of known order are right.
//! All those are tried, and a value is given only if they agree on it.

use std::collections::BTreeMap;

use num_integer::{gcd, lcm};

use super::MAX_ORDER;
use super::cyclotomic::{Basis, Terms};
use super::eigenvalues::{Orbit, Powers};
use crate::embedding::Embedding;
use crate::error::{ensure, error};
use crate::integer::prime_divisors;
use crate::{Error, Field, Gf, Options, Poly, Result};

/// The lifts of the eigenvalues, listed by the `n` of their `E(n)`. The orbits come sorted by
/// order.
pub(super) fn terms(orbits: Vec<Orbit>, options: &Options) -> Result<BTreeMap<u64, Terms>> {
    let mut terms = BTreeMap::<u64, Terms>::new();
    // Each group has the lcm of its orders. Two orders whose gcd is not known depend on one choice,
    // and their terms may cancel, so they share a group.
    let mut groups: Vec<(u64, Vec<&Orbit>)> = Vec::new();
    for same_order in orbits.chunk_by(|a, b| a.order == b.order) {
        if let Some(sum) = rational_sum(same_order) {
            terms.entry(1).or_default().push((0, sum));
            continue;
        }
        let (order, field) = (same_order[0].order, same_order[0].polynomial.field());
        let (mut n, mut members) = (order, Vec::from_iter(same_order));
        for (m, others) in
            groups.extract_if(.., |group| home_order(field, gcd(order, group.0)).is_none())
        {
            n = lcm(n, m);
            ensure!(
                n <= MAX_ORDER,
                Unsupported,
                "some eigenvalues lie in fields of 2^64 or more elements, and the lcm of their \
                 orders is above 2^{}, the limit for Brauer character values",
                MAX_ORDER.ilog2()
            );
            members.extend(others);
        }
        groups.push((n, members));
    }
    for (done, (n, members)) in groups.iter().enumerate() {
        options.step("lifting eigenvalues", done, groups.len())?;
        terms.entry(*n).or_default().extend(lift(*n, members, options)?);
    }
    Ok(terms)
}

/// The sum of the lifts, if the eigenvalues are all the roots of one order, each equally often. It
/// is that multiplicity times the Möbius function of the order.
fn rational_sum(orbits: &[Orbit]) -> Option<i64> {
    let (n, multiplicity) = (orbits[0].order, orbits[0].multiplicity);
    let primes = prime_divisors(n);
    let totient = primes.iter().fold(n, |count, r| count / r * (r - 1));
    let is_whole = (orbits.len() * orbits[0].polynomial.deg()) as u64 == totient
        && orbits.iter().all(|orbit| orbit.multiplicity == multiplicity);
    let moebius: i64 =
        primes.iter().map(|r| if n.is_multiple_of(r * r) { 0 } else { -1 }).product();
    is_whole.then_some(moebius * multiplicity as i64)
}

/// The lifts, as powers of `E(n)`, of eigenvalues whose orders divide `n`.
fn lift(n: u64, orbits: &[&Orbit], options: &Options) -> Result<Terms> {
    let (field, powers) = (orbits[0].polynomial.field(), Powers::new(orbits[0], n, options)?);
    let leaders = || (0..n).filter(|&k| powers.conjugates(k).all(|j| j >= k));

    // How often each power of `α` is an eigenvalue.
    let mut counts = vec![0; n as usize];
    let mut left: Vec<_> =
        orbits.iter().map(|&orbit| (orbit, orbit.polynomial.coefficients())).collect();
    for k in leaders() {
        options.check()?;
        let order = n / gcd(k, n);
        if let Some(i) =
            left.iter().position(|(orbit, g)| orbit.order == order && powers.is_root(k, g))
        {
            let multiplicity = left.swap_remove(i).0.multiplicity as i64;
            powers.conjugates(k).for_each(|j| counts[j as usize] = multiplicity);
        }
    }

    let known = greatest_known_divisors(field, n)
        .into_iter()
        .map(|(m, q)| Ok((m, conway_minimal_polynomial(field, m, &Gf::new(q)?)?.coefficients())));
    let known = known.collect::<Result<Vec<_>>>()?;
    let could_be_root =
        |t: u64| gcd(t, n) == 1 && known.iter().all(|(m, g)| powers.is_root(n / m * t % n, g));
    let mut first = None;
    for t in leaders().filter(|&t| could_be_root(t)) {
        options.check()?;
        // These are the terms if `α^t` lifts to `E(n)`.
        let terms: Terms =
            (0..n).map(|j| (j, counts[(t * j % n) as usize])).filter(|term| term.1 != 0).collect();
        let value = Basis::Nested.coefficients(n, terms.iter().copied());
        match &first {
            None => first = Some((terms, value)),
            Some((_, other)) if value == *other => {}
            Some(_) => return Err(undecided(field, n)),
        }
    }
    Ok(first.expect("the root that Conway's convention chooses is among those tried").0)
}

fn undecided(field: &Gf, n: u64) -> Error {
    let p = field.characteristic();
    let powers = std::iter::successors(Some(p % n), |power| Some(power * (p % n) % n));
    let degree = powers.take_while(|&power| power != 1).count() + 1;
    error!(
        Unsupported,
        "the Brauer character value depends on which root of unity lifts to E({n}); the Conway \
         polynomial of GF({p}^{degree}) would say, but gfmat has those only for fields below 2^64"
    )
}

/// The orders of the fields below 2^64 that have this field's characteristic, ascending.
fn field_orders(field: &Gf) -> impl Iterator<Item = u64> {
    let p = field.characteristic();
    std::iter::successors(Some(p), move |q| q.checked_mul(p))
}

/// The order of the least field with roots of order `n`, if `n` is known.
fn home_order(field: &Gf, n: u64) -> Option<u64> {
    field_orders(field).find(|q| (q - 1).is_multiple_of(n))
}

/// The known divisors of `n` that divide no other, each with the order of its least field.
fn greatest_known_divisors(field: &Gf, n: u64) -> Vec<(u64, u64)> {
    let mut known: Vec<(u64, u64)> = Vec::new();
    for q in field_orders(field) {
        let m = gcd(n, q - 1);
        if !known.iter().any(|other| other.0.is_multiple_of(m)) {
            known.retain(|other| !m.is_multiple_of(other.0));
            known.push((m, q));
        }
    }
    known
}

/// The minimal polynomial over `field` of the root of `home` that lifts to `E(n)`. It is that over
/// the intersection of the two fields, so no field is needed that contains both.
fn conway_minimal_polynomial(field: &Gf, n: u64, home: &Gf) -> Result<Poly> {
    let degree = gcd(field.degree(), home.degree());
    let common = Gf::new(field.characteristic().pow(degree as u32))?;
    let mut root = home.pow(&home.generator(), (home.order() - 1) / n);
    let mut product = Poly::one(home);
    for _ in 0..home.degree() / degree {
        product = (product * &Poly::new(home, &[home.neg(&root), 1])?)?;
        root = home.pow(&root, common.order());
    }
    Embedding::new(&common, field)?.poly_up(&Embedding::new(&common, home)?.poly_down(&product)?)
}
