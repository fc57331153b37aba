//! The functions of Python, NumPy, galois and Sage that are understood. The grammar is that of
//! [`script`](crate::io::read::script).

use crate::Result;
use crate::io::read::script::{Arguments, Integers, Kind, Parser, Value, last_part};

impl Parser<'_, '_> {
    /// A method's name starts with a dot, and its object is the first argument.
    pub fn python_function(&mut self, path: &str, arguments: &Arguments) -> Result<Option<Value>> {
        use Value::Node;
        let (name, named) = (last_part(path), &arguments.named[..]);
        let name = if path.starts_with('.') { path } else { name };
        Ok(Some(match (name, &arguments.values[..], named) {
            ("array" | "asarray" | "matrix", [list @ Node(_), rest @ ..], _) if rest.len() <= 1 => {
                let fits =
                    |(key, value): (&str, &Value)| key == "dtype" && self.fits_type(list, value);
                let mut types = rest
                    .iter()
                    .map(|value| ("dtype", value))
                    .chain(named.iter().map(|(key, value)| (&**key, value)));
                if !types.all(fits) {
                    return Ok(None);
                }
                self.with_field(list.clone(), None, Integers::Labels)?
            }
            (".astype", [list, dtype], []) if self.fits_type(list, dtype) => {
                self.with_field(list.clone(), None, Integers::Labels)?
            }
            (".reshape", [list, rows, cols], [])
                if self.heap.grid(list).is_some_and(|grid| grid.is_flat) =>
            {
                let Some((rows, cols)) = rows.natural().zip(cols.natural()) else {
                    return Ok(None);
                };
                self.with_shape(list.clone(), rows, cols)?
            }
            // NumPy prints the scalars in a list with their type.
            (_, [scalar @ Value::Scalar(entry)], [])
                if largest_of(name)
                    .is_some_and(|most| entry.natural().is_some_and(|n| n <= most.0)) =>
            {
                scalar.clone()
            }
            // The package galois prints the size of the field beside the labels.
            ("GF", [list @ Node(_)], [(key, order)]) if &**key == "order" => {
                let Some(named) = self.field_of(order)? else { return Ok(None) };
                self.effects.has_table = true;
                self.with_field(list.clone(), Some(named), Integers::LabelsOf(named.q))?
            }
            ("GF2", [list @ Node(_)], []) => {
                let named = self.math.named(2)?;
                self.with_field(list.clone(), Some(named), Integers::LabelsOf(2))?
            }
            (".append", [list @ Node(_), item], []) => {
                return self.put_item(list, None, item.clone()).map(|()| Some(Value::Nothing));
            }
            (".extend", [list @ Node(_), more], []) => {
                return self.put_items(list, more).map(|()| Some(Value::Nothing));
            }
            (".gens" | ".generators", [group], [])
                if matches!(self.heap.kind(group), Some(Kind::Generated { .. })) =>
            {
                self.generators_of(group.clone())?
            }
            ("MatrixGroup" | "PermutationGroup", generators, [])
            | (".subgroup", [_, generators @ ..], []) => {
                let group = self.generated(generators, None, false)?;
                // Sage reads a list of tuples as the cycles of permutations, which look like rows here.
                if name == "PermutationGroup" {
                    self.unknown("Sage's permutations are not read", &[group])?
                } else {
                    group
                }
            }
            _ => return Ok(None),
        }))
    }

    /// Whether a type of NumPy or MATLAB holds all the entries as they are.
    pub fn fits_type(&self, list: &Value, dtype: &Value) -> bool {
        let (Value::Name(name) | Value::Text(name)) = dtype else { return false };
        let Some((most, is_signed)) = largest_of(last_part(name)) else { return false };
        self.heap.ancestry(list.id()).into_iter().all(|id| match self.heap.grid(&Value::Node(id)) {
            Some(grid) => grid.survey.largest <= most && (is_signed || !grid.survey.negative),
            None => true,
        })
    }
}

/// The largest integer that a type holds exactly, and whether it has negative ones.
fn largest_of(dtype: &str) -> Option<(u64, bool)> {
    Some(match dtype {
        "bool" | "bool_" | "logical" => (1, false),
        "int8" => (i8::MAX as u64, true),
        "uint8" => (u8::MAX.into(), false),
        "int16" => (i16::MAX as u64, true),
        "uint16" => (u16::MAX.into(), false),
        "int32" => (i32::MAX as u64, true),
        "uint32" => (u32::MAX.into(), false),
        "int" | "int_" | "int64" => (i64::MAX as u64, true),
        "uint" | "uint64" => (u64::MAX - 1, false),
        "float32" | "single" => (1 << 24, true),
        "float" | "float64" | "double" | "sparse" | "full" => (1 << 53, true),
        "object" => (u64::MAX, true),
        _ => return None,
    })
}
