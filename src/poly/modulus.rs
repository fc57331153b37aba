//! Arithmetic modulo one polynomial.

use super::Poly;
use super::division::Barrett;
use crate::error::ensure;
use crate::field::FieldExt;
use crate::{BigUint, Field, Gf, Options, Result};

/// A polynomial that is ready for many reductions.
#[derive(Clone)]
pub(crate) struct Modulus<F: Field = Gf> {
    poly: Poly<F>,
    /// This is `None` where long division is faster.
    barrett: Option<Barrett<F>>,
}

impl<F: Field> Modulus<F> {
    /// Fails for the zero polynomial.
    pub fn new(poly: &Poly<F>) -> Result<Self> {
        ensure!(!poly.is_zero(), DivisionByZero, "the modulus is the zero polynomial");
        let barrett = match Self::products_pay(poly, poly.deg()) {
            true => Some(Barrett::new(poly, poly.deg())?),
            false => None,
        };
        Ok(Self { poly: poly.clone(), barrett })
    }

    pub fn poly(&self) -> &Poly<F> {
        &self.poly
    }

    /// The remainder of a polynomial of any degree.
    pub fn reduce(&self, f: &Poly<F>) -> Result<Poly<F>> {
        self.poly.field.check_same(&f.field)?;
        self.reduced(f.clone())
    }

    /// The remainder of `f g`.
    pub fn mul(&self, f: &Poly<F>, g: &Poly<F>) -> Result<Poly<F>> {
        self.poly.field.check_same(&f.field)?;
        self.reduced((f * g)?)
    }

    /// The remainder of `f^exponent`.
    pub fn pow(&self, f: &Poly<F>, exponent: &BigUint) -> Result<Poly<F>> {
        self.pow_with(f, exponent, &Options::new())
    }

    /// [`pow`](Self::pow), with progress and cancellation.
    pub fn pow_with(&self, f: &Poly<F>, exponent: &BigUint, options: &Options) -> Result<Poly<F>> {
        let (base, bits) = (self.reduce(f)?, exponent.bits());
        if bits == 0 {
            return self.reduce(&Poly::one(f.field()));
        }
        let mut power = base.clone();
        for bit in (0..bits - 1).rev() {
            options.step("powering", (bits - 1 - bit) as usize, bits as usize)?;
            power = self.mul(&power, &power)?;
            if exponent.bit(bit) {
                power = self.mul(&power, &base)?;
            }
        }
        Ok(power)
    }

    /// [`reduce`](Self::reduce) without a copy.
    pub(super) fn reduced(&self, mut f: Poly<F>) -> Result<Poly<F>> {
        let (n, quotient) = (self.poly.deg(), f.len.saturating_sub(self.poly.deg()));
        match &self.barrett {
            Some(barrett) if quotient <= 4 * n && Self::products_pay(&self.poly, quotient) => {
                barrett.divide(&mut f, None)?
            }
            _ => f.divide(&self.poly, None)?,
        }
        Ok(f)
    }

    /// Whether Barrett's method, once prepared, is faster for a quotient of this length.
    fn products_pay(poly: &Poly<F>, quotient: usize) -> bool {
        let n = poly.deg();
        poly.fast().is_some_and(|fast| {
            let pays = poly.long_division_cost(quotient, n) > 1.5 * fast.product_cost(n, n) + 400.0;
            n > 0 && poly.thresholds().pick(pays, quotient > 1)
        })
    }
}

impl<F: Field> Poly<F> {
    /// The remainder of `self^exponent` on division by `modulus`.
    ///
    /// ```
    /// use gfmat::{BigUint, Gf, Poly};
    ///
    /// let field = Gf::new(2)?;
    /// let (x, modulus) = (Poly::x(&field), Poly::new(&field, &[1, 1, 0, 1])?);
    /// assert!(x.pow_mod(&BigUint::from(7u32).pow(30), &modulus)?.is_one());
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn pow_mod(&self, exponent: &BigUint, modulus: &Self) -> Result<Self> {
        self.field.check_same(&modulus.field)?;
        Modulus::new(modulus)?.pow(self, exponent)
    }
}
