//! The text that Octave's `save` writes: for each variable its name, its type, its sizes and its
//! entries. All but the entries look like comments.

mod lines;
mod matrices;

use std::collections::HashSet;

use lines::{dimensions, keyword, next_key, number, setting};

use crate::Result;
use crate::error::ensure;
use crate::io::read::context::Context;
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{first_line, is_comment, quote};

/// The name of every element of a cell array.
const ELEMENT: &[u8] = b"<cell-element>";

/// No variable that holds a matrix is written in fewer characters.
const SHORTEST_MATRIX: u64 = 32;

/// Whether the text starts with the type of a variable, and goes on as Octave would. A comment in
/// another format can have a name or a type too.
pub fn recognises(text: &[u8]) -> bool {
    let mut lines = text.split(|&byte| byte == b'\n').filter(|line| !line.trim_ascii().is_empty());
    let Some((b"type", kind)) = keyword(first_line(text)) else { return false };
    let key = lines.nth(1).and_then(keyword).map(|(key, _)| key);
    let kind = kind.strip_prefix(b"global ").unwrap_or(kind);
    matches!(key, Some(b"rows" | b"ndims" | b"nnz" | b"size" | b"elements" | b"length" | b"m"))
        || is_scalar(kind)
        || matches!(kind, b"range" | b"double_range" | b"sparse matrix")
}

/// Whether the line gives the name or the type of a variable.
fn is_header(line: &[u8]) -> bool {
    matches!(keyword(line), Some((b"name" | b"type", _)))
}

pub fn read(scanner: &mut Scanner<'_>, context: &mut Context) -> Result<()> {
    // The elements of a cell array follow it like variables, so it is enough to count those to come.
    let (mut names, mut elements) = (HashSet::new(), 0u64);
    while pass_comments(scanner)? {
        let place = scanner.place();
        if next_key(scanner, "name") {
            let name = setting(scanner, "name")?;
            let (shown, is_element) = (quote(&name), name == ELEMENT);
            ensure!(
                is_element || elements == 0,
                Parse,
                "{shown} comes before the cell array is full"
            );
            ensure!(!is_element || elements > 0, Parse, "surplus entries: no cell array has room");
            context.claim(name.len() as u128 + 128)?;
            ensure!(
                is_element || names.insert(name),
                Parse,
                "{shown} is saved twice, and Octave would load only the last; rename or remove one"
            );
        }
        elements = elements.saturating_sub(1);
        let kind = setting(scanner, "type")?;
        match kind.strip_prefix(b"global ").unwrap_or(&kind) {
            b"cell" => {
                let count = dimensions(scanner)?.sizes().fold(1, u64::saturating_mul);
                elements = elements.saturating_add(count);
            }
            b"string" | b"sq_string" | b"null_string" | b"null_sq_string" => pass_string(scanner)?,
            kind if is_scalar(kind) => {
                lines::start(scanner)?;
                lines::word(scanner)?;
                lines::end(scanner)?;
            }
            kind => matrices::read(scanner, context, kind, place)?,
        }
    }
    ensure!(elements == 0, Parse, "truncated data: a cell array lacks {elements} of its elements");
    Ok(())
}

fn is_scalar(kind: &[u8]) -> bool {
    match kind.strip_suffix(b"scalar").map(<[u8]>::trim_ascii_end) {
        Some(b"" | b"float" | b"complex" | b"float complex") => true,
        Some(entries) => matrices::is_integer(entries),
        None => kind == b"bool",
    }
}

/// Passes to the next variable and marks it, if there is one.
fn pass_comments(scanner: &mut Scanner<'_>) -> Result<bool> {
    while lines::pass_space(scanner).is_some() {
        let line = lines::peek(scanner);
        if is_header(line) {
            return Ok(true);
        }
        let found = quote(line);
        ensure!(is_comment(line), Parse, "expected '# name:' or '# type:', found {found}");
        let may_be_cut = b"# name:".starts_with(line);
        let ends = scanner.skip_to_line_end().is_none();
        ensure!(!(may_be_cut && ends), Parse, "truncated data: the file ends with {found}");
    }
    Ok(false)
}

/// Passes an array of characters, which comes row by row or in one piece.
fn pass_string(scanner: &mut Scanner<'_>) -> Result<()> {
    if next_key(scanner, "ndims") {
        let len = dimensions(scanner)?.sizes().fold(1, u64::saturating_mul);
        return pass_characters(scanner, len);
    }
    let rows = if next_key(scanner, "length") { 1 } else { number(scanner, "elements")? };
    (0..rows).try_for_each(|_| {
        let len = number(scanner, "length")?;
        pass_characters(scanner, len)
    })
}

/// Passes the lines that `len` bytes of text take. The scanner shortens some characters outside
/// ASCII, so the count may reach into what follows, and must not swallow a variable.
fn pass_characters(scanner: &mut Scanner<'_>, len: u64) -> Result<()> {
    scanner.eat(b'\n');
    let end = scanner.offset().saturating_add(len);
    while let missing @ 1.. = end.saturating_sub(scanner.offset()) {
        scanner.mark();
        let line = lines::peek(scanner);
        if matches!(keyword(line), Some((b"name" | b"type" | b"length", _))) {
            let fault = "this line may be part of the string before it; save only the matrices";
            ensure!(missing < SHORTEST_MATRIX, Parse, "{fault}");
            break;
        }
        if scanner.skip_to_line_end().is_none() {
            let missing = end.saturating_sub(scanner.offset());
            ensure!(missing < SHORTEST_MATRIX, Parse, "truncated data: the file ends in a string");
            break;
        }
        scanner.advance(1);
    }
    Ok(())
}
