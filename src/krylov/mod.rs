//! Spinning, and the steps of the characteristic and the minimal polynomial.
//!
//! Most callers need only [`Matrix::charpoly`] and [`Matrix::minpoly`]. This module offers the
//! algorithms of Neunhöffer and Praeger, *Computing minimal polynomials of matrices*, one by one:
//!
//! | In the paper | Here |
//! |---|---|
//! | Algorithm 1, clean and extend | [`SemiEchelon::clean_and_extend`](crate::SemiEchelon::clean_and_extend) |
//! | Algorithm 2, relative order polynomial | [`relative_order_polynomial`] |
//! | Algorithm 3, characteristic polynomial | [`SparseForm::new`], [`SparseForm::relative_orders`] |
//! | Algorithm 4, order polynomial | [`SparseForm::order_polynomial`] |
//! | Algorithm 5, Monte Carlo minimal polynomial | [`SparseForm::minpoly_monte_carlo`] |
//! | Algorithm 6, Propositions 8.2 and 8.3 | [`SparseForm::is_annihilated_by`], [`Proof`] |

mod action;
mod block_spin;
mod exponent;
mod monte_carlo;
mod power;
mod proof;
mod sparse_form;
mod spin;
mod triangular;
mod walk;

pub use monte_carlo::MonteCarlo;
pub use proof::Proof;
pub use sparse_form::SparseForm;
pub use spin::relative_order_polynomial;
pub(crate) use walk::Chains;

use crate::{Algorithm, Field, Matrix, Options, Poly, Result, SemiEchelon, Vector};

impl<F: Field> Matrix<F> {
    /// The characteristic polynomial `det(x - A)` of a square matrix.
    pub fn charpoly(&self) -> Result<Poly<F>> {
        self.charpoly_with(&Options::new())
    }

    /// [`charpoly`](Self::charpoly), with options. Every [`Algorithm`] can do it.
    pub fn charpoly_with(&self, options: &Options) -> Result<Poly<F>> {
        // The algorithms that go by way of a normal form stand in `forms`.
        match options.algorithm {
            Algorithm::AugotCamion => self.hessenberg_charpoly(options),
            Algorithm::Storjohann => self.zigzag_charpoly(options),
            Algorithm::Eberly => {
                Poly::product_of(self.field(), &self.invariant_factors_with(options)?)
            }
            _ => SparseForm::new(self, options)?.charpoly(),
        }
    }

    /// The minimal polynomial of a square matrix, proven. Chance affects only the running time.
    pub fn minpoly(&self) -> Result<Poly<F>> {
        self.minpoly_with(&Options::new())
    }

    /// [`minpoly`](Self::minpoly), with options. Every [`Algorithm`] can do it.
    pub fn minpoly_with(&self, options: &Options) -> Result<Poly<F>> {
        let form = || SparseForm::new(self, options);
        match options.algorithm {
            Algorithm::AugotCamion => self.hessenberg_minpoly(options),
            Algorithm::Storjohann | Algorithm::Eberly => {
                let largest = self.invariant_factors_with(options)?.pop();
                Ok(largest.unwrap_or_else(|| Poly::one(self.field())))
            }
            Algorithm::NeunhoefferPraeger => form()?.guess_and_prove(options),
            _ => form()?.minpoly(options),
        }
    }

    /// The minimal polynomial with probability at least `1 - epsilon`; see
    /// [`SparseForm::minpoly_monte_carlo`]. The proven one costs little more.
    ///
    /// Unless the options set a seed, one is drawn from the system and given in the result.
    pub fn minpoly_monte_carlo(&self, epsilon: f64, options: &Options) -> Result<MonteCarlo<F>> {
        monte_carlo::check_epsilon(epsilon)?;
        let options = &options.clone().seed(options.seed_or_drawn()?);
        SparseForm::new(self, options)?.minpoly_monte_carlo(epsilon, options)
    }

    /// The order polynomial of `v`: the monic `f` of least degree with `v f(A) = 0`.
    pub fn order_polynomial(&self, v: &Vector<F>) -> Result<Poly<F>> {
        let mut span = SemiEchelon::new(self.field(), self.dimension()?)?;
        Ok(relative_order_polynomial(self, &mut span, v)?.0)
    }
}
