//! A matrix's entries from and to lists, arrays and pickles.

use gfmat::io::Encoding;
use gfmat::{Gf, Matrix};
use gfmat_host::{is_small, is_small_matrix};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyIndexError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyList, PySlice, PyTuple};

use crate::field::{PyField, describe};
use crate::integers::{element, list};
use crate::matrix::PyMatrix;
use crate::work::{Work, exception};

/// The narrowest unsigned integers, as NumPy's `min_scalar_type` picks them.
fn array_encoding(field: &Gf) -> Encoding {
    match field.order() - 1 {
        0..=0xff => Encoding::U8,
        0x100..=0xffff => Encoding::U16,
        0x1_0000..=0xffff_ffff => Encoding::U32,
        _ => Encoding::U64,
    }
}

/// Pickles are kept on disk, so this must never change.
fn pickle_encoding(field: &Gf) -> Encoding {
    if field.order() <= 256 { Encoding::Packed } else { array_encoding(field) }
}

/// The matrix with the entries of another matrix, of an array, or of an iterable of rows.
pub fn import(field: &Gf, source: &Bound<'_, PyAny>) -> PyResult<Matrix> {
    let py = source.py();
    if let Ok(a) = source.cast::<PyMatrix>() {
        let a = &a.get().0;
        if a.field() != field {
            let (has, wanted) = (describe(a.field()), describe(field));
            return Err(PyValueError::new_err(format!("the matrix is over {has}, not {wanted}")));
        }
        // Equal fields may differ in `assume_conway`, so the copy is made over the given one.
        return Work::new(py, is_small_matrix(a)).pass(|| {
            let mut copy = Matrix::zeros(field, a.rows(), a.cols())?;
            copy.view_mut(.., ..)?.copy_from(a)?;
            Ok(copy)
        });
    }
    if source.is_instance_of::<PyList>() || !source.hasattr("__array__")? {
        return from_rows(field, source);
    }
    let packed =
        py.import("gfmat._arrays")?.call_method1("pack", (PyField(field.clone()), source))?;
    if packed.is_instance_of::<PyList>() {
        return from_rows(field, &packed);
    }
    let (rows, cols, bytes): (usize, usize, Bound<'_, PyBytes>) = packed.extract()?;
    let bytes = bytes.as_bytes();
    Work::new(py, is_small(field, rows.max(cols)))
        .pass(|| Matrix::from_bytes(field, rows, cols, array_encoding(field), bytes))
}

fn from_rows(field: &Gf, source: &Bound<'_, PyAny>) -> PyResult<Matrix> {
    let rows: Vec<_> = source.try_iter()?.collect::<PyResult<_>>()?;
    let mut a = Matrix::zeros(field, 0, 0).map_err(exception)?;
    for (i, row) in rows.iter().enumerate() {
        source.py().check_signals()?;
        let row = list(row, |value| element(field, value))?;
        if i == 0 {
            a = Matrix::zeros(field, rows.len(), row.len()).map_err(exception)?;
        } else if row.len() != a.cols() {
            let fault = format!("row {i} has {} entries, but row 0 has {}", row.len(), a.cols());
            return Err(PyValueError::new_err(fault));
        }
        a.set_row(i, &row).map_err(exception)?;
    }
    Ok(a)
}

fn row<'py>(py: Python<'py>, a: &Matrix, i: usize) -> PyResult<Bound<'py, PyList>> {
    PyList::new(py, a.row(i).map(|row| row.to_vec()).unwrap_or_default())
}

pub fn to_rows<'py>(py: Python<'py>, a: &Matrix) -> PyResult<Vec<Bound<'py, PyList>>> {
    (0..a.rows()).map(|i| py.check_signals().and_then(|()| row(py, a, i))).collect()
}

/// A function that writes a matrix into the bytes of a new Python object.
trait Fill: FnOnce(&mut [u8]) -> PyResult<()> {}
impl<F: FnOnce(&mut [u8]) -> PyResult<()>> Fill for F {}

/// The length of the matrix in an encoding, and a function that fills so many fresh bytes.
fn export<'a>(
    py: Python<'a>,
    a: &'a Matrix,
    encoding: Encoding,
) -> PyResult<(usize, impl Fill + 'a)> {
    let size = encoding.row_bytes(a.field(), a.cols()).map_err(exception)?;
    let work = Work::new(py, is_small_matrix(a));
    let fill = move |bytes: &mut [u8]| {
        work.pass(|| a.export_rows(0, encoding, bytes.chunks_mut(size.max(1))))
    };
    Ok((size.saturating_mul(a.rows()).min(isize::MAX as usize), fill))
}

pub fn to_numpy<'py>(py: Python<'py>, a: &Matrix) -> PyResult<Bound<'py, PyAny>> {
    let arrays = py.import("gfmat._arrays")?;
    let (len, fill) = export(py, a, array_encoding(a.field()))?;
    let bytes = PyByteArray::new_with(py, len, fill)?;
    arrays.call_method1("unpack", (PyField(a.field().clone()), a.rows(), a.cols(), bytes))
}

pub fn to_pickle<'py>(py: Python<'py>, a: &Matrix) -> PyResult<Bound<'py, PyTuple>> {
    let (len, fill) = export(py, a, pickle_encoding(a.field()))?;
    let bytes = PyBytes::new_with(py, len, fill)?;
    (PyField(a.field().clone()), a.rows(), a.cols(), bytes).into_pyobject(py)
}

pub fn from_pickle(field: &Gf, rows: usize, cols: usize, bytes: &[u8]) -> gfmat::Result<Matrix> {
    Matrix::from_bytes(field, rows, cols, pickle_encoding(field), bytes)
}

/// What one index picks from `len` rows or columns.
enum Pick {
    One(usize),
    Many(Vec<usize>),
}

impl Pick {
    fn new(key: &Bound<'_, PyAny>, len: usize, what: &str) -> PyResult<Self> {
        if let Ok(slice) = key.cast::<PySlice>() {
            let range = slice.indices(len as isize)?;
            let at = |k: usize| (range.start + k as isize * range.step) as usize;
            return Ok(Self::Many((0..range.slicelength).map(at).collect()));
        }
        let index: isize = key.extract()?;
        let position = usize::try_from(if index < 0 { index + len as isize } else { index });
        let fault = || PyIndexError::new_err(format!("there is no {what} {index} among {len}"));
        position.ok().filter(|&position| position < len).map(Self::One).ok_or_else(fault)
    }

    fn positions(&self) -> &[usize] {
        match self {
            Self::One(position) => std::slice::from_ref(position),
            Self::Many(positions) => positions,
        }
    }
}

/// `a[i]` is a list, `a[i, j]` an entry, and anything with a slice a matrix.
pub fn subscript<'py>(a: &Matrix, key: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = key.py();
    let (rows, cols) = match key.cast::<PyTuple>() {
        Ok(pair) if pair.len() == 2 => (pair.get_item(0)?, Some(pair.get_item(1)?)),
        Ok(_) => return Err(PyIndexError::new_err("a matrix takes one index or two")),
        Err(_) => (key.clone(), None),
    };
    let cols = cols.map(|cols| Pick::new(&cols, a.cols(), "column")).transpose()?;
    let part = match (Pick::new(&rows, a.rows(), "row")?, cols) {
        (Pick::One(i), None) => return row(py, a, i).map(Bound::into_any),
        (Pick::One(i), Some(Pick::One(j))) => return a.get(i, j).into_bound_py_any(py),
        (rows, None) => a.select_rows(rows.positions()),
        (rows, Some(cols)) => {
            a.select_rows(rows.positions()).and_then(|b| b.select_cols(cols.positions()))
        }
    };
    PyMatrix(part.map_err(exception)?).into_bound_py_any(py)
}
