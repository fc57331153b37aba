//! One entry of a row, and what stands between two.

use crate::error::{ensure, error};
use crate::io::read::lines::{in_cell, is_number};
use crate::io::read::script::{
    LOOKAHEAD, Language, Parser, Row, Scalar, Survey, Value, truth_value,
};
use crate::io::read::text::{is_comment, is_error_cell, quote, split_while};
use crate::{Error, Result};

/// The separators between two entries of a line.
#[derive(Default)]
pub struct Gap {
    pub commas: u64,
    pub semicolons: u64,
    pub tabs: u64,
}

impl Parser<'_, '_> {
    /// Passes separators and a comment, up to an entry, a bracket or the end of the line.
    pub(super) fn gap(&mut self) -> Result<Gap> {
        let mut gap = Gap::default();
        while let Some(byte) = self.scanner.peek() {
            match byte {
                b' ' => {}
                b'\t' => gap.tabs += 1,
                b',' => gap.commas += 1,
                b';' => gap.semicolons += 1,
                b'#' if is_error_cell(self.ahead(8)) => {
                    let cell = self.scanner.token(|byte| byte == b'#' || in_cell(byte));
                    return Err(error!(Unsupported, "expected an integer, found {}", quote(cell)));
                }
                // A comment over several lines must not show the rows that it hides.
                b'%' | b'#' | b'/' | b'`'
                    if is_comment(self.ahead(2)) || self.ahead(2) == b"/*" =>
                {
                    self.skip_blanks(false)?;
                    ensure!(!self.at_magma_count(), Unsupported, "{}", self.expected("an entry"));
                    continue;
                }
                _ => break,
            }
            self.scanner.advance(1);
        }
        Ok(gap)
    }

    /// Takes the entry that starts here, which may be quoted.
    pub(super) fn cell(&mut self, in_brackets: bool, survey: &mut Survey) -> Result<()> {
        let (place, start) = (self.here(), self.entry_start());
        let mark = self.scanner.peek().filter(|byte| b"\"'".contains(byte));
        self.scanner.advance(usize::from(mark.is_some()));
        self.row = Some(Row { depth: self.depth, wraps: in_brackets });
        let entry = self.entry(in_brackets);
        self.row = None;
        let entry = entry?;
        let is_closed = mark.is_none_or(|mark| self.scanner.eat(mark));
        let is_comment = self.language() == Language::Matlab && self.scanner.peek() == Some(b'%');
        if !is_closed || self.scanner.peek().is_some_and(in_cell) && !is_comment {
            return Err(self.expected("the end of the entry"));
        }
        self.scanner.blame(place);
        self.learn_entry(entry, start, survey)
    }

    fn entry(&mut self, in_brackets: bool) -> Result<Scalar> {
        let start = self.scanner.offset();
        let text =
            split_while(self.ahead(LOOKAHEAD), |byte| in_cell(byte) && !b"\"'".contains(&byte))
                .0
                .to_vec();
        match text[..] {
            // GAP displays zero so.
            [b'.'] => {
                self.scanner.advance(1);
                return Ok(Scalar::DOT);
            }
            [b'0', b'0'..=b'9', ..] => return Err(unseparated(&text)),
            [] | [b'+' | b'-'] | [b'%' | b'/' | b'`', ..] | [b'(', b'*', ..] => {
                return Err(self.expected("an entry"));
            }
            _ if !in_brackets => check_thousands(&text)?,
            _ => {}
        }
        let value = self.expression()?;
        let is_plain = (is_number(&text) || truth_value(&text).is_some())
            && (self.scanner.offset() - start == text.len() as u64 || text.len() == LOOKAHEAD);
        match (self.as_scalar(&value)?, &value) {
            // Without brackets, 1/2 or 1-2 is more likely a date than a calculation.
            (Some(entry), _) if in_brackets || is_plain || entry.is_element() => Ok(entry),
            (None, Value::Name(name)) => Err(self.no_entry(name)),
            _ => match self.heap.fault(&value) {
                Some(fault) => Err(error!(Unsupported, "{}", fault.message)),
                None => Err(error!(Unsupported, "expected an integer, found {}", quote(&text))),
            },
        }
    }
}

/// Fails on `2.000`, in which some countries see a separator of thousands.
fn check_thousands(text: &[u8]) -> Result<()> {
    let whole = text.strip_suffix(b".000").map(|whole| whole.strip_prefix(b"-").unwrap_or(whole));
    let Some(whole @ [b'1'..=b'9', ..]) = whole.filter(|whole| whole.len() <= 3) else {
        return Ok(());
    };
    let whole = whole.escape_ascii();
    Err(error!(Unsupported, "{} may mean {whole} or {whole}000", quote(text)))
}

pub fn unseparated(cell: &[u8]) -> Error {
    let cure = "separate the entries, or put a MeatAxe header above them";
    error!(Unsupported, "{} may be one entry or several; {cure}", quote(cell))
}
