//! Similarity of two matrices.

use crate::field::FieldExt;
use crate::{Field, Matrix, Options, Result};

impl<F: Field> Matrix<F> {
    /// Whether `T A = B T` for some invertible `T`, where `A` is `self` and `B` is `other`. Both
    /// must be square and lie over one field; matrices of different sizes are not similar.
    pub fn is_similar(&self, other: &Self) -> Result<bool> {
        self.is_similar_with(other, &Options::new())
    }

    /// [`is_similar`](Self::is_similar), with options.
    pub fn is_similar_with(&self, other: &Self, options: &Options) -> Result<bool> {
        Ok(self.may_be_similar(other)?
            && self.invariant_factors_with(&options.without_checkpoint())?
                == other.invariant_factors_with(&options.without_checkpoint())?)
    }

    /// An invertible `T` with `T A = B T`, where `A` is `self` and `B` is `other`, or `None` if they
    /// are not [similar](Self::is_similar).
    ///
    /// ```
    /// use gfmat::{Gf, Matrix, Rng};
    ///
    /// let a = Matrix::random(&Gf::new(4)?, 20, 20, &mut Rng::new(1))?;
    /// let b = a.transpose()?;
    /// let t = a.conjugator(&b)?.expect("every matrix is similar to its transpose");
    /// assert_eq!((&t * &a)?, (&b * &t)?);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn conjugator(&self, other: &Self) -> Result<Option<Self>> {
        self.conjugator_with(other, &Options::new())
    }

    /// [`conjugator`](Self::conjugator), with options.
    pub fn conjugator_with(&self, other: &Self, options: &Options) -> Result<Option<Self>> {
        if !self.may_be_similar(other)? {
            return Ok(None);
        }
        let (a, b) = (
            self.frobenius_form_with(&options.without_checkpoint())?,
            other.frobenius_form_with(&options.without_checkpoint())?,
        );
        if a.factors != b.factors {
            return Ok(None);
        }
        let inverse = b.inverse.map_or_else(|| b.transform.inverse_with(options), Ok)?;
        inverse.mul_with(&a.transform, options).map(Some)
    }

    /// Whether the sizes and the traces agree. Fails unless both are square and over one field.
    fn may_be_similar(&self, other: &Self) -> Result<bool> {
        self.field().check_same(other.field())?;
        Ok(self.dimension()? == other.dimension()? && self.trace()? == other.trace()?)
    }
}
