//! Rows, with the titles and captions around them.

use super::caption::Caption;
use super::document::Page;
use super::entries::Integers;
use super::parser::Parser;
use super::symbols::{has_root, polynomial_in};
use super::value::{Grid, Kind, Source, Value};
use crate::Result;
use crate::error::{ensure, error};
use crate::io::place::Place;
use crate::io::read::context::push;
use crate::io::read::lines::{Line, MAX_TITLES, WINDOW, could_be_row, in_name, without_comment};
use crate::io::read::text::{find, first_line, is_blank, quote, split_while};

/// Whether a title heads columns and leaves a corner free, so that the rows start with names.
fn heads_names(title: &[u8]) -> bool {
    matches!(title, [b',' | b';', ..] | [b'"', b'"', ..])
}

/// Whether a title is clearly no damaged row of the matrix above it: it ends with a colon, stands
/// apart, or starts as the title of that matrix does.
fn is_label(text: &[u8], place: Place, page: &Page) -> bool {
    let repeats =
        page.last_row.as_ref().is_some_and(|(_, word)| !word.is_empty() && text.starts_with(word));
    text.ends_with(b":") || text.starts_with(b"Time: ") || page.is_apart(place) || repeats
}

impl Parser<'_, '_> {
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

    pub fn stray_title(&mut self, place: Place, title: &[u8]) -> crate::Error {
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
