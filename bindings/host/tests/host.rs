//! Threads, watching and panics. The bindings' own tests cover forks and signals.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::mpsc;
use std::thread;

use gfmat::{Cancel, ErrorKind, Gf, Matrix, Options, Result, Rng};
use gfmat_host::{Settings, contain_panic, prepare};

fn matrix(field: &Gf) -> Matrix {
    prepare();
    Matrix::random(field, 200, 200, &mut Rng::new(1)).unwrap()
}

/// Ends only by cancellation.
fn endless(options: &Options) -> Result<()> {
    let a = matrix(&Gf::new(3)?);
    loop {
        a.charpoly_with(options)?;
    }
}

#[test]
fn the_watch_runs_on_the_callers_thread_and_cancels_only_its_call() {
    prepare();
    let (caller, cancel, mut calls) = (thread::current().id(), Cancel::new(), 0);
    let settings = Settings { cancel: Some(cancel.clone()), ..Settings::default() };
    let mut watch = |progress: Option<_>| {
        assert_eq!(thread::current().id(), caller);
        calls += usize::from(progress.is_some());
        if calls < 3 { Continue(()) } else { Break(()) }
    };
    assert_eq!(settings.run(Some(&mut watch), endless).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!((calls, cancel.is_cancelled()), (3, false));
}

#[test]
fn the_hosts_switch_stops_watched_work_and_a_watch_may_call_again() {
    prepare();
    let cancel = Cancel::new();
    let settings = Settings { cancel: Some(cancel.clone()), threads: 1, ..Settings::default() };
    let mut watch = |_| {
        settings.run(Some(&mut |_| Continue(())), |_| cancel.cancel());
        Continue(())
    };
    assert_eq!(settings.run(Some(&mut watch), endless).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn the_number_of_threads_is_as_asked() {
    prepare();
    let caller = thread::current().id();
    for threads in [3, 1, 2] {
        let seen = |_: &Options| (rayon::current_num_threads(), thread::current().id() == caller);
        let settings = Settings { threads, ..Settings::default() };
        assert_eq!(settings.run(None, seen), (threads, threads == 1));
    }
}

/// The global pool has no thread, so work that entered it from here would never end.
#[test]
fn work_outside_our_pools_stays_on_its_thread() {
    let a = matrix(&Gf::new(251).unwrap().with_low_thresholds());
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send((&a * &a).and_then(|square| square.rank())));
    assert!(receiver.recv_timeout(std::time::Duration::from_secs(120)).unwrap().unwrap() > 190);
}

#[test]
fn a_panic_in_the_pool_becomes_a_message() {
    prepare();
    let settings = Settings::default();
    let run = |watch| contain_panic(|| settings.run(watch, |_| -> () { panic!("code {}", 7) }));
    let mut watch = |_| Continue(());
    assert_eq!(run(Some(&mut watch)), Err("code 7".into()));
    assert_eq!(run(None), Err("code 7".into()));
    assert_eq!(settings.run(None, |_| 5), 5);
}
