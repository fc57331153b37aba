//! The reduced row echelon form, and the inverse.

use super::gauss_jordan::{beside_identity, reduce, right_square};
use crate::error::ensure;
use crate::kernel::Pivot;
use crate::{Field, Gf, Matrix, Options, Result};

/// The reduced row echelon form of a matrix, with both rank profiles.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Echelon<F: Field = Gf> {
    /// The non-zero rows of the form: the canonical basis of the row space.
    pub basis: Matrix<F>,
    /// The pivot column of each row of the basis. These are the columns of the matrix that do not
    /// depend on earlier ones.
    pub pivot_cols: Vec<usize>,
    /// The rows of the matrix that do not depend on earlier ones, ascending.
    pub pivot_rows: Vec<usize>,
}

impl<F: Field> Echelon<F> {
    /// The rank.
    pub fn rank(&self) -> usize {
        self.pivot_cols.len()
    }
}

impl<F: Field> Matrix<F> {
    /// The reduced row echelon form.
    ///
    /// ```
    /// use gfmat::{Gf, Matrix};
    ///
    /// let a = Matrix::from_rows(&Gf::new(3)?, &[[0, 2, 1], [0, 1, 2], [1, 1, 0]])?;
    /// let echelon = a.echelon()?;
    /// assert_eq!(echelon.basis.to_rows(), [[1, 0, 1], [0, 1, 2]]);
    /// assert_eq!(echelon.pivot_rows, [0, 2]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn echelon(&self) -> Result<Echelon<F>> {
        self.echelon_with(&Options::new())
    }

    /// [`echelon`](Self::echelon), with progress and cancellation.
    pub fn echelon_with(&self, options: &Options) -> Result<Echelon<F>> {
        let mut work = self.try_clone()?;
        let pivots = reduce(self.field(), work.block_mut(), self.cols(), options)?;
        work.truncate_rows(pivots.len());
        Ok(unsolve(-work, &pivots))
    }

    /// The echelon form, and an invertible `T` such that `T A` is the basis followed by zero rows.
    /// So the last rows of `T` are a basis of the null space.
    pub fn echelon_transform(&self) -> Result<(Echelon<F>, Self)> {
        self.echelon_transform_with(&Options::new())
    }

    /// [`echelon_transform`](Self::echelon_transform), with progress and cancellation.
    pub fn echelon_transform_with(&self, options: &Options) -> Result<(Echelon<F>, Self)> {
        let mut work = beside_identity(self)?;
        let pivots = reduce(self.field(), work.block_mut(), self.cols(), options)?;
        let echelon = unsolve(-work.resized(pivots.len(), self.cols())?, &pivots);
        Ok((echelon, -right_square(&work)?))
    }

    /// The inverse. A singular matrix is an error.
    pub fn inverse(&self) -> Result<Self> {
        self.inverse_with(&Options::new())
    }

    /// [`inverse`](Self::inverse), with progress and cancellation.
    pub fn inverse_with(&self, options: &Options) -> Result<Self> {
        let n = self.dimension()?;
        let mut work = beside_identity(self)?;
        let rank = reduce(self.field(), work.block_mut(), n, options)?.len();
        ensure!(
            rank == n,
            Singular,
            "the matrix is singular: it has dimension {n} and rank {rank}"
        );
        Ok(-right_square(&work)?)
    }
}

/// Completes the echelon form from its rows, in which only the pivot entries are still missing.
fn unsolve<F: Field>(mut basis: Matrix<F>, pivots: &[Pivot<F::Elem>]) -> Echelon<F> {
    let one = basis.field().one();
    for (i, pivot) in pivots.iter().enumerate() {
        basis.put(i, pivot.column, &one);
    }
    let mut pivot_rows: Vec<usize> = pivots.iter().map(|pivot| pivot.row).collect();
    pivot_rows.sort_unstable();
    let pivot_cols = pivots.iter().map(|pivot| pivot.column).collect();
    Echelon { basis, pivot_cols, pivot_rows }
}
