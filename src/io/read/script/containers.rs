//! Lists and records: taking their parts, and the changes to them that are understood.

use super::language::Language;
use super::parser::{NEVER_RUN, Parser};
use super::value::{Id, Kind, Name, Suspicion, Value};
use super::vocabulary;
use crate::Result;
use crate::io::read::context::{MAX_OBJECTS, push, reserve};

impl Parser<'_, '_> {
    /// `value[indices]`.
    pub fn index(&mut self, value: Value, indices: &[Value]) -> Result<Value> {
        let first = u64::from(self.language() != Language::Python);
        let position = match indices {
            [index] => index.natural().and_then(|index| index.checked_sub(first)),
            _ => None,
        };
        let is_known = self.heap.fault(&value).is_none();
        let picks_one = indices.iter().all(|index| matches!(index, Value::Scalar(_)));
        match (self.heap.kind(&value), position) {
            (Some(Kind::List(items)), Some(i)) if is_known && i < items.len() as u64 => {
                Ok(items[i as usize].clone())
            }
            (Some(Kind::Grid(_) | Kind::Unknown(Suspicion::None)), _) if picks_one => {
                self.answer(&[value])
            }
            _ => self.unknown("an index would have to be looked up", &[&[value], indices].concat()),
        }
    }

    /// `value.name`, which may be a method whose arguments come next.
    pub fn component(&mut self, value: Value, name: Name) -> Result<Value> {
        let is_known = self.heap.fault(&value).is_none();
        let number = name.parse::<usize>().ok().and_then(|number| {
            number.checked_sub(usize::from(self.language() != Language::Python))
        });
        match (&value, self.heap.kind(&value), number) {
            (Value::Name(path), ..) => return Ok(self.look_up(format!("{path}.{name}").into())),
            (Value::Field(named, _), _, Some(0)) => {
                return self.first_generator(*named).map(Value::Scalar);
            }
            (_, Some(Kind::Generated { generators, .. }), Some(i))
                if is_known && i < generators.len() =>
            {
                return Ok(generators[i].clone());
            }
            (_, Some(Kind::Generated { .. }), _)
                if &*name == "generators" && self.scanner.peek() != Some(b'(') =>
            {
                return self.generators_of(value);
            }
            (_, Some(Kind::Record(components)), _) if is_known => {
                if let Some((_, component)) = components.iter().find(|(known, _)| *known == name) {
                    return Ok(component.clone());
                }
            }
            _ => {}
        }
        if self.scanner.peek() == Some(b'(') {
            let function = Value::Name(format!(".{name}").into());
            let mut arguments = self.arguments_of(&function, b')')?;
            arguments.values.insert(0, value);
            return self.call(function, arguments);
        }
        match &*name {
            "T" => self.transposed(value),
            "field" | "name" => self.answer(&[value]),
            _ if vocabulary::role(&name) == vocabulary::Role::Asks => self.answer(&[value]),
            _ => self.unknown(&format!("'.{name}' would have to be looked up"), &[value]),
        }
    }

    /// The generators of a group or a module, as a list.
    pub fn generators_of(&mut self, value: Value) -> Result<Value> {
        match (self.heap.kind(&value), self.heap.fault(&value), &value) {
            (Some(Kind::Generated { generators, .. }), None, &Value::Node(id)) => {
                let list = self.heap.add(Kind::List(generators.clone()), self.scanner.place())?;
                self.heap.share(list, id).map(|()| Value::Node(list))
            }
            _ => self.unknown("these generators would have to be computed", &[value]),
        }
    }

    /// The value as an assignment stores it. In Magma and MATLAB two names never share a list.
    pub fn own_copy(&mut self, value: Value) -> Result<Value> {
        match (self.heap.kind(&value), value.id()) {
            (Some(Kind::List(items)), Some(id)) if self.dialect.by_value => {
                self.context.claim(size_of_val(&items[..]) as u128)?;
                self.heap.add_copy(Kind::List(items.clone()), id).map(Value::Node)
            }
            _ => Ok(value),
        }
    }

    /// The node of a list that can take further items, as an empty list of scalars can. One that is
    /// part of a module or a matrix cannot, since that would change too.
    fn as_list(&mut self, value: &Value) -> Option<Id> {
        let node = &mut self.heap.nodes[value.id()?];
        if matches!(&node.kind, Kind::Grid(grid) if grid.is_flat && grid.cols == 0) {
            node.kind = Kind::List(Vec::new());
        }
        value.id().filter(|_| matches!(node.kind, Kind::List(_)) && node.shares.is_empty())
    }

    /// Puts an item into a list, at a position from 0 or else at its end.
    pub fn put_item(&mut self, list: &Value, position: Option<u64>, item: Value) -> Result<()> {
        let is_near = position.is_none_or(|position| position < MAX_OBJECTS as u64);
        let Some(id) = self.as_list(list).filter(|_| is_near) else {
            return self.change(list, &item);
        };
        let has_data = self.heap.has_data(&item);
        let node = &mut self.heap.nodes[id];
        let Kind::List(items) = &mut node.kind else { return Ok(()) };
        let position = position.map_or(items.len(), |position| position as usize);
        reserve(items, (position + 1).saturating_sub(items.len()))?;
        items.resize(items.len().max(position + 1), Value::Nothing);
        (items[position], node.has_data) = (item, node.has_data || has_data);
        Ok(())
    }

    /// `Append(list, more)`.
    pub fn put_items(&mut self, list: &Value, more: &Value) -> Result<()> {
        match (self.heap.kind(more), self.heap.fault(more)) {
            (Some(Kind::List(items)), None) => {
                items.clone().into_iter().try_for_each(|item| self.put_item(list, None, item))
            }
            _ => self.change(list, more),
        }
    }

    /// Notes a change to a value that is not understood, by which it takes in `part`.
    fn change(&mut self, value: &Value, part: &Value) -> Result<()> {
        self.scanner.blame(self.variables.statement_place());
        let fault = self.fault(format!(
            "this statement may change a matrix or a list of them, and {NEVER_RUN}"
        ));
        self.heap.spoil(std::slice::from_ref(value), true, &fault);
        if self.heap.has_data(part) && self.heap.grid(value).is_none_or(|grid| grid.is_flat) {
            let lost =
                self.heap.add_unknown(Suspicion::Written, fault, std::slice::from_ref(part))?;
            self.define(self.definition(None, lost))?;
        }
        Ok(())
    }

    /// `name[index] := item`. A name that is new becomes a list.
    pub fn set_item(&mut self, name: Name, index: u64, item: Value) -> Result<()> {
        let list = match self.variables.get(&name).cloned() {
            Some(list) => list,
            None => {
                let list = self.add(Kind::List(Vec::new()), self.variables.statement_place())?;
                self.assign(name, list.clone()).map(|()| list)?
            }
        };
        let first = u64::from(self.language() != Language::Python);
        self.put_item(&list, Some(index.wrapping_sub(first)), item)
    }

    /// `name.component := value`. If the record is not the file's own, the whole path is a name.
    pub fn set_component(&mut self, name: Name, component: &Name, value: Value) -> Result<()> {
        let Some(record) = self.variables.get(&name).cloned() else {
            return self.assign(format!("{name}.{component}").into(), value);
        };
        let (has_data, is_python) =
            (self.heap.has_data(&value), self.language() == Language::Python);
        let Some(node) = record.id().map(|id| &mut self.heap.nodes[id]) else {
            return self.change(&record, &value);
        };
        match &mut node.kind {
            Kind::Record(components) => {
                components.retain(|(known, _)| known != component);
                node.has_data |= has_data;
                push(components, (component.clone(), value))
            }
            Kind::Generated { .. }
                if !is_python && !matches!(&**component, "generators" | "field" | "dimension") =>
            {
                Ok(())
            }
            _ => self.change(&record, &value),
        }
    }
}
