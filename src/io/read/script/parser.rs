//! The state of one pass over a script.

use std::rc::Rc;

use super::bulk::Bulk;
use super::effects::Effects;
use super::entries::{Entries, Span};
use super::heap::Heap;
use super::language::{Dialect, Language};
use super::scalar::Arithmetic;
use super::symbols::Symbols;
use super::value::{Fault, Kind, Suspicion, Value};
use super::variables::Variables;
use crate::error::{ensure, error};
use crate::io::Format;
use crate::io::place::Place;
use crate::io::read::context::Context;
use crate::io::read::scanner::Scanner;
use crate::{Error, Gf, Result};

/// The most brackets, operators or lists within lists that can be open at once.
pub const MAX_NESTING: usize = 200;

/// What a user can do about a statement that would have to be run.
pub const NEVER_RUN: &str =
    "such statements are never run; let the system print the matrices, or remove the statement";

/// An error of the kind `Unsupported` means that a statement is not understood. What it may have
/// done is then recorded as [faults](Fault) of the values that it touches. Other errors are final.
pub struct Parser<'a, 's> {
    pub scanner: &'a mut Scanner<'s>,
    pub context: &'a mut Context,
    pub dialect: Dialect,
    pub math: Arithmetic,
    pub symbols: Symbols,
    pub entries: Entries,
    pub bulk: Bulk,
    pub heap: Heap,
    pub variables: Variables,
    /// What the statement in hand has been seen to do.
    pub effects: Effects,
    /// Its open brackets.
    pub depth: u64,
    /// Present within a printed row, where a blank can end an entry.
    pub row: Option<Row>,
    nesting: usize,
    /// Whether a prompt has been met.
    pub in_session: bool,
    /// Whether the text in hand was printed by a system, and not typed into it.
    pub is_printed: bool,
    /// Plain rows or CSV, if the file has such.
    pub rows_format: Option<Format>,
}

#[derive(Clone, Copy)]
pub struct Row {
    /// The open brackets around the entries.
    pub depth: u64,
    /// Whether an entry can go on in the next line.
    pub wraps: bool,
}

impl<'a, 's> Parser<'a, 's> {
    /// The second pass has the file's field and the spans to fill. The first has neither.
    pub fn new(
        scanner: &'a mut Scanner<'s>,
        context: &'a mut Context,
        dialect: Dialect,
        field: Option<Gf>,
        spans: &[Span],
    ) -> Self {
        scanner.join_lines();
        Self {
            scanner,
            context,
            dialect,
            math: Arithmetic::new(field),
            symbols: Symbols::default(),
            entries: Entries::new(spans),
            bulk: Bulk::default(),
            heap: Heap::default(),
            variables: Variables::default(),
            effects: Effects::default(),
            depth: 0,
            row: None,
            nesting: 0,
            in_session: false,
            is_printed: false,
            rows_format: None,
        }
    }

    pub fn language(&self) -> Language {
        self.dialect.language
    }

    /// The place of the next byte, on which any error is now blamed.
    pub fn here(&mut self) -> Place {
        self.scanner.mark();
        self.scanner.place()
    }

    /// Runs `parse` one level deeper.
    #[inline]
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        ensure!(self.nesting < MAX_NESTING, Parse, "more than {MAX_NESTING} levels of nesting");
        self.nesting += 1;
        let value = parse(self);
        self.nesting -= 1;
        value
    }

    pub fn add(&mut self, kind: Kind, place: Place) -> Result<Value> {
        self.heap.add(kind, place).map(Value::Node)
    }

    /// A fault at the place that errors are blamed on.
    pub fn fault(&mut self, message: String) -> Rc<Fault> {
        Rc::new(Fault { place: self.scanner.place(), message })
    }

    /// The result of something that would have to be run on these operands. If one of them is not
    /// known either, that is the better explanation.
    pub fn unknown(&mut self, what: &str, operands: &[Value]) -> Result<Value> {
        let earlier = operands.iter().find_map(|operand| self.heap.fault(operand).cloned());
        let fault = earlier.unwrap_or_else(|| self.fault(format!("{what}, and {NEVER_RUN}")));
        self.heap.add_unknown(self.effects.suspicion(), fault, operands)
    }

    /// The answer to a question about these operands, which is no matrix of the file's own.
    pub fn answer(&mut self, operands: &[Value]) -> Result<Value> {
        let fault = self.fault(format!("this value would have to be computed, and {NEVER_RUN}"));
        self.heap.add_unknown(Suspicion::None, fault, operands)
    }

    /// Turns a fault into the final error.
    pub fn refuse(&mut self, fault: &Fault) -> Error {
        self.refuse_at(fault.place, &fault.message)
    }

    pub fn refuse_at(&mut self, place: Place, message: &str) -> Error {
        self.scanner.blame(place);
        error!(Parse, "{message}")
    }
}
