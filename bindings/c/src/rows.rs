//! Bulk import and export of rows.

use std::ffi::c_void;

use gfmat::io::Encoding;
use gfmat::{Gf, Matrix};

use crate::arguments::{array, array_mut, checked, give, invalid, shape};
use crate::status::{Result, Status};

/// How a row is laid out as bytes: one of the GFMAT_ENCODING values. Entries are labels, integers
/// are little-endian, and each row starts on a new byte.
pub type EncodingCode = u32;

/// For q <= 256: with k the largest integer such that q^k <= 256, the entries e0, e1, ... make the
/// byte e0 + e1 q + ... + e(k-1) q^(k-1).
pub const GFMAT_ENCODING_PACKED: EncodingCode = 0;
/// One byte per entry, for q <= 256.
pub const GFMAT_ENCODING_U8: EncodingCode = 1;
/// Two bytes per entry, for q <= 2^16.
pub const GFMAT_ENCODING_U16: EncodingCode = 2;
/// Four bytes per entry, for q <= 2^32.
pub const GFMAT_ENCODING_U32: EncodingCode = 4;
/// Eight bytes per entry.
pub const GFMAT_ENCODING_U64: EncodingCode = 8;

fn decode(code: EncodingCode) -> Result<Encoding> {
    Ok(match code {
        GFMAT_ENCODING_PACKED => Encoding::Packed,
        GFMAT_ENCODING_U8 => Encoding::U8,
        GFMAT_ENCODING_U16 => Encoding::U16,
        GFMAT_ENCODING_U32 => Encoding::U32,
        GFMAT_ENCODING_U64 => Encoding::U64,
        _ => return Err(invalid(format!("there is no encoding {code}"))),
    })
}

/// Checks a range of rows against the length of its buffer, and returns the step between rows.
fn stride(a: &Matrix, first: usize, count: usize, encoding: Encoding, len: usize) -> Result<usize> {
    let (rows, size) = (a.rows(), encoding.row_bytes(a.field(), a.cols())?);
    if first > rows || count > rows - first {
        return Err(shape(format!(
            "a matrix of {rows} rows has no {count} rows from row {first} on"
        )));
    }
    let needed = count as u128 * size as u128;
    if needed != len as u128 {
        return Err(shape(format!("{count} rows take {needed} bytes, not {len}")));
    }
    Ok(size.max(1))
}

/// The bytes in a row of `cols` entries.
#[no_mangle]
pub extern "C" fn gfmat_encoding_row_bytes(
    encoding: EncodingCode,
    field: Option<&Gf>,
    cols: usize,
    result: Option<&mut usize>,
) -> Status {
    checked!([field, result], *result = decode(encoding)?.row_bytes(field, cols)?)
}

/// The matrix whose rows follow one another in `len` bytes. Every label is checked.
#[no_mangle]
pub unsafe extern "C" fn gfmat_matrix_from_bytes(
    field: Option<&Gf>,
    rows: usize,
    cols: usize,
    encoding: EncodingCode,
    bytes: *const c_void,
    len: usize,
    result: Option<&mut *mut Matrix>,
) -> Status {
    // SAFETY: the header asks for a valid array.
    let bytes = unsafe { array(bytes.cast(), len, "bytes") };
    checked!([field, result], {
        *result = give(Matrix::from_bytes(field, rows, cols, decode(encoding)?, bytes?)?);
    })
}

/// Replaces `count` rows from `first` on by those in `len` bytes. A bad label stops the work, and
/// leaves its row and all later ones as they were. Each call sets up tables, so pass many rows.
#[no_mangle]
pub unsafe extern "C" fn gfmat_matrix_import_rows(
    a: Option<&mut Matrix>,
    first: usize,
    count: usize,
    encoding: EncodingCode,
    bytes: *const c_void,
    len: usize,
) -> Status {
    // SAFETY: the header asks for a valid array.
    let bytes = unsafe { array(bytes.cast(), len, "bytes") };
    checked!([a], {
        let encoding = decode(encoding)?;
        let stride = stride(a, first, count, encoding, len)?;
        a.import_rows(first, encoding, bytes?.chunks(stride))?;
    })
}

/// Copies `count` rows from `first` on into `len` bytes.
#[no_mangle]
pub unsafe extern "C" fn gfmat_matrix_export_rows(
    a: Option<&Matrix>,
    first: usize,
    count: usize,
    encoding: EncodingCode,
    bytes: *mut c_void,
    len: usize,
) -> Status {
    // SAFETY: the header asks for a valid array.
    let bytes = unsafe { array_mut(bytes.cast(), len, "bytes") };
    checked!([a], {
        let encoding = decode(encoding)?;
        let stride = stride(a, first, count, encoding, len)?;
        a.export_rows(first, encoding, bytes?.chunks_mut(stride))?;
    })
}
