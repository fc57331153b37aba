//! Two small coefficients in one number, which halves the transforms of the smallest fields.
//!
//! `a + b x` becomes `a + b R`, and the variable is `x^2`. A number of a product has three digits to
//! the base `R`, of which the highest belongs to the next power of `x^2`.

use super::primes::ROUNDER;
use crate::kernel::simd::Shuffles;

const R: f64 = 65536.0;

/// Whether sums of `terms` products up to `bound` can be read off. The middle digit must stay below
/// `R/2`. The outer ones take every second term of up to two products, so that the whole is below
/// `13001 R^2`, for which one prime is enough.
pub fn fit(bound: f64, terms: usize) -> bool {
    bound * (terms as f64 + 2.0) <= 26000.0
}

#[inline(always)]
pub fn join<S: Shuffles>(s: S, numbers: &mut [f64], coefficients: &[f64]) {
    let pairs = coefficients.chunks_exact(2 * S::LANES);
    for (to, from) in numbers.chunks_exact_mut(S::LANES).zip(pairs) {
        let [even, odd] = s.unzip(s.load(from), s.load(&from[S::LANES..]));
        s.store(to, s.mul_add(odd, s.splat(R), even));
    }
}

/// The coefficients of a product, modulo `x^(2 n) - 1` for `n` numbers. The numbers are used up.
#[inline(always)]
pub fn split<S: Shuffles>(s: S, coefficients: &mut [f64], numbers: &mut [f64]) {
    let n = numbers.len();
    // A first pass leaves the highest digits in `numbers`, where the second reads them one place down.
    let pairs = coefficients.chunks_exact_mut(2 * S::LANES);
    for (to, number) in pairs.zip(numbers.chunks_exact_mut(S::LANES)) {
        let [low, rest] = divide(s, s.load(number));
        let [middle, high] = divide(s, rest);
        s.store(to, low);
        s.store(&mut to[S::LANES..], middle);
        s.store(number, high);
    }
    let mut first = [numbers[n - 1]; 8];
    first[1..].copy_from_slice(&numbers[..7]);
    for (i, to) in coefficients.chunks_exact_mut(2 * S::LANES).enumerate() {
        let carries = s.load(if i == 0 { &first } else { &numbers[i * S::LANES - 1..] });
        let [a, b] = s.zip(s.add(s.load(to), carries), s.load(&to[S::LANES..]));
        s.store(to, a);
        s.store(&mut to[S::LANES..], b);
    }
}

/// The remainder of least magnitude modulo `R`, and the quotient.
#[inline(always)]
fn divide<S: Shuffles>(s: S, a: S::V) -> [S::V; 2] {
    let rounder = s.splat(ROUNDER);
    let quotient = s.sub(s.mul_add(a, s.splat(1.0 / R), rounder), rounder);
    [s.mul_add(quotient, s.splat(-R), a), quotient]
}
