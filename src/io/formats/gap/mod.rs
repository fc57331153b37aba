//! GAP source.

mod write;

pub use write::write;
