//! Lists of generators, which a module may stand for.

use gfmat::{Matrix, Permutation, StructuredMatrix};
use pyo3::prelude::*;

use crate::integers::list;
use crate::matrix::PyMatrix;
use crate::module::PyMeatAxeModule;
use crate::permutation::PyPermutation;
use crate::structured::{PyStructuredMatrix, structured};
use crate::structured_module::PyStructuredModule;
use crate::work::exception;

/// Generators of one kind. Dense matrices beside structured ones count as structured.
pub enum Generators {
    Dense(Vec<Matrix>),
    Structured(Vec<StructuredMatrix>),
    Permutations(Vec<Permutation>),
}

impl Generators {
    pub fn new(source: &Bound<'_, PyAny>) -> PyResult<Self> {
        let items = members(source)?;
        let first = items.try_iter()?.next().transpose()?;
        if first.is_some_and(|first| first.is_instance_of::<PyPermutation>()) {
            return permutations(&items).map(Self::Permutations);
        }
        match list(&items, |a| Ok(a.is_instance_of::<PyStructuredMatrix>()))?.contains(&true) {
            true => list(&items, structured).map(Self::Structured),
            false => matrices(&items).map(Self::Dense),
        }
    }
}

/// A list of the generators of a module, or of the items of an iterable.
pub fn members<'py>(source: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    if source.is_instance_of::<PyMeatAxeModule>() || source.is_instance_of::<PyStructuredModule>() {
        return source.getattr("generators");
    }
    source.py().get_type::<pyo3::types::PyList>().call1((source,))
}

pub fn matrices(source: &Bound<'_, PyAny>) -> PyResult<Vec<Matrix>> {
    list(&members(source)?, |a| a.cast::<PyMatrix>()?.get().0.try_clone().map_err(exception))
}

pub fn permutations(source: &Bound<'_, PyAny>) -> PyResult<Vec<Permutation>> {
    list(source, |g| Ok(g.cast::<PyPermutation>()?.get().0.clone()))
}
