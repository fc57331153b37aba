//! The grammar of expressions, which is also that of every entry in every language.

use super::language::Language;
use super::parser::Parser;
use super::tokens::{LOOKAHEAD, starts_name};
use super::value::{Name, Value};
use super::vocabulary;
use crate::Result;
use crate::error::ensure;
use crate::io::formats::plain::starts_rows;
use crate::io::read::context::push;
use crate::io::read::lines::{WINDOW, in_name};
use crate::io::read::text::{find, split_while};

const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const POWER: u8 = 3;
const CONVERSION: u8 = 4;

/// The arguments of a call.
#[derive(Default)]
pub struct Arguments {
    pub values: Vec<Value>,
    /// Python's keyword arguments, and the components of a GAP record.
    pub named: Vec<(Name, Value)>,
}

impl Arguments {
    pub fn all(&self) -> Vec<Value> {
        self.values.iter().chain(self.named.iter().map(|(_, value)| value)).cloned().collect()
    }
}

impl Parser<'_, '_> {
    #[inline]
    pub fn expression(&mut self) -> Result<Value> {
        self.operand(SUM)
    }

    /// An expression whose operators have at least this precedence.
    fn operand(&mut self, least: u8) -> Result<Value> {
        self.nested(|parser| {
            let mut left = parser.primary(least)?;
            while let Some((operator, len, level)) = parser.operator()?.filter(|o| o.2 >= least) {
                parser.scanner.advance(len);
                // Magma reads a^b^c from the right, and GAP refuses it.
                let right = parser.operand(level + u8::from(operator != b'^'))?;
                left = parser.apply(operator, left, right)?;
            }
            Ok(left)
        })
    }

    /// The operator that comes next, its length and its precedence.
    fn operator(&mut self) -> Result<Option<(u8, usize, u8)>> {
        if self.after_operand()?.is_none() {
            return Ok(None);
        }
        let is_python = self.language() == Language::Python;
        Ok(match *self.ahead(2) {
            [_, b'='] | [b'-', b'>'] | [b'/', b'/'] | [b'!', b'.'] => None,
            [b'*', b'*'] => Some((b'^', 2, POWER)),
            [operator @ (b'+' | b'-'), ..] => Some((operator, 1, SUM)),
            [operator @ (b'*' | b'/'), ..] => Some((operator, 1, PRODUCT)),
            [b'^', ..] => Some((b'^', 1, POWER)),
            [b'!', ..] if !is_python => Some((b'!', 1, CONVERSION)),
            _ => None,
        })
    }

    fn primary(&mut self, least: u8) -> Result<Value> {
        let value = match self.skip_space(false)? {
            Some(b'0'..=b'9') => {
                let number = Value::Scalar(self.number()?);
                // Some systems print a coefficient without its `*`.
                if least <= POWER && self.scanner.peek().is_some_and(starts_name) {
                    let factor = self.operand(POWER)?;
                    return self.apply(b'*', number, factor);
                }
                return Ok(number);
            }
            Some(sign @ (b'-' | b'+')) => {
                self.scanner.advance(1);
                let value = self.operand(least.max(POWER))?;
                return if sign == b'-' { self.negative(value) } else { Ok(value) };
            }
            // Mathematica calls its last answer so.
            Some(b'%') => {
                self.scanner.advance(1);
                self.look_up("%".into())
            }
            Some(b'#') => {
                self.scanner.advance(1);
                let counted = self.operand(CONVERSION)?;
                return self.answer(&[counted]);
            }
            // Magma marks a list of small integers so.
            Some(b'\\') if self.ahead(2) == b"\\[" => {
                self.scanner.advance(1);
                self.list(b']')?
            }
            Some(b'"' | b'\'') => Value::Text(self.string()?),
            Some(b'[') if self.language() == Language::Matlab && self.row.is_none() => {
                match starts_rows(self.ahead(WINDOW), true) {
                    true => self.matlab_matrix()?,
                    false => self.list(b']')?,
                }
            }
            Some(b'[') => self.list(b']')?,
            Some(b'{') => self.list(b'}')?,
            Some(b'(') => self.parentheses()?,
            Some(byte) if starts_name(byte) => self.variable()?,
            _ => return Err(self.expected("a value")),
        };
        self.suffixes(value)
    }

    fn variable(&mut self) -> Result<Value> {
        let language = self.language();
        let opens_block = vocabulary::opens_block(self.name_ahead(), language);
        ensure!(!opens_block, Unsupported, "loops, branches and functions are never run");
        let name = self.name();
        if let Some(symbol) = self.printed_symbol(&name).filter(|_| self.is_printed) {
            return Ok(Value::Scalar(symbol));
        }
        Ok(self.look_up(name))
    }

    /// Calls, components, indices and transpositions after a value.
    fn suffixes(&mut self, mut value: Value) -> Result<Value> {
        loop {
            let (next, language) = (self.after_operand()?, self.language());
            // Printed lists follow one another without a comma.
            let is_adjacent = !self.is_printed || !matches!(value, Value::Node(_));
            value = match next {
                Some(b'(') if is_adjacent => {
                    let arguments = self.arguments_of(&value, b')')?;
                    self.call(value, arguments)?
                }
                Some(b'[') if language == Language::Mathematica && self.ahead(2) != b"[[" => {
                    let arguments = self.arguments_of(&value, b']')?;
                    self.call(value, arguments)?
                }
                Some(bracket @ (b'[' | b'{')) if is_adjacent && self.row.is_none() => {
                    self.effects.has_table |=
                        self.ahead(2) == b"[[" && language != Language::Mathematica;
                    self.open_bracket();
                    let indices = self.arguments(bracket + 2)?;
                    self.index(value, &indices.all())?
                }
                Some(b'<') if self.at_magma_constructor(&value) => self.magma_constructor(value)?,
                Some(b'.') if self.ahead(2).get(1).is_some_and(|&byte| in_name(byte)) => {
                    self.scanner.advance(1);
                    let name = self.name();
                    self.component(value, name)?
                }
                Some(b'.') if self.ahead(2) == b".'" => {
                    self.scanner.advance(1);
                    continue;
                }
                Some(b'\'') if language == Language::Matlab && self.row.is_none() => {
                    self.scanner.advance(1);
                    self.transposed(value)?
                }
                _ => return Ok(value),
            };
        }
    }

    /// The arguments of a function, whose bracket comes next.
    pub fn arguments_of(&mut self, function: &Value, close: u8) -> Result<Arguments> {
        if let Value::Name(name) = function {
            self.effects.note_call(name, self.dialect);
        }
        self.open_bracket();
        self.arguments(close)
    }

    /// Expressions between commas, and the closing bracket.
    pub fn arguments(&mut self, close: u8) -> Result<Arguments> {
        let mut arguments = Arguments::default();
        while !self.close_bracket(close)? {
            let is_python = !self.language().is_like_gap();
            let text = self.ahead(LOOKAHEAD);
            let (name, rest) = split_while(text, in_name);
            let after_sign = match rest.trim_ascii_start() {
                [b':', b'=', rest @ ..] => Some(rest),
                [b'=', rest @ ..] if is_python && !rest.starts_with(b"=") => Some(rest),
                _ => None,
            };
            if let Some(len) = after_sign.filter(|_| !name.is_empty()).map(|r| text.len() - r.len())
            {
                let name: Name = String::from_utf8_lossy(name).into();
                self.scanner.advance(len);
                let is_conway = find(self.ahead(16), "conway").is_some();
                if vocabulary::is_about_modulus(&name) && !is_conway {
                    self.note_other_modulus();
                }
                let value = self.expression()?;
                push(&mut arguments.named, (name, value))?;
            } else {
                // Magma passes a variable with `~` to have it changed.
                let is_passed = self.language() == Language::Magma && self.scanner.eat(b'~');
                self.effects.mutates |= is_passed;
                let value = self.expression()?;
                if is_passed {
                    push(&mut arguments.named, ("~".into(), value.clone()))?;
                }
                push(&mut arguments.values, value)?;
            }
            self.comma_or(close)?;
        }
        Ok(arguments)
    }
}
