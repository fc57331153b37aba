//! Factoring, on products of irreducibles that a naive test has found.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use gfmat::{Cancel, ErrorKind, Gf, Options, Poly, Result, Rng};
use proptest::prelude::Strategy;

use super::naive;
use crate::property::{Fields, built, exactly, within};
use crate::support::{ORDERS, Variant, for_fields, pick, random_monic, variants_of};

fn irreducible(field: &Gf, degree: usize, rng: &mut Rng) -> Vec<u64> {
    let candidates = std::iter::repeat_with(|| random_monic(field, degree, rng).coefficients());
    { candidates }.find(|f| naive::is_irreducible(field, f)).unwrap()
}

fn expand(field: &Gf, factors: &[(Poly, usize)]) -> Result<Poly> {
    factors.iter().try_fold(Poly::one(field), |product, (f, e)| product * f.pow(*e)?)
}

/// Irreducibles with exponents, in up to four groups of one degree and one exponent. A key is the
/// degree and the coefficients from the top, so the map has the documented order of factors.
fn known_factors(field: &Gf) -> impl Strategy<Value = BTreeMap<(usize, Vec<u64>), usize>> + use<> {
    let largest = if field.order() < 10 { 14 } else { 4 };
    let groups = [(); 4].map(|()| (within(0..largest), within(0..3)));
    built(field, (exactly(4), groups), |field, (count, groups), rng| {
        let p = field.characteristic() as usize;
        let exponents = if p < 8 { vec![1, 1, 2, p, p + 1, p * p] } else { vec![1, 1, 1, 2, 3] };
        let mut known = BTreeMap::new();
        for (degree, size) in groups[..count].iter().map(|(d, s)| (d + 1, s + 1)) {
            let exponent = pick(&exponents, rng);
            for _ in 0..size {
                let descending = irreducible(field, degree, rng).into_iter().rev().collect();
                known.insert((degree, descending), exponent);
            }
        }
        Ok(known)
    })
}

#[test]
fn known_factors_are_found_in_order() {
    let fields = Fields::tuned(ORDERS.iter().map(|&q| Gf::new(q).unwrap()));
    fields.check(1, known_factors, |field, known, rng| {
        for variant @ Variant { field, .. } in &variants_of(field) {
            let (mut factors, mut parts) = (Vec::new(), BTreeMap::new());
            for ((_, descending), &exponent) in &known {
                let f = Poly::new(field, &descending.iter().rev().copied().collect::<Vec<_>>())?;
                assert!(f.is_irreducible()?);
                let part = parts.remove(&exponent).unwrap_or(Poly::one(field));
                parts.insert(exponent, (part * &f)?);
                factors.push((f, exponent));
            }
            let f = (expand(field, &factors)? * Poly::new(field, &[field.order() - 1])?)?;
            assert_eq!(
                f.factor_with(&Options::new().seed(rng.next_u64()))?,
                factors,
                "{variant:?}"
            );
            let parts: Vec<_> = parts.into_iter().map(|(e, part)| (part, e)).collect();
            assert_eq!(f.squarefree_factors()?, parts, "{variant:?}");
        }
        Ok(())
    });
}

#[test]
fn every_small_polynomial_is_classified_and_factored() -> Result<()> {
    for (q, len) in [(2u64, 11), (3, 7), (4, 5)] {
        let tuned = Gf::new(q)?;
        for field in [tuned.with_low_thresholds(), tuned] {
            for number in 1..q.pow(len) {
                let digits: Vec<u64> = (0..len).map(|i| number / q.pow(i) % q).collect();
                let f = Poly::new(&field, &digits)?;
                let is_irreducible = |f: &Poly| naive::is_irreducible(&field, &f.coefficients());
                assert_eq!(f.is_irreducible()?, is_irreducible(&f), "{f:?}");
                let factors = f.factor()?;
                assert!(factors.iter().all(|(factor, _)| is_irreducible(factor)), "{f:?}");
                assert_eq!(expand(&field, &factors)?, f.monic());
            }
        }
    }
    Ok(())
}

/// The degrees of the factors of `x^n - 1` are the sizes of the cyclotomic cosets.
#[test]
fn roots_of_unity_split_by_cosets() {
    for_fields(&[2, 3, 4, 25, 251, 65521], |field, rng| {
        let (q, n) = (field.order() as usize, pick(&[91, 127, 133, 203], rng));
        let coset = |i: usize| {
            std::iter::successors(Some(i), move |j| Some(j * q % n).filter(|&next| next != i))
        };
        let least = (0..n).filter(|&i| coset(i).all(|j| j >= i));
        let mut sizes: Vec<usize> = least.map(|i| coset(i).count()).collect();
        sizes.sort_unstable();
        let f = (Poly::x(field).pow(n)? - Poly::one(field))?;
        let factors = f.factor()?;
        assert_eq!(factors.iter().map(|(f, _)| f.degree().unwrap()).collect::<Vec<_>>(), sizes);
        assert_eq!(expand(field, &factors)?, f);
        Ok(())
    });
}

#[test]
fn constants_have_no_factors_and_zero_is_refused() -> Result<()> {
    let field = Gf::new(5)?;
    let (zero, three) = (Poly::zero(&field), Poly::new(&field, &[3])?);
    assert!(three.factor()?.is_empty() && three.squarefree_factors()?.is_empty());
    assert!(!three.is_irreducible()? && !zero.is_irreducible()?);
    assert_eq!(zero.factor().unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(zero.squarefree_factors().unwrap_err().kind(), ErrorKind::InvalidArgument);
    Ok(())
}

#[test]
fn factoring_reports_progress_and_stops_when_cancelled() -> Result<()> {
    let f = random_monic(&Gf::new(3)?, 600, &mut Rng::new(1));
    let (cancel, reports) = (Cancel::new(), Arc::new(Mutex::new(Vec::new())));
    let (switch, seen) = (cancel.clone(), reports.clone());
    let options = Options::new().cancel(&cancel).progress(move |progress| {
        seen.lock().unwrap().push(progress);
        if progress.done > 20 {
            switch.cancel();
        }
    });
    assert_eq!(f.factor_with(&options).unwrap_err().kind(), ErrorKind::Cancelled);
    let reports = reports.lock().unwrap();
    assert!(reports.iter().all(|progress| progress.done <= progress.total));
    assert_eq!(reports.iter().filter(|progress| progress.done > 20).count(), 1);
    Ok(())
}
