//! Dense matrices as operators. The caller must have checked that they are square.

use super::{BlockOperator, SparseMatrix, nonzero_entries};
use crate::kernel::{Block, BlockMut, Prepared};
use crate::{Field, Matrix, Result, Vector};

impl<F: Field> BlockOperator<F> for Matrix<F> {
    fn field(&self) -> &F {
        Matrix::field(self)
    }

    fn dimension(&self) -> usize {
        debug_assert!(self.is_square());
        self.rows()
    }

    fn write_images(&self, target: BlockMut<'_, F::Elem>, rows: Block<'_, F::Elem>) -> Result<()> {
        self.kernel().mul_add(target, rows, self.block())
    }

    fn prepared(&self) -> Result<Box<dyn BlockOperator<F> + '_>> {
        // An entry of a sparse matrix costs about as much as a few words of a dense one. A dense matrix shows
        // itself within its first rows.
        let (n, kernel) = (self.rows(), self.kernel());
        let most = n * kernel.thresholds().pick(kernel.words(n) / 16, 2.min(n / 4));
        let is_sparse = |rows: usize| {
            nonzero_entries(self).take_while(|entry| entry.0 < rows).nth(most * rows / n).is_none()
        };
        if most > 0 && is_sparse(n.min(8)) && is_sparse(n) {
            return Ok(Box::new(SparseMatrix::from_matrix(self)?));
        }
        Ok(Box::new(PreparedSquare(RightOperand::new(self)?)))
    }

    fn image(&self, v: &Vector<F>) -> Result<Vector<F>> {
        v * self
    }
}

/// A matrix that is the right operand of many products, with a repacked copy where that helps.
/// It need not be square.
pub(crate) struct RightOperand<'a, F: Field> {
    pub(crate) matrix: &'a Matrix<F>,
    repacked: Option<Box<dyn Prepared<F::Elem>>>,
}

impl<'a, F: Field> RightOperand<'a, F> {
    pub(crate) fn new(matrix: &'a Matrix<F>) -> Result<Self> {
        Ok(Self { matrix, repacked: matrix.kernel().prepare(matrix.block())? })
    }

    /// Without the copy.
    pub(crate) fn plain(matrix: &'a Matrix<F>) -> Self {
        Self { matrix, repacked: None }
    }

    /// `target += rows * matrix`.
    pub(crate) fn mul_add(
        &self,
        target: BlockMut<'_, F::Elem>,
        rows: Block<'_, F::Elem>,
    ) -> Result<()> {
        match self.repacked.as_ref().filter(|repacked| repacked.suits(rows.rows())) {
            Some(repacked) => repacked.mul_add(target, rows),
            None => self.matrix.kernel().mul_add(target, rows, self.matrix.block()),
        }
    }
}

/// A square matrix that is ready for many products.
struct PreparedSquare<'a, F: Field>(RightOperand<'a, F>);

impl<F: Field> BlockOperator<F> for PreparedSquare<'_, F> {
    fn field(&self) -> &F {
        self.0.matrix.field()
    }

    fn dimension(&self) -> usize {
        self.0.matrix.rows()
    }

    fn write_images(&self, target: BlockMut<'_, F::Elem>, rows: Block<'_, F::Elem>) -> Result<()> {
        self.0.mul_add(target, rows)
    }
}
