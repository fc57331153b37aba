//! Operators, variables and calls.

use super::lexer::Token;
use super::parser::{Parser, Value};
use super::scalar::Scalar;
use crate::Result;
use crate::error::ensure;
use crate::io::read::context::push;

/// The most brackets and operators that can be open at once.
const MAX_NESTING: usize = 200;

fn precedence(token: Token) -> Option<(u8, u8)> {
    match token {
        Token::Symbol(operator @ (b'+' | b'-')) => Some((operator, 1)),
        Token::Symbol(operator @ (b'*' | b'/')) => Some((operator, 2)),
        Token::Symbol(b'^') => Some((b'^', 3)),
        Token::Symbol(b'!') => Some((b'!', 4)),
        _ => None,
    }
}

impl Parser<'_, '_> {
    #[inline]
    pub fn expression(&mut self) -> Result<Value> {
        self.operand(1)
    }

    /// Runs `parse` one level deeper.
    #[inline]
    pub fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Value> {
        ensure!(self.nesting < MAX_NESTING, Parse, "more than {MAX_NESTING} levels of nesting");
        self.nesting += 1;
        let value = parse(self);
        self.nesting -= 1;
        value
    }

    /// An expression whose operators have at least this precedence.
    fn operand(&mut self, least: u8) -> Result<Value> {
        self.nested(|parser| {
            let first = parser.primary(least)?;
            parser.operators(first, least)
        })
    }

    /// The rest of an expression that starts with `left`.
    #[inline]
    pub fn operators(&mut self, mut left: Value, least: u8) -> Result<Value> {
        while let Some((operator, level)) = precedence(self.lexer.token).filter(|p| p.1 >= least) {
            self.bump()?;
            self.statement.has_constructor |= matches!(left, Value::Matrices(..));
            // Magma reads a^b^c from the right, and GAP refuses it.
            let right = self.operand(level + u8::from(operator != b'^'))?;
            left = self.apply(operator, left, right)?;
        }
        Ok(left)
    }

    fn apply(&mut self, operator: u8, left: Value, right: Value) -> Result<Value> {
        use Value::{Literals, Other, Scalar};
        match (operator, left, right) {
            (b'!', parent, value) => self.coerce(&parent, value),
            (b'^', Scalar(a), Scalar(n)) => {
                Ok(n.exact.map_or(Other, |n| Scalar(self.math.power(a, n))))
            }
            (_, Scalar(a), Scalar(b)) => self.math.combine(operator, a, b).map(Scalar),
            (b'*', Literals(ids), Scalar(c)) | (b'*', Scalar(c), Literals(ids)) => {
                self.scale(ids, c)
            }
            (_, left, right) => {
                self.unknown(&format!("'{}'", char::from(operator)), &[left, right])
            }
        }
    }

    /// A multiple of an earlier matrix is a new matrix and is passed over, unless it takes that
    /// one's name, or gives integers their field.
    pub fn scale(&mut self, ids: Vec<usize>, factor: Scalar) -> Result<Value> {
        let seen = &self.statement;
        let takes = |&id: &usize| {
            let literal = &self.literals[id];
            let gains_field = literal.field.is_none() && factor.field.is_some();
            let again = id < seen.first && seen.factors.iter().any(|&(other, _)| other == id);
            !literal.is_permutation()
                && !again
                && (id >= seen.first || gains_field || seen.held.binary_search(&id).is_ok())
        };
        if !ids.iter().all(takes) {
            return self.unknown("'*'", &[Value::Literals(ids)]);
        }
        for &id in &ids {
            push(&mut self.statement.factors, (id, factor))?;
            self.empty_matrix(id, factor.field.is_some());
        }
        Ok(Value::Literals(ids))
    }

    #[inline]
    fn primary(&mut self, least: u8) -> Result<Value> {
        let value = match self.lexer.token {
            Token::Number => Value::Scalar(self.math.number(&self.lexer.text)),
            Token::Text => Value::Other,
            Token::Name if !self.at_keyword() => {
                let name = self.name()?;
                return self.named(&name);
            }
            Token::Symbol(sign @ (b'-' | b'+' | b'~')) => {
                self.bump()?;
                let value = self.operand(least.max(3))?;
                let minus_one = Value::Scalar((-1).into());
                return if sign == b'-' { self.apply(b'*', minus_one, value) } else { Ok(value) };
            }
            Token::Symbol(b'[') => return self.list(),
            Token::Symbol(b'(') => return self.parentheses(),
            _ => return Err(self.expected("a value")),
        };
        self.bump()?;
        Ok(value)
    }

    pub fn name(&mut self) -> Result<Vec<u8>> {
        ensure!(self.lexer.token == Token::Name, Unsupported, "{}", self.expected("a name"));
        let name = self.lexer.text.clone();
        self.bump()?;
        Ok(name)
    }

    /// A variable or a call, with any components and indices.
    pub fn named(&mut self, name: &[u8]) -> Result<Value> {
        let mut value = match self.lexer.token {
            Token::Symbol(b'(') => self.call(name)?,
            Token::Symbol(b'<') if self.lexer.magma => self.generated(name)?,
            _ => self.variables.get(name).cloned().unwrap_or(Value::Other),
        };
        loop {
            value = if self.eat(b'.')? {
                let first = self.lexer.token == Token::Number && self.lexer.text == b"1";
                let is_component = matches!(self.lexer.token, Token::Number | Token::Name);
                ensure!(is_component, Unsupported, "{}", self.expected("a component"));
                self.bump()?;
                match value {
                    Value::Field(named) if first => Value::Scalar(self.magma_generator(named)?),
                    other => self.unknown("'.'", &[other])?,
                }
            } else if !self.lexer.starts_line && self.eat(b'[')? {
                ensure!(!self.at(b'['), Unsupported, "expected ':=' before this list");
                let mut operands = self.arguments(b']')?;
                operands.push(value);
                self.unknown("an index", &operands)?
            } else {
                return Ok(value);
            };
        }
    }

    /// Expressions between commas, and the closing symbol. The names of a record are passed over.
    pub fn arguments(&mut self, close: u8) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        while !self.eat(close)? {
            if !values.is_empty() {
                self.expect(b',')?;
                if self.eat(close)? {
                    break;
                }
            }
            let mut value = self.expression()?;
            if self.lexer.token == Token::Assign {
                self.bump()?;
                value = self.expression()?;
            }
            self.context.claim(8 * value.literals().len() as u128)?;
            push(&mut values, value)?;
        }
        Ok(values)
    }
}
