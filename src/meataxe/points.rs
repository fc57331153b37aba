//! The points of a projective space over a splitting field, and the number of its subspaces.
//!
//! The irreducible submodules of `a` copies of a factor are the points of a projective space over the
//! factor's field of endomorphisms, and the maximal submodules are its hyperplanes.

use num_traits::{One, pow};

use crate::BigUint;

/// The vectors of length `copies` over GF(q^degree) whose first non-zero entry is 1. Each is given by the
/// position of that entry, and by `degree` labels for each later entry.
pub(super) struct Points {
    q: u64,
    degree: usize,
    copies: usize,
    lead: usize,
    later: Vec<u64>,
}

impl Points {
    pub(super) fn new(q: u64, degree: usize, copies: usize) -> Self {
        Self { q, degree, copies, lead: 0, later: vec![0; copies.saturating_sub(1) * degree] }
    }
}

impl Iterator for Points {
    type Item = (usize, Vec<u64>);

    fn next(&mut self) -> Option<Self::Item> {
        let point = (self.lead < self.copies).then(|| (self.lead, self.later.clone()))?;
        let carried = self.later.iter().take_while(|&&label| label + 1 == self.q).count();
        self.later[..carried].fill(0);
        match self.later.get_mut(carried) {
            Some(label) => *label += 1,
            None => {
                self.lead += 1;
                self.later.truncate(carried.saturating_sub(self.degree));
            }
        }
        Some(point)
    }
}

/// The number of the points of `copies` coordinates over a field of this size.
pub(super) fn point_count(size: &BigUint, copies: usize) -> BigUint {
    (pow(size.clone(), copies) - 1u32) / (size - 1u32)
}

/// `Σ [a, b] x^b`, where the Gaussian binomial `[a, b]` counts the subspaces of dimension `b` in a space
/// of dimension `a` over a field of this size. For `x = 1` that is the number of all subspaces.
pub(super) fn weighted_subspaces(size: &BigUint, a: usize, x: &BigUint) -> BigUint {
    // These are the Rogers-Szegő polynomials: H(n + 1) = (1 + x) H(n) + (size^n - 1) x H(n - 1).
    let (mut older, mut newer, mut power) = (BigUint::ZERO, BigUint::one(), BigUint::one());
    for _ in 0..a {
        let next = (x + 1u32) * &newer + (&power - 1u32) * x * older;
        (older, newer, power) = (newer, next, power * size);
    }
    newer
}
