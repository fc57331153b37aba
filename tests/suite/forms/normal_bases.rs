//! Normal bases, against schoolbook arithmetic on lists of coefficients.

use std::collections::BTreeMap;

use gfmat::forms::NormalBasis;
use gfmat::{Algorithm, Cancel, ErrorKind, Field, Gf, Matrix, Options, Poly, Result, Rng, Vector};

use crate::naive::{self, Rows};
use crate::support::{for_fields, on_each_backend, random_monic};

/// The product of two lists of `n` coefficients, modulo a monic polynomial of degree `n`.
fn times(modulus: &Poly, f: &[u64], g: &[u64]) -> Vec<u64> {
    let (field, lower) = (modulus.field(), modulus.coefficients());
    f.iter().rev().fold(vec![0; g.len()], |mut sum, &coefficient| {
        let top = sum.pop().unwrap();
        sum.insert(0, 0);
        naive::add_multiple(field, &mut sum, field.neg(&top), &lower);
        naive::add_multiple(field, &mut sum, coefficient, g);
        sum
    })
}

/// The first `n` coefficients, where `n` is the degree of the modulus.
fn listed(f: &Poly, modulus: &Poly) -> Vec<u64> {
    (0..modulus.degree().unwrap()).map(|power| f.coefficient(power)).collect()
}

fn conjugates(element: &Poly, modulus: &Poly) -> Rows {
    let q = modulus.field().order();
    let next = |a: &Vec<u64>| {
        Some((0..q.ilog2()).rev().fold(a.clone(), |power, bit| {
            let square = times(modulus, &power, &power);
            if q >> bit & 1 == 1 { times(modulus, &square, a) } else { square }
        }))
    };
    let first = listed(element, modulus);
    std::iter::successors(Some(first), next).take(modulus.degree().unwrap()).collect()
}

fn is_normal(element: &Poly, modulus: &Poly) -> bool {
    naive::reduce(modulus.field(), conjugates(element, modulus)).determinant != 0
}

fn check(normal: &NormalBasis, n: usize) -> Result<()> {
    let (modulus, rows) = (normal.modulus(), conjugates(normal.element(), normal.modulus()));
    assert!(modulus.degree() == Some(n) && modulus.is_irreducible()?);
    assert_eq!(normal.basis().to_rows(), rows);
    assert_ne!(naive::reduce(modulus.field(), rows).determinant, 0);
    Ok(())
}

#[test]
fn every_degree_has_one_also_where_p_divides_it() -> Result<()> {
    let rng = &mut Rng::new(1);
    for (q, limit) in [(2, 66), (3, 30), (4, 26), (5, 26), (9, 19), (13, 14), (u64::MAX - 58, 5)] {
        let field = Gf::new(q)?;
        for n in 1..=limit {
            let (fixed, random) = (field.normal_basis(n)?, field.random_normal_basis(n, rng)?);
            assert_eq!(fixed.modulus(), random.modulus());
            [fixed, random].iter().try_for_each(|normal| check(normal, n))?;
        }
    }
    Ok(())
}

#[test]
fn a_callers_modulus_is_kept() {
    for_fields(&[2, 3, 8], |field, rng| {
        let mut candidates = std::iter::repeat_with(|| random_monic(field, 12, rng));
        let modulus = candidates.find(|f| f.is_irreducible().unwrap()).unwrap();
        let seeded = modulus.normal_basis_with(&Options::new().seed(9))?;
        assert_eq!(seeded.element(), modulus.normal_basis()?.element());
        [seeded, modulus.random_normal_basis(rng)?].iter().try_for_each(|normal| {
            assert_eq!(*normal.modulus(), modulus);
            check(normal, 12)
        })
    });
}

#[test]
fn the_released_elements_stay() -> Result<()> {
    let cases: [(u64, usize, &[u64]); 4] = [
        (2, 12, &[0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]),
        (2, 15, &[1, 1, 1]),
        (3, 9, &[0, 0, 0, 0, 0, 0, 0, 0, 1]),
        (4, 6, &[0, 0, 0, 1]),
    ];
    for (q, n, element) in cases {
        assert_eq!(Gf::new(q)?.normal_basis(n)?.element().coefficients(), element);
    }
    Ok(())
}

/// The number of normal elements is that of the units modulo `x^n - 1`.
#[test]
fn every_element_of_a_small_field_is_judged_rightly() -> Result<()> {
    for (q, n, units) in [(2, 1, 1), (2, 7, 49), (2, 8, 128), (2, 9, 189), (3, 6, 324), (5, 4, 256)]
    {
        let (field, mut count) = (Gf::new(q)?, 0);
        let modulus = field.normal_basis(n as usize)?.modulus().clone();
        for label in 0..q.pow(n) {
            let digits: Vec<u64> = (0..n).map(|i| label / q.pow(i) % q).collect();
            let element = Poly::new(&field, &digits)?;
            assert_eq!(element.is_normal_mod(&modulus)?, is_normal(&element, &modulus));
            count += u32::from(element.is_normal_mod(&modulus)?);
        }
        assert_eq!(count, units);
    }
    Ok(())
}

/// For a normal `a`, the element `f(σ) a` is normal exactly if `f` is coprime to `x^n - 1`.
#[test]
fn one_missing_factor_is_noticed() {
    for_fields(&[2, 3, 4, 251], |field, rng| {
        let (n, x, one) = (30, Poly::x(field), Poly::one(field));
        let normal = field.random_normal_basis(n, rng)?;
        let modulus = normal.modulus();
        let image = |f: &Poly| normal.to_polynomial(&Vector::new(field, &listed(f, modulus))?);
        for (factor, _) in (x.pow(n)? - one)?.factor()? {
            assert!(modulus.normal_basis_of(&image(&factor)?)?.is_none());
        }
        // The element need not be reduced.
        let conjugate = image(&x)?;
        let found = modulus.normal_basis_of(&(modulus * &x + &conjugate)?)?.unwrap();
        assert_eq!(*found.element(), conjugate);
        check(&found, n)
    });
}

#[test]
fn random_elements_are_uniform() -> Result<()> {
    let (modulus, rng) = (Poly::new(&Gf::new(2)?, &[1, 1, 0, 0, 0, 0, 1])?, &mut Rng::new(2));
    let mut counts = BTreeMap::new();
    for _ in 0..2400 {
        *counts.entry(modulus.random_normal_basis(rng)?.element().coefficients()).or_insert(0) += 1;
    }
    // There are 24 normal elements, so each count is 100 with a standard deviation of 10.
    assert_eq!(counts.len(), 24);
    assert!(counts.values().all(|count| (60..=140).contains(count)), "{counts:?}");
    Ok(())
}

#[test]
fn equal_seeds_give_equal_bases_by_both_tests_and_on_every_backend() -> Result<()> {
    for (q, n, seeds) in [(2, 1, 8), (2, 21, 8), (2, 315, 2), (3, 104, 2), (65521, 130, 1)] {
        let field = Gf::new(q)?;
        let modulus = field.normal_basis(n)?.modulus().clone();
        for seed in 0..seeds {
            let named = Options::new().algorithm(Algorithm::AugotCamion);
            let expected = modulus.random_normal_basis_with(&mut Rng::new(seed), &named)?;
            for field in on_each_backend(&field) {
                let modulus = Poly::new(&field, &modulus.coefficients())?;
                let found = modulus.random_normal_basis(&mut Rng::new(seed))?;
                assert_eq!(found.basis().to_rows(), expected.basis().to_rows());
            }
        }
    }
    Ok(())
}

#[test]
fn tables_products_and_conversions_are_those_of_the_polynomials() {
    for_fields(&[2, 3, 4, 251, 65521], |field, rng| {
        for n in [1, 2, 9, if field.order() == 2 { 67 } else { 18 }] {
            let normal = field.random_normal_basis(n, rng)?;
            let (modulus, basis) = (normal.modulus(), normal.basis());
            let (table, rows) = (normal.multiplication_table()?, basis.to_rows());
            let products: Rows = rows.iter().map(|row| times(modulus, &rows[0], row)).collect();
            assert_eq!(naive::product(table.matrix(), basis), products);
            let entries = table.matrix().to_rows().concat();
            assert_eq!(table.complexity(), entries.iter().filter(|&&entry| entry != 0).count());
            let identity = Matrix::identity(field, n)?.to_rows();
            assert_eq!(naive::product(normal.inverse_basis()?, basis), identity);

            let expand = |v: &Vector| naive::product(&v.to_matrix().unwrap(), basis).remove(0);
            let (u, v) = (Vector::random(field, n, rng)?, Vector::random(field, n, rng)?);
            assert_eq!(expand(&table.product(&u, &v)?), times(modulus, &expand(&u), &expand(&v)));
            let f = Poly::new(field, &expand(&u))?;
            assert_eq!(normal.to_polynomial(&u)?, f);
            assert_eq!(normal.to_normal(&(modulus * modulus + f)?)?, u);
        }
        Ok(())
    });
}

/// If `n + 1` is a prime modulo which `q` is primitive, the roots of unity of that order are a
/// normal basis. The product of two is a third, or else 1, which is minus the sum of all.
#[test]
fn roots_of_unity_are_an_optimal_basis() -> Result<()> {
    for (q, n) in [(2, 4), (2, 100), (2, 1018), (3, 16), (3, 256), (8, 10)] {
        let field = Gf::new(q)?;
        let normal = Poly::new(&field, &vec![1; n + 1])?.normal_basis_of(&Poly::x(&field))?;
        assert_eq!(normal.unwrap().multiplication_table()?.complexity(), 2 * n - 1);
    }
    Ok(())
}

#[test]
fn what_is_no_field_is_refused() -> Result<()> {
    let (field, rng) = (Gf::new(2)?, &mut Rng::new(3));
    for (degree, kind) in [(0, ErrorKind::InvalidArgument), (usize::MAX, ErrorKind::Shape)] {
        assert_eq!(field.normal_basis(degree).unwrap_err().kind(), kind);
        assert_eq!(field.random_normal_basis(degree, rng).unwrap_err().kind(), kind);
    }
    for modulus in [Poly::zero(&field), Poly::one(&field), Poly::new(&field, &[1, 0, 1])?] {
        let errors = [
            modulus.normal_basis().unwrap_err(),
            modulus.random_normal_basis(rng).unwrap_err(),
            Poly::x(&field).is_normal_mod(&modulus).unwrap_err(),
        ];
        assert_eq!(errors.map(|error| error.kind()), [ErrorKind::InvalidArgument; 3]);
    }
    Ok(())
}

#[test]
fn misfits_and_cancellation_are_errors() -> Result<()> {
    let (field, other, rng) = (Gf::new(2)?, Gf::new(3)?, &mut Rng::new(4));
    let normal = field.normal_basis(5)?;
    let (table, v) = (normal.clone().multiplication_table()?, Vector::zeros(&field, 5)?);
    let misfits = [(&field, 4, ErrorKind::Shape), (&other, 5, ErrorKind::FieldMismatch)];
    for (field, len, kind) in misfits {
        let w = Vector::zeros(field, len)?;
        let errors = [
            normal.to_polynomial(&w).unwrap_err(),
            table.product(&v, &w).unwrap_err(),
            table.product(&w, &v).unwrap_err(),
        ];
        assert_eq!(errors.map(|error| error.kind()), [kind; 3]);
    }
    let x = Poly::x(&other);
    assert_eq!(normal.to_normal(&x).unwrap_err().kind(), ErrorKind::FieldMismatch);
    assert_eq!(x.is_normal_mod(normal.modulus()).unwrap_err().kind(), ErrorKind::FieldMismatch);

    let cancel = Cancel::new();
    cancel.cancel();
    let options = &Options::new().cancel(&cancel);
    let errors = [
        field.random_normal_basis_with(5, rng, options).unwrap_err(),
        normal.element().is_normal_mod_with(normal.modulus(), options).unwrap_err(),
        normal.inverse_basis_with(options).unwrap_err(),
        normal.multiplication_table_with(options).unwrap_err(),
    ];
    assert_eq!(errors.map(|error| error.kind()), [ErrorKind::Cancelled; 4]);
    Ok(())
}
