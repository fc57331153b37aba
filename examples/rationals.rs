//! A field of your own: the rationals, with a characteristic and a proven minimal polynomial.
//!
//! Run it with `cargo run --example rationals`.

use gfmat::{Field, Matrix, Poly, Result, Rng};
use num_rational::BigRational;

/// The field itself. It needs no data; a field such as Q(√d) would keep `d` here.
#[derive(Clone, Debug, PartialEq)]
struct Rationals;

impl Field for Rationals {
    type Elem = BigRational;

    fn zero(&self) -> BigRational {
        fraction(0, 1)
    }

    fn one(&self) -> BigRational {
        fraction(1, 1)
    }

    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a + b
    }

    fn neg(&self, a: &BigRational) -> BigRational {
        -a
    }

    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        a * b
    }

    fn inv(&self, a: &BigRational) -> Option<BigRational> {
        (!self.is_zero(a)).then(|| a.recip())
    }

    /// Small integers keep the fractions short. The answers are proven whatever is drawn.
    fn random(&self, rng: &mut Rng) -> BigRational {
        fraction(rng.below(7) as i64 - 3, 1)
    }
}

fn fraction(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

fn main() -> Result<()> {
    // Jordan blocks of sizes 2 and 1 for the eigenvalue 1/2, and a block with the eigenvalues ±√2.
    let linear = Poly::new(&Rationals, &[fraction(-1, 2), fraction(1, 1)])?;
    let quadratic = Poly::new(&Rationals, &[-2, 0, 1].map(|c| fraction(c, 1)))?;
    let blocks = [linear.pow(2)?.companion()?, linear.companion()?, quadratic.companion()?];

    // The Hilbert matrix hides them.
    let t = Matrix::from_fn(&Rationals, 5, 5, |i, j| fraction(1, (i + j + 1) as i64))?;
    let a = (&t * &Matrix::block_diagonal(&Rationals, &blocks)? * &t.inverse()?)?;
    println!("{a}");

    let (charpoly, minpoly) = (a.charpoly()?, a.minpoly()?);
    println!("characteristic polynomial: {charpoly}");
    println!("minimal polynomial:        {minpoly}");

    assert_eq!(charpoly.to_string(), "x^5 - 3/2*x^4 - 5/4*x^3 + 23/8*x^2 - 3/2*x + 1/4");
    assert_eq!(minpoly.to_string(), "x^4 - x^3 - 7/4*x^2 + 2*x - 1/2");
    assert_eq!(a.determinant()?, fraction(-1, 4));
    Ok(())
}
