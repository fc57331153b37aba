//! Reading a word or a witness from the text that it prints as.

use super::{Affine, Word};
use crate::error::error;
use crate::meataxe::Module;
use crate::{Error, Field, Poly, Result};

/// A place in the text of a word or a witness. Blanks and line ends may stand between all symbols.
pub(in crate::meataxe) struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    /// This gives the field of the labels, and the number of generators.
    module: &'a Module,
}

impl<'a> Parser<'a> {
    pub fn new(module: &'a Module, text: &'a str) -> Self {
        Self { text, rest: text.trim_start(), module }
    }

    /// Reads the assignments to `w1, w2, ...`, and stops before a semicolon that no `w` follows.
    pub fn word(&mut self) -> Result<Word> {
        let mut steps = Vec::new();
        loop {
            let t = steps.len() + 1;
            self.register(t)?;
            self.expect("=")?;
            if t == 1 && self.eat("0") {
                break;
            }
            if t > 2 {
                self.register(t - 2)?;
                self.expect("+")?;
            }
            let left = self.factor(t - 1)?;
            self.expect("*")?;
            steps.push([left, self.factor(t - 1)?]);
            match self.rest.strip_prefix(';').map(str::trim_start) {
                Some(next) if next.starts_with('w') => self.rest = next,
                _ => break,
            }
        }
        let (field, generators) = (self.module.field().clone(), self.module.generators().len());
        Ok(Word { field, generators, steps })
    }

    /// Reads a polynomial in `x` whose degree is at most the module's dimension.
    pub fn polynomial(&mut self) -> Result<Poly> {
        let (field, dimension) = (self.module.field(), self.module.dimension());
        let mut coefficients = Vec::new();
        loop {
            let (label, has_x) = self.term("x")?;
            let (start, mut power) = (self.rest, u64::from(has_x));
            if has_x && self.eat("^") {
                power = self.number().ok_or_else(|| self.expected("an exponent"))?;
            }
            if power > dimension as u64 {
                let cause = format!("the degree {power} exceeds the dimension {dimension}");
                return Err(self.fault(start, &cause));
            }
            let power = power as usize;
            coefficients.resize(coefficients.len().max(power + 1), 0);
            coefficients[power] = field.add(&coefficients[power], &label);
            if !self.eat("+") {
                return Poly::new(field, &coefficients);
            }
        }
    }

    pub fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("'{symbol}'"))) }
    }

    /// Fails unless the whole text has been read.
    pub fn finish(self) -> Result<()> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("the end")) }
    }

    /// Reads a sum in brackets that starts with `w{register}`, unless the register is 0.
    fn factor(&mut self, register: usize) -> Result<Affine> {
        let (field, count) = (self.module.field(), self.module.generators().len());
        let mut sum = Affine { factors: vec![0; count], constant: 0 };
        self.expect("(")?;
        if register > 0 {
            self.register(register)?;
        }
        let mut has_term = register == 0 || self.eat("+");
        while has_term {
            let (label, has_generator) = self.term("g")?;
            let mut slot = &mut sum.constant;
            if has_generator {
                let start = self.rest;
                let i = self.number().ok_or_else(|| self.expected("a generator's number"))?;
                if !(1..=count as u64).contains(&i) {
                    let cause = format!("there is no g{i}: the module has {count} generators");
                    return Err(self.fault(start, &cause));
                }
                slot = &mut sum.factors[i as usize - 1];
            }
            *slot = field.add(slot, &label);
            has_term = self.eat("+");
        }
        self.expect(")")?;
        Ok(sum)
    }

    /// Reads `label`, `letter` or `label*letter`. Returns the label, which is 1 if it is left out,
    /// and whether the letter is there.
    fn term(&mut self, letter: &str) -> Result<(u64, bool)> {
        if self.eat(letter) {
            return Ok((1, true));
        }
        let (start, field) = (self.rest, self.module.field());
        let label =
            self.number().ok_or_else(|| self.expected(&format!("'{letter}' or a label")))?;
        if !field.contains(&label) {
            return Err(self.fault(start, &format!("{label} is not a label of {field}")));
        }
        let has_letter = self.eat("*");
        if has_letter {
            self.expect(letter)?;
        }
        Ok((label, has_letter))
    }

    fn register(&mut self, t: usize) -> Result<()> {
        let start = self.rest;
        if self.eat("w") && self.number() == Some(t as u64) {
            return Ok(());
        }
        self.rest = start;
        Err(self.expected(&format!("'w{t}'")))
    }

    /// Reads a number below 2^64, if one comes next.
    fn number(&mut self) -> Option<u64> {
        let len = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let number = self.rest[..len].parse().ok()?;
        self.rest = self.rest[len..].trim_start();
        Some(number)
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(symbol) else { return false };
        self.rest = rest.trim_start();
        true
    }

    fn expected(&self, what: &str) -> Error {
        let found = match self.rest.split_whitespace().next() {
            Some(next) => format!("'{next:.24}'"),
            None => "the end".into(),
        };
        self.fault(self.rest, &format!("expected {what}, found {found}"))
    }

    /// An error at the place where `rest` was left to read.
    fn fault(&self, rest: &str, cause: &str) -> Error {
        let position = self.text[..self.text.len() - rest.len()].chars().count() + 1;
        error!(Parse, "at character {position}: {cause}")
    }
}
