//! Taking one socle after another off a module.

use crate::meataxe::Module;
use crate::meataxe::hom::Simples;
use crate::meataxe::peak::PeakSpaces;
use crate::meataxe::subspace::Subspace;
use crate::{Matrix, Options, Result};

/// The factors of a layer, each with its multiplicity.
type Layer = Vec<(usize, usize)>;

/// Up to `count` layers of the socle series, and a basis that runs through them and then the rest.
pub(super) fn peel(
    mut module: Module,
    mut spaces: PeakSpaces,
    simples: &Simples,
    count: usize,
    options: &Options,
) -> Result<(Vec<Layer>, Matrix)> {
    let (field, n, mut rng) = (module.field().clone(), module.dimension(), options.rng());
    let (mut layers, mut basis) = (Vec::new(), Matrix::zeros(&field, n, n)?);
    // The basis of the quotient consists of the unit vectors at these positions.
    let mut left: Vec<usize> = (0..n).collect();
    while layers.len() < count && !left.is_empty() {
        let done = n - left.len();
        options.step("layers", done, n)?;
        let socle = simples.socle(&module, &spaces, &mut rng, options)?;
        layers.push(socle.iter().map(|part| (part.factor, part.copies)).collect());
        let parts: Vec<_> = socle.into_iter().map(|part| part.rows).collect();
        let rows = Matrix::stack(&field, left.len(), &{ parts })?;
        let places = basis.columns(left.clone());
        let (kernel, target) = basis.edit();
        kernel.scatter(target.row_range(done..done + rows.rows()), rows.block(), &places);

        let socle = Subspace::spanned_by(&{ rows }, &options.silent())?;
        left = socle.free_columns().iter().map(|&j| left[j]).collect();
        if layers.len() < count {
            spaces = spaces.image(|rows| socle.residues(rows), &options.silent())?;
            module = socle.quotient(&module)?;
        }
    }
    for (i, &j) in (n - left.len()..).zip(&left) {
        basis.put(i, j, &1);
    }
    Ok((layers, basis))
}
