//! NumPy's arrays and archives, and the sparse matrices that SciPy keeps in the latter.

mod archive;
mod array;
mod dtype;
mod header;
pub mod npy;
pub mod npz;
mod sparse;
