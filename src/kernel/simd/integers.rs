//! The operations on vectors of integers that every backend has.

use super::Isa;

/// The lower bit of each pair of bits.
pub const EVEN_BITS: u64 = 0x5555_5555_5555_5555;

/// A map of bytes that is linear over GF(2), in the two forms that instruction sets use.
#[derive(Clone, Copy)]
pub struct ByteMap<V> {
    /// The tables for [`Simd::shuffle`] of the images of the low and of the high nibble.
    pub nibbles: [V; 2],
    /// The word of [`affine_map`](super::affine_map), repeated.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, reason = "only GFNI reads it"))]
    pub matrix: V,
}

/// Vectors of integers.
///
/// A number in a name is the width of the lanes; lanes are unsigned and wrap unless noted.
pub trait Simd: Isa {
    /// A vector of `WORDS` words.
    type V: Copy;
    /// The instruction set for kernels that gain nothing from GFNI or VNNI. The two AVX2 backends
    /// name the same one, and so share one compiled copy of those kernels.
    type Basic: Simd;
    const WORDS: usize;
    /// Whether there are 32 vector registers rather than 16.
    const MANY_REGISTERS: bool;

    fn basic(self) -> Self::Basic;

    /// # Safety
    /// `from` must be readable for `WORDS` words.
    #[inline(always)]
    unsafe fn load_raw(self, from: *const u64) -> Self::V {
        // SAFETY: the caller's duty; every bit pattern is a vector.
        unsafe { from.cast::<Self::V>().read_unaligned() }
    }

    /// # Safety
    /// `to` must be writable for `WORDS` words.
    #[inline(always)]
    unsafe fn store_raw(self, to: *mut u64, a: Self::V) {
        // SAFETY: the caller's duty.
        unsafe { to.cast::<Self::V>().write_unaligned(a) }
    }

    /// The first `WORDS` words.
    #[inline(always)]
    fn load(self, from: &[u64]) -> Self::V {
        // SAFETY: the slicing checks the length.
        unsafe { self.load_raw(from[..Self::WORDS].as_ptr()) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u64], a: Self::V) {
        // SAFETY: the slicing checks the length.
        unsafe { self.store_raw(to[..Self::WORDS].as_mut_ptr(), a) }
    }

    /// As many words as the slice has and the vector holds; the rest are zero.
    fn load_part(self, from: &[u64]) -> Self::V;
    /// Stores as many words as the slice has and the vector holds.
    fn store_part(self, to: &mut [u64], a: Self::V);

    fn splat(self, word: u64) -> Self::V;
    fn splat32(self, lane: u32) -> Self::V;
    // Not by way of `splat32`: LLVM 22 can loop for ever on the shuffle that this becomes.
    fn splat16(self, lane: u16) -> Self::V;
    fn splat8(self, lane: u8) -> Self::V;
    fn is_zero(self, a: Self::V) -> bool;

    fn and(self, a: Self::V, b: Self::V) -> Self::V;
    fn or(self, a: Self::V, b: Self::V) -> Self::V;
    fn xor(self, a: Self::V, b: Self::V) -> Self::V;
    fn shl64(self, a: Self::V, bits: u32) -> Self::V;
    fn shr64(self, a: Self::V, bits: u32) -> Self::V;

    fn add8(self, a: Self::V, b: Self::V) -> Self::V;
    fn add16(self, a: Self::V, b: Self::V) -> Self::V;
    fn add32(self, a: Self::V, b: Self::V) -> Self::V;
    fn add64(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub64(self, a: Self::V, b: Self::V) -> Self::V;
    fn min8(self, a: Self::V, b: Self::V) -> Self::V;

    /// `a - b`, plus `p` where `a < b`.
    fn sub_mod8(self, a: Self::V, b: Self::V, p: Self::V) -> Self::V;
    fn sub_mod16(self, a: Self::V, b: Self::V, p: Self::V) -> Self::V;
    fn sub_mod32(self, a: Self::V, b: Self::V, p: Self::V) -> Self::V;

    fn mul_low16(self, a: Self::V, b: Self::V) -> Self::V;
    fn mul_high16(self, a: Self::V, b: Self::V) -> Self::V;
    /// The 64-bit products of the low halves of the words.
    fn mul_wide32(self, a: Self::V, b: Self::V) -> Self::V;

    /// The same for signed halves.
    fn mul_signed32(self, a: Self::V, b: Self::V) -> Self::V;

    /// Adds to each 32-bit lane of `sum` two products of signed 16-bit lanes.
    fn dot16(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V;

    /// The residues modulo p of signed 32-bit lanes below `2^20 p` in size, given `1 / p`.
    fn residue32(self, a: Self::V, p: u32, reciprocal: f32) -> Self::V;

    /// A table for `shuffle`.
    fn table(self, bytes: &[u8; 16]) -> Self::V;
    /// Replaces each byte of `index`, which is below 16, by that entry of the table.
    fn shuffle(self, table: Self::V, index: Self::V) -> Self::V;

    #[inline(always)]
    fn zero(self) -> Self::V {
        self.splat(0)
    }

    #[inline(always)]
    fn xor3(self, a: Self::V, b: Self::V, c: Self::V) -> Self::V {
        self.xor(a, self.xor(b, c))
    }

    /// Adds the products of words below 2^32 to sums that take two words each. A sum starts as zeros,
    /// holds at most 2^11 products, and is read only by [`wide_value`](Self::wide_value).
    #[inline(always)]
    fn wide_add(self, sum: [Self::V; 2], a: Self::V, b: Self::V) -> [Self::V; 2] {
        let product = self.mul_wide32(a, b);
        [self.add64(sum[0], product), self.add64(sum[1], self.shr64(product, 32))]
    }

    /// The `[low, high]` for which such a sum is `low + 2^32 high`.
    #[inline(always)]
    fn wide_value(self, sum: [Self::V; 2]) -> [Self::V; 2] {
        [self.sub64(sum[0], self.shl64(sum[1], 32)), sum[1]]
    }

    /// The bits of `a` where `mask` has ones, and of `b` elsewhere.
    #[inline(always)]
    fn select(self, mask: u64, a: Self::V, b: Self::V) -> Self::V {
        self.xor(b, self.and(self.splat(mask), self.xor(a, b)))
    }

    /// The low and the high nibble of each byte.
    #[inline(always)]
    fn nibbles(self, a: Self::V) -> (Self::V, Self::V) {
        let mask = self.splat8(15);
        (self.and(a, mask), self.and(self.shr64(a, 4), mask))
    }

    /// Exchanges each even bit with the next.
    #[inline(always)]
    fn swap_bit_pairs(self, a: Self::V) -> Self::V {
        swap_by_shifts(self, a)
    }

    /// Applies the map to each byte.
    #[inline(always)]
    fn map_bytes(self, a: Self::V, map: &ByteMap<Self::V>) -> Self::V {
        map_by_shuffles(self, a, map)
    }

    /// The sum over GF(3) of entries that have one bit in each of two vectors. The first says that
    /// the entry is 2, and the second that it is not 0.
    #[inline(always)]
    fn add_planes(self, a: [Self::V; 2], b: [Self::V; 2]) -> [Self::V; 2] {
        let t = self.xor(a[1], b[0]);
        let two = self.and(t, self.xor(a[0], b[1]));
        [two, self.or(self.xor(a[1], b[1]), self.xor(t, a[0]))]
    }

    /// Moves the bits of `word` under `mask` together, to the low end.
    #[inline(always)]
    fn extract_bits(self, word: u64, mask: u64) -> u64 {
        runs(mask).fold(0, |packed, (run, drop)| packed | (word & run) >> drop)
    }

    /// Spreads the low bits of `word` over the ones of `mask`.
    #[inline(always)]
    fn deposit_bits(self, word: u64, mask: u64) -> u64 {
        runs(mask).fold(0, |spread, (run, rise)| spread | (word << rise) & run)
    }
}

/// [`Simd::swap_bit_pairs`] without GFNI.
#[inline(always)]
pub(super) fn swap_by_shifts<S: Simd>(simd: S, a: S::V) -> S::V {
    simd.select(EVEN_BITS, simd.shr64(a, 1), simd.shl64(a, 1))
}

/// [`Simd::map_bytes`] without GFNI.
#[inline(always)]
pub(super) fn map_by_shuffles<S: Simd>(simd: S, a: S::V, map: &ByteMap<S::V>) -> S::V {
    let (low, high) = simd.nibbles(a);
    simd.xor(simd.shuffle(map.nibbles[0], low), simd.shuffle(map.nibbles[1], high))
}

/// Each run of ones in `mask`, with the number of zeros below it.
#[inline(always)]
fn runs(mut mask: u64) -> impl Iterator<Item = (u64, u32)> {
    let mut ones = 0;
    std::iter::from_fn(move || {
        let run = mask & !mask.wrapping_add(mask & mask.wrapping_neg());
        let zeros = mask.trailing_zeros() - ones;
        (mask, ones) = (mask ^ run, ones + run.count_ones());
        (run != 0).then_some((run, zeros))
    })
}
