//! The arguments of `order`, and the classes of python/gfmat/_orders.py.

use gfmat::Gf;
use gfmat::forms::{Factoring, Order, PrimitivePart};
use pyo3::prelude::*;

use crate::integers::{big, from_big, list};
use crate::results::{Object, build};
use crate::work::Work;

pub fn factoring(effort: Option<u64>, primes: Option<&Bound<'_, PyAny>>) -> PyResult<Factoring> {
    let primes = primes.map(|primes| list(primes, big)).transpose()?.unwrap_or_default();
    Ok(Factoring::new()
        .effort(effort.unwrap_or(Factoring::DEFAULT_EFFORT))
        .known_primes(primes.iter().filter_map(|prime| prime.to_biguint())))
}

/// With a field, the order has its primitive parts for that.
pub fn order<'py>(py: Python<'py>, found: &Order, field: Option<&Gf>) -> Object<'py> {
    let primes = found.primes().iter().map(|(p, exponent)| Ok((from_big(py, p)?, *exponent)));
    let cofactors = found.cofactors().iter().map(|cofactor| from_big(py, cofactor));
    let parts = field.map(|field| {
        let parts = Work::new(py, false).pass(|| found.primitive_parts(field))?;
        parts.iter().map(|found| part(py, found)).collect::<PyResult<Vec<_>>>()
    });
    build!(
        py,
        Order {
            order: from_big(py, found.order())?,
            projective_order: from_big(py, found.projective_order())?,
            scalar: found.scalar(),
            is_exact: found.is_exact(),
            primes: primes.collect::<PyResult<Vec<_>>>()?,
            cofactors: cofactors.collect::<PyResult<Vec<_>>>()?,
            primitive_parts: parts.transpose()?,
        }
    )
}

fn part<'py>(py: Python<'py>, found: &PrimitivePart) -> Object<'py> {
    build!(
        py,
        PrimitivePart {
            degree: found.degree(),
            value: from_big(py, found.value())?,
            is_exact: found.is_exact(),
            is_large: found.is_large(),
            is_basic: found.is_basic(),
        }
    )
}
