//! Extension fields, by a few products over the prime field.
//!
//! Each block of an operand is split into *planes*, one for each digit. A [`formula`] says which
//! combinations of planes to multiply, and where to add their products.

use std::sync::{Arc, OnceLock};

use super::digits::Digits;
use super::formula::{Term, formula};
use super::{Leaf, Panels, Tuning, even_part, spans};
use crate::Result;
use crate::kernel::layout::Layout;
use crate::kernel::memory::Buffer;
use crate::kernel::simd::Simd;
use crate::kernel::{Block, BlockMut, Op, Packing, Thresholds, packing_for};

/// The most bits in a square block. The scratch is at most four and a half of them.
const BLOCK_BITS: usize = 16 << 20;

pub struct Planes<S> {
    digits: Digits<S>,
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

/// The digit, if the coefficients choose exactly one.
fn single(coefficients: &[u64]) -> Option<usize> {
    let first = coefficients.iter().position(|&c| c != 0)?;
    (coefficients[first] == 1 && coefficients[first + 1..].iter().all(|&c| c == 0)).then_some(first)
}

impl<S: Simd> Planes<S> {
    pub fn new(
        simd: S,
        layout: &Arc<Layout>,
        prime: &Arc<Layout>,
        leaf: Arc<dyn Leaf>,
        thresholds: Thresholds,
    ) -> Self {
        let digits = Digits { simd, layout: layout.clone(), prime: prime.clone() };
        Self { digits, leaf, thresholds, parts: OnceLock::new() }
    }

    fn degree(&self) -> usize {
        self.digits.layout.scalars.ring.degree
    }

    fn parts(&self) -> (&[Term], &dyn Packing<u64>) {
        let Digits { layout, prime, .. } = &self.digits;
        let (terms, prime) = self.parts.get_or_init(|| {
            (formula(&layout.scalars), packing_for(&prime.scalars, S::BACKEND, self.thresholds))
        });
        (terms, &**prime)
    }

    /// The length of the blocks along a side of length `len`.
    fn side(&self, len: usize) -> usize {
        let Digits { layout, prime, .. } = &self.digits;
        let per_word = 1 << layout.shift().max(prime.shift());
        let unit = self.thresholds.pick(self.leaf.tuning().unit.max(per_word), per_word);
        let most = (BLOCK_BITS / (self.degree() << prime.lane_log)).isqrt().next_multiple_of(unit);
        even_part(len, self.thresholds.pick(most, unit.max(16)), unit)
    }

    /// The length of a side in a plane: whole words.
    fn padded(&self, len: usize) -> usize {
        self.digits.words(len) << self.digits.prime.shift()
    }

    fn room(&self, rows: usize, cols: usize) -> Result<Buffer<u64>> {
        Buffer::filled((self.degree() + 1) * rows * self.digits.words(cols), 0)
    }

    /// Splits a block; a right operand has its rows in the order of a left one's columns.
    fn split<'a>(&self, words: &'a mut [u64], block: Block<'_, u64>, is_right: bool) -> Stack<'a> {
        let (digits, m) = (&self.digits, block.rows());
        let (rows, stride) =
            (if is_right { self.padded(m) } else { m }, digits.words(block.cols()));
        for i in 0..rows {
            let source = if is_right { digits.source(i, digits.words(m)) } else { i };
            let row = if source < m { block.row(source) } else { &[] };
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
        spare[..len].fill(0);
        let planes = Block::new(planes, d, len << stack.shift, len, stack.shift);
        prime.add_combination(&mut spare[..len], &coefficients, planes);
        stack.plane(d)
    }

    /// Adds `weight` times a product to the planes of `c`.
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
        c.words[d * len..][..len].fill(0);
        product(c.plane_mut(d))?;
        let (planes, spare) = c.words.split_at_mut(d * len);
        for (plane, factor) in planes.chunks_exact_mut(len).zip(weight) {
            match factor {
                1 => prime.apply(plane, Op::Add, &spare[..len]),
                _ => prime.add_multiple(plane, factor, &spare[..len]),
            }
        }
        Ok(())
    }

    /// Runs over the blocks of `c += a * b`. For the block of `b` in a given row and column of
    /// blocks, `add_terms` adds to the planes of `c` its product with those of `a`.
    fn by_blocks(
        &self,
        mut c: BlockMut<'_, u64>,
        a: Block<'_, u64>,
        width: usize,
        mut add_terms: impl FnMut(&mut Stack<'_>, &mut Stack<'_>, (usize, usize)) -> Result<()>,
    ) -> Result<()> {
        let (m, k, n) = (a.rows(), a.cols(), c.cols());
        let (height, depth) = (self.side(m).min(m), self.side(k));
        let mut left = self.room(height, depth.min(k))?;
        let mut result = self.room(height, width.min(n))?;
        for (j, cols) in spans(n, width).enumerate() {
            for rows in spans(m, height) {
                let mut c = c.as_mut().part(rows.clone(), cols.clone());
                let mut sums = self.split(&mut result, c.as_ref(), false);
                for (i, inner) in spans(k, depth).enumerate() {
                    let mut a = self.split(&mut left, a.part(rows.clone(), inner), false);
                    add_terms(&mut sums, &mut a, (i, j))?;
                }
                for i in 0..c.rows() {
                    let planes = &sums.words[i * sums.stride..];
                    self.digits.join(c.row_mut(i), planes, sums.len(), sums.stride);
                }
            }
        }
        Ok(())
    }
}

impl<S: Simd> Leaf for Planes<S> {
    fn tuning(&self) -> Tuning {
        let (prime, d) = (self.leaf.tuning(), self.degree());
        let layout = &self.digits.layout;
        // Row operations have no vector code for wider lanes or for lanes without digits.
        let has_fast_rows = layout.digit_bits.is_some() && layout.lane_bits() <= 16;
        Tuning {
            least: if has_fast_rows { (2 * prime.least).max(6 * d.min(8)) } else { 4 },
            strassen_from: prime.strassen_from.min(self.side(1 << 30) * 3 / 2),
            rate: prime.rate / (d as f64).powf(1.6),
            unit: prime.unit.max(1 << layout.shift()),
        }
    }

    fn mul_add(&self, c: BlockMut<'_, u64>, a: Block<'_, u64>, b: Block<'_, u64>) -> Result<()> {
        let (k, n) = (b.rows(), b.cols());
        let (depth, width) = (self.side(k), self.side(n));
        let mut right = self.room(self.padded(depth.min(k)), width.min(n))?;
        self.by_blocks(c, a, width, |c, a, (i, j)| {
            let b = b.part(i * depth..k.min((i + 1) * depth), j * width..n.min((j + 1) * width));
            let mut b = self.split(&mut right, b, true);
            self.parts().0.iter().try_for_each(|term| {
                let (a, b) = (self.combine(a, &term.form), self.combine(&mut b, &term.form));
                self.add_term(c, &term.weight, |c| self.leaf.mul_add(c, a, b))
            })
        })
    }

    fn prepare(self: Arc<Self>, b: Block<'_, u64>) -> Result<Option<Box<dyn Panels>>> {
        let (k, n, terms) = (b.rows(), b.cols(), self.parts().0);
        let bits = (k * n * terms.len()) << self.digits.prime.lane_log;
        if bits > (2 * 64 * k * b.words()).max(4 * BLOCK_BITS) {
            // It would take more than twice the matrix.
            return Ok(None);
        }
        let (depth, width) = (self.side(k), self.side(n));
        let mut right = self.room(self.padded(depth.min(k)), width.min(n))?;
        let mut operands = Vec::new();
        for (rows, cols) in
            spans(n, width).flat_map(|j| spans(k, depth).map(move |i| (i, j.clone())))
        {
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
        Ok(Some(Box::new(Operands { planes: self, operands, width })))
    }
}

enum Operand {
    Repacked(Box<dyn Panels>),
    Plain(Buffer<u64>),
}

/// The right operand of each term, for each block, strip after strip.
struct Operands<S> {
    planes: Arc<Planes<S>>,
    operands: Vec<Operand>,
    width: usize,
}

impl<S: Simd> Panels for Operands<S> {
    fn width(&self) -> usize {
        self.width
    }

    fn mul_add(&self, c: BlockMut<'_, u64>, a: Block<'_, u64>, first: usize) -> Result<()> {
        let (planes, terms) = (&self.planes, self.planes.parts().0);
        let down = a.cols().div_ceil(planes.side(a.cols()));
        planes.by_blocks(c, a, self.width, |c, a, (i, j)| {
            let operands = &self.operands[((first / self.width + j) * down + i) * terms.len()..];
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
