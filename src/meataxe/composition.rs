//! The result of chopping a module.

use super::{Module, Witness, names};
use crate::{BigUint, Matrix, Options, Result};

/// The composition factors of a module and a composition series, from [`Module::chop`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Composition {
    pub(super) factors: Vec<Factor>,
    pub(super) series: Vec<usize>,
    pub(super) basis: Matrix,
}

impl Composition {
    /// One factor of each isomorphism type, by ascending dimension, then splitting degree, then
    /// multiplicity. Ties are broken by characteristic polynomials, so that the order depends neither
    /// on the seed nor on the module's basis.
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

    /// Gives each factor the name of the known module that it is isomorphic to. The other factors get
    /// the first names that no known module has. The order of the factors stays.
    ///
    /// A known module must be for the same field and number of generators, but need not occur. It is
    /// an error if two have the same name, or are isomorphic to the same factor.
    pub fn name_factors(&mut self, known: &[(String, Module)], options: &Options) -> Result<()> {
        names::assign(&mut self.factors, known, options)
    }
}

/// An isomorphism type of composition factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub(super) name: String,
    pub(super) module: Module,
    pub(super) multiplicity: usize,
    /// Of the least degree.
    pub(super) witness: Witness,
}

impl Factor {
    /// Its dimension and a letter, as in `11a` and `11b`, unless it has been
    /// [given](Composition::name_factors) another name.
    pub fn name(&self) -> &str {
        &self.name
    }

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

    /// The order of its splitting field.
    pub(super) fn splitting_order(&self) -> BigUint {
        num_traits::pow(self.module.field().order().into(), self.splitting_degree())
    }

    /// The proof that it is irreducible.
    pub fn witness(&self) -> &Witness {
        &self.witness
    }
}
