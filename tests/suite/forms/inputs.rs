//! The fields and options of the tests of normal forms, and the check of a base change.

use gfmat::{Algorithm, Field, Matrix, Options, Result, Rng};

pub use crate::property::{Case, random_case};
pub use crate::support::companions;

/// Small fields, where luck fails often, and one for each other width of an entry.
pub const FIELDS: &[u64] = &[2, 3, 4, 5, 251, 65521, 18446744073709551557];

/// Each algorithm, with a seed of its own.
pub fn all_options(rng: &mut Rng) -> Vec<Options> {
    Algorithm::ALL.iter().map(|&a| Options::new().algorithm(a).seed(rng.next_u64())).collect()
}

/// `T` is invertible, and `T A = F T`.
pub fn assert_base_change<F: Field>(t: &Matrix<F>, a: &Matrix<F>, form: &Matrix<F>) -> Result<()> {
    assert_eq!((t.rows(), t.rank()?), (a.rows(), a.rows()));
    assert_eq!((t * a)?, (form * t)?);
    Ok(())
}
