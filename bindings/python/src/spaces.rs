//! Spaces and groups of matrices. They can be huge, so each matrix is made when it is asked for.

use gfmat::Gf;
use gfmat::forms::Centralizer;
use gfmat::meataxe::{AutomorphismGroup, FormSpace, Homomorphisms};
use pyo3::prelude::*;

use crate::integers::from_big;
use crate::matrix::PyMatrix;
use crate::results::{Object, matrices};
use crate::scalars::elements;
use crate::subscript::position;
use crate::work::{Work, other_generator};

/// The matrices that commute with a given one, and the group of those that are invertible.
#[pyclass(name = "Centralizer", module = "gfmat", frozen)]
pub struct PyCentralizer(pub Centralizer);

#[pymethods]
impl PyCentralizer {
    /// The dimension of the algebra.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The order of the group.
    fn group_order<'py>(&self, py: Python<'py>) -> Object<'py> {
        from_big(py, &Work::new(py, false).run(|o| self.0.group_order_with(o))?)
    }

    /// A basis of the algebra.
    fn basis(&self, py: Python<'_>) -> PyResult<Vec<PyMatrix>> {
        let element = |i| py.check_signals().and_then(|()| self.basis_element(py, i as isize));
        (0..self.dimension()).map(element).collect()
    }

    /// One matrix of that basis.
    fn basis_element(&self, py: Python<'_>, index: isize) -> PyResult<PyMatrix> {
        let index = position(index, self.dimension(), "basis element")?;
        Work::new(py, false).run(|_| self.0.basis_element(index)).map(PyMatrix)
    }

    /// A uniformly random matrix of the algebra.
    #[pyo3(signature = (*, seed = None))]
    fn random_element(&self, py: Python<'_>, seed: Option<u64>) -> PyResult<PyMatrix> {
        let mut rng = other_generator(py, seed)?;
        Work::new(py, false).run(|_| self.0.random_element(&mut rng)).map(PyMatrix)
    }

    /// A uniformly random matrix of the group.
    #[pyo3(signature = (*, seed = None))]
    fn random_unit(&self, py: Python<'_>, seed: Option<u64>) -> PyResult<PyMatrix> {
        let mut rng = other_generator(py, seed)?;
        Work::new(py, false).run(|_| self.0.random_unit(&mut rng)).map(PyMatrix)
    }

    fn __repr__(&self) -> String {
        format!("<Centralizer of dimension {}>", self.dimension())
    }
}

/// The matrices T with `A @ T == T @ B` for each generator A of one module and its counterpart B in
/// another.
#[pyclass(name = "Homomorphisms", module = "gfmat", frozen)]
pub struct PyHomomorphisms(pub Homomorphisms, pub Gf);

#[pymethods]
impl PyHomomorphisms {
    /// The dimension of the space.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// A basis of the space.
    fn basis(&self, py: Python<'_>) -> PyResult<Vec<PyMatrix>> {
        Work::new(py, false).run(|o| self.0.basis_with(o)).map(matrices)
    }

    /// One matrix of that basis.
    fn basis_element(&self, py: Python<'_>, index: isize) -> PyResult<PyMatrix> {
        let index = position(index, self.dimension(), "basis element")?;
        Work::new(py, false).run(|_| self.0.basis_element(index)).map(PyMatrix)
    }

    /// The linear combination of that basis with these coefficients.
    fn combination(&self, py: Python<'_>, coefficients: &Bound<'_, PyAny>) -> PyResult<PyMatrix> {
        let labels = elements(&self.1, coefficients)?;
        Work::new(py, false).run(|o| self.0.combination_with(&labels, o)).map(PyMatrix)
    }

    /// A uniformly random homomorphism.
    #[pyo3(signature = (*, seed = None))]
    fn random_element(&self, py: Python<'_>, seed: Option<u64>) -> PyResult<PyMatrix> {
        let mut rng = other_generator(py, seed)?;
        Work::new(py, false).run(|_| self.0.random_element(&mut rng)).map(PyMatrix)
    }

    fn __repr__(&self) -> String {
        format!("<Homomorphisms of dimension {}>", self.dimension())
    }
}

/// The invariant forms of one kind, as Gram matrices.
#[pyclass(name = "FormSpace", module = "gfmat", frozen)]
pub struct PyFormSpace(pub FormSpace);

#[pymethods]
impl PyFormSpace {
    /// The dimension of the space.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// A basis of the space.
    fn basis(&self, py: Python<'_>) -> PyResult<Vec<PyMatrix>> {
        Work::new(py, false).run(|o| self.0.basis_with(o)).map(matrices)
    }

    /// One matrix of that basis.
    fn basis_element(&self, py: Python<'_>, index: isize) -> PyResult<PyMatrix> {
        let index = position(index, self.dimension(), "basis element")?;
        Work::new(py, false).run(|_| self.0.basis_element(index)).map(PyMatrix)
    }

    fn __repr__(&self) -> String {
        format!("<FormSpace of dimension {}>", self.dimension())
    }
}

/// The automorphisms of a module.
#[pyclass(name = "AutomorphismGroup", module = "gfmat", frozen)]
pub struct PyAutomorphismGroup(pub AutomorphismGroup);

#[pymethods]
impl PyAutomorphismGroup {
    /// The order of the group.
    #[getter]
    fn order<'py>(&self, py: Python<'py>) -> Object<'py> {
        from_big(py, self.0.order())
    }

    /// Matrices that generate it. The trivial group may have none.
    fn generators(&self, py: Python<'_>) -> PyResult<Vec<PyMatrix>> {
        Work::new(py, false).run(|_| self.0.generators()).map(matrices)
    }

    fn __repr__(&self) -> String {
        format!("<AutomorphismGroup of order {}>", self.0.order())
    }
}
