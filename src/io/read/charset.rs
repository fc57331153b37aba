//! Text as editors and operating systems save it, reduced to ASCII with `\n`.

use std::io::{self, Read};

/// UTF-16 or UTF-32.
#[derive(Clone, Copy)]
pub struct Wide {
    size: usize,
    big_endian: bool,
}

impl Wide {
    /// Recognises a byte-order mark, or ASCII characters that alternate with zero bytes.
    /// No header of a binary format looks like either.
    pub fn detect(start: &[u8]) -> Option<Self> {
        let (size, big_endian) = match start {
            [0xff, 0xfe, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] => (4, true),
            [0xfe, 0xff, 0xff, 0xff, ..] => return None,
            [0xff, 0xfe, ..] | [9..127, 0, 9..127, 0, ..] => (2, false),
            [0xfe, 0xff, ..] | [0, 9..127, 0, 9..127, ..] => (2, true),
            _ => return None,
        };
        Some(Self { size, big_endian })
    }

    /// The same text as ASCII. It needs buffers of at least one unit.
    pub fn narrow(self, mut inner: impl Read) -> impl Read {
        ReadFn(move |buffer: &mut [u8]| {
            let whole = buffer.len() / self.size * self.size;
            let len = read_fully(&mut inner, &mut buffer[..whole])?;
            if len % self.size != 0 {
                return Err(io::Error::new(io::ErrorKind::InvalidData, "half a character"));
            }
            for i in 0..len / self.size {
                let unit = &mut buffer[i * self.size..][..self.size];
                if !self.big_endian {
                    unit.reverse();
                }
                let code = unit.iter().fold(0, |code, &byte| code << 8 | u32::from(byte));
                buffer[i] = if code < 128 { code as u8 } else { ascii_for(code) };
            }
            Ok(len / self.size)
        })
    }
}

/// Stands for a character that [`Cleaner`] drops. It is also the end-of-file mark of DOS.
const NOTHING: u8 = 0x1a;

/// Typographic blanks, dashes and quotes, full-width forms and the Greek letters that name a field's
/// generator become their plain kin. All else becomes a `?`.
fn ascii_for(code: u32) -> u8 {
    match code {
        0xa0 | 0x2000..=0x200a | 0x202f | 0x3000 => b' ',
        0x2010..=0x2013 | 0x2212 => b'-',
        0x201c | 0x201d => b'"',
        0xff01..=0xff5e => (code - 0xfee0) as u8,
        0x3b1 => b'a',
        0x3b6 => b'z',
        0x3c9 => b'w',
        0x85 | 0x2028 | 0x2029 => b'\n',
        0xfeff | 0x200b..=0x200f | 0x2060 => NOTHING,
        _ => b'?',
    }
}

struct ReadFn<F>(F);

impl<F: FnMut(&mut [u8]) -> io::Result<usize>> Read for ReadFn<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0(buffer)
    }
}

/// Reads until the buffer is full or the input ends.
pub fn read_fully(reader: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    let mut len = 0;
    while len < buffer.len() {
        match reader.read(&mut buffer[len..]) {
            Ok(0) => break,
            Ok(more) => len += more,
            Err(fault) if fault.kind() == io::ErrorKind::Interrupted => {}
            Err(fault) => return Err(fault),
        }
    }
    Ok(len)
}

/// Rewrites UTF-8 or a code page as ASCII, and every kind of line end as `\n`, piece by piece.
#[derive(Default)]
pub struct Cleaner {
    after_return: bool,
    /// A character of several bytes: its bits so far, and the number of bytes to come.
    code: u32,
    missing: u32,
}

impl Cleaner {
    /// Cleans the text in place, and returns its new length.
    pub fn clean(&mut self, text: &mut [u8]) -> usize {
        let is_odd = |byte: u8| (byte as i8) < 32 && byte != b'\n' && byte != b'\t';
        let has_odd = |text: &[u8]| text.iter().fold(false, |odd, &byte| odd | is_odd(byte));
        let (mut from, mut to) = (0, 0);
        while from < text.len() {
            if !self.after_return && self.missing == 0 {
                let rest = &text[from..];
                let mut run = 32 * rest.chunks_exact(32).take_while(|c| !has_odd(c)).count();
                run += rest[run..].iter().take_while(|&&byte| !is_odd(byte)).count();
                if from != to {
                    text.copy_within(from..from + run, to);
                }
                (from, to) = (from + run, to + run);
            }
            if let Some(&byte) = text.get(from) {
                text[to] = self.translate(byte);
                (from, to) = (from + 1, to + usize::from(text[to] != NOTHING));
            }
        }
        to
    }

    fn translate(&mut self, byte: u8) -> u8 {
        let after_return = std::mem::replace(&mut self.after_return, byte == b'\r');
        match (byte, std::mem::take(&mut self.missing)) {
            (0x80..0xc0, missing @ 1..) => {
                (self.code, self.missing) = (self.code << 6 | u32::from(byte & 63), missing - 1);
                if missing == 1 { ascii_for(self.code) } else { NOTHING }
            }
            // Only these start a character that `ascii_for` knows.
            (0xc2 | 0xce | 0xcf | 0xe2 | 0xe3 | 0xef, _) => {
                self.missing = byte.leading_ones() - 1;
                self.code = u32::from(byte & 0x0f);
                NOTHING
            }
            // The byte before this one was a letter of a code page, which must not vanish from a number.
            (b'0'..=b'9', 1..) => b'?',
            (b'\n', _) if after_return => NOTHING,
            (b'\r', _) => b'\n',
            (0xa0 | 0x0b | 0x0c, _) => b' ',
            (0x80.., _) => b'?',
            _ => byte,
        }
    }
}
