//! A NumPy array that is held in memory as the file has it, for access in any order.

use super::dtype::Dtype;
use super::header::Header;
use crate::Result;
use crate::error::ensure;
use crate::io::read::context::reserve;
use crate::io::read::scanner::Scanner;

pub struct Array {
    pub header: Header,
    pub bytes: Vec<u8>,
}

impl Array {
    /// Reads the body. Memory grows with what comes, and not with what the header promises.
    pub fn read(scanner: &mut Scanner<'_>, header: Header) -> Result<Self> {
        let mut bytes = Vec::new();
        while let missing @ 1.. = header.bytes() - bytes.len() as u128 {
            scanner.mark();
            let piece = scanner.ahead(1);
            let len = missing.min(piece.len() as u128) as usize;
            ensure!(len > 0, Parse, "truncated data: the array lacks {missing} bytes");
            reserve(&mut bytes, len)?;
            bytes.extend_from_slice(&piece[..len]);
            scanner.advance(len);
        }
        Ok(Self { header, bytes })
    }

    /// The entry at a position below their number, counted with the last index running fastest.
    pub fn get(&self, dtype: Dtype, position: u64) -> Result<i128> {
        let turn = |(rest, at): (u64, u64), size: &u64| (rest / size, at * size + rest % size);
        let at = match self.header.fortran {
            true => self.header.shape.iter().rev().fold((position, 0), turn).1,
            false => position,
        };
        dtype.value(&self.bytes[at as usize * dtype.size..][..dtype.size])
    }
}
