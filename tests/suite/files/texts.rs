//! Texts as people write and paste them, each with the matrices that it means or with its refusal.
//!
//! In the files under texts/, a case starts with one of these lines, and its text follows:
//!
//!     === GIVEN => FIELD: ROW / ROW | ROW / ROW
//!     === GIVEN => refused: PART; PART
//!
//! `GIVEN` is the caller's field, or 0 for none. The parts must all occur in the message.

use gfmat::io;

use super::{Trickle, holds, over, read, refused};

fn check(cases: &str) {
    let cases = format!("\n{cases}");
    let cases: Vec<_> = cases.split("\n=== ").skip(1).collect();
    assert!(cases.len() > 10);
    for case in cases {
        let (head, text) = case.split_once('\n').unwrap();
        let (given, expected) = head.split_once(" => ").unwrap();
        let (given, text) = (given.parse().unwrap(), format!("{}\n", text.trim_end_matches('\n')));
        // Entries are read in bulk only where more text follows them.
        let padded = format!("{text}{}\n", " ".repeat(200)).replace('\n', "\r\n");
        for text in [&text, &padded] {
            match expected.split_once(": ").unwrap() {
                ("refused", parts) => refused(text, given, &parts.split("; ").collect::<Vec<_>>()),
                (q, matrices) => holds(
                    text,
                    given,
                    q.parse().unwrap(),
                    &matrices.split(" | ").collect::<Vec<_>>(),
                ),
            }
        }
        assert_eq!(
            io::read_from(Trickle(text.as_bytes(), 1), "input", &over(given)),
            read(&text, given)
        );
    }
}

#[test]
fn gap() {
    check(include_str!("texts/gap.txt"));
}

#[test]
fn magma() {
    check(include_str!("texts/magma.txt"));
}

#[test]
fn python_and_sage() {
    check(include_str!("texts/python.txt"));
}

#[test]
fn matlab_and_mathematica() {
    check(include_str!("texts/matlab.txt"));
}

#[test]
fn printed_matrices() {
    check(include_str!("texts/printed.txt"));
}

#[test]
fn sessions() {
    check(include_str!("texts/sessions.txt"));
}
