//! Peak memory, and the runs that take minutes. Linux only.
//!
//! Each row runs in a process of its own, which builds the input and then resets the kernel's mark
//! of peak resident memory. So the peak counts the input, the result, and what the allocator wastes.

use std::fs;
use std::process::{Command, Stdio};

use gfmat::io::{self, Format};
use gfmat::{Gf, Options, Result};

use crate::chop;
use crate::inputs::{self, Input, groups, paper};
use crate::measure;
use crate::report::{Filter, Table, at_most, time};
use crate::{sparse, structure};

/// The option that makes the benchmark run one row, as a child.
pub const CHILD: &str = "--probe";

/// The work to be measured, which may return a note for the table.
type Work = Box<dyn FnOnce(&Options) -> Result<String>>;
type Prepare = fn(&Gf, usize) -> Result<Work>;

struct Probe {
    /// The section and the job.
    name: &'static str,
    prepare: Prepare,
    /// The orders of the fields, and the dimensions.
    sizes: &'static [(u64, usize)],
    threads: usize,
    /// So many packed matrices, and so many MB.
    limit: (f64, f64),
}

const LARGE: &[(u64, usize)] = &[(2, 16384), (3, 4096)];

#[rustfmt::skip]
const PROBES: &[Probe] = &[
    // Two operands, the result, and one matrix of scratch.
    Probe { name: "memory/product", prepare: product, threads: 1, limit: (4.0, 4.0),
        sizes: &[(2, 16384), (3, 8192), (4, 8192), (251, 4096), (256, 4096), (65521, 2048)] },
    // A second thread is on offer; the table shows whether it was started.
    Probe { name: "memory/small-product", prepare: product, threads: 2, limit: (4.0, 1.0),
        sizes: &[(2, 248), (3, 248), (5, 248)] },
    Probe { name: "memory/minpoly", prepare: minpoly, threads: 1, limit: (5.0, 20.0),
        sizes: &[(2, 4096), (2, 16384), (3, 1000), (3, 4096), (17, 400), (251, 2048)] },
    Probe { name: "memory/minpoly/M2-stand-in", prepare: |_, _| minpoly_of(paper::m2_stand_in()?),
        threads: 1, limit: (5.0, 20.0), sizes: &[(2, 4370)] },
    Probe { name: "memory/frobenius", prepare: frobenius, threads: 1, limit: (8.0, 0.0), sizes: LARGE },
    Probe { name: "memory/read-text", prepare: read, threads: 1, limit: (1.0, 4.0), sizes: LARGE },
    // Four matrices for each of two generators.
    Probe { name: "memory/chop/M24-triples", prepare: |f, _| chop_of(groups::m24_on_subsets(f, 3)?),
        threads: 1, limit: (8.0, 20.0), sizes: &[(2, 2024), (3, 2024)] },
        Probe { name: "memory/End/J3", prepare: |_, _| on_j3(structure::END), threads: 1,
        limit: (20.0, 0.0), sizes: &[(2, 6156)] },
    Probe { name: "memory/socle/J3", prepare: |_, _| on_j3(structure::SOCLE), threads: 1,
        limit: (20.0, 0.0), sizes: &[(2, 6156)] },
    Probe { name: "memory/radical/J3", prepare: |_, _| on_j3(structure::RADICAL), threads: 1,
        limit: (20.0, 0.0), sizes: &[(2, 6156)] },
    Probe { name: "memory/summands/J3", prepare: |_, _| on_j3(structure::SUMMANDS), threads: 1,
        limit: (20.0, 0.0), sizes: &[(2, 6156)] },
    Probe { name: "scale/minpoly", prepare: minpoly, threads: 2, limit: (2.5, 0.0),
        sizes: &[(2, 196_882)] },
    Probe { name: "large-sparse/minpoly", prepare: sparse_minpoly, threads: 2, limit: (0.0, 1074.0),
        sizes: &[(2, 200_000), (3, 200_000)] },
    Probe { name: "large-chop/J3", prepare: |_, _| chop_of(groups::j3()?), threads: 1,
        limit: (8.0, 20.0), sizes: &[(2, 6156)] },
    Probe { name: "large-chop/M24-triples-times-11", prepare: |_, _| chop_of(groups::m24_tensor()?),
        threads: 2, limit: (8.0, 20.0), sizes: &[(2, 22264)] },
];

fn rows() -> impl Iterator<Item = (String, &'static Probe, u64, usize)> {
    PROBES.iter().flat_map(|probe| {
        probe.sizes.iter().map(move |&(q, n)| (format!("{}/q{q}/n{n}", probe.name), probe, q, n))
    })
}

pub fn peaks(filter: &Filter) {
    let mut table = Table::new(
        "Peak memory, with input and result, in packed matrices",
        "job | q | n | threads used | time | MB | matrices | target | target, in words | note",
    );
    for (name, probe, ..) in rows() {
        let wanted = if name.starts_with("memory/") { Filter::wants } else { Filter::asks_for };
        if !wanted(filter, &name) || name.contains("J3") && !groups::has_j3() {
            continue;
        }
        if !cfg!(target_os = "linux") {
            eprintln!("skipped: {name} needs Linux");
            continue;
        }
        let mut child = Command::new(std::env::current_exe().expect("no path to the benchmark"));
        child.args([CHILD, &name]).env("RAYON_NUM_THREADS", probe.threads.to_string());
        let output = child.stderr(Stdio::inherit()).output().expect("no child process");
        assert!(output.status.success(), "{name} failed: {}", output.status);
        table.row(&[String::from_utf8_lossy(&output.stdout).trim_end().to_owned()]);
    }
}

/// Measures the row with this name, and prints its cells.
pub fn run_as_child(name: &str) -> Result<()> {
    let (_, probe, q, n) = rows().find(|row| row.0 == name).expect("unknown row");
    let before = status("RssAnon:");
    let work = (probe.prepare)(&Gf::new(q)?, n)?;
    fs::write("/proc/self/clear_refs", "5").expect("the mark of peak memory cannot be reset");
    let run = measure::once(work)?;
    // The program's own code is resident too, and is not counted.
    let megabytes = (status("VmHWM:") - status("RssFile:") - before) * 1024.0 / 1e6;

    // In these fields an entry takes the least power of two of bits that holds it.
    let bits = ((q - 1).ilog2() + 1).next_power_of_two();
    let matrix = (n as f64).powi(2) * f64::from(bits) / 8e6;
    let (matrices, slack) = probe.limit;
    let limit = (100.0 * (matrices + slack / matrix)).round() / 100.0;
    let words = if slack > 0.0 { format!(" + {slack} MB") } else { String::new() };
    let job = probe.name.split_once('/').map_or("", |(_, job)| job).replace('/', ", ");
    // The main thread only waits once a pool has been started.
    let threads = (status("Threads:") - 1.0).max(1.0);
    println!(
        "{job} | {q} | {n} | {threads} | {} | {megabytes:.1} | {} | {matrices}{words} | {}",
        time(run.seconds),
        at_most(megabytes / matrix, limit),
        run.result,
    );
    Ok(())
}

fn status(key: &str) -> f64 {
    let text = fs::read_to_string("/proc/self/status").expect("no /proc/self/status");
    let line = text.lines().find_map(|line| line.strip_prefix(key));
    line.and_then(|line| line.split_whitespace().next()?.parse().ok()).expect("no such status")
}

fn product(field: &Gf, n: usize) -> Result<Work> {
    let (a, b) = (inputs::random(field, n, 1)?, inputs::random(field, n, 2)?);
    Ok(Box::new(move |_| (&a * &b).map(|_| String::new())))
}

fn minpoly(field: &Gf, n: usize) -> Result<Work> {
    minpoly_of(inputs::random(field, n, 1)?.into())
}

fn minpoly_of(input: Input) -> Result<Work> {
    Ok(Box::new(move |options| {
        let f = input.matrix.minpoly_with(options)?;
        input.check_minpoly(&f);
        Ok(format!("degree {}", f.degree().unwrap_or(0)))
    }))
}

fn sparse_minpoly(field: &Gf, n: usize) -> Result<Work> {
    let a = sparse::random(field, n, 3)?;
    Ok(Box::new(move |options| Ok(sparse::summary(&sparse::minpoly(&a, options)?))))
}

fn frobenius(field: &Gf, n: usize) -> Result<Work> {
    let a = inputs::random(field, n, 1)?;
    Ok(Box::new(move |options| a.frobenius_form_with(options).map(|_| String::new())))
}

fn read(field: &Gf, n: usize) -> Result<Work> {
    let folder = tempfile::tempdir().expect("no temporary folder");
    io::write(folder.path().join("matrix"), &inputs::random(field, n, 1)?, Format::MeatAxe)?;
    Ok(Box::new(move |_| io::read(folder.path().join("matrix")).map(|_| String::new())))
}

fn chop_of(generators: Vec<gfmat::Matrix>) -> Result<Work> {
    let module = gfmat::meataxe::Module::from_matrices(generators)?;
    Ok(Box::new(move |options| Ok(chop::summary(&module.chop_with(options)?))))
}

fn on_j3(job: structure::Job) -> Result<Work> {
    let module = gfmat::meataxe::Module::from_matrices(groups::j3()?)?;
    Ok(Box::new(move |options| job(&module, options)))
}
