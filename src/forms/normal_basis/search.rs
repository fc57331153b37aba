//! Finding a normal element, with or without chance, and finding a modulus.

use super::NormalBasis;
use super::conjugates::{Conjugates, are_independent, frobenius_power, substitution};
use crate::echelon::complement;
use crate::forms::companion::residue;
use crate::forms::conjugation::Conjugation;
use crate::forms::cyclic::from_coprime_chains;
use crate::poly::Modulus;
use crate::{Algorithm, Field, Gf, Matrix, Options, Poly, Result, Rng, Vector};

/// Section 6.1 of Augot and Camion.
///
/// Let `m` be the part of `n` that is prime to `p`. Then `x^n - 1` is a power of the square-free
/// `x^m - 1`, so an element is normal as soon as it is cyclic modulo the image of `σ^m - 1`. That
/// takes the place of the paper's product of two elements, and keeps its O(n³) for every `n`.
pub(super) fn deterministic(ring: &Modulus, options: &Options) -> Result<NormalBasis> {
    let element = cyclic_element(ring, options)?;
    Ok(NormalBasis::new(ring, Conjugates::new(ring, options)?.of(&element, options)?))
}

fn cyclic_element(ring: &Modulus, options: &Options) -> Result<Poly> {
    let (field, n) = (ring.poly().field(), ring.poly().deg());
    let frobenius = frobenius_power(ring, 1, options)?;
    let mut m = n as u64;
    while m.is_multiple_of(field.characteristic()) {
        m /= field.characteristic();
    }
    if m == n as u64 {
        return Ok(Poly::from_vector(square_free_cyclic(&frobenius, options)?));
    }
    // `σ^m` is the automorphism that sends x to `x^(q^m)`.
    let mut image = residue(&Poly::x(field), ring.poly())?;
    for _ in 0..m {
        options.check()?;
        image = (image * &frobenius)?;
    }
    let mut difference = substitution(ring, &Poly::from_vector(image), options)?;
    difference.add_to_diagonal(&field.integer(-1));

    // The unit vectors outside the pivot columns are a basis of the quotient.
    let radical = difference.echelon_with(options)?;
    let free = complement(&radical.pivot_cols, n);
    let images = frobenius.select_rows(&free)?;
    let inside = (images.select_cols(&radical.pivot_cols)? * &radical.basis)?;
    let cyclic = square_free_cyclic(&(images - inside)?.select_cols(&free)?, options)?;
    let mut vector = Vector::zeros(field, n)?;
    free.iter().zip(cyclic.to_vec()).try_for_each(|(&j, entry)| vector.set(j, entry))?;
    Ok(Poly::from_vector(vector))
}

fn square_free_cyclic(a: &Matrix, options: &Options) -> Result<Vector> {
    Ok(from_coprime_chains(a, options)?.expect("x^m - 1 is square-free"))
}

/// Section 8 of Augot and Camion: draws elements until one is normal. The paper's test for that
/// runs only if it is asked for by name. Both tests are exact, so they keep the same element.
pub(super) fn random(ring: &Modulus, rng: &mut Rng, options: &Options) -> Result<NormalBasis> {
    let (field, n) = (ring.poly().field(), ring.poly().deg());
    let mut draw_until = |test: &dyn Fn(Vector) -> Result<Option<Matrix>>| loop {
        if let Some(basis) = test(Vector::random(field, n, rng)?)? {
            return Ok(NormalBasis::new(ring, basis));
        }
    };
    if options.algorithm == Algorithm::AugotCamion {
        let frobenius = frobenius_power(ring, 1, options)?;
        return draw_until(&|element| full_chain(&frobenius, &element, options));
    }
    let (conjugates, derivative) = (Conjugates::new(ring, options)?, ring.poly().derivative()?);
    draw_until(&|element| {
        // This coefficient is the trace. That it is zero is the most frequent reason for a failure.
        let element = Poly::from_vector(element);
        if ring.mul(&element, &derivative)?.coefficient(n - 1) == 0 {
            return Ok(None);
        }
        let rows = conjugates.of(&element, options)?;
        Ok(are_independent(&rows, options)?.then_some(rows))
    })
}

/// Makes `v` the first basis vector, and starts on a Shift-Hessenberg form of `a`. If that is a
/// companion matrix, its base change has the rows `v, v A, v A^2, ...`.
fn full_chain(a: &Matrix, v: &Vector, options: &Options) -> Result<Option<Matrix>> {
    let Some(position) = v.first_nonzero() else { return Ok(None) };
    let mut work = Conjugation::new(a, options)?;
    work.replace(position, v)?;
    work.swap(0, position);
    let is_companion = work.chain(0)? == a.rows();
    Ok(is_companion.then_some(work.finish()?.into_parts().1))
}

/// A monic irreducible polynomial of the given degree, the same on every call.
pub(super) fn irreducible(field: &Gf, degree: usize, options: &Options) -> Result<Poly> {
    let size = u32::try_from(degree).ok().and_then(|degree| field.order().checked_pow(degree));
    if let Some(size) = size.filter(|&size| field.degree() == 1 && size <= 1 << 24) {
        return Poly::new(field, Gf::new(size)?.modulus());
    }
    // About one in `degree` random polynomials is irreducible. Trying them in order instead could
    // start with q binomials that are all reducible.
    let (mut rng, mut tried) = (Rng::new(0), 0);
    loop {
        options.step("searching", tried % degree, degree)?;
        let lower = Vector::random(field, degree, &mut rng)?;
        let candidate = Poly::monic_from_row(field, lower.words(), 0, degree);
        if candidate.is_irreducible_with(&options.silent())? {
            return Ok(candidate);
        }
        tried += 1;
    }
}
