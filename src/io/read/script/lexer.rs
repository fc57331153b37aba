//! The tokens of GAP, Magma and JSON.

use crate::Result;
use crate::error::{ensure, error};
use crate::io::read::scanner::{MAX_TOKEN, Scanner};
use crate::io::read::text::{is_blank, quote};

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Number,
    Name,
    Text,
    Symbol(u8),
    /// `:=`
    Assign,
    /// `gap>`
    Prompt,
    End,
}

pub struct Lexer<'a, 's> {
    pub scanner: &'a mut Scanner<'s>,
    pub magma: bool,
    /// The next token, and its characters.
    pub token: Token,
    pub text: Vec<u8>,
    /// Whether it is the first on its line.
    pub starts_line: bool,
    /// Whether the text is copied from a session, so that `> ` starts lines.
    pub prompted: bool,
}

impl<'a, 's> Lexer<'a, 's> {
    pub fn new(scanner: &'a mut Scanner<'s>, magma: bool) -> Self {
        let prompted = scanner.ahead(2).starts_with(b"> ");
        Self { scanner, magma, token: Token::End, text: Vec::new(), starts_line: true, prompted }
    }

    /// The next token, fit for a message.
    pub fn shown(&self) -> String {
        match self.token {
            Token::Symbol(byte) => quote(&[byte]),
            Token::Assign => "':='".into(),
            Token::Text => "a string".into(),
            Token::End => "the end of the file".into(),
            _ => quote(&self.text),
        }
    }

    /// The next character. A backslash at the end of a line joins it to the next, even in a token.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        loop {
            let next = self.scanner.peek();
            if next != Some(b'\\') || !self.join_lines() {
                return next;
            }
        }
    }

    fn join_lines(&mut self) -> bool {
        let rest = &self.scanner.ahead(256)[1..];
        let blanks = rest.iter().take(255).take_while(|&&byte| is_blank(byte)).count();
        let joins = rest.get(blanks) == Some(&b'\n');
        if joins {
            self.scanner.advance(blanks + 2);
            self.scanner.skip_while(|byte| byte == b'\n');
        }
        joins
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        self.peek() == Some(byte) && self.scanner.eat(byte)
    }

    #[inline]
    fn collect(&mut self, kind: impl Fn(u8) -> bool) -> Result<()> {
        self.text.clear();
        while let Some(byte) = self.peek().filter(|&byte| kind(byte)) {
            ensure!(self.text.len() < MAX_TOKEN, Parse, "a token of over {MAX_TOKEN} characters");
            self.text.push(byte);
            self.scanner.advance(1);
        }
        Ok(())
    }

    pub fn advance(&mut self) -> Result<()> {
        self.starts_line = self.token == Token::End;
        self.token = loop {
            let next = self.peek();
            self.scanner.mark();
            let Some(byte) = next else { break Token::End };
            if byte.is_ascii_digit() {
                self.collect(|byte| byte.is_ascii_digit())?;
                // Other programs write whole numbers as 1.0.
                if self.scanner.ahead(2).starts_with(b".0") {
                    self.scanner.advance(1);
                    self.scanner.skip_while(|byte| byte == b'0');
                }
                break Token::Number;
            } else if byte.is_ascii_alphabetic() || byte == b'_' {
                self.collect(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'@'))?;
                let prompt = self.starts_line && self.text == b"gap" && self.eat(b'>');
                self.prompted |= prompt;
                break if prompt { Token::Prompt } else { Token::Name };
            }
            self.scanner.advance(1);
            if let Some(token) = self.punctuation(byte)? {
                break token;
            }
        };
        Ok(())
    }

    /// The token that starts with this byte, or `None` for white space and comments.
    #[inline]
    fn punctuation(&mut self, byte: u8) -> Result<Option<Token>> {
        match byte {
            b' ' | b'\t' => {}
            b'\n' => self.starts_line = true,
            b':' if self.eat(b'=') => return Ok(Some(Token::Assign)),
            b'"' => return self.string().map(|()| Some(Token::Text)),
            // Within a line, Magma's # counts elements.
            b'#' if !self.magma || self.starts_line => drop(self.scanner.skip_to_line_end()),
            b'%' | b'`' if self.starts_line => drop(self.scanner.skip_to_line_end()),
            b'/' if self.eat(b'/') => drop(self.scanner.skip_to_line_end()),
            b'/' if self.eat(b'*') => self.skip_past(b"*/")?,
            b'>' if self.starts_line && self.prompted && self.is_prompt() => {}
            // Magma marks a list of small integers so.
            b'\\' if self.peek() == Some(b'[') => {}
            b'\'' if self.scanner.ahead(2).get(1) == Some(&b'\'') => {
                self.scanner.advance(2);
                self.text = b"'".to_vec();
                return Ok(Some(Token::Text));
            }
            _ => return Ok(Some(Token::Symbol(byte))),
        }
        Ok(None)
    }

    fn is_prompt(&mut self) -> bool {
        matches!(self.scanner.peek(), None | Some(b' ' | b'\n'))
    }

    /// A GAP string ends with its line at the latest, so a stray quote cannot hide data.
    fn string(&mut self) -> Result<()> {
        self.text.clear();
        if !self.magma && self.scanner.ahead(2).starts_with(b"\"\"") {
            self.scanner.advance(2);
            self.text.push(b'"');
            return self.skip_past(b"\"\"\"");
        }
        let mut escaped = false;
        loop {
            let byte = self.peek();
            let byte = byte.ok_or_else(|| error!(Parse, "truncated data: a string never ends"))?;
            ensure!(self.text.len() < MAX_TOKEN, Parse, "a string of over {MAX_TOKEN} characters");
            if byte == b'\n' && !self.magma {
                return Ok(());
            }
            self.scanner.advance(1);
            if byte == b'"' && !escaped {
                return Ok(());
            }
            escaped = byte == b'\\' && !escaped;
            self.text.push(byte);
        }
    }

    fn skip_past(&mut self, end: &[u8]) -> Result<()> {
        while self.scanner.skip_while(|byte| byte != end[0]).is_some() {
            if self.scanner.ahead(end.len()).starts_with(end) {
                self.scanner.advance(end.len());
                return Ok(());
            }
            self.scanner.advance(1);
        }
        Err(error!(Parse, "truncated data: the closing {} never comes", quote(end)))
    }
}
