//! Builds the classes of python/gfmat/_results.py.

use gfmat::forms::{FrobeniusForm, JordanForm, PrimaryComponent, Reduction};
use gfmat::krylov::MonteCarlo;
use gfmat::{Echelon, Matrix};
use pyo3::prelude::*;

use crate::matrix::PyMatrix;
use crate::poly::PyPoly;
use crate::results::{Object, build, copy, polys, powers};
use crate::work::exception;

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

pub fn reduction(py: Python<'_>, found: Reduction) -> Object<'_> {
    let (form, transform) = found.into_parts();
    build!(py, Reduction { form: PyMatrix(form), transform: PyMatrix(transform) })
}

pub fn component(py: Python<'_>, found: PrimaryComponent) -> Object<'_> {
    build!(
        py,
        PrimaryComponent {
            irreducible: PyPoly(found.irreducible().clone()),
            exponent: found.exponent(),
            basis: copy(found.basis())?,
            restriction: copy(found.restriction())?,
        }
    )
}

pub fn echelon(py: Python<'_>, (found, transform): (Echelon, Matrix)) -> Object<'_> {
    build!(
        py,
        Echelon {
            basis: PyMatrix(found.basis),
            pivot_cols: found.pivot_cols,
            pivot_rows: found.pivot_rows,
            transform: PyMatrix(transform),
        }
    )
}

pub fn monte_carlo(py: Python<'_>, found: MonteCarlo) -> Object<'_> {
    build!(
        py,
        MonteCarlo {
            minpoly: PyPoly(found.minpoly),
            is_proven: found.proven,
            error_bound: found.error_bound,
            seed: found.seed,
        }
    )
}
