//! Thread pools that survive a fork, and leave signals to the host.
//!
//! Each calling thread has a pool of its own. So the list of pools needs no lock, which a forked
//! child could find held for ever, and no call waits behind the work of another thread, where it
//! would not notice that it is cancelled.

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

/// Must precede any use of the library. It makes the calling thread the only member of rayon's
/// global pool, so that work outside our own pools stays on one thread. A forked child has none of
/// its parent's other threads, and would wait for ever for work that it gave to them.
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
            // This is a forked child. The threads exist only in the parent and may have held the
            // pool's locks at the fork, so the pool is leaked.
            return mem::forget((self.pool.take(), mem::take(&mut self.handles)));
        }
        self.pool = None;
        // Windows drops thread-local values under the loader's lock. A thread needs that lock to
        // end, so joining it there would never return.
        if cfg!(unix) {
            self.handles.drain(..).for_each(|handle| drop(handle.join()));
        }
    }
}

/// Runs `spawn` with signals blocked. New threads inherit that, so the host's handlers run on the
/// host's threads. The signals for a thread's own faults and for profiling stay open.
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
