//! Orbits.

use gfmat::meataxe::Orbit;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::generators::permutations;
use crate::integers::{list, size};
use crate::matrix::PyMatrix;
use crate::module::PyMeatAxeModule;
use crate::permutation::PyPermutation;
use crate::subscript::position;
use crate::vectors::rows_of;
use crate::work::Work;

/// An orbit, with the permutation that each generator induces on it. The given member has the
/// number 0, and the others are numbered breadth first. More than `limit` members raise ValueError.
#[pyclass(name = "Orbit", module = "gfmat", frozen)]
pub struct PyOrbit(Orbit);

#[pymethods]
impl PyOrbit {
    /// The orbit of a vector, or of the ordered tuple of a matrix's rows.
    #[staticmethod]
    #[pyo3(signature = (module, vectors, *, limit = 10_000_000))]
    fn of_vectors(
        module: &PyMeatAxeModule,
        vectors: &Bound<'_, PyAny>,
        limit: usize,
    ) -> PyResult<Self> {
        let (py, rows) = (vectors.py(), rows_of(module.0.field(), vectors)?);
        Work::new(py, false).run(|o| Orbit::of_vectors_with(&module.0, &rows, limit, o)).map(Self)
    }

    /// The orbit of the span of some vectors, such as a line.
    #[staticmethod]
    #[pyo3(signature = (module, vectors, *, limit = 10_000_000))]
    fn of_subspace(
        module: &PyMeatAxeModule,
        vectors: &Bound<'_, PyAny>,
        limit: usize,
    ) -> PyResult<Self> {
        let (py, rows) = (vectors.py(), rows_of(module.0.field(), vectors)?);
        Work::new(py, false).run(|o| Orbit::of_subspace_with(&module.0, &rows, limit, o)).map(Self)
    }

    /// The orbit of an ordered tuple of points under permutations.
    #[staticmethod]
    #[pyo3(signature = (generators, points, *, limit = 10_000_000))]
    fn of_tuple(
        generators: &Bound<'_, PyAny>,
        points: &Bound<'_, PyAny>,
        limit: usize,
    ) -> PyResult<Self> {
        let work = Work::new(points.py(), false);
        let (generators, points) = (permutations(generators)?, list(points, size)?);
        work.run(|o| Orbit::of_tuple_with(&generators, &points, limit, o)).map(Self)
    }

    /// The orbit of a set of points under permutations.
    #[staticmethod]
    #[pyo3(signature = (generators, points, *, limit = 10_000_000))]
    fn of_set(
        generators: &Bound<'_, PyAny>,
        points: &Bound<'_, PyAny>,
        limit: usize,
    ) -> PyResult<Self> {
        let work = Work::new(points.py(), false);
        let (generators, points) = (permutations(generators)?, list(points, size)?);
        work.run(|o| Orbit::of_set_with(&generators, &points, limit, o)).map(Self)
    }

    /// The number of members.
    #[getter]
    fn size(&self) -> usize {
        self.0.size()
    }

    /// The permutation that each generator induces.
    #[getter]
    fn permutations(&self) -> Vec<PyPermutation> {
        self.0.permutations().iter().cloned().map(PyPermutation).collect()
    }

    /// The member with this number, in an orbit of tuples or sets.
    fn points(&self, number: isize) -> PyResult<Vec<usize>> {
        let points = self.0.points(position(number, self.0.size(), "member")?);
        points.ok_or_else(|| PyValueError::new_err("the members of this orbit are made of vectors"))
    }

    /// The rows of one member after the other, in an orbit of vectors or subspaces. A subspace is
    /// its reduced echelon basis.
    fn vectors(&self, py: Python<'_>) -> PyResult<PyMatrix> {
        Work::new(py, false).pass(|| self.0.vectors()).map(PyMatrix)
    }

    fn __repr__(&self) -> String {
        format!("<Orbit of size {}>", self.0.size())
    }
}
