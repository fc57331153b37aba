//! Product trees, which find the few among many polynomials that share a factor with another.

use super::Poly;
use crate::{Field, Options, Result};

/// Monic polynomials, with the products of their halves, quarters and so on.
pub struct ProductTree<F: Field> {
    /// Level 0 holds the given polynomials. Node `i` of a higher level is the product of nodes `2i`
    /// and `2i + 1` of the level below, or a copy of node `2i` if that is the last.
    levels: Vec<Vec<Poly<F>>>,
}

impl<F: Field> ProductTree<F> {
    /// Builds the tree on at least one polynomial.
    pub fn new(leaves: Vec<Poly<F>>) -> Result<Self> {
        let mut levels = vec![leaves];
        while let [.., last] = &levels[..]
            && last.len() > 1
        {
            let products = last.chunks(2).map(|pair| Poly::product_of(pair[0].field(), pair));
            levels.push(products.collect::<Result<_>>()?);
        }
        Ok(Self { levels })
    }

    pub fn root(&self) -> &Poly<F> {
        &self.levels[self.levels.len() - 1][0]
    }

    pub fn into_leaves(mut self) -> Vec<Poly<F>> {
        self.levels.swap_remove(0)
    }

    /// The position of each given polynomial that shares a factor with `f`, and their gcd. The
    /// given polynomials must be coprime to each other.
    pub fn shares(&self, f: &Poly<F>, options: &Options) -> Result<Vec<(usize, Poly<F>)>> {
        let mut shares = vec![(0, self.root().gcd_with(f, options)?)];
        shares.retain(|(_, share)| !share.is_one());
        for level in self.levels.iter().rev().skip(1) {
            for (node, share) in std::mem::take(&mut shares) {
                let left = level[2 * node].gcd_with(&share, options)?;
                let children = [(2 * node + 1, share.quotient(&left)?), (2 * node, left)];
                shares.extend(children.into_iter().filter(|(_, share)| !share.is_one()));
            }
        }
        Ok(shares)
    }
}
