//! A sparse form as an operator, and the values of polynomials in it.
//!
//! All rows here are in the coordinates of the form, so that a row has one polynomial for each chain.

use std::ops::Range;

use super::{Chains, SparseForm};
use crate::field::FieldExt;
use crate::kernel::{Block, BlockMut, Columns};
use crate::operator::BlockOperator;
use crate::{Field, Matrix, Options, Poly, Result};

/// The part of an image that does not depend on the tails: each chain's entries move up by one.
pub(super) struct Shift {
    pub dimension: usize,
    /// The last position of each chain.
    lasts: Columns,
    /// The first position of each chain.
    firsts: Columns,
}

impl Shift {
    /// For chains at these positions, in rows like those of `tails`.
    pub(super) fn new<F: Field>(tails: &Matrix<F>, chains: Vec<Range<usize>>) -> Self {
        Self {
            dimension: chains.last().map_or(0, |chain| chain.end),
            lasts: tails.columns(chains.iter().map(|chain| chain.end - 1).collect()),
            firsts: tails.columns(chains.iter().map(|chain| chain.start).collect()),
        }
    }

    /// Overwrites the chains' columns of `target` with the shifted rows. Returns the entries that
    /// left the ends of the chains, of which there must be at least one.
    pub(super) fn apply<F: Field>(
        &self,
        field: &F,
        mut target: BlockMut<'_, F::Elem>,
        rows: Block<'_, F::Elem>,
    ) -> Result<Matrix<F>> {
        field.kernel().copy_columns(target.as_mut(), 1, rows, 0, self.dimension - 1);
        field.kernel().clear_columns(target, &self.firsts);
        Matrix::gathered(field, rows, &self.lasts)
    }
}

/// A sparse form, restricted to the span of its first few chains, which is an invariant subspace.
///
/// The image of a row is the row shifted by one position. The entry that leaves the end of a chain
/// comes back as that multiple of the chain's tail.
pub(crate) struct Action<'a, F: Field> {
    form: &'a SparseForm<F>,
    chains: usize,
    shift: Shift,
}

impl<F: Field> SparseForm<F> {
    /// The form as an operator on the whole space.
    pub(crate) fn action(&self) -> Action<'_, F> {
        self.leading_action(self.chains())
    }

    /// The form as an operator on the span of its first so many chains.
    pub(crate) fn leading_action(&self, chains: usize) -> Action<'_, F> {
        let ranges = (0..chains).map(|chain| self.range(chain)).collect();
        Action { form: self, chains, shift: Shift::new(self.tails(), ranges) }
    }
}

impl<F: Field> BlockOperator<F> for Action<'_, F> {
    fn field(&self) -> &F {
        self.form.field()
    }

    fn dimension(&self) -> usize {
        self.shift.dimension
    }

    fn write_images(&self, target: BlockMut<'_, F::Elem>, rows: Block<'_, F::Elem>) -> Result<()> {
        self.overwrite_images(target, rows)
    }
}

/// An image costs one row operation for each chain. The shift and the copies that go with it cost
/// about as much as so many further chains.
const OVERHEAD: usize = 256;

impl<F: Field> Action<'_, F> {
    /// Overwrites the subspace's columns of `target` with the images of those of `rows`. Unlike
    /// [`BlockOperator::write_images`], this allows longer rows and a target that is not zero.
    fn overwrite_images(
        &self,
        mut target: BlockMut<'_, F::Elem>,
        rows: Block<'_, F::Elem>,
    ) -> Result<()> {
        if self.chains == 0 {
            return Ok(());
        }
        let (field, kernel) = (self.form.field(), self.form.field().kernel());
        let overflow = self.shift.apply(field, target.as_mut(), rows)?;
        let (live, stripes) = (kernel.support(overflow.block()), &self.form.stripes);
        if live.is_empty() {
            return Ok(());
        }
        // Tails are zero past their chain, so whole words can be taken on both sides.
        let cols = stripes.count(self.dimension()).next_multiple_of(kernel.per_word());
        let tails =
            self.form.tails().block().leading_cols(cols).widened(cols).row_range(live.clone());
        stripes.add_by_slabs(field, target, self.dimension(), |slab| {
            kernel.mul_add(
                slab.leading_cols(cols).widened(cols),
                overflow.block().col_range(live),
                tails,
            )
        })
    }

    /// [`overwrite_images`](Self::overwrite_images) for one row.
    pub(super) fn overwrite_image(&self, target: &mut [F::Elem], row: &[F::Elem]) -> Result<()> {
        let kernel = self.form.field().kernel();
        let (words, shift) = (kernel.words(self.dimension()), kernel.shift());
        let row = Block::new(row, 1, words << shift, words, shift);
        self.overwrite_images(BlockMut::new(target, 1, words << shift, words, shift), row)
    }

    /// `rows * f(S)`, where `S` is the form on the subspace. This is Horner's rule on the rows,
    /// unless they are so many that making the matrix `f(S)` and multiplying by it costs less.
    pub(crate) fn evaluate(
        &self,
        f: &Poly<F>,
        rows: &Matrix<F>,
        options: &Options,
    ) -> Result<Matrix<F>> {
        let (m, n, image) = (rows.rows(), self.dimension(), self.chains + OVERHEAD);
        let by_matrix = m * n + (n + f.deg() * self.chains) * image;
        let by_matrix = self.form.field().kernel().thresholds().pick(by_matrix, 3 * image);
        let stripes = &self.form.stripes;
        let has_room =
            !self.form.saves_memory && self.chains <= stripes.band(self.form.dimension());
        if (m * f.deg()).saturating_mul(image) > by_matrix && has_room {
            return stripes
                .whole(rows.mul_with(&self.matrix_of(f, options)?, &options.silent())?, 0..n);
        }
        self.horner(f, rows, options)
    }

    /// `rows * f(S)`, with one image of all rows for each degree of `f`.
    fn horner(&self, f: &Poly<F>, rows: &Matrix<F>, options: &Options) -> Result<Matrix<F>> {
        let mut sum = rows.scaled(f.coefficient(f.deg()))?;
        let mut next = Matrix::zeros(rows.field(), rows.rows(), rows.cols())?;
        for power in (0..f.deg()).rev() {
            options.check()?;
            self.overwrite_images(next.block_mut(), sum.block())?;
            next.add_multiple(f.coefficient(power), rows)?;
            std::mem::swap(&mut sum, &mut next);
        }
        Ok(sum)
    }

    /// A slab of `f(S)` as a dense matrix. Horner's rule is needed only for the first row of each chain:
    /// since `f(S)` commutes with `S`, each further row is the image of the one before.
    pub(crate) fn matrix_of(&self, f: &Poly<F>, options: &Options) -> Result<Matrix<F>> {
        let firsts = self.horner(f, &self.form.generators(0..self.chains)?, options)?;
        let lengths: Vec<usize> =
            (0..self.chains).map(|chain| self.form.range(chain).len()).collect();
        self.chains_from(firsts, &lengths, options)
    }

    /// For each row `v` of `heads` in turn, the given number of rows `v, v S, v S^2, ...`, as a slab.
    pub(crate) fn chains_from(
        &self,
        heads: Matrix<F>,
        lengths: &[usize],
        options: &Options,
    ) -> Result<Matrix<F>> {
        let chains = Chains { heads, lengths: lengths.to_vec() };
        chains.into_slab(self, &self.form.stripes, "spinning", &options.silent())
    }
}
