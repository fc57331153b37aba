//! Jobs that are killed, stopped, or short of disk space, and then run again.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::support::{Desk, GFMAT, success};

/// Low thresholds make for many safe points in a small job.
pub fn start(desk: &Desk, wrapper: &[&str], line: &str) -> Child {
    let mut command = desk.program("env");
    command.args(["--default-signal", "GFMAT_THRESHOLDS=low"]).args(wrapper).arg(GFMAT);
    command.args(line.split(' ')).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub fn signal(name: &str, process: u32) {
    let kill = format!("kill -s {name} {process}");
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

/// Waits until the condition holds, which must be before the job ends.
pub fn wait_until(child: &mut Child, holds: impl Fn() -> bool) {
    while !holds() {
        assert_eq!(child.try_wait().unwrap(), None, "the job has ended too early");
        std::thread::sleep(Duration::from_micros(200));
    }
}

fn desk() -> Desk {
    let desk = Desk::new();
    desk.run("random --field 3 --dim 400 -o a");
    desk.run("exterior-square m24.m1 m24.m2 -o wedge");
    desk.run("tensor wedge --with m24.m1 m24.m2 -o module");
    desk
}

const JOBS: [&str; 5] = [
    "charpoly a",
    "minpoly a --word a^2+1",
    "rank a",
    "frobenius a --transform t",
    "chop module --transform t",
];

/// What a job prints and writes, after which its files are gone.
fn answer(desk: &Desk, line: &str) -> (String, Option<Vec<u8>>) {
    let printed = success(line, start(desk, &[], line).wait_with_output().unwrap());
    let written = fs::read(desk.path("t")).ok();
    let _ = fs::remove_file(desk.path("t"));
    (printed, written)
}

#[test]
fn a_job_that_is_killed_again_and_again_gives_the_same_answer() {
    let desk = desk();
    for job in JOBS {
        let (expected, files) = (answer(&desk, job), desk.list("."));
        let line = format!("{job} --checkpoint state --checkpoint-every 0 --quiet");
        // The job saves nearly all the time, so most kills come during a save.
        for _ in 0..3 {
            let before = fs::read(desk.path("state")).ok();
            let mut child = start(&desk, &[], &line);
            wait_until(&mut child, || fs::read(desk.path("state")).ok() != before);
            child.kill().unwrap();
            child.wait().unwrap();
        }
        desk.put(".state.Ab12Cd.saving", "torn");
        assert_eq!(answer(&desk, &line), expected, "{job}");
        assert_eq!(desk.list("."), files, "{job}");
    }
}

#[test]
fn a_signal_makes_the_job_save_and_stop() {
    let desk = desk();
    desk.run("random --field 3 --dim 1500 -o b");
    let expected = answer(&desk, "minpoly b").0;
    for name in ["TERM", "INT", "USR1"] {
        // The default interval is far too long for any other save.
        let mut child = start(&desk, &[], "minpoly b --checkpoint state");
        let status = format!("/proc/{}/status", child.id());
        let catches_usr2 = |text: String| {
            let mask = text.lines().find_map(|line| line.strip_prefix("SigCgt:"));
            u64::from_str_radix(mask.unwrap().trim(), 16).unwrap() >> 11 & 1 == 1
        };
        wait_until(&mut child, || fs::read_to_string(&status).is_ok_and(catches_usr2));
        signal(name, child.id());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(130), &b""[..]));
        assert_eq!(output.stderr, b"note: stopped; the same command resumes from state\n");

        let output = start(&desk, &[], "minpoly b --checkpoint state --threads 1")
            .wait_with_output()
            .unwrap();
        assert_eq!(output.stderr, b"note: resuming from state\n");
        assert!(output.stdout == expected.as_bytes() && !desk.path("state").exists());
    }
}

#[test]
fn a_save_that_fails_leaves_the_last_one() {
    let desk = desk();
    let (expected, files) = (answer(&desk, "rank a"), desk.list("."));
    // The basis outgrows a limit of 8 KiB on the size of files.
    let limited = ["sh", "-c", "ulimit -f 16; exec \"$@\"", "sh"];
    let line = "rank a --checkpoint state --checkpoint-every 0 --quiet";
    let output = start(&desk, &limited, line).wait_with_output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        message.contains("state: cannot save") && message.contains("The last one is unharmed"),
        "{message}"
    );
    assert_eq!((output.status.code(), desk.list(".").len()), (Some(1), files.len() + 1));

    let state = fs::read(desk.path("state")).unwrap();
    desk.fails("minpoly a --checkpoint state", 1, &["state: ", "another job", "left as it is"]);
    desk.fails("rank a --word a+1 --checkpoint state", 1, &["another input"]);
    desk.fails("rank a --seed 1 --checkpoint state", 1, &["another seed"]);
    assert!(state.len() > 4096 && state == fs::read(desk.path("state")).unwrap());
    assert_eq!(answer(&desk, line), expected);
}

#[test]
fn misuse_is_named_and_loses_nothing() {
    let desk = Desk::new();
    desk.fails("order m24.m1 --checkpoint state", 2, &["only charpoly"]);
    desk.fails("rank m24.m1 --checkpoint-every 5", 2, &["--checkpoint"]);
    desk.fails("rank m24.m1 --checkpoint state --checkpoint-every -1", 2, &["seconds"]);
    desk.fails("rank m24.m1 --checkpoint state -o state", 2, &["both"]);
    desk.fails("rank m24.m1 --checkpoint m24.m2", 1, &["not a checkpoint"]);
    desk.fails("rank m24.m1 --checkpoint none/state", 1, &["folder does not exist"]);
    desk.fails("minpoly m24.m1 --checkpoint state --algorithm eberly", 1, &["'auto' or 'block'"]);
    desk.run("rank m24.m1 --checkpoint state --checkpoint-every 0 -o ./state");
    assert_eq!(desk.text("state"), "12\n");
    assert_eq!(desk.json("minpoly m24.m1 --epsilon 0.1 --checkpoint other")["proven"], true);
}
