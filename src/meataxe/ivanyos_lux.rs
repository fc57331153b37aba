//! Submodules that hardly any null vector lies in, because a factor is repeated.
//!
//! Let `p` be an irreducible factor of the characteristic polynomial of a word `w`, and let `e`, a
//! polynomial in `w`, project onto the part `V e` of the module where a power of `p(w)` vanishes.
//! With `A` the algebra, a proper submodule of the *condensed* module `V e` for `e A e` generates a
//! proper submodule of `V`. Whatever is found here is spun afterwards, so no proof depends on it.

use std::borrow::Cow;

use super::piece::Piece;
use super::search::Finding;
use super::{Module, Word};
use crate::{Matrix, Options, Poly, Result, Rng};

/// Vectors that are likely to generate a proper submodule, if `polynomial` of the word's matrix
/// `element` is singular on two composition factors. Further words have so many `steps`.
pub(super) fn seeds(
    module: &Module,
    element: &Matrix,
    polynomial: &Poly,
    steps: usize,
    rng: &mut Rng,
    options: &Options,
) -> Result<Matrix> {
    let (field, options) = (module.field(), &options.silent());
    let (basis, projection) = primary_part(element.evaluate_with(polynomial, options)?, options)?;
    let condensed = |a: &Matrix| basis.mul_with(a, options)?.mul_with(&projection, options);
    let mut generators = vec![condensed(element)?];
    for _ in 0..2 {
        generators
            .push(condensed(&Word::random(module, steps, rng).evaluate_with(module, options)?)?);
    }
    let small = Module::from_matrices(generators)?;

    // In `S + S`, only a factor whose degree is the splitting degree has null vectors that generate
    // less than all. More than a third of all words have none, but the words of a small module cost little.
    if 2 * small.dimension() <= module.dimension() {
        return match Piece::new(Cow::Borrowed(&small)).search(rng, options)? {
            Finding::Submodule(submodule, _) => submodule.basis()?.mul_with(&basis, options),
            Finding::Irreducible(_) => Matrix::zeros(field, 0, module.dimension()),
        };
    }

    // The exceptional case, which Ivanyos and Lux solved: the factors are not absolutely irreducible,
    // and even such null vectors generate everything. But if `p` has that degree and occurs once on a
    // factor, `e A e` is a field modulo its radical, so that commutators map into the radical.
    let (w, v) = (&small.generators()[0], Matrix::random(field, 2, small.dimension(), rng)?);
    let commutator = |y: &Matrix| (&v * w * y - (&v * y * w)?)? * &basis;
    let images = small.generators()[1..].iter().map(commutator).collect::<Result<Vec<_>>>()?;
    Matrix::stack(field, module.dimension(), &images)
}

/// A basis of the null space of a high power of a matrix, and the map to coordinates on it that
/// vanishes on the image of that power.
fn primary_part(mut power: Matrix, options: &Options) -> Result<(Matrix, Matrix)> {
    loop {
        let basis = power.nullspace_with(options)?;
        let forms = power.transpose()?.nullspace_with(options)?.transpose()?;
        // The power is high enough when its null space meets its image in zero.
        let pairing = basis.mul_with(&forms, options)?;
        if pairing.rank_with(options)? == pairing.rows() {
            return Ok((basis, forms.mul_with(&pairing.inverse_with(options)?, options)?));
        }
        power = power.mul_with(&power, options)?;
    }
}
