//! The sparse format of LinBox: `rows cols M`, triples, and `0 0 0`.

use crate::Result;
use crate::error::ensure;
use crate::io::formats::triples;
use crate::io::read::context::Context;
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{Integer, index, quote, words};
use crate::io::write::rows::Rows;
use crate::io::write::sink::Sink;

pub fn is_header(line: &[u8]) -> bool {
    match words(line).take(4).collect::<Vec<_>>()[..] {
        [rows, cols, [letter]] => {
            b"MIRP".contains(&letter.to_ascii_uppercase())
                && Integer::new(rows).and(Integer::new(cols)).is_some()
        }
        _ => false,
    }
}

pub fn read(scanner: &mut Scanner<'_>, context: &mut Context) -> Result<()> {
    while scanner.skip_space().is_some() {
        let header = scanner.line();
        let fault = if context.found.is_empty() { "no SMS header" } else { "surplus entries" };
        ensure!(is_header(header), Parse, "{fault}: found {}", quote(header));
        let header: Vec<_> = words(header).collect();
        let shape = triples::shape(header[0], header[1])?;
        let (place, field) = (scanner.place(), context.given_field("an SMS file holds integers")?);
        let mut matrix = triples::Entries::new(context, &field, shape)?;
        loop {
            let [i, j, value] = triples::line(scanner, "a row, a column and a value, or 0 0 0")?;
            if [i, j, value] == [b"0"; 3] {
                break;
            }
            let (i, j) = (index(i, shape.0, "the row")?, index(j, shape.1, "the column")?);
            matrix.set_once(context, i, j, Integer::parse(value)?.residue(&field))?;
        }
        context.push(place, matrix.finish()?)?;
    }
    Ok(())
}

pub fn write(sink: &mut Sink<'_>, matrix: Rows<'_>) -> Result<()> {
    if matrix.field().degree() > 1 {
        triples::count(sink, matrix)?;
    }
    sink.text(&format!("{} {} M\n", matrix.rows(), matrix.cols()));
    triples::write(sink, matrix)?;
    sink.text("0 0 0\n");
    Ok(())
}
