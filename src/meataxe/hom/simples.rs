//! The socle of a module: the images of all homomorphisms from irreducible modules.

use std::sync::Arc;

use super::presentation::Presentation;
use super::system::{System, by_map};
use crate::meataxe::peak::{PeakSpaces, Projector};
use crate::meataxe::{Module, Structure};
use crate::{Matrix, Options, Result, Rng};

/// The composition factors of a module, or their transposes, ready to be looked for in other modules.
pub(in crate::meataxe) struct Simples(Vec<Simple>);

struct Simple {
    /// The module in the standard basis of its first peak vector.
    presentation: Arc<Presentation>,
    /// The inverse of that basis.
    frame: Matrix,
    /// A basis of its peak space.
    peak: Matrix,
}

/// The part of a socle that is a sum of copies of one factor.
pub(in crate::meataxe) struct Homogeneous {
    pub factor: usize,
    pub copies: usize,
    /// A basis of one copy after the other. On each, the generators act by the factor's own matrices.
    pub rows: Matrix,
    /// The vectors of each copy that correspond to the basis of the factor's peak space.
    pub peak_rows: Matrix,
}

impl Simples {
    pub fn new(structure: &Structure) -> Result<Self> {
        Self::of(structure, |module, own| Ok((module.clone(), own.basis.try_clone()?)))
    }

    pub fn transposed(structure: &Structure) -> Result<Self> {
        Self::of(structure, |module, own| Ok((module.transpose()?, own.coordinates.transpose()?)))
    }

    fn of(
        structure: &Structure,
        side: impl Fn(&Module, &Projector) -> Result<(Module, Matrix)>,
    ) -> Result<Self> {
        let options = &structure.options.silent();
        let simples = structure.factors.iter().zip(&*structure.own).map(|(factor, own)| {
            let (module, peak) = side(factor.module(), own)?;
            let (standard, change) = super::standardize(&module, &peak.row_range(0..1)?, options)?;
            let presentation = Arc::new(Presentation::new(standard));
            Ok(Simple { presentation, frame: change.coordinates, peak })
        });
        Ok(Self(simples.collect::<Result<_>>()?))
    }

    /// The socle of a module that has these peak spaces, and no other factors.
    pub fn socle(
        &self,
        module: &Module,
        spaces: &PeakSpaces,
        rng: &mut Rng,
        options: &Options,
    ) -> Result<Vec<Homogeneous>> {
        let mut parts = Vec::new();
        for (factor, space) in spaces.iter() {
            let (simple, options) = (&self.0[factor], &options.silent());
            let (rows, peak_rows) = simple.copies_in(module, space, rng, options)?;
            let copies = rows.rows() / simple.frame.rows();
            parts.extend((copies > 0).then_some(Homogeneous { factor, copies, rows, peak_rows }));
        }
        Ok(parts)
    }
}

impl Simple {
    /// The [`rows`](Homogeneous::rows) and [`peak_rows`](Homogeneous::peak_rows) of this factor in the
    /// socle of a module, in which its peak space is `space`.
    fn copies_in(
        &self,
        module: &Module,
        space: &Matrix,
        rng: &mut Rng,
        options: &Options,
    ) -> Result<(Matrix, Matrix)> {
        let (field, n, degree) = (module.field(), module.dimension(), self.peak.rows());
        // If the factor occurs once, either all peak vectors lie in the socle, or none does.
        let count = if space.rows() == degree { 1 } else { space.rows() };
        let candidates = PeakSpaces::new([(0, space.row_range(0..count))])?;
        let mut system =
            System::new(self.presentation.clone(), &[0], module, &candidates, rng, options)?;
        system.prove(rng, options)?;
        let peak = self.peak.mul_with(&self.frame, options)?;
        let (mut rows, mut peak_rows) = (Vec::new(), Vec::new());
        for batch in system.batches(0, system.solutions.rows()) {
            let h = batch.len();
            let wide = system.images(&system.solutions.row_range(batch)?, options)?.joined(h)?;
            rows.push(by_map(&self.frame.mul_with(&wide, options)?.parted(h, n)?, h)?);
            peak_rows.push(by_map(&peak.mul_with(&wide, options)?.parted(h, n)?, h)?);
        }
        let (rows, peak_rows) =
            (Matrix::stack(field, n, &rows)?, Matrix::stack(field, n, &peak_rows)?);
        if degree == 1 {
            return Ok((rows, peak_rows));
        }
        // Maps that are independent over the ground field can have the same image. A copy either lies
        // in the sum of those before it, or meets that in zero.
        let independent = peak_rows.echelon_with(options)?.pivot_rows;
        let d = self.frame.rows();
        let kept =
            independent.iter().step_by(degree).flat_map(|i| i / degree * d..(i / degree + 1) * d);
        Ok((rows.select_rows(&kept.collect::<Vec<_>>())?, peak_rows.select_rows(&independent)?))
    }
}
