//! Fields.

use gfmat::Gf;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyDict, PyInt, PyTuple};

use crate::element::PyElement;
use crate::integers::{list, natural, size};
use crate::normal_basis::PyNormalBasis;
use crate::scalars::element;
use crate::work::{Work, other_generator};

/// The finite field with `order` < 2^64 elements, presented by its Conway polynomial as in GAP,
/// Magma, the MeatAxe and the galois package. Wherever a field is asked for, its order will do,
/// and so will a class of galois. `field(label)` is an `Element`.
#[pyclass(name = "GF", module = "gfmat", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub struct PyField(pub Gf);

/// Opening a field can take milliseconds, far longer than work on a small matrix. So the latest
/// fields are kept, by their order, or by their characteristic and modulus.
fn cached(key: &Bound<'_, PyAny>, make: impl FnOnce() -> gfmat::Result<Gf> + Send) -> PyResult<Gf> {
    const LIMIT: usize = 64;
    static FIELDS: PyOnceLock<Py<PyDict>> = PyOnceLock::new();
    let py = key.py();
    let fields = FIELDS.get_or_init(py, || PyDict::new(py).unbind()).bind(py);
    if let Some(field) = fields.get_item(key)? {
        return Ok(field.cast::<PyField>()?.get().0.clone());
    }
    let field = Work::new(py, false).pass(make)?;
    if fields.len() >= LIMIT {
        fields.clear();
    }
    fields.set_item(key, PyField(field.clone()))?;
    Ok(field)
}

/// A field, its order, or a field of another package.
pub fn field_of(value: &Bound<'_, PyAny>) -> PyResult<Gf> {
    if let Ok(field) = value.cast::<PyField>() {
        return Ok(field.get().0.clone());
    }
    if !value.is_instance_of::<PyInt>() {
        let found = value.py().import("gfmat._foreign")?.call_method1("as_field", (value,))?;
        if !found.is_none() {
            return field_of(&found);
        }
    }
    conway(value.py(), natural(value, "the order of a field")?)
}

fn conway(py: Python<'_>, q: u64) -> PyResult<Gf> {
    cached(q.into_pyobject(py)?.as_any(), || Gf::new(q))
}

fn is_conway(py: Python<'_>, field: &Gf) -> bool {
    field.degree() == 1 || conway(py, field.order()).is_ok_and(|usual| usual == *field)
}

/// The Python expression that makes the field.
pub fn describe(field: &Gf) -> String {
    Python::attach(|py| {
        if is_conway(py, field) {
            return format!("GF({})", field.order());
        }
        let keyword = if field.assumes_conway() { ", assume_conway=True" } else { "" };
        format!("GF.with_modulus({}, {:?}{keyword})", field.characteristic(), field.modulus())
    })
}

#[pymethods]
impl PyField {
    #[new]
    fn new(order: &Bound<'_, PyAny>) -> PyResult<Self> {
        field_of(order).map(Self)
    }

    /// The polynomials over a prime field modulo a monic irreducible one, constant term first.
    ///
    /// MeatAxe, GAP and Magma files mean the Conway polynomial, so they are refused over another
    /// modulus. With `assume_conway` they are read and written with this one, which is right only
    /// for files that were written with it. The keyword does not affect the equality of fields.
    #[staticmethod]
    #[pyo3(signature = (characteristic, modulus, *, assume_conway = false))]
    fn with_modulus(
        characteristic: &Bound<'_, PyAny>,
        modulus: &Bound<'_, PyAny>,
        assume_conway: bool,
    ) -> PyResult<Self> {
        let (py, p) = (modulus.py(), natural(characteristic, "the characteristic")?);
        let modulus = list(modulus, |c| natural(c, "a coefficient of the modulus"))?;
        let key = format!("{p} {modulus:?}").into_pyobject(py)?;
        let field = cached(&key, || Gf::with_modulus(p, &modulus))?;
        Ok(Self(if assume_conway { field.assume_conway() } else { field }))
    }

    /// The number of elements.
    #[getter]
    fn order(&self) -> u64 {
        self.0.order()
    }

    /// The prime p.
    #[getter]
    fn characteristic(&self) -> u64 {
        self.0.characteristic()
    }

    /// The degree over GF(p).
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The defining polynomial over GF(p), constant term first.
    #[getter]
    fn modulus(&self) -> &[u64] {
        self.0.modulus()
    }

    /// The label of the root of the modulus. In a Conway presentation that is GAP's Z(q).
    #[getter]
    fn generator(&self) -> u64 {
        self.0.generator()
    }

    /// The instruction set in use.
    #[getter]
    fn backend(&self) -> &'static str {
        self.0.backend().name()
    }

    /// A normal basis of the extension of this degree. Equal input gives the same basis.
    #[pyo3(signature = (degree, *, algorithm = "auto"))]
    fn normal_basis(
        &self,
        py: Python<'_>,
        #[pyo3(from_py_with = size)] degree: usize,
        algorithm: &str,
    ) -> PyResult<PyNormalBasis> {
        let work = Work::new(py, false).algorithm(algorithm)?;
        work.run(|o| self.0.normal_basis_with(degree, o)).map(PyNormalBasis)
    }

    /// That of a uniformly random normal element, which is faster for a large degree.
    #[pyo3(signature = (degree, *, seed = None))]
    fn random_normal_basis(
        &self,
        py: Python<'_>,
        #[pyo3(from_py_with = size)] degree: usize,
        seed: Option<u64>,
    ) -> PyResult<PyNormalBasis> {
        let (work, mut rng) = (Work::new(py, false), other_generator(py, seed)?);
        work.run(|o| self.0.random_normal_basis_with(degree, &mut rng, o)).map(PyNormalBasis)
    }

    fn __call__(&self, label: &Bound<'_, PyAny>) -> PyResult<PyElement> {
        Ok(PyElement { field: self.0.clone(), label: element(&self.0, label)? })
    }

    fn __repr__(&self) -> String {
        describe(&self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let mut restore = py.get_type::<Self>().getattr("with_modulus")?;
        if self.0.assumes_conway() {
            let keywords = [("assume_conway", true)].into_py_dict(py)?;
            restore =
                py.import("functools")?.call_method("partial", (restore,), Some(&keywords))?;
        }
        (restore, (self.0.characteristic(), self.0.modulus())).into_pyobject(py)
    }
}
