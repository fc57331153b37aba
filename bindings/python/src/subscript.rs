//! What stands in the brackets after a matrix.

use gfmat::Matrix;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyList, PyRange, PySlice, PyTuple};

use crate::entries::row;
use crate::matrix::PyMatrix;
use crate::results::Object;
use crate::work::exception;

/// What one index picks from `len` rows or columns.
enum Pick {
    One(usize),
    Many(Vec<usize>),
}

impl Pick {
    fn new(key: &Bound<'_, PyAny>, len: usize, what: &str) -> PyResult<Self> {
        if let Ok(index) = key.extract() {
            return position(index, len, what).map(Self::One);
        }
        if let Ok(slice) = key.cast::<PySlice>() {
            let range = slice.indices(len as isize)?;
            let at = |k: usize| (range.start + k as isize * range.step) as usize;
            return Ok(Self::Many((0..range.slicelength).map(at).collect()));
        }
        if key.hasattr("__array__")? {
            let list = key.py().import("gfmat._arrays")?.call_method1("indices", (key,))?;
            return Self::new(&list, len, what);
        }
        let is_list = key.is_instance_of::<PyList>() || key.is_instance_of::<PyTuple>();
        if !is_list && !key.is_instance_of::<PyRange>() {
            return position(key.extract()?, len, what).map(Self::One);
        }
        let items: Vec<_> = key.try_iter()?.collect::<PyResult<_>>()?;
        let mask: Option<Vec<bool>> = items
            .iter()
            .map(|item| item.cast::<PyBool>().ok().map(|flag| flag.is_true()))
            .collect();
        Ok(Self::Many(match mask.filter(|mask| !mask.is_empty()) {
            Some(mask) if mask.len() == len => (0..len).filter(|&i| mask[i]).collect(),
            Some(mask) => {
                let fault = format!("a mask for {len} {what}s has {} entries", mask.len());
                return Err(PyIndexError::new_err(fault));
            }
            None => {
                items.iter().map(|i| position(i.extract()?, len, what)).collect::<PyResult<_>>()?
            }
        }))
    }

    fn positions(&self) -> &[usize] {
        match self {
            Self::One(position) => std::slice::from_ref(position),
            Self::Many(positions) => positions,
        }
    }
}

/// The position of an index among `len` things. A negative one counts from the end.
pub fn position(index: isize, len: usize, what: &str) -> PyResult<usize> {
    let position = usize::try_from(if index < 0 { index + len as isize } else { index });
    let fault = || PyIndexError::new_err(format!("there is no {what} {index} among {len}"));
    position.ok().filter(|&position| position < len).ok_or_else(fault)
}

/// `a[i]` is a list, `a[i, j]` an entry, and anything with a slice or a list a matrix.
pub fn subscript<'py>(a: &Matrix, key: &Bound<'py, PyAny>) -> Object<'py> {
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
