//! Calling the library: the GIL, Ctrl-C, threads, seeds, checkpoints and exceptions.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use gfmat::{Checkpoint, Error, ErrorKind, Options, Rng};
use gfmat_host::{MAX_THREADS, Settings};
use pyo3::exceptions::{
    PyMemoryError, PyNotImplementedError, PyOSError, PyValueError, PyZeroDivisionError,
};
use pyo3::prelude::*;

static THREADS: AtomicUsize = AtomicUsize::new(0);

/// Sets the number of threads for large work. The default, 0, means RAYON_NUM_THREADS, or else all
/// cores. Results do not depend on it.
#[pyfunction]
pub fn set_threads(threads: i64) -> PyResult<()> {
    let valid = usize::try_from(threads).ok().filter(|&threads| threads <= MAX_THREADS);
    let fault =
        || PyValueError::new_err(format!("threads must be 0 to {MAX_THREADS}, not {threads}"));
    THREADS.store(valid.ok_or_else(fault)?, Ordering::Relaxed);
    Ok(())
}

pub fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error.kind() {
        ErrorKind::Singular | ErrorKind::DivisionByZero => PyZeroDivisionError::new_err(message),
        ErrorKind::Unsupported => PyNotImplementedError::new_err(message),
        ErrorKind::Io => PyOSError::new_err(message),
        ErrorKind::OutOfMemory => PyMemoryError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}

/// The generator with this seed, or else with one from Python's module `random`.
pub fn generator(py: Python<'_>, seed: Option<u64>) -> PyResult<Rng> {
    let draw = || py.import("random")?.call_method1("getrandbits", (64,))?.extract();
    seed.map_or_else(draw, Ok).map(Rng::new)
}

/// The same with another stream, as in the command. The input may have been drawn with that seed.
pub fn other_generator(py: Python<'_>, seed: Option<u64>) -> PyResult<Rng> {
    generator(py, seed.map(|seed| !seed))
}

/// One call of the library.
pub struct Work<'py> {
    py: Python<'py>,
    is_small: bool,
    settings: Settings,
    checkpoint: Option<Checkpoint>,
}

impl<'py> Work<'py> {
    /// Small work keeps the GIL, since getting it back could take far longer than the work.
    pub fn new(py: Python<'py>, is_small: bool) -> Self {
        let threads = THREADS.load(Ordering::Relaxed);
        Self {
            py,
            is_small,
            settings: Settings { threads, ..Settings::default() },
            checkpoint: None,
        }
    }

    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// For Monte Carlo work, whose bound holds only if the seed does not depend on the input.
    pub fn secret_seed(self, seed: Option<u64>) -> PyResult<Self> {
        let draw = || self.py.import("secrets")?.call_method1("randbits", (64,))?.extract();
        let seed = seed.map_or_else(draw, Ok)?;
        Ok(self.seed(seed))
    }

    /// Takes a path, or the package's `Checkpoint`.
    pub fn checkpoint(mut self, given: Option<&Bound<'_, PyAny>>) -> PyResult<Self> {
        let Some(given) = given else { return Ok(self) };
        let is_path = !given.is_instance(&self.py.import("gfmat")?.getattr("Checkpoint")?)?;
        let (path, every): (PathBuf, Option<f64>) = match is_path {
            true => (given.extract()?, None),
            false => (given.getattr("path")?.extract()?, given.getattr("every")?.extract()?),
        };
        // Another thread may change the working directory while this works.
        let mut checkpoint = Checkpoint::new(std::path::absolute(path)?);
        if let Some(seconds) = every {
            let fault = |_| PyValueError::new_err(format!("{seconds} is no time between saves"));
            checkpoint = checkpoint.every(Duration::try_from_secs_f64(seconds).map_err(fault)?);
        }
        (self.checkpoint, self.is_small) = (Some(checkpoint), false);
        Ok(self)
    }

    pub fn algorithm(mut self, name: &str) -> PyResult<Self> {
        self.settings.algorithm = name.parse().map_err(exception)?;
        Ok(self)
    }

    /// Runs work that takes options. An exception from a signal handler cancels it.
    pub fn run<R: Send>(
        self,
        work: impl FnOnce(&Options) -> gfmat::Result<R> + Send,
    ) -> PyResult<R> {
        self.run_and_convert(work, Ok)
    }

    /// The same, for an answer that may fail to become a Python value. The checkpoint is removed
    /// only after that.
    pub fn run_and_convert<R: Send, T>(
        mut self,
        work: impl FnOnce(&Options) -> gfmat::Result<R> + Send,
        convert: impl FnOnce(R) -> PyResult<T>,
    ) -> PyResult<T> {
        let Some(checkpoint) = self.checkpoint.take() else { return convert(self.watched(work)?) };
        let answer = convert(self.watched(|o| work(&o.clone().checkpoint(&checkpoint)))?)?;
        // A Ctrl-C that is still pending would lose the answer, so the file must then stay.
        self.py.check_signals()?;
        if let Err(fault) = checkpoint.remove() {
            self.py.import("warnings")?.call_method1("warn", (fault.to_string(),))?;
        }
        Ok(answer)
    }

    fn watched<R: Send>(
        &self,
        work: impl FnOnce(&Options) -> gfmat::Result<R> + Send,
    ) -> PyResult<R> {
        let Self { py, is_small, settings, .. } = self;
        if *is_small {
            return work(&settings.options()).map_err(exception);
        }
        let mut raised = None;
        let result = py.detach(|| {
            let mut watch = |_| {
                raised = Python::try_attach(|py| py.check_signals().err()).flatten();
                if raised.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            settings.run(Some(&mut watch), work)
        });
        raised.map_or_else(|| result.map_err(exception), Err)
    }

    /// Runs work that takes no options, and so cannot be cancelled. Large work releases the GIL.
    pub fn pass<R: Send>(self, work: impl FnOnce() -> gfmat::Result<R> + Send) -> PyResult<R> {
        (if self.is_small { work() } else { self.py.detach(work) }).map_err(exception)
    }
}
