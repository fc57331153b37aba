//! The constructors of matrices.

use super::Matrix;
use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::Block;
use crate::kernel::memory::ensure_available;
use crate::kernel::memory::try_with_capacity;
use crate::{Field, Result, Vector};

impl<F: Field> Matrix<F> {
    /// The identity matrix.
    pub fn identity(field: &F, n: usize) -> Result<Self> {
        Self::scalar(field, n, field.one())
    }

    /// `value` times the identity matrix.
    pub fn scalar(field: &F, n: usize, value: F::Elem) -> Result<Self> {
        field.check_element(&value)?;
        let mut matrix = Self::zeros(field, n, n)?;
        matrix.add_to_diagonal(&value);
        Ok(matrix)
    }

    /// The matrix with these rows, which must be equally long.
    pub fn from_rows<R: AsRef<[F::Elem]>>(field: &F, rows: &[R]) -> Result<Self> {
        let cols = rows.first().map_or(0, |row| row.as_ref().len());
        let mut matrix = Self::zeros(field, rows.len(), cols)?;
        for (i, row) in rows.iter().enumerate() {
            matrix.set_row(i, row.as_ref())?;
        }
        Ok(matrix)
    }

    /// The matrix whose rows are these vectors, each of length `cols`.
    pub fn from_vectors(field: &F, cols: usize, rows: &[Vector<F>]) -> Result<Self> {
        let mut matrix = Self::zeros(field, rows.len(), cols)?;
        for (i, row) in rows.iter().enumerate() {
            row.check_fits(field, cols)?;
            matrix.words_mut(i).clone_from_slice(row.words());
        }
        Ok(matrix)
    }

    /// The matrix with `entry(i, j)` in row `i` and column `j`.
    pub fn from_fn(
        field: &F,
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> F::Elem,
    ) -> Result<Self> {
        let mut matrix = Self::zeros(field, rows, cols)?;
        if rows == 0 || cols == 0 {
            return Ok(matrix);
        }
        let mut entries = try_with_capacity(cols)?;
        for i in 0..rows {
            entries.clear();
            entries.extend((0..cols).map(|j| entry(i, j)));
            matrix.set_row(i, &entries)?;
        }
        Ok(matrix)
    }

    /// The permutation matrix that sends basis vector `i` to basis vector `images[i]`.
    pub fn permutation(field: &F, images: &[usize]) -> Result<Self> {
        let n = images.len();
        let mut seen = vec![false; n];
        for &image in images {
            ensure!(
                image < n,
                InvalidArgument,
                "the image {image} is not among the {n} points from 0"
            );
            let repeated = std::mem::replace(&mut seen[image], true);
            ensure!(
                !repeated,
                InvalidArgument,
                "not a permutation: the image {image} occurs twice"
            );
        }
        let mut matrix = Self::zeros(field, n, n)?;
        for (i, &image) in images.iter().enumerate() {
            matrix.put(i, image, &field.one());
        }
        Ok(matrix)
    }

    /// The matrix with these blocks along its diagonal.
    pub fn block_diagonal(field: &F, blocks: &[Self]) -> Result<Self> {
        let (rows, cols) =
            (blocks.iter().map(Self::rows).sum(), blocks.iter().map(Self::cols).sum());
        let mut matrix = Self::zeros(field, rows, cols)?;
        let (mut i, mut j) = (0, 0);
        for block in blocks {
            field.check_same(block.field())?;
            matrix.paste(i, j, block.block());
            (i, j) = (i + block.rows(), j + block.cols());
        }
        Ok(matrix)
    }

    /// The rows of all the parts, each of which has `cols` columns, one below the other.
    pub fn stack(field: &F, cols: usize, parts: &[Self]) -> Result<Self> {
        let mut matrix = Self::zeros(field, parts.iter().map(Self::rows).sum(), cols)?;
        let mut i = 0;
        for part in parts {
            field.check_same(part.field())?;
            ensure!(part.cols() == cols, Shape, "a part has {} columns, not {cols}", part.cols());
            matrix.paste(i, 0, part.block());
            i += part.rows();
        }
        Ok(matrix)
    }

    /// Fails unless there is memory for `count` matrices of this shape. Each of them alone may be too
    /// small for its allocation to be checked.
    pub(crate) fn check_room(field: &F, count: usize, rows: usize, cols: usize) -> Result<()> {
        let bytes =
            rows as u128 * field.kernel().words(cols) as u128 * size_of::<F::Elem>() as u128;
        ensure_available((bytes + size_of::<Self>() as u128).saturating_mul(count as u128))
    }

    /// A copy of a block.
    pub(crate) fn from_block(field: &F, block: Block<'_, F::Elem>) -> Result<Self> {
        let mut matrix = Self::zeros(field, block.rows(), block.cols())?;
        matrix.block_mut().copy_from(block);
        Ok(matrix)
    }

    /// Like `clone`, but a lack of memory is an error.
    pub fn try_clone(&self) -> Result<Self> {
        Self::from_block(self.field(), self.block())
    }
}
