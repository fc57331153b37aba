//! The one error type.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::{fmt, io};

/// The result of anything that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure: a [kind](Error::kind) for programs, and a message for people that names the cause.
///
/// If the system could not read or write, [`source`](std::error::Error::source) gives its
/// [`io::Error`]. The message is complete without it. Two errors are equal if their kinds and their
/// messages are.
///
/// ```
/// use std::{error::Error, io};
///
/// let error = gfmat::io::read("no such file").unwrap_err();
/// let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
/// assert_eq!(cause.map(io::Error::kind), Some(io::ErrorKind::NotFound));
/// ```
#[derive(Clone)]
pub struct Error {
    kind: ErrorKind,
    message: Box<str>,
    /// This is never changed, so a panic cannot leave it half changed.
    source: Option<Arc<AssertUnwindSafe<io::Error>>>,
}

/// The classes of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The order or the modulus defines no field.
    InvalidField,
    /// A value is not an element of its field.
    InvalidElement,
    /// The operands lie over different fields.
    FieldMismatch,
    /// Sizes do not fit, or an index is out of range.
    Shape,
    /// The matrix has no inverse.
    Singular,
    /// A division by the zero element or the zero polynomial.
    DivisionByZero,
    /// Any other argument is outside its range.
    InvalidArgument,
    /// The request makes sense, but is beyond the library or this CPU.
    Unsupported,
    /// A file or an expression is malformed.
    Parse,
    /// The operating system could not read or write a file.
    Io,
    /// Memory could not be had; the message says how much was needed.
    OutOfMemory,
    /// The caller [cancelled](crate::Cancel) the work.
    Cancelled,
    /// The answer is larger than a limit that the caller can raise.
    LimitExceeded,
    /// The file of a [`Checkpoint`](crate::Checkpoint) is damaged, or belongs to another job.
    Checkpoint,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into().into_boxed_str();
        Self { kind, message, source: None }
    }

    /// The same error, with the system's error as its source.
    pub(crate) fn caused_by(self, cause: io::Error) -> Self {
        Self { source: Some(Arc::new(AssertUnwindSafe(cause))), ..self }
    }

    /// The same error and source, with a place such as a file's name before the message.
    pub(crate) fn at(self, place: &str) -> Self {
        Self { message: format!("{place}: {}", self.message).into(), ..self }
    }

    /// The class of this error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The source is left out, since the message repeats it.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("kind", &self.kind).field("message", &self.message).finish()
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, &self.message) == (other.kind, &other.message)
    }
}

impl Eq for Error {}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.source.as_deref()?.0)
    }
}

/// Builds an [`Error`] from the name of a kind and a format string.
macro_rules! error {
    ($kind:ident, $($message:tt)+) => {
        $crate::Error::new($crate::ErrorKind::$kind, format!($($message)+))
    };
}

/// Returns an [`Error`] unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::error!($($error)+));
        }
    };
}

pub(crate) use {ensure, error};
