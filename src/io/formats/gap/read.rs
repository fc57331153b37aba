//! The functions of GAP that are understood.

use crate::Result;
use crate::io::read::script::{Arguments, Integers, Kind, Parser, Value};

impl Parser<'_, '_> {
    pub fn gap_function(&mut self, name: &str, arguments: &Arguments) -> Result<Option<Value>> {
        use Value::{Field, Node};
        if name == "rec" && arguments.values.is_empty() {
            let place = self.scanner.place();
            return self.add(Kind::Record(arguments.named.clone()), place).map(Some);
        }
        if !arguments.named.is_empty() {
            return Ok(None);
        }
        let is_list = |value: &Value| matches!(self.heap.kind(value), Some(Kind::List(_)));
        Ok(Some(match (name, &arguments.values[..]) {
            ("Immutable" | "MakeImmutable" | "CMat", [value]) => value.clone(),
            ("ImmutableMatrix", [field, list, ..]) | ("CMat", [list, field]) => {
                let Some(named) = self.field_of(field)? else { return Ok(None) };
                self.with_field(list.clone(), Some(named), Integers::Residues)?
            }
            ("PermList", [list]) => {
                let Some(degree) = self.heap.grid(list).map(|images| images.cols) else {
                    return Ok(None);
                };
                self.permutation(list.clone(), degree)?
            }
            ("Add", [list @ Node(_), item]) => {
                return self.put_item(list, None, item.clone()).map(|()| Some(Value::Nothing));
            }
            ("Append", [list @ Node(_), more]) if !self.dialect.by_value => {
                return self.put_items(list, more).map(|()| Some(Value::Nothing));
            }
            // To Mathematica this name means a change to a list.
            ("AppendTo", [Value::Text(_), printed @ ..]) => self.answer(printed)?,
            ("Concatenation", lists) if lists.iter().all(is_list) => {
                let place = self.scanner.place();
                let all = self.add(Kind::List(Vec::new()), place)?;
                lists.iter().try_for_each(|list| self.put_items(&all, list)).map(|()| all)?
            }
            ("GeneratorsOfGroup" | "MTX.Generators", [group]) => {
                self.generators_of(group.clone())?
            }
            // After a list of generators may come the identity.
            ("Group" | "GroupWithGenerators" | "GroupByGenerators" | "Monoid", [list, _])
                if self.is_list_of_generators(list) =>
            {
                self.generated(&arguments.values[..1], None, false)?
            }
            (
                "Group"
                | "GroupWithGenerators"
                | "GroupByGenerators"
                | "GroupWithMemory"
                | "Monoid"
                | "Semigroup",
                generators,
            )
            | ("Subgroup" | "SubgroupNC", [_, generators @ ..]) => {
                self.generated(generators, None, false)?
            }
            ("GModuleByMats", [list, .., Field(named, _)])
            | ("Algebra" | "AlgebraWithOne", [Field(named, _), list]) => {
                let list = self.with_field(list.clone(), Some(*named), Integers::Residues)?;
                self.generated(&[list], Some(*named), name == "GModuleByMats")?
            }
            ("NaturalGModule", [group]) => {
                self.generated(std::slice::from_ref(group), None, true)?
            }
            ("NaturalGModule" | "PermutationGModule", [group, Field(named, _)]) => {
                self.generated(std::slice::from_ref(group), Some(*named), true)?
            }
            _ => return Ok(None),
        }))
    }

    /// Whether the value is a list, and not one of the rows of a matrix.
    fn is_list_of_generators(&self, value: &Value) -> bool {
        let is_row = |item: &Value| self.heap.grid(item).is_some_and(|grid| grid.is_flat);
        matches!(self.heap.kind(value), Some(Kind::List(items)) if !items.iter().any(is_row))
    }
}
