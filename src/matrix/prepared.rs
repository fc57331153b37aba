//! A right operand that is repacked once for many products.

use std::fmt;
use std::ops::Mul;

use super::{Matrix, binary_operator};
use crate::kernel::{Block, BlockMut, Prepared};
use crate::{Field, Gf, Result};

/// A matrix in the layout that the product reads, from [`Matrix::prepare`]. It saves time when
/// many short blocks of rows are multiplied by the same matrix.
///
/// ```
/// use gfmat::{Gf, Matrix, Rng};
///
/// let (field, mut rng) = (Gf::new(2)?, Rng::new(1));
/// let a = Matrix::random(&field, 500, 500, &mut rng)?;
/// let rows = Matrix::random(&field, 64, 500, &mut rng)?;
/// assert_eq!((&rows * &a.prepare()?)?, (&rows * &a)?);
/// # Ok::<(), gfmat::Error>(())
/// ```
pub struct PreparedMatrix<F: Field = Gf> {
    field: F,
    rows: usize,
    cols: usize,
    form: Form<F>,
}

enum Form<F: Field> {
    Repacked(Box<dyn Prepared<F::Elem>>),
    /// A mere copy, where the kernel has no special layout for this matrix.
    Plain(Matrix<F>),
}

impl<F: Field> Matrix<F> {
    /// A copy of the matrix, repacked to be the right operand of many products.
    pub fn prepare(&self) -> Result<PreparedMatrix<F>> {
        let form = match self.kernel().prepare(self.block())? {
            Some(repacked) => Form::Repacked(repacked),
            None => Form::Plain(self.try_clone()?),
        };
        let (field, rows, cols) = (self.field().clone(), self.rows(), self.cols());
        Ok(PreparedMatrix { field, rows, cols, form })
    }

    /// `self * other`, for a right operand that was prepared. Fails if the sizes do not fit or the
    /// fields differ.
    pub fn try_mul_prepared(&self, other: &PreparedMatrix<F>) -> Result<Self> {
        let mut product = Self::zeros(self.field(), self.rows(), other.cols())?;
        product.view_mut(.., ..)?.add_prepared_product(self, other)?;
        Ok(product)
    }
}

impl<F: Field> PreparedMatrix<F> {
    /// The field of the entries.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// `c += a * self`.
    pub(crate) fn mul_add(&self, c: BlockMut<'_, F::Elem>, a: Block<'_, F::Elem>) -> Result<()> {
        match &self.form {
            Form::Repacked(b) => b.mul_add(c, a),
            Form::Plain(b) => b.kernel().mul_add(c, a, b.block()),
        }
    }
}

binary_operator!(Mul::mul(a: Matrix, b: PreparedMatrix) = a.try_mul_prepared(b));

impl<F: Field> fmt::Debug for PreparedMatrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "prepared {}x{} matrix over {:?}", self.rows, self.cols, self.field)
    }
}
