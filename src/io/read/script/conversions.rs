//! Giving lists a field, a shape, or the meaning of a permutation.

use super::entries::Integers;
use super::parser::Parser;
use super::scalar::{Named, Scalar, join};
use super::value::{Grid, Id, Kind, Permutation, Points, Source, Suspicion, Value};
use crate::Result;
use crate::error::error;
use crate::io::read::context::push;

impl Parser<'_, '_> {
    /// `F.1`. In a prime field that is 1, but for GAP.
    pub fn first_generator(&mut self, named: Named) -> Result<Scalar> {
        match named.q == named.p && self.language() != super::language::Language::Gap {
            true => self.math.coerce(1.into(), named),
            false => self.math.generator(named.q),
        }
    }

    /// `parent ! value`, or in Sage `parent(value)`.
    pub fn convert(&mut self, parent: &Value, value: Value) -> Result<Value> {
        self.effects.has_table |= matches!(parent, Value::Space { .. } | Value::Symmetric(_));
        match (parent, &value) {
            (&Value::Field(named, Integers::Residues), &Value::Scalar(a)) => {
                self.math.coerce(a, named).map(Value::Scalar)
            }
            (&Value::Field(named, integers), Value::Node(_)) => {
                self.with_field(value, Some(named), integers)
            }
            (&Value::Space { field, rows, cols }, Value::Node(_)) => {
                let value = self.with_field(value, field, Integers::Residues)?;
                self.with_shape(value, rows, cols)
            }
            (&Value::Vectors(named), Value::Node(_)) => {
                self.with_field(value, Some(named), Integers::Residues)
            }
            (&Value::Symmetric(degree), Value::Node(_)) => self.permutation(value, degree),
            _ => {
                self.effects.has_table |= self.heap.grid(&value).is_some();
                self.unknown("this conversion is not worked out", &[parent.clone(), value])
            }
        }
    }

    /// Converts a generator in `sub<parent | ...>`, or a list of them.
    pub fn convert_items(&mut self, parent: &Value, value: Value) -> Result<Value> {
        let (rows, cols) = match *parent {
            Value::Space { rows, cols, .. } => (rows, cols),
            Value::Symmetric(degree) => (0, degree),
            _ => return self.convert(parent, value),
        };
        let is_row =
            |item: &Value| self.heap.grid(item).is_some_and(|row| row.is_flat && row.cols == cols);
        let place = self.scanner.place();
        let list = match self.heap.kind(&value) {
            Some(Kind::Grid(grid))
                if !grid.is_flat
                    && (grid.rows, grid.cols) != (rows, cols)
                    && grid.cols == rows.max(1).saturating_mul(cols) =>
            {
                let items = self.rows_of(&value)?;
                self.add(Kind::List(items), place)?
            }
            Some(Kind::List(items)) if items.len() as u64 != rows || !items.iter().all(is_row) => {
                value
            }
            _ => return self.convert(parent, value),
        };
        self.each_item(&list, |parser, item| parser.convert_items(parent, item))
    }

    /// The list of what `map` makes of the items of a list.
    pub fn each_item(
        &mut self,
        list: &Value,
        mut map: impl FnMut(&mut Self, Value) -> Result<Value>,
    ) -> Result<Value> {
        let (Some(Kind::List(items)), Some(id)) = (self.heap.kind(list), list.id()) else {
            return self.unknown("this is no list", std::slice::from_ref(list));
        };
        let mut images = Vec::new();
        for item in items.clone() {
            push(&mut images, self.nested(|parser| map(parser, item))?)?;
        }
        let image = self.heap.add(Kind::List(images), self.heap.nodes[id].place)?;
        self.heap.nodes[image].fault = self.heap.nodes[id].fault.clone();
        Ok(Value::Node(image))
    }

    /// The same entries over a field, or a larger one. If they named none so far, their integers
    /// get this meaning.
    pub fn with_field(
        &mut self,
        value: Value,
        named: Option<Named>,
        integers: Integers,
    ) -> Result<Value> {
        let (mut grid, id) = match (self.heap.kind(&value), value.id()) {
            (Some(Kind::Grid(grid)), Some(id)) => (grid.clone(), id),
            (Some(Kind::List(_)), _) => {
                return self
                    .each_item(&value, |parser, item| parser.with_field(item, named, integers));
            }
            (Some(Kind::Unknown(_)), _) => return Ok(value),
            _ => return self.unknown("this is no list of entries", &[value]),
        };
        let wanted = self.context.wanted.as_ref().map(|field| field.order());
        let is_other_symbol = grid.survey.symbolic
            && self.symbols.is_used
            && named.is_some_and(|f| Some(f.q) != wanted);
        let is_settled = grid.field.is_some() || grid.survey.symbolic || grid.integers == integers;
        match grid.source {
            _ if is_other_symbol
                || grid.survey.digits && !matches!(integers, Integers::LabelsOf(_)) =>
            {
                return self.unknown("these entries are not known to lie in this field", &[value]);
            }
            Source::Entries(_) if !is_settled => grid.integers = integers,
            Source::Entries(_) => {}
            _ if is_settled => grid.source = Source::Copy(id),
            _ => return self.unknown("this conversion is not worked out", &[value]),
        }
        grid.field = join(grid.field, named)?;
        grid.multiplies |= integers == Integers::Residues;
        grid.survey.digits = false;
        self.copy(grid, id)
    }

    /// A copy of a matrix, with which it may share its rows.
    pub fn copy(&mut self, grid: Grid, original: Id) -> Result<Value> {
        let id = self.heap.add_copy(Kind::Grid(grid), original)?;
        if !self.dialect.by_value {
            self.heap.share(id, original)?;
        }
        Ok(Value::Node(id))
    }

    /// A matrix of this size, from its rows or from a flat list of its entries.
    pub fn with_shape(&mut self, value: Value, rows: u64, cols: u64) -> Result<Value> {
        let value = self.as_matrix(value)?;
        let (Some(grid), Some(id)) = (self.heap.grid(&value).cloned(), value.id()) else {
            return self.unknown("this is no list of entries", &[value]);
        };
        if !grid.is_flat && (grid.rows, grid.cols) == (rows, cols) {
            return Ok(value);
        }
        let (len, size) = (grid.rows * grid.cols, rows.saturating_mul(cols));
        if !grid.is_flat || len != size {
            self.scanner.blame(self.heap.nodes[id].place);
            let fault = if len < size { "truncated data" } else { "surplus entries" };
            let found = if grid.is_flat {
                format!("a list of {len} entries")
            } else {
                format!("a {}x{} matrix", grid.rows, grid.cols)
            };
            return Err(error!(Unsupported, "{fault}: {found} is not a {rows}x{cols} matrix"));
        }
        let mut reshaped = |inner| {
            self.nested(|parser| parser.with_shape(Value::Node(inner), rows, cols)).map(|v| v.id())
        };
        let source = match grid.source {
            Source::Entries(start) => Some(Source::Entries(start)),
            Source::Copy(inner) => reshaped(inner)?.map(Source::Copy),
            Source::Scaled(inner, factor) => {
                reshaped(inner)?.map(|inner| Source::Scaled(inner, factor))
            }
            _ => None,
        };
        match source {
            Some(source) => self.copy(Grid { rows, cols, is_flat: false, source, ..grid }, id),
            None => self.unknown("this conversion is not worked out", &[value]),
        }
    }

    /// The rows of a matrix that is written out, as flat lists.
    pub fn rows_of(&mut self, value: &Value) -> Result<Vec<Value>> {
        let (Some(grid @ &Grid { source: Source::Entries(start), .. }), Some(id)) =
            (self.heap.grid(value), value.id())
        else {
            return Err(error!(Unsupported, "the rows of a computed matrix are not worked out"));
        };
        let (grid, mut rows) = (grid.clone(), Vec::new());
        for i in 0..grid.rows {
            let row = Grid {
                rows: 1,
                is_flat: true,
                source: Source::Entries(start + i * grid.cols),
                ..grid.clone()
            };
            push(&mut rows, Value::Node(self.heap.add_copy(Kind::Grid(row), id)?))?;
        }
        Ok(rows)
    }

    /// The matrix whose rows are the items, if the value is a list of flat lists. Any other value
    /// stays as it is.
    pub fn as_matrix(&mut self, value: Value) -> Result<Value> {
        let (Some(Kind::List(items)), Some(id)) = (self.heap.kind(&value), value.id()) else {
            return Ok(value);
        };
        let row = |item: &Value| {
            self.heap.grid(item).filter(|row| row.is_flat && !row.survey.digits).zip(item.id())
        };
        let Some(rows) =
            items.iter().map(row).collect::<Option<Vec<_>>>().filter(|rows| !rows.is_empty())
        else {
            return Ok(value);
        };
        let mut grid = Grid { rows: rows.len() as u64, is_flat: false, ..rows[0].0.clone() };
        for (row, _) in &rows {
            grid.field = join(grid.field, row.field)?;
            grid.multiplies &= row.multiplies;
            grid.survey.add(&row.survey);
        }
        let odd = rows.iter().zip(1..).find(|((row, _), _)| row.cols != grid.cols);
        let Some((&(row, row_id), i)) = odd else {
            grid.source = Source::Stacked(rows.iter().map(|&(_, id)| id).collect());
            return self.copy(grid, id);
        };
        let fault = if row.cols < grid.cols { "a short row" } else { "surplus entries" };
        let message = format!("{fault}: row {i} has {} entries, not {}", row.cols, grid.cols);
        self.scanner.blame(self.heap.nodes[row_id].place);
        let fault = self.fault(message);
        self.heap.add_unknown(Suspicion::Written, fault, &[value])
    }

    /// A permutation of this degree, from its cycles or from a list of its images.
    pub fn permutation(&mut self, value: Value, degree: u64) -> Result<Value> {
        let points = match self.heap.kind(&value) {
            Some(Kind::Permutation(known))
                if known.degree == degree || known.is_open && known.degree < degree =>
            {
                known.points.clone()
            }
            Some(&Kind::Grid(Grid {
                is_flat: true,
                field: None,
                cols,
                source: Source::Entries(start),
                survey,
                ..
            })) if cols == degree && !survey.digits && !survey.symbolic => Points::Images(start),
            _ => {
                return self
                    .unknown(&format!("this is not a permutation of degree {degree}"), &[value]);
            }
        };
        let kind = Kind::Permutation(Permutation { degree, is_open: false, points });
        value.id().map_or(Ok(Value::Nothing), |id| self.heap.add_copy(kind, id).map(Value::Node))
    }
}
