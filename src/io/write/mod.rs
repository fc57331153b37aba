//! Writing: choosing the writer of a format, after checking that it can hold the contents.

mod destination;
pub mod elements;
pub mod outputs;
pub mod rows;
pub mod sink;

use std::io::Write;
use std::mem::discriminant;

use crate::error::{ensure, error};
use crate::field::FieldExt;
use crate::io::Format;
use crate::io::fields::check_conway;
use crate::io::formats::{
    cmeataxe, gap, json, magma, matrix_market, meataxe_text, meataxe64, plain, sms,
};
use crate::io::object::Part;
use crate::io::read::context::no_field;
use crate::io::write::rows::Rows;
use crate::io::write::sink::Sink;
use crate::permutation::repeated;
use crate::{Options, Result};

pub fn write(
    writer: &mut dyn Write,
    parts: &[Part<'_>],
    format: Format,
    options: &Options,
) -> Result<()> {
    check(parts, format)?;
    let mut sink = Sink::new(writer, options);
    match format {
        Format::Gap | Format::Magma => assignments(&mut sink, parts, format == Format::Gap)?,
        Format::Plain => plain::write(&mut sink, &matrices(parts, format)?, " ")?,
        Format::Csv => plain::write(&mut sink, &matrices(parts, format)?, ",")?,
        Format::Json => json::write(&mut sink, &matrices(parts, format)?)?,
        Format::Sms => each(&mut sink, &matrices(parts, format)?, sms::write)?,
        Format::MatrixMarket => each(&mut sink, &matrices(parts, format)?, matrix_market::write)?,
        Format::Alist
        | Format::Octave
        | Format::Npy
        | Format::Npz
        | Format::Python
        | Format::Matlab
        | Format::Mathematica => {
            return Err(error!(Unsupported, "the format {format} is read, but not written"));
        }
        Format::Meataxe64 => each(&mut sink, parts, meataxe64::write)?,
        Format::MeatAxe | Format::MeatAxeKeyword => each(&mut sink, parts, |sink, part| {
            meataxe_text::write(sink, part, format == Format::MeatAxeKeyword)
        })?,
        Format::CMeatAxe | Format::CMeatAxeLarge => {
            // All objects of a file must be in the same variant of the format.
            let is_large = |part: &Part<'_>| part.field().is_some_and(|field| field.order() > 256);
            let large = format == Format::CMeatAxeLarge || parts.iter().any(is_large);
            each(&mut sink, parts, |sink, part| cmeataxe::write(sink, part, large))?;
        }
    }
    sink.finish()
}

fn each<T: Copy>(
    sink: &mut Sink<'_>,
    items: &[T],
    write: impl Fn(&mut Sink<'_>, T) -> Result<()>,
) -> Result<()> {
    items.iter().try_for_each(|&item| write(sink, item).and_then(|()| sink.drain()))
}

/// Assigns one object to `m`, and several to `m1`, `m2`, ... and their list to `gens`.
fn assignments(sink: &mut Sink<'_>, parts: &[Part<'_>], for_gap: bool) -> Result<()> {
    let same_kind = parts.iter().all(|part| discriminant(part) == discriminant(&parts[0]));
    ensure!(same_kind, Unsupported, "GAP and Magma files hold objects of one kind; name a field");
    let name = |k: usize| if parts.len() == 1 { "m".into() } else { format!("m{}", k + 1) };
    for (k, &part) in parts.iter().enumerate() {
        if !for_gap {
            magma::declare(sink, part);
        }
        sink.text(&format!("{} := ", name(k)));
        if for_gap { gap::write(sink, part) } else { magma::write(sink, part) }?;
        sink.text(";\n");
        sink.drain()?;
    }
    if parts.len() > 1 {
        sink.text("gens := [");
        (0..parts.len()).for_each(|k| sink.item((k > 0).then_some(b','), name(k).as_bytes()));
        sink.text("];\n");
    }
    Ok(())
}

fn matrices<'a>(parts: &[Part<'a>], format: Format) -> Result<Vec<Rows<'a>>> {
    let matrix = |part: &Part<'a>| match *part {
        Part::Matrix(matrix) => Ok(matrix),
        Part::Permutation(_) => Err(no_field(&format!("{format} holds a permutation as a matrix"))),
        Part::Polynomial(_) => Err(error!(Unsupported, "{format} cannot hold a polynomial")),
    };
    parts.iter().map(matrix).collect()
}

/// Refuses invalid objects, and fields whose labels would mean other elements in this format.
fn check(parts: &[Part<'_>], format: Format) -> Result<()> {
    ensure!(!parts.is_empty(), InvalidArgument, "there is nothing to write");
    let as_they_are = matches!(format, Format::Plain | Format::Csv | Format::Json);
    let mut checked = None;
    for part in parts {
        match *part {
            Part::Matrix(_) => {}
            Part::Polynomial(factors) => {
                ensure!(!factors.is_empty(), InvalidArgument, "a polynomial needs a factor");
                factors.iter().try_for_each(|f| f.field().check_same(factors[0].field()))?;
            }
            Part::Permutation(images) => {
                let valid = images.len() < 1 << 31 && repeated(images.iter().copied()).is_none();
                ensure!(valid, InvalidArgument, "the images are not a permutation of 0, 1, ...");
            }
        }
        if let Some(field) = part.field().filter(|&field| !as_they_are && checked != Some(field)) {
            check_conway(field)?;
            checked = Some(field);
        }
    }
    Ok(())
}
