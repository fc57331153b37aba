//! Telling the format from the content, and calling its reader.

mod numbers;
mod text;

use crate::error::{ensure, error};
use crate::io::Format;
use crate::io::formats::numpy::{npy, npz};
use crate::io::formats::{alist, cmeataxe, matrix_market, meataxe_text, meataxe64, octave, sms};
use crate::io::read::context::{Context, FORMAT_OPTION};
use crate::io::read::scanner::Scanner;
use crate::io::read::script::{self, Dialect};
use crate::io::read::source::{Pass, Source};
use crate::{Error, ErrorKind, Gf, Result};

struct Finding {
    format: Format,
    /// The offset of the data, past any title.
    start: u64,
    /// Whether plain rows were a near miss.
    doubtful: bool,
    /// The language, if the text has no header.
    dialect: Dialect,
}

/// Reads the source into the context, and returns its format.
pub fn read(
    source: &mut Source<'_>,
    context: &mut Context,
    given: Option<Format>,
) -> Result<Format> {
    let wanted = context.wanted.clone();
    let Finding { format, start, doubtful, dialect } =
        source.scan(Pass::Trial, |scanner| detect(scanner, wanted.as_ref(), given))?;
    let outcome = match format {
        Format::CMeatAxe | Format::CMeatAxeLarge => cmeataxe::read(source, context, given),
        Format::Plain
        | Format::Csv
        | Format::Json
        | Format::Gap
        | Format::Magma
        | Format::Python
        | Format::Matlab
        | Format::Mathematica => script::read(source, context, dialect),
        Format::Npz => npz::read(source, context).map(|()| format),
        _ => source.scan(Pass::Last, |scanner| {
            scanner.skip(start);
            match format {
                Format::Meataxe64 => meataxe64::read(scanner, context)?,
                Format::Npy => npy::read(scanner, context)?,
                Format::Alist => alist::read(scanner, context)?,
                Format::Octave => octave::read(scanner, context)?,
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
        return Err(error!(
            Unsupported,
            "this is {name}; of compressed files only gzip and .npz are read"
        ));
    }
    if let Some(format) = given.filter(|format| format.is_binary() != binary) {
        let kind = if binary { "binary" } else { "text" };
        return Err(error!(Parse, "this is a {kind} file, and so not in the format {format}"));
    }
    if !binary {
        return text::format(scanner, wanted, given);
    }
    let format = match given {
        Some(format) => format,
        None if npy::recognises(start) => Format::Npy,
        None if npz::recognises(start) => Format::Npz,
        None if meataxe64::recognises(start) => Format::Meataxe64,
        None if cmeataxe::recognises(start) => Format::CMeatAxe,
        None => {
            return Err(error!(
                Parse,
                "unknown format: binary, but not of either MeatAxe or of NumPy"
            ));
        }
    };
    Ok(Finding { format, start: 0, doubtful: false, dialect: Dialect::of(b"", None) })
}

/// Containers that people mistake for their contents. Text has lost its bytes above 127.
fn foreign(start: &[u8]) -> Option<&'static str> {
    match start {
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => Some("a bzip2 file"),
        [_, b'7', b'z', b'X', b'Z', 0, ..] => Some("an xz file"),
        [b'(', 0xb5, b'/', 0xfd, ..] | [b'(', b'?', b'/', b'?', ..] => Some("a zstd file"),
        _ => None,
    }
}
