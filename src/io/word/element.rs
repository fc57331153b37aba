//! What words and programs can be evaluated on.

use std::borrow::Cow;

use num_traits::Signed;

use crate::distributed::DistributedMatrix;
use crate::io::read::context::no_field;
use crate::structured::Form;
use crate::{BigInt, Gf, Matrix, Options, Permutation, Result, StructuredMatrix};

/// An element of a group or of an algebra. A permutation has no field, and so no sums and no scalars.
pub(in crate::io) trait Element: Clone {
    /// What messages call several of them.
    const PLURAL: &str = "matrices";

    fn copy(&self) -> Result<Self> {
        Ok(self.clone())
    }

    fn times(&self, other: &Self, options: &Options) -> Result<Self>;

    fn raised(&self, exponent: BigInt, options: &Options) -> Result<Self>;

    fn inverted(&self, options: &Options) -> Result<Self> {
        self.raised((-1).into(), options)
    }

    fn scalars(&self) -> Result<&Gf>;

    fn plus(a: Cow<'_, Self>, b: &Self) -> Result<Self>;

    fn multiple(&self, factor: u64) -> Result<Self>;

    /// A multiple of the identity of this element's size.
    fn constant(&self, value: u64) -> Result<Self>;

    /// `b^-1 a b`.
    fn conjugate(&self, b: &Self, options: &Options) -> Result<Self> {
        b.inverted(options)?.times(self, options)?.times(b, options)
    }

    /// `a^-1 b^-1 a b`.
    fn commutator(&self, b: &Self, options: &Options) -> Result<Self> {
        b.times(self, options)?.inverted(options)?.times(self, options)?.times(b, options)
    }
}

/// Like `Cow::into_owned`, but a lack of memory is an error.
pub(in crate::io) fn owned<T: Element>(element: Cow<'_, T>) -> Result<T> {
    match element {
        Cow::Borrowed(element) => element.copy(),
        Cow::Owned(element) => Ok(element),
    }
}

impl Element for Matrix {
    fn copy(&self) -> Result<Self> {
        self.try_clone()
    }

    fn times(&self, other: &Self, options: &Options) -> Result<Self> {
        self.mul_with(other, options)
    }

    fn raised(&self, exponent: BigInt, options: &Options) -> Result<Self> {
        self.power_with(exponent, options)
    }

    fn inverted(&self, options: &Options) -> Result<Self> {
        self.inverse_with(options)
    }

    fn scalars(&self) -> Result<&Gf> {
        Ok(self.field())
    }

    fn plus(a: Cow<'_, Self>, b: &Self) -> Result<Self> {
        let mut sum = owned(a)?;
        sum.add_multiple(1, b).map(|()| sum)
    }

    fn multiple(&self, factor: u64) -> Result<Self> {
        self.scaled(factor)
    }

    fn constant(&self, value: u64) -> Result<Self> {
        Self::scalar(self.field(), self.dimension()?, value)
    }
}

impl Element for StructuredMatrix {
    fn times(&self, other: &Self, options: &Options) -> Result<Self> {
        self.mul_with(other, options)
    }

    fn raised(&self, exponent: BigInt, options: &Options) -> Result<Self> {
        self.power_with(exponent, options)
    }

    fn scalars(&self) -> Result<&Gf> {
        Ok(self.field())
    }

    fn plus(a: Cow<'_, Self>, b: &Self) -> Result<Self> {
        match (a.into_owned(), &b.0) {
            // A dense sum is made in place, unless its first term is shared.
            (a @ Self(Form::Dense(_)), Form::Dense(b)) => {
                Matrix::plus(Cow::Owned(a.into_matrix()?), b).map(Self::from)
            }
            (a, _) => a.try_add(b),
        }
    }

    fn multiple(&self, factor: u64) -> Result<Self> {
        self.scaled(factor)
    }

    fn constant(&self, value: u64) -> Result<Self> {
        self.power(0)?.scaled(value)
    }
}

impl Element for DistributedMatrix {
    fn times(&self, other: &Self, options: &Options) -> Result<Self> {
        self.mul_with(other, options)
    }

    fn raised(&self, exponent: BigInt, options: &Options) -> Result<Self> {
        crate::matrix::check_square(self.rows(), self.cols())?;
        let Some(top) = exponent.bits().checked_sub(1) else { return self.constant(1) };
        let base = if exponent.is_negative() { self.inverse_with(options)? } else { self.clone() };
        (0..top).rev().try_fold(base.clone(), |power, bit| {
            let square = power.mul_with(&power, options)?;
            drop(power);
            if exponent.magnitude().bit(bit) { square.mul_with(&base, options) } else { Ok(square) }
        })
    }

    fn scalars(&self) -> Result<&Gf> {
        Ok(self.field())
    }

    fn plus(a: Cow<'_, Self>, b: &Self) -> Result<Self> {
        a.try_add(b)
    }

    fn multiple(&self, factor: u64) -> Result<Self> {
        self.scaled(factor)
    }

    fn constant(&self, value: u64) -> Result<Self> {
        Self::constant(self, value)
    }
}

fn needs_field<T>() -> Result<T> {
    Err(no_field("a word in permutations needs one for its sums and numbers"))
}

impl Element for Permutation {
    const PLURAL: &str = "permutations";

    fn times(&self, other: &Self, _: &Options) -> Result<Self> {
        self.try_mul(other)
    }

    fn raised(&self, exponent: BigInt, _: &Options) -> Result<Self> {
        self.power(exponent)
    }

    fn inverted(&self, _: &Options) -> Result<Self> {
        self.inverse()
    }

    fn scalars(&self) -> Result<&Gf> {
        needs_field()
    }

    fn plus(_: Cow<'_, Self>, _: &Self) -> Result<Self> {
        needs_field()
    }

    fn multiple(&self, _: u64) -> Result<Self> {
        needs_field()
    }

    fn constant(&self, _: u64) -> Result<Self> {
        needs_field()
    }
}
