//! Statements: those that hold literals are taken, and all others passed over.

use super::constructors::{is_constructor, is_holder};
use super::lexer::Token;
use super::parser::{Parser, Statement, Value};
use super::scalar::join;
use crate::error::{ensure, error};
use crate::io::read::context::Content;
use crate::io::read::text::quote;
use crate::{Error, ErrorKind, Result};

/// What a statement is, as far as it has been read.
#[derive(Default)]
struct Head {
    /// Whether its value is data: it is assigned, returned, or a literal on its own.
    data: bool,
    assigns: bool,
    /// Whether it assigns to a component or an entry, or by an operator.
    partial: bool,
    /// The `w` of `F<w> := ...`.
    generator: Option<Vec<u8>>,
}

impl Parser<'_, '_> {
    pub fn run(&mut self) -> Result<()> {
        self.lexer.advance()?;
        let mut name = None;
        while self.lexer.token != Token::End {
            if self.at(b';') || self.lexer.token == Token::Prompt {
                self.bump()?;
                continue;
            }
            let (first, place) = (self.literals.len(), self.lexer.scanner.place());
            self.statement =
                Statement { first, start: self.lexer.scanner.offset(), ..Statement::default() };
            let mut head = Head::default();
            let outcome = match self.statement(&mut head, name.take()) {
                Err(fault) if fault.kind() == ErrorKind::Unsupported => {
                    let at = self.lexer.scanner.place();
                    name = self.pass_over()?;
                    self.lexer.scanner.blame(at);
                    self.not_understood(&head, fault).map(|()| Value::Other)
                }
                outcome => outcome,
            };
            let value = outcome?;
            self.assign(&head, value).inspect_err(|_| self.lexer.scanner.blame(place))?;
        }
        Ok(())
    }

    /// Reads a statement, whose first name may have been passed, and keeps its literals.
    fn statement(&mut self, head: &mut Head, name: Option<Vec<u8>>) -> Result<Value> {
        let value = match (name, self.lexer.token) {
            (Some(name), _) => self.after_name(head, name)?,
            (None, Token::Name) if self.lexer.text == b"return" => {
                (head.data, head.assigns) = (true, true);
                self.bump()?;
                self.expression()?
            }
            (None, Token::Name) if !self.at_keyword() => {
                let name = self.name()?;
                self.after_name(head, name)?
            }
            (None, token) => {
                head.data =
                    matches!(token, Token::Symbol(b'[' | b'(' | b'{' | b'-') | Token::Number);
                self.expression()?
            }
        };
        let ends = match self.lexer.token {
            Token::Symbol(b';') | Token::Prompt => true,
            Token::End => self.lexer.starts_line || !head.assigns || !self.may_be_cut(&value),
            Token::Name => self.lexer.starts_line && self.lexer.text != b"mod",
            Token::Symbol(b'[') => self.lexer.starts_line,
            _ => false,
        };
        ensure!(ends, Unsupported, "{}", self.expected("';'"));
        self.keep(&value, head.data && !head.assigns && !self.at(b';'))?;
        Ok(value)
    }

    /// Whether the file may have been cut just before `*Z(p)` or `^0`, which would go unnoticed.
    fn may_be_cut(&self, value: &Value) -> bool {
        let bare = |&id: &usize| self.literals[id].field.is_none();
        match self.previous {
            [Token::Symbol(b']'), _] => {
                self.statement.factors.is_empty() && value.literals().iter().any(bare)
            }
            [Token::Symbol(b')'), Token::Symbol(b']' | b')')]
            | [Token::Number | Token::Symbol(b'>'), _] => false,
            _ => !self.statement.factors.is_empty(),
        }
    }

    fn after_name(&mut self, head: &mut Head, name: Vec<u8>) -> Result<Value> {
        if self.at(b'(') || (self.at(b'<') && is_constructor(&name)) || self.at(b'!') {
            head.data = is_constructor(&name) || is_holder(&name) || name == b"Z" || self.at(b'!');
            let value = self.named(&name)?;
            head.data |= self.at(b'!');
            return self.operators(value, 1);
        }
        if self.eat(b'<')? {
            head.generator = Some(self.name()?);
            while self.eat(b',')? {
                self.name()?;
            }
            self.expect(b'>')?;
        }
        head.partial = self.at(b'.') || (self.at(b'[') && !self.lexer.starts_line);
        self.named(&name)?;
        if matches!(self.lexer.token, Token::Symbol(b'*' | b'+' | b'-' | b'^' | b'/')) {
            head.partial = true;
            self.bump()?;
            ensure!(self.lexer.token == Token::Assign, Unsupported, "{}", self.expected("':='"));
            self.target(head, name);
            return Err(error!(Unsupported, "an operator would have to be run"));
        }
        if self.lexer.token != Token::Assign && !self.at(b'=') {
            return Ok(Value::Other);
        }
        self.target(head, name);
        self.bump()?;
        self.expression()
    }

    fn target(&mut self, head: &mut Head, name: Vec<u8>) {
        (head.data, head.assigns) = (true, true);
        if let Some(Value::Literals(ids)) = self.variables.get(&name) {
            self.statement.held =
                ids.iter().copied().filter(|&id| self.literals[id].kept).collect();
        }
        self.statement.target = name;
    }

    /// Adds the literals of an understood statement to the result.
    fn keep(&mut self, value: &Value, alone: bool) -> Result<()> {
        let ids = value.literals();
        for (id, factor) in std::mem::take(&mut self.statement.factors) {
            if ids.binary_search(&id).is_err() {
                continue;
            }
            self.literals[id].field = join(self.literals[id].field, factor.field)?;
            for object in &mut self.objects[id] {
                if let Content::Matrix(matrix) = object {
                    let label = self.math.label(factor);
                    matrix.scale(&label.ok_or_else(|| error!(Parse, "a factor divides by zero"))?);
                }
            }
        }
        for &id in ids {
            self.empty_matrix(id, alone && ids.len() == 1 && !self.lexer.prompted);
            let literal = &mut self.literals[id];
            literal.kept = !literal.is_flat();
            if alone && !literal.kept && id >= self.statement.first && !self.lexer.prompted {
                self.lexer.scanner.blame(literal.place);
                return Err(error!(Parse, "surplus entries: this list is in no matrix"));
            }
            literal.alone |= alone && id >= self.statement.first;
        }
        Ok(())
    }

    /// Decides whether a statement that is not understood can be passed over.
    fn not_understood(&mut self, head: &Head, fault: Error) -> Result<()> {
        let (seen, fault) = (&self.statement, error!(Parse, "{fault}"));
        let has_field = seen.names_field || seen.has_constructor;
        let cut = seen.brackets > 0 && self.lexer.token == Token::End;
        let (data, answer) =
            (head.data || seen.signs.free_matrix, self.lexer.prompted && !head.assigns);
        let doubt = match (data, seen.signs.matrix) {
            (true, true) if answer => &mut self.doubts.answer,
            (true, true) if has_field || cut => return Err(fault),
            (true, true) => &mut self.doubts.integers,
            (true, false) if seen.signs.cycle && !answer => &mut self.doubts.permutation,
            _ => return Ok(()),
        };
        doubt.get_or_insert((self.lexer.scanner.place(), fault));
        Ok(())
    }

    /// Sets the variable. To pass over a change to a matrix would give a wrong matrix.
    fn assign(&mut self, head: &Head, value: Value) -> Result<()> {
        let Statement { target, held, signs, first, .. } = std::mem::take(&mut self.statement);
        let ids = value.literals();
        let harmless = match head.partial {
            true => ids.iter().any(|&id| id >= first && self.literals[id].kept),
            false => !signs.uses_target || held.iter().all(|id| ids.binary_search(id).is_ok()),
        };
        ensure!(
            held.is_empty() || harmless,
            Parse,
            "this statement changes {}, and statements are never run; let GAP or Magma print \
             the result",
            quote(&target)
        );
        if let Some(name) = head.generator.clone() {
            if let Value::Field(named) = value {
                let generator = self.magma_generator(named)?;
                self.set(name, Value::Scalar(generator))?;
            } else if !matches!(self.variables.get(&name), Some(Value::Literals(_))) {
                self.variables.remove(&name);
            }
        }
        match value {
            _ if target.is_empty() => Ok(()),
            // What is known of a flat list is no longer true.
            _ if head.partial && held.is_empty() => self.set(target, Value::Other),
            _ if head.partial => Ok(()),
            Value::Holder(_) => self.set(target, Value::Other),
            value => self.set(target, value),
        }
    }

    fn set(&mut self, name: Vec<u8>, value: Value) -> Result<()> {
        self.context.claim((256 + name.len() + 8 * value.literals().len()) as u128)?;
        self.variables.insert(name, value);
        Ok(())
    }
}
