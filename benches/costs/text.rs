//! The speed of MeatAxe text.

use gfmat::io::{self, Format, ReadOptions};
use gfmat::{Gf, Result};

use crate::inputs;
use crate::measure;
use crate::report::{Filter, Table, at_least, time};

pub fn speed(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "MeatAxe text, in memory and in a temporary file",
        "job | q | n | MB | time | GB/s | target",
    );
    for (q, n, target) in [(2, 16384, Some(1.0)), (3, 8192, None), (251, 2048, None)] {
        if !filter.wants(&format!("text/q{q}/n{n}")) {
            continue;
        }
        let a = inputs::random(&Gf::new(q)?, n, 1)?;
        let folder = tempfile::tempdir().expect("no temporary folder");
        let (mut path, mut text) = (folder.path().join("matrix"), Vec::new());
        let write = measure::best(|_| {
            text.clear();
            io::write_to(&mut text, &a, Format::MeatAxe)
        })?;
        let read = measure::best(|_| io::read_from(&text[..], "text", &ReadOptions::new()))?;
        // Replacing a file makes some file systems wait for the disk, so each run has a new name.
        let mut runs = 0;
        let write_file = measure::best(|_| {
            runs += 1;
            path.set_file_name(runs.to_string());
            io::write(&path, &a, Format::MeatAxe)
        })?;
        let read_file = measure::best(|_| io::read(&path))?;
        assert!(read.result[0] == a && read_file.result[0] == a, "the matrix has changed");
        for (job, seconds) in [
            ("read from memory", read.seconds),
            ("write to memory", write.seconds),
            ("read a cached file", read_file.seconds),
            ("write a new file", write_file.seconds),
        ] {
            let speed = text.len() as f64 / seconds / 1e9;
            let size = format!("{job} | {q} | {n} | {}", text.len() / 1_000_000);
            table.row(&[size, time(seconds), at_least(speed, target)]);
        }
    }
    Ok(())
}
