//! The instructions that only some CPUs have. A kernel that needs one names its trait as a bound, so
//! that it cannot be compiled for a backend without it.

use super::{Isa, Simd};

/// Products of matrices of 8 by 8 bits, and the moves that gather such matrices from eight rows.
///
/// The moves see a vector as eight equal parts, its eighths.
pub trait Gfni: Simd {
    /// Multiplies each byte of `a` by the matrix in the same word of `matrices`: bit `i` of the
    /// result is the parity of the bits that the byte shares with byte `7 - i` of that word.
    fn affine(self, a: Self::V, matrices: Self::V) -> Self::V;
    /// Vector `i` of the result has eighth `i` of each of the rows.
    fn transpose_eighths(self, rows: [Self::V; 8]) -> [Self::V; 8];
    /// Word `i` of the result has byte `i` of each eighth.
    fn eighths_to_squares(self, a: Self::V) -> Self::V;
    /// The inverse of [`eighths_to_squares`](Self::eighths_to_squares).
    fn squares_to_eighths(self, a: Self::V) -> Self::V;
}

/// The word for [`Gfni::affine`] that exchanges each even bit with the next.
#[cfg(target_arch = "x86_64")]
pub(super) const SWAP_BIT_PAIRS: u64 = 0x0201_0804_2010_8040;

/// The word for [`Gfni::affine`] that maps each bit of a byte to the given image.
pub fn affine_map(images: [u8; 8]) -> u64 {
    let bits = (0..8).flat_map(|from| (0..8).map(move |to| (from, to)));
    bits.map(|(from, to)| u64::from(images[from] >> to & 1) << (8 * (7 - to) + from)).sum()
}

/// Dot products of bytes.
pub trait ByteProducts: Simd {
    /// Whether each 32-bit lane of a sum is kept as two signed 16-bit halves, which take two of the
    /// four products each and must not overflow.
    const SUMS_IN_HALVES: bool;

    /// Adds to each 32-bit lane of `sum` four products of an unsigned byte of `a` and a signed byte
    /// of `b`.
    fn dot8(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V;
}

/// Lookups in a table of 64 bytes, which is one vector.
pub trait Permute: Simd {
    /// Replaces each byte of `index`, which is below 64, by that byte of the table.
    fn permute(self, table: Self::V, index: Self::V) -> Self::V;
}

/// Vectors of pairs of words, with carry-less products: those of polynomials over GF(2).
pub trait WordPairs: Isa {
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
