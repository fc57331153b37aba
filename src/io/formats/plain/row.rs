//! One row of integers.

use crate::Result;
use crate::error::{ensure, error};
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{is_comment, is_error_cell, quote};

pub fn in_cell(byte: u8) -> bool {
    !matches!(byte, b' ' | b'\t' | b',' | b';' | b'\n' | b'#' | b'[' | b']')
}

/// A cell without its quotes.
pub fn unquote(cell: &[u8]) -> &[u8] {
    match cell {
        [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] => inner,
        _ => cell,
    }
}

/// Reads rows, and watches for empty cells, which would shift the entries after them.
#[derive(Default)]
pub struct Rows {
    /// The empty cells before the first entry of the first row.
    indent: Option<u64>,
    /// The open brackets. Within one, a row goes on over the end of a line.
    depth: u64,
}

/// What stands between two entries.
#[derive(Default)]
struct Gap {
    commas: u64,
    semicolons: u64,
    tabs: u64,
    /// The line ends.
    lines: u64,
    closes: bool,
}

impl Gap {
    /// The separator, and how often it occurs.
    fn separator(&self) -> (&'static str, u64) {
        match (self.commas, self.semicolons) {
            (0, 0) => ("blanks", self.tabs),
            (0, count) => ("semicolons", count),
            (count, more) => ("commas", count + more),
        }
    }
}

impl Rows {
    /// Passes lines without entries. Returns `None` at the end, or else whether there were any.
    pub fn next(&mut self, scanner: &mut Scanner<'_>) -> Result<Option<bool>> {
        let mut apart = false;
        loop {
            let gap = self.gap(scanner, false)?;
            scanner.mark();
            if scanner.peek().is_none() {
                ensure!(self.depth == 0, Parse, "truncated data: a bracket is still open");
                return Ok(None);
            } else if gap.lines > 0 {
                apart = true;
            } else {
                let empty = if self.depth > 0 { 0 } else { gap.separator().1 };
                let aligned = *self.indent.get_or_insert(empty) == empty;
                ensure!(aligned, Parse, "an empty cell starts this row or the first; write 0");
                return Ok(Some(apart));
            }
        }
    }

    /// Calls `entry` with each cell of the row that [`next`](Self::next) has found, and counts them.
    pub fn read(
        &mut self,
        scanner: &mut Scanner<'_>,
        mut entry: impl FnMut(&[u8]) -> Result<()>,
    ) -> Result<u64> {
        let (mut count, mut first) = (0, None);
        loop {
            entry(unquote(scanner.token(in_cell)))?;
            count += 1;
            let gap = self.gap(scanner, true)?;
            if gap.closes || (gap.lines > 0 && self.depth == 0) || scanner.peek().is_none() {
                return Ok(count);
            }
            let (separator, repeats) = gap.separator();
            let first = *first.get_or_insert(separator);
            scanner.mark();
            ensure!(repeats <= 1, Parse, "an empty cell comes before this entry; write 0");
            ensure!(
                separator == first,
                Parse,
                "this row mixes {first} and {separator}, so its entries are ambiguous; put each \
                 row on its own line, with one kind of separator"
            );
        }
    }

    /// Passes all up to the next entry, or to the end of a line that ends a row.
    #[inline]
    fn gap(&mut self, scanner: &mut Scanner<'_>, in_row: bool) -> Result<Gap> {
        let mut gap = Gap::default();
        while let Some(byte) = scanner.peek() {
            match byte {
                b' ' => {}
                b'\t' => gap.tabs += 1,
                b',' => gap.commas += 1,
                b';' => gap.semicolons += 1,
                b'\n' => gap.lines += 1,
                b'[' => {
                    ensure!(!in_row || gap.closes, Parse, "a bracket opens within a row");
                    self.depth += 1;
                }
                b']' => {
                    ensure!(self.depth > 0, Parse, "a bracket closes that is not open");
                    (self.depth, gap.closes) = (self.depth - 1, true);
                }
                b'#' if is_error_cell(scanner.ahead(8)) => {
                    let cell = scanner.token(|byte| byte == b'#' || in_cell(byte));
                    return Err(error!(Parse, "expected an integer, found {}", quote(cell)));
                }
                b'#' | b'%' | b'/' | b'`' if is_comment(scanner.ahead(2)) => {
                    scanner.skip_to_line_end();
                    continue;
                }
                _ => break,
            }
            scanner.advance(1);
            if byte == b'\n' && (!in_row || gap.closes || self.depth == 0) {
                break;
            }
        }
        Ok(gap)
    }
}
