//! The ways in which a run ends early, and their exit statuses.

use std::io::{self, Write};
use std::process::ExitCode;

use gfmat::ErrorKind;

pub type Result<T> = std::result::Result<T, Failure>;

/// What a shell reports for a program that Ctrl-C has ended.
pub const INTERRUPTED: u8 = 130;

pub enum Failure {
    /// The command line asks for something that makes no sense.
    Usage(String),
    Library(gfmat::Error),
    /// Any other bad data or failed operation.
    Other(String),
    /// The reader of standard output has gone, as `head` does when it has seen enough.
    ClosedPipe,
}

impl Failure {
    /// Says what went wrong, and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::Library(error) if error.kind() == ErrorKind::Cancelled => {
                return INTERRUPTED.into();
            }
            Self::Library(error) => (1, error.to_string()),
            Self::Other(message) => (1, message),
            Self::Usage(message) => (2, message),
        };
        // If standard error is closed too, the status is all that is left.
        let _ = writeln!(io::stderr(), "error: {message}");
        status.into()
    }
}

impl From<gfmat::Error> for Failure {
    fn from(error: gfmat::Error) -> Self {
        Self::Library(error)
    }
}

/// Returns a [`Failure::Usage`] unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::failure::Failure::Usage(format!($($message)+)));
        }
    };
}

pub(crate) use require;
