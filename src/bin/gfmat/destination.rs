//! Where matrices go.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use gfmat::io::Format;

use crate::failure::{Failure, Result, require};
use crate::session::Session;

#[derive(Clone, PartialEq)]
pub enum Destination {
    Stdout(Format),
    /// Into the JSON object.
    Json,
    File(PathBuf, Format),
    /// A folder, which need not exist yet.
    Folder(PathBuf, Format),
}

impl Destination {
    pub fn format(&self) -> Option<Format> {
        match self {
            Self::Stdout(format) | Self::File(_, format) | Self::Folder(_, format) => Some(*format),
            Self::Json => None,
        }
    }

    fn is_same_place(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::File(a, _), Self::File(b, _)) => a == b && a != "/dev/null",
            _ => matches!((self, other), (Self::Stdout(_), Self::Stdout(_))),
        }
    }
}

impl Session {
    /// For matrices that are the answer: `-o`, or else standard output.
    pub fn result(&mut self) -> Result<Destination> {
        match self.output()? {
            Some(destination) => Ok(destination),
            None if self.common.json => Ok(Destination::Json),
            None => self.claim(Path::new("-")),
        }
    }

    /// For matrices that are made only if `-o` asks for them.
    pub fn output(&mut self) -> Result<Option<Destination>> {
        self.output_has_matrices = true;
        self.destination(self.common.output.clone())
    }

    /// For matrices that are made only if an option of their own asks for them.
    pub fn destination(&mut self, path: Option<PathBuf>) -> Result<Option<Destination>> {
        path.map(|path| self.claim(&path)).transpose()
    }

    /// For a command whose `-o` names a folder.
    pub fn output_folder(&mut self) -> Result<Option<Destination>> {
        self.output_has_matrices = true;
        let Some(folder) = self.common.output.clone() else { return Ok(None) };
        require!(folder != Path::new("-"), "this command's -o takes a folder, not standard output");
        let nearest = folder.ancestors().find(|path| path.exists()).unwrap_or(Path::new("."));
        tempfile::tempfile_in(nearest).map_err(|cause| cannot_write(&folder, cause.kind()))?;
        let destination = Destination::Folder(folder, self.common.format.unwrap_or_default());
        self.destinations.push(destination.clone());
        Ok(Some(destination))
    }

    /// Checks the file of `-o`, if the command has no matrix for it.
    pub fn check_answer_file(&self) -> Result<()> {
        let Some(path) = self.answer_file() else { return Ok(()) };
        self.check_free(&Destination::File(path.into(), Format::default()), path)?;
        check_writable(path)
    }

    fn check_free(&self, destination: &Destination, path: &Path) -> Result<()> {
        let is_taken = self.destinations.iter().any(|other| other.is_same_place(destination));
        require!(!is_taken, "two results would go to {}", path.display());
        Ok(())
    }

    fn claim(&mut self, path: &Path) -> Result<Destination> {
        let format = self.common.format.or_else(|| Format::from_path(path)).unwrap_or_default();
        let destination = if path == "-" {
            require!(!self.common.json, "with --json, matrices cannot go to standard output (-)");
            require!(
                !(format.is_binary() && io::stdout().is_terminal()),
                "the format {format} is binary; name a file with -o, or redirect the output"
            );
            Destination::Stdout(format)
        } else {
            check_writable(path)?;
            Destination::File(path.into(), format)
        };
        self.check_free(&destination, path)?;
        self.destinations.push(destination.clone());
        Ok(destination)
    }
}

/// Finds the usual reasons why a file cannot be written, and leaves no trace.
fn check_writable(path: &Path) -> Result<()> {
    let check = || {
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        if path.is_file() {
            std::fs::OpenOptions::new().append(true).open(path)?;
        }
        if is_replaced(path) {
            tempfile::tempfile_in(folder_of(path))?;
        }
        io::Result::Ok(())
    };
    check().map_err(|cause| cannot_write(path, cause.kind()))
}

/// Whether the path is that of a plain file, new or old, as opposed to a link, a pipe or a device.
pub fn is_replaced(path: &Path) -> bool {
    path.symlink_metadata().map_or(true, |found| found.is_file())
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn cannot_write(path: &Path, cause: io::ErrorKind) -> Failure {
    let cause = match cause {
        io::ErrorKind::NotFound => "its folder does not exist".into(),
        other => other.to_string(),
    };
    Failure::Other(format!("{}: cannot write: {cause}", path.display()))
}
