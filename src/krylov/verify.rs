//! Verifying a candidate for the minimal polynomial, by the three methods in section 8 of
//! Neunhöffer and Praeger, and completing a candidate that turns out to be a proper divisor.
//!
//! The default algorithm needs none of this, since [`minpoly`](super::minpoly) is exact.

use std::ops::Range;

use super::SparseForm;
use super::monte_carlo::Guess;
use crate::field::FieldExt;
use crate::poly::coprime_basis;
use crate::{Field, Matrix, Options, Poly, Result};

/// A way to decide whether a polynomial sends a matrix to zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// Proposition 8.2: the order polynomial of each chain. Cheap if there are few chains.
    OrderPolynomials,
    /// Proposition 8.3: the value on each chain. Cheap if the degree is small.
    Evaluation,
    /// Algorithm 6: one null space for each factor in doubt. Cheap if there are few of those.
    NullSpaces,
}

/// The probability with which the candidate may be a proper divisor, as chosen in the paper.
const EPSILON: f64 = 0.01;

impl<F: Field> SparseForm<F> {
    /// Whether `f(A) = 0`. For a divisor of the minimal polynomial, such as a Monte Carlo result, that
    /// proves it to be the minimal polynomial.
    pub fn is_annihilated_by(&self, f: &Poly<F>, proof: Proof, options: &Options) -> Result<bool> {
        self.field().check_same(f.field())?;
        let chains = 0..self.chains();
        match proof {
            _ if f.is_zero() => Ok(true),
            Proof::OrderPolynomials => Ok(self.with_orders(f, chains, options)?.deg() == f.deg()),
            Proof::Evaluation => Ok(self.values(f, chains, options)?.is_zero()),
            Proof::NullSpaces => self.has_full_null_spaces(&self.doubts(f, options)?, options),
        }
    }

    /// The proven minimal polynomial as the paper finds it: Algorithm 5 gives a candidate, and the
    /// cheapest method verifies or completes it.
    pub(crate) fn guess_and_prove(&self, options: &Options) -> Result<Poly<F>> {
        let Guess { minpoly, used, error_bound } = self.guess(EPSILON, None, options)?;
        if error_bound.is_none() {
            return Ok(minpoly);
        }
        let proof = self.cheapest_proof(&minpoly, used, options)?;
        self.repair(minpoly, used, proof, options)
    }

    /// The method that takes the fewest field operations by the paper's counts, for a candidate
    /// that is known to send the first `used` chains to zero.
    fn cheapest_proof(&self, f: &Poly<F>, used: usize, options: &Options) -> Result<Proof> {
        let [n, k, u, d] =
            [self.dimension(), self.chains(), used, f.deg()].map(|count| count as f64);
        let null_space = |doubt: &Doubt<F>| n * n * (n + k) + doubt.power.deg() as f64 * k * k * n;
        let costs = [
            (Proof::OrderPolynomials, n * n * (k - u) * (k + u + 37.0) / 4.0),
            (Proof::Evaluation, d * n * (k - u) * (k + u + 4.0)),
            (Proof::NullSpaces, self.doubts(f, options)?.iter().map(null_space).sum()),
        ];
        Ok(costs
            .into_iter()
            .fold(costs[0], |best, next| if next.1 < best.1 { next } else { best })
            .0)
    }

    /// The minimal polynomial, from a divisor of it that kills the first `used` chains.
    fn repair(&self, f: Poly<F>, used: usize, proof: Proof, options: &Options) -> Result<Poly<F>> {
        let chains = used..self.chains();
        match proof {
            Proof::OrderPolynomials => self.with_orders(&f, chains, options),
            Proof::NullSpaces
                if self.has_full_null_spaces(&self.doubts(&f, options)?, options)? =>
            {
                Ok(f)
            }
            // The missing factor is the order polynomial of the image of `f(A)`.
            _ => self.joint_order(self.values(&f, chains, options)?, options)? * &f,
        }
    }

    /// The least common multiple of `f` and the chains' order polynomials.
    fn with_orders(
        &self,
        f: &Poly<F>,
        mut chains: Range<usize>,
        options: &Options,
    ) -> Result<Poly<F>> {
        chains.try_fold(f.monic(), |f, chain| {
            options.step("proving", chain, self.chains())?;
            f.lcm_with(
                &self.joint_order(self.generators(chain..chain + 1)?, &options.silent())?,
                &options.silent(),
            )
        })
    }

    /// The first vectors of some chains, times `f(A)`.
    fn values(&self, f: &Poly<F>, chains: Range<usize>, options: &Options) -> Result<Matrix<F>> {
        self.leading_action(chains.end).evaluate(f, &self.generators(chains)?, options)
    }

    /// The factors that the characteristic polynomial has more often than `f`. They need not be
    /// irreducible, only coprime.
    fn doubts(&self, f: &Poly<F>, options: &Options) -> Result<Vec<Doubt<F>>> {
        let (charpoly, mut doubts) = (self.charpoly()?, Vec::new());
        for factor in coprime_basis(&[charpoly.clone(), f.monic()], options)? {
            let (needed, present) = (charpoly.divide_out(&factor)?.0, f.divide_out(&factor)?.0);
            if present < needed {
                doubts
                    .push(Doubt { power: factor.pow(present)?, dimension: needed * factor.deg() });
            }
        }
        Ok(doubts)
    }

    /// Whether the null space of each doubtful factor's power is all of its primary component.
    fn has_full_null_spaces(&self, doubts: &[Doubt<F>], options: &Options) -> Result<bool> {
        let action = self.action();
        for Doubt { power, dimension } in doubts {
            if action.matrix_of(power, options)?.rank_with(&options.without_checkpoint())?
                > self.dimension() - dimension
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A factor that the minimal polynomial may have more often than the candidate. It does not if
/// `power`, the candidate's power of it, has a null space of the given dimension.
struct Doubt<F: Field> {
    power: Poly<F>,
    dimension: usize,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Algorithm, Gf, Rng};

    /// Every proper divisor stands for the worst luck that Algorithm 5 could have.
    #[test]
    fn each_proof_repairs_every_short_candidate() -> Result<()> {
        let field = Gf::new(3)?;
        let (p, r) = (Poly::new(&field, &[1, 1])?, Poly::new(&field, &[1, 0, 1])?);
        let divisors = [p.pow(3)?, p.clone(), p.pow(2)?, r.pow(2)?, r.clone(), p.clone()];
        let blocks: Vec<Matrix> = divisors.iter().map(Poly::companion).collect::<Result<_>>()?;
        let t = Matrix::random_invertible(&field, 13, &mut Rng::new(1))?;
        let a = (&t * &Matrix::block_diagonal(&field, &blocks)? * &t.inverse()?)?;
        let minpoly = (p.pow(3)? * r.pow(2)?)?;
        let options = Options::new().algorithm(Algorithm::NeunhoefferPraeger);
        let form = SparseForm::new(&a, &options)?;
        for proof in [Proof::OrderPolynomials, Proof::Evaluation, Proof::NullSpaces] {
            for (i, j) in (0..=3).flat_map(|i| (0..=2).map(move |j| (i, j))) {
                let candidate = (p.pow(i)? * r.pow(j)?)?;
                assert_eq!(
                    form.is_annihilated_by(&candidate, proof, &options)?,
                    candidate == minpoly
                );
                assert_eq!(form.repair(candidate, 0, proof, &options)?, minpoly);
            }
        }
        Ok(())
    }
}
