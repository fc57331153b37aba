//! Polynomials that are too long for the naive oracles, at the tuned thresholds.

use gfmat::{Field, Gf, Poly, Result, Rng};

use super::naive;
use crate::support::{on_each_backend, random_monic};

fn backends(q: u64) -> Vec<Gf> {
    on_each_backend(&Gf::new(q).unwrap())
}

/// With all coefficients equal, those of the product are multiples of their square. Each length
/// lies just below or above one at which the transforms need another prime or stop pairing
/// coefficients, and the coefficient has the largest digits.
#[test]
fn the_largest_sums_are_exact() -> Result<()> {
    let cases: [(u64, u64, &[usize]); 10] = [
        (65521, 32760, &[52_000, 53_000, 70_000]),
        (1_000_003, 500_002, &[225, 226, 290, 600]),
        (4294967291, 2147483645, &[3000]),
        ((1 << 43) - 57, (1 << 43) - 58, &[102, 103, 130, 260]),
        (18446744073709551557, 18446744073709551556, &[3276, 3277, 4200, 8300]),
        (63001, 125 + 125 * 251, &[5000]),
        (8191 * 8191, 4095 + 4095 * 8191, &[409, 410, 1100]),
        (3, 2, &[25_998, 25_999, 33_000]),
        (13, 6, &[720, 721, 911]),
        (9, 4, &[6498, 6499, 11_000]),
    ];
    for (q, c, lens) in cases {
        for (field, &len) in backends(q).iter().flat_map(|f| lens.iter().map(move |n| (f, n))) {
            let (f, square) = (Poly::new(field, &vec![c; len])?, field.mul(&c, &c));
            let terms = (1..len).chain((1..=len).rev()).map(|n| field.integer(n as i64));
            let product: Vec<u64> = terms.map(|n| field.mul(&n, &square)).collect();
            assert!((&f * f.clone())?.coefficients() == product, "{field}, length {len}");
        }
    }
    Ok(())
}

/// Every step of truncation, and operands of very different lengths, modulo a random polynomial.
#[test]
fn long_products_have_the_right_residues() -> Result<()> {
    for q in [2, 4, 256, 3, 9, 251, 2147483647] {
        let (fields, rng) = (backends(q), &mut Rng::new(q));
        let field = &fields[0];
        let m = random_monic(field, 1 + 24 / q.ilog2() as usize, rng).coefficients();
        let residue = |f: &Poly| naive::rem(field, &f.coefficients(), &m);
        let balanced = (4..=8).map(|eighths| (eighths * 1024, eighths * 1024 - 700));
        for (long, short) in balanced.chain([(20_000, 700), (4096, 4096), (1100, 1100)]) {
            let (f, g) = (random_monic(field, long, rng), random_monic(field, short, rng));
            let product = (&f * &g)?;
            let expected = naive::rem(field, &naive::mul(field, &residue(&f), &residue(&g)), &m);
            assert_eq!(residue(&product), expected, "{field}: {long} by {short}");
            for field in &fields[1..] {
                let [f, g] = [&f, &g].map(|f| Poly::new(field, &f.coefficients()).unwrap());
                assert!((f * g)? == product, "{field} on {}", field.backend());
            }
        }
    }
    Ok(())
}

/// Euclid's algorithm backwards, with quotients of all sizes.
#[test]
fn long_gcds_are_those_built_in() -> Result<()> {
    for (q, degree) in [(2, 300_000), (3, 40_000), (4, 20_000), (251, 9000), (2147483647, 3000)] {
        let (field, rng) = (&Gf::new(q)?, &mut Rng::new(q));
        let gcd = random_monic(field, degree / 7, rng);
        let (mut a, mut b) = (gcd.clone(), Poly::zero(field));
        while a.degree() < Some(degree) {
            let bound = [1, 3, 70, degree as u64 / 5][rng.below(10).saturating_sub(6) as usize];
            let quotient = random_monic(field, 1 + rng.below(bound) as usize, rng);
            let next = (&quotient * &a + &b)?;
            assert!(bound < 70 || next.div_rem(&a)? == (quotient, b));
            (a, b) = (next, a);
        }
        assert!(a.gcd(&b)? == gcd, "{field}");
        let (found, s, t) = b.extended_gcd(&a)?;
        assert!(found == gcd && (&s * &b + (t * &a)?)? == gcd, "{field}");
        assert!((s * &gcd)?.degree() < a.degree());
        // A random pair has the longest sequence of remainders.
        let (a, b) = (random_monic(field, degree, rng), random_monic(field, degree, rng));
        let (found, s, t) = a.extended_gcd(&b)?;
        assert!((s * &a + (t * &b)?)? == found && a.gcd(&b)? == found, "{field}");
        assert!((a % &found)?.is_zero() && (b % &found)?.is_zero());
    }
    Ok(())
}

/// The trinomials `x^n + x^k + 1` with `n = 2 * 3^i` and `k = 3^i` are cyclotomic, and irreducible
/// because 2 is a primitive root modulo each power of 3. So is `x^p - x - 1` over GF(p).
#[test]
fn long_known_factors_are_found() -> Result<()> {
    let (two, large) = (Gf::new(2)?, Gf::new(251)?);
    let (x, one) = (Poly::x(&two), Poly::one(&two));
    let mut factors = Vec::new();
    for k in [81, 243, 729] {
        let mut pair = Vec::new();
        for y in [x.clone(), (&x + &one)?] {
            pair.push(((y.pow(2 * k)? + y.pow(k)? + &one)?, 1));
        }
        factors.append(&mut pair);
    }
    let x = Poly::x(&large);
    let artin_schreier = |c: u64| Ok(((x.pow(251)? - &x + Poly::new(&large, &[c])?)?, 1));
    for factors in [factors, (1..5).map(artin_schreier).collect::<Result<_>>()?] {
        let one = Poly::one(factors[0].0.field());
        let product = factors.iter().try_fold(one, |product, (f, _)| product * f)?;
        assert!(product.factor()? == factors && !product.is_irreducible()?);
        assert!(factors.iter().all(|(f, _)| f.is_irreducible().unwrap()));
    }
    Ok(())
}
