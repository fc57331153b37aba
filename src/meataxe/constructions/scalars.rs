//! Changes of the field that work entry by entry: twists, and extension and restriction of scalars.

use crate::embedding::Embedding;
use crate::field::LinearMap;
use crate::meataxe::Module;
use crate::{Gf, Matrix, Options, Result};

impl Matrix {
    /// The same matrix over a field that contains its own, or over its own with another modulus.
    ///
    /// Between Conway presentations, this is the embedding of GAP, Magma and the MeatAxe. Whatever
    /// the moduli, two extensions in a row give the same matrix as one.
    pub fn extend_scalars(&self, field: &Gf) -> Result<Self> {
        Embedding::new(self.field(), field)?.up(self, &Options::new())
    }

    /// The same linear map, written over a subfield. Each entry is blown up to the matrix of the
    /// multiplication by it, in the basis `1, z, z^2, ...` of the powers of the field's
    /// [generator](Gf::generator).
    ///
    /// ```
    /// use gfmat::{Gf, Matrix};
    ///
    /// let a = Matrix::from_rows(&Gf::new(4)?, &[[1, 2]])?;
    /// assert_eq!(a.restrict_scalars(&Gf::new(2)?)?.to_rows(), [[1, 0, 0, 1], [0, 1, 1, 1]]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn restrict_scalars(&self, subfield: &Gf) -> Result<Self> {
        Embedding::new(subfield, self.field())?.blow_up(self, &Options::new())
    }
}

impl Module {
    /// The Galois twist, by [`Matrix::twist`] on each generator.
    pub fn twist(&self, power: i64) -> Result<Self> {
        self.twist_with(power, &Options::new())
    }

    /// [`twist`](Self::twist), with progress and cancellation.
    pub fn twist_with(&self, power: i64, options: &Options) -> Result<Self> {
        let (field, map) = (self.field(), LinearMap::frobenius(self.field(), power));
        self.construct(field, self.dimension(), options, |a| a.map_entries(field, &map, options))
    }

    /// The module over a field that contains its own, by [`Matrix::extend_scalars`] on each
    /// generator.
    pub fn extend_scalars(&self, field: &Gf) -> Result<Self> {
        self.extend_scalars_with(field, &Options::new())
    }

    /// [`extend_scalars`](Self::extend_scalars), with progress and cancellation.
    pub fn extend_scalars_with(&self, field: &Gf, options: &Options) -> Result<Self> {
        let embedding = Embedding::new(self.field(), field)?;
        self.construct(field, self.dimension(), options, |a| embedding.up(a, options))
    }

    /// The same vectors as a module over a subfield, by [`Matrix::restrict_scalars`] on each
    /// generator. The dimension is multiplied by the degree of the field over the subfield.
    /// [`least_field`](Self::least_field) keeps the dimension.
    pub fn restrict_scalars(&self, subfield: &Gf) -> Result<Self> {
        self.restrict_scalars_with(subfield, &Options::new())
    }

    /// [`restrict_scalars`](Self::restrict_scalars), with progress and cancellation.
    pub fn restrict_scalars_with(&self, subfield: &Gf, options: &Options) -> Result<Self> {
        let embedding = Embedding::new(subfield, self.field())?;
        let dimension = self.dimension().saturating_mul(embedding.degree());
        self.construct(subfield, dimension, options, |a| embedding.blow_up(a, options))
    }
}
