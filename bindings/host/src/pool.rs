//! Thread pools that survive a fork, and leave signals to the host.
//!
//! Each calling thread has a pool of its own. So no lock can be held at a fork, and no call waits
//! behind another's work, where cancelling it would not help.

use std::cell::Cell;
use std::sync::Once;
use std::thread::{self, JoinHandle};
use std::{mem, process};

use rayon::{ThreadPool, ThreadPoolBuilder};

/// A larger number of threads is taken for a mistake.
pub const MAX_THREADS: usize = 4096;

thread_local! {
    static IDLE: Cell<Option<Workers>> = const { Cell::new(None) };
}

/// Must precede any use of the library. It gives rayon's global pool one member and no thread, so
/// that work outside our pools is never shared: a forked child would wait for ever on that pool.
pub fn prepare() {
    static DONE: Once = Once::new();
    // Only the bindings use this copy of rayon, so nobody else has built the pool.
    DONE.call_once(|| {
        let _ = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global();
    });
}

/// Lends this thread's pool, or `None` if the system refuses the threads. Calls may nest.
pub fn with(threads: usize, work: impl FnOnce(Option<&ThreadPool>)) {
    let idle = IDLE.try_with(Cell::take).ok().flatten();
    let idle = idle.filter(|idle| idle.threads == threads && idle.process == process::id());
    let workers = idle.unwrap_or_else(|| Workers::start(threads));
    work(workers.pool.as_ref());
    if workers.pool.is_some() {
        let _ = IDLE.try_with(|idle| idle.set(Some(workers)));
    }
}

struct Workers {
    process: u32,
    threads: usize,
    pool: Option<ThreadPool>,
    handles: Vec<JoinHandle<()>>,
}

impl Workers {
    fn start(threads: usize) -> Self {
        let mut handles = Vec::new();
        let builder = ThreadPoolBuilder::new().num_threads(threads).spawn_handler(|worker| {
            handles.push(thread::Builder::new().name("gfmat".into()).spawn(|| worker.run())?);
            Ok(())
        });
        let pool = with_signals_blocked(|| builder.build().ok());
        Self { process: process::id(), threads, pool, handles }
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        if self.process != process::id() {
            // The threads stayed in the parent, perhaps with the pool's locks.
            return mem::forget((self.pool.take(), mem::take(&mut self.handles)));
        }
        self.pool = None;
        // Windows runs this under the loader's lock, which an ending thread needs.
        if cfg!(unix) {
            self.handles.drain(..).for_each(|handle| drop(handle.join()));
        }
    }
}

/// Threads inherit the mask, and so never run a handler of the host, but for their own faults.
#[cfg(unix)]
fn with_signals_blocked<R>(spawn: impl FnOnce() -> R) -> R {
    // SAFETY: zeros are a valid `sigset_t`, and the pointers lead to local values.
    let before = unsafe {
        let (mut blocked, mut before) = (mem::zeroed(), mem::zeroed());
        libc::sigfillset(&mut blocked);
        for signal in [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE, libc::SIGPROF] {
            libc::sigdelset(&mut blocked, signal);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, &blocked, &mut before);
        before
    };
    let result = spawn();
    // SAFETY: the mask came from the system, and the old one need not be asked for.
    unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &before, std::ptr::null_mut()) };
    result
}

#[cfg(not(unix))]
fn with_signals_blocked<R>(spawn: impl FnOnce() -> R) -> R {
    spawn()
}
