//! Bodies with one character per entry.
//!
//! A row must start a line, so that a short or a long row is found where it is, unless the text
//! plainly flows on regardless of rows.

use crate::error::{ensure, error};
use crate::io::place::Place;
use crate::io::read::builder::Builder;
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{is_blank, is_comment, out_of_range, quote};
use crate::io::write::sink::LINE;
use crate::kernel::labels::leading_digits;
use crate::{Field, Gf, Result};

/// A blank within a row is a zero to the C MeatAxe and to Meataxe64, and nothing to AtlasRep.
///
/// The first line with such a blank decides: blanks are zeros if that gives the line exactly its
/// full length. The readings differ in the number of entries, so a wrong choice ends in an error.
#[derive(Clone, Copy, PartialEq)]
pub enum Blanks {
    Undecided,
    Zeros,
    Nothing,
}

pub fn read(scanner: &mut Scanner<'_>, builder: &mut Builder, mut blanks: Blanks) -> Result<()> {
    let bound = builder.field.order().min(10) as u8;
    let mut flows = false;
    while !builder.is_full() {
        let (row, col) = (builder.row, builder.col);
        // The usual line is nothing but digits.
        let text = scanner.ahead(LINE + 1);
        let len = leading_digits(&text[..text.len().min(builder.room())], bound);
        let ends = text.get(len) == Some(&b'\n');
        if ends || len > LINE {
            builder.push_digits(&text[..len])?;
            scanner.advance(len + usize::from(ends));
            if ends {
                continue;
            }
        }
        let fresh = (builder.row, builder.col) == (row, col);
        if fresh {
            scanner.mark();
            if scanner.peek().is_none() {
                return Err(builder.truncated());
            }
        }
        if blanks == Blanks::Undecided && fresh {
            blanks = decide(scanner.ahead(2 * LINE), builder.cols - col);
        }
        rest_of_row(scanner, builder, row, fresh && blanks == Blanks::Zeros)?;
        if builder.row > row {
            flows = flows || flows_on(scanner, builder);
            match flows && !builder.is_full() {
                true => blanks = Blanks::Nothing,
                false => end_of_row(scanner, builder)?,
            }
        }
    }
    Ok(())
}

fn decide(text: &[u8], missing: usize) -> Blanks {
    let line = text.split(|&byte| byte == b'\n' || byte == b'#').next().unwrap_or(text);
    let (line, full) = (line.trim_ascii_end(), missing.min(LINE));
    let entries = &line[..line.len().min(full)];
    let spaced = full == LINE && !line.windows(2).any(|pair| !pair.contains(&b' '));
    match entries.contains(&b' ') {
        false => Blanks::Undecided,
        true if line.len() == full && !spaced && !line.contains(&b'-') => Blanks::Zeros,
        true => Blanks::Nothing,
    }
}

/// Reads what the line holds of `row`. If that is not all, passes the end of the line.
fn rest_of_row(
    scanner: &mut Scanner<'_>,
    builder: &mut Builder,
    row: usize,
    zeros: bool,
) -> Result<()> {
    let bound = builder.field.order().min(10) as u8;
    let text = scanner.ahead(LINE);
    let line = text.split(|&byte| byte == b'\n').next().unwrap_or(text).trim_ascii();
    // Blanks past the full length of a line, and on a line without entries, are padding.
    let zeros = zeros && !line.is_empty() && !is_comment(line);
    let zeros_end = scanner.offset() + if zeros { LINE as u64 } else { 0 };
    while builder.row == row {
        let text = scanner.ahead(1);
        let len = leading_digits(&text[..text.len().min(builder.room())], bound);
        if len > 0 {
            builder.push_digits(&text[..len])?;
            scanner.advance(len);
        } else if scanner.offset() < zeros_end && scanner.eat(b' ') {
            builder.push(0)?;
        } else if matches!(scanner.skip_blanks(), None | Some(b'\n')) {
            scanner.eat(b'\n');
            return Ok(());
        } else {
            scanner.mark();
            let negative = scanner.eat(b'-');
            let character = scanner.peek().unwrap_or(b'\n');
            builder.push(label(character, negative, &builder.field)?)?;
            scanner.advance(1);
        }
    }
    Ok(())
}

/// Whether the entries after the end of a row just fill the line, or the first line has two rows.
fn flows_on(scanner: &mut Scanner<'_>, builder: &Builder) -> bool {
    scanner.mark();
    let Place::Text { column, .. } = scanner.place() else { return false };
    let text = scanner.ahead(2 * LINE);
    let rest = text[..text.len().min(2 * LINE)].split(|&byte| byte == b'\n').next();
    let rest = rest.unwrap_or_default().trim_ascii_end();
    let digits = rest.iter().filter(|byte| byte.is_ascii_digit()).count();
    let width = column as usize - 1 + rest.len();
    let full = width == LINE || (width == LINE - 1 && rest.contains(&b' '));
    rest.iter().all(|&byte| byte.is_ascii_digit() || is_blank(byte))
        && digits > 0
        && (full
            || (builder.row == 1
                && column > builder.cols as u64
                && digits >= builder.cols.min(LINE)))
}

/// Meataxe64's own files have notes after their rows. What could be entries is no note.
fn end_of_row(scanner: &mut Scanner<'_>, builder: &Builder) -> Result<()> {
    let apart = scanner.peek().is_none_or(is_blank);
    scanner.skip_blanks();
    let rest = scanner.line();
    let is_letter = |&byte: &u8| byte.is_ascii_alphabetic() && builder.field.order() <= 10;
    let is_word = |pair: &[u8]| pair.iter().all(u8::is_ascii_lowercase);
    ensure!(
        rest.is_empty() || (apart && (rest.iter().any(is_letter) || rest.windows(3).any(is_word))),
        Parse,
        "surplus entries: {} follows the {} entries of row {}; this row is too long, or the line \
         before it too short",
        quote(rest),
        builder.cols,
        builder.row
    );
    scanner.skip_to_line_end();
    scanner.eat(b'\n');
    Ok(())
}

/// Over larger fields Meataxe64 counts up from `A`, which is 10, and down from `z`, which is q - 1.
fn label(character: u8, negative: bool, field: &Gf) -> Result<u64> {
    let q = field.order();
    let label = match character {
        b'0'..=b'9' => Some(u64::from(character - b'0')),
        b'A'..=b'Z' if q > 9 => Some(u64::from(character - b'A') + 10),
        b'a'..=b'z' if q > 9 => q.checked_sub(u64::from(b'z' - character) + 1),
        _ => return Err(error!(Parse, "expected a digit, found {}", quote(&[character]))),
    };
    match (label, negative) {
        (Some(label), false) if label < q => Ok(label),
        (Some(label), true) if label < field.characteristic() => Ok(field.neg(&label)),
        _ => {
            let sign = if negative { "-" } else { "" };
            Err(out_of_range(&format!("{sign}{}", char::from(character)), field))
        }
    }
}
