//! The search for divisors of large numbers, within a budget that they all share.

use std::collections::HashMap;

use num_prime::PrimalityTestConfig;
use num_prime::nt_funcs::is_prime;

use super::elliptic_curves;
use crate::{BigUint, Options, Result};

/// How hard [`Matrix::order_with_factoring`](crate::Matrix::order_with_factoring) tries to factor
/// `q^d - 1`, and which primes it is told in advance.
#[derive(Clone, Debug)]
pub struct Factoring {
    effort: u64,
    pub(super) known: Vec<BigUint>,
}

impl Default for Factoring {
    fn default() -> Self {
        Self { effort: Self::DEFAULT_EFFORT, known: Vec::new() }
    }
}

impl Factoring {
    /// A second or two, which finds most primes of up to 18 digits in a number of 80.
    pub const DEFAULT_EFFORT: u64 = 2000;

    /// The default effort, and no known primes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Bounds the work on large integers, in millions of multiplications of words, which take about
    /// a millisecond each. Work is counted and not timed, so that results repeat. Even at 0, the
    /// built-in table of factors is used, small primes are divided out, and numbers below 2^64 are
    /// factored.
    #[must_use]
    pub fn effort(mut self, effort: u64) -> Self {
        self.effort = effort;
        self
    }

    /// Adds primes to divide by, besides those of the built-in table. They are tested like any
    /// other divisor, so a wrong or composite one does no harm.
    #[must_use]
    pub fn known_primes(mut self, primes: impl IntoIterator<Item = BigUint>) -> Self {
        self.known.extend(primes);
        self
    }
}

/// The multiplications of words in one unit of effort.
const UNIT: u64 = 1_000_000;

/// A number this short is tested for primality whatever the effort.
const FREE_BITS: u64 = 1024;

/// A search for divisors of several numbers. It remembers what has been tried on each.
pub(crate) struct DivisorSearch<'a> {
    factoring: &'a Factoring,
    /// The multiplications of words that have been counted against the effort.
    spent: u64,
    states: HashMap<BigUint, State>,
}

/// What is known of a number that has been tested: for a composite, how many curves have failed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Prime,
    Composite { curves: u64 },
}

impl<'a> DivisorSearch<'a> {
    pub fn new(factoring: &'a Factoring) -> Self {
        Self { factoring, spent: 0, states: HashMap::new() }
    }

    /// Whether a number is known to be a prime. The caller must have factored all numbers below
    /// 2^64, as [`coprime_parts`](super::coprime_parts) does, so those count as primes.
    pub fn is_prime(&self, number: &BigUint) -> bool {
        number.bits() <= 64 || self.states.get(number) == Some(&State::Prime)
    }

    /// One of the numbers and a proper divisor of it, unless all are primes or the budget is spent.
    ///
    /// A step is a primality test or one elliptic curve, and the cheapest is always taken next.
    /// Each curve costs more than the last on its number, so a hard number cannot use up the budget
    /// before an easy one has had its turn.
    pub fn next_divisor<'n>(
        &mut self,
        numbers: impl Iterator<Item = &'n BigUint> + Clone,
        options: &Options,
    ) -> Result<Option<(BigUint, BigUint)>> {
        let budget = self.factoring.effort.saturating_mul(UNIT);
        loop {
            let steps = numbers.clone().filter_map(|number| Some((self.cost(number)?, number)));
            let Some((cost, number)) = steps.min().filter(|step| step.0 <= budget - self.spent)
            else {
                return Ok(None);
            };
            let total = usize::try_from(self.factoring.effort).unwrap_or(usize::MAX);
            options.step("factoring integers", (self.spent / UNIT) as usize, total)?;
            self.spent += cost;
            let state = match self.states.get(number) {
                Some(&State::Composite { curves }) => {
                    if let Some(divisor) = elliptic_curves::divisor(number, curves, options)? {
                        return Ok(Some((number.clone(), divisor)));
                    }
                    State::Composite { curves: curves + 1 }
                }
                _ if is_prime(number, Some(PrimalityTestConfig::bpsw())).probably() => State::Prime,
                _ => State::Composite { curves: 0 },
            };
            self.states.insert(number.clone(), state);
        }
    }

    /// The cost of the next step on a number, if there is one.
    fn cost(&self, number: &BigUint) -> Option<u64> {
        let bits = number.bits();
        match self.states.get(number) {
            _ if self.is_prime(number) => None,
            Some(&State::Composite { curves }) => elliptic_curves::cost(number, curves),
            _ if bits <= FREE_BITS || self.factoring.known.contains(number) => Some(0),
            // A strong test and a Lucas test, in general arithmetic.
            _ => Some((bits.div_ceil(64).pow(2) * 16).saturating_mul(bits)),
        }
    }
}
