//! One file or folder for each format.

pub mod cmeataxe;
pub mod gap;
pub mod json;
pub mod magma;
pub mod matrix_market;
pub mod meataxe64;
pub mod meataxe_text;
mod packed_rows;
pub mod plain;
pub mod sms;
mod triples;
