//! A matrix in a basis of spun vectors.

use std::ops::Range;

use super::basis::Basis;
use super::{block_spin, narrow, saved, spin};
use crate::checkpoint::Saver;
use crate::error::error;
use crate::field::FieldExt;
use crate::kernel::in_pool;
use crate::operator::BlockOperator;
use crate::team::Stripes;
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
    pub(super) starts: Vec<usize>,
    /// For each chain, its *tail*: the image of its last vector. There may be spare rows. This is a slab of columns.
    pub(super) tails: Matrix<F>,
    /// One whole row, which has in each chain's columns what that chain's tail has there.
    pub(super) diagonal: Matrix<F>,
    pub(super) stripes: Stripes,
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
        a.dimension()?;
        Self::of_slab(a, &Stripes::ALONE, None, &Saver::NONE, options)
    }

    /// The form, and its basis `Y`.
    pub fn with_basis(a: &Matrix<F>, options: &Options) -> Result<(Self, Matrix<F>)> {
        let (form, basis) = Self::with_lazy_basis(a, options)?;
        let basis = basis.into_matrix(a, &form, options)?;
        Ok((form, basis))
    }

    /// The form, and its basis without the products that `Y` itself would cost.
    pub(crate) fn with_lazy_basis(a: &Matrix<F>, options: &Options) -> Result<(Self, Basis<F>)> {
        Self::with_saved_basis(a, &Saver::NONE, options)
    }

    /// [`with_lazy_basis`](Self::with_lazy_basis), for a job that may be saved.
    pub(crate) fn with_saved_basis(
        a: &Matrix<F>,
        saver: &Saver<'_>,
        options: &Options,
    ) -> Result<(Self, Basis<F>)> {
        a.dimension()?;
        let mut basis = Basis::empty(a.field())?;
        Ok((Self::of_slab(a, &Stripes::ALONE, Some(&mut basis), saver, options)?, basis))
    }

    /// The form of a square matrix, given by its slab. Fills in `basis`, which only a single
    /// process may ask for.
    pub(crate) fn of_slab(
        a: &Matrix<F>,
        stripes: &Stripes,
        mut basis: Option<&mut Basis<F>>,
        saver: &Saver<'_>,
        options: &Options,
    ) -> Result<Self> {
        let (field, n) = (a.field(), a.rows());
        let start = match saved::restore(field, n, stripes, basis.as_deref_mut(), saver, options)? {
            Some(start) => start,
            None if options.algorithm == Algorithm::Auto && narrow::pays(field, n) => {
                narrow::Start::Matrix
            }
            None if stripes.is_alone() && !spins_blocks(field, n, options)? => {
                return Self::of_operator(a, basis, options);
            }
            None => narrow::Start::Spinning(None, None),
        };
        let work = narrow::Work { a, stripes, basis, saver, options };
        let form = in_pool(n * field.kernel().words(n), || work.run(start))?;
        Ok(Self { seed: options.seed, ..form })
    }

    /// The form of any operator. Fills in `basis`, if there is one.
    pub(crate) fn of_operator(
        a: &(dyn BlockOperator<F> + Sync),
        basis: Option<&mut Basis<F>>,
        options: &Options,
    ) -> Result<Self> {
        let (field, n) = (a.field(), a.dimension());
        let form = match spins_blocks(field, n, options)? {
            false => spin::spin(a, basis, options),
            true => in_pool(n * field.kernel().words(n), || {
                let start =
                    block_spin::Spinning::new(field, n, &Stripes::ALONE, basis.is_some(), options)?;
                start.finish(a, &|_, _| Ok(()), options)?.into_form(basis)
            }),
        }?;
        Ok(Self { seed: options.seed, ..form })
    }

    /// The form without chains, in a space of dimension `n`.
    pub(crate) fn empty(field: &F, n: usize) -> Result<Self> {
        Self::empty_slab(field, n, &Stripes::ALONE)
    }

    /// The same, for a team that shares the tails.
    pub(super) fn empty_slab(field: &F, n: usize, stripes: &Stripes) -> Result<Self> {
        Ok(Self {
            starts: vec![0],
            tails: Matrix::zeros(field, n.min(8), stripes.count(n))?,
            diagonal: Matrix::zeros(field, 1, n)?,
            stripes: stripes.clone(),
            uniform: true,
            seed: None,
            saves_memory: false,
        })
    }

    /// Appends a chain of `len > 0` vectors, whose tail is read from the start of a whole row.
    pub(crate) fn push(&mut self, len: usize, tail: &[F::Elem]) -> Result<()> {
        let (chain, start, n) = (self.chains(), self.dimension(), self.diagonal.cols());
        if chain == self.tails.rows() {
            self.tails =
                self.tails.resized((2 * chain).min(chain + n - start), self.tails.cols())?;
        }
        self.stripes.copy_row(&mut self.tails, chain, tail, start + len);
        let (kernel, mut diagonal) = self.diagonal.edit();
        kernel.copy(diagonal.row_mut(0), start, tail, start, len);
        self.starts.push(start + len);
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

    /// Row `i` is a slab of the tail of chain `i`. Rows past the last chain are zero.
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
        let mut words = (-&self.component(self.diagonal.words(0), chain)).words().to_vec();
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

/// Whether vectors are spun in blocks, and not one at a time.
fn spins_blocks<F: Field>(field: &F, n: usize, options: &Options) -> Result<bool> {
    let kernel = field.kernel();
    match options.algorithm {
        Algorithm::Auto => {
            Ok(kernel.has_fast_product() && n >= kernel.thresholds().pick(BLOCK_FROM, 0))
        }
        Algorithm::Block => Ok(true),
        Algorithm::NeunhoefferPraeger => Ok(false),
        other => Err(error!(
            Unsupported,
            "a sparse form or a Monte Carlo answer needs the algorithm 'auto', 'block' or \
             'neunhoeffer-praeger', not '{other}'"
        )),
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
