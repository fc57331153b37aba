//! Matrix Market: integers by coordinates, or column by column.

use crate::error::{ensure, error};
use crate::io::formats::triples;
use crate::io::read::context::{Content, Context, check_promise};
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{Integer, index, is_comment, natural, quote, words};
use crate::io::write::sink::Sink;
use crate::{Field, Matrix, Result};

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    coordinates: bool,
    pattern: bool,
    symmetry: Symmetry,
}

/// Whether the text starts with the first word of the banner.
pub fn is_banner(text: &[u8]) -> bool {
    let name = text.strip_prefix(b"%%").and_then(|text| text.trim_ascii_start().get(..12));
    name.is_some_and(|name| name.eq_ignore_ascii_case(b"matrixmarket"))
}

impl Banner {
    fn parse(line: &[u8]) -> Result<Self> {
        let lower = line[2..].to_ascii_lowercase();
        let [_, b"matrix", layout, kind, symmetry] = words(&lower).take(6).collect::<Vec<_>>()[..]
        else {
            let form = "%%MatrixMarket matrix LAYOUT TYPE SYMMETRY";
            return Err(error!(Parse, "expected '{form}', found {}", quote(line)));
        };
        let unknown = |word, known| Err(error!(Parse, "expected {known}, found {}", quote(word)));
        let coordinates = match layout {
            b"coordinate" => true,
            b"array" => false,
            _ => return unknown(layout, "coordinate or array"),
        };
        let pattern = match kind {
            b"pattern" if coordinates => true,
            b"integer" | b"unsigned-integer" | b"real" => false,
            _ => return unknown(kind, "integer, real or, with coordinates, pattern"),
        };
        let symmetry = match symmetry {
            b"general" => Symmetry::General,
            b"symmetric" => Symmetry::Symmetric,
            b"skew-symmetric" => Symmetry::Skew,
            _ => return unknown(symmetry, "general, symmetric or skew-symmetric"),
        };
        Ok(Self { coordinates, pattern, symmetry })
    }

    /// Sets an entry and its mirror image.
    fn set(&self, matrix: &mut Matrix, i: usize, j: usize, value: u64) -> Result<()> {
        triples::set_once(matrix, i, j, value)?;
        match self.symmetry {
            Symmetry::Symmetric if i != j => triples::set_once(matrix, j, i, value),
            Symmetry::Skew => {
                ensure!(i != j || value == 0, Parse, "a skew-symmetric matrix has a zero diagonal");
                triples::set_once(matrix, j, i, matrix.field().neg(&value))
            }
            _ => Ok(()),
        }
    }
}

pub fn read(scanner: &mut Scanner<'_>, context: &mut Context) -> Result<()> {
    while scanner.skip_while(|byte| byte.is_ascii_whitespace()).is_some() {
        let line = scanner.token(|byte| byte != b'\n');
        if is_banner(line) {
            let (banner, place) = (Banner::parse(line)?, scanner.place());
            let matrix = matrix(scanner, context, &banner)?;
            context.push(place, Content::Matrix(matrix))?;
        } else {
            let first = context.found.is_empty();
            let fault = if first { "no Matrix Market banner" } else { "surplus entries" };
            ensure!(is_comment(line), Parse, "{fault}: found {}", quote(line));
        }
    }
    Ok(())
}

fn matrix(scanner: &mut Scanner<'_>, context: &mut Context, banner: &Banner) -> Result<Matrix> {
    let field = context.given_field("a Matrix Market file holds integers")?;
    let ((rows, cols), count) = if banner.coordinates {
        let [rows, cols, count] = triples::line(scanner, "the rows, columns and entries")?;
        (triples::shape(rows, cols)?, natural(count, "the number of entries")?)
    } else {
        let [rows, cols] = triples::line(scanner, "the rows and columns")?;
        let (rows, cols) = triples::shape(rows, cols)?;
        ((rows, cols), rows as u64 * cols as u64 / 2)
    };
    let general = banner.symmetry == Symmetry::General;
    ensure!(general || rows == cols, Parse, "a symmetric matrix must be square, not {rows}x{cols}");
    check_promise(scanner, count.into())?;
    let (mut matrix, mut scratch) = (triples::zeros(context, &field, (rows, cols))?, Vec::new());
    let mut value =
        |text: &[u8]| Integer::parse_real(text, &mut scratch).map(|n| n.residue(&field));
    if banner.coordinates {
        for _ in 0..count {
            let [i, j, text] = match banner.pattern {
                true => triples::line(scanner, "a row and a column").map(|[i, j]| [i, j, b"1"])?,
                false => triples::line(scanner, "a row, a column and a value")?,
            };
            let (i, j) = (index(i, rows, "the row")?, index(j, cols, "the column")?);
            banner.set(&mut matrix, i, j, value(text)?)?;
        }
    } else if rows > 0 {
        for j in 0..cols {
            let first =
                if general { 0 } else { j + usize::from(banner.symmetry == Symmetry::Skew) };
            for i in first..rows {
                let fault = || error!(Parse, "truncated data: the file ends in column {}", j + 1);
                banner.set(&mut matrix, i, j, value(scanner.word().ok_or_else(fault)?)?)?;
            }
        }
    }
    Ok(matrix)
}

pub fn write(sink: &mut Sink<'_>, matrix: &Matrix) -> Result<()> {
    let (count, rows, cols) = (triples::count(sink, matrix)?, matrix.rows(), matrix.cols());
    sink.text("%%MatrixMarket matrix coordinate integer general\n");
    sink.text(&format!("% over {}\n{rows} {cols} {count}\n", matrix.field()));
    triples::write(sink, matrix)
}
