//! One file or folder for each format.

pub mod alist;
mod by_columns;
pub mod cmeataxe;
pub mod gap;
pub mod json;
pub mod magma;
mod matlab;
pub mod matrix_market;
pub mod meataxe64;
pub mod meataxe_text;
pub mod numpy;
pub mod octave;
mod packed_rows;
pub mod plain;
mod python;
pub mod sms;
mod triples;
