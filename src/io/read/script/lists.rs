//! Lists with commas.

use super::bulk::Separator;
use super::entries::{Integers, Survey};
use super::language::Language;
use super::parser::Parser;
use super::value::{Grid, Kind, Source, Value};
use crate::error::error;
use crate::io::place::Place;
use crate::io::read::context::push;
use crate::io::read::text::quote;
use crate::{Error, Result};

/// The items of a list that is being read.
#[derive(Default)]
struct Items {
    /// The number of its first entry, and how many of the items are scalars.
    start: u64,
    scalars: u64,
    survey: Survey,
    /// While all items are rows of one length that were written right here, they are one matrix,
    /// and need no nodes of their own.
    table: Option<Grid>,
    others: Vec<Value>,
    /// Why the items are not all scalars, or not rows of one length.
    flaw: Option<(Place, String)>,
}

impl Parser<'_, '_> {
    /// The list whose opening bracket comes next.
    pub fn list(&mut self, close: u8) -> Result<Value> {
        let place = self.here();
        let is_spaced = self.ahead(4) == b"[ [ " || self.ahead(4) == b"[ [\n";
        self.open_bracket();
        self.skip_space(false)?;
        self.effects.has_table |= matches!(self.scanner.peek(), Some(b'[' | b'{'));
        let mut items = Items { start: self.entries.count, ..Items::default() };
        // Magma can name the parent of all the items first.
        let mut parent = None;
        while !self.close_bracket(close)? {
            if items.scalars > 0 {
                let before = self.entries.count;
                self.easy_entries(Separator::List, &mut items.survey)?;
                items.scalars += self.entries.count - before;
                if self.close_bracket(close)? {
                    break;
                }
            }
            let (start, first_node) = (self.entry_start(), self.heap.nodes.len());
            let value = self.expression()?;
            if items.is_empty() && parent.is_none() && self.eat(b'|')? {
                (parent, items.start) = (Some(value), self.entries.count);
                continue;
            }
            match (self.as_scalar(&value)?, value) {
                (Some(entry), _) => {
                    self.learn_entry(entry, start, &mut items.survey)?;
                    items.scalars += 1;
                }
                (None, Value::Text(text)) if is_digits(&text) => self.digits(&text, &mut items)?,
                (None, value) => self.other_item(value, first_node, place, &mut items)?,
            }
            self.comma_or(close)?;
        }
        let list = self.finish_list(items, is_spaced, place)?;
        let is_empty = self.heap.grid(&list).is_some_and(|grid| grid.is_flat && grid.cols == 0);
        let Some(parent) = parent.filter(|parent| !is_empty || matches!(parent, Value::Field(..)))
        else {
            return Ok(list);
        };
        if matches!(parent, Value::Field(..)) {
            return self.convert(&parent, list);
        }
        let list = match self.heap.grid(&list).filter(|grid| !grid.is_flat) {
            Some(_) => self.rows_of(&list).and_then(|rows| self.add(Kind::List(rows), place))?,
            None => list,
        };
        self.each_item(&list, |parser, item| parser.convert(&parent, item))
    }

    /// Takes a string of digits, as `CambridgeMatrix` has them.
    fn digits(&mut self, text: &str, items: &mut Items) -> Result<()> {
        items.survey.digits = true;
        for digit in text.bytes().filter(u8::is_ascii_digit) {
            self.entries.push(i128::from(digit - b'0').into(), &self.math, self.context)?;
            items.scalars += 1;
        }
        Ok(())
    }

    /// Takes an item that is no scalar. The nodes from `first_node` on were made for it.
    fn other_item(
        &mut self,
        value: Value,
        first_node: usize,
        place: Place,
        items: &mut Items,
    ) -> Result<()> {
        let is_fresh = value.id() == Some(first_node) && self.heap.nodes.len() == first_node + 1;
        let row = self.heap.grid(&value).filter(|row| {
            let is_next =
                |start| items.start + items.table.as_ref().map_or(0, |t| t.rows * t.cols) == start;
            is_fresh
                && items.others.is_empty()
                && row.is_flat
                && !row.survey.digits
                && matches!(row.source, Source::Entries(start) if is_next(start))
                && items.table.as_ref().is_none_or(|table| table.cols == row.cols)
        });
        if let Some(row) = row.cloned() {
            self.heap.nodes.pop();
            items.survey.add(&row.survey);
            items.table.get_or_insert(Grid { rows: 0, ..row }).rows += 1;
            return Ok(());
        }
        if let Some(table) = items.table.take() {
            let table =
                self.table(items.start, table.rows, table.cols, items.survey, false, place)?;
            items.others = self.rows_of(&table)?;
        }
        if items.flaw.is_none() {
            let fault = self.heap.fault(&value);
            items.flaw = Some(match (fault, &value) {
                (Some(fault), _) => (fault.place, fault.message.clone()),
                (None, Value::Name(name)) => {
                    (self.scanner.place(), self.no_entry(name).to_string())
                }
                _ => (place, "this list holds both entries and other things".into()),
            });
        }
        push(&mut items.others, value)
    }

    /// The error for a name that stands where an entry should.
    pub fn no_entry(&self, name: &str) -> Error {
        let advice = match &self.context.wanted {
            None => "; if it is the generator of a field, name the field with --field Q",
            Some(_) => "",
        };
        let known = "an integer or an element of the field";
        error!(Unsupported, "expected {known}, found {}{advice}", quote(name.as_bytes()))
    }

    fn finish_list(&mut self, items: Items, is_spaced: bool, place: Place) -> Result<Value> {
        let Items { start, scalars, survey, table, others, flaw } = items;
        let is_symbolic_row =
            self.effects.has_table && others.iter().all(|item| matches!(item, Value::Name(_)));
        let is_whole = scalars == self.entries.count - start;
        match table {
            Some(table) if scalars == 0 => {
                self.table(start, table.rows, table.cols, survey, is_spaced, place)
            }
            None if scalars == 0 && !others.is_empty() && !is_symbolic_row => {
                self.add(Kind::List(others), place)
            }
            None if others.is_empty() && is_whole => {
                let grid = self.listed(start, 1, scalars, survey, false)?;
                self.add(Kind::Grid(Grid { is_flat: true, ..grid }), place)
            }
            _ => {
                let mixed = (place, "this list holds both entries and other things".into());
                let (place, message) = flaw.unwrap_or(mixed);
                self.scanner.blame(place);
                let fault = self.fault(message);
                let holds_data = table.is_some() || others.iter().any(|v| self.heap.has_data(v));
                self.heap.add_unknown(self.effects.suspicion_of_list(holds_data), fault, &others)
            }
        }
    }

    fn table(
        &mut self,
        start: u64,
        rows: u64,
        cols: u64,
        survey: Survey,
        is_spaced: bool,
        place: Place,
    ) -> Result<Value> {
        let grid = self.listed(start, rows, cols, survey, is_spaced)?;
        self.effects.has_table = true;
        self.add(Kind::Grid(grid), place)
    }

    /// The entries of a list. Their integers are residues in GAP and Magma, and labels elsewhere,
    /// until something gives them a field. A list that is spaced as GAP prints may be GAP's in any
    /// file.
    fn listed(
        &self,
        start: u64,
        rows: u64,
        cols: u64,
        survey: Survey,
        is_spaced: bool,
    ) -> Result<Grid> {
        let language = self.language();
        let multiplies =
            language.is_like_gap() || (language == Language::Data && survey.names_field());
        let integers = match self.dialect.given {
            _ if multiplies || survey.names_field() => Integers::Residues,
            None if is_spaced => Integers::Ambiguous,
            _ => Integers::Labels,
        };
        Ok(Grid { multiplies, ..Grid::written(start, rows, cols, survey, integers)? })
    }
}

impl Items {
    fn is_empty(&self) -> bool {
        self.scalars == 0 && self.table.is_none() && self.others.is_empty()
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace())
}
