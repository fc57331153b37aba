//! Buffered output with progress and cancellation, and the walks over rows that writers share.

use std::io::Write;

use crate::error::error;
use crate::field::FieldExt;
use crate::io::read::builder::SEGMENT;
use crate::io::write::rows::{Fetched, Rows};
use crate::matrix::row_bytes::{PIECE, RowCodec};
use crate::{Error, Options, Poly, Result};

const BUFFER: usize = 128 << 10;

/// Lines end before they pass this column, since some programs have short line buffers.
pub const LINE: usize = 80;

/// The output of a format's writer, which appends to the buffer and calls [`drain`](Self::drain)
/// now and then.
pub struct Sink<'a> {
    writer: &'a mut dyn Write,
    options: &'a Options,
    pub buffer: Vec<u8>,
    /// The characters on this line, as far as [`item`](Self::item) has seen them.
    column: usize,
    /// The row in hand, and the number of rows.
    progress: (usize, usize),
    fetched: Fetched,
}

impl<'a> Sink<'a> {
    pub fn new(writer: &'a mut dyn Write, options: &'a Options) -> Self {
        Self {
            writer,
            options,
            buffer: Vec::new(),
            column: 0,
            progress: (0, 0),
            fetched: Fetched::default(),
        }
    }

    #[inline]
    pub fn text(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
        self.column = if text.ends_with('\n') { 0 } else { self.column + text.len() };
    }

    #[inline]
    pub fn number(&mut self, number: u64) {
        self.buffer.extend_from_slice(decimal(number, &mut [0; 20]));
    }

    /// Writes an entry of a list after its separator, and starts a new line between them if this
    /// one is full. A blank is not written at the end of a line.
    #[inline]
    pub fn item(&mut self, separator: Option<u8>, text: &[u8]) {
        if let Some(separator) = separator {
            self.column += 1;
            let wraps = self.column + text.len() >= LINE;
            if !wraps || separator != b' ' {
                self.buffer.push(separator);
            }
            if wraps {
                self.text("\n");
            }
        }
        self.buffer.extend(text.iter().copied());
        self.column += text.len();
    }

    /// Writes numbers on lines of moderate length.
    pub fn numbers(&mut self, separator: u8, numbers: impl Iterator<Item = u64>) -> Result<()> {
        for (j, number) in numbers.enumerate() {
            self.item((j > 0).then_some(separator), decimal(number, &mut [0; 20]));
            self.drain()?;
        }
        Ok(())
    }

    /// Calls `write` with the column and the label of each entry in a row.
    #[inline]
    pub fn each_label(
        &mut self,
        matrix: Rows<'_>,
        i: usize,
        mut write: impl FnMut(&mut Self, usize, u64),
    ) -> Result<()> {
        let (kernel, mut labels) = (matrix.field().kernel(), [0; PIECE]);
        self.progress = (i, matrix.rows());
        let mut fetched = std::mem::take(&mut self.fetched);
        for (piece, words) in matrix.words(i, &mut fetched)?.chunks(kernel.words(PIECE)).enumerate()
        {
            let labels = &mut labels[..PIECE.min(matrix.cols() - piece * PIECE)];
            kernel.unpack(words, labels);
            for (j, &label) in labels.iter().enumerate() {
                write(self, piece * PIECE + j, label);
            }
            self.drain()?;
        }
        self.fetched = fetched;
        self.drain()
    }

    /// Calls `write` with the bytes of each row, at most [`SEGMENT`] entries at a time.
    pub fn each_segment(
        &mut self,
        matrix: Rows<'_>,
        codec: &RowCodec,
        mut write: impl FnMut(&mut Self, &mut [u8]),
    ) -> Result<()> {
        let (cols, segment) = (matrix.cols(), matrix.field().kernel().words(SEGMENT));
        let (mut bytes, mut fetched) = (vec![0; codec.size(cols.min(SEGMENT))], Fetched::default());
        for i in 0..if cols == 0 { 0 } else { matrix.rows() } {
            self.progress = (i, matrix.rows());
            for (k, words) in matrix.words(i, &mut fetched)?.chunks(segment).enumerate() {
                let bytes = &mut bytes[..codec.size(SEGMENT.min(cols - k * SEGMENT))];
                codec.unpack(words, bytes);
                write(self, bytes);
                self.drain()?;
            }
        }
        Ok(())
    }

    /// Writes the buffer out if it is full, with a report of progress and a chance to cancel.
    #[inline]
    pub fn drain(&mut self) -> Result<()> {
        if self.buffer.len() < BUFFER { Ok(()) } else { self.pass_on() }
    }

    fn pass_on(&mut self) -> Result<()> {
        self.options.step("writing", self.progress.0, self.progress.1)?;
        self.writer.write_all(&self.buffer).map_err(write_fault)?;
        self.buffer.clear();
        Ok(())
    }

    pub fn finish(mut self) -> Result<()> {
        self.pass_on()?;
        self.writer.flush().map_err(write_fault)
    }
}

pub fn write_fault(cause: std::io::Error) -> Error {
    error!(Io, "cannot write: {cause}").caused_by(cause)
}

/// The decimal digits of a number, which are put at the end of `digits`.
#[inline]
pub fn decimal(mut number: u64, digits: &mut [u8; 20]) -> &[u8] {
    let mut start = digits.len();
    loop {
        start -= 1;
        digits[start] = b'0' + (number % 10) as u8;
        number /= 10;
        if number == 0 {
            return &digits[start..];
        }
    }
}

/// The product of the factors, of which there is at least one.
pub fn product(factors: &[Poly]) -> Result<Poly> {
    Poly::product_of(factors[0].field(), factors)
}
