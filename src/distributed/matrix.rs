//! The leader's handle on a matrix that is dealt out. Operands are checked here, before any order.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::Cluster;
use super::node::{Outcome, field_numbers};
use super::order::{Action, Order};
use crate::error::{ensure, error};
use crate::field::FieldExt;
use crate::kernel::spans;
use crate::matrix::{check_product, check_square, check_sum};
use crate::{Algorithm, Gf, Matrix, Options, Poly, Result};

/// Rows go to and from the leader about so many words at a time.
const BAND_WORDS: usize = 1 << 19;

/// A dense matrix whose columns are dealt out to the ranks of a [`Cluster`]. Clones share it.
///
/// [`Inputs`](crate::io::Inputs) reads one, [`Word`](crate::io::Word) combines several, and the writers
/// of [`io`](crate::io) take one. The rank and both polynomials can have a [`Checkpoint`](crate::Checkpoint),
/// from which any number of ranks, or a [`Matrix`], can resume.
#[derive(Clone)]
pub struct DistributedMatrix(Arc<Handle>);

struct Handle {
    cluster: Cluster,
    name: u64,
    field: Gf,
    shape: [usize; 2],
}

impl DistributedMatrix {
    /// A copy of a matrix that rank 0 holds.
    pub fn from_matrix(cluster: &Cluster, a: &Matrix) -> Result<Self> {
        Self::from_bands(cluster, a.field(), a.rows(), a.cols(), |rows| a.row_range(rows))
    }

    /// The matrix whose rows `band` gives. It is asked for a few megabytes of them at a time, in order.
    pub fn from_bands(
        cluster: &Cluster,
        field: &Gf,
        rows: usize,
        cols: usize,
        mut band: impl FnMut(Range<usize>) -> Result<Matrix>,
    ) -> Result<Self> {
        let matrix = Self::zeros(cluster, field, rows, cols)?;
        for range in spans(rows, matrix.band_rows()) {
            let (count, given) = (range.len(), band(range.clone())?);
            let (k, l) = (given.rows(), given.cols());
            ensure!(
                (k, l) == (count, cols),
                Shape,
                "a band must be {count}x{cols}, but is {k}x{l}"
            );
            field.check_same(given.field())?;
            matrix.set_rows(range.start, &given)?;
        }
        Ok(matrix)
    }

    pub(crate) fn zeros(cluster: &Cluster, field: &Gf, rows: usize, cols: usize) -> Result<Self> {
        // This checks the number of columns, of which each slab has only a part.
        let empty = Matrix::zeros(field, 0, cols)?;
        let order = Order::new(
            Action::Zeros,
            &[vec![rows as u64, cols as u64], field_numbers(field)].concat(),
        );
        Ok(Self::made(cluster, field, cluster.0.perform(&order, Some(&empty), &Options::new())?))
    }

    /// Overwrites some rows, which must fit, while the matrix is being made.
    pub(crate) fn set_rows(&self, first: usize, rows: &Matrix) -> Result<()> {
        let order =
            Order::new(Action::SetRows, &[self.0.name, first as u64, (first + rows.rows()) as u64]);
        self.0.cluster.0.perform(&order, Some(rows), &Options::new()).map(drop)
    }

    /// The field of the entries.
    pub fn field(&self) -> &Gf {
        &self.0.field
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.0.shape[0]
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.0.shape[1]
    }

    /// A copy of the whole matrix, on rank 0.
    pub fn to_matrix(&self) -> Result<Matrix> {
        let mut whole = Matrix::zeros(self.field(), self.rows(), self.cols())?;
        for (band, rows) in spans(self.rows(), self.band_rows()).zip(self.bands()) {
            whole.paste(band.start, 0, rows?.block());
        }
        Ok(whole)
    }

    /// Copies of the rows on rank 0, in order and a few megabytes at a time.
    pub fn bands(&self) -> impl Iterator<Item = Result<Matrix>> {
        spans(self.rows(), self.band_rows()).map(|rows| self.band_from(rows.start))
    }

    /// As many rows from `first` on as make a band.
    pub(crate) fn band_from(&self, first: usize) -> Result<Matrix> {
        let end = self.rows().min(first + self.band_rows());
        match self.perform(Action::Rows, &[first as u64, end as u64], &Options::new())? {
            Outcome::Rows(rows) => Ok(rows),
            _ => unreachable!("this order gives rows"),
        }
    }

    fn band_rows(&self) -> usize {
        let kernel = self.field().kernel();
        kernel.thresholds().pick(BAND_WORDS / kernel.words(self.cols()).max(1) + 1, 19)
    }

    /// The product.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.mul_with(other, &Options::new())
    }

    /// [`try_mul`](Self::try_mul), with progress and cancellation.
    pub fn mul_with(&self, other: &Self, options: &Options) -> Result<Self> {
        self.check_partner(other)?;
        check_product((self.rows(), self.cols()), (other.rows(), other.cols()))?;
        self.make(Action::Product, &[other.0.name], options)
    }

    /// The rank.
    pub fn rank(&self) -> Result<usize> {
        self.rank_with(&Options::new())
    }

    /// [`rank`](Self::rank), with progress, cancellation and a checkpoint.
    pub fn rank_with(&self, options: &Options) -> Result<usize> {
        match self.perform(Action::Rank, &[], options)? {
            Outcome::Rank(rank) => Ok(rank),
            _ => unreachable!("this order gives a rank"),
        }
    }

    /// The same basis of the null space as [`Matrix::nullspace`] gives.
    pub fn nullspace(&self) -> Result<Self> {
        self.nullspace_with(&Options::new())
    }

    /// [`nullspace`](Self::nullspace), with progress and cancellation.
    pub fn nullspace_with(&self, options: &Options) -> Result<Self> {
        self.make(Action::Nullspace, &[], options)
    }

    /// The characteristic polynomial of a square matrix.
    pub fn charpoly(&self) -> Result<Poly> {
        self.charpoly_with(&Options::new())
    }

    /// [`charpoly`](Self::charpoly), with options. The algorithm is `auto` or `block`.
    pub fn charpoly_with(&self, options: &Options) -> Result<Poly> {
        self.polynomial(Action::Charpoly, options)
    }

    /// The minimal polynomial of a square matrix, proven.
    pub fn minpoly(&self) -> Result<Poly> {
        self.minpoly_with(&Options::new())
    }

    /// [`minpoly`](Self::minpoly), with options. The algorithm is `auto` or `block`.
    pub fn minpoly_with(&self, options: &Options) -> Result<Poly> {
        self.polynomial(Action::Minpoly, options)
    }

    pub(crate) fn try_add(&self, other: &Self) -> Result<Self> {
        check_sum((self.rows(), self.cols()), (other.rows(), other.cols()))?;
        self.check_partner(other)?;
        self.make(Action::Sum, &[other.0.name], &Options::new())
    }

    pub(crate) fn scaled(&self, factor: u64) -> Result<Self> {
        self.make(Action::Multiple, &[factor], &Options::new())
    }

    /// A multiple of the identity of this square matrix's size.
    pub(crate) fn constant(&self, value: u64) -> Result<Self> {
        check_square(self.rows(), self.cols())?;
        self.make(Action::Constant, &[value], &Options::new())
    }

    pub(crate) fn inverse_with(&self, options: &Options) -> Result<Self> {
        check_square(self.rows(), self.cols())?;
        self.make(Action::Inverse, &[], options)
    }

    fn polynomial(&self, action: Action, options: &Options) -> Result<Poly> {
        check_square(self.rows(), self.cols())?;
        match self.perform(action, &[], options)? {
            Outcome::Poly(f) => Ok(f),
            _ => unreachable!("this order gives a polynomial"),
        }
    }

    /// Fails unless both are dealt out in the same way.
    fn check_partner(&self, other: &Self) -> Result<()> {
        self.field().check_same(other.field())?;
        let is_alike = Arc::ptr_eq(&self.0.cluster.0, &other.0.cluster.0)
            && field_numbers(self.field()) == field_numbers(other.field());
        is_alike.then_some(()).ok_or_else(|| {
            error!(
                InvalidArgument,
                "the operands belong to different clusters, or have different thresholds"
            )
        })
    }

    fn perform(&self, action: Action, more: &[u64], options: &Options) -> Result<Outcome> {
        let algorithm = options.algorithm;
        ensure!(
            matches!(algorithm, Algorithm::Auto | Algorithm::Block),
            Unsupported,
            "a distributed matrix needs the algorithm 'auto' or 'block', not '{algorithm}'"
        );
        self.0.cluster.0.perform(
            &Order::new(action, &[&[self.0.name], more].concat()),
            None,
            options,
        )
    }

    fn make(&self, action: Action, more: &[u64], options: &Options) -> Result<Self> {
        Ok(Self::made(&self.0.cluster, self.field(), self.perform(action, more, options)?))
    }

    fn made(cluster: &Cluster, field: &Gf, outcome: Outcome) -> Self {
        let Outcome::Made(name, shape) = outcome else { unreachable!("this order makes a matrix") };
        Self(Arc::new(Handle { cluster: cluster.clone(), name, field: field.clone(), shape }))
    }

    /// Whether both are handles on the same matrix.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        self.cluster.0.announce(&Order::new(Action::Forget, &[self.name]));
    }
}

impl fmt::Debug for DistributedMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Handle { cluster, field, shape: [rows, cols], .. } = &*self.0;
        write!(f, "a {rows}x{cols} matrix over {field} on {} ranks", cluster.ranks())
    }
}
