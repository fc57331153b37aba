//! Matrix Market: integers by coordinates, or column by column.

use crate::error::{ensure, error};
use crate::io::formats::triples::{self, Entries};
use crate::io::read::context::{Content, Context, check_promise};
use crate::io::read::scanner::Scanner;
use crate::io::read::script::{has_root, order};
use crate::io::read::text::{Integer, find, index, is_comment, natural, quote, split_while, words};
use crate::io::write::rows::Rows;
use crate::io::write::sink::Sink;
use crate::{Field, Gf, Result};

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

/// A line without the marks that start a comment.
fn unmarked(line: &[u8]) -> &[u8] {
    split_while(line, |byte| b"%# \t".contains(&byte)).1
}

/// Whether the line is meant as the banner. A program that formats its text often halves the `%%`.
pub fn is_banner(line: &[u8]) -> bool {
    let mut words = words(unmarked(line));
    let mut next_is =
        |word: &[u8]| words.next().is_some_and(|next| next.eq_ignore_ascii_case(word));
    next_is(b"matrixmarket") && (line.starts_with(b"%%") || next_is(b"matrix"))
}

/// What the integers of a file stand for.
enum Values {
    Residues(Gf),
    /// The exponents of the generator of a field, as the package QDistRnd writes them over an
    /// extension field. Zero is -1.
    Logarithms(Gf, u64),
}

impl Values {
    /// Reads the comments after the banner, of which one may be `% Field: GF(9) PrimitiveP(x): x^2-x-1`.
    fn read(scanner: &mut Scanner<'_>, context: &mut Context) -> Result<Self> {
        let mut named = None;
        while matches!(scanner.skip_while(|byte| byte.is_ascii_whitespace()), Some(b'%' | b'#')) {
            let line = unmarked(scanner.token(|byte| byte != b'\n'));
            let (key, rest) = split_while(line, |byte| byte.is_ascii_alphabetic());
            let is_key = [&b"field"[..], b"ring"].iter().any(|word| key.eq_ignore_ascii_case(word));
            let rest = split_while(rest, |byte| b":= \t".contains(&byte)).1;
            if is_key
                && (rest.starts_with(b"GF")
                    || rest.starts_with(b"Z(")
                    || find(rest, "PrimitiveP").is_some())
            {
                ensure!(named.is_none(), Parse, "the field is named twice");
                named = Some(Self::parse(rest, context)?);
            }
        }
        named.map_or_else(
            || context.given_field("a Matrix Market file holds integers").map(Self::Residues),
            Ok,
        )
    }

    fn parse(text: &[u8], context: &mut Context) -> Result<Self> {
        let size =
            text.strip_prefix(b"GF(").and_then(order).filter(|(_, rest)| rest.starts_with(b")"));
        let (q, rest) =
            size.ok_or_else(|| error!(Parse, "expected a field as GF(q), found {}", quote(text)))?;
        let named = context.named_field(q)?;
        let (field, embedding) = context.target(&named);
        let format = find(rest, "Format:").and_then(|at| words(&rest[at + 7..]).next());
        let usual: &[u8] = if named.degree() == 1 { b"AdditiveInt" } else { b"PowerInt" };
        ensure!(
            format.is_none_or(|format| format == usual),
            Unsupported,
            "over {named} only the format {} is read",
            quote(usual)
        );
        if named.degree() == 1 {
            return Ok(Self::Residues(field));
        }
        ensure!(
            find(rest, "PrimitiveP").is_none() || has_root(rest, &named),
            Unsupported,
            "the entries are powers of a root of another polynomial than Conway's; convert the \
             file with the program that wrote it"
        );
        let generator =
            embedding.map_or(named.generator(), |embedding| embedding.image(named.generator()));
        Ok(Self::Logarithms(field, generator))
    }

    fn field(&self) -> &Gf {
        let (Self::Residues(field) | Self::Logarithms(field, _)) = self;
        field
    }

    fn label(&self, integer: Integer<'_>) -> Result<u64> {
        match (self, integer.negative, integer.magnitude()) {
            (Self::Residues(field), ..) => Ok(integer.residue(field)),
            (Self::Logarithms(..), true, Some(1)) => Ok(0),
            (Self::Logarithms(field, generator), false, Some(exponent)) => {
                Ok(field.pow(generator, exponent))
            }
            _ => Err(error!(Parse, "expected an exponent, or -1 for zero")),
        }
    }
}

impl Banner {
    fn parse(line: &[u8]) -> Result<Self> {
        let lower = unmarked(line).to_ascii_lowercase();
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
    fn set(
        &self,
        matrix: &mut Entries,
        context: &mut Context,
        i: usize,
        j: usize,
        value: u64,
    ) -> Result<()> {
        matrix.set_once(context, i, j, value)?;
        match self.symmetry {
            Symmetry::Symmetric if i != j => matrix.set_once(context, j, i, value),
            Symmetry::Skew => {
                ensure!(i != j || value == 0, Parse, "a skew-symmetric matrix has a zero diagonal");
                matrix.set_once(context, j, i, matrix.field().neg(&value))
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
            context.push(place, matrix)?;
        } else {
            let first = context.found.is_empty();
            let fault = if first { "no Matrix Market banner" } else { "surplus entries" };
            ensure!(is_comment(line), Parse, "{fault}: found {}", quote(line));
        }
    }
    Ok(())
}

fn matrix(scanner: &mut Scanner<'_>, context: &mut Context, banner: &Banner) -> Result<Content> {
    let values = Values::read(scanner, context)?;
    let has_values = !banner.pattern || matches!(values, Values::Residues(_));
    ensure!(has_values, Parse, "a pattern has no exponents, which its field calls for");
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
    let (mut matrix, mut scratch) =
        (Entries::new(context, values.field(), (rows, cols))?, Vec::new());
    let mut value =
        |text: &[u8]| Integer::parse_real(text, &mut scratch).and_then(|n| values.label(n));
    if banner.coordinates {
        for _ in 0..count {
            let [i, j, text] = match banner.pattern {
                true => triples::line(scanner, "a row and a column").map(|[i, j]| [i, j, b"1"])?,
                false => triples::line(scanner, "a row, a column and a value")?,
            };
            let (i, j) = (index(i, rows, "the row")?, index(j, cols, "the column")?);
            banner.set(&mut matrix, context, i, j, value(text)?)?;
        }
    } else if rows > 0 {
        for j in 0..cols {
            let first =
                if general { 0 } else { j + usize::from(banner.symmetry == Symmetry::Skew) };
            for i in first..rows {
                let fault = || error!(Parse, "truncated data: the file ends in column {}", j + 1);
                banner.set(
                    &mut matrix,
                    context,
                    i,
                    j,
                    value(scanner.word().ok_or_else(fault)?)?,
                )?;
            }
        }
    }
    matrix.finish()
}

pub fn write(sink: &mut Sink<'_>, matrix: Rows<'_>) -> Result<()> {
    let (count, rows, cols) = (triples::count(sink, matrix)?, matrix.rows(), matrix.cols());
    sink.text("%%MatrixMarket matrix coordinate integer general\n");
    sink.text(&format!("% over {}\n{rows} {cols} {count}\n", matrix.field()));
    triples::write(sink, matrix)
}
