//! Endomorphisms that pass through a sum of copies of a small module `X`.
//!
//! They need only the homomorphisms to `X` and from it, which have few unknowns. A random one is likely to be
//! invertible on most of the summands that are isomorphic to `X`, and is nilpotent on all others. A random peak
//! vector generates a projective module for the algebra that acts, so the projective summands are found in this
//! way. That is most of a module for a small group, and it takes any module with one generator apart.

use std::sync::Arc;

use super::coarse::Open;
use crate::field::FieldExt;
use crate::meataxe::hom::{Presentation, Source, System, by_map, standardize};
use crate::meataxe::peak::PeakSpaces;
use crate::meataxe::subspace::Subspace;
use crate::meataxe::{Module, Structure};
use crate::{Matrix, Options, Result, Rng};

/// A module that one vector generates.
pub(super) struct TestModule {
    module: Module,
    spaces: PeakSpaces,
    root: Matrix,
    /// The factor whose peak space holds the root.
    factor: usize,
}

impl TestModule {
    pub fn irreducible(structure: &Structure, factor: usize) -> Result<Self> {
        let (module, peak) =
            (structure.factors[factor].module.clone(), &structure.own[factor].basis);
        Ok(Self {
            module,
            spaces: PeakSpaces::new([(factor, peak.try_clone())])?,
            root: peak.row_range(0..1)?,
            factor,
        })
    }

    /// The submodule that a random vector of a factor's peak space generates.
    pub fn random(open: &Open, factor: usize, rng: &mut Rng, options: &Options) -> Result<Self> {
        let (module, space) = (&open.module, open.spaces[0].of(factor));
        let vector =
            Matrix::random(module.field(), 1, space.rows(), rng)?.mul_with(space, options)?;
        let span = Subspace::spanned_by(&module.spun_rows(&vector, options)?, options)?;
        let inside = |space: &Matrix| {
            span.residues(space)?
                .nullspace_with(options)?
                .mul_with(&span.coordinates(space)?, options)
        };
        let spaces =
            PeakSpaces::new(open.spaces[0].iter().map(|(index, space)| (index, inside(space))))?;
        Ok(Self {
            module: span.submodule(module)?,
            spaces,
            root: span.coordinates(&vector)?,
            factor,
        })
    }

    /// A random endomorphism of a summand that passes through a few more than `most` copies of this module,
    /// or `None` if this module is too large to be worth it. The summand's source must have a single part.
    pub fn endomorphism(
        &self,
        open: &Open,
        source: &Source,
        most: usize,
        rng: &mut Rng,
        options: &Options,
    ) -> Result<Option<Matrix>> {
        let (field, n, d) = (open.module.field(), open.module.dimension(), self.module.dimension());
        if d == 0 || 2 * d > n {
            return Ok(None);
        }
        let kind = &source.kinds[0];
        let mut inward = System::new(
            kind.presentation.clone(),
            &kind.factors,
            &self.module,
            &self.spaces,
            rng,
            options,
        )?;
        let (standard, change) = standardize(&self.module, &self.root, options)?;
        let presentation = Arc::new(Presentation::new(standard));
        let mut outward =
            System::new(presentation, &[self.factor], &open.module, &open.spaces[0], rng, options)?;

        let (mut sum, padded) =
            (Matrix::zeros(field, n, n)?, d.next_multiple_of(field.kernel().per_word()));
        for batch in inward.batches(0, most.min(n / d) + 2) {
            let h = batch.len();
            let (to, from) = (inward.draw(h, rng, options)?, outward.draw(h, rng, options)?);
            let back = change
                .coordinates
                .mul_with(&outward.images(&from, options)?.joined(h)?, options)?;
            let places: Vec<usize> = (0..h).flat_map(|s| s * padded..s * padded + d).collect();
            let back = by_map(&back.parted(h, n)?, h)?.place_rows(&places, h * padded)?;
            sum.add_product_with(&inward.images(&to, options)?.joined(h)?, &back, options)?;
        }
        source.frame.mul_with(&sum, options).map(Some)
    }
}
