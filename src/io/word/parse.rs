//! The grammar of words.

use super::Step;
use crate::error::error;
use crate::{BigInt, Error, Result};

/// The most brackets that can be open at once.
const MAX_NESTING: usize = 200;

/// The operations of a word, in postfix order.
pub fn steps(text: &str) -> Result<Vec<Step>> {
    let mut parser = Parser { text, rest: text, steps: Vec::new() };
    parser.sum(0)?;
    match parser.peek() {
        None => Ok(parser.steps),
        Some(_) => Err(parser.expected("an operator")),
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    steps: Vec<Step>,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next().map(|c| if c == '\u{2212}' { '-' } else { c })
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        let mut characters = self.rest.chars();
        if found && characters.next().is_some() {
            self.rest = characters.as_str();
        }
        found
    }

    fn expect(&mut self, wanted: char) -> Result<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&format!("'{wanted}'"))) }
    }

    fn expected(&mut self, what: &str) -> Error {
        let found = self.peek().map_or("its end".into(), |c| format!("'{c}'"));
        self.fault(&format!("expected {what}, found {found}"))
    }

    fn fault(&self, cause: &str) -> Error {
        let position = self.text[..self.text.len() - self.rest.len()].chars().count() + 1;
        let shown: String = self.text.chars().take(60).collect();
        let more = if shown.len() < self.text.len() { "..." } else { "" };
        error!(Parse, "the word '{shown}{more}', at character {position}: {cause}")
    }

    fn digits(&mut self) -> Option<&'a str> {
        self.peek().filter(char::is_ascii_digit)?;
        let digits;
        (digits, self.rest) =
            self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        Some(digits)
    }

    /// Passes a sign, and tells whether it is a minus.
    fn sign(&mut self) -> bool {
        !self.eat('+') && self.eat('-')
    }

    fn sum(&mut self, depth: usize) -> Result<()> {
        if depth > MAX_NESTING {
            return Err(self.fault(&format!("more than {MAX_NESTING} nested brackets")));
        }
        let mut first = true;
        while first || matches!(self.peek(), Some('+' | '-')) {
            let negative = self.sign();
            self.product(depth)?;
            self.steps.extend(negative.then_some(Step::Negate));
            self.steps.extend((!std::mem::take(&mut first)).then_some(Step::Add));
        }
        Ok(())
    }

    fn product(&mut self, depth: usize) -> Result<()> {
        self.factor(depth)?;
        loop {
            let divides = self.eat('/');
            match (divides || self.eat('*'), self.peek()) {
                (true, _) | (_, Some('a'..='z' | '(' | '[')) => self.factor(depth)?,
                // In the ATLAS `ab2` is a power, but elsewhere it could be a multiple, so it is
                // refused.
                (_, Some('0'..='9')) => return Err(self.expected("'^' or '*' before a number")),
                _ => return Ok(()),
            }
            self.steps.extend(divides.then(|| Step::Power((-1).into())));
            self.steps.push(Step::Multiply);
            if divides && matches!(self.peek(), Some('a'..='z' | '(' | '[')) {
                return Err(self.fault("a product after '/' is ambiguous; use brackets"));
            }
        }
    }

    fn factor(&mut self, depth: usize) -> Result<()> {
        let negative = self.eat('-');
        self.atom(depth)?;
        if self.eat('^') {
            let step = match self.exponent() {
                Some(exponent) => Step::Power(exponent),
                None => self.conjugator(depth)?,
            };
            self.steps.push(step);
            if self.peek() == Some('^') {
                return Err(self.fault("a power of a power is ambiguous; use brackets"));
            }
        }
        self.steps.extend(negative.then_some(Step::Negate));
        Ok(())
    }

    /// Reads an integer, bare or in brackets. If none comes next, nothing is consumed.
    fn exponent(&mut self) -> Option<BigInt> {
        let start = self.rest;
        let close = [('(', ')'), ('{', '}')].into_iter().find(|pair| self.eat(pair.0));
        let negative = self.sign();
        let number = self.digits().and_then(|digits| digits.parse::<BigInt>().ok());
        let number = number.filter(|_| close.is_none_or(|pair| self.eat(pair.1)));
        if number.is_none() {
            self.rest = start;
        }
        number.map(|number| if negative { -number } else { number })
    }

    /// Reads what follows `^` if that is no integer. It must involve a generator: `a^(2*3)` would
    /// otherwise be taken for conjugation by a scalar, and silently give `a`.
    fn conjugator(&mut self, depth: usize) -> Result<Step> {
        let (start, first) = (self.rest, self.steps.len());
        self.atom(depth)?;
        if self.steps[first..].iter().any(|step| matches!(step, Step::Generator(_))) {
            return Ok(Step::Conjugate);
        }
        self.rest = start;
        Err(self.fault("an exponent must be one integer, written out"))
    }

    fn atom(&mut self, depth: usize) -> Result<()> {
        if let Some(digits) = self.digits() {
            self.steps.push(Step::Integer(digits.into()));
        } else if let Some(letter @ 'a'..='z') = self.peek() {
            self.eat(letter);
            self.steps.push(Step::Generator(letter as usize - 'a' as usize));
        } else if self.eat('(') {
            self.sum(depth + 1)?;
            self.expect(')')?;
        } else if self.eat('[') {
            self.sum(depth + 1)?;
            self.expect(',')?;
            self.sum(depth + 1)?;
            self.expect(']')?;
            self.steps.push(Step::Commutator);
        } else {
            return Err(self.expected("a letter from a to z, an integer or a bracket"));
        }
        Ok(())
    }
}
