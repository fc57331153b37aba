//! White space, comments, names, numbers and strings.

use super::language::{Language, Prompt, Role};
use super::parser::Parser;
use super::scalar::Scalar;
use super::value::Name;
use crate::error::{ensure, error};
use crate::io::read::lines::{in_cell, in_name};
use crate::io::read::scanner::MAX_TOKEN;
use crate::io::read::text::{Integer, first_line, is_blank, quote, split_while};
use crate::{Error, Result};

/// How far the parser looks ahead to decide what comes next.
pub const LOOKAHEAD: usize = 1 << 10;

pub fn starts_name(byte: u8) -> bool {
    in_name(byte) && !byte.is_ascii_digit()
}

impl Parser<'_, '_> {
    /// The text ahead, up to a length that does not depend on how the input arrives.
    pub fn ahead(&mut self, len: usize) -> &[u8] {
        let text = self.scanner.ahead(len);
        &text[..text.len().min(len)]
    }

    /// Passes blanks and comments within the line, and returns the next byte. After an operand,
    /// `%` and `//` are comments only in the languages that have no such operators.
    pub fn skip_blanks(&mut self, after_operand: bool) -> Result<Option<u8>> {
        loop {
            let next = self.scanner.skip_while(is_blank);
            if !matches!(next, Some(b'#' | b'%' | b'/' | b'(' | b'`' | b'.')) {
                return Ok(next);
            }
            let language = self.language();
            let has_operators = matches!(language, Language::Python | Language::Mathematica);
            let is_matlab = language == Language::Matlab && !self.is_printed && self.row.is_none();
            let has_blocks = matches!(language, Language::Matlab | Language::Data);
            let recalls = language == Language::Mathematica && self.in_session;
            let counts = self.at_magma_count();
            let line = first_line(self.ahead(LOOKAHEAD));
            match line {
                [b'%' | b'#', b'{', rest @ ..] if rest.trim_ascii().is_empty() && has_blocks => {
                    let end = [line[0], b'}'];
                    self.skip_past(&end)?;
                }
                [b'/', b'*', ..] => self.skip_past(b"*/")?,
                [b'(', b'*', ..]
                    if language != Language::Python || !after_operand && line.ends_with(b"*)") =>
                {
                    self.skip_past(b"*)")?;
                }
                [b'#', ..] if !counts => return Ok(self.scanner.skip_to_line_end()),
                [b'%', ..] if recalls => return Ok(next),
                [b'%', ..] | [b'/', b'/', ..] if !(after_operand && has_operators) => {
                    return Ok(self.scanner.skip_to_line_end());
                }
                [b'`', b'`', ..] => return Ok(self.scanner.skip_to_line_end()),
                // MATLAB continues a line so. Others print the dots for entries that they leave out.
                [b'.', b'.', b'.', rest @ ..] if is_matlab && rest.trim_ascii().is_empty() => {
                    self.scanner.skip_to_line_end();
                    self.scanner.eat(b'\n');
                }
                _ => return Ok(next),
            }
        }
    }

    /// Whether Magma's `#` counts elements here, as in `#gens`, and does not start a comment.
    pub fn at_magma_count(&mut self) -> bool {
        self.language() == Language::Magma && (self.dialect.by_value || self.in_session) && {
            let line = first_line(self.ahead(LOOKAHEAD));
            matches!(line, [b'#', next, ..] if starts_name(*next) || b"([{".contains(next))
                && (line.contains(&b';') || line.ends_with(b" do") || line.ends_with(b" then"))
        }
    }

    /// Passes line ends too, with the prompts that continue an input, and marks the next byte.
    pub fn skip_space(&mut self, mut after_operand: bool) -> Result<Option<u8>> {
        loop {
            let next = self.skip_blanks(after_operand)?;
            if next != Some(b'\n') {
                self.scanner.mark();
                return Ok(next);
            }
            self.scanner.advance(1);
            self.skip_continuation();
            after_operand &= self.language() == Language::Python;
        }
    }

    /// At the start of a line, passes a prompt that continues an input or a long output.
    pub fn skip_continuation(&mut self) {
        if self.in_session || self.language() == Language::Mathematica {
            let blanks = split_while(self.ahead(LOOKAHEAD), is_blank).0.len();
            let prompt = Prompt::of(&self.ahead(LOOKAHEAD)[blanks..]);
            // NumPy prints three dots for rows that it leaves out.
            let is_gap = self.is_printed && self.ahead(LOOKAHEAD)[blanks..].starts_with(b".");
            if let Some(prompt) = prompt.filter(|p| p.role == Role::Continuation && !is_gap) {
                self.scanner.advance(blanks + prompt.len);
            }
        }
    }

    /// After an operand, returns the next byte that belongs to the expression, if any does.
    pub fn after_operand(&mut self) -> Result<Option<u8>> {
        if let Some(row) = self.row.filter(|row| row.depth == self.depth) {
            // In a row, `1 - a` is one entry and `1 -a` is two.
            let is_space = |byte| byte == b' ' || (byte == b'\n' && row.wraps);
            let (space, rest) = split_while(self.ahead(LOOKAHEAD), is_space);
            let (len, next) = (space.len(), rest.first().copied());
            let goes_on = matches!(rest, [b'+' | b'-' | b'*' | b'^', b' ' | b'\n', ..]);
            self.scanner.advance(if goes_on { len } else { 0 });
            return Ok(next.filter(|_| goes_on || len == 0));
        }
        match self.skip_blanks(true)? {
            Some(b'\n') if self.depth > 0 || self.next_line_goes_on() => self.skip_space(true),
            next => Ok(next),
        }
    }

    /// Whether the next line can only continue the statement in hand. The semicolon that should
    /// end a statement of GAP or Magma is often missing.
    pub fn next_line_goes_on(&mut self) -> bool {
        let (language, is_typed) = (self.language(), !self.is_printed);
        let lines = self.ahead(LOOKAHEAD).split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
        let mut lines = lines.map(|line| line.strip_prefix(b"> ").unwrap_or(line).trim_ascii());
        let next = lines.find(|line| !matches!(line, [] | [b'#' | b'%', ..] | [b'/', b'/', ..]));
        match next.unwrap_or_default() {
            [b'/', b'*', ..] | [b'*', b'*', ..] | [b'-', b'-', ..] => false,
            [b'*' | b'^', ..] => language.is_like_gap() || language == Language::Data,
            [b'+' | b'-' | b'/' | b'!' | b'(' | b';' | b':', ..] => {
                language.is_like_gap() && is_typed
            }
            _ => false,
        }
    }

    /// Passes the byte if it comes next after an operand.
    pub fn eat(&mut self, byte: u8) -> Result<bool> {
        Ok(self.after_operand()? == Some(byte) && self.scanner.eat(byte))
    }

    pub fn open_bracket(&mut self) {
        self.scanner.advance(1);
        self.depth += 1;
    }

    /// Passes the closing bracket if it comes next, where an operand could come too.
    pub fn close_bracket(&mut self, bracket: u8) -> Result<bool> {
        let closes = self.skip_space(false)? == Some(bracket) && self.scanner.eat(bracket);
        self.depth -= u64::from(closes);
        Ok(closes)
    }

    /// After an item, passes a comma, or else makes sure that the closing bracket comes.
    pub fn comma_or(&mut self, bracket: u8) -> Result<()> {
        match self.eat(b',')? || self.scanner.peek() == Some(bracket) {
            true => Ok(()),
            false => Err(self.expected(&format!("',' or '{}'", char::from(bracket)))),
        }
    }

    pub fn expected(&mut self, what: &str) -> Error {
        self.scanner.mark();
        let text = self.ahead(64);
        let cell = split_while(text, in_cell).0;
        match text {
            [] => error!(Unsupported, "truncated data: expected {what}, but the file ends"),
            [b'\n', ..] => error!(Unsupported, "expected {what}, but the line ends"),
            [b'.', b'.', b'.', ..] => {
                error!(Unsupported, "'...' stands for entries that were left out; print them all")
            }
            _ => {
                error!(Unsupported, "expected {what}, found {}", quote(&text[..cell.len().max(1)]))
            }
        }
    }

    /// The name that starts here, or an empty one.
    pub fn name(&mut self) -> Name {
        String::from_utf8_lossy(self.scanner.token(in_name)).into()
    }

    /// The name that starts here, which is not passed.
    pub fn name_ahead(&mut self) -> &str {
        str::from_utf8(split_while(self.ahead(64), in_name).0).unwrap_or_default()
    }

    /// The number that starts here. Other programs write whole numbers as `1.0` or `1.0e+00`.
    pub fn number(&mut self) -> Result<Scalar> {
        let mut text = self.scanner.token(|byte| byte.is_ascii_digit()).to_vec();
        if let rest @ ([b'.', ..] | [b'e' | b'E', b'0'..=b'9' | b'+' | b'-', ..]) = self.ahead(128)
            && !rest.starts_with(b"..")
        {
            let exponent = split_while(rest, |byte| byte.is_ascii_digit() || byte == b'.').1;
            let after = match exponent {
                [b'e' | b'E', b'+' | b'-', digits @ ..] | [b'e' | b'E', digits @ ..] => digits,
                _ => exponent,
            };
            let len = rest.len() - split_while(after, |byte| byte.is_ascii_digit()).1.len();
            text.extend(&rest[..len]);
            self.scanner.advance(len);
        }
        let mut scratch = Vec::new();
        let integer = Integer::parse_real(&text, &mut scratch);
        Ok(self.math.number(integer.map_err(|cause| error!(Unsupported, "{cause}"))?))
    }

    /// The string that starts here. Only Magma's go on over the end of a line, so a stray quote
    /// cannot hide data. A string in triple quotes counts as empty.
    pub fn string(&mut self) -> Result<Name> {
        let (mark, language) = (self.scanner.peek().unwrap_or(b'"'), self.language());
        if language != Language::Magma && self.ahead(3) == [mark; 3] {
            self.scanner.advance(2);
            return self.skip_past(&[mark; 3]).map(|()| "\"".into());
        }
        self.scanner.advance(1);
        let (mut text, mut escaped) = (Vec::new(), false);
        loop {
            let byte = self.scanner.peek();
            let byte = byte.ok_or_else(|| error!(Parse, "truncated data: a string never ends"))?;
            ensure!(text.len() < MAX_TOKEN, Parse, "a string of over {MAX_TOKEN} characters");
            let is_cut = byte == b'\n' && (language != Language::Magma || mark == b'\'');
            self.scanner.advance(usize::from(!is_cut));
            if is_cut || (byte == mark && !escaped) {
                return Ok(String::from_utf8_lossy(&text).into());
            }
            escaped = byte == b'\\' && !escaped && language != Language::Matlab;
            text.push(byte);
        }
    }

    /// Passes the byte that comes next, and then all up to the end of `end`.
    fn skip_past(&mut self, end: &[u8]) -> Result<()> {
        let place = self.here();
        self.scanner.advance(1);
        while self.scanner.skip_while(|byte| byte != end[0]).is_some() {
            if self.ahead(end.len()) == end {
                self.scanner.advance(end.len());
                return Ok(());
            }
            self.scanner.advance(1);
        }
        Err(self
            .refuse_at(place, &format!("truncated data: the closing {} never comes", quote(end))))
    }
}
