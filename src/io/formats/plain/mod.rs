//! Rows of integers, one to a line or to a pair of brackets.

pub mod row;

use row::Rows;

use crate::error::{ensure, error};
use crate::io::formats::meataxe_text::header;
use crate::io::place::Place;
use crate::io::read::builder::Builder;
use crate::io::read::context::{Content, Context, check_growth, dimension, push};
use crate::io::read::scanner::Scanner;
use crate::io::read::source::{Pass, Source};
use crate::io::read::text::{Integer, quote};
use crate::io::write::sink::Sink;
use crate::{Gf, Matrix, Result};

/// A bare integer is a residue in a prime field. In any other it is a label, since no other
/// integers reach all elements.
pub fn element(integer: Integer<'_>, field: &Gf) -> Result<u64> {
    if field.degree() == 1 { Ok(integer.residue(field)) } else { integer.label(field) }
}

fn entry(cell: &[u8], field: &Gf, scratch: &mut Vec<u8>) -> Result<u64> {
    match cell {
        // GAP displays zero so. Over other fields it displays logarithms.
        b"." if field.degree() == 1 => Ok(0),
        [b'0', b'0'..=b'9', ..] => Err(unseparated(cell)),
        _ => element(Integer::parse_real(cell, scratch)?, field),
    }
}

fn unseparated(cell: &[u8]) -> crate::Error {
    let cure = "separate the entries, or put a MeatAxe header above them";
    error!(Parse, "{} may be one entry or several; {cure}", quote(cell))
}

/// Reads from the offset `start` on.
pub fn read(source: &mut Source<'_>, context: &mut Context, start: u64) -> Result<()> {
    let (field, shapes) = source.scan(Pass::Trial, |scanner| {
        scanner.skip(start);
        scanner.mark();
        let field = context.given_field("the file holds rows of integers and no MeatAxe header")?;
        shapes(scanner, &field).map(|shapes| (field, shapes))
    })?;
    source.scan(Pass::Last, |scanner| {
        let (mut lines, mut scratch) = (Rows::default(), Vec::new());
        scanner.skip(start);
        for (place, rows, cols) in shapes {
            scanner.blame(place);
            let mut builder = Builder::new(context, &field, rows, cols)?;
            while !builder.is_full() && lines.next(scanner)?.is_some() {
                lines.read(scanner, |cell| {
                    ensure!(!builder.is_full(), Io, "the file has changed while being read");
                    builder.push(entry(cell, &field, &mut scratch)?)
                })?;
            }
            context.push(place, Content::Matrix(builder.finish()?))?;
        }
        Ok(())
    })
}

/// The first pass. Blank lines part matrices if all the parts are square and larger than 1x1.
/// Otherwise they mean nothing.
fn shapes(scanner: &mut Scanner<'_>, field: &Gf) -> Result<Vec<(Place, usize, usize)>> {
    let (mut lines, mut scratch, mut entries) = (Rows::default(), Vec::new(), 0);
    let mut parts: Vec<(Place, usize, usize)> = Vec::new();
    let is_square = |&(_, rows, cols): &(Place, usize, usize)| rows == cols && rows > 1;
    // The first row whose length differs from that of the very first.
    let (mut total, mut odd, mut parted) = (0, None, true);
    while let Some(apart) = lines.next(scanner)? {
        let (place, mut large) = (scanner.place(), None);
        let cols = dimension(lines.read(scanner, |cell| {
            if cell.len() > 1 && cell[0] != b'-' && large.is_none() {
                let value = Integer::new(cell).map(|n| n.magnitude().unwrap_or(u64::MAX));
                large = value.filter(|&value| value >= field.order()).map(|_| cell.to_vec());
            }
            entries += 1;
            check_growth(entries, field.order())?;
            entry(cell, field, &mut scratch).map(drop)
        })?)?;
        scanner.blame(place);
        if let (1, Some(cell)) = (cols, large) {
            return Err(unseparated(&cell));
        }
        total = dimension(total as u64 + 1)?;

        parted &= !apart || parts.last().is_none_or(is_square);
        match parts.last_mut() {
            Some(part) if !(apart && parted) => {
                ragged(scanner, Some((place, cols)), part.2)?;
                part.1 += 1;
            }
            _ => push(&mut parts, (place, 1, cols))?,
        }
        odd = odd.or((cols != parts[0].2).then_some((place, cols)));
    }
    parted &= parts.iter().all(is_square);
    if !parted {
        ragged(scanner, odd, parts[0].2)?;
        parts = vec![(parts[0].0, total, parts[0].2)];
    }
    Ok(parts)
}

/// Fails if there is a row, and its length is not `cols`.
fn ragged(scanner: &mut Scanner<'_>, row: Option<(Place, usize)>, cols: usize) -> Result<()> {
    let Some((place, len)) = row.filter(|&(_, len)| len != cols) else { return Ok(()) };
    scanner.blame(place);
    let fault = if len < cols { "a short row" } else { "surplus entries" };
    Err(error!(Parse, "{fault}: this row has {len} entries, but those above have {cols}"))
}

pub fn write(sink: &mut Sink<'_>, matrices: &[&Matrix], separator: &str) -> Result<()> {
    for matrix in matrices {
        let (rows, cols) = (matrix.rows(), matrix.cols());
        ensure!(rows.min(cols) > 0, Unsupported, "plain rows cannot show a {rows}x{cols} matrix");
        ensure!(
            matrices.len() == 1 || (rows == cols && rows > 1),
            Unsupported,
            "plain rows can hold several matrices only if all are square and at least 2x2"
        );
    }
    // A sign keeps the first row from passing for a MeatAxe header.
    if let Some(first) = matrices[0].row(0).filter(|row| row.len() <= 4) {
        let first: Vec<_> = first.to_vec().iter().map(u64::to_string).collect();
        let numbers = header::numbers(first.join(separator).as_bytes());
        if numbers.is_some_and(|numbers| header::is_mode(numbers[0])) {
            sink.text("+");
        }
    }
    for (k, matrix) in matrices.iter().enumerate() {
        sink.text(if k > 0 { "\n" } else { "" });
        for i in 0..matrix.rows() {
            sink.each_label(matrix, i, |sink, j, label| {
                sink.text(if j > 0 { separator } else { "" });
                sink.number(label);
            })?;
            sink.text("\n");
        }
    }
    Ok(())
}
