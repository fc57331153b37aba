//! Texts as people write and paste them, each with the matrices that it means or with its refusal.
//!
//! In the files under texts/, a case starts with one of these lines, and its text follows:
//!
//!     === GIVEN => FIELD: ROW / ROW | ROW / ROW
//!     === GIVEN => refused: PART; PART
//!
//! `GIVEN` is the caller's field, or 0 for none. The parts must all occur in the message.

use gfmat::io;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::{Trickle, holds, over, read, refused};

const GAP: &str = include_str!("texts/gap.txt");
const MAGMA: &str = include_str!("texts/magma.txt");
const PYTHON: &str = include_str!("texts/python.txt");
const MATLAB: &str = include_str!("texts/matlab.txt");
const PRINTED: &str = include_str!("texts/printed.txt");
const SESSIONS: &str = include_str!("texts/sessions.txt");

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
    check(GAP);
}

#[test]
fn magma() {
    check(MAGMA);
}

#[test]
fn python_and_sage() {
    check(PYTHON);
}

#[test]
fn matlab_and_mathematica() {
    check(MATLAB);
}

#[test]
fn printed_matrices() {
    check(PRINTED);
}

#[test]
fn sessions() {
    check(SESSIONS);
}

/// The text of every case.
fn samples() -> Vec<&'static [u8]> {
    let cases = [GAP, MAGMA, PYTHON, MATLAB, PRINTED, SESSIONS]
        .into_iter()
        .flat_map(|file| file.split("=== "));
    cases.filter_map(|case| Some(case.split_once('\n')?.1.as_bytes())).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Pieces of texts are replaced by pieces of others. The fuzz targets go further.
    #[test]
    fn spliced_texts_cause_no_panic_however_they_arrive(
        text in select(samples()),
        splices in prop::collection::vec((any::<[Index; 2]>(), 0..4usize, select(samples()), 0..12usize), 1..4),
        q in select(&[0u64, 2, 5, 9][..]),
    ) {
        let mut text = text.to_vec();
        for ([at, from], removed, other, len) in splices {
            let (at, piece) = (at.index(text.len() + 1), &other[from.index(other.len())..]);
            text.splice(at..text.len().min(at + removed), piece.iter().copied().take(len));
        }
        let is_small = |matrices: &[gfmat::Matrix]| matrices.iter().all(|a| a.rows() < 1000);
        // Where two faults are close, the order in which they are met may depend on the pieces.
        let [whole, trickled] = [1 << 20, 1].map(|piece| io::read_from(Trickle(&text, piece), "input", &over(q)).ok().filter(|found| is_small(found)));
        prop_assert_eq!(whole, trickled, "{}", text.escape_ascii());
    }
}
