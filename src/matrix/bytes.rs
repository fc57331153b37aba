//! Bulk import and export of a matrix's rows.

use super::row_bytes::{Encoding, RowCodec};
use crate::error::{ensure, error};
use crate::kernel::labels::Endian;
use crate::kernel::memory::try_with_capacity;
use crate::{Gf, Matrix, Result};

impl Matrix<Gf> {
    /// The matrix whose rows follow one another in `bytes`. Every label is checked.
    pub fn from_bytes(
        field: &Gf,
        rows: usize,
        cols: usize,
        encoding: Encoding,
        bytes: &[u8],
    ) -> Result<Self> {
        let size = encoding.row_bytes(field, cols)?;
        let (needed, given) = (rows as u128 * size as u128, bytes.len() as u128);
        ensure!(needed == given, Shape, "a {rows}x{cols} matrix takes {needed} bytes, not {given}");
        let mut matrix = Self::zeros(field, rows, cols)?;
        matrix.import_rows(0, encoding, bytes.chunks(size.max(1)))?;
        Ok(matrix)
    }

    /// All rows, one after another.
    pub fn to_bytes(&self, encoding: Encoding) -> Result<Vec<u8>> {
        let size = encoding.row_bytes(self.field(), self.cols())?;
        let total = size.saturating_mul(self.rows());
        let mut bytes = try_with_capacity(total)?;
        bytes.resize(total, 0);
        self.export_rows(0, encoding, bytes.chunks_mut(size.max(1)))?;
        Ok(bytes)
    }

    /// Replaces the rows from `first` on, each by a slice of [`Encoding::row_bytes`] bytes.
    /// A bad row stops the work, and leaves itself and all later rows as they were.
    ///
    /// Each call sets up tables, so pass many rows at once.
    pub fn import_rows<'a>(
        &mut self,
        first: usize,
        encoding: Encoding,
        rows: impl IntoIterator<Item = &'a [u8]>,
    ) -> Result<()> {
        let (codec, cols) = (self.codec(encoding)?, self.cols());
        for (offset, bytes) in rows.into_iter().enumerate() {
            let i = first + offset;
            self.check_bytes(&codec, i, bytes.len())?;
            if let Some((at, value)) = codec.find_invalid(bytes) {
                let field = self.field();
                let fault = format!("{value} is out of range for {field}");
                return Err(error!(InvalidElement, "{fault}, at byte {at} of row {i}"));
            }
            codec.pack(self.words_mut(i), cols, bytes);
        }
        Ok(())
    }

    /// Copies the rows from `first` on, each into a slice of [`Encoding::row_bytes`] bytes.
    pub fn export_rows<'a>(
        &self,
        first: usize,
        encoding: Encoding,
        rows: impl IntoIterator<Item = &'a mut [u8]>,
    ) -> Result<()> {
        let codec = self.codec(encoding)?;
        for (offset, bytes) in rows.into_iter().enumerate() {
            self.check_bytes(&codec, first + offset, bytes.len())?;
            codec.unpack(self.words(first + offset), bytes);
        }
        Ok(())
    }

    fn codec(&self, encoding: Encoding) -> Result<RowCodec> {
        encoding.row_bytes(self.field(), self.cols())?;
        Ok(RowCodec::new(self.field(), encoding, Endian::Little))
    }

    fn check_bytes(&self, codec: &RowCodec, i: usize, len: usize) -> Result<()> {
        let (rows, cols, size) = (self.rows(), self.cols(), codec.size(self.cols()));
        ensure!(i < rows, Shape, "a {rows}x{cols} matrix has no row {i}");
        ensure!(len == size, Shape, "row {i} takes {size} bytes, not {len}");
        Ok(())
    }
}
