//! Lattices and families of submodules. A submodule is given as its reduced echelon basis.

use gfmat::meataxe::{Lattice, Submodule, SubmoduleFamily};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::integers::from_big;
use crate::matrix::PyMatrix;
use crate::module_results::factors;
use crate::results::Object;
use crate::subscript::position;
use crate::work::{Work, other_generator};

/// A notebook draws no larger lattice by itself.
const MOST_DRAWN: usize = 500;

pub fn basis(submodule: Submodule) -> PyMatrix {
    PyMatrix(submodule.into_basis())
}

/// All submodules, with their inclusions. They are numbered by ascending composition length and
/// then dimension, so number 0 is zero and the last is the module. A notebook draws up to 500 of
/// them.
#[pyclass(name = "Lattice", module = "gfmat", frozen)]
pub struct PyLattice(pub Lattice);

#[pymethods]
impl PyLattice {
    /// The module's composition factors.
    #[getter]
    fn factors<'py>(&self, py: Python<'py>) -> Object<'py> {
        factors(py, self.0.factors())
    }

    /// The number of submodules.
    #[getter]
    fn count(&self) -> usize {
        self.0.count()
    }

    /// The dimension of each.
    #[getter]
    fn dimensions(&self) -> &[usize] {
        self.0.dimensions()
    }

    /// The edges of the diagram: the number of a maximal submodule, that of the submodule which
    /// holds it, and the index in `factors` of their quotient.
    #[getter]
    fn covers(&self) -> Vec<(usize, usize, usize)> {
        self.0.covers().iter().map(|cover| (cover.lower, cover.upper, cover.factor)).collect()
    }

    /// The basis of the submodule with this number.
    fn submodule(&self, py: Python<'_>, number: isize) -> PyResult<PyMatrix> {
        let number = position(number, self.count(), "submodule")?;
        Work::new(py, false).run(|_| self.0.submodule(number)).map(basis)
    }

    /// The diagram as an SVG image.
    fn to_svg(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.to_svg())
    }

    /// The diagram in the language of Graphviz.
    fn to_dot(&self) -> String {
        self.0.to_dot()
    }

    fn _repr_svg_(&self, py: Python<'_>) -> Option<String> {
        (self.count() <= MOST_DRAWN).then(|| self.to_svg(py))
    }

    fn __repr__(&self) -> String {
        format!("<Lattice of {} submodules>", self.count())
    }
}

/// The minimal submodules of a module, or its maximal ones. There can be very many.
#[pyclass(name = "SubmoduleFamily", module = "gfmat", frozen)]
pub struct PySubmoduleFamily(pub SubmoduleFamily);

#[pymethods]
impl PySubmoduleFamily {
    /// The module's composition factors.
    #[getter]
    fn factors<'py>(&self, py: Python<'py>) -> Object<'py> {
        factors(py, self.0.factors())
    }

    /// The number of submodules in the family.
    #[getter]
    fn count<'py>(&self, py: Python<'py>) -> Object<'py> {
        from_big(py, &self.0.count())
    }

    /// The same by type: the index in `factors` of a minimal submodule or of a maximal one's
    /// quotient, and the number of those.
    #[getter]
    fn counts<'py>(&self, py: Python<'py>) -> PyResult<Vec<(usize, Bound<'py, PyAny>)>> {
        self.0.counts().iter().map(|(factor, count)| Ok((*factor, from_big(py, count)?))).collect()
    }

    /// The bases of all. More than `limit` raise ValueError.
    #[pyo3(signature = (*, limit = 10_000))]
    fn submodules(&self, py: Python<'_>, limit: usize) -> PyResult<Vec<PyMatrix>> {
        let count = self.0.count();
        if count > limit.into() {
            let fault = format!("there are {count} submodules, but the limit is {limit}");
            return Err(PyValueError::new_err(fault));
        }
        let (mut members, mut bases) = (self.0.iter(), Vec::new());
        while let Some(member) = Work::new(py, false).run(|_| members.next().transpose())? {
            py.check_signals()?;
            bases.push(basis(member));
        }
        Ok(bases)
    }

    /// The basis of a uniformly random one, or None if the module is zero.
    #[pyo3(signature = (*, seed = None))]
    fn random(&self, py: Python<'_>, seed: Option<u64>) -> PyResult<Option<PyMatrix>> {
        let mut rng = other_generator(py, seed)?;
        Ok(Work::new(py, false).run(|_| self.0.random(&mut rng))?.map(basis))
    }

    fn __repr__(&self) -> String {
        format!("<SubmoduleFamily of {} submodules>", self.0.count())
    }
}
