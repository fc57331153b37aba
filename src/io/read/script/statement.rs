//! Statements: assignments and expressions are worked out, and all others are never run.

use std::rc::Rc;

use super::effects::Effects;
use super::language::Language;
use super::parser::{NEVER_RUN, Parser};
use super::target::{Part, Target};
use super::tokens::LOOKAHEAD;
use super::value::{Fault, Grid, Kind, Name, Source, Suspicion, Value};
use super::vocabulary::{self, Role};
use crate::error::{ensure, error};
use crate::io::read::lines::in_name;
use crate::io::read::text::split_while;
use crate::{ErrorKind, Result};

/// What a session's next answer belongs to.
pub struct Outcome {
    /// The value that the statement has, or that it prints.
    pub subject: Value,
    /// Whether the statement uses a matrix of the file, so that what it prints only follows from that.
    pub uses_data: bool,
    /// Whether it prints that value by a function such as `Display`.
    pub is_shown: bool,
    /// Whether it is a loop, which may print several matrices.
    pub is_loop: bool,
    /// Whether a name such as `last` or `ans` stands for the value from now on.
    pub is_remembered: bool,
    /// Whether the system prints anything for it.
    pub prints: bool,
}

impl Parser<'_, '_> {
    pub fn statement(&mut self) -> Result<Outcome> {
        self.variables.statement = Some(self.here());
        ensure!(
            !self.variables.has_ended,
            Parse,
            "this statement comes after the end of the script"
        );
        (self.effects, self.depth, self.is_printed) = (Effects::default(), 0, false);
        (self.variables.shown, self.variables.statements) = (None, self.variables.statements + 1);
        self.bulk.forget();
        if self.language() == Language::Magma && self.ahead(5) == b"time " {
            self.scanner.advance(5);
            self.skip_space(false)?;
        }
        let (language, first_node) = (self.language(), self.heap.nodes.len());
        let word = self.name_ahead().to_owned();
        // In GAP and Magma `=` compares, but it is clear enough after a new name.
        let target = Target::of(self.ahead(LOOKAHEAD), language).filter(|target| {
            target.has_colon
                || !language.is_like_gap()
                || self.variables.get(&target.name).is_none()
        });
        let assigns = target.is_some();
        let value = match target {
            Some(target) => self.assignment(&target)?,
            None if matches!(&*word, "Unbind" | "delete" | "del") && self.unbind(word.len()) => {
                Value::Nothing
            }
            None if vocabulary::ends_script(&word) => self.last_statement()?,
            None if vocabulary::is_keyword(&word, language) && !self.is_call(&word) => {
                self.keyword_statement(&word)?
            }
            None => self.bare_expression(&word, first_node)?,
        };
        let mut mentioned =
            self.effects.mentioned.iter().filter_map(|name| self.variables.get(name));
        let uses_data = mentioned
            .any(|value| self.heap.has_data(value) && value.id() < Some(first_node))
            || self.effects.has_table;
        let semicolons = split_while(self.ahead(4), |byte| byte == b';').0.len();
        self.scanner.advance(semicolons);
        if language == Language::Matlab {
            self.scanner.eat(b',');
        }
        let (shown, is_loop) =
            (self.variables.shown.take(), vocabulary::opens_block(&word, language));
        let is_echoed = match language {
            Language::Gap => semicolons < 2,
            Language::Matlab | Language::Mathematica => semicolons == 0,
            _ => !assigns,
        };
        let prints = is_echoed || is_loop || shown.is_some();
        let is_kept = matches!(language, Language::Gap | Language::Mathematica) || !assigns;
        let is_remembered = is_kept && shown.is_none() && !matches!(value, Value::Nothing);
        Ok(Outcome {
            is_remembered,
            is_shown: shown.is_some(),
            subject: shown.unwrap_or(value),
            is_loop,
            uses_data,
            prints,
        })
    }

    /// Whether a word that can start a statement is a function or a variable here.
    fn is_call(&mut self, word: &str) -> bool {
        let next = self.ahead(word.len() + 1).get(word.len()).copied();
        next == Some(b'(') && !vocabulary::is_connective(word) || self.variables.get(word).is_some()
    }

    /// Takes the value from a variable, if the statement does no more than that. Its first word has
    /// this length.
    fn unbind(&mut self, len: usize) -> bool {
        let text = self.ahead(LOOKAHEAD);
        let is_around = |byte| b" ()".contains(&byte);
        let (name, rest) = split_while(split_while(&text[len..], is_around).1, in_name);
        let (name, rest) =
            (String::from_utf8_lossy(name).into_owned(), split_while(rest, is_around).1);
        let (len, is_whole) = (text.len() - rest.len(), matches!(rest, [] | [b';' | b'\n', ..]));
        if is_whole {
            self.scanner.advance(len);
            self.variables.overwrite(&name, Value::Nothing);
        }
        is_whole
    }

    /// An expression up to the end of the statement. If it is not understood, the rest is passed
    /// over, and the result is the reason.
    fn whole_expression(&mut self) -> Result<Result<Value, Rc<Fault>>> {
        let outcome = self.expression().and_then(|value| self.end_of_statement().map(|()| value));
        match outcome {
            Err(cause) if cause.kind() == ErrorKind::Unsupported => {
                let fault = self.fault(cause.to_string());
                let is_cut = self.depth > 0;
                match self.pass_over(false) {
                    // The first fault is closer to the cause than a bracket that never closes.
                    Err(_) if is_cut && self.scanner.peek().is_none() => Err(self.refuse(&fault)),
                    outcome => outcome.map(|_| Err(fault)),
                }
            }
            outcome => outcome.map(Ok),
        }
    }

    fn end_of_statement(&mut self) -> Result<()> {
        let (next, language) = (self.after_operand()?, self.language());
        if language == Language::Mathematica && self.ahead(2) == b"//" {
            self.scanner.advance(2);
            self.scanner.skip_while(|byte| byte == b' ');
            let name = self.name();
            ensure!(
                vocabulary::role(&name) == Role::Prints,
                Unsupported,
                "'{name}' is not known, and {NEVER_RUN}"
            );
            return self.end_of_statement();
        }
        match next {
            None | Some(b'\n' | b';') => Ok(()),
            Some(b',') if language == Language::Matlab => Ok(()),
            _ => {
                let is_word = matches!(self.name_ahead(), "eq" | "ne" | "in" | "and" | "or");
                self.effects.compares =
                    language.is_like_gap() && (is_word || matches!(next, Some(b'=' | b'<' | b'>')));
                Err(self.expected("the end of the statement"))
            }
        }
    }

    fn assignment(&mut self, target: &Target) -> Result<Value> {
        self.scanner.advance(target.len);
        if target.has_colon && self.language() == Language::Data {
            self.dialect.language = Language::Gap;
        }
        self.skip_space(false)?;
        let head = self.name_ahead().to_owned();
        let is_question = vocabulary::starts_with_question(self.ahead(LOOKAHEAD));
        let value = if matches!(&*head, "function" | "procedure") && self.language().is_like_gap() {
            self.function()?
        } else {
            match self.whole_expression()? {
                Ok(value) => self.unless_cut(value, target)?,
                Err(fault) => {
                    let asks = is_question && self.variables.get(&head).is_none()
                        || self.effects.compares && !self.effects.mentioned.contains("select");
                    self.effects.generates &= !asks;
                    let value = self.apply_effects(self.effects.clone(), &[], fault)?;
                    if asks { self.answer(&[value])? } else { value }
                }
            }
        };
        let name = target.name.clone();
        match &target.part {
            Part::Whole => {
                let value = self.own_copy(value.clone())?;
                self.assign(name, value)?;
            }
            Part::Generators(names) => {
                self.assign(name, value.clone())?;
                self.name_generators(&value, names)?;
            }
            Part::Several(names) => {
                let part = match self.heap.kind(&value) {
                    Some(Kind::Unknown(_)) => value.clone(),
                    _ => self
                        .unknown("several names are assigned here", std::slice::from_ref(&value))?,
                };
                for name in [name].iter().chain(names) {
                    let twin = self.heap.add_twin(&part)?;
                    self.assign(name.clone(), twin)?;
                }
            }
            Part::Component(component) => self.set_component(name, component, value.clone())?,
            Part::Item(index) => self.set_item(name, *index, value.clone())?,
            Part::Attribute => {}
        }
        Ok(value)
    }

    /// Fails if the file may have been cut just before `*Z(p)` or `^0`, which would go unnoticed.
    fn unless_cut(&mut self, value: Value, target: &Target) -> Result<Value> {
        let lacks_end = target.has_colon && self.scanner.peek().is_none();
        let may_be_cut = |grid: &Grid| match grid.source {
            Source::Scaled(..) => self.scanner.last_byte() == Some(b')'),
            _ => grid.field.is_none(),
        };
        let mut grids = self.heap.ancestry(value.id().filter(|_| lacks_end)).into_iter();
        let last = grids.by_ref().filter(|&id| self.heap.grid(&Value::Node(id)).is_some()).max();
        let is_cut =
            last.is_some_and(|id| self.heap.grid(&Value::Node(id)).is_some_and(may_be_cut));
        self.scanner.mark();
        let is_call =
            matches!(self.heap.kind(&value), Some(Kind::Generated { .. } | Kind::Record(_)));
        ensure!(!is_cut || is_call, Parse, "truncated data: expected ';', but the file ends");
        Ok(value)
    }

    /// The definition of a function. Its effects wait until it is called.
    fn function(&mut self) -> Result<Value> {
        self.variables.in_function = true;
        self.pass_over(true)?;
        self.variables.in_function = false;
        let mut body = std::mem::take(&mut self.effects);
        // Only in GAP can a function assign to the variables around it.
        if self.language() != Language::Gap {
            body.assigned.clear();
            body.counters.clear();
        }
        (body.generates, body.has_table) = (false, body.has_table && !body.assigned.is_empty());
        Ok(Value::Function(Rc::new(body)))
    }

    /// `return` or `quit`.
    fn last_statement(&mut self) -> Result<Value> {
        let returns =
            &*self.name() == "return" && !matches!(self.skip_blanks(false)?, None | Some(b';'));
        if returns {
            let value = self.whole_expression()?.map_err(|fault| self.refuse(&fault))?;
            self.variables.returned = Some(self.definition(None, value));
        } else {
            self.pass_over(false)?;
        }
        self.variables.has_ended = returns || !self.in_session;
        Ok(Value::Nothing)
    }

    /// A loop, a branch, the definition of a function, or a command such as `print x`.
    fn keyword_statement(&mut self, word: &str) -> Result<Value> {
        let line = self.ahead(LOOKAHEAD);
        let argument = split_while(line[word.len()..].trim_ascii_start(), in_name);
        let (name, rest): (Name, _) = (String::from_utf8_lossy(argument.0).into(), argument.1);
        let is_alone = matches!(rest, [] | [b';' | b'\n', ..]);
        let is_never_taken =
            word == "if" && &*name == "false" && rest.trim_ascii_start().starts_with(b"then");
        if matches!(word, "def" | "function" | "procedure") {
            return self
                .function()
                .and_then(|function| self.assign(name, function))
                .map(|()| Value::Nothing);
        }
        if vocabulary::closes_block(word) || matches!(word, "else" | "elif") {
            return Err(error!(Parse, "'{word}' belongs to no block that is open"));
        }
        let fault = self.fault(format!("this statement may define a matrix, and {NEVER_RUN}"));
        if self.pass_over(true)? || !is_never_taken {
            self.apply_effects(self.effects.clone(), &[], fault)?;
        }
        Ok(if word == "print" && is_alone { self.look_up(name) } else { Value::Nothing })
    }

    /// An expression that is not assigned. It counts if it writes out a matrix or lists generators,
    /// and otherwise only reads. The nodes from `first_node` on are its own.
    fn bare_expression(&mut self, word: &str, first_node: usize) -> Result<Value> {
        let is_variable = self.variables.get(word).is_some();
        let after = self.ahead(LOOKAHEAD)[word.len()..].to_vec();
        let is_call = !word.is_empty() && matches!(after.trim_ascii_start(), [b'(' | b'.', ..]);
        let value = match self.whole_expression()? {
            Ok(value) => value,
            Err(fault) => {
                let role = vocabulary::role(word);
                let only_reads = is_call
                    && matches!(role, Role::Prints | Role::Asks)
                    && !self.effects.assigns_part;
                let is_clear =
                    is_call || is_variable || !word.is_empty() && !self.effects.has_table;
                let is_slip = self.in_session && !self.effects.has_table;
                // Where nothing is assigned, this is more likely a damaged row than a statement.
                if !is_slip && (!is_clear || self.language() == Language::Data) {
                    return Err(self.refuse(&fault));
                }
                self.effects.generates &= !only_reads;
                if self.effects.assigns_part && !is_variable {
                    self.effects.assigned.insert(word.into());
                }
                let value = self.apply_effects(self.effects.clone(), &[], fault)?;
                let changed =
                    self.variables.get(word).filter(|_| self.effects.assigns_part).cloned();
                if let Some(changed) = changed.filter(|_| self.language() == Language::Matlab) {
                    // MATLAB prints the whole of a variable of which a part has been assigned.
                    return Ok(changed);
                }
                if only_reads || self.effects.assigns_part { self.answer(&[value])? } else { value }
            }
        };
        let counts = value.id() >= Some(first_node)
            && match self.heap.kind(&value) {
                Some(Kind::Grid(grid)) => {
                    self.effects.has_table || grid.is_flat && !self.in_session && !is_variable
                }
                Some(Kind::Unknown(suspicion)) => *suspicion == Suspicion::Written,
                _ => true,
            };
        if counts {
            self.define(self.definition(None, value.clone()))?;
        }
        Ok(value)
    }
}
