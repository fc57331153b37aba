//! Arithmetic on scalars and matrices. For a matrix it is only noted here, and done at the end.

use super::entries::Integers;
use super::language::Language;
use super::parser::Parser;
use super::scalar::{Scalar, join};
use super::value::{Grid, Id, Kind, Source, Suspicion, Value};
use crate::Result;

impl Parser<'_, '_> {
    pub fn apply(&mut self, operator: u8, left: Value, right: Value) -> Result<Value> {
        if operator == b'!' {
            return self.convert(&left, right);
        }
        let (a, b) = (self.as_scalar(&left)?, self.as_scalar(&right)?);
        let value = match (operator, a, b) {
            (b'^', Some(a), Some(n)) => n.exact.map(|n| Value::Scalar(self.math.power(a, n))),
            (_, Some(a), Some(b)) => Some(Value::Scalar(self.math.combine(operator, a, b)?)),
            (b'*', Some(factor), None) => self.scaled(&right, factor)?,
            (b'*', None, Some(factor)) => self.scaled(&left, factor)?,
            (b'^', None, Some(Scalar { exact: Some(n), .. })) => self.power(&left, n)?,
            (_, None, None) => self.combine(operator, &left, &right)?,
            _ => None,
        };
        value.map_or_else(|| self.not_applied(operator, [left, right]), Ok)
    }

    /// The result of an operator that is not worked out. No matrix comes from answers to questions
    /// or as the image of a vector, and from permutations only a permutation.
    fn not_applied(&mut self, operator: u8, operands: [Value; 2]) -> Result<Value> {
        if let Some(Value::Name(name)) =
            operands.iter().find(|value| matches!(value, Value::Name(_)))
        {
            let fault = self.fault(self.no_entry(name).to_string());
            let has_data = operands.iter().any(|value| self.heap.has_data(value));
            let suspicion = if has_data { self.effects.suspicion() } else { Suspicion::None };
            return self.heap.add_unknown(suspicion, fault, &operands);
        }
        let suspicion = |value: &Value| match self.heap.kind(value) {
            None => Suspicion::None,
            Some(Kind::Unknown(suspicion)) => *suspicion,
            Some(Kind::Permutation(_)) => Suspicion::Permutation,
            Some(Kind::Grid(grid)) if grid.is_flat => Suspicion::None,
            Some(_) => self.effects.suspicion(),
        };
        let is_vector =
            |value: &Value| self.heap.grid(value).is_some_and(|grid| grid.is_flat && grid.cols > 0);
        let is_image = operator == b'*' && is_vector(&operands[0]);
        let [left, right] =
            if is_image { [Suspicion::None; 2] } else { operands.each_ref().map(suspicion) };
        let value =
            self.unknown(&format!("this '{}' is not worked out", char::from(operator)), &operands)?;
        if let Value::Node(id) = value {
            self.heap.nodes[id].kind = Kind::Unknown(if left < right { right } else { left });
        }
        Ok(value)
    }

    pub fn negative(&mut self, value: Value) -> Result<Value> {
        self.apply(b'*', Value::Scalar((-1).into()), value)
    }

    /// A multiple of a matrix, a vector or a list of them. In GAP this gives integers their field.
    fn scaled(&mut self, value: &Value, factor: Scalar) -> Result<Option<Value>> {
        let may_be_gap = self.language() == Language::Data && factor.field.is_some();
        match self.heap.kind(value) {
            Some(Kind::List(_)) if self.language() == Language::Gap || may_be_gap => self
                .each_item(value, |parser, item| parser.apply(b'*', item, Value::Scalar(factor)))
                .map(Some),
            Some(Kind::Grid(grid)) if grid.multiplies || may_be_gap => {
                let value = self.with_field(value.clone(), None, Integers::Residues)?;
                let (Some(grid), Some(id)) = (self.heap.grid(&value), value.id()) else {
                    return Ok(None);
                };
                let (field, source) = (join(grid.field, factor.field)?, Source::Scaled(id, factor));
                // This is how GAP's empty list becomes a matrix.
                let is_empty = grid.is_flat && grid.cols == 0 && factor.field.is_some();
                if is_empty {
                    let empty = Grid { rows: 0, is_flat: false, field, ..grid.clone() };
                    self.effects.has_table = true;
                    return self
                        .heap
                        .add_copy(Kind::Grid(empty), id)
                        .map(|id| Some(Value::Node(id)));
                }
                self.computed(Grid { field, source, multiplies: true, ..grid.clone() }).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn computed(&mut self, grid: Grid) -> Result<Value> {
        let place = self.scanner.place();
        self.add(Kind::Grid(grid), place)
    }

    /// The value as a matrix on which the operators are those of matrices.
    fn factor(&mut self, value: &Value) -> Result<Option<(Id, Grid)>> {
        let value = self.as_matrix(value.clone())?;
        let grid = self.heap.grid(&value).filter(|grid| grid.multiplies && !grid.is_flat);
        Ok(value.id().zip(grid.cloned()))
    }

    pub fn power(&mut self, value: &Value, exponent: i128) -> Result<Option<Value>> {
        let square = self.factor(value)?.filter(|(_, grid)| grid.rows == grid.cols);
        square
            .map(|(id, grid)| self.computed(Grid { source: Source::Power(id, exponent), ..grid }))
            .transpose()
    }

    /// A sum, a difference, a product or a conjugate of two matrices.
    fn combine(&mut self, operator: u8, left: &Value, right: &Value) -> Result<Option<Value>> {
        let (Some((a, x)), Some((b, y))) = (self.factor(left)?, self.factor(right)?) else {
            return Ok(None);
        };
        let (source, cols) = match operator {
            b'+' if (x.rows, x.cols) == (y.rows, y.cols) => (Source::Sum(a, b), x.cols),
            b'*' if x.cols == y.rows => (Source::Product(a, b), y.cols),
            b'-' => {
                let negative = self.negative(right.clone())?;
                return self.combine(b'+', left, &negative);
            }
            b'^' if self.language().is_like_gap() => {
                let Some(inverse) = self.power(right, -1)? else { return Ok(None) };
                let Some(product) = self.combine(b'*', &inverse, left)? else { return Ok(None) };
                return self.combine(b'*', &product, right);
            }
            _ => return Ok(None),
        };
        self.computed(Grid { cols, field: join(x.field, y.field)?, source, ..x }).map(Some)
    }

    pub fn transposed(&mut self, value: Value) -> Result<Value> {
        let value = self.as_matrix(value)?;
        let is_matlab = self.language() == Language::Matlab;
        let grid = self.heap.grid(&value).filter(|grid| !grid.is_flat || is_matlab).cloned();
        let (Some(grid), Some(id)) = (grid, value.id()) else {
            return self.unknown("this transposition is not worked out", &[value]);
        };
        let (rows, cols, source) = (grid.cols, grid.rows, Source::Transposed(id));
        let transposed = self.computed(Grid { rows, cols, is_flat: false, source, ..grid })?;
        // NumPy's transpose is a view of the same entries.
        if let (Language::Python, Value::Node(view)) = (self.language(), &transposed) {
            self.heap.share(*view, id)?;
        }
        Ok(transposed)
    }
}
