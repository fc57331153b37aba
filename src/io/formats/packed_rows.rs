//! Packed rows, as both binary formats have them.

use crate::error::{ensure, error};

use crate::io::read::builder::Builder;
use crate::matrix::row_bytes::RowCodec;
use crate::{Matrix, Poly, Result};

/// Fills the builder with bytes from `take`, which tells whether it had enough.
pub fn read_rows(
    mut builder: Builder,
    codec: &RowCodec,
    mut take: impl FnMut(&mut [u8]) -> Result<bool>,
) -> Result<Builder> {
    let mut buffer = vec![0; codec.size(builder.room())];
    while !builder.is_full() {
        let (len, row) = (builder.room(), builder.row + 1);
        let bytes = &mut buffer[..codec.size(len)];
        if !take(bytes)? {
            return Err(builder.truncated());
        }
        if let Some((_, value)) = codec.find_invalid(bytes) {
            let field = &builder.field;
            return Err(error!(
                Parse,
                "the value {value} in row {row} is out of range for {field}"
            ));
        }
        ensure!(
            codec.ends_in_zeros(bytes, len),
            Parse,
            "surplus entries: row {row} goes on after column {}",
            builder.cols
        );
        builder.push_segment(|words| codec.pack(words, len, bytes))?;
    }
    Ok(builder)
}

/// The polynomial whose coefficients are the one row of a matrix.
pub fn polynomial(row: &Matrix) -> Poly {
    Poly::from_row(row.field(), row.words(0), 0, row.cols())
}

/// The reverse of [`polynomial`].
pub fn coefficient_row(poly: &Poly) -> Result<Matrix> {
    let mut row = Matrix::zeros(poly.field(), 1, poly.degree().map_or(0, |degree| degree + 1))?;
    row.words_mut(0).copy_from_slice(poly.words());
    Ok(row)
}
