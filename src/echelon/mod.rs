//! Elimination: bases that grow by a row or by a block, and the linear algebra on top of them.

mod block_echelon;
mod gauss_jordan;
mod random_invertible;
mod reduced_form;
mod saved;
mod semi_echelon;
mod semi_echelon_form;
mod shared_panel;
mod solve;

pub(crate) use block_echelon::{BlockEchelon, complement};
pub(crate) use gauss_jordan::{beside_identity, reduce};
pub use reduced_form::Echelon;
pub use semi_echelon::SemiEchelon;
pub use semi_echelon_form::SemiEchelonForm;
