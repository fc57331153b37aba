//! The command under Open MPI, on this machine's loopback only.

use std::fs;
use std::process::{Child, Output};
use std::sync::{Mutex, MutexGuard, PoisonError};

use serde_json::Value;

use crate::checkpoints::{signal, start, wait_until};
use crate::support::{Desk, GFMAT, success};

const MPIRUN: &str = "timeout 120 mpirun --quiet --allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 \
    --mca btl self,vader --mca btl_vader_single_copy_mechanism none --mca oob_tcp_if_include lo \
    --mca mpi_yield_when_idle 1 --mca odls_base_sigkill_timeout 0 -n";

/// Two `mpirun` at once can remove each other's temporary folder, so the tests take turns.
fn turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

fn launch(desk: &Desk, ranks: usize, line: &str) -> Child {
    start(desk, &Vec::from_iter(format!("{MPIRUN} {ranks}").split_whitespace()), line)
}

fn run(desk: &Desk, ranks: usize, line: &str) -> Output {
    launch(desk, ranks, line).wait_with_output().unwrap()
}

/// The one JSON object of a run, without what differs from a single process's.
fn json(desk: &Desk, ranks: usize, line: &str) -> Value {
    let printed = success(line, run(desk, ranks, &format!("{line} --json --threads 2")));
    let mut value: Value = serde_json::from_str(&printed).unwrap();
    let keys = value.as_object_mut().unwrap();
    assert_eq!(keys.remove("ranks"), Some(ranks.into()), "{line}");
    keys.remove("seconds");
    value
}

/// The processes of `gfmat` that run in the desk's folder, by rank.
fn processes(desk: &Desk) -> Vec<u32> {
    let rank = |entry: fs::DirEntry| {
        let link = |name| fs::read_link(entry.path().join(name)).ok();
        let is_ours =
            link("cwd") == desk.path(".").canonicalize().ok() && link("exe")?.ends_with("gfmat");
        let variables =
            fs::read_to_string(entry.path().join("environ")).ok().filter(|_| is_ours)?;
        let rank =
            variables.split('\0').find_map(|line| line.strip_prefix("OMPI_COMM_WORLD_RANK="))?;
        Some((rank.to_string(), entry.file_name().to_str()?.parse().ok()?))
    };
    let mut found: Vec<_> = fs::read_dir("/proc").unwrap().flatten().filter_map(rank).collect();
    found.sort();
    found.into_iter().map(|(_, process)| process).collect()
}

#[test]
fn one_to_four_ranks_give_the_answers_of_one_process() {
    let _turn = turn();
    for (ranks, q, n) in [(1, 5, 37), (2, 3, 131), (3, 251, 45), (4, 2, 333), (4, 65536, 23)] {
        let desk = Desk::new();
        // The last block is x^k + x, and the others are x^2 + x.
        let mut last = vec![0; n - n / 3 * 2 + 1];
        (last[1], last[n - n / 3 * 2]) = (1, 1);
        let blocks = Vec::from_iter(std::iter::repeat_n(&[0, 1, 1][..], n / 3).chain([&last[..]]));
        desk.put_blocks("a", q, &blocks, 1);
        desk.run(&format!("random --field {q} --dim {n} --invertible -o b --format meataxe64"));
        desk.run(&format!("random --field {q} --dim {n} --cols {} -o c --format cmeataxe", n + 6));
        assert_eq!(json(&desk, ranks, "rank a")["rank"], n - blocks.len());
        for line in
            ["minpoly a --factor", "charpoly a", "minpoly a b --word a+b^-1+ab", "nullspace a"]
        {
            assert_eq!(json(&desk, ranks, line), desk.json(line), "{ranks}: {line}");
        }
        desk.run("mul a b c -o alone --format meataxe64");
        assert_eq!(json(&desk, ranks, "mul a b c -o shared --format meataxe64")["cols"], n + 6);
        assert_eq!(fs::read(desk.path("shared")).unwrap(), fs::read(desk.path("alone")).unwrap());
    }
}

#[test]
fn other_commands_run_once() {
    let _turn = turn();
    let desk = Desk::new();
    let output = run(&desk, 3, "order m24.m1");
    assert_eq!(output.stdout, desk.run("order m24.m1").as_bytes());
    assert_eq!(
        output.stderr,
        b"note: this command is not distributed, and runs on one of the 3 ranks\n"
    );
    assert_eq!(success("", run(&desk, 3, "--version")), desk.run("--version"));
    assert_eq!(success("", run(&desk, 2, "mul m24.m1 m24.m2")), desk.run("mul m24.m1 m24.m2"));
    assert!(json(&desk, 2, "rank m24.m1 --traffic")["messages"].as_u64() > Some(0));
}

#[test]
fn bad_input_ends_all_ranks_with_one_message() {
    let _turn = turn();
    let desk = Desk::new();
    desk.put("old", "precious");
    desk.put("short", &desk.run("random --field 2 --dim 300")[..50_000]);
    desk.put("wide", "1 2 1 2\n11\n");
    let files = desk.list(".");
    for (line, status, cause) in [
        ("mul short short -o old".into(), 1, "truncated"),
        ("minpoly missing".into(), 1, "missing"),
        ("minpoly wide".into(), 1, "must be square"),
        ("nullspace m24.m1 --word (a-a)^-1 -o old".into(), 1, "singular"),
        ("rank m24.m1 --checkpoint old".into(), 1, "not a checkpoint"),
        ("rank --no-such-option".into(), 2, "--no-such-option"),
        (format!("rank m24.m1 : -n 1 {GFMAT} rank m24.m2"), 2, "different arguments"),
    ] {
        let output = run(&desk, 3, &line);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(
            (output.status.code(), message.matches("error: ").count()),
            (Some(status), 1),
            "{line}: {message}"
        );
        assert!(message.contains(cause) && output.stdout.is_empty(), "{line}: {message}");
    }
    assert_eq!((desk.list("."), desk.text("old")), (files, "precious".into()));
}

#[test]
fn a_worker_without_memory_is_named() {
    let _turn = turn();
    let desk = Desk::new();
    desk.put("cycle", "(1,2,3)(119999,120000)");
    let script = "[ $OMPI_COMM_WORLD_RANK = 1 ] && ulimit -v 900000; exec \"$@\"";
    let words = format!("{MPIRUN} 2");
    let wrapper = Vec::from_iter(words.split_whitespace().chain(["sh", "-c", script, "sh"]));
    let output = start(&desk, &wrapper, "rank cycle --field 2").wait_with_output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(1) && message.contains("on rank 1: out of memory"),
        "{message}"
    );
}

#[test]
fn a_job_is_resumed_after_one_rank_is_killed_or_stopped() {
    let _turn = turn();
    let desk = Desk::new();
    desk.run("random --field 7 --dim 500 -o a");
    let line = "minpoly a --checkpoint state --checkpoint-every 0 --quiet";
    for (ranks, name, victim) in [(3, "KILL", 2), (2, "KILL", 0), (4, "TERM", 1)] {
        let before = fs::read(desk.path("state")).ok();
        let mut child = launch(&desk, ranks, line);
        wait_until(&mut child, || fs::read(desk.path("state")).ok() != before);
        signal(name, processes(&desk)[victim]);
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(if name == "KILL" { 137 } else { 130 }));
        assert!(output.stdout.is_empty());
    }
    assert_eq!(json(&desk, 2, "minpoly a --checkpoint state --quiet"), desk.json("minpoly a"));
    assert_eq!(desk.list("."), ["a", "m24.m1", "m24.m2"]);
}
