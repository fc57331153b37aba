//! Finding the end of a statement that is never run, and its [effects](super::effects).

use super::language::{Language, Prompt, Role};
use super::parser::Parser;
use super::target::Target;
use super::tokens::{LOOKAHEAD, starts_name};
use super::value::{Name, Value};
use super::vocabulary;
use crate::Result;
use crate::error::ensure;
use crate::io::place::Place;
use crate::io::read::context::{MAX_OBJECTS, push};
use crate::io::read::lines::{Line, WINDOW, in_name};
use crate::io::read::text::{is_blank, split_while};

/// Stands for a name, a number or a string among the last tokens.
const OPERAND: u8 = b'a';

/// What is known while the words of a statement go by.
struct Walk {
    /// For each open block its place, and the brackets that were open before it.
    blocks: Vec<(Place, u64)>,
    /// The names since the last statement began, and whether nothing but commas stood among them.
    /// An assignment to anything else changes a value in place.
    names: Vec<Name>,
    only_names: bool,
    /// Whether the names are those of a loop's variables, or of local ones.
    declares: Option<Declared>,
    locals: Vec<Name>,
    last: u8,
    /// The column in which a block of Python started.
    indent: Option<u64>,
    /// Whether any branch can be taken.
    has_else: bool,
}

#[derive(Clone, Copy)]
enum Declared {
    Counter,
    Local,
}

impl Walk {
    fn start_statement(&mut self) {
        self.names.clear();
        (self.only_names, self.declares, self.last) = (true, None, b';');
    }

    fn base(&self) -> u64 {
        self.blocks.last().map_or(0, |block| block.1)
    }
}

impl Parser<'_, '_> {
    /// Passes the rest of a statement, of which nothing has been read if it `is_whole`. Returns
    /// whether it has an `else`.
    pub fn pass_over(&mut self, is_whole: bool) -> Result<bool> {
        let (language, place) = (self.language(), self.variables.statement_place());
        let is_block = language == Language::Python
            && is_whole
            && vocabulary::opens_block(self.name_ahead(), language);
        let mut walk = Walk {
            blocks: Vec::new(),
            names: Vec::new(),
            only_names: is_whole,
            declares: None,
            locals: Vec::new(),
            last: if is_whole { b';' } else { OPERAND },
            indent: match place {
                Place::Text { column, .. } if is_block => Some(column),
                _ => None,
            },
            has_else: false,
        };
        self.row = None;
        while let Some(byte) = self.skip_blanks(matches!(walk.last, OPERAND | b')' | b']'))? {
            let is_outside = walk.blocks.is_empty() && walk.indent.is_none();
            let at_base = self.depth == walk.base();
            match byte {
                b'\n' if self.ends_with_line(&walk) => break,
                b'\n' => {
                    self.scanner.advance(1);
                    self.skip_continuation();
                    if at_base && !language.is_like_gap() {
                        walk.start_statement();
                    }
                }
                b';' if is_outside && (at_base || language.is_like_gap()) => break,
                b',' if is_outside
                    && at_base
                    && language == Language::Matlab
                    && !walk.only_names =>
                {
                    break;
                }
                b';' if at_base || language.is_like_gap() => {
                    self.scanner.advance(1);
                    walk.start_statement();
                }
                _ if starts_name(byte) => self.pass_name(&mut walk)?,
                _ => self.pass_symbol(byte, &mut walk)?,
            }
        }
        if let Some(&(place, _)) = walk.blocks.first() {
            return Err(
                self.refuse_at(place, "truncated data: the block that starts here never ends")
            );
        }
        if self.depth > 0 && self.scanner.peek().is_none() {
            return Err(
                self.refuse_at(place, "truncated data: a bracket of this statement is still open")
            );
        }
        for name in walk.locals {
            self.effects.assigned.remove(&name);
            self.effects.counters.remove(&name);
        }
        Ok(walk.has_else)
    }

    /// Whether the statement ends with the line that ends here.
    fn ends_with_line(&mut self, walk: &Walk) -> bool {
        let (language, in_session) = (self.language(), self.in_session);
        let is_open = self.depth > 0 || !walk.blocks.is_empty();
        let mut lines = self.ahead(WINDOW).split(|&byte| byte == b'\n').skip(1);
        let is_blank_line =
            |line: &&[u8]| Line::of(&line[..line.len().min(LOOKAHEAD)]) == Line::Blank;
        let Some(line) = lines.find(|line| !is_blank_line(line) || line.contains(&b';')) else {
            return !is_open;
        };
        let (indent, line) = split_while(line, is_blank);
        match Prompt::of(line).map(|prompt| prompt.role) {
            Some(Role::Input | Role::Output) => return true,
            Some(Role::Continuation) if in_session && language == Language::Python => return false,
            _ => {}
        }
        if language.is_like_gap() {
            // Where the semicolon is missing, the next list or assignment ends the statement.
            let line = line.strip_prefix(b"> ").unwrap_or(line);
            let is_new = line.starts_with(b"[") || Target::of(line, language).is_some();
            return !is_open && is_new && matches!(walk.last, OPERAND | b')' | b']');
        }
        let word = split_while(line, in_name).0;
        let is_inside = |column| {
            indent.len() as u64 >= column
                || matches!(word, b"else" | b"elif" | b"except" | b"finally")
        };
        !is_open && !walk.indent.is_some_and(is_inside)
    }

    fn pass_name(&mut self, walk: &mut Walk) -> Result<()> {
        let (language, place) = (self.language(), self.here());
        let path: Name =
            String::from_utf8_lossy(self.scanner.token(|b| in_name(b) || b == b'.')).into();
        let is_member = walk.last == b'.';
        let (name, is_first) = (path.split('.').next().unwrap_or_default(), walk.last == b';');
        let next = self.scanner.skip_while(is_blank);
        let has_blocks = language != Language::Python && !is_member && next != Some(b'<');
        let at_base = self.depth == walk.base();
        match &*path {
            word if has_blocks && vocabulary::opens_block(word, language) => {
                ensure!(walk.blocks.len() < MAX_OBJECTS, Parse, "too many levels of nesting");
                push(&mut walk.blocks, (place, self.depth))?;
                walk.start_statement();
            }
            word if has_blocks
                && vocabulary::closes_block(word)
                && (at_base || language.is_like_gap()) =>
            {
                walk.blocks.pop();
                // Magma closes a block with `end if` and the like.
                if word == "end"
                    && language.is_like_gap()
                    && vocabulary::opens_block(self.name_ahead(), Language::Magma)
                {
                    self.name();
                }
                walk.last = OPERAND;
                return Ok(());
            }
            "then" | "do" => walk.start_statement(),
            "else" | "elif" => {
                walk.has_else = true;
                walk.start_statement();
            }
            "in" => walk.declares = None,
            "local" => walk.declares = Some(Declared::Local),

            word if vocabulary::is_connective(word) => (walk.only_names, walk.last) = (false, b'+'),
            word => {
                let is_word = is_first && next != Some(b'=') && next != Some(b':');
                self.effects.runs_other_code |= is_word && vocabulary::is_command(word);
                self.effects.mutates |= is_word && vocabulary::is_removal(word);
                self.note_name(&path, next, walk.last);
                self.context.claim(128)?;
                self.effects.mentioned.insert(name.into());
                match walk.declares {
                    Some(Declared::Counter) => drop(self.effects.counters.insert(name.into())),
                    Some(Declared::Local) => push(&mut walk.locals, name.into())?,
                    None if walk.only_names => push(&mut walk.names, name.into())?,
                    None => {}
                }
                (walk.only_names, walk.last) = (walk.only_names && name == word, OPERAND);
            }
        }
        if matches!(&*path, "for" | "parfor") {
            walk.declares = Some(Declared::Counter);
        }
        // A value that a branch returns is the file's own.
        self.effects.assigns_part |=
            &*path == "return" && walk.blocks.len() == 1 && !self.variables.in_function;
        Ok(())
    }

    /// Notes a call, or a function that is handed to another.
    fn note_name(&mut self, path: &str, next: Option<u8>, last: u8) {
        let bracket = if self.language() == Language::Mathematica { b'[' } else { b'(' };
        let is_handed = self.effects.applies && last == b',' && next == Some(b')');
        let is_known = match self.variables.get(path) {
            Some(Value::Node(_)) => is_handed,
            other => other.is_some(),
        };
        if (next == Some(bracket) || is_handed || next == Some(b'<')) && !is_known {
            self.effects.note_call(path, self.dialect);
            if vocabulary::is_about_modulus(path) {
                self.note_other_modulus();
            }
        }
    }

    fn pass_symbol(&mut self, byte: u8, walk: &mut Walk) -> Result<()> {
        let (language, last) = (self.language(), walk.last);
        let follows_operand = matches!(last, OPERAND | b')' | b']' | b'}');
        let next = self.ahead(2).get(1).copied();
        walk.last = byte;
        match byte {
            b'0'..=b'9' => {
                self.scanner.skip_while(|byte| byte.is_ascii_digit());
                (walk.only_names, walk.last) = (false, OPERAND);
                return Ok(());
            }
            b'\'' if language == Language::Matlab && follows_operand => walk.last = OPERAND,
            b'"' | b'\'' => {
                (walk.only_names, walk.last) = (false, OPERAND);
                return self.string().map(drop);
            }
            b'(' | b'[' | b'{' => {
                let is_list = byte != b'(' && !follows_operand;
                self.effects.has_table |=
                    is_list && (matches!(last, b'[' | b'{' | b'!') || language == Language::Matlab);
                self.effects.mutates |= byte == b'(' && last == b']';
                self.depth += 1;
            }
            b')' | b']' | b'}' => self.depth = self.depth.saturating_sub(1),
            b';' => self.effects.has_table = true,
            b'~' => self.effects.mutates |= language == Language::Magma,
            b'=' | b'<' | b'>' | b'!' if next == Some(b'=') => self.scanner.advance(1),
            b':' if next != Some(b'=') && language == Language::Python && self.depth == 0 => {
                walk.start_statement()
            }
            b'=' if language.is_like_gap() && last != b':' => {}
            b'=' if self.depth == walk.base() && walk.declares.take().is_none() => {
                self.effects.assigns_part |= !walk.only_names;
                let count = if walk.only_names { usize::MAX } else { 1 };
                let asks = walk.only_names
                    && vocabulary::starts_with_question(&self.ahead(LOOKAHEAD)[1..]);
                let names =
                    if asks { &mut self.effects.counters } else { &mut self.effects.assigned };
                names.extend(walk.names.drain(..).take(count));
            }
            b'+' | b'-' if next == Some(byte) && !language.is_like_gap() => {
                self.effects.assigns_part = true
            }
            _ => {}
        }
        self.scanner.advance(1);
        walk.only_names &= matches!(byte, b',' | b':' | b'<' | b'>') || walk.last == b';';
        Ok(())
    }
}
