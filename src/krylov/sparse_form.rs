//! A matrix in a basis of spun vectors.

use std::ops::Range;

use super::basis::Basis;
use super::{block_spin, narrow, spin};
use crate::error::error;
use crate::field::FieldExt;
use crate::kernel::in_pool;
use crate::operator::BlockOperator;
use crate::{Algorithm, Field, Gf, Matrix, Options, Poly, Result};

/// The matrix `Y A Y^-1`, where the rows of `Y` are *chains* `v, v A, v A^2, ...`, each chain as long
/// as it stays independent of all before it.
///
/// This matrix shifts each chain, and has one dense row at each chain's end. It is block lower
/// triangular, with companion matrices on the diagonal.
///
/// ```
/// use gfmat::krylov::SparseForm;
/// use gfmat::{Gf, Matrix, Options};
///
/// let a = Matrix::from_rows(&Gf::new(5)?, &[[2, 1, 0], [0, 2, 0], [0, 0, 2]])?;
/// let (form, y) = SparseForm::with_basis(&a, &Options::new())?;
/// assert_eq!((&y * &a)?, (&form.to_matrix()? * &y)?);
/// assert_eq!(form.charpoly()?.to_string(), "x^3 + 4*x^2 + 2*x + 2");
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SparseForm<F: Field = Gf> {
    /// Where each chain starts, and where the last ends.
    starts: Vec<usize>,
    /// For each chain, its *tail*: the image of its last vector. There may be spare rows.
    tails: Matrix<F>,
    /// Whether each chain's first vector is uniform among those outside the earlier chains.
    pub(super) uniform: bool,
    /// The seed of those vectors, if the caller set one.
    pub(super) seed: Option<u64>,
    /// Whether work on the form may keep only a few rows for each chain, and never a dense matrix.
    pub(super) saves_memory: bool,
}

/// From this dimension on, block spinning is faster.
const BLOCK_FROM: usize = 128;

impl<F: Field> SparseForm<F> {
    /// The form of a square matrix.
    ///
    /// The algorithms `neunhoeffer-praeger` and `block` spin random vectors, one or many at a time.
    /// So does the default on a small matrix. On a large one it first narrows, which is faster, and
    /// whose chains may start with vectors that are not random.
    pub fn new(a: &Matrix<F>, options: &Options) -> Result<Self> {
        Self::of_matrix(a, None, options)
    }

    /// The form, and its basis `Y`.
    pub fn with_basis(a: &Matrix<F>, options: &Options) -> Result<(Self, Matrix<F>)> {
        let (form, basis) = Self::with_lazy_basis(a, options)?;
        let basis = basis.into_matrix(a, &form, options)?;
        Ok((form, basis))
    }

    /// The form, and its basis without the products that `Y` itself would cost.
    pub(crate) fn with_lazy_basis(a: &Matrix<F>, options: &Options) -> Result<(Self, Basis<F>)> {
        let mut basis = Basis::empty(a.field())?;
        Ok((Self::of_matrix(a, Some(&mut basis), options)?, basis))
    }

    fn of_matrix(a: &Matrix<F>, basis: Option<&mut Basis<F>>, options: &Options) -> Result<Self> {
        let (n, kernel) = (a.dimension()?, a.kernel());
        if options.algorithm != Algorithm::Auto || !narrow::pays(a.field(), n) {
            return Self::of_operator(a, basis, options);
        }
        let form = in_pool(n * kernel.words(n), || narrow::sparse_form(a, basis, options))?;
        Ok(Self { seed: options.seed, ..form })
    }

    /// The form of any operator. Fills in `basis`, if there is one.
    pub(crate) fn of_operator(
        a: &(dyn BlockOperator<F> + Sync),
        basis: Option<&mut Basis<F>>,
        options: &Options,
    ) -> Result<Self> {
        let (n, kernel) = (a.dimension(), a.field().kernel());
        let is_large = kernel.has_fast_product() && n >= kernel.thresholds().pick(BLOCK_FROM, 0);
        let form = match options.algorithm {
            Algorithm::Auto if !is_large => spin::spin(a, basis, options),
            Algorithm::NeunhoefferPraeger => spin::spin(a, basis, options),
            Algorithm::Auto | Algorithm::Block => {
                in_pool(n * kernel.words(n), || block_spin::spin(a, basis, options))
            }
            other => Err(error!(
                Unsupported,
                "a sparse form or a Monte Carlo answer needs the algorithm 'auto', 'block' or \
                 'neunhoeffer-praeger', not '{other}'"
            )),
        }?;
        Ok(Self { seed: options.seed, ..form })
    }

    /// The form without chains, in a space of dimension `n`.
    pub(crate) fn empty(field: &F, n: usize) -> Result<Self> {
        let tails = Matrix::zeros(field, n.min(8), n)?;
        Ok(Self { starts: vec![0], tails, uniform: true, seed: None, saves_memory: false })
    }

    /// Appends a chain of `len > 0` vectors, whose tail is read from the start of a row.
    pub(crate) fn push(&mut self, len: usize, tail: &[F::Elem]) -> Result<()> {
        let (chain, end, n) = (self.chains(), self.dimension() + len, self.tails.cols());
        if chain == self.tails.rows() {
            self.tails = self.tails.resized((2 * chain).min(chain + n - self.dimension()), n)?;
        }
        let (kernel, mut tails) = self.tails.edit();
        kernel.copy(tails.row_mut(chain), 0, tail, 0, end);
        self.starts.push(end);
        Ok(())
    }

    /// The field of the entries.
    pub fn field(&self) -> &F {
        self.tails.field()
    }

    /// The number of rows of the matrix.
    pub fn dimension(&self) -> usize {
        self.starts[self.chains()]
    }

    /// The number of chains.
    pub fn chains(&self) -> usize {
        self.starts.len() - 1
    }

    /// For each chain, the order polynomial of its first vector modulo the chains before it. Their
    /// degrees are the lengths of the chains, and their product is the characteristic polynomial.
    pub fn relative_orders(&self) -> Vec<Poly<F>> {
        (0..self.chains()).map(|chain| self.relative_order(chain)).collect()
    }

    /// The characteristic polynomial.
    pub fn charpoly(&self) -> Result<Poly<F>> {
        // A derogatory matrix has long runs of equal factors, and squaring is cheaper than a tree.
        let orders = self.relative_orders();
        let powers = orders.chunk_by(|f, g| f == g).map(|run| run[0].pow(run.len()));
        Poly::product_of(self.field(), &powers.collect::<Result<Vec<_>>>()?)
    }

    /// The form as a dense matrix.
    pub fn to_matrix(&self) -> Result<Matrix<F>> {
        let x = Poly::x(self.field());
        self.action().matrix_of(&x, &Options::new())
    }

    /// The length of each chain.
    pub(crate) fn lengths(&self) -> Vec<usize> {
        self.starts.windows(2).map(|ends| ends[1] - ends[0]).collect()
    }

    /// The positions of a chain.
    pub(crate) fn range(&self, chain: usize) -> Range<usize> {
        self.starts[chain]..self.starts[chain + 1]
    }

    /// The chain that holds a position.
    pub(crate) fn chain_of(&self, position: usize) -> usize {
        self.starts.partition_point(|&start| start <= position) - 1
    }

    /// Row `i` is the tail of chain `i`. Rows past the last chain are zero.
    pub(crate) fn tails(&self) -> &Matrix<F> {
        &self.tails
    }

    /// The entries of a row in one chain, as a polynomial whose constant term is the first of them.
    pub(crate) fn component(&self, row: &[F::Elem], chain: usize) -> Poly<F> {
        let range = self.range(chain);
        Poly::from_row(self.field(), row, range.start, range.len())
    }

    /// One of the [`relative_orders`](Self::relative_orders).
    pub(crate) fn relative_order(&self, chain: usize) -> Poly<F> {
        let (field, len) = (self.field(), self.range(chain).len());
        let mut words = (-&self.component(self.tails.words(chain), chain)).words().to_vec();
        words.resize(field.kernel().words(len + 1), field.zero());
        field.kernel().set(&mut words, len, &field.one());
        Poly::from_words(field, words)
    }

    /// The first vectors of some chains, in the coordinates of the form. The rows stop where the
    /// last of those chains ends.
    pub(crate) fn generators(&self, chains: Range<usize>) -> Result<Matrix<F>> {
        unit_rows(self.field(), &self.starts[chains.clone()], self.starts[chains.end])
    }
}

/// The unit vectors of length `len` that have their ones at these positions.
pub(super) fn unit_rows<F: Field>(field: &F, positions: &[usize], len: usize) -> Result<Matrix<F>> {
    let mut rows = Matrix::zeros(field, positions.len(), len)?;
    for (i, &position) in positions.iter().enumerate() {
        rows.put(i, position, &field.one());
    }
    Ok(rows)
}
