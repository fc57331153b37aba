//! Every way of saving a text gives the result of the clean file.

use gfmat::io::{self, Format};
use gfmat::{Gf, Matrix, Result, Rng};

use super::{Trickle, gzip, over, written};

fn wide(text: &str, size: usize, big_endian: bool) -> Vec<u8> {
    let unit = |c: char| {
        let mut bytes = u32::from(c).to_le_bytes()[..size].to_vec();
        if big_endian {
            bytes.reverse();
        }
        bytes
    };
    text.chars().flat_map(unit).collect()
}

fn habits(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, windows) = (format!("\u{feff}{clean}"), clean.replace('\n', "\r\n"));
    let texts = [
        ("byte-order mark", marked.clone()),
        ("CRLF", windows.clone()),
        ("CR", clean.replace('\n', "\r")),
        ("CR CR LF", clean.replace('\n', "\r\r\n")),
        ("DOS end mark", format!("{windows}\u{1a}")),
        ("blank lines", format!("\n\n{}\n", clean.replace('\n', "\n\n"))),
        ("trailing blanks", clean.replace('\n', " \t \n")),
        ("indented", format!("  {}", clean.replace('\n', "\n  "))),
        ("no final newline", clean.trim_end().into()),
        ("comments", format!("# 1 2 3 4\n% x := [[1]];\n{clean}# the end")),
        ("title", format!("Generator 1 of M₁₁ (from the \"ATLAS\"), 2024\n\n{clean}")),
        ("two titles", format!("[draft] it's for Frédéric;;\nsaved 2024-01-31 12:00\n{clean}")),
        ("Markdown fence", format!("```text\n{}\n```\n", clean.trim_end())),
        ("full-width digits", clean.replace('1', "\u{ff11}")),
        ("titles like code", format!("Matrix (mod 2)\nGenerator 1, 2024\n{clean}")),
        ("no-break spaces", clean.replace(' ', "\u{a0}")),
        ("tabs", clean.replace(' ', "\t")),
    ];
    let mut files = texts.map(|(name, text)| (name, text.into_bytes())).to_vec();
    files.extend([
        ("UTF-16", wide(&marked.replace('\n', "\r\n"), 2, false)),
        ("UTF-16, big-endian", wide(&marked, 2, true)),
        ("UTF-16, unmarked", wide(clean, 2, false)),
        ("UTF-16, big-endian and unmarked", wide(clean, 2, true)),
        ("UTF-32", wide(&marked, 4, false)),
        ("Latin-1 title", [b"Matrice g\xe9n\xe9r\xe9e \xe2\n", clean.as_bytes()].concat()),
        ("gzip of UTF-16", gzip(&wide(&marked, 2, false))),
        ("gzip twice", gzip(&gzip(clean.as_bytes()))),
        (
            "gzip in two members",
            [gzip(&clean.as_bytes()[..1]), gzip(&clean.as_bytes()[1..])].concat(),
        ),
    ]);
    files
}

#[test]
fn all_habits_in_all_text_formats() -> Result<()> {
    let mut rng = Rng::new(1);
    for (q, rows, cols) in [(2, 3, 170), (5, 3, 3), (9, 2, 90), (101, 4, 4), (11, 1, 1)] {
        let a = [Matrix::random(&Gf::new(q)?, rows, cols, &mut rng)?];
        for &format in Format::WRITABLE.iter().filter(|format| !format.is_binary()) {
            if q == 9 && matches!(format, Format::Sms | Format::MatrixMarket) {
                continue;
            }
            for (habit, data) in habits(&String::from_utf8(written(&a, format)?).unwrap()) {
                for piece in [1, 1 << 20] {
                    let back = io::read_from(Trickle(&data, piece), "input", &over(q));
                    assert_eq!(back.as_deref(), Ok(&a[..]), "{habit} in {format}");
                }
            }
        }
    }
    Ok(())
}

/// GAP breaks a line with a backslash wherever it is full, even within a token.
#[test]
fn backslashes_anywhere() {
    let clean = "mat := [ [ Z(2^4)^11, 0*Z(2) ], [ Z(2^2), Z(2)^0 ] ];";
    for at in 1..clean.len() {
        for joint in ["\\\n", "\\\r\n", "\\ \n"] {
            let text = [&clean[..at], joint, &clean[at..]].concat();
            super::holds(text, 0, 16, &["14 0 / 6 1"]);
        }
    }
}
