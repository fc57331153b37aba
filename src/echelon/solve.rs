//! Rank, determinant, null space and linear systems.

use super::{BlockEchelon, complement};
use crate::checkpoint::{Job, Saver, Stage, Writer};
use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::{Pivot, spans};
use crate::team::Stripes;
use crate::{Field, Matrix, Options, Result};

impl<F: Field> Matrix<F> {
    /// The rank.
    pub fn rank(&self) -> Result<usize> {
        self.rank_with(&Options::new())
    }

    /// [`rank`](Self::rank), with progress, cancellation and a checkpoint.
    pub fn rank_with(&self, options: &Options) -> Result<usize> {
        if options.checkpoint.is_some() {
            return self.rank_of_slab(self.cols(), &Stripes::ALONE, options);
        }
        options.check()?;
        match self.kernel().tiny_rank(self.block()) {
            Some(rank) => Ok(rank),
            None => Ok(self.pivots(options)?.len()),
        }
    }

    /// The rank of the matrix with `cols` columns whose slab this is.
    pub(crate) fn rank_of_slab(
        &self,
        cols: usize,
        stripes: &Stripes,
        options: &Options,
    ) -> Result<usize> {
        let input = |out: &mut Writer<'_>| out.slab(self, self.rows(), 0..cols);
        Saver::run(Job::Rank, self.field(), stripes, &input, options, |saver, options| {
            let mut basis = BlockEchelon::new(self.field(), cols, options).shared(stripes);
            saver.resume(Stage::Elimination, |saved| basis.restore(saved, self.rows()))?;
            basis.insert_from(basis.inserted, self.block(), saver, options)?;
            Ok(basis.rank())
        })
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
        self.nullspace_of_slab(self.cols(), &Stripes::ALONE, options)
    }

    /// A slab of the null space of the matrix with `cols` columns whose slab this is.
    pub(crate) fn nullspace_of_slab(
        &self,
        cols: usize,
        stripes: &Stripes,
        options: &Options,
    ) -> Result<Self> {
        let (field, m) = (self.field(), self.rows());
        let mut basis = BlockEchelon::tracked(field, cols, m, options).shared(stripes);
        let dependent = basis.insert_all(self.block(), options)?;
        let dependent = Self::stack(field, stripes.count(m.min(cols)), &{ dependent })?;
        let mut null = self.relations(&basis, dependent)?;
        let independent: Vec<usize> = basis.pivots().iter().map(|pivot| pivot.row).collect();
        for (i, j) in complement(&independent, m).into_iter().enumerate() {
            stripes.put(&mut null, i, j, &field.one());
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
        Ok(self.solve_on_slabs(|| b.try_neg(), n, &Stripes::ALONE, options)?.ok())
    }

    /// [`solve`](Self::solve) on slabs of matrices with `cols` columns. `negated` gives `-B` when it
    /// is needed. If there is no solution, the result is the rank.
    pub(crate) fn solve_on_slabs(
        &self,
        negated: impl FnOnce() -> Result<Self>,
        cols: usize,
        stripes: &Stripes,
        options: &Options,
    ) -> Result<Result<Self, usize>> {
        let mut basis =
            BlockEchelon::tracked(self.field(), cols, self.rows(), options).shared(stripes);
        basis.insert_all(self.block(), options)?;
        let mut rest = negated()?;
        let coefficients = basis.clean(&mut rest)?;
        match stripes.team.any(!{ rest }.is_zero())? {
            true => Ok(Err(basis.rank())),
            false => self.relations(&basis, coefficients).map(Ok),
        }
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
        let (field, stripes, m) = (self.field(), &basis.stripes, self.rows());
        let mut spread = Self::zeros(field, coefficients.rows(), stripes.count(m))?;
        let originals = self.columns(basis.pivots().iter().map(|pivot| pivot.row).collect());
        if stripes.is_alone() {
            self.kernel().scatter(spread.block_mut(), coefficients.block(), &originals);
            return Ok(spread);
        }
        for band in spans(spread.rows(), stripes.band(m)) {
            let rows = coefficients.block().row_range(band.clone());
            let rows = stripes.whole_copy(field, rows, 0..m.min(basis.cols))?;
            let mut whole = Self::zeros(field, band.len(), m)?;
            self.kernel().scatter(whole.block_mut(), rows.block(), &originals);
            stripes.paste(&mut spread, band.start, 0, whole.block());
        }
        Ok(spread)
    }
}
