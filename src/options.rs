//! What long work takes from its caller: a seed, an algorithm, progress, cancellation and a checkpoint.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{ensure, error};
use crate::{Checkpoint, Error, Result, Rng};

/// Settings for long work, taken by the methods whose names end in `_with`.
///
/// ```
/// use gfmat::{Cancel, Options};
///
/// let cancel = Cancel::new();
/// let options = Options::new()
///     .seed(7)
///     .cancel(&cancel)
///     .progress(|p| eprintln!("{}: {} of {}", p.phase, p.done, p.total));
/// ```
#[derive(Clone, Default)]
pub struct Options {
    /// The seed, if the caller has set one.
    pub(crate) seed: Option<u64>,
    pub(crate) algorithm: Algorithm,
    /// The most threads for one product, where several run side by side.
    pub(crate) threads: Option<usize>,
    pub(crate) checkpoint: Option<Checkpoint>,
    cancel: Option<Cancel>,
    progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Options {
    /// No seed, the fastest algorithm, no progress reports, no cancellation, no checkpoint.
    ///
    /// Without a seed, Monte Carlo work draws one from the system, and all other work uses 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the seed of all random choices. It never changes a proven, unique answer.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = Some(seed);
        self
    }

    /// Asks for an algorithm by name. Work that it cannot do fails as unsupported.
    #[must_use]
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = algorithm;
        self
    }

    /// Makes the work stop with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled) soon after
    /// `cancel` is triggered.
    #[must_use]
    pub fn cancel(mut self, cancel: &Cancel) -> Self {
        self.cancel = Some(cancel.clone());
        self
    }

    /// Sets a function to be called, often, as the work advances.
    #[must_use]
    pub fn progress(mut self, report: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(report));
        self
    }

    /// Makes a long job save its state, and resume from a saved one. [`Checkpoint`] lists the jobs.
    #[must_use]
    pub fn checkpoint(mut self, checkpoint: &Checkpoint) -> Self {
        self.checkpoint = Some(checkpoint.clone());
        self
    }

    /// The generator for this seed. Its stream differs from that of `Rng::new(seed)`, from which
    /// the caller may well have drawn the input.
    pub(crate) fn rng(&self) -> Rng {
        Rng::new(self.seed.unwrap_or(0) ^ 0x6766_6d61_745f_7275)
    }

    /// The caller's seed, or else one from the system. A bound on the probability of an error
    /// needs that: under any fixed seed, some input is wrong on every run.
    pub(crate) fn seed_or_drawn(&self) -> Result<u64> {
        self.seed.map_or_else(getrandom::u64, Ok).map_err(|cause| {
            error!(Io, "the system gives no random seed ({cause}); set a seed yourself")
        })
    }

    /// For a job that only one algorithm can do: fails if the caller has named another.
    pub(crate) fn check_algorithm(&self, only: Algorithm) -> Result<()> {
        let named = self.algorithm;
        ensure!(
            named == Algorithm::Auto || named == only,
            Unsupported,
            "the algorithm '{named}' does not compute this; '{only}' does"
        );
        Ok(())
    }

    /// The same options, for a part of the work that reports no progress and is not saved.
    pub(crate) fn silent(&self) -> Self {
        Self { cancel: self.cancel.clone(), progress: None, checkpoint: None, ..*self }
    }

    /// The same options, for a job that can be saved but is only a part of other work.
    pub(crate) fn without_checkpoint(&self) -> Self {
        Self { progress: self.progress.clone(), ..self.silent() }
    }

    /// The same options, for work that must not be stopped halfway.
    pub(crate) fn uncancellable(&self) -> Self {
        Self { cancel: None, ..self.clone() }
    }

    /// The same options, for products that use at most so many threads.
    pub(crate) fn with_threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Reports progress, and fails if the caller has cancelled.
    pub(crate) fn step(&self, phase: &'static str, done: usize, total: usize) -> Result<()> {
        self.report(phase, done, total);
        self.check()
    }

    pub(crate) fn report(&self, phase: &'static str, done: usize, total: usize) {
        if let Some(report) = &self.progress {
            report(Progress { phase, done, total });
        }
    }

    /// Fails if the caller has cancelled.
    pub(crate) fn check(&self) -> Result<()> {
        let cancelled = self.cancel.as_ref().is_some_and(Cancel::is_cancelled);
        ensure!(!cancelled, Cancelled, "cancelled");
        Ok(())
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("seed", &self.seed)
            .field("algorithm", &self.algorithm)
            .field("checkpoint", &self.checkpoint)
            .finish_non_exhaustive()
    }
}

/// How far a phase of the work has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// A word or two for people, such as `"spinning"`. The phases may change between releases.
    pub phase: &'static str,
    /// The units of this phase that are done.
    pub done: usize,
    /// The units that this phase has at most.
    pub total: usize,
}

/// A switch that stops work from another thread or a signal handler. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A switch that has not been triggered.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops all work that holds this switch, now or later.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// A switch that is triggered by setting this flag, as a library for signals can do.
impl From<Arc<AtomicBool>> for Cancel {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

/// An algorithm, by name. All that can do a job give the same, proven answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the size and the field.
    #[default]
    Auto,
    /// Spins many vectors in lock step, at the speed of the matrix product.
    Block,
    /// Neunhöffer and Praeger, *Computing minimal polynomials of matrices*.
    NeunhoefferPraeger,
    /// Augot and Camion, *The minimal polynomials, characteristic subspaces, normal bases and
    /// the Frobenius form*.
    AugotCamion,
    /// Storjohann, *An O(n³) algorithm for the Frobenius normal form*.
    Storjohann,
    /// Eberly, *Asymptotically efficient algorithms for the Frobenius form*.
    Eberly,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Block,
        Self::NeunhoefferPraeger,
        Self::AugotCamion,
        Self::Storjohann,
        Self::Eberly,
    ];

    /// The name that [`FromStr`] and the command accept.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Block => "block",
            Self::NeunhoefferPraeger => "neunhoeffer-praeger",
            Self::AugotCamion => "augot-camion",
            Self::Storjohann => "storjohann",
            Self::Eberly => "eberly",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|a| a.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|a| a.name()).collect();
            let names = names.join(", ");
            error!(InvalidArgument, "unknown algorithm '{name}'; choose from {names}")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn silent_options_lose_only_the_progress() {
        let cancel = Cancel::new();
        let options = Options::new().algorithm(Algorithm::Eberly).cancel(&cancel);
        assert_eq!(options.silent().seed, None);
        let silent = options.seed(7).progress(|_| panic!("progress was reported")).silent();
        assert_eq!((silent.algorithm, silent.seed), (Algorithm::Eberly, Some(7)));
        assert!(silent.step("testing", 0, 1).is_ok());
        cancel.cancel();
        assert!(silent.check().is_err());
    }
}
