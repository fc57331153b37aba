//! Entering the current rayon pool. Small work never does, so that it starts no thread.

/// Runs work on a matrix of so many words. If it is large the work runs inside the pool, where its
/// parts need not each wait for a thread to wake.
pub fn in_pool<R: Send>(words: usize, work: impl FnOnce() -> R + Send) -> R {
    let is_shared = words >= 1 << 17 && rayon::current_num_threads() > 1;
    if is_shared { rayon::scope(|_| work()) } else { work() }
}

/// Whether this is one of several threads of a pool.
pub fn has_company() -> bool {
    rayon::current_thread_index().is_some() && rayon::current_num_threads() > 1
}

/// Runs two jobs, side by side if inside a pool.
pub fn both<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if has_company() { rayon::join(a, b) } else { (a(), b()) }
}
