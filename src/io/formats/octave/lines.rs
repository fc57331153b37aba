//! The lines of Octave's text: settings such as `# rows: 3`, and lines of numbers.

use crate::Result;
use crate::error::{ensure, error};
use crate::io::read::context::dimension;
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{is_blank, natural, quote};

/// This much of a line shows what kind it is.
const GLANCE: usize = 80;

/// Octave has no such limit, but only cells and strings may have more than three.
const MAX_DIMENSIONS: u64 = 64;

/// The key and the value of a setting.
pub fn keyword(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let [b'#' | b'%', rest @ ..] = line.trim_ascii() else { return None };
    let colon = rest.iter().position(|&byte| byte == b':')?;
    Some((rest[..colon].trim_ascii(), rest[colon + 1..].trim_ascii()))
}

/// Passes white space but no comment, and marks and returns the next byte.
pub fn pass_space(scanner: &mut Scanner<'_>) -> Option<u8> {
    let next = scanner.skip_while(|byte| is_blank(byte) || byte == b'\n');
    scanner.mark();
    next
}

/// The start of the rest of the line.
pub fn peek<'a>(scanner: &'a mut Scanner<'_>) -> &'a [u8] {
    let text = scanner.ahead(GLANCE);
    &text[..text.iter().take(GLANCE).take_while(|&&byte| byte != b'\n').count()]
}

/// Whether the next line sets this key.
pub fn next_key(scanner: &mut Scanner<'_>, key: &str) -> bool {
    pass_space(scanner);
    keyword(peek(scanner)).is_some_and(|(found, _)| found == key.as_bytes())
}

/// The value of the next line, which must set this key.
pub fn setting(scanner: &mut Scanner<'_>, key: &str) -> Result<Vec<u8>> {
    let more = pass_space(scanner).is_some();
    ensure!(more, Parse, "truncated data: expected '# {key}:', but the file ends");
    let line = scanner.token(|byte| byte != b'\n');
    match keyword(line) {
        Some((found, value)) if found == key.as_bytes() => Ok(value.to_vec()),
        _ => Err(error!(Parse, "expected '# {key}:', found {}", quote(line))),
    }
}

pub fn number(scanner: &mut Scanner<'_>, key: &str) -> Result<u64> {
    natural(&setting(scanner, key)?, "a size")
}

/// The settings `rows` and `columns`.
pub fn shape(scanner: &mut Scanner<'_>) -> Result<(usize, usize)> {
    Ok((dimension(number(scanner, "rows")?)?, dimension(number(scanner, "columns")?)?))
}

/// The two ways to give the sizes of an array, which also tell the order of a matrix's entries.
pub enum Dimensions {
    /// Each row has a line.
    Rows(usize, usize),
    /// The first index runs fastest.
    Columns(Vec<usize>),
}

impl Dimensions {
    pub fn sizes(self) -> impl Iterator<Item = u64> {
        let sizes = match self {
            Self::Rows(rows, cols) => vec![rows, cols],
            Self::Columns(sizes) => sizes,
        };
        sizes.into_iter().map(|size| size as u64)
    }
}

pub fn dimensions(scanner: &mut Scanner<'_>) -> Result<Dimensions> {
    if !next_key(scanner, "ndims") {
        return shape(scanner).map(|(rows, cols)| Dimensions::Rows(rows, cols));
    }
    let count = number(scanner, "ndims")?;
    ensure!(
        (2..=MAX_DIMENSIONS).contains(&count),
        Parse,
        "an array cannot have {count} dimensions"
    );
    start(scanner)?;
    let sizes = (0..count).map(|_| dimension(natural(word(scanner)?, "a size")?));
    let sizes = sizes.collect::<Result<_>>()?;
    end(scanner).map(|()| Dimensions::Columns(sizes))
}

/// Passes to the next line of numbers. A comment there would be the start of another variable.
pub fn start(scanner: &mut Scanner<'_>) -> Result<()> {
    let more = !matches!(pass_space(scanner), None | Some(b'#' | b'%'));
    ensure!(more, Parse, "truncated data: the variable has fewer entries than its header says");
    Ok(())
}

/// The next word of this line.
pub fn word<'a>(scanner: &'a mut Scanner<'_>) -> Result<&'a [u8]> {
    scanner.skip_while(is_blank);
    let word = scanner.token(|byte| !is_blank(byte) && byte != b'\n');
    ensure!(!word.is_empty(), Parse, "a short row: the line has too few entries");
    Ok(word)
}

/// Fails unless the line ends here.
pub fn end(scanner: &mut Scanner<'_>) -> Result<()> {
    if scanner.skip_while(is_blank).is_some_and(|byte| byte != b'\n') {
        scanner.mark();
        return Err(error!(Parse, "surplus entries: found {}", quote(peek(scanner))));
    }
    Ok(())
}
