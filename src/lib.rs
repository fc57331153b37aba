//! Dense linear algebra over finite fields: fast, and proven.
//!
//! ```
//! use gfmat::{Gf, Matrix};
//!
//! let field = Gf::new(2)?;
//! let a = Matrix::from_rows(&field, &[[0, 1, 0], [1, 0, 0], [0, 0, 1]])?;
//! assert_eq!(a.charpoly()?.to_string(), "x^3 + x^2 + x + 1");
//! assert_eq!(a.minpoly()?.to_string(), "x^2 + 1");
//! assert!((&a * &a)?.is_identity());
//! # Ok::<(), gfmat::Error>(())
//! ```
//!
//! # Conventions
//!
//! - Vectors are rows, and matrices act on them from the right: `v A`. A base change `T` from `A`
//!   to a form `F` satisfies `T A = F T`.
//! - A companion matrix has ones above the diagonal, and the negated coefficients in its last row.
//! - An element of [`Gf`] is its label, as in the MeatAxe. Indices count from 0.
//! - A matrix may have no rows or no columns. Both polynomials of the 0x0 matrix are 1.
//! - A plain name gives a proven answer. Its twin ending in `_with` takes [`Options`]: a seed, an
//!   algorithm, progress and cancellation.
//! - Nothing panics on bad input. Whatever can fail returns a [`Result`], and so do the operators.
//! - Large products use the current [rayon](https://docs.rs/rayon) pool; small ones start no thread.

mod echelon;
mod error;
mod field;
pub mod forms;
pub mod io;
mod kernel;
pub mod krylov;
mod matrix;
pub mod meataxe;
mod options;
mod poly;
mod random;

pub use echelon::{Echelon, SemiEchelon};
pub use error::{Error, ErrorKind, Result};
pub use field::{Field, Gf};
pub use kernel::Backend;
pub use matrix::{Matrix, MatrixView, MatrixViewMut, PreparedMatrix, Vector};
pub use num_bigint::{BigInt, BigUint};
pub use options::{Algorithm, Cancel, Options, Progress};
pub use poly::Poly;
pub use random::Rng;

/// The README's example is a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
