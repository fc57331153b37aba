//! What files assume of fields: Conway presentations, their subfields, and logarithms.

use crate::error::ensure;
use crate::field::scalars::conway_polynomial;
use crate::integer::prime_divisors;
use crate::{Field, Gf, Poly, Result};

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
    } else if has_conway_norms(field) {
        norm(field, z, q)
    } else {
        // Taking norms of one element keeps the subfields compatible with each other.
        norm(field, conway_root(field).unwrap_or(z), q)
    }
}

/// The norm of `a` in the subfield with `q` elements.
fn norm(field: &Gf, a: u64, q: u64) -> u64 {
    field.pow(&a, (field.order() - 1) / (q - 1))
}

/// Whether the generator's norm in each proper subfield is a root of that subfield's Conway
/// polynomial. An assumed modulus need not have this property.
fn has_conway_norms(field: &Gf) -> bool {
    let (p, degree, ring) = (field.characteristic(), field.degree(), &field.scalars().ring);
    let agrees = |d: usize| {
        let norm = norm(field, field.generator(), p.pow(d as u32));
        conway_polynomial(p, d).is_some_and(|f| ring.evaluate(&f, norm) == 0)
    };
    is_conway(field) || (1..degree).filter(|&d| degree.is_multiple_of(d)).all(agrees)
}

/// The least label that is a root of the field's true Conway polynomial. There is one whenever the
/// field has a subfield other than GF(p), since all such fields are in the table.
fn conway_root(field: &Gf) -> Option<u64> {
    let conway = conway_polynomial(field.characteristic(), field.degree())?;
    let factors = Poly::new(field, &conway).ok()?.factor().ok()?;
    factors.iter().map(|(linear, _)| field.neg(&linear.coefficient(0))).min()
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

/// The map from the labels of a subfield, in its Conway presentation, to those of a field.
pub struct Embedding {
    field: Gf,
    /// The image of the subfield's generator.
    root: u64,
    /// The images of the smallest labels.
    table: Vec<u64>,
}

impl Embedding {
    /// The embedding of GF(q), which must be a subfield.
    pub fn new(q: u64, field: &Gf) -> Self {
        let root = subfield_generator(field, q);
        let mut embedding = Self { field: field.clone(), root, table: Vec::new() };
        for label in 0..q.min(1 << 16) {
            embedding.table.push(embedding.image(label));
        }
        embedding
    }

    pub fn image(&self, label: u64) -> u64 {
        let (field, p) = (&self.field, self.field.characteristic());
        match usize::try_from(label).ok().and_then(|index| self.table.get(index)) {
            Some(&image) => image,
            None if label < p => label,
            None => field.add(&(label % p), &field.mul(&self.root, &self.image(label / p))),
        }
    }
}
