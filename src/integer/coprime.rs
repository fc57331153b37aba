//! Splitting large numbers into pairwise coprime parts, by gcds.

use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::prime_divisors;
use crate::BigUint;

/// Ascending, pairwise coprime numbers above 1, such that each given one is a product of their
/// powers. Those below 2^64 are primes.
pub(crate) fn coprime_parts(mut pending: Vec<BigUint>) -> Vec<BigUint> {
    let mut parts: Vec<BigUint> = Vec::new();
    while let Some(number) = pending.pop() {
        let primes = number.to_u64().map(prime_divisors);
        if let Some(primes) = primes.filter(|primes| *primes != [number.to_u64().unwrap_or(0)]) {
            pending.extend(primes.into_iter().map(BigUint::from));
            continue;
        }
        let mut common = parts.iter().map(|part| gcd(part, &number)).enumerate();
        match common.find(|(_, common)| !common.is_one()) {
            Some((i, common)) => {
                let rests = [parts.swap_remove(i), number].map(|n| divide_out(n, &common).1);
                pending.extend(rests.into_iter().chain([common]));
            }
            None => parts.push(number),
        }
    }
    parts.sort_unstable();
    parts
}

/// How often `base > 1` divides `number > 0`.
pub(crate) fn multiplicity(number: &BigUint, base: &BigUint) -> usize {
    divide_out(number.clone(), base).0
}

/// How often `base > 1` divides `number > 0`, and what is left of it.
pub(super) fn divide_out(mut number: BigUint, base: &BigUint) -> (usize, BigUint) {
    let mut count = 0;
    loop {
        let (quotient, remainder) = number.div_rem(base);
        if !remainder.is_zero() {
            return (count, number);
        }
        (number, count) = (quotient, count + 1);
    }
}

/// The gcd of two positive numbers. The library's binary method is slow if one is much longer than
/// the other, so one division comes first.
pub(super) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    (a.max(b) % a.min(b)).gcd(a.min(b))
}
