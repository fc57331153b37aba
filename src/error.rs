//! The one error type.

use std::fmt;

/// The result of anything that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure: a [kind](Error::kind) for programs, and a message for people that names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Box<str>,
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
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into().into_boxed_str();
        Self { kind, message }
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

impl std::error::Error for Error {}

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
