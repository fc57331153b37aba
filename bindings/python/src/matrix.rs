//! The class of matrices. PyO3 wants all its methods in one block.

use gfmat::forms::Factoring;
use gfmat::{Gf, Matrix, Rng};
use gfmat_host::{has_small_order, is_small, is_small_matrix, is_small_poly};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use crate::field::{PyField, field_of};
use crate::integers::{big, element, list, residue, size};
use crate::poly::PyPoly;
use crate::results::{self, Object};
use crate::work::Work;
use crate::{entries, show};

/// An immutable dense matrix, from a field or its order, and from a list of rows or a NumPy array.
/// In a prime field any integer is an entry; in an extension field the entries are labels.
///
/// `a @ b` is the product, `a ** n` a power, and `n * a` the sum of n copies. `a[i, j]` is an
/// entry, `a[i]` a row as a list, and a subscript with a slice a matrix.
#[pyclass(name = "Matrix", module = "gfmat", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub struct PyMatrix(pub Matrix);

impl PyMatrix {
    fn work<'py>(&self, py: Python<'py>) -> Work<'py> {
        self.work_with(py, self)
    }

    fn work_with<'py>(&self, py: Python<'py>, other: &Self) -> Work<'py> {
        Work::new(py, is_small_matrix(&self.0) && is_small_matrix(&other.0))
    }

    fn make(
        field: &Bound<'_, PyAny>,
        n: usize,
        make: impl FnOnce(&Gf) -> gfmat::Result<Matrix> + Send,
    ) -> PyResult<Self> {
        let (py, field) = (field.py(), field_of(field)?);
        Work::new(py, is_small(&field, n)).pass(|| make(&field)).map(Self)
    }
}

/// The generator with this seed, or else with one from Python's module `random`.
fn generator(py: Python<'_>, seed: Option<u64>) -> PyResult<Rng> {
    let draw = || py.import("random")?.call_method1("getrandbits", (64,))?.extract();
    seed.map_or_else(draw, Ok).map(Rng::new)
}

#[pymethods]
impl PyMatrix {
    #[new]
    fn new(field: &Bound<'_, PyAny>, rows: &Bound<'_, PyAny>) -> PyResult<Self> {
        entries::import(&field_of(field)?, rows).map(Self)
    }

    /// The zero matrix.
    #[staticmethod]
    fn zeros(
        field: &Bound<'_, PyAny>,
        #[pyo3(from_py_with = size)] rows: usize,
        #[pyo3(from_py_with = size)] cols: usize,
    ) -> PyResult<Self> {
        Self::make(field, rows.max(cols), |field| Matrix::zeros(field, rows, cols))
    }

    /// The identity matrix.
    #[staticmethod]
    fn identity(field: &Bound<'_, PyAny>, #[pyo3(from_py_with = size)] n: usize) -> PyResult<Self> {
        Self::make(field, n, |field| Matrix::identity(field, n))
    }

    /// The matrix that sends basis vector `i` to basis vector `images[i]`, counting from 0.
    #[staticmethod]
    fn permutation(field: &Bound<'_, PyAny>, images: &Bound<'_, PyAny>) -> PyResult<Self> {
        let images = list(images, size)?;
        Self::make(field, images.len(), |field| Matrix::permutation(field, &images))
    }

    /// A uniformly random matrix. Without a seed, one is drawn from the module `random`.
    #[staticmethod]
    #[pyo3(signature = (field, rows, cols, *, seed = None))]
    fn random(
        field: &Bound<'_, PyAny>,
        #[pyo3(from_py_with = size)] rows: usize,
        #[pyo3(from_py_with = size)] cols: usize,
        seed: Option<u64>,
    ) -> PyResult<Self> {
        let mut rng = generator(field.py(), seed)?;
        Self::make(field, rows.max(cols), |field| Matrix::random(field, rows, cols, &mut rng))
    }

    /// A uniformly random invertible matrix. Without a seed, one is drawn from the module `random`.
    #[staticmethod]
    #[pyo3(signature = (field, n, *, seed = None))]
    fn random_invertible(
        field: &Bound<'_, PyAny>,
        #[pyo3(from_py_with = size)] n: usize,
        seed: Option<u64>,
    ) -> PyResult<Self> {
        let (py, field) = (field.py(), field_of(field)?);
        let mut rng = generator(py, seed)?;
        let work = Work::new(py, is_small(&field, n));
        work.run(|options| Matrix::random_invertible_with(&field, n, &mut rng, options)).map(Self)
    }

    /// Pickles name this function, so it must stay.
    #[staticmethod]
    fn _from_pickle(
        field: &Bound<'_, PyAny>,
        rows: usize,
        cols: usize,
        bytes: &[u8],
    ) -> PyResult<Self> {
        Self::make(field, rows.max(cols), |field| entries::from_pickle(field, rows, cols, bytes))
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyAny>, Bound<'py, PyTuple>)> {
        Ok((py.get_type::<Self>().getattr("_from_pickle")?, entries::to_pickle(py, &self.0)?))
    }

    fn __repr__(&self) -> String {
        show::matrix(&self.0)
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

    /// The labels, as a list of rows.
    fn to_rows<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyList>>> {
        entries::to_rows(py, &self.0)
    }

    /// The labels, as a new NumPy array of the narrowest unsigned type that holds them all.
    fn to_numpy<'py>(&self, py: Python<'py>) -> Object<'py> {
        entries::to_numpy(py, &self.0)
    }

    #[pyo3(signature = (dtype = None, copy = None))]
    fn __array__<'py>(
        &self,
        py: Python<'py>,
        dtype: Option<Bound<'py, PyAny>>,
        copy: Option<bool>,
    ) -> Object<'py> {
        if copy == Some(false) {
            return Err(PyValueError::new_err(
                "a packed matrix cannot become an array without a copy",
            ));
        }
        let array = self.to_numpy(py)?;
        dtype.map_or(Ok(array.clone()), |dtype| array.call_method1("astype", (dtype,)))
    }

    /// Keeps NumPy from computing with the labels as integers, as in `array @ matrix`.
    #[classattr]
    fn __array_ufunc__() -> Option<bool> {
        None
    }

    fn __getitem__<'py>(&self, key: &Bound<'py, PyAny>) -> Object<'py> {
        entries::subscript(&self.0, key)
    }

    fn __iter__<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        let builtins = this.py().import("builtins")?;
        let rows = builtins.call_method1("range", (this.get().rows(),))?;
        builtins.call_method1("map", (this.getattr("__getitem__")?, rows))
    }

    fn __add__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.work(py).pass(|| &self.0 + &other.0).map(Self)
    }

    fn __sub__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.work(py).pass(|| &self.0 - &other.0).map(Self)
    }

    fn __neg__(&self, py: Python<'_>) -> PyResult<Self> {
        self.work(py).pass(|| self.0.scaled(self.0.field().characteristic() - 1)).map(Self)
    }

    fn __matmul__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.work_with(py, other).run(|o| self.0.mul_with(&other.0, o)).map(Self)
    }

    fn __mul__<'py>(&self, factor: &Bound<'py, PyAny>) -> Object<'py> {
        let py = factor.py();
        if factor.is_instance_of::<Self>() {
            return Err(PyTypeError::new_err("the product of two matrices is written a @ b"));
        }
        let Ok(factor) = residue(self.0.field(), factor) else {
            return Ok(py.NotImplemented().into_bound(py));
        };
        Self(self.work(py).pass(|| self.0.scaled(factor))?).into_bound_py_any(py)
    }

    fn __rmul__<'py>(&self, factor: &Bound<'py, PyAny>) -> Object<'py> {
        self.__mul__(factor)
    }

    fn __pow__(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        if modulus.is_some() {
            return Err(PyTypeError::new_err("the power of a matrix takes no modulus"));
        }
        let (py, exponent) = (exponent.py(), big(exponent)?);
        let work = Work::new(py, is_small_matrix(&self.0) && exponent.bits() <= 64);
        work.run(|o| self.0.power_with(exponent, o)).map(Self)
    }

    /// Whether every entry is zero.
    fn is_zero(&self) -> bool {
        self.0.is_zero()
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

    /// The transpose.
    fn transpose(&self, py: Python<'_>) -> PyResult<Self> {
        self.work(py).pass(|| self.0.transpose()).map(Self)
    }

    /// The sum of the diagonal of a square matrix.
    fn trace(&self, py: Python<'_>) -> PyResult<u64> {
        self.work(py).pass(|| self.0.trace())
    }

    /// The inverse. A singular matrix raises ZeroDivisionError.
    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        self.work(py).run(|o| self.0.inverse_with(o)).map(Self)
    }

    /// The rank.
    fn rank(&self, py: Python<'_>) -> PyResult<usize> {
        self.work(py).run(|o| self.0.rank_with(o))
    }

    /// The determinant of a square matrix.
    fn determinant(&self, py: Python<'_>) -> PyResult<u64> {
        self.work(py).run(|o| self.0.determinant_with(o))
    }

    /// A basis, as rows, of the vectors v with v A = 0.
    fn nullspace(&self, py: Python<'_>) -> PyResult<Self> {
        self.work(py).run(|o| self.0.nullspace_with(o)).map(Self)
    }

    /// The non-zero rows of the reduced row echelon form.
    fn echelon(&self, py: Python<'_>) -> PyResult<Self> {
        self.work(py).run(|o| self.0.echelon_with(o)).map(|found| Self(found.basis))
    }

    /// A matrix X with `X @ self == b`, or None if there is none.
    fn solve(&self, py: Python<'_>, b: &Self) -> PyResult<Option<Self>> {
        Ok(self.work_with(py, b).run(|o| self.0.solve_with(&b.0, o))?.map(Self))
    }

    /// The value of the polynomial `f` at this matrix.
    fn evaluate(&self, py: Python<'_>, f: &PyPoly) -> PyResult<Self> {
        let work = Work::new(py, is_small_matrix(&self.0) && is_small_poly(&f.0));
        work.run(|o| self.0.evaluate_with(&f.0, o)).map(Self)
    }

    /// The characteristic polynomial det(x - A).
    #[pyo3(signature = (*, algorithm = "auto", seed = 0))]
    fn charpoly(&self, py: Python<'_>, algorithm: &str, seed: u64) -> PyResult<PyPoly> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed);
        work.run(|o| self.0.charpoly_with(o)).map(PyPoly)
    }

    /// The minimal polynomial, proven. The algorithm and the seed affect only the time.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0))]
    fn minpoly(&self, py: Python<'_>, algorithm: &str, seed: u64) -> PyResult<PyPoly> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed);
        work.run(|o| self.0.minpoly_with(o)).map(PyPoly)
    }

    /// The invariant factors: monic, not constant, and each dividing the next.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0))]
    fn invariant_factors(
        &self,
        py: Python<'_>,
        algorithm: &str,
        seed: u64,
    ) -> PyResult<Vec<PyPoly>> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed);
        work.run(|o| self.0.invariant_factors_with(o)).map(results::polys)
    }

    /// An irreducible polynomial and an exponent for each block of the Jordan form.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0))]
    fn elementary_divisors(
        &self,
        py: Python<'_>,
        algorithm: &str,
        seed: u64,
    ) -> PyResult<Vec<(PyPoly, usize)>> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed);
        work.run(|o| self.0.elementary_divisors_with(o)).map(results::powers)
    }

    /// The Frobenius form, with its invariant factors and a base change.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0))]
    fn frobenius_form<'py>(&self, py: Python<'py>, algorithm: &str, seed: u64) -> Object<'py> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed);
        results::frobenius(py, work.run(|o| self.0.frobenius_form_with(o))?)
    }

    /// The Jordan form whose blocks are the companion matrices of the elementary divisors.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0))]
    fn jordan_form<'py>(&self, py: Python<'py>, algorithm: &str, seed: u64) -> Object<'py> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed);
        results::jordan(py, work.run(|o| self.0.rational_jordan_form_with(o))?)
    }

    /// The Jordan form whose block for p^e has e companion matrices of p, joined by ones above the
    /// diagonal. If all eigenvalues lie in the field, it is the classical one.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0))]
    fn generalized_jordan_form<'py>(
        &self,
        py: Python<'py>,
        algorithm: &str,
        seed: u64,
    ) -> Object<'py> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed);
        results::jordan(py, work.run(|o| self.0.generalized_jordan_form_with(o))?)
    }

    /// Whether two square matrices are similar. Those of different sizes are not.
    #[pyo3(signature = (other, *, algorithm = "auto", seed = 0))]
    fn is_similar(
        &self,
        py: Python<'_>,
        other: &Self,
        algorithm: &str,
        seed: u64,
    ) -> PyResult<bool> {
        let work = self.work_with(py, other).algorithm(algorithm)?.seed(seed);
        work.run(|o| self.0.is_similar_with(&other.0, o))
    }

    /// An invertible T with `T @ self == other @ T`, or None if there is none.
    #[pyo3(signature = (other, *, algorithm = "auto", seed = 0))]
    fn conjugator(
        &self,
        py: Python<'_>,
        other: &Self,
        algorithm: &str,
        seed: u64,
    ) -> PyResult<Option<Self>> {
        let work = self.work_with(py, other).algorithm(algorithm)?.seed(seed);
        Ok(work.run(|o| self.0.conjugator_with(&other.0, o))?.map(Self))
    }

    /// The order and the projective order of an invertible matrix, as an `Order`. They need the
    /// factors of numbers q^d - 1: `effort` bounds the search, in units of about a millisecond and
    /// by default at 2000, and `known_primes` supplies some. A wrong one does no harm.
    #[pyo3(signature = (*, effort = None, known_primes = None, algorithm = "auto", seed = 0))]
    fn order<'py>(
        &self,
        py: Python<'py>,
        effort: Option<u64>,
        known_primes: Option<&Bound<'py, PyAny>>,
        algorithm: &str,
        seed: u64,
    ) -> Object<'py> {
        let primes = known_primes.map(|primes| list(primes, big)).transpose()?.unwrap_or_default();
        let factoring = Factoring::new()
            .effort(effort.unwrap_or(Factoring::DEFAULT_EFFORT))
            .known_primes(primes.iter().filter_map(|prime| prime.to_biguint()));
        let work = Work::new(py, has_small_order(&self.0)).algorithm(algorithm)?.seed(seed);
        results::order(py, work.run(|o| self.0.order_with_factoring(&factoring, o))?)
    }
}
