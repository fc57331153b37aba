//! Where matrices go. A command names all its destinations before it reads its input, so that a bad
//! one is refused before any work is done.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use gfmat::io::{Format, Outputs};

use crate::failure::{Failure, Result, require};
use crate::session::Session;

#[derive(Clone, PartialEq)]
pub enum Destination {
    Stdout(Format),
    /// Into the JSON object.
    Json,
    File(PathBuf, Format),
    /// A file that holds no matrices.
    Text(PathBuf),
    /// A folder, which need not exist yet.
    Folder(PathBuf, Format),
}

impl Destination {
    pub fn format(&self) -> Option<Format> {
        match self {
            Self::Stdout(format) | Self::File(_, format) | Self::Folder(_, format) => Some(*format),
            Self::Json | Self::Text(_) => None,
        }
    }

    fn is_same_place(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::File(a, _) | Self::Text(a), Self::File(b, _) | Self::Text(b)) => {
                a == b && a != Path::new("/dev/null")
            }
            _ => matches!((self, other), (Self::Stdout(_), Self::Stdout(_))),
        }
    }
}

impl Session {
    /// The destination of matrices that are the answer: `-o`, or else the JSON object or standard
    /// output.
    pub fn result(&mut self) -> Result<Destination> {
        match self.output()? {
            Some(destination) => Ok(destination),
            None if self.common.json => Ok(Destination::Json),
            None => self.claim(Path::new("-")),
        }
    }

    /// The destination of matrices that are made only if `-o` asks for them.
    pub fn output(&mut self) -> Result<Option<Destination>> {
        self.output_has_matrices = true;
        self.destination(self.common.output.clone())
    }

    /// The destination of matrices that are made only if an option such as `--transform` gives a
    /// path.
    pub fn destination(&mut self, path: Option<PathBuf>) -> Result<Option<Destination>> {
        path.map(|path| self.claim(&path)).transpose()
    }

    /// The destination of a command whose `-o` names a folder.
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

    /// Checks that a file of text can be written and is not taken, and reserves it.
    pub fn claim_text(&mut self, path: &Path) -> Result<()> {
        Outputs::check(path)?;
        let destination = Destination::Text(path.into());
        self.check_free(&destination, path)?;
        self.destinations.push(destination);
        Ok(())
    }

    /// Checks the file of `-o`, if the command has no matrix for it.
    pub fn check_answer_file(&self) -> Result<()> {
        let Some(path) = self.answer_file() else { return Ok(()) };
        self.check_free(&Destination::Text(path.into()), path)?;
        Ok(Outputs::check(path)?)
    }

    /// Fails if a result would replace the checkpoint.
    pub fn check_not_an_output(&self, checkpoint: &Path) -> Result<()> {
        let place = Destination::Text(checkpoint.into());
        let is_taken = self.common.output.as_deref() == Some(checkpoint)
            || self.destinations.iter().any(|other| other.is_same_place(&place));
        require!(
            !is_taken,
            "{} is named both as the checkpoint and for a result",
            checkpoint.display()
        );
        Ok(())
    }

    fn check_free(&self, destination: &Destination, path: &Path) -> Result<()> {
        let is_taken = self.destinations.iter().any(|other| other.is_same_place(destination));
        require!(!is_taken, "two results would go to {}", path.display());
        Ok(())
    }

    /// Checks that a path can be written and is not taken, and reserves it.
    fn claim(&mut self, path: &Path) -> Result<Destination> {
        let format = self.common.format.or_else(|| Format::from_path(path)).unwrap_or_default();
        let destination = if path == Path::new("-") {
            require!(!self.common.json, "with --json, matrices cannot go to standard output (-)");
            require!(
                !(format.is_binary() && io::stdout().is_terminal()),
                "the format {format} is binary; name a file with -o, or redirect the output"
            );
            Destination::Stdout(format)
        } else {
            Outputs::check(path)?;
            Destination::File(path.into(), format)
        };
        self.check_free(&destination, path)?;
        self.destinations.push(destination.clone());
        Ok(destination)
    }
}

pub fn cannot_write(path: &Path, cause: io::ErrorKind) -> Failure {
    let cause = match cause {
        io::ErrorKind::NotFound => "its folder does not exist".into(),
        other => other.to_string(),
    };
    Failure::Other(format!("{}: cannot write: {cause}", path.display()))
}
