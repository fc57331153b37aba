//! The header of a NumPy array: a magic string, a version, a length and a Python dictionary.

use npyz::{DType, NpyHeader, Order, TypeStr};

use super::dtype::unsupported;
use crate::Result;
use crate::error::{ensure, error};
use crate::io::place::Place;
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{natural, quote, words};

pub const MAGIC: &[u8] = b"\x93NUMPY";

/// The header of a matrix has about 120 bytes, but a writer may pad it to a page.
const MAX_LEN: usize = 8192;

pub struct Header {
    pub place: Place,
    pub entries: TypeStr,
    /// The product of those sizes that are not zero fits into 64 bits.
    pub shape: Vec<u64>,
    /// Whether the first index runs fastest, and not the last.
    pub fortran: bool,
}

impl Header {
    pub fn read(scanner: &mut Scanner<'_>) -> Result<Self> {
        let cut = || error!(Parse, "truncated data: the file ends in the header of an array");
        scanner.mark();
        let (place, start) = (scanner.place(), scanner.ahead(12));
        let is_array = start.iter().zip(MAGIC).all(|(found, expected)| found == expected);
        ensure!(is_array, Parse, "expected a NumPy array, found {}", quote(start));
        let (before, len) = match *start.get(MAGIC.len()..12).ok_or_else(cut)? {
            [1, 0, a, b, ..] => (10, u16::from_le_bytes([a, b]).into()),
            [2 | 3, 0, a, b, c, d] => (12, u32::from_le_bytes([a, b, c, d]) as usize),
            _ => return Err(error!(Unsupported, "only versions 1 to 3 of .npy are read")),
        };
        ensure!(len <= MAX_LEN, Parse, "the header has {len} bytes; at most {MAX_LEN} are read");
        let mut bytes = scanner.take(before + len).ok_or_else(cut)?.to_vec();
        tame(&mut bytes[before..])?;
        let header = NpyHeader::from_reader(&bytes[..]).map_err(|_| malformed(&bytes[before..]))?;
        if header.uses_pickled_array() {
            return Err(unsupported("Python objects, which are never unpickled"));
        }
        let DType::Plain(entries) = header.dtype() else { return Err(unsupported("records")) };
        let (shape, fortran) = (header.shape().to_vec(), header.order() == Order::Fortran);
        Ok(Self { place, entries, shape, fortran })
    }

    /// The number of entries.
    pub fn count(&self) -> u64 {
        self.shape.iter().product()
    }

    /// The size of the body.
    pub fn bytes(&self) -> u128 {
        u128::from(self.count()) * self.entries.num_bytes().unwrap_or(0) as u128
    }
}

/// Lets only a flat dictionary with three keys and one tuple of decimal numbers through. The parser
/// of Python literals recurses and backtracks at each bracket, and npyz multiplies the sizes without
/// a check.
fn tame(text: &mut [u8]) -> Result<()> {
    if text.contains(&b'[') {
        return Err(unsupported("records or dates"));
    }
    let count = |byte: u8| text.iter().filter(|&&other| other == byte).count();
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"{}():,'\"_<>| \n".contains(byte);
    let flat = b"{(:".map(count) == [1, 1, 3] && text.iter().all(is_plain);
    let [open, close] = b"()".map(|bracket| text.iter().position(|&byte| byte == bracket));
    let tuple = open.zip(close).filter(|(open, close)| flat && open < close);
    let (open, close) = tuple.ok_or_else(|| malformed(text))?;
    let sizes = &mut text[open + 1..close];
    // Python 2 wrote an L after a long integer.
    sizes.iter_mut().filter(|byte| **byte == b'L').for_each(|byte| *byte = b' ');
    let mut product = 1u64;
    for size in sizes.split(|&byte| byte == b',').flat_map(words) {
        product = (product.checked_mul(natural(size, "a size of the array")?.max(1)))
            .ok_or_else(|| error!(Parse, "the shape of the array is too large"))?;
    }
    Ok(())
}

fn malformed(text: &[u8]) -> crate::Error {
    error!(Parse, "the header {} is damaged: it is not one that numpy.save writes", quote(text))
}
