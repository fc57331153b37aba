//! Idempotent matrices, and how another matrix splits them.

use std::borrow::Cow;
use std::ops::Range;

use crate::meataxe::Module;
use crate::ranges::ranges;
use crate::{Matrix, Options, Poly, Result};

/// The idempotent `coordinates * basis`, where `basis * coordinates` is the identity.
#[derive(Clone, Debug)]
pub(in crate::meataxe) struct Projector {
    /// A basis of its image, as rows.
    pub basis: Matrix,
    /// The map that takes a vector to the coordinates of its image on that basis.
    pub coordinates: Matrix,
}

impl Projector {
    pub fn identity(module: &Module) -> Result<Self> {
        let basis = Matrix::identity(module.field(), module.dimension())?;
        Ok(Self { coordinates: basis.try_clone()?, basis })
    }

    pub fn rank(&self) -> usize {
        self.basis.rows()
    }

    /// For this idempotent `e`, the matrix of `e a e` on its image.
    pub fn condense(&self, a: &Matrix, options: &Options) -> Result<Matrix> {
        self.basis.mul_with(a, options)?.mul_with(&self.coordinates, options)
    }

    /// The direct sum of the images of orthogonal idempotents on a module.
    pub fn sum<'a>(module: &Module, parts: impl Iterator<Item = &'a Self> + Clone) -> Result<Self> {
        let (field, n) = (module.field(), module.dimension());
        let places = ranges(parts.clone().map(Self::rank));
        let rank = places.last().map_or(0, |place| place.end);
        let (mut basis, mut coordinates) =
            (Matrix::zeros(field, rank, n)?, Matrix::zeros(field, n, rank)?);
        for (part, place) in parts.zip(places) {
            basis.paste(place.start, 0, part.basis.block());
            coordinates.paste(0, place.start, part.coordinates.block());
        }
        Ok(Self { basis, coordinates })
    }

    /// The idempotent that keeps some of the basis vectors, and sends the others to zero.
    pub fn part(&self, rows: Range<usize>) -> Result<Self> {
        let coordinates = self.coordinates.cut(0..self.coordinates.rows(), rows.clone())?;
        Ok(Self { basis: self.basis.row_range(rows)?, coordinates })
    }
}

/// The primary decomposition of `e a e` on the image of an idempotent `e`.
///
/// The projection onto a component is a polynomial in `e a e` times `e`. So if `e` and `a` come from
/// the algebra then so does it, and every homomorphism respects it.
pub(in crate::meataxe) struct Components<'a> {
    /// The idempotent `e`, unless it is the identity.
    outer: Option<&'a Projector>,
    /// The identity on the image of `e`, in a basis that runs through the components.
    adapted: Projector,
    /// The irreducible polynomial of each component, and its place in that basis.
    pub list: Vec<(Poly, Range<usize>)>,
}

impl<'a> Components<'a> {
    pub fn new(outer: Option<&'a Projector>, a: &Matrix, options: &Options) -> Result<Self> {
        let condensed = match outer {
            Some(outer) => Cow::Owned(outer.condense(a, options)?),
            None => Cow::Borrowed(a),
        };
        let form = condensed.rational_jordan_form_with(options)?;
        let groups = || form.elementary_divisors().chunk_by(|a, b| a.0 == b.0);
        let places = ranges(groups().map(|group| group.iter().map(|(p, e)| p.deg() * e).sum()));
        let list = groups().map(|group| group[0].0.clone()).zip(places).collect();
        let basis = form.into_transform();
        let adapted = Projector { coordinates: basis.inverse_with(options)?, basis };
        Ok(Self { outer, adapted, list })
    }

    /// The projection onto the component of an irreducible polynomial, which may be zero.
    pub fn projector(&self, polynomial: &Poly, options: &Options) -> Result<Projector> {
        let place = self.list.iter().find(|(p, _)| p == polynomial).map(|found| found.1.clone());
        let inner = self.adapted.part(place.unwrap_or(0..0))?;
        let Some(outer) = self.outer else { return Ok(inner) };
        Ok(Projector {
            basis: inner.basis.mul_with(&outer.basis, options)?,
            coordinates: outer.coordinates.mul_with(&inner.coordinates, options)?,
        })
    }
}
