//! Factoring: by multiplicity, then by degree, then into irreducibles.

mod compose;
mod distinct_degree;
mod equal_degree;
mod frobenius;
mod squarefree;

use distinct_degree::DistinctDegrees;
use frobenius::Frobenius;

use super::{Modulus, Poly};
use crate::integer::prime_divisors;
use crate::{Options, Result, Rng};

impl Poly {
    /// The monic irreducible factors with their multiplicities. Their product is the
    /// [`monic`](Self::monic) polynomial; zero is refused.
    ///
    /// They are sorted by degree, and then by their coefficients from the highest power down.
    ///
    /// ```
    /// use gfmat::{Gf, Poly};
    ///
    /// let f = Poly::new(&Gf::new(2)?, &[1, 1, 0, 1, 1])?;
    /// let factors: Vec<_> = f.factor()?.iter().map(|(p, e)| format!("({p})^{e}")).collect();
    /// assert_eq!(factors, ["(x + 1)^2", "(x^2 + x + 1)^1"]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn factor(&self) -> Result<Vec<(Self, usize)>> {
        self.factor_with(&Options::new())
    }

    /// [`factor`](Self::factor), with progress and cancellation. The seed affects only the time.
    pub fn factor_with(&self, options: &Options) -> Result<Vec<(Self, usize)>> {
        let mut factors = Vec::new();
        for part in self.squarefree_factors_with(options)? {
            for factor in Factors::new(vec![part], usize::MAX, options)? {
                factors.push(factor?);
            }
        }
        sort(&mut factors);
        Ok(factors)
    }

    /// The start of [`factor`](Self::factor)'s list, up to degree `bound`. Each factor is sought
    /// only when it is asked for: reaching degree `d` takes about `d` products modulo `self`.
    pub(crate) fn factors_up_to(&self, bound: usize, options: &Options) -> Result<Factors> {
        Factors::new(self.squarefree_factors_with(options)?, bound, options)
    }

    /// Whether the polynomial has positive degree, and is no product of two of lower degree.
    pub fn is_irreducible(&self) -> Result<bool> {
        self.is_irreducible_with(&Options::new())
    }

    /// [`is_irreducible`](Self::is_irreducible), with progress and cancellation.
    pub fn is_irreducible_with(&self, options: &Options) -> Result<bool> {
        let (f, n) = (self.monic(), self.deg());
        if n < 2 {
            return Ok(n == 1);
        }
        // Most polynomials have a small factor, which is far cheaper to find than Rabin's test.
        let bound = self.thresholds().pick(4 * n.ilog2() as usize, 1);
        if let Some((degree, _)) = DistinctDegrees::new(&f, bound, options)?.next()? {
            return Ok(degree == n);
        }
        let modulus = Modulus::new(&f)?;
        let frobenius = Frobenius::new(&modulus, 1, options)?;
        let x = Self::x(&self.field);
        let primes = prime_divisors(n as u64);
        for (done, prime) in primes.iter().enumerate() {
            options.step("testing", done, primes.len())?;
            let power = frobenius.iterate(n / *prime as usize)?;
            if !f.gcd_with(&(power - &x)?, &options.silent())?.is_one() {
                return Ok(false);
            }
        }
        Ok(frobenius.iterate(n)? == x)
    }
}

/// The irreducible factors of a polynomial with their multiplicities, by increasing degree.
pub(crate) struct Factors {
    /// The squarefree factors of the polynomial, each with its multiplicity.
    parts: Vec<(Poly, usize)>,
    degrees: Option<DistinctDegrees>,
    /// The factors of the current degree that are still to come, the next one last.
    ready: Vec<(Poly, usize)>,
    rng: Rng,
    options: Options,
}

impl Factors {
    fn new(parts: Vec<(Poly, usize)>, bound: usize, options: &Options) -> Result<Self> {
        let polys: Vec<Poly> = parts.iter().map(|part| part.0.clone()).collect();
        let degrees = match polys.first() {
            Some(f) => {
                Some(DistinctDegrees::new(&Poly::product_of(f.field(), &polys)?, bound, options)?)
            }
            None => None,
        };
        Ok(Self { parts, degrees, ready: Vec::new(), rng: options.rng(), options: options.clone() })
    }

    /// Finds the factors of the next degree. After an error, nothing more is found.
    fn refill(&mut self) -> Result<()> {
        let Some(mut degrees) = self.degrees.take() else { return Ok(()) };
        let Some((degree, product)) = degrees.next()? else { return Ok(()) };
        let mut found = Vec::new();
        for (part, multiplicity) in &self.parts {
            let share = match self.parts.len() {
                1 => product.clone(),
                _ => part.gcd_with(&product, &self.options.silent())?,
            };
            let factors = equal_degree::split(share, degree, &mut self.rng, &self.options)?;
            found.extend(factors.into_iter().map(|factor| (factor, *multiplicity)));
        }
        sort(&mut found);
        found.reverse();
        (self.degrees, self.ready) = (Some(degrees), found);
        Ok(())
    }
}

impl Iterator for Factors {
    type Item = Result<(Poly, usize)>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty()
            && let Err(error) = self.refill()
        {
            return Some(Err(error));
        }
        self.ready.pop().map(Ok)
    }
}

fn sort(factors: &mut [(Poly, usize)]) {
    // Comparing words compares coefficients from the highest power down: lanes are ordered as their
    // labels are, and higher powers lie in higher bits.
    factors.sort_by(|(f, _), (g, _)| {
        f.len.cmp(&g.len).then_with(|| f.words.iter().rev().cmp(g.words.iter().rev()))
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Gf;

    #[test]
    fn a_bound_gives_the_start_of_the_full_list() -> Result<()> {
        let mut rng = Rng::new(1);
        for field in [Gf::new(2)?, Gf::new(3)?.with_low_thresholds(), Gf::new(16)?] {
            let mut f = Poly::one(&field);
            for (len, exponent) in [(90, 1), (30, 2), (12, 3)] {
                let lower = (0..len).map(|_| rng.below(field.order()));
                let factor = Poly::new(&field, &lower.chain([1]).collect::<Vec<_>>())?;
                f = (f * factor.pow(exponent)?)?;
            }
            let all = f.factor()?;
            for bound in (0..35).chain([70, usize::MAX]) {
                let found = f.factors_up_to(bound, &Options::new())?.collect::<Result<Vec<_>>>()?;
                assert_eq!(found, all[..all.partition_point(|(g, _)| g.deg() <= bound)]);
            }
        }
        Ok(())
    }
}
