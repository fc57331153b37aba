//! The submodule that some vectors generate, found a block of vectors at a time.

use std::ops::Range;

use super::{Module, Word};
use crate::echelon::BlockEchelon;
use crate::krylov::levels;
use crate::operator::BlockOperator;
use crate::{Gf, Matrix, Options, Result, Rng};

impl Module {
    /// The least submodule that holds the rows of `seeds`, as its basis in reduced echelon form.
    ///
    /// ```
    /// use gfmat::meataxe::Module;
    /// use gfmat::{Gf, Matrix};
    ///
    /// let field = Gf::new(2)?;
    /// let module = Module::from_permutations(&field, &[[1, 2, 0]])?;
    /// let basis = module.spin(&Matrix::from_rows(&field, &[[1, 1, 0]])?)?;
    /// assert_eq!(basis.to_rows(), [[1, 0, 1], [0, 1, 1]]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn spin(&self, seeds: &Matrix) -> Result<Matrix> {
        self.spin_with(seeds, &Options::new())
    }

    /// [`spin`](Self::spin), with progress and cancellation.
    pub fn spin_with(&self, seeds: &Matrix, options: &Options) -> Result<Matrix> {
        self.check_vectors(seeds)?;
        let mut spinner = SubmoduleSpinner::new(self, options)?;
        spinner.spin(seeds)?;
        spinner.into_echelon_basis()
    }

    /// Parker's standard basis of the submodule that the rows of `seeds` generate.
    ///
    /// It lists the first seed; then, for each listed vector in turn, its images under the
    /// generators in their order; then the next seed likewise. A vector that depends on those listed
    /// is left out. An isomorphism that maps seeds to seeds maps one standard basis to the other,
    /// so both modules have the same matrices [in these bases](Self::in_basis).
    pub fn standard_basis(&self, seeds: &Matrix) -> Result<Matrix> {
        self.standard_basis_with(seeds, &Options::new())
    }

    /// [`standard_basis`](Self::standard_basis), with progress and cancellation.
    pub fn standard_basis_with(&self, seeds: &Matrix, options: &Options) -> Result<Matrix> {
        self.check_vectors(seeds)?;
        SubmoduleSpinner::new(self, options)?.into_standard_basis(seeds)
    }

    /// A basis of the submodule that the seeds generate. Like the standard basis it is carried along
    /// by isomorphisms, but it is found quickly in any module.
    pub(super) fn spun_rows(&self, seeds: &Matrix, options: &Options) -> Result<Matrix> {
        let mut spinner = SubmoduleSpinner::new(self, options)?;
        spinner.spin(seeds)?;
        Ok(spinner.into_rows())
    }
}

// Isomorphism tests compare the rows spun in two modules. So whatever decides which rows are spun
// must depend on dimensions alone, and not on the thresholds of a field.

/// The vectors whose images have not been taken yet are the *front*. With fewer than so many it is
/// narrow: its product with a generator is bound by reading the generator from memory.
const NARROW: usize = 16;

/// The most vectors that widen a narrow front.
const WIDE: usize = 128;

/// A submodule that grows by spinning under all generators, breadth first.
///
/// Unlike the block spinning of a single matrix, this keeps no relations, and the images of a
/// vector branch at each step.
pub(super) struct SubmoduleSpinner<'a> {
    /// Makes the module with dense generators, which [`widen`](Self::widen) needs. Without it a front stays narrow.
    pub(super) dense: Option<Box<dyn Fn() -> Result<Module> + 'a>>,
    generators: Vec<Box<dyn BlockOperator<Gf> + 'a>>,
    /// The independent vectors as they were found, before any cleaning. There may be spare rows.
    rows: Matrix,
    span: BlockEchelon<Gf>,
    /// The number of panels added to `span` since it was last built afresh.
    panels: usize,
    /// The rank of `span` at that time.
    rebuilt_at: usize,
    /// After so many narrow fronts, they have cost about as much as [`widen`](Self::widen) does.
    patience: usize,
    options: &'a Options,
}

impl<'a> SubmoduleSpinner<'a> {
    pub(super) fn new(module: &'a Module, options: &'a Options) -> Result<Self> {
        let spinner =
            Self::of_operators(module.field(), module.dimension(), module.operators(), options)?;
        Ok(Self { dense: Some(Box::new(|| Ok(module.clone()))), ..spinner })
    }

    pub(super) fn of_operators(
        field: &Gf,
        n: usize,
        operators: impl Iterator<Item = &'a dyn BlockOperator<Gf>>,
        options: &'a Options,
    ) -> Result<Self> {
        Ok(Self {
            dense: None,
            generators: operators.map(BlockOperator::prepared).collect::<Result<_>>()?,
            rows: Matrix::zeros(field, n.min(64), n)?,
            span: BlockEchelon::new(field, n, options),
            panels: 0,
            rebuilt_at: 0,
            patience: 24 + n / 32,
            options,
        })
    }

    /// The dimension of the submodule.
    pub(super) fn rank(&self) -> usize {
        self.span.rank()
    }

    pub(super) fn is_whole(&self) -> bool {
        self.rank() == self.rows.cols()
    }

    /// The basis. The rows that each call of [`spin`](Self::spin) added follow those of the last.
    pub(super) fn into_rows(mut self) -> Matrix {
        self.rows.truncate_rows(self.span.rank());
        self.rows
    }

    /// The basis in reduced echelon form.
    pub(super) fn into_echelon_basis(self) -> Result<Matrix> {
        let (options, rows) = (self.options, self.into_rows());
        match rows.is_square() {
            true => Matrix::identity(rows.field(), rows.rows()),
            false => Ok(rows.echelon_with(options)?.basis),
        }
    }

    /// See [`Module::standard_basis`].
    pub(super) fn into_standard_basis(mut self, seeds: &Matrix) -> Result<Matrix> {
        self.dense = None;
        (0..seeds.rows()).try_for_each(|i| self.spin(&seeds.select_rows(&[i])?))?;
        Ok(self.into_rows())
    }

    /// Enlarges the submodule until it holds the seeds.
    pub(super) fn spin(&mut self, seeds: &Matrix) -> Result<()> {
        let (n, mut done, mut narrow) = (self.rows.cols(), self.rank(), 0);
        self.insert(seeds)?;
        while done < self.rank() && !self.is_whole() {
            narrow += usize::from(self.rank() - done < NARROW);
            if let Some(dense) = &self.dense
                && narrow > self.patience
                && n - self.rank() > self.patience
            {
                self.widen(&dense()?)?;
                (narrow, self.patience) = (0, 2 * self.patience);
            }
            let (end, k) = (self.rank(), self.generators.len().max(1));
            while done < end && !self.is_whole() {
                self.options.step("spinning", self.rank(), n)?;
                // Images beyond those that would fill the space are likely to be wasted.
                let useful = ((n - self.rank()) / k + 8).next_multiple_of(64);
                let next = end.min(done + useful.min(self.span.panel_rows()));
                self.insert(&self.images(done..next)?)?;
                done = next;
            }
        }
        Ok(())
    }

    /// The images of each of the rows in turn under all generators.
    fn images(&self, rows: Range<usize>) -> Result<Matrix> {
        let (field, n, k) = (self.rows.field(), self.rows.cols(), self.generators.len());
        let mut all = Matrix::zeros(field, k * rows.len(), n)?;
        for (g, generator) in self.generators.iter().enumerate() {
            let images = generator.images(self.rows.block().row_range(rows.clone()))?;
            for i in 0..rows.len() {
                all.words_mut(i * k + g).copy_from_slice(images.words(i));
            }
        }
        Ok(all)
    }

    /// Appends those of the vectors that are independent of all before them.
    fn insert(&mut self, vectors: &Matrix) -> Result<()> {
        let (n, panel) = (self.rows.cols(), self.span.panel_rows());
        for start in (0..vectors.rows()).step_by(panel) {
            if self.is_whole() {
                break;
            }
            let block = vectors.block().row_range(start..vectors.rows().min(start + panel));
            let before = self.rank();
            let independent = self.span.insert(block)?.independent;
            if self.rank() > self.rows.rows() {
                self.rows = self.rows.resized(n.min(4 * self.rank()), n)?;
            }
            self.panels += usize::from(!independent.is_empty());
            for (place, i) in (before..).zip(independent) {
                self.rows.words_mut(place).copy_from_slice(block.row(i));
            }
        }
        self.merge_panels()
    }

    /// Cleaning a block takes one pass over it for each panel of the span. So when there are many
    /// thin panels, the span is built afresh with full ones.
    fn merge_panels(&mut self) -> Result<()> {
        let rank = self.rank();
        if self.panels >= 8.max(rank / NARROW) && rank >= 2 * self.rebuilt_at && !self.is_whole() {
            self.span = BlockEchelon::new(self.rows.field(), self.rows.cols(), self.options);
            self.span.insert_all(self.rows.block().row_range(0..rank), &self.options.silent())?;
            (self.panels, self.rebuilt_at) = (0, rank);
        }
        Ok(())
    }

    /// Adds many vectors of the submodule to a front that has stayed narrow.
    ///
    /// Under a cyclic or dihedral group, the front never has more than a few vectors, and spinning
    /// would take `n` steps. The images of one vector under the powers of a long word lie in the
    /// same submodule, but many steps apart. From then on they are spun side by side.
    fn widen(&mut self, module: &Module) -> Result<()> {
        let (n, rank) = (self.rows.cols(), self.rank());
        let steps = (n / 8).max(4).ilog2() as usize;
        let word = Word::random(module, steps, &mut Rng::new(rank as u64));
        let jump = word.evaluate_with(module, &self.options.silent())?;
        let last = self.rows.select_rows(&[rank - 1])?;
        self.insert(&levels(&jump, &last, WIDE.min(n / 4), self.options)?)
    }
}
