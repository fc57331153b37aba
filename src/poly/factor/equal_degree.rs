//! Equal-degree factoring by the method of Cantor and Zassenhaus, with traces.

use super::frobenius::Frobenius;
use crate::poly::Modulus;
use crate::{Options, Poly, Result, Rng};

/// The factors of a monic product of distinct irreducibles of the given degree.
pub fn split(f: Poly, degree: usize, rng: &mut Rng, options: &Options) -> Result<Vec<Poly>> {
    let total = f.deg() / degree;
    let (mut factors, mut pending) = (Vec::new(), vec![f]);
    while let Some(f) = pending.pop() {
        if f.deg() > degree {
            options.step("splitting", factors.len(), total)?;
            let divisor = proper_divisor(&f, degree, rng, &options.silent())?;
            pending.extend([f.quotient(&divisor)?, divisor]);
        } else if f.deg() == degree {
            factors.push(f);
        }
    }
    Ok(factors)
}

/// A divisor other than 1 and `f`, which must have at least two factors. Each try succeeds with a
/// probability of at least 4/9.
fn proper_divisor(f: &Poly, degree: usize, rng: &mut Rng, options: &Options) -> Result<Poly> {
    let (field, modulus) = (f.field(), Modulus::new(f)?);
    let frobenius = match degree {
        1 => None,
        _ => Some(Frobenius::new(&modulus, degree.ilog2() as usize, options)?),
    };
    loop {
        options.check()?;
        // Modulo each factor, the trace is a uniform element of the field.
        let mut trace = Poly::random(field, f.deg(), rng)?;
        if let Some(frobenius) = &frobenius {
            trace = frobenius.trace(&trace, degree)?;
        }
        let divisor = f.gcd_with(&halve(&modulus, trace, options)?, options)?;
        if (1..f.deg()).contains(&divisor.deg()) {
            return Ok(divisor);
        }
    }
}

/// The value at `g` of a polynomial whose roots are about half of the field: the trace to GF(2) in
/// characteristic 2, and otherwise `y^((q - 1)/2) - 1`.
fn halve(modulus: &Modulus, g: Poly, options: &Options) -> Result<Poly> {
    let field = modulus.poly().field();
    if field.characteristic() == 2 {
        return (1..field.degree()).try_fold(g.clone(), |sum, _| {
            options.check()?;
            modulus.mul(&sum, &sum)? + &g
        });
    }
    modulus.pow_with(&g, &(field.order() / 2).into(), options)? - Poly::one(field)
}
