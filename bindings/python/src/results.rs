//! Builds the classes of python/gfmat/_results.py.

use gfmat::forms::{FrobeniusForm, JordanForm, Order};
use gfmat::meataxe::{Composition, Factor};
use gfmat::{Matrix, Poly};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::integers::from_big;
use crate::matrix::PyMatrix;
use crate::module::PyMeatAxeModule;
use crate::poly::PyPoly;
use crate::work::exception;

pub type Object<'py> = PyResult<Bound<'py, PyAny>>;

macro_rules! build {
    ($py:expr, $class:ident { $($name:ident: $value:expr),+ $(,)? }) => {{
        let parts = PyDict::new($py);
        $(parts.set_item(stringify!($name), $value)?;)+
        $py.import("gfmat._results")?.call_method(stringify!($class), (), Some(&parts))
    }};
}

pub fn polys(list: Vec<Poly>) -> Vec<PyPoly> {
    list.into_iter().map(PyPoly).collect()
}

pub fn powers(list: Vec<(Poly, usize)>) -> Vec<(PyPoly, usize)> {
    list.into_iter().map(|(f, exponent)| (PyPoly(f), exponent)).collect()
}

pub fn matrices(list: Vec<Matrix>) -> Vec<PyMatrix> {
    list.into_iter().map(PyMatrix).collect()
}

pub fn frobenius(py: Python<'_>, found: FrobeniusForm) -> Object<'_> {
    build!(
        py,
        FrobeniusForm {
            invariant_factors: polys(found.invariant_factors().to_vec()),
            form: PyMatrix(found.to_matrix().map_err(exception)?),
            transform: PyMatrix(found.into_transform()),
        }
    )
}

pub fn jordan(py: Python<'_>, found: JordanForm) -> Object<'_> {
    build!(
        py,
        JordanForm {
            elementary_divisors: powers(found.elementary_divisors().to_vec()),
            form: PyMatrix(found.to_matrix().map_err(exception)?),
            transform: PyMatrix(found.into_transform()),
        }
    )
}

pub fn order(py: Python<'_>, found: Order) -> Object<'_> {
    let primes = found.primes().iter().map(|(p, exponent)| Ok((from_big(py, p)?, *exponent)));
    let cofactors = found.cofactors().iter().map(|cofactor| from_big(py, cofactor));
    build!(
        py,
        Order {
            order: from_big(py, found.order())?,
            projective_order: from_big(py, found.projective_order())?,
            scalar: found.scalar(),
            is_exact: found.is_exact(),
            primes: primes.collect::<PyResult<Vec<_>>>()?,
            cofactors: cofactors.collect::<PyResult<Vec<_>>>()?,
        }
    )
}

fn factor(py: Python<'_>, found: Factor) -> Object<'_> {
    build!(
        py,
        Factor {
            dimension: found.dimension(),
            multiplicity: found.multiplicity(),
            splitting_degree: found.splitting_degree(),
            module: PyMeatAxeModule(found.into_module()),
        }
    )
}

pub fn composition(py: Python<'_>, found: Composition) -> Object<'_> {
    build!(
        py,
        Composition {
            series: found.series(),
            basis: PyMatrix(found.basis().try_clone().map_err(exception)?),
            factors: found
                .into_factors()
                .into_iter()
                .map(|f| factor(py, f))
                .collect::<PyResult<Vec<_>>>()?,
        }
    )
}
