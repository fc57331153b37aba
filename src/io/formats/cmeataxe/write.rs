//! Writing the binary format of the C MeatAxe.

use super::{LARGEST_FIELD, PERMUTATIONS, POLYNOMIAL};
use crate::Result;
use crate::error::ensure;
use crate::io::Encoding;
use crate::io::fields::logarithms;
use crate::io::formats::packed_rows::coefficient_row;
use crate::io::object::Part;
use crate::io::write::rows::Rows;
use crate::io::write::sink::{Sink, product};
use crate::kernel::labels::Endian;
use crate::matrix::row_bytes::RowCodec;

/// Above 256 elements there is only the large-field packing.
pub fn write(sink: &mut Sink<'_>, part: Part<'_>, large: bool) -> Result<()> {
    match part {
        Part::Matrix(matrix) => {
            header(sink, [order(matrix)?, matrix.rows() as i32, matrix.cols() as i32]);
            rows(sink, matrix, large)
        }
        Part::Permutation(images) => {
            header(sink, [PERMUTATIONS, images.len() as i32, 1]);
            images.iter().try_for_each(|&image| {
                sink.buffer.extend((image as u32).to_le_bytes());
                sink.drain()
            })
        }
        Part::Polynomial(factors) => {
            let row = coefficient_row(&product(factors)?)?;
            header(sink, [POLYNOMIAL, order(Rows::Here(&row))?, row.cols() as i32 - 1]);
            rows(sink, Rows::Here(&row), large)
        }
    }
}

fn order(matrix: Rows<'_>) -> Result<i32> {
    let field = matrix.field();
    ensure!(
        field.order() <= LARGEST_FIELD as u64,
        Unsupported,
        "the C MeatAxe has no field as large as {field}"
    );
    Ok(field.order() as i32)
}

fn header(sink: &mut Sink<'_>, words: [i32; 3]) {
    sink.buffer.extend(words.into_iter().flat_map(i32::to_le_bytes));
}

fn rows(sink: &mut Sink<'_>, matrix: Rows<'_>, large: bool) -> Result<()> {
    let field = matrix.field();
    if !large && field.order() <= 256 {
        let codec = RowCodec::new(field, Encoding::Packed, Endian::Big);
        return sink
            .each_segment(matrix, &codec, |sink, bytes| sink.buffer.extend_from_slice(bytes));
    }
    let (codec, logarithms) = (RowCodec::new(field, Encoding::U16, Endian::Big), logarithms(field));
    sink.each_segment(matrix, &codec, |sink, bytes| {
        for pair in bytes.as_chunks_mut().0 {
            *pair = logarithms[usize::from(u16::from_le_bytes(*pair))].to_le_bytes();
        }
        sink.buffer.extend_from_slice(bytes);
    })
}
