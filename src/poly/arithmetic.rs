//! The ring operations.

use std::ops::{Add, Mul, Neg, Rem, Sub};

use super::Poly;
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
        self.scaled(&self.field.neg(&self.field.one()))
    }
}

impl<F: Field> Poly<F> {
    /// The polynomial divided by its leading coefficient; zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.scaled(&self.field.inv(&self.leading()).unwrap_or_else(|| self.field.one()))
    }

    /// The polynomial times a scalar that is not zero.
    pub(crate) fn scaled(&self, factor: &F::Elem) -> Self {
        let mut result = self.clone();
        self.field.kernel().scale(&mut result.words, factor);
        result
    }

    /// The formal derivative.
    pub fn derivative(&self) -> Result<Self> {
        let field = &self.field;
        let terms = self.coefficients().into_iter().zip(0..).skip(1);
        Self::new(field, &terms.map(|(c, i)| field.mul(&c, &field.integer(i))).collect::<Vec<_>>())
    }

    /// The value at `a`.
    pub fn evaluate(&self, a: &F::Elem) -> Result<F::Elem> {
        let field = &self.field;
        field.check_element(a)?;
        let terms = self.coefficients().into_iter().rev();
        Ok(terms.fold(field.zero(), |sum, c| field.add(&field.mul(&sum, a), &c)))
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
