//! Packings, and the operations on their raw words for each instruction set.
//!
//! Everything above this layer sees a row as a slice of words, and works on it through
//! [`Packing`]. The entries past the end of a row, in its last word, are always zero.

#![allow(unsafe_code)]
#![allow(clippy::needless_range_loop, reason = "counted loops over registers unroll reliably")]

mod arithmetic;
mod backend;
mod bits;
mod block;
mod columns;
mod control_group;
mod eliminate;
pub(crate) mod labels;
mod layout;
mod lookup;
pub(crate) mod memory;
mod packed;
mod packing;
mod plain;
pub(crate) mod poly;
mod pool;
mod product;
mod rows;
mod short;
mod simd;
mod thresholds;
mod transpose;

pub use backend::Backend;
pub(crate) use block::{Block, BlockMut};
pub(crate) use columns::Columns;
pub(crate) use eliminate::{NO_ROW, Pivot};
pub(crate) use packed::packing_for;
pub(crate) use packing::{Op, Packing, Prepared, Sealed};
pub(crate) use pool::{both, in_pool};
pub(crate) use thresholds::Thresholds;
