//! Submodules as values.

use std::hash::{Hash, Hasher};

use super::Module;
use super::subspace::Subspace;
use crate::error::ensure;
use crate::operator::BlockOperator;
use crate::{Echelon, Gf, Matrix, Options, Result, Vector};

/// An invariant subspace of a module. Two are equal if they are the same subspace of equal modules.
///
/// ```
/// use gfmat::meataxe::Module;
/// use gfmat::{Gf, Matrix};
///
/// let field = Gf::new(3)?;
/// let module = Module::from_permutations(&field, &[[1, 2, 0], [1, 0, 2]])?;
/// let sums_zero = module.submodule(&Matrix::from_rows(&field, &[[1, 2, 0]])?)?;
/// let fixed = module.fixed_space()?;
/// assert_eq!((sums_zero.dimension(), fixed.dimension()), (2, 1));
/// assert_eq!(sums_zero.intersection(&fixed)?, fixed);
/// assert_eq!(sums_zero.quotient()?.dimension(), 1);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Submodule {
    ambient: Module,
    echelon: Echelon,
}

impl Module {
    /// The least submodule that holds the rows of `seeds`.
    pub fn submodule(&self, seeds: &Matrix) -> Result<Submodule> {
        self.submodule_with(seeds, &Options::new())
    }

    /// [`submodule`](Self::submodule), with progress and cancellation.
    pub fn submodule_with(&self, seeds: &Matrix, options: &Options) -> Result<Submodule> {
        Submodule::new(self, &self.spin_with(seeds, options)?, options)
    }

    /// The vectors that every generator fixes.
    pub fn fixed_space(&self) -> Result<Submodule> {
        self.fixed_space_with(&Options::new())
    }

    /// [`fixed_space`](Self::fixed_space), with progress and cancellation.
    pub fn fixed_space_with(&self, options: &Options) -> Result<Submodule> {
        let all = Matrix::identity(self.field(), self.dimension())?;
        Submodule::new(self, &fixed_part(all, self.operators(), options)?, options)
    }
}

/// A basis of the vectors in the span of some independent rows that all the operators fix.
pub(super) fn fixed_part<'a>(
    mut rows: Matrix,
    operators: impl Iterator<Item = &'a dyn BlockOperator<Gf>>,
    options: &Options,
) -> Result<Matrix> {
    for operator in operators {
        let moves = (operator.images(rows.block())? - &rows)?;
        rows = moves.nullspace_with(options)?.mul_with(&rows, options)?;
    }
    Ok(rows)
}

impl Submodule {
    /// The span of the rows, which must be invariant.
    pub(super) fn new(ambient: &Module, rows: &Matrix, options: &Options) -> Result<Self> {
        Ok(Self { ambient: ambient.clone(), echelon: rows.echelon_with(options)? })
    }

    /// The module that this is a submodule of.
    pub fn ambient(&self) -> &Module {
        &self.ambient
    }

    /// Its dimension.
    pub fn dimension(&self) -> usize {
        self.echelon.rank()
    }

    /// Its basis, in reduced echelon form.
    pub fn basis(&self) -> &Matrix {
        &self.echelon.basis
    }

    /// [`basis`](Self::basis), without a copy.
    pub fn into_basis(self) -> Matrix {
        self.echelon.basis
    }

    /// Whether it holds a vector of the ambient module.
    pub fn contains(&self, v: &Vector) -> Result<bool> {
        let row = v.to_matrix()?;
        self.ambient.check_vectors(&row)?;
        Ok(self.residues(&row, &Options::new())?.is_zero())
    }

    /// Whether it lies in another submodule of the same module.
    pub fn is_contained_in(&self, other: &Self) -> Result<bool> {
        self.check_same_ambient(other)?;
        Ok(other.residues(self.basis(), &Options::new())?.is_zero())
    }

    /// The sum with another submodule of the same module.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.sum_with(other, &Options::new())
    }

    /// [`sum`](Self::sum), with progress and cancellation.
    pub fn sum_with(&self, other: &Self, options: &Options) -> Result<Self> {
        self.check_same_ambient(other)?;
        let (d, n) = (self.dimension(), self.ambient.dimension());
        let mut both = self.basis().resized(d + other.dimension(), n)?;
        both.paste(d, 0, other.basis().block());
        Self::new(&self.ambient, &both, options)
    }

    /// The intersection with another submodule of the same module.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.intersection_with(other, &Options::new())
    }

    /// [`intersection`](Self::intersection), with progress and cancellation.
    pub fn intersection_with(&self, other: &Self, options: &Options) -> Result<Self> {
        self.check_same_ambient(other)?;
        let inside = other.residues(self.basis(), options)?.nullspace_with(options)?;
        Self::new(&self.ambient, &inside.mul_with(self.basis(), options)?, options)
    }

    /// The action on the submodule, in its [`basis`](Self::basis).
    pub fn action(&self) -> Result<Module> {
        self.action_with(&Options::new())
    }

    /// [`action`](Self::action), with cancellation.
    pub fn action_with(&self, options: &Options) -> Result<Module> {
        Subspace::new(&self.echelon, options)?.submodule(&self.ambient)
    }

    /// The action on the quotient. Its basis consists of the images of the unit vectors at the columns
    /// in which [`basis`](Self::basis) has no pivot.
    pub fn quotient(&self) -> Result<Module> {
        self.quotient_with(&Options::new())
    }

    /// [`quotient`](Self::quotient), with cancellation.
    pub fn quotient_with(&self, options: &Options) -> Result<Module> {
        Subspace::new(&self.echelon, options)?.quotient(&self.ambient)
    }

    fn residues(&self, rows: &Matrix, options: &Options) -> Result<Matrix> {
        Subspace::new(&self.echelon, options)?.residues(rows)
    }

    fn check_same_ambient(&self, other: &Self) -> Result<()> {
        let is_same = self.ambient == other.ambient;
        ensure!(is_same, InvalidArgument, "these are submodules of different modules");
        Ok(())
    }
}

impl PartialEq for Submodule {
    fn eq(&self, other: &Self) -> bool {
        self.basis() == other.basis() && self.ambient == other.ambient
    }
}

impl Eq for Submodule {}

impl Hash for Submodule {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.basis().hash(state);
    }
}
