//! One stage of the Smith form of a triangular matrix, as in section 3 of Storjohann, *An O(n³)
//! algorithm for the Frobenius normal form*.
//!
//! A module has generators `g_j` of orders `d_j`, each a multiple of the next, and one more
//! generator `e` with `f e = Σ t_j g_j`. The stage finds its cyclic summands in O(dimension²) field
//! operations. It changes the generators in two passes:
//!
//! 1. Additions bring the relation to the shape `Σ r_j g_j + f e = 0`, where `c_j`, a divisor of
//!    `r_j` and of `d_j`, divides `f` and all earlier `c_i`. Past the end, `c_j` and `d_j` are 1.
//! 2. Each `g_j` gains a multiple of `w_j = (f / c_j) e + Σ_(i < j) (r_i / c_j) g_i`. It then has
//!    the order `d_(j+1) c_j / c_(j+1)`, while `e` has the order `d_0 f / c_0`.
//!
//! Each `w_j` follows from the one before. So the degrees of all polynomials that describe the
//! change add up to O(dimension), however many summands it moves.

use super::combination::combination;
use super::step::Direction;
use crate::forms::companion::sparse_sum;
use crate::forms::divisibility::{coprime_part, divides};
use crate::krylov::SparseForm;
use crate::operator::SparseMatrix;
use crate::{Field, Options, Poly, Result, Vector};

/// The cyclic summands of the module that the `g_j` and `e` generate, with the change of
/// coordinates.
pub(super) struct Extension<F: Field> {
    /// The `d_j`, and then `f`.
    pub old: Vec<Poly<F>>,
    /// The `t_j`.
    tail: Vec<Poly<F>>,
    /// The orders of the summands, each a multiple of the next. None is constant.
    pub new: Vec<Poly<F>>,
    /// The first pass, in the order in which it is applied to the old coordinates.
    additions: Vec<Addition<F>>,
    /// The second pass. It starts with `w_0 = first_ratio * e`.
    first_ratio: Poly<F>,
    links: Vec<Link<F>>,
}

/// `coordinates[target] += factor * coordinates[source]`.
struct Addition<F: Field> {
    target: usize,
    source: usize,
    factor: Poly<F>,
}

/// The new generator is `g_j + cofactor * w_j`, and `w_(j+1) = ratio * (w_j + share * g_j)`.
struct Link<F: Field> {
    cofactor: Poly<F>,
    ratio: Poly<F>,
    share: Poly<F>,
}

impl<F: Field> Extension<F> {
    /// Runs the stage. `orders` are the `d_j`, and `tail` holds the `t_j`.
    pub fn new(
        orders: &[Poly<F>],
        tail: Vec<Poly<F>>,
        f: &Poly<F>,
        options: &Options,
    ) -> Result<Self> {
        let (last, one, options) = (orders.len(), Poly::one(f.field()), &options.silent());
        let mut relation: Vec<Poly<F>> = tail.iter().map(|t| -t).chain([f.clone()]).collect();
        let mut additions = Vec::new();
        // Afterwards gcd(relation[j], d_j) divides all entries before j.
        for (j, order) in orders.iter().enumerate().skip(1) {
            additions.extend(absorb(&mut relation, j, j - 1, order, order, options)?);
        }
        // These are `c_(j+1)` and `d_(j+1)`.
        let (mut common, mut smaller) = (one.clone(), &one);
        let (mut new, mut links) = (Vec::new(), Vec::new());
        for (j, order) in orders.iter().enumerate().rev() {
            options.check()?;
            // Within a run of equal orders, `c_j` stays the same.
            if order == smaller {
                let (cofactor, share) = (Poly::zero(f.field()), relation[j].quotient(&common)?);
                new.push(order.clone());
                links.push(Link { cofactor, ratio: one.clone(), share });
                continue;
            }
            // The relation times `d_(j+1) / c_(j+1)` has no later generator. That factor is taken
            // out of `d_j`, and `c_j` is the gcd of what is left with the whole relation.
            let rest = (order.quotient(smaller)? * &common)?;
            additions.extend(absorb(&mut relation, j, last, &rest, order, options)?);
            let (gcd, _, cofactor) = rest.extended_gcd_with(&relation[j], options)?;
            let (ratio, share) = (gcd.quotient(&common)?, relation[j].quotient(&gcd)?);
            new.extend(Some((smaller * &ratio)?).filter(|order| !order.is_one()));
            links.push(Link { cofactor, ratio, share });
            (common, smaller) = (gcd, order);
        }
        let first_ratio = f.quotient(&common)?;
        new.push((smaller * &first_ratio)?);
        new.reverse();
        links.reverse();
        let old = orders.iter().chain([f]).cloned().collect();
        Ok(Self { old, tail, new, additions, first_ratio, links })
    }

    /// From coordinates on the `g_j` and `e` to those on the summands.
    pub fn forward(&self, mut row: Vec<Poly<F>>) -> Result<Vec<Poly<F>>> {
        for addition in &self.additions {
            self.add(&mut row, addition, &addition.factor)?;
        }
        self.second_pass(&mut row, Direction::Forward)?;
        row.rotate_right(1);
        row.iter().zip(&self.new).map(|(entry, order)| entry % order).collect()
    }

    /// The inverse of [`forward`](Self::forward).
    pub fn backward(&self, mut row: Vec<Poly<F>>) -> Result<Vec<Poly<F>>> {
        let last = self.tail.len();
        row.resize(last + 1, Poly::zero(self.new[0].field()));
        row.rotate_left(1);
        self.second_pass(&mut row, Direction::Backward)?;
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

    /// The generators of the summands, from the `g_j` and `e` as vectors on which `a` acts. This
    /// takes O(dimension) images and row operations.
    pub fn generators(
        &self,
        mut old: Vec<Vector<F>>,
        a: &SparseMatrix<F>,
        options: &Options,
    ) -> Result<Vec<Vector<F>>> {
        let one = Poly::one(self.first_ratio.field());
        for Addition { target, source, factor } in &self.additions {
            let terms = [(one.clone(), &old[*source]), (-factor, &old[*target])];
            old[*source] = combination(a, &terms, options)?;
        }
        let e = &old[self.tail.len()];
        let (mut w, mut reached) = (combination(a, &[(self.first_ratio.clone(), e)], options)?, 0);
        let mut new = vec![e.try_clone()?];
        for (j, link) in self.links.iter().enumerate().take(self.new.len() - 1) {
            // Most generators stay as they are, and `w` passes all of those in one combination.
            if !link.cofactor.is_zero() {
                let (mut ratio, mut terms) = (one.clone(), Vec::new());
                for i in (reached..j).rev() {
                    ratio = (ratio * &self.links[i].ratio)?;
                    terms.push((((&ratio * &self.links[i].share)? % &self.old[i])?, &old[i]));
                }
                terms.push((ratio, &w));
                (w, reached) = (combination(a, &terms, options)?, j);
            }
            let terms = [(one.clone(), &old[j]), (link.cofactor.clone(), &w)];
            new.push(combination(a, &terms, options)?);
        }
        Ok(new)
    }

    /// The action in the old coordinates.
    pub fn old_form(&self) -> Result<SparseForm<F>> {
        sparse_sum(self.new[0].field(), &self.old, &self.tail)
    }

    fn add(&self, row: &mut [Poly<F>], addition: &Addition<F>, factor: &Poly<F>) -> Result<()> {
        let &Addition { target, source, .. } = addition;
        if !row[source].is_zero() {
            row[target] = ((factor * &row[source] + &row[target])? % &self.old[target])?;
        }
        Ok(())
    }

    /// Changes coordinates by the second pass. From the last generator to the first, `on_w` is the
    /// multiple of `w_j` that the new generators from `j` on contribute.
    fn second_pass(&self, row: &mut [Poly<F>], direction: Direction) -> Result<()> {
        let is_forward = direction == Direction::Forward;
        let moved = |entry: &Poly<F>, by: Poly<F>| if is_forward { entry - by } else { entry + by };
        let mut on_w = Poly::zero(self.first_ratio.field());
        for (j, Link { cofactor, ratio, share }) in self.links.iter().enumerate().rev() {
            if on_w.is_zero() && row[j].is_zero() {
                continue;
            }
            on_w = (on_w * ratio)?;
            let changed = (moved(&row[j], (share * &on_w)?)? % &self.old[j])?;
            on_w = (cofactor * if is_forward { &changed } else { &row[j] } + on_w)?;
            row[j] = changed;
        }
        let last = self.tail.len();
        row[last] = moved(&row[last], (on_w * &self.first_ratio)?)?;
        Ok(())
    }
}

/// Adds such a multiple of entry `source` to entry `target` that its gcd with `divisor` becomes the
/// gcd of all three. The entry is kept modulo `order`, which is a multiple of `divisor`.
fn absorb<F: Field>(
    relation: &mut [Poly<F>],
    target: usize,
    source: usize,
    divisor: &Poly<F>,
    order: &Poly<F>,
    options: &Options,
) -> Result<Option<Addition<F>>> {
    if relation[source].is_zero() {
        return Ok(None);
    }
    let present = divisor.gcd_with(&relation[target], options)?;
    if divides(&present, &relation[source])? {
        return Ok(None);
    }
    // After dividing everything by `wanted`, each irreducible factor of the divisor divides
    // exactly one of the two terms of the new entry, and so does not divide their sum.
    let wanted = present.gcd_with(&relation[source], options)?;
    let factor = coprime_part(&divisor.quotient(&wanted)?, &present.quotient(&wanted)?, options)?;
    relation[target] = ((&factor * &relation[source] + &relation[target])? % order)?;
    Ok(Some(Addition { target, source, factor }))
}
