//! The product of two polynomials.

use super::Poly;
use super::convolution::Convolution;
use crate::field::FieldExt;
use crate::kernel::Op;
use crate::kernel::memory::ensure_available;
use crate::kernel::poly::Method;
use crate::{Field, Result};

/// The length from which Karatsuba's method pays over a user's own field.
const KARATSUBA_FROM: usize = 32;

impl<F: Field> Poly<F> {
    /// `self * other`. Fails if the fields differ.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.field.check_same(&other.field)?;
        let (field, kernel) = (&self.field, self.field.kernel());
        let (short, long) = if self.len < other.len { (self, other) } else { (other, self) };
        let fast = kernel.polynomials();
        let rows_pay = fast.map_or(short.len < KARATSUBA_FROM, |fast| {
            let pay = fast.row_cost(short.len, long.len) <= fast.product_cost(short.len, long.len);
            short.len < 2 || kernel.thresholds().pick(pay, short.len < 3)
        });
        let blank = || {
            let words = short.words.len() + long.words.len();
            ensure_available(words as u128 * size_of::<F::Elem>() as u128)?;
            Ok(vec![field.zero(); words])
        };
        match fast.map(|fast| fast.method()) {
            _ if rows_pay => {
                let mut words = blank()?;
                for power in 0..short.len {
                    let factor = kernel.get(&short.words, power);
                    kernel.add_multiple_at(&mut words, power, &factor, &long.words);
                }
                Ok(Self::from_words(field, words))
            }
            Some(Method::Carryless(fast)) => {
                let mut words = blank()?;
                fast.mul(&mut words, &long.words, &short.words)?;
                Ok(Self::from_words(field, words))
            }
            Some(Method::Transforms(_)) => Self::by_transforms(short, long),
            None => Self::by_karatsuba(short, long),
        }
    }

    /// The product by Fourier transforms, unless they cannot be long enough.
    fn by_transforms(short: &Self, long: &Self) -> Result<Self> {
        // A much longer operand is cut into parts, so that their transforms stay in the cache.
        let room = (4 * short.len).next_power_of_two().max(short.thresholds().pick(1024, 64));
        let whole = short.len + long.len - 1;
        let len = if whole > 2 * room { room } else { whole };
        let convolution = Convolution::exact(&short.field, len, short.len);
        if !convolution.is_transformed() {
            return Self::by_karatsuba(short, long);
        }
        let operand = convolution.operand(short)?;
        if std::ptr::eq(short, long) {
            return convolution.sum([[&operand, &operand]]);
        } else if len == whole {
            return convolution.mul(long, &operand);
        }
        let (mut product, step) = (Self::zero(&short.field), len + 1 - short.len);
        for from in (0..long.len).step_by(step) {
            product.add_at(from, &convolution.mul(&long.slice(from, step), &operand)?);
        }
        Ok(product)
    }

    /// One step of Karatsuba's method: for a user's own field, and beyond the longest transform.
    fn by_karatsuba(short: &Self, long: &Self) -> Result<Self> {
        let half = long.len.div_ceil(2);
        let (a, b) = (long.slice(0, half), long.above(half));
        if short.len <= half {
            let mut product = (a * short)?;
            product.add_at(half, &(b * short)?);
            return Ok(product);
        }
        let (c, d) = (short.slice(0, half), short.above(half));
        let (mut product, high) = ((&a * &c)?, (&b * &d)?);
        let mut middle = ((a + b)? * (c + d)?)?;
        middle.apply(Op::Sub, &product);
        middle.apply(Op::Sub, &high);
        product.add_at(2 * half, &high);
        product.add_at(half, &middle);
        Ok(product)
    }
}
