//! Division with remainder.

use super::Poly;
use crate::error::ensure;
use crate::field::FieldExt;
use crate::{Field, Result};

impl<F: Field> Poly<F> {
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

    /// The quotient of a division, usually one known to be exact.
    pub(crate) fn quotient(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.0)
    }
}
