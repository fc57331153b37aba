//! Coprime bases: as much of a factorisation as gcds alone can find.

use super::Poly;
use super::product_tree::ProductTree;
use crate::{Field, Options, Result};

/// Monic, non-constant, pairwise coprime polynomials, such that each of the given monic ones is a
/// product of their powers.
pub fn coprime_basis<F: Field>(polys: &[Poly<F>], options: &Options) -> Result<Vec<Poly<F>>> {
    let options = &options.silent();
    if polys.len() <= polys.first().map_or(0, |f| f.thresholds().pick(8, 1)) {
        return refine(polys.to_vec(), options);
    }
    let (left, right) = polys.split_at(polys.len() / 2);
    merge(coprime_basis(left, options)?, coprime_basis(right, options)?, options)
}

/// A coprime basis for the union of two coprime bases. Product trees find each pair of a left and a
/// right polynomial that share a factor. The common factors of different pairs are coprime, so each
/// pair is refined on its own.
fn merge<F: Field>(
    left: Vec<Poly<F>>,
    right: Vec<Poly<F>>,
    options: &Options,
) -> Result<Vec<Poly<F>>> {
    if left.is_empty() || right.is_empty() || left == right {
        return Ok(if left.is_empty() { right } else { left });
    }
    let (left, right) = (ProductTree::new(left)?, ProductTree::new(right)?);
    let mut pairs = Vec::new();
    for (i, share) in left.shares(right.root(), options)? {
        pairs.extend(right.shares(&share, options)?.into_iter().map(|(j, common)| (i, j, common)));
    }
    let (mut left, mut right, mut basis) = (left.into_leaves(), right.into_leaves(), Vec::new());
    for (i, j, common) in pairs {
        let parts =
            vec![left[i].take_part(&common, options)?, right[j].take_part(&common, options)?];
        basis.extend(refine(parts, options)?);
    }
    basis.extend(left.into_iter().chain(right).filter(|f| !f.is_one()));
    Ok(basis)
}

/// A coprime basis by the plain method: any two polynomials with a common factor are replaced by
/// that factor and what is left of each.
fn refine<F: Field>(mut pending: Vec<Poly<F>>, options: &Options) -> Result<Vec<Poly<F>>> {
    let mut basis: Vec<Poly<F>> = Vec::new();
    'pending: while let Some(f) = pending.pop() {
        if f.deg() == 0 {
            continue;
        }
        for i in 0..basis.len() {
            let common = f.gcd_with(&basis[i], options)?;
            if !common.is_one() {
                let old = basis.swap_remove(i);
                pending.extend([old.divide_out(&common)?.1, f.divide_out(&common)?.1, common]);
                continue 'pending;
            }
        }
        basis.push(f);
    }
    Ok(basis)
}

impl<F: Field> Poly<F> {
    /// Removes and returns the largest divisor whose irreducible factors all divide `divisor`, which
    /// itself divides the polynomial.
    fn take_part(&mut self, divisor: &Self, options: &Options) -> Result<Self> {
        let mut part = divisor.clone();
        *self = self.quotient(divisor)?;
        // Taking the gcd with all that has been removed can double its multiplicities in each
        // round.
        loop {
            let more = self.gcd_with(&part, options)?;
            if more.is_one() {
                return Ok(part);
            }
            (*self, part) = (self.quotient(&more)?, (part * &more)?);
        }
    }

    /// The `e` and `g` with `self = factor^e g` and `e` largest. Neither polynomial may be zero, nor
    /// the factor constant.
    pub(crate) fn divide_out(&self, factor: &Self) -> Result<(usize, Self)> {
        let (quotient, remainder) = self.div_rem(factor)?;
        if !remainder.is_zero() {
            return Ok((0, self.clone()));
        }
        // Dividing by the square next, and so on, takes a number of divisions that is logarithmic
        // in `e`.
        let (pairs, rest) = quotient.divide_out(&(factor * factor)?)?;
        let (quotient, remainder) = rest.div_rem(factor)?;
        Ok(if remainder.is_zero() { (2 * pairs + 2, quotient) } else { (2 * pairs + 1, rest) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Gf, Rng};

    #[test]
    fn a_basis_is_coprime_and_generates_its_polynomials() -> Result<()> {
        let mut rng = Rng::new(1);
        for field in [Gf::new(2)?, Gf::new(3)?.with_low_thresholds(), Gf::new(17)?] {
            let mut random = |bound: u64| rng.below(bound);
            let mut pool = Vec::new();
            for degree in 0..12 {
                let lower = (0..degree).map(|_| random(field.order()));
                pool.push(Poly::new(&field, &lower.chain([1]).collect::<Vec<_>>())?);
            }
            for count in [0, 1, 2, 9, 40] {
                let mut factor = || pool[random(12) as usize].pow(random(6) as usize);
                let polys = (0..count).map(|_| factor() * factor()? * factor()?);
                let polys = polys.collect::<Result<Vec<_>>>()?;
                let basis = coprime_basis(&polys, &Options::new())?;
                for (i, f) in basis.iter().enumerate() {
                    assert!(f.deg() > 0 && *f == f.monic());
                    assert!(basis[..i].iter().all(|g| f.gcd(g).unwrap().is_one()));
                    assert!(polys.iter().any(|g| (g % f).unwrap().is_zero()));
                }
                for f in polys {
                    let divide = |f: Poly, g| Ok(f.divide_out(g)?.1);
                    assert!(basis.iter().try_fold(f, divide).map(|rest| rest.is_one())?);
                }
            }
        }
        Ok(())
    }
}
