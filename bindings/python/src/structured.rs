//! Matrices that keep their structure.

use gfmat::forms::SparseMatrix;
use gfmat::{Gf, StructuredMatrix};
use gfmat_host::is_small;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::field::{PyField, describe, field_of};
use crate::integers::{plain_exponent, size};
use crate::matrix::PyMatrix;
use crate::permutation::PyPermutation;
use crate::poly::PyPoly;
use crate::results::{self, Object, not_implemented};
use crate::scalars::{element, elements, factor};
use crate::vectors::{is_vector, only_row, rows_of};
use crate::work::{Work, exception};
use crate::{entries, forms, orders, pickles};

/// An immutable matrix that is held as a permutation, or as a monomial, sparse or dense matrix, or
/// as a Kronecker product. It is made from a `Permutation`, from a sparse matrix of SciPy, or from
/// whatever makes a `Matrix`. Only a dense one need not be square.
///
/// `+`, `-`, `@`, `**` and scalar factors keep the structure where there is one to keep. `rows @ a`
/// gives the images of a vector or of the rows of a `Matrix`, and never makes `a` dense.
#[pyclass(name = "StructuredMatrix", module = "gfmat", frozen)]
pub struct PyStructuredMatrix(pub StructuredMatrix);

/// A structured matrix, or a dense one as such.
pub fn structured(value: &Bound<'_, PyAny>) -> PyResult<StructuredMatrix> {
    if let Ok(a) = value.cast::<PyMatrix>() {
        return Ok(a.get().0.try_clone().map_err(exception)?.into());
    }
    Ok(value.cast::<PyStructuredMatrix>()?.get().0.clone())
}

impl PyStructuredMatrix {
    fn work<'py>(&self, py: Python<'py>) -> Work<'py> {
        Work::new(py, is_small(self.0.field(), self.0.rows().max(self.0.cols())))
    }

    fn from_triples(field: &Gf, n: usize, triples: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (py, triples) = (triples.py(), entries::triples(field, triples)?);
        Work::new(py, false).pass(|| Ok(Self(SparseMatrix::new(field, n, triples)?.into())))
    }
}

#[pymethods]
impl PyStructuredMatrix {
    #[new]
    fn new(field: &Bound<'_, PyAny>, source: &Bound<'_, PyAny>) -> PyResult<Self> {
        let field = field_of(field)?;
        if let Ok(g) = source.cast::<PyPermutation>() {
            return Ok(Self(StructuredMatrix::permutation(&field, &g.get().0)));
        }
        match entries::sparse(&field, source)? {
            Some((rows, cols, triples)) if rows == cols => {
                Self::from_triples(&field, rows, &triples)
            }
            _ => Ok(Self(entries::import(&field, source)?.into())),
        }
    }

    /// The `n` by `n` matrix with these triples of a row, a column and a value. Values for the same
    /// place are added.
    #[staticmethod]
    fn sparse(
        field: &Bound<'_, PyAny>,
        #[pyo3(from_py_with = size)] n: usize,
        entries: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        Self::from_triples(&field_of(field)?, n, entries)
    }

    /// The matrix whose row `i` has `scalars[i]`, which is not zero, in column `permutation(i)`.
    #[staticmethod]
    fn monomial(
        field: &Bound<'_, PyAny>,
        permutation: &PyPermutation,
        scalars: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let field = field_of(field)?;
        let scalars = elements(&field, scalars)?;
        StructuredMatrix::monomial(&field, &permutation.0, &scalars).map(Self).map_err(exception)
    }

    /// The Kronecker product of two square matrices, which is not formed.
    #[staticmethod]
    fn kronecker(py: Python<'_>, left: &PyMatrix, right: &PyMatrix) -> PyResult<Self> {
        let make = || StructuredMatrix::kronecker(left.0.try_clone()?, right.0.try_clone()?);
        left.work_with(py, right).pass(make).map(Self)
    }

    /// The field of the entries.
    #[getter]
    fn field(&self) -> PyField {
        PyField(self.0.field().clone())
    }

    /// The number of rows.
    #[getter]
    fn rows(&self) -> usize {
        self.0.rows()
    }

    /// The number of columns.
    #[getter]
    fn cols(&self) -> usize {
        self.0.cols()
    }

    /// The numbers of rows and of columns.
    #[getter]
    fn shape(&self) -> (usize, usize) {
        (self.0.rows(), self.0.cols())
    }

    /// The dense matrix.
    fn to_matrix(&self, py: Python<'_>) -> PyResult<PyMatrix> {
        self.work(py).pass(|| self.0.to_matrix()).map(PyMatrix)
    }

    /// The permutation if it is held as one, and otherwise None.
    fn as_permutation(&self) -> Option<PyPermutation> {
        self.0.as_permutation().cloned().map(PyPermutation)
    }

    /// Whether this is an identity matrix.
    fn is_identity(&self) -> bool {
        self.0.is_identity()
    }

    /// The matrix times the element with the label `factor`.
    fn scaled(&self, py: Python<'_>, factor: &Bound<'_, PyAny>) -> PyResult<Self> {
        let factor = element(self.0.field(), factor)?;
        self.work(py).pass(|| self.0.scaled(factor)).map(Self)
    }

    fn __add__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.work(py).pass(|| self.0.try_add(&other.0)).map(Self)
    }

    fn __sub__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.__add__(py, &other.__neg__(py)?)
    }

    fn __neg__(&self, py: Python<'_>) -> PyResult<Self> {
        self.work(py).pass(|| self.0.scaled(self.0.field().characteristic() - 1)).map(Self)
    }

    fn __mul__<'py>(&self, py: Python<'py>, other: &Bound<'py, PyAny>) -> Object<'py> {
        let Some(factor) = factor(self.0.field(), other)? else { return not_implemented(py) };
        Self(self.work(py).pass(|| self.0.scaled(factor))?).into_bound_py_any(py)
    }

    fn __rmul__<'py>(&self, py: Python<'py>, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.__mul__(py, other)
    }

    fn __matmul__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.work(py).run(|o| self.0.mul_with(&other.0, o)).map(Self)
    }

    fn __rmatmul__<'py>(&self, py: Python<'py>, rows: &Bound<'py, PyAny>) -> Object<'py> {
        let is_vector = is_vector(rows)?;
        if !is_vector && !rows.is_instance_of::<PyMatrix>() {
            return not_implemented(py);
        }
        let rows = rows_of(self.0.field(), rows)?;
        let images = self.work(py).run(|_| self.0.images(&rows))?;
        match is_vector {
            true => only_row(&images).into_bound_py_any(py),
            false => PyMatrix(images).into_bound_py_any(py),
        }
    }

    fn __pow__(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let (py, exponent) = (exponent.py(), plain_exponent(exponent, modulus, "a matrix")?);
        Work::new(py, false).run(|o| self.0.power_with(exponent, o)).map(Self)
    }

    /// Without this, equal matrices would compare as different.
    fn __eq__(&self, other: &Bound<'_, PyAny>) -> PyResult<bool> {
        if !other.is_instance_of::<Self>() && !other.is_instance_of::<PyMatrix>() {
            return Ok(false);
        }
        let other = structured(other)?;
        let pair = self.0.as_permutation().zip(other.as_permutation());
        let fault = "only permutations are compared in their structure; compare a.to_matrix()";
        let (g, h) = pair.ok_or_else(|| PyTypeError::new_err(fault))?;
        Ok(g == h && self.0.field() == other.field())
    }

    /// Makes the operators of NumPy and galois give way to ours.
    #[classattr]
    fn __array_ufunc__() -> Option<bool> {
        None
    }

    /// Keeps NumPy from taking the matrix for a single number.
    #[pyo3(signature = (dtype = None, copy = None))]
    fn __array__(&self, dtype: Option<Bound<'_, PyAny>>, copy: Option<bool>) -> PyResult<()> {
        let _ = (dtype, copy);
        Err(PyTypeError::new_err("a structured matrix is no array; use a.to_matrix()"))
    }

    /// The sum of the diagonal.
    fn trace(&self, py: Python<'_>) -> PyResult<u64> {
        self.work(py).pass(|| self.0.trace())
    }

    /// The determinant.
    fn determinant(&self, py: Python<'_>) -> PyResult<u64> {
        self.work(py).run(|o| self.0.determinant_with(o))
    }

    /// The rank.
    #[pyo3(signature = (*, checkpoint = None))]
    fn rank(&self, py: Python<'_>, checkpoint: Option<&Bound<'_, PyAny>>) -> PyResult<usize> {
        self.work(py).checkpoint(checkpoint)?.run(|o| self.0.rank_with(o))
    }

    /// The characteristic polynomial. Naming an algorithm makes the matrix dense, here and below.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0, checkpoint = None))]
    fn charpoly(
        &self,
        py: Python<'_>,
        algorithm: &str,
        seed: u64,
        checkpoint: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<PyPoly> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed).checkpoint(checkpoint)?;
        work.run(|o| self.0.charpoly_with(o)).map(PyPoly)
    }

    /// The minimal polynomial, proven. A sparse matrix is made dense if no other proof is found.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0, checkpoint = None))]
    fn minpoly(
        &self,
        py: Python<'_>,
        algorithm: &str,
        seed: u64,
        checkpoint: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<PyPoly> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed).checkpoint(checkpoint)?;
        work.run(|o| self.0.minpoly_with(o)).map(PyPoly)
    }

    /// See `Matrix.minpoly_monte_carlo`. A sparse matrix stays sparse.
    #[pyo3(signature = (epsilon, *, algorithm = "auto", seed = None))]
    fn minpoly_monte_carlo<'py>(
        &self,
        py: Python<'py>,
        epsilon: f64,
        algorithm: &str,
        seed: Option<u64>,
    ) -> Object<'py> {
        let work = self.work(py).algorithm(algorithm)?.secret_seed(seed)?;
        forms::monte_carlo(py, work.run(|o| self.0.minpoly_monte_carlo(epsilon, o))?)
    }

    /// The invariant factors: monic, not constant, and each dividing the next.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0, checkpoint = None))]
    fn invariant_factors(
        &self,
        py: Python<'_>,
        algorithm: &str,
        seed: u64,
        checkpoint: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Vec<PyPoly>> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed).checkpoint(checkpoint)?;
        work.run(|o| self.0.invariant_factors_with(o)).map(results::polys)
    }

    /// See `Matrix.order`. That of a monomial matrix is exact.
    #[pyo3(signature = (
        *, effort = None, known_primes = None, primitive_parts = false, algorithm = "auto", seed = 0
    ))]
    fn order<'py>(
        &self,
        py: Python<'py>,
        effort: Option<u64>,
        known_primes: Option<&Bound<'py, PyAny>>,
        primitive_parts: bool,
        algorithm: &str,
        seed: u64,
    ) -> Object<'py> {
        let factoring = orders::factoring(effort, known_primes)?;
        let work = Work::new(py, false).algorithm(algorithm)?.seed(seed);
        let found = work.run(|o| self.0.order_with_factoring(&factoring, o))?;
        orders::order(py, &found, primitive_parts.then_some(self.0.field()))
    }

    fn __repr__(&self) -> String {
        let ((rows, cols), field) = (self.shape(), describe(self.0.field()));
        format!("<StructuredMatrix of size {rows}x{cols} over {field}>")
    }

    /// The state is the field and the permutation. The library shows no other structure's entries.
    fn __reduce__<'py>(&self, py: Python<'py>) -> Object<'py> {
        let fault = "only permutations are pickled in their structure; pickle a.to_matrix()";
        let permutation = self.as_permutation().ok_or_else(|| PyTypeError::new_err(fault))?;
        pickles::reduce::<Self>(py, (self.field(), permutation))
    }

    #[staticmethod]
    fn _from_pickle(version: u32, state: &Bound<'_, PyAny>) -> PyResult<Self> {
        pickles::check(version)?;
        Self::new(&state.get_item(0)?, &state.get_item(1)?)
    }
}
