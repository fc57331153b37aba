//! The state of one pass over a script, and the values of its expressions.

use std::collections::HashMap;

use super::constructors::is_constructor;
use super::lexer::{Lexer, Token};
use super::literal::{Filler, Kind, Literal};
use super::scalar::{Arithmetic, Named, Scalar};
use crate::error::{ensure, error};
use crate::io::place::Place;
use crate::io::read::context::{Content, Context, MAX_OBJECTS, push};
use crate::{Error, Gf, Result};

#[derive(Clone)]
pub enum Value {
    Scalar(Scalar),
    Field(Named),
    /// Matrices of one size, or permutations of one degree, as Magma names them before a `!`.
    Matrices(Option<Named>, u64, u64),
    Permutations(u64),
    /// A literal, or a list of them, by their numbers.
    Literals(Vec<usize>),
    /// The same within a group or a record, which is no longer a matrix.
    Holder(Vec<usize>),
    /// Whatever only running the script would tell.
    Other,
}

/// Signs that data would be lost with a statement.
#[derive(Clone, Copy, Default)]
pub struct Signs {
    pub matrix: bool,
    /// A matrix that is no argument of a function.
    pub free_matrix: bool,
    pub cycle: bool,
    /// The variable that the statement assigns to occurs in its value.
    pub uses_target: bool,
}

/// The first statements that were passed over although they may hold data.
#[derive(Default)]
pub struct Doubts {
    pub integers: Option<(Place, Error)>,
    pub permutation: Option<(Place, Error)>,
    /// A matrix among the answers in a session.
    pub answer: Option<(Place, Error)>,
}

/// What has been seen of the statement in hand.
#[derive(Default)]
pub struct Statement {
    /// The literals from this number on are its own.
    pub first: usize,
    /// The scanner's offset after its first token.
    pub start: u64,
    /// The variable that it assigns to, and the literals which that held.
    pub target: Vec<u8>,
    pub held: Vec<usize>,
    /// Factors of literals, applied if the whole statement is understood.
    pub factors: Vec<(usize, Scalar)>,
    pub brackets: u64,
    pub signs: Signs,
    pub has_constructor: bool,
    pub names_field: bool,
}

/// An error of the kind `Unsupported` means that a statement is not understood. That is fatal
/// only if a matrix would be lost with it.
pub struct Parser<'a, 's> {
    pub lexer: Lexer<'a, 's>,
    pub context: &'a mut Context,
    pub math: Arithmetic,
    pub variables: HashMap<Vec<u8>, Value>,
    pub literals: Vec<Literal>,
    /// The literals as the first pass left them, and in the second the objects of each.
    plan: &'a [Literal],
    pub objects: Vec<Vec<Content>>,
    pub statement: Statement,
    /// The last two tokens passed, the latest first.
    pub previous: [Token; 2],
    pub nesting: usize,
    pub doubts: Doubts,
}

impl<'a, 's> Parser<'a, 's> {
    pub fn new(
        lexer: Lexer<'a, 's>,
        context: &'a mut Context,
        plan: &'a [Literal],
        field: Option<Gf>,
    ) -> Self {
        Self {
            lexer,
            context,
            math: Arithmetic::new(field),
            variables: HashMap::new(),
            literals: Vec::new(),
            plan,
            objects: Vec::new(),
            statement: Statement::default(),
            previous: [Token::End; 2],
            nesting: 0,
            doubts: Doubts::default(),
        }
    }

    /// Passes a token, and notes what it says about the statement.
    #[inline]
    pub fn bump(&mut self) -> Result<()> {
        let (token, seen) = (self.lexer.token, &mut self.statement);
        match (token, self.previous) {
            (Token::Symbol(b'[' | b'(' | b'{'), [last, _]) => {
                let list = token == Token::Symbol(b'[');
                seen.signs.matrix |= list && (last == token || seen.has_constructor);
                seen.signs.free_matrix |= list && last == token && seen.brackets == 1;
                seen.brackets += 1;
            }
            (Token::Symbol(b']' | b')' | b'}'), _) => {
                seen.brackets = seen.brackets.saturating_sub(1)
            }

            (Token::Symbol(b','), [Token::Number, Token::Symbol(b'(')]) => seen.signs.cycle = true,
            (Token::Name, _) => {
                let name = &self.lexer.text;
                seen.signs.uses_target |= *name == seen.target;
                seen.has_constructor |= is_constructor(name);
                seen.names_field = seen.names_field
                    || matches!(&name[..], b"Z" | b"GF" | b"One" | b"ZmodpZObj")
                    || matches!(
                        self.variables.get(name),
                        Some(Value::Field(_) | Value::Scalar(Scalar { field: Some(_), .. }))
                    );
            }
            _ => {}
        }
        self.previous = [token, self.previous[0]];
        self.lexer.advance()
    }

    #[inline]
    pub fn at(&self, symbol: u8) -> bool {
        self.lexer.token == Token::Symbol(symbol)
    }

    #[inline]
    pub fn eat(&mut self, symbol: u8) -> Result<bool> {
        let found = self.at(symbol);
        if found {
            self.bump()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, symbol: u8) -> Result<()> {
        match self.eat(symbol)? {
            true => Ok(()),
            false => Err(self.expected(&format!("'{}'", char::from(symbol)))),
        }
    }

    pub fn expected(&self, what: &str) -> Error {
        let truncated = if self.lexer.token == Token::End { "truncated data: " } else { "" };
        error!(Unsupported, "{truncated}expected {what}, found {}", self.lexer.shown())
    }

    /// Starts a literal. In the second pass, one that is kept has a filler.
    pub fn open(&mut self, place: Place, kind: Kind) -> Result<(usize, Option<Box<Filler>>)> {
        let id = self.literals.len();
        ensure!(id < MAX_OBJECTS, Parse, "more than {MAX_OBJECTS} lists");
        let (kept, alone, spaced) = Default::default();
        let literal =
            Literal { place, kind, count: 1, rows: 1, cols: 0, field: None, kept, alone, spaced };
        push(&mut self.literals, literal)?;
        push(&mut self.objects, Vec::new())?;
        let plan = self.plan.get(id).filter(|plan| plan.kept);
        let filler = plan.map(|&plan| Filler::new(plan, self.math.field.as_ref(), self.context));
        Ok((id, filler.transpose()?.map(Box::new)))
    }

    pub fn close(&mut self, id: usize, filler: Option<Box<Filler>>) -> Result<Value> {
        if let Some(filler) = filler {
            self.objects[id] = filler.finish()?;
        }
        Ok(Value::Literals(vec![id]))
    }

    /// The result of an operation that would have to be run. It must not swallow new data.
    pub fn unknown(&self, operation: &str, operands: &[Value]) -> Result<Value> {
        let is_new = |&id: &usize| id >= self.statement.first && !self.literals[id].is_flat();
        ensure!(
            !operands.iter().flat_map(Value::literals).any(is_new),
            Unsupported,
            "{operation} would have to be run on this literal, and statements are never run; \
             let GAP or Magma print the result"
        );
        Ok(Value::Other)
    }
}

impl Value {
    pub fn literals(&self) -> &[usize] {
        match self {
            Self::Literals(ids) | Self::Holder(ids) => ids,
            _ => &[],
        }
    }

    pub fn natural(&self) -> Option<u64> {
        if let Self::Scalar(scalar) = self { scalar.natural() } else { None }
    }
}
