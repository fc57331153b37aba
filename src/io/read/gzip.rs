//! Gzip members one after another, with the zero padding that tapes and block devices add.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use flate2::bufread::GzDecoder;

use crate::Options;

pub const MAGIC: [u8; 2] = [0x1f, 0x8b];

pub struct Gzip<R> {
    /// The member being read. It is absent after the last.
    member: Option<GzDecoder<BufReader<R>>>,
    options: Options,
}

impl<R: Read> Gzip<R> {
    pub fn new(reader: R, options: &Options) -> Self {
        let member = GzDecoder::new(BufReader::with_capacity(32 << 10, reader));
        Self { member: Some(member), options: options.clone() }
    }
}

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let len = member.read(buffer).map_err(|cause| match cause.kind() {
                kind @ ErrorKind::UnexpectedEof => {
                    io::Error::new(kind, "the gzip stream ends too soon")
                }
                _ => cause,
            })?;
            if len > 0 || buffer.is_empty() {
                return Ok(len);
            }
            let more = pass_padding(member.get_mut(), &self.options)?;
            let ended = self.member.take().filter(|_| more);
            self.member = ended.map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

/// Passes zero bytes, and tells whether another member follows. Padding yields no data and may be
/// endless, so cancellation is checked here.
fn pass_padding(reader: &mut impl BufRead, options: &Options) -> io::Result<bool> {
    loop {
        options.check().map_err(io::Error::other)?;
        let zeros = match reader.fill_buf()? {
            [] => return Ok(false),
            [first, ..] if *first == MAGIC[0] => return Ok(true),
            bytes => bytes.iter().take_while(|&&byte| byte == 0).count(),
        };
        if zeros == 0 {
            let fault = "the gzip stream is followed by bytes that are neither gzip nor zero";
            return Err(io::Error::new(ErrorKind::InvalidData, fault));
        }
        reader.consume(zeros);
    }
}
