//! Duals, direct sums and tensor products.

use crate::error::error;
use crate::meataxe::Module;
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
        self.combine(other, m + n, |sum, a, b| {
            sum.paste(0, 0, a.block());
            sum.paste(m, m, b.block());
        })
    }

    /// The tensor product, with `e_i ⊗ f_j` in place `i * other.dimension() + j`. Its generators
    /// are Kronecker products.
    pub fn tensor_product(&self, other: &Self) -> Result<Self> {
        let (m, n) = (self.dimension(), other.dimension());
        self.combine(other, m.saturating_mul(n), |product, a, b| {
            let kernel = a.kernel();
            for i in 0..m {
                for (k, factor) in (0..m).map(|k| (k, a.at(i, k))).filter(|entry| entry.1 != 0) {
                    for j in 0..n {
                        let row = product.words_mut(i * n + j);
                        kernel.add_multiple_at(row, k * n, &factor, b.words(j));
                    }
                }
            }
        })
    }

    /// The module whose generators `fill` writes into zero matrices, from those of two modules.
    fn combine(
        &self,
        other: &Self,
        dimension: usize,
        fill: impl Fn(&mut Matrix, &Matrix, &Matrix),
    ) -> Result<Self> {
        self.check_same_algebra(other)?;
        let generators = self.generators().iter().zip(other.generators()).map(|(a, b)| {
            let mut generator = Matrix::zeros(self.field(), dimension, dimension)?;
            fill(&mut generator, a, b);
            Ok(generator)
        });
        Self::new(self.field(), dimension, generators.collect::<Result<_>>()?)
    }
}
