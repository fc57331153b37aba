//! The type of modules.

use std::sync::Arc;

use crate::error::{ensure, error};
use crate::field::FieldExt;
use crate::operator::BlockOperator;
use crate::{Gf, Matrix, Options, Result};

/// A space of row vectors, on which a list of square matrices acts from the right.
///
/// The generators need not be invertible or distinct, and there may be none. Two modules are for
/// the same group or algebra when their generators correspond in order. `==` compares the matrices;
/// [`isomorphism`](Self::isomorphism) allows a change of basis. Clones share the matrices.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Module {
    field: Gf,
    dimension: usize,
    generators: Arc<Vec<Matrix>>,
}

impl Module {
    /// The module with these generators, each `dimension` by `dimension` over `field`.
    pub fn new(field: &Gf, dimension: usize, generators: Vec<Matrix>) -> Result<Self> {
        check_generators(
            field,
            dimension,
            generators.iter().map(|a| (a.field(), a.rows(), a.cols())),
        )?;
        Ok(Self { field: field.clone(), dimension, generators: Arc::new(generators) })
    }

    /// The module with these generators. The first gives the field and the dimension.
    pub fn from_matrices(generators: Vec<Matrix>) -> Result<Self> {
        let first = generators.first().ok_or_else(no_generators)?;
        Self::new(&first.field().clone(), first.rows(), generators)
    }

    /// The permutation module. Each permutation lists the images of the points, which count from 0.
    /// There must be at least one, and all must be equally long.
    pub fn from_permutations<P: AsRef<[usize]>>(field: &Gf, permutations: &[P]) -> Result<Self> {
        let matrices = permutations.iter().map(|p| Matrix::permutation(field, p.as_ref()));
        Self::from_matrices(matrices.collect::<Result<_>>()?)
    }

    /// The field of the entries.
    pub fn field(&self) -> &Gf {
        &self.field
    }

    /// The dimension of the space.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The generating matrices.
    pub fn generators(&self) -> &[Matrix] {
        &self.generators
    }

    /// The generating matrices, without a copy unless they are shared.
    pub fn into_generators(self) -> Vec<Matrix> {
        Arc::unwrap_or_clone(self.generators)
    }

    /// The same action in the basis given by the rows of `T`: each generator `A` becomes `T A T^-1`.
    pub fn in_basis(&self, basis: &Matrix) -> Result<Self> {
        self.in_basis_with(basis, &Options::new())
    }

    /// [`in_basis`](Self::in_basis), with progress and cancellation.
    pub fn in_basis_with(&self, basis: &Matrix, options: &Options) -> Result<Self> {
        self.check_vectors(basis)?;
        let inverse = basis.inverse_with(options)?;
        self.map(self.dimension, |a| basis.mul_with(a, options)?.mul_with(&inverse, options))
    }

    /// The generators, for work that only multiplies rows by them.
    pub(super) fn operators(&self) -> impl Iterator<Item = &dyn BlockOperator<Gf>> {
        self.generators.iter().map(|a| a as _)
    }

    /// The module of the given dimension whose generators are the images of these.
    pub(super) fn map(
        &self,
        dimension: usize,
        image: impl FnMut(&Matrix) -> Result<Matrix>,
    ) -> Result<Self> {
        Self::new(&self.field, dimension, self.generators.iter().map(image).collect::<Result<_>>()?)
    }

    /// Fails unless the rows are vectors of the module.
    pub(super) fn check_vectors(&self, rows: &Matrix) -> Result<()> {
        check_vectors(&self.field, self.dimension, rows)
    }

    /// Fails unless both modules can be for the same algebra.
    pub(super) fn check_same_algebra(&self, other: &Self) -> Result<()> {
        let (k, l) = (self.generators.len(), other.generators.len());
        ensure!(k == l, Shape, "the modules must have equally many generators, not {k} and {l}");
        self.field.check_same(&other.field)
    }

    /// Whether every generator is a multiple of the identity, so that every subspace is invariant.
    pub(super) fn is_scalar(&self) -> bool {
        let kernel = self.field.kernel();
        self.generators.iter().all(|a| {
            (0..self.dimension).all(|i| {
                let ends = [kernel.first_nonzero(a.words(i)), kernel.last_nonzero(a.words(i))];
                ends.iter().flatten().all(|&j| j == i) && a.at(i, i) == a.at(0, 0)
            })
        })
    }
}

/// Fails unless matrices with these fields and shapes can generate a module of this field and dimension.
pub(super) fn check_generators<'a>(
    field: &Gf,
    dimension: usize,
    generators: impl ExactSizeIterator<Item = (&'a Gf, usize, usize)>,
) -> Result<()> {
    // Without generators, nothing else would bound the dimension.
    Matrix::zeros(field, 0, dimension)?;
    let count = generators.len();
    for (i, (own, rows, cols)) in generators.enumerate() {
        field.check_same(own)?;
        ensure!(
            (rows, cols) == (dimension, dimension),
            Shape,
            "generator {} of {count} is {rows}x{cols}, but must be {dimension}x{dimension}",
            i + 1
        );
    }
    Ok(())
}

/// Fails unless the rows are vectors of a module of this field and dimension.
pub(super) fn check_vectors(field: &Gf, n: usize, rows: &Matrix) -> Result<()> {
    let len = rows.cols();
    ensure!(len == n, Shape, "the module has dimension {n}, but the vectors have length {len}");
    field.check_same(rows.field())
}

pub(super) fn no_generators() -> crate::Error {
    error!(InvalidArgument, "there is no generator to give the module's dimension")
}
