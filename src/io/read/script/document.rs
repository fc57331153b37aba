//! A text line by line: which of its parts is a title, a statement, or something that was printed.

use super::caption::Caption;
use super::entries::Integers;
use super::language::{Language, Prompt, Role};
use super::parser::Parser;
use super::session::Session;
use super::statement::Target;
use super::symbols::{has_root, polynomial_in};
use super::tokens::LOOKAHEAD;
use super::value::{Grid, Kind, Source, Value};
use super::vocabulary;
use crate::Result;
use crate::error::{ensure, error};
use crate::io::formats::octave;
use crate::io::formats::plain::starts_rows;
use crate::io::place::Place;
use crate::io::read::context::push;
use crate::io::read::lines::{
    Line, MAX_TITLES, WINDOW, could_be_row, in_cell, in_name, without_comment,
};
use crate::io::read::text::{find, first_line, is_blank, quote, split_while};

/// What the lines so far mean for the next.
#[derive(Default)]
pub struct Page {
    /// The title right above, and how many there are.
    title: Option<(Place, Vec<u8>)>,
    titles: usize,
    /// The last row, if nothing but titles has come since, and the first word of its own title.
    last_row: Option<(Place, Vec<u8>)>,
    /// The columns that the next rows show, and the open braces of Octave's cell arrays.
    columns: Option<(u64, u64)>,
    braces: u64,
    /// The printed values since the last statement.
    pub printed: Vec<Value>,
    pub session: Session,
}

impl Page {
    /// Whether a caption has announced some columns of a wide matrix.
    pub fn expects_rows(&self) -> bool {
        self.columns.is_some()
    }
}

impl Parser<'_, '_> {
    pub fn document(&mut self) -> Result<()> {
        let page = &mut Page::default();
        while let Some((kind, line)) = self.next_line(page)? {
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

    fn is_statement(&mut self, kind: Line, text: &[u8]) -> bool {
        let language = self.language();
        let (word, rest) = split_while(text, in_name);
        let word = str::from_utf8(word).unwrap_or_default();
        let is_variable = self.variables.get(word).is_some();
        match kind {
            Line::Code if text.starts_with(b"sep=") && text.len() <= 5 => false,
            Line::Code if matches!(text, b"{" | b"}") && self.at_cell_array() => false,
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
    fn at_cell_array(&mut self) -> bool {
        let mut lines = self.ahead(LOOKAHEAD).split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
        lines.next() == Some(b"}") || lines.next().and_then(Caption::of) == Some(Caption::Label)
    }

    fn typed_statement(&mut self, page: &mut Page) -> Result<()> {
        self.keep_printed(page)?;
        (page.title, page.last_row, page.titles) = (None, None, 0);
        self.scanner.skip_while(is_blank);
        let outcome = self.statement()?;
        page.session.note(outcome);
        Ok(())
    }

    /// A title, a caption, or rows. In a session it may also be any other value.
    pub fn printed_line(&mut self, kind: Line, line: &[u8], page: &mut Page) -> Result<()> {
        let text = without_comment(line).trim_ascii();
        (self.is_printed, self.depth) = (true, 0);
        self.bulk.forget();
        let is_brace = matches!(text, b"{" | b"}") && self.at_cell_array();
        let is_title = kind == Line::Title
            && !page.title.as_ref().is_some_and(|(_, title)| heads_names(title));
        if is_brace || is_title || text.starts_with(b"sep=") {
            return self.title(line, page);
        }
        let (place, title) = page.title.take().unwrap_or((self.here(), Vec::new()));
        if Caption::of(title.trim_ascii()).is_none() && !title.is_empty() {
            let row = first_line(self.ahead(WINDOW)).to_vec();
            self.scanner.blame(place);
            if could_be_row(&title, &row) && !heads_names(&title) {
                return Err(error!(
                    Unsupported,
                    "{} may be a title or a damaged row; if a title, put # before it",
                    quote(&title)
                ));
            }
            self.check_letters(&title, &row)?;
        }
        let (mut values, end) = match kind {
            Line::Code => {
                let values = self.bracketed_rows(true)?;
                // GAP closes what it displays of a matrix object so.
                self.scanner.eat(b'>');
                let rest = self.scanner.skip_while(|byte| is_blank(byte) || b",;".contains(&byte));
                let ends =
                    matches!(rest, None | Some(b'\n' | b'#' | b'%' | b'/')) || self.in_session;
                ensure!(ends, Unsupported, "{}", self.expected("the end of the line"));
                (values, self.here())
            }
            _ => self.plain_rows(&title)?,
        };
        (page.titles, page.last_row) =
            (0, Some((end, split_while(title.trim_ascii(), in_name).0.to_vec())));
        if let Some(columns) = page.columns.take() {
            values = vec![self.further_columns(columns, values, page)?];
        }
        values.into_iter().try_for_each(|value| push(&mut page.printed, value))
    }

    fn title(&mut self, line: &[u8], page: &mut Page) -> Result<()> {
        let (place, text) = (self.here(), without_comment(line).trim_ascii());
        let caption = Caption::of(text);
        page.titles += 1;
        ensure!(
            page.titles <= MAX_TITLES || self.in_session,
            Parse,
            "more than {MAX_TITLES} lines of title; put # before them"
        );
        self.check_modulus(text)?;
        match (caption, text) {
            (Some(Caption::Generator { q, has_powers }), _) => {
                self.symbols.displayed = Some((self.math.generator(q)?, has_powers))
            }
            (Some(Caption::Field(q)), _) => self.symbols.announced = Some(self.math.named(q)?),
            (Some(Caption::Array(q)), _) => {
                let given =
                    self.context.given_field("MATLAB may use another modulus than Conway's")?;
                ensure!(
                    given.order() == q,
                    FieldMismatch,
                    "this matrix is over GF({q}), but {given} was given"
                );
            }
            (Some(Caption::Columns(first, last)), _) => page.columns = Some((first, last)),
            (Some(Caption::Modulo(p)), _) => self.reduce_last(p, page)?,
            (Some(Caption::LeftOut), _) => {
                return Err(error!(
                    Unsupported,
                    "the entries of this matrix were left out; print them"
                ));
            }
            (None, b"{") => page.braces += 1,
            (None, b"}") if page.braces > 0 => page.braces -= 1,
            (None, b"}") => return Err(self.expected("a matrix")),
            (None, _) if !is_label(text, place, page) => {
                return Err(self.stray_title(place, text));
            }
            _ => {}
        }
        let is_last = matches!(caption, Some(Caption::Modulo(_))) || text == b"}";
        page.title = (!is_last).then(|| (place, line.to_vec()));
        // Sage opens the list of a group's generators at the end of its caption.
        if text.ends_with(b" generators (") {
            self.scanner.skip_while(is_blank);
            self.scanner.advance(text.len() - 1);
        } else {
            self.scanner.skip_to_line_end();
        }
        Ok(())
    }

    fn stray_title(&mut self, place: Place, title: &[u8]) -> crate::Error {
        let cure = "if it is a remark, put # before it";
        self.refuse_at(
            place,
            &format!("expected a row of entries, found {}; {cure}", quote(title.trim_ascii())),
        )
    }

    /// Fails if a title names another modulus than that of the caller's field.
    fn check_modulus(&mut self, title: &[u8]) -> Result<()> {
        let lower = title.to_ascii_lowercase();
        let words = ["modulus", "primitive polynomial", "defining polynomial"];
        let Some(rest) = words.iter().find_map(|word| find(&lower, word)).map(|at| &title[at..])
        else {
            return Ok(());
        };
        let Some(field) = self.context.wanted.as_ref().filter(|field| field.degree() > 1) else {
            return Ok(());
        };
        let degree = format!("^{}", field.degree());
        let is_modulus = polynomial_in(rest).is_some_and(|(f, _)| find(f, &degree).is_some())
            || find(&lower, ") array").is_some();
        ensure!(
            !is_modulus || has_root(rest, field),
            Parse,
            "this title names another modulus than that of {field}; give it with --field-modulus \
             (in the library, Gf::with_modulus)"
        );
        Ok(())
    }

    /// Gives the matrix right above the caption `modulo p` its field.
    fn reduce_last(&mut self, p: u64, page: &mut Page) -> Result<()> {
        let named = self.math.named(p)?;
        let above = self
            .variables
            .definitions
            .last()
            .filter(|last| last.name.is_none() && !self.in_session);
        let Some(value) = page.printed.last().or(above.map(|last| &last.value)).cloned() else {
            return Ok(());
        };
        ensure!(named.q == named.p, Unsupported, "the integers modulo {p} are not a field");
        let value = self.with_field(value, Some(named), Integers::Residues)?;
        if let Some(last) = page.printed.last_mut().or(self
            .variables
            .definitions
            .last_mut()
            .map(|last| &mut last.value))
        {
            *last = value;
        }
        Ok(())
    }

    /// The matrix so far, with the columns that a wide display has just added.
    fn further_columns(
        &mut self,
        (first, last): (u64, u64),
        values: Vec<Value>,
        page: &mut Page,
    ) -> Result<Value> {
        let grid = |value: &Value| Some((value.id()?, self.heap.grid(value)?.clone()));
        let new = values
            .first()
            .and_then(grid)
            .filter(|(_, new)| values.len() == 1 && last.checked_sub(first) == Some(new.cols - 1));
        let fault = || {
            error!(
                Unsupported,
                "these are not the columns {first} to {last} of the matrix above them"
            )
        };
        let (id, new) = new.ok_or_else(fault)?;
        if first == 1 {
            return Ok(Value::Node(id));
        }
        let old = page.printed.pop().as_ref().and_then(grid);
        let (before, old) = old
            .filter(|(_, old)| (old.rows, old.cols + 1) == (new.rows, first))
            .ok_or_else(fault)?;
        let parts = if let Source::Joined(parts) = &old.source {
            [parts, &[id][..]].concat()
        } else {
            vec![before, id]
        };
        self.context.claim(size_of_val(&parts[..]) as u128)?;
        self.add(
            Kind::Grid(Grid { cols: last, source: Source::Joined(parts), ..old }),
            self.heap.nodes[before].place,
        )
    }
}

/// A line without its last cell, if that may have been cut off at `len` bytes.
pub fn whole_cells(line: &[u8], len: usize) -> &[u8] {
    let cut = line.iter().rposition(|&byte| !in_cell(byte)).filter(|_| line.len() == len);
    &line[..cut.unwrap_or(line.len())]
}

/// Whether a title heads columns and leaves a corner free, so that the rows start with names.
fn heads_names(title: &[u8]) -> bool {
    matches!(title, [b',' | b';', ..] | [b'"', b'"', ..])
}

/// Whether a title is clearly no damaged row of the matrix above it: it ends with a colon, stands
/// apart, or starts as the title of that matrix does.
fn is_label(text: &[u8], place: Place, page: &Page) -> bool {
    let (Some((Place::Text { line: last, .. }, word)), Place::Text { line, .. }) =
        (&page.last_row, place)
    else {
        return true;
    };
    text.ends_with(b":")
        || text.starts_with(b"Time: ")
        || line > last + 1
        || !word.is_empty() && text.starts_with(word)
}
