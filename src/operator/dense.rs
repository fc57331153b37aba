//! Dense matrices as operators. The caller must have checked that they are square.

use super::BlockOperator;
use crate::kernel::{Block, BlockMut};
use crate::{Field, Matrix, PreparedMatrix, Result, Vector};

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
        Ok(Box::new(self.prepare()?))
    }

    fn prepared_bytes(&self) -> u128 {
        self.rows() as u128 * self.block().words() as u128 * size_of::<F::Elem>() as u128
    }

    fn image(&self, v: &Vector<F>) -> Result<Vector<F>> {
        v * self
    }
}

impl<F: Field> BlockOperator<F> for PreparedMatrix<F> {
    fn field(&self) -> &F {
        PreparedMatrix::field(self)
    }

    fn dimension(&self) -> usize {
        debug_assert_eq!(self.rows(), self.cols());
        self.rows()
    }

    fn write_images(&self, target: BlockMut<'_, F::Elem>, rows: Block<'_, F::Elem>) -> Result<()> {
        self.mul_add(target, rows)
    }
}
