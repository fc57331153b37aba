//! Elementary similarity transformations, from which the deterministic forms are made.

use crate::field::FieldExt;
use crate::{Field, Gf, Matrix, Options, Result, Vector};

/// A matrix `H` of a special shape, and an invertible `T` with `T A = H T`.
#[derive(Clone, Debug)]
pub struct Reduction<F: Field = Gf> {
    form: Matrix<F>,
    transform: Matrix<F>,
}

impl<F: Field> Reduction<F> {
    /// The form `H`.
    pub fn form(&self) -> &Matrix<F> {
        &self.form
    }

    /// The base change `T`.
    pub fn transform(&self) -> &Matrix<F> {
        &self.transform
    }

    /// The form and the base change, without a copy.
    pub fn into_parts(self) -> (Matrix<F>, Matrix<F>) {
        (self.form, self.transform)
    }
}

/// The matrix `T A T^-1`, while `T` is built up by elementary steps. Where a paper works on
/// columns, the matrix is held transposed, so that every step is made of row operations.
pub(super) struct Conjugation<'a, F: Field> {
    pub matrix: Matrix<F>,
    /// `T`. It has no columns if the base change is not tracked.
    transform: Matrix<F>,
    is_transposed: bool,
    pub options: &'a Options,
}

impl<'a, F: Field> Conjugation<'a, F> {
    /// Starts with `T` the identity.
    pub fn new(a: &Matrix<F>, options: &'a Options) -> Result<Self> {
        let transform = Matrix::identity(a.field(), a.dimension()?)?;
        Ok(Self { transform, ..Self::untracked(a, options)? })
    }

    /// For work that needs no base change.
    pub fn untracked(a: &Matrix<F>, options: &'a Options) -> Result<Self> {
        let transform = Matrix::zeros(a.field(), a.dimension()?, 0)?;
        Ok(Self { matrix: a.try_clone()?, transform, is_transposed: false, options })
    }

    pub fn transform(&self) -> &Matrix<F> {
        &self.transform
    }

    pub fn finish(mut self) -> Result<Reduction<F>> {
        self.set_transposed(false)?;
        Ok(Reduction { form: self.matrix, transform: self.transform })
    }

    /// Transposes the matrix if need be, so that it is held in the given way.
    pub fn set_transposed(&mut self, is_transposed: bool) -> Result<()> {
        if std::mem::replace(&mut self.is_transposed, is_transposed) != is_transposed {
            self.matrix = self.matrix.transpose()?;
        }
        Ok(())
    }

    /// Row `i`, with zeros before column `from`.
    pub fn row_from(&self, i: usize, from: usize) -> Result<Vector<F>> {
        let n = self.matrix.cols();
        let mut row = Vector::zeros(self.matrix.field(), n)?;
        self.matrix.kernel().copy(row.words_mut(), from, self.matrix.words(i), from, n - from);
        Ok(row)
    }

    /// Makes entry `(i, j)` non-zero, if need be by exchanging basis vector `j` with a later one.
    /// Returns false if row `i` is zero from column `j` on.
    pub fn pivot(&mut self, i: usize, j: usize) -> Result<bool> {
        let found = self.row_from(i, j)?.first_nonzero();
        Ok(found.inspect(|&other| self.swap(j, other)).is_some())
    }

    /// Exchanges two basis vectors.
    pub fn swap(&mut self, i: usize, j: usize) {
        if i != j {
            self.matrix.block_mut().swap_rows(i, j);
            self.transform.block_mut().swap_rows(i, j);
            for row in 0..self.matrix.rows() {
                let (a, b) = (self.matrix.at(row, i), self.matrix.at(row, j));
                self.matrix.put(row, i, &b);
                self.matrix.put(row, j, &a);
            }
        }
    }

    /// Puts the basis vectors in this order.
    pub fn permute(&mut self, order: &[usize]) -> Result<()> {
        self.matrix = self.matrix.select_rows(order)?.select_cols(order)?;
        self.transform = self.transform.select_rows(order)?;
        Ok(())
    }

    /// Replaces basis vector `p` by `w`, whose entry `p` must not be zero.
    pub fn replace(&mut self, p: usize, w: &Vector<F>) -> Result<()> {
        let (field, kernel, n) = (w.field(), w.field().kernel(), w.len());
        // The new coordinates of a row `y` are `y + y_p z`.
        let inverse = field.reciprocal(&kernel.get(w.words(), p));
        let mut z = w.scaled(field.neg(&inverse))?;
        z.set(p, field.sub(&inverse, &field.one()))?;
        if z.is_zero() {
            return Ok(());
        }
        let image = (w * &self.matrix)?;
        self.matrix.words_mut(p).clone_from_slice(image.words());
        for i in 0..n {
            let entry = self.matrix.at(i, p);
            if !field.is_zero(&entry) {
                kernel.add_multiple(self.matrix.words_mut(i), &entry, z.words());
            }
        }
        if self.transform.cols() == 0 {
            return Ok(());
        }
        if self.is_transposed {
            // The rows of `T` are the dual basis of the transpose.
            let old = self.transform.words(p).to_vec();
            for (i, entry) in z.to_vec().iter().enumerate().filter(|(_, c)| !field.is_zero(c)) {
                kernel.add_multiple(self.transform.words_mut(i), entry, &old);
            }
        } else {
            let vector = (w * &self.transform)?;
            self.transform.words_mut(p).clone_from_slice(vector.words());
        }
        Ok(())
    }
}
