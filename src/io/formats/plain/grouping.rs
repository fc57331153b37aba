//! Which rows make up one matrix.

use super::cell::unseparated;
use crate::Result;
use crate::error::error;
use crate::io::place::Place;
use crate::io::read::context::push;
use crate::io::read::script::{Grid, Integers, Kind, Parser, Survey, Value, join};

/// Consecutive rows of one length.
#[derive(Clone, Copy)]
pub struct Run {
    pub place: Place,
    /// The number of the first entry.
    pub start: u64,
    pub rows: u64,
    pub cols: u64,
    /// Whether a blank line comes before it.
    pub is_apart: bool,
}

/// Appends rows, to the last run if they continue it.
pub fn extend(runs: &mut Vec<Run>, run: Run) -> Result<()> {
    match runs.last_mut() {
        Some(last) if last.cols == run.cols && !run.is_apart => last.rows += run.rows,
        _ => push(runs, run)?,
    }
    Ok(())
}

impl Parser<'_, '_> {
    /// Blank lines part matrices if all the parts are square, and either larger than 1x1 or under
    /// a caption that announces generators. Otherwise they mean nothing.
    pub(super) fn parted(&mut self, runs: &[Run]) -> Result<Vec<Run>> {
        let least = if self.symbols.announced.is_some() { 1 } else { 2 };
        let is_square = |run: &Run| run.rows == run.cols && run.rows >= least;
        match runs.iter().all(is_square) && runs.iter().skip(1).all(|run| run.is_apart) {
            true => Ok(runs.to_vec()),
            false => Ok(vec![self.joined(runs)?]),
        }
    }

    /// All the rows as one matrix. There must be some.
    pub(super) fn joined(&mut self, runs: &[Run]) -> Result<Run> {
        let cols = runs[0].cols;
        let Some(odd) = runs.iter().find(|run| run.cols != cols) else {
            return Ok(Run { rows: runs.iter().map(|run| run.rows).sum(), ..runs[0] });
        };
        self.scanner.blame(odd.place);
        let fault = if odd.cols < cols { "a short row" } else { "surplus entries" };
        Err(error!(
            Unsupported,
            "{fault}: this row has {} entries, but those above have {cols}", odd.cols
        ))
    }

    /// The matrix of a run. Among elements that are written with a generator, an integer is in
    /// doubt unless it lies in the prime field.
    pub(super) fn printed_matrix(&mut self, run: Run, survey: Survey) -> Result<Value> {
        self.scanner.blame(run.place);
        let q = self.context.wanted.as_ref().map_or(u64::MAX, |field| field.order());
        if run.cols == 1 && survey.largest >= q.max(10) && !survey.negative && self.is_printed {
            return Err(unseparated(survey.largest.to_string().as_bytes()));
        }
        let mut grid = Grid::written(run.start, run.rows, run.cols, survey, Integers::Labels)?;
        grid.field = join(grid.field, self.symbols.announced)?;
        if grid.field.is_some() || self.symbols.displayed.is_some() {
            grid.integers = Integers::Ambiguous;
        }
        self.add(Kind::Grid(grid), run.place)
    }
}
