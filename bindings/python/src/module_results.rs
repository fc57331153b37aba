//! Builds the classes of python/gfmat/_modules.py.

use gfmat::Matrix;
use gfmat::meataxe::{
    AbsoluteSplit, Composition, CyclotomicInteger, Decomposition, Factor, InvariantForms,
    Irreducibility, LeastField, Peakword, Series, Split, Summand,
};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::matrix::PyMatrix;
use crate::module::PyMeatAxeModule;
use crate::poly::PyPoly;
use crate::results::{Object, build, copy, each};
use crate::spaces::PyFormSpace;

fn factor<'py>(py: Python<'py>, found: &Factor) -> Object<'py> {
    build!(
        py,
        Factor {
            module: PyMeatAxeModule(found.module().clone()),
            dimension: found.dimension(),
            multiplicity: found.multiplicity(),
            splitting_degree: found.splitting_degree(),
            name: found.name(),
            witness: found.witness().to_string(),
        }
    )
}

pub fn factors<'py>(py: Python<'py>, list: &[Factor]) -> Object<'py> {
    list.iter().map(|found| factor(py, found)).collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
}

pub fn composition(py: Python<'_>, found: Composition) -> Object<'_> {
    build!(
        py,
        Composition {
            factors: factors(py, found.factors())?,
            series: found.series(),
            basis: copy(found.basis())?,
        }
    )
}

pub fn irreducibility(py: Python<'_>, found: Irreducibility) -> Object<'_> {
    let (witness, submodule) = match found {
        Irreducibility::Irreducible(witness) => (Some(witness.to_string()), None),
        Irreducibility::Reducible(basis) => (None, Some(PyMatrix(basis))),
        Irreducibility::Zero => (None, None),
    };
    build!(py, Irreducibility { witness: witness, submodule: submodule })
}

pub fn split(py: Python<'_>, found: Split) -> Object<'_> {
    build!(
        py,
        Split {
            submodule: PyMeatAxeModule(found.submodule),
            quotient: PyMeatAxeModule(found.quotient),
            basis: PyMatrix(found.basis),
        }
    )
}

pub fn least_field(py: Python<'_>, found: LeastField) -> Object<'_> {
    build!(py, LeastField { module: PyMeatAxeModule(found.module), basis: PyMatrix(found.basis) })
}

pub fn absolute_split(py: Python<'_>, found: AbsoluteSplit) -> Object<'_> {
    let constituents = each(found.constituents, PyMeatAxeModule);
    build!(py, AbsoluteSplit { constituents: constituents, basis: PyMatrix(found.basis) })
}

pub fn series(py: Python<'_>, found: Series, is_radical: bool) -> Object<'_> {
    build!(
        py,
        Series {
            factors: factors(py, found.factors())?,
            layers: found.layers(),
            is_radical: is_radical,
            is_complete: found.is_complete(),
            basis: copy(found.basis())?,
            diagram: found.to_string(),
        }
    )
}

fn summand<'py>(py: Python<'py>, found: &Summand) -> Object<'py> {
    build!(
        py,
        Summand {
            module: PyMeatAxeModule(found.module().clone()),
            dimension: found.dimension(),
            multiplicity: found.multiplicity(),
            splitting_degree: found.splitting_degree(),
            factor_counts: found.factor_counts(),
        }
    )
}

pub fn decomposition(py: Python<'_>, found: Decomposition) -> Object<'_> {
    let summands = found.summands().iter().map(|found| summand(py, found));
    build!(
        py,
        Decomposition {
            factors: factors(py, found.factors())?,
            summands: summands.collect::<PyResult<Vec<_>>>()?,
            is_indecomposable: found.is_indecomposable(),
            basis: copy(found.basis())?,
        }
    )
}

pub fn peakword<'py>(py: Python<'py>, of: &Factor, found: &Peakword, value: Matrix) -> Object<'py> {
    build!(
        py,
        Peakword {
            factor: factor(py, of)?,
            word: found.word().to_string(),
            cuts: each(found.cuts().to_vec(), |(step, p)| (step, PyPoly(p))),
            null_space: copy(found.null_space())?,
            matrix: PyMatrix(value),
        }
    )
}

pub fn invariant_forms(py: Python<'_>, found: InvariantForms) -> Object<'_> {
    build!(
        py,
        InvariantForms {
            bilinear: PyFormSpace(found.bilinear().clone()),
            symmetric: PyFormSpace(found.symmetric().clone()),
            alternating: PyFormSpace(found.alternating().clone()),
            quadratic: PyFormSpace(found.quadratic().clone()),
            unitary: found.unitary().cloned().map(PyFormSpace),
            sign: found.sign().map(|sign| sign.to_string()),
            indicator: found.indicator().map(|sign| sign.to_string()),
        }
    )
}

/// A value of a Brauer character, or `None`.
pub fn cyclotomic(py: Python<'_>, found: Option<CyclotomicInteger>) -> Object<'_> {
    let Some(found) = found else { return Ok(py.None().into_bound(py)) };
    build!(
        py,
        CyclotomicInteger {
            conductor: found.conductor(),
            coefficients: pyo3::types::PyTuple::new(py, found.coefficients())?,
            text: found.to_string(),
        }
    )
}
