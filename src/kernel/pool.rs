//! Entering the current rayon pool. Small work never does, so that it starts no thread.

/// Runs work on a matrix of so many words, inside the pool if the matrix is large.
pub fn in_pool<R: Send>(words: usize, work: impl FnOnce() -> R + Send) -> R {
    enter_if(words >= 1 << 17 && rayon::current_num_threads() > 1, work)
}

/// Runs work, on a thread of the pool if it `is_shared` among threads. Handing out its parts is far
/// cheaper from there, since the caller need not be woken after each of them.
pub fn enter_if<R: Send>(is_shared: bool, work: impl FnOnce() -> R + Send) -> R {
    let must_enter = is_shared && rayon::current_thread_index().is_none();
    if must_enter { rayon::scope(|_| work()) } else { work() }
}

/// Whether this is one of several threads of a pool.
pub fn is_in_shared_pool() -> bool {
    rayon::current_thread_index().is_some() && rayon::current_num_threads() > 1
}

/// Runs two jobs, side by side if inside a pool.
pub fn both<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if is_in_shared_pool() { rayon::join(a, b) } else { (a(), b()) }
}
