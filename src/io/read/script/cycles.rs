//! What stands in parentheses: an expression, a tuple, or a permutation in cycles.

use super::language::Language;
use super::parser::Parser;
use super::value::{Kind, Permutation, Points, Value};
use crate::Result;
use crate::error::{ensure, error};
use crate::io::formats::plain::LONG_LINE;
use crate::io::place::Place;
use crate::io::read::context::{dimension, push};

impl Parser<'_, '_> {
    /// An expression in parentheses, a tuple of Python, or a product of disjoint cycles.
    pub fn parentheses(&mut self) -> Result<Value> {
        let place = self.here();
        if self.language() == Language::Python && self.at_tuple() {
            return self.list(b')');
        }
        let mut steps = Vec::new();
        loop {
            self.open_bracket();
            let points = self.arguments(b')')?.all();
            if let ([value], true) = (&points[..], steps.is_empty()) {
                return Ok(value.clone());
            }
            let point = |value: &Value| {
                let point = value.natural().filter(|&point| point > 0);
                let point = point
                    .ok_or_else(|| error!(Unsupported, "expected a cycle of points from 1"))?;
                dimension(point).map(|point| point as u32)
            };
            for (from, to) in points.iter().zip(points.iter().cycle().skip(1)) {
                push(&mut steps, (point(from)?, point(to)?))?;
            }
            if points.is_empty() || !self.at_next_cycle()? {
                break;
            }
        }
        self.effects.has_table = true;
        let degree = steps.iter().map(|&(point, _)| point.into()).max().unwrap_or(0);
        let points = Points::Cycles(steps.into());
        self.add(Kind::Permutation(Permutation { degree, is_open: true, points }), place)
    }

    /// Whether the parenthesis that comes next has a comma of its own. If it is too long to tell,
    /// it has.
    fn at_tuple(&mut self) -> bool {
        let mut depth = 0;
        let end = self.ahead(super::tokens::LOOKAHEAD).iter().find(|&&byte| {
            depth += i32::from(b"([{".contains(&byte)) - i32::from(b")]}".contains(&byte));
            depth == 0 || (depth == 1 && byte == b',')
        });
        end.is_none_or(|&byte| byte == b',')
    }

    /// Whether another cycle of the same permutation follows. Outside brackets and assignments, a
    /// new line may as well start a new permutation, unless the last line was full.
    fn at_next_cycle(&mut self) -> Result<bool> {
        if self.after_operand()? == Some(b'\n')
            && self.ahead(256).trim_ascii_start().starts_with(b"(")
        {
            let is_full = matches!(self.here(), Place::Text { column, .. } if column > LONG_LINE);
            ensure!(
                is_full,
                Parse,
                "the cycles on this line and the next may be one permutation or two; join the \
                 lines, or write a list with commas"
            );
            self.skip_space(true)?;
        }
        Ok(self.scanner.peek() == Some(b'('))
    }
}
