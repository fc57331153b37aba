//! How the crate fits into a Rust program: rand, named operators, errors, serde and printed proofs.

mod errors;
mod operators;
mod random;
#[cfg(feature = "serde")]
mod serialize;
mod witnesses;
