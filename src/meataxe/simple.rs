//! The endomorphisms and isomorphisms of a module that is known to be irreducible.
//!
//! Its endomorphisms form a field, of some degree `e` over the ground field. Every null space of an
//! algebra element is a space over that field. If one has dimension `e`, any of its non-zero vectors
//! is sent to any other by an automorphism, so that all of them spin to the same matrices.

use num_integer::gcd;

use super::leads::draw_word;
use super::{Module, Witness};
use crate::{Matrix, Options, Result, Rng};

/// Up to this degree, a witness is likelier to be improved by another word than to be the best.
const SMALL_DEGREE: usize = 24;

/// Trades a witness for one of the least degree, which is `e`.
pub(super) fn least_witness(
    module: &Module,
    mut witness: Witness,
    rng: &mut Rng,
    options: &Options,
) -> Result<Witness> {
    // A multiple of `e`, and the degree that has last been shown to be too high.
    let (mut multiple, mut refuted) = (gcd(module.dimension(), witness.degree()), 0);
    let mut words = 0;
    while witness.degree() > 1 {
        let is_due = words > 0 || multiple > SMALL_DEGREE;
        if is_due && witness.degree() == multiple && multiple != refuted {
            if acts_as_endomorphism(module, &witness, options)? {
                break;
            }
            refuted = multiple;
        }
        options.step("searching", 0, module.dimension())?;
        let silent = &options.silent().seed(rng.next_u64());
        let word = draw_word(module, words, rng);
        let element = word.evaluate_with(module, silent)?;
        let bound = multiple.min(witness.degree() / 2);
        for factor in element.charpoly_with(silent)?.factors_up_to(bound, silent)? {
            let (polynomial, count) = factor?;
            let degree = polynomial.deg();
            let nullity = match count {
                1 => degree,
                _ if degree >= witness.degree() => degree * count,
                _ => {
                    element.rows()
                        - element.evaluate_with(&polynomial, silent)?.rank_with(silent)?
                }
            };
            multiple = gcd(multiple, nullity);
            if nullity == degree && degree < witness.degree() {
                witness = Witness { word: word.clone(), polynomial };
            }
        }
        words += 1;
    }
    Ok(witness)
}

/// Whether an endomorphism agrees with the witness's word on its null space. Its minimal polynomial
/// is then the witness's, whose degree is therefore `e`. If that degree is `e`, there is one.
fn acts_as_endomorphism(module: &Module, witness: &Witness, options: &Options) -> Result<bool> {
    let element = witness.word.evaluate_with(module, &options.silent())?;
    let value = element.evaluate_with(&witness.polynomial, &options.silent())?;
    let v = { value }.nullspace_with(options)?.select_rows(&[0])?;
    let image = (&v * element)?;
    let frame = Frame::spun(module, &v, options)?;
    Ok(frame.extend(module, module, &image, options)?.is_some())
}

/// The inverse of the basis that a null vector of a least witness spins to.
pub(super) struct Frame(Matrix);

impl Frame {
    pub(super) fn new(module: &Module, least: &Witness, options: &Options) -> Result<Self> {
        let null = least.value(module, options)?.nullspace_with(options)?;
        Self::spun(module, &null.select_rows(&[0])?, options)
    }

    fn spun(module: &Module, v: &Matrix, options: &Options) -> Result<Self> {
        Ok(Self(module.spun_rows(v, options)?.inverse_with(options)?))
    }

    /// The isomorphism from the frame's `module` to `other` that sends the frame's vector to `image`,
    /// if there is one: the `T` with `A T = T B` for their generators `A` and `B`.
    pub(super) fn extend(
        &self,
        module: &Module,
        other: &Module,
        image: &Matrix,
        options: &Options,
    ) -> Result<Option<Matrix>> {
        let (rows, silent) = (other.spun_rows(image, options)?, &options.silent());
        if !rows.is_square() {
            return Ok(None);
        }
        let map = self.0.mul_with(&{ rows }, silent)?;
        for (a, b) in module.generators().iter().zip(other.generators()) {
            if a.mul_with(&map, silent)? != map.mul_with(b, silent)? {
                return Ok(None);
            }
        }
        Ok(Some(map))
    }
}

/// The `T` with `A T = T B` for the generators `A` of an irreducible module and `B` of another of the
/// same dimension, if they are isomorphic. `frame` keeps what later calls for `module` need again.
pub(super) fn isomorphism(
    module: &Module,
    least: &Witness,
    frame: &mut Option<Frame>,
    other: &Module,
    options: &Options,
) -> Result<Option<Matrix>> {
    let null = least.value(other, options)?.nullspace_with(options)?;
    if null.rows() != least.degree() {
        return Ok(None);
    }
    let frame = match frame {
        Some(frame) => frame,
        None => frame.insert(Frame::new(module, least, options)?),
    };
    frame.extend(module, other, &null.select_rows(&[0])?, options)
}
