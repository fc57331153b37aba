//! Files.

use std::path::{Path, PathBuf};

use gfmat::io::{self, Format, Inputs, Object, ReadOptions, Writable};
use gfmat::{Permutation, Poly};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyOSError, PyTypeError};
use pyo3::prelude::*;

use crate::field::field_of;
use crate::generators::members;
use crate::integers::list;
use crate::matrix::PyMatrix;
use crate::permutation::PyPermutation;
use crate::poly::PyPoly;
use crate::results::{self, each};
use crate::structured::PyStructuredMatrix;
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

/// Reads a file, and has `finish` take its contents and its format.
fn load<R: Send>(
    py: Python<'_>,
    path: &Path,
    mut settings: ReadOptions,
    (field, format): (Option<&Bound<'_, PyAny>>, Option<&str>),
    finish: impl FnOnce(Inputs, Format) -> gfmat::Result<R> + Send,
) -> PyResult<R> {
    if let Some(field) = field {
        settings = settings.field(&field_of(field)?);
    }
    if let Some(format) = format {
        settings = settings.format(format.parse().map_err(exception)?);
    }
    let found = Work::new(py, false).run(|o| {
        let mut inputs = Inputs::new(&settings.options(o));
        let format = inputs.read(path)?;
        finish(inputs, format)
    });
    found.map_err(|fault| specific(py, fault, path))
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
    load(py, &path, ReadOptions::new(), (field, format), |inputs, _| inputs.into_matrices())
        .map(results::matrices)
}

/// Like `read`, but permutations and sparse matrices keep their structure.
#[pyfunction]
#[pyo3(signature = (path, *, field = None, format = None))]
pub fn read_structured(
    py: Python<'_>,
    path: PathBuf,
    field: Option<&Bound<'_, PyAny>>,
    format: Option<&str>,
) -> PyResult<Vec<PyStructuredMatrix>> {
    let settings = ReadOptions::new().keep_structure();
    let found = load(py, &path, settings, (field, format), |inputs, _| inputs.into_structured())?;
    Ok(each(found, PyStructuredMatrix))
}

/// The matrices, permutations and polynomials in a file, each over its own field. With a `field`
/// all are over that, and permutations become matrices.
#[pyfunction]
#[pyo3(signature = (path, *, field = None, format = None))]
pub fn read_objects<'py>(
    py: Python<'py>,
    path: PathBuf,
    field: Option<&Bound<'_, PyAny>>,
    format: Option<&str>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let convert = |object| match object {
        Object::Matrix(a) => PyMatrix(a).into_bound_py_any(py),
        Object::Permutation(images) => {
            PyPermutation(Permutation::new(images).map_err(exception)?).into_bound_py_any(py)
        }
        Object::Polynomial(factors) => {
            let product = factors.iter().try_fold(Poly::one(factors[0].field()), |f, g| &f * g);
            PyPoly(product.map_err(exception)?).into_bound_py_any(py)
        }
        _ => Err(PyOSError::new_err("the file holds an object that has no class in Python")),
    };
    let found = load(py, &path, ReadOptions::new(), (field, format), |all, _| all.into_objects())?;
    found.into_iter().map(convert).collect()
}

/// The name of a file's format. The whole file is read, so bare integers need their `field`.
#[pyfunction]
#[pyo3(signature = (path, *, field = None))]
pub fn file_format(
    py: Python<'_>,
    path: PathBuf,
    field: Option<&Bound<'_, PyAny>>,
) -> PyResult<&'static str> {
    load(py, &path, ReadOptions::new().keep_structure(), (field, None), |_, found| Ok(found.name()))
}

/// Something to write. A dense matrix is not copied.
enum Item {
    Matrix(Py<PyMatrix>),
    Other(Object),
}

impl Item {
    fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(g) = value.cast::<PyPermutation>() {
            return Ok(Self::Other(Object::Permutation(g.get().0.images().collect())));
        }
        if let Ok(f) = value.cast::<PyPoly>() {
            return Ok(Self::Other(Object::Polynomial(vec![f.get().0.clone()])));
        }
        if let Ok(a) = value.cast::<PyStructuredMatrix>() {
            return Ok(Self::Other(Object::Matrix(a.get().0.to_matrix().map_err(exception)?)));
        }
        Ok(Self::Matrix(value.cast::<PyMatrix>()?.clone().unbind()))
    }

    fn contents(&self) -> &(dyn Writable + Sync) {
        match self {
            Self::Matrix(a) => &a.get().0,
            Self::Other(object) => object,
        }
    }
}

/// Writes a matrix, a permutation or a polynomial, or several, or the generators of a module. The
/// file appears or changes only if all goes well. Without a `format` it is that of the extension,
/// or else MeatAxe text. A name ending in .gz is compressed. A structured matrix is made dense.
#[pyfunction]
#[pyo3(signature = (path, matrices, *, format = None))]
pub fn write(path: PathBuf, matrices: &Bound<'_, PyAny>, format: Option<&str>) -> PyResult<()> {
    let py = matrices.py();
    let format = format.map(str::parse).transpose().map_err(exception)?;
    let format = format.or_else(|| Format::from_path(&path)).unwrap_or_default();
    let items = match Item::new(matrices) {
        Err(fault) if fault.is_instance_of::<PyTypeError>(py) => {
            list(&members(matrices)?, Item::new)?
        }
        one => vec![one?],
    };
    let contents: Vec<_> = items.iter().map(Item::contents).collect();
    let outcome = Work::new(py, false).run(|o| io::write_with(&path, &contents, format, o));
    outcome.map_err(|fault| specific(py, fault, &path))
}
