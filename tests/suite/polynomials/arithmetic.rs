//! Products, division and gcds.

use gfmat::{BigUint, ErrorKind, Field, Gf, Poly, Result, Rng};

use super::naive;
use crate::property::{Fields, polynomial};
use crate::support::{ORDERS, Variant, random_monic, variants_of};

/// Lengths that fill a similar number of words in each field.
fn limit(field: &Gf) -> usize {
    match field.order() {
        2 => 700,
        3..=16 => 200,
        17..=65537 => 80,
        _ => 36,
    }
}

/// The field of degree `d` over GF(p), with a modulus drawn at random.
fn large_extension((p, d): (u64, usize)) -> Gf {
    let (prime, rng) = (Gf::new(p).unwrap(), &mut Rng::new(p));
    let mut moduli = std::iter::repeat_with(|| random_monic(&prime, d, rng).coefficients());
    moduli.find_map(|modulus| Gf::with_modulus(p, &modulus).ok()).unwrap()
}

/// The naive answers are slow, so each pair is tried on all variants of its field.
#[test]
fn products_and_divisions_agree_with_naive_ones() {
    let large = [(2, 32), (2, 33), (2, 63), (3, 40), (65521, 4), (4294967291, 2)];
    let usual = ORDERS.iter().map(|&q| (Gf::new(q).unwrap(), 12));
    let pairs = |field: &Gf| [2, 1].map(|scale| polynomial(field, scale * limit(field)));
    for (field, cases) in usual.chain(large.map(|field| (large_extension(field), 4))) {
        let variants = variants_of(&field);
        Fields::tuned([field]).check(cases, pairs, |field, [f, g], _| {
            let (f, g) = (f.coefficients(), g.coefficients());
            let (product, square) = (naive::mul(field, &f, &g), naive::mul(field, &g, &g));
            let rest = (!g.is_empty()).then(|| naive::rem(field, &f, &g));
            for variant @ Variant { field, .. } in &variants {
                let (f, g) = (Poly::new(field, &f)?, Poly::new(field, &g)?);
                assert_eq!((&f * &g)?.coefficients(), product, "{variant:?}");
                assert_eq!((&g * &g)?.coefficients(), square, "{variant:?}");
                let by_parts = (f.derivative()? * &g + (g.derivative()? * &f)?)?;
                assert_eq!((&f * &g)?.derivative()?, by_parts, "{variant:?}");
                if let Some(rest) = &rest {
                    let (quotient, remainder) = f.div_rem(&g)?;
                    assert_eq!(&remainder.coefficients(), rest, "{variant:?}");
                    assert_eq!((quotient * &g + remainder)?, f, "{variant:?}");
                }
            }
            Ok(())
        });
    }
}

#[test]
fn gcds_divide_and_are_combinations() {
    let triples = |field: &Gf| [2, 1, 1].map(|share| polynomial(field, limit(field) / share));
    Fields::all().check(3, triples, |_, [common, f, g], _| {
        let (f, g) = ((f * &common)?, (g * &common)?);
        let (gcd, s, t) = f.extended_gcd(&g)?;
        assert_eq!(f.gcd(&g)?, gcd);
        assert_eq!((&s * &f + (&t * &g)?)?, gcd);
        assert_eq!((f.lcm(&g)? * &gcd)?, (&f * &g)?.monic());
        if gcd.is_zero() {
            assert!(f.is_zero() && g.is_zero());
            return Ok(());
        }
        assert!((&f % &gcd)?.is_zero() && (&g % &gcd)?.is_zero() && gcd == gcd.monic());
        if f.monic() != g.monic() && !f.is_zero() && !g.is_zero() {
            assert!((s * &gcd)?.degree() < g.degree() && (t * &gcd)?.degree() < f.degree());
        }
        Ok(())
    });
}

#[test]
fn modular_powers_and_inverses_agree_with_naive_ones() {
    let inputs = |field: &Gf| {
        (polynomial(field, limit(field)), polynomial(field, limit(field) / 3), 0..40u64)
    };
    Fields::all().check(1, inputs, |field, (f, m, exponent), _| {
        if m.is_zero() {
            assert_eq!(f.inverse_mod(&m).unwrap_err().kind(), ErrorKind::DivisionByZero);
            return Ok(());
        }
        let (a, b) = (f.coefficients(), m.coefficients());
        let power = naive::pow_mod(field, &naive::rem(field, &a, &b), exponent, &b);
        assert_eq!(f.pow_mod(&exponent.into(), &m)?.coefficients(), power);
        match f.inverse_mod(&m) {
            Ok(inverse) => {
                assert!(inverse.degree() < m.degree());
                assert!(((inverse * &f - Poly::one(field)) % &m)?.is_zero());
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::DivisionByZero);
                assert!(naive::gcd(field, &a, &b).len() > 1);
            }
        }
        Ok(())
    });
}

#[test]
fn values_and_derivatives_follow_their_definitions() {
    let inputs = |field: &Gf| (polynomial(field, limit(field)), 0..field.order());
    Fields::all().check(1, inputs, |field, (f, a), _| {
        let linear = Poly::new(field, &[field.neg(&a), 1])?;
        assert_eq!(f.evaluate(&a)?, (&f % &linear)?.coefficient(0));
        let terms = f.coefficients().into_iter().zip(0..).skip(1);
        let terms: Vec<u64> = terms.map(|(c, i)| field.mul(&c, &field.integer(i))).collect();
        assert_eq!(f.derivative()?, Poly::new(field, &terms)?);
        Ok(())
    });
}

#[test]
fn bad_arguments_are_errors() -> Result<()> {
    let (field, other) = (Gf::new(5)?, Gf::new(7)?);
    let (x, y, zero, two) = (Poly::x(&field), Poly::x(&other), Poly::zero(&field), 2u8.into());
    let two: &BigUint = &two;
    assert_eq!(x.pow(usize::MAX).unwrap_err().kind(), ErrorKind::OutOfMemory);
    assert_eq!(x.evaluate(&5).unwrap_err().kind(), ErrorKind::InvalidElement);
    assert_eq!(x.div_rem(&zero).unwrap_err().kind(), ErrorKind::DivisionByZero);
    assert_eq!(x.pow_mod(two, &zero).unwrap_err().kind(), ErrorKind::DivisionByZero);
    assert_eq!(x.extended_gcd(&y).unwrap_err().kind(), ErrorKind::FieldMismatch);
    for result in [&x * &y, &x % &y, x.gcd(&y), x.inverse_mod(&y), x.pow_mod(two, &y)] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::FieldMismatch);
    }
    Ok(())
}
