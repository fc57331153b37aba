//! Signals that arrive while files are written.

use std::io::Read;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::support::{Desk, GFMAT};

/// `gfmat` with no signal ignored, other than by `wrapper`. The tests themselves may run with some
/// ignored, which a child would inherit.
fn start(desk: &Desk, wrapper: &[&str], line: &str) -> Child {
    let mut command = desk.program("env");
    command.arg("--default-signal").args(wrapper).arg(GFMAT).args(line.split(' '));
    command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap()
}

/// Starts to replace `old.gz`, and waits for the temporary file.
fn start_writing(desk: &Desk, wrapper: &[&str], dim: usize) -> Child {
    desk.put("old.gz", "precious");
    let before = desk.list(".");
    let mut child = start(desk, wrapper, &format!("random --field 2 --dim {dim} -o old.gz"));
    while desk.list(".") == before {
        assert_eq!(child.try_wait().unwrap(), None, "no temporary file was seen");
        std::thread::sleep(Duration::from_millis(2));
    }
    child
}

/// Sends a signal, and waits for the exit status.
fn status_after(signal: &str, mut child: Child) -> Option<i32> {
    let kill = format!("kill -s {signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    child.wait().unwrap().code()
}

#[test]
fn a_signal_leaves_no_partial_file() {
    let desk = Desk::new();
    let plain = ["INT", "TERM", "HUP", "QUIT", "XCPU"].map(|signal| (&[][..], signal));
    let others = [(&["nohup"][..], "TERM"), (&["env", "--ignore-signal=INT,QUIT"], "HUP")];
    for (wrapper, signal) in plain.into_iter().chain(others) {
        let child = start_writing(&desk, wrapper, 20000);
        assert_eq!(status_after(signal, child), Some(130), "{wrapper:?} {signal}");
        assert_eq!(desk.list("."), ["m24.m1", "m24.m2", "old.gz"]);
        assert_eq!(desk.text("old.gz"), "precious");
    }
}

#[test]
fn under_nohup_a_hangup_stays_ignored() {
    let desk = Desk::new();
    assert_eq!(status_after("HUP", start_writing(&desk, &["nohup"], 6000)), Some(0));
    assert_eq!(desk.matrix("old.gz").rows(), 6000);
}

#[test]
fn a_writer_that_is_stuck_on_a_pipe_is_ended() {
    let desk = Desk::new();
    desk.run("random --field 2 --dim 1000 -o a");
    let before = desk.list(".");
    let mut child = start(&desk, &[], "echelon a -o form --transform /dev/stdout");
    let mut pipe = child.stdout.take().unwrap();
    pipe.read_exact(&mut [0]).unwrap();
    assert_eq!(status_after("TERM", child), Some(130));
    assert_eq!(desk.list("."), before);
}
