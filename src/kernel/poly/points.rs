//! Products of spectra, point by point.

use super::primes::Modular;
use super::spectrum::Shape;
use crate::kernel::simd::Floats;

/// 3^41 > 2^64.
const MAX_DIGITS: usize = 40;

/// Adds one or two products over a prime field to a plane of zeros.
#[inline(always)]
pub fn multiply_residues<S: Floats>(s: S, m: Modular<S>, sums: &mut [f64], pairs: &[[&[f64]; 2]]) {
    for [a, b] in pairs {
        let factors = a.chunks_exact(S::LANES).zip(b.chunks_exact(S::LANES));
        for (sum, (a, b)) in sums.chunks_exact_mut(S::LANES).zip(factors) {
            s.store(sum, s.add(s.load(sum), m.mul(s.load(a), s.load(b))));
        }
    }
}

/// Writes the planes of a sum of one or two products over a field of degree `d`, given the digits of
/// `z^d, ..., z^(2d - 2)`.
#[inline(always)]
pub fn multiply_digits<S: Floats>(
    s: S,
    m: Modular<S>,
    shape: Shape,
    sums: &mut [f64],
    pairs: &[[&[f64]; 2]],
    powers: &[f64],
) {
    let (stride, zero) = (shape.stride(), s.splat(0.0));
    let d = sums.len() / stride;
    let mut digits = [zero; 2 * MAX_DIGITS];
    for at in (0..shape.points).step_by(S::LANES) {
        // At most 80 products, each of about half the prime, stay exact.
        for (k, digit) in digits[..2 * d - 1].iter_mut().enumerate() {
            let mut sum = zero;
            for [a, b] in pairs {
                for i in (k + 1).saturating_sub(d)..d.min(k + 1) {
                    let (a, b) = (&a[i * stride + at..], &b[(k - i) * stride + at..]);
                    sum = s.add(sum, m.mul(s.load(a), s.load(b)));
                }
            }
            *digit = m.reduce(sum);
        }
        for j in 0..d {
            let mut sum = digits[j];
            for k in 0..d - 1 {
                sum = s.add(sum, m.mul(digits[d + k], s.splat(powers[k * d + j])));
            }
            s.store(&mut sums[j * stride + at..], m.reduce(sum));
        }
    }
}
