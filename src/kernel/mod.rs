//! The storage of rows, and the operations on their raw words for each instruction set.
//!
//! Everything above this layer sees a row as a slice of words, and works on it through
//! [`Packing`]. The entries past the end of a row, in its last word, are always zero.
//!
//! | Folder | Job |
//! |---|---|
//! | [`packing`] | The interface to the algorithms, and its two implementations. |
//! | [`storage`] | Where entries sit in words, and where words sit in memory. |
//! | [`rows`] | Row operations, elimination by row operations, and the transpose. |
//! | [`product`] | The product of matrices. |
//! | [`poly`] | The product of polynomials. |
//! | [`simd`] | The vector instructions of each kind of CPU. |
//!
//! Code that is generic over the instruction set is compiled for each backend, and the row
//! operations also for each kind of field: about sixty times in all. To keep the build short, only
//! inner loops are generic, and the code around them reaches them by a dynamic call.

#![allow(unsafe_code)]
#![allow(clippy::needless_range_loop, reason = "counted loops over registers unroll reliably")]

mod backend;
mod packing;
pub(crate) mod poly;
mod pool;
mod product;
mod rows;
mod simd;
mod storage;
mod thresholds;

pub use backend::Backend;
pub(crate) use packing::{Op, Packing, Prepared, Sealed, packing_for};
pub(crate) use pool::{both, for_bands, in_pool};
pub(crate) use product::spans;
pub(crate) use rows::eliminate::{NO_ROW, Pivot};
pub(crate) use rows::sparse::SparseBlock;
pub(crate) use storage::block::{Block, BlockMut};
pub(crate) use storage::columns::Columns;
pub(crate) use storage::{labels, memory};
pub(crate) use thresholds::Thresholds;
