//! The small set of vector operations that all kernels are written in.

mod portable;

cfg_if::cfg_if! {
    if #[cfg(target_arch = "x86_64")] {
        mod avx2;
        mod avx512;
    } else if #[cfg(target_arch = "aarch64")] {
        mod neon;
    }
}

pub use portable::Portable;

use crate::Backend;

/// Work that is generic over the instruction set.
pub trait Visitor {
    type Output;
    fn visit<S: Simd>(self, simd: S) -> Self::Output;
}

/// Runs the visitor on the backend, or on the portable one if the CPU lacks it.
pub fn visit<V: Visitor>(backend: Backend, visitor: V) -> V::Output {
    #[cfg(target_arch = "x86_64")]
    match (backend, avx2::Avx2::<false>::new(), avx2::Avx2::<true>::new(), avx512::Avx512::new()) {
        (Backend::Avx2, Some(simd), _, _) => return visitor.visit(simd),
        (Backend::Avx2Gfni, _, Some(simd), _) => return visitor.visit(simd),
        (Backend::Avx512, _, _, Some(simd)) => return visitor.visit(simd),
        _ => {}
    }
    #[cfg(target_arch = "aarch64")]
    if let (Backend::Neon, Some(simd)) = (backend, neon::Neon::new()) {
        return visitor.visit(simd);
    }
    let _ = backend;
    visitor.visit(Portable)
}

/// Compiles a block for the instruction set of `$simd`. All that the block calls, closures too,
/// must be `#[inline(always)]`, or it is compiled for the baseline and is slow.
macro_rules! vectorized {
    ($simd:expr, $body:expr) => {
        $simd.run(
            #[inline(always)]
            || $body,
        )
    };
}

/// Defines methods that are one expression over intrinsics.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! intrinsics {
    ($(fn $name:ident($($arg:ident: $type:ty),*) $(-> $output:ty)? = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: $type),*) $(-> $output)? {
            // SAFETY: a value of this type proves that the CPU has the instructions, and these
            // bodies touch memory only within the slices and references that they are given.
            unsafe { $body }
        }
    )*};
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(crate) use intrinsics;
pub(crate) use vectorized;

pub const EVEN_BITS: u64 = 0x5555_5555_5555_5555;

/// An instruction set. Holding a value proves that the CPU has it, so the methods are safe.
///
/// A number in a name is the width of the lanes; lanes are unsigned and wrap unless noted.
pub trait Simd: Copy + Send + Sync + 'static {
    /// A vector of `WORDS` words.
    type V: Copy;
    const BACKEND: Backend;
    const WORDS: usize;
    /// Whether there are 32 vector registers rather than 16.
    const MANY_REGISTERS: bool;
    /// Whether `affine` and `dot8` are single instructions.
    const GFNI_VNNI: bool = false;

    /// Calls `work` with the instruction set enabled; see [`vectorized`].
    fn run<R>(self, work: impl FnOnce() -> R) -> R;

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

    /// The residues of signed lanes below `2^20 p` in size, given `1 / p`.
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

    /// Adds the products of words below 2^32 to a sum of at most 2^11 of them, which starts as zeros.
    #[inline(always)]
    fn wide_add(self, sum: [Self::V; 2], a: Self::V, b: Self::V) -> [Self::V; 2] {
        let product = self.mul_wide32(a, b);
        [self.add64(sum[0], product), self.add64(sum[1], self.shr64(product, 32))]
    }

    /// Such a sum as `low + 2^32 high`.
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
        match Self::GFNI_VNNI {
            true => self.affine(a, self.splat(0x0201_0804_2010_8040)),
            false => self.select(EVEN_BITS, self.shr64(a, 1), self.shl64(a, 1)),
        }
    }

    /// The sum over GF(3) of bit planes `[is two, is not zero]`.
    #[inline(always)]
    fn add_planes(self, a: [Self::V; 2], b: [Self::V; 2]) -> [Self::V; 2] {
        let t = self.xor(a[1], b[0]);
        let two = self.and(t, self.xor(a[0], b[1]));
        [two, self.or(self.xor(a[1], b[1]), self.xor(t, a[0]))]
    }

    /// Bit `i` of each result byte is the parity of the byte of `a` under byte `7 - i` of the word
    /// of `matrices` beside it. Only with `GFNI_VNNI`.
    fn affine(self, _a: Self::V, _matrices: Self::V) -> Self::V {
        unreachable!("this backend has no GFNI")
    }

    /// Adds to each 32-bit lane of `sum` four products of an unsigned byte of `a` and a signed byte
    /// of `b`. Only with `GFNI_VNNI`.
    fn dot8(self, _sum: Self::V, _a: Self::V, _b: Self::V) -> Self::V {
        unreachable!("this backend has no VNNI")
    }

    /// The products of `dot8`, summed in pairs, which must fit 16 bits. Only with AVX2.
    fn pairs8(self, _a: Self::V, _b: Self::V) -> Self::V {
        unreachable!("this backend has no such product")
    }

    /// Vector `i` of the result has eighth `i` of each vector. Only with `GFNI_VNNI`.
    fn transpose_eighths(self, _rows: [Self::V; 8]) -> [Self::V; 8] {
        unreachable!("this backend has no GFNI")
    }

    /// Word `i` of the result has byte `i` of each eighth. Only with `GFNI_VNNI`.
    fn eighths_to_squares(self, _a: Self::V) -> Self::V {
        unreachable!("this backend has no GFNI")
    }

    /// The inverse of that.
    fn squares_to_eighths(self, _a: Self::V) -> Self::V {
        unreachable!("this backend has no GFNI")
    }

    /// Replaces each byte of `index` by that byte of the table. Only with vectors of 64 bytes.
    fn permute(self, _table: Self::V, _index: Self::V) -> Self::V {
        unreachable!("this backend has no such permutation")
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

/// The word for [`Simd::affine`] that maps each bit of a byte to the given image.
pub fn affine_map(images: [u8; 8]) -> u64 {
    let bits = (0..8).flat_map(|from| (0..8).map(move |to| (from, to)));
    bits.map(|(from, to)| u64::from(images[from] >> to & 1) << (8 * (7 - to) + from)).sum()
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
