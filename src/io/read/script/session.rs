//! What a system has printed in a copied session, and when that is part of the file's data.
//!
//! An answer counts if it shows a value that the inputs do not: a variable that was never worked
//! out, or anything that was computed without the file's matrices. Any other answer only follows
//! from the inputs, and is passed over.

use super::document::Page;
use super::effects::Effects;
use super::entries::Integers;
use super::language::{Language, Prompt, Role};
use super::parser::Parser;
use super::statement::Outcome;
use super::target::Target;
use super::tokens::LOOKAHEAD;
use super::value::{Kind, Suspicion, Value};
use super::variables::Definition;
use crate::error::ensure;
use crate::io::formats::plain::starts_rows;
use crate::io::read::context::push;
use crate::io::read::lines::{Line, WINDOW, cells, without_comment};
use crate::io::read::text::{find, is_blank};
use crate::{ErrorKind, Result};

#[derive(Default)]
pub struct Session {
    /// Whether the line in hand started with a prompt for input.
    pub is_at_prompt: bool,
    /// The statements since that prompt which may print something, taken together.
    input: Option<Outcome>,
    /// Whether the rest of the answer is passed over, since a matrix in it was not understood.
    is_abandoned: bool,
}

impl Session {
    pub fn note(&mut self, outcome: Outcome) {
        self.is_abandoned = false;
        self.input = match self.input.take() {
            Some(earlier) if earlier.prints && !outcome.prints => Some(earlier),
            Some(earlier) if earlier.prints => Some(Outcome {
                subject: Value::Nothing,
                uses_data: earlier.uses_data || outcome.uses_data,
                is_loop: true,
                ..outcome
            }),
            _ => Some(outcome),
        };
    }
}

impl Parser<'_, '_> {
    /// Goes on after a prompt that has been passed.
    pub fn prompt(&mut self, prompt: Prompt, page: &mut Page) -> Result<()> {
        self.dialect.language = prompt.language.unwrap_or(self.language());
        if prompt.role != Role::Output {
            self.keep_printed(page)?;
            *page = Page::default();
            self.symbols.announced = None;
        }
        self.dialect.by_value |= self.language() == Language::Matlab;
        (self.in_session, page.session.is_at_prompt) = (true, prompt.role != Role::Output);
        Ok(())
    }

    fn is_known(&self, value: &Value) -> bool {
        let is_written = self.heap.has_data(value) || self.heap.grid(value).is_some();
        is_written && self.heap.fault(value).is_none()
    }

    /// The positions of the definitions whose value is not known, and is about to be printed.
    fn holders(&self, input: &Outcome) -> Vec<usize> {
        let is_question =
            matches!(self.heap.kind(&input.subject), Some(Kind::Unknown(Suspicion::None)));
        if input.subject.id().is_none()
            || self.is_known(&input.subject)
            || is_question && input.uses_data
        {
            return Vec::new();
        }
        let definitions = self.variables.definitions.iter().enumerate();
        definitions
            .filter(|(_, definition)| definition.value.id() == input.subject.id())
            .map(|(i, _)| i)
            .collect()
    }

    fn answer_counts(&self, session: &Session) -> bool {
        !session.is_abandoned
            && session.input.as_ref().is_none_or(|input| {
                !self.is_known(&input.subject)
                    && (!input.uses_data || !self.holders(input).is_empty())
            })
    }

    /// A line that the system has printed, or the value that starts in it.
    pub fn answer_line(&mut self, kind: Line, line: &[u8], page: &mut Page) -> Result<()> {
        let text = without_comment(line).trim_ascii();
        let is_matrix = kind != Line::Row || self.are_rows(line, page);
        if !self.answer_counts(&page.session) || !is_matrix {
            self.scanner.skip_to_line_end();
            return Ok(());
        }
        let is_brace = matches!(text, b"{" | b"}") && self.language() == Language::Matlab;
        let outcome = match kind {
            Line::Code
                if !is_brace && !starts_rows(self.ahead(WINDOW).trim_ascii_start(), true) =>
            {
                self.printed_value(page)
            }
            _ => self.printed_line(kind, line, page),
        };
        let Some(cause) =
            outcome.as_ref().err().filter(|cause| cause.kind() == ErrorKind::Unsupported)
        else {
            return outcome;
        };
        let fault = self.fault(cause.to_string());
        let is_nested = text.iter().filter(|byte| b"[{".contains(byte)).nth(1).is_some();
        let is_flat_list =
            kind == Line::Code && !is_nested && (text.contains(&b',') || !text.starts_with(b"["));
        let is_among_rows =
            page.last_row.is_some() || !text.starts_with(b"[") && self.is_above_row();
        if !is_flat_list || is_among_rows || find(text, "<a").is_some() {
            let lost = self.heap.add_unknown(Suspicion::Written, fault, &[])?;
            push(&mut page.printed, lost)?;
            page.session.is_abandoned = true;
        }
        self.row = None;
        self.pass_brackets();
        Ok(())
    }

    /// Passes the rest of the line, and further lines while brackets are open and no prompt comes.
    fn pass_brackets(&mut self) {
        while let Some(byte) = self.scanner.peek() {
            match byte {
                b'\n' if self.depth == 0 || Prompt::of(&self.ahead(64)[1..]).is_some() => return,
                b'(' | b'[' | b'{' => self.depth += 1,
                b')' | b']' | b'}' => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
            self.scanner.advance(1);
        }
    }

    /// Whether a printed line of entries starts a matrix, and is not just a number or a polynomial.
    fn are_rows(&mut self, line: &[u8], page: &Page) -> bool {
        let language = self.language();
        let is_shown =
            page.session.input.as_ref().is_some_and(|input| input.is_shown || input.is_loop);
        let is_displayed = is_shown
            && language == Language::Gap
            && (line.starts_with(b" ") || self.symbols.displayed.is_some());
        let has_more = self.is_above_row();
        let is_wide = cells(line).filter(|cell| !matches!(cell, [b'+' | b'-'])).count()
            > 1 + 2 * usize::from(find(line, " + ").is_some() && !has_more);
        is_displayed
            || line.len() >= LOOKAHEAD && is_shown
            || is_wide && has_more
            || is_wide && language == Language::Matlab
            || page.columns.is_some()
    }

    /// Whether the next line that is not blank is a row.
    pub fn is_above_row(&mut self) -> bool {
        let mut below =
            self.ahead(WINDOW).split(|&byte| byte == b'\n').skip(1).map(<[u8]>::trim_ascii);
        below
            .find(|line| !line.is_empty())
            .is_some_and(|next| Line::of(&next[..next.len().min(LOOKAHEAD)]) == Line::Row)
    }

    /// An answer that is printed as an expression.
    fn printed_value(&mut self, page: &mut Page) -> Result<()> {
        self.scanner.skip_while(is_blank);
        let language = self.language();
        // Octave prints the name of a short value before it.
        if let Some(target) = Target::of(self.ahead(LOOKAHEAD), language) {
            self.scanner.advance(target.len);
        }
        self.variables.statement = Some(self.here());
        (self.effects, self.depth, self.is_printed) = (Effects::default(), 0, true);
        self.bulk.forget();
        let value = self.expression()?;
        let ends = matches!(self.after_operand()?, None | Some(b'\n' | b'['))
            || Prompt::of(self.ahead(64)).is_some();
        ensure!(ends, Unsupported, "{}", self.expected("the end of the answer"));
        match self.heap.has_data(&value) {
            true => push(&mut page.printed, value),
            false => Ok(()),
        }
    }

    /// Makes the values that have been printed since the last statement part of the file's data.
    pub fn keep_printed(&mut self, page: &mut Page) -> Result<()> {
        let mut values = std::mem::take(&mut page.printed);
        values.retain(|value| self.heap.has_data(value));
        let Some(first) = values.first().and_then(Value::id) else { return Ok(()) };
        let (place, input) =
            (self.heap.nodes[first].place, page.session.input.take().filter(|_| self.in_session));
        let is_stack = |value: &Value| {
            self.heap
                .grid(value)
                .is_some_and(|grid| grid.rows > grid.cols && grid.rows.is_multiple_of(grid.cols))
        };
        if input.as_ref().is_some_and(|input| {
            input.is_loop
                || self.language() == Language::Gap && !input.is_shown && self.rows_format.is_some()
        }) && values.iter().any(is_stack)
        {
            return Err(self.refuse_at(
                place,
                "these rows may be one matrix or several; put a blank line between the matrices",
            ));
        }
        let holders = input.as_ref().map(|input| self.holders(input)).unwrap_or_default();
        let name = input.as_ref().and_then(|input| {
            if let Value::Name(name) = &input.subject { Some(name.clone()) } else { None }
        });
        let is_printed = self.in_session;
        if let (Some(last), true) = (
            self.variables.answers.last_mut(),
            input.as_ref().is_some_and(|input| input.is_remembered),
        ) {
            *last = match &values[..] {
                [value] => value.clone(),
                _ => Value::Node(self.heap.add(Kind::List(values.clone()), place)?),
            };
        }
        if holders.is_empty() && name.is_none() {
            return values.into_iter().try_for_each(|value| {
                let place = value.id().map_or(place, |id| self.heap.nodes[id].place);
                self.define(Definition { name: None, value, place, is_printed })
            });
        }
        let mut value =
            if values.len() == 1 { values.remove(0) } else { self.add(Kind::List(values), place)? };
        // A matrix that was changed is still over its field.
        if let Some(field) = input.and_then(|input| self.heap.grid(&input.subject)?.field) {
            value = self.with_field(value, Some(field), Integers::Ambiguous)?;
        }
        for i in holders {
            let definition = &mut self.variables.definitions[i];
            (definition.value, definition.place, definition.is_printed) =
                (value.clone(), place, true);
        }
        name.map_or(Ok(()), |name| {
            self.define(Definition { name: Some(name), value, place, is_printed })
        })
    }
}
