//! The 512-bit backend.

use std::arch::x86_64::*;

use super::capabilities::SWAP_BIT_PAIRS;
use super::{ByteMap, ByteProducts, Floats, Gfni, Permute, Shuffles, Simd, WordPairs};

type V = __m512i;

#[derive(Clone, Copy)]
pub struct Avx512(());

instruction_set!(Avx512, is_x86_feature_detected:
    "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi", "avx512vnni", "avx512ifma", "gfni",
    "vpclmulqdq", "pclmulqdq", "avx2", "fma", "bmi1", "bmi2", "lzcnt", "popcnt");

/// The indices that transpose 8 by 8 bytes.
const BYTE_TRANSPOSE: [u64; 8] = {
    let (mut words, mut i) = ([0; 8], 0);
    while i < 8 {
        words[i] = 0x3830_2820_1810_0800 + 0x0101_0101_0101_0101 * i as u64;
        i += 1;
    }
    words
};

/// One bit for each of the first `len` words.
#[inline(always)]
fn first(len: usize) -> __mmask8 {
    ((1u32 << len.min(8)) - 1) as u8
}

impl Simd for Avx512 {
    type V = V;
    type Basic = Self;
    const WORDS: usize = 8;
    const MANY_REGISTERS: bool = true;

    #[inline(always)]
    fn basic(self) -> Self {
        self
    }

    intrinsics! {
        fn load_part(from: &[u64]) -> V = _mm512_maskz_loadu_epi64(first(from.len()), from.as_ptr().cast());
        fn store_part(to: &mut [u64], a: V) = _mm512_mask_storeu_epi64(to.as_mut_ptr().cast(), first(to.len()), a);
        fn splat(word: u64) -> V = _mm512_set1_epi64(word as i64);
        fn splat32(lane: u32) -> V = _mm512_set1_epi32(lane as i32);
        fn splat16(lane: u16) -> V = _mm512_set1_epi16(lane as i16);
        fn splat8(lane: u8) -> V = _mm512_set1_epi8(lane as i8);
        fn is_zero(a: V) -> bool = _mm512_test_epi64_mask(a, a) == 0;
        fn and(a: V, b: V) -> V = _mm512_and_si512(a, b);
        fn or(a: V, b: V) -> V = _mm512_or_si512(a, b);
        fn xor(a: V, b: V) -> V = _mm512_xor_si512(a, b);
        fn shl64(a: V, bits: u32) -> V = _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into()));
        fn shr64(a: V, bits: u32) -> V = _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into()));
        fn add8(a: V, b: V) -> V = _mm512_add_epi8(a, b);
        fn add16(a: V, b: V) -> V = _mm512_add_epi16(a, b);
        fn add64(a: V, b: V) -> V = _mm512_add_epi64(a, b);
        fn add32(a: V, b: V) -> V = _mm512_add_epi32(a, b);
        fn sub64(a: V, b: V) -> V = _mm512_sub_epi64(a, b);
        fn min8(a: V, b: V) -> V = _mm512_min_epu8(a, b);
        fn xor3(a: V, b: V, c: V) -> V = _mm512_ternarylogic_epi64::<0x96>(a, b, c);
        fn residue32(a: V, p: u32, reciprocal: f32) -> V = {
            let (p, ratio) = (_mm512_set1_epi32(p as i32), _mm512_mul_ps(_mm512_cvtepi32_ps(a), _mm512_set1_ps(reciprocal)));
            let rest = _mm512_sub_epi32(a, _mm512_mullo_epi32(_mm512_cvtps_epi32(ratio), p));
            _mm512_min_epu32(rest, _mm512_add_epi32(rest, p))
        };
        fn wide_add(sum: [V; 2], a: V, b: V) -> [V; 2] = [_mm512_madd52lo_epu64(sum[0], a, b), _mm512_madd52hi_epu64(sum[1], a, b)];
        fn wide_value(sum: [V; 2]) -> [V; 2] = [sum[0], _mm512_slli_epi64::<20>(sum[1])];
        fn sub_mod8(a: V, b: V, p: V) -> V = {
            let d = _mm512_sub_epi8(a, b);
            _mm512_mask_add_epi8(d, _mm512_cmplt_epu8_mask(a, b), d, p)
        };
        fn sub_mod16(a: V, b: V, p: V) -> V = {
            let d = _mm512_sub_epi16(a, b);
            _mm512_mask_add_epi16(d, _mm512_cmplt_epu16_mask(a, b), d, p)
        };
        fn sub_mod32(a: V, b: V, p: V) -> V = {
            let d = _mm512_sub_epi32(a, b);
            _mm512_mask_add_epi32(d, _mm512_cmplt_epu32_mask(a, b), d, p)
        };
        fn mul_low16(a: V, b: V) -> V = _mm512_mullo_epi16(a, b);
        fn mul_high16(a: V, b: V) -> V = _mm512_mulhi_epu16(a, b);
        fn mul_wide32(a: V, b: V) -> V = _mm512_mul_epu32(a, b);
        fn mul_signed32(a: V, b: V) -> V = _mm512_mul_epi32(a, b);
        fn dot16(sum: V, a: V, b: V) -> V = _mm512_dpwssd_epi32(sum, a, b);
        fn table(bytes: &[u8; 16]) -> V = _mm512_broadcast_i32x4(_mm_loadu_si128(bytes.as_ptr().cast()));
        fn shuffle(table: V, index: V) -> V = _mm512_shuffle_epi8(table, index);
        fn swap_bit_pairs(a: V) -> V = _mm512_gf2p8affine_epi64_epi8::<0>(a, _mm512_set1_epi64(SWAP_BIT_PAIRS as i64));
        fn map_bytes(a: V, map: &ByteMap<V>) -> V = _mm512_gf2p8affine_epi64_epi8::<0>(a, map.matrix);
        fn extract_bits(word: u64, mask: u64) -> u64 = _pext_u64(word, mask);
        fn deposit_bits(word: u64, mask: u64) -> u64 = _pdep_u64(word, mask);
        // An exhaustive search found these three truth tables.
        fn add_planes(a: [V; 2], b: [V; 2]) -> [V; 2] = {
            let t = _mm512_ternarylogic_epi64::<0x49>(a[0], a[1], b[0]);
            [_mm512_ternarylogic_epi64::<0x24>(a[0], b[1], t), _mm512_ternarylogic_epi64::<0x7c>(a[1], b[1], t)]
        };
    }
}

impl Gfni for Avx512 {
    intrinsics! {
        fn affine(a: V, matrices: V) -> V = _mm512_gf2p8affine_epi64_epi8::<0>(a, matrices);
        fn eighths_to_squares(a: V) -> V = _mm512_permutexvar_epi8(_mm512_loadu_si512(BYTE_TRANSPOSE.as_ptr().cast()), a);
        fn squares_to_eighths(a: V) -> V = _mm512_permutexvar_epi8(_mm512_loadu_si512(BYTE_TRANSPOSE.as_ptr().cast()), a);
        fn transpose_eighths(rows: [V; 8]) -> [V; 8] = {
            let (mut a, mut b) = (rows, rows);
            for i in [0, 2, 4, 6] {
                (a[i], a[i + 1]) = (_mm512_unpacklo_epi64(rows[i], rows[i + 1]), _mm512_unpackhi_epi64(rows[i], rows[i + 1]));
            }
            for i in [0, 1, 4, 5] {
                (b[i], b[i + 2]) = (_mm512_shuffle_i64x2::<0x88>(a[i], a[i + 2]), _mm512_shuffle_i64x2::<0xdd>(a[i], a[i + 2]));
            }
            for i in [0, 1, 2, 3] {
                (a[i], a[i + 4]) = (_mm512_shuffle_i64x2::<0x88>(b[i], b[i + 4]), _mm512_shuffle_i64x2::<0xdd>(b[i], b[i + 4]));
            }
            a
        };
    }
}

impl ByteProducts for Avx512 {
    const SUMS_IN_HALVES: bool = false;

    intrinsics! {
        fn dot8(sum: V, a: V, b: V) -> V = _mm512_dpbusd_epi32(sum, a, b);
    }
}

impl Permute for Avx512 {
    intrinsics! {
        fn permute(table: V, index: V) -> V = _mm512_permutexvar_epi8(index, table);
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

impl WordPairs for Avx512 {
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
