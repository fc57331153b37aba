//! Spaces of invariant forms, whose matrices are made when they are asked for.

use std::sync::Arc;

use super::quadratic::upper_triangle;
use crate::error::ensure;
use crate::field::FieldExt;
use crate::meataxe::Homomorphisms;
use crate::{Field, Matrix, Options, Result};

/// The invariant forms of one kind, from [`InvariantForms`](super::InvariantForms).
#[derive(Clone, Debug)]
pub struct FormSpace {
    /// The bilinear or sesquilinear forms of the quotient on which all generators are invertible.
    pub(super) maps: Arc<Homomorphisms>,
    /// The map onto that quotient, unless it is the identity.
    projection: Option<Arc<Matrix>>,
    kind: Kind,
    /// For each form of the basis, its coefficients on the `maps`. `None` is the identity.
    pub(super) coefficients: Option<Arc<Matrix>>,
}

/// What a row of coefficients stands for, if it combines the maps to `B`.
#[derive(Clone, Copy, Debug)]
pub(super) enum Kind {
    /// `B` itself.
    Bilinear,
    /// The quadratic form with the polar form `B`. In characteristic 2, its diagonal follows in the row.
    Quadratic,
    /// `B + B*`.
    Hermitian,
}

impl FormSpace {
    pub(super) fn new(maps: Homomorphisms, projection: Option<Arc<Matrix>>) -> Self {
        Self { maps: Arc::new(maps), projection, kind: Kind::Bilinear, coefficients: None }
    }

    /// The space whose basis has these coefficients on the same maps.
    pub(super) fn part(&self, kind: Kind, coefficients: Matrix) -> Self {
        Self { coefficients: Some(Arc::new(coefficients)), ..self.read_as(kind) }
    }

    pub(super) fn read_as(&self, kind: Kind) -> Self {
        Self { kind, ..self.clone() }
    }

    /// The dimension of the space.
    pub fn dimension(&self) -> usize {
        self.coefficients.as_ref().map_or_else(|| self.maps.dimension(), |rows| rows.rows())
    }

    /// The Gram matrices of a basis.
    pub fn basis(&self) -> Result<Vec<Matrix>> {
        self.basis_with(&Options::new())
    }

    /// [`basis`](Self::basis), with progress and cancellation.
    pub fn basis_with(&self, options: &Options) -> Result<Vec<Matrix>> {
        let (roots, count) = (self.maps.roots(), self.dimension());
        let n = self.projection.as_ref().map_or(roots.cols(), |projection| projection.rows());
        Matrix::check_room(roots.field(), count, n, n)?;
        let form = |index| {
            options.step("making forms", index, count).and_then(|()| self.element(index, options))
        };
        (0..count).map(form).collect()
    }

    /// One matrix of the [`basis`](Self::basis).
    pub fn basis_element(&self, index: usize) -> Result<Matrix> {
        let dimension = self.dimension();
        ensure!(index < dimension, Shape, "a basis of {dimension} forms has no element {index}");
        self.element(index, &Options::new())
    }

    pub(super) fn element(&self, index: usize, options: &Options) -> Result<Matrix> {
        let (form, options) = (self.on_quotient(index, options)?, &options.silent());
        let Some(projection) = &self.projection else { return Ok(form) };
        let back = if let Kind::Hermitian = self.kind {
            adjoint(projection)?
        } else {
            projection.transpose()?
        };
        let form = projection.mul_with(&form, options)?.mul_with(&back, options)?;
        match self.kind {
            Kind::Quadratic => upper_triangle(&(form.transpose()? + &form)?, |i| form.at(i, i)),
            _ => Ok(form),
        }
    }

    /// A form of the basis, on the quotient.
    pub(super) fn on_quotient(&self, index: usize, options: &Options) -> Result<Matrix> {
        let Some(coefficients) = &self.coefficients else {
            return self.maps.element(index, options);
        };
        let row = coefficients.row_range(index..index + 1)?.to_rows().concat();
        let (row, diagonal) = row.split_at(self.maps.dimension());
        let (form, field) = (self.maps.combination_with(row, options)?, coefficients.field());
        match self.kind {
            Kind::Bilinear => Ok(form),
            Kind::Hermitian => adjoint(&form)? + form,
            Kind::Quadratic if field.characteristic() == 2 => {
                upper_triangle(&form, |i| diagonal[i])
            }
            Kind::Quadratic => {
                let half = field.reciprocal(&field.integer(2));
                upper_triangle(&form, |i| field.mul(&half, &form.at(i, i)))
            }
        }
    }
}

/// The conjugate transpose of a matrix over a field of even degree.
pub(super) fn adjoint(a: &Matrix) -> Result<Matrix> {
    a.twist(a.field().degree() as i64 / 2)?.transpose()
}
