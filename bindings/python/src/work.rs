//! Calling the library: the GIL, Ctrl-C, threads and exceptions.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use gfmat::{Error, ErrorKind, Options};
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

/// One call of the library.
pub struct Work<'py> {
    py: Python<'py>,
    is_small: bool,
    settings: Settings,
}

impl<'py> Work<'py> {
    /// Small work keeps the GIL, since getting it back could take far longer than the work.
    pub fn new(py: Python<'py>, is_small: bool) -> Self {
        let threads = THREADS.load(Ordering::Relaxed);
        Self { py, is_small, settings: Settings { threads, ..Settings::default() } }
    }

    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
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
        let Self { py, is_small, settings } = self;
        if is_small {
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
