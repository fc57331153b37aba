//! Primes above 2^16, by products of 32-bit numbers that are summed in two words.
//!
//! Each word of either operand is taken in two halves. Below 2^32 those are two entries. Above,
//! they are the digits of one, and the high digit on the left meets 2^32 times the right operand.

use super::tiles::{Strands, Tiling};
use super::{Tuning, vector_at};
use crate::field::integer::{mul_mod, sub_mod};
use crate::kernel::arithmetic::{Arithmetic, Montgomery};
use crate::kernel::layout::Layout;
use crate::kernel::simd::Simd;
use crate::kernel::{Block, BlockMut};

pub enum Wide {
    /// The right operand is scaled by `-2^64`, so that two of Montgomery's reductions of a sum give
    /// the negated result.
    Entries(Montgomery<32>),
    Digits(Montgomery<64>),
}

impl Wide {
    pub fn new(layout: &Layout) -> Self {
        match layout.lane_bits() {
            32 => Self::Entries(Montgomery::new(layout.scalars.ring.p)),
            _ => Self::Digits(Montgomery::new(layout.scalars.ring.p)),
        }
    }
}

#[inline(always)]
fn half<S: Simd>(simd: S, a: S::V, half: usize) -> S::V {
    simd.and(simd.shr64(a, 32 * half as u32), simd.splat(0xffff_ffff))
}

/// A strand's sum as `low + 2^32 high`.
#[inline(always)]
fn sum_at<S: Simd>(simd: S, sums: &[u64], strand: usize) -> [S::V; 2] {
    let sums = &sums[2 * strand * S::WORDS..];
    simd.wide_value([simd.load(sums), simd.load(&sums[S::WORDS..])])
}

/// `(low + 2^32 high) / 2^64` modulo p, for `high < 2^47`.
#[inline(always)]
fn reduced<S: Simd>(simd: S, field: &Montgomery<32>, [low, high]: [S::V; 2]) -> S::V {
    let (p, inverse) = (simd.splat(field.p), simd.splat(field.p_inverse));
    let excess = simd.shr64(simd.mul_wide32(simd.mul_wide32(low, inverse), p), 32);
    let once = simd.add64(simd.add64(high, simd.shr64(low, 32)), simd.sub64(p, excess));
    let excess = simd.shr64(simd.mul_wide32(simd.mul_wide32(once, inverse), p), 32);
    field.sub(simd, simd.shr64(once, 32), excess)
}

impl<S: Simd> Tiling<S> for Wide {
    type Left = u64;
    const LINES: usize = if S::MANY_REGISTERS { 3 } else { 2 };
    const SUMS: usize = 2;

    fn tuning(&self) -> Tuning {
        let rate = S::WORDS as f64 / if matches!(self, Self::Entries(_)) { 1.0 } else { 4.0 };
        Tuning { least: 6, strassen_from: 500, rate, unit: 0 }
    }

    fn depth(&self) -> usize {
        256
    }

    fn steps(&self, words: usize) -> usize {
        2 * words
    }

    fn strands(&self, words: usize) -> usize {
        2 * words.div_ceil(S::WORDS)
    }

    /// The low halves, and then the high ones.
    #[inline(always)]
    fn pack_line(&self, simd: S, line: &mut [u64], a: Block<'_, u64>) {
        for (part, line) in line.chunks_exact_mut(a.words()).take(2).enumerate() {
            for (to, from) in line.chunks_mut(S::WORDS).zip(a.row(0).chunks(S::WORDS)) {
                simd.store_part(to, half(simd, simd.load_part(from), part));
            }
        }
    }

    #[inline(always)]
    fn pack_strands(&self, simd: S, strands: &mut Strands<'_>, b: Block<'_, u64>) {
        let factor = match self {
            Self::Entries(field) => {
                field.factor(simd, sub_mod(0, mul_mod(1 << 32, 1 << 32, field.p), field.p))
            }
            Self::Digits(field) => field.factor(simd, 1 << 32),
        };
        let len = b.rows().div_ceil(b.per_word());
        for (part, i) in (0..2).flat_map(|part| (0..len).map(move |i| (part, i))) {
            for word in (0..b.words()).step_by(S::WORDS) {
                let row = match self {
                    Self::Entries(f) => {
                        f.mul(simd, vector_at(simd, b, 2 * i + part, word), &factor)
                    }
                    Self::Digits(f) if part == 1 => {
                        f.mul(simd, vector_at(simd, b, i, word), &factor)
                    }
                    Self::Digits(_) => vector_at(simd, b, i, word),
                };
                for j in 0..2 {
                    strands.put(simd, word / S::WORDS * 2 + j, part * len + i, half(simd, row, j));
                }
            }
        }
    }

    #[inline(always)]
    fn step(&self, simd: S, sum: [S::V; 2], left: u64, right: [S::V; 2]) -> [S::V; 2] {
        simd.wide_add(sum, simd.splat(left), right[0])
    }

    #[inline(always)]
    fn add_sums(&self, simd: S, mut c: BlockMut<'_, u64>, sums: &[u64]) {
        for (i, words) in c.row_mut(0).chunks_mut(S::WORDS).enumerate() {
            let (even, odd) = (sum_at(simd, sums, 2 * i), sum_at(simd, sums, 2 * i + 1));
            match self {
                Self::Entries(field) => {
                    let (even, odd) = (reduced(simd, field, even), reduced(simd, field, odd));
                    let negated = simd.or(even, simd.shl64(odd, 32));
                    simd.store_part(words, field.sub(simd, simd.load_part(words), negated));
                }
                Self::Digits(field) => {
                    let mut digits = [[0; 8]; 3];
                    simd.store(&mut digits[0], even[0]);
                    simd.store(&mut digits[1], simd.add64(even[1], odd[0]));
                    simd.store(&mut digits[2], odd[1]);
                    for (j, word) in words.iter_mut().enumerate() {
                        let sum = digits.iter().rfold(0, |sum, d| (sum << 32) + u128::from(d[j]));
                        *word = ((sum + u128::from(*word)) % u128::from(field.p)) as u64;
                    }
                }
            }
        }
    }
}
