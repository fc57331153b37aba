//! Polynomials.

use gfmat::Poly;
use gfmat_host::is_small_poly;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::field::{PyField, field_of};
use crate::integers::{element, list, natural};
use crate::matrix::PyMatrix;
use crate::work::{Work, exception};
use crate::{results, show};

/// An immutable polynomial in one variable, from its coefficients with the constant term first.
#[pyclass(name = "Poly", module = "gfmat", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub struct PyPoly(pub Poly);

impl PyPoly {
    fn work<'py>(&self, py: Python<'py>, other: &Self) -> Work<'py> {
        Work::new(py, is_small_poly(&self.0) && is_small_poly(&other.0))
    }
}

#[pymethods]
impl PyPoly {
    #[new]
    fn new(field: &Bound<'_, PyAny>, coefficients: &Bound<'_, PyAny>) -> PyResult<Self> {
        let field = field_of(field)?;
        let coefficients = list(coefficients, |c| element(&field, c))?;
        Poly::new(&field, &coefficients).map(Self).map_err(exception)
    }

    /// The field of the coefficients.
    #[getter]
    fn field(&self) -> PyField {
        PyField(self.0.field().clone())
    }

    /// The degree, or -1 for the zero polynomial.
    #[getter]
    fn degree(&self) -> isize {
        self.0.degree().map_or(-1, |degree| degree as isize)
    }

    /// The labels of all coefficients, from the constant term to the leading one.
    fn coefficients(&self) -> Vec<u64> {
        self.0.coefficients()
    }

    /// The monic irreducible factors with their multiplicities, by ascending degree.
    fn factor(&self, py: Python<'_>) -> PyResult<Vec<(Self, usize)>> {
        self.work(py, self).run(|o| self.0.factor_with(o)).map(results::powers)
    }

    /// Whether the polynomial has positive degree, and is no product of two of lower degree.
    fn is_irreducible(&self, py: Python<'_>) -> PyResult<bool> {
        self.work(py, self).run(|o| self.0.is_irreducible_with(o))
    }

    /// The companion matrix of a monic polynomial, with the negated coefficients in its last row.
    fn companion(&self, py: Python<'_>) -> PyResult<PyMatrix> {
        self.work(py, self).pass(|| self.0.companion()).map(PyMatrix)
    }

    /// The monic greatest common divisor.
    fn gcd(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.work(py, other).pass(|| self.0.gcd(&other.0)).map(Self)
    }

    fn __add__(&self, other: &Self) -> PyResult<Self> {
        (&self.0 + &other.0).map(Self).map_err(exception)
    }

    fn __sub__(&self, other: &Self) -> PyResult<Self> {
        (&self.0 - &other.0).map(Self).map_err(exception)
    }

    fn __neg__(&self) -> PyResult<Self> {
        (&Poly::zero(self.0.field()) - &self.0).map(Self).map_err(exception)
    }

    fn __mul__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.work(py, other).pass(|| &self.0 * &other.0).map(Self)
    }

    fn __divmod__(&self, py: Python<'_>, other: &Self) -> PyResult<(Self, Self)> {
        let (quotient, remainder) = self.work(py, other).pass(|| self.0.div_rem(&other.0))?;
        Ok((Self(quotient), Self(remainder)))
    }

    fn __floordiv__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        Ok(self.__divmod__(py, other)?.0)
    }

    fn __mod__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        Ok(self.__divmod__(py, other)?.1)
    }

    fn __pow__(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        if modulus.is_some() {
            return Err(PyTypeError::new_err("the power of a polynomial takes no modulus"));
        }
        let (py, exponent) = (exponent.py(), natural(exponent, "the exponent")? as usize);
        Work::new(py, is_small_poly(&self.0) && exponent <= 64)
            .pass(|| self.0.pow(exponent))
            .map(Self)
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        show::poly(&self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (PyField, Vec<u64>)) {
        (py.get_type::<Self>(), (self.field(), self.coefficients()))
    }
}
