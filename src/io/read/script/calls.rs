//! Calls of functions. Those that are understood are in [`constructors`](super::constructors), or
//! with the format of the one language that has them.

use super::effects::Effects;
use super::expression::Arguments;
use super::parser::{NEVER_RUN, Parser};
use super::value::{Kind, Value};
use super::vocabulary::{self, Role};
use crate::Result;

impl Parser<'_, '_> {
    pub fn call(&mut self, function: Value, arguments: Arguments) -> Result<Value> {
        let Value::Name(path) = &function else {
            return match (&function, &arguments.values[..]) {
                (
                    Value::Field(..)
                    | Value::Space { .. }
                    | Value::Vectors(_)
                    | Value::Symmetric(_),
                    [value],
                ) if arguments.named.is_empty() => self.convert(&function, value.clone()),
                _ => self.not_called(&function, "this function", Role::Unknown, &arguments),
            };
        };
        let name = vocabulary::last_part(path);
        let readers = [
            Self::field_function,
            Self::matrix_function,
            Self::gap_function,
            Self::magma_function,
            Self::python_function,
            Self::matlab_function,
        ];
        for reader in readers {
            if let Some(value) = reader(self, path, &arguments)? {
                return Ok(value);
            }
        }
        if vocabulary::is_about_modulus(name)
            || matches!(name, "GF" | "GaloisField" | "FiniteField")
        {
            return self.other_field();
        }
        self.not_called(
            &function,
            &format!("'{}'", path.trim_start_matches('.')),
            vocabulary::role(path),
            &arguments,
        )
    }

    /// The value of a function that is not worked out, and what it may do to its arguments.
    fn not_called(
        &mut self,
        function: &Value,
        shown: &str,
        role: Role,
        arguments: &Arguments,
    ) -> Result<Value> {
        let mut operands = arguments.all();
        operands.insert(0, function.clone());
        let mut effects = Effects::default();
        for operand in &operands {
            match operand {
                Value::Function(body) => effects.add(body),
                Value::Name(name) if role == Role::Applies => effects.note_call(name, self.dialect),
                _ => {}
            }
        }
        let is_own = matches!(function, Value::Function(_));
        let is_passed = arguments.named.iter().any(|(name, _)| &**name == "~");
        effects.mutates |= is_passed || role == Role::Unknown && !is_own && !self.dialect.by_value;
        effects.runs_other_code |= role == Role::Runs;
        effects.generates = false;
        let fault = self.fault(format!("{shown} may define a matrix, and {NEVER_RUN}"));
        // Magma can replace a group that it is passed with `~`.
        effects.assigns_part |= is_passed;

        if role == Role::Prints {
            self.variables.shown =
                arguments.values.iter().find(|value| !matches!(value, Value::Text(_))).cloned();
        }
        let is_question = |value: &Value| matches!(value, Value::Name(name) if vocabulary::role(name) == Role::Asks);
        if matches!(role, Role::Prints | Role::Asks)
            || role == Role::Applies && operands.iter().any(is_question)
        {
            self.apply_effects(effects, &operands, fault)?;
            let answer = self.answer(&operands)?;
            if let (Value::Node(id), Value::Name(name), Role::Asks) = (&answer, function, role) {
                self.heap.nodes[*id].is_fresh = !vocabulary::may_return_argument(name);
            }
            return Ok(answer);
        }
        let value = self.unknown(&format!("{shown} is not worked out"), &operands)?;
        self.apply_effects(effects, &operands, fault)?;
        let takes_matrices = operands.iter().any(|operand| {
            self.heap.has_data(operand)
                && matches!(self.heap.kind(operand), Some(Kind::Grid(_) | Kind::List(_)))
        });
        let generates =
            role == Role::Generates || takes_matrices && vocabulary::may_generate(shown);
        if let (true, Value::Node(id)) = (generates, &value) {
            self.heap.nodes[*id].kind =
                Kind::Generated { generators: Vec::new(), field: None, is_record: true };
        }
        Ok(value)
    }
}
