//! The Las Vegas Frobenius form of Eberly, *Asymptotically efficient algorithms for the Frobenius
//! form*. Names in the comments such as `filterv` are those of the paper's procedures.
//!
//! Suppose that a vector `v` under `A`, a vector `u` under the transpose, and the sequence of inner
//! products `<v A^i, u>` all have the same order polynomial. Then the images of `v` span a direct
//! summand, and the vectors orthogonal to all images of `u` are a complement. Such pairs are drawn
//! from the complement until it is zero: one at a time for a [`black_box`], and in batches for a
//! [`dense`] matrix.

mod black_box;
mod dense;
mod found;
mod pair;
mod powers;
mod regroup;
mod side;

pub(super) use black_box::of_operator;
pub(super) use dense::of_matrix;

use crate::Error;
use crate::error::error;

/// So many failures in a row, each of probability at most 3/4, are not bad luck.
const PATIENCE: usize = 1000;

/// The error for a run of failures that chance cannot explain.
fn stuck() -> Error {
    error!(
        InvalidArgument,
        "Eberly's algorithm makes no progress: the operator is not linear, or the field's random \
         elements are not random"
    )
}
