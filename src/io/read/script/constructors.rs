//! The functions that make fields, their elements and matrices, which the languages share.

use std::rc::Rc;

use super::entries::Integers;
use super::expression::Arguments;
use super::language::Language;
use super::parser::Parser;
use super::scalar::{Named, Scalar};
use super::value::Value;
use super::vocabulary::{self};
use crate::Result;

impl Parser<'_, '_> {
    /// Fields, their elements, and the spaces of matrices over them.
    pub fn field_function(&mut self, path: &str, arguments: &Arguments) -> Result<Option<Value>> {
        use Value::{Field, Text};
        let (name, values) = (vocabulary::last_part(path), &arguments.values[..]);
        let size = |values: &[Value]| match values {
            [q] => q.natural(),
            [p, d] => p.natural()?.checked_pow(d.natural()?.try_into().ok()?),
            _ => None,
        };
        let space = |field: Option<Named>, rows: &Value, cols: &Value| {
            Some(Value::Space { field: Some(field?), rows: rows.natural()?, cols: cols.natural()? })
        };
        let is_harmless = |(key, value): &(Rc<str>, Value)| match (&**key, value) {
            ("modulus", Text(text)) => &**text == "conway",
            (key, _) => matches!(
                key,
                "name" | "names" | "impl" | "repr" | "display" | "proof" | "sparse" | "compile"
            ),
        };
        if !arguments.named.iter().all(is_harmless) {
            return Ok(None);
        }
        Ok(match (name, values) {
            ("Z", _) => {
                size(values).map(|q| self.math.generator(q)).transpose()?.map(Value::Scalar)
            }
            ("GF" | "GaloisField" | "FiniteField", _) => {
                let numbers = if let [numbers @ .., Text(_)] = values { numbers } else { values };
                let Some(named) = size(numbers).map(|q| self.math.named(q)).transpose()? else {
                    return Ok(None);
                };
                let printed = arguments
                    .named
                    .iter()
                    .filter(|(key, _)| key.starts_with("name"))
                    .map(|(_, name)| name);
                if let Some(Text(name)) = values.iter().skip(1).chain(printed).next_back() {
                    let generator = self.first_generator(named)?;
                    self.symbols.printed_as.truncate(31);
                    self.symbols.printed_as.push((name.clone(), generator));
                }
                // The package galois numbers elements by their labels.
                let is_galois = path.starts_with("galois.") || self.dialect.has_galois;
                Some(Field(
                    named,
                    if is_galois { Integers::LabelsOf(named.q) } else { Integers::Residues },
                ))
            }
            ("Integers" | "IntegerRing" | "Rationals" | "RationalField", []) => {
                Some(Value::Name("ZZ".into()))
            }
            ("Integers" | "IntegerModRing" | "Zmod" | "ZmodnZ", [p]) => self
                .field_of(p)?
                .filter(|named| named.q == named.p)
                .map(|named| Field(named, Integers::Residues)),
            (
                "One" | "Zero" | "one" | "zero",
                [Field(named, _) | Value::Scalar(Scalar { field: Some(named), .. })],
            ) => {
                let n = i128::from(name.eq_ignore_ascii_case("one"));
                Some(Value::Scalar(self.math.coerce(n.into(), *named)?))
            }
            (
                "PrimitiveRoot"
                | "PrimitiveElement"
                | "multiplicative_generator"
                | "primitive_element",
                [Field(named, _)],
            ) if named.q > named.p || name == "PrimitiveRoot" => {
                Some(Value::Scalar(self.math.generator(named.q)?))
            }
            ("gen", [Field(named, _)]) => Some(Value::Scalar(self.first_generator(*named)?)),
            ("ZmodpZObj" | "ZmodnZObj", [Value::Scalar(n), p]) => {
                let prime = self.field_of(p)?.filter(|named| named.q == named.p);
                prime.map(|named| self.math.coerce(*n, named)).transpose()?.map(Value::Scalar)
            }
            ("GL" | "SL" | "Sp" | "GeneralLinearGroup" | "SpecialLinearGroup", [n, field])
            | ("MatrixAlgebra" | "MatrixRing" | "MatrixSpace", [field @ Field(..), n]) => {
                space(self.field_of(field)?, n, n)
            }
            ("KMatrixSpace" | "RMatrixSpace" | "MatrixSpace", [Field(named, _), rows, cols]) => {
                space(Some(*named), rows, cols)
            }
            ("VectorSpace", [Field(named, _), n]) => n.natural().map(|_| Value::Vectors(*named)),
            ("Sym" | "SymmetricGroup", [n]) => n.natural().map(Value::Symmetric),
            _ => None,
        })
    }

    /// The constructors of matrices and vectors, and the simplest functions of a matrix.
    pub fn matrix_function(&mut self, path: &str, arguments: &Arguments) -> Result<Option<Value>> {
        let is_plain = arguments.named.is_empty();
        Ok(Some(match (vocabulary::last_part(path), &arguments.values[..]) {
            ("Matrix" | "matrix" | "NewMatrix", _)
                if !path.starts_with("np.") && !path.starts_with("numpy.") =>
            {
                return self.matrix(path, arguments);
            }
            ("Vector" | "vector", [field @ Value::Field(..), list])
            | ("ChangeRing" | "change_ring", [list, field @ Value::Field(..)])
                if is_plain =>
            {
                self.convert(field, list.clone())?
            }
            ("TransposedMat" | "Transpose" | "transpose", [matrix]) if is_plain => {
                self.transposed(matrix.clone())?
            }
            ("Inverse" | "inverse", [matrix]) if is_plain => return self.power(matrix, -1),
            _ => return Ok(None),
        }))
    }

    /// `Matrix(field, sizes, list)` in all its forms. One size is the number of rows to Sage, and
    /// that of the columns to Magma and GAP.
    fn matrix(&mut self, name: &str, arguments: &Arguments) -> Result<Option<Value>> {
        let (mut ring, mut list, mut sizes, mut named_sizes) = (None, None, Vec::new(), [None; 2]);
        for (key, value) in arguments
            .values
            .iter()
            .map(|value| ("", value))
            .chain(arguments.named.iter().map(|(key, value)| (&**key, value)))
        {
            match (key, value) {
                ("", Value::Name(filter)) if filter.starts_with("Is") => {}
                ("" | "ring" | "base_ring", Value::Field(named, Integers::Residues))
                    if ring.is_none() =>
                {
                    ring = Some(Some(*named))
                }
                ("" | "ring" | "base_ring", Value::Name(name))
                    if matches!(&**name, "ZZ" | "QQ" | "Integers" | "Rationals") =>
                {
                    ring = Some(None)
                }
                ("" | "entries", Value::Node(_)) if list.is_none() => list = Some(value.clone()),
                ("", Value::Scalar(_)) if list.is_none() || self.language() != Language::Python => {
                    sizes.push(value.natural())
                }
                ("nrows" | "ncols", Value::Scalar(_)) => {
                    named_sizes[usize::from(key == "ncols")] = value.natural()
                }
                ("sparse" | "immutable", _) => {}
                _ => return Ok(None),
            }
        }
        let Some(list) = list else { return Ok(None) };
        let integers = if ring.is_some() || self.language().is_like_gap() {
            Integers::Residues
        } else {
            Integers::Ambiguous
        };
        let list = self.with_field(list, ring.flatten(), integers)?;
        let list = self.as_matrix(list)?;
        let Some(grid) = self.heap.grid(&list) else { return Ok(None) };
        let len = grid.rows * grid.cols;
        let counts_rows = name == "matrix" || self.language() == Language::Python;
        let is_clear = |n: u64| {
            counts_rows
                || self.language() != Language::Data
                || name == "NewMatrix"
                || n.checked_mul(n) == Some(len)
        };
        let (rows, cols) = match (&sizes[..], named_sizes) {
            (&[Some(rows), Some(cols)], [None, None])
            | (&[], [Some(rows), Some(cols)])
            | (&[Some(rows)], [None, Some(cols)]) => (rows, cols),
            ([], [None, None]) if !grid.is_flat || counts_rows && ring.is_some() => {
                (grid.rows, grid.cols)
            }
            (&[Some(rows @ 1..)], [None, None]) if counts_rows => (rows, len.div_ceil(rows)),
            (&[], [Some(rows @ 1..), None]) => (rows, len.div_ceil(rows)),
            (&[Some(cols @ 1..)], [None, None]) | (&[], [None, Some(cols @ 1..)])
                if is_clear(cols) || !grid.is_flat =>
            {
                (len.div_ceil(cols), cols)
            }
            _ => return Ok(None),
        };
        self.with_shape(list, rows, cols).map(Some)
    }
}
