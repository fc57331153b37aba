//! The binary format of Meataxe64.

mod blocks;

use blocks::{Decoder, Encoder, HEADER, MOST_PAYLOAD};

use crate::error::{ensure, error};
use crate::io::formats::packed_rows::{coefficient_row, polynomial, read_rows};
use crate::io::object::Part;
use crate::io::read::builder::Builder;
use crate::io::read::context::{Content, Context, Map, check_promise, dimension, push};
use crate::io::read::scanner::Scanner;
use crate::io::write::rows::Rows;
use crate::io::write::sink::Sink;
use crate::kernel::labels::Endian;
use crate::matrix::row_bytes::{Encoding, RowCodec};
use crate::{ErrorKind, Gf, Poly, Result};

const MATRIX: u64 = 1;
const MAP: u64 = 3;
const POLYNOMIAL: u64 = 4;

pub fn recognises(start: &[u8]) -> bool {
    start.starts_with(&[HEADER, 0, 0, 0])
}

fn codec(field: &Gf) -> RowCodec {
    RowCodec::new(field, Encoding::narrowest(field), Endian::Little)
}

pub fn read(scanner: &mut Scanner<'_>, context: &mut Context) -> Result<()> {
    while scanner.peek().is_some() {
        let (mut decoder, header) = Decoder::new(scanner)?;
        let place = decoder.scanner().place();
        match object(&mut decoder, context, header).and_then(|c| decoder.finish().map(|()| c)) {
            Ok(content) => context.push(place, content)?,
            Err(fault) if fault.kind() == ErrorKind::Parse => {
                return decoder.verify().and(Err(fault));
            }
            Err(fault) => return Err(fault),
        }
    }
    Ok(())
}

fn object(
    decoder: &mut Decoder<'_, '_>,
    context: &mut Context,
    [kind, q, a, b, batch]: [u64; 5],
) -> Result<Content> {
    let refuse = |what| Err(error!(Unsupported, "this is a {what} of Meataxe64, not a matrix"));
    match kind {
        MATRIX if batch > 0 => refuse("tensor"),
        MATRIX => {
            let field = context.named_field(q)?;
            let shape = [dimension(a)?, dimension(b)?];
            rows(decoder, &field, shape, |rows, cols| {
                Builder::for_content(context, &field, rows, cols)
            })?
            .into_content()
        }
        MAP => {
            let (len, cols, mut images) = (dimension(a)?, dimension(b)?, Vec::new());
            context.claim_map(len, cols)?;
            for _ in 0..len {
                let image = word(decoder)?;
                ensure!(image < b, Parse, "the image {image} is out of range for {b} points");
                push(&mut images, image as u32)?;
            }
            Ok(Content::Map(Map { images, cols, field: None, open: false }))
        }
        POLYNOMIAL => {
            let (field, mut factors, mut total) = (context.named_field(q)?, Vec::new(), 0);
            for _ in 0..b {
                let degree = dimension(word(decoder)?)?;
                let start = |rows, cols| Builder::new(context, &field, rows, cols);
                push(
                    &mut factors,
                    polynomial(&rows(decoder, &field, [1, degree + 1], start)?.finish()?),
                )?;
                total += degree as u64;
            }
            ensure!(total == a, Parse, "the factors have degree {total}, not {a}");
            factors.extend((b == 0).then_some(context.polynomial(&field, vec![1])?));
            Ok(Content::Polynomial(factors))
        }
        2 => refuse("bit string"),
        5 => refuse("sparsified work file"),
        _ => Err(error!(Parse, "no Meataxe64 object has the type {kind}")),
    }
}

fn word(decoder: &mut Decoder<'_, '_>) -> Result<u64> {
    let mut word = [0; 8];
    ensure!(decoder.take(&mut word)?, Parse, "truncated data: less than the header promises");
    Ok(u64::from_le_bytes(word))
}

fn rows(
    decoder: &mut Decoder<'_, '_>,
    field: &Gf,
    [rows, cols]: [usize; 2],
    start: impl FnOnce(usize, usize) -> Result<Builder>,
) -> Result<Builder> {
    let codec = codec(field);
    let blocks = rows as u128 * codec.size(cols) as u128 / MOST_PAYLOAD as u128;
    check_promise(decoder.scanner(), 64 * blocks)?;
    read_rows(start(rows, cols)?, &codec, |bytes| decoder.take(bytes))
}

pub fn write(sink: &mut Sink<'_>, part: Part<'_>) -> Result<()> {
    let header = match part {
        Part::Matrix(a) => [MATRIX, a.field().order(), a.rows() as u64, a.cols() as u64],
        Part::Permutation(images) => [MAP, 1, images.len() as u64, images.len() as u64],
        Part::Polynomial(factors) => {
            let zero = factors.iter().any(Poly::is_zero);
            ensure!(!zero, Unsupported, "Meataxe64 has no zero polynomial");
            let degree = factors.iter().map(|factor| factor.deg() as u64).sum();
            [POLYNOMIAL, factors[0].field().order(), degree, factors.len() as u64]
        }
    };
    let mut encoder = Encoder::new(&mut sink.buffer, header);
    let rows = |sink: &mut Sink<'_>, encoder: &mut Encoder, matrix: Rows<'_>| {
        let codec = codec(matrix.field());
        sink.each_segment(matrix, &codec, |sink, bytes| encoder.put(&mut sink.buffer, bytes))
    };
    match part {
        Part::Matrix(matrix) => rows(sink, &mut encoder, matrix)?,
        Part::Permutation(images) => images.iter().try_for_each(|&image| {
            encoder.put(&mut sink.buffer, &(image as u64).to_le_bytes());
            sink.drain()
        })?,
        Part::Polynomial(factors) => factors.iter().try_for_each(|factor| {
            encoder.put(&mut sink.buffer, &(factor.deg() as u64).to_le_bytes());
            rows(sink, &mut encoder, Rows::Here(&coefficient_row(factor)?))
        })?,
    }
    encoder.finish(&mut sink.buffer);
    Ok(())
}
