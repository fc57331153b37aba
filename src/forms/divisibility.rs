//! Questions about the irreducible factors of polynomials that gcds answer without factoring.

use crate::{Field, Options, Poly, Result};

/// Whether `f`, which must not be zero, divides `g`.
pub(super) fn divides<F: Field>(f: &Poly<F>, g: &Poly<F>) -> Result<bool> {
    Ok(f == g || (g % f)?.is_zero())
}

/// The largest divisor of `f` that is coprime to `g`: Eberly's `filterp`.
pub(super) fn coprime_part<F: Field>(
    f: &Poly<F>,
    g: &Poly<F>,
    options: &Options,
) -> Result<Poly<F>> {
    let options = &options.silent();
    let (mut rest, mut common) = (f.clone(), f.gcd_with(g, options)?);
    while !common.is_one() {
        rest = rest.quotient(&common)?;
        // Squaring removes a high power in logarithmically many rounds.
        common = rest.gcd_with(&(&common * &common)?, options)?;
    }
    Ok(rest)
}
