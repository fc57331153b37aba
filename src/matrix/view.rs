//! Borrowed rectangles of a matrix.

use std::ops::{Bound, Range, RangeBounds};

use super::Matrix;
use super::arithmetic::check_product;
use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::{Block, BlockMut};
use crate::{Field, Gf, PreparedMatrix, Result};

/// A rectangle of a matrix, from [`Matrix::view`]. A whole `&Matrix` converts into one.
///
/// Work on a view copies nothing if its columns start at a multiple of 64, and end at one or at the
/// edge of the matrix.
#[derive(Clone, Debug)]
pub struct MatrixView<'a, F: Field = Gf> {
    matrix: &'a Matrix<F>,
    area: Area,
}

/// A rectangle of a matrix that can be changed, from [`Matrix::view_mut`].
///
/// ```
/// use gfmat::{Gf, Matrix};
///
/// let field = Gf::new(7)?;
/// let a = Matrix::from_rows(&field, &[[1, 2, 3], [4, 5, 6]])?;
/// let mut c = Matrix::identity(&field, 3)?;
/// c.view_mut(1.., 1..)?.add_product(a.view(.., ..2)?, a.view(.., 1..)?)?;
/// assert_eq!(c.to_rows(), [[1, 0, 0], [0, 6, 1], [0, 5, 1]]);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Debug)]
pub struct MatrixViewMut<'a, F: Field = Gf> {
    matrix: &'a mut Matrix<F>,
    area: Area,
}

#[derive(Clone, Debug)]
struct Area {
    rows: Range<usize>,
    cols: Range<usize>,
    /// Whether the columns start and end between words, so that the kernel can work on the
    /// rectangle where it lies.
    is_block: bool,
}

impl<F: Field> Matrix<F> {
    /// The given rows and columns, borrowed.
    pub fn view(
        &self,
        rows: impl RangeBounds<usize>,
        cols: impl RangeBounds<usize>,
    ) -> Result<MatrixView<'_, F>> {
        let area = self.area(rows, cols)?;
        Ok(MatrixView { matrix: self, area })
    }

    /// The given rows and columns, borrowed for change.
    pub fn view_mut(
        &mut self,
        rows: impl RangeBounds<usize>,
        cols: impl RangeBounds<usize>,
    ) -> Result<MatrixViewMut<'_, F>> {
        let area = self.area(rows, cols)?;
        Ok(MatrixViewMut { matrix: self, area })
    }

    /// `self += a * b`, in place.
    pub fn add_product<'a>(
        &mut self,
        a: impl Into<MatrixView<'a, F>>,
        b: impl Into<MatrixView<'a, F>>,
    ) -> Result<()> {
        self.view_mut(.., ..)?.add_product(a, b)
    }

    fn area(&self, rows: impl RangeBounds<usize>, cols: impl RangeBounds<usize>) -> Result<Area> {
        let (rows, cols) =
            (within(rows, self.rows(), "rows")?, within(cols, self.cols(), "columns")?);
        let is_edge = |j: usize| j.is_multiple_of(1 << self.shift) || j == self.cols();
        let is_block = is_edge(cols.start) && is_edge(cols.end);
        Ok(Area { rows, cols, is_block })
    }
}

/// The bounds as a range inside `0..len`. A message calls the things counted `what`.
fn within(range: impl RangeBounds<usize>, len: usize, what: &str) -> Result<Range<usize>> {
    let start = match range.start_bound() {
        Bound::Included(&i) => i,
        Bound::Excluded(&i) => i.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(&i) => i.saturating_add(1),
        Bound::Excluded(&i) => i,
        Bound::Unbounded => len,
    };
    ensure!(
        start <= end && end <= len,
        Shape,
        "{start}..{end} is no range of the matrix's {len} {what}"
    );
    Ok(start..end)
}

impl<'a, F: Field> From<&'a Matrix<F>> for MatrixView<'a, F> {
    fn from(matrix: &'a Matrix<F>) -> Self {
        let area = Area { rows: 0..matrix.rows(), cols: 0..matrix.cols(), is_block: true };
        Self { matrix, area }
    }
}

impl<F: Field> MatrixView<'_, F> {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.area.rows.len()
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.area.cols.len()
    }

    /// A copy of the entries.
    pub fn to_matrix(&self) -> Result<Matrix<F>> {
        self.matrix.cut(self.area.rows.clone(), self.area.cols.clone())
    }

    /// Runs `work` on the entries, after checking that they lie over `field`. They are copied first
    /// if the rectangle cuts through words.
    fn with_block(
        &self,
        field: &F,
        work: impl FnOnce(Block<'_, F::Elem>) -> Result<()>,
    ) -> Result<()> {
        field.check_same(self.matrix.field())?;
        match self.area.clone() {
            Area { rows, cols, is_block: true } => work(self.matrix.block().part(rows, cols)),
            _ => work(self.to_matrix()?.block()),
        }
    }
}

impl<F: Field> MatrixViewMut<'_, F> {
    /// Overwrites the entries with those of a view of the same size.
    pub fn copy_from<'a>(&mut self, source: impl Into<MatrixView<'a, F>>) -> Result<()> {
        let (source, field) = (source.into(), self.matrix.field().clone());
        self.check_size(source.rows(), source.cols())?;
        source.with_block(&field, |block| {
            self.matrix.paste(self.area.rows.start, self.area.cols.start, block);
            Ok(())
        })
    }

    /// `self += a * b`. If memory runs out, the entries are left undefined.
    pub fn add_product<'a>(
        &mut self,
        a: impl Into<MatrixView<'a, F>>,
        b: impl Into<MatrixView<'a, F>>,
    ) -> Result<()> {
        let (b, field) = (b.into(), self.matrix.field().clone());
        b.with_block(&field, |b| {
            self.accumulate(a.into(), (b.rows(), b.cols()), |c, a| field.kernel().mul_add(c, a, b))
        })
    }

    /// `self += a * b`, for a right operand that was prepared.
    pub fn add_prepared_product<'a>(
        &mut self,
        a: impl Into<MatrixView<'a, F>>,
        b: &PreparedMatrix<F>,
    ) -> Result<()> {
        self.matrix.field().check_same(b.field())?;
        self.accumulate(a.into(), (b.rows(), b.cols()), |c, a| b.mul_add(c, a))
    }

    /// Adds the product of `a` and a right operand with the rows and columns `right`. The caller
    /// supplies `mul_add(c, a)`, which adds that product to `c`.
    fn accumulate(
        &mut self,
        a: MatrixView<'_, F>,
        right: (usize, usize),
        mul_add: impl FnOnce(BlockMut<'_, F::Elem>, Block<'_, F::Elem>) -> Result<()>,
    ) -> Result<()> {
        check_product((a.rows(), a.cols()), right)?;
        self.check_size(a.rows(), right.1)?;
        let Area { rows, cols, is_block } = self.area.clone();
        a.with_block(&self.matrix.field().clone(), |a| {
            if is_block {
                return mul_add(self.matrix.block_mut().part(rows, cols), a);
            }
            let mut copy = self.matrix.cut(rows, cols)?;
            mul_add(copy.block_mut(), a)?;
            self.copy_from(&copy)
        })
    }

    fn check_size(&self, m: usize, n: usize) -> Result<()> {
        let (rows, cols) = (self.area.rows.len(), self.area.cols.len());
        ensure!(
            (m, n) == (rows, cols),
            Shape,
            "a {m}x{n} matrix does not fit a {rows}x{cols} view"
        );
        Ok(())
    }
}
