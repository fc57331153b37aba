//! Polynomials in odd characteristic, as polynomials over the integers.
//!
//! Each digit of the coefficients makes a plane, which is transformed modulo as many primes as the
//! result needs. The digits of an extension field are multiplied and reduced point by point, so that
//! GF(p^d) takes `d` times the transforms of GF(p).

use std::sync::{Arc, OnceLock};

use bytemuck::{cast_slice, cast_slice_mut};

use super::isa::Floats;
use super::primes::{self, MAX_LEVELS, Modular, PRIMES, Twiddles, centred};
use super::transform::{GRAIN, Transform};
use super::{Method, PolyKernel, RowCost, Transforms, digits};
use crate::Result;
use crate::field::integer::mul_mod;
use crate::kernel::Thresholds;
use crate::kernel::layout::Layout;
use crate::kernel::memory::Buffer;
use crate::kernel::simd::vectorized;

/// 3^41 > 2^64.
const MAX_DIGITS: usize = 40;

/// The dimensions that the spectra of one product share.
#[derive(Clone, Copy)]
pub struct Shape {
    /// A power of two.
    size: usize,
    /// The values that are computed.
    points: usize,
    primes: usize,
}

impl Shape {
    /// The distance between planes. A power of two would crowd them into one set of the cache.
    fn stride(self) -> usize {
        self.size + 8
    }
}

/// For each prime in turn, the transforms of all planes.
#[derive(Clone)]
pub struct Spectrum(Buffer<u64>);

pub struct Odd<S> {
    isa: S,
    layout: Arc<Layout>,
    rows: RowCost,
    max_size: usize,
    /// No digit of a product of two entries exceeds this, before it is taken modulo p.
    bound: f64,
    /// The digits of `z^d, ..., z^(2d - 2)`.
    powers: OnceLock<Vec<f64>>,
}

impl<S: Floats> Odd<S> {
    pub fn new(isa: S, layout: &Arc<Layout>, rows: RowCost, thresholds: Thresholds) -> Self {
        let (p, d) = (layout.scalars.ring.p, layout.scalars.ring.degree as f64);
        let digit = if p >> 32 == 0 { p / 2 } else { p } as f64;
        let bound = d * digit * digit * (1.0 + (d - 1.0) * digit);
        let max_size = 1 << thresholds.pick(MAX_LEVELS, 8);
        Self { isa, layout: layout.clone(), rows, max_size, bound, powers: OnceLock::new() }
    }

    fn degree(&self) -> usize {
        self.layout.scalars.ring.degree
    }

    /// Whether the field is a prime field whose elements are too large for planes.
    fn is_wide(&self) -> bool {
        self.layout.scalars.ring.p >> 32 != 0
    }

    fn powers(&self) -> &[f64] {
        let ring = &self.layout.scalars.ring;
        self.powers.get_or_init(|| {
            let power = |i: usize| ring.digits(ring.pow(ring.x(), (ring.degree + i) as u64));
            (0..ring.degree - 1).flat_map(power).map(|digit| centred(digit, ring.p)).collect()
        })
    }

    fn blank(&self, shape: Shape) -> Result<Spectrum> {
        Ok(Spectrum(Buffer::filled(shape.primes * self.degree() * shape.stride(), 0)?))
    }

    /// The sum of the products at each point, for one prime whose planes start at `from`.
    #[inline(always)]
    fn multiply(
        &self,
        m: Modular<S>,
        shape: Shape,
        (sums, from): (&mut [f64], usize),
        pairs: &[[&Spectrum; 2]],
    ) {
        let (s, d, stride) = (self.isa, self.degree(), shape.stride());
        let planes = |i: usize, j: usize| &cast_slice::<u64, f64>(&pairs[i][j].0)[from..];
        if d == 1 {
            for i in 0..pairs.len() {
                let factors =
                    planes(i, 0).chunks_exact(S::LANES).zip(planes(i, 1).chunks_exact(S::LANES));
                for (sum, (a, b)) in sums[..shape.points].chunks_exact_mut(S::LANES).zip(factors) {
                    s.store(sum, s.add(s.load(sum), m.mul(s.load(a), s.load(b))));
                }
            }
            return;
        }
        let (powers, zero) = (self.powers(), s.splat(0.0));
        let mut digits = [zero; 2 * MAX_DIGITS];
        for at in (0..shape.points).step_by(S::LANES) {
            // At most 80 products, each of about half the prime, stay exact.
            for (k, digit) in digits[..2 * d - 1].iter_mut().enumerate() {
                let mut sum = zero;
                for pair in 0..pairs.len() {
                    let (a, b) = (&planes(pair, 0)[at..], &planes(pair, 1)[at..]);
                    for i in (k + 1).saturating_sub(d)..d.min(k + 1) {
                        sum = s.add(
                            sum,
                            m.mul(s.load(&a[i * stride..]), s.load(&b[(k - i) * stride..])),
                        );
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

    /// The row whose integer digits are given in the mixed radix of the primes.
    fn collect(&self, shape: Shape, planes: &mut [f64]) -> Vec<u64> {
        let (s, p, stride) = (self.isa, self.layout.scalars.ring.p, shape.stride());
        let mut weights = [1; PRIMES.len()];
        for i in 1..shape.primes {
            weights[i] = mul_mod(weights[i - 1], PRIMES[i - 1], p);
        }
        if self.is_wide() {
            let term = |at: usize, i: usize| {
                i128::from(planes[i * stride + at] as i64) * i128::from(weights[i])
            };
            // The offset, a multiple of p, makes the sum positive.
            let sum = |at| (0..shape.primes).fold(i128::from(p) << 50, |sum, i| sum + term(at, i));
            return (0..shape.points).map(|at| (sum(at) as u128 % u128::from(p)) as u64).collect();
        }
        let (first, others) = planes.split_at_mut(self.degree() * stride);
        vectorized!(s, {
            let m = Modular::new(s, p as f64);
            for (other, &weight) in others.chunks_exact(first.len()).zip(&weights[1..]) {
                let weight = s.splat(centred(weight, p));
                for (sum, digit) in
                    first.chunks_exact_mut(S::LANES).zip(other.chunks_exact(S::LANES))
                {
                    s.store(sum, s.add(s.load(sum), m.mul(s.load(digit), weight)));
                }
            }
            for sum in first.chunks_exact_mut(S::LANES) {
                s.store(sum, m.reduce(s.load(sum)));
            }
            digits::pack(&self.layout, first, stride, shape.points)
        })
    }
}

impl<S: Floats> Transforms<u64> for Odd<S> {
    fn shape(&self, len: usize, terms: usize) -> Option<Shape> {
        let size = len.max(GRAIN).checked_next_power_of_two().filter(|&n| n <= self.max_size)?;
        let points = len.max(1).next_multiple_of(GRAIN.max(size / 16));
        // Truncation has a price, which the last sixteenth does not repay.
        let points = if points > size / 8 * 7 { size } else { points };
        Some(Shape { size, points, primes: primes::needed(self.bound * terms as f64)? })
    }

    fn transform(&self, shape: Shape, f: &[u64]) -> Result<Spectrum> {
        assert!(f.len() << self.layout.shift() <= shape.size);
        let (isa, stride, mut spectrum) = (self.isa, shape.stride(), self.blank(shape)?);
        let (planes, each) = (cast_slice_mut::<u64, f64>(&mut spectrum.0), self.degree() * stride);
        if self.is_wide() {
            for (plane, prime) in planes.chunks_exact_mut(stride).zip(PRIMES) {
                vectorized!(isa, primes::reduce_words(isa, plane, f, prime));
            }
        } else {
            vectorized!(isa, digits::unpack(&self.layout, f, &mut planes[..each], stride));
            (1..shape.primes).for_each(|prime| planes.copy_within(..each, prime * each));
        }
        for (prime, planes) in planes.chunks_exact_mut(each).enumerate() {
            let transform = Transform { isa, twiddles: Twiddles::get(prime, shape.size)? };
            for plane in planes.chunks_exact_mut(stride) {
                transform.forward(&mut plane[..shape.size], 0, shape.points);
            }
        }
        Ok(spectrum)
    }

    fn sum_of_products(&self, shape: Shape, pairs: &[[&Spectrum; 2]]) -> Result<Vec<u64>> {
        assert!(pairs.len() <= 2);
        let (isa, stride, mut sum) = (self.isa, shape.stride(), self.blank(shape)?);
        let (planes, each) = (cast_slice_mut::<u64, f64>(&mut sum.0), self.degree() * stride);
        for prime in 0..shape.primes {
            let twiddles = Twiddles::get(prime, shape.size)?;
            let (earlier, current) = planes[..(prime + 1) * each].split_at_mut(prime * each);
            vectorized!(isa, {
                let m = Modular::new(isa, twiddles.prime);
                self.multiply(m, shape, (&mut *current, prime * each), pairs)
            });
            for plane in current.chunks_exact_mut(stride) {
                Transform { isa, twiddles }.inverse(&mut plane[..shape.size], 0, shape.points);
            }
            vectorized!(isa, twiddles.next_digits(isa, current, earlier));
        }
        Ok(self.collect(shape, planes))
    }
}

impl<S: Floats> PolyKernel<u64> for Odd<S> {
    fn row_cost(&self, count: usize, len: usize) -> f32 {
        self.rows.of(count, len)
    }

    fn product_cost(&self, short: usize, long: usize) -> f32 {
        let primes = primes::needed(self.bound * short as f64).unwrap_or(PRIMES.len()) as f32;
        let (d, len) = (self.degree() as f32, (short + long).max(GRAIN));
        let per_point =
            (4.0 * len.min(8 * short + 1024).ilog2() as f32 + 16.0 + 4.0 * d) / S::LANES as f32;
        let scalar = if self.layout.digit_bits.is_none() || self.is_wide() { 30.0 } else { 1.0 };
        1000.0 + d * len as f32 * (primes * per_point + scalar)
    }

    fn method(&self) -> Method<'_, u64> {
        Method::Transforms(self)
    }
}
