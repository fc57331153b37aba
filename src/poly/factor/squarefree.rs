//! Squarefree factoring by Yun's algorithm, in any characteristic.

use crate::error::ensure;
use crate::integer::prime_power;
use crate::{Field, Options, Poly, Result};

impl<F: Field> Poly<F> {
    /// For each multiplicity that occurs, in ascending order, the monic product of the irreducible
    /// factors that have it. Zero is refused. This takes only a few gcds.
    ///
    /// In characteristic `p`, multiplicities of `p` or more need `p`-th roots. So they are
    /// [`Unsupported`](crate::ErrorKind::Unsupported) over a field that has no
    /// [`size`](Field::size), unless their factors lie over the prime field.
    ///
    /// ```
    /// use gfmat::{Gf, Poly};
    ///
    /// let field = Gf::new(3)?;
    /// let (f, g) = (Poly::new(&field, &[0, 1, 1])?, Poly::new(&field, &[1, 0, 1])?);
    /// assert_eq!((&f * g.pow(3)?)?.squarefree_factors()?, [(f, 1), (g, 3)]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn squarefree_factors(&self) -> Result<Vec<(Self, usize)>> {
        self.squarefree_factors_with(&Options::new())
    }

    /// [`squarefree_factors`](Self::squarefree_factors), with cancellation.
    pub fn squarefree_factors_with(&self, options: &Options) -> Result<Vec<(Self, usize)>> {
        ensure!(!self.is_zero(), InvalidArgument, "the zero polynomial has no factorisation");
        let (f, options) = (self.monic(), &options.silent());
        let mut parts = f.parts_modulo_p(options)?;
        if parts.iter().map(|(part, e)| part.deg() * e).sum::<usize>() == f.deg() {
            return Ok(parts);
        }
        // What is left is a `p`-th power. The multiplicities in its root give the multiples of `p`
        // that the residues lack.
        let powers = parts.iter().map(|(part, e)| part.pow(*e)).collect::<Result<Vec<_>>>()?;
        let (root, p) = f.quotient(&Self::product_of(&f.field, &powers)?)?.root()?;
        let mut all = Vec::new();
        for (mut high, multiple) in root.squarefree_factors_with(options)? {
            for (low, residue) in &mut parts {
                let both = high.gcd_with(low, options)?;
                (high, *low) = (high.quotient(&both)?, low.quotient(&both)?);
                all.push((both, p * multiple + *residue));
            }
            all.push((high, p * multiple));
        }
        all.append(&mut parts);
        all.retain(|(part, _)| !part.is_one());
        all.sort_by_key(|&(_, multiplicity)| multiplicity);
        Ok(all)
    }

    /// For each non-zero residue `e` modulo the characteristic that occurs, the product of the
    /// irreducible factors whose multiplicity is congruent to `e`. The polynomial must be monic. In
    /// characteristic 0, this is the whole answer.
    fn parts_modulo_p(&self, options: &Options) -> Result<Vec<(Self, usize)>> {
        let derivative = self.derivative()?;
        let repeated = self.gcd_with(&derivative, options)?;
        // After `i` rounds, `rest` is the product of the irreducibles `g` not yet reported, and
        // `sum / rest` is the sum of `(e - i) g' / g`, where `e` is the multiplicity of `g`. So
        // their gcd holds those with `e = i` in the field.
        let (mut rest, mut sum) = (self.quotient(&repeated)?, derivative.quotient(&repeated)?);
        let (mut parts, mut multiplicity) = (Vec::new(), 0);
        while !rest.is_one() {
            (sum, multiplicity) = ((sum - rest.derivative()?)?, multiplicity + 1);
            let part = rest.gcd_with(&sum, options)?;
            if !part.is_one() {
                (rest, sum) = (rest.quotient(&part)?, sum.quotient(&part)?);
                parts.push((part, multiplicity));
            }
        }
        Ok(parts)
    }

    /// The `p`-th root of a polynomial in `x^p` that is not constant, and the characteristic `p`.
    fn root(&self) -> Result<(Self, usize)> {
        let field = &self.field;
        let p = (2..self.deg()).find(|&p| field.is_zero(&field.integer(p as i64)));
        let p = p.unwrap_or(self.deg());
        let exponent = field.size().and_then(prime_power).map_or(1, |(p, d)| p.pow(d as u32 - 1));
        let mut roots = Vec::new();
        for c in self.coefficients().iter().step_by(p) {
            let root = field.pow(c, exponent);
            ensure!(
                field.size().is_some() || field.pow(&root, p as u64) == *c,
                Unsupported,
                "cannot take a root of order {p} of {c} in {field:?}, whose size is not known"
            );
            roots.push(root);
        }
        Ok((Self::new(field, &roots)?, p))
    }
}
