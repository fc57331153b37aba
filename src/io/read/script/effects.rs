//! What a statement that is never run may have done.
//!
//! A loop, a branch, a function or a statement that is not understood is read word by word, only to
//! learn which variables it names, which it assigns to, and whether it can change a value in place.
//! All that it may have touched then counts as not known.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::language::Dialect;
use super::parser::{NEVER_RUN, Parser};
use super::value::{Fault, Kind, Name, Suspicion, Value};
use super::vocabulary::{self, Role};
use crate::Result;

#[derive(Clone, Default)]
pub struct Effects {
    pub mentioned: FxHashSet<Name>,
    pub assigned: FxHashSet<Name>,
    /// The variables that it sets, but not to a new matrix: those of its loops, and answers to questions.
    pub counters: FxHashSet<Name>,
    /// Whether it calls a function that may change its arguments.
    pub mutates: bool,
    /// Whether it assigns to an entry or a component.
    pub assigns_part: bool,
    /// Whether it runs code that is not in the file.
    pub runs_other_code: bool,
    /// Whether it calls a function that calls another.
    pub applies: bool,
    /// Whether it calls a function whose value may be a matrix.
    pub computes: bool,
    /// Whether its value is that of a comparison.
    pub compares: bool,
    /// Whether it makes a group or a module.
    pub generates: bool,
    /// Whether a matrix or a permutation seems to be written out in it.
    pub has_table: bool,
}

impl Effects {
    pub fn note_call(&mut self, name: &str, dialect: Dialect) {
        match vocabulary::role(name) {
            Role::Prints | Role::Asks => {}
            Role::Computes => self.computes = true,
            Role::Applies => (self.computes, self.applies) = (true, true),
            Role::Constructs => self.has_table = true,
            Role::Generates => self.generates = true,
            Role::Runs => self.runs_other_code = true,
            Role::Unknown => {
                (self.computes, self.mutates) = (true, self.mutates || !dialect.by_value);
            }
        }
    }

    /// The suspicion on a value that this statement has failed to work out.
    pub fn suspicion(&self) -> Suspicion {
        if self.has_table { Suspicion::Written } else { Suspicion::Computed }
    }

    /// The same for a list with both scalars and other items.
    pub fn suspicion_of_list(&self, holds_data: bool) -> Suspicion {
        if self.has_table || holds_data { Suspicion::Written } else { Suspicion::None }
    }

    /// Adds the effects of a function that the statement may call.
    pub fn add(&mut self, other: &Self) {
        self.mentioned.extend(other.mentioned.iter().cloned());
        self.assigned.extend(other.assigned.iter().cloned());
        self.counters.extend(other.counters.iter().cloned());
        self.mutates |= other.mutates;
        self.assigns_part |= other.assigns_part;
        self.runs_other_code |= other.runs_other_code;
        self.computes = true;
        self.generates |= other.generates;
        self.has_table |= other.has_table;
    }
}

impl Parser<'_, '_> {
    /// Records what code with these effects may have done, if it was also given `arguments`.
    /// Returns what is known of its value.
    pub fn apply_effects(
        &mut self,
        mut effects: Effects,
        arguments: &[Value],
        fault: Rc<Fault>,
    ) -> Result<Value> {
        let mut values = arguments.to_vec();
        let (mut open, mut seen) =
            (Vec::from_iter(effects.mentioned.iter().cloned()), FxHashSet::default());
        while let Some(name) = open.pop() {
            match self.variables.get(&name).filter(|_| seen.insert(name.clone())) {
                Some(Value::Function(body)) => {
                    effects.add(body);
                    open.extend(body.mentioned.iter().cloned());
                }
                Some(value) => values.push(value.clone()),
                None => {}
            }
        }
        if effects.runs_other_code {
            values.extend(
                self.variables.definitions.iter().map(|definition| definition.value.clone()),
            );
        }
        let reaches_groups = effects.assigns_part || effects.runs_other_code;
        if effects.mutates || reaches_groups {
            let message =
                format!("this statement may change a matrix or a list of them, and {NEVER_RUN}");
            let place = self.variables.statement_place();
            self.heap.spoil(&values, reaches_groups, &Rc::new(Fault { place, message }));
        }

        let has_data = values.iter().any(|value| self.heap.has_data(value));
        let suspicion = match effects.has_table || effects.computes || has_data {
            true => effects.suspicion(),
            false => Suspicion::None,
        };
        let value = self.heap.add_unknown(suspicion, fault.clone(), &values)?;
        if let (true, Value::Node(id)) = (effects.generates, &value) {
            self.heap.nodes[*id].kind =
                Kind::Generated { generators: Vec::new(), field: None, is_record: true };
        }
        for name in effects.counters {
            let item = self.heap.add_unknown(Suspicion::None, fault.clone(), &values)?;
            self.assign(name, item)?;
        }
        for name in effects.assigned {
            let twin = self.heap.add_twin(&value)?;
            self.assign(name, twin)?;
        }
        Ok(value)
    }
}
