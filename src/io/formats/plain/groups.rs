//! What rows in brackets mean.
//!
//! An innermost pair of brackets is called a group here. It is one row, which may be wrapped over
//! several lines, or else a whole matrix of MATLAB with a row to each line.

use super::grouping::{Run, extend};
use crate::Result;
use crate::error::{ensure, error};
use crate::io::read::context::push;
use crate::io::read::script::{Grid, Kind, Language, Parser, Source, Survey, Value};

/// What stands between two groups.
#[derive(Clone, Copy, Default)]
pub struct Between {
    pub line_ends: u64,
    pub has_comma: bool,
    /// Whether an outer bracket closes.
    pub closes: bool,
}

pub struct Group {
    /// The entries as one row.
    pub row: Run,
    pub before: Between,
    pub depth: usize,
    /// The entries by lines, or by what semicolons part.
    pub lines: Vec<Run>,
    pub has_semicolons: bool,
    pub has_commas: bool,
    /// Whether the first line is long enough to have been wrapped, and whether a comma ends it.
    pub is_long: bool,
    pub is_open: bool,
}

impl Parser<'_, '_> {
    /// Whether the groups are whole matrices, and not rows. Fails where either could be meant.
    fn are_matrices(&mut self, groups: &[Group]) -> Result<bool> {
        let first = &groups[0];
        let has_lines = |group: &Group| group.lines.len() > 1 || group.lines[0].rows > 1;
        let is_even = groups.iter().all(|group| group.lines.len() == 1);
        let is_square = is_even && first.lines[0].rows == first.lines[0].cols;
        let is_list = groups.len() > 1;
        let verdict = match first.depth {
            1 if groups.iter().any(|group| group.has_semicolons && has_lines(group)) => Some(true),
            _ if groups.iter().any(|group| group.has_semicolons && has_lines(group)) => None,
            _ if !groups.iter().all(has_lines) => Some(false),
            1 if !is_even => Some(!(is_list || first.is_long && first.is_open)),
            1 if first.is_open && (first.is_long || first.lines[0].cols == 1) => None,
            1 if !first.is_long || !is_list || is_square => Some(true),
            1 => (!groups[1].row.is_apart).then_some(false),
            _ => (first.is_long || !is_even).then_some(false),
        };
        self.scanner.blame(first.row.place);
        verdict.ok_or_else(|| {
            error!(
                Unsupported,
                "these brackets may hold one wrapped row or several rows; put each row in its own \
                 brackets, or part the rows by semicolons within one pair"
            )
        })
    }

    pub fn matrices_of(
        &mut self,
        groups: &[Group],
        survey: Survey,
        stand_alone: bool,
    ) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        if self.are_matrices(groups)? {
            for group in groups {
                let run = self.joined(&group.lines)?;
                push(&mut values, self.printed_matrix(run, survey)?)?;
            }
            return Ok(values);
        }
        if let Some(odd) = groups.iter().find(|group| {
            group.has_commas != groups[0].has_commas && group.row.cols.min(groups[0].row.cols) > 1
        }) {
            self.scanner.blame(odd.row.place);
            return Err(error!(
                Unsupported,
                "of this row and the first, only one has commas; the other may be no row"
            ));
        }
        let is_beside = |group: &Group| group.before.line_ends == 0;
        if groups[1..].iter().any(is_beside)
            && self.language() == Language::Matlab
            && !self.is_printed
        {
            self.scanner.blame(groups[0].row.place);
            return Err(error!(
                Unsupported,
                "MATLAB would join these brackets to one row; part the rows by semicolons"
            ));
        }
        let has_columns = groups[1..]
            .iter()
            .any(|group| is_beside(group) && !group.before.has_comma && !group.before.closes)
            && !groups[1..].iter().all(is_beside);
        // A comma after every row parts rows, and otherwise matrices.
        let lists_rows =
            groups[1..].iter().all(|group| group.before.has_comma && !group.row.is_apart);
        let continues = |_: &Group, next: &Group| {
            let Between { has_comma, closes, .. } = next.before;
            !closes && (!has_comma || lists_rows || has_columns && is_beside(next))
        };
        let is_list = groups.chunk_by(continues).nth(1).is_some();
        for part in groups.chunk_by(continues) {
            if has_columns && part[1..].iter().any(is_beside) {
                values.append(&mut self.side_by_side(part, survey)?);
                continue;
            }
            let mut runs = Vec::new();
            part.iter().try_for_each(|group| extend(&mut runs, group.row))?;
            for run in if is_list || groups[0].depth > 1 && self.symbols.announced.is_none() {
                vec![self.joined(&runs)?]
            } else {
                self.parted(&runs)?
            } {
                push(&mut values, self.printed_matrix(run, survey)?)?;
            }
        }
        // One row with commas is a list like any other, unless it is all that the text shows.
        if let ([group], [Value::Node(id)], true) =
            (groups, &values[..], self.in_session || !stand_alone)
            && let Kind::Grid(grid) = &mut self.heap.nodes[*id].kind
        {
            grid.is_flat = group.has_commas && group.depth == 1;
            self.heap.nodes[*id].has_data = !group.has_commas || group.depth > 1;
        }
        Ok(values)
    }

    /// Matrices as Sage prints a list of them: next to one another, with commas in the last line.
    fn side_by_side(&mut self, groups: &[Group], survey: Survey) -> Result<Vec<Value>> {
        let lines: Vec<_> = groups.chunk_by(|_, next| next.before.line_ends == 0).collect();
        let widths = |line: &[Group]| line.iter().map(|group| group.row.cols).collect::<Vec<_>>();
        for (line, number) in lines.iter().zip(1..) {
            let is_regular =
                line[1..].iter().all(|group| group.before.has_comma == (number == lines.len()));
            self.scanner.blame(line[0].row.place);
            ensure!(
                is_regular && widths(line) == widths(lines[0]),
                Unsupported,
                "matrices side by side must have as many rows, and commas in the last; print them one by one"
            );
        }
        let run =
            Run { rows: lines.len() as u64, cols: widths(lines[0]).iter().sum(), ..groups[0].row };
        let whole = self.printed_matrix(run, survey)?;
        let (Some(grid), Some(id)) = (self.heap.grid(&whole).cloned(), whole.id()) else {
            return Ok(Vec::new());
        };
        let part = |group: &Group| {
            let source = Source::Columns(id, group.row.start - run.start);
            self.add(
                Kind::Grid(Grid { cols: group.row.cols, source, ..grid.clone() }),
                group.row.place,
            )
        };
        lines[0].iter().map(part).collect()
    }
}
