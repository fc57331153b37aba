//! The principle of the readers: after an edit that changes what a text means, they give the new
//! meaning or a refusal, and never the old one.

use gfmat::io::{self, ReadOptions};
use gfmat::{Field, Gf, Matrix, Result};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::dialects::{Cells, DIALECTS, Dialect, Edit};

/// Two matrices of one size, which may be wider than a line.
fn pairs() -> impl Strategy<Value = [Matrix; 2]> {
    let sizes = prop_oneof![4 => 2..6usize, 1 => 20..30usize];
    (select(&[2u64, 3, 4, 7, 8, 9, 25, 27, 251][..]), sizes).prop_flat_map(|(q, n)| {
        let matrix = prop::collection::vec(prop::collection::vec(0..q, n), n);
        let field = Gf::new(q).unwrap();
        [matrix.clone(), matrix]
            .prop_map(move |pair| pair.map(|rows| Matrix::from_rows(&field, &rows).unwrap()))
    })
}

fn spelled(dialect: &Dialect, pair: &[Matrix; 2]) -> [Cells; 2] {
    let field = pair[0].field();
    let words: Vec<_> = (0..field.order()).map(|label| (dialect.spell)(field, label)).collect();
    let row = |row: Vec<u64>| row.into_iter().map(|label| words[label as usize].clone()).collect();
    pair.each_ref().map(|matrix| matrix.to_rows().into_iter().map(row).collect())
}

fn read(text: &str, field: &Gf) -> Result<Vec<Matrix>> {
    io::read_from(text.as_bytes(), "input", &ReadOptions::new().field(field))
}

fn edited([a, b]: &[Matrix; 2], edit: Edit) -> Vec<Matrix> {
    let (field, mut rows) = (a.field(), a.to_rows());
    match edit {
        Edit::Increment => rows[0][0] = field.add(&rows[0][0], &1),
        Edit::SwapRows => rows.swap(0, 1),
        Edit::Reverse => return vec![b.clone(), a.clone()],
        Edit::AddTranspose => return vec![a.clone(), b.clone(), a.transpose().unwrap()],
        Edit::AddProduct => return vec![a.clone(), b.clone(), (a * b).unwrap()],
        Edit::DropLast => return vec![a.clone()],
    }
    vec![Matrix::from_rows(field, &rows).unwrap(), b.clone()]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_dialect_is_read_and_no_statement_is_ignored(pair in pairs()) {
        let field = pair[0].field();
        for dialect in DIALECTS {
            let text = (dialect.print)(field, &spelled(dialect, &pair));
            prop_assert_eq!(read(&text, field), Ok(pair.to_vec()), "{}:\n{}", dialect.name, text);
            for &(statement, edit) in dialect.edits {
                if let Ok(found) = read(&format!("{text}{statement}\n"), field) {
                    prop_assert_eq!(found, edited(&pair, edit), "{}: {}", dialect.name, statement);
                }
            }
        }
    }

    /// One entry, or all those of a row, become something that is no element.
    #[test]
    fn a_row_that_is_not_understood_is_never_dropped(
        pair in pairs(),
        junk in select(&["k", "k^2", "2*k + 1", "NaN", "?", "...", "1.5", "f(1)", "ξ", "#N/A", "1O"][..]),
        (which, row, col) in (0..2usize, prop_oneof![Just(None), any::<Index>().prop_map(Some)], any::<Option<Index>>()),
    ) {
        let (field, n) = (pair[0].field(), pair[0].rows());
        // To MATLAB, three dots at the end of a line continue it.
        for dialect in DIALECTS.iter().filter(|dialect| (dialect.name, junk) != ("MATLAB script", "...")) {
            let mut cells = spelled(dialect, &pair);
            let row = &mut cells[which][row.map_or(0, |row| row.index(n))];
            let cols = col.map_or(0..n, |col| col.index(n)..col.index(n) + 1);
            row[cols].fill(junk.into());
            let text = (dialect.print)(field, &cells);
            prop_assert!(read(&text, field).is_err(), "{} was read:\n{}", dialect.name, text);
        }
    }

    #[test]
    fn a_lost_entry_is_noticed(pair in pairs(), which in 0..2usize, row in any::<Index>()) {
        let (field, n) = (pair[0].field(), pair[0].rows());
        for dialect in DIALECTS.iter().filter(|dialect| dialect.name != "MATLAB's display") {
            let mut cells = spelled(dialect, &pair);
            cells[which][row.index(n)].pop();
            let text = (dialect.print)(field, &cells);
            prop_assert!(read(&text, field).is_err(), "{} was read:\n{}", dialect.name, text);
        }
    }
}
