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
//!   algorithm, progress, cancellation, and for the longest jobs a [`Checkpoint`].
//! - [`Matrix::order`] needs integers factored. Where one resists, it gives a proven multiple of the
//!   order, and `is_exact` of the result is false. A factor above 2^64 counts as a prime if it passes
//!   the Baillie-PSW test.
//! - Only a name that ends in `_monte_carlo` can be wrong, with a probability that the caller
//!   bounds. Without a seed it draws one from the system; all other work then uses the seed 0.
//! - Nothing panics on bad input: it gives an [`Error`]. The binary operators return a [`Result`] too,
//!   and each has a twin with a name: `try_add`, `try_sub`, `try_mul`, `try_mul_prepared` and `try_rem`.
//! - Random objects are drawn from a seeded [`Rng`], or by the twins ending in `_from` from any
//!   generator of [`rand`].
//! - Large products use the current [rayon](https://docs.rs/rayon) pool; small ones start no thread.
//!   A matrix that is too large for one machine can be [`distributed`].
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
//!
//! # Serde
//!
//! With the feature `serde`, these types implement `Serialize` and `Deserialize` as structs whose
//! members come in this order. The examples are JSON, and `F` stands for the first of them.
//!
//! | Type | Representation |
//! |---|---|
//! | [`Gf`] | `{"version":1,"characteristic":3,"modulus":[2,2,1]}` |
//! | [`Matrix`] over `Gf` | `{"version":1,"field":F,"rows":2,"cols":3,"entries":[0,1,2,3,4,8]}` |
//! | [`Vector`] over `Gf` | `{"version":1,"field":F,"entries":[7,0,0]}` |
//! | [`Poly`] over `Gf` | `{"version":1,"field":F,"coefficients":[5,0,1]}` |
//!
//! - Elements are labels, as `u64`. A matrix lists them row by row, and a modulus or a polynomial
//!   starts with its constant term. Nothing depends on the packing or the CPU.
//! - A field is its characteristic and its modulus. Its backend and
//!   [`assume_conway`](Gf::assume_conway) are not stored.
//! - Reading checks the version, the field, the sizes and every label, and refuses unknown members.
//!   Memory is taken only for entries that have arrived, whatever size the data announces.
//! - Each value that is read opens its field anew. For large matrices, or many small ones, the binary
//!   formats of [`io`] and [`Matrix::to_bytes`] are smaller and faster.

mod charpoly_minpoly;
mod checkpoint;
pub mod distributed;
mod echelon;
mod embedding;
mod error;
mod field;
pub mod forms;
mod integer;
pub mod io;
mod kernel;
pub mod krylov;
mod matrix;
pub mod meataxe;
mod operator;
mod options;
mod order;
mod permutation;
mod poly;
mod random;
mod ranges;
#[cfg(feature = "serde")]
mod serialize;
mod structured;
mod team;
mod units;

pub use checkpoint::Checkpoint;
pub use echelon::{Echelon, SemiEchelon, SemiEchelonForm};
pub use error::{Error, ErrorKind, Result};
pub use field::{Field, Gf};
pub use kernel::Backend;
pub use matrix::{Matrix, MatrixView, MatrixViewMut, PreparedMatrix, Vector};
pub use num_bigint::{BigInt, BigUint};
pub use options::{Algorithm, Cancel, Options, Progress};
pub use permutation::Permutation;
pub use poly::Poly;
/// The version of `rand` whose traits [`Rng`] implements, and whose generators are accepted.
pub use rand;
pub use random::Rng;
pub use structured::StructuredMatrix;

/// The README's example is a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
