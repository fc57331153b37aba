//! What the bindings share: running the library inside a process that belongs to someone else.
//!
//! A host's callbacks and interrupts belong to its own thread, it may fork at any time, and it
//! makes millions of tiny calls. So [small](is_small) work stays on the caller's thread, and other
//! work goes to a pool while the caller watches it.

mod pool;
mod size;

use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use gfmat::{Algorithm, Cancel, Options, Progress};
use rayon::ThreadPool;

pub use pool::{MAX_THREADS, prepare};
pub use size::{has_small_order, is_small, is_small_matrix, is_small_module, is_small_poly};

/// The time between calls of a watch. Ctrl-C then feels immediate, and the calls cost little.
const WATCH_INTERVAL: Duration = Duration::from_millis(20);

/// A function that is called on the caller's thread with the latest progress, for as long as the
/// work lasts. It cancels the work by returning `Break`.
pub type Watch<'a> = &'a mut dyn FnMut(Option<Progress>) -> ControlFlow<()>;

type Work<'a> = &'a mut (dyn FnMut(&Options) + Send);

/// The settings of one call.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The seed of all random choices.
    pub seed: u64,
    /// The algorithm.
    pub algorithm: Algorithm,
    /// The number of threads; 0 for `RAYON_NUM_THREADS`, or else all cores.
    pub threads: usize,
    /// The host's own switch for cancelling. A watch that cancels does not trigger it.
    pub cancel: Option<Cancel>,
}

impl Settings {
    /// The options for work that stays on the caller's thread.
    pub fn options(&self) -> Options {
        let options = Options::new().seed(self.seed).algorithm(self.algorithm);
        match &self.cancel {
            Some(cancel) => options.cancel(cancel),
            None => options,
        }
    }

    /// Does work that may be long, on a pool. The calling thread does it itself if one thread and
    /// no watch are asked for, or if the system refuses to start threads.
    pub fn run<R: Send>(
        &self,
        watch: Option<Watch<'_>>,
        work: impl FnOnce(&Options) -> R + Send,
    ) -> R {
        let (mut work, mut result) = (Some(work), None);
        self.dispatch(watch, &mut |options| result = work.take().map(|work| work(options)));
        result.expect("the work has run")
    }

    fn dispatch(&self, watch: Option<Watch<'_>>, work: Work<'_>) {
        if self.threads == 1 && watch.is_none() {
            return work(&self.options());
        }
        pool::with(self.threads, |pool| match (pool, watch) {
            (Some(pool), Some(watch)) => self.watched(pool, watch, work),
            (Some(pool), None) => pool.install(|| work(&self.options())),
            (None, _) => work(&self.options()),
        });
    }

    fn watched(&self, pool: &ThreadPool, watch: Watch<'_>, work: Work<'_>) {
        let (stop, latest) = (Cancel::new(), Arc::new(Mutex::new(None)));
        let slot = latest.clone();
        let options = self.options().cancel(&stop).progress(move |progress| {
            if let Ok(mut slot) = slot.try_lock() {
                *slot = Some(progress);
            }
        });
        // Nothing is sent: the channel closes when the work returns or panics.
        let (running, ended) = mpsc::channel::<()>();
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| {
                let _running = running;
                work(&options);
            });
            while ended.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let progress = latest.lock().map_or(None, |slot| *slot);
                let is_cancelled = self.cancel.as_ref().is_some_and(Cancel::is_cancelled);
                if is_cancelled || watch(progress).is_break() {
                    return stop.cancel();
                }
            }
        });
    }
}

/// Turns a panic into its message, for a host that must not be unwound.
pub fn contain_panic<R>(work: impl FnOnce() -> R) -> Result<R, String> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("unknown cause").to_owned()
    })
}
