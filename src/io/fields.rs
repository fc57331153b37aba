//! What files assume of fields: Conway presentations, their subfields, and logarithms.

use crate::error::ensure;
use crate::field::scalars::conway_polynomial;
use crate::{Field, Gf, Result};

/// Fails if the field's labels would mean other elements in a file. Where the Conway polynomial is
/// out of reach, the caller's modulus is taken to be it.
pub fn check_conway(field: &Gf) -> Result<()> {
    let (p, degree) = (field.characteristic(), field.degree());
    ensure!(
        degree == 1 || conway_polynomial(p, degree).is_none_or(|f| f == field.modulus()),
        Unsupported,
        "this format numbers the elements of {field} by the Conway polynomial, but the field has \
         another modulus; the formats plain, csv and json hold labels as they are"
    );
    Ok(())
}

/// Whether the field has a subfield with `q` elements.
pub fn has_subfield(field: &Gf, q: u64) -> bool {
    let (p, degree) = (field.characteristic(), field.degree());
    (1..=degree).any(|d| degree.is_multiple_of(d) && p.pow(d as u32) == q)
}

/// GAP's `Z(q)`, for a subfield of a field in its Conway presentation.
pub fn subfield_generator(field: &Gf, q: u64) -> u64 {
    field.pow(&field.generator(), (field.order() - 1) / (q - 1))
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

/// The map of labels from a subfield into a field.
pub struct Embedding {
    field: Gf,
    root: u64,
    /// The images of the smallest labels.
    table: Vec<u64>,
}

impl Embedding {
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
        match self.table.get(label as usize) {
            Some(&image) => image,
            None if label < p => label,
            None => field.add(&(label % p), &field.mul(&self.root, &self.image(label / p))),
        }
    }
}
