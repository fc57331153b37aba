//! Sums, multiples and products of matrices.

use super::Matrix;
use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::{Block, Op, in_pool};
use crate::{Field, Options, Result};

/// Fails unless `left` and `right`, given as rows and columns, can be multiplied.
pub(crate) fn check_product((m, k): (usize, usize), (l, n): (usize, usize)) -> Result<()> {
    ensure!(k == l, Shape, "cannot multiply a {m}x{k} matrix by a {l}x{n} matrix");
    Ok(())
}

/// The same for a sum.
pub(crate) fn check_sum((m, n): (usize, usize), (k, l): (usize, usize)) -> Result<()> {
    ensure!((m, n) == (k, l), Shape, "cannot add a {m}x{n} matrix and a {k}x{l} matrix");
    Ok(())
}

/// Fails unless there are as many rows as columns.
#[inline]
pub(crate) fn check_square(rows: usize, cols: usize) -> Result<()> {
    ensure!(rows == cols, Shape, "the matrix must be square, but is {rows}x{cols}");
    Ok(())
}

impl<F: Field> Matrix<F> {
    /// `self + other`. Fails if the sizes or the fields differ.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.combined(Op::Add, other)
    }

    /// `self - other`. Fails if the sizes or the fields differ.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.combined(Op::Sub, other)
    }

    /// `self * other`. Fails if the sizes do not fit or the fields differ.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.mul_with(other, &Options::new())
    }

    /// [`try_mul`](Self::try_mul), with progress and cancellation.
    pub fn mul_with(&self, other: &Self, options: &Options) -> Result<Self> {
        self.field().check_same(other.field())?;
        check_product((self.rows(), self.cols()), (other.rows(), other.cols()))?;
        in_pool(self.rows().saturating_mul(other.block().words()), || {
            let mut product = Self::zeros(self.field(), self.rows(), other.cols())?;
            self.kernel().mul_add_with(
                product.block_mut(),
                self.block(),
                other.block(),
                options,
            )?;
            Ok(product)
        })
    }

    /// The matrix times a scalar.
    pub fn scaled(&self, factor: F::Elem) -> Result<Self> {
        self.field().check_element(&factor)?;
        let mut result = self.try_clone()?;
        result.scale(&factor);
        Ok(result)
    }

    /// Like `-&self`, but a lack of memory is an error.
    pub fn try_neg(&self) -> Result<Self> {
        Ok(-self.try_clone()?)
    }

    /// `self += factor * other`, in place.
    pub fn add_multiple(&mut self, factor: F::Elem, other: &Self) -> Result<()> {
        self.check_same_shape(other)?;
        self.field().check_element(&factor)?;
        self.field.kernel().add_multiple(&mut self.words, &factor, &other.words);
        Ok(())
    }

    /// The sum of the diagonal of a square matrix.
    pub fn trace(&self) -> Result<F::Elem> {
        let field = self.field();
        Ok((0..self.dimension()?).fold(field.zero(), |sum, i| field.add(&sum, &self.at(i, i))))
    }

    /// The product of two blocks.
    pub(crate) fn product(field: &F, a: Block<'_, F::Elem>, b: Block<'_, F::Elem>) -> Result<Self> {
        let mut product = Self::zeros(field, a.rows(), b.cols())?;
        field.kernel().mul_add(product.block_mut(), a, b)?;
        Ok(product)
    }

    pub(crate) fn scale(&mut self, factor: &F::Elem) {
        self.field.kernel().scale(&mut self.words, factor);
    }

    pub(crate) fn negate(&mut self) {
        self.scale(&self.field.integer(-1));
    }

    pub(crate) fn add_to_diagonal(&mut self, value: &F::Elem) {
        for i in 0..self.rows().min(self.cols()) {
            self.put(i, i, &self.field().add(&self.at(i, i), value));
        }
    }

    /// The sum or difference.
    fn combined(&self, op: Op, other: &Self) -> Result<Self> {
        self.check_same_shape(other)?;
        let mut result = self.try_clone()?;
        self.kernel().apply(&mut result.words, op, &other.words);
        Ok(result)
    }

    fn check_same_shape(&self, other: &Self) -> Result<()> {
        check_sum((self.rows(), self.cols()), (other.rows(), other.cols()))?;
        self.field().check_same(other.field())
    }

    /// Adds `a b`, with cancellation. The shapes must fit.
    pub(crate) fn add_product_with(&mut self, a: &Self, b: &Self, options: &Options) -> Result<()> {
        a.kernel().mul_add_with(self.block_mut(), a.block(), b.block(), options)
    }
}
