//! A zip archive whose members are all NumPy arrays.

use std::io::{Read, Seek, SeekFrom};

use zip::ZipArchive;
use zip::result::ZipError;

use super::header::Header;
use crate::error::{ensure, error};
use crate::io::place::Place;
use crate::io::read::context::{Context, push};
use crate::io::read::scanner::Scanner;
use crate::io::read::source::{Seekable, read_fault, run, within};
use crate::io::read::text::quote;
use crate::{Error, Options, Result};

/// The least that the directory takes for a member, and about the most that memory does.
const MEMBER_ON_DISK: u64 = 46;
const MEMBER_IN_MEMORY: u128 = 1024;

pub struct Archive {
    zip: ZipArchive<Box<dyn Seekable>>,
    /// The members in the archive's order, without their extension.
    pub names: Vec<String>,
    pub options: Options,
}

impl Archive {
    pub fn open(
        mut file: Box<dyn Seekable>,
        context: &mut Context,
        options: &Options,
    ) -> Result<Self> {
        context.claim(MEMBER_IN_MEMORY * u128::from(count_members(&mut file)?))?;
        let (mut zip, mut names) = (ZipArchive::new(file).map_err(zip_fault)?, Vec::new());
        for name in zip.file_names_raw() {
            let Some(stem) = name.strip_suffix(b".npy") else {
                return Err(error!(
                    Unsupported,
                    "this is a zip archive or a spreadsheet, and its member {} is no NumPy array; \
                     unpack the archive, or save the sheet as CSV",
                    quote(name)
                ));
            };
            push(&mut names, stem.escape_ascii().to_string())?;
        }
        // No member may be hidden by another of its name, or be missing from the directory.
        zip.validate_header_consistency().map_err(zip_fault)?;
        Ok(Self { zip, names, options: options.clone() })
    }

    /// Where a member starts in the archive.
    pub fn place(&self, index: usize) -> Place {
        Place::Byte(self.zip.by_index_data(index).map_or(0, |member| member.header_start()))
    }

    /// Has `body` read what follows the header of a member. Reaching its end verifies its checksum.
    pub fn member<T>(
        &mut self,
        index: usize,
        body: impl FnOnce(&mut Scanner<'_>, Header) -> Result<T>,
    ) -> Result<T> {
        let name = format!("member {}.npy", self.names[index]);
        let member = self.zip.by_index(index).map_err(|cause| within(&name, zip_fault(cause)))?;
        let len = member.size();
        run(&name, Scanner::new(Box::new(member), true, Some(len), &self.options), |scanner| {
            let header = Header::read(scanner)?;
            let value = body(scanner, header)?;
            scanner.mark();
            ensure!(scanner.peek().is_none(), Parse, "surplus data follows the array");
            Ok(value)
        })
    }
}

/// The number of members, from the record that ends the archive. The zip crate would search for
/// such a record, and so pass over other data around the archive, such as a second one.
fn count_members(file: &mut (impl Read + Seek)) -> Result<u64> {
    let len = file.seek(SeekFrom::End(0)).map_err(|cause| read_fault(&cause))?;
    // The record has 22 bytes and a comment, and 76 bytes about large sizes may precede it.
    let (start, mut tail) = (len.saturating_sub(76 + 22 + 0xffff), Vec::new());
    (file.seek(SeekFrom::Start(start)).and_then(|_| file.read_to_end(&mut tail)))
        .map_err(|cause| read_fault(&cause))?;
    let number = |at: usize, size: usize| {
        tail[at..at + size].iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
    };
    let end = tail.windows(22).rposition(|record| record.starts_with(b"PK\x05\x06"));
    let end = end.ok_or_else(|| error!(Parse, "truncated data: the zip archive has no end"))?;
    let large = end.checked_sub(76).filter(|&at| tail[at..].starts_with(b"PK\x06\x06"));
    let (at, count, size, offset) = match large {
        Some(at) => (at, number(at + 32, 8), number(at + 40, 8), number(at + 48, 8)),
        None => (end, number(end + 10, 2), number(end + 12, 4), number(end + 16, 4)),
    };
    let place = start + at as u64;
    ensure!(
        end + 22 + number(end + 20, 2) as usize == tail.len()
            && offset.checked_add(size) == Some(place)
            && count <= size / MEMBER_ON_DISK,
        Parse,
        "byte {place}: the zip archive is damaged, or joined to other data; give each archive as a \
         file of its own"
    );
    Ok(count)
}

fn zip_fault(cause: ZipError) -> Error {
    match cause {
        ZipError::Io(cause) => read_fault(&cause),
        ZipError::InvalidArchive(cause) => error!(Parse, "the zip archive is damaged: {cause}"),
        _ => error!(Unsupported, "{cause}; unpack the archive, and give its .npy files"),
    }
}
