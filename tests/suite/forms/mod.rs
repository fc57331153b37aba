//! Normal forms, and what is built on them.

mod centralizers;
mod eberly;
mod frobenius;
pub mod inputs;
mod jordan;
mod named;
mod normal_bases;
mod operators;
mod orders;
mod own_field;
mod reductions;
