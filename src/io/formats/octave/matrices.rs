//! The types of Octave that hold matrices.

use super::lines::{self, Dimensions, dimensions, number, setting, shape};
use crate::error::{ensure, error};
use crate::io::formats::plain::element;
use crate::io::formats::{by_columns, triples};
use crate::io::place::Place;
use crate::io::read::builder::Builder;
use crate::io::read::context::{Content, Context, check_promise, dimension, push};
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{Integer, index, quote};
use crate::permutation::repeated;
use crate::{Gf, Matrix, Result};

/// The class of the entries.
#[derive(Clone, Copy)]
enum Class {
    Bool,
    Integer,
    /// A float with so many significant bits.
    Float(u32),
}

enum Layout {
    Full,
    Sparse,
    Diagonal,
    Permutation,
}

pub fn is_integer(class: &[u8]) -> bool {
    matches!(class.strip_prefix(b"u").unwrap_or(class), b"int8" | b"int16" | b"int32" | b"int64")
}

fn classify(kind: &[u8]) -> Result<(Layout, Class)> {
    let (single, double) = (Class::Float(f32::MANTISSA_DIGITS), Class::Float(f64::MANTISSA_DIGITS));
    let cure = match kind {
        b"matrix" | b"null_matrix" => return Ok((Layout::Full, double)),
        b"float matrix" => return Ok((Layout::Full, single)),
        b"bool matrix" => return Ok((Layout::Full, Class::Bool)),
        b"sparse matrix" => return Ok((Layout::Sparse, double)),
        b"sparse bool matrix" => return Ok((Layout::Sparse, Class::Bool)),
        b"diagonal matrix" => return Ok((Layout::Diagonal, double)),
        b"float diagonal matrix" => return Ok((Layout::Diagonal, single)),
        b"permutation matrix" => return Ok((Layout::Permutation, Class::Bool)),
        _ if kind.strip_suffix(b" matrix").is_some_and(is_integer) => {
            return Ok((Layout::Full, Class::Integer));
        }
        b"galois" | b"gf" => "it has its own modulus; if that is your field's, save the labels a.x",
        b"range" | b"double_range" => "save it as a matrix, [r], or leave it out",
        _ => "save only real matrices, or cell arrays of them",
    };
    Err(error!(Unsupported, "Octave's type {} is not read: {cure}", quote(kind)))
}

/// Reads the variable of this type that starts at `place`.
pub fn read(
    scanner: &mut Scanner<'_>,
    context: &mut Context,
    kind: &[u8],
    place: Place,
) -> Result<()> {
    let (layout, class) = classify(kind)?;
    let field = context.given_field("a file of Octave holds integers")?;
    let mut reader = Reader { scanner, context, field, class, place, scratch: Vec::new() };
    let matrix = match layout {
        Layout::Full => return reader.full(),
        Layout::Sparse => reader.sparse()?,
        Layout::Diagonal => reader.diagonal()?,
        Layout::Permutation => reader.permutation()?,
    };
    reader.keep(matrix)
}

struct Reader<'a, 's> {
    scanner: &'a mut Scanner<'s>,
    context: &'a mut Context,
    field: Gf,
    class: Class,
    place: Place,
    scratch: Vec<u8>,
}

impl Reader<'_, '_> {
    fn keep(&mut self, matrix: Matrix) -> Result<()> {
        self.context.push(self.place, Content::Matrix(matrix))
    }

    fn entry(&mut self) -> Result<u64> {
        let text = lines::word(self.scanner)?;
        let integer = Integer::parse_real(text, &mut self.scratch)?;
        match self.class {
            Class::Bool => {
                ensure!(matches!(text, b"0" | b"1"), Parse, "{} is not 0 or 1", quote(text));
            }
            Class::Float(bits) => {
                let exact = integer.magnitude().is_some_and(|magnitude| magnitude >> bits == 0);
                let cure = "compute and save with int64";
                ensure!(exact, Parse, "{} may have been rounded; {cure}", quote(text));
            }
            Class::Integer => {}
        }
        element(integer, &self.field)
    }

    fn full(&mut self) -> Result<()> {
        let (rows, cols, pages) = match dimensions(self.scanner)? {
            Dimensions::Rows(rows, cols) => {
                let matrix = self.fill(rows, cols, true)?.finish()?;
                return self.keep(matrix);
            }
            Dimensions::Columns(sizes) => match sizes[..] {
                [rows, cols] => (rows, cols, 1),
                [rows, cols, pages] => (rows, cols, pages),
                _ => {
                    let (found, cure) = (sizes.len(), "reshape it to two or three");
                    return Err(error!(Unsupported, "the array has {found} dimensions; {cure}"));
                }
            },
        };
        (0..pages).try_for_each(|_| {
            let matrix = if rows.min(cols) == 0 {
                triples::zeros(self.context, &self.field, (rows, cols))?
            } else {
                let builder = self.fill(cols, rows, false)?;
                by_columns::finish(self.context, builder)?
            };
            self.keep(matrix)
        })
    }

    /// A full builder, from a line for each of its rows or else for each entry.
    fn fill(&mut self, rows: usize, cols: usize, whole_rows: bool) -> Result<Builder> {
        check_promise(self.scanner, rows as u128 * cols as u128)?;
        let mut builder = Builder::new(self.context, &self.field, rows, cols)?;
        while !builder.is_full() {
            lines::start(self.scanner)?;
            for _ in 0..if whole_rows { cols } else { 1 } {
                builder.push(self.entry()?)?;
            }
            lines::end(self.scanner)?;
        }
        Ok(builder)
    }

    fn sparse(&mut self) -> Result<Matrix> {
        let (count, (rows, cols)) = (number(self.scanner, "nnz")?, shape(self.scanner)?);
        check_promise(self.scanner, count.into())?;
        let mut matrix = triples::zeros(self.context, &self.field, (rows, cols))?;
        for _ in 0..count {
            lines::start(self.scanner)?;
            let i = index(lines::word(self.scanner)?, rows, "the row")?;
            let j = index(lines::word(self.scanner)?, cols, "the column")?;
            triples::set_once(&mut matrix, i, j, self.entry()?)?;
            lines::end(self.scanner)?;
        }
        Ok(matrix)
    }

    /// Reads `count` lines, each of one item.
    fn list<T>(&mut self, count: usize, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut list = Vec::new();
        for _ in 0..count {
            lines::start(self.scanner)?;
            push(&mut list, item(self)?)?;
            lines::end(self.scanner)?;
        }
        Ok(list)
    }

    fn diagonal(&mut self) -> Result<Matrix> {
        let (rows, cols) = shape(self.scanner)?;
        let labels = self.list(rows.min(cols), Self::entry)?;
        let mut matrix = triples::zeros(self.context, &self.field, (rows, cols))?;
        labels.iter().enumerate().for_each(|(i, label)| matrix.put(i, i, label));
        Ok(matrix)
    }

    /// The list tells where the 1 of each row is, or where that of each column is.
    fn permutation(&mut self) -> Result<Matrix> {
        let n = dimension(number(self.scanner, "size")?)?;
        let by_rows = match &setting(self.scanner, "orient")?[..] {
            b"r" => true,
            b"c" => false,
            other => return Err(error!(Parse, "expected r or c, found {}", quote(other))),
        };
        let images = self.list(n, |reader| index(lines::word(reader.scanner)?, n, "an image"))?;
        if let Some(image) = repeated(images.iter().copied()) {
            return Err(error!(Parse, "not a permutation: the image {} occurs twice", image + 1));
        }
        let mut matrix = triples::zeros(self.context, &self.field, (n, n))?;
        for (k, image) in images.into_iter().enumerate() {
            let (i, j) = if by_rows { (k, image) } else { (image, k) };
            matrix.put(i, j, &1);
        }
        Ok(matrix)
    }
}
