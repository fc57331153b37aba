//! Vectors, which Python holds as lists of labels.

use gfmat::{Gf, Matrix, Vector};
use pyo3::prelude::*;

use crate::entries::import;
use crate::scalars::elements;
use crate::work::exception;

/// Whether the value is a flat list or tuple, or an array of one dimension.
pub fn is_vector(value: &Bound<'_, PyAny>) -> PyResult<bool> {
    value.py().import("gfmat._foreign")?.call_method1("is_vector", (value,))?.extract()
}

pub fn vector(field: &Gf, value: &Bound<'_, PyAny>) -> PyResult<Vector> {
    Vector::new(field, &elements(field, value)?).map_err(exception)
}

/// Some vectors as the rows of a matrix: one vector, or whatever makes a matrix.
pub fn rows_of(field: &Gf, value: &Bound<'_, PyAny>) -> PyResult<Matrix> {
    match is_vector(value)? {
        true => vector(field, value)?.to_matrix().map_err(exception),
        false => import(field, value),
    }
}

/// The entries of a matrix that has one row.
pub fn only_row(a: &Matrix) -> Vec<u64> {
    a.row(0).map(|row| row.to_vec()).unwrap_or_default()
}
