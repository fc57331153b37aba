//! What a line of text looks like: a title, a row of entries, code, or the header of a format.
//!
//! Only blank lines, comments and titles are ever passed over. So whatever might be data must come
//! out as rows or as code, whose readers refuse what they do not understand.

use crate::io::formats::meataxe_text::header;
use crate::io::formats::{matrix_market, sms};
use crate::io::read::script::{Caption, Prompt, is_generator_name, truth_value};
use crate::io::read::text::{find, is_blank, is_comment, is_error_cell, split_while};

/// How much of the input a decision looks at.
pub const WINDOW: usize = 64 << 10;

/// The most titles in a row. Comments are not counted.
pub const MAX_TITLES: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    /// Also a comment, or the separators of an empty row.
    Blank,
    Title,
    /// Entries without brackets, or a damaged row of them.
    Row,
    /// Also whatever starts with a bracket or a prompt.
    Code,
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
        let line = without_comment(line).trim_ascii();
        match line {
            _ if line.iter().all(|byte| b",;\" \t".contains(byte)) && line != b"\"\"\"" => {
                Self::Blank
            }
            _ if header::keywords(line).is_some() => Self::Keywords,
            _ if sms::is_header(line) => Self::Sms,
            [b'.', b'.', b'.'] | [b'.', b'.', b'.', b' ', ..] => Self::Row,
            _ if Prompt::of(line).is_some() => Self::Code,
            _ if Caption::of(line).is_some() || is_rule(line) => Self::Title,
            _ if starts_with_label(line) => Self::Row,
            [b'[' | b'(', ..] if is_aside(line) => Self::Title,
            [b'[' | b'(' | b'{' | b']' | b')' | b'}', ..] => Self::Code,
            [b'/', b'*', ..] | [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => Self::Code,
            _ if is_row(line) => Self::Row,
            _ if is_code(line) => Self::Code,
            _ if is_damaged_row(line) || !line.iter().any(|&b| is_letter(b)) => Self::Row,
            _ => Self::Title,
        }
    }
}

pub fn without_comment(line: &[u8]) -> &[u8] {
    let starts = |&i: &usize| {
        is_comment(&line[i..])
            && !is_error_cell(&line[i..])
            && (i == 0 || line[i] == b'#' || is_blank(line[i - 1]))
    };
    &line[..(0..line.len()).find(starts).unwrap_or(line.len())]
}

pub fn in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'@' | b'$')
}

pub fn in_cell(byte: u8) -> bool {
    !matches!(byte, b' ' | b'\t' | b',' | b';' | b'\n' | b'#' | b'[' | b']')
}

/// A `?` stands for a letter outside ASCII.
fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'?'
}

/// A cell without its quotes.
pub fn unquote(cell: &[u8]) -> &[u8] {
    match cell {
        [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] => inner,
        _ => cell,
    }
}

pub fn cells(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| !in_cell(byte)).map(unquote).filter(|cell| !cell.is_empty())
}

/// The number of entries in a row, of which `a + 1` is one.
pub fn width(row: &[u8]) -> usize {
    let operators = cells(row).filter(|cell| matches!(cell, [b'+' | b'-' | b'*'])).count();
    cells(row).count().saturating_sub(2 * operators)
}

/// Also a fraction, which a reader will refuse in its place, and GAP's dot for zero.
pub fn is_number(cell: &[u8]) -> bool {
    let signed = |text: &[u8]| {
        let digits = text.strip_prefix(b"-").or(text.strip_prefix(b"+")).unwrap_or(text);
        let points = digits.iter().filter(|&&byte| byte == b'.').count();
        !digits.is_empty() && points <= 1 && digits.iter().all(|b| b.is_ascii_digit() || *b == b'.')
    };
    cell.splitn(2, |byte| byte.eq_ignore_ascii_case(&b'e')).all(signed)
}

/// The names in the cells that are not numbers. A coefficient before a name is no part of it.
fn names(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    let pieces = cells(line).filter(|cell| !is_number(cell));
    let pieces = pieces.flat_map(|cell| cell.split(|&byte| !in_name(byte) && byte != b'?'));
    pieces.map(|piece| split_while(piece, |b| b.is_ascii_digit()).1).filter(|name| !name.is_empty())
}

/// Whether the line underlines a title or frames a banner.
fn is_rule(line: &[u8]) -> bool {
    line.iter().all(|byte| b"-=_*~+|? ".contains(byte))
        && line.windows(3).any(|run| run[0] != b' ' && run == [run[0]; 3])
}

/// Whether the line starts as R prints a matrix, with `[,1]` or `[1,]`.
pub fn starts_with_label(line: &[u8]) -> bool {
    let (inside, rest) = split_while(line.trim_ascii_start(), |byte| byte != b']');
    let number = match inside {
        [b'[', b',', number @ ..] | [b'[', number @ .., b','] => number,
        _ => return false,
    };
    !number.is_empty() && number.iter().all(u8::is_ascii_digit) && !rest.starts_with(b"],")
}

/// Whether the line starts with words in brackets, such as `[draft]`.
fn is_aside(line: &[u8]) -> bool {
    let (word, rest) = split_while(&line[1..], |byte| byte.is_ascii_alphabetic());
    word.len() >= 3
        && !is_generator_name(word)
        && truth_value(word).is_none()
        && rest.iter().any(|byte| b"])".contains(byte))
        && !rest.iter().any(|byte| b"[({=,^*+".contains(byte))
}

/// Whether programs print this word where they have no number.
fn is_missing(name: &[u8]) -> bool {
    ["nan", "na", "inf", "none", "null"]
        .iter()
        .any(|word| name.eq_ignore_ascii_case(word.as_bytes()))
}

/// Whether the line consists of numbers, operators and at most a few short names.
fn is_row(line: &[u8]) -> bool {
    if (0..line.len()).any(|i| is_error_cell(&line[i..])) {
        return true;
    }
    let in_row = |&byte: &u8| in_name(byte) || b" \t,;\"'+-*^/().?".contains(&byte);
    let mut names: Vec<_> = names(line).collect();
    let count = names.len();
    names.sort_unstable();
    names.dedup();
    let is_known = |name: &&[u8]| {
        is_generator_name(name) || truth_value(name).is_some() || matches!(*name, b"Z" | b"$")
    };
    let tight: Vec<u8> = line.iter().copied().filter(|&byte| !is_blank(byte)).collect();
    let computes = tight.windows(3).any(|three| {
        let is_operand = |byte: u8| in_name(byte) || byte == b'?';
        is_operand(three[0]) && b"+*^".contains(&three[1]) && is_operand(three[2])
    });
    // Names that all differ, and nothing else, are the heads of columns.
    let are_heads = !computes && names.len() == cells(line).count();
    let is_statement = count > 0 && line.ends_with(b";") && !line[..line.len() - 1].contains(&b';');
    line.iter().all(in_row)
        && !is_statement
        && match names[..] {
            [] => true,
            _ if names.iter().all(|name| truth_value(name).is_some() || is_missing(name)) => true,
            _ if names.iter().all(is_known) => !are_heads,
            [_] if count > 1 => true,
            [_] if !line.contains(&b'(') => {
                computes || cells(line).any(|cell| cell.ends_with(b".1")) && cells(line).count() > 1
            }
            _ => computes && names.iter().all(|name| name.len() <= 2) && !line.contains(&b'('),
        }
}

/// Whether the line assigns, calls, or holds a nested list. Prose may have `=` and parentheses.
fn is_code(line: &[u8]) -> bool {
    let tight: Vec<u8> = line.iter().copied().filter(|&byte| !is_blank(byte)).collect();
    let has = |part: &str| find(&tight, part).is_some();
    let (name, rest) = split_while(line, |byte| in_name(byte) || byte == b'.');
    let has_list = tight.windows(2).any(|pair| {
        matches!(pair, [b'[' | b'{', b'[' | b'{' | b'-' | b'(' | b'Z']) || pair == b"(["
    });
    let has_entries = line.split(|byte| b"[{".contains(byte)).skip(1).any(|inside| {
        let inside = split_while(inside, |byte| !b"]}".contains(&byte)).0;
        cells(inside).nth(1).is_some() && cells(inside).any(is_number)
    });
    let goes_on =
        matches!(tight[..], [.., b'(' | b'[' | b'{'] | [.., b')', b';'] | [.., b')', b';', b';']);
    let is_call = || {
        let after = after_parentheses(rest).map(<[u8]>::trim_ascii);
        after.is_none_or(|after| after.first().is_none_or(|byte| b";,.!([{*^+-=".contains(byte)))
    };
    has(":=")
        || has(";") && has("(") && find(&tight, ";") < tight.iter().rposition(|&b| b == b'(')
        || has_list
        || has_entries
        || goes_on
        || !name.is_empty()
            && match (rest, rest.trim_ascii_start()) {
                ([b'(', ..], _) => is_call(),
                ([b'[' | b'{' | b'!' | b'`' | b'<', ..], _) | (_, [b'<', b'-', ..]) => true,
                (_, [b'=', ..] | [b'+' | b'-' | b'*' | b'/' | b'^', b'=', ..]) => true,
                (_, [b',', ..]) => has("="),
                _ => false,
            }
}

/// What follows the parentheses with which the text starts, if they close.
pub fn after_parentheses(text: &[u8]) -> Option<&[u8]> {
    let mut depth = 0;
    let end = text.iter().position(|&byte| {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        depth == 0
    })?;
    Some(&text[end + 1..])
}

/// Whether most cells are numbers. Such a line is a damaged header or row.
fn is_damaged_row(line: &[u8]) -> bool {
    let others = cells(line).filter(|cell| !is_number(cell)).count();
    2 * others < cells(line).count() && !is_prose(line) && !line.contains(&b'(')
}

/// Whether a title holds the numbers of a row, or else has as many cells as the row next to it, is
/// not prose, and has something of a row's look.
pub fn could_be_row(title: &[u8], row: &[u8]) -> bool {
    let (title, row) = (without_comment(title), without_comment(row));
    let is_entry = |cell: &[u8]| {
        matches!(cell, [b'0'..=b'9' | b'-' | b'?' | b'.', ..])
            || cell.iter().any(|b| b"^*+".contains(b))
    };
    let bracketed = [title, row].iter().all(|line| line.trim_ascii().starts_with(b"["));
    holds_a_row(title, row)
        || width(title) == width(row)
            && (bracketed || !is_prose(title) && cells(title).any(is_entry))
}

/// Whether, whatever its words, a title has the numbers of a long row but for one, or ends with
/// those of a short one. A year is too long to be taken for a neighbour of small entries.
fn holds_a_row(title: &[u8], row: &[u8]) -> bool {
    let (title, width): (Vec<_>, _) = (cells(title).collect(), width(row));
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
