//! Strategies for polynomials.

use gfmat::{Gf, Poly};
use proptest::prelude::{BoxedStrategy, any};

use super::{Size, built, edge, within};
use crate::support::random_monic;

/// A polynomial with at most `limit` coefficients: random, sparse, or all the same extreme value.
pub fn polynomial(field: &Gf, limit: usize) -> BoxedStrategy<Poly> {
    let parameters = (edge(limit), within(0..limit), any::<bool>(), within(0..6));
    built(field, parameters, |field, (at_edge, anywhere, is_at_edge, style), rng| {
        let (q, len) = (field.order(), if is_at_edge { at_edge } else { anywhere });
        let coefficient = |_| match style {
            0 => q - 1,
            1 => q / 2,
            2 if rng.below(16) > 0 => 0,
            _ => rng.below(q),
        };
        let mut coefficients: Vec<u64> = (0..len).map(coefficient).collect();
        if let Some(last @ 0) = coefficients.last_mut() {
            *last = 1;
        }
        Poly::new(field, &coefficients)
    })
}

pub fn monic(field: &Gf, degree: Size) -> BoxedStrategy<Poly> {
    built(field, degree, |field, degree, rng| Ok(random_monic(field, degree, rng)))
}
