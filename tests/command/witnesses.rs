//! `verify` reads what `irreducible` prints.

use std::fs::File;

use serde_json::json;

use crate::support::{Desk, success};

const VERIFIED: &str = "verified\nthe module is irreducible\n";

#[test]
fn a_printed_witness_is_verified_in_any_basis() {
    let desk = Desk::new();
    desk.run("chop m24.m1 m24.m2 -o .");
    desk.run("random --field 2 --dim 11 --invertible -o t");
    desk.run("change-basis 11a.m1 11a.m2 --basis t -o v");
    let text = desk.run("irreducible 11a.m1 11a.m2 --show-witness");
    let answer = desk.json("irreducible 11a.m1 11a.m2");
    let bare = text.strip_prefix("irreducible\nabsolutely irreducible\nwitness: ").unwrap();
    for witness in [&text, bare, &answer.to_string(), &format!("{:#}", answer["witness"])] {
        desk.put("proof", witness);
        assert_eq!(desk.run("verify v --witness proof"), VERIFIED);
        // The Golay code has a submodule, so nothing can prove it irreducible.
        let answer = desk.json("verify m24.m1 m24.m2 --witness proof");
        assert_eq!(answer, json!({ "field": 2, "verified": false }));
    }
    let mut command = desk.command("verify v --witness -");
    let output = command.stdin(File::open(desk.path("proof")).unwrap()).output().unwrap();
    assert_eq!(success("verify", output), VERIFIED);
}

/// Release 0.1.0 printed this witness for these generators over GF(9).
#[test]
fn a_witness_of_the_first_release_is_read() {
    let desk = Desk::new();
    desk.put("v", "1 9 3 3\n825\n335\n231\n1 9 3 3\n003\n440\n108\n");
    let word = "w1 = (4*g1 + 6*g2 + 3)*(7*g1 + 5*g2 + 3); \
                w2 = (w1 + 6*g1 + 5*g2)*(w1 + 6*g1 + 7*g2 + 1); \
                w3 = w1 + (w2 + 4*g1 + g2 + 6)*(w2 + 3*g1 + 6*g2 + 4)";
    let answer = json!({ "field": 9, "witness": { "word": word, "polynomial": [2, 6, 1] } });
    desk.put("proof", &answer.to_string());
    assert_eq!(desk.run("verify v --witness proof"), VERIFIED);
}

#[test]
fn a_file_without_a_witness_is_an_error() {
    let desk = Desk::new();
    desk.fails("verify m24.m1 --witness missing", 1, &["cannot read missing"]);
    for (text, cause) in [
        ("", "no witness"),
        ("irreducible\nabsolutely irreducible\n", "--show-witness"),
        (r#"{"irreducible":false}"#, "no witness"),
        (r#"{"witness":"#, "EOF"),
        (r#"{"word":"w1 = 0","polynomial":"x"}"#, "list of labels"),
        (r#"{"word":"w1 = 0","polynomial":[2,1]}"#, "not an element"),
        (r#"{"word":"w1 = (g2)*(1)","polynomial":[0,1]}"#, "no g2"),
        ("witness: w1 = 0; p = x\nwitness: w1 = 0; p = x", "expected the end"),
    ] {
        desk.put("proof", text);
        desk.fails("verify m24.m1 --witness proof", 1, &["proof: ", cause]);
    }
}
