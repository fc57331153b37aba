//! The functions and constructors of Magma that are understood.

use crate::Result;
use crate::io::read::script::{
    Arguments, Integers, Kind, Language, Parser, Value, is_about_modulus,
};

impl Parser<'_, '_> {
    pub fn magma_function(&mut self, name: &str, arguments: &Arguments) -> Result<Option<Value>> {
        use Value::{Field, Node};
        let is_passed = matches!(&arguments.named[..], [(mark, _)] if &**mark == "~");
        Ok(Some(match (name, &arguments.values[..]) {
            ("Append", [list @ Node(_), item]) if is_passed => {
                return self.put_item(list, None, item.clone()).map(|()| Some(Value::Nothing));
            }
            _ if !arguments.named.is_empty() => return Ok(None),
            ("CambridgeMatrix", [_, Field(named, _), n, list]) => {
                let is_written = self.heap.grid(list).is_some_and(|list| list.field.is_none());
                let Some(n) = n.natural().filter(|_| is_written) else { return Ok(None) };
                let list =
                    self.with_field(list.clone(), Some(*named), Integers::LabelsOf(named.q))?;
                self.with_shape(list, n, n)?
            }
            ("GModule" | "PermutationModule", [group, Field(named, _)]) => {
                self.generated(std::slice::from_ref(group), Some(*named), false)?
            }
            ("GModule" | "RModule", [generators @ Node(_)]) => {
                self.generated(std::slice::from_ref(generators), None, false)?
            }
            ("GModule", [_, matrices])
                if matches!(self.heap.kind(matrices), Some(Kind::List(_))) =>
            {
                self.generated(std::slice::from_ref(matrices), None, false)?
            }
            _ => return Ok(None),
        }))
    }

    /// Whether the `<` that comes next starts the arguments of a constructor.
    pub fn at_magma_constructor(&self, value: &Value) -> bool {
        self.language() == Language::Magma && matches!(value, Value::Name(_))
    }

    /// `name<parent | generators>`, from its `<` on.
    pub fn magma_constructor(&mut self, name: Value) -> Result<Value> {
        let Value::Name(word) = &name else { return Ok(name) };
        let head = self.arguments_of(&name, b'|')?;
        self.depth += 1;
        let body = self.arguments(b'>')?.all();
        let parent = match (&**word, &head.values[..]) {
            ("MatrixGroup", _) => self.call(Value::Name("GL".into()), head)?,
            ("MatrixAlgebra" | "MatrixRing", _) => {
                self.call(Value::Name("MatrixRing".into()), head)?
            }
            ("PermutationGroup", _) => self.call(Value::Name("Sym".into()), head)?,
            ("sub", [parent @ (Value::Space { .. } | Value::Symmetric(_))]) => parent.clone(),
            ("sub", [group]) if matches!(self.heap.kind(group), Some(Kind::Generated { .. })) => {
                return self.generated(&body, None, false);
            }
            // A subspace has vectors for generators.
            ("sub", [_])
                if !body.iter().any(|value| {
                    self.heap.grid(value).is_some_and(|grid| !grid.is_flat)
                        || matches!(self.heap.kind(value), Some(Kind::List(_)))
                }) =>
            {
                return self.answer(&body);
            }
            ("sub", [parent]) => parent.clone(),
            _ => {
                if is_about_modulus(word) {
                    return self.other_field();
                }
                return self.unknown(
                    &format!("'{word}<...>' is not worked out"),
                    &[head.all(), body].concat(),
                );
            }
        };
        let convert = |generator| self.convert_items(&parent, generator);
        let generators = body.into_iter().map(convert).collect::<Result<Vec<_>>>()?;
        self.generated(&generators, None, false)
    }
}
