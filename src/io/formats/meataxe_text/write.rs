//! Writing MeatAxe text in the forms that most programs read.

use crate::io::Encoding;
use crate::io::object::Part;
use crate::io::write::rows::Rows;
use crate::io::write::sink::{LINE, Sink, decimal, product};
use crate::kernel::labels::Endian;
use crate::matrix::row_bytes::RowCodec;
use crate::{Poly, Result};

pub fn write(sink: &mut Sink<'_>, part: Part<'_>, keywords: bool) -> Result<()> {
    match part {
        Part::Matrix(matrix) => {
            let (q, rows, cols) = (matrix.field().order(), matrix.rows(), matrix.cols());
            match keywords {
                true => sink.text(&format!("matrix field={q} rows={rows} cols={cols}\n")),
                false => header(sink, if q <= 9 { 1 } else { 6 }, q, rows, cols),
            }
            // The C MeatAxe 2.5, which needs keywords, refuses unseparated digits over GF(9).
            if q <= 9 - u64::from(keywords) { digits(sink, matrix) } else { labels(sink, matrix) }
        }
        Part::Permutation(images) => {
            match keywords {
                true => sink.text(&format!("permutation degree={}\n", images.len())),
                false => header(sink, 12, 1, images.len(), 1),
            }
            images.iter().try_for_each(|&image| line(sink, [image as u64 + 1].into_iter()))
        }
        // The numeric header cannot express the zero polynomial.
        Part::Polynomial(factors) if keywords || factors.iter().any(Poly::is_zero) => {
            let poly = product(factors)?;
            let (q, labels) = (poly.field().order(), poly.coefficients());
            sink.text(&format!("polynomial field={q} degree={}\n", labels.len() as i64 - 1));
            line(sink, labels.into_iter())
        }
        Part::Polynomial(factors) => {
            let degree = factors.iter().map(Poly::deg).sum();
            header(sink, 31, factors[0].field().order(), degree, factors.len());
            let numbers = |f: &Poly| [f.deg() as u64].into_iter().chain(f.coefficients());
            factors.iter().try_for_each(|factor| line(sink, numbers(factor)))
        }
    }
}

fn header(sink: &mut Sink<'_>, mode: u8, q: u64, rows: usize, cols: usize) {
    sink.text(&format!("{mode:2} {q:5} {rows:5} {cols:5}\n"));
}

fn line(sink: &mut Sink<'_>, numbers: impl Iterator<Item = u64>) -> Result<()> {
    sink.numbers(b' ', numbers)?;
    sink.text("\n");
    Ok(())
}

fn digits(sink: &mut Sink<'_>, matrix: Rows<'_>) -> Result<()> {
    let codec = RowCodec::new(matrix.field(), Encoding::U8, Endian::Little);
    sink.each_segment(matrix, &codec, |sink, labels| {
        labels.iter_mut().for_each(|label| *label |= b'0');
        let (lines, rest) = labels.as_chunks::<LINE>();
        for line in lines {
            sink.buffer.extend_from_slice(line);
            sink.buffer.push(b'\n');
        }
        if !rest.is_empty() {
            sink.buffer.extend_from_slice(rest);
            sink.buffer.push(b'\n');
        }
    })
}

fn labels(sink: &mut Sink<'_>, matrix: Rows<'_>) -> Result<()> {
    for i in 0..if matrix.cols() == 0 { 0 } else { matrix.rows() } {
        sink.each_label(matrix, i, |sink, j, label| {
            sink.item((j > 0).then_some(b' '), decimal(label, &mut [0; 20]));
        })?;
        sink.text("\n");
    }
    Ok(())
}
