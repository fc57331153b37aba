//! Addition in characteristic 2, which is exclusive or, and multiplication in GF(2).

use super::{Arithmetic, Digits};
use crate::kernel::simd::Simd;

/// The arithmetic of GF(2).
pub struct Gf2;

impl Arithmetic for Gf2 {
    type Factor<S: Simd> = S::V;
    const LINEAR_WIDTHS: u32 = 1;

    #[inline(always)]
    fn factor<S: Simd>(&self, simd: S, code: u64) -> S::V {
        simd.splat(code.wrapping_neg())
    }

    #[inline(always)]
    fn mul<S: Simd>(&self, simd: S, a: S::V, factor: &S::V) -> S::V {
        simd.and(a, *factor)
    }

    #[inline(always)]
    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        simd.xor(a, b)
    }
}

/// The digits of GF(2^k) for k > 1.
pub struct Bits;

impl Digits for Bits {
    const LINEAR_WIDTHS: u32 = 2 + 4;

    #[inline(always)]
    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        simd.xor(a, b)
    }
}
