//! Brauer characters. docs/constructions.md describes the convention and the limits.

mod cyclotomic;
mod eigenvalues;
mod lift;

pub use cyclotomic::CyclotomicInteger;

use crate::error::ensure;
use crate::krylov::SparseForm;
use crate::{Matrix, Options, Result};

/// The largest order of an eigenvalue, and the largest conductor of a value. By default, GAP
/// computes with conductors up to a million.
const MAX_ORDER: u64 = 1 << 20;

impl Matrix {
    /// The sum of the eigenvalues, each lifted to a complex root of unity, or `None` if the
    /// characteristic divides the order of the matrix. A singular matrix is an error.
    ///
    /// The lift is GAP's: `Z(q)`, the root of the Conway polynomial, goes to `E(q - 1)`. A matrix
    /// over a field with another modulus has the value of its [image](Self::extend_scalars) in the
    /// Conway presentation.
    ///
    /// This fails as unsupported if the value depends on the Conway polynomial of a field of 2^64
    /// or more elements, or if its conductor or the order of an eigenvalue is above 2^20.
    ///
    /// ```
    /// use gfmat::{Gf, Matrix};
    ///
    /// let a = Matrix::from_rows(&Gf::new(2)?, &[[0, 1, 0], [0, 0, 1], [1, 1, 0]])?;
    /// assert_eq!(a.brauer_character_value()?.unwrap().to_string(), "E(7)+E(7)^2+E(7)^4");
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn brauer_character_value(&self) -> Result<Option<CyclotomicInteger>> {
        self.brauer_character_value_with(&Options::new())
    }

    /// [`brauer_character_value`](Self::brauer_character_value), with progress and cancellation.
    pub fn brauer_character_value_with(
        &self,
        options: &Options,
    ) -> Result<Option<CyclotomicInteger>> {
        let form = SparseForm::new(self, options)?;
        let minpoly = form.minpoly(options)?;
        ensure!(
            minpoly.coefficient(0) != 0,
            Singular,
            "the matrix is singular, so it has no Brauer character value"
        );
        if !minpoly.gcd_with(&minpoly.derivative()?, &options.silent())?.is_one() {
            return Ok(None);
        }
        let orbits = eigenvalues::orbits(&form.charpoly()?, options)?;
        CyclotomicInteger::sum(lift::terms(orbits, options)?, options).map(Some)
    }
}
