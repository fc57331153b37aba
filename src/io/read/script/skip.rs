//! Passing over a statement, with any loops, branches and functions in it.

use super::lexer::Token;
use super::parser::Parser;
use crate::Result;
use crate::error::error;

impl Parser<'_, '_> {
    /// Whether the next name opens a block.
    pub fn at_keyword(&self) -> bool {
        match &self.lexer.text[..] {
            b"if" | b"for" | b"while" | b"repeat" | b"function" => true,
            b"procedure" | b"try" | b"case" => self.lexer.magma,
            _ => false,
        }
    }

    /// The same, but not within a title such as `Matrices for M11;`, nor Magma's `x := case<...>`.
    fn opens_block(&self, nested: bool) -> bool {
        let starts = matches!(self.previous[0], Token::Symbol(b';') | Token::Prompt | Token::End);
        self.at_keyword()
            && match &self.lexer.text[..] {
                b"function" | b"procedure" => true,
                _ => {
                    self.previous[0] != Token::Assign
                        && (nested || starts || self.lexer.starts_line)
                }
            }
    }

    /// Whether the next token starts a line, and nothing before it calls for more.
    fn starts_afresh(&self) -> bool {
        let goes_on = matches!(
            self.previous[0],
            Token::Assign | Token::Symbol(b'*' | b'+' | b'-' | b'/' | b'^' | b'!' | b'|' | b'>')
        );
        self.lexer.starts_line && self.statement.brackets == 0 && !goes_on
    }

    /// Passes the rest of a statement. Where its semicolon is missing, it ends at the next
    /// list or assignment that starts a line. The name assigned to is passed too, and returned.
    pub fn pass_over(&mut self) -> Result<Option<Vec<u8>>> {
        // The open blocks, the place of the outermost, and whether the last token was `end`.
        let (mut blocks, mut opened, mut after_end) = (0u64, None, false);
        // What a block holds is not the value of the statement.
        let mut outside = self.statement.signs;
        loop {
            let closing = std::mem::take(&mut after_end);
            let moved = self.lexer.scanner.offset() > self.statement.start;
            match self.lexer.token {
                Token::Prompt => return Ok(None),
                Token::Symbol(b';') if blocks == 0 => return Ok(None),
                Token::End => break,
                Token::Symbol(b'[') if blocks == 0 && moved && self.starts_afresh() => {
                    return Ok(None);
                }
                // Magma closes a block with `end if` and the like.
                Token::Name if self.opens_block(blocks > 0) && !closing => {
                    if blocks == 0 {
                        outside = self.statement.signs;
                        opened = Some(self.lexer.scanner.place());
                    }
                    blocks += 1;
                }
                Token::Name
                    if matches!(&self.lexer.text[..], b"fi" | b"od" | b"end" | b"until") =>
                {
                    if blocks == 1 {
                        self.statement.signs = outside;
                    }
                    (blocks, after_end) = (blocks.saturating_sub(1), self.lexer.text == b"end");
                }
                Token::Name if blocks == 0 && self.lexer.starts_line => {
                    let (brackets, name) = (self.statement.brackets, self.name()?);
                    let assigns =
                        self.lexer.token == Token::Assign || (self.lexer.magma && self.at(b'<'));
                    if brackets == 0 && assigns {
                        return Ok(Some(name));
                    }
                    continue;
                }
                _ => {}
            }
            self.bump()?;
        }
        let Some(place) = opened.filter(|_| blocks > 0) else { return Ok(None) };
        self.lexer.scanner.blame(place);
        Err(error!(Parse, "truncated data: the block that starts here never ends"))
    }
}
