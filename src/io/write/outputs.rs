//! Writing files so that a failure damages nothing.

use std::collections::BTreeSet;
use std::fs::{File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::{NamedTempFile, TempPath};

use crate::error::ensure;
use crate::io::read::source::within;
use crate::io::write::destination::{Destination, append_to, folder_of, permissions_to_keep};
use crate::io::write::sink::write_fault;
use crate::io::{Format, Writable};
use crate::{Error, Options, Result};

/// Several files that appear together: each is written beside its destination under a temporary
/// name, and [`commit`](Self::commit) renames them all. Dropping the value removes them instead.
///
/// A name that ends in `.gz` is compressed. A file that is replaced keeps its permissions, and a
/// symbolic link stays one. A pipe, a device or an open descriptor, such as `/dev/stdout` or
/// `/dev/fd/3`, is written at once, and is never replaced or truncated.
///
/// ```no_run
/// use gfmat::io::{self, Format, Outputs};
///
/// let a = io::read("a.txt")?.remove(0);
/// let mut outputs = Outputs::new(&gfmat::Options::new());
/// outputs.add("transpose.g", &a.transpose()?, Format::Gap)?;
/// outputs.add("inverse.txt.gz", &a.inverse()?, Format::MeatAxe)?;
/// let rank = a.rank()?;
/// outputs.add_text("rank.txt", |text| writeln!(text, "{rank}"))?;
/// outputs.commit()?;
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Debug)]
pub struct Outputs {
    options: Options,
    /// Each temporary file, and the name that it is to get.
    staged: Vec<(TempPath, PathBuf)>,
}

impl Outputs {
    /// No files yet. Progress and cancellation come from `options`.
    pub fn new(options: &Options) -> Self {
        Self { options: options.clone(), staged: Vec::new() }
    }

    /// Fails if it is plain already that `path` cannot be written, and changes nothing. Call it
    /// before long work.
    pub fn check(path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let outcome = Destination::of(path).and_then(|destination| destination.check());
        outcome.map_err(|fault| cannot_write(path, fault))
    }

    /// Writes the contents of one more file.
    pub fn add(
        &mut self,
        path: impl AsRef<Path>,
        contents: &(impl Writable + ?Sized),
        format: Format,
    ) -> Result<()> {
        let (options, mut parts) = (self.options.clone(), Vec::new());
        contents.list(&mut parts);
        self.stage(path.as_ref(), |writer| super::write(writer, &parts, format, &options))
    }

    /// Adds a file that holds whatever `write` writes. The writer is buffered.
    pub fn add_text(
        &mut self,
        path: impl AsRef<Path>,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        self.stage(path.as_ref(), |writer| {
            let mut writer = BufWriter::new(writer);
            write(&mut writer).and_then(|()| writer.flush()).map_err(write_fault)
        })
    }

    /// Lets `write` produce the contents for `path`, through gzip if the name asks for that.
    fn stage(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        let zipped = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
        let outcome = self.fill(path, |file| {
            if !zipped {
                return write(file);
            }
            // The entries of most matrices look random, so a higher level would gain little.
            let mut encoder = GzEncoder::new(file, Compression::new(2));
            write(&mut encoder)?;
            encoder.finish().map(drop).map_err(write_fault)
        });
        outcome.map_err(|fault| within(&path.display().to_string(), fault))
    }

    /// Lets `write` fill a temporary file beside the destination, or the destination itself if that
    /// is no regular file.
    fn fill(&mut self, path: &Path, write: impl FnOnce(&mut File) -> Result<()>) -> Result<()> {
        self.options.check()?;
        let stream = match Destination::of(path).map_err(write_fault)? {
            Destination::Descriptor(file) => Ok(file),
            Destination::Foreign(path) => append_to(&path),
            Destination::Special(path) => OpenOptions::new().write(true).open(path),
            Destination::File(target) => {
                let repeated = self.staged.iter().any(|(_, other)| *other == target);
                ensure!(!repeated, InvalidArgument, "two outputs would go to this one file");
                let (mut file, temporary) = stand_in(&target).map_err(write_fault)?.into_parts();
                write(&mut file)?;
                // Otherwise a crash could leave the new name on a file without its contents.
                sync(&file).map_err(write_fault)?;
                self.staged.push((temporary, target));
                return Ok(());
            }
        };
        write(&mut stream.map_err(write_fault)?)
    }

    /// Gives all files their names, unless the work has been cancelled. When it returns, contents
    /// and names are on the disk, as far as the file system can promise that.
    ///
    /// The files are renamed one after another. If the system refuses a rename, the files before it
    /// have been replaced already.
    pub fn commit(self) -> Result<()> {
        self.options.check()?;
        let mut folders = BTreeSet::new();
        for (temporary, target) in self.staged {
            temporary.persist(&target).map_err(|fault| cannot_write(&target, fault.error))?;
            folders.insert(folder_of(&target).to_path_buf());
        }
        folders.iter().try_for_each(|folder| match File::open(folder) {
            Ok(open) => sync(&open).map_err(|fault| cannot_write(folder, fault)),
            // Windows opens no folder in this way, and elsewhere it may be closed to reading.
            Err(_) => Ok(()),
        })
    }
}

fn cannot_write(path: &Path, fault: io::Error) -> Error {
    within(&path.display().to_string(), write_fault(fault))
}

/// Waits until a file or a folder is on the disk. A file system that cannot do so is no error.
fn sync(file: &File) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    match file.sync_all() {
        Err(fault) if matches!(fault.kind(), InvalidInput | PermissionDenied | Unsupported) => {
            Ok(())
        }
        outcome => outcome,
    }
}

/// A temporary file beside `target`, with the permissions that `target` has or would get.
fn stand_in(target: &Path) -> io::Result<NamedTempFile> {
    let existing = permissions_to_keep(target)?;
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let folder = folder_of(target);
    let file = tempfile::Builder::new().prefix(".gfmat-").suffix(".tmp").make_in(folder, create)?;
    if let Some(permissions) = existing {
        file.as_file().set_permissions(permissions)?;
    }
    Ok(file)
}
