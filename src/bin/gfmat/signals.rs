//! Signals. During the work there is nothing to clean up, and they simply end the process. While
//! files are written they cancel the writers, which remove their temporary files.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use signal_hook::consts::signal::*;

use crate::failure::INTERRUPTED;

#[cfg(unix)]
const INTERRUPTS: &[c_int] = &[SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU];
#[cfg(not(unix))]
const INTERRUPTS: &[c_int] = &[SIGINT, SIGTERM];

/// Only a writer that is stuck on a pipe or a slow disk takes so long to notice an interrupt.
const GRACE: Duration = Duration::from_secs(3);

/// This is held while there are temporary files.
static NO_EXIT: Mutex<()> = Mutex::new(());

/// Makes a write beyond `ulimit -f` fail like any other, where it would end the process.
pub fn survive_file_size_limit() {
    // Any handler has that effect, so nobody looks at the flag.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(SIGXFSZ, Arc::new(AtomicBool::new(false)));
}

/// From now on, a signal sets `interrupted`, and ends the process only if that has no effect in time.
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
        let status = std::fs::read("/proc/self/status").unwrap_or_default();
        let status = String::from_utf8_lossy(&status);
        for &signal in INTERRUPTS.iter().filter(|&&signal| !is_ignored(signal, &status)) {
            let _ = signal_hook::flag::register(signal, interrupted.clone());
        }
    }
}

/// No signal ends the process as long as the result lives.
pub fn forbid_forced_exit() -> MutexGuard<'static, ()> {
    NO_EXIT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps the lock while `exit` runs, so that no temporary file can be begun meanwhile.
fn when_exit_is_allowed(exit: impl FnOnce()) {
    let _lock = forbid_forced_exit();
    exit();
}

/// Reads the mask of ignored signals in the text of `/proc/self/status`. Where there is none, only
/// the two signals that ask a program to stop are taken to be heeded.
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
