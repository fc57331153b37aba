//! Lists and cycles, whose entries go straight to their matrices.

use super::lexer::Token;
use super::literal::{Filler, Kind};
use super::parser::{Parser, Value};
use super::scalar::{Named, Scalar, join};
use super::shortcuts::Spellings;
use crate::error::{ensure, error};
use crate::io::place::Place;
use crate::io::read::context::{check_growth, push, reserve};
use crate::{Gf, Result};

/// A literal that is being read.
pub struct Open {
    pub spellings: Spellings,
    id: usize,
    filler: Option<Box<Filler>>,
    entries: u64,
    field: Option<Named>,
}

impl Parser<'_, '_> {
    pub fn list(&mut self) -> Result<Value> {
        let place = self.lexer.scanner.place();
        self.expect(b'[')?;
        self.opened_list(place)
    }

    /// A list whose bracket has been passed.
    fn opened_list(&mut self, place: Place) -> Result<Value> {
        if self.at(b'[') {
            let inner = self.lexer.scanner.place();
            self.bump()?;
            if !self.at(b'[') {
                return self.table(place, inner);
            }
            let first = self.nested(|parser| parser.opened_list(inner))?;
            let first = self.operators(first, 1)?;
            return self.items(place, Some(first));
        }
        if self.at(b']') || self.lexer.token == Token::Text {
            return self.items(place, None);
        }
        let first = self.expression()?;
        if !self.eat(b'|')? {
            return self.items(place, Some(first));
        }
        // Magma names the parent of all the items first.
        let items = self.nested(|parser| parser.opened_list(place))?;
        self.coerce(&first, items)
    }

    /// A flat list of scalars or digits, or a list of anything else.
    fn items(&mut self, place: Place, mut first: Option<Value>) -> Result<Value> {
        let (mut flat, mut ids, mut other) = (None::<Open>, Vec::new(), false);
        while first.is_some() || !self.eat(b']')? {
            let is_digit = |byte: &u8| byte.is_ascii_digit() || byte.is_ascii_whitespace();
            let text =
                (first.is_none() && self.lexer.token == Token::Text).then_some(&self.lexer.text);
            if let Some(digits) = text.filter(|text| text.iter().all(is_digit)).cloned() {
                let open = self.flat(&mut flat, place)?;
                self.literals[open.id].kind = Kind::Digits;
                for digit in digits.into_iter().filter(u8::is_ascii_digit) {
                    self.entry(open, i128::from(digit - b'0').into())?;
                }
                self.bump()?;
            } else {
                match first.take().map_or_else(|| self.expression(), Ok)? {
                    Value::Scalar(entry) => {
                        let open = self.flat(&mut flat, place)?;
                        self.entry(open, entry)?;
                        self.easy_entries(open, entry)?;
                    }
                    value => {
                        reserve(&mut ids, value.literals().len())?;
                        ids.extend(value.literals());
                        other = true;
                    }
                }
            }
            if !self.at(b']') && !self.eat(b',')? {
                return Err(self.expected("',' or ']'"));
            }
        }
        if other {
            return Ok(if ids.is_empty() { Value::Other } else { Value::Literals(sorted(ids)) });
        }
        self.flat(&mut flat, place)?;
        flat.map_or(Ok(Value::Other), |open| self.finish(open, 1))
    }

    fn flat<'o>(&mut self, flat: &'o mut Option<Open>, place: Place) -> Result<&'o mut Open> {
        match flat {
            Some(open) => Ok(open),
            None => Ok(flat.insert(self.begin(place, Kind::Flat)?)),
        }
    }

    /// A list of rows, the first of which starts at `inner` and has had its bracket passed.
    fn table(&mut self, place: Place, mut inner: Place) -> Result<Value> {
        let mut open = self.begin(place, Kind::Matrix)?;
        if let (Place::Text { line, column }, true) = (place, self.at_spaced_entry(inner)) {
            self.literals[open.id].spaced = inner == Place::Text { line, column: column + 2 };
        }
        let (mut rows, mut cols) = (0, None);
        loop {
            let len = self.row(&mut open)?;
            let cols = *cols.get_or_insert(len);
            rows += 1;
            if len != cols {
                self.lexer.scanner.blame(inner);
                let fault = if len < cols { "a short row" } else { "surplus entries" };
                return Err(error!(
                    Unsupported,
                    "{fault}: row {rows} has {len} entries, not {cols}"
                ));
            }
            if !self.at(b']') && !self.eat(b',')? {
                return Err(self.expected("',' or ']'"));
            }
            if self.eat(b']')? {
                return self.finish(open, rows);
            }
            inner = self.lexer.scanner.place();
            self.expect(b'[')?;
        }
    }

    /// Whether a blank parts the bracket at `bracket` from the next token.
    fn at_spaced_entry(&mut self, bracket: Place) -> bool {
        let Place::Text { line, column } = bracket else { return false };
        self.lexer.scanner.place() != Place::Text { line, column: column + 1 }
    }

    /// The rest of a row. Returns its length.
    fn row(&mut self, open: &mut Open) -> Result<u64> {
        let start = open.entries;
        while !self.eat(b']')? {
            match self.expression()? {
                Value::Scalar(entry) => {
                    self.entry(open, entry)?;
                    self.easy_entries(open, entry)?;
                }
                Value::Field(named) if open.entries == start && self.eat(b'|')? => {
                    open.field = join(open.field, Some(named))?;
                    continue;
                }
                _ => {
                    let known = "an integer, or an element of a field in its Conway presentation";
                    return Err(error!(Unsupported, "the entry that ends here is not {known}"));
                }
            }

            if !self.eat(b',')? && !self.at(b']') {
                return Err(self.expected("',' or ']'"));
            }
        }
        Ok(open.entries - start)
    }

    fn begin(&mut self, place: Place, kind: Kind) -> Result<Open> {
        let (id, filler) = self.open(place, kind)?;
        Ok(Open { spellings: Spellings::default(), id, filler, entries: 0, field: None })
    }

    #[inline]
    pub fn entry(&mut self, open: &mut Open, entry: Scalar) -> Result<()> {
        (open.entries, open.field) = (open.entries + 1, join(open.field, entry.field)?);
        match &mut open.filler {
            Some(filler) => filler.push(entry, &self.math, self.context),
            None => {
                let wanted = self.context.wanted.as_ref().map(Gf::order);
                check_growth(open.entries, wanted.or(open.field.map(|named| named.q)).unwrap_or(2))
            }
        }
    }

    fn finish(&mut self, open: Open, rows: u64) -> Result<Value> {
        let literal = &mut self.literals[open.id];
        (literal.rows, literal.cols, literal.field) = (rows, open.entries / rows, open.field);
        self.close(open.id, open.filler)
    }

    /// `[]` is a matrix only where something says so.
    pub fn empty_matrix(&mut self, id: usize, said: bool) {
        let literal = &mut self.literals[id];
        if said && literal.kind == Kind::Flat && literal.cols == 0 && id >= self.statement.first {
            (literal.kind, literal.rows) = (Kind::Matrix, 0);
        }
    }

    /// An expression in parentheses, or a product of disjoint cycles.
    pub fn parentheses(&mut self) -> Result<Value> {
        let place = self.lexer.scanner.place();
        self.expect(b'(')?;
        let mut first = if self.at(b')') { None } else { Some(self.expression()?) };
        if let Some(value) = first.take_if(|_| !self.at(b',')) {
            return self.expect(b')').map(|()| value);
        }
        let (id, mut filler) = self.open(place, Kind::Cycles { open: true })?;
        loop {
            let mut points = Vec::new();
            while let Some(value) = first.take() {
                let point = value.natural().filter(|&point| point > 0);
                push(&mut points, point.ok_or_else(|| self.expected("a cycle of points from 1"))?)?;
                first = self.eat(b',')?.then(|| self.expression()).transpose()?;
            }
            for (&from, &to) in points.iter().zip(points.iter().cycle().skip(1)) {
                self.literals[id].cols = self.literals[id].cols.max(from);
                filler.as_mut().map_or(Ok(()), |filler| filler.map(from, to))?;
            }
            self.expect(b')')?;
            if points.is_empty() || !self.eat(b'(')? {
                return self.close(id, filler);
            }
            first = Some(self.expression()?);
            ensure!(self.at(b',') || self.at(b')'), Unsupported, "{}", self.expected("a cycle"));
        }
    }
}

pub fn sorted(mut ids: Vec<usize>) -> Vec<usize> {
    ids.sort_unstable();
    ids.dedup();
    ids
}
