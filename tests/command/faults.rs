//! Bad data and bad usage: the status, the cause, and that nothing is damaged.

use crate::support::Desk;

fn desk() -> Desk {
    let desk = Desk::new();
    for (name, text) in [
        ("wide", "1 2 2 3\n101\n011\n"),
        ("singular", "1 2 2 2\n11\n11\n"),
        ("four", "1 4 2 2\n12\n01\n"),
        ("short", "1 2 3 3\n101\n011\n"),
        ("range", "1 3 2 2\n12\n31\n"),
        ("six", "1 6 1 1\n1\n"),
        ("huge", "1 2 1000000000 1000000000\n1\n"),
        ("bare", "1 2\n3 4\n"),
        ("empty", ""),
    ] {
        desk.put(name, text);
    }
    desk
}

#[test]
fn bad_data_gives_status_1() {
    let desk = desk();
    let cases: &[(&str, &[&str])] = &[
        ("rank missing", &["missing"]),
        ("rank .", &["is a directory"]),
        ("rank empty", &["empty"]),
        ("rank -", &["standard input"]),
        ("rank short", &["short", "line"]),
        ("rank range", &["range", "line 3"]),
        ("rank six", &["six", "prime power"]),
        ("rank huge", &["huge"]),
        ("rank bare", &["bare", "--field"]),
        ("rank four --field 8", &["four", "GF(8)"]),
        ("minpoly wide", &["wide: line 1", "square", "2x3"]),
        ("chop m24.m1 singular -o factors", &["singular", "m24.m1", "12x12"]),
        ("mul wide singular -o out", &["wide", "singular", "2x3"]),
        ("mul four singular", &["four", "GF(4)", "--field"]),
        ("tensor four singular", &["four", "GF(4)", "--field"]),
        ("sum m24.m1 m24.m2 --with singular", &["generators"]),
        ("similar wide wide", &["wide", "square"]),
        ("spin m24.m1 --vectors wide", &["wide", "2x3"]),
        ("inverse singular -o out", &["is singular"]),
        ("order singular", &["is singular"]),
        ("dual singular", &["is singular"]),
        ("rank singular --word a^-1", &["is singular"]),
        ("rank singular --word ab", &["'b'"]),
        ("slp singular --program bare", &["bare", "line 1"]),
        ("random --field 6 --dim 2", &["prime power"]),
        ("random --field 9 --field-modulus 2,0,1 --dim 2", &["reducible"]),
        ("random --field 2 --dim 1000000000 -o out", &["memory"]),
        ("random --field 65537 --dim 2 --format cmeataxe -o out", &["65537"]),
        ("normal-basis --field 2 --modulus 1,0,1", &["irreducible"]),
        ("inverse four -o nowhere/out", &["nowhere/out", "folder"]),
        ("rank four -o nowhere/out", &["nowhere/out", "folder"]),
        ("inverse four -o .", &["directory"]),
        ("chop four -o wide", &["wide", "directory"]),
    ];
    for (line, words) in cases {
        desk.fails(line, 1, words);
        desk.fails(&format!("{line} --json"), 1, words);
    }
}

#[test]
fn bad_usage_gives_status_2() {
    let desk = desk();
    for (line, word) in [
        ("", "Usage"),
        ("minploy four", "minpoly"),
        ("rank", "INPUT"),
        ("rank four --factor", "--factor"),
        ("rank four four", "--word"),
        ("rank four --word a+", "--word"),
        ("rank four --field nine", "--field"),
        ("rank four --field 2^64", "--field"),
        ("rank four --field-modulus 1,1,1", "needs --field"),
        ("rank four --field 8 --field-modulus 1,1,1", "degree 2"),
        ("rank four --field 4 --field-modulus 1", "degree 0"),
        ("rank four --threads 0", "--threads"),
        ("rank four --seed -1", "-1"),
        ("mul four", "two or more"),
        ("similar four", "two matrices"),
        ("tensor four four four", "--with"),
        ("power four", "--exponent"),
        ("power four -e 1.5", "--exponent"),
        ("minpoly four --epsilon 0", "between"),
        ("minpoly four --epsilon nan", "between"),
        ("minpoly four --algorithm fast", "neunhoeffer-praeger"),
        ("convert four --format pdf", "meataxe64"),
        ("random --dim 3", "--field"),
        ("random --field 2 --dim 3 --cols 4 --invertible", "--cols"),
        ("normal-basis --field 2", "--degree"),
        ("inverse four -o - --json", "--json"),
        ("echelon four --transform -", "two results"),
        ("frobenius four -o out --transform out", "two results"),
        ("similar four four -o out --transform out", "two results"),
        ("chop four -o -", "folder"),
    ] {
        desk.fails(line, 2, &[word]);
    }
}

#[test]
fn a_failure_damages_no_file() {
    let desk = desk();
    desk.put("old", "precious");
    desk.fails("inverse singular -o old", 1, &["is singular"]);
    desk.fails("order singular -o old", 1, &["is singular"]);
    // The fault comes only after the first file has been written.
    desk.fails("echelon four -o old --transform ./old", 1, &["one file"]);
    desk.fails("chop four -o new/folder --transform new", 1, &["new"]);
    assert_eq!(desk.text("old"), "precious");
}

#[test]
fn every_command_has_help_and_is_in_the_manual() {
    let desk = Desk::new();
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/command.md"));
    let (manual, help) = (manual.unwrap(), desk.run("--help"));
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names: Vec<_> = lines.map_while(|line| line.split_whitespace().next()).collect();
    assert!(names.contains(&"minpoly") && names.len() > 30);
    for name in names.into_iter().filter(|&name| name != "help") {
        assert!(manual.contains(&format!("`{name}")), "{name}");
        let help = desk.run(&format!("{name} --help"));
        let words = help.split(|c: char| !c.is_ascii_lowercase() && c != '-');
        for flag in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(flag), "{name} {flag}");
        }
    }
    assert_eq!(desk.run("--version"), format!("gfmat {}\n", env!("CARGO_PKG_VERSION")));
}
