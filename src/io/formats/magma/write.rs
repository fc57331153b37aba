//! Writing Magma source.

use crate::Result;
use crate::io::object::Part;
use crate::io::write::elements::Speller;
use crate::io::write::sink::{Sink, product};
use crate::io::{Format, format_polynomial};

/// Defines the names that [`write`] uses for the object.
pub fn declare(sink: &mut Sink<'_>, part: Part<'_>) {
    if let Part::Matrix(matrix) = part {
        let field = matrix.field();
        let generator = if field.degree() > 1 { "<w>" } else { "" };
        sink.text(&format!("F{generator} := {field};\n"));
    }
}

/// Writes the object as an expression.
pub fn write(sink: &mut Sink<'_>, part: Part<'_>) -> Result<()> {
    match part {
        Part::Matrix(matrix) => {
            let (rows, cols) = (matrix.rows(), matrix.cols());
            let speller = Speller::magma(matrix.field(), "w");
            sink.text(&format!("Matrix(F, {rows}, {cols}, [F |"));
            for i in 0..if cols == 0 { 0 } else { rows } {
                sink.text(if i > 0 { ",\n" } else { "\n" });
                speller.write_row(sink, matrix, i)?;
            }
            sink.text("])");
        }
        Part::Permutation(images) => {
            sink.text(&format!("Sym({})![", images.len()));
            sink.numbers(b',', images.iter().map(|&image| image as u64 + 1))?;
            sink.text("]");
        }
        Part::Polynomial(factors) => {
            sink.text(&format_polynomial(&product(factors)?, Format::Magma)?);
        }
    }
    Ok(())
}
