//! A matrix's entries from and to lists, arrays, sparse matrices and pickles.

use gfmat::io::Encoding;
use gfmat::{Field, Gf, Matrix};
use gfmat_host::{is_small, is_small_matrix};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyList, PyTuple};

use crate::field::{PyField, describe};
use crate::integers::{list, size};
use crate::matrix::PyMatrix;
use crate::scalars::{element, elements};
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
/// Those of SciPy and python-flint count as matrices.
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
    if source.is_instance_of::<PyList>() {
        return from_rows(field, source);
    }
    if let Some((rows, cols, entries)) = sparse(field, source)? {
        let mut a = Matrix::zeros(field, rows, cols).map_err(exception)?;
        for (i, j, value) in triples(field, &entries)? {
            a.set(i, j, field.add(&a.get(i, j).unwrap_or(0), &value)).map_err(exception)?;
        }
        return Ok(a);
    }
    if !source.hasattr("__array__")? {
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

/// The numbers of rows and columns, and the triples, of a matrix of SciPy or python-flint.
pub fn sparse<'py>(
    field: &Gf,
    source: &Bound<'py, PyAny>,
) -> PyResult<Option<(usize, usize, Bound<'py, PyAny>)>> {
    let foreign = source.py().import("gfmat._foreign")?;
    foreign.call_method1("triples", (PyField(field.clone()), source))?.extract()
}

/// Entries that are each given as a row, a column and a value.
pub fn triples(field: &Gf, entries: &Bound<'_, PyAny>) -> PyResult<Vec<(usize, usize, u64)>> {
    list(entries, |entry| {
        entry.py().check_signals()?;
        let [i, j, value]: [Bound<'_, PyAny>; 3] = entry.extract()?;
        Ok((size(&i)?, size(&j)?, element(field, &value)?))
    })
}

fn from_rows(field: &Gf, source: &Bound<'_, PyAny>) -> PyResult<Matrix> {
    let rows: Vec<_> = source.try_iter()?.collect::<PyResult<_>>()?;
    let mut a = Matrix::zeros(field, 0, 0).map_err(exception)?;
    for (i, row) in rows.iter().enumerate() {
        source.py().check_signals()?;
        let row = elements(field, row)?;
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

pub fn row<'py>(py: Python<'py>, a: &Matrix, i: usize) -> PyResult<Bound<'py, PyList>> {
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
