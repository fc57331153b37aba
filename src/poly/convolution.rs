//! Sums of products of polynomials that share operands. Where the kernel multiplies by Fourier
//! transforms, each operand is transformed only once.

use super::Poly;
use crate::field::FieldExt;
use crate::kernel::Op;
use crate::kernel::poly::{Method, Shape, Spectrum, Transforms};
use crate::{Field, Result};

/// A way to multiply polynomials up to some length: by transforms of one size, or else plainly.
#[derive(Clone)]
pub struct Convolution<F> {
    field: F,
    /// The size of the transforms, or `None` if the operands stay polynomials.
    shape: Option<Shape>,
    /// Transforms give each product only modulo `x^period - 1`.
    period: usize,
}

/// A polynomial in the form that one [`Convolution`] multiplies.
#[derive(Clone)]
pub enum Operand<F: Field> {
    Plain(Poly<F>),
    Transformed(Spectrum),
}

impl<F: Field> Convolution<F> {
    /// Prepares for sums of products with at most `len` coefficients. `terms` bounds the lengths of
    /// the shorter factors in one sum, added together, and so the size of the integers that the
    /// transforms must hold.
    pub fn exact(field: &F, len: usize, terms: usize) -> Self {
        let shape = transforms(field).and_then(|fast| fast.shape(len, terms));
        Self { field: field.clone(), shape, period: len.max(64).next_power_of_two() }
    }

    /// Prepares for products of any length that enter a result known to have at most `len`
    /// coefficients. Such a result is determined modulo `x^period - 1`, so short transforms
    /// suffice. Every other term of it must be reduced in the same way, by [`wrap`](Self::wrap).
    pub fn cancelling(field: &F, len: usize) -> Self {
        let period = len.max(64).next_power_of_two();
        Self::exact(field, period, 2 * period)
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    /// Whether there are transforms of this size.
    pub fn is_transformed(&self) -> bool {
        self.shape.is_some()
    }

    /// Reduces `f` modulo `x^period - 1`, if the products are so reduced.
    pub fn wrap(&self, f: &mut Poly<F>) {
        if self.is_transformed() && f.len > self.period {
            let kernel = self.field.kernel();
            let words = kernel.words(self.period);
            let (low, high) = f.words.split_at_mut(words);
            high.chunks(words).for_each(|part| kernel.apply(low, Op::Add, part));
            f.words.truncate(words);
            f.trim();
        }
    }

    /// Brings `f` into the form in which it is multiplied.
    pub fn operand(&self, f: &Poly<F>) -> Result<Operand<F>> {
        let Some((shape, fast)) = self.shape.zip(transforms(&self.field)) else {
            return Ok(Operand::Plain(f.clone()));
        };
        if f.len > self.period {
            let mut wrapped = f.clone();
            self.wrap(&mut wrapped);
            return self.operand(&wrapped);
        }
        Ok(Operand::Transformed(fast.transform(shape, &f.words)?))
    }

    /// `f g`.
    pub fn mul(&self, f: &Poly<F>, g: &Operand<F>) -> Result<Poly<F>> {
        match g {
            Operand::Plain(g) => f * g,
            Operand::Transformed(_) => self.sum([[&self.operand(f)?, g]]),
        }
    }

    /// The sum of one or two products.
    pub fn sum<const N: usize>(&self, pairs: [[&Operand<F>; 2]; N]) -> Result<Poly<F>> {
        if let Some((shape, fast)) = self.shape.zip(transforms(&self.field)) {
            let spectra = pairs.map(|pair| pair.map(Operand::spectrum));
            return Ok(Poly::from_words(&self.field, fast.sum_of_products(shape, &spectra)?));
        }
        let mut sum = (pairs[0][0].poly() * pairs[0][1].poly())?;
        for [f, g] in &pairs[1..] {
            sum.apply(Op::Add, &(f.poly() * g.poly())?);
        }
        Ok(sum)
    }
}

impl<F: Field> Operand<F> {
    fn poly(&self) -> &Poly<F> {
        let Self::Plain(poly) = self else { unreachable!("an operand of another convolution") };
        poly
    }

    fn spectrum(&self) -> &Spectrum {
        let Self::Transformed(spectrum) = self else {
            unreachable!("an operand of another convolution")
        };
        spectrum
    }
}

fn transforms<F: Field>(field: &F) -> Option<&dyn Transforms<F::Elem>> {
    match field.kernel().polynomials()?.method() {
        Method::Transforms(fast) => Some(fast),
        Method::Carryless(_) => None,
    }
}
