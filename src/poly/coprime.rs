//! Coprime bases: as much of a factorisation as gcds alone can find.

use super::Poly;
use crate::{Field, Result};

/// Monic, non-constant, pairwise coprime polynomials, such that each of the given monic ones is a
/// product of their powers.
pub fn coprime_basis<F: Field>(polys: &[Poly<F>]) -> Result<Vec<Poly<F>>> {
    let mut basis: Vec<Poly<F>> = Vec::new();
    let mut pending = polys.to_vec();
    'pending: while let Some(f) = pending.pop() {
        if f.deg() == 0 {
            continue;
        }
        for i in 0..basis.len() {
            let common = f.gcd(&basis[i])?;
            if !common.is_one() {
                let old = basis.swap_remove(i);
                pending.extend([old.divide_out(&common)?.1, f.divide_out(&common)?.1, common]);
                continue 'pending;
            }
        }
        basis.push(f);
    }
    Ok(basis)
}

impl<F: Field> Poly<F> {
    /// The `e` and `g` with `self = factor^e g` and `e` largest. Neither polynomial may be zero, nor
    /// the factor constant.
    pub(crate) fn divide_out(&self, factor: &Self) -> Result<(usize, Self)> {
        let (quotient, remainder) = self.div_rem(factor)?;
        if !remainder.is_zero() {
            return Ok((0, self.clone()));
        }
        // Going on with the square takes logarithmically many divisions.
        let (pairs, rest) = quotient.divide_out(&(factor * factor)?)?;
        let (quotient, remainder) = rest.div_rem(factor)?;
        Ok(if remainder.is_zero() { (2 * pairs + 2, quotient) } else { (2 * pairs + 1, rest) })
    }
}
