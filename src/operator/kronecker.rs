//! Kronecker products that are never formed.

use super::BlockOperator;
use crate::field::FieldExt;
use crate::kernel::{Block, BlockMut};
use crate::{Gf, Matrix, Result};

/// `A ⊗ B`, for square matrices over one field.
///
/// A vector is read row by row as a matrix `X`, with a row for each of `A` and a column for each of `B`. Its
/// image is `A^T X B`.
#[derive(Debug)]
pub(crate) struct Kronecker {
    pub factors: [Matrix; 2],
    left_transposed: Matrix,
}

impl Kronecker {
    pub fn new(left: Matrix, right: Matrix) -> Result<Self> {
        Ok(Self { left_transposed: left.transpose()?, factors: [left, right] })
    }

    pub fn to_matrix(&self) -> Result<Matrix> {
        kronecker_product(&self.factors[0], &self.factors[1])
    }
}

/// The dense Kronecker product of square matrices over one field.
pub(crate) fn kronecker_product(a: &Matrix, b: &Matrix) -> Result<Matrix> {
    let (m, n) = (a.rows(), b.rows());
    let mut product = Matrix::zeros(a.field(), m.saturating_mul(n), m.saturating_mul(n))?;
    for i in 0..m {
        for (k, factor) in (0..m).map(|k| (k, a.at(i, k))).filter(|entry| entry.1 != 0) {
            for j in 0..n {
                a.kernel().add_multiple_at(
                    product.words_mut(i * n + j),
                    k * n,
                    &factor,
                    b.words(j),
                );
            }
        }
    }
    Ok(product)
}

impl BlockOperator<Gf> for Kronecker {
    fn field(&self) -> &Gf {
        self.left_transposed.field()
    }

    fn dimension(&self) -> usize {
        self.factors[0].rows() * self.factors[1].rows()
    }

    fn write_images(&self, mut target: BlockMut<'_, u64>, rows: Block<'_, u64>) -> Result<()> {
        let (kernel, right) = (self.field().kernel(), self.factors[1].prepared()?);
        let (m, n) = (self.factors[0].rows(), right.dimension());
        let mut x = Matrix::zeros(self.field(), m, n)?;
        for row in 0..rows.rows() {
            (0..m).for_each(|i| kernel.copy(x.words_mut(i), 0, rows.row(row), i * n, n));
            let image = (&self.left_transposed * right.images(x.block())?)?;
            (0..m).for_each(|i| kernel.copy(target.row_mut(row), i * n, image.words(i), 0, n));
        }
        Ok(())
    }
}
