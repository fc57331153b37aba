//! The class of matrices. PyO3 wants all its methods in one block.

use gfmat::{Gf, Matrix};
use gfmat_host::{has_small_order, is_small, is_small_matrix, is_small_poly};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use crate::field::{PyField, field_of};
use crate::integers::{list, plain_exponent, size};
use crate::poly::PyPoly;
use crate::results::{self, Object, not_implemented};
use crate::scalars::{self, element};
use crate::spaces::PyCentralizer;
use crate::vectors::{is_vector, only_row, rows_of, vector};
use crate::work::{Work, exception, generator};
use crate::{entries, forms, module_results, orders, show, stacking, subscript};

/// An immutable dense matrix, from a field or its order, and from a list of rows, a NumPy array, or
/// a matrix of SciPy or python-flint. In a prime field any integer is an entry; in an extension
/// field the entries are labels.
///
/// `a @ b` is the product, and `v @ a` the image of a vector, as a list. `a ** n` is a power,
/// `n * a` the sum of n copies, and `field(label) * a` a multiple. `a[i, j]` is an entry, `a[i]` a
/// row as a list, and a subscript with a slice or a list a submatrix.
#[pyclass(name = "Matrix", module = "gfmat", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub struct PyMatrix(pub Matrix);

impl PyMatrix {
    fn work<'py>(&self, py: Python<'py>) -> Work<'py> {
        self.work_with(py, self)
    }

    pub fn work_with<'py>(&self, py: Python<'py>, other: &Self) -> Work<'py> {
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

    /// Some matrices, one below the other.
    #[staticmethod]
    fn vstack(parts: &Bound<'_, PyAny>) -> PyResult<Self> {
        stacking::join(parts, stacking::below)
    }

    /// Some matrices, side by side.
    #[staticmethod]
    fn hstack(parts: &Bound<'_, PyAny>) -> PyResult<Self> {
        stacking::join(parts, stacking::beside)
    }

    /// Some matrices, along the diagonal.
    #[staticmethod]
    fn block_diagonal(parts: &Bound<'_, PyAny>) -> PyResult<Self> {
        stacking::join(parts, stacking::diagonal)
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

    fn _repr_svg_<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        this.py().import("gfmat._pictures")?.call_method1("matrix", (this,))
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

    /// Keeps NumPy from computing with the labels as integers, and makes its operators give
    /// way to ours. With a method here, galois would take `scalar * matrix` for itself and fail.
    #[classattr]
    fn __array_ufunc__() -> Option<bool> {
        None
    }

    fn __array_function__<'py>(
        &self,
        function: Bound<'py, PyAny>,
        types: Bound<'py, PyAny>,
        args: Bound<'py, PyAny>,
        kwargs: Bound<'py, PyAny>,
    ) -> Object<'py> {
        let dispatch = function.py().import("gfmat._dispatch")?;
        dispatch.call_method1("call", (self.field(), function, types, args, kwargs))
    }

    fn __len__(&self) -> usize {
        self.0.rows()
    }

    /// A matrix without rows is true like any other, since `solve` and others give None for none.
    fn __bool__(&self) -> bool {
        true
    }

    fn __getitem__<'py>(&self, key: &Bound<'py, PyAny>) -> Object<'py> {
        subscript::subscript(&self.0, key)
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

    fn __matmul__<'py>(&self, py: Python<'py>, other: &Bound<'py, PyAny>) -> Object<'py> {
        if let Ok(b) = other.cast::<Self>().map(Bound::get) {
            let product = self.work_with(py, b).run(|o| self.0.mul_with(&b.0, o))?;
            return Self(product).into_bound_py_any(py);
        }
        if !is_vector(other)? {
            return not_implemented(py);
        }
        let row = rows_of(self.0.field(), other)?;
        let image = self.work(py).run(|o| self.0.mul_with(&row.transpose()?, o)?.transpose())?;
        only_row(&image).into_bound_py_any(py)
    }

    fn __rmatmul__<'py>(&self, py: Python<'py>, other: &Bound<'py, PyAny>) -> Object<'py> {
        if !is_vector(other)? {
            return not_implemented(py);
        }
        let v = vector(self.0.field(), other)?;
        self.work(py).pass(|| v.try_mul(&self.0))?.to_vec().into_bound_py_any(py)
    }

    fn __mul__<'py>(&self, factor: &Bound<'py, PyAny>) -> Object<'py> {
        let py = factor.py();
        if factor.is_instance_of::<Self>() {
            return Err(PyTypeError::new_err("the product of two matrices is written a @ b"));
        }
        let Some(factor) = scalars::factor(self.0.field(), factor)? else {
            return not_implemented(py);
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
        let (py, exponent) = (exponent.py(), plain_exponent(exponent, modulus, "a matrix")?);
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

    /// The transpose.
    #[getter(T)]
    fn transposed(&self, py: Python<'_>) -> PyResult<Self> {
        self.transpose(py)
    }

    /// The matrix with each entry raised to the power p^`power`, where p is the characteristic.
    #[pyo3(signature = (power = 1))]
    fn twist(&self, py: Python<'_>, power: i64) -> PyResult<Self> {
        self.work(py).pass(|| self.0.twist(power)).map(Self)
    }

    /// The same matrix over a field that contains its own, or over its own with another modulus.
    fn extend_scalars(&self, field: &Bound<'_, PyAny>) -> PyResult<Self> {
        Self::make(field, usize::MAX, |field| self.0.extend_scalars(field))
    }

    /// The same linear map over a subfield, with each entry blown up to a matrix.
    fn restrict_scalars(&self, subfield: &Bound<'_, PyAny>) -> PyResult<Self> {
        Self::make(subfield, usize::MAX, |subfield| self.0.restrict_scalars(subfield))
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
    #[pyo3(signature = (*, checkpoint = None))]
    fn rank(&self, py: Python<'_>, checkpoint: Option<&Bound<'_, PyAny>>) -> PyResult<usize> {
        self.work(py).checkpoint(checkpoint)?.run(|o| self.0.rank_with(o))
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

    /// The same as an `Echelon`, with the pivots and the row operations.
    fn echelon_transform<'py>(&self, py: Python<'py>) -> Object<'py> {
        forms::echelon(py, self.work(py).run(|o| self.0.echelon_transform_with(o))?)
    }

    /// A matrix X with `X @ self == b`, or None if there is none. For a vector `b`, X is a list.
    fn solve<'py>(&self, py: Python<'py>, b: &Bound<'py, PyAny>) -> Object<'py> {
        let solve = |b: &Self| self.work_with(py, b).run(|o| self.0.solve_with(&b.0, o));
        if let Ok(b) = b.cast::<Self>() {
            return solve(b.get())?.map(Self).into_bound_py_any(py);
        }
        let row = vector(self.0.field(), b)?.to_matrix().map_err(exception)?;
        solve(&Self(row))?.as_ref().map(only_row).into_bound_py_any(py)
    }

    /// The value of the polynomial `f` at this matrix.
    fn evaluate(&self, py: Python<'_>, f: &PyPoly) -> PyResult<Self> {
        let work = Work::new(py, is_small_matrix(&self.0) && is_small_poly(&f.0));
        work.run(|o| self.0.evaluate_with(&f.0, o)).map(Self)
    }

    /// The characteristic polynomial det(x - A).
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

    /// The minimal polynomial, proven. The algorithm and the seed affect only the time.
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

    /// The minimal polynomial, or with probability at most `epsilon` a proper divisor of it, as a
    /// `MonteCarlo`. Without a seed, one is drawn from the system.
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

    /// The monic polynomial f of least degree with `v @ f(self)` zero.
    fn order_polynomial(&self, py: Python<'_>, v: &Bound<'_, PyAny>) -> PyResult<PyPoly> {
        let v = vector(self.0.field(), v)?;
        self.work(py).run(|_| self.0.order_polynomial(&v)).map(PyPoly)
    }

    /// A vector whose order polynomial is the minimal polynomial.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0))]
    fn cyclic_vector(&self, py: Python<'_>, algorithm: &str, seed: u64) -> PyResult<Vec<u64>> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed);
        Ok(work.run(|o| self.0.cyclic_vector_with(o))?.to_vec())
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
    #[pyo3(signature = (*, algorithm = "auto", seed = 0, checkpoint = None))]
    fn frobenius_form<'py>(
        &self,
        py: Python<'py>,
        algorithm: &str,
        seed: u64,
        checkpoint: Option<&Bound<'_, PyAny>>,
    ) -> Object<'py> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed).checkpoint(checkpoint)?;
        work.run_and_convert(|o| self.0.frobenius_form_with(o), |found| forms::frobenius(py, found))
    }

    /// The Jordan form whose blocks are the companion matrices of the elementary divisors.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0))]
    fn jordan_form<'py>(&self, py: Python<'py>, algorithm: &str, seed: u64) -> Object<'py> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed);
        forms::jordan(py, work.run(|o| self.0.rational_jordan_form_with(o))?)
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
        forms::jordan(py, work.run(|o| self.0.generalized_jordan_form_with(o))?)
    }

    /// The primary components, in the order of the factors of the minimal polynomial.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0))]
    fn primary_decomposition<'py>(
        &self,
        py: Python<'py>,
        algorithm: &str,
        seed: u64,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed);
        let components = work.run(|o| self.0.primary_decomposition_with(o))?;
        components.into_iter().map(|found| forms::component(py, found)).collect()
    }

    /// A Hessenberg form, which is zero beyond the diagonal above the main one, with a base change.
    fn hessenberg_form<'py>(&self, py: Python<'py>) -> Object<'py> {
        forms::reduction(py, self.work(py).run(|o| self.0.hessenberg_form_with(o))?)
    }

    /// Augot and Camion's Shift-Hessenberg form, with a base change.
    fn shift_hessenberg_form<'py>(&self, py: Python<'py>) -> Object<'py> {
        forms::reduction(py, self.work(py).run(|o| self.0.shift_hessenberg_form_with(o))?)
    }

    /// Storjohann's Zigzag form, with a base change.
    fn zigzag_form<'py>(&self, py: Python<'py>) -> Object<'py> {
        forms::reduction(py, self.work(py).run(|o| self.0.zigzag_form_with(o))?)
    }

    /// The matrices that commute with this one.
    #[pyo3(signature = (*, algorithm = "auto", seed = 0))]
    fn centralizer(&self, py: Python<'_>, algorithm: &str, seed: u64) -> PyResult<PyCentralizer> {
        let work = self.work(py).algorithm(algorithm)?.seed(seed);
        work.run(|o| self.0.centralizer_with(o)).map(PyCentralizer)
    }

    /// The sum of the eigenvalues, each lifted to a complex root of unity as in GAP, or None if the
    /// characteristic divides the order.
    fn brauer_character_value<'py>(&self, py: Python<'py>) -> Object<'py> {
        let value = Work::new(py, false).run(|o| self.0.brauer_character_value_with(o))?;
        module_results::cyclotomic(py, value)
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
    /// by default at 2000, and `known_primes` supplies some. A wrong one does no harm. With
    /// `primitive_parts`, the result lists its parts for the primitive prime divisors of each q^d -
    /// 1.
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
        let work = Work::new(py, has_small_order(&self.0)).algorithm(algorithm)?.seed(seed);
        let found = work.run(|o| self.0.order_with_factoring(&factoring, o))?;
        orders::order(py, &found, primitive_parts.then_some(self.0.field()))
    }
}
