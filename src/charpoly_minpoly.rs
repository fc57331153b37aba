//! The characteristic and the minimal polynomial of a matrix: the choice of an algorithm.
//!
//! | Algorithm | Where the work is done |
//! |---|---|
//! | The default | `krylov/narrow.rs`, `exchange.rs`, `relations.rs` and `minpoly.rs` |
//! | `block` | `krylov/block_spin.rs`, `relations.rs` and `minpoly.rs` |
//! | `neunhoeffer-praeger` | `krylov/spin.rs`, `monte_carlo.rs` and `verify.rs` |
//! | `augot-camion` | `forms/hessenberg.rs` |
//! | `storjohann` | `forms/storjohann.rs` and `smith/` |
//! | `eberly` | `forms/eberly/` |
//!
//! On a small matrix the default spins one vector at a time, as `neunhoeffer-praeger` does. On one
//! of middling size, or with very many invariant factors, it spins as `block` does.

use crate::checkpoint::{Job, Saver, Writer};
use crate::krylov::{MonteCarlo, SparseForm, check_epsilon};
use crate::team::Stripes;
use crate::{Algorithm, Field, Matrix, Options, Poly, Result};

impl<F: Field> Matrix<F> {
    /// The characteristic polynomial `det(x - A)` of a square matrix.
    pub fn charpoly(&self) -> Result<Poly<F>> {
        self.charpoly_with(&Options::new())
    }

    /// [`charpoly`](Self::charpoly), with options. Every [`Algorithm`] can do it.
    pub fn charpoly_with(&self, options: &Options) -> Result<Poly<F>> {
        self.dimension()?;
        self.charpoly_of_slab(&Stripes::ALONE, options)
    }

    /// The same for the square matrix whose slab this is. A team has only `auto` and `block`.
    pub(crate) fn charpoly_of_slab(&self, stripes: &Stripes, options: &Options) -> Result<Poly<F>> {
        self.as_job(Job::Charpoly, stripes, options, |saver, options| match options.algorithm {
            Algorithm::AugotCamion => self.hessenberg_charpoly(options),
            Algorithm::Storjohann => self.zigzag_charpoly(options),
            Algorithm::Eberly => {
                Poly::product_of(self.field(), &self.invariant_factors_with(options)?)
            }
            Algorithm::Auto | Algorithm::Block | Algorithm::NeunhoefferPraeger => {
                SparseForm::of_slab(self, stripes, None, saver, options)?.charpoly()
            }
        })
    }

    /// The minimal polynomial of a square matrix, proven. Chance affects only the running time.
    pub fn minpoly(&self) -> Result<Poly<F>> {
        self.minpoly_with(&Options::new())
    }

    /// [`minpoly`](Self::minpoly), with options. Every [`Algorithm`] can do it.
    pub fn minpoly_with(&self, options: &Options) -> Result<Poly<F>> {
        self.dimension()?;
        self.minpoly_of_slab(&Stripes::ALONE, options)
    }

    /// The same for the square matrix whose slab this is. A team has only `auto` and `block`.
    pub(crate) fn minpoly_of_slab(&self, stripes: &Stripes, options: &Options) -> Result<Poly<F>> {
        self.as_job(Job::Minpoly, stripes, options, |saver, options| match options.algorithm {
            Algorithm::AugotCamion => self.hessenberg_minpoly(options),
            Algorithm::Storjohann | Algorithm::Eberly => {
                let largest = self.invariant_factors_with(options)?.pop();
                Ok(largest.unwrap_or_else(|| Poly::one(self.field())))
            }
            Algorithm::NeunhoefferPraeger => {
                SparseForm::new(self, options)?.guess_and_prove(options)
            }
            Algorithm::Auto | Algorithm::Block => {
                let form = SparseForm::of_slab(self, stripes, None, saver, options)?;
                form.saved_during(None, saver, options, |options| form.minpoly(options))
            }
        })
    }

    /// The minimal polynomial with probability at least `1 - epsilon`; see
    /// [`SparseForm::minpoly_monte_carlo`]. The proven one costs little more.
    ///
    /// Unless the options set a seed, one is drawn from the system and given in the result. With a
    /// checkpoint the answer is the proven one, since a drawn seed would differ in the next run.
    pub fn minpoly_monte_carlo(&self, epsilon: f64, options: &Options) -> Result<MonteCarlo<F>> {
        check_epsilon(epsilon)?;
        if options.checkpoint.is_some() {
            let (minpoly, seed) = (self.minpoly_with(options)?, options.seed.unwrap_or(0));
            return Ok(MonteCarlo { minpoly, proven: true, error_bound: 0.0, seed });
        }
        let options = &options.clone().seed(options.seed_or_drawn()?);
        SparseForm::new(self, options)?.minpoly_monte_carlo(epsilon, options)
    }

    /// Runs a job on the square matrix whose slab this is, under the checkpoint of the options.
    pub(crate) fn as_job<T>(
        &self,
        job: Job,
        stripes: &Stripes,
        options: &Options,
        work: impl FnOnce(&Saver<'_>, &Options) -> Result<T>,
    ) -> Result<T> {
        let input = |out: &mut Writer<'_>| out.slab(self, self.rows(), 0..self.rows());
        Saver::run(job, self.field(), stripes, &input, options, work)
    }
}
