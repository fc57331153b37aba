//! Files.

use std::path::{Path, PathBuf};

use gfmat::Matrix;
use gfmat::io::{self, Format, ReadOptions};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

use crate::field::field_of;
use crate::integers::list;
use crate::matrix::PyMatrix;
use crate::results;
use crate::work::{Work, exception};

/// Turns an `OSError` into `FileNotFoundError` or the like, by the system's code for it.
fn specific(py: Python<'_>, fault: PyErr, path: &Path) -> PyErr {
    if !(cfg!(unix) && fault.is_instance_of::<PyOSError>(py)) {
        return fault;
    }
    let message = fault.value(py).to_string();
    let stated = message.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (os error "));
    let (text, code) = match stated {
        Some((text, code)) => (text, code.parse().ok()),
        None => (message.as_str(), code_for_folder(path)),
    };
    let Some(code) = code else { return fault };
    let cause = text.rsplit(": ").next().unwrap_or(text).to_owned();
    PyOSError::new_err((code, cause, path.as_os_str().to_owned()))
}

/// The system's code for why the folder of a file cannot be reached, if it cannot. The library
/// reports a missing folder in words of its own, without a code.
fn code_for_folder(path: &Path) -> Option<i32> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty())?;
    folder.metadata().err()?.raw_os_error()
}

/// The matrices in a file: at least one, all over one field. The format is detected from the
/// content, also through gzip. Permutations and bare integers need a `field`; a matrix over a
/// subfield moves into it.
#[pyfunction]
#[pyo3(signature = (path, *, field = None, format = None))]
pub fn read(
    py: Python<'_>,
    path: PathBuf,
    field: Option<&Bound<'_, PyAny>>,
    format: Option<&str>,
) -> PyResult<Vec<PyMatrix>> {
    let mut settings = ReadOptions::new();
    if let Some(field) = field {
        settings = settings.field(&field_of(field)?);
    }
    if let Some(format) = format {
        settings = settings.format(format.parse().map_err(exception)?);
    }
    let found = Work::new(py, false).run(|o| io::read_with(&path, &settings.options(o)));
    found.map(results::matrices).map_err(|fault| specific(py, fault, &path))
}

/// Writes a matrix or several to a file, which appears or changes only if all goes well. Without a
/// `format` it is that of the extension, or else MeatAxe text. A name ending in .gz is compressed.
#[pyfunction]
#[pyo3(signature = (path, matrices, *, format = None))]
pub fn write(path: PathBuf, matrices: &Bound<'_, PyAny>, format: Option<&str>) -> PyResult<()> {
    let py = matrices.py();
    let format = format.map(str::parse).transpose().map_err(exception)?;
    let format = format.or_else(|| Format::from_path(&path)).unwrap_or_default();
    let owners = match matrices.cast::<PyMatrix>() {
        Ok(one) => vec![one.clone().unbind()],
        Err(_) => list(matrices, |a| Ok(a.cast::<PyMatrix>()?.clone().unbind()))?,
    };
    let matrices: Vec<&Matrix> = owners.iter().map(|a| &a.get().0).collect();
    let outcome = Work::new(py, false).run(|o| io::write_with(&path, &matrices, format, o));
    outcome.map_err(|fault| specific(py, fault, &path))
}
