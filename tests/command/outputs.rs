//! Nothing is lost on the way out: descriptors, links and compression, for answers as for matrices.

use std::fs;
use std::io::Read;
use std::os::fd::AsRawFd;
use std::os::unix::fs::symlink;
use std::process::Output;

use crate::support::{Desk, GFMAT, success};

/// Runs a shell script in which `$0` is the command.
fn shell(desk: &Desk, script: &str) -> Output {
    desk.program("sh").args(["-c", script, GFMAT]).output().unwrap()
}

/// A command that prints an answer and one that writes a matrix, each with its output.
const JOBS: [(&str, &str); 2] =
    [("rank a", "2\n"), ("transpose a --format json", "[[1,0],\n [1,1]]\n")];

fn desk() -> Desk {
    let desk = Desk::new();
    desk.put("a", "1 2 2 2\n11\n01\n");
    desk
}

#[test]
fn a_descriptor_is_written_where_its_owner_stands() {
    let desk = desk();
    symlink("/dev/stdout", desk.path("link")).unwrap();
    let names = [
        ("/dev/stdout", 1),
        ("link", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/5", 5),
        ("/proc/self/fd/5", 5),
        ("/proc/thread-self/fd/5", 5),
    ];
    for ((name, n), (job, output)) in names.into_iter().flat_map(|n| JOBS.map(|job| (n, job))) {
        for (redirection, kept) in [(">>", "old\n"), (">", "")] {
            desk.put("log", "old\n");
            let steps = format!("echo before >&{n}; \"$0\" {job} -o {name}; echo after >&{n}");
            let script = format!("{{ {steps}; }} {n}{redirection}log");
            assert_eq!(success(&script, shell(&desk, &script)), "");
            assert_eq!(desk.text("log"), format!("{kept}before\n{output}after\n"), "{script}");
        }
    }
    assert!(desk.path("link").is_symlink());
}

#[test]
fn a_json_answer_reaches_standard_output_once() {
    let desk = desk();
    for name in ["/dev/stdout", "/dev/fd/5 5>&1", "-"] {
        for ending in ["", ">log; cat log"] {
            let script = format!("{{ \"$0\" rank a --json -o {name}; }} {ending}");
            let text = success(&script, shell(&desk, &script));
            assert_eq!(text.matches("\"rank\":2").count(), 1, "{script}");
        }
    }
    let script = "\"$0\" rank a --json -o /dev/fd/5 5>log";
    assert_eq!(success(script, shell(&desk, script)), desk.text("log"));
}

#[test]
fn another_process_keeps_the_file_of_its_descriptor() {
    let desk = desk();
    for (job, output) in JOBS {
        desk.put("log", "old\n");
        let mut log = fs::File::options().read(true).append(true).open(desk.path("log")).unwrap();
        desk.run(&format!("{job} -o /proc/{}/fd/{}", std::process::id(), log.as_raw_fd()));
        let mut text = String::new();
        log.read_to_string(&mut text).unwrap();
        assert_eq!(text, format!("old\n{output}"));
    }
}

/// The matrix is singular, so the work would fail with another message.
#[test]
fn a_destination_that_cannot_be_written_is_refused_before_the_work() {
    let desk = desk();
    desk.put("zero", "1 2 1 1\n0\n");
    symlink("missing/file", desk.path("astray")).unwrap();
    symlink("circle", desk.path("circle")).unwrap();
    for job in ["inverse zero", "order zero"] {
        for output in ["/dev/fd/7 7>&-", "/dev/fd/7 7<a", "/dev/stdin <a", "astray", "circle"] {
            let result = shell(&desk, &format!("\"$0\" {job} -o {output}"));
            let message = String::from_utf8_lossy(&result.stderr);
            assert!(
                result.status.code() == Some(1) && message.contains("cannot write"),
                "{message}"
            );
        }
    }
    assert_eq!(desk.text("a"), "1 2 2 2\n11\n01\n");
}

#[test]
fn an_answer_is_compressed_and_follows_links() {
    let desk = desk();
    symlink("target", desk.path("link.gz")).unwrap();
    desk.run("rank a -o link.gz");
    let mut text = String::new();
    let file = fs::File::open(desk.path("target")).unwrap();
    flate2::read::GzDecoder::new(file).read_to_string(&mut text).unwrap();
    assert!(text == "2\n" && desk.path("link.gz").is_symlink());
}

#[test]
fn an_answer_and_a_matrix_appear_together_or_not_at_all() {
    let desk = desk();
    desk.fails("similar a a --transform t -o /dev/full", 1, &["/dev/full"]);
    desk.fails("similar a a --transform t -o ./t", 1, &["two outputs"]);
    desk.run("similar a a --transform t -o answer");
    assert_eq!((desk.matrix("t").rows(), &*desk.text("answer")), (2, "similar\n"));
}

#[test]
fn a_limit_on_the_size_of_files_is_an_error() {
    let desk = desk();
    desk.put("old", "precious");
    let before = desk.list(".");
    for job in ["random --field 2 --dim 500 -o old", "rank a -o old", "chop m24.m1 m24.m2 -o x/y"] {
        let result = shell(&desk, &format!("ulimit -f 0; exec env --default-signal \"$0\" {job}"));
        let message = String::from_utf8_lossy(&result.stderr);
        assert!(result.status.code() == Some(1) && message.contains("cannot write"), "{message}");
        assert_eq!((desk.list("."), desk.text("old")), (before.clone(), "precious".into()));
    }
}
