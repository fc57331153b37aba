//! The rationals, as a field of the user's.

use gfmat::{Field, Rng};
use num_rational::BigRational as Fraction;

/// Random elements are the integers below this bound.
#[derive(Clone, Debug, PartialEq)]
pub struct Rationals(pub u64);

impl Field for Rationals {
    type Elem = Fraction;

    fn zero(&self) -> Fraction {
        Fraction::default()
    }
    fn one(&self) -> Fraction {
        Fraction::from_integer(1.into())
    }
    fn random(&self, rng: &mut Rng) -> Fraction {
        Fraction::from_integer(rng.below(self.0).into())
    }
    fn inv(&self, a: &Fraction) -> Option<Fraction> {
        (*a != self.zero()).then(|| a.recip())
    }
    fn neg(&self, a: &Fraction) -> Fraction {
        -a
    }
    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        a * b
    }
    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        a + b
    }
}
