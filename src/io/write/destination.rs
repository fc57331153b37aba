//! What a path that is to be written leads to: a file to replace, or something to write in place.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

/// The end of a path, after all its symbolic links.
pub enum Destination {
    /// The true name of a regular file, which need not exist yet.
    File(PathBuf),
    /// A duplicate of one of this process's descriptors. The two share their offset, so whatever
    /// the owner writes next comes after our output.
    #[cfg_attr(not(unix), expect(dead_code))]
    Descriptor(File),
    /// A descriptor of another process, which can only be opened afresh.
    Foreign(PathBuf),
    /// A named pipe or a device.
    Special(PathBuf),
}

impl Destination {
    /// Follows the links one at a time, since the link of a descriptor must not be followed: it may
    /// lead to a regular file, which its owner expects to grow in place.
    pub fn of(path: &Path) -> io::Result<Self> {
        const MAX_LINKS: usize = 40;
        if path.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let mut path = path.to_path_buf();
        for _ in 0..MAX_LINKS {
            let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
            let name = path.file_name().filter(|_| !names_folder);
            let name = name.ok_or(io::ErrorKind::IsADirectory)?;
            let folder = true_folder(&path)?;
            let owner = process_of_descriptors(&folder);
            #[cfg(unix)]
            if folder == Path::new("/dev/fd") || owner.is_some_and(is_this_process) {
                return duplicate(name).map(Self::Descriptor);
            }
            path = folder.join(name);
            if owner.is_some() {
                return Ok(Self::Foreign(path));
            }
            match fs::symlink_metadata(&path) {
                Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
                Ok(found) if !found.is_file() => return Ok(Self::Special(path)),
                Err(fault) if fault.kind() != io::ErrorKind::NotFound => return Err(fault),
                _ => return Ok(Self::File(path)),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }

    /// Finds the usual reasons why writing would fail, and leaves no trace. No pipe is opened: that
    /// would wait for a reader, and closing it would end the reader's input.
    pub fn check(&self) -> io::Result<()> {
        match self {
            Self::File(path) => {
                permissions_to_keep(path)?;
                tempfile::tempfile_in(folder_of(path)).map(drop)
            }
            Self::Foreign(path) if fs::metadata(path)?.is_file() => append_to(path).map(drop),
            // Duplicating a descriptor has checked it already.
            _ => Ok(()),
        }
    }
}

/// Opens something that exists, so that nothing in it is overwritten.
pub fn append_to(path: &Path) -> io::Result<File> {
    OpenOptions::new().append(true).open(path)
}

/// The permissions of a file that is to be replaced, if it exists. Fails if the file may not be
/// written, since a rename would replace it regardless.
pub fn permissions_to_keep(path: &Path) -> io::Result<Option<fs::Permissions>> {
    match OpenOptions::new().write(true).open(path) {
        Ok(file) => Ok(Some(file.metadata()?.permissions())),
        Err(fault) if fault.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(fault) => Err(fault),
    }
}

/// The folder that holds a file.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn true_folder(path: &Path) -> io::Result<PathBuf> {
    folder_of(path).canonicalize().map_err(|fault| match fault.kind() {
        io::ErrorKind::NotFound => io::Error::new(fault.kind(), "its folder does not exist"),
        _ => fault,
    })
}

/// `/proc/PID`, if the folder is `/proc/PID/fd` or `/proc/PID/task/TID/fd`.
fn process_of_descriptors(folder: &Path) -> Option<&Path> {
    let parts = folder.strip_prefix("/proc").ok()?.iter().map(|part| part.to_str());
    match parts.collect::<Option<Vec<_>>>()?[..] {
        [_, "fd"] => folder.parent(),
        [_, "task", _, "fd"] => folder.ancestors().nth(3),
        _ => None,
    }
}

/// Inside a container, the number in `/proc` need not be the one that the process knows itself by.
#[cfg(unix)]
fn is_this_process(process: &Path) -> bool {
    Path::new("/proc/self").canonicalize().is_ok_and(|own| own == process)
}

/// A duplicate of the descriptor with this number, which must be open for writing.
#[cfg(unix)]
fn duplicate(number: &std::ffi::OsStr) -> io::Result<File> {
    use std::io::Write;
    use std::os::fd::{AsFd, RawFd};
    use std::os::unix::fs::FileTypeExt;

    let closed = || io::Error::other("no such descriptor is open");
    let number: RawFd = number.to_str().and_then(|text| text.parse().ok()).ok_or_else(closed)?;
    if number == 1 {
        // What the program has printed so far must come first.
        io::stdout().flush()?;
    }
    let duplicate = filedescriptor::FileDescriptor::dup(&number).map_err(|_| closed())?;
    let mut file = File::from(duplicate.as_fd().try_clone_to_owned()?);
    // Writing no bytes fails if the descriptor is open only for reading. A socket is always open
    // for writing, and is not tried because it might send an empty message.
    if !file.metadata()?.file_type().is_socket() {
        file.write(&[]).map(drop)?;
    }
    Ok(file)
}
