//! The Frobenius form of a direct sum of companion matrices whose orders need not divide each other.
//!
//! The orders are products of powers of a coprime basis, and by the Chinese remainder theorem each
//! summand splits into one part for each of its powers. The largest invariant factor takes the
//! highest power of each polynomial of the basis, the next one the second highest, and so on.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::forms::companion::{degrees, multiples};
use crate::poly::coprime_basis;
use crate::ranges::ranges;
use crate::{Field, Matrix, Options, Poly, Result};

/// The invariant factors, in ascending order, and the base change to their form. That matrix costs
/// O(1) operations for each entry.
pub(super) fn regroup<F: Field>(
    field: &F,
    orders: &[Poly<F>],
    options: &Options,
) -> Result<(Vec<Poly<F>>, Matrix<F>)> {
    let (groups, places) = (groups(orders, options)?, ranges(degrees(orders)));
    let n = places.last().map_or(0, |place| place.end);
    let (mut factors, mut change, mut row) = (Vec::new(), Matrix::zeros(field, n, n)?, 0);
    for group in groups.into_iter().rev() {
        let factor = group.values().try_fold(Poly::one(field), |product, part| product * part)?;
        // The generator is the sum of those of the parts.
        for (i, part) in group {
            let chain = multiples(&orders[i].quotient(&part)?, &orders[i], factor.deg(), options)?;
            change.paste(row, places[i].start, chain.block());
        }
        row += factor.deg();
        factors.push(factor);
    }
    Ok((factors, change))
}

/// For each invariant factor, from the largest: the indices of the orders from which it takes a
/// part, and those parts.
fn groups<F: Field>(
    orders: &[Poly<F>],
    options: &Options,
) -> Result<Vec<BTreeMap<usize, Poly<F>>>> {
    let mut groups = vec![BTreeMap::new(); orders.len()];
    for base in coprime_basis(orders, options)? {
        options.check()?;
        let mut exponents = Vec::new();
        for (i, order) in orders.iter().enumerate() {
            let exponent = order.divide_out(&base)?.0;
            exponents.extend((exponent > 0).then_some((Reverse(exponent), i)));
        }
        exponents.sort_unstable();
        for (group, (Reverse(exponent), i)) in groups.iter_mut().zip(exponents) {
            let part = group.entry(i).or_insert_with(|| Poly::one(base.field()));
            *part = (base.pow(exponent)? * &*part)?;
        }
    }
    groups.retain(|group| !group.is_empty());
    Ok(groups)
}
