//! The 256-bit backends.

use std::arch::x86_64::*;

use super::capabilities::SWAP_BIT_PAIRS;
use super::integers::{map_by_shuffles, swap_by_shifts};
use super::{ByteMap, ByteProducts, Floats, Gfni, Isa, Portable, Shuffles, Simd, WordPairs};

type V = __m256i;

/// AVX2; with `GFNI`, also GFNI and AVX-VNNI.
#[derive(Clone, Copy)]
pub struct Avx2<const GFNI: bool>(());

// The second list must contain the first, since `basic` relies on that.
instruction_set!(Avx2<false>, is_x86_feature_detected:
    "avx2", "fma", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq");
instruction_set!(Avx2<true>, is_x86_feature_detected:
    "avx2", "fma", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq", "gfni", "avxvnni");

/// All ones in each of the first `len` words.
#[inline]
#[target_feature(enable = "avx2")]
fn first(len: usize) -> V {
    _mm256_cmpgt_epi64(_mm256_set1_epi64x(len as i64), _mm256_setr_epi64x(0, 1, 2, 3))
}

/// Transposes the 4 by 4 bytes of each half.
#[inline]
#[target_feature(enable = "avx2")]
fn transpose_bytes(a: V) -> V {
    let order = _mm_setr_epi8(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    _mm256_shuffle_epi8(a, _mm256_broadcastsi128_si256(order))
}

impl<const GFNI: bool> Simd for Avx2<GFNI>
where
    Self: Isa,
{
    type V = V;
    type Basic = Avx2<false>;
    const WORDS: usize = 4;
    const MANY_REGISTERS: bool = false;

    #[inline(always)]
    fn basic(self) -> Avx2<false> {
        Avx2(())
    }

    intrinsics! {
        fn load_part(from: &[u64]) -> V = _mm256_maskload_epi64(from.as_ptr().cast(), first(from.len()));
        // A masked store is very slow on AMD's CPUs.
        fn store_part(to: &mut [u64], a: V) = match to {
            [] => {}
            [x] => *x = _mm256_extract_epi64::<0>(a) as u64,
            [_, _] | [_, _, _] => {
                _mm_storeu_si128(to.as_mut_ptr().cast(), _mm256_castsi256_si128(a));
                if let Some(x) = to.get_mut(2) {
                    *x = _mm256_extract_epi64::<2>(a) as u64;
                }
            }
            _ => _mm256_storeu_si256(to.as_mut_ptr().cast(), a),
        };
        fn splat(word: u64) -> V = _mm256_set1_epi64x(word as i64);
        fn splat32(lane: u32) -> V = _mm256_set1_epi32(lane as i32);
        fn splat16(lane: u16) -> V = _mm256_set1_epi16(lane as i16);
        fn splat8(lane: u8) -> V = _mm256_set1_epi8(lane as i8);
        fn is_zero(a: V) -> bool = _mm256_testz_si256(a, a) == 1;
        fn and(a: V, b: V) -> V = _mm256_and_si256(a, b);
        fn or(a: V, b: V) -> V = _mm256_or_si256(a, b);
        fn xor(a: V, b: V) -> V = _mm256_xor_si256(a, b);
        fn shl64(a: V, bits: u32) -> V = _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into()));
        fn shr64(a: V, bits: u32) -> V = _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into()));
        fn add8(a: V, b: V) -> V = _mm256_add_epi8(a, b);
        fn add16(a: V, b: V) -> V = _mm256_add_epi16(a, b);
        fn add64(a: V, b: V) -> V = _mm256_add_epi64(a, b);
        fn add32(a: V, b: V) -> V = _mm256_add_epi32(a, b);
        fn sub64(a: V, b: V) -> V = _mm256_sub_epi64(a, b);
        fn min8(a: V, b: V) -> V = _mm256_min_epu8(a, b);
        fn residue32(a: V, p: u32, reciprocal: f32) -> V = {
            let (p, ratio) = (_mm256_set1_epi32(p as i32), _mm256_mul_ps(_mm256_cvtepi32_ps(a), _mm256_set1_ps(reciprocal)));
            let rest = _mm256_sub_epi32(a, _mm256_mullo_epi32(_mm256_cvtps_epi32(ratio), p));
            _mm256_min_epu32(rest, _mm256_add_epi32(rest, p))
        };
        fn sub_mod8(a: V, b: V, p: V) -> V = {
            let no_borrow = _mm256_cmpeq_epi8(_mm256_max_epu8(a, b), a);
            _mm256_add_epi8(_mm256_sub_epi8(a, b), _mm256_andnot_si256(no_borrow, p))
        };
        fn sub_mod16(a: V, b: V, p: V) -> V = {
            let no_borrow = _mm256_cmpeq_epi16(_mm256_max_epu16(a, b), a);
            _mm256_add_epi16(_mm256_sub_epi16(a, b), _mm256_andnot_si256(no_borrow, p))
        };
        fn sub_mod32(a: V, b: V, p: V) -> V = {
            let no_borrow = _mm256_cmpeq_epi32(_mm256_max_epu32(a, b), a);
            _mm256_add_epi32(_mm256_sub_epi32(a, b), _mm256_andnot_si256(no_borrow, p))
        };
        fn mul_low16(a: V, b: V) -> V = _mm256_mullo_epi16(a, b);
        fn mul_high16(a: V, b: V) -> V = _mm256_mulhi_epu16(a, b);
        fn mul_wide32(a: V, b: V) -> V = _mm256_mul_epu32(a, b);
        fn mul_signed32(a: V, b: V) -> V = _mm256_mul_epi32(a, b);
        fn dot16(sum: V, a: V, b: V) -> V = match GFNI {
            true => _mm256_dpwssd_avx_epi32(sum, a, b),
            false => _mm256_add_epi32(sum, _mm256_madd_epi16(a, b)),
        };
        fn swap_bit_pairs(a: V) -> V = match GFNI {
            true => _mm256_gf2p8affine_epi64_epi8::<0>(a, _mm256_set1_epi64x(SWAP_BIT_PAIRS as i64)),
            false => swap_by_shifts(Avx2::<false>(()), a),
        };
        fn map_bytes(a: V, map: &ByteMap<V>) -> V = match GFNI {
            true => _mm256_gf2p8affine_epi64_epi8::<0>(a, map.matrix),
            false => map_by_shuffles(Avx2::<false>(()), a, map),
        };
        fn table(bytes: &[u8; 16]) -> V = _mm256_broadcastsi128_si256(_mm_loadu_si128(bytes.as_ptr().cast()));
        fn shuffle(table: V, index: V) -> V = _mm256_shuffle_epi8(table, index);
        fn extract_bits(word: u64, mask: u64) -> u64 = _pext_u64(word, mask);
        fn deposit_bits(word: u64, mask: u64) -> u64 = _pdep_u64(word, mask);
    }
}

impl Gfni for Avx2<true> {
    intrinsics! {
        fn affine(a: V, matrices: V) -> V = _mm256_gf2p8affine_epi64_epi8::<0>(a, matrices);
        fn eighths_to_squares(a: V) -> V = {
            _mm256_permutevar8x32_epi32(transpose_bytes(a), _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7))
        };
        fn squares_to_eighths(a: V) -> V = {
            transpose_bytes(_mm256_permutevar8x32_epi32(a, _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7)))
        };
        fn transpose_eighths(rows: [V; 8]) -> [V; 8] = {
            let (mut a, mut b) = (rows, rows);
            for i in [0, 2, 4, 6] {
                (a[i], a[i + 1]) = (_mm256_unpacklo_epi32(rows[i], rows[i + 1]), _mm256_unpackhi_epi32(rows[i], rows[i + 1]));
            }
            for (i, to) in [(0, 0), (1, 2), (4, 4), (5, 6)] {
                (b[to], b[to + 1]) = (_mm256_unpacklo_epi64(a[i], a[i + 2]), _mm256_unpackhi_epi64(a[i], a[i + 2]));
            }
            for i in [0, 1, 2, 3] {
                (a[i], a[i + 4]) = (_mm256_permute2x128_si256::<0x20>(b[i], b[i + 4]), _mm256_permute2x128_si256::<0x31>(b[i], b[i + 4]));
            }
            a
        };
    }
}

impl ByteProducts for Avx2<false> {
    const SUMS_IN_HALVES: bool = true;

    intrinsics! {
        fn dot8(sum: V, a: V, b: V) -> V = _mm256_add_epi16(sum, _mm256_maddubs_epi16(a, b));
    }
}

impl ByteProducts for Avx2<true> {
    const SUMS_IN_HALVES: bool = false;

    intrinsics! {
        fn dot8(sum: V, a: V, b: V) -> V = _mm256_dpbusd_avx_epi32(sum, a, b);
    }
}

impl Floats for Avx2<false> {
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

impl Shuffles for Avx2<false> {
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

impl WordPairs for Avx2<false> {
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
