//! Reading what [`Writer`](super::Writer) has written. The caller names the sizes that it expects.

use std::io::Read;
use std::ops::Range;
use std::path::PathBuf;

use rand::SeedableRng;

use super::file::{Contents, failure, refusal};
use super::writer::band_rows;
use crate::field::{FieldExt, cast};
use crate::kernel::spans;
use crate::matrix::row_bytes::Encoding;
use crate::team::Stripes;
use crate::{Error, Field, Gf, Matrix, Poly, Result, Rng};

/// All processes of a team make the same calls. The leader reads, and passes the bytes on.
pub(crate) struct Reader {
    pub(super) contents: Option<Contents>,
    /// The bytes that are still to come.
    pub(super) left: u64,
    pub(super) path: PathBuf,
    pub(super) field: Gf,
    pub(super) stripes: Stripes,
}

impl Reader {
    /// The error for a state that has passed the checksum, but that no job could have saved.
    pub(crate) fn nonsense(&self) -> Error {
        refusal(&self.path, "the checkpoint is damaged: its parts do not fit together")
    }

    pub(crate) fn check(&self, holds: bool) -> Result<()> {
        if holds { Ok(()) } else { Err(self.nonsense()) }
    }

    pub(super) fn bytes(&mut self, len: usize) -> Result<Vec<u8>> {
        self.left = self.left.checked_sub(len as u64).ok_or_else(|| self.nonsense())?;
        let mut bytes = Vec::new();
        if let Some(contents) = &mut self.contents {
            bytes.resize(len, 0);
            let fault = |cause| failure(&self.path, "cannot read the checkpoint", cause);
            contents.read_exact(&mut bytes).map_err(fault)?;
        }
        self.stripes.team.broadcast_bytes(bytes)
    }

    pub(super) fn word(&mut self) -> Result<u64> {
        Ok(u64::from_le_bytes(self.bytes(8)?.as_chunks().0[0]))
    }

    /// A number up to `most`.
    pub(crate) fn number(&mut self, most: usize) -> Result<usize> {
        let word = self.word()?;
        self.check(word <= most as u64).map(|()| word as usize)
    }

    pub(crate) fn flag(&mut self) -> Result<bool> {
        Ok(self.number(1)? == 1)
    }

    /// A list of numbers below `bound`.
    pub(crate) fn numbers(&mut self, bound: usize) -> Result<Vec<usize>> {
        let len = self.number(usize::MAX / 8)?;
        let bytes = self.bytes(8 * len)?;
        let words = bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
        self.check(words.clone().all(|word| word < bound as u64))?;
        Ok(words.map(|word| word as usize).collect())
    }

    /// A list of different numbers below `bound`.
    pub(crate) fn distinct(&mut self, bound: usize) -> Result<Vec<usize>> {
        let numbers = self.numbers(bound)?;
        let mut sorted = numbers.clone();
        sorted.sort_unstable();
        self.check(sorted.is_sorted_by(|a, b| a < b)).map(|()| numbers)
    }

    /// A list of positive numbers whose sum is at most `most`, and that sum.
    pub(crate) fn lengths(&mut self, most: usize) -> Result<(Vec<usize>, usize)> {
        let lengths = self.numbers(most + 1)?;
        let sum = lengths.iter().fold(0usize, |sum, &len| sum.saturating_add(len));
        self.check(sum <= most && !lengths.contains(&0)).map(|()| (lengths, sum))
    }

    pub(crate) fn text(&mut self) -> Result<String> {
        let len = self.number(usize::MAX)?;
        String::from_utf8(self.bytes(len)?).map_err(|_| self.nonsense())
    }

    pub(crate) fn list<T>(
        &mut self,
        mut read: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        (0..self.number(usize::MAX)?).map(|_| read(self)).collect()
    }

    pub(crate) fn optional<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        self.flag()?.then(|| read(self)).transpose()
    }

    pub(crate) fn rng(&mut self) -> Result<Rng> {
        Ok(Rng::from_seed(self.bytes(32)?.as_chunks().0[0]))
    }

    /// A monic polynomial that is not constant.
    pub(crate) fn poly<F: Field>(&mut self) -> Result<Poly<F>> {
        let row: Matrix<F> = self.matrix([Some(1), None])?;
        self.check(row.cols() > 1 && row.at(0, row.cols() - 1) == row.field().one())?;
        Ok(Poly::from_row(row.field(), row.words(0), 0, row.cols()))
    }

    /// A whole matrix. Its rows and columns are checked where they are given.
    pub(crate) fn matrix<F: Field>(&mut self, expected: [Option<usize>; 2]) -> Result<Matrix<F>> {
        let [rows, cols] = self.shape(expected)?;
        self.fill([rows, cols], [rows, cols], &|a, first, band| {
            a.paste(first, 0, band.block());
            Ok(())
        })
    }

    /// This process's columns of a matrix.
    pub(crate) fn slab<F: Field>(&mut self, [rows, cols]: [usize; 2]) -> Result<Matrix<F>> {
        let (shape, stripes) = (self.shape([Some(rows), Some(cols)])?, self.stripes.clone());
        self.fill(shape, [rows, stripes.count(cols)], &|slab, first, band| {
            stripes.paste(slab, first, 0, band.block());
            Ok(())
        })
    }

    /// A range of the `limit` columns, widened to the edges of words, and this process's slab of it.
    pub(crate) fn window<F: Field>(
        &mut self,
        rows: Option<usize>,
        limit: usize,
    ) -> Result<(Range<usize>, Matrix<F>)> {
        let (start, stripes) = (self.number(limit)?, self.stripes.clone());
        let ([rows, cols], per_word) = (self.shape([rows, None])?, self.field.kernel().per_word());
        self.check(cols <= limit - start)?;
        let columns =
            start / per_word * per_word..(start + cols).next_multiple_of(per_word).min(limit);
        let own = stripes.own_range(&columns);
        let slab = self.fill([rows, cols], [rows, own.len()], &|slab, first, band| {
            let mut wide = Matrix::zeros(band.field(), band.rows(), own.end)?;
            stripes.paste(&mut wide, 0, start, band.block());
            slab.paste(first, 0, wide.block().col_range(own.clone()));
            Ok(())
        })?;
        Ok((columns, slab))
    }

    /// This process's rows of a matrix.
    pub(crate) fn slab_of_rows<F: Field>(&mut self, [rows, cols]: [usize; 2]) -> Result<Matrix<F>> {
        let (shape, stripes) = (self.shape([Some(rows), Some(cols)])?, self.stripes.clone());
        self.fill(shape, [stripes.count(rows), cols], &|slab, first, band| {
            stripes.paste_rows(slab, first, band.block());
            Ok(())
        })
    }

    fn shape(&mut self, expected: [Option<usize>; 2]) -> Result<[usize; 2]> {
        let shape = [self.number(i32::MAX as usize)?, self.number(i32::MAX as usize)?];
        let row = Encoding::narrowest(&self.field).row_bytes(&self.field, shape[1])?;
        self.check((0..2).all(|k| expected[k].is_none_or(|size| size == shape[k])))?;
        self.check(shape[0] as u128 * row as u128 <= self.left.into()).map(|()| shape)
    }

    /// A matrix of the shape `own`, into which `place` puts each band of the rows that follow.
    fn fill<F: Field>(
        &mut self,
        [rows, cols]: [usize; 2],
        own: [usize; 2],
        place: &dyn Fn(&mut Matrix, usize, &Matrix) -> Result<()>,
    ) -> Result<Matrix<F>> {
        let (field, encoding) = (&self.field.clone(), Encoding::narrowest(&self.field));
        let mut matrix = Matrix::zeros(field, own[0], own[1])?;
        for band in spans(rows, band_rows(field, cols)?) {
            let bytes = self.bytes(band.len() * encoding.row_bytes(field, cols)?)?;
            let rows = Matrix::from_bytes(field, band.len(), cols, encoding, &bytes);
            place(&mut matrix, band.start, &rows.map_err(|fault| self.unless_memory(fault))?)?;
        }
        cast(matrix)
    }

    /// Blames the file for a value that the library has refused.
    pub(crate) fn unless_memory(&self, fault: Error) -> Error {
        if fault.kind() == crate::ErrorKind::OutOfMemory { fault } else { self.nonsense() }
    }
}
