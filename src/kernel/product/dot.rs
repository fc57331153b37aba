//! Primes below 2^16, by integer dot products with delayed reduction.
//!
//! In one step, a 32-bit lane adds `N` products: of four pairs of bytes, or of two pairs of 16-bit
//! numbers. These bytes or numbers are the *factors*.
//!
//! If entries are narrower than factors, the space of one factor holds several. A shift and a mask
//! pick one of them from every factor of a row, which gives one *part* of the row, and a line holds
//! the parts one after another. That only reorders the sum, and moves nothing between lanes.
//!
//! Entries so large that a long sum would overflow are *split*: the two parts are then the low and
//! the high byte of each entry, and the high bytes are multiplied by 256 times the right operand.
//!
//! Without VNNI, products of bytes are summed in the two halves of a lane, which suits small primes.

use super::tiles::{Strands, Tiling};
use super::{AHEAD, Tuning, vector_at};
use crate::kernel::rows::arithmetic::{Arithmetic, Montgomery};
use crate::kernel::rows::transpose::turn;
use crate::kernel::simd::{ByteProducts, Simd};
use crate::kernel::storage::layout::Layout;
use crate::kernel::{Block, BlockMut};

/// Up to this prime, 256 products of centred residues fit a signed lane.
const UNSPLIT_TO: u32 = 5791;

/// The instruction that adds `N` products to each 32-bit lane.
pub trait DotProduct<const N: usize>: Simd {
    /// See [`ByteProducts::SUMS_IN_HALVES`].
    const IN_HALVES: bool;

    fn dot(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V;
}

impl<S: Simd> DotProduct<2> for S {
    const IN_HALVES: bool = false;

    #[inline(always)]
    fn dot(self, sum: S::V, a: S::V, b: S::V) -> S::V {
        self.dot16(sum, a, b)
    }
}

impl<S: ByteProducts> DotProduct<4> for S {
    const IN_HALVES: bool = S::SUMS_IN_HALVES;

    #[inline(always)]
    fn dot(self, sum: S::V, a: S::V, b: S::V) -> S::V {
        self.dot8(sum, a, b)
    }
}

/// The tiling that sums `N` products in a step.
pub struct Dot<const N: usize> {
    p: u32,
    lane_bits: u32,
    /// The arithmetic that multiplies by 256, if entries are split.
    split: Option<Montgomery<16>>,
}

impl<const N: usize> Dot<N> {
    const FACTOR_BITS: u32 = 32 / N as u32;

    pub fn new(layout: &Layout) -> Self {
        let p = layout.scalars.ring.p as u32;
        let split = (p > UNSPLIT_TO).then(|| Montgomery::new(p.into()));
        Self { p, lane_bits: layout.lane_bits(), split }
    }

    /// The entries in the space of a factor.
    #[inline(always)]
    fn density(&self) -> usize {
        (Self::FACTOR_BITS / self.lane_bits) as usize
    }

    #[inline(always)]
    fn parts(&self) -> usize {
        if self.split.is_some() { 2 } else { self.density() }
    }

    /// The `part`th field of `bits` bits in each factor.
    #[inline(always)]
    fn part<S: Simd>(simd: S, a: S::V, part: usize, bits: u32) -> S::V {
        let mask = u64::MAX / ((1 << Self::FACTOR_BITS) - 1) * ((1 << bits) - 1);
        simd.and(simd.shr64(a, part as u32 * bits), simd.splat(mask))
    }

    /// Factors that are residues, as signed numbers of least size.
    #[inline(always)]
    fn centred<S: Simd>(&self, simd: S, a: S::V) -> S::V {
        let (p, half) = (self.p as u16, self.p as u16 / 2);
        if N == 4 {
            let raised = simd.sub_mod8(a, simd.splat8((p - half) as u8), simd.splat8(p as u8));
            return simd.add8(raised, simd.splat8(half.wrapping_neg() as u8));
        }
        let raised = simd.sub_mod16(a, simd.splat16(p - half), simd.splat16(p));
        simd.add16(raised, simd.splat16(half.wrapping_neg()))
    }

    /// One of two signed bytes with `a = low + 256 high` modulo p.
    #[inline(always)]
    fn signed_byte<S: Simd>(&self, simd: S, a: S::V, part: usize) -> S::V {
        let offset = simd.splat16((self.p - 0x8080 % self.p) as u16);
        let raised = simd.sub_mod16(a, offset, simd.splat16(self.p as u16));
        simd.add16(Self::part(simd, raised, part, 8), simd.splat16(-128i16 as u16))
    }
}

impl<S: DotProduct<N>, const N: usize> Tiling<S> for Dot<N> {
    type Left = u32;

    fn tuning(&self) -> Tuning {
        let rate = (4 * N * S::WORDS) as f64 / if self.split.is_some() { 2.0 } else { 1.0 };
        Tuning { least: 6, strassen_from: (250 * S::WORDS * N / 4).max(500), rate, unit: 0 }
    }

    fn depth(&self) -> usize {
        if S::IN_HALVES {
            return (2 * i16::MAX as u32 / ((self.p - 1) * (self.p / 2))) as usize / 32 * 32;
        }
        let largest = match (&self.split, self.lane_bits) {
            (Some(_), _) => 2 * 128 * (self.p / 2),
            (None, 16) => (self.p / 2).pow(2),
            (None, _) => self.p * (self.p / 2),
        };
        (((i32::MAX as u32 - self.p) / largest) as usize / 32 * 32).min(256 * N)
    }

    fn steps(&self, words: usize) -> usize {
        2 * words * self.parts()
    }

    fn strands(&self, words: usize) -> usize {
        words.div_ceil(S::WORDS) * N * self.density()
    }

    #[inline(always)]
    fn pack_line(&self, simd: S, line: &mut [u64], a: Block<'_, u64>) {
        let row = a.row(0);
        for part in 0..self.parts() {
            let line = &mut line[part * row.len()..][..row.len()];
            for (to, from) in line.chunks_mut(S::WORDS).zip(row.chunks(S::WORDS)) {
                let a = simd.load_part(from);
                let factors = match N == 2 && self.split.is_some() {
                    true => self.signed_byte(simd, a, part),
                    false => self.centred(simd, Self::part(simd, a, part, self.lane_bits)),
                };
                simd.store_part(to, factors);
            }
        }
    }

    #[inline(always)]
    fn pack_strands(&self, simd: S, strands: &mut Strands<'_>, b: Block<'_, u64>) {
        let (density, lanes) = (self.density(), 2 * b.rows().div_ceil(b.per_word()));
        for part in 0..self.parts() {
            let scaling = self.split.as_ref().filter(|_| N == 2 && part == 1);
            let scaling = scaling.map(|field| (field, field.factor(simd, 256)));
            for lane in 0..lanes {
                let first = lane * N * density + part % density;
                for i in 0..N {
                    b.prefetch(first + i * density + AHEAD);
                }
                for word in (0..b.words()).step_by(S::WORDS) {
                    let mut rows = [simd.zero(); N];
                    for i in 0..N {
                        rows[i] = vector_at(simd, b, first + i * density, word);
                        if let Some((field, factor)) = &scaling {
                            rows[i] = field.mul(simd, rows[i], factor);
                        }
                        if N == 2 && self.lane_bits == 16 {
                            rows[i] = self.centred(simd, rows[i]);
                        }
                    }
                    turn(simd, &mut rows, Self::FACTOR_BITS);
                    for i in 0..N {
                        for within in 0..density {
                            let strand = (word / S::WORDS * N + i) * density + within;
                            let factors = Self::part(simd, rows[i], within, self.lane_bits);
                            strands.put(simd, strand, part * lanes + lane, factors);
                        }
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn step(&self, simd: S, sum: [S::V; 2], left: u32, right: [S::V; 2]) -> [S::V; 2] {
        [simd.dot(sum[0], right[0], simd.splat32(left)), sum[1]]
    }

    #[inline(always)]
    fn add_sums(&self, simd: S, mut c: BlockMut<'_, u64>, sums: &[u64]) {
        let (mask, reciprocal) = (simd.splat32((1 << self.lane_bits) - 1), 1.0 / self.p as f32);
        let mut sums = sums.chunks_exact(S::WORDS);
        for words in c.row_mut(0).chunks_mut(S::WORDS) {
            let (old, mut new, mut bit) = (simd.load_part(words), simd.zero(), 0);
            while bit < 32 {
                let Some(sum) = sums.next() else { break };
                let mut sum = simd.load(sum);
                if S::IN_HALVES {
                    sum = simd.dot16(simd.zero(), sum, simd.splat16(1));
                }
                let sum = simd.add32(sum, simd.and(simd.shr64(old, bit), mask));
                new = simd.or(new, simd.shl64(simd.residue32(sum, self.p, reciprocal), bit));
                bit += self.lane_bits;
            }
            simd.store_part(words, new);
        }
    }
}
