//! Modules.

use gfmat::Matrix;
use gfmat::meataxe::Module;
use gfmat_host::is_small_module;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::field::{PyField, describe, field_of};
use crate::integers::{list, size};
use crate::matrix::PyMatrix;
use crate::results::{self, Object};
use crate::work::{Work, exception};

/// A space of row vectors, on which square matrices act from the right. These generators need not
/// be invertible. Only a module without any needs its `field` and its `dimension`.
#[pyclass(name = "Module", module = "gfmat", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub struct PyMeatAxeModule(pub Module);

#[pymethods]
impl PyMeatAxeModule {
    #[new]
    #[pyo3(signature = (generators, field = None, dimension = None))]
    fn new(
        generators: &Bound<'_, PyAny>,
        field: Option<&Bound<'_, PyAny>>,
        dimension: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let generators =
            list(generators, |a| a.cast::<PyMatrix>()?.get().0.try_clone().map_err(exception))?;
        let first = generators.first();
        let field = field.map(field_of).transpose()?.or(first.map(|a| a.field().clone()));
        let dimension = dimension.map(size).transpose()?.or(first.map(Matrix::rows));
        let missing =
            || PyValueError::new_err("without generators, give the field and the dimension");
        let (field, dimension) = field.zip(dimension).ok_or_else(missing)?;
        Module::new(&field, dimension, generators).map(Self).map_err(exception)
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

    /// Copies of the generating matrices.
    #[getter]
    fn generators(&self) -> PyResult<Vec<PyMatrix>> {
        self.0.generators().iter().map(|a| a.try_clone().map(PyMatrix).map_err(exception)).collect()
    }

    /// The composition factors with their multiplicities, and a composition series.
    #[pyo3(signature = (*, seed = 0))]
    fn chop<'py>(&self, py: Python<'py>, seed: u64) -> Object<'py> {
        let work = Work::new(py, is_small_module(&self.0)).seed(seed);
        results::composition(py, work.run(|o| self.0.chop_with(o))?)
    }

    /// Whether the module is irreducible. One of dimension 0 is not.
    #[pyo3(signature = (*, seed = 0))]
    fn is_irreducible(&self, py: Python<'_>, seed: u64) -> PyResult<bool> {
        Work::new(py, is_small_module(&self.0)).seed(seed).run(|o| self.0.is_irreducible_with(o))
    }

    /// An invertible T with `T @ A == B @ T` for each generator A and its counterpart B in `other`,
    /// or None if there is none.
    #[pyo3(signature = (other, *, seed = 0))]
    fn isomorphism(&self, py: Python<'_>, other: &Self, seed: u64) -> PyResult<Option<PyMatrix>> {
        let work = Work::new(py, is_small_module(&self.0) && is_small_module(&other.0)).seed(seed);
        Ok(work.run(|o| self.0.isomorphism_with(&other.0, o))?.map(PyMatrix))
    }

    fn __repr__(&self) -> String {
        let (n, field, count) =
            (self.0.dimension(), describe(self.0.field()), self.0.generators().len());
        let plural = if count == 1 { "" } else { "s" };
        format!("<Module of dimension {n} over {field}, with {count} generator{plural}>")
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        (py.get_type::<Self>(), (self.generators()?, self.field(), self.dimension()))
            .into_pyobject(py)
    }
}
