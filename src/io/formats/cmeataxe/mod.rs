//! The binary format of the C MeatAxe, in its ordinary and its large-field packing.

mod write;

pub use write::write;

use crate::error::{ensure, error};
use crate::io::fields::powers;
use crate::io::formats::packed_rows::{polynomial, read_rows};
use crate::io::read::builder::Builder;
use crate::io::read::context::{
    Content, Context, MAX_OBJECTS, Map, check_order, check_promise, push,
};
use crate::io::read::scanner::Scanner;
use crate::io::read::source::{Pass, Source};
use crate::io::{Encoding, Format};
use crate::kernel::labels::{Endian, labels_per_byte};
use crate::matrix::row_bytes::RowCodec;
use crate::{ErrorKind, Field, Result};

const PERMUTATIONS: i32 = -1;
const POLYNOMIAL: i32 = -2;
const INTEGER_MATRIX: i32 = -8;
const LARGEST_FIELD: i32 = 1 << 16;

/// The logarithm that stands for zero.
const ZERO: u16 = u16::MAX;

#[derive(Clone, Copy)]
enum Header {
    Rows { q: u64, rows: usize, cols: usize, polynomial: bool },
    Permutations { degree: usize, count: usize },
    Integers { rows: usize, cols: usize },
}

/// Whether the first word could start such a file.
pub fn recognises(start: &[u8]) -> bool {
    let kind = start.first_chunk().map(|&word| i32::from_le_bytes(word));
    matches!(kind, Some(-4..=-1 | INTEGER_MATRIX | 2..=LARGEST_FIELD))
}

impl Header {
    fn read(scanner: &mut Scanner<'_>) -> Result<Self> {
        let bytes = scanner.take(12).ok_or_else(|| {
            error!(Parse, "truncated or surplus data: the file ends within a 12-byte header")
        })?;
        let [kind, a, b] = [0, 1, 2].map(|i| i32::from_le_bytes(bytes.as_chunks().0[i]));
        let size =
            |n: i32| usize::try_from(n).map_err(|_| error!(Parse, "a size is negative: {n}"));
        let order = |q: i32| {
            ensure!(q <= LARGEST_FIELD, Parse, "the field size {q} is too large for this format");
            check_order(size(q)? as u64).map(|_| q as u64)
        };
        Ok(match kind {
            2..=LARGEST_FIELD => {
                Self::Rows { q: order(kind)?, rows: size(a)?, cols: size(b)?, polynomial: false }
            }
            POLYNOMIAL => {
                let cols = size(b.saturating_add(1))?;
                Self::Rows { q: order(a)?, rows: 1, cols, polynomial: true }
            }
            PERMUTATIONS => Self::Permutations { degree: size(a)?, count: size(b)? },
            INTEGER_MATRIX => Self::Integers { rows: size(a)?, cols: size(b)? },
            -4 | -3 => return Err(error!(Unsupported, "this is a bit string, not a matrix")),
            _ => return Err(error!(Parse, "surplus data: no object has the type {kind}")),
        })
    }

    fn body_bytes(self, large: bool) -> u64 {
        let (rows, row_bytes) = match self {
            Self::Rows { q, rows, cols, .. } if large || q > 256 => (rows, 2 * cols as u64),
            Self::Rows { q, rows, cols, .. } => (rows, cols.div_ceil(labels_per_byte(q)) as u64),
            Self::Permutations { degree: cols, count: rows } | Self::Integers { rows, cols } => {
                (rows, 4 * cols as u64)
            }
        };
        rows as u64 * row_bytes
    }
}

/// Nothing but the sizes tells the packings apart, so the headers are walked first.
pub fn read(
    source: &mut Source<'_>,
    context: &mut Context,
    given: Option<Format>,
) -> Result<Format> {
    let mut walk = |large| source.scan(Pass::Trial, |scanner| walk(scanner, context, large));
    let (large, ordinary) = match given {
        Some(format) => (format == Format::CMeatAxeLarge, format == Format::CMeatAxe),
        None => match walk(false) {
            Ok(objects) => (objects > 1 && walk(true).is_ok_and(|fewer| fewer < objects), true),
            Err(fault) => walk(true).map(|_| (true, false)).map_err(|_| fault)?,
        },
    };
    // Where the sizes allow both, valid logarithms throughout are no accident.
    if large && ordinary {
        match source.scan(Pass::Trial, |scanner| objects(scanner, context, true)) {
            Err(fault) if fault.kind() == ErrorKind::Parse => context.found.clear(),
            outcome => return outcome,
        }
    }
    source.scan(Pass::Last, |scanner| objects(scanner, context, !ordinary))
}

/// Counts the objects, if in this packing they end where the file does.
fn walk(scanner: &mut Scanner<'_>, context: &mut Context, large: bool) -> Result<usize> {
    let mut objects = 0;
    while scanner.peek().is_some() && objects <= MAX_OBJECTS {
        let header = Header::read(scanner)?;
        let (size, start) = (header.body_bytes(large), scanner.offset());
        objects += 1;
        if scanner.remaining() == Some(size) {
            break;
        }
        check_promise(scanner, size.into())?;
        // A stream is not followed through what could never be held.
        let bytes = match header {
            Header::Integers { .. } => size / 32,
            _ => header.body_bytes(false),
        };
        context
            .claim(u128::from(bytes) / context.cluster.as_ref().map_or(1, |c| c.ranks() as u128))?;
        let complete = scanner.skip(size);
        let got = scanner.offset() - start;
        ensure!(
            complete,
            Parse,
            "truncated data: the header promises {size} bytes, but {got} follow"
        );
    }
    Ok(objects)
}

fn objects(scanner: &mut Scanner<'_>, context: &mut Context, large: bool) -> Result<Format> {
    let mut format = if large { Format::CMeatAxeLarge } else { Format::CMeatAxe };
    while scanner.peek().is_some() {
        let header = Header::read(scanner)?;
        if let Header::Rows { q: 257.., .. } = header {
            format = Format::CMeatAxeLarge;
        }
        check_promise(scanner, header.body_bytes(large).into())?;
        object(scanner, context, header, large)?;
    }
    Ok(format)
}

fn object(
    scanner: &mut Scanner<'_>,
    context: &mut Context,
    header: Header,
    large: bool,
) -> Result<()> {
    let place = scanner.place();
    match header {
        Header::Rows { q, rows, cols, polynomial: is_polynomial } => {
            let field = context.named_field(q)?;
            let start = if is_polynomial { Builder::new } else { Builder::for_content };
            let full = packed(scanner, start(context, &field, rows, cols)?, large || q > 256)?;
            let content = match is_polynomial {
                true => Content::Polynomial(vec![polynomial(&full.finish()?)]),
                false => full.into_content()?,
            };
            context.push(place, content)
        }
        Header::Permutations { degree, count } => (0..count).try_for_each(|_| {
            context.claim_map(degree, degree)?;
            let mut images = Vec::new();
            (0..degree).try_for_each(|_| push(&mut images, word(scanner)?))?;
            scanner.blame(place);
            context.push(place, Content::Map(permutation(images)?))
        }),
        Header::Integers { rows, cols } => {
            let field = context.given_field("the file holds an integer matrix")?;
            let mut builder = Builder::for_content(context, &field, rows, cols)?;
            while !builder.is_full() {
                builder.push(field.integer((word(scanner)? as i32).into()))?;
            }
            context.push(place, builder.into_content()?)
        }
    }
}

fn word(scanner: &mut Scanner<'_>) -> Result<u32> {
    let word = scanner.take(4).and_then(<[u8]>::first_chunk);
    word.map(|&word| u32::from_le_bytes(word))
        .ok_or_else(|| error!(Parse, "truncated data: the file ends before the last entry"))
}

fn packed(scanner: &mut Scanner<'_>, builder: Builder, large: bool) -> Result<Builder> {
    let field = builder.field.clone();
    let encoding = if large { Encoding::U16 } else { Encoding::Packed };
    let powers = if large { powers(&field) } else { Vec::new() };
    read_rows(builder, &RowCodec::new(&field, encoding, Endian::Big), |bytes| {
        let Some(stored) = scanner.take(bytes.len()) else { return Ok(false) };
        bytes.copy_from_slice(stored);
        for pair in if large { bytes.as_chunks_mut().0 } else { &mut [] } {
            let logarithm = u16::from_le_bytes(*pair);
            let label = powers.get(usize::from(logarithm)).or((logarithm == ZERO).then_some(&0));
            let fault = || error!(Parse, "the logarithm {logarithm} is out of range for {field}");
            *pair = label.ok_or_else(fault)?.to_le_bytes();
        }
        Ok(true)
    })
}

/// Images count from 0 exactly if 0 is among them, and some published files have them big-endian.
fn permutation(mut images: Vec<u32>) -> Result<Map> {
    let degree = images.len() as u32;
    if images.iter().any(|&i| i > degree) && images.iter().all(|i| i.swap_bytes() <= degree) {
        images.iter_mut().for_each(|image| *image = image.swap_bytes());
    }
    let first = u32::from(!images.contains(&0));
    for image in &mut images {
        ensure!(
            *image - first < degree,
            Parse,
            "the image {image} is out of range for degree {degree}"
        );
        *image -= first;
    }
    Map::permutation(images)
}
