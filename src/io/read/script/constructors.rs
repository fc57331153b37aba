//! The functions that only name a field, or give a literal its shape and meaning.

use super::lists::sorted;
use super::literal::Kind;
use super::parser::{Parser, Value};
use super::scalar::{Named, Scalar};
use crate::Result;
use crate::error::{ensure, error};
use crate::io::read::text::quote;

/// Whether the function makes a matrix from a flat list.
pub fn is_constructor(name: &[u8]) -> bool {
    matches!(name, b"Matrix" | b"matrix" | b"CambridgeMatrix" | b"MatrixGroup" | b"elt")
}

/// Whether the function takes its arguments as they are.
pub fn is_holder(name: &[u8]) -> bool {
    let groups: [&[u8]; 4] = [b"Group", b"GroupWithGenerators", b"GroupByGenerators", b"Monoid"];
    groups.contains(&name) || matches!(name, b"rec" | b"Add" | b"Append" | b"GModuleByMats")
}

impl Parser<'_, '_> {
    fn field(&mut self, q: Option<u64>) -> Result<Option<Named>> {
        q.map_or(Ok(None), |q| Ok(self.math.generator(q)?.field))
    }

    /// A field, or its size.
    fn field_of(&mut self, value: &Value) -> Result<Option<Named>> {
        match value {
            Value::Field(named) => Ok(Some(*named)),
            _ => self.field(value.natural()),
        }
    }

    /// `F.1`, which in a prime field is 1.
    pub fn magma_generator(&mut self, named: Named) -> Result<Scalar> {
        match named.q == named.p {
            true => self.math.coerce(1.into(), named),
            false => self.math.generator(named.q),
        }
    }

    /// `name(...)`.
    pub fn call(&mut self, name: &[u8]) -> Result<Value> {
        self.expect(b'(')?;
        let arguments = self.arguments(b')')?;
        let value = match self.scalar_or_parent(name, &arguments)? {
            None => self.constructed(name, &arguments)?,
            value => value,
        };
        ensure!(
            value.is_some() || !is_constructor(name) || !self.statement.signs.matrix,
            Unsupported,
            "the arguments of {} are not a field in its Conway presentation, sizes and a list",
            quote(name)
        );
        value.map_or_else(|| self.unknown(&quote(name), &arguments), Ok)
    }

    fn scalar_or_parent(&mut self, name: &[u8], arguments: &[Value]) -> Result<Option<Value>> {
        use Value::{Field, Matrices, Scalar};
        let size = || match arguments {
            [q] => q.natural(),
            [p, d] => p.natural()?.checked_pow(d.natural()?.try_into().ok()?),
            _ => None,
        };
        let space = |field: Option<Named>, rows: &Value, cols: &Value| {
            Some(Matrices(Some(field?), rows.natural()?, cols.natural()?))
        };
        Ok(match (name, arguments) {
            (b"Z", _) => size().map(|q| self.math.generator(q)).transpose()?.map(Scalar),
            (b"GF" | b"GaloisField" | b"FiniteField", _) => self.field(size())?.map(Field),
            (
                b"One" | b"Zero",
                [Field(named) | Scalar(super::scalar::Scalar { field: Some(named), .. })],
            ) => Some(Scalar(self.math.coerce(i128::from(name == b"One").into(), *named)?)),
            (b"PrimitiveRoot" | b"PrimitiveElement", [Field(named)])
                if named.q > named.p || !self.lexer.magma =>
            {
                Some(Scalar(self.math.generator(named.q)?))
            }
            (b"ZmodpZObj" | b"ZmodnZObj", [Scalar(n), p]) => {
                let prime = self.field(p.natural())?.filter(|named| named.q == named.p);
                prime.map(|named| self.math.coerce(*n, named)).transpose()?.map(Scalar)
            }
            (b"GL" | b"SL" | b"GeneralLinearGroup" | b"SpecialLinearGroup", [n, field])
            | (b"MatrixAlgebra" | b"MatrixRing", [field @ Field(_), n]) => {
                space(self.field_of(field)?, n, n)
            }
            (b"KMatrixSpace" | b"RMatrixSpace", [Field(named), rows, cols]) => {
                space(Some(*named), rows, cols)
            }
            (b"Sym" | b"SymmetricGroup", [n]) => n.natural().map(Value::Permutations),
            _ => None,
        })
    }

    fn constructed(&mut self, name: &[u8], arguments: &[Value]) -> Result<Option<Value>> {
        use Value::{Field, Literals};
        let value = match (name, arguments) {
            (b"Immutable" | b"MakeImmutable" | b"CMat", [value]) => value.clone(),
            (b"ImmutableMatrix", [field, list, ..]) | (b"CMat", [list, field]) => {
                let Some(named) = self.field_of(field)? else { return Ok(None) };
                self.coerce(&Field(named), list.clone())?
            }
            (b"GModuleByMats", [list, .., field]) | (b"Algebra", [field, list]) => {
                holder(&[self.coerce(field, list.clone())?])
            }
            (b"PermList", [Literals(ids)]) if ids.len() == 1 => {
                let degree = self.literals[ids[0]].cols;
                self.coerce(&Value::Permutations(degree), Literals(ids.clone()))?
            }
            (b"CambridgeMatrix", [_, Field(named), n, Literals(ids)]) if ids.len() == 1 => {
                let (Some(n), literal) = (n.natural(), self.literals[ids[0]]) else {
                    return Ok(None);
                };
                if !literal.is_flat() || literal.field.is_some() {
                    return Ok(None);
                }
                self.literals[ids[0]].kind = Kind::Flat;
                let matrix =
                    self.coerce(&Value::Matrices(Some(*named), n, n), Literals(ids.clone()))?;
                self.literals[ids[0]].kind = Kind::Labels(named.q);
                matrix
            }
            (b"Matrix" | b"matrix", [sizes @ .., list @ Literals(ids)]) if ids.len() == 1 => {
                let (field, sizes) = match sizes {
                    [Field(named), sizes @ ..] => (Some(*named), sizes),
                    _ => (None, sizes),
                };
                let (literal, sizes) = (self.literals[ids[0]], sizes.iter().map(Value::natural));
                let (rows, cols) = match sizes.collect::<Vec<_>>()[..] {
                    [] if !literal.is_flat() => (literal.rows, literal.cols),
                    [Some(cols @ 1..)] => (literal.rows * literal.cols / cols, cols),
                    [Some(rows), Some(cols)] => (rows, cols),
                    _ => return Ok(None),
                };
                self.coerce(&Value::Matrices(field, rows, cols), list.clone())?
            }
            _ if is_holder(name) => holder(arguments),
            _ => return Ok(None),
        };
        Ok(Some(value))
    }

    /// Magma's `name<parent | generators>`.
    pub fn generated(&mut self, name: &[u8]) -> Result<Value> {
        self.expect(b'<')?;
        let head = self.arguments(b'|')?;
        let parent = match (name, &head[..]) {
            (b"elt", [Value::Matrices(..)]) => {
                self.statement.signs.matrix = true;
                return Err(error!(Unsupported, "elt<M | ...> is not read; write M![...]"));
            }
            (b"MatrixGroup", _) => self.scalar_or_parent(b"GL", &head)?,
            (b"MatrixAlgebra" | b"MatrixRing", _) => self.scalar_or_parent(name, &head)?,
            (b"PermutationGroup", _) => self.scalar_or_parent(b"Sym", &head)?,
            (b"sub", [parent]) => Some(parent.clone()),
            _ => None,
        };
        let (parent, mut generators) = (parent.unwrap_or(Value::Other), self.arguments(b'>')?);
        for generator in &mut generators {
            *generator = self.coerce(&parent, generator.clone())?;
            let known = !matches!(generator, Value::Other | Value::Scalar(_));
            let lost = !known && is_constructor(name) && self.statement.signs.matrix;
            ensure!(!lost, Unsupported, "a generator of {} is not written out", quote(name));
        }
        Ok(holder(&generators))
    }

    /// `parent ! value`.
    pub fn coerce(&mut self, parent: &Value, value: Value) -> Result<Value> {
        let (field, ids) = match (parent, value) {
            (&Value::Field(named), Value::Scalar(a)) => {
                return self.math.coerce(a, named).map(Value::Scalar);
            }
            (&Value::Field(named), Value::Literals(ids)) => (Some(named), ids),
            (&Value::Matrices(field, rows, cols), Value::Literals(ids)) => {
                ids.iter().try_for_each(|&id| self.shape(id, Kind::Matrix, rows, cols))?;
                (field, ids)
            }
            (&Value::Permutations(degree), Value::Literals(ids)) => {
                ids.iter().try_for_each(|&id| self.shape(id, Kind::Images, 1, degree))?;
                (None, ids)
            }
            (_, value) => return self.unknown("a conversion", &[value]),
        };
        for &id in &ids {
            // Unlike a factor, this changes no entry, and so applies to earlier matrices too.
            let literal = &mut self.literals[id];
            if literal.field.is_none() || id >= self.statement.first {
                literal.field = super::scalar::join(literal.field, field)?;
            }
        }
        Ok(Value::Literals(ids))
    }

    /// Makes a literal one object of this size, or one for each of its rows.
    fn shape(&mut self, id: usize, kind: Kind, rows: u64, cols: u64) -> Result<()> {
        let literal = &mut self.literals[id];
        let (size, (m, n)) = (rows.saturating_mul(cols), (literal.rows, literal.cols));
        match literal.kind {
            Kind::Cycles { .. } if kind == Kind::Images && n <= cols => {
                (literal.kind, literal.cols) = (Kind::Cycles { open: false }, cols);
            }
            _ if literal.is_permutation() == (kind == Kind::Images)
                && !literal.is_flat()
                && (m, n) == (rows, cols) => {}
            Kind::Flat | Kind::Matrix
                if n == size
                    && literal.count == 1
                    && (literal.kind == Kind::Flat || id >= self.statement.first)
                    && m > 0 =>
            {
                (literal.kind, literal.count, literal.rows, literal.cols) = (kind, m, rows, cols);
            }
            _ => {
                let fault = if m * n < size { "truncated data" } else { "surplus entries" };
                let wanted = match kind {
                    Kind::Images => format!("a permutation of degree {cols}"),
                    _ => format!("a {rows}x{cols} matrix"),
                };
                self.statement.signs.matrix = true;
                self.lexer.scanner.blame(literal.place);
                return Err(error!(
                    Unsupported,
                    "{fault}: a list of {} entries is not {wanted}",
                    m * n
                ));
            }
        }
        Ok(())
    }
}

fn holder(values: &[Value]) -> Value {
    Value::Holder(sorted(values.iter().flat_map(Value::literals).copied().collect()))
}
