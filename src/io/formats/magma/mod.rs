//! Magma source. Its grammar is that of [`script`](crate::io::read::script).

mod read;
mod write;

pub use write::{declare, write};
