//! Whether two modules are isomorphic.

use super::split::{draw_invertible, isomorphism_from_indecomposable};
use super::{Decomposition, Summand};
use crate::meataxe::{Module, Structure, isomorphism};
use crate::{Matrix, Options, Result};

/// So many random homomorphisms cost about half as much as decomposing both modules.
const TRIES: usize = 16;

impl Module {
    /// An invertible `T` with `T A = B T` for each generator `A` of this module and its counterpart
    /// `B` in the other, or `None` if they are not isomorphic. So `other` is this module
    /// [in the basis](Self::in_basis) `T`.
    ///
    /// ```
    /// use gfmat::meataxe::Module;
    /// use gfmat::{Gf, Matrix};
    ///
    /// // The natural module of SL(2, 5) is isomorphic to its dual.
    /// let field = Gf::new(5)?;
    /// let module = Module::from_matrices(vec![
    ///     Matrix::from_rows(&field, &[[1, 1], [0, 1]])?,
    ///     Matrix::from_rows(&field, &[[1, 0], [1, 1]])?,
    /// ])?;
    /// let dual = module.dual()?;
    /// assert_eq!(module.in_basis(&module.isomorphism(&dual)?.unwrap())?, dual);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn isomorphism(&self, other: &Self) -> Result<Option<Matrix>> {
        self.isomorphism_with(other, &Options::new())
    }

    /// [`isomorphism`](Self::isomorphism), with options.
    pub fn isomorphism_with(&self, other: &Self, options: &Options) -> Result<Option<Matrix>> {
        self.check_same_algebra(other)?;
        if self.dimension() != other.dimension() {
            return Ok(None);
        }
        if self.dimension() == 0 {
            return Matrix::identity(self.field(), 0).map(Some);
        }
        if let Some(least) = other.least_witness(options)? {
            return isomorphism::find(other, &least, &mut None, self, options);
        }
        let (source, rng) = (Structure::new(other, options)?, &mut options.rng());
        let mut maps = source.unproven_homomorphisms(self, rng)?;
        if maps.dimension() == 0 {
            return Ok(None);
        }
        if let Some(map) = draw_invertible(&mut maps, TRIES, rng, options)? {
            return Ok(Some(map));
        }
        // Where there are many types of summands over a small field, few homomorphisms are invertible.
        let from = source.decompose()?;
        if from.is_indecomposable() {
            return isomorphism_from_indecomposable(maps, rng, options);
        }
        drop((maps, source));
        matching(&from, &self.decompose_with(options)?, options)
    }
}

/// The isomorphism that maps each summand to an isomorphic one. By the theorem of Krull and Schmidt, the
/// modules are not isomorphic if there is none.
fn matching(from: &Decomposition, to: &Decomposition, options: &Options) -> Result<Option<Matrix>> {
    let (field, n, silent) = (from.basis.field(), from.basis.rows(), &options.silent());
    let mut images = Matrix::zeros(field, n, n)?;
    let mut unmatched: Vec<_> = to.starts().collect();
    for (summand, start) in from.starts() {
        options.step("matching", start, n)?;
        let Some((index, map)) = partner(summand, &unmatched, silent)? else { return Ok(None) };
        let (d, (_, other_start)) = (summand.dimension(), unmatched.remove(index));
        for offset in (0..summand.multiplicity).map(|copy| copy * d) {
            let rows = to.basis.row_range(other_start + offset..other_start + offset + d)?;
            images.paste(start + offset, 0, map.mul_with(&rows, silent)?.block());
        }
    }
    from.basis.inverse_with(options)?.mul_with(&images, options).map(Some)
}

/// The index of the summand that is isomorphic to this one and occurs as often, and an isomorphism to it.
///
/// Isomorphic modules list their factors in the same order, so the summands' factors can be compared.
fn partner(
    summand: &Summand,
    others: &[(&Summand, usize)],
    options: &Options,
) -> Result<Option<(usize, Matrix)>> {
    let key = |s: &Summand| (s.dimension(), s.multiplicity, s.degree);
    let (structure, rng) = (Structure::new(&summand.module, options)?, &mut options.rng());
    for (index, (other, _)) in others.iter().enumerate() {
        if key(summand) == key(other) && summand.factors == other.factors {
            let maps = structure.unproven_homomorphisms(&other.module, rng)?;
            if let Some(map) = isomorphism_from_indecomposable(maps, rng, options)? {
                return Ok(Some((index, map)));
            }
        }
    }
    Ok(None)
}
