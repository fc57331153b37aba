//! From C's pointers to Rust's values, and back.

use std::ffi::{c_char, CStr};
use std::path::Path;
use std::slice;
use std::str::FromStr;

use crate::status::{Failure, Result, Status};

/// The body of an exported function, in which the named pointers are known not to be null.
macro_rules! checked {
    ([$($pointer:ident),*], $body:expr) => {
        $crate::status::guard(|| {
            $(let Some($pointer) = $pointer else {
                return Err($crate::arguments::null(stringify!($pointer)));
            };)*
            $body;
            Ok(())
        })
    };
}

pub(crate) use checked;

pub fn null(name: &str) -> Failure {
    Failure(Status::GfmatNullPointer, format!("the argument '{name}' is a null pointer"))
}

pub fn shape(message: String) -> Failure {
    Failure(Status::GfmatShape, message)
}

pub fn invalid(message: String) -> Failure {
    Failure(Status::GfmatInvalidArgument, message)
}

/// Hands a value to the caller.
pub fn give<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

/// Hands a value to the caller, or null if the question has no solution.
pub fn give_any<T>(value: Option<T>) -> *mut T {
    value.map_or(std::ptr::null_mut(), give)
}

pub fn item<T>(list: &[T], index: usize) -> Result<&T> {
    list.get(index).ok_or_else(|| shape(format!("a list of {} has no index {index}", list.len())))
}

fn check_array<T>(start: *const T, len: usize, name: &str) -> Result {
    if start.is_null() {
        Err(null(name))
    } else if len > isize::MAX as usize / size_of::<T>() {
        Err(shape(format!("the array '{name}' cannot have the length {len}")))
    } else if !start.is_aligned() {
        Err(invalid(format!("the array '{name}' is not aligned")))
    } else {
        Ok(())
    }
}

/// # Safety
/// Unless it is null, `start` leads to `len` values that outlive the call.
pub unsafe fn array<'a, T>(start: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_array(start, len, name)?;
    // SAFETY: the pointer is aligned and not null, and the caller vouches for the memory.
    Ok(unsafe { slice::from_raw_parts(start, len) })
}

/// # Safety
/// Unless it is null, `start` leads to room for `len` values that nothing else uses in the call.
pub unsafe fn array_mut<'a, T>(start: *mut T, len: usize, name: &str) -> Result<&'a mut [T]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check_array(start, len, name)?;
    // SAFETY: the pointer is aligned and not null, and the caller vouches for the memory.
    Ok(unsafe { slice::from_raw_parts_mut(start, len) })
}

/// Fills the caller's array, which must have just the right length.
pub fn fill<T: Copy>(room: &mut [T], values: &[T]) -> Result {
    if room.len() != values.len() {
        return Err(shape(format!("there are {} values, not {}", values.len(), room.len())));
    }
    room.copy_from_slice(values);
    Ok(())
}

/// The handles in an array, none of which may be null.
pub fn handles<'a, T>(list: &[Option<&'a T>], name: &str) -> Result<Vec<&'a T>> {
    let each =
        |(i, handle): (usize, &Option<&'a T>)| handle.ok_or_else(|| null(&format!("{name}[{i}]")));
    list.iter().enumerate().map(each).collect()
}

/// # Safety
/// Unless it is null, `start` leads to a string that outlives the call.
pub unsafe fn string<'a>(start: *const c_char) -> Option<&'a CStr> {
    // SAFETY: the pointer is not null, and the caller vouches for the string.
    (!start.is_null()).then(|| unsafe { CStr::from_ptr(start) })
}

/// The algorithm or the format that has this name.
pub fn named<T: FromStr<Err = gfmat::Error>>(name: &CStr) -> Result<T> {
    Ok(name.to_string_lossy().parse()?)
}

pub fn decimal<T: FromStr>(digits: &CStr, what: &str) -> Result<T> {
    let text = digits.to_string_lossy();
    text.parse().map_err(|_| invalid(format!("'{text:.40}' is not {what} in decimal digits")))
}

#[cfg(unix)]
pub fn path(name: &CStr) -> Result<&Path> {
    use std::os::unix::ffi::OsStrExt;
    Ok(Path::new(std::ffi::OsStr::from_bytes(name.to_bytes())))
}

#[cfg(not(unix))]
pub fn path(name: &CStr) -> Result<&Path> {
    name.to_str().map(Path::new).map_err(|_| invalid("the path is not in UTF-8".into()))
}
