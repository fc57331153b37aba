//! Addition modulo the primes from 5 to 251, and in their extension fields.

use super::Digits;
use crate::kernel::simd::Simd;

/// Digits modulo a prime from 5 to 13, in four bits each.
pub struct Nibbles(pub u8);

/// Digits modulo a prime from 17 to 251, in a byte each.
pub struct Bytes(pub u8);

impl Digits for Nibbles {
    #[inline(always)]
    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        let (low, high) = (simd.splat8(0x0f), simd.splat8(0xf0));
        simd.or(
            simd.sub_mod8(simd.and(a, low), simd.and(b, low), simd.splat8(self.0)),
            simd.sub_mod8(simd.and(a, high), simd.and(b, high), simd.splat8(self.0 << 4)),
        )
    }
}

impl Digits for Bytes {
    #[inline(always)]
    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        simd.sub_mod8(a, b, simd.splat8(self.0))
    }
}
