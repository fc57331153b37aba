//! The backend for any CPU: loops over the lanes of two words.

use bytemuck::{Pod, cast};

use super::{Floats, Isa, Shuffles, Simd, WordPairs};

type V = [u64; 2];
type F = [f64; 2];

#[derive(Clone, Copy)]
pub struct Portable;

/// Applies `f` to the `N` lanes of type `T`.
#[inline(always)]
fn lanewise<T: Pod, const N: usize>(a: V, b: V, f: impl Fn(T, T) -> T) -> V {
    let (a, b): ([T; N], [T; N]) = (cast(a), cast(b));
    cast::<[T; N], V>(std::array::from_fn(|i| f(a[i], b[i])))
}

/// Defines methods that are one expression.
macro_rules! methods {
    ($(fn $name:ident($($arg:ident: $type:ty),*) $(-> $output:ty)? = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: $type),*) $(-> $output)? {
            $body
        }
    )*};
}

macro_rules! binary {
    ($($name:ident: [$lane:ty; $count:literal] = $f:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, a: V, b: V) -> V {
            lanewise::<$lane, $count>(a, b, $f)
        }
    )*};
}

macro_rules! sub_mod {
    ($($name:ident: [$lane:ty; $count:literal];)*) => {$(
        #[inline(always)]
        fn $name(self, a: V, b: V, p: V) -> V {
            let p = p[0] as $lane;
            lanewise::<$lane, $count>(a, b, |x, y| {
                x.wrapping_sub(y).wrapping_add(if x < y { p } else { 0 })
            })
        }
    )*};
}

impl Isa for Portable {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }
}

impl Simd for Portable {
    type V = V;
    type Basic = Self;
    const WORDS: usize = 2;
    const MANY_REGISTERS: bool = false;

    #[inline(always)]
    fn basic(self) -> Self {
        self
    }

    #[inline(always)]
    fn load_part(self, from: &[u64]) -> V {
        [0, 1].map(|i| from.get(i).copied().unwrap_or(0))
    }

    #[inline(always)]
    fn store_part(self, to: &mut [u64], a: V) {
        for (slot, word) in to.iter_mut().zip(a) {
            *slot = word;
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> V {
        [word; 2]
    }

    #[inline(always)]
    fn splat32(self, lane: u32) -> V {
        cast([lane; 4])
    }

    #[inline(always)]
    fn splat16(self, lane: u16) -> V {
        cast([lane; 8])
    }

    #[inline(always)]
    fn splat8(self, lane: u8) -> V {
        cast([lane; 16])
    }

    #[inline(always)]
    fn is_zero(self, a: V) -> bool {
        a == [0; 2]
    }

    #[inline(always)]
    fn shl64(self, a: V, bits: u32) -> V {
        a.map(|word| word << bits)
    }

    #[inline(always)]
    fn shr64(self, a: V, bits: u32) -> V {
        a.map(|word| word >> bits)
    }

    binary! {
        and: [u64; 2] = |x, y| x & y;
        or: [u64; 2] = |x, y| x | y;
        xor: [u64; 2] = |x, y| x ^ y;
        add8: [u8; 16] = u8::wrapping_add;
        add16: [u16; 8] = u16::wrapping_add;
        add64: [u64; 2] = u64::wrapping_add;
        add32: [u32; 4] = u32::wrapping_add;
        sub64: [u64; 2] = u64::wrapping_sub;
        min8: [u8; 16] = u8::min;
        mul_low16: [u16; 8] = u16::wrapping_mul;
        mul_high16: [u16; 8] = |x, y| ((u32::from(x) * u32::from(y)) >> 16) as u16;
        mul_wide32: [u64; 2] = |x, y| (x & 0xffff_ffff) * (y & 0xffff_ffff);
        mul_signed32: [i64; 2] = |x, y| i64::from(x as i32) * i64::from(y as i32);
    }

    sub_mod! {
        sub_mod8: [u8; 16];
        sub_mod16: [u16; 8];
        sub_mod32: [u32; 4];
    }

    #[inline(always)]
    fn dot16(self, sum: V, a: V, b: V) -> V {
        let products = lanewise::<[i16; 2], 4>(a, b, |x, y| {
            let product = |i: usize| i32::from(x[i]) * i32::from(y[i]);
            cast(product(0).wrapping_add(product(1)))
        });
        lanewise::<i32, 4>(sum, products, i32::wrapping_add)
    }

    #[inline(always)]
    fn residue32(self, a: V, p: u32, _: f32) -> V {
        lanewise::<i32, 4>(a, a, |x, _| x.rem_euclid(p as i32))
    }

    #[inline(always)]
    fn table(self, bytes: &[u8; 16]) -> V {
        cast(*bytes)
    }

    #[inline(always)]
    fn shuffle(self, table: V, index: V) -> V {
        let (table, index): ([u8; 16], [u8; 16]) = (cast(table), cast(index));
        cast(index.map(|i| table[usize::from(i & 15)]))
    }
}

impl Floats for Portable {
    type V = F;
    const LANES: usize = 2;

    methods! {
        fn splat(x: f64) -> F = [x; 2];
        fn load(from: &[f64]) -> F = [from[0], from[1]];
        fn store(to: &mut [f64], a: F) = to[..2].copy_from_slice(&a);
        fn add(a: F, b: F) -> F = [a[0] + b[0], a[1] + b[1]];
        fn sub(a: F, b: F) -> F = [a[0] - b[0], a[1] - b[1]];
        fn mul(a: F, b: F) -> F = [a[0] * b[0], a[1] * b[1]];
        fn mul_add(a: F, b: F, c: F) -> F = [a[0] * b[0] + c[0], a[1] * b[1] + c[1]];
        fn cross(a: F, b: F, c: F, d: F) -> F =
            [cross(a[0], b[0], c[0], d[0]), cross(a[1], b[1], c[1], d[1])];
    }
}

impl Shuffles for Portable {
    methods! {
        fn repeat(from: &[f64], _count: usize) -> F = [from[0], from[1]];
        fn zip(a: F, b: F) -> [F; 2] = [[a[0], b[0]], [a[1], b[1]]];
        fn unzip(a: F, b: F) -> [F; 2] = [[a[0], b[0]], [a[1], b[1]]];
    }
}

/// A fused product may be a slow library call here. The result is small, so integers can wrap.
#[inline(always)]
fn cross(a: f64, b: f64, c: f64, d: f64) -> f64 {
    let product = |x: f64, y: f64| (x as i64).wrapping_mul(y as i64);
    product(a, b).wrapping_sub(product(c, d)) as f64
}

impl WordPairs for Portable {
    type W = V;
    const WORDS: usize = 2;
    const CYCLES: f32 = 40.0;
    const SCHOOLBOOK: usize = 2;

    methods! {
        fn read(from: &[u64]) -> V = Portable.load_part(from);
        fn write(to: &mut [u64], a: V) = Portable.store_part(to, a);
        fn pairs(from: &[u64]) -> V = [from[0], from[1]];
        fn xor(a: V, b: V) -> V = [a[0] ^ b[0], a[1] ^ b[1]];
        fn swap(a: V) -> V = [a[1], a[0]];
        fn raise(a: V, below: V) -> V = [below[1], a[0]];
        fn mul_low(a: V, b: V) -> V = carryless(a[0], b[0]);
        fn mul_high(a: V, b: V) -> V = carryless(a[1], b[1]);
    }
}

/// Integer products of every fifth bit: a column sums at most 13 ones, so that its carries stay in
/// the gap above it.
fn carryless(a: u64, b: u64) -> V {
    const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |word: u64, i: usize| u128::from(word & (FIFTHS as u64) << i);
    let mut product = 0;
    for k in 0..5 {
        let sum = (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (5 + k - i) % 5)));
        product |= sum & FIFTHS << k;
    }
    [product as u64, (product >> 64) as u64]
}
