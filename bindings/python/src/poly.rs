//! Polynomials.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};

use gfmat::{BigInt, Field, Poly};
use gfmat_host::is_small_poly;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::element::PyElement;
use crate::field::{PyField, field_of};
use crate::integers::{big, natural};
use crate::matrix::PyMatrix;
use crate::normal_basis::PyNormalBasis;
use crate::results::{Object, not_implemented};
use crate::scalars::{comparand, element, elements, operand};
use crate::work::{Work, exception, other_generator};
use crate::{results, show};

/// An immutable polynomial in one variable, from its coefficients with the constant term first, or
/// from a polynomial of galois or python-flint.
///
/// The operators also take elements and integers, as in `x**2 + 1` for `x = Poly.x(field)`. `f(a)`
/// is the value at a label, an `Element` or a `Matrix`, and `pow(f, n, g)` a power modulo `g`.
#[pyclass(name = "Poly", module = "gfmat", frozen)]
pub struct PyPoly(pub Poly);

impl PyPoly {
    fn work<'py>(&self, py: Python<'py>, other: &Self) -> Work<'py> {
        Work::new(py, is_small_poly(&self.0) && is_small_poly(&other.0))
    }

    /// An operator, whose other operand is a polynomial or a scalar.
    fn combine<'py, R: IntoPyObject<'py> + Send>(
        &self,
        other: &Bound<'py, PyAny>,
        operation: impl FnOnce(&Poly, &Poly) -> gfmat::Result<R> + Send,
    ) -> Object<'py> {
        let (py, field) = (other.py(), self.0.field());
        let g = match other.cast::<Self>() {
            Ok(g) => Cow::Borrowed(&g.get().0),
            Err(_) => match operand(field, other)? {
                Some(label) => Cow::Owned(Poly::new(field, &[label]).map_err(exception)?),
                None => return not_implemented(py),
            },
        };
        let work = Work::new(py, is_small_poly(&self.0) && is_small_poly(&g));
        work.pass(|| operation(&self.0, &g))?.into_bound_py_any(py)
    }

    fn constant(&self) -> Option<u64> {
        (self.degree() <= 0).then(|| self.0.coefficient(0))
    }
}

#[pymethods]
impl PyPoly {
    #[new]
    fn new(field: &Bound<'_, PyAny>, coefficients: &Bound<'_, PyAny>) -> PyResult<Self> {
        let field = field_of(field)?;
        let coefficients = elements(&field, coefficients)?;
        Poly::new(&field, &coefficients).map(Self).map_err(exception)
    }

    /// The polynomial x.
    #[staticmethod]
    fn x(field: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self(Poly::x(&field_of(field)?)))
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

    /// The labels of the roots in the field, ascending, with their multiplicities.
    fn roots(&self, py: Python<'_>) -> PyResult<Vec<(u64, usize)>> {
        let linear = self.factor(py)?.into_iter().filter(|(f, _)| f.degree() == 1);
        let mut roots: Vec<_> =
            linear.map(|(f, count)| (self.0.field().neg(&f.0.coefficient(0)), count)).collect();
        roots.sort_unstable();
        Ok(roots)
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
        self.work(py, other).run(|o| self.0.gcd_with(&other.0, o)).map(Self)
    }

    /// The gcd g, and s and t with `g == s * self + t * other`.
    fn extended_gcd(&self, py: Python<'_>, other: &Self) -> PyResult<(Self, Self, Self)> {
        let (g, s, t) = self.work(py, other).run(|o| self.0.extended_gcd_with(&other.0, o))?;
        Ok((Self(g), Self(s), Self(t)))
    }

    /// The monic least common multiple.
    fn lcm(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.work(py, other).run(|o| self.0.lcm_with(&other.0, o)).map(Self)
    }

    /// The polynomial divided by its leading coefficient. Zero stays zero.
    fn monic(&self) -> Self {
        Self(self.0.monic())
    }

    /// The formal derivative.
    fn derivative(&self) -> PyResult<Self> {
        self.0.derivative().map(Self).map_err(exception)
    }

    /// A normal basis of the field that this irreducible polynomial defines. Equal input gives the
    /// same basis.
    #[pyo3(signature = (*, algorithm = "auto"))]
    fn normal_basis(&self, py: Python<'_>, algorithm: &str) -> PyResult<PyNormalBasis> {
        let work = Work::new(py, false).algorithm(algorithm)?;
        work.run(|o| self.0.normal_basis_with(o)).map(PyNormalBasis)
    }

    /// That of a uniformly random normal element, which is faster for a large degree.
    #[pyo3(signature = (*, seed = None))]
    fn random_normal_basis(&self, py: Python<'_>, seed: Option<u64>) -> PyResult<PyNormalBasis> {
        let (work, mut rng) = (Work::new(py, false), other_generator(py, seed)?);
        work.run(|o| self.0.random_normal_basis_with(&mut rng, o)).map(PyNormalBasis)
    }

    /// That of the given element, or None if it is not normal.
    pub fn normal_basis_of(
        &self,
        py: Python<'_>,
        element: &Self,
    ) -> PyResult<Option<PyNormalBasis>> {
        let found = self.work(py, element).run(|o| self.0.normal_basis_of_with(&element.0, o))?;
        Ok(found.map(PyNormalBasis))
    }

    fn __call__<'py>(&self, py: Python<'py>, value: &Bound<'py, PyAny>) -> Object<'py> {
        if value.is_instance_of::<PyMatrix>() {
            return value.call_method1("evaluate", (Self(self.0.clone()),));
        }
        let field = self.0.field();
        let label = self.0.evaluate(&element(field, value)?).map_err(exception)?;
        match value.is_instance_of::<PyElement>() {
            true => PyElement { field: field.clone(), label }.into_bound_py_any(py),
            false => label.into_bound_py_any(py),
        }
    }

    fn __add__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |f, g| (f + g).map(Self))
    }

    fn __radd__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.__add__(other)
    }

    fn __sub__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |f, g| (f - g).map(Self))
    }

    fn __rsub__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |f, g| (g - f).map(Self))
    }

    fn __mul__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |f, g| (f * g).map(Self))
    }

    fn __rmul__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.__mul__(other)
    }

    fn __divmod__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |f, g| f.div_rem(g).map(|(q, r)| (Self(q), Self(r))))
    }

    fn __floordiv__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |f, g| Ok(Self(f.div_rem(g)?.0)))
    }

    fn __mod__<'py>(&self, other: &Bound<'py, PyAny>) -> Object<'py> {
        self.combine(other, |f, g| (f % g).map(Self))
    }

    fn __neg__(&self) -> PyResult<Self> {
        self.0.try_neg().map(Self).map_err(exception)
    }

    fn __pow__(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let (py, n) = (exponent.py(), big(exponent)?);
        let Some(modulus) = modulus else {
            let n = natural(exponent, "the exponent")? as usize;
            return Work::new(py, is_small_poly(&self.0) && n <= 64)
                .pass(|| self.0.pow(n))
                .map(Self);
        };
        let g = &modulus.cast::<Self>()?.get().0;
        let work = Work::new(py, is_small_poly(&self.0) && is_small_poly(g) && n.bits() <= 64);
        let power = work.run(|o| match n < BigInt::ZERO {
            true => self.0.inverse_mod_with(g, o)?.pow_mod(n.magnitude(), g),
            false => self.0.pow_mod(n.magnitude(), g),
        });
        power.map(Self)
    }

    /// A constant equals its element, so that `f.gcd(g) == 1` means what it says.
    fn __eq__<'py>(&self, py: Python<'py>, other: &Bound<'py, PyAny>) -> Object<'py> {
        if let Ok(g) = other.cast::<Self>() {
            return (self.0 == g.get().0).into_bound_py_any(py);
        }
        match comparand(self.0.field(), other) {
            Some(label) => (self.constant() == Some(label)).into_bound_py_any(py),
            None => not_implemented(py),
        }
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        self.constant().unwrap_or(hasher.finish()).into_pyobject(py)?.hash()
    }

    /// Makes the operators of NumPy and galois give way to ours.
    #[classattr]
    fn __array_ufunc__() -> Option<bool> {
        None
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
