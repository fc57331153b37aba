//! The number of invertible elements in a finite algebra.

use crate::{BigUint, Options, Result};

/// The number of units in an algebra of this dimension over GF(q). Modulo its radical it is a product of
/// rings of square matrices, each given by their size and by the degree of their field over GF(q).
pub(crate) fn unit_count(
    q: u64,
    dimension: usize,
    rings: impl Iterator<Item = (usize, usize)>,
    options: &Options,
) -> Result<BigUint> {
    let (mut factors, mut exponent) = (Vec::new(), dimension);
    // A share `Π (1 - Q^-i)` of the square matrices over GF(Q) is invertible.
    for (size, degree) in rings {
        let (order, mut power) = (num_traits::pow(BigUint::from(q), degree), BigUint::from(1u32));
        for i in 1..=size {
            power *= &order;
            factors.push(&power - 1u32);
            exponent -= i * degree;
        }
    }
    Ok(product(&factors, options)? * num_traits::pow(BigUint::from(q), exponent))
}

/// The product of the factors. It is taken in a balanced tree, since it can have millions of
/// digits.
fn product(factors: &[BigUint], options: &Options) -> Result<BigUint> {
    let result = match factors.split_at(factors.len() / 2) {
        ([], last) => last.iter().product(),
        (left, right) => product(left, options)? * product(right, options)?,
    };
    options.check().map(|()| result)
}
