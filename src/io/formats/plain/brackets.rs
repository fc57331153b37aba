//! Reading rows in brackets, as Magma, Sage and NumPy print them and as MATLAB writes them, into
//! [groups](super::groups).

use super::LONG_LINE;
use super::grouping::{Run, extend};
use super::groups::{Between, Group};
use crate::Result;
use crate::error::{ensure, error};
use crate::io::Format;
use crate::io::place::Place;
use crate::io::read::context::push;
use crate::io::read::lines::{WINDOW, in_name};
use crate::io::read::script::{Language, MAX_NESTING, Parser, Separator, Survey, Value};
use crate::io::read::text::{first_line, is_comment, split_while};

fn opens_alone(text: &[u8]) -> bool {
    matches!(first_line(text).trim_ascii_end(), [b'(' | b'{' | b'['])
}

/// Whether the text starts with rows in brackets, and not with a list whose items commas part.
/// A single pair of brackets around one line is either, and counts as rows if `takes_flat`.
pub fn starts_rows(text: &[u8], takes_flat: bool) -> bool {
    let (mut depth, mut rest) = (0, text);
    while rest.starts_with(b"[")
        || opens_alone(rest) && rest[1..].trim_ascii_start().starts_with(b"[")
    {
        (depth, rest) = (depth + 1, rest[1..].trim_ascii_start());
    }
    let (mut parentheses, mut last, mut is_after_blank) = (0, b'[', false);
    let (mut has_commas, mut has_lines) = (false, false);
    for (i, &byte) in rest.iter().enumerate().filter(|_| depth > 0) {
        let is_sign = byte == b'-' && !rest[i + 1..].starts_with(b" ");
        let starts_entry = in_name(byte) || byte == b'.' || is_sign;
        match byte {
            b' ' | b'\t' | b'\n' => {
                (is_after_blank, has_lines) = (true, has_lines || byte == b'\n');
                continue;
            }
            b'[' | b'{' | b'|' | b'"' | b':' | b'<' | b'>' => return false,
            b']' if last == b'[' => return false,
            b'(' if last == b'[' => return false,
            b'#' | b'%' => return depth == 1 && (takes_flat || !has_commas),
            b'(' => parentheses += 1,
            b')' => parentheses -= 1,
            _ if parentheses > 0 => {}
            b';' => return true,
            b',' => has_commas = true,
            b']' => {
                let after = rest[i + 1..].trim_ascii_start();
                let is_spread = after.strip_prefix(b",").is_some_and(|after| {
                    split_while(after, |byte| byte.is_ascii_whitespace())
                        .0
                        .iter()
                        .filter(|&&b| b == b'\n')
                        .count()
                        > 1
                });
                return match depth {
                    1 if has_lines && !takes_flat => rest[0].is_ascii_digit() || rest[0] == b'-',
                    1 => takes_flat && !matches!(after, [b'*' | b'^', ..]),
                    _ => {
                        matches!(after, [b'[' | b';', ..])
                            || is_spread && !has_commas && opens_alone(text)
                    }
                };
            }
            _ if is_after_blank
                && starts_entry
                && (in_name(last) || b".)".contains(&last))
                && !rest[i..].starts_with(b"..") =>
            {
                return !has_commas || depth == 1;
            }
            _ => {}
        }
        (last, is_after_blank) = (byte, false);
    }
    depth == 1 && takes_flat
}

impl Parser<'_, '_> {
    /// The matrices in the brackets that come next. Unless they `stand_alone`, they are a value
    /// within a statement, which a comma or a semicolon ends.
    pub fn bracketed_rows(&mut self, stand_alone: bool) -> Result<Vec<Value>> {
        let (mut groups, mut survey) = (Vec::<Group>::new(), Survey::default());
        let (mut open, mut before) = (Vec::new(), Between::default());
        self.rows_format.get_or_insert(Format::Plain);
        while !open.is_empty()
            || groups.last().is_none_or(|last| last.depth == 1 && self.more_rows(stand_alone))
        {
            self.pass_between(&mut before)?;
            match self.scanner.peek() {
                Some(bracket @ (b'[' | b'(' | b'{'))
                    if bracket == b'[' || opens_alone(self.ahead(256)) =>
                {
                    ensure!(
                        open.len() < MAX_NESTING,
                        Parse,
                        "more than {MAX_NESTING} levels of nesting"
                    );
                    let place = self.here();
                    self.open_bracket();
                    if bracket == b'[' && !self.ahead(WINDOW).trim_ascii_start().starts_with(b"[") {
                        let group = self.group(
                            place,
                            std::mem::take(&mut before),
                            open.len() + 1,
                            &mut survey,
                        )?;
                        push(&mut groups, group)?;
                    } else {
                        open.push(if bracket == b'(' { b')' } else { bracket + 2 });
                    }
                }
                Some(bracket) if open.last() == Some(&bracket) && !groups.is_empty() => {
                    self.scanner.advance(1);
                    (self.depth, before.closes) = (self.depth - 1, true);
                    open.pop();
                }
                _ => return Err(self.expected("a row in brackets")),
            }
        }
        if let Some(odd) = groups.iter().find(|group| group.depth != groups[0].depth) {
            self.scanner.blame(odd.row.place);
            return Err(error!(
                Unsupported,
                "this row stands in more or fewer brackets than the first"
            ));
        }
        self.matrices_of(&groups, survey, stand_alone)
    }

    /// Whether another row follows one that no outer bracket encloses.
    fn more_rows(&mut self, stand_alone: bool) -> bool {
        let is_outermost = self.depth == 0;
        let text = self.ahead(WINDOW);
        let mut rest =
            split_while(text, |byte| byte == b' ' || stand_alone && b",;\t".contains(&byte)).1;
        let is_beside = rest.starts_with(b"[");
        while is_comment(rest) && !rest[1..].starts_with(b"{")
            || rest.first().is_some_and(u8::is_ascii_whitespace)
        {
            rest = if is_comment(rest) { &rest[first_line(rest).len()..] } else { &rest[1..] };
        }
        let is_row = rest.starts_with(b"[") && !rest[1..].trim_ascii_start().starts_with(b"[");
        is_row && (stand_alone || is_outermost && !is_beside && !first_line(rest).contains(&b'='))
    }

    fn pass_between(&mut self, between: &mut Between) -> Result<()> {
        loop {
            let gap = self.gap()?;
            between.has_comma |= gap.commas > 0;
            if !self.scanner.eat(b'\n') {
                between.line_ends = between.line_ends.max(gap.semicolons.min(1));
                return Ok(());
            }
            between.line_ends += 1;
            self.skip_continuation();
        }
    }

    /// The rest of a group whose bracket has been passed.
    fn group(
        &mut self,
        place: Place,
        before: Between,
        depth: usize,
        survey: &mut Survey,
    ) -> Result<Group> {
        let row = Run {
            place,
            start: self.entries.count,
            rows: 1,
            cols: 0,
            is_apart: before.line_ends > 1,
        };
        let (lines, has_semicolons, has_commas, is_long, is_open) = Default::default();
        let mut group =
            Group { row, before, depth, lines, has_semicolons, has_commas, is_long, is_open };
        let mut line = Run { is_apart: false, ..row };
        loop {
            let gap = self.gap()?;
            // MATLAB continues a line after three dots. With entries after them, they stand for a gap.
            if depth == 1
                && !self.is_printed
                && self.ahead(3) == b"..."
                && self.language() == Language::Matlab
            {
                let remark = first_line(self.ahead(256))[3..].trim_ascii();
                if !remark.first().is_none_or(|&byte| byte == b'%' || byte.is_ascii_alphabetic()) {
                    return Err(self.expected("an entry"));
                }
                self.scanner.skip_to_line_end();
                self.scanner.eat(b'\n');
                continue;
            }
            let next = self.scanner.peek();
            line.cols = self.entries.count - line.start;
            self.scanner.mark();
            ensure!(
                gap.commas <= 1 && gap.tabs <= 1 || line.cols == 0,
                Unsupported,
                "an empty cell comes before this entry; write 0"
            );
            (group.has_semicolons, group.has_commas) =
                (group.has_semicolons || gap.semicolons > 0, group.has_commas || gap.commas > 0);
            if line.cols > 0 && (gap.semicolons > 0 || matches!(next, Some(b'\n' | b']'))) {
                if group.lines.is_empty() {
                    group.is_long =
                        matches!(self.here(), Place::Text { column, .. } if column > LONG_LINE);
                    group.is_open = gap.commas > 0;
                }
                extend(&mut group.lines, line)?;
                (line.start, line.cols) = (self.entries.count, 0);
            }
            match next {
                Some(b']') if !group.lines.is_empty() => break,
                Some(b'\n') => {
                    self.scanner.advance(1);
                    self.skip_continuation();
                    continue;
                }
                None => return Err(self.expected("']'")),
                _ if line.cols == 0 => line.place = self.here(),
                _ => self.easy_entries(
                    Separator::Row(if gap.commas > 0 { b',' } else { b' ' }),
                    survey,
                )?,
            }
            self.cell(true, survey)?;
        }
        self.scanner.advance(1);
        self.depth -= 1;
        group.row.cols = self.entries.count - group.row.start;
        Ok(group)
    }
}
