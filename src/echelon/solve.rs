//! Rank, determinant, null space and linear systems.

use super::{BlockEchelon, complement};
use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::Pivot;
use crate::{Field, Matrix, Options, Result};

impl<F: Field> Matrix<F> {
    /// The rank.
    pub fn rank(&self) -> Result<usize> {
        self.rank_with(&Options::new())
    }

    /// [`rank`](Self::rank), with progress and cancellation.
    pub fn rank_with(&self, options: &Options) -> Result<usize> {
        options.check()?;
        match self.kernel().tiny_rank(self.block()) {
            Some(rank) => Ok(rank),
            None => Ok(self.pivots(options)?.len()),
        }
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<F::Elem> {
        self.determinant_with(&Options::new())
    }

    /// [`determinant`](Self::determinant), with progress and cancellation.
    pub fn determinant_with(&self, options: &Options) -> Result<F::Elem> {
        let (field, n) = (self.field(), self.dimension()?);
        options.check()?;
        let pivots = self.pivots(options)?;
        if pivots.len() < n {
            return Ok(field.zero());
        }
        let mut product = pivots.iter().fold(field.one(), |a, pivot| field.mul(&a, &pivot.value));
        // The pivot columns are a permutation, and sorting it by exchanges gives its sign.
        let mut columns: Vec<usize> = pivots.iter().map(|pivot| pivot.column).collect();
        for i in 0..n {
            while columns[i] != i {
                let j = columns[i];
                columns.swap(i, j);
                product = field.neg(&product);
            }
        }
        Ok(product)
    }

    /// A basis, as rows, of the vectors `v` with `v A = 0`. It has one vector for each row that
    /// depends on earlier ones, and that vector ends with a 1 there.
    pub fn nullspace(&self) -> Result<Self> {
        self.nullspace_with(&Options::new())
    }

    /// [`nullspace`](Self::nullspace), with progress and cancellation.
    pub fn nullspace_with(&self, options: &Options) -> Result<Self> {
        let (field, m) = (self.field(), self.rows());
        let mut basis = BlockEchelon::tracked(field, self.cols(), m, options);
        let dependent =
            Self::stack(field, m.min(self.cols()), &basis.insert_all(self.block(), options)?)?;
        let mut null = self.relations(&basis, dependent)?;
        let independent: Vec<usize> = basis.pivots().iter().map(|pivot| pivot.row).collect();
        for (i, j) in complement(&independent, m).into_iter().enumerate() {
            null.put(i, j, &field.one());
        }
        Ok(null)
    }

    /// A matrix `X` with `X A = B`, or `None` if there is none.
    ///
    /// ```
    /// use gfmat::{Gf, Matrix};
    ///
    /// let field = Gf::new(5)?;
    /// let a = Matrix::from_rows(&field, &[[1, 2, 0], [0, 1, 1]])?;
    /// let b = Matrix::from_rows(&field, &[[2, 2, 3]])?;
    /// assert_eq!(a.solve(&b)?.unwrap().to_rows(), [[2, 3]]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn solve(&self, b: &Self) -> Result<Option<Self>> {
        self.solve_with(b, &Options::new())
    }

    /// [`solve`](Self::solve), with progress and cancellation.
    pub fn solve_with(&self, b: &Self, options: &Options) -> Result<Option<Self>> {
        let (field, n) = (self.field(), self.cols());
        field.check_same(b.field())?;
        ensure!(b.cols() == n, Shape, "in X A = B, A has {n} columns, but B has {}", b.cols());
        let mut basis = BlockEchelon::tracked(field, n, self.rows(), options);
        basis.insert_all(self.block(), options)?;
        let mut rest = -b.try_clone()?;
        let coefficients = basis.clean(&mut rest)?;
        let is_solvable = rest.is_zero();
        drop(rest);
        is_solvable.then(|| self.relations(&basis, coefficients)).transpose()
    }

    /// The pivot of each row that does not depend on earlier ones.
    fn pivots(&self, options: &Options) -> Result<Vec<Pivot<F::Elem>>> {
        let kernel = self.kernel();
        let base = kernel.base_rows(kernel.words(self.cols()));
        if self.rows().max(self.cols() / 2) <= kernel.thresholds().pick(base, 0) {
            return Ok(kernel.gauss_jordan(self.try_clone()?.block_mut(), self.cols()));
        }
        let mut basis = BlockEchelon::new(self.field(), self.cols(), options);
        basis.insert_all(self.block(), options)?;
        Ok(basis.pivots().to_vec())
    }

    /// The matrix `R` with `X + R A = 0`, where `A` is this matrix and `basis` holds its rows. The
    /// rows `X` are given by their coefficients in that basis. `R` is zero in the columns for
    /// dependent rows of `A`.
    fn relations(&self, basis: &BlockEchelon<F>, mut coefficients: Self) -> Result<Self> {
        basis.relate(&mut coefficients)?;
        if basis.rank() == self.rows() {
            return Ok(coefficients);
        }
        let mut spread = Self::zeros(self.field(), coefficients.rows(), self.rows())?;
        let originals = self.columns(basis.pivots().iter().map(|pivot| pivot.row).collect());
        self.kernel().scatter(spread.block_mut(), coefficients.block(), &originals);
        Ok(spread)
    }
}
