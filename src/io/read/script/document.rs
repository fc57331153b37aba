//! A text line by line: which of its parts is a title, a statement, or something that was printed.

use super::caption::Caption;
use super::language::{Language, Prompt, Role};
use super::parser::Parser;
use super::session::Session;
use super::target::{Part, Target};
use super::tokens::LOOKAHEAD;
use super::value::Value;
use super::vocabulary;
use crate::Result;
use crate::error::ensure;
use crate::io::formats::octave;
use crate::io::formats::plain::starts_rows;
use crate::io::place::Place;
use crate::io::read::lines::{
    Line, WINDOW, cells, in_cell, in_name, is_number, starts_with_label, width, without_comment,
};
use crate::io::read::text::{first_line, is_blank, split_while};

/// What the lines so far mean for the next.
#[derive(Default)]
pub struct Page {
    /// The title right above, and how many there are.
    pub title: Option<(Place, Vec<u8>)>,
    pub titles: usize,
    /// The last row, if nothing but titles has come since, and the first word of its own title.
    pub last_row: Option<(Place, Vec<u8>)>,
    /// The columns that the next rows show, and the open braces of Octave's cell arrays.
    pub columns: Option<(u64, u64)>,
    pub braces: u64,
    /// The printed values since the last statement.
    pub printed: Vec<Value>,
    pub session: Session,
}

impl Page {
    /// Whether a line at this place does not come right below some rows.
    pub fn is_apart(&self, place: Place) -> bool {
        let (Some((Place::Text { line: last, .. }, _)), Place::Text { line, .. }) =
            (&self.last_row, place)
        else {
            return true;
        };
        line > last + 1
    }
}

impl Parser<'_, '_> {
    pub fn document(&mut self) -> Result<()> {
        let page = &mut Page::default();
        while let Some((kind, line)) = self.next_line(page)? {
            if self.numbers_next_matrix(&line) {
                self.scanner.skip_to_line_end();
                continue;
            }
            let is_indented = line.first().is_some_and(|&byte| is_blank(byte));
            let text = without_comment(&line).trim_ascii();
            let is_answer = self.in_session
                && !page.session.is_at_prompt
                && !self.is_pasted_code(text, is_indented);
            if let Some(prompt) = Prompt::of(text).filter(|prompt| self.is_prompt(prompt, text)) {
                self.scanner.skip_while(is_blank);
                self.scanner.advance(prompt.len);
                self.prompt(prompt, page)?;
            } else if is_answer {
                self.answer_line(kind, &line, page)?;
            } else if let Some(len) = self.name_before_rows(text, page)? {
                self.scanner.skip_while(is_blank);
                self.scanner.advance(len);
            } else if self.in_session || self.is_statement(kind, text) {
                self.typed_statement(page)?;
            } else {
                self.printed_line(kind, &line, page)?;
            }
        }
        if let (Some((place, title)), Some(_)) =
            (&page.title, page.last_row.as_ref().filter(|_| !self.in_session))
        {
            return Err(self.stray_title(*place, title));
        }
        self.keep_printed(page)
    }

    /// Passes blank lines and comments, and returns the start of the next line, or of the rest of
    /// this one.
    fn next_line(&mut self, page: &mut Page) -> Result<Option<(Line, Vec<u8>)>> {
        while self.scanner.peek().is_some() {
            let mut line = first_line(self.ahead(LOOKAHEAD)).to_vec();
            let mut kind = Line::of(whole_cells(&line, LOOKAHEAD));
            // Nothing is passed over unless all of it has been seen.
            if line.len() == LOOKAHEAD && matches!(kind, Line::Blank | Line::Title) {
                line = first_line(self.ahead(WINDOW)).to_vec();
                let is_cut = without_comment(&line).len() == WINDOW;
                kind = if is_cut { Line::Row } else { Line::of(&line) };
            }
            let is_header = kind == Line::MatrixMarket
                || kind == Line::Blank && octave::recognises(self.ahead(LOOKAHEAD));
            self.scanner.mark();
            ensure!(
                !is_header,
                Parse,
                "the header of another format starts here; remove all that comes before it"
            );
            let start = line.trim_ascii_start();
            if kind == Line::Blank || matches!(start, [b'/' | b'(', b'*', ..]) {
                let offset = self.scanner.offset();
                self.scanner.skip_while(|byte| is_blank(byte) || b",;\"".contains(&byte));
                if self.skip_blanks(false)? == Some(b'\n') {
                    self.scanner.advance(1);
                    page.session.is_at_prompt = false;
                }
                if self.scanner.offset() > offset {
                    continue;
                }
                kind = Line::Code;
            }
            return Ok(Some((kind, line)));
        }
        Ok(None)
    }

    /// Whether the line is the `[[2]]` or `, , 2` with which R numbers the matrices of a list.
    fn numbers_next_matrix(&mut self, line: &[u8]) -> bool {
        let ([b'[', b'[', number @ .., b']', b']'] | [b',', b' ', b',', b' ', number @ ..]) =
            line.trim_ascii()
        else {
            return false;
        };
        let mut below =
            self.ahead(LOOKAHEAD).split(|&byte| byte == b'\n').skip(1).map(<[u8]>::trim_ascii);
        is_number(number)
            && below
                .find(|line| !line.is_empty())
                .is_some_and(|next| next.starts_with(b"[,") && starts_with_label(next))
    }

    /// Three dots outside a statement stand for something that was left out, and in Mathematica
    /// `>` only continues a line.
    fn is_prompt(&self, prompt: &Prompt, text: &[u8]) -> bool {
        prompt.role != Role::Continuation
            || text[0] == b'>' && self.language() != Language::Mathematica
            || text[..prompt.len].ends_with(b":")
    }

    /// Whether a line of a session that has no prompt was typed all the same.
    fn is_pasted_code(&self, text: &[u8], is_indented: bool) -> bool {
        let language = self.language();
        let is_code =
            Target::of(text, language).is_some() || language.is_like_gap() && text.ends_with(b";");
        is_code && !is_indented && Caption::of(text).is_none() && language != Language::Matlab
    }

    /// The length of `G =`, if the first row of a matrix follows it without brackets. Fails if such a
    /// name stands in the middle of some rows.
    fn name_before_rows(&mut self, text: &[u8], page: &Page) -> Result<Option<usize>> {
        let target =
            Target::of(text, self.language()).filter(|target| matches!(target.part, Part::Whole));
        let Some(len) = target.map(|target| target.len).filter(|_| !self.in_session) else {
            return Ok(None);
        };
        let rest = text[len..].trim_ascii();
        let is_row = Line::of(rest) == Line::Row
            && width(rest) > 1
            && !rest.ends_with(b";")
            && !rest.contains(&b'(');
        let is_row =
            is_row && (self.is_above_row() || !rest.contains(&b',') && cells(rest).all(is_number));
        let place = self.here();
        ensure!(
            !(is_row || starts_rows(rest, false)) || page.is_apart(place),
            Parse,
            "this name may stand in the middle of a matrix; remove it, or put a blank line before it"
        );
        Ok(is_row.then_some(len))
    }

    fn is_statement(&mut self, kind: Line, text: &[u8]) -> bool {
        let language = self.language();
        let (word, rest) = split_while(text, in_name);
        let word = str::from_utf8(word).unwrap_or_default();
        let is_variable = self.variables.get(word).is_some();
        match kind {
            Line::Code if text.starts_with(b"sep=") && text.len() <= 5 => false,
            Line::Code if matches!(text, b"{" | b"}") && self.at_cell_array() => false,
            Line::Code if Target::of(text, language).is_some() => true,
            Line::Code => {
                let takes_flat = matches!(language, Language::Data | Language::Matlab);
                let text = self.ahead(WINDOW).trim_ascii_start();
                !starts_rows(text, takes_flat)
            }
            _ if Caption::of(text).is_some() || language == Language::Data => false,
            Line::Title => {
                let is_prose = rest.starts_with(b" ")
                    && rest.trim_ascii_start().first().is_some_and(u8::is_ascii_alphabetic);
                let goes_on = rest.is_empty()
                    && self.ahead(LOOKAHEAD).trim_ascii_start()[word.len()..]
                        .trim_ascii_start()
                        .starts_with(b":=");
                vocabulary::is_keyword(word, language)
                    || is_variable && !is_prose && !rest.ends_with(b":")
                    || goes_on
                    || self.is_spaced_call(rest)
            }
            _ => is_variable && !matches!(self.variables.get(word), Some(Value::Scalar(_))),
        }
    }

    /// Whether the rest of a line after its first word is a blank and then arguments with a matrix.
    fn is_spaced_call(&self, rest: &[u8]) -> bool {
        let mut names =
            rest.split(|&byte| !in_name(byte)).filter_map(|name| str::from_utf8(name).ok());
        rest.trim_ascii_start().starts_with(b"(")
            && names.any(|name| self.variables.get(name).is_some_and(|value| value.id().is_some()))
    }

    /// Whether the brace on this line is one of those that Octave prints around a cell array.
    pub fn at_cell_array(&mut self) -> bool {
        let mut lines = self.ahead(LOOKAHEAD).split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
        lines.next() == Some(b"}") || lines.next().and_then(Caption::of) == Some(Caption::Label)
    }

    fn typed_statement(&mut self, page: &mut Page) -> Result<()> {
        self.keep_printed(page)?;
        (page.title, page.last_row, page.titles) = (None, None, 0);
        self.scanner.skip_while(is_blank);
        let outcome = self.statement()?;
        if self.in_session && outcome.is_remembered {
            let answers = &mut self.variables.answers;
            answers.drain(..answers.len().saturating_sub(2));
            answers.push(outcome.subject.clone());
        }
        page.session.note(outcome);
        Ok(())
    }
}

/// A line without its last cell, if that may have been cut off at `len` bytes.
pub fn whole_cells(line: &[u8], len: usize) -> &[u8] {
    let cut = line.iter().rposition(|&byte| !in_cell(byte)).filter(|_| line.len() == len);
    &line[..cut.unwrap_or(line.len())]
}
