//! One stage of the Smith form of a triangular matrix, as in section 3 of Storjohann, *An O(n³)
//! algorithm for the Frobenius normal form*.
//!
//! A module has generators `g_j` of orders `d_j`, each a multiple of the next, and one more
//! generator `e` with `f e = Σ t_j g_j`. The stage finds its cyclic summands in O(dimension²) field
//! operations, as a list of elementary changes of coordinates.

use crate::forms::companion::sparse_sum;
use crate::forms::divisibility::{coprime_part, divides};
use crate::krylov::SparseForm;
use crate::{Field, Options, Poly, Result};

/// The cyclic summands of the module that the `g_j` and `e` generate, with the change of
/// coordinates.
pub(super) struct Extension<F: Field> {
    /// The `d_j`, and then `f`.
    pub old: Vec<Poly<F>>,
    /// The `t_j`.
    tail: Vec<Poly<F>>,
    /// The orders of the summands, each a multiple of the next. None is constant.
    pub new: Vec<Poly<F>>,
    /// The change from the old coordinates to the new, in the order in which it is applied.
    additions: Vec<Addition<F>>,
}

/// `coordinates[target] += factor * coordinates[source]`.
struct Addition<F: Field> {
    target: usize,
    source: usize,
    factor: Poly<F>,
}

impl<F: Field> Extension<F> {
    /// Runs the stage. `orders` are the `d_j`, and `tail` holds the `t_j`.
    pub fn new(
        orders: &[Poly<F>],
        tail: Vec<Poly<F>>,
        f: &Poly<F>,
        options: &Options,
    ) -> Result<Self> {
        let last = orders.len();
        let mut relation: Vec<Poly<F>> = tail.iter().map(|t| -t).chain([f.clone()]).collect();
        let mut additions = Vec::new();
        // Afterwards gcd(relation[j], d_j) divides all entries before j.
        for (j, order) in orders.iter().enumerate().skip(1) {
            additions.extend(absorb(&mut relation, j, j - 1, order)?);
        }
        let mut new = Vec::new();
        for (j, order) in orders.iter().enumerate().rev() {
            options.check()?;
            additions.extend(absorb(&mut relation, j, last, order)?);
            // Combining the relation with `d_j g_j = 0` gives one in which `gcd` divides every
            // entry, and one without `g_j`. The first splits off a summand.
            let (gcd, _, cofactor) = order.extended_gcd(&relation[j])?;
            if gcd != *order {
                let multiplier = order.quotient(&gcd)?;
                for i in (0..j).chain([last]) {
                    let mut factor = (relation[i].quotient(&gcd)? * &-&cofactor)?;
                    relation[i] = (&relation[i] * &multiplier)?;
                    if i < last {
                        factor = (factor % &orders[i])?;
                        relation[i] = (&relation[i] % &orders[i])?;
                    }
                    if !factor.is_zero() {
                        additions.push(Addition { target: i, source: j, factor });
                    }
                }
            }
            new.extend((!gcd.is_one()).then_some(gcd));
        }
        new.push(relation.swap_remove(last));
        new.reverse();
        let old = orders.iter().chain([f]).cloned().collect();
        Ok(Self { old, tail, new, additions })
    }

    /// From coordinates on the `g_j` and `e` to those on the summands.
    pub fn forward(&self, mut row: Vec<Poly<F>>) -> Result<Vec<Poly<F>>> {
        for addition in &self.additions {
            self.add(&mut row, addition, &addition.factor)?;
        }
        row.rotate_right(1);
        row.iter().zip(&self.new).map(|(entry, order)| entry % order).collect()
    }

    /// The inverse of [`forward`](Self::forward).
    pub fn backward(&self, mut row: Vec<Poly<F>>) -> Result<Vec<Poly<F>>> {
        let last = self.tail.len();
        row.resize(last + 1, Poly::zero(self.new[0].field()));
        row.rotate_left(1);
        for addition in self.additions.iter().rev() {
            self.add(&mut row, addition, &-&addition.factor)?;
        }
        let (carry, rest) = row[last].div_rem(&self.old[last])?;
        row[last] = rest;
        if !carry.is_zero() {
            for (j, entry) in row[..last].iter_mut().enumerate() {
                *entry = ((&carry * &self.tail[j] + &*entry)? % &self.old[j])?;
            }
        }
        Ok(row)
    }

    /// The action in the old coordinates.
    pub fn old_form(&self) -> Result<SparseForm<F>> {
        sparse_sum(self.new[0].field(), &self.old, &self.tail)
    }

    fn add(&self, row: &mut [Poly<F>], addition: &Addition<F>, factor: &Poly<F>) -> Result<()> {
        let &Addition { target, source, .. } = addition;
        if !row[source].is_zero() {
            // The largest order kills the whole module, and so `e`.
            let order = if target < self.tail.len() { &self.old[target] } else { &self.new[0] };
            row[target] = ((factor * &row[source] + &row[target])? % order)?;
        }
        Ok(())
    }
}

/// Adds such a multiple of entry `source` to entry `target` that its gcd with `order` becomes the
/// gcd of all three.
fn absorb<F: Field>(
    relation: &mut [Poly<F>],
    target: usize,
    source: usize,
    order: &Poly<F>,
) -> Result<Option<Addition<F>>> {
    if relation[source].is_zero() {
        return Ok(None);
    }
    let present = order.gcd(&relation[target])?;
    if divides(&present, &relation[source])? {
        return Ok(None);
    }
    // After dividing everything by `wanted`, each irreducible factor of the order divides exactly
    // one of the two terms of the new entry, and so does not divide their sum.
    let wanted = present.gcd(&relation[source])?;
    let factor = coprime_part(&order.quotient(&wanted)?, &present.quotient(&wanted)?)?;
    relation[target] = ((&factor * &relation[source] + &relation[target])? % order)?;
    Ok(Some(Addition { target, source, factor }))
}
