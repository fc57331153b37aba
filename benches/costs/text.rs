//! The speed of text: MeatAxe files, and what other systems print.

use gfmat::io::{self, Format, ReadOptions};
use gfmat::{Field, Gf, Result};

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
    printed(filter)
}

/// How a system prints a matrix: what stands before and after it, and before, within and after a row.
struct Style {
    name: &'static str,
    marks: [&'static str; 5],
    spell: fn(&Gf, u64, u64) -> String,
}

const STYLES: [Style; 6] = [
    Style { name: "plain", marks: ["", "", " ", "\n", ""], spell: label },
    Style { name: "csv", marks: ["", "", ",", "\n", ""], spell: label },
    Style { name: "gap-integers", marks: ["m := [", "[", ",", "],\n", "];"], spell: label },
    Style { name: "gap-print", marks: ["[ ", "[ ", ", ", " ], \n  ", "]"], spell: gap_element },
    Style { name: "gap-display", marks: ["", " ", " ", "\n", ""], spell: displayed },
    Style { name: "magma-print", marks: ["", "[", " ", "]\n", ""], spell: magma_element },
];

fn label(_: &Gf, label: u64, _: u64) -> String {
    label.to_string()
}

fn gap_element(field: &Gf, label: u64, logarithm: u64) -> String {
    let (p, d) = (field.characteristic(), field.degree());
    match (label, d) {
        (0, _) => format!("0*Z({p})"),
        (_, 1) => format!("Z({p})^{logarithm}"),
        _ => format!("Z({p}^{d})^{logarithm}"),
    }
}

fn displayed(field: &Gf, label: u64, logarithm: u64) -> String {
    match label {
        0 => format!("{:>1$}", ".", magma_element(field, 1, 0).len()),
        _ => magma_element(field, label, logarithm).replace('w', "z"),
    }
}

fn magma_element(field: &Gf, label: u64, logarithm: u64) -> String {
    let digits = (field.order() - 1).to_string().len();
    let width = if field.degree() == 1 { digits } else { digits + 2 };
    let is_integer = label < field.characteristic();
    format!("{:>width$}", if is_integer { label.to_string() } else { format!("w^{logarithm}") })
}

/// Reads each style from a cached file.
fn printed(filter: &Filter) -> Result<()> {
    const N: usize = 2000;
    let mut table = Table::new(
        "Rows and GAP text, from a cached file",
        "style | q | MB | time | MB/s | target",
    );
    for (style, q) in STYLES.iter().flat_map(|style| [2, 7, 9, 251].map(|q| (style, q))) {
        // An integer in a script cannot reach beyond the prime field.
        if !filter.wants(&format!("text/{}/q{q}", style.name))
            || (style.name, q) == ("gap-integers", 9)
        {
            continue;
        }
        let field = Gf::new(q)?;
        let mut words = vec![(style.spell)(&field, 0, 0); q as usize];
        for logarithm in 0..q - 1 {
            let label = field.pow(&field.generator(), logarithm);
            words[label as usize] = (style.spell)(&field, label, logarithm);
        }
        let (a, [start, open, separator, close, end]) =
            (inputs::random(&field, N, 1)?, style.marks);
        let row = |row: Vec<u64>| {
            let entries: Vec<_> = row.iter().map(|&label| words[label as usize].as_str()).collect();
            format!("{open}{}{close}", entries.join(separator))
        };
        let text =
            format!("{start}{}{end}\n", a.to_rows().into_iter().map(row).collect::<String>());
        let file = tempfile::NamedTempFile::new().expect("no temporary file");
        std::fs::write(&file, &text).expect("no room for the temporary file");
        let read = measure::best(|_| io::read_with(&file, &ReadOptions::new().field(&field)))?;
        assert!(read.result[0] == a, "the matrix has changed");
        let size = format!("{} | {q} | {}", style.name, text.len() / 1_000_000);
        table.row(&[
            size,
            time(read.seconds),
            at_least(text.len() as f64 / read.seconds / 1e6, Some(150.0)),
        ]);
    }
    Ok(())
}
