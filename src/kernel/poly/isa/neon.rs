//! The operations on 64-bit ARM.

use std::arch::aarch64::*;

use super::{Floats, Isa, Portable, Shuffles, Words};
use crate::kernel::simd::intrinsics;

type V = float64x2_t;
type W = uint64x2_t;

#[derive(Clone, Copy)]
pub struct Neon(());

impl Neon {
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

impl Floats for Neon {
    type V = V;
    const LANES: usize = 2;

    intrinsics! {
        fn splat(x: f64) -> V = vdupq_n_f64(x);
        fn load(from: &[f64]) -> V = vld1q_f64(from[..2].as_ptr());
        fn store(to: &mut [f64], a: V) = vst1q_f64(to[..2].as_mut_ptr(), a);
        fn add(a: V, b: V) -> V = vaddq_f64(a, b);
        fn sub(a: V, b: V) -> V = vsubq_f64(a, b);
        fn mul(a: V, b: V) -> V = vmulq_f64(a, b);
        fn mul_add(a: V, b: V, c: V) -> V = vfmaq_f64(c, a, b);
        fn cross(a: V, b: V, c: V, d: V) -> V = {
            let rounded = vmulq_f64(a, b);
            vsubq_f64(vfmsq_f64(rounded, c, d), vfmsq_f64(rounded, a, b))
        };
    }
}

impl Shuffles for Neon {
    intrinsics! {
        fn repeat(from: &[f64], _count: usize) -> V = vld1q_f64(from[..2].as_ptr());
        fn zip(a: V, b: V) -> [V; 2] = [vzip1q_f64(a, b), vzip2q_f64(a, b)];
        fn unzip(a: V, b: V) -> [V; 2] = [vuzp1q_f64(a, b), vuzp2q_f64(a, b)];
    }
}

/// NEON with the product of 64-bit polynomials, which is part of the optional AES extension.
#[derive(Clone, Copy)]
pub struct Pmull(());

impl Pmull {
    pub fn new() -> Option<Self> {
        let neon = std::arch::is_aarch64_feature_detected!("neon");
        (neon && std::arch::is_aarch64_feature_detected!("aes")).then_some(Self(()))
    }
}

impl Isa for Pmull {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "neon,aes")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `new` found both features; Rust's "aes" includes PMULL.
        unsafe { enabled(work) }
    }
}

impl Words for Pmull {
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
