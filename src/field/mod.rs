//! Scalars: the [`Field`] trait, and [`Gf`] for the finite fields.

mod conway;
mod gf;
mod linear_map;
pub(crate) mod residues;
pub(crate) mod scalars;

use std::any::Any;
use std::fmt::{Debug, Display};

pub use gf::Gf;
pub(crate) use linear_map::LinearMap;
use rand::SeedableRng;

use crate::error::{ensure, error};
use crate::kernel::{Packing, Sealed};
use crate::{Result, Rng};

/// A commutative field with exact arithmetic. A value of the type stands for the field itself.
///
/// [`Gf`] implements it for every finite field, with packed rows and SIMD. Implement it for a
/// field of your own, and the algorithms run on plain rows of its elements; `examples/rationals.rs`
/// does so for the rationals.
pub trait Field: Clone + PartialEq + Debug + Send + Sync + 'static {
    /// An element. Equal elements must compare equal.
    type Elem: Clone + PartialEq + Debug + Display + Send + Sync + 'static;

    /// The additive identity.
    fn zero(&self) -> Self::Elem;

    /// The multiplicative identity.
    fn one(&self) -> Self::Elem;

    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `-a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;

    /// `a b`.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `1 / a`, or `None` for zero.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;

    /// A random element: uniform if the field is finite, otherwise from any set that holds 0 and 1.
    fn random(&self, rng: &mut Rng) -> Self::Elem;

    /// [`random`](Self::random) with any generator of [`rand`].
    ///
    /// [`Gf`] draws the element from that generator directly. Unless a field of your own overrides
    /// this method, each element comes from a new [`Rng`] that the generator seeds with 256 bits.
    fn random_from<R: rand::Rng + ?Sized>(&self, rng: &mut R) -> Self::Elem {
        self.random(&mut Rng::from_rng(rng))
    }

    /// The number of elements, or `None` if that is infinite or at least 2^64.
    fn size(&self) -> Option<u64> {
        None
    }

    /// Whether a value of the element type is an element of this field.
    fn contains(&self, _a: &Self::Elem) -> bool {
        true
    }

    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// `a - b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// `a` to the power `exponent`.
    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        repeat(self.one(), a, exponent, |x, y| self.mul(x, y))
    }

    /// The integer `n` as an element: `n` times 1.
    fn integer(&self, n: i64) -> Self::Elem {
        let sum = repeat(self.zero(), &self.one(), n.unsigned_abs(), |x, y| self.add(x, y));
        if n < 0 { self.neg(&sum) } else { sum }
    }

    /// The row and block operations. Only this crate can name the types, and so override or call it.
    #[doc(hidden)]
    fn packing(&self, _: Sealed) -> &dyn Packing<Self::Elem> {
        self
    }
}

/// Combines `count` copies of `a` under an associative operation, by doubling.
fn repeat<E>(identity: E, a: &E, count: u64, combine: impl Fn(&E, &E) -> E) -> E {
    let bits = (0..u64::BITS - count.leading_zeros()).rev();
    bits.fold(identity, |half, bit| {
        let even = combine(&half, &half);
        if count >> bit & 1 == 1 { combine(&even, a) } else { even }
    })
}

/// What the rest of the crate asks of any field.
pub(crate) trait FieldExt: Field {
    /// The operations on rows and blocks of words.
    #[inline]
    fn kernel(&self) -> &dyn Packing<Self::Elem> {
        self.packing(Sealed)
    }

    /// The inverse of an element known not to be zero, such as a pivot.
    fn reciprocal(&self, a: &Self::Elem) -> Self::Elem {
        debug_assert!(!self.is_zero(a));
        self.inv(a).unwrap_or_else(|| self.zero())
    }

    fn check_same(&self, other: &Self) -> Result<()> {
        ensure!(
            self == other,
            FieldMismatch,
            "the operands lie over different fields, {self:?} and {other:?}"
        );
        Ok(())
    }

    fn check_element(&self, a: &Self::Elem) -> Result<()> {
        ensure!(self.contains(a), InvalidElement, "{a} is not an element of {self:?}");
        Ok(())
    }
}

impl<F: Field> FieldExt for F {}

/// A value over any field as one over [`Gf`], or the reverse. Only those can be saved or sent.
pub(crate) fn cast<A: 'static, B: 'static>(value: A) -> Result<B> {
    let mut value = Some(value);
    (&mut value as &mut dyn Any).downcast_mut().and_then(Option::take).ok_or_else(needs_gf)
}

/// [`cast`], for a reference.
pub(crate) fn cast_ref<A: 'static, B: 'static>(value: &A) -> Result<&B> {
    (value as &dyn Any).downcast_ref().ok_or_else(needs_gf)
}

fn needs_gf() -> crate::Error {
    error!(Unsupported, "only work over a field of the type Gf can have a checkpoint")
}
