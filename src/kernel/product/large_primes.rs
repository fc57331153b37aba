//! Primes above 2^16, by products of 32-bit numbers with delayed reduction.
//!
//! Each word of either operand is taken in two halves. For p < 2^32 those are two entries. Otherwise
//! they are the two digits of one, and a high digit of the left operand is multiplied by 2^32 times
//! the right operand.
//!
//! A sum takes two words, unless p < 2^31, which is the case `NARROW`. Then the factors lie between
//! `-p/2` and `p/2`, and one signed word holds six products or more. After those, its high half is
//! multiplied by 2^32 modulo p and added to its low half: the sum is *folded*.

use super::tiles::{Strands, Tiling};
use super::{AHEAD, Tuning, vector_at};
use crate::integer::{mul_mod, sub_mod};
use crate::kernel::rows::arithmetic::{Arithmetic, Montgomery};
use crate::kernel::simd::Simd;
use crate::kernel::storage::layout::Layout;
use crate::kernel::{Block, BlockMut};

pub struct Wide<const NARROW: bool> {
    lanes: Lanes,
    p: u64,
    /// If `NARROW`, the residue of 2^32 of least size. It fills a whole vector because, given one
    /// word to repeat, the compiler would choose a slower, 64-bit multiplication.
    carry: [u64; 8],
    /// If `NARROW`, a multiple of p that makes any folded sum positive.
    bias: u64,
    /// If `NARROW`, the products that a sum takes between two folds.
    period: usize,
}

/// What the halves of a word are.
enum Lanes {
    /// Two entries. The right operand is scaled by `-2^64`, so that two of Montgomery's reductions
    /// of a sum give the negated result.
    Entries(Montgomery<32>),
    /// The two digits of one entry.
    Digits(Montgomery<64>),
}

impl<const NARROW: bool> Wide<NARROW> {
    pub fn new(layout: &Layout) -> Self {
        let p = layout.scalars.ring.p;
        let lanes = match layout.lane_bits() {
            32 => Lanes::Entries(Montgomery::new(p)),
            _ => Lanes::Digits(Montgomery::new(p)),
        };
        if !NARROW {
            return Self { lanes, p, carry: [0; 8], bias: 0, period: 0 };
        }
        let carry = (((1 << 32) + p / 2) % p) as i64 - (p / 2) as i64;
        let folded = (carry.unsigned_abs() << 31) + (1 << 32);
        let period = (i64::MAX as u64 - folded) / (p / 2).pow(2);
        Self {
            lanes,
            p,
            carry: [carry as u64; 8],
            bias: folded.next_multiple_of(p),
            period: period.min(1 << 20) as usize,
        }
    }

    /// One half of each word, as a factor.
    #[inline(always)]
    fn factors<S: Simd>(&self, simd: S, mut a: S::V, half: usize) -> S::V {
        if NARROW {
            let (p, middle) = (self.p as u32, self.p as u32 / 2);
            let raised = simd.sub_mod32(a, simd.splat32(p - middle), simd.splat32(p));
            a = simd.add32(raised, simd.splat32(middle.wrapping_neg()));
        }
        simd.and(simd.shr64(a, 32 * half as u32), simd.splat(0xffff_ffff))
    }

    /// A strand's sum as `low + 2^32 high`.
    #[inline(always)]
    fn sum_at<S: Simd>(&self, simd: S, sums: &[u64], strand: usize) -> [S::V; 2] {
        if NARROW {
            let sum = simd.load(&sums[strand * S::WORDS..]);
            return [simd.add64(sum, simd.splat(self.bias)), simd.zero()];
        }
        let sums = &sums[2 * strand * S::WORDS..];
        simd.wide_value([simd.load(sums), simd.load(&sums[S::WORDS..])])
    }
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

impl<S: Simd, const NARROW: bool> Tiling<S> for Wide<NARROW> {
    type Left = [u32; 2];
    const LINES: usize = if NARROW {
        6
    } else if S::MANY_REGISTERS {
        3
    } else {
        2
    };
    const SUMS: usize = if NARROW { 1 } else { 2 };

    fn tuning(&self) -> Tuning {
        let rate =
            S::WORDS as f64 / if matches!(self.lanes, Lanes::Entries(_)) { 1.0 } else { 4.0 };
        Tuning {
            least: 6,
            strassen_from: if NARROW { (125 * S::WORDS).max(500) } else { 500 },
            rate,
            unit: 0,
        }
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
                simd.store_part(to, self.factors(simd, simd.load_part(from), part));
            }
        }
    }

    #[inline(always)]
    fn pack_strands(&self, simd: S, strands: &mut Strands<'_>, b: Block<'_, u64>) {
        let factor = match &self.lanes {
            Lanes::Entries(field) => {
                field.factor(simd, sub_mod(0, mul_mod(1 << 32, 1 << 32, field.p), field.p))
            }
            Lanes::Digits(field) => field.factor(simd, 1 << 32),
        };
        let len = b.rows().div_ceil(b.per_word());
        for (part, i) in (0..2).flat_map(|part| (0..len).map(move |i| (part, i))) {
            b.prefetch(i * b.per_word() + part + AHEAD / 2);
            for word in (0..b.words()).step_by(S::WORDS) {
                let row = match &self.lanes {
                    Lanes::Entries(f) => {
                        f.mul(simd, vector_at(simd, b, 2 * i + part, word), &factor)
                    }
                    Lanes::Digits(f) if part == 1 => {
                        f.mul(simd, vector_at(simd, b, i, word), &factor)
                    }
                    Lanes::Digits(_) => vector_at(simd, b, i, word),
                };
                for j in 0..2 {
                    strands.put(
                        simd,
                        word / S::WORDS * 2 + j,
                        part * len + i,
                        self.factors(simd, row, j),
                    );
                }
            }
        }
    }

    #[inline(always)]
    fn step(&self, simd: S, sum: [S::V; 2], left: [u32; 2], right: [S::V; 2]) -> [S::V; 2] {
        match NARROW {
            true => {
                [simd.add64(sum[0], simd.mul_signed32(simd.splat32(left[0]), right[0])), sum[1]]
            }
            false => simd.wide_add(sum, simd.splat(bytemuck::cast(left)), right[0]),
        }
    }

    #[inline(always)]
    fn period(&self) -> Option<usize> {
        NARROW.then_some(self.period)
    }

    #[inline(always)]
    fn fold(&self, simd: S, sum: S::V) -> S::V {
        if !NARROW {
            return sum;
        }
        let high = simd.mul_signed32(simd.shr64(sum, 32), simd.load(&self.carry));
        simd.add64(simd.and(sum, simd.splat(0xffff_ffff)), high)
    }

    #[inline(always)]
    fn add_sums(&self, simd: S, mut c: BlockMut<'_, u64>, sums: &[u64]) {
        for (i, words) in c.row_mut(0).chunks_mut(S::WORDS).enumerate() {
            let (even, odd) = (self.sum_at(simd, sums, 2 * i), self.sum_at(simd, sums, 2 * i + 1));
            match &self.lanes {
                Lanes::Entries(field) => {
                    let (even, odd) = (reduced(simd, field, even), reduced(simd, field, odd));
                    let negated = simd.or(even, simd.shl64(odd, 32));
                    simd.store_part(words, field.sub(simd, simd.load_part(words), negated));
                }
                Lanes::Digits(field) => {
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
