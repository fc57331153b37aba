//! What a line at the top of a text file looks like.

use crate::io::formats::meataxe_text::header;
use crate::io::formats::plain::row::{in_cell, unquote};
use crate::io::formats::{matrix_market, sms};
use crate::io::read::text::{is_comment, is_error_cell};

#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    /// Also a comment, or the separators of an empty row.
    Blank,
    Title,
    /// A statement without data, or prose that looks like one.
    TitleOrCode,
    Code,
    Numbers,
    Keywords,
    Sms,
    MatrixMarket,
}

impl Line {
    pub fn of(line: &[u8]) -> Self {
        let line = line.trim_ascii();
        if matrix_market::is_banner(line) {
            return Self::MatrixMarket;
        }
        let line = without_comment(line);
        let tight: Vec<u8> = line.iter().copied().filter(|b| !b.is_ascii_whitespace()).collect();
        let has = |part: &str| tight.windows(part.len()).any(|window| window == part.as_bytes());
        let starts = |words: &[&str]| words.iter().any(|word| line.starts_with(word.as_bytes()));
        let numeric = cells(line).next().is_some() && cells(line).all(is_number);
        // A title can say `Matrix (mod 2)`.
        let goes_on = has("[") || has("((") || matches!(tight[..], [.., b',' | b'|' | b'(']);
        let calls =
            goes_on && ["Matrix(", "matrix(GF", "Group(", "Group<", "List("].into_iter().any(has);
        match tight[..] {
            _ if tight.iter().all(|byte| b",;\"".contains(byte)) => Self::Blank,
            _ if header::keywords(line).is_some() => Self::Keywords,
            _ if sms::is_header(line) => Self::Sms,
            // Nested lists have commas, or nothing that a comma could part.
            [b'[', b'[', ..] if has(",") || cells(line).nth(1).is_none() => Self::Code,
            _ if numeric || (0..line.len()).any(|i| is_error_cell(&line[i..])) => Self::Numbers,
            [b'['] | [b'[', b']' | b'Z' | b'(', ..] | [b'(', b')', ..] | [b'/', b'*', ..] => {
                Self::Code
            }
            [b'(', b'0'..=b'9', ..] if !tight.iter().any(u8::is_ascii_alphabetic) => Self::Code,
            _ if calls || [":=", "[[", "=Z(", "![", "!("].into_iter().any(has) => Self::Code,
            [.., b';' | b'(' | b'[' | b'=' | b'{' | b'\\'] => Self::TitleOrCode,
            _ if starts(&["gap>", "> ", "if ", "for ", "while ", "function", "procedure"]) => {
                Self::TitleOrCode
            }
            _ => Self::Title,
        }
    }
}

pub fn without_comment(line: &[u8]) -> &[u8] {
    let starts = |&i: &usize| {
        is_comment(&line[i..])
            && !is_error_cell(&line[i..])
            && (i == 0 || line[i] == b'#' || line[i - 1] == b' ')
    };
    &line[..(0..line.len()).find(starts).unwrap_or(line.len())]
}

fn cells(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| !in_cell(byte)).map(unquote).filter(|cell| !cell.is_empty())
}

/// Also a fraction, which a reader will refuse in its place, and GAP's dot for zero.
fn is_number(cell: &[u8]) -> bool {
    let signed = |text: &[u8]| {
        let digits = text.strip_prefix(b"-").or(text.strip_prefix(b"+")).unwrap_or(text);
        let points = digits.iter().filter(|&&byte| byte == b'.').count();
        !digits.is_empty() && points <= 1 && digits.iter().all(|b| b.is_ascii_digit() || *b == b'.')
    };
    cell.splitn(2, |byte| byte.eq_ignore_ascii_case(&b'e')).all(signed)
}

/// The first cell that is no number, if most are. Such a line is a damaged header or row, and must
/// not be passed over.
pub fn flaw(line: &[u8]) -> Option<&[u8]> {
    let line = without_comment(line);
    let others = || cells(line).filter(|cell| !is_number(cell));
    others().next().filter(|_| 2 * others().count() < cells(line).count() && !is_prose(line))
}

/// Whether a title holds the numbers of a row, or else has as many cells as the first row, is not
/// prose, and has something of a row's look.
pub fn could_be_row(title: &[u8], row: &[u8]) -> bool {
    let (title, row) = (without_comment(title), without_comment(row));
    let is_entry = |cell: &[u8]| matches!(cell, [b'0'..=b'9' | b'-', ..]) || cell.contains(&b'^');
    let bracketed = [title, row].iter().all(|line| line.trim_ascii().starts_with(b"["));
    holds_a_row(title, row)
        || cells(title).count() == cells(row).count()
            && !is_prose(title)
            && (bracketed || cells(title).any(is_entry))
}

/// Whether, whatever its words, a title has the numbers of a long row but for one, or ends with
/// those of a short one. A year is too long to be taken for a neighbour of small entries.
fn holds_a_row(title: &[u8], row: &[u8]) -> bool {
    let (title, width): (Vec<_>, _) = (cells(title).collect(), cells(row).count());
    let longest = cells(row).map(<[u8]>::len).max().unwrap_or(0);
    let numbers = title.iter().filter(|cell| is_number(cell)).count();
    let last = title.iter().rev().take_while(|cell| is_number(cell) && cell.len() <= longest + 1);
    width >= 2 && last.count() >= width
        || width >= 4 && numbers + 1 >= width && 2 * numbers > title.len()
}

/// Whether blanks part the words, and one is too long to be `NaN` or the like.
fn is_prose(line: &[u8]) -> bool {
    let is_word = |cell: &[u8]| {
        let long = cell.len() > 4 && cell[..4].iter().all(u8::is_ascii_alphabetic);
        long && !cell.eq_ignore_ascii_case(b"infinity")
    };
    cells(line).next().is_some_and(|first| !is_number(first))
        && cells(line).any(is_word)
        && line.contains(&b' ')
        && !line.contains(&b'\t')
}
