//! Images under a sparse form, and under polynomials in it.

use super::{Chains, SparseForm};
use crate::echelon::support;
use crate::field::FieldExt;
use crate::kernel::{Block, BlockMut, Columns};
use crate::operator::BlockOperator;
use crate::{Field, Matrix, Options, Poly, Result};

/// The action on the invariant subspace of the first few chains. An image costs a shift, and one
/// row operation for each chain.
pub(crate) struct Action<'a, F: Field> {
    form: &'a SparseForm<F>,
    chains: usize,
    dimension: usize,
    /// The last position of each chain.
    lasts: Columns,
    /// The first position of each chain.
    firsts: Columns,
}

impl<F: Field> SparseForm<F> {
    /// The form as an operator on the whole space.
    pub(crate) fn action(&self) -> Action<'_, F> {
        self.leading_action(self.chains())
    }

    /// The form as an operator on the span of its first so many chains.
    pub(crate) fn leading_action(&self, chains: usize) -> Action<'_, F> {
        let ranges = || (0..chains).map(|chain| self.range(chain));
        Action {
            form: self,
            chains,
            dimension: ranges().next_back().map_or(0, |range| range.end),
            lasts: self.tails().columns(ranges().map(|range| range.end - 1).collect()),
            firsts: self.tails().columns(ranges().map(|range| range.start).collect()),
        }
    }
}

impl<F: Field> BlockOperator<F> for Action<'_, F> {
    fn field(&self) -> &F {
        self.form.field()
    }

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn write_images(&self, target: BlockMut<'_, F::Elem>, rows: Block<'_, F::Elem>) -> Result<()> {
        self.overwrite_images(target, rows)
    }
}

/// What an image costs besides its product, in chains.
const OVERHEAD: usize = 256;

impl<F: Field> Action<'_, F> {
    /// Overwrites the subspace's columns of `target` with the images of those of `rows`.
    fn overwrite_images(
        &self,
        mut target: BlockMut<'_, F::Elem>,
        rows: Block<'_, F::Elem>,
    ) -> Result<()> {
        if self.chains == 0 {
            return Ok(());
        }
        let (field, kernel) = (self.form.field(), self.form.field().kernel());
        kernel.copy_columns(target.as_mut(), 1, rows, 0, self.dimension - 1);
        kernel.clear_columns(target.as_mut(), &self.firsts);
        let overflow = Matrix::gathered(field, rows, &self.lasts)?;
        let live = support(kernel, overflow.block());
        // Tails are zero past their chain, so whole words can be taken on both sides.
        let cols = self.dimension.next_multiple_of(kernel.per_word());
        let tails =
            self.form.tails().block().leading_cols(cols).widened(cols).row_range(live.clone());
        kernel.mul_add(
            target.leading_cols(cols).widened(cols),
            overflow.block().col_range(live),
            tails,
        )
    }

    /// [`overwrite_images`](Self::overwrite_images) for one row.
    pub(super) fn overwrite_image(&self, target: &mut [F::Elem], row: &[F::Elem]) -> Result<()> {
        let kernel = self.form.field().kernel();
        let (words, shift) = (kernel.words(self.dimension), kernel.shift());
        let row = Block::new(row, 1, words << shift, words, shift);
        self.overwrite_images(BlockMut::new(target, 1, words << shift, words, shift), row)
    }

    /// The images of such rows under `f` of the form.
    pub(crate) fn evaluate(
        &self,
        f: &Poly<F>,
        rows: &Matrix<F>,
        options: &Options,
    ) -> Result<Matrix<F>> {
        let (m, n, image) = (rows.rows(), self.dimension, self.chains + OVERHEAD);
        let by_matrix = m * n + (n + f.deg() * self.chains) * image;
        if (m * f.deg()).saturating_mul(image)
            > self.form.field().kernel().thresholds().pick(by_matrix, 3 * image)
        {
            return rows.mul_with(&self.matrix_of(f, options)?, &options.silent());
        }
        self.horner(f, rows, options)
    }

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

    /// `f` of the form, as a dense matrix. It commutes with the form, so the images of the chains'
    /// first vectors give the other rows.
    pub(crate) fn matrix_of(&self, f: &Poly<F>, options: &Options) -> Result<Matrix<F>> {
        let firsts = self.horner(f, &self.form.generators(0..self.chains)?, options)?;
        let lengths: Vec<usize> =
            (0..self.chains).map(|chain| self.form.range(chain).len()).collect();
        self.chains_from(firsts, &lengths, options)
    }

    /// For each row `v` in turn, the given number of rows `v, v x, v x^2, ...`.
    pub(crate) fn chains_from(
        &self,
        heads: Matrix<F>,
        lengths: &[usize],
        options: &Options,
    ) -> Result<Matrix<F>> {
        Chains { heads, lengths: lengths.to_vec() }.into_rows(self, "spinning", &options.silent())
    }
}
