//! Telling the format from the content, and calling its reader.

mod lines;
mod numbers;

use lines::Line;

use super::context::{Context, FORMAT_OPTION};
use super::place::Place;
use super::plain::row::in_cell;
use super::scanner::Scanner;
use super::source::{Pass, Source};
use super::text::quote;
use super::{Format, cmeataxe, matrix_market, meataxe_text, meataxe64, plain, script, sms};
use crate::error::{ensure, error};
use crate::{Error, ErrorKind, Gf, Result};

/// How much of the input a decision looks at.
const WINDOW: usize = 64 << 10;

/// The most lines of prose above the data. Comments are not counted.
const MAX_TITLES: usize = 100;

struct Finding {
    format: Format,
    /// The offset of the data, past any title.
    start: u64,
    /// Whether plain rows were a near miss.
    doubtful: bool,
}

/// Reads the source into the context, and returns its format.
pub fn read(
    source: &mut Source<'_>,
    context: &mut Context,
    given: Option<Format>,
) -> Result<Format> {
    let wanted = context.wanted.clone();
    let Finding { format, start, doubtful } =
        source.scan(Pass::Trial, |scanner| detect(scanner, wanted.as_ref(), given))?;
    let outcome = match format {
        Format::CMeatAxe | Format::CMeatAxeLarge => cmeataxe::read(source, context, given),
        Format::Plain | Format::Csv => plain::read(source, context, start).map(|()| format),
        Format::Gap | Format::Magma | Format::Json => {
            script::read(source, context, start, format, given.is_some())
        }
        _ => source.scan(Pass::Last, |scanner| {
            scanner.skip(start);
            match format {
                Format::Meataxe64 => meataxe64::read(scanner, context)?,
                Format::Sms => sms::read(scanner, context)?,
                Format::MatrixMarket => matrix_market::read(scanner, context)?,
                _ => return meataxe_text::read(scanner, context),
            }
            Ok(format)
        }),
    };
    outcome.map_err(|fault| match fault.kind() {
        kind if doubtful && !matches!(kind, ErrorKind::Cancelled | ErrorKind::Io) => {
            let choice = format!("choose the format plain with {FORMAT_OPTION}");
            let hint = "the first line was taken for a MeatAxe header; if it is a row";
            Error::new(kind, format!("{fault}; {hint}, {choice}"))
        }
        _ => fault,
    })
}

fn detect(
    scanner: &mut Scanner<'_>,
    wanted: Option<&Gf>,
    given: Option<Format>,
) -> Result<Finding> {
    let binary = scanner.is_binary();
    let start = scanner.ahead(12);
    ensure!(!start.is_empty(), Parse, "the file is empty");
    if let Some(name) = foreign(start) {
        return Err(error!(Unsupported, "this is {name}; of compressed files only gzip is read"));
    }
    if let Some(format) = given.filter(|format| format.is_binary() != binary) {
        let kind = if binary { "binary" } else { "text" };
        return Err(error!(Parse, "this is a {kind} file, and so not in the format {format}"));
    }
    if !binary {
        return text(scanner, wanted, given);
    }
    let format = match given {
        Some(format) => format,
        None if meataxe64::recognises(start) => Format::Meataxe64,
        None if cmeataxe::recognises(start) => Format::CMeatAxe,
        None => return Err(error!(Parse, "unknown format: binary, but not of either MeatAxe")),
    };
    Ok(Finding { format, start: 0, doubtful: false })
}

/// Containers that people mistake for their contents. Text has lost its bytes above 127.
fn foreign(start: &[u8]) -> Option<&'static str> {
    match start {
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => Some("a bzip2 file"),
        [_, b'7', b'z', b'X', b'Z', 0, ..] => Some("an xz file"),
        [b'(', 0xb5, b'/', 0xfd, ..] | [b'(', b'?', b'/', b'?', ..] => Some("a zstd file"),
        [b'P', b'K', 3, 4, ..] => Some("a zip archive or a spreadsheet"),
        _ => None,
    }
}

/// The first line that is neither a comment nor a title decides.
fn text(scanner: &mut Scanner<'_>, wanted: Option<&Gf>, given: Option<Format>) -> Result<Finding> {
    // Where source code may have begun, and the last title.
    let (mut code, mut title, mut titles) = (None, None::<(Place, Vec<u8>)>, 0);
    loop {
        scanner.mark();
        let (place, mut start) = (scanner.place(), scanner.offset());
        let window = scanner.ahead(WINDOW);
        let (complete, window) = (window.len() < WINDOW, &window[..window.len().min(WINDOW)]);
        let line = window.split(|&byte| byte == b'\n').next().unwrap_or(window);
        // A very long line is judged by its whole cells.
        let cut = line.iter().rposition(|&byte| !in_cell(byte)).filter(|_| line.len() == WINDOW);
        let line = &line[..cut.unwrap_or(line.len())];
        let kind = Line::of(line);
        if window.is_empty() || (titles > MAX_TITLES && code.is_none()) {
            let Some((place, title)) = title else {
                return Err(error!(Parse, "the file holds only blanks and comments"));
            };
            scanner.blame(place);
            return Err(unknown(&title));
        }
        let (format, doubtful) = match kind {
            Line::Keywords => (Format::MeatAxeKeyword, false),
            Line::Sms => (Format::Sms, false),
            Line::MatrixMarket => (Format::MatrixMarket, false),
            Line::Numbers => numbers::format(window, complete, wanted),
            Line::Code => {
                start = code.unwrap_or(start);
                (script::dialect(window), false)
            }
            Line::Blank | Line::Title | Line::TitleOrCode => {
                if kind != Line::Blank {
                    let printable = line.iter().all(|&byte| byte >= b' ' || byte == b'\t');
                    if !printable {
                        return Err(unknown(line));
                    } else if let Some(cell) = lines::flaw(line).filter(|_| !line.contains(&b'(')) {
                        return Err(error!(
                            Parse,
                            "expected an integer, found {} in this line",
                            quote(cell)
                        ));
                    }
                    (title, titles) = (Some((place, line.to_vec())), titles + 1);
                }
                code = code.or((kind == Line::TitleOrCode).then_some(start));
                scanner.skip_to_line_end();
                scanner.eat(b'\n');
                continue;
            }
        };
        let format = given.unwrap_or(format);
        if let (Format::Plain | Format::Csv, Some((place, title))) = (format, title)
            && lines::could_be_row(&title, line)
        {
            scanner.blame(place);
            let fault = "may be a title or a damaged row; if a title, put # before it";
            return Err(error!(Parse, "{} {fault}", quote(&title)));
        }
        return Ok(Finding { format, start, doubtful: doubtful && given.is_none() });
    }
}

fn unknown(line: &[u8]) -> Error {
    let expected = "a header, a row of integers, or a matrix of GAP or Magma";
    error!(Parse, "unknown format: expected {expected}, found {}", quote(line))
}
