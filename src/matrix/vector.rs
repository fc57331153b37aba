//! Row vectors.

use super::Matrix;
use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::Op;
use crate::kernel::memory::{try_to_vec, try_with_capacity};
use crate::{Field, Gf, Result};

/// A packed row vector, over [`Gf`] unless another field is named.
///
/// ```
/// use gfmat::{Gf, Matrix, Vector};
///
/// let field = Gf::new(5)?;
/// let v = Vector::new(&field, &[1, 2])?;
/// let a = Matrix::from_rows(&field, &[[0, 1], [3, 4]])?;
/// assert_eq!((&v * &a)?.to_vec(), [1, 4]);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Vector<F: Field = Gf> {
    field: F,
    len: usize,
    words: Vec<F::Elem>,
}

impl<F: Field> Vector<F> {
    /// The vector with these entries.
    pub fn new(field: &F, entries: &[F::Elem]) -> Result<Self> {
        entries.iter().try_for_each(|a| field.check_element(a))?;
        let mut vector = Self::zeros(field, entries.len())?;
        field.kernel().pack(&mut vector.words, entries);
        Ok(vector)
    }

    /// The zero vector. The length must be below 2^31.
    pub fn zeros(field: &F, len: usize) -> Result<Self> {
        let limit = super::MAX_DIMENSION;
        ensure!(len <= limit, Shape, "a vector of length {len} is too long: the limit is {limit}");
        let count = field.kernel().words(len);
        let mut words = try_with_capacity(count)?;
        words.resize(count, field.zero());
        Ok(Self::from_words(field, len, words))
    }

    /// The vector with a 1 at `position` and zeros elsewhere.
    pub fn unit(field: &F, len: usize, position: usize) -> Result<Self> {
        let mut vector = Self::zeros(field, len)?;
        vector.set(position, field.one())?;
        Ok(vector)
    }

    /// The vector with `entry(i)` at position `i`. The positions are asked for in ascending order.
    pub(crate) fn from_fn(
        field: &F,
        len: usize,
        mut entry: impl FnMut(usize) -> F::Elem,
    ) -> Result<Self> {
        let mut vector = Self::zeros(field, len)?;
        (0..len).try_for_each(|i| vector.set(i, entry(i)))?;
        Ok(vector)
    }

    /// The field of the entries.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.first_nonzero().is_none()
    }

    /// The position of the first entry that is not zero.
    pub fn first_nonzero(&self) -> Option<usize> {
        self.field.kernel().first_nonzero(&self.words)
    }

    /// The entry at `position`, if there is one.
    pub fn get(&self, position: usize) -> Option<F::Elem> {
        (position < self.len).then(|| self.field.kernel().get(&self.words, position))
    }

    /// Sets an entry.
    pub fn set(&mut self, position: usize, value: F::Elem) -> Result<()> {
        ensure!(
            position < self.len,
            Shape,
            "a vector of length {} has no entry {position}",
            self.len
        );
        self.field.check_element(&value)?;
        self.field.kernel().set(&mut self.words, position, &value);
        Ok(())
    }

    /// All entries, unpacked. Like any `Vec`, this aborts if memory runs out.
    pub fn to_vec(&self) -> Vec<F::Elem> {
        let mut entries = vec![self.field.zero(); self.len];
        self.field.kernel().unpack(&self.words, &mut entries);
        entries
    }

    /// The matrix with this one row.
    pub fn to_matrix(&self) -> Result<Matrix<F>> {
        Matrix::from_vectors(&self.field, self.len, std::slice::from_ref(self))
    }

    /// Like `clone`, but a lack of memory is an error.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self::from_words(&self.field, self.len, try_to_vec(&self.words)?))
    }

    /// Like `-&self`, but a lack of memory is an error.
    pub fn try_neg(&self) -> Result<Self> {
        Ok(-self.try_clone()?)
    }

    /// `self + other`. Fails if the lengths or the fields differ.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.combined(Op::Add, other)
    }

    /// `self - other`. Fails if the lengths or the fields differ.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.combined(Op::Sub, other)
    }

    /// `self * matrix`: the image of the vector. Fails unless the matrix has a row for each entry,
    /// and lies over the same field.
    pub fn try_mul(&self, matrix: &Matrix<F>) -> Result<Self> {
        self.check_fits(matrix.field(), matrix.rows())?;
        let mut image = Self::zeros(&self.field, matrix.cols())?;
        self.field.kernel().add_combination(&mut image.words, &self.words, matrix.block());
        Ok(image)
    }

    /// The vector times a scalar.
    pub fn scaled(&self, factor: F::Elem) -> Result<Self> {
        self.field.check_element(&factor)?;
        let mut result = self.try_clone()?;
        result.scale(&factor);
        Ok(result)
    }

    /// `self += factor * other`, in place.
    pub fn add_multiple(&mut self, factor: F::Elem, other: &Self) -> Result<()> {
        other.check_fits(&self.field, self.len)?;
        self.field.check_element(&factor)?;
        self.field.kernel().add_multiple(&mut self.words, &factor, &other.words);
        Ok(())
    }

    /// The vector of a packed row, which must have just as many words as `len` entries need.
    pub(crate) fn from_words(field: &F, len: usize, words: Vec<F::Elem>) -> Self {
        debug_assert_eq!(words.len(), field.kernel().words(len));
        let field = field.clone();
        Self { field, len, words }
    }

    pub(crate) fn words(&self) -> &[F::Elem] {
        &self.words
    }

    pub(crate) fn into_words(self) -> Vec<F::Elem> {
        self.words
    }

    pub(crate) fn words_mut(&mut self) -> &mut [F::Elem] {
        &mut self.words
    }

    /// Fails unless the vector has this field and length.
    pub(crate) fn check_fits(&self, field: &F, len: usize) -> Result<()> {
        ensure!(self.len == len, Shape, "the vector must have {len} entries, not {}", self.len);
        field.check_same(&self.field)
    }

    pub(crate) fn scale(&mut self, factor: &F::Elem) {
        self.field.kernel().scale(&mut self.words, factor);
    }

    /// The sum or the difference.
    fn combined(&self, op: Op, other: &Self) -> Result<Self> {
        other.check_fits(&self.field, self.len)?;
        let mut result = self.try_clone()?;
        self.field.kernel().apply(&mut result.words, op, &other.words);
        Ok(result)
    }
}
