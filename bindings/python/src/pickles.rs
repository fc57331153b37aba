//! Pickles that start with the version of their format. They name the function `_from_pickle` of
//! their class, which must stay, and must go on reading every version.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::{IntoPyObjectExt, PyTypeInfo};

use crate::results::Object;

const VERSION: u32 = 1;

/// The answer of `__reduce__`.
pub fn reduce<'py, Class: PyTypeInfo>(
    py: Python<'py>,
    state: impl IntoPyObject<'py>,
) -> Object<'py> {
    (py.get_type::<Class>().getattr("_from_pickle")?, (VERSION, state)).into_bound_py_any(py)
}

pub fn check(version: u32) -> PyResult<()> {
    let fault = || format!("this pickle has format {version}, and needs a later release of gfmat");
    if version == VERSION { Ok(()) } else { Err(PyValueError::new_err(fault())) }
}
