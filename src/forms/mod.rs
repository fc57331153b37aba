//! Normal forms, similarity, centralizers, orders and normal bases.
//!
//! The work is done by methods of [`Matrix`](crate::Matrix); this module has their results.
//!
//! | Method | Result |
//! |---|---|
//! | [`frobenius_form`](crate::Matrix::frobenius_form), [`FrobeniusForm::of_operator`] | [`FrobeniusForm`] |
//! | [`rational_jordan_form`](crate::Matrix::rational_jordan_form), [`generalized_jordan_form`](crate::Matrix::generalized_jordan_form) | [`JordanForm`] |
//! | [`invariant_factors`](crate::Matrix::invariant_factors), [`elementary_divisors`](crate::Matrix::elementary_divisors) | polynomials |
//! | [`hessenberg_form`](crate::Matrix::hessenberg_form), [`shift_hessenberg_form`](crate::Matrix::shift_hessenberg_form), [`zigzag_form`](crate::Matrix::zigzag_form) | [`Reduction`] |
//! | [`primary_decomposition`](crate::Matrix::primary_decomposition) | [`PrimaryComponent`] |
//! | [`is_similar`](crate::Matrix::is_similar), [`conjugator`](crate::Matrix::conjugator) | a matrix, if there is one |
//! | [`cyclic_vector`](crate::Matrix::cyclic_vector) | a vector |
//! | [`centralizer`](crate::Matrix::centralizer) | [`Centralizer`] |
//! | [`order`](crate::Matrix::order) | [`Order`] |
//! | [`Gf::normal_basis`](crate::Gf::normal_basis), [`Poly::normal_basis`](crate::Poly::normal_basis) | [`NormalBasis`], and from it a [`MultiplicationTable`] |

mod augot_camion;
mod centralizer;
mod companion;
mod conjugation;
mod cyclic;
mod divisibility;
mod eberly;
mod frobenius;
mod hessenberg;
mod jordan;
mod normal_basis;
mod primary;
mod similar;
mod smith;
mod storjohann;
mod zigzag;

pub use centralizer::Centralizer;
pub use conjugation::Reduction;
pub use frobenius::FrobeniusForm;
pub use jordan::JordanForm;
pub use normal_basis::{MultiplicationTable, NormalBasis};
pub use primary::PrimaryComponent;

pub use crate::integer::Factoring;
pub use crate::operator::{Operator, SparseMatrix};
pub use crate::order::{Order, PrimitivePart};
