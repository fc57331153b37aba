//! Writing files so that a failure damages nothing.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::{NamedTempFile, TempPath};

use crate::error::ensure;
use crate::io::object::Part;
use crate::io::read::source::within;
use crate::io::write::sink::write_fault;
use crate::io::{Format, Writable};
use crate::{Options, Result};

/// Several files that appear together: each is written beside its destination under a temporary
/// name, and [`commit`](Self::commit) renames them all. Dropping the value removes them instead.
///
/// A name that ends in `.gz` is compressed. A file that is replaced keeps its permissions, and a
/// symbolic link stays one. A pipe or a device, such as `/dev/stdout`, is written at once.
///
/// ```no_run
/// use gfmat::io::{self, Format, Outputs};
///
/// let a = io::read("a.txt")?.remove(0);
/// let mut outputs = Outputs::new(&gfmat::Options::new());
/// outputs.add("transpose.g", &a.transpose()?, Format::Gap)?;
/// outputs.add("inverse.txt.gz", &a.inverse()?, Format::MeatAxe)?;
/// outputs.commit()?;
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Debug)]
pub struct Outputs {
    options: Options,
    staged: Vec<(TempPath, PathBuf)>,
}

impl Outputs {
    /// No files yet. Progress and cancellation come from `options`.
    pub fn new(options: &Options) -> Self {
        Self { options: options.clone(), staged: Vec::new() }
    }

    /// Writes the contents of one more file.
    pub fn add(
        &mut self,
        path: impl AsRef<Path>,
        contents: &(impl Writable + ?Sized),
        format: Format,
    ) -> Result<()> {
        let (path, mut parts) = (path.as_ref(), Vec::new());
        contents.list(&mut parts);
        self.stage(path, &parts, format).map_err(|fault| within(&path.display().to_string(), fault))
    }

    fn stage(&mut self, path: &Path, parts: &[Part<'_>], format: Format) -> Result<()> {
        let zipped = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
        let write = |writer: &mut dyn Write| {
            if !zipped {
                return super::write(writer, parts, format, &self.options);
            }
            // Matrices are mostly noise, on which longer searches gain little.
            let mut encoder = GzEncoder::new(writer, Compression::new(2));
            super::write(&mut encoder, parts, format, &self.options)?;
            encoder.finish().and_then(Write::flush).map_err(write_fault)
        };
        match destination(path).map_err(write_fault)? {
            Destination::Stream(mut stream) => write(&mut stream),
            Destination::File(target) => {
                let repeated = self.staged.iter().any(|(_, other)| *other == target);
                ensure!(!repeated, InvalidArgument, "two outputs would go to this one file");
                let (mut file, temporary) = stand_in(&target).map_err(write_fault)?.into_parts();
                write(&mut file)?;
                self.staged.push((temporary, target));
                Ok(())
            }
        }
    }

    /// Gives all files their names, unless the work has been cancelled.
    pub fn commit(self) -> Result<()> {
        self.options.check()?;
        self.staged.into_iter().try_for_each(|(temporary, target)| {
            (temporary.persist(&target))
                .map_err(|fault| within(&target.display().to_string(), write_fault(fault.error)))
        })
    }
}

enum Destination {
    /// The true name of a regular file, which need not exist yet.
    File(PathBuf),
    Stream(Box<dyn Write>),
}

fn destination(path: &Path) -> io::Result<Destination> {
    const MAX_LINKS: usize = 40;
    let stream = |file: File| Destination::Stream(Box::new(file));
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        let name = path.file_name().filter(|_| !names_folder);
        let name = name.ok_or(io::ErrorKind::IsADirectory)?;
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let folder = folder.unwrap_or(Path::new(".")).canonicalize()?;
        // An open descriptor may lead to a regular file, which its owner expects to grow in place.
        let own = PathBuf::from(format!("/proc/{}/fd", std::process::id()));
        if folder == own || folder == Path::new("/dev/fd") {
            return Ok(match name.to_str() {
                Some("1") => Destination::Stream(Box::new(io::stdout())),
                Some("2") => Destination::Stream(Box::new(io::stderr())),
                _ => stream(OpenOptions::new().append(true).open(&path)?),
            });
        }
        path = folder.join(name);
        match fs::symlink_metadata(&path) {
            Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
            Ok(found) if !found.is_file() => {
                return OpenOptions::new().write(true).open(&path).map(stream);
            }
            Err(fault) if fault.kind() != io::ErrorKind::NotFound => return Err(fault),
            _ => return Ok(Destination::File(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// A temporary file beside `target`, with the permissions that `target` has or would get.
fn stand_in(target: &Path) -> io::Result<NamedTempFile> {
    // A rename would also replace a file that the user has protected.
    let existing = match OpenOptions::new().write(true).open(target) {
        Ok(file) => Some(file.metadata()?.permissions()),
        Err(fault) if fault.kind() == io::ErrorKind::NotFound => None,
        Err(fault) => return Err(fault),
    };
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let folder = target.parent().unwrap_or(target);
    let file = tempfile::Builder::new().prefix(".gfmat-").suffix(".tmp").make_in(folder, create)?;
    if let Some(permissions) = existing {
        file.as_file().set_permissions(permissions)?;
    }
    Ok(file)
}
