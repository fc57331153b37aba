//! Elimination: bases that grow by a row or by a block, and the linear algebra on top of them.

mod blocks;
mod form;
mod reduce;
mod semi;
mod solve;

pub(crate) use blocks::{BlockEchelon, complement};
pub use form::Echelon;
pub(crate) use reduce::support;
pub use semi::SemiEchelon;
