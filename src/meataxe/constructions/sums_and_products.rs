//! Duals, direct sums and tensor products.

use crate::error::error;
use crate::meataxe::Module;
use crate::operator::kronecker_product;
use crate::{ErrorKind, Matrix, Options, Result};

/// These treat the generators as elements of a group: each acts on `v ⊗ w` as `v g ⊗ w g`.
impl Module {
    /// The dual module, on which each generator acts by the transpose of its inverse. A singular
    /// generator is an error; see [`transpose`](Self::transpose).
    pub fn dual(&self) -> Result<Self> {
        self.dual_with(&Options::new())
    }

    /// [`dual`](Self::dual), with progress and cancellation.
    pub fn dual_with(&self, options: &Options) -> Result<Self> {
        let (mut number, count) = (0, self.generators().len());
        self.map(self.dimension(), |a| {
            number += 1;
            match a.inverse_with(options) {
                Err(fault) if fault.kind() == ErrorKind::Singular => {
                    Err(error!(Singular, "generator {number} of {count} has no inverse: {fault}"))
                }
                inverse => inverse?.transpose(),
            }
        })
    }

    /// The dual space as a module for the opposite algebra: each generator is transposed. Its
    /// submodules are the annihilators of those of this module.
    pub fn transpose(&self) -> Result<Self> {
        self.map(self.dimension(), Matrix::transpose)
    }

    /// The direct sum, with the basis of this module first.
    pub fn direct_sum(&self, other: &Self) -> Result<Self> {
        let (m, n) = (self.dimension(), other.dimension());
        self.combine(
            other,
            |a, b| {
                let mut sum = a.resized(m + n, m + n)?;
                sum.paste(m, m, b.block());
                Ok(sum)
            },
            m + n,
        )
    }

    /// The tensor product, with `e_i ⊗ f_j` in place `i * other.dimension() + j`. Its generators
    /// are Kronecker products.
    pub fn tensor_product(&self, other: &Self) -> Result<Self> {
        self.combine(other, kronecker_product, self.dimension().saturating_mul(other.dimension()))
    }

    /// The module of some dimension whose generators are made from those of two modules.
    fn combine(
        &self,
        other: &Self,
        make: impl Fn(&Matrix, &Matrix) -> Result<Matrix>,
        dimension: usize,
    ) -> Result<Self> {
        self.check_same_algebra(other)?;
        let generators = self.generators().iter().zip(other.generators()).map(|(a, b)| make(a, b));
        Self::new(self.field(), dimension, generators.collect::<Result<_>>()?)
    }
}
