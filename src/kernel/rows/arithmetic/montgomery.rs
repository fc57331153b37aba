//! Arithmetic modulo the primes above 256.

use super::{Arithmetic, by_words};
use crate::integer::{mul_mod, sub_mod};
use crate::kernel::simd::Simd;

/// An odd prime in lanes of 16, 32 or 64 bits, with Montgomery's multiplication.
///
/// With `R = 2^BITS`, a factor `c` is the pair `c' = c R mod p` and `c' / p mod R`. Then
/// `a c = high(a c') - high(low(a c' / p) p)` modulo p, and both terms are below p.
pub struct Montgomery<const BITS: u32> {
    pub p: u64,
    /// `1 / p mod 2^64`.
    pub p_inverse: u64,
    /// `R^2 mod p`.
    r_squared: u64,
}

impl<const BITS: u32> Montgomery<BITS> {
    pub fn new(p: u64) -> Self {
        // Each of Newton's steps doubles the number of correct bits.
        let improve = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
        let r = ((1u128 << BITS) % u128::from(p)) as u64;
        Self { p, p_inverse: (0..5).fold(p, improve), r_squared: mul_mod(r, r, p) }
    }

    /// The pair for `c' = scaled`.
    #[inline(always)]
    fn pair(&self, scaled: u64) -> [u64; 2] {
        [scaled, scaled.wrapping_mul(self.p_inverse)]
    }

    #[inline(always)]
    fn mul_scalar(&self, a: u64, [scaled, quotient]: [u64; 2]) -> u64 {
        let high = |x: u64, y: u64| ((u128::from(x) * u128::from(y)) >> BITS) as u64;
        let low = a.wrapping_mul(quotient) & u64::MAX >> (64 - BITS);
        sub_mod(high(a, scaled), high(low, self.p), self.p)
    }
}

impl<const BITS: u32> Arithmetic for Montgomery<BITS> {
    type Factor<S: Simd> = [u64; 2];

    #[inline(always)]
    fn factor<S: Simd>(&self, _: S, code: u64) -> [u64; 2] {
        self.pair(self.mul_scalar(code, self.pair(self.r_squared)))
    }

    #[inline(always)]
    fn mul<S: Simd>(&self, simd: S, a: S::V, factor: &[u64; 2]) -> S::V {
        let [scaled, quotient] = *factor;
        match BITS {
            16 => {
                let low = simd.mul_low16(a, simd.splat16(quotient as u16));
                let first = simd.mul_high16(a, simd.splat16(scaled as u16));
                self.sub(simd, first, simd.mul_high16(low, simd.splat16(self.p as u16)))
            }
            32 => {
                let (scaled, quotient, p) =
                    (simd.splat(scaled), simd.splat(quotient), simd.splat(self.p));
                let odd = simd.shr64(a, 32);
                let first =
                    high_halves(simd, simd.mul_wide32(a, scaled), simd.mul_wide32(odd, scaled));
                let even = simd.mul_wide32(simd.mul_wide32(a, quotient), p);
                let odd = simd.mul_wide32(simd.mul_wide32(odd, quotient), p);
                self.sub(simd, first, high_halves(simd, even, odd))
            }
            _ => by_words(simd, a, a, |x, _| self.mul_scalar(x, *factor)),
        }
    }

    #[inline(always)]
    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        match BITS {
            16 => simd.sub_mod16(a, b, simd.splat16(self.p as u16)),
            32 => simd.sub_mod32(a, b, simd.splat32(self.p as u32)),
            _ => by_words(simd, a, b, |x, y| sub_mod(x, y, self.p)),
        }
    }
}

/// The high halves of the words of `even` and `odd`, in alternate 32-bit lanes.
#[inline(always)]
fn high_halves<S: Simd>(simd: S, even: S::V, odd: S::V) -> S::V {
    simd.select(0xffff_ffff, simd.shr64(even, 32), odd)
}
