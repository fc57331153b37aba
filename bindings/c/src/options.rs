//! Options, progress and cancellation.

use std::ffi::{c_char, c_int, c_void, CString};
use std::ops::ControlFlow;
use std::time::Duration;

use gfmat::forms::Factoring;
use gfmat::{Cancel, Checkpoint, Progress};
use gfmat_host::{Settings, Watch, MAX_THREADS};

use crate::arguments::{checked, decimal, give, invalid, named, null, path, string};
use crate::status::{record, Failure, Result, Status};

/// Learns how far a phase of the work has come, and cancels the call by returning non-zero.
/// `phase` is a word or two for people, or "" if none has begun. The function may call the library,
/// but not change the arguments of the running call, nor leave by `longjmp` or an exception.
pub type ProgressFn = Option<
    unsafe extern "C" fn(
        data: *mut c_void,
        phase: *const c_char,
        done: usize,
        total: usize,
    ) -> c_int,
>;

/// Settings for long work.
#[derive(Default)]
pub struct Options {
    settings: Settings,
    progress: ProgressFn,
    data: *mut c_void,
    pub(crate) factoring: Factoring,
    /// The seed, if the caller has set one.
    pub(crate) seed: Option<u64>,
    pub(crate) checkpoint: Option<Checkpoint>,
    keeps_checkpoint: bool,
}

/// Like [`run`], for work that saves its state if there is a checkpoint.
pub fn run_saved<R: Send, E: Into<Failure> + Send>(
    options: Option<&Options>,
    is_small: bool,
    work: impl FnOnce(&gfmat::Options) -> std::result::Result<R, E> + Send,
) -> Result<R> {
    let Some(Options { checkpoint: Some(checkpoint), keeps_checkpoint, .. }) = options else {
        return run(options, is_small, work);
    };
    let answer = run(options, is_small, |o| work(&o.clone().checkpoint(checkpoint)))?;
    if !keeps_checkpoint {
        // A file that stays does no harm, and is no reason to withhold the answer.
        let _ = checkpoint.remove();
    }
    Ok(answer)
}

/// Does the work of a call: small work at once, and other work in a pool while this thread reports.
pub fn run<R: Send, E: Into<Failure> + Send>(
    options: Option<&Options>,
    is_small: bool,
    work: impl FnOnce(&gfmat::Options) -> std::result::Result<R, E> + Send,
) -> Result<R> {
    let defaults = Options::default();
    let Options { settings, progress, data, .. } = options.unwrap_or(&defaults);
    if settings.cancel.as_ref().is_some_and(Cancel::is_cancelled) {
        return Err(Failure(Status::GfmatCancelled, "cancelled".into()));
    }
    if is_small {
        return work(&settings.options()).map_err(Into::into);
    }
    let mut watch = progress.map(|report| {
        move |latest: Option<Progress>| {
            let (phase, done, total) = latest.map_or(("", 0, 0), |p| (p.phase, p.done, p.total));
            let phase = CString::new(phase).unwrap_or_default();
            // SAFETY: the caller gave this function and its data, to be called on this thread.
            match unsafe { report(*data, phase.as_ptr(), done, total) } {
                0 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        }
    });
    settings.run(watch.as_mut().map(|watch| watch as Watch<'_>), work).map_err(Into::into)
}

/// Does work that cannot be shared among threads. It runs on the calling thread, unless that thread
/// must stay free to call the progress function.
pub fn run_serial<R: Send>(
    options: Option<&Options>,
    work: impl FnOnce(&gfmat::Options) -> gfmat::Result<R> + Send,
) -> Result<R> {
    run(options, options.is_none_or(|options| options.progress.is_none()), work)
}

/// The defaults: seed 0, the fastest algorithm, all cores, no progress and no cancellation.
#[no_mangle]
pub extern "C" fn gfmat_options_new(result: Option<&mut *mut Options>) -> Status {
    checked!([result], *result = give(Options::default()))
}

#[no_mangle]
pub extern "C" fn gfmat_options_free(options: Option<Box<Options>>) {
    drop(options);
}

/// Sets the seed of all random choices. It never changes an answer that is unique.
#[no_mangle]
pub extern "C" fn gfmat_options_set_seed(options: Option<&mut Options>, seed: u64) -> Status {
    checked!([options], (options.settings.seed, options.seed) = (seed, Some(seed)))
}

/// Asks for "auto", "block", "neunhoeffer-praeger", "augot-camion", "storjohann" or "eberly".
#[no_mangle]
pub unsafe extern "C" fn gfmat_options_set_algorithm(
    options: Option<&mut Options>,
    name: *const c_char,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let name = unsafe { string(name) };
    checked!([options, name], options.settings.algorithm = named(name)?)
}

/// Sets the number of threads for large work; 0 means RAYON_NUM_THREADS, or else all cores.
/// With 1 and no progress function, no thread is started.
#[no_mangle]
pub extern "C" fn gfmat_options_set_threads(
    options: Option<&mut Options>,
    threads: usize,
) -> Status {
    checked!([options], {
        if threads > MAX_THREADS {
            return Err(invalid(format!("at most {MAX_THREADS} threads, not {threads}")));
        }
        options.settings.threads = threads;
    })
}

/// Makes work stop soon after `cancel` is triggered. Null removes the switch.
/// The two handles may be freed in either order.
#[no_mangle]
pub extern "C" fn gfmat_options_set_cancel(
    options: Option<&mut Options>,
    cancel: Option<&Cancel>,
) -> Status {
    checked!([options], options.settings.cancel = cancel.cloned())
}

/// Sets a function, or null for none, to be called with `data` every 20 ms while work lasts.
/// It is always called on the caller's own thread.
#[no_mangle]
pub unsafe extern "C" fn gfmat_options_set_progress(
    options: Option<&mut Options>,
    progress: ProgressFn,
    data: *mut c_void,
) -> Status {
    checked!([options], (options.progress, options.data) = (progress, data))
}

/// Bounds the factoring of q^d - 1 for an order. A unit takes about 1 ms, and the default is 2000.
#[no_mangle]
pub extern "C" fn gfmat_options_set_effort(options: Option<&mut Options>, effort: u64) -> Status {
    checked!([options], options.factoring = std::mem::take(&mut options.factoring).effort(effort))
}

/// Adds a prime, in decimal digits, to divide q^d - 1 by. A wrong one does no harm.
#[no_mangle]
pub unsafe extern "C" fn gfmat_options_add_known_prime(
    options: Option<&mut Options>,
    prime: *const c_char,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let prime = unsafe { string(prime) };
    checked!([options, prime], {
        let prime = decimal(prime, "a natural number")?;
        options.factoring = std::mem::take(&mut options.factoring).known_primes([prime]);
    })
}

/// Makes the rank, both polynomials, the invariant factors, the Frobenius form and the composition
/// factors save their state in a file, and resume from it. A cancelled call saves too. `seconds` is
/// the time between saves, or if negative, at least ten minutes. Null removes the setting.
/// A call that succeeds removes the file, unless `keep` is true.
#[no_mangle]
pub unsafe extern "C" fn gfmat_options_set_checkpoint(
    options: Option<&mut Options>,
    file: *const c_char,
    seconds: f64,
    keep: bool,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let file = unsafe { string(file) };
    checked!([options], {
        let mut checkpoint = file.map(path).transpose()?.map(Checkpoint::new);
        if seconds >= 0.0 || seconds.is_nan() {
            let interval = Duration::try_from_secs_f64(seconds)
                .map_err(|_| invalid(format!("{seconds} seconds cannot lie between saves")))?;
            checkpoint = checkpoint.map(|checkpoint| checkpoint.every(interval));
        }
        (options.checkpoint, options.keeps_checkpoint) = (checkpoint, keep);
    })
}

/// Removes a file that was kept, once the answer is safe. It must hold the state of the last call
/// that used it with these options; any other file stays.
#[no_mangle]
pub extern "C" fn gfmat_options_remove_checkpoint(options: Option<&Options>) -> Status {
    checked!([options], options.checkpoint.as_ref().map(Checkpoint::remove).transpose()?)
}

/// A switch that has not been triggered.
#[no_mangle]
pub extern "C" fn gfmat_cancel_new(result: Option<&mut *mut Cancel>) -> Status {
    checked!([result], *result = give(Cancel::new()))
}

#[no_mangle]
pub extern "C" fn gfmat_cancel_free(cancel: Option<Box<Cancel>>) {
    drop(cancel);
}

/// Stops all work that holds this switch, now or later. A signal handler may call it.
#[no_mangle]
pub extern "C" fn gfmat_cancel_trigger(cancel: Option<&Cancel>) -> Status {
    match cancel {
        Some(cancel) => {
            cancel.cancel();
            Status::GfmatOk
        }
        None => record(null("cancel")),
    }
}
