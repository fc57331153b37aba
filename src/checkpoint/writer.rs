//! Writing the values that a state is made of. Nothing here depends on the packing or the team.

use std::io::Write;
use std::ops::Range;
use std::path::Path;

use super::file::cannot_save;
use crate::field::cast_ref;
use crate::kernel::spans;
use crate::matrix::row_bytes::Encoding;
use crate::team::Stripes;
use crate::{Field, Gf, Matrix, Poly, Result, Rng};

/// Rows are converted about so many bytes at a time.
const BAND_BYTES: usize = 1 << 22;

/// All processes of a team make the same calls, and the leader's bytes go to the file.
pub(crate) struct Writer<'a> {
    pub(super) sink: &'a mut dyn Write,
    pub(super) path: &'a Path,
    pub(super) field: &'a Gf,
    pub(super) stripes: &'a Stripes,
}

impl Writer<'_> {
    pub(super) fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.sink.write_all(bytes).map_err(|cause| cannot_save(self.path, cause))
    }

    pub(super) fn word(&mut self, word: u64) -> Result<()> {
        self.bytes(&word.to_le_bytes())
    }

    pub(crate) fn number(&mut self, number: usize) -> Result<()> {
        self.word(number as u64)
    }

    pub(crate) fn flag(&mut self, flag: bool) -> Result<()> {
        self.word(flag.into())
    }

    pub(crate) fn numbers(&mut self, numbers: impl IntoIterator<Item = usize>) -> Result<()> {
        self.list(&Vec::from_iter(numbers), |out, &number| out.number(number))
    }

    pub(crate) fn text(&mut self, text: &str) -> Result<()> {
        self.number(text.len())?;
        self.bytes(text.as_bytes())
    }

    pub(crate) fn list<T>(
        &mut self,
        items: &[T],
        write: impl Fn(&mut Self, &T) -> Result<()>,
    ) -> Result<()> {
        self.number(items.len())?;
        items.iter().try_for_each(|item| write(self, item))
    }

    pub(crate) fn optional<T>(
        &mut self,
        item: Option<T>,
        write: impl FnOnce(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.flag(item.is_some())?;
        item.map_or(Ok(()), |item| write(self, item))
    }

    pub(crate) fn rng(&mut self, rng: &Rng) -> Result<()> {
        self.bytes(&rng.state())
    }

    pub(crate) fn poly<F: Field>(&mut self, f: &Poly<F>) -> Result<()> {
        self.matrix(&Matrix::from_rows(f.field(), &[f.coefficients()])?)
    }

    /// A matrix that every process holds whole.
    pub(crate) fn matrix<F: Field>(&mut self, a: &Matrix<F>) -> Result<()> {
        self.leading_rows(a, a.rows())
    }

    /// The first rows of a matrix that every process holds whole.
    pub(crate) fn leading_rows<F: Field>(&mut self, a: &Matrix<F>, rows: usize) -> Result<()> {
        self.bands([rows, a.cols()], &|band| a.row_range(band))
    }

    /// The first rows of a matrix, from the slabs of this range of its columns.
    pub(crate) fn slab<F: Field>(
        &mut self,
        slab: &Matrix<F>,
        rows: usize,
        columns: Range<usize>,
    ) -> Result<()> {
        let stripes = self.stripes;
        self.bands([rows, columns.len()], &|band| {
            stripes.whole_copy(slab.field(), slab.block().row_range(band), columns.clone())
        })
    }

    /// [`slab`](Self::slab) for all rows, after the number of the first column.
    pub(crate) fn window<F: Field>(
        &mut self,
        slab: &Matrix<F>,
        columns: Range<usize>,
    ) -> Result<()> {
        self.number(columns.start)?;
        self.slab(slab, slab.rows(), columns)
    }

    /// The first columns of a matrix that is dealt out by rows.
    pub(crate) fn slab_of_rows<F: Field>(
        &mut self,
        slab: &Matrix<F>,
        [rows, cols]: [usize; 2],
    ) -> Result<()> {
        let stripes = self.stripes;
        self.bands([rows, cols], &|band| stripes.gather_rows(slab, &Vec::from_iter(band), cols))
    }

    fn bands<F: Field>(
        &mut self,
        [rows, cols]: [usize; 2],
        band: &dyn Fn(Range<usize>) -> Result<Matrix<F>>,
    ) -> Result<()> {
        self.number(rows)?;
        self.number(cols)?;
        for rows in spans(rows, band_rows(self.field, cols)?) {
            let band = band(rows)?;
            if self.stripes.team.is_leader() {
                self.bytes(
                    &cast_ref::<_, Matrix>(&band)?.to_bytes(Encoding::narrowest(self.field))?,
                )?;
            }
        }
        Ok(())
    }
}

/// How many rows of this length are converted at once.
pub(super) fn band_rows(field: &Gf, cols: usize) -> Result<usize> {
    Ok(BAND_BYTES / Encoding::narrowest(field).row_bytes(field, cols)?.max(1) + 1)
}
