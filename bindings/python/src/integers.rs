//! Python's integers, which may be negative or huge, and NumPy's, which have only `__index__`.

use gfmat::{BigInt, BigUint, Gf};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyInt};

/// The integer, or `None` if it is negative or needs more than 64 bits.
pub fn word(value: &Bound<'_, PyAny>) -> PyResult<Option<u64>> {
    match value.extract::<u64>() {
        Err(fault) if fault.is_instance_of::<PyOverflowError>(value.py()) => Ok(None),
        outcome => outcome.map(Some),
    }
}

pub fn natural(value: &Bound<'_, PyAny>, what: &str) -> PyResult<u64> {
    word(value)?.ok_or_else(|| PyValueError::new_err(format!("{what} must be from 0 to 2^64 - 1")))
}

pub fn size(value: &Bound<'_, PyAny>) -> PyResult<usize> {
    Ok(usize::try_from(natural(value, "a size or a position")?).unwrap_or(usize::MAX))
}

fn index<'py>(value: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    if value.is_exact_instance_of::<PyInt>() {
        return Ok(value.clone());
    }
    value.py().import("operator")?.call_method1("index", (value,))
}

/// The label of the field's 1 times an integer.
pub fn residue(field: &Gf, value: &Bound<'_, PyAny>) -> PyResult<u64> {
    match word(value)? {
        Some(value) => Ok(value % field.characteristic()),
        None => index(value)?.rem(field.characteristic())?.extract(),
    }
}

pub fn list<T>(
    values: &Bound<'_, PyAny>,
    convert: impl Fn(&Bound<'_, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    values.try_iter()?.map(|value| convert(&value?)).collect()
}

/// An integer of any size. It goes through bytes, since Python refuses to print over 4300 digits.
pub fn big(value: &Bound<'_, PyAny>) -> PyResult<BigInt> {
    if !value.is_instance_of::<PyInt>() {
        value.py().import("gfmat._foreign")?.call_method1("refuse_element", (value,))?;
    }
    if let Some(word) = word(value)? {
        return Ok(word.into());
    }
    let value = index(value)?;
    let len = value.call_method0("bit_length")?.extract::<usize>()? / 8 + 1;
    let signed = [("signed", true)].into_py_dict(value.py())?;
    let bytes = value.call_method("to_bytes", (len, "little"), Some(&signed))?;
    Ok(BigInt::from_signed_bytes_le(bytes.extract()?))
}

/// The exponent in a call of `pow` whose `base`, such as "a matrix", takes no modulus.
pub fn plain_exponent(
    exponent: &Bound<'_, PyAny>,
    modulus: Option<&Bound<'_, PyAny>>,
    base: &str,
) -> PyResult<BigInt> {
    if modulus.is_some() {
        return Err(PyTypeError::new_err(format!("the power of {base} takes no modulus")));
    }
    big(exponent)
}

pub fn from_big<'py>(py: Python<'py>, value: &BigUint) -> PyResult<Bound<'py, PyAny>> {
    let bytes = PyBytes::new(py, &value.to_bytes_le());
    py.get_type::<PyInt>().call_method1("from_bytes", (bytes, "little"))
}
