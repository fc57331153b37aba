//! Normal bases.

use gfmat::forms::{MultiplicationTable, NormalBasis};
use gfmat_host::is_small_matrix;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::field::describe;
use crate::matrix::PyMatrix;
use crate::pickles;
use crate::poly::PyPoly;
use crate::results::{Object, copy};
use crate::vectors::vector;
use crate::work::Work;

/// A basis a, a^q, a^(q^2), ... of the polynomials over GF(q) modulo an irreducible one.
#[pyclass(name = "NormalBasis", module = "gfmat", frozen)]
pub struct PyNormalBasis(pub NormalBasis);

impl PyNormalBasis {
    fn work<'py>(&self, py: Python<'py>) -> Work<'py> {
        Work::new(py, is_small_matrix(self.0.basis()))
    }
}

#[pymethods]
impl PyNormalBasis {
    /// The monic irreducible polynomial that presents the extension.
    #[getter]
    fn modulus(&self) -> PyPoly {
        PyPoly(self.0.modulus().clone())
    }

    /// The normal element a.
    #[getter]
    fn element(&self) -> PyPoly {
        PyPoly(self.0.element().clone())
    }

    /// The matrix whose row i has the coefficients of a^(q^i), constant term first.
    #[getter]
    fn basis(&self) -> PyResult<PyMatrix> {
        copy(self.0.basis())
    }

    /// Its inverse, whose row i has the coordinates of x^i.
    fn inverse_basis(&self, py: Python<'_>) -> PyResult<PyMatrix> {
        copy(self.work(py).run(|o| self.0.inverse_basis_with(o))?)
    }

    /// The coordinates of a polynomial, which is taken modulo the modulus.
    fn to_normal(&self, py: Python<'_>, f: &PyPoly) -> PyResult<Vec<u64>> {
        // The inverse is kept, and is made first because that can be cancelled.
        let work = |o: &_| self.0.inverse_basis_with(o).and_then(|_| self.0.to_normal(&f.0));
        Ok(self.work(py).run(work)?.to_vec())
    }

    /// The polynomial that has these coordinates.
    fn to_polynomial(&self, py: Python<'_>, coordinates: &Bound<'_, PyAny>) -> PyResult<PyPoly> {
        let coordinates = vector(self.0.modulus().field(), coordinates)?;
        self.work(py).pass(|| self.0.to_polynomial(&coordinates)).map(PyPoly)
    }

    /// The products of a with its conjugates.
    fn multiplication_table(&self, py: Python<'_>) -> PyResult<PyMultiplicationTable> {
        self.work(py).run(|o| self.0.multiplication_table_with(o)).map(PyMultiplicationTable)
    }

    fn __eq__(&self, other: &Self) -> bool {
        (self.0.modulus(), self.0.element()) == (other.0.modulus(), other.0.element())
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        (self.modulus(), self.element()).into_pyobject(py)?.hash()
    }

    fn __repr__(&self) -> String {
        let basis = self.0.basis();
        format!("<NormalBasis of degree {} over {}>", basis.rows(), describe(basis.field()))
    }

    /// The state is the modulus and the element.
    fn __reduce__<'py>(&self, py: Python<'py>) -> Object<'py> {
        pickles::reduce::<Self>(py, (self.modulus(), self.element()))
    }

    #[staticmethod]
    fn _from_pickle(version: u32, state: &Bound<'_, PyAny>) -> PyResult<Self> {
        pickles::check(version)?;
        let (modulus, element): (Bound<'_, PyPoly>, Bound<'_, PyPoly>) = state.extract()?;
        let found = modulus.get().normal_basis_of(state.py(), element.get())?;
        found.ok_or_else(|| PyValueError::new_err("the pickled element is not normal"))
    }
}

/// The multiplication of a normal basis.
#[pyclass(name = "MultiplicationTable", module = "gfmat", frozen)]
pub struct PyMultiplicationTable(MultiplicationTable);

#[pymethods]
impl PyMultiplicationTable {
    /// The matrix whose row i has the coordinates of a * a^(q^i).
    #[getter]
    fn matrix(&self) -> PyResult<PyMatrix> {
        copy(self.0.matrix())
    }

    /// The number of its entries that are not zero. It is at least 2 n - 1.
    #[getter]
    fn complexity(&self) -> usize {
        self.0.complexity()
    }

    /// The product of two elements, all in the coordinates of the normal basis.
    fn product(&self, u: &Bound<'_, PyAny>, v: &Bound<'_, PyAny>) -> PyResult<Vec<u64>> {
        let table = self.0.matrix();
        let work = Work::new(u.py(), is_small_matrix(table));
        let (u, v) = (vector(table.field(), u)?, vector(table.field(), v)?);
        Ok(work.run(|o| self.0.product_with(&u, &v, o))?.to_vec())
    }

    fn __repr__(&self) -> String {
        format!("<MultiplicationTable of complexity {}>", self.complexity())
    }
}
