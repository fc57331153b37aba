//! What stands above and before the entries of a table: its size, and the names of columns and rows.

use super::grouping::{Run, extend};
use crate::Result;
use crate::error::{ensure, error};
use crate::io::read::context::FORMAT_OPTION;
use crate::io::read::lines::{
    WINDOW, cells, in_cell, starts_with_label, unquote, width, without_comment,
};
use crate::io::read::script::{Parser, is_generator_name};
use crate::io::read::text::{find, first_line, natural, quote, split_while};

/// What the first cell of each row is.
#[derive(Clone, Copy, PartialEq)]
pub enum FirstCell {
    Entry,
    /// A name, as the head of its column shows.
    Name,
    /// Likely a name. If it is a number, it must count the rows.
    Counter,
}

/// The numbers of a line that consists of natural numbers without signs.
pub fn naturals(line: &[u8]) -> Option<Vec<u64>> {
    let number = |cell: &[u8]| natural(cell, "").ok().filter(|_| cell[0] != b'+');
    cells(without_comment(line)).map(number).collect()
}

/// Whether the numbers count on from 0 or 1, as those do that head the columns of a data frame.
fn counts(numbers: &[u64]) -> bool {
    matches!(numbers, [0 | 1, ..])
        && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

/// Whether a first row could as well be a header of the rows below it, over a field of size `q`:
/// their size, with or without that of the field; that of a MeatAxe mode that is not known; or the
/// numbers of the columns. `is_reduced` says that all entries below are less than `q`.
pub fn may_be_header(first: &[u64], below: u64, q: u64, is_reduced: bool) -> bool {
    let cols = first.len() as u64;
    let is_size = match *first {
        [rows, 2] => rows == below,
        [a, b, c] => [(a, b, c), (b, a, c), (b, c, a)].contains(&(below, 3, q)),
        [mode, _, rows, 4] => rows == below && (mode == 8 || mode >= q && is_reduced),
        _ => false,
    };
    let are_heads =
        cols >= 3 && first[0] == 0 && counts(first) && (below == cols || cols > q && is_reduced);
    is_size && (below >= 2 || below == 1 && cols == 4 && first[0] == 8) || below >= 1 && are_heads
}

fn starts_empty(line: &[u8]) -> bool {
    matches!(line, [b',' | b';' | b'\t', ..] | [b'"', b'"', ..])
}

/// Whether there are several heads, and they run through the alphabet, or are numbered as `V1 V2 V3` are.
fn are_serial(heads: &[&[u8]]) -> bool {
    let (stems, numbers): (Vec<_>, Vec<_>) =
        heads.iter().map(|head| split_while(head, |byte| !byte.is_ascii_digit())).unzip();
    let numbers: Option<Vec<_>> = numbers.iter().map(|number| natural(number, "").ok()).collect();
    heads.len() >= 2
        && (heads
            .windows(2)
            .all(|pair| matches!(pair, [[a], [b]] if a.is_ascii_alphabetic() && a + 1 == *b))
            || stems.iter().all(|stem| *stem == stems[0])
                && numbers.is_some_and(|numbers| counts(&numbers)))
}

impl Parser<'_, '_> {
    /// Judges the first cells by the title above the rows that come next, and by the first rows.
    /// Passes a line that numbers the columns beside the names of the rows.
    pub(super) fn first_cell(&mut self, title: &[u8]) -> Result<FirstCell> {
        let text = self.ahead(WINDOW).to_vec();
        let row = first_line(&text);
        let second = first_line(text.get(row.len() + 1..).unwrap_or_default());
        let (row, second) = (without_comment(row), without_comment(second));
        let (width, is_quoted) = (width(row), |cell: &[u8]| cell != unquote(cell));
        if starts_with_label(row) {
            return Ok(FirstCell::Name);
        }
        if let Some(numbers) = naturals(row).filter(|numbers| counts(numbers)) {
            let is_indented =
                numbers.len() >= 2 && row.starts_with(b"  ") && second.starts_with(b"0 ");
            let is_wider =
                cells(second).count() == width + 1 || row.len() + second.len() + 1 >= WINDOW;
            if is_wider && (starts_empty(row) && !starts_empty(second) || is_indented) {
                self.scanner.skip_to_line_end();
                self.scanner.eat(b'\n');
                return Ok(if is_indented { FirstCell::Counter } else { FirstCell::Name });
            }
        }
        let heads: Vec<_> = cells(without_comment(title)).collect();
        let mut raw = row.split(|&byte| !in_cell(byte)).filter(|cell| !cell.is_empty());
        let (first, next) = (raw.next().unwrap_or_default(), raw.next());
        let has_corner = starts_empty(title)
            && !starts_empty(row)
            && (title[0] != b'\t' || !title.contains(&b' '));
        let is_index = |head: &[u8]| {
            ["id", "index", "name", "label"]
                .iter()
                .any(|word| head.eq_ignore_ascii_case(word.as_bytes()))
        };
        Ok(match &heads[..] {
            _ if has_corner => FirstCell::Name,
            _ if width == heads.len() + 1
                && is_quoted(first)
                && title.trim_ascii().starts_with(b"\"") =>
            {
                FirstCell::Name
            }
            _ if width == heads.len() + 1 && are_serial(&heads) => FirstCell::Counter,
            [head, rest @ ..]
                if width == heads.len()
                    && width > 1
                    && (is_index(head)
                        || are_serial(rest) && !are_serial(&heads) && !title.contains(&b' ')) =>
            {
                FirstCell::Counter
            }
            _ if is_quoted(first)
                && next.is_some_and(|next| !is_quoted(next))
                && !title.is_empty()
                && width == heads.len() =>
            {
                FirstCell::Counter
            }
            _ if is_quoted(first)
                && next.is_some_and(|next| !is_quoted(next))
                && natural(unquote(first), "").is_ok() =>
            {
                FirstCell::Counter
            }
            _ => FirstCell::Entry,
        })
    }

    /// Fails if the title heads columns that are not those of the matrix below it, which has `cols`.
    pub(super) fn check_heads(
        &mut self,
        title: &[u8],
        first_cell: FirstCell,
        cols: u64,
    ) -> Result<()> {
        let title = without_comment(title);
        let heads: Vec<_> = cells(title).collect();
        let is_among = |head: &[u8], words: &str| {
            words.split(' ').any(|word| head.eq_ignore_ascii_case(word.as_bytes()))
        };
        ensure!(
            !matches!(heads[..], [i, j, ..] if cols <= 3 && is_among(i, "i row") && is_among(j, "j col column")),
            Unsupported,
            "these lines seem to list the places of entries; put a Matrix Market header above them"
        );
        let has_blank_head = find(title.get(1..).unwrap_or_default(), "\"\"").is_some();
        let names_columns =
            has_blank_head || are_serial(&heads) && title.iter().any(|byte| b",;\t".contains(byte));
        let spare = u64::from(first_cell == FirstCell::Counter);
        ensure!(
            !names_columns
                || !has_blank_head && (cols..=cols + spare).contains(&(heads.len() as u64)),
            Unsupported,
            "the line above names {} columns, but these rows have {cols} entries",
            heads.len()
        );
        Ok(())
    }

    /// Fails if a title of letters could be a row of elements. If commas or tabs part them, they
    /// head the columns, unless such a letter turns up among the entries.
    pub fn check_letters(&mut self, title: &[u8], row: &[u8]) -> Result<()> {
        let heads: Vec<_> = cells(without_comment(title)).collect();
        let has_symbols = self.context.wanted.as_ref().is_some_and(|field| field.degree() > 1);
        let are_letters = match heads[..] {
            [head] => is_generator_name(head),
            _ => heads.iter().all(|head| head.len() == 1 || is_generator_name(head)),
        };
        let is_doubtful = has_symbols && are_letters && heads.len() == width(without_comment(row));
        self.symbols.are_in_doubt = is_doubtful;
        ensure!(
            !is_doubtful || title.iter().any(|byte| b",;\t".contains(byte)),
            Unsupported,
            "{} may be a title or a row; if a title, put # before it",
            quote(title)
        );
        Ok(())
    }

    /// Passes the name of a row. `count` is the number that the row before it had for a name.
    pub(super) fn row_name(&mut self, kind: FirstCell, count: &mut Option<u64>) -> Result<()> {
        let name = match self.scanner.peek() {
            Some(b'"') => self.string()?.as_bytes().to_vec(),
            Some(b'[') => {
                let label = self.scanner.token(|byte| byte != b']' && byte != b'\n').to_vec();
                self.scanner.eat(b']');
                label
            }
            _ => self.scanner.token(in_cell).to_vec(),
        };
        let Some(number) = natural(&name, "").ok().filter(|_| kind == FirstCell::Counter) else {
            return Ok(());
        };
        ensure!(
            count.replace(number).map_or(number <= 1, |last| last.checked_add(1) == Some(number)),
            Unsupported,
            "the first column may hold entries or the names of the rows; remove the names, or the \
             line that heads the columns"
        );
        Ok(())
    }

    /// The matrices, if each run of rows comes after a line with its size. `sizes` has the numbers
    /// of the lines that could be one, by the numbers of their first entries.
    pub(super) fn sized(
        &mut self,
        runs: &[Run],
        sizes: &[(u64, Vec<u64>)],
    ) -> Result<Option<Vec<Run>>> {
        let mut bands = Vec::new();
        runs.iter().try_for_each(|&run| extend(&mut bands, Run { is_apart: false, ..run }))?;
        let matrix = |pair: &[Run]| {
            let [line, body] = *pair else { return None };
            let size = sizes
                .binary_search_by_key(&line.start, |size| size.0)
                .ok()
                .filter(|_| line.rows == 1)?;
            let (rows, cols) = (*sizes[size].1.first()?, *sizes[size].1.last()?);
            let is_flat =
                body.rows == 1 && line.cols == 2 && rows.checked_mul(cols) == Some(body.cols);
            ((body.rows, body.cols) == (rows, cols) || is_flat).then_some(Run {
                rows,
                cols,
                ..body
            })
        };
        Ok(bands.chunks(2).map(matrix).collect())
    }

    /// Deals with a first row that could be a header, and returns the rows without it if it is one.
    /// `largest` is the largest integer below it.
    pub(super) fn without_header(&mut self, run: Run, first: &[u64], largest: u64) -> Result<Run> {
        let q = self.context.wanted.as_ref().map_or(u64::MAX, |field| field.order());
        if self.dialect.given.is_some() || !may_be_header(first, run.rows - 1, q, largest < q) {
            return Ok(run);
        }
        if matches!(*first, [rows, 2] if rows >= q && largest < q) {
            return Ok(Run { start: run.start + 2, rows: run.rows - 1, ..run });
        }
        self.scanner.blame(run.place);
        Err(error!(
            Unsupported,
            "this line may be a row, or a header of the rows below it; if a header, put # before \
             it, and if a row, choose the format plain with {FORMAT_OPTION}"
        ))
    }
}
