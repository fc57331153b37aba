//! Writing rows of labels.

use super::header::may_be_header;
use crate::Result;
use crate::error::ensure;
use crate::io::formats::meataxe_text::header;
use crate::io::write::rows::Rows;
use crate::io::write::sink::Sink;

pub fn write(sink: &mut Sink<'_>, matrices: &[Rows<'_>], separator: &str) -> Result<()> {
    for matrix in matrices {
        let (rows, cols) = (matrix.rows(), matrix.cols());
        ensure!(rows.min(cols) > 0, Unsupported, "plain rows cannot show a {rows}x{cols} matrix");
        ensure!(
            matrices.len() == 1 || (rows == cols && rows > 1),
            Unsupported,
            "plain rows can hold several matrices only if all are square and at least 2x2"
        );
    }
    // A sign keeps the first row from passing for a header.
    let mut first = Vec::new();
    sink.each_label(matrices[0], 0, |_, _, label| first.push(label))?;
    let text: Vec<_> = first.iter().take(5).map(u64::to_string).collect();
    let numbers = header::numbers(text.join(separator).as_bytes());
    let (below, q) = (matrices[0].rows() as u64 - 1, matrices[0].field().order());
    if numbers.is_some_and(|numbers| header::is_mode(numbers[0]))
        || may_be_header(&first, below, q, true)
    {
        sink.text("+");
    }
    for (k, &matrix) in matrices.iter().enumerate() {
        sink.text(if k > 0 { "\n" } else { "" });
        for i in 0..matrix.rows() {
            sink.each_label(matrix, i, |sink, j, label| {
                sink.text(if j > 0 { separator } else { "" });
                sink.number(label);
            })?;
            sink.text("\n");
        }
    }
    Ok(())
}
