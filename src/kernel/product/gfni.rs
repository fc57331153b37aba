//! GF(2) with GFNI, which multiplies squares of 8 by 8 bits, one in each word of a vector.
//!
//! In the terms of [`tiles`](super::tiles), a line is eight rows, cut into such squares. A step takes
//! two squares, since AVX-512 adds two products to a sum in one instruction.
//!
//! The fields up to GF(256) need little more: the left operand and the result are read as bits, and
//! each row of the right operand stands for its multiples by `1, x, x^2, ...`.

use std::array::from_fn;
use std::sync::Arc;

use super::by_size::BySize;
use super::tiles::{Strands, Tiling};
use super::{AHEAD, Leaf, Tuning};
use crate::kernel::simd::{Gfni, Simd, affine_map};
use crate::kernel::storage::layout::Layout;
use crate::kernel::{Block, BlockMut, Thresholds};

/// The tiling of GF(2^k) for k <= 8.
pub struct BitSquares {
    lane_log: u32,
    /// For each bit of a byte, the map that multiplies by the power of x that it stands for.
    multipliers: [u64; 8],
}

impl BitSquares {
    pub fn new(layout: &Layout) -> Self {
        let (ring, bits) = (&layout.scalars.ring, layout.lane_bits() as usize);
        let weight = |bit: usize| (1 << (bit % bits)) % ring.order;
        let image = |by: usize, bit: usize| {
            layout.scalars.mul(weight(by), weight(bit)) << (bit / bits * bits)
        };
        let multipliers = from_fn(|by| affine_map(from_fn(|bit| image(by, bit) as u8)));
        Self { lane_log: layout.lane_log, multipliers }
    }
}

/// The most words in a row of a block, on either side.
const MOST_WORDS: usize = 64;

/// The chosen rows, with zeros for those outside the block.
#[inline(always)]
fn eight_rows(block: Block<'_, u64>, choice: impl Fn(usize) -> usize) -> [&[u64]; 8] {
    let mut rows = [&[0; MOST_WORDS][..block.words()]; 8];
    for i in 0..8 {
        if choice(i) < block.rows() {
            rows[i] = block.row(choice(i));
        }
    }
    rows
}

#[inline(always)]
fn load<S: Simd>(simd: S, rows: &[&[u64]; 8], word: usize) -> [S::V; 8] {
    let mut vectors = [simd.zero(); 8];
    for i in 0..8 {
        vectors[i] = simd.load_part(&rows[i][word..]);
    }
    vectors
}

/// A vector from each of eight rows, as squares from left to right.
#[inline(always)]
fn squares<S: Gfni>(simd: S, rows: [S::V; 8]) -> [S::V; 8] {
    let mut vectors = simd.transpose_eighths(rows);
    for vector in &mut vectors {
        *vector = simd.eighths_to_squares(*vector);
    }
    vectors
}

impl<S: Gfni> Tiling<S> for BitSquares {
    type Left = [u64; 2];
    const HEIGHT: usize = 8;
    const LINES: usize = 4;
    const RIGHT: usize = 2;

    fn tuning(&self) -> Tuning {
        let rate = ((900 * S::WORDS) >> (2 * self.lane_log)) as f64;
        Tuning { least: 8, strassen_from: 8000 >> self.lane_log, rate, unit: 0 }
    }

    fn depth(&self) -> usize {
        (64 * MOST_WORDS) >> self.lane_log
    }

    fn steps(&self, words: usize) -> usize {
        4 * words
    }

    fn strands(&self, words: usize) -> usize {
        8 / S::WORDS * words
    }

    #[inline(always)]
    fn pack_line(&self, simd: S, line: &mut [u64], a: Block<'_, u64>) {
        let rows = eight_rows(a, |i| i);
        for word in (0..a.words()).step_by(S::WORDS) {
            for (i, vector) in squares(simd, load(simd, &rows, word)).into_iter().enumerate() {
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
        let log = self.lane_log;
        for at in 0..(b.rows() << log).div_ceil(64) * 8 {
            for i in (8 * at) >> log..(8 * at + 8) >> log {
                b.prefetch(i + AHEAD);
            }
            let reversed = eight_rows(b, |i| (8 * at + 7 - i) >> log);
            for word in (0..b.words()).step_by(S::WORDS) {
                let mut rows = load(simd, &reversed, word);
                if log > 0 {
                    for i in 0..8 {
                        rows[i] = simd.affine(rows[i], simd.splat(self.multipliers[7 - i]));
                    }
                }
                for (i, vector) in squares(simd, rows).into_iter().enumerate() {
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
            let old = load(simd, &eight_rows(c.as_ref(), |i| i), word);
            for i in 0..8 {
                if i < c.rows() {
                    simd.store_part(&mut c.row_mut(i)[word..], simd.xor(old[i], rows[i]));
                }
            }
        }
    }
}

/// The leaf of GF(2^degree): `small` is this file's, and products large enough go by planes. Planes
/// take fewer products over GF(2), such as 27 in place of 64 for GF(256), but cost more to arrange.
pub fn or_planes(
    small: Arc<dyn Leaf>,
    planes: Option<Arc<dyn Leaf>>,
    degree: usize,
    thresholds: Thresholds,
) -> Arc<dyn Leaf> {
    let Some(large) = planes.filter(|_| degree > 2) else { return small };
    let from = match degree {
        4 => 3000,
        5 | 6 => 700,
        _ => 1400,
    };
    let from = [thresholds.pick(from, 20); 3];
    Arc::new(BySize { small, large, from, repacks: true })
}
