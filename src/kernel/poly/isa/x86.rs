//! The operations with AVX2 and with AVX-512.

use std::arch::x86_64::*;

use super::{Floats, Isa, Portable, Shuffles, Words};
use crate::kernel::simd::intrinsics;

/// Probes for and enables the same list, so that the guard cannot be narrower than the kernels.
macro_rules! isa {
    ($isa:ident: $($feature:tt),*) => {
        #[derive(Clone, Copy)]
        pub struct $isa(());

        impl $isa {
            pub fn new() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&*).then_some(Self(()))
            }
        }

        impl Isa for $isa {
            #[inline(always)]
            fn run<R>(self, work: impl FnOnce() -> R) -> R {
                $(#[target_feature(enable = $feature)])*
                fn enabled<R>(work: impl FnOnce() -> R) -> R {
                    work()
                }
                // SAFETY: `new` found every feature that `enabled` enables.
                unsafe { enabled(work) }
            }
        }
    };
}

isa!(Avx2: "avx2", "fma", "pclmulqdq", "bmi2", "lzcnt");
isa!(Avx512: "avx512f", "avx512bw", "avx512dq", "avx512vl", "vpclmulqdq", "bmi2", "lzcnt");

impl Floats for Avx2 {
    type V = __m256d;
    const LANES: usize = 4;

    intrinsics! {
        fn splat(x: f64) -> __m256d = _mm256_set1_pd(x);
        fn load(from: &[f64]) -> __m256d = _mm256_loadu_pd(from[..4].as_ptr());
        fn store(to: &mut [f64], a: __m256d) = _mm256_storeu_pd(to[..4].as_mut_ptr(), a);
        fn add(a: __m256d, b: __m256d) -> __m256d = _mm256_add_pd(a, b);
        fn sub(a: __m256d, b: __m256d) -> __m256d = _mm256_sub_pd(a, b);
        fn mul(a: __m256d, b: __m256d) -> __m256d = _mm256_mul_pd(a, b);
        fn mul_add(a: __m256d, b: __m256d, c: __m256d) -> __m256d = _mm256_fmadd_pd(a, b, c);
        fn cross(a: __m256d, b: __m256d, c: __m256d, d: __m256d) -> __m256d = {
            let rounded = _mm256_mul_pd(a, b);
            _mm256_add_pd(_mm256_fnmadd_pd(c, d, rounded), _mm256_fmsub_pd(a, b, rounded))
        };
    }
}

impl Shuffles for Avx2 {
    intrinsics! {
        fn repeat(from: &[f64], count: usize) -> __m256d = match count {
            2 => _mm256_broadcast_pd(&_mm_loadu_pd(from[..2].as_ptr())),
            _ => _mm256_loadu_pd(from[..4].as_ptr()),
        };
        fn zip(a: __m256d, b: __m256d) -> [__m256d; 2] = {
            let (even, odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            [_mm256_permute2f128_pd::<0x20>(even, odd), _mm256_permute2f128_pd::<0x31>(even, odd)]
        };
        fn unzip(a: __m256d, b: __m256d) -> [__m256d; 2] = {
            let even = _mm256_permute2f128_pd::<0x20>(a, b);
            let odd = _mm256_permute2f128_pd::<0x31>(a, b);
            [_mm256_unpacklo_pd(even, odd), _mm256_unpackhi_pd(even, odd)]
        };
    }
}

impl Words for Avx2 {
    type W = __m128i;
    const WORDS: usize = 2;
    const CYCLES: f32 = 1.6;
    const SCHOOLBOOK: usize = 24;

    intrinsics! {
        fn read(from: &[u64]) -> __m128i = match from.len() {
            2.. => _mm_loadu_si128(from[..2].as_ptr().cast()),
            _ => bytemuck::cast(Portable.read(from)),
        };
        fn write(to: &mut [u64], a: __m128i) = match to.len() {
            2.. => _mm_storeu_si128(to[..2].as_mut_ptr().cast(), a),
            _ => Portable.write(to, bytemuck::cast(a)),
        };
        fn pairs(from: &[u64]) -> __m128i = _mm_loadu_si128(from[..2].as_ptr().cast());
        fn xor(a: __m128i, b: __m128i) -> __m128i = _mm_xor_si128(a, b);
        fn swap(a: __m128i) -> __m128i = _mm_shuffle_epi32::<0x4e>(a);
        fn raise(a: __m128i, below: __m128i) -> __m128i = _mm_alignr_epi8::<8>(a, below);
        fn mul_low(a: __m128i, b: __m128i) -> __m128i = _mm_clmulepi64_si128::<0x00>(a, b);
        fn mul_high(a: __m128i, b: __m128i) -> __m128i = _mm_clmulepi64_si128::<0x11>(a, b);
    }
}

impl Floats for Avx512 {
    type V = __m512d;
    const LANES: usize = 8;

    intrinsics! {
        fn splat(x: f64) -> __m512d = _mm512_set1_pd(x);
        fn load(from: &[f64]) -> __m512d = _mm512_loadu_pd(from[..8].as_ptr());
        fn store(to: &mut [f64], a: __m512d) = _mm512_storeu_pd(to[..8].as_mut_ptr(), a);
        fn add(a: __m512d, b: __m512d) -> __m512d = _mm512_add_pd(a, b);
        fn sub(a: __m512d, b: __m512d) -> __m512d = _mm512_sub_pd(a, b);
        fn mul(a: __m512d, b: __m512d) -> __m512d = _mm512_mul_pd(a, b);
        fn mul_add(a: __m512d, b: __m512d, c: __m512d) -> __m512d = _mm512_fmadd_pd(a, b, c);
        fn cross(a: __m512d, b: __m512d, c: __m512d, d: __m512d) -> __m512d = {
            let rounded = _mm512_mul_pd(a, b);
            _mm512_add_pd(_mm512_fnmadd_pd(c, d, rounded), _mm512_fmsub_pd(a, b, rounded))
        };
    }
}

impl Shuffles for Avx512 {
    intrinsics! {
        fn repeat(from: &[f64], count: usize) -> __m512d = match count {
            2 => _mm512_broadcast_f64x2(_mm_loadu_pd(from[..2].as_ptr())),
            4 => _mm512_broadcast_f64x4(_mm256_loadu_pd(from[..4].as_ptr())),
            _ => _mm512_loadu_pd(from[..8].as_ptr()),
        };
        fn zip(a: __m512d, b: __m512d) -> [__m512d; 2] = [
            _mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b),
            _mm512_permutex2var_pd(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b),
        ];
        fn unzip(a: __m512d, b: __m512d) -> [__m512d; 2] = [
            _mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), b),
            _mm512_permutex2var_pd(a, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), b),
        ];
    }
}

impl Words for Avx512 {
    type W = __m512i;
    const WORDS: usize = 8;
    const CYCLES: f32 = 0.45;
    const SCHOOLBOOK: usize = 64;

    intrinsics! {
        fn read(from: &[u64]) -> __m512i = match from.len() {
            8.. => _mm512_loadu_si512(from[..8].as_ptr().cast()),
            len => _mm512_maskz_loadu_epi64((1 << len) - 1, from.as_ptr().cast()),
        };
        fn write(to: &mut [u64], a: __m512i) = match to.len() {
            8.. => _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), a),
            len => _mm512_mask_storeu_epi64(to.as_mut_ptr().cast(), (1 << len) - 1, a),
        };
        fn pairs(from: &[u64]) -> __m512i = _mm512_broadcast_i32x4(_mm_loadu_si128(from[..2].as_ptr().cast()));
        fn xor(a: __m512i, b: __m512i) -> __m512i = _mm512_xor_si512(a, b);
        fn swap(a: __m512i) -> __m512i = _mm512_shuffle_epi32::<0x4e>(a);
        fn raise(a: __m512i, below: __m512i) -> __m512i = _mm512_alignr_epi64::<7>(a, below);
        fn mul_low(a: __m512i, b: __m512i) -> __m512i = _mm512_clmulepi64_epi128::<0x00>(a, b);
        fn mul_high(a: __m512i, b: __m512i) -> __m512i = _mm512_clmulepi64_epi128::<0x11>(a, b);
    }
}
