//! An input that can be read more than once, with gzip and wide characters undone.
//!
//! Formats without a header are read twice, first for their sizes and field, so that each matrix
//! is allocated once. A file is rewound for that; what a stream has delivered is recorded.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, Write};
use std::path::Path;

use tempfile::SpooledTempFile;

use crate::error::error;
use crate::io::read::charset::{Wide, read_fully};
use crate::io::read::gzip::{self, Gzip};
use crate::io::read::scanner::Scanner;
use crate::{Error, ErrorKind, Options, Result};

/// A longer record goes to a temporary file.
const RECORD_IN_MEMORY: usize = 4 << 20;
const MAX_GZIP_LAYERS: usize = 4;

pub struct Source<'a> {
    pub name: String,
    origin: Origin<'a>,
    pub options: Options,
}

enum Origin<'a> {
    File {
        file: File,
        len: u64,
    },
    /// The reader is dropped at its end: a terminal would wait for more if asked again.
    Stream {
        reader: Box<dyn Read + 'a>,
        record: SpooledTempFile,
    },
}

/// Whether another pass may follow.
#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    Trial,
    Last,
}

impl<'a> Source<'a> {
    pub fn open(path: &Path, options: &Options) -> Result<Self> {
        let name = path.display().to_string();
        let fault = |cause: io::Error| error!(Io, "cannot read {name}: {cause}").caused_by(cause);
        let file = File::open(path).map_err(fault)?;
        let metadata = file.metadata().map_err(fault)?;
        if metadata.is_dir() {
            return Err(fault(io::ErrorKind::IsADirectory.into()));
        }
        if !metadata.is_file() || metadata.len() == 0 {
            return Ok(Self::stream(Box::new(file), &name, options));
        }
        let origin = Origin::File { file, len: metadata.len() };
        Ok(Self { name, origin, options: options.clone() })
    }

    pub fn stream(reader: Box<dyn Read + 'a>, name: &str, options: &Options) -> Self {
        let origin = Origin::Stream { reader, record: SpooledTempFile::new(RECORD_IN_MEMORY) };
        Self { name: name.into(), origin, options: options.clone() }
    }

    /// Runs `parse` from the start. Its error gets the file's name and the scanner's place.
    pub fn scan<T>(
        &mut self,
        pass: Pass,
        parse: impl FnOnce(&mut Scanner<'_>) -> Result<T>,
    ) -> Result<T> {
        let name = &self.name;
        let scanner = (self.origin.start(pass, &self.options))
            .map_err(|cause| within(name, read_fault(&cause)))?;
        run(name, scanner, parse)
    }

    /// The binary content, for a last pass that jumps about in it. Unless it is a file as it
    /// stands, it is copied to a temporary one.
    pub fn seekable(&mut self) -> Result<Box<dyn Seekable>> {
        if let Origin::File { file, .. } = &mut self.origin {
            let (mut start, fault) = ([0; 2], |cause| within(&self.name, read_fault(&cause)));
            file.rewind().and_then(|()| read_fully(file, &mut start)).map_err(fault)?;
            if start != gzip::MAGIC {
                return Ok(Box::new(BufReader::new(file.try_clone().map_err(fault)?)));
            }
        }
        self.scan(Pass::Last, |scanner| {
            let mut copy = SpooledTempFile::new(RECORD_IN_MEMORY);
            while let piece @ [_, ..] = scanner.ahead(1) {
                let len = piece.len();
                copy.write_all(piece).map_err(|cause| read_fault(&no_room(cause)))?;
                scanner.advance(len);
            }
            Ok(Box::new(BufReader::new(copy)) as Box<dyn Seekable>)
        })
    }
}

pub trait Seekable: Read + Seek {}

impl<T: Read + Seek> Seekable for T {}

/// Runs `parse`. Its error, or the true cause of an early end, gets the name and the scanner's place.
pub fn run<T>(
    name: &str,
    mut scanner: Scanner<'_>,
    parse: impl FnOnce(&mut Scanner<'_>) -> Result<T>,
) -> Result<T> {
    let result = parse(&mut scanner);
    let (fault, place) = match (scanner.take_fault(), result) {
        (None, Ok(value)) => return Ok(value),
        (Some(fault), _) | (None, Err(fault)) => (fault, scanner.place()),
    };
    Err(within(&format!("{name}: {place}"), fault))
}

fn no_room(cause: io::Error) -> io::Error {
    // The other kinds would pass for damage to the file.
    let is_full = matches!(cause.kind(), io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded);
    let kind = if is_full { cause.kind() } else { io::ErrorKind::Other };
    io::Error::new(kind, format!("no room for a temporary copy of the input: {cause}"))
}

/// Puts the name of a file, or a place in it, before a message.
pub fn within(place: &str, fault: Error) -> Error {
    match fault.kind() {
        ErrorKind::Cancelled => fault,
        _ => fault.at(place),
    }
}

/// Tells damaged data, which the decoders report, from a failure of the system.
pub fn read_fault(cause: &io::Error) -> Error {
    use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
    // A decoder that notices a cancellation passes it on in this way.
    if let Some(fault) = cause.get_ref().and_then(|inner| inner.downcast_ref::<Error>()) {
        return fault.clone();
    }
    match (cause.raw_os_error(), cause.kind()) {
        (None, UnexpectedEof) => error!(Parse, "truncated data: {cause}"),
        (None, InvalidData | InvalidInput) => error!(Parse, "the file is damaged: {cause}"),
        // An `io::Error` cannot be cloned, so the source is a copy of its code, or its kind and text.
        (code, kind) => error!(Io, "cannot read: {cause}").caused_by(match code {
            Some(code) => io::Error::from_raw_os_error(code),
            None => io::Error::new(kind, cause.to_string()),
        }),
    }
}

impl Origin<'_> {
    fn start(&mut self, pass: Pass, options: &Options) -> io::Result<Scanner<'_>> {
        let (mut reader, mut len): (Box<dyn Read + '_>, _) = match self {
            Self::File { file, len } => {
                file.rewind()?;
                (Box::new(file), Some(*len))
            }
            Self::Stream { reader, record } => {
                record.rewind()?;
                (Box::new(Replay { reader, record, pass }), None)
            }
        };
        for _ in 0..=MAX_GZIP_LAYERS {
            let mut start = vec![0; 12];
            let got = read_fully(&mut reader, &mut start)?;
            start.truncate(got);
            let (zipped, wide) = (start.starts_with(&gzip::MAGIC), Wide::detect(&start));
            // Every binary format has a zero this early, NumPy's and zip in their versions.
            let binary = start.contains(&0);
            reader = Box::new(Cursor::new(start).chain(reader));
            match (zipped, wide) {
                (true, _) => (reader, len) = (Box::new(Gzip::new(reader, options)), None),
                (_, None) => return Ok(Scanner::new(reader, binary, len, options)),
                (_, Some(wide)) => {
                    return Ok(Scanner::new(Box::new(wide.narrow(reader)), false, len, options));
                }
            }
        }
        Err(io::Error::new(io::ErrorKind::InvalidData, "too many layers of gzip"))
    }
}

/// The record of a stream, and then the rest of the stream.
struct Replay<'a, 'r> {
    reader: &'a mut Box<dyn Read + 'r>,
    record: &'a mut SpooledTempFile,
    pass: Pass,
}

impl Read for Replay<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let recorded @ 1.. = self.record.read(buffer)? {
            return Ok(recorded);
        }
        let len = self.reader.read(buffer)?;
        if len == 0 && !buffer.is_empty() {
            *self.reader = Box::new(io::empty());
        } else if self.pass == Pass::Trial {
            self.record.write_all(&buffer[..len]).map_err(no_room)?;
        }
        Ok(len)
    }
}
