//! Choosing the writer, after checking that the format can hold the contents.

use std::io::Write;

use super::context::repeated;
use super::fields::check_conway;
use super::object::Part;
use super::sink::Sink;
use super::{Format, meataxe_text};
use crate::error::{ensure, error};
use crate::field::FieldExt;
use crate::{Gf, Options, Result};

pub fn write(
    writer: &mut dyn Write,
    parts: &[Part<'_>],
    format: Format,
    options: &Options,
) -> Result<()> {
    check(parts, format)?;
    let mut sink = Sink::new(writer, options);
    for &part in parts {
        match format {
            Format::MeatAxe => meataxe_text::write(&mut sink, part, false)?,
            Format::MeatAxeKeyword => meataxe_text::write(&mut sink, part, true)?,
            _ => return Err(error!(Unsupported, "the format {format} cannot be written")),
        }
        sink.drain()?;
    }
    sink.finish()
}

fn check(parts: &[Part<'_>], format: Format) -> Result<()> {
    ensure!(!parts.is_empty(), InvalidArgument, "there is nothing to write");
    let mut checked: Option<&Gf> = None;
    for part in parts {
        let field = match *part {
            Part::Matrix(matrix) => matrix.field(),
            Part::Polynomial(factors) => {
                ensure!(!factors.is_empty(), InvalidArgument, "a polynomial needs a factor");
                factors.iter().try_for_each(|f| f.field().check_same(factors[0].field()))?;
                factors[0].field()
            }
            Part::Permutation(images) => match repeated(images.iter().copied()) {
                Some(image) => {
                    let fault = format!("the image {image} is repeated or too large");
                    return Err(error!(InvalidArgument, "not a permutation: {fault}"));
                }
                None => continue,
            },
        };
        let as_they_are = matches!(format, Format::Plain | Format::Csv | Format::Json);
        if checked.replace(field) != Some(field) && !as_they_are {
            check_conway(field)?;
        }
    }
    Ok(())
}
