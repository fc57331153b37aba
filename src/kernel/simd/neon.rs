//! The backend for 64-bit ARM.

use std::arch::aarch64::*;

use super::{Floats, Isa, Portable, Shuffles, Simd, WordPairs};

type V = uint8x16_t;
type F = float64x2_t;
type W = uint64x2_t;

#[derive(Clone, Copy)]
pub struct Neon(());

impl Neon {
    /// NEON is part of the baseline of the usual 64-bit ARM targets, so nothing needs enabling.
    pub fn new() -> Option<Self> {
        cfg!(target_feature = "neon").then_some(Self(()))
    }
}

impl Isa for Neon {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }
}

impl Simd for Neon {
    type V = V;
    type Basic = Self;
    const WORDS: usize = 2;
    const MANY_REGISTERS: bool = true;

    #[inline(always)]
    fn basic(self) -> Self {
        self
    }

    #[inline(always)]
    fn load_part(self, from: &[u64]) -> V {
        Simd::load(self, &Portable.load_part(from))
    }

    #[inline(always)]
    fn store_part(self, to: &mut [u64], a: V) {
        let mut words = [0; 2];
        Simd::store(self, &mut words, a);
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

impl Floats for Neon {
    type V = F;
    const LANES: usize = 2;

    intrinsics! {
        fn splat(x: f64) -> F = vdupq_n_f64(x);
        fn load(from: &[f64]) -> F = vld1q_f64(from[..2].as_ptr());
        fn store(to: &mut [f64], a: F) = vst1q_f64(to[..2].as_mut_ptr(), a);
        fn add(a: F, b: F) -> F = vaddq_f64(a, b);
        fn sub(a: F, b: F) -> F = vsubq_f64(a, b);
        fn mul(a: F, b: F) -> F = vmulq_f64(a, b);
        fn mul_add(a: F, b: F, c: F) -> F = vfmaq_f64(c, a, b);
        fn cross(a: F, b: F, c: F, d: F) -> F = {
            let rounded = vmulq_f64(a, b);
            vsubq_f64(vfmsq_f64(rounded, c, d), vfmsq_f64(rounded, a, b))
        };
    }
}

impl Shuffles for Neon {
    intrinsics! {
        fn repeat(from: &[f64], _count: usize) -> F = vld1q_f64(from[..2].as_ptr());
        fn zip(a: F, b: F) -> [F; 2] = [vzip1q_f64(a, b), vzip2q_f64(a, b)];
        fn unzip(a: F, b: F) -> [F; 2] = [vuzp1q_f64(a, b), vuzp2q_f64(a, b)];
    }
}

/// NEON with the product of 64-bit polynomials, which is part of the optional AES extension.
#[derive(Clone, Copy)]
pub struct Pmull(());

// What Rust calls "aes" includes PMULL.
instruction_set!(Pmull, is_aarch64_feature_detected: "neon", "aes");

impl WordPairs for Pmull {
    type W = W;
    const WORDS: usize = 2;
    const CYCLES: f32 = 1.0;
    const SCHOOLBOOK: usize = 24;

    intrinsics! {
        fn read(from: &[u64]) -> W = match from.len() {
            2.. => vld1q_u64(from[..2].as_ptr()),
            _ => vld1q_u64(Portable.read(from).as_ptr()),
        };
        fn write(to: &mut [u64], a: W) = match to.len() {
            2.. => vst1q_u64(to[..2].as_mut_ptr(), a),
            _ => Portable.write(to, [vgetq_lane_u64::<0>(a), 0]),
        };
        fn pairs(from: &[u64]) -> W = vld1q_u64(from[..2].as_ptr());
        fn xor(a: W, b: W) -> W = veorq_u64(a, b);
        fn swap(a: W) -> W = vextq_u64::<1>(a, a);
        fn raise(a: W, below: W) -> W = vextq_u64::<1>(below, a);
        fn mul_low(a: W, b: W) -> W = mul_low(a, b);
        fn mul_high(a: W, b: W) -> W = mul_high(a, b);
    }
}

// These intrinsics are inlined only into a function that has their features.
#[inline]
#[target_feature(enable = "neon,aes")]
fn mul_low(a: W, b: W) -> W {
    vreinterpretq_u64_p128(vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b)))
}

#[inline]
#[target_feature(enable = "neon,aes")]
fn mul_high(a: W, b: W) -> W {
    vreinterpretq_u64_p128(vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b)))
}
