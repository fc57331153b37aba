//! The cheap part of factoring `p^n - 1`: cyclotomic values, the table, small primes and known
//! divisors.

use std::collections::HashMap;

use num_traits::Zero;

use super::coprime::{coprime_parts, divide_out, gcd};
use super::{Factoring, prime_divisors, table};
use crate::{BigUint, Options, Result};

/// How many numbers `1 + k e` are tried as divisors of the `e`-th cyclotomic value, unless the
/// table has it.
const TRIALS: usize = 4096;

/// The values `Φ_e(p)`, each split once.
pub(crate) struct Cyclotomic<'a> {
    p: u64,
    /// No larger `n` is asked for.
    highest: usize,
    known: &'a [BigUint],
    parts: HashMap<usize, Vec<BigUint>>,
}

impl<'a> Cyclotomic<'a> {
    /// For the numbers `p^n - 1` with `n` at most `highest`.
    pub fn new(p: u64, highest: usize, factoring: &'a Factoring) -> Self {
        Self { p, highest, known: &factoring.known, parts: HashMap::new() }
    }

    /// Ascending numbers above 1, such that `p^n - 1` is a product of their powers. Those for all
    /// `n` are equal or coprime, since two cyclotomic values share only primes up to `highest`.
    pub fn bases(&mut self, n: usize, options: &Options) -> Result<Vec<BigUint>> {
        let mut bases = Vec::new();
        for e in (1..=n).filter(|&e| n.is_multiple_of(e)) {
            options.check()?;
            if !self.parts.contains_key(&e) {
                self.parts.insert(e, self.split(e));
            }
            bases.extend_from_slice(&self.parts[&e]);
        }
        bases.sort_unstable();
        bases.dedup();
        Ok(bases)
    }

    /// Pairwise coprime numbers, of whose powers `Φ_e(p)` is a product.
    fn split(&self, e: usize) -> Vec<BigUint> {
        let (p, primes) = (BigUint::from(self.p), prime_divisors(e as u64));
        let (mut rest, mut parts) = (value(&p, e, &primes), Vec::new());
        let tabled = (rest.bits() > 64).then(|| table::primes(self.p, e)).flatten();
        let trials = if tabled.is_some() { 0 } else { TRIALS };
        // Each prime of the value divides `e` or is 1 modulo `e`. Smaller ones have been divided out
        // when a candidate is tried, so a candidate that divides the rest is a prime.
        let candidates = (1..=trials.max(self.highest / e)).map(|k| 1 + k as u64 * e as u64);
        for candidate in primes.into_iter().chain(candidates) {
            if rest.bits() <= 64 {
                return parts.into_iter().chain(coprime_parts(vec![rest])).collect();
            }
            if (&rest % candidate).is_zero() {
                parts.push(candidate.into());
                rest = divide_out(rest, &candidate.into()).1;
            }
        }
        // Aurifeuille's factors of `2^(2k) + 1` and `3^(3k) + 1`, for odd `k`.
        let k = e / (2 * self.p.min(4) as usize);
        let power = |exponent: usize| num_traits::pow(p.clone(), exponent);
        let aurifeuille = (self.p < 4 && k % 2 == 1).then(|| power(k) + power(k / 2 + 1) + 1u32);
        // Only what a hint shares with the value is used, so a wrong one does no harm.
        let hints = self.known.iter().chain(&aurifeuille).chain(tabled.iter().flatten());
        let shares = hints.filter(|hint| !hint.is_zero()).map(|hint| gcd(&rest, hint));
        let divisors = shares.chain([rest.clone()]).collect();
        parts.into_iter().chain(coprime_parts(divisors)).collect()
    }
}

/// `Φ_e(p)`, from the primes of `e`, by inclusion and exclusion over the numbers `p^(e/r) - 1`.
fn value(p: &BigUint, e: usize, primes: &[u64]) -> BigUint {
    match primes {
        [] => num_traits::pow(p.clone(), e) - 1u32,
        [r, others @ ..] => value(p, e, others) / value(p, e / *r as usize, others),
    }
}
