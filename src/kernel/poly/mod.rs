//! Products of polynomials on raw words: carry-less in characteristic 2, and by number-theoretic
//! transforms in any other.

mod characteristic_two;
mod digits;
mod division;
mod karatsuba;
mod lehmer;
mod odd_characteristic;
mod pairs;
mod points;
mod primes;
mod spectrum;
mod transform;

use std::sync::Arc;

use characteristic_two::Binary;
use odd_characteristic::Odd;
pub(crate) use spectrum::{Shape, Spectrum};

use super::Thresholds;
use super::simd::{Cpu, Shuffles, WordPairs};
use super::storage::layout::Layout;
use crate::Result;

/// The operations on polynomials that are faster than their row operations.
///
/// A polynomial is a row, constant term first. Costs are rough counts of cycles: they choose between
/// algorithms, and never change a result.
pub trait PolyKernel<E>: Send + Sync {
    /// The cost of `count` row operations on `len` entries.
    fn row_cost(&self, count: usize, len: usize) -> f32;

    /// The cost of a product of polynomials with `short <= long` coefficients.
    fn product_cost(&self, short: usize, long: usize) -> f32;

    fn method(&self) -> Method<'_, E>;

    /// The further operations that only GF(2) has.
    fn bitwise(&self) -> Option<&dyn Bitwise<E>> {
        None
    }
}

/// How a field's polynomials are multiplied.
pub enum Method<'a, E> {
    Carryless(&'a dyn Carryless<E>),
    Transforms(&'a dyn Transforms<E>),
}

/// Polynomials in characteristic 2.
pub trait Carryless<E> {
    /// Overwrites `product`, which has as many words as `a` and `b` together.
    fn mul(&self, product: &mut [E], a: &[E], b: &[E]) -> Result<()>;

    /// Replaces a polynomial by its derivative.
    fn differentiate(&self, f: &mut [E]);
}

/// Polynomials over GF(2).
pub trait Bitwise<E> {
    /// Leaves the remainder in `f`, and writes the `len > 0` coefficients of the quotient if there
    /// is a row for them. The last word of the divisor is not zero.
    fn divide(&self, f: &mut [E], len: usize, divisor: &[E], quotient: Option<&mut [E]>);

    /// The cost of that, for a divisor of the given degree.
    fn division_cost(&self, len: usize, degree: usize) -> f32;

    /// Takes some steps of Euclid's algorithm at once, all with divisors of degree `stop` or more.
    /// The rows are equally long, and `a` has the given degree, which that of `b` does not exceed.
    /// Returns whether there was a step.
    fn leap(&self, a: &mut [E], b: &mut [E], degree: usize, stop: usize) -> bool;
}

/// Products in three stages, so that an operand is transformed once for many of them.
pub trait Transforms<E> {
    /// The shape that holds `len` coefficients, each a sum of at most `terms` products of
    /// coefficients, unless that is too large. If `len` is a power of two and at least 64, longer
    /// results are taken modulo `x^len - 1`.
    fn shape(&self, len: usize, terms: usize) -> Option<Shape>;

    /// The transform of a polynomial that fits the shape.
    fn transform(&self, shape: Shape, f: &[E]) -> Result<Spectrum>;

    /// The words of a sum of one or two products.
    fn sum_of_products(&self, shape: Shape, pairs: &[[&Spectrum; 2]]) -> Result<Vec<E>>;
}

/// The operations on polynomials over the field with this layout.
pub fn kernel_for(
    cpu: Cpu,
    layout: &Arc<Layout>,
    thresholds: Thresholds,
) -> Box<dyn PolyKernel<u64>> {
    match cpu {
        Cpu::Portable(isa) => build(isa, isa, layout, thresholds),
        #[cfg(target_arch = "aarch64")]
        Cpu::Neon(isa) => match super::simd::Pmull::new() {
            Some(pmull) => build(isa, pmull, layout, thresholds),
            None => build(isa, super::simd::Portable, layout, thresholds),
        },
        #[cfg(target_arch = "x86_64")]
        Cpu::Avx2(isa) => build(isa, isa, layout, thresholds),
        #[cfg(target_arch = "x86_64")]
        Cpu::Avx2Gfni(isa) => {
            let isa = super::simd::Simd::basic(isa);
            build(isa, isa, layout, thresholds)
        }
        #[cfg(target_arch = "x86_64")]
        Cpu::Avx512(isa) => build(isa, isa, layout, thresholds),
    }
}

fn build<F: Shuffles, W: WordPairs>(
    floats: F,
    words: W,
    layout: &Arc<Layout>,
    thresholds: Thresholds,
) -> Box<dyn PolyKernel<u64>> {
    let rows = RowCost::new(layout, F::LANES);
    match layout.scalars.ring.p {
        2 => Box::new(Binary::new(words, layout, rows, thresholds)),
        _ => Box::new(Odd::new(floats, layout, rows, thresholds)),
    }
}

/// The cost of adding a multiple of a row at an offset, as measured on a Zen 5.
struct RowCost {
    per_call: f32,
    per_entry: f32,
}

impl RowCost {
    fn new(layout: &Layout, vector_words: usize) -> Self {
        let (ring, bits) = (&layout.scalars.ring, layout.lane_bits());
        let by_vectors = |cycles: f32| cycles * bits as f32 / (64 * vector_words) as f32;

        let (per_call, per_entry) = match (ring.degree, bits) {
            (_, ..=8) | (1, 32) => (65.0, by_vectors(8.0)),
            (1, 16) => (65.0, by_vectors(14.0)),
            (1, _) => (65.0, 15.0),
            (_, 16) => (65.0, by_vectors(12.0)),
            _ if layout.long_codes.is_some() => (4000.0, 250.0),
            (_, 32) => (600.0, by_vectors(40.0)),
            _ => (1500.0, by_vectors(150.0)),
        };
        // A zero coefficient costs next to nothing.
        let busy = 1.0 - 1.0 / ring.order as f32;
        Self { per_call: per_call + 2.0 * per_entry, per_entry: busy * per_entry }
    }

    fn of(&self, count: usize, len: usize) -> f32 {
        count as f32 * (self.per_call + self.per_entry * len as f32)
    }
}
