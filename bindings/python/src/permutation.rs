//! Permutations.

use gfmat::Permutation;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::field::field_of;
use crate::integers::{list, plain_exponent, size};
use crate::matrix::PyMatrix;
use crate::results::Object;
use crate::work::{Work, exception};
use crate::{orders, pickles, show};

/// Linear work on at most so many points is small.
const SMALL: usize = 1 << 16;

/// An immutable permutation of the points 0, 1, ..., from their images. It needs no field.
///
/// `g * h` applies `g` first, as in GAP and as their matrices do. `g(i)` is the image of a point.
#[pyclass(name = "Permutation", module = "gfmat", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub struct PyPermutation(pub Permutation);

impl PyPermutation {
    fn work<'py>(&self, py: Python<'py>) -> Work<'py> {
        Work::new(py, self.0.degree() <= SMALL)
    }
}

#[pymethods]
impl PyPermutation {
    #[new]
    fn new(images: &Bound<'_, PyAny>) -> PyResult<Self> {
        Permutation::new(list(images, size)?).map(Self).map_err(exception)
    }

    /// The number of points.
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The images of the points in turn.
    fn images(&self) -> Vec<usize> {
        self.0.images().collect()
    }

    /// Whether it fixes every point.
    fn is_identity(&self) -> bool {
        self.0.is_identity()
    }

    /// The inverse.
    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        self.work(py).pass(|| self.0.inverse()).map(Self)
    }

    /// The lengths of its cycles, ascending, each with the number of cycles that have it.
    fn cycle_type(&self, py: Python<'_>) -> PyResult<Vec<(usize, usize)>> {
        self.work(py).pass(|| self.0.cycle_type())
    }

    /// The order, which is exact.
    fn order<'py>(&self, py: Python<'py>) -> Object<'py> {
        orders::order(py, &self.work(py).pass(|| self.0.order())?, None)
    }

    /// The dense matrix. `StructuredMatrix(field, g)` takes no more memory than the permutation.
    fn to_matrix(&self, field: &Bound<'_, PyAny>) -> PyResult<PyMatrix> {
        let (py, field) = (field.py(), field_of(field)?);
        self.work(py).pass(|| self.0.to_matrix(&field)).map(PyMatrix)
    }

    fn __call__(&self, point: isize) -> PyResult<usize> {
        let fault =
            || PyIndexError::new_err(format!("there is no point {point} among {}", self.degree()));
        usize::try_from(point).ok().and_then(|point| self.0.image(point)).ok_or_else(fault)
    }

    fn __mul__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.work(py).pass(|| self.0.try_mul(&other.0)).map(Self)
    }

    fn __pow__(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let (py, exponent) = (exponent.py(), plain_exponent(exponent, modulus, "a permutation")?);
        self.work(py).pass(|| self.0.power(exponent)).map(Self)
    }

    fn __repr__(&self) -> String {
        show::permutation(&self.0)
    }

    /// The state is the images, in four bytes each and little-endian.
    fn __reduce__<'py>(&self, py: Python<'py>) -> Object<'py> {
        let bytes: Vec<u8> = self.0.images().flat_map(|i| (i as u32).to_le_bytes()).collect();
        pickles::reduce::<Self>(py, PyBytes::new(py, &bytes))
    }

    #[staticmethod]
    fn _from_pickle(version: u32, state: &[u8]) -> PyResult<Self> {
        pickles::check(version)?;
        let images = state.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes) as usize);
        Permutation::new(images).map(Self).map_err(exception)
    }
}
