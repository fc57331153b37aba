//! Polynomials over fields that the library does not know.

use gfmat::{ErrorKind, Field, Matrix, Poly, Result, Rng};

use super::naive;
use crate::rationals::Rationals;

/// GF(9), with or without its size.
#[derive(Clone, Debug, PartialEq)]
struct Nine(Option<u64>);

/// `a + b i` has the label `a + 3 b`.
impl Field for Nine {
    type Elem = u8;

    fn zero(&self) -> u8 {
        0
    }
    fn one(&self) -> u8 {
        1
    }
    fn add(&self, a: &u8, b: &u8) -> u8 {
        (a + b) % 3 + (a / 3 + b / 3) % 3 * 3
    }
    fn neg(&self, a: &u8) -> u8 {
        self.add(a, a)
    }
    fn mul(&self, a: &u8, b: &u8) -> u8 {
        (a * b + 2 * (a / 3) * (b / 3)) % 3 + (a * (b / 3) + a / 3 * b) % 3 * 3
    }
    fn inv(&self, a: &u8) -> Option<u8> {
        (1..9).find(|b| self.mul(a, b) == 1)
    }
    fn random(&self, rng: &mut Rng) -> u8 {
        rng.below(9) as u8
    }
    fn size(&self) -> Option<u64> {
        self.0
    }
}

#[test]
fn arithmetic_agrees_with_the_naive_one() -> Result<()> {
    let (field, mut rng) = (&Nine(Some(9)), Rng::new(1));
    for (m, n) in [(0, 3), (5, 5), (33, 32), (200, 40), (150, 131)] {
        let mut random =
            |len| Poly::new(field, &Vec::from_iter((0..len).map(|_| field.random(&mut rng))));
        let (f, g) = (random(m)?, (random(n)? + Poly::x(field).pow(n)?)?);
        let (a, b) = (f.coefficients(), g.coefficients());
        assert_eq!((&f * &g)?.coefficients(), naive::mul(field, &a, &b));
        assert_eq!((&f % &g)?.coefficients(), naive::rem(field, &a, &b));
        assert_eq!(f.pow_mod(&13u8.into(), &g)?.coefficients(), naive::pow_mod(field, &a, 13, &b));
        let (gcd, s, t) = f.extended_gcd(&g)?;
        assert_eq!(gcd.coefficients(), naive::gcd(field, &a, &b));
        assert_eq!((s * &f + (t * &g)?)?, gcd);
    }
    Ok(())
}

#[test]
fn cube_roots_need_the_size_or_the_prime_field() -> Result<()> {
    for field in [Nine(Some(9)), Nine(None)] {
        let linear = |c| Poly::new(&field, &[c, 1]);
        let parts = [(linear(3)?, 2), (linear(1)?, 3), (linear(2)?, 10)];
        let f = (linear(3)?.pow(2)? * linear(1)?.pow(3)? * linear(2)?.pow(10)?)?;
        assert_eq!(f.squarefree_factors()?, parts);
        let result = linear(4)?.pow(3)?.squarefree_factors();
        match field.size() {
            Some(_) => assert_eq!(result?, [(linear(4)?, 3)]),
            None => assert_eq!(result.unwrap_err().kind(), ErrorKind::Unsupported),
        }
    }
    Ok(())
}

#[test]
fn the_rationals_have_squarefree_factors_and_matrix_powers() -> Result<()> {
    let field = &Rationals(5);
    let list = |numbers: [i64; 2]| numbers.map(|n| field.integer(n));
    let (f, g) = (Poly::new(field, &list([1, 2]))?, Poly::new(field, &list([-3, 1]))?);
    assert_eq!((f.pow(2)? * g.pow(7)?)?.squarefree_factors()?, [(f.monic(), 2), (g, 7)]);
    let shear = |n| Matrix::from_rows(field, &[list([1, n]), list([0, 1])]);
    for n in [3, -1, 123_456_789, -987_654_321] {
        assert_eq!(shear(1)?.power(n)?, shear(n)?);
    }
    Ok(())
}
