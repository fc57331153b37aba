//! MeatAxe text: a header line and a body, any number of times.

mod digits;
pub mod header;
mod write;

use digits::Blanks;
use header::{Entries, Header};
pub use write::write;

use crate::error::{ensure, error};
use crate::io::Format;
use crate::io::read::builder::Builder;
use crate::io::read::context::{
    Content, Context, Map, check_order, check_promise, dimension, push,
};
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{Integer, index, natural, quote};
use crate::{Gf, Poly, Result};

/// Reads from the first header on, and returns the kind of that header.
pub fn read(scanner: &mut Scanner<'_>, context: &mut Context) -> Result<Format> {
    let mut format = None;
    while scanner.skip_space().is_some() {
        let line = scanner.line();
        // A surplus row can consist of four numbers too.
        let numbers = header::numbers(line);
        let is_row =
            |[mode, q, ..]: [u64; 4]| !header::is_mode(mode) || (q != 1 && check_order(q).is_err());
        if format.is_some() && numbers.is_some_and(is_row) {
            return Err(surplus(line));
        }
        let Some(header) = Header::parse(line)? else {
            return Err(match format {
                None => error!(Parse, "expected a MeatAxe header, found {}", quote(line)),
                Some(_) => surplus(line),
            });
        };
        let numeric = numbers.is_some();
        format.get_or_insert(if numeric { Format::MeatAxe } else { Format::MeatAxeKeyword });
        object(scanner, context, header)?;
    }
    Ok(format.unwrap_or_default())
}

fn surplus(text: &[u8]) -> crate::Error {
    error!(Parse, "surplus entries: {} follows all that the header promises", quote(text))
}

fn object(scanner: &mut Scanner<'_>, context: &mut Context, header: Header) -> Result<()> {
    let place = scanner.place();
    let content = match header {
        Header::Matrix { q, rows, cols, entries } => {
            let field = match q {
                Some(q) => context.named_field(q)?,
                None => context.given_field("the file holds an integer matrix")?,
            };
            check_promise(scanner, rows as u128 * cols as u128)?;
            let builder = Builder::for_content(context, &field, rows, cols)?;
            let matrix = matrix(scanner, builder, entries)?;
            if matches!(entries, Entries::Characters | Entries::Digits) {
                return context.push(place, matrix);
            }
            matrix
        }
        Header::Map { q, rows, cols } => {
            // Its entries are 0 and 1, so the caller may choose any field.
            q.map(check_order).transpose()?;
            let q = q.filter(|_| context.wanted.is_none());
            let field = q.map(|q| context.named_field(q)).transpose()?;
            let images = images(scanner, context, rows, cols)?;
            Content::Map(Map { images, cols, field, open: false })
        }
        Header::Permutations { degree, count } => {
            for _ in 0..count {
                let map = Map::permutation(images(scanner, context, degree, degree)?);
                context.push(place, Content::Map(map.inspect_err(|_| scanner.blame(place))?))?;
            }
            return end_of_body(scanner);
        }
        Header::Polynomial { q, len } => {
            let field = context.named_field(q)?;
            Content::Polynomial(vec![polynomial(scanner, context, &field, len)?])
        }
        Header::Factors { q, degree, count } => {
            let (field, mut factors, mut total) = (context.named_field(q)?, Vec::new(), 0);
            for _ in 0..count {
                let degree = natural(next(scanner, "polynomial")?, "a degree")?;
                push(&mut factors, polynomial(scanner, context, &field, dimension(degree)? + 1)?)?;
                total += degree;
            }
            ensure!(total == degree, Parse, "the factors have degree {total}, not {degree}");
            factors.extend((count == 0).then_some(context.polynomial(&field, vec![1])?));
            Content::Polynomial(factors)
        }
    };
    context.push(place, content)?;
    end_of_body(scanner)
}

/// A header starts its line, so nothing else may follow the last number of a body.
fn end_of_body(scanner: &mut Scanner<'_>) -> Result<()> {
    scanner.skip_blanks();
    match scanner.line() {
        [] => Ok(()),
        rest => Err(surplus(rest)),
    }
}

fn matrix(scanner: &mut Scanner<'_>, mut builder: Builder, entries: Entries) -> Result<Content> {
    match entries {
        Entries::Characters => digits::read(scanner, &mut builder, Blanks::Undecided)?,
        Entries::Digits => digits::read(scanner, &mut builder, Blanks::Nothing)?,
        _ => {}
    }
    let field = builder.field.clone();
    let bound = if entries == Entries::Integers { field.characteristic() } else { field.order() };
    // Labels that touch must not pass for one.
    let (fused, mut batch) = (matches!(entries, Entries::Columns(_)), [0; 256]);
    while !builder.is_full() {
        let room = if fused { 0 } else { builder.room().min(batch.len()) };
        let labels = scanner.plain_numbers(&mut batch[..room], bound);
        if !labels.is_empty() {
            builder.push_all(labels)?;
            continue;
        }
        let Some(word) = scanner.word() else { break };
        let number = Integer::parse(word)?;
        match entries {
            Entries::Integers => builder.push(number.residue(&field))?,
            Entries::Columns(width) if number.digits.len() > width && !number.negative => {
                for digits in number.digits.rchunks(width).rev() {
                    if builder.is_full() {
                        return Err(surplus(digits));
                    }
                    builder.push(Integer { digits, ..number }.label(&field)?)?;
                }
            }
            _ => builder.push(number.label(&field)?)?,
        }
    }
    scanner.mark();
    builder.into_content()
}

fn next<'a>(scanner: &'a mut Scanner<'_>, what: &str) -> Result<&'a [u8]> {
    scanner.word().ok_or_else(|| error!(Parse, "truncated data: the file ends within a {what}"))
}

fn images(
    scanner: &mut Scanner<'_>,
    context: &mut Context,
    count: usize,
    points: usize,
) -> Result<Vec<u32>> {
    check_promise(scanner, count as u128)?;
    context.claim_map(count, points)?;
    let mut images = Vec::new();
    for _ in 0..count {
        push(&mut images, index(next(scanner, "permutation")?, points, "an image")? as u32)?;
    }
    Ok(images)
}

fn polynomial(
    scanner: &mut Scanner<'_>,
    context: &mut Context,
    field: &Gf,
    len: usize,
) -> Result<Poly> {
    let mut labels = Vec::new();
    for _ in 0..len {
        push(&mut labels, Integer::parse(next(scanner, "polynomial")?)?.label(field)?)?;
    }
    context.polynomial(field, labels)
}
