//! Linear maps that are known by what they do to a block of rows.
//!
//! Spinning and Eberly's algorithms for black boxes never read an entry of their matrix, so they are
//! written against [`BlockOperator`]. To give them another kind of matrix, implement its three required
//! methods in a file of this folder, and add the type to `tests.rs`.
//!
//! | Operator | File |
//! |---|---|
//! | A dense matrix, plain or prepared | `dense.rs` |
//! | A dense matrix that is dealt out to a team | `slab.rs` |
//! | [`SparseMatrix`] | `sparse.rs` |
//! | A permutation or a monomial matrix | `monomial.rs` |
//! | A Kronecker product | `kronecker.rs` |
//! | A caller's own [`Operator`], or its transpose | `black_box.rs` |
//! | A sparse form | `../krylov/action.rs` |
//! | A shifted form | `../krylov/shifted_form.rs` |

mod black_box;
mod dense;
mod kronecker;
mod monomial;
mod slab;
mod sparse;
#[cfg(test)]
mod tests;

pub(crate) use black_box::BlackBox;
pub use black_box::Operator;
pub(crate) use dense::RightOperand;
pub(crate) use kronecker::{Kronecker, kronecker_product};
pub(crate) use monomial::Monomial;
pub(crate) use slab::Slab;
pub use sparse::SparseMatrix;
pub(crate) use sparse::{nonzero_entries, sparse_pays};

use crate::field::FieldExt;
use crate::kernel::{Block, BlockMut};
use crate::{Field, Matrix, Result, Vector};

/// A square matrix `A` that can multiply a block of rows from the right.
///
/// The rows are packed in the way of the operator's field, and have as many entries as it has
/// dimensions. Callers see to that; the methods do not check it.
pub(crate) trait BlockOperator<F: Field> {
    /// The field of the entries.
    fn field(&self) -> &F;

    /// The number of rows of `A`, and of columns.
    fn dimension(&self) -> usize;

    /// Writes `rows * A` to `target`, which has the shape of `rows`. The target is zero on entry,
    /// so an implementation may add to it or overwrite it.
    fn write_images(&self, target: BlockMut<'_, F::Elem>, rows: Block<'_, F::Elem>) -> Result<()>;

    /// The same map, in the form that is fastest for many calls. An algorithm asks for it once,
    /// and drops it when it has finished. Most operators are in that form already.
    fn prepared(&self) -> Result<Box<dyn BlockOperator<F> + '_>> {
        Ok(Box::new(AlreadyPrepared(self)))
    }

    /// `rows * A`, as a new matrix.
    fn images(&self, rows: Block<'_, F::Elem>) -> Result<Matrix<F>> {
        debug_assert_eq!(rows.cols(), self.dimension());
        let mut images = Matrix::zeros(self.field(), rows.rows(), rows.cols())?;
        self.write_images(images.block_mut(), rows)?;
        Ok(images)
    }

    /// `v A`, for one vector.
    fn image(&self, v: &Vector<F>) -> Result<Vector<F>> {
        debug_assert_eq!(v.len(), self.dimension());
        let (n, words, shift) = (v.len(), v.words().len(), self.field().kernel().shift());
        let mut image = Vector::zeros(self.field(), n)?;
        let target = BlockMut::new(image.words_mut(), 1, n, words, shift);
        self.write_images(target, Block::new(v.words(), 1, n, words, shift))?;
        Ok(image)
    }
}

/// An operator that needs no preparation, borrowed in the place of a prepared copy.
struct AlreadyPrepared<'a, A: ?Sized>(&'a A);

impl<F: Field, A: BlockOperator<F> + ?Sized> BlockOperator<F> for AlreadyPrepared<'_, A> {
    fn field(&self) -> &F {
        self.0.field()
    }

    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    fn write_images(&self, target: BlockMut<'_, F::Elem>, rows: Block<'_, F::Elem>) -> Result<()> {
        self.0.write_images(target, rows)
    }

    fn prepared(&self) -> Result<Box<dyn BlockOperator<F> + '_>> {
        Ok(Box::new(AlreadyPrepared(self.0)))
    }
}
