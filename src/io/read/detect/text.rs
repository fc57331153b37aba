//! Telling the format of a text.

use super::{Finding, numbers};
use crate::error::error;
use crate::io::Format;
use crate::io::formats::{alist, octave};
use crate::io::place::Place;
use crate::io::read::lines::{Line, MAX_TITLES, WINDOW, without_comment};
use crate::io::read::scanner::Scanner;
use crate::io::read::script::{Caption, Dialect, LOOKAHEAD, whole_cells};
use crate::io::read::text::{first_line, quote};
use crate::{Error, Gf, Result};

/// The first line that is neither a comment nor a title decides. A text without a header is called
/// plain here, and its reader finds out more.
pub fn format(
    scanner: &mut Scanner<'_>,
    wanted: Option<&Gf>,
    given: Option<Format>,
) -> Result<Finding> {
    let (mut title, mut titles, mut dialect) = (None::<(Place, Vec<u8>)>, 0, None);
    // Octave's header looks like comments, so its reader starts right after the titles.
    let mut after_titles = 0;
    loop {
        scanner.mark();
        let (place, start) = (scanner.place(), scanner.offset());
        let window = scanner.ahead(WINDOW);
        let (complete, window) = (window.len() < WINDOW, &window[..window.len().min(WINDOW)]);
        let line = first_line(window);
        let kind = Line::of(whole_cells(&line[..line.len().min(LOOKAHEAD)], LOOKAHEAD));
        if (window.is_empty() || titles > MAX_TITLES) && dialect.is_none() {
            if title
                .as_ref()
                .is_some_and(|(_, title)| Caption::of(title.trim_ascii()) == Some(Caption::LeftOut))
            {
                return Ok(Finding {
                    format: Format::Plain,
                    start,
                    doubtful: false,
                    dialect: Dialect::of(b"", given),
                });
            }
            let Some((place, title)) = title else {
                return Err(error!(Parse, "the file holds only blanks and comments"));
            };
            scanner.blame(place);
            return Err(unknown(&title));
        }
        let is_script =
            kind == Line::Code || line.starts_with(b"import ") || line.trim_ascii().ends_with(b"{");
        if is_script || kind == Line::Row {
            dialect.get_or_insert_with(|| Dialect::of(window, given));
        }
        // A title such as `n = 5` looks like code, but can stand above any header.
        let has_no_data = !without_comment(line).iter().any(|byte| b"[{>\\\"".contains(byte))
            && !line.trim_ascii_start().starts_with(b"/*")
            && !line.trim_ascii_start().starts_with(b"(");
        let is_passed = !window.is_empty() && titles <= MAX_TITLES && line.len() < WINDOW;
        let (format, doubtful) = match kind {
            _ if given == Some(Format::Octave) => (Format::Octave, false),
            Line::Blank if octave::recognises(window) => (Format::Octave, false),
            Line::Keywords => (Format::MeatAxeKeyword, false),
            Line::Sms => (Format::Sms, false),
            Line::MatrixMarket => (Format::MatrixMarket, false),
            Line::Row if alist::recognises(window, complete) => (Format::Alist, false),
            Line::Row => numbers::format(window, complete, wanted),
            Line::Blank | Line::Title | Line::Code if is_passed && (has_no_data || !is_script) => {
                if kind != Line::Blank {
                    if !line.iter().all(|&byte| byte >= b' ' || byte == b'\t') {
                        return Err(unknown(line));
                    }
                    (title, titles) = (Some((place, line.to_vec())), titles + 1);
                }
                scanner.skip_to_line_end();
                scanner.eat(b'\n');
                after_titles = if kind == Line::Blank { after_titles } else { scanner.offset() };
                continue;
            }
            _ => (Format::Plain, false),
        };
        let dialect = dialect.unwrap_or_else(|| Dialect::of(window, given));
        let (format, doubtful) = (given.unwrap_or(format), doubtful && given.is_none());
        let start = if format == Format::Octave { after_titles } else { start };
        return Ok(Finding { format, start, doubtful, dialect });
    }
}

fn unknown(line: &[u8]) -> Error {
    let expected = "a header, a row of entries, or a matrix in a script";
    error!(Parse, "unknown format: expected {expected}, found {}", quote(line))
}
