//! The invariant factors of a sparse form, and generators of its cyclic summands.
//!
//! The tails are a triangular matrix over F\[x\], and this is its Smith form. The chains are taken in
//! turn, and those that are finished are kept as a direct sum of cyclic modules. The next chain's
//! first vector `e` satisfies `f e = t`, where `f` is its relative order and `t` lies in that sum.
//! If `f` divides `t`, then `e - t / f` generates a further direct summand. A run of chains with the
//! same `f` is split off in this way by one division and one product.
//!
//! For a random chain the division leaves a remainder only by bad luck, which tends to happen a few
//! times wherever the invariant factor changes. An [`Extension`] then recomputes the last few
//! summands. On a banded matrix that is Storjohann's algorithm, since each stage then rewrites only
//! the next few tails.

mod banded;
mod combination;
mod division;
mod extension;
mod step;

use std::ops::Range;

use super::companion::{degrees, read_polys};
use super::divisibility::divides;
use crate::krylov::SparseForm;
use crate::ranges::ranges;
use crate::{Field, Matrix, Options, Poly, Result};
pub(super) use banded::banded_summands;
use division::Division;
use extension::Extension;
use step::{Direction, Step};

/// Cyclic submodules whose direct sum is the whole space.
pub(super) struct Summands<F: Field> {
    /// The invariant factors, each dividing the next.
    pub orders: Vec<Poly<F>>,
    /// A generator for each.
    pub generators: Matrix<F>,
}

/// The invariant factors, each dividing the next.
pub(super) fn invariant_factors<F: Field>(
    form: &SparseForm<F>,
    options: &Options,
) -> Result<Vec<Poly<F>>> {
    Smith::run(form, &mut drop, options)
}

/// The summands, in the coordinates of the form.
pub(super) fn summands<F: Field>(form: &SparseForm<F>, options: &Options) -> Result<Summands<F>> {
    let mut steps = Vec::new();
    let orders = Smith::run(form, &mut |step| steps.push(step), options)?;
    undo(form, orders, steps, options)
}

/// Takes the summands' generators back through the steps, to the coordinates of the form.
fn undo<F: Field>(
    form: &SparseForm<F>,
    orders: Vec<Poly<F>>,
    mut steps: Vec<Step<F>>,
    options: &Options,
) -> Result<Summands<F>> {
    let mut generators = Matrix::zeros(form.field(), orders.len(), form.dimension())?;
    for (i, block) in ranges(orders.iter().rev().map(Poly::deg)).into_iter().enumerate() {
        generators.put(i, block.start, &form.field().one());
    }
    let total = steps.len();
    while let Some(step) = steps.pop() {
        options.step("generators", total - steps.len() - 1, total)?;
        step.apply(&mut generators, 0, Direction::Backward, options)?;
    }
    for i in 0..orders.len() / 2 {
        generators.block_mut().swap_rows(i, orders.len() - 1 - i);
    }
    Ok(Summands { orders, generators })
}

/// The Smith form while it is being computed.
struct Smith<'a, F: Field> {
    form: &'a SparseForm<F>,
    /// The orders of the summands so far, each a multiple of the next.
    orders: Vec<Poly<F>>,
    /// The tails, in which the summands have taken the place of the finished chains.
    tails: Matrix<F>,
    record: &'a mut dyn FnMut(Step<F>),
    options: &'a Options,
}

impl<'a, F: Field> Smith<'a, F> {
    /// The invariant factors, each dividing the next. `record` receives each change of coordinates.
    fn run(
        form: &'a SparseForm<F>,
        record: &'a mut dyn FnMut(Step<F>),
        options: &'a Options,
    ) -> Result<Vec<Poly<F>>> {
        let tails = form.tails().resized(form.chains(), form.dimension())?;
        let mut smith = Self { form, orders: Vec::new(), tails, record, options };
        let mut chain = 0;
        while chain < form.chains() {
            options.step("splitting", chain, form.chains())?;
            chain = smith.advance(chain)?;
        }
        smith.orders.reverse();
        Ok(smith.orders)
    }

    /// Finishes this chain, and as many of the following ones as split off along with it. Returns
    /// the first chain that is not finished.
    fn advance(&mut self, chain: usize) -> Result<usize> {
        let f = self.form.relative_order(chain);
        let mut blocks = ranges(degrees(&self.orders[..self.multiples_of(&f, self.orders.len())?]));
        let fits = blocks.len() == self.orders.len();
        let end = if fits { self.end_of_run(chain, &f) } else { chain + 1 };
        let width = |blocks: &[Range<usize>]| blocks.last().map_or(0, |block| block.end);
        let tails = self.tails.cut(chain..end, 0..width(&blocks))?;
        let division = Division::new(tails, &blocks, &f, self.options)?;
        // The chains before the first remainder split off. If the very first has one, its tail can
        // still be cleared in the blocks before that remainder.
        let count = match division.first_remainder {
            None => end - chain,
            Some((0, block)) => {
                blocks.truncate(block);
                1
            }
            Some((row, _)) => row,
        };
        let quotients = division.quotients(count, width(&blocks))?;
        drop(division);
        if !quotients.is_zero() {
            let start = self.form.range(chain).start;
            let columns = start..start + count * f.deg();
            self.take(Step::Split { columns, quotients }, chain + count)?;
        }
        match blocks.len() == self.orders.len() {
            true => self.orders.extend(std::iter::repeat_n(f, count)),
            false => self.extend(chain, &f, blocks.len())?,
        }
        Ok(chain + count)
    }

    /// Merges a chain with the summands from `first` on. Its tail is zero in those before.
    fn extend(&mut self, chain: usize, f: &Poly<F>, first: usize) -> Result<()> {
        let start = |first: usize| degrees(&self.orders[..first]).iter().sum();
        let mut tail = read_polys(self.tails.words(chain), start(first), &self.orders[first..]);
        let mut extension = Extension::new(&self.orders[first..], tail.clone(), f, self.options)?;
        // The largest new order may have outgrown some summands that stand before it.
        let kept = self.multiples_of(&extension.new[0], first)?;
        if kept < first {
            tail.splice(0..0, std::iter::repeat_n(Poly::zero(f.field()), first - kept));
            extension = Extension::new(&self.orders[kept..], tail, f, self.options)?;
        }
        let start = start(kept);
        self.orders.splice(kept.., extension.new.iter().cloned());
        self.take(Step::Extend { start, extension }, chain + 1)
    }

    /// Changes the coordinates of the tails from chain `next` on, and records the step.
    fn take(&mut self, step: Step<F>, next: usize) -> Result<()> {
        step.apply(&mut self.tails, next, Direction::Forward, self.options)?;
        (self.record)(step);
        Ok(())
    }

    /// How many of the first `count` orders are multiples of `f`.
    fn multiples_of(&self, f: &Poly<F>, mut count: usize) -> Result<usize> {
        while count > 0 && !divides(f, &self.orders[count - 1])? {
            count -= 1;
        }
        Ok(count)
    }

    /// The end of the run of chains from `chain` on that all have the relative order `f`, and whose
    /// tails are zero in the earlier chains of the run.
    fn end_of_run(&self, chain: usize, f: &Poly<F>) -> usize {
        let (form, start) = (self.form, self.form.range(chain).start);
        let belongs = |other: usize| {
            let between = form.range(other).start - start;
            form.relative_order(other) == *f
                && Poly::from_row(form.field(), self.tails.words(other), start, between).is_zero()
        };
        (chain + 1..form.chains()).find(|&other| !belongs(other)).unwrap_or(form.chains())
    }
}

/// The indices of the rows that are not zero.
pub(super) fn nonzero_rows<F: Field>(matrix: &Matrix<F>) -> impl Iterator<Item = usize> {
    (0..matrix.rows()).filter(|&i| matrix.kernel().first_nonzero(matrix.words(i)).is_some())
}
