//! Modules whose generators keep their structure, and their condensation.

use gfmat::meataxe::{Condensation, StructuredModule};
use gfmat::{Gf, Matrix, Options};
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::field::{PyField, describe};
use crate::generators::members;
use crate::integers::list;
use crate::matrix::PyMatrix;
use crate::module::PyMeatAxeModule;
use crate::structured::{PyStructuredMatrix, structured};
use crate::vectors::rows_of;
use crate::work::{Work, exception};

/// A module with at least one generator, each a `StructuredMatrix` or a `Matrix`. It can be far
/// larger than a dense one, since its submodules take memory only for their bases.
#[pyclass(name = "StructuredModule", module = "gfmat", frozen)]
pub struct PyStructuredModule(StructuredModule);

/// Work on some vectors, which are given as one vector or as the rows of a matrix.
fn on_rows<R: Send>(
    field: &Gf,
    rows: &Bound<'_, PyAny>,
    work: impl FnOnce(&Matrix, &Options) -> gfmat::Result<R> + Send,
) -> PyResult<R> {
    let (py, rows) = (rows.py(), rows_of(field, rows)?);
    Work::new(py, false).run(|o| work(&rows, o))
}

#[pymethods]
impl PyStructuredModule {
    #[new]
    fn new(generators: &Bound<'_, PyAny>) -> PyResult<Self> {
        let generators = list(&members(generators)?, structured)?;
        StructuredModule::from_generators(generators).map(Self).map_err(exception)
    }

    /// The tensor product of two modules, whose generators are never formed.
    #[staticmethod]
    fn tensor_product(left: &PyMeatAxeModule, right: &PyMeatAxeModule) -> PyResult<Self> {
        StructuredModule::tensor_product(&left.0, &right.0).map(Self).map_err(exception)
    }

    /// The field of the entries.
    #[getter]
    fn field(&self) -> PyField {
        PyField(self.0.field().clone())
    }

    /// The dimension of the space.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The generators.
    #[getter]
    fn generators(&self) -> Vec<PyStructuredMatrix> {
        self.0.generators().iter().cloned().map(PyStructuredMatrix).collect()
    }

    /// The same module with dense generators.
    fn to_module(&self, py: Python<'_>) -> PyResult<PyMeatAxeModule> {
        Work::new(py, false).pass(|| self.0.clone().into_module()).map(PyMeatAxeModule)
    }

    /// The reduced echelon basis of the submodule that some vectors generate.
    fn spin(&self, vectors: &Bound<'_, PyAny>) -> PyResult<PyMatrix> {
        on_rows(self.0.field(), vectors, |rows, o| self.0.spin_with(rows, o)).map(PyMatrix)
    }

    /// Parker's standard basis of that submodule.
    fn standard_basis(&self, vectors: &Bound<'_, PyAny>) -> PyResult<PyMatrix> {
        on_rows(self.0.field(), vectors, |rows, o| self.0.standard_basis_with(rows, o))
            .map(PyMatrix)
    }

    /// The action on the span of some vectors, which must be invariant, in its reduced echelon
    /// basis.
    fn action_on(&self, vectors: &Bound<'_, PyAny>) -> PyResult<PyMeatAxeModule> {
        on_rows(self.0.field(), vectors, |rows, o| self.0.action_on_with(rows, o))
            .map(PyMeatAxeModule)
    }

    /// The reduced echelon basis of the vectors that every generator fixes.
    fn fixed_space(&self, py: Python<'_>) -> PyResult<PyMatrix> {
        Work::new(py, false).run(|o| self.0.fixed_space_with(o)).map(PyMatrix)
    }

    fn __repr__(&self) -> String {
        let (n, field) = (self.0.dimension(), describe(self.0.field()));
        format!("<StructuredModule of dimension {n} over {field}>")
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (Vec<PyStructuredMatrix>,)) {
        (py.get_type::<Self>(), (self.generators(),))
    }
}

/// The vectors that a subgroup fixes, given by its generators or their module. The characteristic
/// must not divide its order, so that the mean e of its elements is an idempotent.
///
/// The condensed generators of a group may generate less than the whole condensed algebra.
#[pyclass(name = "Condensation", module = "gfmat", frozen)]
pub struct PyCondensation(Condensation, Gf);

#[pymethods]
impl PyCondensation {
    #[new]
    #[pyo3(signature = (subgroup, *, seed = 0))]
    fn new(py: Python<'_>, subgroup: &Bound<'_, PyAny>, seed: u64) -> PyResult<Self> {
        let subgroup = PyStructuredModule::new(subgroup)?.0;
        let found =
            Work::new(py, false).seed(seed).run(|o| Condensation::new_with(&subgroup, o))?;
        Ok(Self(found, subgroup.field().clone()))
    }

    /// The dimension of the fixed space.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The matrix of e g e on the fixed space.
    fn condense(&self, py: Python<'_>, element: &Bound<'_, PyAny>) -> PyResult<PyMatrix> {
        let element = structured(element)?;
        Work::new(py, false).run(|o| self.0.condense_with(&element, o)).map(PyMatrix)
    }

    /// The vectors of the module that have these coordinates on the fixed space.
    fn uncondense(&self, vectors: &Bound<'_, PyAny>) -> PyResult<PyMatrix> {
        on_rows(&self.1, vectors, |rows, o| self.0.uncondense_with(rows, o)).map(PyMatrix)
    }

    fn __repr__(&self) -> String {
        format!("<Condensation of dimension {} over {}>", self.0.dimension(), describe(&self.1))
    }
}
