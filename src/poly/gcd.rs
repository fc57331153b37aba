//! Greatest common divisors, and what follows from them.

use super::{Poly, euclid};
use crate::error::ensure;
use crate::field::FieldExt;
use crate::{Field, Options, Result};

impl<F: Field> Poly<F> {
    /// The monic greatest common divisor; 0 if both polynomials are 0.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.gcd_with(other, &Options::new())
    }

    /// [`gcd`](Self::gcd), with progress and cancellation.
    pub fn gcd_with(&self, other: &Self, options: &Options) -> Result<Self> {
        self.field.check_same(&other.field)?;
        let (a, b) = if self.len < other.len { (other, self) } else { (self, other) };
        Ok(euclid::last_remainder(a.clone(), b.clone(), options)?.into_monic())
    }

    /// `(g, s, t)`, where `g = s * self + t * other` is the [`gcd`](Self::gcd).
    ///
    /// The cofactors are the smallest: `s` has lower degree than `other / g`, and `t` than
    /// `self / g`. Where that cannot be, since one polynomial is zero or they differ by a scalar
    /// factor, one cofactor is 0 and the other is constant.
    ///
    /// ```
    /// use gfmat::{Gf, Poly};
    ///
    /// let field = Gf::new(5)?;
    /// let (a, b) = (Poly::new(&field, &[4, 0, 1])?, Poly::new(&field, &[2, 3, 1])?);
    /// let (g, s, t) = a.extended_gcd(&b)?;
    /// assert_eq!(g.to_string(), "x + 1");
    /// assert_eq!((&s * &a + (&t * &b)?)?, g);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        self.extended_gcd_with(other, &Options::new())
    }

    /// [`extended_gcd`](Self::extended_gcd), with progress and cancellation.
    pub fn extended_gcd_with(&self, other: &Self, options: &Options) -> Result<(Self, Self, Self)> {
        self.field.check_same(&other.field)?;
        if self.len < other.len {
            return other.extended_gcd_with(self, options).map(|(gcd, t, s)| (gcd, s, t));
        }
        let [[s, t], _] = euclid::steps(self, other, self.deg(), options)?;
        let gcd = (&s * self + (&t * other)?)?;
        let Some(factor) = self.field.inv(&gcd.leading()) else {
            return Ok((gcd.clone(), gcd.clone(), gcd));
        };
        Ok([gcd, s, t].map(|f| f.scaled(&factor)).into())
    }

    /// The monic least common multiple; 0 if either polynomial is 0.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        self.lcm_with(other, &Options::new())
    }

    /// [`lcm`](Self::lcm), with progress and cancellation.
    pub fn lcm_with(&self, other: &Self, options: &Options) -> Result<Self> {
        let gcd = self.gcd_with(other, options)?;
        if gcd.is_zero() {
            return Ok(gcd);
        }
        Ok((self.quotient(&gcd)? * other)?.monic())
    }

    /// The inverse modulo a polynomial, of lower degree than that. Fails with
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) if the two have a common factor.
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Self> {
        self.inverse_mod_with(modulus, &Options::new())
    }

    /// [`inverse_mod`](Self::inverse_mod), with progress and cancellation.
    pub fn inverse_mod_with(&self, modulus: &Self, options: &Options) -> Result<Self> {
        let (gcd, inverse, _) = (self % modulus)?.extended_gcd_with(modulus, options)?;
        ensure!(
            gcd.is_one(),
            DivisionByZero,
            "the polynomial has no inverse: it shares a factor of degree {} with the modulus",
            gcd.deg()
        );
        Ok(inverse)
    }

    /// The minimal polynomial of the sequence of `count` terms that starts with the coefficient of
    /// `x^(count - 1)` and runs down, if its degree is at most `count / 2`. The count must be even.
    /// This is Berlekamp and Massey's algorithm in the form of Euclid's.
    pub(crate) fn recurrence(&self, count: usize, options: &Options) -> Result<Self> {
        let [_, [_, cofactor]] =
            euclid::steps(&Self::monomial(&self.field, count), self, count / 2, options)?;
        Ok(cofactor.into_monic())
    }
}
