//! Magma source.

mod write;

pub use write::{declare, write};
