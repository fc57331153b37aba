//! The values that a file has defined so far, with names or without.

use rustc_hash::FxHashMap;

use super::parser::Parser;
use super::value::{Name, Value};
use super::vocabulary;
use crate::Result;
use crate::error::ensure;
use crate::io::place::Place;
use crate::io::read::context::{MAX_OBJECTS, push};

#[derive(Clone)]
pub struct Definition {
    pub name: Option<Name>,
    pub value: Value,
    pub place: Place,
    /// Whether the value was printed in a session, and not typed.
    pub is_printed: bool,
}

#[derive(Default)]
pub struct Variables {
    /// In the order of their first assignments.
    pub definitions: Vec<Definition>,
    positions: FxHashMap<Name, usize>,
    /// The assignments that took a name from a value with data, each with that value.
    pub replaced: Vec<(Definition, Value)>,
    /// The value of a `return`, which is the file's whatever else it defines.
    pub returned: Option<Definition>,
    /// Whether a `return` or a `quit` has ended the script.
    pub has_ended: bool,
    /// The values of a session's last inputs, the latest last.
    pub answers: Vec<Value>,
    /// The number of statements so far.
    pub statements: u64,
    /// Whether the statement in hand defines a function.
    pub in_function: bool,
    /// Where it starts, and the value that it prints.
    pub statement: Option<Place>,
    pub shown: Option<Value>,
}

impl Variables {
    pub fn get(&self, name: &str) -> Option<&Value> {
        match self.positions.get(name) {
            Some(&position) => Some(&self.definitions[position].value),
            None if self.answers.is_empty() => None,
            None => self.answers.iter().rev().nth(vocabulary::recalls(name)?),
        }
    }

    /// Gives a name that is in use another value, and does not ask what becomes of the old one.
    pub fn overwrite(&mut self, name: &str, value: Value) {
        if let Some(&position) = self.positions.get(name) {
            self.definitions[position].value = value;
        }
    }

    /// Where the statement in hand starts.
    pub fn statement_place(&self) -> Place {
        self.statement.unwrap_or(Place::Text { line: 1, column: 1 })
    }
}

impl Parser<'_, '_> {
    /// The value of a name, which the statement in hand is noted to have used.
    pub fn look_up(&mut self, name: Name) -> Value {
        let Some(value) = self.variables.get(&name).cloned() else { return Value::Name(name) };
        if matches!(value, Value::Node(_) | Value::Function(_)) {
            self.effects.mentioned.insert(name);
        }
        value
    }

    pub fn definition(&self, name: Option<Name>, value: Value) -> Definition {
        Definition { name, value, place: self.variables.statement_place(), is_printed: false }
    }

    pub fn assign(&mut self, name: Name, value: Value) -> Result<()> {
        self.define(self.definition(Some(name), value))
    }

    pub fn define(&mut self, definition: Definition) -> Result<()> {
        self.context.claim(256 + definition.name.as_ref().map_or(0, |name| name.len() as u128))?;
        let Variables { definitions, positions, replaced, .. } = &mut self.variables;
        ensure!(definitions.len() < MAX_OBJECTS, Parse, "more than {MAX_OBJECTS} values");
        let next = definitions.len();
        let position =
            definition.name.clone().map_or(next, |name| *positions.entry(name).or_insert(next));
        let Some(slot) = definitions.get_mut(position) else {
            return push(definitions, definition);
        };
        let old = std::mem::replace(slot, definition.clone()).value;
        match self.heap.has_data(&old) && old.id() != definition.value.id() {
            true => push(replaced, (definition, old)),
            false => Ok(()),
        }
    }
}
