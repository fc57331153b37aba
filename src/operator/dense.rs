//! Dense matrices as operators. The caller must have checked that they are square.

use super::{BlockOperator, SparseMatrix};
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
        if let Some(sparse) = SparseMatrix::if_faster(self)? {
            return Ok(Box::new(sparse));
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
