//! The text that Octave's `save` writes. The samples are laid out as by Octave 7.3.

use gfmat::Result;
use gfmat::io::Format::Octave;

use super::given::{holds, read, refused};

const ROWS: &str = "# rows: 2\n# columns: 3\n 1 2 3\n 4 5 -1\n";
const A: &str = "1 2 3 / 4 5 6";

fn variable(name: &str, kind: &str, body: &str) -> String {
    format!("# name: {name}\n# type: {kind}\n{body}\n\n")
}

/// Variables, each with the matrices that it holds over GF(7).
fn samples() -> Vec<(String, Vec<&'static str>)> {
    let element = |kind, body: &str| variable("<cell-element>", kind, body);
    let inner = format!("# rows: 1\n# columns: 1\n{}", element("matrix", ROWS));
    let cell = format!(
        "# ndims: 3\n 1 2 2\n{}{}{}{}",
        element("scalar", "3\n"),
        element("cell", &inner),
        element("sq_string", "# elements: 1\n# length: 2\nhi\n"),
        element("diagonal matrix", "# rows: 2\n# columns: 2\n1\n2\n"),
    );
    let sparse = "# nnz: 2\n# rows: 2\n# columns: 3\n2 1 1\n1 3 1\n";
    let pages = "# ndims: 3\n 2 2 2\n 1\n 2\n 3\n 4\n 5\n 6\n 0\n 1\n";
    let samples = [
        ("matrix", ROWS, vec![A]),
        ("global float matrix", ROWS, vec![A]),
        ("bool matrix", "# rows: 1\n# columns: 2\n 0 1\n", vec!["0 1"]),
        ("int8 matrix", "# ndims: 2\n 2 3\n  1\n  4\n  2\n  5\n  3\n  -1\n", vec![A]),
        ("uint64 matrix", "# ndims: 2\n 1 2\n  18446744073709551615\n  0\n", vec!["1 0"]),
        ("matrix", pages, vec!["1 3 / 2 4", "5 0 / 6 1"]),
        ("sparse matrix", sparse, vec!["0 0 1 / 1 0 0"]),
        ("sparse bool matrix", sparse, vec!["0 0 1 / 1 0 0"]),
        ("float diagonal matrix", "# rows: 2\n# columns: 3\n2\n3\n", vec!["2 0 0 / 0 3 0"]),
        ("permutation matrix", "# size: 3\n# orient: c\n2\n3\n1\n", vec!["0 0 1 / 1 0 0 / 0 1 0"]),
        ("permutation matrix", "# size: 3\n# orient: r\n2\n3\n1\n", vec!["0 1 0 / 0 0 1 / 1 0 0"]),
        ("cell", &cell, vec![A, "1 0 / 0 2"]),
    ];
    let named = samples.into_iter().enumerate();
    named.map(|(k, (kind, body, all))| (variable(&format!("a{k}"), kind, body), all)).collect()
}

#[test]
fn values() {
    let (texts, matrices): (Vec<_>, Vec<_>) = samples().into_iter().unzip();
    let text = format!("\n# Created by Octave 7.3.0, Mon <a@b>\n{}", texts.concat());
    for text in [text.replace('#', "%"), text.replace('\n', "\r\n"), text] {
        holds(Octave, &text, 7, &matrices.concat());
    }
    holds(Octave, &format!("# type: matrix\n{}", ROWS.trim_end()), 9, &["1 2 3 / 4 5 2"]);
}

#[test]
fn scalars_and_strings_are_passed_over() {
    for (kind, body) in [
        ("scalar", "0.5\n"),
        ("bool", "1\n"),
        ("int16 scalar", "4\n"),
        ("complex scalar", "(1,2)\n"),
        ("sq_string", "# elements: 0\n"),
        ("sq_string", "# elements: 2\n# length: 2\nab\n# length: 2\n12\n"),
        ("sq_string", "# elements: 2\n# length: 0\n\n# length: 0\n\n"),
        ("sq_string", "# ndims: 3\n 1 2 2\naaaa\n"),
        ("string", "# elements: 1\n# length: 8\n1 2\n\n3 4\n"),
        ("string", "# elements: 1\n# length: 11\né–––\n"),
    ] {
        holds(Octave, &(variable("s", kind, body) + &variable("a", "matrix", ROWS)), 7, &[A]);
    }
    // Neither is a matrix in a string read, nor one after a string lost.
    let a = variable("a", "matrix", ROWS);
    let string = |text: &str| format!("# elements: 1\n# length: {}\n{text}\n", text.len());
    refused(Octave, &variable("s", "string", &string(&a)), 7, &["line 5", "string"]);
    refused(Octave, &(variable("s", "string", &string(&"–".repeat(99))) + &a), 7, &["string"]);
}

#[test]
fn every_truncation() -> Result<()> {
    for (text, _) in samples() {
        let whole = read(Octave, &text, 7)?;
        for len in 0..text.len() {
            let back = read(Octave, &text[..len], 7);
            assert!(
                back.is_err() || (text[len..].trim().is_empty() && back? == whole),
                "{text}{len}"
            );
        }
    }
    Ok(())
}

#[test]
fn refusals() {
    let one = |entry: &str| format!("# rows: 1\n# columns: 2\n 1 {entry}\n");
    for (kind, body, cause) in [
        ("galois", ROWS, "modulus"),
        ("complex matrix", ROWS, "'complex matrix' is not read"),
        ("scalar struct", "", "not read"),
        ("double_range", "# base, limit, increment\n1 3 1\n", "not read"),
        ("matrix", &one("0.5"), "line 5, column 4"),
        ("matrix", &one("NaN"), "NaN"),
        ("matrix", &one("1.23e+03"), "1.23e+03"),
        ("matrix", &one("9007199254740992"), "rounded"),
        ("float matrix", &one("16777216"), "rounded"),
        ("bool matrix", &one("2"), "0 or 1"),
        ("matrix", &one(""), "short row"),
        ("matrix", &one("1 1"), "surplus"),
        ("matrix", &one("1\n 1 1"), "line 6"),
        ("matrix", "# ndims: 2\n 1 2\n 1\n# type: scalar\n3\n", "truncated"),
        ("matrix", "# ndims: 4\n 1 1 1 2\n 1\n 1\n", "4 dimensions"),
        ("matrix", "# rows: 2000000000\n# columns: 2000000000\n 1\n", "truncated"),
        ("sparse matrix", "# nnz: 0\n# rows: 2000000000\n# columns: 2000000000\n", "memory"),
        ("sparse matrix", "# nnz: 2\n# rows: 1\n# columns: 2\n1 1 1\n1 1 1\n", "twice"),
        ("permutation matrix", "# size: 2\n# orient: c\n1\n1\n", "not a permutation"),
        ("cell", "# rows: 1\n# columns: 1\n# name: b\n# type: scalar\n1\n", "cell array"),
    ] {
        refused(Octave, &variable("a", kind, body), 7, &[cause]);
    }
    let a = variable("a", "matrix", ROWS);
    refused(Octave, &a, 0, &["--field"]);
    refused(Octave, &a, 4, &["out of range"]);
    refused(Octave, &a.repeat(2), 7, &["line 9", "saved twice"]);
    refused(Octave, &format!("{a}# nam"), 7, &["truncated"]);
}
