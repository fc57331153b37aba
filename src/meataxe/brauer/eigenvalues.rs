//! The eigenvalues of a matrix as roots of unity, without the fields that they lie in.

use std::collections::HashMap;

use super::MAX_ORDER;
use crate::error::error;
use crate::poly::Modulus;
use crate::{Field, Gf, Options, Poly, Result};

/// The eigenvalues that are the roots of one irreducible polynomial.
pub(super) struct Orbit {
    pub polynomial: Poly,
    pub multiplicity: usize,
    /// The multiplicative order of each.
    pub order: u64,
}

/// The eigenvalues of an invertible matrix, by ascending order.
pub(super) fn orbits(charpoly: &Poly, options: &Options) -> Result<Vec<Orbit>> {
    let mut orbits = Vec::new();
    // Factors come by ascending degree, so a huge order is mostly refused before the dear ones.
    for factor in charpoly.factors_up_to(usize::MAX, options)? {
        let (polynomial, multiplicity) = factor?;
        let order = order_of_roots(&polynomial, options)?.ok_or_else(|| {
            error!(
                Unsupported,
                "the order of an eigenvalue is above 2^{}, the limit for Brauer character values",
                MAX_ORDER.ilog2()
            )
        })?;
        orbits.push(Orbit { polynomial, multiplicity, order });
    }
    orbits.sort_by_key(|orbit| orbit.order);
    Ok(orbits)
}

/// The order of x modulo `f`, if it is within the limit. Shanks's baby and giant steps find it
/// without the factors of `q^d - 1`.
fn order_of_roots(f: &Poly, options: &Options) -> Result<Option<u64>> {
    let (modulus, x, steps) = (Modulus::new(f)?, Poly::x(f.field()), MAX_ORDER.isqrt());
    let (mut exponents, mut power) = (HashMap::new(), Poly::one(f.field()));
    for exponent in 0..steps {
        let next = modulus.mul(&power, &x)?;
        if next.is_one() {
            return Ok(Some(exponent + 1));
        }
        exponents.insert(std::mem::replace(&mut power, next), exponent);
    }
    let giant = power.clone();
    for count in 2..=steps {
        options.check()?;
        power = modulus.mul(&power, &giant)?;
        if let Some(exponent) = exponents.get(&power) {
            return Ok(Some(count * steps - exponent));
        }
    }
    Ok(None)
}

/// The powers of a root of unity `α`, which has the degree `d` over the field.
pub(super) struct Powers {
    field: Gf,
    degree: usize,
    /// The coordinate at 1 of each power of `α`, in the basis `1, α, ..., α^(d-1)`.
    sequence: Vec<u64>,
}

impl Powers {
    /// For an `α` of order `n`, which must be a multiple of the orbit's order.
    pub fn new(orbit: &Orbit, n: u64, options: &Options) -> Result<Self> {
        let field = orbit.polynomial.field();
        let f = match n == orbit.order {
            true => orbit.polynomial.coefficients(),
            false => radical_of_order(orbit, n, options)?.coefficients(),
        };
        let degree = f.len() - 1;
        let mut sequence = vec![0; degree];
        sequence[0] = 1;
        for start in 0..n as usize - degree {
            options.check()?;
            sequence.push(field.neg(&dot(field, &f, sequence[start..].iter().copied())));
        }
        Ok(Self { field: field.clone(), degree, sequence })
    }

    /// Whether `α^k` is a root of the polynomial `g` with these coefficients. It is if the
    /// coordinate at 1 of `g(α^k) α^t` is zero for each `t < d`.
    pub fn is_root(&self, k: u64, g: &[u64]) -> bool {
        let at = |exponent: u64| self.sequence[(exponent % self.sequence.len() as u64) as usize];
        (0..self.degree as u64).all(|t| dot(&self.field, g, (0..).map(|i| at(k * i + t))) == 0)
    }

    /// The exponents `k, k q, k q^2, ...` of the conjugates of `α^k`.
    pub fn conjugates(&self, k: u64) -> impl Iterator<Item = u64> {
        let n = self.sequence.len() as u64;
        let q = self.field.order() % n;
        std::iter::successors(Some(k), move |j| Some(j * q % n).filter(|&next| next != k))
    }
}

/// The minimal polynomial of a root of unity of order `n` that has a power in the orbit.
fn radical_of_order(orbit: &Orbit, n: u64, options: &Options) -> Result<Poly> {
    let (f, step) = (&orbit.polynomial, (n / orbit.order) as usize);
    let mut spread = vec![0; f.deg() * step + 1];
    spread.iter_mut().step_by(step).zip(f.coefficients()).for_each(|(slot, c)| *slot = c);
    for factor in Poly::new(f.field(), &spread)?.factors_up_to(usize::MAX, options)? {
        let (g, _) = factor?;
        if order_of_roots(&g, options)? == Some(n) {
            return Ok(g);
        }
    }
    unreachable!("the generators of a cyclic group map onto those of each quotient")
}

/// The sum of the products, as far as both lists go.
fn dot(field: &Gf, left: &[u64], right: impl Iterator<Item = u64>) -> u64 {
    left.iter().zip(right).fold(0, |sum, (a, b)| field.add(&sum, &field.mul(a, &b)))
}
