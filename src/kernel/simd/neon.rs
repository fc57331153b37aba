//! The backend for 64-bit ARM.

use std::arch::aarch64::*;

use super::{Portable, Simd, intrinsics};
use crate::Backend;

type V = uint8x16_t;

#[derive(Clone, Copy)]
pub struct Neon(());

impl Neon {
    /// NEON is part of the baseline of the usual 64-bit ARM targets, so nothing needs enabling.
    pub fn new() -> Option<Self> {
        cfg!(target_feature = "neon").then_some(Self(()))
    }
}

impl Simd for Neon {
    type V = V;
    const BACKEND: Backend = Backend::Neon;
    const WORDS: usize = 2;
    const MANY_REGISTERS: bool = true;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn load_part(self, from: &[u64]) -> V {
        self.load(&Portable.load_part(from))
    }

    #[inline(always)]
    fn store_part(self, to: &mut [u64], a: V) {
        let mut words = [0; 2];
        self.store(&mut words, a);
        Portable.store_part(to, words);
    }

    intrinsics! {
        fn splat(word: u64) -> V = vreinterpretq_u8_u64(vdupq_n_u64(word));
        fn splat32(lane: u32) -> V = vreinterpretq_u8_u32(vdupq_n_u32(lane));
        fn splat16(lane: u16) -> V = vreinterpretq_u8_u16(vdupq_n_u16(lane));
        fn splat8(lane: u8) -> V = vdupq_n_u8(lane);
        fn is_zero(a: V) -> bool = vmaxvq_u32(vreinterpretq_u32_u8(a)) == 0;
        fn and(a: V, b: V) -> V = vandq_u8(a, b);
        fn or(a: V, b: V) -> V = vorrq_u8(a, b);
        fn xor(a: V, b: V) -> V = veorq_u8(a, b);
        fn shl64(a: V, bits: u32) -> V = vreinterpretq_u8_u64(vshlq_u64(vreinterpretq_u64_u8(a), vdupq_n_s64(bits.into())));
        fn shr64(a: V, bits: u32) -> V = vreinterpretq_u8_u64(vshlq_u64(vreinterpretq_u64_u8(a), vdupq_n_s64(-i64::from(bits))));
        fn add8(a: V, b: V) -> V = vaddq_u8(a, b);
        fn add16(a: V, b: V) -> V = vreinterpretq_u8_u16(vaddq_u16(vreinterpretq_u16_u8(a), vreinterpretq_u16_u8(b)));
        fn add64(a: V, b: V) -> V = vreinterpretq_u8_u64(vaddq_u64(vreinterpretq_u64_u8(a), vreinterpretq_u64_u8(b)));
        fn add32(a: V, b: V) -> V = vreinterpretq_u8_u32(vaddq_u32(vreinterpretq_u32_u8(a), vreinterpretq_u32_u8(b)));
        fn sub64(a: V, b: V) -> V = vreinterpretq_u8_u64(vsubq_u64(vreinterpretq_u64_u8(a), vreinterpretq_u64_u8(b)));
        fn min8(a: V, b: V) -> V = vminq_u8(a, b);
        fn residue32(a: V, p: u32, reciprocal: f32) -> V = {
            let a = vreinterpretq_s32_u8(a);
            let quotient = vcvtnq_s32_f32(vmulq_n_f32(vcvtq_f32_s32(a), reciprocal));
            let rest = vreinterpretq_u32_s32(vmlsq_n_s32(a, quotient, p as i32));
            vreinterpretq_u8_u32(vminq_u32(rest, vaddq_u32(rest, vdupq_n_u32(p))))
        };
        fn sub_mod8(a: V, b: V, p: V) -> V = vaddq_u8(vsubq_u8(a, b), vandq_u8(vcltq_u8(a, b), p));
        fn sub_mod16(a: V, b: V, p: V) -> V = {
            let (a, b, p) = (vreinterpretq_u16_u8(a), vreinterpretq_u16_u8(b), vreinterpretq_u16_u8(p));
            vreinterpretq_u8_u16(vaddq_u16(vsubq_u16(a, b), vandq_u16(vcltq_u16(a, b), p)))
        };
        fn sub_mod32(a: V, b: V, p: V) -> V = {
            let (a, b, p) = (vreinterpretq_u32_u8(a), vreinterpretq_u32_u8(b), vreinterpretq_u32_u8(p));
            vreinterpretq_u8_u32(vaddq_u32(vsubq_u32(a, b), vandq_u32(vcltq_u32(a, b), p)))
        };
        fn mul_low16(a: V, b: V) -> V = vreinterpretq_u8_u16(vmulq_u16(vreinterpretq_u16_u8(a), vreinterpretq_u16_u8(b)));
        fn mul_high16(a: V, b: V) -> V = {
            let (a, b) = (vreinterpretq_u16_u8(a), vreinterpretq_u16_u8(b));
            let (low, high) = (vmull_u16(vget_low_u16(a), vget_low_u16(b)), vmull_high_u16(a, b));
            vreinterpretq_u8_u16(vuzp2q_u16(vreinterpretq_u16_u32(low), vreinterpretq_u16_u32(high)))
        };
        fn mul_wide32(a: V, b: V) -> V = {
            vreinterpretq_u8_u64(vmull_u32(vmovn_u64(vreinterpretq_u64_u8(a)), vmovn_u64(vreinterpretq_u64_u8(b))))
        };
        fn mul_signed32(a: V, b: V) -> V = {
            vreinterpretq_u8_s64(vmull_s32(vmovn_s64(vreinterpretq_s64_u8(a)), vmovn_s64(vreinterpretq_s64_u8(b))))
        };
        fn dot16(sum: V, a: V, b: V) -> V = {
            let (a, b) = (vreinterpretq_s16_u8(a), vreinterpretq_s16_u8(b));
            let pairs = vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b));
            vreinterpretq_u8_s32(vaddq_s32(vreinterpretq_s32_u8(sum), pairs))
        };
        fn table(bytes: &[u8; 16]) -> V = vld1q_u8(bytes.as_ptr());
        fn shuffle(table: V, index: V) -> V = vqtbl1q_u8(table, index);
    }
}
