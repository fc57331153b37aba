//! The ring operations, division and gcd.

use std::ops::{Add, Mul, Neg, Rem, Sub};

use super::Poly;
use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::Op;
use crate::matrix::binary_operator;
use crate::{Field, Result};

binary_operator!(Add::add(f: Poly, g: Poly) = f.combined(Op::Add, g));
binary_operator!(Sub::sub(f: Poly, g: Poly) = f.combined(Op::Sub, g));
binary_operator!(Mul::mul(f: Poly, g: Poly) = f.product(g));
binary_operator!(Rem::rem(f: Poly, g: Poly) = Ok(f.div_rem(g)?.1));

impl<F: Field> Neg for &Poly<F> {
    type Output = Poly<F>;

    fn neg(self) -> Poly<F> {
        let mut result = self.clone();
        self.field.kernel().scale(&mut result.words, &self.field.integer(-1));
        result
    }
}

impl<F: Field> Poly<F> {
    /// The polynomial divided by its leading coefficient; zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        let mut result = self.clone();
        if let Some(factor) = self.field.inv(&self.coefficient(self.deg())) {
            self.field.kernel().scale(&mut result.words, &factor);
        }
        result
    }

    /// The formal derivative.
    pub fn derivative(&self) -> Result<Self> {
        let field = &self.field;
        let terms = self.coefficients().into_iter().zip(0..).skip(1);
        Self::new(field, &terms.map(|(c, i)| field.mul(&c, &field.integer(i))).collect::<Vec<_>>())
    }

    /// The quotient and the remainder.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (field, kernel) = (&self.field, self.field.kernel());
        field.check_same(&divisor.field)?;
        ensure!(!divisor.is_zero(), DivisionByZero, "division by the zero polynomial");
        let inverse = field.reciprocal(&divisor.coefficient(divisor.deg()));
        let mut quotient = vec![field.zero(); kernel.words(self.len.saturating_sub(divisor.deg()))];
        let mut rest = self.clone();
        while rest.len >= divisor.len {
            let (power, factor) =
                (rest.len - divisor.len, field.mul(&rest.coefficient(rest.deg()), &inverse));
            kernel.set(&mut quotient, power, &factor);
            kernel.add_multiple_at(&mut rest.words, power, &field.neg(&factor), &divisor.words);
            rest.trim();
        }
        Ok((Self::from_words(field, quotient), rest))
    }

    /// The monic greatest common divisor; 0 if both polynomials are 0.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.field.check_same(&other.field)?;
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            let rest = (&a % &b)?;
            (a, b) = (b, rest);
        }
        Ok(a.monic())
    }

    /// The monic least common multiple; 0 if either polynomial is 0.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        let gcd = self.gcd(other)?;
        if gcd.is_zero() {
            return Ok(gcd);
        }
        Ok((self.quotient(&gcd)? * other)?.monic())
    }

    /// The quotient of a division, usually one known to be exact.
    pub(crate) fn quotient(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.0)
    }

    /// The product of many polynomials, by a balanced tree.
    pub(crate) fn product_of(field: &F, factors: &[Self]) -> Result<Self> {
        match factors {
            [] => Ok(Self::one(field)),
            [only] => Ok(only.clone()),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                Self::product_of(field, left)? * Self::product_of(field, right)?
            }
        }
    }

    /// The polynomial to the power `exponent`.
    pub fn pow(&self, exponent: usize) -> Result<Self> {
        let mut result = Self::one(&self.field);
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            result = (&result * &result)?;
            if exponent >> bit & 1 == 1 {
                result = (&result * self)?;
            }
        }
        Ok(result)
    }

    fn combined(&self, op: Op, other: &Self) -> Result<Self> {
        self.field.check_same(&other.field)?;
        let mut words = self.words.clone();
        words.resize(words.len().max(other.words.len()), self.field.zero());
        self.field.kernel().apply(&mut words, op, &other.words);
        Ok(Self::from_words(&self.field, words))
    }

    fn product(&self, other: &Self) -> Result<Self> {
        self.field.check_same(&other.field)?;
        let kernel = self.field.kernel();
        let (short, long) = if self.len < other.len { (self, other) } else { (other, self) };
        let mut words = vec![self.field.zero(); kernel.words(self.len + other.len)];
        for power in 0..short.len {
            kernel.add_multiple_at(&mut words, power, &short.coefficient(power), &long.words);
        }
        Ok(Self::from_words(&self.field, words))
    }
}
