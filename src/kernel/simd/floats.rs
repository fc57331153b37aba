//! The operations on vectors of floating-point numbers, for the transforms of polynomials.

use super::Isa;

/// Vectors of floating-point numbers.
pub trait Floats: Isa {
    type V: Copy;
    const LANES: usize;

    fn splat(self, x: f64) -> Self::V;
    fn load(self, from: &[f64]) -> Self::V;
    fn store(self, to: &mut [f64], a: Self::V);

    fn add(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub(self, a: Self::V, b: Self::V) -> Self::V;
    fn mul(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a b + c`, rounded once or twice.
    fn mul_add(self, a: Self::V, b: Self::V, c: Self::V) -> Self::V;
    /// `a b - c d` exactly, for integers with `|a b| < 2^100` and a result below `2^52`.
    fn cross(self, a: Self::V, b: Self::V, c: Self::V, d: Self::V) -> Self::V;
}

/// Vectors of 2, 4 or 8 floats, whose lanes can be moved.
pub trait Shuffles: Floats {
    /// The first `count` numbers, over and over; `count` is a power of two from 2 to `LANES`.
    fn repeat(self, from: &[f64], count: usize) -> Self::V;
    /// `a0 b0 a1 b1 ...` in two vectors.
    fn zip(self, a: Self::V, b: Self::V) -> [Self::V; 2];
    /// The inverse of `zip`.
    fn unzip(self, a: Self::V, b: Self::V) -> [Self::V; 2];
}
