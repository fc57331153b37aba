//! Lists of generators, and the groups and modules that they generate.

use std::rc::Rc;

use super::parser::{MAX_NESTING, Parser};
use super::scalar::{Named, join};
use super::value::{Fault, Grid, Id, Kind, Name, Source, Suspicion, Value};
use crate::Result;
use crate::error::ensure;
use crate::io::read::context::{MAX_OBJECTS, push};

/// The matrices and permutations in a value, in their order.
#[derive(Default)]
pub struct Members {
    pub ids: Vec<Id>,
    /// The field that a module among them names.
    pub field: Option<Named>,
    /// Why these may not be all, or not be right.
    pub fault: Option<Rc<Fault>>,
    /// The strongest suspicion on a part that is not known.
    pub suspicion: Option<Suspicion>,
    /// The most members that one group or module among them has.
    largest_generated: usize,
    steps: usize,
}

impl Members {
    pub fn single(id: Option<Id>, fault: Option<Rc<Fault>>) -> Self {
        Self { ids: id.into_iter().collect(), fault, ..Self::default() }
    }

    /// Whether they are the generators of a group or a module together with other members.
    pub fn is_mixture(&self) -> bool {
        (1..self.ids.len()).contains(&self.largest_generated)
    }
}

impl Parser<'_, '_> {
    pub fn members(&mut self, value: &Value) -> Result<Members> {
        let mut members = Members::default();
        self.collect(value.clone(), 0, &mut members).map(|()| members)
    }

    fn collect(&mut self, value: Value, depth: usize, members: &mut Members) -> Result<()> {
        members.steps += 1;
        ensure!(depth < MAX_NESTING, Parse, "more than {MAX_NESTING} levels of nesting");
        ensure!(members.steps <= 2 * MAX_OBJECTS, Parse, "more than {MAX_OBJECTS} objects");
        let value = self.as_matrix(value)?;
        members.fault = members.fault.take().or_else(|| self.heap.fault(&value).cloned());
        let is_list = matches!(self.heap.kind(&value), Some(Kind::List(_)));
        let items = match (self.heap.kind(&value), &value) {
            (
                Some(Kind::Grid(Grid { is_flat: false, .. }) | Kind::Permutation(_)),
                &Value::Node(id),
            ) => {
                return push(&mut members.ids, id);
            }
            (Some(Kind::List(items)), _) => items.clone(),
            (Some(Kind::Generated { generators, field, .. }), _) => {
                members.field = join(members.field, *field)?;
                generators.clone()
            }
            (Some(Kind::Record(components)), _) if generators_in(components).is_some() => {
                let (generators, field) = (generators_in(components), field_in(components));
                let (generators, field) = (Vec::from_iter(generators.cloned()), field.cloned());
                match field.map(|field| self.field_of(&field)).transpose()? {
                    Some(None) => {
                        self.note_stranger(&value, "the field of this record is not known", members)
                    }
                    field => members.field = join(members.field, field.flatten())?,
                }
                generators
            }
            (Some(&Kind::Unknown(suspicion)), _) => {
                if members.suspicion < Some(suspicion) {
                    members.suspicion = Some(suspicion);
                }
                return Ok(());
            }
            (Some(Kind::Grid(Grid { cols: 0, .. })), _) | (_, Value::Text(_)) => return Ok(()),
            (_, Value::Name(name)) => {
                self.note_stranger(
                    &value,
                    &format!("'{name}' is not defined in this file"),
                    members,
                );
                return Ok(());
            }
            _ => {
                self.note_stranger(
                    &value,
                    "an item of this list is neither a matrix nor a permutation",
                    members,
                );
                return Ok(());
            }
        };
        if let Some(id) = value.id() {
            self.scanner.blame(self.heap.nodes[id].place);
        }
        let start = members.ids.len();
        items.into_iter().try_for_each(|item| self.collect(item, depth + 1, members))?;
        if !is_list {
            members.largest_generated = members.largest_generated.max(members.ids.len() - start);
        }
        Ok(())
    }

    fn note_stranger(&mut self, value: &Value, message: &str, members: &mut Members) {
        if let Some(id) = value.id() {
            self.scanner.blame(self.heap.nodes[id].place);
        }
        let fault = self.fault(message.into());
        members.fault.get_or_insert(fault);
    }

    /// The field that a value is, or whose size it is.
    pub fn field_of(&mut self, value: &Value) -> Result<Option<Named>> {
        match value {
            Value::Field(named, _) => Ok(Some(*named)),
            _ => Ok(value.natural().and_then(|q| self.math.named(q).ok())),
        }
    }

    /// A group or a module. It keeps its own copies of the generators as they are now.
    pub fn generated(
        &mut self,
        generators: &[Value],
        field: Option<Named>,
        is_record: bool,
    ) -> Result<Value> {
        let place = self.variables.statement_place();
        let list = self.add(Kind::List(generators.to_vec()), place)?;
        let (members, mut copies) = (self.members(&list)?, Vec::new());
        let field = join(field, members.field)?;
        for id in members.ids {
            let copy = match &self.heap.nodes[id].kind {
                Kind::Grid(grid) => {
                    let grid = Grid {
                        field: join(grid.field, field)?,
                        source: Source::Copy(id),
                        ..grid.clone()
                    };
                    self.heap.add_copy(Kind::Grid(grid), id)?
                }
                _ => id,
            };
            push(&mut copies, Value::Node(copy))?;
        }
        let id = self.heap.add(Kind::Generated { generators: copies, field, is_record }, place)?;
        let has_data = self.heap.has_data(&list);
        let node = &mut self.heap.nodes[id];
        (node.fault, node.has_data) = (members.fault, has_data);
        Ok(Value::Node(id))
    }

    /// Assigns the names of `F<w> := ...` or `G<x, y> := ...`.
    pub fn name_generators(&mut self, value: &Value, names: &[Name]) -> Result<()> {
        for (i, name) in names.iter().enumerate() {
            let generator = match (value, self.heap.kind(value), self.heap.fault(value)) {
                (Value::Field(named, _), ..) if i == 0 => {
                    Value::Scalar(self.first_generator(*named)?)
                }
                (_, Some(Kind::Generated { generators, .. }), None) if i < generators.len() => {
                    generators[i].clone()
                }
                (_, _, Some(fault)) => {
                    self.heap.add_unknown(Suspicion::None, fault.clone(), &[])?
                }
                _ => self.answer(&[])?,
            };
            self.assign(name.clone(), generator)?;
        }
        Ok(())
    }
}

/// The generators of a record that stands for a group or a module.
pub fn generators_in(components: &[(Name, Value)]) -> Option<&Value> {
    ["generators", "gens", "matrices", "mats"]
        .into_iter()
        .find_map(|key| component(components, key))
}

/// The field that a record names.
pub fn field_in(components: &[(Name, Value)]) -> Option<&Value> {
    component(components, "field").or_else(|| component(components, "ring"))
}

fn component<'a>(components: &'a [(Name, Value)], key: &str) -> Option<&'a Value> {
    components.iter().find(|(name, _)| **name == *key).map(|(_, value)| value)
}
