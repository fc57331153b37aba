//! One finite field inside another.
//!
//! In each field, one root of its Conway polynomial stands for GAP's `Z(q)`. An embedding sends the
//! subfield's to the norm of the field's. So embeddings compose, whatever the moduli are.

use crate::error::{ensure, error};
use crate::field::LinearMap;
use crate::field::scalars::conway_polynomial;
use crate::integer::Divisor;
use crate::{Field, Gf, Matrix, Options, Poly, Result};

/// A field as an extension of a subfield, with the basis `1, z, z^2, ...` of its generator's
/// powers.
pub(crate) struct Embedding {
    subfield: Gf,
    field: Gf,
    images: LinearMap,
    /// Sends `c0 + c1 z + ...` to the number whose digits, in the base of the subfield's order, are
    /// the labels of `c0, c1, ...`. So on the subfield it undoes `images`.
    coordinates: LinearMap,
}

impl Embedding {
    pub fn new(subfield: &Gf, field: &Gf) -> Result<Self> {
        let (p, degree, lower) = (field.characteristic(), field.degree(), subfield.degree());
        ensure!(
            subfield.characteristic() == p && degree.is_multiple_of(lower),
            InvalidArgument,
            "{subfield} is not a subfield of {field}"
        );
        let root = image_of_generator(subfield, field)?;
        let basis = (0..degree).map(|i| {
            let power = field.pow(&field.generator(), (i / lower) as u64);
            let element = field.mul(&power, &field.pow(&root, (i % lower) as u64));
            field.scalars().ring.digits(element).collect::<Vec<_>>()
        });
        let inverse = Matrix::from_rows(&Gf::new(p)?, &basis.collect::<Vec<_>>())?.inverse()?;
        let label = |digits: &Vec<u64>| digits.iter().rev().fold(0, |label, c| label * p + c);
        let coordinates: Vec<_> = inverse.to_rows().iter().map(label).collect();
        Ok(Self {
            subfield: subfield.clone(),
            field: field.clone(),
            images: LinearMap::homomorphism(subfield.degree(), field, root),
            coordinates: LinearMap::new(field, &coordinates),
        })
    }

    /// The degree of the field over the subfield.
    pub fn degree(&self) -> usize {
        self.field.degree() / self.subfield.degree()
    }

    /// A matrix over the subfield, as one over the field.
    pub fn up(&self, a: &Matrix, options: &Options) -> Result<Matrix> {
        a.map_entries(&self.field, &self.images, options)
    }

    /// The inverse of [`up`](Self::up). All entries must lie in the subfield.
    pub fn down(&self, a: &Matrix, options: &Options) -> Result<Matrix> {
        a.map_entries(&self.subfield, &self.coordinates, options)
    }

    /// A polynomial over the subfield, as one over the field.
    pub fn poly_up(&self, f: &Poly) -> Result<Poly> {
        map_coefficients(f, &self.field, &self.images)
    }

    /// The inverse of [`poly_up`](Self::poly_up). All coefficients must lie in the subfield.
    pub fn poly_down(&self, f: &Poly) -> Result<Poly> {
        map_coefficients(f, &self.subfield, &self.coordinates)
    }

    /// Replaces each entry by the matrix over the subfield of the multiplication by it.
    pub fn blow_up(&self, a: &Matrix, options: &Options) -> Result<Matrix> {
        let (field, e, radix) = (&self.field, self.degree(), Divisor::new(self.subfield.order()));
        let [rows, cols] = [a.rows(), a.cols()].map(|n| n.saturating_mul(e));
        Matrix::from_labels(&self.subfield, rows, cols, options, &|i, labels| {
            let mut row = a.words(i / e).to_vec();
            a.kernel().scale(&mut row, &field.pow(&field.generator(), (i % e) as u64));
            a.kernel().unpack(&row, &mut labels[..a.cols()]);
            // From the right, no entry is overwritten before it is read.
            for j in (0..a.cols()).rev() {
                let mut rest = self.coordinates.image(labels[j]);
                for label in &mut labels[j * e..][..e] {
                    (rest, *label) = radix.divide(rest);
                }
            }
        })
    }
}

fn map_coefficients(f: &Poly, field: &Gf, map: &LinearMap) -> Result<Poly> {
    Poly::new(field, &f.coefficients().into_iter().map(|c| map.image(c)).collect::<Vec<_>>())
}

fn image_of_generator(subfield: &Gf, field: &Gf) -> Result<u64> {
    if subfield.degree() == 1 || subfield == field {
        return Ok(subfield.generator());
    }
    let (source, target) = (conway_root(subfield)?, subfield_root(field, subfield.degree())?);
    if source == subfield.generator() {
        return Ok(target);
    }
    let fits = |&root: &u64| {
        LinearMap::homomorphism(subfield.degree(), field, root).image(source) == target
    };
    let root = roots(field, subfield.modulus())?.into_iter().find(fits);
    Ok(root.expect("the embeddings send `source` to all its conjugates"))
}

/// The element of a field that stands for `Z(p^degree)`, where the degree divides the field's.
pub(crate) fn subfield_root(field: &Gf, degree: usize) -> Result<u64> {
    Ok(norm(field, conway_root(field)?, degree))
}

/// The root of the Conway polynomial that stands for `Z(q)`. Under another modulus it is the one
/// with the least label, but those that have the generator's norm in each proper subfield come
/// first.
fn conway_root(field: &Gf) -> Result<u64> {
    let (degree, z) = (field.degree(), field.generator());
    let conway = conway_polynomial(field.characteristic(), degree)
        .ok_or_else(|| error!(Unsupported, "the Conway polynomial of {field} is out of reach"))?;
    if conway == field.modulus() {
        return Ok(z);
    }
    let subfields = || (1..degree).filter(|&d| degree.is_multiple_of(d));
    let differs = |root| subfields().any(|d| norm(field, root, d) != norm(field, z, d));
    let root = roots(field, &conway)?.into_iter().min_by_key(|&root| (differs(root), root));
    Ok(root.expect("a field holds the roots of its Conway polynomial"))
}

/// The norm of `a` in the subfield of this degree over GF(p).
fn norm(field: &Gf, a: u64, degree: usize) -> u64 {
    field.pow(&a, (field.order() - 1) / (field.characteristic().pow(degree as u32) - 1))
}

/// The roots of a polynomial that has only linear factors.
fn roots(field: &Gf, coefficients: &[u64]) -> Result<Vec<u64>> {
    let factors = Poly::new(field, coefficients)?.factor()?;
    Ok(factors.iter().map(|(linear, _)| field.neg(&linear.coefficient(0))).collect())
}
