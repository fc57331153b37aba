//! Addition in GF(3) and its extensions, by bit logic.
//!
//! The product of matrices adds in another form; see [`Simd::add_planes`].

use super::Digits;
use crate::kernel::simd::Simd;

/// Digits modulo 3, in two bits each.
pub struct Trits;

impl Digits for Trits {
    const LINEAR_WIDTHS: u32 = 2;

    /// The codes of 1 and 2 are 01 and 10, so exchanging the two bits negates.
    #[inline(always)]
    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        let either = simd.or(a, b);
        let crossed = simd.xor(simd.or(a, simd.swap_bit_pairs(b)), either);
        simd.xor(simd.swap_bit_pairs(crossed), either)
    }
}
