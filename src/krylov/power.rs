//! Powers of a matrix.
