//! Writing nested JSON lists. They are read as the GAP literals that they also are.

use crate::Result;
use crate::error::ensure;
use crate::io::write::rows::Rows;
use crate::io::write::sink::Sink;

/// One matrix is a list of rows, and several are a list of such lists.
pub fn write(sink: &mut Sink<'_>, matrices: &[Rows<'_>]) -> Result<()> {
    let several = matrices.len() > 1;
    for matrix in matrices {
        let (rows, cols) = (matrix.rows(), matrix.cols());
        let shown = rows > 0 || (cols == 0 && !several);
        ensure!(shown, Unsupported, "nested lists cannot show a {rows}x{cols} matrix here");
    }
    sink.text(if several { "[" } else { "" });
    for (k, &matrix) in matrices.iter().enumerate() {
        sink.text(if k > 0 { ",\n[" } else { "[" });
        for i in 0..matrix.rows() {
            sink.text(if i > 0 { ",\n [" } else { "[" });
            sink.each_label(matrix, i, |sink, j, label| {
                sink.text(if j > 0 { "," } else { "" });
                sink.number(label);
            })?;
            sink.text("]");
        }
        sink.text("]");
    }
    sink.text(if several { "]\n" } else { "\n" });
    Ok(())
}
