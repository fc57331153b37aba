//! GF(2) with GFNI, which multiplies squares of 8 by 8 bits, one in each word of a vector.
//!
//! A line is eight rows, as squares. A step is two squares deep, since one instruction adds two
//! products to a sum.

use super::tiles::{Strands, Tiling};
use super::{Tuning, vector_at};
use crate::kernel::simd::Simd;
use crate::kernel::{Block, BlockMut};

pub struct Gfni;

/// A vector from each of eight rows, as squares from left to right.
#[inline(always)]
fn squares<S: Simd>(simd: S, block: Block<'_, u64>, rows: [usize; 8], word: usize) -> [S::V; 8] {
    let mut vectors = [simd.zero(); 8];
    for i in 0..8 {
        vectors[i] = vector_at(simd, block, rows[i], word);
    }
    vectors = simd.transpose_eighths(vectors);
    for vector in &mut vectors {
        *vector = simd.eighths_to_squares(*vector);
    }
    vectors
}

impl<S: Simd> Tiling<S> for Gfni {
    type Left = [u64; 2];
    const HEIGHT: usize = 8;
    const LINES: usize = 4;
    const RIGHT: usize = 2;

    fn tuning(&self) -> Tuning {
        Tuning { least: 8, strassen_from: 7000, rate: 900.0 * S::WORDS as f64, unit: 0 }
    }

    fn depth(&self) -> usize {
        2048
    }

    fn steps(&self, words: usize) -> usize {
        4 * words
    }

    fn strands(&self, words: usize) -> usize {
        8 / S::WORDS * words
    }

    #[inline(always)]
    fn pack_line(&self, simd: S, line: &mut [u64], a: Block<'_, u64>) {
        for word in (0..a.words()).step_by(S::WORDS) {
            let vectors = squares(simd, a, [0, 1, 2, 3, 4, 5, 6, 7], word);
            for (i, vector) in vectors.into_iter().enumerate() {
                let start = 8 * word + i * S::WORDS;
                if let Some(words) = line.get_mut(start..start + S::WORDS) {
                    simd.store(words, vector);
                }
            }
        }
    }

    #[inline(always)]
    fn pack_strands(&self, simd: S, strands: &mut Strands<'_>, b: Block<'_, u64>) {
        // `affine` wants each square transposed and upside down. It can do that itself, when it
        // multiplies these bytes by the square's rows in reverse.
        let reversal = simd.splat(0x0102_0408_1020_4080);
        for at in 0..b.rows().div_ceil(64) * 8 {
            let rows = [7, 6, 5, 4, 3, 2, 1, 0].map(|i| 8 * at + i);
            for word in (0..b.words()).step_by(S::WORDS) {
                for (i, vector) in squares(simd, b, rows, word).into_iter().enumerate() {
                    strands.put(simd, word / S::WORDS * 8 + i, at, simd.affine(reversal, vector));
                }
            }
        }
    }

    #[inline(always)]
    fn step(&self, simd: S, sum: [S::V; 2], left: [u64; 2], right: [S::V; 2]) -> [S::V; 2] {
        let first = simd.affine(simd.splat(left[0]), right[0]);
        let second = simd.affine(simd.splat(left[1]), right[1]);
        [simd.xor3(sum[0], first, second), sum[1]]
    }

    #[inline(always)]
    fn add_sums(&self, simd: S, mut c: BlockMut<'_, u64>, sums: &[u64]) {
        for word in (0..c.words()).step_by(S::WORDS) {
            let (sums, mut rows) = (&sums[8 * word..][..8 * S::WORDS], [simd.zero(); 8]);
            for i in 0..8 {
                rows[i] = simd.squares_to_eighths(simd.load(&sums[i * S::WORDS..]));
            }
            rows = simd.transpose_eighths(rows);
            // All loads come first: in short rows they overlap the stores, and would wait for them.
            for i in 0..8 {
                rows[i] = simd.xor(rows[i], vector_at(simd, c.as_ref(), i, word));
            }
            for i in 0..8 {
                if i < c.rows() {
                    simd.store_part(&mut c.row_mut(i)[word..], rows[i]);
                }
            }
        }
    }
}
