//! The vector operations that only polynomials need. As with [`Simd`](super::Simd), holding a value
//! proves that the CPU has its instructions, and `vectorized!` compiles a block for them.

mod portable;
mod twice;

cfg_if::cfg_if! {
    if #[cfg(target_arch = "x86_64")] {
        mod x86;
        pub use x86::{Avx2, Avx512};
    } else if #[cfg(target_arch = "aarch64")] {
        mod neon;
        pub use neon::{Neon, Pmull};
    }
}

pub use portable::Portable;
pub use twice::Twice;

/// An instruction set.
pub trait Isa: Copy + Send + Sync + 'static {
    /// Calls `work` with the instruction set enabled.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;
}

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

/// Vectors of pairs of words, with products over GF(2).
pub trait Words: Isa {
    type W: Copy;
    /// 2 or 8.
    const WORDS: usize;
    /// The cycles that a product of two words takes, when there are many.
    const CYCLES: f32;
    /// Karatsuba's method pays for operands with more words than this, which is at most 64.
    const SCHOOLBOOK: usize;

    /// As many words as the slice has and the vector holds; the rest are zero.
    fn read(self, from: &[u64]) -> Self::W;
    /// Stores as many words as the slice has and the vector holds.
    fn write(self, to: &mut [u64], a: Self::W);
    /// The first two words, in every pair.
    fn pairs(self, from: &[u64]) -> Self::W;

    fn xor(self, a: Self::W, b: Self::W) -> Self::W;
    /// Exchanges the words of each pair.
    fn swap(self, a: Self::W) -> Self::W;
    /// Moves all words up by one. The highest of `below` comes in.
    fn raise(self, a: Self::W, below: Self::W) -> Self::W;
    /// In each pair, the carry-less product of the low words.
    fn mul_low(self, a: Self::W, b: Self::W) -> Self::W;
    /// In each pair, the carry-less product of the high words.
    fn mul_high(self, a: Self::W, b: Self::W) -> Self::W;
}
