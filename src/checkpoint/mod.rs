//! Checkpoints: a job saves its state now and then, and a later run goes on from there.
//!
//! This folder has the file and the clock. What a state holds is in a file `saved.rs` beside each
//! algorithm. docs/checkpoints.md describes the format, which later releases must keep reading.

mod file;
mod reader;
mod saver;
mod writer;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

pub(crate) use reader::Reader;
pub(crate) use saver::{Job, Saver, Stage};
pub(crate) use writer::Writer;

use crate::Result;

/// A file in which a long job saves its state. It is given to [`Options::checkpoint`](crate::Options::checkpoint).
///
/// The jobs are `charpoly_with`, `minpoly_with`, `invariant_factors_with`, `frobenius_form_with` and
/// `rank_with` of a matrix over [`Gf`](crate::Gf), and [`Module::chop_with`](crate::meataxe::Module::chop_with).
/// All other work ignores the checkpoint.
///
/// - If the file holds a state of the same job, input, algorithm and seed, the job goes on from there, and
///   gives the answer that it would have given without a break. Any other file is an error, and is left as it is.
/// - A save replaces the file in one step, so neither a crash nor a full disk damages the last one.
/// - A job that is [cancelled](crate::Cancel) saves before it returns. It may have to finish a step first.
/// - The file outlasts the job, so that the caller can store the answer before it [removes](Self::remove) it.
///
/// ```
/// use gfmat::{Cancel, Checkpoint, Gf, Matrix, Options, Rng};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("job.checkpoint");
/// let a = Matrix::random(&Gf::new(7)?, 300, 300, &mut Rng::new(1))?;
/// let (checkpoint, cancel) = (Checkpoint::new(path), Cancel::new());
/// let options = Options::new().checkpoint(&checkpoint);
/// cancel.cancel();
/// assert!(a.minpoly_with(&options.clone().cancel(&cancel)).is_err());
/// assert!(checkpoint.holds_state());
/// assert_eq!(a.minpoly_with(&options)?, a.minpoly()?);
/// checkpoint.remove()?;
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Checkpoint {
    path: PathBuf,
    interval: Option<Duration>,
    /// Clones share this.
    holds_state: Arc<AtomicBool>,
}

impl Checkpoint {
    /// A checkpoint at this path. A save is due after ten minutes of work, or after 25 times as
    /// long as the last one took, if that is longer.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), interval: None, holds_state: Arc::default() }
    }

    /// Sets the least time from the end of one save to the start of the next.
    #[must_use]
    pub fn every(mut self, interval: Duration) -> Self {
        self.interval = Some(interval);
        self
    }

    /// The path of the file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether the last job that was given this value has saved the file, or has resumed from it.
    pub fn holds_state(&self) -> bool {
        self.holds_state.load(Ordering::Relaxed)
    }

    /// Removes the file if it [holds that job's state](Self::holds_state), and so never a foreign one.
    pub fn remove(&self) -> Result<()> {
        match self.holds_state.swap(false, Ordering::Relaxed) {
            true => file::remove(&self.path),
            false => Ok(()),
        }
    }

    /// The time until the next save, after one that took so long.
    fn interval_after(&self, save: Duration) -> Duration {
        self.interval.unwrap_or((25 * save).max(Duration::from_secs(600)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_default_interval_grows_with_a_slow_disk() {
        let (checkpoint, seconds) = (Checkpoint::new("unused"), Duration::from_secs);
        assert_eq!(checkpoint.interval_after(seconds(1)), seconds(600));
        assert_eq!(checkpoint.interval_after(seconds(100)), seconds(2500));
        assert_eq!(checkpoint.every(seconds(7)).interval_after(seconds(100)), seconds(7));
    }
}
