//! The commands of straight-line programs.

use std::collections::HashMap;

use super::classes::Classes;
use super::{Operation, Program, Step};
use crate::Result;
use crate::error::{ensure, error};
use crate::io::place::Place;
use crate::io::read::context::{MAX_OBJECTS, push};
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{Integer, natural, quote, words};

/// Reads a whole program. Without `inp` it has the inputs 1 and 2. Without `oup` it returns
/// register 1, and register 2 if that has a value.
pub fn program(scanner: &mut Scanner<'_>, name: String) -> Result<Program> {
    let (steps, outputs, classes) = Default::default();
    let program = Program { name, inputs: 0, steps, outputs, classes };
    let (registers, classes) = Default::default();
    let mut parser = Parser { program, registers, classes, place: scanner.place() };
    let is_empty = scanner.skip_while(|byte| byte.is_ascii_whitespace()).is_none();
    ensure!(!is_empty, Parse, "the program has no commands");
    let mut has_commands = false;
    while scanner.skip_space().is_some() {
        let line = scanner.line().to_vec();
        parser.place = scanner.place();
        let line: Vec<_> = words(&line).collect();
        has_commands |= line.first().is_some_and(|word| !word.eq_ignore_ascii_case(b"echo"));
        parser.command(&line)?;
    }
    // The ATLAS has programs of comments alone, for generators that need no change.
    if !has_commands {
        parser.command(&[b"inp", b"2"])?;
    }
    ensure!(parser.program.inputs > 0, Parse, "the program has no inputs");
    if parser.program.outputs.is_empty() {
        let first = parser.value(b"1")?;
        parser.program.outputs = [first].into_iter().chain(parser.value(b"2").ok()).collect();
    }
    parser.program.classes = parser.classes.finish(parser.program.outputs.len());
    Ok(parser.program)
}

struct Parser {
    program: Program,
    /// The value that each register holds.
    registers: HashMap<Vec<u8>, usize>,
    classes: Classes,
    place: Place,
}

impl Parser {
    fn command(&mut self, line: &[&[u8]]) -> Result<()> {
        let [command, arguments @ ..] = line else { return Ok(()) };
        let command = command.to_ascii_lowercase();
        if self.program.inputs == 0 && !matches!(&command[..], b"inp" | b"echo") {
            self.command(&[b"inp", b"2"])?;
        }
        let (operation, a, b, target) = match (&command[..], arguments) {
            (b"mu", &[a, b, c]) => (Operation::Product, a, b, Some(c)),
            (b"iv", &[a, b]) => (Operation::Power((-1).into()), a, a, Some(b)),
            (b"pwr", &[n, a, b]) => {
                let exponent = Integer::new(n).and_then(|_| crate::BigInt::parse_bytes(n, 10));
                let fault = || error!(Parse, "expected an integer, found {}", quote(n));
                let exponent = exponent.ok_or_else(fault)?;
                (Operation::Power(exponent), a, a, Some(b))
            }
            (b"cj", &[a, b, c]) => (Operation::Conjugate, a, b, Some(c)),
            (b"cjr", &[a, b]) => (Operation::Conjugate, a, b, Some(a)),
            (b"com", &[a, b, c]) => (Operation::Commutator, a, b, Some(c)),
            (b"chor", &[a, n]) => {
                let order = natural(n, "an order")?;
                ensure!(order > 0, Parse, "no element has order 0");
                (Operation::CheckOrder(order), a, a, None)
            }
            _ => return self.bookkeeping(&command, arguments),
        };
        self.step(operation, [self.value(a)?, self.value(b)?], target)
    }

    /// The commands that compute nothing.
    fn bookkeeping(&mut self, command: &[u8], arguments: &[&[u8]]) -> Result<()> {
        match (command, arguments) {
            (b"cp", &[a, b]) => drop(self.registers.insert(b.to_vec(), self.value(a)?)),
            (b"inp", [count, names @ ..]) => {
                for name in registers(count, names)? {
                    let own = self.program.steps.len();
                    self.step(Operation::Input(self.program.inputs), [own; 2], Some(&name))?;
                    self.program.inputs += 1;
                }
            }
            (b"oup" | b"op", [count, names @ ..]) => {
                for name in registers(count, names)? {
                    let value = self.value(&name)?;
                    push(&mut self.program.outputs, value)?;
                }
            }
            (b"echo", _) => self.classes.echo(arguments)?,
            (b"mu" | b"iv" | b"pwr" | b"cj" | b"cjr" | b"com" | b"chor" | b"cp", _)
            | (b"inp" | b"oup" | b"op", _) => {
                let (command, count) = (quote(command), arguments.len());
                return Err(error!(Parse, "{command} cannot take {count} arguments"));
            }
            (b"set" | b"lbl" | b"rand" | b"ord" | b"incr" | b"decr" | b"if" | b"jmp", _) => {
                let kind = "a black-box program, with random choices and jumps";
                return Err(error!(Unsupported, "{} belongs to {kind}", quote(command)));
            }
            _ => return Err(error!(Parse, "unknown command {}", quote(command))),
        }
        Ok(())
    }

    fn value(&self, register: &[u8]) -> Result<usize> {
        let value = self.registers.get(register).copied();
        value.ok_or_else(|| error!(Parse, "the register {} has no value yet", quote(register)))
    }

    fn step(
        &mut self,
        operation: Operation,
        operands: [usize; 2],
        to: Option<&[u8]>,
    ) -> Result<()> {
        let steps = &mut self.program.steps;
        ensure!(steps.len() < MAX_OBJECTS, Parse, "more than {MAX_OBJECTS} steps");
        self.registers.extend(to.map(|register| (register.to_vec(), steps.len())));
        push(steps, Step { operation, operands, place: self.place })
    }
}

/// The registers of `inp` or `oup`: those named, or else the first `count`.
fn registers(count: &[u8], names: &[&[u8]]) -> Result<Vec<Vec<u8>>> {
    let count = natural(count, "a number of registers")?;
    if names.is_empty() {
        ensure!(count <= 1 << 16, Parse, "{count} registers are too many");
        return Ok((1..=count).map(|i| i.to_string().into_bytes()).collect());
    }
    let named = names.len();
    ensure!(named as u64 == count, Parse, "{count} registers are announced, but {named} named");
    Ok(names.iter().map(|name| name.to_vec()).collect())
}
