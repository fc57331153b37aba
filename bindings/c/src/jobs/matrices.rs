//! The jobs for arithmetic, elimination and polynomials.

use std::hash::{BuildHasher, RandomState};

use gfmat::{BigInt, Matrix, Rng, SemiEchelonForm};

use super::call::must_be;
use super::{Call, Job};
use crate::status::Result;
use crate::value::{record, Value};

/// Work that a matrix and a structured matrix both offer. A dense argument is not copied.
macro_rules! on_either {
    ($call:ident, $a:ident => $work:expr) => {
        match $call.get("a")? {
            Value::Matrix($a) => $work,
            _ => {
                let $a = $call.structured("a")?;
                $work
            }
        }
    };
}

pub(super) use on_either;

pub(super) const JOBS: &[Job] = &[
    ("random", "rows cols invertible", random),
    ("mul", "a b", |c| Ok(c.matrix("a")?.mul_with(&*c.matrix("b")?, c.options)?.into())),
    ("inverse", "a", |c| Ok(c.matrix("a")?.inverse_with(c.options)?.into())),
    ("power", "a exponent", power),
    ("transpose", "a", |c| Ok(c.matrix("a")?.transpose()?.into())),
    ("evaluate", "a poly", |c| {
        Ok(c.matrix("a")?.evaluate_with(c.poly("poly")?, c.options)?.into())
    }),
    ("rank", "a", |c| Ok(on_either!(c, a => a.rank_with(c.options)?).into())),
    ("determinant", "a", |c| {
        Ok(on_either!(c, a => Value::Element(a.field().clone(), a.determinant_with(c.options)?)))
    }),
    ("trace", "a", |c| Ok(on_either!(c, a => Value::Element(a.field().clone(), a.trace()?)))),
    ("echelon", "a transform", echelon),
    ("semi-echelon", "a transform", semi_echelon_form),
    ("nullspace", "a", |c| Ok(c.matrix("a")?.nullspace_with(c.options)?.into())),
    ("solve", "a b", |c| Ok(c.matrix("a")?.solve_with(&*c.matrix("b")?, c.options)?.into())),
    ("charpoly", "a", |c| Ok(on_either!(c, a => a.charpoly_with(c.options)?).into())),
    ("minpoly", "a", |c| Ok(on_either!(c, a => a.minpoly_with(c.options)?).into())),
    ("minpoly-monte-carlo", "a epsilon", minpoly_monte_carlo),
    ("factor", "poly", |c| Ok(c.poly("poly")?.factor_with(c.options)?.into())),
];

fn random(c: &Call) -> Result<Value> {
    let (field, rows, rng) = (c.field()?, c.integer("rows")?, &mut Rng::new(c.seed.unwrap_or(0)));
    Ok(match (c.flag("invertible")?, c.integer_or("cols", rows)?) {
        (false, cols) => Matrix::random(field, rows, cols, rng)?.into(),
        (true, cols) if cols != rows => return Err(must_be("cols", "equal to 'rows'")),
        (true, _) => Matrix::random_invertible_with(field, rows, rng, c.options)?.into(),
    })
}

fn power(c: &Call) -> Result<Value> {
    let exponent: BigInt = c.integer("exponent")?;
    Ok(match c.get("a")? {
        Value::Matrix(a) => a.power_with(exponent, c.options)?.into(),
        _ => c.structured("a")?.power_with(exponent, c.options)?.into_matrix()?.into(),
    })
}

fn echelon(c: &Call) -> Result<Value> {
    let a = c.matrix("a")?;
    let (found, transform) = match c.flag("transform")? {
        true => a.echelon_transform_with(c.options).map(|(found, t)| (found, Some(t)))?,
        false => (a.echelon_with(c.options)?, None),
    };
    Ok(record! {
        pivot_cols: Value::indices(&found.pivot_cols),
        pivot_rows: Value::indices(&found.pivot_rows),
        basis: found.basis,
        transform: transform,
    })
}

fn semi_echelon_form(c: &Call) -> Result<Value> {
    let a = c.matrix("a")?;
    let SemiEchelonForm { basis, pivot_cols, .. } = a.semi_echelon_with(c.options)?;
    let transform = if c.flag("transform")? { a.solve_with(&basis, c.options)? } else { None };
    Ok(record! { basis: basis, pivot_cols: Value::indices(&pivot_cols), transform: transform })
}

fn minpoly_monte_carlo(c: &Call) -> Result<Value> {
    let &Value::Real(epsilon) = c.get("epsilon")? else {
        return Err(must_be("epsilon", "a real number"));
    };
    // The bound holds over all seeds, so the default cannot be a fixed one.
    let options = c.options.clone().seed(c.seed.unwrap_or_else(|| RandomState::new().hash_one(0)));
    let found = on_either!(c, a => a.minpoly_monte_carlo(epsilon, &options)?);
    Ok(record! {
        minpoly: found.minpoly,
        is_proven: found.proven,
        error_bound: found.error_bound,
        seed: found.seed,
    })
}
