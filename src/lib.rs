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
//! - [`Matrix::order`] needs integers factored. Where one resists, it gives a proven multiple of the
//!   order, and `is_exact` of the result is false. A factor above 2^64 counts as a prime if it passes
//!   the Baillie-PSW test.
//! - Only a name that ends in `_monte_carlo` can be wrong, with a probability that the caller
//!   bounds. Without a seed it draws one from the system; all other work then uses the seed 0.
//! - Nothing panics on bad input: it gives an [`Error`]. The binary operators return a [`Result`] too.
//! - Large products use the current [rayon](https://docs.rs/rayon) pool; small ones start no thread.
//!
//! # When memory runs out
//!
//! Whatever returns a [`Result`] reports a matrix that does not fit as [`ErrorKind::OutOfMemory`].
//! These abort the process instead, as the collections of the standard library do:
//!
//! | Aborts | Way out |
//! |---|---|
//! | `clone` of a matrix, a vector, a polynomial, or anything that holds them | [`Matrix::try_clone`], [`Vector::try_clone`], [`Poly::try_clone`] |
//! | `-&x` | [`Matrix::try_neg`], [`Vector::try_neg`], [`Poly::try_neg`]; `-x` negates a matrix or a vector in place |
//! | [`Matrix::to_rows`], [`Vector::to_vec`], [`Poly::coefficients`] and printing, which unpack each entry to a word | [`Matrix::read_row`], [`Vector::get`], [`Poly::coefficient`] |
//! | Other copies that come without a [`Result`], such as [`Matrix::row`] and [`Poly::monic`] | |
//! | The lesser working space of any algorithm: single rows, lists of indices, polynomials and big integers | |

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
