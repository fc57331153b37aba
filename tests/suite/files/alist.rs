//! MacKay's alist.

use gfmat::io::Format::Alist;
use gfmat::{Gf, Matrix, Result, Rng};

use super::given::{holds, read, refused};

const SMALL: &str = "3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n";

fn alist(a: &Matrix, padded: bool) -> Result<String> {
    let line = |list: &[usize]| list.iter().map(|n| format!("{n} ")).collect::<String>() + "\n";
    let ones = |row: Vec<u64>| (1..=row.len()).filter(|j| row[j - 1] == 1).collect::<Vec<_>>();
    let (mut largest, mut weights, mut lists) = (Vec::new(), String::new(), String::new());
    for half in [a.transpose()?.to_rows(), a.to_rows()] {
        let half: Vec<_> = half.into_iter().map(ones).collect();
        let most = half.iter().map(Vec::len).max().unwrap();
        largest.push(most);
        weights += &line(&half.iter().map(Vec::len).collect::<Vec<_>>());
        for mut list in half {
            list.resize(if padded { most } else { list.len() }, 0);
            lists += &line(&list);
        }
    }
    Ok(line(&[a.cols(), a.rows()]) + &line(&largest) + &weights + &lists)
}

#[test]
fn values_and_truncations() -> Result<()> {
    holds(Alist, SMALL, 2, &["1 1 0 / 0 1 1"]);
    holds(Alist, &format!("# H\n{SMALL}\n{SMALL}").replace('\n', "\r\n"), 9, &["1 1 0 / 0 1 1"; 2]);
    let (field, mut rng) = (Gf::new(2)?, Rng::new(1));
    for round in 0..40 {
        let (rows, cols) = (1 + rng.below(4) as usize, 1 + rng.below(12) as usize);
        let a = [Matrix::random(&field, rows, cols, &mut rng)?];
        let text = alist(&a[0], round % 2 == 0)?;
        assert_eq!(read(Alist, &text, 2)?, a, "{text}");
        for len in 0..text.len() {
            let only_padding = text[len..].bytes().all(|byte| b"0 \n".contains(&byte));
            let back = read(Alist, &text[..len], 2);
            assert!(back.is_err() || (only_padding && back? == a), "{text}, {len} bytes");
        }
    }
    Ok(())
}

#[test]
fn every_changed_number_is_noticed() -> Result<()> {
    let a = read(Alist, SMALL, 2)?;
    for (at, old) in SMALL.char_indices().filter(|(_, old)| old.is_ascii_digit()) {
        for new in ('0'..='4').filter(|&new| new != old) {
            let back = read(Alist, &format!("{}{new}{}", &SMALL[..at], &SMALL[at + 1..]), 2);
            // The largest weights are only bounds.
            assert!(back.is_err() || ([4, 6].contains(&at) && back? == a), "{new} at {at}");
        }
    }
    Ok(())
}

#[test]
fn refusals() {
    refused(Alist, SMALL, 0, &["--field"]);
    refused(Alist, &SMALL.replace("2 3\n", "1 3\n"), 2, &["line 9", "does not list row 2"]);
    refused(Alist, &SMALL.replace("2 3\n", "2 2\n"), 2, &["line 9", "twice"]);
    refused(Alist, &SMALL.replace("1 2 1", "1 2 2"), 2, &["add up to 5"]);
    refused(Alist, &SMALL.replace("1 0", "1 2"), 2, &["line 5, column 3", "surplus"]);
    refused(Alist, &SMALL.replace("3 2\n", "3 2 4\n"), 4, &["line 1", "columns and rows"]);
    refused(Alist, &format!("{SMALL}1\n"), 2, &["line 10"]);
    refused(Alist, "2000000000 2000000000\n1 1\n1 1 1\n", 2, &["truncated"]);
}
