//! Matrices that are known only through their products with vectors.

use crate::{Field, Gf, Matrix, Result, Vector};

/// A square matrix `A` as a black box, for [`FrobeniusForm::of_operator`](super::FrobeniusForm::of_operator).
///
/// Both products must be linear, and belong to the same matrix. [`SparseMatrix`](super::SparseMatrix)
/// is one implementation; here is another:
///
/// ```
/// use gfmat::forms::{FrobeniusForm, Operator};
/// use gfmat::{Gf, Result, Vector};
///
/// /// Reverses a vector of length 5. The matrix is symmetric.
/// struct Reversal(Gf);
///
/// impl Operator for Reversal {
///     fn field(&self) -> &Gf {
///         &self.0
///     }
///     fn dimension(&self) -> usize {
///         5
///     }
///     fn apply(&self, v: &Vector) -> Result<Vector> {
///         Vector::new(&self.0, &v.to_vec().into_iter().rev().collect::<Vec<_>>())
///     }
///     fn apply_transpose(&self, v: &Vector) -> Result<Vector> {
///         self.apply(v)
///     }
/// }
///
/// let form = FrobeniusForm::of_operator(&Reversal(Gf::new(3)?))?;
/// assert_eq!(form.invariant_factors().len(), 3);
/// # Ok::<(), gfmat::Error>(())
/// ```
pub trait Operator<F: Field = Gf> {
    /// The field of the entries.
    fn field(&self) -> &F;

    /// The number of rows, and of columns.
    fn dimension(&self) -> usize;

    /// `v A`.
    fn apply(&self, v: &Vector<F>) -> Result<Vector<F>>;

    /// `v` times the transpose of `A`.
    fn apply_transpose(&self, v: &Vector<F>) -> Result<Vector<F>>;
}

/// A dense matrix, with its transpose at hand.
pub(super) struct Dense<'a, F: Field> {
    matrix: &'a Matrix<F>,
    transpose: Matrix<F>,
}

impl<'a, F: Field> Dense<'a, F> {
    pub fn new(matrix: &'a Matrix<F>) -> Result<Self> {
        matrix.dimension()?;
        Ok(Self { matrix, transpose: matrix.transpose()? })
    }
}

impl<F: Field> Operator<F> for Dense<'_, F> {
    fn field(&self) -> &F {
        self.matrix.field()
    }

    fn dimension(&self) -> usize {
        self.matrix.rows()
    }

    fn apply(&self, v: &Vector<F>) -> Result<Vector<F>> {
        v * self.matrix
    }

    fn apply_transpose(&self, v: &Vector<F>) -> Result<Vector<F>> {
        v * &self.transpose
    }
}
