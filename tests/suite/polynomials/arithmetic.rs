//! Products, division and gcds.

use gfmat::{Backend, BigUint, ErrorKind, Field, Gf, Poly, Result, Rng};

use super::naive;
use crate::support::{ORDERS, edge_sizes, for_all_fields, pick, random_monic, variants};

/// `len` coefficients: random, sparse, or all the same extreme value.
fn coefficients(field: &Gf, len: usize, rng: &mut Rng) -> Vec<u64> {
    let (q, style) = (field.order(), rng.below(6));
    let mut list: Vec<u64> = (0..len)
        .map(|_| match style {
            0 => q - 1,
            1 => q / 2,
            2 if rng.below(16) > 0 => 0,
            _ => rng.below(q),
        })
        .collect();
    if let Some(last @ 0) = list.last_mut() {
        *last = 1;
    }
    list
}

fn random(field: &Gf, limit: usize, rng: &mut Rng) -> Result<Poly> {
    let len = pick(&[pick(&edge_sizes(limit), rng), rng.below(limit as u64) as usize], rng);
    Poly::new(field, &coefficients(field, len, rng))
}

/// Lengths that fill a similar number of words in each field.
fn limit(field: &Gf) -> usize {
    match field.order() {
        2 => 700,
        3..=16 => 200,
        17..=65537 => 80,
        _ => 36,
    }
}

/// The variants of the field of degree `d` over GF(p), for a modulus drawn at random.
fn large_extension(p: u64, d: usize) -> Result<Vec<Gf>> {
    let (prime, rng) = (Gf::new(p)?, &mut Rng::new(p));
    let mut moduli = std::iter::repeat_with(|| random_monic(&prime, d, rng).coefficients());
    let field = moduli.find_map(|modulus| Gf::with_modulus(p, &modulus).ok()).unwrap();
    let fields = Backend::ALL.iter().filter_map(|&backend| field.with_backend(backend).ok());
    Ok(fields.flat_map(|field| [field.with_low_thresholds(), field]).collect())
}

#[test]
fn products_and_divisions_agree_with_naive_ones() -> Result<()> {
    let mut families: Vec<_> = ORDERS.iter().map(|&q| (variants(&[q]), 12)).collect();
    for (p, d) in [(2, 32), (2, 33), (2, 63), (3, 40), (65521, 4), (4294967291, 2)] {
        families.push((large_extension(p, d)?, 4));
    }
    for (fields, rounds) in families {
        let rng = &mut Rng::new(fields[0].order());
        for _ in 0..rounds {
            let field = &fields[0];
            let f = random(field, 2 * limit(field), rng)?.coefficients();
            let g = random(field, limit(field), rng)?.coefficients();
            let (product, square) = (naive::mul(field, &f, &g), naive::mul(field, &g, &g));
            let rest = (!g.is_empty()).then(|| naive::rem(field, &f, &g));
            for field in &fields {
                let case = format!("{field} on {}: {}, {}", field.backend(), f.len(), g.len());
                let (f, g) = (Poly::new(field, &f)?, Poly::new(field, &g)?);
                assert_eq!((&f * &g)?.coefficients(), product, "{case}");
                assert_eq!((&g * &g)?.coefficients(), square, "{case}");
                let by_parts = (f.derivative()? * &g + (g.derivative()? * &f)?)?;
                assert_eq!((&f * &g)?.derivative()?, by_parts, "{case}");
                if let Some(rest) = &rest {
                    let (quotient, remainder) = f.div_rem(&g)?;
                    assert_eq!(&remainder.coefficients(), rest, "{case}");
                    assert_eq!((quotient * &g + remainder)?, f, "{case}");
                }
            }
        }
    }
    Ok(())
}

#[test]
fn gcds_divide_and_are_combinations() {
    for_all_fields(|field, rng| {
        for _ in 0..3 {
            let common = random(field, limit(field) / 2, rng)?;
            let f = (random(field, limit(field), rng)? * &common)?;
            let g = (random(field, limit(field), rng)? * &common)?;
            let (gcd, s, t) = f.extended_gcd(&g)?;
            assert_eq!(f.gcd(&g)?, gcd);
            assert_eq!((&s * &f + (&t * &g)?)?, gcd);
            assert_eq!((f.lcm(&g)? * &gcd)?, (&f * &g)?.monic());
            if gcd.is_zero() {
                assert!(f.is_zero() && g.is_zero());
                continue;
            }
            assert!((&f % &gcd)?.is_zero() && (&g % &gcd)?.is_zero() && gcd == gcd.monic());
            if f.monic() != g.monic() && !f.is_zero() && !g.is_zero() {
                assert!((s * &gcd)?.degree() < g.degree() && (t * &gcd)?.degree() < f.degree());
            }
        }
        Ok(())
    });
}

#[test]
fn modular_powers_and_inverses_agree_with_naive_ones() {
    for_all_fields(|field, rng| {
        let (f, m) = (random(field, limit(field), rng)?, random(field, limit(field) / 3, rng)?);
        let exponent = rng.below(40);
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
    for_all_fields(|field, rng| {
        let (f, a) = (random(field, limit(field), rng)?, field.random(rng));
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
