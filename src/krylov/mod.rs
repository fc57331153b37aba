//! Spinning, and the steps of the characteristic and the minimal polynomial.
//!
//! Most callers need only [`Matrix::charpoly`](crate::Matrix::charpoly) and
//! [`Matrix::minpoly`](crate::Matrix::minpoly). This module offers the algorithms of
//! Neunhöffer and Praeger, *Computing minimal polynomials of matrices*, one by one:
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
mod basis;
mod block_spin;
mod exchange;
mod lock_step;
mod minpoly;
mod monte_carlo;
mod narrow;
mod power;
mod relations;
mod saved;
mod shifted_form;
mod sparse_form;
mod spin;
mod verify;
mod wiedemann;

pub(crate) use basis::SEGMENTS;
pub(crate) use lock_step::{Chains, Listing, levels};
pub use monte_carlo::MonteCarlo;
pub(crate) use monte_carlo::check_epsilon;
pub use sparse_form::SparseForm;
pub use spin::relative_order_polynomial;
pub use verify::Proof;
