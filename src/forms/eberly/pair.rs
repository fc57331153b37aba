//! Pairs of vectors, one for the operator and one for its transpose, that give a direct summand
//! (section 3.1).

use super::side::{Krylov, Side};
use super::stuck;
use crate::forms::divisibility::coprime_part;
use crate::{Field, Options, Poly, Result, Rng, Vector};

/// The operator and its transpose. Vectors come in twos, in the same order.
pub(super) type Sides<'a, F> = [Side<'a, F>; 2];

/// `filterv`: the way to make a pair of any two vectors. It keeps their primary components at those
/// irreducible polynomials where the three orders agree.
pub(super) struct Filter<F: Field> {
    /// The orders of the two vectors.
    pub orders: [Poly<F>; 2],
    /// The polynomials that send them to the pair.
    pub multipliers: [Poly<F>; 2],
    /// The order of the pair.
    pub order: Poly<F>,
}

impl<F: Field> Filter<F> {
    /// From `2 d` images of each vector. It is `None` if an order has degree above `d`.
    pub fn new(
        [right, left]: &[Krylov<F>; 2],
        rng: &mut Rng,
        options: &Options,
    ) -> Result<Option<Self>> {
        let shared =
            right.sequence_order(&left.evaluate(&Poly::one(left.rows.field()))?, options)?;
        let Some(f) = right.order(shared.clone(), rng, options)? else { return Ok(None) };
        let Some(g) = left.order(shared.clone(), rng, options)? else { return Ok(None) };
        let order =
            coprime_part(&shared, &(f.quotient(&shared)? * g.quotient(&shared)?)?, options)?;
        let multipliers = [f.quotient(&order)?, g.quotient(&order)?];
        Ok(Some(Self { orders: [f, g], multipliers, order }))
    }
}

/// Vectors `v` and `u` for which `v` under `A`, `u` under the transpose, and the sequence `<v A^i,
/// u>` all have the same order polynomial.
pub(super) struct Pair<F: Field> {
    pub vectors: [Vector<F>; 2],
    pub order: Poly<F>,
}

impl<F: Field> Pair<F> {
    /// The vectors as they are, if they are a pair with an order of degree at most `bound`.
    pub fn checked(
        sides: &Sides<'_, F>,
        vectors: [Vector<F>; 2],
        bound: usize,
    ) -> Result<Option<Self>> {
        let images = sides[0].krylov(&vectors[0], 2 * bound)?;
        let order = images.sequence_order(&vectors[1], sides[0].options)?;
        let is_pair =
            images.evaluate(&order)?.is_zero() && sides[1].evaluate(&order, &vectors[1])?.is_zero();
        Ok(is_pair.then_some(Self { vectors, order }))
    }

    /// The pair that a [`Filter`] makes of vectors whose orders have degree at most `bound`.
    pub fn filtered(
        sides: &Sides<'_, F>,
        [v, u]: &[Vector<F>; 2],
        bound: usize,
        rng: &mut Rng,
    ) -> Result<Self> {
        let images = [sides[0].krylov(v, 2 * bound)?, sides[1].krylov(u, 2 * bound)?];
        let Filter { multipliers: [f, g], order, .. } =
            Filter::new(&images, rng, sides[0].options)?.ok_or_else(stuck)?;
        Ok(Self { vectors: [images[0].evaluate(&f)?, images[1].evaluate(&g)?], order })
    }

    /// `mergev`: a pair whose order is the least common multiple of the two. Each primary component
    /// comes from the pair whose order has the higher power of its irreducible polynomial.
    pub fn merged(self, other: Self, sides: &Sides<'_, F>) -> Result<Self> {
        let options = &sides[0].options.silent();
        let excess = self.order.quotient(&self.order.gcd_with(&other.order, options)?)?;
        if excess.is_one() {
            return Ok(other);
        }
        let dropped = coprime_part(&self.order, &excess, options)?;
        let kept = coprime_part(&other.order, &excess, options)?;
        let other_dropped = other.order.quotient(&kept)?;
        let sum = |i: usize| {
            sides[i].evaluate(&dropped, &self.vectors[i])?
                + sides[i].evaluate(&other_dropped, &other.vectors[i])?
        };
        Ok(Self { vectors: [sum(0)?, sum(1)?], order: (self.order.quotient(&dropped)? * kept)? })
    }
}
