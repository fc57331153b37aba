//! Telling the format of a text.

use super::lines::{self, Line};
use super::{Finding, numbers};
use crate::error::error;
use crate::io::Format;
use crate::io::formats::plain::row::in_cell;
use crate::io::place::Place;
use crate::io::read::scanner::Scanner;
use crate::io::read::script;
use crate::io::read::text::quote;
use crate::{Error, Gf, Result};

/// How much of the input a decision looks at.
const WINDOW: usize = 64 << 10;

/// The most lines of prose above the data. Comments are not counted.
const MAX_TITLES: usize = 100;

/// The first line that is neither a comment nor a title decides.
pub fn format(
    scanner: &mut Scanner<'_>,
    wanted: Option<&Gf>,
    given: Option<Format>,
) -> Result<Finding> {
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
