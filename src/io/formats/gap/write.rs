//! Writing GAP source.

use crate::Result;
use crate::error::ensure;
use crate::io::object::Part;
use crate::io::write::elements::{Speller, gap_factor};
use crate::io::write::sink::{Sink, product};
use crate::io::{Format, format_polynomial};

/// Writes the object as an expression.
pub fn write(sink: &mut Sink<'_>, part: Part<'_>) -> Result<()> {
    match part {
        Part::Matrix(matrix) => {
            let (field, rows, cols) = (matrix.field(), matrix.rows(), matrix.cols());
            ensure!(rows > 0 || cols == 0, Unsupported, "a GAP list cannot show a 0x{cols} matrix");
            let speller = Speller::gap(field);
            sink.text("[");
            for i in 0..rows {
                sink.text(if i > 0 { ",\n" } else { "\n" });
                sink.text("[");
                speller.write_row(sink, matrix, i)?;
                sink.text("]");
            }
            sink.text("\n");
            sink.text("]");
            match cols {
                0 => sink.text(&format!("*One({field})")),
                _ => sink.text(&gap_factor(field)),
            }
        }
        Part::Permutation(images) => {
            sink.text("PermList([");
            sink.numbers(b',', images.iter().map(|&image| image as u64 + 1))?;
            sink.text("])");
        }
        Part::Polynomial(factors) => {
            sink.text(&format_polynomial(&product(factors)?, Format::Gap)?)
        }
    }
    Ok(())
}
