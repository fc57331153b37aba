//! The ring operations.

use std::ops::{Add, Mul, Neg, Rem, Sub};

use super::Poly;
use crate::field::FieldExt;
use crate::kernel::Op;
use crate::kernel::memory::{ensure_available, try_to_vec};
use crate::kernel::poly::Method;
use crate::matrix::binary_operator;
use crate::{Field, Result};

binary_operator!(Add::add(f: Poly, g: Poly) = f.try_add(g));
binary_operator!(Sub::sub(f: Poly, g: Poly) = f.try_sub(g));
binary_operator!(Mul::mul(f: Poly, g: Poly) = f.try_mul(g));
binary_operator!(Rem::rem(f: Poly, g: Poly) = f.try_rem(g));

/// Aborts if memory runs out, as `clone` does; [`Poly::try_neg`] does not.
impl<F: Field> Neg for &Poly<F> {
    type Output = Poly<F>;

    fn neg(self) -> Poly<F> {
        self.clone().scaled(&self.field.neg(&self.field.one()))
    }
}

impl<F: Field> Poly<F> {
    /// `self + other`. Fails if the fields differ.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.combined(Op::Add, other)
    }

    /// `self - other`. Fails if the fields differ.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.combined(Op::Sub, other)
    }

    /// Like `clone`, but a lack of memory is an error.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { field: self.field.clone(), len: self.len, words: try_to_vec(&self.words)? })
    }

    /// Like `-&self`, but a lack of memory is an error.
    pub fn try_neg(&self) -> Result<Self> {
        Ok(self.try_clone()?.scaled(&self.field.neg(&self.field.one())))
    }

    /// The polynomial divided by its leading coefficient; zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.clone().into_monic()
    }

    pub(super) fn into_monic(self) -> Self {
        match self.leading() {
            leading if self.is_zero() || leading == self.field.one() => self,
            leading => {
                let factor = self.field.reciprocal(&leading);
                self.scaled(&factor)
            }
        }
    }

    /// The polynomial times a scalar that is not zero.
    pub(super) fn scaled(mut self, factor: &F::Elem) -> Self {
        self.field.kernel().scale(&mut self.words, factor);
        self
    }

    /// The formal derivative.
    pub fn derivative(&self) -> Result<Self> {
        let (field, kernel) = (&self.field, self.field.kernel());
        let mut words = self.words.clone();
        if let Some(Method::Carryless(fast)) = self.method() {
            fast.differentiate(&mut words);
            return Ok(Self::from_words(field, words));
        }
        let (mut terms, mut power, one) = (self.coefficients(), field.zero(), field.one());
        for i in 1..terms.len() {
            power = field.add(&power, &one);
            terms[i - 1] = field.mul(&terms[i], &power);
        }
        terms.pop();
        words.truncate(kernel.words(terms.len()));
        kernel.pack(&mut words, &terms);
        Ok(Self::from_words(field, words))
    }

    /// The value at `a`.
    pub fn evaluate(&self, a: &F::Elem) -> Result<F::Elem> {
        let (field, kernel) = (&self.field, self.field.kernel());
        field.check_element(a)?;
        // The remainder on division by `x^h - a^h` has the same value at `a`, and is found by
        // adding `a^h` times the upper half of the coefficients to the lower half. That is one row
        // operation, and is repeated until few words are left to unpack.
        let mut words = self.words.clone();
        while kernel.shift() > 0 && words.len() > kernel.thresholds().pick(8, 1) {
            let half = words.len().div_ceil(2);
            let (low, high) = words.split_at_mut(half);
            kernel.add_multiple(low, &field.pow(a, (half << kernel.shift()) as u64), high);
            words.truncate(half);
        }
        let terms = Self::from_words(field, words).coefficients().into_iter().rev();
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
        if exponent == 0 {
            return Ok(Self::one(&self.field));
        }
        let words = (self.deg() as u128 * exponent as u128) >> self.field.kernel().shift();
        ensure_available(words.saturating_mul(size_of::<F::Elem>() as u128))?;
        let mut result = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            result = (&result * &result)?;
            if exponent >> bit & 1 == 1 {
                result = (&result * self)?;
            }
        }
        Ok(result)
    }

    /// `self += x^offset * other`.
    pub(super) fn add_at(&mut self, offset: usize, other: &Self) {
        if !other.is_zero() {
            self.widen(offset + other.len);
            let kernel = self.field.kernel();
            kernel.add_multiple_at(&mut self.words, offset, &self.field.one(), &other.words);
            self.trim();
        }
    }

    /// `self += other` or `self -= other`.
    pub(super) fn apply(&mut self, op: Op, other: &Self) {
        debug_assert!(op != Op::SubFrom);
        self.widen(other.len);
        self.field.kernel().apply(&mut self.words, op, &other.words);
        self.trim();
    }

    fn combined(&self, op: Op, other: &Self) -> Result<Self> {
        self.field.check_same(&other.field)?;
        let mut result = self.try_clone()?;
        result.apply(op, other);
        Ok(result)
    }
}
