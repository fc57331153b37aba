//! The algorithms for a black box, which ask for O(n) images (sections 4.1 and 4.2).
//!
//! They take one summand at a time, and see to it that each order divides the one before. So the
//! orders are the invariant factors.

use super::found::Found;
use super::pair::{Pair, Sides};
use super::side::Side;
use super::{PATIENCE, stuck};
use crate::error::ensure;
use crate::forms::FrobeniusForm;
use crate::forms::divisibility::divides;
use crate::operator::BlockOperator;
use crate::{Algorithm, Field, Options, Result, Rng, Vector};

/// The Frobenius form of an operator, with the base change and its inverse.
pub fn of_operator<F: Field>(
    operator: &dyn BlockOperator<F>,
    transpose: &dyn BlockOperator<F>,
    options: &Options,
) -> Result<FrobeniusForm<F>> {
    options.check_algorithm(Algorithm::Eberly)?;
    let (field, n, rng) = (operator.field(), operator.dimension(), &mut options.rng());
    let mut found = Found::new(field, n)?;
    let sides = [operator, transpose].map(|operator| Side { operator, options });
    check_transpose(&sides, rng)?;
    // Theorem 4.5: from 4 n elements on, a single pass succeeds with probability 1/2. What it
    // leaves is a sound start for the other algorithm, which needs no large set of elements.
    if field.size().is_none_or(|q| q / 4 >= n as u64) {
        over_large_field(&mut found, &sides, rng)?;
    }
    over_small_field(&mut found, &sides, rng)?;
    found.finish()
}

/// `frobenius-large`, until it fails: each summand comes from one pair of random vectors.
fn over_large_field<F: Field>(
    found: &mut Found<F>,
    sides: &Sides<'_, F>,
    rng: &mut Rng,
) -> Result<()> {
    while found.missing() > 0 {
        report(found, sides)?;
        let Some(pair) = Pair::checked(sides, found.random(rng)?, found.bound())? else { break };
        let fits = found.last_order().map_or(Ok(true), |last| divides(&pair.order, last))?;
        if !fits || pair.order.is_one() {
            break;
        }
        found.push(pair, sides)?;
    }
    Ok(())
}

/// `frobenius-small`: a summand is merged from several trials. A vector that the last order does
/// not kill shows that order to be too small; the summand is then dropped and improved.
fn over_small_field<F: Field>(
    found: &mut Found<F>,
    sides: &Sides<'_, F>,
    rng: &mut Rng,
) -> Result<()> {
    let (mut record, mut failures) = (0, 0);
    while found.missing() > 0 {
        report(found, sides)?;
        let (mut trials, mut best) = (Vec::new(), None);
        for _ in 0..trial_bound(sides[0].operator.field().size()) {
            let vectors = found.random(rng)?;
            while !is_killed(&vectors, found, sides)? {
                best = found.pop();
            }
            trials.push(vectors);
        }
        for vectors in &trials {
            let pair = Pair::filtered(sides, vectors, found.bound(), rng)?;
            let pair = match best.take() {
                Some(best) => pair.merged(best, sides)?,
                None => pair,
            };
            if best.insert(pair).order.deg() >= found.bound() {
                break;
            }
        }
        if let Some(pair) = best.filter(|pair| !pair.order.is_one()) {
            if pair.order.deg() > found.missing() {
                return Err(stuck());
            }
            found.push(pair, sides)?;
        }
        failures = if found.dimension > record { 0 } else { failures + 1 };
        record = record.max(found.dimension);
        // Improving an early summand drops all later ones, and they have to be found again.
        if failures > PATIENCE + 16 * record {
            return Err(stuck());
        }
    }
    Ok(())
}

/// `trialbound`: so many trials find the largest order with probability at least 1/2.
fn trial_bound(size: Option<u64>) -> usize {
    match size {
        Some(2) => 6,
        Some(3) => 5,
        Some(4) => 4,
        // An infinite field may draw from few elements.
        Some(5..=9) | None => 3,
        Some(_) => 2,
    }
}

/// Whether the order of the latest summand sends both vectors to zero, or there is no summand.
fn is_killed<F: Field>(
    [v, u]: &[Vector<F>; 2],
    found: &Found<F>,
    sides: &Sides<'_, F>,
) -> Result<bool> {
    let Some(f) = found.last_order() else { return Ok(true) };
    Ok(sides[0].evaluate(f, v)?.is_zero() && sides[1].evaluate(f, u)?.is_zero())
}

fn report<F: Field>(found: &Found<F>, sides: &Sides<'_, F>) -> Result<()> {
    sides[0].options.step("summands", found.dimension, found.dimension + found.missing())
}

/// Tests `<v A, u> = <v, u A^T>`, which a slip in an operator of the caller's is likely to break.
fn check_transpose<F: Field>(sides: &Sides<'_, F>, rng: &mut Rng) -> Result<()> {
    let (field, n) = (sides[0].operator.field(), sides[0].operator.dimension());
    let inner = |v: &Vector<F>, u: &Vector<F>| v * u.to_matrix()?.transpose()?;
    for _ in 0..n.min(4) * 8 {
        let (v, u) = (Vector::random(field, n, rng)?, Vector::random(field, n, rng)?);
        ensure!(
            inner(&sides[0].image(&v)?, &u)? == inner(&v, &sides[1].image(&u)?)?,
            InvalidArgument,
            "the operator's two products are not those of a matrix and its transpose"
        );
    }
    Ok(())
}
