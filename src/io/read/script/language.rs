//! The languages of scripts, and their prompts.

use crate::io::Format;
use crate::io::formats::plain::starts_rows;
use crate::io::read::lines::{Line, in_name, without_comment};
use crate::io::read::text::{find, split_while};

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    /// Values without assignments: JSON, and what the other languages print.
    Data,
    Gap,
    Magma,
    /// With NumPy or Sage.
    Python,
    /// Or Octave.
    Matlab,
    Mathematica,
}

/// What the start of a text tells about its language.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub language: Language,
    /// Whether a function certainly cannot change its arguments, as in Magma and MATLAB. Text that
    /// is only likely to be Magma's could be GAP's.
    pub by_value: bool,
    /// Whether `GF` is that of the Python package galois, and not Sage's.
    pub has_galois: bool,
    /// The format that the caller has named.
    pub given: Option<Format>,
}

impl Language {
    /// Whether statements end with a semicolon, and assign with `:=`.
    pub fn is_like_gap(self) -> bool {
        matches!(self, Self::Gap | Self::Magma)
    }

    pub fn format(self) -> Option<Format> {
        match self {
            Self::Data => None,
            Self::Gap => Some(Format::Gap),
            Self::Magma => Some(Format::Magma),
            Self::Python => Some(Format::Python),
            Self::Matlab => Some(Format::Matlab),
            Self::Mathematica => Some(Format::Mathematica),
        }
    }
}

impl Dialect {
    /// Judges by the code in the text, without its titles, comments and strings.
    pub fn of(text: &[u8], given: Option<Format>) -> Self {
        use Language::{Data, Gap, Magma, Mathematica, Matlab, Python};
        let (mut code, mut prompt, mut has_rows, mut at) = (Vec::new(), None, false, 0);
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            let start = line.trim_ascii_start();
            if Line::of(line) == Line::Code || start.starts_with(b"//") {
                prompt = prompt.or(Prompt::of(start).and_then(|prompt| prompt.language));
                let bracket = without_comment(line).iter().position(|&byte| byte == b'[');
                let assigned =
                    bracket.filter(|&i| line[..i].contains(&b'=') || line[..i].ends_with(b"("));
                has_rows =
                    has_rows || assigned.is_some_and(|i| starts_rows(&text[at + i..], false));
                push_code(&mut code, start);
            } else if is_command(start) {
                push_code(&mut code, start);
            }
            at += line.len();
        }
        let has = |marks: &[&str]| marks.iter().any(|mark| find(&code, mark).is_some());
        let is_magma =
            has(&[">:=", "Group<", "sub<", "CambridgeMatrix", ")![", ")!(", "(~", ":=#"]);
        let is_gap = has(&["Z(", "PermList", "One(", "rec(", ";;"]);
        let may_be_magma = !is_gap && has(&["Matrix(", "//", "/*", "|", "!", "\n>"]);
        let is_python = has(&["\nimport", "\nfrom", "np.", "array(", "matrix(", ".<", "order="]);
        let language = match given {
            Some(Format::Gap) => Gap,
            Some(Format::Magma) => Magma,
            Some(Format::Python) => Python,
            Some(Format::Matlab) => Matlab,
            Some(Format::Mathematica) => Mathematica,
            _ => prompt.unwrap_or_else(|| match () {
                _ if is_magma || may_be_magma && has(&[":="]) => Magma,
                _ if has(&[":=", "rec("]) => Gap,
                _ if is_python => Python,
                _ if has(&["{{", "{\n{"]) => Mathematica,
                _ if has_rows => Matlab,
                _ if has(&["="]) && !is_gap => Python,
                _ if may_be_magma && has(&["Matrix("]) && has(&[";"]) => Magma,
                _ if has(&["=", ");"]) => Gap,
                _ => Data,
            }),
        };
        let by_value = language == Matlab || language == Magma && (is_magma || given.is_some());
        Self { language, by_value, has_galois: has(&["fromgaloisimport"]), given }
    }
}

/// Whether the line imports a module of Python.
fn is_command(line: &[u8]) -> bool {
    line.starts_with(b"import ") || line.starts_with(b"from ") && find(line, " import ").is_some()
}

/// Appends a line without its blanks, strings and comment. Magma's `//` and `:= #` are kept.
fn push_code(code: &mut Vec<u8>, line: &[u8]) {
    code.push(b'\n');
    let mut in_string = false;
    for (i, &byte) in line.iter().enumerate() {
        in_string ^= byte == b'"';
        if !in_string && !byte.is_ascii_whitespace() {
            code.push(byte);
            if byte == b'#' || byte == b'%' || line[..=i].ends_with(b"//") {
                return;
            }
        }
    }
}

/// The mark with which an interactive system starts a line.
#[derive(Clone, Copy)]
pub struct Prompt {
    pub len: usize,
    pub role: Role,
    /// The language, if only one has this prompt.
    pub language: Option<Language>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Input,
    /// It stands before a further line of an input. Magma starts its inputs so too.
    Continuation,
    Output,
}

impl Prompt {
    pub fn of(line: &[u8]) -> Option<Self> {
        use Language::{Gap, Magma, Mathematica, Matlab, Python};
        let (word, rest) = split_while(line, |byte| byte.is_ascii_alphabetic());
        let counter = split_while(rest, |byte| byte.is_ascii_digit() || b" []".contains(&byte));
        let numbered = counter.0.contains(&b']').then_some(counter.1);
        let (role, language, rest) = match (word, rest, numbered) {
            (b"gap" | b"brk", [b'>', rest @ ..], _) => (Role::Input, Some(Gap), rest),
            (b"Magma" | b"magma", [b'>', rest @ ..], _) => (Role::Input, Some(Magma), rest),
            (b"sage", [b':', rest @ ..], _) | (b"", [b'>', b'>', b'>', rest @ ..], _) => {
                (Role::Input, Some(Python), rest)
            }
            (b"", [b'>', b'>', rest @ ..], _) => (Role::Input, Some(Matlab), rest),
            (b"octave", _, _) => {
                let rest = split_while(rest, |byte| byte == b':' || byte.is_ascii_digit()).1;
                (Role::Input, Some(Matlab), rest.strip_prefix(b">")?)
            }
            (b"In", _, Some([b':', b'=', rest @ ..])) => (Role::Input, Some(Mathematica), rest),
            (b"In", _, Some([b':', rest @ ..])) => (Role::Input, Some(Python), rest),
            (b"Out", _, Some([b':', rest @ ..])) => (Role::Output, Some(Python), rest),
            (b"Out", _, Some(form)) => {
                let (form, rest) = split_while(form, |byte| in_name(byte) || byte == b'/');
                let is_form = form.is_empty() || form.ends_with(b"Form");
                (Role::Output, Some(Mathematica), rest.strip_prefix(b"=").filter(|_| is_form)?)
            }
            (b"", [b'>', rest @ ..] | [b'.', b'.', b'.', b'.', b':', rest @ ..], _)
            | (b"", [b'.', b'.', b'.', b':', rest @ ..] | [b'.', b'.', b'.', rest @ ..], _)
                if matches!(rest, [] | [b' ' | b'\t' | b'\n', ..]) =>
            {
                (Role::Continuation, None, rest)
            }
            _ => return None,
        };
        Some(Self { len: line.len() - rest.len(), role, language })
    }
}
