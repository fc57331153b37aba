//! The endomorphisms and isomorphisms of a module that is known to be irreducible.
//!
//! Its endomorphisms form a field, of some degree `e` over the ground field. Every null space of an
//! algebra element is a space over that field. If one has dimension `e`, any of its non-zero vectors
//! is sent to any other by an automorphism, so that all of them spin to the same matrices.

use num_integer::gcd;

use super::leads::draw_word;
use super::{Module, Witness, Word};
use crate::{Matrix, Options, Poly, Result, Rng};

/// If `e` is known to be at most this, another word is tried before the dearer test of whether the
/// witness has the least degree already, since that word is likely to improve it.
const SMALL_DEGREE: usize = 24;

/// Up to this order of the field, the rank of `w + c` for each scalar `c` costs less than the
/// characteristic polynomial of `w`.
const SMALL_FIELD: u64 = 4;

/// From any witness, finds one whose polynomial has the least possible degree, which is `e`.
pub(super) fn least_witness(
    module: &Module,
    witness: Witness,
    rng: &mut Rng,
    options: &Options,
) -> Result<Witness> {
    let mut best = Best { multiple: gcd(module.dimension(), witness.degree()), witness };
    // The degree that has last been shown to be too high.
    let (mut words, mut refuted) = (0, 0);
    while best.witness.degree() > 1 {
        let is_due = words > 0 || best.multiple > SMALL_DEGREE;
        if is_due && best.witness.degree() == best.multiple && best.multiple != refuted {
            if acts_as_endomorphism(module, &best.witness, options)? {
                break;
            }
            refuted = best.multiple;
        }
        options.step("searching", 0, module.dimension())?;
        let word = draw_word(module, words, rng);
        best.try_word(module, &word, &options.silent().seed(rng.next_u64()))?;
        words += 1;
    }
    Ok(best.witness)
}

/// The witness of the least degree so far.
struct Best {
    witness: Witness,
    /// The gcd of the dimensions of all null spaces seen, and so a multiple of `e`.
    multiple: usize,
}

impl Best {
    /// Looks at the null spaces of the irreducible polynomials of low degree in one word.
    fn try_word(&mut self, module: &Module, word: &Word, options: &Options) -> Result<()> {
        let (field, element) = (module.field(), word.evaluate_with(module, options)?);
        let nullity = |p: &Poly| -> Result<usize> {
            Ok(element.rows() - element.evaluate_with(p, options)?.rank_with(options)?)
        };
        let scalars = if field.order() <= SMALL_FIELD { field.order() } else { 0 };
        for scalar in 0..scalars {
            if self.witness.degree() > 1 {
                let linear = Poly::new(field, &[scalar, 1])?;
                self.note(word, nullity(&linear)?, linear);
            }
        }
        let (bound, tried) =
            (self.multiple.min(self.witness.degree() / 2), scalars.min(1) as usize);
        if bound > tried {
            for factor in element.charpoly_with(options)?.factors_up_to(bound, options)? {
                let (p, count) = factor?;
                // The null space of a high power of `p` has the dimension `count * deg p`. That is a
                // multiple of `e` too, so a rank is computed only if it could give a better witness.
                let could_improve = count > 1 && tried < p.deg() && p.deg() < self.witness.degree();
                self.note(word, if could_improve { nullity(&p)? } else { count * p.deg() }, p);
            }
        }
        Ok(())
    }

    /// Takes note of the dimension of the null space of a polynomial in a word.
    fn note(&mut self, word: &Word, nullity: usize, polynomial: Poly) {
        self.multiple = gcd(self.multiple, nullity);
        if nullity == polynomial.deg() && nullity < self.witness.degree() {
            self.witness = Witness { word: word.clone(), polynomial };
        }
    }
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

/// The inverse of the basis that a null vector of a least witness spins to. An isomorphism maps
/// that basis to the one that the vector's image spins to, and so is the frame times the latter.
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
pub(super) fn find(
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
