//! Lines `row column value`, as SMS and Matrix Market have them.

use rustc_hash::FxHashMap;

use crate::error::{ensure, error};
use crate::io::read::context::{Content, Context, dimension};
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{natural, quote, words};
use crate::io::write::rows::Rows;
use crate::io::write::sink::Sink;
use crate::operator::{SparseMatrix, sparse_pays};
use crate::{Gf, Matrix, Result};

/// The next line that is not blank, which must consist of `N` words; `what` names them.
pub fn line<'a, const N: usize>(scanner: &'a mut Scanner<'_>, what: &str) -> Result<[&'a [u8]; N]> {
    let more = scanner.skip_space().is_some();
    let line = scanner.token(|byte| !matches!(byte, b'\n' | b'#' | b'%'));
    ensure!(more, Parse, "truncated data: expected {what}, but the file ends");
    let mut words = words(line);
    let found = std::array::from_fn(|_| words.next().unwrap_or_default());
    let fits = !found[N - 1].is_empty() && words.next().is_none();
    ensure!(fits, Parse, "expected {what}, found {}", quote(line));
    Ok(found)
}

pub fn shape(rows: &[u8], cols: &[u8]) -> Result<(usize, usize)> {
    let size = |text, what| dimension(natural(text, what)?);
    Ok((size(rows, "the number of rows")?, size(cols, "the number of columns")?))
}

pub fn zeros(context: &mut Context, field: &Gf, (rows, cols): (usize, usize)) -> Result<Matrix> {
    context.claim_matrix(field, rows, cols)?;
    Matrix::zeros(field, rows, cols)
}

/// Sets an entry. Programs disagree on whether a repeated one is added or replaces the first.
pub fn set_once(matrix: &mut Matrix, i: usize, j: usize, value: u64) -> Result<()> {
    ensure!(matrix.at(i, j) == 0, Parse, "the entry ({}, {}) is given twice", i + 1, j + 1);
    matrix.put(i, j, &value);
    Ok(())
}

/// A matrix that is being read entry by entry. It stays sparse if the caller keeps structure, for as long as that
/// takes less memory.
pub enum Entries {
    Dense(Matrix),
    Sparse { field: Gf, n: usize, entries: FxHashMap<(usize, usize), u64> },
}

impl Entries {
    pub fn new(context: &mut Context, field: &Gf, (rows, cols): (usize, usize)) -> Result<Self> {
        Ok(match context.keeps_structure && rows == cols {
            true => Self::Sparse { field: field.clone(), n: rows, entries: FxHashMap::default() },
            false => Self::Dense(zeros(context, field, (rows, cols))?),
        })
    }

    pub fn field(&self) -> &Gf {
        match self {
            Self::Dense(matrix) => matrix.field(),
            Self::Sparse { field, .. } => field,
        }
    }

    /// See [`set_once`].
    pub fn set_once(
        &mut self,
        context: &mut Context,
        i: usize,
        j: usize,
        value: u64,
    ) -> Result<()> {
        let (field, n, entries) = match self {
            Self::Dense(matrix) => return set_once(matrix, i, j, value),
            Self::Sparse { field, n, entries } => (field, *n, entries),
        };
        context.claim(64)?;
        let old = entries.insert((i, j), value).unwrap_or(0);
        ensure!(old == 0, Parse, "the entry ({}, {}) is given twice", i + 1, j + 1);
        if !sparse_pays(field, n, entries.len()) {
            let mut matrix = zeros(context, field, (n, n))?;
            entries.iter().for_each(|(&(i, j), value)| matrix.put(i, j, value));
            *self = Self::Dense(matrix);
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Content> {
        Ok(match self {
            Self::Dense(matrix) => Content::Matrix(matrix),
            Self::Sparse { field, n, entries } => Content::Sparse(SparseMatrix::new(
                &field,
                n,
                entries.into_iter().map(|((i, j), value)| (i, j, value)),
            )?),
        })
    }
}

/// The number of entries that are not zero. All must be integers.
pub fn count(sink: &mut Sink<'_>, matrix: Rows<'_>) -> Result<u64> {
    let (field, mut count, mut largest) = (matrix.field(), 0, 0);
    for i in 0..matrix.rows() {
        sink.each_label(matrix, i, |_, _, label| {
            (count, largest) = (count + u64::from(label != 0), largest.max(label));
        })?;
    }
    (largest < field.characteristic()).then_some(count).ok_or_else(|| {
        error!(Unsupported, "this format holds integers, but an entry over {field} is not one")
    })
}

pub fn write(sink: &mut Sink<'_>, matrix: Rows<'_>) -> Result<()> {
    (0..matrix.rows()).try_for_each(|i| {
        sink.each_label(matrix, i, |sink, j, label| {
            if label != 0 {
                for (number, end) in [(i as u64 + 1, " "), (j as u64 + 1, " "), (label, "\n")] {
                    sink.number(number);
                    sink.text(end);
                }
            }
        })
    })
}
