//! Reading elements of a field from Python's values.
//!
//! A value that knows its field is never taken for an integer. Its field must be ours, or the prime
//! field of ours, whose labels are the same.

use gfmat::Gf;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList};

use crate::element::PyElement;
use crate::field::{PyField, describe};
use crate::integers::{list, residue, word};

/// The label of a value that knows its field, or `None` for any other value.
fn known(field: &Gf, value: &Bound<'_, PyAny>) -> PyResult<Option<u64>> {
    if value.is_instance_of::<PyInt>() {
        return Ok(None);
    }
    let Ok(element) = value.cast::<PyElement>() else {
        let foreign = value.py().import("gfmat._foreign")?;
        return foreign.call_method1("label", (PyField(field.clone()), value))?.extract();
    };
    let PyElement { field: own, label } = element.get();
    if own != field && own.order() != field.characteristic() {
        let (has, wanted) = (describe(own), describe(field));
        return Err(PyValueError::new_err(format!("the element is in {has}, not in {wanted}")));
    }
    Ok(Some(*label))
}

/// An entry or an argument. An integer is a residue in a prime field, and otherwise a label.
pub fn element(field: &Gf, value: &Bound<'_, PyAny>) -> PyResult<u64> {
    if let Some(label) = known(field, value)? {
        return Ok(label);
    }
    if field.degree() == 1 {
        return residue(field, value);
    }
    let label = word(value)?.filter(|&label| label < field.order());
    label.ok_or_else(|| PyValueError::new_err(format!("{value} is not a label of {field}")))
}

/// The entries of a vector, or the coefficients of a polynomial.
pub fn elements(field: &Gf, values: &Bound<'_, PyAny>) -> PyResult<Vec<u64>> {
    if values.is_instance_of::<PyList>() {
        return list(values, |value| element(field, value));
    }
    let foreign = values.py().import("gfmat._foreign")?;
    let values = foreign.call_method1("entries", (PyField(field.clone()), values))?;
    list(&values, |value| element(field, value))
}

/// The factor of a matrix, or `None` if the value is no scalar. An integer is a multiple of 1.
pub fn factor(field: &Gf, value: &Bound<'_, PyAny>) -> PyResult<Option<u64>> {
    match known(field, value).and_then(|label| label.map_or_else(|| residue(field, value), Ok)) {
        Err(fault) if fault.is_instance_of::<PyTypeError>(value.py()) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The same beside an element or a polynomial. An integer that is the label of another element than
/// that multiple of 1 is refused, since it may well have come from a matrix.
pub fn operand(field: &Gf, value: &Bound<'_, PyAny>) -> PyResult<Option<u64>> {
    let Some(factor) = factor(field, value)? else { return Ok(None) };
    match element(field, value) {
        Ok(label) if label != factor => Err(PyValueError::new_err(format!(
            "in {field}, {label} could be a label or a multiple of 1; write field({label}) for the \
             label, or {factor} for the multiple"
        ))),
        _ => Ok(Some(factor)),
    }
}

/// What an element is compared with: a label where the value can be one, or else a multiple of 1.
pub fn comparand(field: &Gf, value: &Bound<'_, PyAny>) -> Option<u64> {
    element(field, value).ok().or_else(|| factor(field, value).ok().flatten())
}
