//! The primes from 5 to 13, by table lookups whose results are summed in bytes.
//!
//! The left operand chooses a table of its multiples, and the right operand is the index. With
//! `PAIRS`, for p <= 7 and tables of 64 bytes, each lookup gives the sum of two products. On Zen 5
//! that is about 1.7 times as fast as VNNI.

use super::tiles::{Strands, Tiling};
use super::{AHEAD, Tuning, vector_at};
use crate::kernel::simd::{Permute, Simd};
use crate::kernel::storage::memory::Aligned;
use crate::kernel::{Block, BlockMut};

/// The lookup in a table of 64 bytes with `PAIRS`, and of 16 bytes without.
pub trait Lookup<const PAIRS: bool>: Simd {
    fn look_up(self, table: Self::V, index: Self::V) -> Self::V;
}

impl<S: Simd> Lookup<false> for S {
    #[inline(always)]
    fn look_up(self, table: S::V, index: S::V) -> S::V {
        self.shuffle(table, index)
    }
}

impl<S: Permute> Lookup<true> for S {
    #[inline(always)]
    fn look_up(self, table: S::V, index: S::V) -> S::V {
        self.permute(table, index)
    }
}

/// The tiling of the primes from 5 to 13.
pub struct Shuffle<const PAIRS: bool> {
    p: u8,
    /// A multiple of p near 128, which a fold subtracts where it can.
    half: u8,
    /// The lookups that a sum takes between two folds.
    period: usize,
    /// The table of multiples for each value of a byte of the left operand.
    tables: Box<[Aligned<[u64; 8]>; 256]>,
    /// The residues of the low and the high nibble of a byte.
    residues: [[u8; 16]; 2],
}

impl<const PAIRS: bool> Shuffle<PAIRS> {
    pub fn new(p: u64) -> Self {
        let p = p as u8;
        let mut tables = Box::new([Aligned([0; 8]); 256]);
        for first in 0..p {
            for second in 0..if PAIRS { p } else { 1 } {
                let entry = |i: u8| {
                    if PAIRS { first * (i % 8) + second * (i / 8) } else { first * (i % 16) }
                };
                let bytes: [u8; 64] = std::array::from_fn(|i| entry(i as u8) % p);
                tables[usize::from(first + 16 * second)].0 = bytemuck::cast(bytes);
            }
        }
        let half = 128 / p * p;
        let residues = [1, 16].map(|weight| std::array::from_fn(|i| i as u8 * weight % p));
        // A fold leaves at most `255 - half`.
        Self { p, half, period: usize::from(half / (p - 1)), tables, residues }
    }

    /// `a - amount` in the bytes that are large enough.
    #[inline(always)]
    fn lowered<S: Simd>(simd: S, a: S::V, amount: u8) -> S::V {
        simd.min8(a, simd.add8(a, simd.splat8(amount.wrapping_neg())))
    }

    /// `entries + sum` modulo p.
    #[inline(always)]
    fn added<S: Simd>(&self, simd: S, entries: S::V, sum: S::V) -> S::V {
        // A folded sum has room for the entries.
        let (low, high) = simd.nibbles(simd.add8(entries, sum));
        let low = simd.shuffle(simd.table(&self.residues[0]), low);
        let high = simd.shuffle(simd.table(&self.residues[1]), high);
        Self::lowered(simd, simd.add8(low, high), self.p)
    }
}

impl<S: Lookup<PAIRS>, const PAIRS: bool> Tiling<S> for Shuffle<PAIRS> {
    type Left = u8;

    fn tuning(&self) -> Tuning {
        let rate = (if PAIRS { 28 } else { 14 } * S::WORDS) as f64;
        Tuning { least: 4, strassen_from: 2000, rate, unit: 0 }
    }

    fn depth(&self) -> usize {
        if PAIRS { 2048 } else { 512 }
    }

    fn steps(&self, words: usize) -> usize {
        words * if PAIRS { 8 } else { 16 }
    }

    fn strands(&self, words: usize) -> usize {
        2 * words.div_ceil(S::WORDS)
    }

    /// Without `PAIRS`, the even entries and then the odd ones.
    #[inline(always)]
    fn pack_line(&self, simd: S, line: &mut [u64], a: Block<'_, u64>) {
        let len = a.words();
        for word in (0..len).step_by(S::WORDS) {
            let entries = vector_at(simd, a, 0, word);
            let (even, odd) = simd.nibbles(entries);
            simd.store_part(&mut line[word..len], if PAIRS { entries } else { even });
            if !PAIRS {
                simd.store_part(&mut line[len + word..2 * len], odd);
            }
        }
    }

    #[inline(always)]
    fn pack_strands(&self, simd: S, strands: &mut Strands<'_>, b: Block<'_, u64>) {
        let pairs = 8 * b.rows().div_ceil(16);
        for pair in 0..pairs {
            b.prefetch(2 * pair + AHEAD);
            b.prefetch(2 * pair + AHEAD + 1);
            for word in (0..b.words()).step_by(S::WORDS) {
                let even = simd.nibbles(vector_at(simd, b, 2 * pair, word));
                let odd = simd.nibbles(vector_at(simd, b, 2 * pair + 1, word));
                for (i, even, odd) in [(0, even.0, odd.0), (1, even.1, odd.1)] {
                    let strand = word / S::WORDS * 2 + i;
                    if PAIRS {
                        strands.put(simd, strand, pair, simd.or(even, simd.shl64(odd, 3)));
                    } else {
                        strands.put(simd, strand, pair, even);
                        strands.put(simd, strand, pairs + pair, odd);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn step(&self, simd: S, sum: [S::V; 2], left: u8, right: [S::V; 2]) -> [S::V; 2] {
        let table = simd.load(&self.tables[usize::from(left)].0);
        [simd.add8(sum[0], simd.look_up(table, right[0])), sum[1]]
    }

    #[inline(always)]
    fn period(&self) -> Option<usize> {
        Some(self.period)
    }

    #[inline(always)]
    fn fold(&self, simd: S, sum: S::V) -> S::V {
        Self::lowered(simd, sum, self.half)
    }

    #[inline(always)]
    fn add_sums(&self, simd: S, mut c: BlockMut<'_, u64>, sums: &[u64]) {
        for (words, sums) in c.row_mut(0).chunks_mut(S::WORDS).zip(sums.chunks_exact(2 * S::WORDS))
        {
            let (low, high) = simd.nibbles(simd.load_part(words));
            let low = self.added(simd, low, simd.load(sums));
            let high = self.added(simd, high, simd.load(&sums[S::WORDS..]));
            simd.store_part(words, simd.or(low, simd.shl64(high, 4)));
        }
    }
}
