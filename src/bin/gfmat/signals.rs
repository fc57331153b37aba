//! Signals. During the work they simply end the process, unless there is a checkpoint to save. While
//! files are written they cancel the writers, which remove their temporary files.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};
use std::thread;
use std::time::Duration;

use signal_hook::consts::signal::*;

use crate::failure::INTERRUPTED;

#[cfg(unix)]
const INTERRUPTS: &[c_int] = &[SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU];
#[cfg(not(unix))]
const INTERRUPTS: &[c_int] = &[SIGINT, SIGTERM];

/// The signals on which a job with a checkpoint saves and stops. Schedulers warn by SIGUSR1 or
/// SIGUSR2, which are also what `mpirun` passes on.
#[cfg(unix)]
const STOPS: &[c_int] = &[SIGINT, SIGTERM, SIGHUP, SIGXCPU, SIGUSR1, SIGUSR2];
#[cfg(not(unix))]
const STOPS: &[c_int] = INTERRUPTS;

/// How long a writer has to notice an interrupt before the process is ended. Only one that is
/// stuck, as on a pipe that nobody reads, takes so long.
const GRACE: Duration = Duration::from_secs(3);

/// This lock is held while there are temporary files, which a forced exit would leave behind.
static NO_EXIT: Mutex<()> = Mutex::new(());

/// Makes a write beyond `ulimit -f` fail like any other, where it would end the process.
pub fn survive_file_size_limit() {
    // Any handler for the signal has that effect, so the flag is never read.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(SIGXFSZ, Arc::new(AtomicBool::new(false)));
}

/// From now on a signal only sets `interrupted`. If the process is still running after [`GRACE`], a
/// watching thread ends it, as soon as there are no temporary files.
///
/// A signal that is ignored stays so: under `nohup`, a hangup must not cancel the output.
pub fn defer_interrupts(interrupted: &Arc<AtomicBool>) {
    let flag = interrupted.clone();
    let watcher = thread::Builder::new().spawn(move || {
        while !flag.load(Ordering::Relaxed) {
            thread::sleep(GRACE / 30);
        }
        thread::sleep(GRACE);
        when_exit_is_allowed(|| std::process::exit(INTERRUPTED.into()));
    });
    // Without the watcher, handlers would leave no way to stop a writer that is stuck.
    if watcher.is_ok() {
        for signal in heeded(INTERRUPTS) {
            let _ = signal_hook::flag::register(signal, interrupted.clone());
        }
    }
}

/// From now on a signal only sets `interrupted`, and the work has as long as it needs to save. But
/// Ctrl-C after another signal ends the process at once.
pub fn save_on_interrupts(interrupted: &Arc<AtomicBool>) {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        for signal in heeded(STOPS) {
            if signal == SIGINT {
                let flag = interrupted.clone();
                let _ = signal_hook::flag::register_conditional_shutdown(
                    signal,
                    INTERRUPTED.into(),
                    flag,
                );
            }
            let _ = signal_hook::flag::register(signal, interrupted.clone());
        }
    });
}

/// Those of the signals that are not ignored.
fn heeded(signals: &[c_int]) -> Vec<c_int> {
    let status = std::fs::read("/proc/self/status").unwrap_or_default();
    let status = String::from_utf8_lossy(&status);
    signals.iter().copied().filter(|&signal| !is_ignored(signal, &status)).collect()
}

/// Keeps the watching thread from ending the process, for as long as the result lives.
pub fn forbid_forced_exit() -> MutexGuard<'static, ()> {
    NO_EXIT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps the lock while `exit` runs, so that no temporary file can be begun meanwhile.
fn when_exit_is_allowed(exit: impl FnOnce()) {
    let _lock = forbid_forced_exit();
    exit();
}

/// Whether the signal is ignored, according to `status`, the text of `/proc/self/status`. On a
/// system without that file, all but SIGINT and SIGTERM count as ignored, and so are left alone.
fn is_ignored(signal: c_int, status: &str) -> bool {
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (signal - 1) & 1 == 1,
        None => ![SIGINT, SIGTERM].contains(&signal),
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn each_signal_has_its_own_bit() {
        let heeded = |status| -> Vec<c_int> {
            INTERRUPTS.iter().copied().filter(|&signal| !is_ignored(signal, status)).collect()
        };
        assert_eq!(heeded("SigBlk:\tffff\nSigIgn:\t0000000000001000\n"), INTERRUPTS);
        assert_eq!(heeded("SigIgn:\t0000000000001001\n"), [SIGINT, SIGTERM, SIGQUIT, SIGXCPU]);
        assert_eq!(heeded("SigIgn:\t0000000000000006\n"), [SIGTERM, SIGHUP, SIGXCPU]);
        assert_eq!(heeded(""), [SIGINT, SIGTERM]);
    }

    #[test]
    fn the_forced_exit_holds_the_lock_that_temporary_files_need() {
        let mut is_locked = false;
        when_exit_is_allowed(|| is_locked = NO_EXIT.try_lock().is_err());
        assert!(is_locked);
    }
}
