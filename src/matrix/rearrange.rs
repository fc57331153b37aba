//! Moving entries without changing them.

use std::ops::Range;

use super::Matrix;
use crate::error::ensure;
use crate::kernel::{Block, Columns};
use crate::{Field, Result};

impl<F: Field> Matrix<F> {
    /// The transpose.
    pub fn transpose(&self) -> Result<Self> {
        let mut result = Self::zeros(self.field(), self.cols(), self.rows())?;
        self.kernel().transpose(result.block_mut(), self.block());
        Ok(result)
    }

    /// The matrix of the given rows, in the given order.
    pub fn select_rows(&self, rows: &[usize]) -> Result<Self> {
        let mut result = Self::zeros(self.field(), rows.len(), self.cols())?;
        for (to, &from) in rows.iter().enumerate() {
            self.check_row(from, self.cols())?;
            result.words_mut(to).clone_from_slice(self.words(from));
        }
        Ok(result)
    }

    /// The matrix of the given columns, in the given order.
    pub fn select_cols(&self, cols: &[usize]) -> Result<Self> {
        for &j in cols {
            ensure!(
                j < self.cols(),
                Shape,
                "a {}x{} matrix has no column {j}",
                self.rows(),
                self.cols()
            );
        }
        if cols.is_sorted_by(|a, b| a < b) {
            return Self::gathered(self.field(), self.block(), &self.columns(cols.to_vec()));
        }
        self.transpose()?.select_rows(cols)?.transpose()
    }

    /// Ascending column numbers, in the form that the kernel takes.
    pub(crate) fn columns(&self, list: Vec<usize>) -> Columns {
        Columns::new(list, self.shift)
    }

    /// The chosen columns of a block.
    pub(crate) fn gathered(
        field: &F,
        source: Block<'_, F::Elem>,
        columns: &Columns,
    ) -> Result<Self> {
        let mut result = Self::zeros(field, source.rows(), columns.list().len())?;
        let (kernel, target) = result.edit();
        kernel.gather(target, source, columns);
        Ok(result)
    }

    /// A copy of a rectangle, which may start and end at any column.
    pub(crate) fn cut(&self, rows: Range<usize>, cols: Range<usize>) -> Result<Self> {
        let mut result = Self::zeros(self.field(), rows.len(), cols.len())?;
        let source = self.block().row_range(rows);
        self.kernel().copy_columns(result.block_mut(), 0, source, cols.start, cols.len());
        Ok(result)
    }

    /// Overwrites the rectangle whose first entry is `(i, j)`.
    pub(crate) fn paste(&mut self, i: usize, j: usize, source: Block<'_, F::Elem>) {
        assert!(j + source.cols() <= self.cols());
        let (kernel, target) = self.edit();
        kernel.copy_columns(target.row_range(i..i + source.rows()), j, source, 0, source.cols());
    }

    /// The matrix cut or padded with zeros to a new size.
    pub(crate) fn resized(&self, rows: usize, cols: usize) -> Result<Self> {
        let mut result = Self::zeros(self.field(), rows, cols)?;
        let source = self.block().row_range(0..rows.min(self.rows()));
        self.kernel().copy_columns(result.block_mut(), 0, source, 0, cols.min(self.cols()));
        Ok(result)
    }
}
