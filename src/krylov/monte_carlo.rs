//! The Monte Carlo minimal polynomial: Algorithm 5 of Neunhöffer and Praeger.

use super::SparseForm;
use crate::error::ensure;
use crate::{Field, Gf, Matrix, Options, Poly, Result, Rng};

/// A minimal polynomial that may be wrong, with a known probability.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MonteCarlo<F: Field = Gf> {
    /// A divisor of the minimal polynomial. For a dense matrix it has all the irreducible factors.
    pub minpoly: Poly<F>,
    /// Whether it is certain to be the minimal polynomial.
    pub proven: bool,
    /// A bound, over all seeds, on the probability of a proper divisor. It is 0 if proven.
    pub error_bound: f64,
    /// The seed that was used: the caller's, or one drawn from the system. The same call with
    /// this [seed](Options::seed) gives the same result.
    pub seed: u64,
}

/// What Algorithm 5 finds: a divisor of the minimal polynomial, which sends the vectors that were
/// tried to zero.
pub(super) struct Guess<F: Field> {
    pub minpoly: Poly<F>,
    /// The number of vectors that were tried.
    pub used: usize,
    /// A bound on the probability of a proper divisor, unless that is ruled out.
    pub error_bound: Option<f64>,
}

/// Fails unless `epsilon` is a bound on the probability of an error that Algorithm 5 accepts.
pub(crate) fn check_epsilon(epsilon: f64) -> Result<()> {
    ensure!(
        epsilon > 0.0 && epsilon < 0.5,
        InvalidArgument,
        "epsilon must lie strictly between 0 and 1/2, but is {epsilon}"
    );
    Ok(())
}

impl<F: Field> SparseForm<F> {
    /// Algorithm 5: the least common multiple of the relative orders, and of the order polynomials of
    /// so many chains that it is the minimal polynomial with probability at least `1 - epsilon`.
    ///
    /// The chains are random only if the form was spun with a seed of the caller's, and that seed
    /// is then the result's. Otherwise as many fresh random vectors take their place, from the seed
    /// of `options` or else from one that the system gives.
    ///
    /// Where no such bound is known, the result is proven instead: over an infinite field, and for
    /// most forms that the default algorithm makes of a large matrix.
    ///
    /// ```
    /// use gfmat::krylov::{Proof, SparseForm};
    /// use gfmat::{Gf, Matrix, Options};
    ///
    /// let options = Options::new();
    /// let form = SparseForm::new(&Matrix::identity(&Gf::new(2)?, 40)?, &options)?;
    /// let guess = form.minpoly_monte_carlo(0.01, &options)?;
    /// assert!(!guess.proven && guess.error_bound <= 0.01);
    /// assert!(form.is_annihilated_by(&guess.minpoly, Proof::NullSpaces, &options)?);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn minpoly_monte_carlo(&self, epsilon: f64, options: &Options) -> Result<MonteCarlo<F>> {
        check_epsilon(epsilon)?;
        let (seed, fresh) = match self.seed {
            Some(seed) => (seed, None),
            None => {
                let seed = options.seed_or_drawn()?;
                (seed, Some(Options::new().seed(seed).rng()))
            }
        };
        let Guess { minpoly, error_bound, .. } = self.guess(epsilon, fresh, options)?;
        let (proven, error_bound) = (error_bound.is_none(), error_bound.unwrap_or(0.0));
        Ok(MonteCarlo { minpoly, proven, error_bound, seed })
    }

    /// Algorithm 5 on the first vectors of the first chains, or on uniform vectors from `fresh`.
    pub(super) fn guess(
        &self,
        epsilon: f64,
        fresh: Option<Rng>,
        options: &Options,
    ) -> Result<Guess<F>> {
        let (n, chains) = (self.dimension(), self.chains());
        let mut minpoly = self.lcm_of_relative_orders(options)?;
        let (mut used, mut error_bound) = (chains, 0.0);
        if minpoly.deg() < n {
            if let Some(q) = self.field().size().filter(|_| self.uniform) {
                let charpoly = self.charpoly()?;
                let repeated = charpoly.gcd_with(&charpoly.derivative()?, &options.silent())?.deg();
                let mut bounds = (1..chains).map(|u| (u, failure_bound(q, repeated, u)));
                (used, error_bound) =
                    bounds.find(|&(_, bound)| bound <= epsilon).unwrap_or((chains, 0.0));
            }
            // If the bound asks for as many vectors as there are chains, take the chains' first
            // vectors. They generate the space and so give a proof, which random ones might not.
            let vectors = match fresh.filter(|_| used < chains) {
                Some(mut rng) => Matrix::random(self.field(), used, n, &mut rng)?,
                None => self.generators(0..used)?,
            };
            minpoly = minpoly.lcm_with(&self.joint_order(vectors, options)?, &options.silent())?;
        }
        let error_bound = (used < chains && minpoly.deg() < n).then_some(error_bound);
        Ok(Guess { minpoly, used, error_bound })
    }
}

/// Proposition 6.3 bounds the chance that `u` vectors fail by the sum of `q^(-u deg f)` over the
/// irreducible factors `f`. Only repeated factors can fail, and there are at most `repeated` of them.
/// Of all polynomials, `q` are linear and at most `q^d / d` are irreducible of degree `d`; so nothing
/// needs to be factored.
pub(super) fn failure_bound(q: u64, repeated: usize, u: usize) -> f64 {
    let (q, miss) = (q as f64, (q as f64).powf(-(u as f64)));
    let by_degrees = if u > 1 { q * miss + (q * miss).powi(2) } else { 1.0 };
    by_degrees.min(repeated as f64 * miss).max(f64::from_bits(1))
}
