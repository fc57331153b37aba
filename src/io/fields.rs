//! What files assume of fields: Conway presentations, their subfields, and logarithms.

use crate::embedding::subfield_root;
use crate::error::ensure;
use crate::field::LinearMap;
use crate::field::scalars::conway_polynomial;
use crate::integer::prime_divisors;
use crate::{Field, Gf, Result};

/// Fails if the field's labels would mean other elements in a file: that is, unless its modulus is
/// known to be the Conway polynomial, or the caller has said to take it for that.
pub fn check_conway(field: &Gf) -> Result<()> {
    if field.assumes_conway() {
        return check_logarithms(field);
    }
    ensure!(
        is_conway(field),
        Unsupported,
        "this format numbers the elements of {field} by the Conway polynomial, but the field has \
         a modulus of its own; the formats plain, csv and json hold labels as they are, and \
         --assume-conway (in the library and its bindings, `assume_conway`) lets files mean that modulus"
    );
    Ok(())
}

fn is_conway(field: &Gf) -> bool {
    let (p, degree) = (field.characteristic(), field.degree());
    degree == 1 || conway_polynomial(p, degree).is_some_and(|f| f == field.modulus())
}

/// Files over small fields may hold logarithms to the generator, so every unit must have one.
fn check_logarithms(field: &Gf) -> Result<()> {
    let (q, ring) = (field.order(), &field.scalars().ring);
    ensure!(
        q > 1 << 16 || ring.is_primitive(ring.x(), &prime_divisors(q - 1)),
        Unsupported,
        "the modulus of {field} is not primitive, so it cannot stand for the Conway polynomial; \
         the formats plain, csv and json hold labels as they are"
    );
    Ok(())
}

/// Whether the field has a subfield with `q` elements.
pub fn has_subfield(field: &Gf, q: u64) -> bool {
    let (p, degree) = (field.characteristic(), field.degree());
    (1..=degree).any(|d| degree.is_multiple_of(d) && p.pow(d as u32) == q)
}

/// GAP's `Z(q)`, for a subfield. That of the whole field is the root of its modulus. That of a
/// proper subfield is a root of the subfield's Conway polynomial, whatever the modulus is.
pub fn subfield_generator(field: &Gf, q: u64) -> u64 {
    let (p, z) = (field.characteristic(), field.generator());
    if q == field.order() {
        z
    } else if q == p {
        conway_polynomial(p, 1).map_or(1, |linear| p - linear[0])
    } else {
        // Every field that has a subfield other than GF(p) is in the table of Conway polynomials.
        subfield_root(field, q.ilog(p) as usize).unwrap_or(z)
    }
}

/// The labels of `Z(q)^0, ..., Z(q)^(q-2)`, for `q <= 65536`.
pub fn powers(field: &Gf) -> Vec<u16> {
    let z = field.generator();
    let powers = std::iter::successors(Some(1), |power| Some(field.mul(power, &z)));
    powers.take(field.order() as usize - 1).map(|label| label as u16).collect()
}

/// The logarithm of each label, for `q <= 65536`. That of zero is `u16::MAX`.
pub fn logarithms(field: &Gf) -> Vec<u16> {
    let mut logarithms = vec![u16::MAX; field.order() as usize];
    for (exponent, label) in powers(field).into_iter().enumerate() {
        logarithms[usize::from(label)] = exponent as u16;
    }
    logarithms
}

/// The map to a field from the labels of its subfield GF(q), in the Conway presentation.
pub fn embedding(q: u64, field: &Gf) -> LinearMap {
    LinearMap::homomorphism(
        q.ilog(field.characteristic()) as usize,
        field,
        subfield_generator(field, q),
    )
}
