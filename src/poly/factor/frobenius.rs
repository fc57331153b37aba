//! Powers of the Frobenius map `g -> g^q` on residues.

use super::compose::Composer;
use crate::poly::Modulus;
use crate::{BigUint, Options, Poly, Result};

/// The map `g -> g^(q^k) = g(x^(q^k))`, by powering or by composition.
pub enum Step {
    Power(BigUint),
    Compose(Composer),
}

impl Step {
    /// Chooses the way that is cheaper for about `uses` applications. `image` is `x^(q^k)`.
    pub fn new(
        modulus: &Modulus,
        k: usize,
        image: &Poly,
        uses: usize,
        options: &Options,
    ) -> Result<Self> {
        let q = image.field().order();
        let by_powers = (uses * k).saturating_mul(powering_cost(q));
        Ok(match by_powers <= image.thresholds().pick(Composer::cost(modulus, uses), 3) {
            true => Self::Power(BigUint::from(q).pow(k as u32)),
            false => Self::Compose(Composer::new(modulus, image, uses, options)?),
        })
    }

    /// The image of `g`. The modulus may be any divisor of the one that the step was made for.
    pub fn apply(&self, modulus: &Modulus, g: &Poly, options: &Options) -> Result<Poly> {
        options.check()?;
        match self {
            Self::Power(exponent) => modulus.pow_with(g, exponent, &options.silent()),
            Self::Compose(composer) => composer.apply(modulus, g, options),
        }
    }
}

/// The number of products modulo a polynomial that one `q`-th power takes.
pub fn powering_cost(q: u64) -> usize {
    (q.ilog2() + q.count_ones() - 1) as usize
}

/// The Frobenius map modulo one polynomial.
pub struct Frobenius<'a> {
    modulus: &'a Modulus,
    /// `x^q`.
    image: Poly,
    step: Step,
    options: &'a Options,
}

impl<'a> Frobenius<'a> {
    pub fn new(modulus: &'a Modulus, uses: usize, options: &'a Options) -> Result<Self> {
        let field = modulus.poly().field();
        let image = modulus.pow_with(&Poly::x(field), &field.order().into(), &options.silent())?;
        let step = Step::new(modulus, 1, &image, uses, options)?;
        Ok(Self { modulus, image, step, options })
    }

    /// `x^(q^count)`, for `count > 0`.
    pub fn iterate(&self, count: usize) -> Result<Poly> {
        let mut image = self.image.clone();
        for bit in (0..count.ilog2()).rev() {
            let half = Step::new(self.modulus, count >> (bit + 1), &image, 1, self.options)?;
            image = self.apply(&half, &image)?;
            if count >> bit & 1 == 1 {
                image = self.apply(&self.step, &image)?;
            }
        }
        Ok(image)
    }

    /// `g + g^q + ... + g^(q^(count - 1))`, for `count > 0`, by doubling as in von zur Gathen and
    /// Shoup's algorithm.
    pub fn trace(&self, g: &Poly, count: usize) -> Result<Poly> {
        let (mut sum, mut image) = (g.clone(), self.image.clone());
        for bit in (0..count.ilog2()).rev() {
            let uses = if bit > 0 { 2 } else { 1 };
            let half = Step::new(self.modulus, count >> (bit + 1), &image, uses, self.options)?;
            let is_odd = count >> bit & 1 == 1;
            sum = (self.apply(&half, &sum)? + sum)?;
            if is_odd {
                sum = (self.apply(&self.step, &sum)? + g)?;
            }
            if bit > 0 {
                image = self.apply(&half, &image)?;
                if is_odd {
                    image = self.apply(&self.step, &image)?;
                }
            }
        }
        Ok(sum)
    }

    fn apply(&self, step: &Step, g: &Poly) -> Result<Poly> {
        step.apply(self.modulus, g, self.options)
    }
}
