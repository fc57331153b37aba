//! Putting matrices together.

use gfmat::{Matrix, Result};
use gfmat_host::is_small_matrix;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::generators::matrices;
use crate::matrix::PyMatrix;
use crate::work::Work;

/// Joins at least one matrix in one of the ways below.
pub fn join(parts: &Bound<'_, PyAny>, how: fn(&[Matrix]) -> Result<Matrix>) -> PyResult<PyMatrix> {
    let (py, parts) = (parts.py(), matrices(parts)?);
    if parts.is_empty() {
        return Err(PyValueError::new_err("there must be at least one matrix"));
    }
    Work::new(py, parts.iter().all(is_small_matrix)).pass(|| how(&parts)).map(PyMatrix)
}

pub fn below(parts: &[Matrix]) -> Result<Matrix> {
    Matrix::stack(parts[0].field(), parts[0].cols(), parts)
}

pub fn beside(parts: &[Matrix]) -> Result<Matrix> {
    let (rows, cols) = (parts[0].rows(), parts.iter().map(Matrix::cols).sum());
    let (mut whole, mut start) = (Matrix::zeros(parts[0].field(), rows, cols)?, 0);
    for part in parts {
        whole.view_mut(.., start..start + part.cols())?.copy_from(part)?;
        start += part.cols();
    }
    Ok(whole)
}

pub fn diagonal(parts: &[Matrix]) -> Result<Matrix> {
    Matrix::block_diagonal(parts[0].field(), parts)
}
