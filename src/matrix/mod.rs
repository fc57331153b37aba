//! Vectors, matrices and views: storage and access.

mod arithmetic;
mod bytes;
mod construct;
mod display;
mod fields;
mod operators;
mod prepared;
mod random;
mod rearrange;
pub(crate) mod row_bytes;
mod vector;
mod view;

use std::hash::{Hash, Hasher};
use std::ops::Range;

pub(crate) use arithmetic::{check_product, check_square, check_sum};
pub(crate) use operators::binary_operator;
pub use prepared::PreparedMatrix;
pub use vector::Vector;
pub use view::{MatrixView, MatrixViewMut};

use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::memory::Buffer;
use crate::kernel::{Block, BlockMut, Packing};
use crate::{Field, Gf, Result};

/// A dense matrix with packed rows, over [`Gf`] unless another field is named.
///
/// The operators return a [`Result`], since sizes and fields can differ and memory can run out.
/// Each has a twin with a name, such as [`try_mul`](Self::try_mul). A result may stand on the left
/// of an operator, so that they chain:
///
/// ```
/// use gfmat::{Gf, Matrix, Rng};
///
/// let (field, mut rng) = (Gf::new(9)?, Rng::new(1));
/// let a = Matrix::random_invertible(&field, 50, &mut rng)?;
/// let b = Matrix::random(&field, 50, 50, &mut rng)?;
/// let conjugate = (&a * &b * &a.inverse()?)?;
/// assert_eq!(conjugate.minpoly()?, b.minpoly()?);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone)]
pub struct Matrix<F: Field = Gf> {
    field: F,
    rows: usize,
    cols: usize,
    /// A word holds `1 << shift` entries, and row `i` starts at word `i * stride`.
    shift: u32,
    stride: usize,
    words: Buffer<F::Elem>,
}

/// The most rows or columns that a matrix can have. Elimination keeps row numbers in 32 bits.
const MAX_DIMENSION: usize = i32::MAX as usize;

impl<F: Field> Matrix<F> {
    /// The zero matrix. Each dimension must be below 2^31.
    pub fn zeros(field: &F, rows: usize, cols: usize) -> Result<Self> {
        ensure!(
            rows.max(cols) <= MAX_DIMENSION,
            Shape,
            "a {rows}x{cols} matrix is too large: dimensions must be below 2^31"
        );
        let shift = field.kernel().shift();
        // A row of more than four words is padded so that each starts on a cache line. A stride
        // that is a multiple of 1 KiB is avoided, since the words of a column would then compete
        // for a few sets of the cache.
        let stride = match cols.div_ceil(1 << shift) {
            short @ ..=4 => short,
            long if long.next_multiple_of(8) % 128 == 0 => long.next_multiple_of(8) + 8,
            long => long.next_multiple_of(8),
        };
        let words = Buffer::filled(rows.saturating_mul(stride), field.zero())?;
        let field = field.clone();
        Ok(Self { field, rows, cols, shift, stride, words })
    }

    /// The field of the entries.
    #[inline]
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    #[inline]
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// Whether there are as many rows as columns.
    pub fn is_square(&self) -> bool {
        self.rows == self.cols
    }

    /// The entry in row `i` and column `j`, if there is one.
    pub fn get(&self, i: usize, j: usize) -> Option<F::Elem> {
        (i < self.rows && j < self.cols).then(|| self.at(i, j))
    }

    /// Sets the entry in row `i` and column `j`.
    pub fn set(&mut self, i: usize, j: usize, value: F::Elem) -> Result<()> {
        let (rows, cols) = (self.rows, self.cols);
        ensure!(i < rows && j < cols, Shape, "a {rows}x{cols} matrix has no entry ({i}, {j})");
        self.field.check_element(&value)?;
        self.put(i, j, &value);
        Ok(())
    }

    /// A copy of row `i`, if there is one.
    pub fn row(&self, i: usize) -> Option<Vector<F>> {
        (i < self.rows).then(|| Vector::from_words(&self.field, self.cols, self.words(i).to_vec()))
    }

    /// Copies row `i` into `entries`, which must have its length.
    pub fn read_row(&self, i: usize, entries: &mut [F::Elem]) -> Result<()> {
        self.check_row(i, entries.len())?;
        self.kernel().unpack(self.words(i), entries);
        Ok(())
    }

    /// Replaces row `i`.
    pub fn set_row(&mut self, i: usize, entries: &[F::Elem]) -> Result<()> {
        self.check_row(i, entries.len())?;
        entries.iter().try_for_each(|a| self.field.check_element(a))?;
        let (kernel, mut block) = self.edit();
        kernel.pack(block.row_mut(i), entries);
        Ok(())
    }

    /// All entries, row by row. They are unpacked, and take up to 64 times the matrix's memory.
    /// Like any `Vec`, this aborts if that runs out; [`read_row`](Self::read_row) allocates nothing.
    pub fn to_rows(&self) -> Vec<Vec<F::Elem>> {
        (0..self.rows).filter_map(|i| Some(self.row(i)?.to_vec())).collect()
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.kernel().first_nonzero(&self.words).is_none()
    }

    /// Whether this is an identity matrix.
    pub fn is_identity(&self) -> bool {
        let (kernel, one) = (self.kernel(), self.field.one());
        let is_unit = |i: usize| {
            let ends = [kernel.first_nonzero(self.words(i)), kernel.last_nonzero(self.words(i))];
            ends == [Some(i); 2] && self.at(i, i) == one
        };
        self.is_square() && (0..self.rows).all(is_unit)
    }

    fn check_row(&self, i: usize, len: usize) -> Result<()> {
        let (rows, cols) = (self.rows, self.cols);
        ensure!(i < rows, Shape, "a {rows}x{cols} matrix has no row {i}");
        ensure!(len == cols, Shape, "row {i} must have {cols} entries, not {len}");
        Ok(())
    }
}

/// Access for the algorithms of this crate, which answer for their indices themselves. The lanes
/// past the end of a row must stay zero.
impl<F: Field> Matrix<F> {
    /// The number of rows, if it is also the number of columns.
    pub(crate) fn dimension(&self) -> Result<usize> {
        check_square(self.rows, self.cols).map(|()| self.rows)
    }

    #[inline]
    pub(crate) fn kernel(&self) -> &dyn Packing<F::Elem> {
        self.field.kernel()
    }

    /// The entry in row `i` and column `j`.
    #[inline]
    pub(crate) fn at(&self, i: usize, j: usize) -> F::Elem {
        self.kernel().get(self.words(i), j)
    }

    /// Sets the entry in row `i` and column `j`.
    #[inline]
    pub(crate) fn put(&mut self, i: usize, j: usize, value: &F::Elem) {
        debug_assert!(j < self.cols);
        let (kernel, mut block) = self.edit();
        kernel.set(block.row_mut(i), j, value);
    }

    /// The words of row `i`.
    #[inline]
    pub(crate) fn words(&self, i: usize) -> &[F::Elem] {
        &self.words[i * self.stride..][..self.cols.div_ceil(1 << self.shift)]
    }

    #[inline]
    pub(crate) fn words_mut(&mut self, i: usize) -> &mut [F::Elem] {
        &mut self.words[i * self.stride..][..self.cols.div_ceil(1 << self.shift)]
    }

    /// The words of consecutive rows, with the padding after each. Matrices with equally many columns
    /// have the same padding.
    pub(crate) fn run(&self, rows: Range<usize>) -> &[F::Elem] {
        &self.words[rows.start * self.stride..rows.end * self.stride]
    }

    pub(crate) fn run_mut(&mut self, rows: Range<usize>) -> &mut [F::Elem] {
        &mut self.words[rows.start * self.stride..rows.end * self.stride]
    }

    /// The whole matrix, in the form that the kernel takes.
    #[inline]
    pub(crate) fn block(&self) -> Block<'_, F::Elem> {
        Block::new(&self.words, self.rows, self.cols, self.stride, self.shift)
    }

    #[inline]
    pub(crate) fn block_mut(&mut self) -> BlockMut<'_, F::Elem> {
        self.edit().1
    }

    /// The kernel and the whole matrix for change. Two separate calls could not borrow both.
    #[inline]
    pub(crate) fn edit(&mut self) -> (&dyn Packing<F::Elem>, BlockMut<'_, F::Elem>) {
        let block = BlockMut::new(&mut self.words, self.rows, self.cols, self.stride, self.shift);
        (self.field.kernel(), block)
    }

    /// Drops all rows from `rows` on. Their memory is kept.
    pub(crate) fn truncate_rows(&mut self, rows: usize) {
        self.rows = self.rows.min(rows);
        self.words.truncate(self.rows * self.stride);
    }
}

impl<F: Field> PartialEq for Matrix<F> {
    fn eq(&self, other: &Self) -> bool {
        (self.rows, self.cols) == (other.rows, other.cols)
            && self.field == other.field
            && self.words[..] == other.words[..]
    }
}

impl<F: Field<Elem: Eq>> Eq for Matrix<F> {}

impl<F: Field<Elem: Hash>> Hash for Matrix<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.rows, self.cols, &self.words[..]).hash(state);
    }
}
