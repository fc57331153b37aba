//! What the files share that turn the library's answers into Python's values.

use gfmat::{Matrix, Poly};
use pyo3::prelude::*;

use crate::matrix::PyMatrix;
use crate::poly::PyPoly;
use crate::work::exception;

pub type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// Makes one of the package's data classes.
macro_rules! build {
    ($py:expr, $class:ident { $($name:ident: $value:expr),+ $(,)? }) => {{
        let parts = pyo3::types::PyDict::new($py);
        $(parts.set_item(stringify!($name), $value)?;)+
        $py.import("gfmat")?.call_method(stringify!($class), (), Some(&parts))
    }};
}
pub(crate) use build;

pub fn not_implemented(py: Python<'_>) -> Object<'_> {
    Ok(py.NotImplemented().into_bound(py))
}

pub fn each<T, U>(list: Vec<T>, wrap: impl Fn(T) -> U) -> Vec<U> {
    list.into_iter().map(wrap).collect()
}

pub fn polys(list: Vec<Poly>) -> Vec<PyPoly> {
    each(list, PyPoly)
}

pub fn powers(list: Vec<(Poly, usize)>) -> Vec<(PyPoly, usize)> {
    each(list, |(f, exponent)| (PyPoly(f), exponent))
}

pub fn matrices(list: Vec<Matrix>) -> Vec<PyMatrix> {
    each(list, PyMatrix)
}

pub fn copy(a: &Matrix) -> PyResult<PyMatrix> {
    a.try_clone().map(PyMatrix).map_err(exception)
}
