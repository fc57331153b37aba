//! Dense NumPy arrays, whose entries go straight into packed rows.

use super::dtype::{Dtype, label};
use super::header::{Header, MAGIC};
use crate::Result;
use crate::error::{ensure, error};
use crate::io::formats::by_columns;
use crate::io::read::builder::Builder;
use crate::io::read::context::{Content, Context, MAX_OBJECTS, check_promise, dimension, reserve};
use crate::io::read::scanner::Scanner;

pub fn recognises(start: &[u8]) -> bool {
    start.starts_with(MAGIC)
}

/// Reads arrays until the input ends.
pub fn read(scanner: &mut Scanner<'_>, context: &mut Context) -> Result<()> {
    while scanner.peek().is_some() {
        let header = Header::read(scanner)?;
        matrices(scanner, context, &header)?;
    }
    Ok(())
}

/// Reads the body of an array as a row, a matrix or a list of matrices.
pub(super) fn matrices(
    scanner: &mut Scanner<'_>,
    context: &mut Context,
    header: &Header,
) -> Result<()> {
    let dtype = Dtype::new(&header.entries)?;
    let (count, rows, cols) = match header.shape[..] {
        [cols] => (1, 1, cols),
        [rows, cols] => (1, rows, cols),
        [count, rows, cols] => (count, rows, cols),
        ref shape => {
            let (found, cure) = (shape.len(), "reshape it to a matrix or a list of matrices");
            return Err(error!(Unsupported, "the array has {found} dimensions; {cure}"));
        }
    };
    ensure!(count <= MAX_OBJECTS as u64, Parse, "more than {MAX_OBJECTS} objects");
    let (count, rows, cols) = (count as usize, dimension(rows)?, dimension(cols)?);
    let field = context.given_field("a NumPy array holds integers")?;
    check_promise(scanner, header.bytes())?;
    if !header.fortran || header.count() == 0 {
        return (0..count).try_for_each(|_| {
            let builder = Builder::for_content(context, &field, rows, cols)?;
            context.push(header.place, fill(scanner, builder, dtype)?.into_content()?)
        });
    }
    // In Fortran order a list comes as one tall matrix, in which its members' rows take turns.
    let height = dimension(count as u64 * rows as u64)?;
    let builder = fill(scanner, Builder::new(context, &field, cols, height)?, dtype)?;
    let tall = by_columns::finish(context, builder)?;
    if count == 1 {
        return context.push(header.place, Content::Matrix(tall));
    }
    (0..count).try_for_each(|first| {
        let mut own = Vec::new();
        reserve(&mut own, rows)?;
        own.extend((first..height).step_by(count));
        context.claim_matrix(&field, rows, cols)?;
        context.push(header.place, Content::Matrix(tall.select_rows(&own)?))
    })
}

fn fill(scanner: &mut Scanner<'_>, mut builder: Builder, dtype: Dtype) -> Result<Builder> {
    let (field, mut labels) = (&builder.field.clone(), Vec::new());
    while !builder.is_full() {
        let mut entries = scanner.ahead(dtype.size).chunks_exact(dtype.size).take(builder.room());
        labels.clear();
        let outcome: Result<()> = entries.try_for_each(|entry| {
            labels.push(label(dtype.value(entry)?, field)?);
            Ok(())
        });
        scanner.advance(labels.len() * dtype.size);
        scanner.mark();
        outcome?;
        if labels.is_empty() {
            return Err(builder.truncated());
        }
        builder.push_all(&labels)?;
    }
    Ok(builder)
}
