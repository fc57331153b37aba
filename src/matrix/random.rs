//! Random matrices and vectors, from the crate's generator or from the caller's.

use super::{Matrix, Vector};
use crate::field::FieldExt;
use crate::{Field, Result, Rng};

impl<F: Field> Matrix<F> {
    /// A matrix with independent [random](Field::random) entries.
    pub fn random(field: &F, rows: usize, cols: usize, rng: &mut Rng) -> Result<Self> {
        let mut matrix = Self::zeros(field, rows, cols)?;
        for i in 0..rows {
            field.kernel().randomize(matrix.words_mut(i), cols, rng);
        }
        Ok(matrix)
    }

    /// [`random`](Self::random) with any generator of [`rand`].
    ///
    /// The entries are drawn one at a time and row by row, with [`Field::random_from`]. That is
    /// slower than `random`, which fills many entries from one draw, and it gives another matrix
    /// even from an equal [`Rng`]. For the speed of `random`, seed an `Rng` from your generator with
    /// [`from_rng`](rand::SeedableRng::from_rng).
    ///
    /// ```
    /// use gfmat::rand::{SeedableRng, rngs::SmallRng};
    /// use gfmat::{Gf, Matrix};
    ///
    /// let a = Matrix::random_from(&Gf::new(9)?, 3, 4, &mut SmallRng::seed_from_u64(1))?;
    /// assert_eq!((a.rows(), a.cols()), (3, 4));
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn random_from(
        field: &F,
        rows: usize,
        cols: usize,
        rng: &mut (impl rand::Rng + ?Sized),
    ) -> Result<Self> {
        Self::from_fn(field, rows, cols, |_, _| field.random_from(rng))
    }
}

impl<F: Field> Vector<F> {
    /// A vector with independent [random](Field::random) entries.
    pub fn random(field: &F, len: usize, rng: &mut Rng) -> Result<Self> {
        let mut vector = Self::zeros(field, len)?;
        field.kernel().randomize(vector.words_mut(), len, rng);
        Ok(vector)
    }

    /// [`random`](Self::random) with any generator of [`rand`]; see [`Matrix::random_from`].
    pub fn random_from(field: &F, len: usize, rng: &mut (impl rand::Rng + ?Sized)) -> Result<Self> {
        Self::from_fn(field, len, |_| field.random_from(rng))
    }
}
