//! Elements that know their field.

use gfmat::{BigInt, Field, Gf};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyZeroDivisionError;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::field::{PyField, describe, field_of};
use crate::integers::plain_exponent;
use crate::results::{Object, not_implemented};
use crate::scalars::{comparand, element, operand};

/// An element of a field, from `field(label)`. It has the operators `+ - * / **`, and `int()` gives
/// its label. It serves wherever a label does, and as the factor of a matrix or a polynomial.
#[pyclass(name = "Element", module = "gfmat", frozen)]
pub struct PyElement {
    pub field: Gf,
    /// The label.
    #[pyo3(get)]
    pub label: u64,
}

impl PyElement {
    fn with(&self, label: u64) -> Self {
        Self { field: self.field.clone(), label }
    }

    fn invert(&self, label: u64) -> PyResult<u64> {
        self.field.inv(&label).ok_or_else(|| PyZeroDivisionError::new_err("0 has no inverse"))
    }

    fn combine<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        operation: impl FnOnce(&u64, &u64) -> PyResult<u64>,
    ) -> Object<'py> {
        match operand(&self.field, other)? {
            Some(label) => self.with(operation(&self.label, &label)?).into_bound_py_any(other.py()),
            None => not_implemented(other.py()),
        }
    }
}

#[pymethods]
impl PyElement {
    #[new]
    fn new(field: &Bound<'_, PyAny>, label: &Bound<'_, PyAny>) -> PyResult<Self> {
        let field = field_of(field)?;
        Ok(Self { label: element(&field, label)?, field })
    }

    /// The field.
    #[getter]
    fn field(&self) -> PyField {
        PyField(self.field.clone())
    }

    /// The inverse. Zero raises ZeroDivisionError.
    fn inverse(&self) -> PyResult<Self> {
        Ok(self.with(self.invert(self.label)?))
    }

    fn __add__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |a, b| Ok(self.field.add(a, b)))
    }

    fn __radd__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.__add__(other)
    }

    fn __sub__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |a, b| Ok(self.field.sub(a, b)))
    }

    fn __rsub__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |a, b| Ok(self.field.sub(b, a)))
    }

    fn __mul__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |a, b| Ok(self.field.mul(a, b)))
    }

    fn __rmul__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.__mul__(other)
    }

    fn __truediv__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |a, b| Ok(self.field.mul(a, &self.invert(*b)?)))
    }

    fn __rtruediv__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |a, b| Ok(self.field.mul(b, &self.invert(*a)?)))
    }

    fn __neg__(&self) -> Self {
        self.with(self.field.neg(&self.label))
    }

    fn __pow__(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let exponent = plain_exponent(exponent, modulus, "an element")?;
        let base = if exponent < BigInt::ZERO { self.invert(self.label)? } else { self.label };
        // A positive exponent stays positive, so that the powers of zero stay zero.
        let reduced = match exponent.magnitude() {
            zero if zero.bits() == 0 => 0,
            n => ((n - 1u32) % (self.field.order() - 1)).iter_u64_digits().sum::<u64>() + 1,
        };
        Ok(self.with(self.field.pow(&base, reduced)))
    }

    fn __eq__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        match comparand(&self.field, other) {
            Some(label) => (label == self.label).into_bound_py_any(other.py()),
            None => not_implemented(other.py()),
        }
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.label.into_pyobject(py)?.hash()
    }

    fn __int__(&self) -> u64 {
        self.label
    }

    fn __bool__(&self) -> bool {
        self.label != 0
    }

    /// Makes the operators of NumPy and galois give way to ours.
    #[classattr]
    fn __array_ufunc__() -> Option<bool> {
        None
    }

    fn __repr__(&self) -> String {
        format!("{}({})", describe(&self.field), self.label)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (PyField, u64)) {
        (py.get_type::<Self>(), (self.field(), self.label))
    }
}
