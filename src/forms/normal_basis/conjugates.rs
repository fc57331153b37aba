//! The conjugates `a, a^q, a^(q^2), ...` of an element, and the test whether they are independent.

use crate::forms::companion::{residue, write_poly};
use crate::krylov::levels;
use crate::operator::BlockOperator;
use crate::poly::Modulus;
use crate::{BigUint, Matrix, Options, Poly, Result};

/// Lists conjugates. The first few are found by powering. All others follow from those in lock
/// step, under the matrix of a power of `σ`, which takes the operations of one matrix product.
pub(super) struct Conjugates<'a> {
    ring: &'a Modulus,
    /// The number of conjugates that are found by powering.
    width: usize,
    /// The matrix of `σ^width`, unless those are all.
    stride: Option<Matrix>,
}

impl<'a> Conjugates<'a> {
    pub fn new(ring: &'a Modulus, options: &Options) -> Result<Self> {
        let (field, n) = (ring.poly().field(), ring.poly().deg());
        // The matrix takes `n` products of polynomials, which over GF(2) give all the conjugates.
        if field.order() == 2 {
            return Ok(Self { ring, width: n, stride: None });
        }
        // Powering should cost less than that, and 256 rows keep a matrix product near its full speed.
        let width = (n / (4 * field.order().ilog2() as usize)).clamp(1, 256);
        Ok(Self { ring, width, stride: Some(frobenius_power(ring, width, options)?) })
    }

    /// The `n` conjugates of a reduced polynomial, as rows.
    pub fn of(&self, element: &Poly, options: &Options) -> Result<Matrix> {
        let (field, n) = (element.field(), self.ring.poly().deg());
        let (mut first, mut power) = (Matrix::zeros(field, self.width, n)?, element.clone());
        for i in 0..self.width {
            options.step("conjugates", i, n)?;
            write_poly(first.words_mut(i), 0, &power);
            power = self.ring.pow(&power, &field.order().into())?;
        }
        let Some(stride) = &self.stride else { return Ok(first) };
        let mut rows = levels(&*stride.prepared()?, &first, n.div_ceil(self.width), options)?;
        rows.truncate_rows(n);
        Ok(rows)
    }
}

/// Whether the rows, which are all the conjugates of an element `a`, are independent.
///
/// They are if the order polynomial of `a` under `σ` is all of `x^n - 1`. Each column is a periodic
/// sequence whose minimal polynomial divides that order, and one gcd finds it. If the least common
/// multiple so far does not send `a` to zero, a column in which the value is not zero enlarges it.
/// So a few columns usually decide, and nothing is eliminated.
pub(super) fn are_independent(rows: &Matrix, options: &Options) -> Result<bool> {
    let (field, n) = (rows.field(), rows.rows());
    let period = (Poly::monomial(field, n) - Poly::one(field))?;
    let mut missing = period.clone();
    while !missing.is_one() {
        options.check()?;
        let value = (residue(&period.quotient(&missing)?, &period)? * rows)?;
        let Some(j) = value.first_nonzero() else { return Ok(false) };
        let column: Vec<u64> = (0..n).rev().map(|i| rows.at(i, j)).collect();
        missing = missing.gcd_with(&Poly::new(field, &column)?, &options.silent())?;
    }
    Ok(true)
}

/// The matrix of `σ^exponent`, for a small exponent.
pub(super) fn frobenius_power(
    ring: &Modulus,
    exponent: usize,
    options: &Options,
) -> Result<Matrix> {
    let field = ring.poly().field();
    let exponent = BigUint::from(field.order()).pow(exponent as u32);
    substitution(ring, &ring.pow_with(&Poly::x(field), &exponent, &options.silent())?, options)
}

/// The matrix of the automorphism that sends x to `image`.
pub(super) fn substitution(ring: &Modulus, image: &Poly, options: &Options) -> Result<Matrix> {
    let (n, mut power) = (ring.poly().deg(), Poly::one(image.field()));
    let mut matrix = Matrix::zeros(image.field(), n, n)?;
    for i in 0..n {
        options.step("powering", i, n)?;
        write_poly(matrix.words_mut(i), 0, &power);
        power = ring.mul(&power, image)?;
    }
    Ok(matrix)
}
