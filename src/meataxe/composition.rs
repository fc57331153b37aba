//! The result of chopping a module.

use super::{Module, Witness};
use crate::Matrix;

/// The composition factors of a module and a composition series, from [`Module::chop`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Composition {
    pub(super) factors: Vec<Factor>,
    pub(super) series: Vec<usize>,
    pub(super) basis: Matrix,
}

impl Composition {
    /// One factor of each isomorphism type, by ascending dimension, then splitting degree, then
    /// multiplicity.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// The factors, without a copy.
    pub fn into_factors(self) -> Vec<Factor> {
        self.factors
    }

    /// For each step of the series, from the least submodule up, its index in
    /// [`factors`](Self::factors).
    pub fn series(&self) -> &[usize] {
        &self.series
    }

    /// The basis `T` whose leading rows span the submodules of the series.
    ///
    /// For each generator `A`, the matrix `T A T^-1` is block lower triangular. Its diagonal blocks
    /// are, entry for entry, the generators of the factors that [`series`](Self::series) names.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }
}

/// An isomorphism type of composition factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub(super) module: Module,
    pub(super) multiplicity: usize,
    /// Of the least degree.
    pub(super) witness: Witness,
}

impl Factor {
    /// The irreducible module.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// The irreducible module, without a copy.
    pub fn into_module(self) -> Module {
        self.module
    }

    /// Its dimension.
    pub fn dimension(&self) -> usize {
        self.module.dimension()
    }

    /// How often it occurs in a composition series.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Its [splitting degree](Module::splitting_degree), which is 1 if it is absolutely irreducible.
    pub fn splitting_degree(&self) -> usize {
        self.witness.degree()
    }

    /// The proof that it is irreducible.
    pub fn witness(&self) -> &Witness {
        &self.witness
    }
}
