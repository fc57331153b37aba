//! Modules too large to write down: spinning in them, their condensation, and the orbits that make them.

mod condensation;
mod group_order;
mod orbit;
mod orbit_sums;
mod tensor;

pub use condensation::Condensation;
pub use orbit::Orbit;

use super::Module;
use super::module::{check_generators, check_vectors, no_generators};
use super::spin::SubmoduleSpinner;
use super::subspace::Subspace;
use crate::error::ensure;
use crate::operator::Monomial;
use crate::structured::Form;
use crate::{Gf, Matrix, Options, Permutation, Result, StructuredMatrix};

/// Up to this dimension, a submodule that grows very slowly is worth making the generators dense for.
const DENSE_UP_TO: usize = 1 << 14;

/// A module whose generators keep their structure. Its submodules take memory only for their bases.
///
/// ```
/// use gfmat::meataxe::StructuredModule;
/// use gfmat::{Gf, Matrix, Permutation};
///
/// let (field, n) = (Gf::new(2)?, 700_000);
/// let cycle = Permutation::new((0..n).map(|i| (i + 1) % n))?;
/// let module = StructuredModule::from_permutations(&field, &[cycle])?;
/// let basis = module.spin(&Matrix::from_fn(&field, 1, n, |_, j| u64::from(j % 7 == 0))?)?;
/// assert_eq!(module.action_on(&basis)?.chop()?.factors().len(), 3);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct StructuredModule {
    field: Gf,
    dimension: usize,
    generators: Vec<StructuredMatrix>,
}

impl StructuredModule {
    /// The module with these generators, each `dimension` by `dimension` over `field`.
    pub fn new(field: &Gf, dimension: usize, generators: Vec<StructuredMatrix>) -> Result<Self> {
        check_generators(
            field,
            dimension,
            generators.iter().map(|a| (a.field(), a.rows(), a.cols())),
        )?;
        Ok(Self { field: field.clone(), dimension, generators })
    }

    /// The module with these generators. The first gives the field and the dimension.
    pub fn from_generators(generators: Vec<StructuredMatrix>) -> Result<Self> {
        let first = generators.first().ok_or_else(no_generators)?;
        Self::new(&first.field().clone(), first.rows(), generators)
    }

    /// The permutation module. There must be at least one permutation.
    pub fn from_permutations(field: &Gf, permutations: &[Permutation]) -> Result<Self> {
        Self::from_generators(
            permutations.iter().map(|p| StructuredMatrix::permutation(field, p)).collect(),
        )
    }

    /// The [tensor product](Module::tensor_product) of two modules, whose generators are never formed.
    pub fn tensor_product(left: &Module, right: &Module) -> Result<Self> {
        left.check_same_algebra(right)?;
        let pairs = left.generators().iter().zip(right.generators());
        let generators =
            pairs.map(|(a, b)| StructuredMatrix::kronecker(a.try_clone()?, b.try_clone()?));
        Self::new(
            left.field(),
            left.dimension() * right.dimension(),
            generators.collect::<Result<_>>()?,
        )
    }

    /// The field of the entries.
    pub fn field(&self) -> &Gf {
        &self.field
    }

    /// The dimension of the space.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The generators.
    pub fn generators(&self) -> &[StructuredMatrix] {
        &self.generators
    }

    /// The same module with dense generators.
    pub fn into_module(self) -> Result<Module> {
        let generators = self.generators.into_iter().map(StructuredMatrix::into_matrix);
        Module::new(&self.field, self.dimension, generators.collect::<Result<_>>()?)
    }

    /// The least submodule that holds the rows of `seeds`, as its basis in reduced echelon form.
    pub fn spin(&self, seeds: &Matrix) -> Result<Matrix> {
        self.spin_with(seeds, &Options::new())
    }

    /// [`spin`](Self::spin), with progress and cancellation.
    pub fn spin_with(&self, seeds: &Matrix, options: &Options) -> Result<Matrix> {
        let mut spinner = self.spinner(seeds, options)?;
        spinner.spin(seeds)?;
        spinner.into_echelon_basis()
    }

    /// [Parker's standard basis](Module::standard_basis) of that submodule.
    pub fn standard_basis(&self, seeds: &Matrix) -> Result<Matrix> {
        self.standard_basis_with(seeds, &Options::new())
    }

    /// [`standard_basis`](Self::standard_basis), with progress and cancellation.
    pub fn standard_basis_with(&self, seeds: &Matrix, options: &Options) -> Result<Matrix> {
        self.spinner(seeds, options)?.into_standard_basis(seeds)
    }

    /// The action on the span of `rows`, in its reduced echelon basis. It is an error if that is not invariant.
    pub fn action_on(&self, rows: &Matrix) -> Result<Module> {
        self.action_on_with(rows, &Options::new())
    }

    /// [`action_on`](Self::action_on), with progress and cancellation.
    pub fn action_on_with(&self, rows: &Matrix, options: &Options) -> Result<Module> {
        check_vectors(&self.field, self.dimension, rows)?;
        let (echelon, count) = (rows.echelon_with(options)?, self.generators.len());
        let subspace = Subspace::new(&echelon, options)?;
        let actions = self.generators.iter().enumerate().map(|(i, a)| {
            options.step("restricting", i, count)?;
            let images = a.images(&echelon.basis)?;
            ensure!(
                subspace.residues(&images)?.is_zero(),
                InvalidArgument,
                "the vectors span no submodule: generator {} of {count} moves their span",
                i + 1
            );
            subspace.coordinates(&images)
        });
        Module::new(&self.field, echelon.rank(), actions.collect::<Result<_>>()?)
    }

    /// The reduced echelon basis of the vectors that every generator fixes.
    ///
    /// Those that the monomial generators fix come from their orbits. If there is no such generator, the work
    /// starts from a dense identity matrix.
    pub fn fixed_space(&self) -> Result<Matrix> {
        self.fixed_space_with(&Options::new())
    }

    /// [`fixed_space`](Self::fixed_space), with progress and cancellation.
    pub fn fixed_space_with(&self, options: &Options) -> Result<Matrix> {
        let (mut monomials, mut others) = (Vec::<&Monomial>::new(), Vec::new());
        for generator in &self.generators {
            match &generator.0 {
                Form::Monomial(a) => monomials.push(a),
                _ => others.push(generator.operator()),
            }
        }
        let fixed = orbit_sums::fixed_vectors(&self.field, self.dimension, &monomials, options)?;
        if others.is_empty() {
            return Ok(fixed);
        }
        Ok(super::submodule::fixed_part(fixed, others.into_iter(), options)?
            .echelon_with(options)?
            .basis)
    }

    fn spinner<'a>(&'a self, seeds: &Matrix, options: &'a Options) -> Result<SubmoduleSpinner<'a>> {
        check_vectors(&self.field, self.dimension, seeds)?;
        let operators = self.generators.iter().map(StructuredMatrix::operator);
        let mut spinner =
            SubmoduleSpinner::of_operators(&self.field, self.dimension, operators, options)?;
        if self.dimension <= DENSE_UP_TO
            || self.generators.iter().any(|a| matches!(a.0, Form::Dense(_)))
        {
            spinner.dense = Some(Box::new(|| self.clone().into_module()));
        }
        Ok(spinner)
    }
}
