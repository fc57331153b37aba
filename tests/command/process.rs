//! The command as a process: pipes, threads, limits and terminals.

use std::fs;
use std::io::{Read, Write};
use std::process::{Child, Stdio};

use crate::support::{Desk, GFMAT, success};

/// Starts a command that prints more than a pipe holds, and waits until it has done its work.
fn start_printing(desk: &Desk, line: &str) -> Child {
    let mut command = desk.command(line);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let desk = Desk::new();
    for line in ["random --field 2 --dim 2000", "random --field 2 --dim 2000 --json"] {
        let mut child = start_printing(&desk, line);
        drop(child.stdout.take());
        success(line, child.wait_with_output().unwrap());
    }
}

#[test]
fn a_full_disk_is_an_error() {
    let desk = Desk::new();
    desk.fails("inverse m24.m1 -o /dev/full", 1, &["/dev/full", "cannot write"]);
    desk.fails("rank m24.m1 -o /dev/full", 1, &["/dev/full", "cannot write"]);
    for line in ["inverse m24.m1", "rank m24.m1", "rank m24.m1 --json"] {
        let full = fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
        assert_eq!(desk.command(line).stdout(full).output().unwrap().status.code(), Some(1));
    }
}

#[test]
fn small_jobs_start_no_threads_and_large_ones_obey() {
    let desk = Desk::new();
    let threads = |dim: usize, options: &str| {
        desk.run(&format!("random --field 3 --dim {dim} --invertible -o a"));
        let line = format!("convert a -w aa -w a^-1 -w a^5 -w a --format csv {options}");
        let mut child = start_printing(&desk, &line);
        let count = fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count();
        drop(child.stdout.take());
        child.wait().unwrap();
        count
    };
    assert_eq!(threads(248, ""), 1);
    assert_eq!(threads(1500, "--threads 1"), 1);
    assert_eq!(threads(1500, "--threads 3"), 3);
}

#[test]
fn threads_do_not_change_the_output() {
    let desk = Desk::new();
    desk.run("random --field 3 --dim 150 -o a");
    let run = |threads: usize| {
        let mut command = desk.command(&format!("frobenius a --transform - --threads {threads}"));
        success("frobenius", command.env("GFMAT_THRESHOLDS", "low").output().unwrap())
    };
    assert_eq!(run(1), run(3));
}

#[test]
fn a_limit_on_memory_is_an_error() {
    let desk = Desk::new();
    let images: Vec<_> = (1..=200_000).map(|image: u32| image.to_string()).collect();
    desk.put("permutation", &format!("12 1 200000 1\n{}\n", images.join("\n")));
    for line in ["inverse permutation --field 2", "random --field 2 --dim 2000 --count 9000"] {
        let script = format!("ulimit -v 1048576 && exec \"$0\" {line}");
        let output = desk.program("sh").args(["-c", &script, GFMAT]).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{line}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("MiB"), "{line}");
    }
}

/// The input comes late, so that the work counts as long.
#[test]
fn progress_is_shown_on_a_terminal_only() {
    let desk = Desk::new();
    desk.run("random --field 2 --dim 300 --invertible -o a");
    let pipeline = |options: &str| format!("(sleep 2; cat a) | \"$GFMAT\" rank - {options}");
    let start = |program: &str, arguments: &[&str]| {
        let mut command = desk.program(program);
        command.args(arguments).envs([("GFMAT", GFMAT), ("TERM", "xterm"), ("SHELL", "/bin/sh")]);
        command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()
    };
    let on_terminal = |options| start("script", &["-qec", &pipeline(options), "/dev/null"]);
    let (Ok(loud), Ok(quiet)) = (on_terminal(""), on_terminal("--quiet")) else {
        writeln!(std::io::stderr(), "skipped: the progress bar needs the program `script`")
            .unwrap();
        return;
    };
    let piped = start("sh", &["-c", &pipeline("")]).unwrap();
    let [loud, quiet, piped] =
        [loud, quiet, piped].map(|child| success("rank", child.wait_with_output().unwrap()));
    // The escape sequence erases the line.
    assert!(loud.contains("% ") && loud.ends_with("\x1b[2K300\r\n"), "{loud:?}");
    assert_eq!((&*quiet, &*piped), ("300\r\n", "300\n"));
}
