//! Homomorphisms, after Lux and Szőke, *Computing homomorphism spaces between modules over finite
//! dimensional algebras*.
//!
//! The source is spun from a few peak vectors. A homomorphism maps each of them into the corresponding
//! peak space of the target, which is small, and is determined by their images. So there are few
//! unknowns, and the relations of the source cut them down.

mod presentation;
mod simples;
mod source;
mod system;

use std::sync::Arc;

pub(super) use presentation::Presentation;
pub(super) use simples::{Homogeneous, Simples};
pub(super) use source::{Head, Kind, Roots, Source};
pub(super) use system::{System, by_map};

use super::peak::{PeakSpaces, Projector};
use super::{Module, Structure, summands};
use crate::error::ensure;
use crate::{Field, Matrix, Options, Result, Rng};

/// Is called with the index of a map in the basis, and some images under it.
type Visit<'a> = dyn FnMut(usize, Matrix) -> Result<()> + 'a;

/// The space of the homomorphisms from one module to another: the matrices `T` with `A T = T B` for each
/// generator `A` of the source and its counterpart `B` in the target.
///
/// It stores the images of a few vectors, and makes each matrix when it is asked for.
///
/// ```
/// use gfmat::Gf;
/// use gfmat::meataxe::Module;
///
/// // The symmetric group on four points has two orbits on pairs of a point and a 2-subset.
/// let points = Module::from_permutations(&Gf::new(2)?, &[[1, 2, 3, 0], [1, 0, 2, 3]])?;
/// let subsets = points.exterior_square()?;
/// let maps = points.homomorphisms(&subsets)?;
/// assert_eq!(maps.dimension(), 2);
/// let t = maps.basis_element(0)?;
/// assert_eq!((&points.generators()[0] * &t)?, (&t * &subsets.generators()[0])?);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Homomorphisms {
    source: Arc<Source>,
    target: Module,
    /// One for each kind of the source's parts.
    systems: Vec<System>,
}

impl Module {
    /// The homomorphisms from this module to another with as many generators.
    pub fn homomorphisms(&self, target: &Self) -> Result<Homomorphisms> {
        self.homomorphisms_with(target, &Options::new())
    }

    /// [`homomorphisms`](Self::homomorphisms), with options.
    pub fn homomorphisms_with(&self, target: &Self, options: &Options) -> Result<Homomorphisms> {
        self.check_same_algebra(target)?;
        Structure::new(self, options)?.homomorphisms(target)
    }

    /// The homomorphisms from this module to itself.
    pub fn endomorphisms(&self) -> Result<Homomorphisms> {
        self.endomorphisms_with(&Options::new())
    }

    /// [`endomorphisms`](Self::endomorphisms), with options.
    pub fn endomorphisms_with(&self, options: &Options) -> Result<Homomorphisms> {
        Structure::new(self, options)?.endomorphisms()
    }
}

impl Structure {
    /// See [`Module::homomorphisms`].
    pub fn homomorphisms(&self, target: &Module) -> Result<Homomorphisms> {
        let rng = &mut self.options.rng();
        let mut maps = self.unproven_homomorphisms(target, rng)?;
        maps.prove(rng, &self.options)?;
        Ok(maps)
    }

    /// See [`Module::endomorphisms`].
    pub fn endomorphisms(&self) -> Result<Homomorphisms> {
        self.homomorphisms(&self.module)
    }

    /// See [`Homomorphisms::unproven`].
    pub(super) fn unproven_homomorphisms(
        &self,
        target: &Module,
        rng: &mut Rng,
    ) -> Result<Homomorphisms> {
        self.module.check_same_algebra(target)?;
        let spaces = match *target == self.module {
            true => self.spaces()?,
            false => self.peakwords.spaces(target, &self.options)?,
        };
        let source = summands::source(self, &spaces)?;
        Homomorphisms::unproven(Arc::new(source), target, &spaces, rng, &self.options)
    }
}

impl Homomorphisms {
    /// A space of linear maps that holds all homomorphisms, and probably no others. Until
    /// [`prove`](Self::prove) has run, only [`draw`](Self::draw) is sure to give homomorphisms.
    pub(super) fn unproven(
        source: Arc<Source>,
        target: &Module,
        spaces: &PeakSpaces,
        rng: &mut Rng,
        options: &Options,
    ) -> Result<Self> {
        let systems = source.kinds.iter().map(|kind| {
            System::new(kind.presentation.clone(), &kind.factors, target, spaces, rng, options)
        });
        let systems = systems.collect::<Result<_>>()?;
        Ok(Self { source, target: target.clone(), systems })
    }

    /// Removes whatever is not a homomorphism.
    pub(super) fn prove(&mut self, rng: &mut Rng, options: &Options) -> Result<()> {
        self.systems.iter_mut().try_for_each(|system| system.prove(rng, options))
    }

    /// A uniformly random homomorphism. It is checked, if the space has not been.
    pub(super) fn draw(&mut self, rng: &mut Rng, options: &Options) -> Result<Matrix> {
        let draws =
            self.source.parts.iter().map(|&(_, kind)| self.systems[kind].draw(1, rng, options));
        let maps = draws.collect::<Result<Vec<_>>>()?;
        self.assemble(&maps, options)
    }

    /// The dimension of the space.
    pub fn dimension(&self) -> usize {
        self.source.parts.iter().map(|&(_, kind)| self.systems[kind].solutions.rows()).sum()
    }

    /// A basis of the space. It takes [`dimension`](Self::dimension) matrices of memory.
    pub fn basis(&self) -> Result<Vec<Matrix>> {
        self.basis_with(&Options::new())
    }

    /// [`basis`](Self::basis), with progress and cancellation.
    pub fn basis_with(&self, options: &Options) -> Result<Vec<Matrix>> {
        let (rows, cols) = (self.source.frame.rows(), self.target.dimension());
        Matrix::check_room(self.target.field(), self.dimension(), rows, cols)?;
        let mut basis = Vec::new();
        let keep = &mut |_, map| {
            basis.push(map);
            Ok(())
        };
        self.for_each(keep, options).map(|()| basis)
    }

    /// One matrix of the [`basis`](Self::basis).
    pub fn basis_element(&self, index: usize) -> Result<Matrix> {
        let dimension = self.dimension();
        ensure!(index < dimension, Shape, "a basis of {dimension} matrices has no element {index}");
        self.element(index, &Options::new())
    }

    pub(super) fn element(&self, index: usize, options: &Options) -> Result<Matrix> {
        let unit: Vec<_> = (0..self.dimension()).map(|i| u64::from(i == index)).collect();
        self.combination_with(&unit, options)
    }

    /// The linear combination of the [`basis`](Self::basis) that has these labels as its coefficients.
    pub fn combination(&self, coefficients: &[u64]) -> Result<Matrix> {
        self.combination_with(coefficients, &Options::new())
    }

    /// [`combination`](Self::combination), with cancellation.
    pub fn combination_with(&self, coefficients: &[u64], options: &Options) -> Result<Matrix> {
        let (dimension, len) = (self.dimension(), coefficients.len());
        ensure!(
            len == dimension,
            Shape,
            "the basis has {dimension} matrices, but there are {len} coefficients"
        );
        let mut rest = coefficients;
        let maps = self.source.parts.iter().map(|&(_, kind)| {
            let solutions = &self.systems[kind].solutions;
            let own = rest.split_off(..solutions.rows()).unwrap_or_default();
            Matrix::from_rows(self.target.field(), &[own])?.mul_with(solutions, &options.silent())
        });
        self.assemble(&maps.collect::<Result<Vec<_>>>()?, options)
    }

    /// A uniformly random homomorphism.
    pub fn random_element(&self, rng: &mut Rng) -> Result<Matrix> {
        let coefficients: Vec<_> =
            (0..self.dimension()).map(|_| self.target.field().random(rng)).collect();
        self.combination(&coefficients)
    }

    /// Vectors that generate the source.
    pub(super) fn roots(&self) -> &Matrix {
        &self.source.roots
    }

    /// Shows `visit` each matrix of the basis, with its index.
    pub(super) fn for_each(&self, visit: &mut Visit<'_>, options: &Options) -> Result<()> {
        self.for_images(&self.source.frame, visit, options)
    }

    /// The module on which the basis of an endomorphism ring acts, condensed by a projector.
    pub(super) fn condensed(&self, projector: &Projector, options: &Options) -> Result<Module> {
        let (field, rank, silent) = (self.target.field(), projector.rank(), &options.silent());
        Matrix::check_room(field, self.dimension(), rank, rank)?;
        let mut generators = Vec::new();
        let keep = &mut |_, images: Matrix| {
            generators.push(images.mul_with(&projector.coordinates, silent)?);
            Ok(())
        };
        self.for_images(&projector.basis.mul_with(&self.source.frame, silent)?, keep, options)?;
        Module::new(field, rank, generators)
    }

    /// Shows `visit` the images of some vectors under each map of the basis. The rows are their coordinates
    /// on the source's standard basis.
    fn for_images(&self, rows: &Matrix, visit: &mut Visit<'_>, options: &Options) -> Result<()> {
        let (m, n, total, mut done) = (rows.rows(), self.target.dimension(), self.dimension(), 0);
        for (range, kind) in &self.source.parts {
            let (system, own) = (&self.systems[*kind], rows.cut(0..m, range.clone())?);
            for batch in system.batches(m, system.solutions.rows()) {
                options.step("making maps", done, total)?;
                let h = batch.len();
                let wide =
                    system.images(&system.solutions.row_range(batch)?, options)?.joined(h)?;
                let images = by_map(&own.mul_with(&wide, &options.silent())?.parted(h, n)?, h)?;
                (0..h).try_for_each(|s| visit(done + s, images.row_range(s * m..(s + 1) * m)?))?;
                done += h;
            }
        }
        Ok(())
    }

    /// The matrix of the map that has one row of coefficients on each part.
    fn assemble(&self, maps: &[Matrix], options: &Options) -> Result<Matrix> {
        let mut images =
            Matrix::zeros(self.target.field(), self.source.frame.rows(), self.target.dimension())?;
        for ((range, kind), map) in
            self.source.parts.iter().zip(maps).filter(|(_, map)| !map.is_zero())
        {
            images.paste(range.start, 0, self.systems[*kind].images(map, options)?.block());
        }
        self.source.frame.mul_with(&images, &options.silent())
    }
}

/// A module in the standard basis of some roots that generate it, and that basis with its inverse.
pub(super) fn standardize(
    module: &Module,
    roots: &Matrix,
    options: &Options,
) -> Result<(Module, Projector)> {
    let (basis, options) = (module.standard_basis_with(roots, options)?, &options.silent());
    let change = Projector { coordinates: basis.inverse_with(options)?, basis };
    Ok((module.map(change.rank(), |a| change.condense(a, options))?, change))
}
