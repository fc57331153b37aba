//! Division with remainder: long division, or products with a reciprocal.

use super::Poly;
use super::convolution::{Convolution, Operand};
use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::Op;
use crate::{Field, Result};

impl<F: Field> Poly<F> {
    /// The quotient and the remainder.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.check_divisor(divisor)?;
        let len = self.field.kernel().words(self.len.saturating_sub(divisor.deg()));
        let (mut quotient, mut rest) = (vec![self.field.zero(); len], self.clone());
        rest.divide(divisor, Some(&mut quotient))?;
        Ok((Self::from_words(&self.field, quotient), rest))
    }

    /// The quotient of a division, usually one known to be exact.
    pub(crate) fn quotient(&self, divisor: &Self) -> Result<Self> {
        // A quotient with `k` coefficients depends only on the highest `k` coefficients of both
        // polynomials, so the lower ones are dropped where they are many.
        let unused = (2 * divisor.len).saturating_sub(self.len + 1).min(divisor.deg());
        match unused >= self.thresholds().pick(512, 1) {
            true => Ok(self.above(unused).div_rem(&divisor.above(unused))?.0),
            false => Ok(self.div_rem(divisor)?.0),
        }
    }

    /// `self % divisor`: the remainder. Fails if the divisor is zero or the fields differ.
    pub fn try_rem(&self, divisor: &Self) -> Result<Self> {
        self.check_divisor(divisor)?;
        let mut rest = self.clone();
        rest.divide(divisor, None)?;
        Ok(rest)
    }

    fn check_divisor(&self, divisor: &Self) -> Result<()> {
        self.field.check_same(&divisor.field)?;
        ensure!(!divisor.is_zero(), DivisionByZero, "division by the zero polynomial");
        Ok(())
    }

    /// Replaces the polynomial by its remainder. If `quotient` is given, it must be a packed row of
    /// zeros just long enough for the quotient, which is written to it.
    pub(super) fn divide(
        &mut self,
        divisor: &Self,
        quotient: Option<&mut [F::Elem]>,
    ) -> Result<()> {
        let (n, len) = (divisor.deg(), self.len.saturating_sub(divisor.deg()));
        if n == 0 {
            if let Some(quotient) = quotient {
                quotient.clone_from_slice(&self.words);
                self.field.kernel().scale(quotient, &self.field.reciprocal(&divisor.leading()));
            }
            *self = Self::zero(&self.field);
            return Ok(());
        }
        if len > self.thresholds().pick(7, 3)
            && let Some(fast) = self.fast()
        {
            // Barrett's method needs a reciprocal, and then two products for each block of the
            // quotient. It is used if that is estimated to cost less than long division.
            let block = len.min(n.max(self.thresholds().pick(4 * len.isqrt(), 5)));
            let square = fast.product_cost(block, block);
            let each = square + fast.product_cost(block.min(n), block.max(n)) + 600.0;
            let reciprocal = (2.0 * square + 3000.0).min(self.long_division_cost(block, block));
            let cost = reciprocal + each * len.div_ceil(block) as f32;
            if self.thresholds().pick(cost < self.long_division_cost(len, n), len % 4 != 0) {
                return Barrett::new(divisor, block)?.divide(self, quotient);
            }
        }
        self.long_division(divisor, quotient);
        Ok(())
    }

    /// The estimated cost of long division, for a quotient of length `len` and a divisor of degree
    /// `n`. It is 0 over a user's own field, which always divides in that way.
    pub(super) fn long_division_cost(&self, len: usize, n: usize) -> f32 {
        match self.bitwise() {
            Some(bitwise) => bitwise.division_cost(len, n),
            None => self.fast().map_or(0.0, |fast| fast.row_cost(len, n)),
        }
    }

    fn long_division(&mut self, divisor: &Self, mut quotient: Option<&mut [F::Elem]>) {
        if self.len < divisor.len {
            return;
        }
        if let Some(bitwise) = divisor.bitwise() {
            bitwise.divide(&mut self.words, self.len - divisor.deg(), &divisor.words, quotient);
            return self.trim();
        }
        let (field, kernel, n) = (&divisor.field, divisor.field.kernel(), divisor.deg());
        let leading = kernel.get(&divisor.words, n);
        let inverse = if leading == field.one() { leading } else { field.reciprocal(&leading) };
        let negated = field.neg(&inverse);
        for power in (0..self.len - n).rev() {
            let top = kernel.get(&self.words, power + n);
            if !field.is_zero(&top) {
                let factor = field.mul(&top, &negated);
                kernel.add_multiple_at(&mut self.words, power, &factor, &divisor.words);
                if let Some(quotient) = &mut quotient {
                    kernel.set(quotient, power, &field.neg(&factor));
                }
            }
        }
        self.words.truncate(divisor.words.len());
        self.trim();
    }

    /// The quotient of `x^(n + k)` by this polynomial of degree `n`, found by Newton's method. The
    /// quotient has degree `k`.
    fn reciprocal(&self, k: usize) -> Result<Self> {
        let field = &self.field;
        // Only the highest `k + 1` coefficients matter. They make `top`, which has degree `k`.
        let mut top = Self::zero(field);
        top.add_at(k.saturating_sub(self.deg()), &self.above(self.deg().saturating_sub(k)));
        let is_short = self.fast().is_none_or(|fast| {
            0.75 * self.long_division_cost(k, k) < 1.5 * fast.product_cost(k / 2, k) + 1000.0
        });
        if k < 2 || self.thresholds().pick(is_short, false) {
            let mut quotient = vec![field.zero(); field.kernel().words(k + 1)];
            Self::monomial(field, 2 * k).long_division(&top, Some(&mut quotient));
            return Ok(Self::from_words(field, quotient));
        }
        // Let `r` be the result for `h = k/2`. Then `e = x^(k + h) - top r` has degree below `k`,
        // and `x^(2k) / top = x^(k - h) (r + e / top)`. Only the `k - h` highest terms of `e / top`
        // are needed, and multiplying by `r` gives those.
        let (h, rough) = (k / 2, top.reciprocal(k / 2)?);
        let convolution = Convolution::cancelling(field, k);
        let operand = convolution.operand(&rough)?;
        let mut error = Self::monomial(field, k + h);
        convolution.wrap(&mut error);
        error.apply(Op::Sub, &convolution.mul(&top, &operand)?);
        let mut result = convolution.mul(&error.above(h), &operand)?.above(h);
        result.add_at(k - h, &rough);
        Ok(result)
    }

    /// Removes the terms from `x^from` on, and returns them divided by that power.
    fn split_off(&mut self, from: usize) -> Self {
        let (high, kernel) = (self.above(from), self.field.kernel());
        let words = kernel.words(from);
        self.words.truncate(words);
        kernel.copy(
            &mut self.words,
            from,
            &[self.field.zero()],
            0,
            (words << kernel.shift()) - from,
        );
        self.trim();
        high
    }
}

/// A divisor prepared for Barrett's method. A product with its reciprocal gives the next block of
/// coefficients of the quotient, and a product with the divisor itself gives what remains.
#[derive(Clone)]
pub struct Barrett<F: Field> {
    degree: usize,
    block: usize,
    /// The quotient of `x^(degree + block - 1)` by the divisor.
    reciprocal: (Convolution<F>, Operand<F>),
    divisor: (Convolution<F>, Operand<F>),
}

impl<F: Field> Barrett<F> {
    /// Prepares to find `block` coefficients of a quotient at a time. That number must be positive.
    pub fn new(divisor: &Poly<F>, block: usize) -> Result<Self> {
        let (field, degree) = (&divisor.field, divisor.deg());
        let high = Convolution::exact(field, 2 * block - 1, block);
        let low = Convolution::cancelling(field, degree);
        let operands = (high.operand(&divisor.reciprocal(block - 1)?)?, low.operand(divisor)?);
        Ok(Self { degree, block, reciprocal: (high, operands.0), divisor: (low, operands.1) })
    }

    /// See [`Poly::divide`].
    pub fn divide(&self, f: &mut Poly<F>, mut quotient: Option<&mut [F::Elem]>) -> Result<()> {
        let kernel = self.divisor.0.field().kernel();
        while f.len > self.degree {
            let from = f.len.saturating_sub(self.degree + self.block);
            let estimate =
                self.reciprocal.0.mul(&f.above(from + self.degree), &self.reciprocal.1)?;
            let part = estimate.above(self.block - 1);
            if let Some(quotient) = &mut quotient {
                kernel.copy(quotient, from, &part.words, 0, part.len);
            }
            let multiple = self.divisor.0.mul(&part, &self.divisor.1)?;
            let mut window = (from > 0).then(|| f.split_off(from));
            let rest = window.as_mut().unwrap_or(f);
            self.divisor.0.wrap(rest);
            rest.apply(Op::Sub, &multiple);
            if let Some(rest) = window {
                f.add_at(from, &rest);
            }
        }
        Ok(())
    }
}
