//! Where inputs come from and results go.

use std::fs::{self, File};

use gfmat::io::Format;
use serde_json::json;

use crate::support::{Desk, success};

#[test]
fn every_format_is_written_and_recognised() {
    let desk = Desk::new();
    desk.run("random --field 7 --dim 9 --cols 13 -o a");
    for format in Format::WRITABLE {
        desk.run(&format!("convert a --format {format} -o out"));
        assert_eq!(desk.run("convert out --field 7"), desk.text("a"), "{format}");
        let named = format!("convert out --field 7 --input-format {format}");
        assert_eq!(desk.run(&named), desk.text("a"), "{format}");
    }
    for (name, format) in [("a.g", "gap"), ("a.m64", "meataxe64"), ("a.mtx.gz", "matrix-market")] {
        desk.run(&format!("convert a -o {name}"));
        assert_eq!(desk.json(&format!("info {name} --field 7"))["files"][0]["format"], format);
    }
    assert!(fs::read(desk.path("a.mtx.gz")).unwrap().starts_with(&[0x1f, 0x8b]));
    desk.run("convert a -o text.g --format meataxe");
    assert_eq!(desk.text("text.g"), desk.text("a"));
}

#[test]
fn several_matrices_in_one_file_or_in_many() {
    let desk = Desk::new();
    desk.run("convert m24.m1 m24.m2 -o both");
    assert_eq!(desk.run("mul both"), desk.run("mul m24.m1 m24.m2"));
    assert_eq!(desk.run("similar both"), "not similar\n");
    desk.run("convert both -o copy.m{}");
    assert_eq!(desk.matrix("copy.m2"), desk.matrix("m24.m2"));
    let rows = ["m24.m1", "m24.m2"].map(|name| desk.matrix(name).to_rows());
    assert_eq!(desk.json("convert both"), json!({ "field": 2, "count": 2, "matrices": rows }));
}

#[test]
fn standard_input_and_output() {
    let desk = Desk::new();
    let mut command = desk.command("order m24.m1 - --word b -o -");
    let output = command.stdin(File::open(desk.path("m24.m2")).unwrap()).output().unwrap();
    assert_eq!(success("order", output), "order 10\nprojective order 10\n");

    let mut twice = desk.command("mul - -");
    let output = twice.stdin(File::open(desk.path("m24.m2")).unwrap()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
}

#[test]
fn an_answer_without_a_matrix_goes_to_the_file() {
    let desk = Desk::new();
    assert_eq!(desk.run("rank m24.m1 -o answer"), "");
    assert_eq!(desk.text("answer"), "12\n");
    assert_eq!(desk.run("rank m24.m1 -o answer --json"), desk.text("answer"));
    assert_eq!(desk.list("."), ["answer", "m24.m1", "m24.m2"]);
}

#[test]
fn the_output_may_replace_an_input() {
    let desk = Desk::new();
    let a = desk.matrix("m24.m1");
    desk.run("inverse m24.m1 -o m24.m1");
    assert!((&a * &desk.matrix("m24.m1")).unwrap().is_identity());
}

#[test]
fn fields_are_named_enlarged_and_presented() {
    let desk = Desk::new();
    // GF(4) lies in GF(16) as the powers of z^5, which has the label 6.
    desk.put("z", "1 4 1 1\n2\n");
    assert_eq!(desk.run("trace z --field 16"), "6\n");

    // The label 3 is x, whose square is x + 1 under Conway's polynomial, and -1 under x^2 + 1.
    desk.put("x", "[[3]]");
    assert_eq!(desk.run("trace x --field 9 -w aa"), "4\n");
    assert_eq!(desk.run("trace x --field 9 -w aa --field-modulus 1,0,1"), "2\n");
    desk.fails("inverse x --field 9 --field-modulus 1,0,1 -o out", 1, &["Conway"]);

    desk.put("cycle", "permutation degree=3\n2 3 1\n");
    assert_eq!(
        desk.run("convert cycle --format meataxe-keyword").lines().next(),
        Some("permutation degree=3")
    );
    assert_eq!(desk.run("minpoly cycle --field 5"), "x^3 + 4\n");
}

#[test]
fn info_describes_the_machine_and_files() {
    let desk = Desk::new();
    let output = desk.command("info --threads 3").env("GFMAT_BACKEND", "portable").output();
    assert!(success("info", output.unwrap()).ends_with("backend: portable\nthreads: 3\n"));
    assert_eq!(desk.json("info")["backend"], gfmat::Backend::detect().unwrap().name());
    let output = desk.command("info").env("GFMAT_BACKEND", "sse").output().unwrap();
    assert_eq!(output.status.code(), Some(1));

    desk.put("mixed", "permutation degree=2\n2 1\npolynomial field=3 degree=2\n1 0 1\n");
    assert_eq!(
        desk.run("info m24.m1 mixed"),
        "m24.m1: a 12x12 matrix over GF(2) (meataxe)\n\
         mixed: a permutation of degree 2 (meataxe-keyword)\n\
         mixed: a polynomial of degree 2 over GF(3) (meataxe-keyword)\n"
    );
}
