//! The operations in plain Rust.

use super::{Floats, Isa, Shuffles, Words};

type V = [f64; 2];
type W = [u64; 2];

#[derive(Clone, Copy)]
pub struct Portable;

impl Isa for Portable {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }
}

macro_rules! plain {
    ($(fn $name:ident($($arg:ident: $type:ty),*) $(-> $output:ty)? = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: $type),*) $(-> $output)? {
            $body
        }
    )*};
}

impl Floats for Portable {
    type V = V;
    const LANES: usize = 2;

    plain! {
        fn splat(x: f64) -> V = [x; 2];
        fn load(from: &[f64]) -> V = [from[0], from[1]];
        fn store(to: &mut [f64], a: V) = to[..2].copy_from_slice(&a);
        fn add(a: V, b: V) -> V = [a[0] + b[0], a[1] + b[1]];
        fn sub(a: V, b: V) -> V = [a[0] - b[0], a[1] - b[1]];
        fn mul(a: V, b: V) -> V = [a[0] * b[0], a[1] * b[1]];
        fn mul_add(a: V, b: V, c: V) -> V = [a[0] * b[0] + c[0], a[1] * b[1] + c[1]];
        fn cross(a: V, b: V, c: V, d: V) -> V =
            [cross(a[0], b[0], c[0], d[0]), cross(a[1], b[1], c[1], d[1])];
    }
}

impl Shuffles for Portable {
    plain! {
        fn repeat(from: &[f64], _count: usize) -> V = [from[0], from[1]];
        fn zip(a: V, b: V) -> [V; 2] = [[a[0], b[0]], [a[1], b[1]]];
        fn unzip(a: V, b: V) -> [V; 2] = [[a[0], b[0]], [a[1], b[1]]];
    }
}

/// A fused product may be a slow library call here. The result is small, so integers can wrap.
#[inline(always)]
fn cross(a: f64, b: f64, c: f64, d: f64) -> f64 {
    let product = |x: f64, y: f64| (x as i64).wrapping_mul(y as i64);
    product(a, b).wrapping_sub(product(c, d)) as f64
}

impl Words for Portable {
    type W = W;
    const WORDS: usize = 2;
    const CYCLES: f32 = 40.0;
    const SCHOOLBOOK: usize = 2;

    plain! {
        fn read(from: &[u64]) -> W = [0, 1].map(|i| from.get(i).copied().unwrap_or(0));
        fn write(to: &mut [u64], a: W) = to.iter_mut().zip(a).for_each(|(to, word)| *to = word);
        fn pairs(from: &[u64]) -> W = [from[0], from[1]];
        fn xor(a: W, b: W) -> W = [a[0] ^ b[0], a[1] ^ b[1]];
        fn swap(a: W) -> W = [a[1], a[0]];
        fn raise(a: W, below: W) -> W = [below[1], a[0]];
        fn mul_low(a: W, b: W) -> W = carryless(a[0], b[0]);
        fn mul_high(a: W, b: W) -> W = carryless(a[1], b[1]);
    }
}

/// Integer products of every fifth bit: a column sums at most 13 ones, so that its carries stay in
/// the gap above it.
fn carryless(a: u64, b: u64) -> W {
    const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |word: u64, i: usize| u128::from(word & (FIFTHS as u64) << i);
    let mut product = 0;
    for k in 0..5 {
        let sum = (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (5 + k - i) % 5)));
        product |= sum & FIFTHS << k;
    }
    [product as u64, (product >> 64) as u64]
}
