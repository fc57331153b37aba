//! The file of a checkpoint: its frame, its checksum, and replacing it so that no crash damages it.

use std::ffi::OsString;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufReader, BufWriter, Read, Seek, SeekFrom, Take, Write};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};
use tempfile::NamedTempFile;

use crate::error::{ensure, error};
use crate::{Error, Result};

const MAGIC: &[u8; 16] = b"gfmat checkpoint";
const VERSION: u64 = 1;

/// The bytes of the magic and the version, and of the checksum.
const START: u64 = 24;
const CHECKSUM: u64 = 32;

/// A temporary file for `NAME` is called `.NAME.XXXXXX.saving`.
const RANDOM_LETTERS: usize = 6;
const SUFFIX: &str = ".saving";

/// What lies between the version and the checksum.
pub(super) type Contents = Take<BufReader<File>>;

/// Passes bytes on, and hashes them.
pub(super) struct Hashing<W>(pub W, pub Sha256);

impl<W: Write> Write for Hashing<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).inspect(|&len| self.1.update(&bytes[..len]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// The contents of the file, once all of them have passed the checksum. `None` if there is no file.
pub(super) fn open(path: &Path) -> Result<Option<Contents>> {
    let fault = |cause| failure(path, "cannot read the checkpoint", cause);
    let len = match fs::metadata(path) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(None),
        Ok(found) if !found.is_file() => return Err(refusal(path, "this is not a regular file")),
        found => found.map_err(fault)?.len(),
    };
    let (mut file, mut start) = (BufReader::new(File::open(path).map_err(fault)?), Vec::new());
    (&mut file).take(START).read_to_end(&mut start).map_err(fault)?;
    let (magic, version) = start.split_at(start.len().min(MAGIC.len()));
    if magic.is_empty() || !MAGIC.starts_with(magic) {
        return Err(refusal(path, "this is not a checkpoint, or its start is damaged"));
    }
    if len < START + CHECKSUM {
        return Err(refusal(path, "the checkpoint is damaged: it is truncated"));
    }
    let version = version.first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes));
    if version != VERSION {
        let cause = format!(
            "the checkpoint has format version {version}, but this release knows only version \
             {VERSION}; it is from a later release, or damaged"
        );
        return Err(refusal(path, &cause));
    }
    let (mut hashing, mut stored) = (Hashing(io::sink(), Sha256::new_with_prefix(&start)), [0; 32]);
    io::copy(&mut (&mut file).take(len - START - CHECKSUM), &mut hashing).map_err(fault)?;
    file.read_exact(&mut stored).map_err(fault)?;
    if hashing.1.finalize()[..] != stored {
        return Err(refusal(path, "the checkpoint is damaged or truncated: its checksum is wrong"));
    }
    file.seek(SeekFrom::Start(START)).map_err(fault)?;
    Ok(Some(file.take(len - START - CHECKSUM)))
}

/// Removes what a kill during a save has left behind, and fails if no save could succeed.
pub(super) fn prepare(path: &Path) -> Result<()> {
    let attempt = || {
        let place = Place::of(path)?;
        let prefix = place.prefix.as_encoded_bytes();
        for entry in fs::read_dir(&place.folder).into_iter().flatten().flatten() {
            let name = entry.file_name();
            let rest = name.as_encoded_bytes().strip_prefix(prefix);
            if rest.and_then(|rest| rest.get(RANDOM_LETTERS..)) == Some(SUFFIX.as_bytes()) {
                let _ = fs::remove_file(entry.path());
            }
        }
        place.temporary().map(drop)
    };
    attempt().map_err(|cause| cannot_save(path, cause))
}

/// A new file under a temporary name. Dropping it removes it.
pub(super) struct Draft {
    place: Place,
    pub writer: Hashing<BufWriter<NamedTempFile>>,
}

impl Draft {
    pub(super) fn new(path: &Path, header: &[u8]) -> Result<Self> {
        let attempt = || {
            let place = Place::of(path)?;
            let mut writer = Hashing(BufWriter::new(place.temporary()?), Sha256::new());
            writer.write_all(&start_with(header))?;
            Ok(Self { place, writer })
        };
        attempt().map_err(|cause| cannot_save(path, cause))
    }

    /// Appends the checksum, and puts the file in place when it is on the disk. Another job may
    /// have taken the path meanwhile, so only a file with the same header is replaced.
    pub(super) fn commit(self, path: &Path, header: &[u8]) -> Result<()> {
        let Self { place, writer: Hashing(mut writer, hash) } = self;
        let fault = |cause| cannot_save(path, cause);
        writer.write_all(&hash.finalize()).map_err(fault)?;
        let file = writer.into_inner().map_err(|cause| fault(cause.into_error()))?;
        file.as_file().sync_all().map_err(fault)?;
        let (expected, mut found) = (start_with(header), Vec::new());
        if let Ok(old) = File::open(&place.file) {
            old.take(expected.len() as u64).read_to_end(&mut found).map_err(fault)?;
            let name = path.display();
            ensure!(found == expected, Io, "{name}: cannot save: another file has taken this name");
        }
        file.persist(&place.file).map_err(|cause| fault(cause.error))?;
        // The new name survives a crash once its folder is on the disk. Not every system can do that.
        let _ = File::open(&place.folder).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

/// Removes the file, unless something other than a checkpoint has taken its place.
pub(super) fn remove(path: &Path) -> Result<()> {
    let attempt = || {
        let (place, mut start) = (Place::of(path)?, Vec::new());
        File::open(&place.file)?.take(MAGIC.len() as u64).read_to_end(&mut start)?;
        if start == MAGIC { fs::remove_file(place.file) } else { Ok(()) }
    };
    match attempt() {
        Err(cause) if cause.kind() != io::ErrorKind::NotFound => {
            Err(failure(path, "cannot remove the checkpoint", cause))
        }
        _ => Ok(()),
    }
}

/// Where a path leads, after its symbolic links.
struct Place {
    file: PathBuf,
    folder: PathBuf,
    /// The start of the names of its temporary files.
    prefix: OsString,
}

impl Place {
    fn of(path: &Path) -> io::Result<Self> {
        const MAX_LINKS: usize = 40;
        let target = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
        let links = std::iter::successors(Some(std::path::absolute(path)?), target);
        let file = links.take(MAX_LINKS).last().unwrap_or_default();
        let names_folder = file.to_string_lossy().ends_with(std::path::is_separator);
        let parts = file.parent().zip(file.file_name()).filter(|_| !names_folder);
        let (folder, name) = parts.ok_or(io::ErrorKind::IsADirectory)?;
        let prefix = OsString::from_iter([".".as_ref(), name, ".".as_ref()]);
        Ok(Self { folder: folder.into(), prefix, file })
    }

    fn temporary(&self) -> io::Result<NamedTempFile> {
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let mut names = tempfile::Builder::new();
        names.prefix(&self.prefix).rand_bytes(RANDOM_LETTERS).suffix(SUFFIX);
        names.make_in(&self.folder, create)
    }
}

fn start_with(header: &[u8]) -> Vec<u8> {
    [MAGIC, &VERSION.to_le_bytes()[..], header].concat()
}

/// The error for a file that is not resumed from.
pub(super) fn refusal(path: &Path, cause: &str) -> Error {
    let advice = "It has been left as it is; remove it to start afresh, or name another file";
    error!(Checkpoint, "{}: {cause}. {advice}", path.display())
}

pub(super) fn cannot_save(path: &Path, cause: io::Error) -> Error {
    failure(path, "cannot save the checkpoint", cause)
}

pub(super) fn failure(path: &Path, what: &str, cause: io::Error) -> Error {
    // The system's own text for a temporary file would name that, and not the checkpoint.
    let text = match cause.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".into(),
        io::ErrorKind::StorageFull => "no space is left on the disk".into(),
        _ => cause.to_string(),
    };
    error!(Io, "{}: {what}: {text}", path.display()).caused_by(cause)
}
