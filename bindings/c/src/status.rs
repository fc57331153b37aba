//! Status codes and their messages.

use std::cell::RefCell;
use std::ffi::{c_char, CString};

use gfmat::ErrorKind;

/// The outcome of a call. Later releases may add codes.
#[repr(C)]
#[derive(Clone, Copy)]
#[allow(clippy::enum_variant_names, reason = "C has one name space")]
pub enum Status {
    /// Success.
    GfmatOk = 0,
    /// A pointer was null that must not be.
    GfmatNullPointer = 1,
    /// The order or the modulus defines no field.
    GfmatInvalidField = 2,
    /// A value is not an element of its field.
    GfmatInvalidElement = 3,
    /// The operands lie over different fields.
    GfmatFieldMismatch = 4,
    /// Sizes do not fit, or an index is out of range.
    GfmatShape = 5,
    /// The matrix has no inverse.
    GfmatSingular = 6,
    /// A division by the zero element or the zero polynomial.
    GfmatDivisionByZero = 7,
    /// Any other argument is outside its range.
    GfmatInvalidArgument = 8,
    /// The request makes sense, but is beyond the library or this CPU.
    GfmatUnsupported = 9,
    /// A file is malformed.
    GfmatParse = 10,
    /// The operating system could not read or write a file.
    GfmatIo = 11,
    /// Memory could not be had.
    GfmatOutOfMemory = 12,
    /// The caller cancelled the work.
    GfmatCancelled = 13,
    /// A fault in the library itself. Handles that were passed as `const` are unharmed.
    GfmatInternal = 14,
    /// A checkpoint is damaged, or belongs to another job.
    GfmatCheckpoint = 15,
    /// A search has met more submodules, or more members of an orbit, than its limit allows.
    GfmatLimitExceeded = 16,
}

pub struct Failure(pub Status, pub String);

pub type Result<T = ()> = std::result::Result<T, Failure>;

impl From<gfmat::Error> for Failure {
    fn from(error: gfmat::Error) -> Self {
        let status = match error.kind() {
            ErrorKind::InvalidField => Status::GfmatInvalidField,
            ErrorKind::InvalidElement => Status::GfmatInvalidElement,
            ErrorKind::FieldMismatch => Status::GfmatFieldMismatch,
            ErrorKind::Shape => Status::GfmatShape,
            ErrorKind::Singular => Status::GfmatSingular,
            ErrorKind::DivisionByZero => Status::GfmatDivisionByZero,
            ErrorKind::InvalidArgument => Status::GfmatInvalidArgument,
            ErrorKind::Unsupported => Status::GfmatUnsupported,
            ErrorKind::Parse => Status::GfmatParse,
            ErrorKind::Io => Status::GfmatIo,
            ErrorKind::OutOfMemory => Status::GfmatOutOfMemory,
            ErrorKind::Cancelled => Status::GfmatCancelled,
            ErrorKind::Checkpoint => Status::GfmatCheckpoint,
            ErrorKind::LimitExceeded => Status::GfmatLimitExceeded,
            _ => Status::GfmatInternal,
        };
        Self(status, error.to_string())
    }
}

thread_local! {
    static MESSAGE: RefCell<CString> = RefCell::default();
}

/// Runs the body of an exported function, and turns a failure or a panic into a status.
pub fn guard(body: impl FnOnce() -> Result) -> Status {
    let outcome = gfmat_host::contain_panic(|| {
        gfmat_host::prepare();
        body()
    });
    match outcome {
        Ok(Ok(())) => Status::GfmatOk,
        Ok(Err(failure)) => record(failure),
        Err(cause) => record(Failure(Status::GfmatInternal, format!("a fault in gfmat: {cause}"))),
    }
}

/// Keeps the message for `gfmat_last_error`, and returns the status.
pub fn record(Failure(status, message): Failure) -> Status {
    let message = CString::new(message.replace('\0', "\\0")).unwrap_or_default();
    // In an exit handler the thread's storage is already destroyed, and the message is lost.
    let _ = MESSAGE.try_with(|slot| slot.replace(message));
    status
}

/// The message of this thread's last failure, or "". It lives until the thread's next failure.
#[no_mangle]
pub extern "C" fn gfmat_last_error() -> *const c_char {
    MESSAGE.try_with(|slot| slot.borrow().as_ptr()).unwrap_or(NOTHING.as_ptr())
}

static NOTHING: [c_char; 1] = [0];

/// The release of the library, such as "0.1.0".
#[no_mangle]
pub extern "C" fn gfmat_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
