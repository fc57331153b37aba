//! Matrices that are known only through their products with vectors.

use super::BlockOperator;
use crate::kernel::{Block, BlockMut};
use crate::{Field, Gf, Result, Vector};

/// A square matrix `A` as a black box, for
/// [`FrobeniusForm::of_operator`](crate::forms::FrobeniusForm::of_operator).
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

/// A caller's operator or its transpose, as a [`BlockOperator`]. It is given one row at a time, and
/// the field and the length of each image are checked.
pub(crate) struct BlackBox<'a, F: Field> {
    operator: &'a dyn Operator<F>,
    is_transposed: bool,
}

impl<'a, F: Field> BlackBox<'a, F> {
    /// The operator, and then its transpose.
    pub fn with_transpose(operator: &'a dyn Operator<F>) -> [Self; 2] {
        [false, true].map(|is_transposed| Self { operator, is_transposed })
    }
}

impl<F: Field> BlockOperator<F> for BlackBox<'_, F> {
    fn field(&self) -> &F {
        self.operator.field()
    }

    fn dimension(&self) -> usize {
        self.operator.dimension()
    }

    fn write_images(
        &self,
        mut target: BlockMut<'_, F::Elem>,
        rows: Block<'_, F::Elem>,
    ) -> Result<()> {
        for i in 0..rows.rows() {
            let v = Vector::from_words(self.field(), rows.cols(), rows.row(i).to_vec());
            target.row_mut(i).clone_from_slice(self.image(&v)?.words());
        }
        Ok(())
    }

    fn image(&self, v: &Vector<F>) -> Result<Vector<F>> {
        let image = match self.is_transposed {
            true => self.operator.apply_transpose(v)?,
            false => self.operator.apply(v)?,
        };
        image.check_fits(v.field(), v.len())?;
        Ok(image)
    }
}
