//! Rows without brackets, one to a line.

use super::cell::Gap;
use super::grouping::{Run, extend};
use super::header::{FirstCell, naturals};
use crate::Result;
use crate::error::ensure;
use crate::io::Format;
use crate::io::place::Place;
use crate::io::read::context::push;
use crate::io::read::lines::{Line, WINDOW, in_cell};
use crate::io::read::script::{
    Caption, Parser, Prompt, Separator, Survey, Value, is_generator_name,
};
use crate::io::read::text::first_line;

impl Gap {
    /// The separator with its name, and how often it occurs.
    fn separator(&self) -> (u8, &'static str, u64) {
        match (self.commas, self.semicolons, self.tabs) {
            (0, 0, 0) => (b' ', "blanks", 0),
            (0, 0, count) => (b'\t', "blanks", count),
            (0, count, _) => (b';', "semicolons", count),
            (count, more, _) => (b',', "commas", count + more),
        }
    }
}

impl Parser<'_, '_> {
    /// The matrices in the rows that come next, under this title. Also returns the place of the
    /// last row.
    pub fn plain_rows(&mut self, title: &[u8]) -> Result<(Vec<Value>, Place)> {
        let first_cell = self.first_cell(title)?;
        let first =
            naturals(first_line(self.ahead(WINDOW))).filter(|_| first_cell == FirstCell::Entry);
        let (mut runs, mut sizes) = (Vec::<Run>::new(), Vec::new());
        // The first row is surveyed on its own, since it may be a header.
        let (mut top, mut below) = (Survey::default(), Survey::default());
        let (mut indent, mut count, mut is_apart, mut place) = (None, None, false, self.here());
        loop {
            // R starts the next matrix of an array so.
            if is_apart && first_cell == FirstCell::Name && self.ahead(4) == b", , " {
                break;
            }
            let empty_cells = self.gap()?.separator().2;
            if self.scanner.eat(b'\n') {
                is_apart = true;
                continue;
            }
            if runs.last().is_some_and(|run| !self.at_row(first_cell, is_apart, run.cols)) {
                break;
            }
            place = self.here();
            let is_aligned = *indent.get_or_insert(empty_cells) == empty_cells;
            ensure!(is_aligned, Unsupported, "an empty cell starts this row or the first; write 0");
            let start = self.entries.count;
            if first_cell != FirstCell::Entry {
                self.row_name(first_cell, &mut count)?;
                let is_next = self.gap()?.separator().2 <= 1;
                ensure!(
                    is_next,
                    Unsupported,
                    "an empty cell comes after the name of this row; write 0"
                );
            } else if runs.last().is_none_or(|run| run.cols != 2 || run.rows == 1) {
                let line = first_line(self.ahead(32));
                let size = (line.len() < 32)
                    .then(|| naturals(line))
                    .flatten()
                    .filter(|size| size.len() <= 2);
                size.map_or(Ok(()), |size| push(&mut sizes, (start, size)))?;
            }
            self.plain_row(if runs.is_empty() { &mut top } else { &mut below })?;
            extend(
                &mut runs,
                Run { place, start, rows: 1, cols: self.entries.count - start, is_apart },
            )?;
            is_apart = false;
        }
        let mut matrices = match self.sized(&runs, &sizes)? {
            Some(matrices) => matrices,
            None => {
                let first = first.unwrap_or_default();
                // Sizes above several matrices of two columns make none of them square.
                if runs.len() > 1 && runs[0].rows > 1 && first.len() == 2 {
                    self.without_header(runs[0], &first, u64::MAX)?;
                }
                let mut matrices = self.parted(&runs)?;
                matrices[0] = self.without_header(matrices[0], &first, below.largest)?;
                matrices
            }
        };
        self.scanner.blame(matrices[0].place);
        self.check_heads(title, first_cell, matrices[0].cols)?;
        below.add(&top);
        let values =
            matrices.drain(..).map(|run| self.printed_matrix(run, below)).collect::<Result<_>>()?;
        Ok((values, place))
    }

    /// Whether a further row starts here. Right below a row, whatever starts like one is one, so
    /// that a damaged row is refused and does not pass for a title.
    fn at_row(&mut self, first_cell: FirstCell, is_apart: bool, cols: u64) -> bool {
        let line = first_line(self.ahead(256));
        if let [b'0'..=b'9' | b'-' | b'.', ..] = line
            && !is_apart
        {
            return true;
        }
        let cut = line.iter().rposition(|&byte| !in_cell(byte)).filter(|_| line.len() == 256);
        let line = line[..cut.unwrap_or(line.len())].trim_ascii();
        let has_name = first_cell != FirstCell::Entry && !is_apart;
        Line::of(line) == Line::Row
            || cols == 1 && is_generator_name(line)
            || has_name
                && !line.is_empty()
                && Prompt::of(line).is_none()
                && Caption::of(line).is_none()
    }

    /// Takes the entries up to the end of the line, and passes that. It watches for empty cells,
    /// which would shift the entries after them.
    fn plain_row(&mut self, survey: &mut Survey) -> Result<()> {
        let mut first = None;
        loop {
            self.cell(false, survey)?;
            let (separator, name, repeats) = self.gap()?.separator();
            if self.scanner.peek().is_none() || self.scanner.eat(b'\n') {
                self.rows_format.get_or_insert(if first == Some("commas") {
                    Format::Csv
                } else {
                    Format::Plain
                });
                return Ok(());
            }
            let first = *first.get_or_insert(name);
            self.scanner.mark();
            ensure!(repeats <= 1, Unsupported, "an empty cell comes before this entry; write 0");
            ensure!(
                name == first,
                Unsupported,
                "this row mixes {first} and {name}, so its entries are ambiguous; put each row on \
                 its own line with one kind of separator, or put brackets around the matrix"
            );
            self.easy_entries(Separator::Row(separator), survey)?;
        }
    }
}
