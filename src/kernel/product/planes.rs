//! Extension fields, by a few products over the prime field.
//!
//! Each block of an operand is split into *planes*, one for each digit. A [`formula`] says which
//! combinations of planes to multiply, and where to add their products.

use std::sync::{Arc, OnceLock};

use super::digits::Digits;
use super::formula::{Term, formula};
use super::{AHEAD, Leaf, Panels, Tuning, blocks_by_strips, even_part, is_worth_keeping, spans};
use crate::Result;
use crate::kernel::packing::packing_on;
use crate::kernel::simd::Cpu;
use crate::kernel::storage::layout::Layout;
use crate::kernel::storage::memory::Buffer;
use crate::kernel::{Block, BlockMut, Op, Packing, Thresholds};

/// The least and the most bits that a block is allowed. The scratch is 3 to 4.5 blocks.
const BLOCK_BITS: [usize; 2] = [8 << 20, 64 << 20];

/// The leaf of an extension field.
pub struct Planes {
    digits: Digits,
    leaf: Arc<dyn Leaf>,
    thresholds: Thresholds,
    /// The formula and the prime field, made for the first product that needs them.
    parts: OnceLock<(Vec<Term>, Arc<dyn Packing<u64>>)>,
}

/// The planes of a block, one after another, and a spare one.
struct Stack<'a> {
    words: &'a mut [u64],
    rows: usize,
    /// The words in a row of a plane.
    stride: usize,
    shift: u32,
}

impl Stack<'_> {
    fn len(&self) -> usize {
        self.rows * self.stride
    }

    fn plane(&self, i: usize) -> Block<'_, u64> {
        let Self { rows, stride, shift, .. } = *self;
        Block::new(&self.words[i * self.len()..], rows, stride << shift, stride, shift)
    }

    fn plane_mut(&mut self, i: usize) -> BlockMut<'_, u64> {
        let (rows, stride, shift, len) = (self.rows, self.stride, self.shift, self.len());
        BlockMut::new(&mut self.words[i * len..], rows, stride << shift, stride, shift)
    }
}

/// The `i` for which the coefficients are the `i`th unit vector, if there is one.
fn single(coefficients: &[u64]) -> Option<usize> {
    let first = coefficients.iter().position(|&c| c != 0)?;
    (coefficients[first] == 1 && coefficients[first + 1..].iter().all(|&c| c == 0)).then_some(first)
}

impl Planes {
    pub fn new(cpu: Cpu, layout: &Arc<Layout>, thresholds: Thresholds) -> Self {
        let prime = Arc::new(Layout::new(&Arc::new(layout.scalars.prime_field())));
        let leaf = super::leaf_for(cpu, &prime, None, thresholds);
        let digits = Digits { cpu, layout: layout.clone(), prime };
        Self { digits, leaf, thresholds, parts: OnceLock::new() }
    }

    /// The tuning of the prime field's leaf.
    pub fn prime_tuning(&self) -> Tuning {
        self.leaf.tuning()
    }

    fn degree(&self) -> usize {
        self.digits.layout.scalars.ring.degree
    }

    /// The terms of the formula, and the packing of the prime field.
    pub fn parts(&self) -> (&[Term], &dyn Packing<u64>) {
        let Digits { cpu, layout, prime } = &self.digits;
        let (terms, prime) = self
            .parts
            .get_or_init(|| (formula(&layout.scalars), packing_on(*cpu, prime, self.thresholds)));
        (terms, &**prime)
    }

    /// The sides of the blocks of an `m` by `k` by `n` product.
    fn sides(&self, [m, k, n]: [usize; 3]) -> [usize; 3] {
        let Digits { layout, prime, .. } = &self.digits;
        let per_word = 1 << layout.shift().max(prime.shift());
        let unit = self.thresholds.pick(self.leaf.tuning().unit.max(per_word), per_word);
        // A block is a quarter of the second largest of the three matrices, so that the scratch is
        // about one matrix.
        let mut areas = [m.saturating_mul(k), k.saturating_mul(n), m.saturating_mul(n)];
        areas.sort_unstable();
        let [least, most] = BLOCK_BITS.map(|bits| bits / (self.degree() << prime.lane_log));
        let side = (areas[1] / 4).clamp(least, most).isqrt().next_multiple_of(unit);
        [m, k, n].map(|len| even_part(len, self.thresholds.pick(side, unit.max(16)), unit))
    }

    /// A number of entries, rounded up to whole words of a plane.
    fn padded(&self, len: usize) -> usize {
        self.digits.words(len) << self.digits.prime.shift()
    }

    /// The words of a block's [`Stack`].
    fn room(&self, rows: usize, cols: usize) -> usize {
        (self.degree() + 1) * rows * self.digits.words(cols)
    }

    /// Splits a block; a right operand has its rows in the order of a left one's columns.
    fn split<'a>(&self, words: &'a mut [u64], block: Block<'_, u64>, is_right: bool) -> Stack<'a> {
        let (digits, m) = (&self.digits, block.rows());
        let (rows, stride) =
            (if is_right { self.padded(m) } else { m }, digits.words(block.cols()));
        let source = |i| if is_right { digits.source(i, digits.words(m)) } else { i };
        for i in 0..rows {
            block.prefetch(source(i + AHEAD / 4));
            let row = if source(i) < m { block.row(source(i)) } else { &[] };
            digits.split(&mut words[i * stride..], rows * stride, stride, row);
        }
        Stack { words, rows, stride, shift: digits.prime.shift() }
    }

    /// A combination of the planes.
    fn combine<'a>(&self, stack: &'a mut Stack<'_>, form: &[u64]) -> Block<'a, u64> {
        if let Some(i) = single(form) {
            return stack.plane(i);
        }
        let (prime, len, d) = (self.parts().1, stack.len(), self.degree());
        let (planes, spare) = stack.words.split_at_mut(d * len);
        let mut coefficients = [0; 64];
        prime.pack(&mut coefficients, form);
        let planes = Block::new(planes, d, len << stack.shift, len, stack.shift);
        for span in spans(len, 2048) {
            let planes = planes.col_range(span.start << stack.shift..span.end << stack.shift);
            spare[span.clone()].fill(0);
            prime.add_combination(&mut spare[span], &coefficients, planes);
        }
        stack.plane(d)
    }

    /// Adds `weight` times a product to the planes of `c`, whose spare one is zero before and after.
    fn add_term(
        &self,
        c: &mut Stack<'_>,
        weight: &[u64],
        product: impl FnOnce(BlockMut<'_, u64>) -> Result<()>,
    ) -> Result<()> {
        if let Some(i) = single(weight) {
            return product(c.plane_mut(i));
        }
        let (prime, len, d) = (self.parts().1, c.len(), self.degree());
        product(c.plane_mut(d))?;
        let (planes, spare) = c.words.split_at_mut(d * len);
        // A span of the product stays in the first cache for all the planes.
        for span in spans(len, 512) {
            for (plane, factor) in planes.chunks_exact_mut(len).zip(weight) {
                let (plane, spare) = (&mut plane[span.clone()], &spare[span.clone()]);
                match factor {
                    1 => prime.apply(plane, Op::Add, spare),
                    _ => prime.add_multiple(plane, factor, spare),
                }
            }
            spare[span].fill(0);
        }
        Ok(())
    }

    /// Runs over the blocks of `c += a * b`. For the block of `b` in a given row and column of
    /// blocks, `add_terms` adds to the planes of `c` its product with those of `a`; it gets `room` words.
    fn by_blocks(
        &self,
        mut c: BlockMut<'_, u64>,
        a: Block<'_, u64>,
        [height, depth, width]: [usize; 3],
        room: usize,
        mut add_terms: impl FnMut(
            &mut Stack<'_>,
            &mut Stack<'_>,
            &mut [u64],
            (usize, usize),
        ) -> Result<()>,
    ) -> Result<()> {
        let (m, k, n) = (a.rows(), a.cols(), c.cols());
        let height = height.min(m);
        // The scratch is one allocation, which the allocator then keeps for the next product.
        let lens = [self.room(height, depth.min(k)), self.room(height, width.min(n))];
        let mut scratch = Buffer::filled(lens[0] + lens[1] + room, 0)?;
        let (left, rest) = scratch.split_at_mut(lens[0]);
        let (result, rest) = rest.split_at_mut(lens[1]);
        for (j, cols) in spans(n, width).enumerate() {
            for rows in spans(m, height) {
                let mut c = c.as_mut().part(rows.clone(), cols.clone());
                let mut sums = self.split(result, c.as_ref(), false);
                sums.plane_mut(self.degree()).fill(0);
                for (i, inner) in spans(k, depth).enumerate() {
                    let mut a = self.split(left, a.part(rows.clone(), inner), false);
                    add_terms(&mut sums, &mut a, rest, (i, j))?;
                }
                for i in 0..c.rows() {
                    c.as_ref().prefetch(i + AHEAD / 4);
                    let planes = &sums.words[i * sums.stride..];
                    self.digits.join(c.row_mut(i), planes, sums.len(), sums.stride);
                }
            }
        }
        Ok(())
    }
}

impl Leaf for Planes {
    fn tuning(&self) -> Tuning {
        let (prime, d) = (self.prime_tuning(), self.degree());
        let layout = &self.digits.layout;
        // Row operations on wider lanes are slow, and take long to set up.
        let has_fast_rows = layout.lane_bits() <= 16;
        Tuning {
            least: if has_fast_rows { (2 * prime.least).max(6 * d.min(8)) } else { 4 },
            strassen_from: prime.strassen_from,
            rate: prime.rate / (d as f64).powf(1.6),
            unit: prime.unit.max(1 << layout.shift()),
        }
    }

    fn mul_add(&self, c: BlockMut<'_, u64>, a: Block<'_, u64>, b: Block<'_, u64>) -> Result<()> {
        let (k, n) = (b.rows(), b.cols());
        let sides @ [_, depth, width] = self.sides([a.rows(), k, n]);
        let room = self.room(self.padded(depth.min(k)), width.min(n));
        self.by_blocks(c, a, sides, room, |c, a, right, (i, j)| {
            let b = b.part(i * depth..k.min((i + 1) * depth), j * width..n.min((j + 1) * width));
            let mut b = self.split(right, b, true);
            self.parts().0.iter().try_for_each(|term| {
                let (a, b) = (self.combine(a, &term.form), self.combine(&mut b, &term.form));
                self.add_term(c, &term.weight, |c| self.leaf.mul_add(c, a, b))
            })
        })
    }

    fn prepare(self: Arc<Self>, b: Block<'_, u64>) -> Result<Option<Box<dyn Panels>>> {
        let (k, n, terms) = (b.rows(), b.cols(), self.parts().0);
        if !is_worth_keeping(terms.len() * k * self.digits.words(n), b) {
            return Ok(None);
        }
        let sides @ [_, depth, width] = self.sides([k, k, n]);
        let mut right = Buffer::filled(self.room(self.padded(depth.min(k)), width.min(n)), 0)?;
        let mut operands = Vec::new();
        for (rows, cols) in blocks_by_strips([k, n], [depth, width]) {
            let mut b = self.split(&mut right, b.part(rows, cols), true);
            for term in terms {
                let b = self.combine(&mut b, &term.form);
                operands.push(match self.leaf.clone().prepare(b)? {
                    Some(panels) => Operand::Repacked(panels),
                    None => {
                        let mut words = Buffer::filled(b.rows() * b.words(), 0)?;
                        let shift = self.digits.prime.shift();
                        BlockMut::new(&mut words, b.rows(), b.cols(), b.words(), shift)
                            .copy_from(b);
                        Operand::Plain(words)
                    }
                });
            }
        }
        Ok(Some(Box::new(Operands { planes: self, operands, sides })))
    }
}

/// The right operand of one term, as the prime field's leaf has repacked it, or else as it is.
enum Operand {
    Repacked(Box<dyn Panels>),
    Plain(Buffer<u64>),
}

/// The right operand of each term, for each block, strip after strip.
struct Operands {
    planes: Arc<Planes>,
    operands: Vec<Operand>,
    sides: [usize; 3],
}

impl Panels for Operands {
    fn width(&self) -> usize {
        self.sides[2]
    }

    fn mul_add(&self, c: BlockMut<'_, u64>, a: Block<'_, u64>, first: usize) -> Result<()> {
        let (planes, terms) = (&self.planes, self.planes.parts().0);
        let down = a.cols().div_ceil(self.sides[1]);
        planes.by_blocks(c, a, self.sides, 0, |c, a, _, (i, j)| {
            let operands = &self.operands[((first / self.width() + j) * down + i) * terms.len()..];
            let shift = c.shift;
            terms.iter().zip(operands).try_for_each(|(term, operand)| {
                let a = planes.combine(a, &term.form);
                planes.add_term(c, &term.weight, |c| match operand {
                    Operand::Repacked(b) => b.mul_add(c, a, 0),
                    Operand::Plain(b) => {
                        let b = Block::new(b, a.cols(), c.cols(), c.words(), shift);
                        planes.leaf.mul_add(c, a, b)
                    }
                })
            })
        })
    }
}
