//! The primary decomposition: the characteristic subspaces of Augot and Camion.

use super::augot_camion::split_space;
use super::companion::companions;
use super::jordan::powers;
use crate::{Algorithm, Matrix, Options, Poly, Result};

/// The vectors that a power of one irreducible polynomial in `A` sends to zero.
#[derive(Clone, Debug)]
pub struct PrimaryComponent {
    irreducible: Poly,
    exponent: usize,
    basis: Matrix,
    restriction: Matrix,
}

impl PrimaryComponent {
    /// The irreducible polynomial.
    pub fn irreducible(&self) -> &Poly {
        &self.irreducible
    }

    /// Its multiplicity in the minimal polynomial.
    pub fn exponent(&self) -> usize {
        self.exponent
    }

    /// A basis `B` of the subspace, as rows.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// The matrix `R` of `A` on the subspace: `B A = R B`.
    pub fn restriction(&self) -> &Matrix {
        &self.restriction
    }
}

impl Matrix {
    /// The primary components of a square matrix, in the order of [`Poly::factor`]. The space is
    /// their direct sum.
    ///
    /// ```
    /// use gfmat::{Gf, Matrix};
    ///
    /// let a = Matrix::permutation(&Gf::new(2)?, &[1, 2, 0, 4, 3])?;
    /// let components = a.primary_decomposition()?;
    /// assert_eq!(components[0].irreducible().to_string(), "x + 1");
    /// assert_eq!((components[0].basis().rows(), components[0].exponent()), (3, 2));
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn primary_decomposition(&self) -> Result<Vec<PrimaryComponent>> {
        self.primary_decomposition_with(&Options::new())
    }

    /// [`primary_decomposition`](Self::primary_decomposition), with options.
    pub fn primary_decomposition_with(&self, options: &Options) -> Result<Vec<PrimaryComponent>> {
        let mut components = Vec::new();
        if options.algorithm == Algorithm::AugotCamion {
            let factors = self.hessenberg_charpoly(options)?.factor_with(options)?;
            let spaces = split_space(self, &powers(&factors)?, options)?;
            for ((irreducible, _), (basis, restriction)) in factors.into_iter().zip(spaces) {
                let exponent = restriction.hessenberg_minpoly(options)?.deg() / irreducible.deg();
                components.push(PrimaryComponent { irreducible, exponent, basis, restriction });
            }
            return Ok(components);
        }
        let form = self.rational_jordan_form_with(options)?;
        for (divisors, rows) in form.components() {
            let (irreducible, exponent) = divisors[divisors.len() - 1].clone();
            let basis = form.transform().cut(rows, 0..self.cols())?;
            let restriction = companions(self.field(), &powers(divisors)?)?;
            components.push(PrimaryComponent { irreducible, exponent, basis, restriction });
        }
        Ok(components)
    }
}
