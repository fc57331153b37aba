//! Moving entries without changing them.

use std::ops::Range;

use super::Matrix;
use crate::error::ensure;
use crate::kernel::{Block, BlockMut, Columns, for_bands};
use crate::{Field, Options, Result};

/// Copying so many words is worth a thread.
const COPY_GRAIN: usize = 1 << 15;

/// Writes a band of rows, given their numbers.
type Fill<'a, E> = dyn Fn(BlockMut<'_, E>, Range<usize>) + Sync + 'a;

impl<F: Field> Matrix<F> {
    /// The transpose.
    pub fn transpose(&self) -> Result<Self> {
        let (kernel, source) = (self.kernel(), self.block());
        let mut result = Self::zeros(self.field(), self.cols(), self.rows())?;
        let band = (COPY_GRAIN / result.block().words().max(1) + 1).next_multiple_of(512);
        for_bands(result.block_mut(), band, &Options::new(), &|target, rows, _| {
            kernel.transpose(target, source.col_range(rows));
            Ok(())
        })?;
        Ok(result)
    }

    /// The matrix of the given rows, in the given order.
    pub fn select_rows(&self, rows: &[usize]) -> Result<Self> {
        rows.iter().try_for_each(|&i| self.check_row(i, self.cols()))?;
        self.select(rows, self.cols())
    }

    /// The first `cols` columns of the given rows. In the word of the last, the later ones must be
    /// zero.
    pub(crate) fn select(&self, rows: &[usize], cols: usize) -> Result<Self> {
        let mut result = Self::zeros(self.field(), rows.len(), cols)?;
        let words = result.block().words();
        result.fill_by_bands(&|mut target, band| {
            for (i, &from) in rows[band].iter().enumerate() {
                target.row_mut(i).clone_from_slice(&self.words(from)[..words]);
            }
        })?;
        Ok(result)
    }

    /// A matrix of `count` rows that has row `i` of this one at `targets[i]`, and zeros elsewhere.
    pub(crate) fn place_rows(&self, targets: &[usize], count: usize) -> Result<Self> {
        let mut placed = Self::zeros(self.field(), count, self.cols())?;
        for (i, &target) in targets.iter().enumerate() {
            placed.words_mut(target).clone_from_slice(self.words(i));
        }
        Ok(placed)
    }

    /// Calls `fill` with bands of rows and their numbers. Inside a pool, threads share a large matrix.
    fn fill_by_bands(&mut self, fill: &Fill<'_, F::Elem>) -> Result<()> {
        let band = COPY_GRAIN / self.block().words().max(1) + 1;
        for_bands(self.block_mut(), band, &Options::new(), &|target, rows, _| {
            fill(target, rows);
            Ok(())
        })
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
        result.fill_by_bands(&|target, band| {
            self.kernel().copy_columns(target, 0, source.row_range(band), cols.start, cols.len());
        })?;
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

    /// Some consecutive rows.
    pub(crate) fn row_range(&self, rows: Range<usize>) -> Result<Self> {
        self.cut(rows, 0..self.cols())
    }

    /// Puts each `count > 0` consecutive rows side by side in one row, each padded with zeros to whole
    /// words.
    pub(crate) fn joined(&self, count: usize) -> Result<Self> {
        let words = self.block().words();
        let cols = (count * words) << self.shift;
        let mut joined = Self::zeros(self.field(), self.rows() / count, cols)?;
        for i in 0..self.rows() {
            joined.words_mut(i / count)[i % count * words..][..words]
                .clone_from_slice(self.words(i));
        }
        Ok(joined)
    }

    /// Undoes [`joined`](Self::joined), for rows of length `cols`.
    pub(crate) fn parted(&self, count: usize, cols: usize) -> Result<Self> {
        let mut parted = Self::zeros(self.field(), self.rows().saturating_mul(count), cols)?;
        let words = parted.block().words();
        for i in 0..parted.rows() {
            parted
                .words_mut(i)
                .clone_from_slice(&self.words(i / count)[i % count * words..][..words]);
        }
        Ok(parted)
    }
}
