//! Centralizers, against a search through all matrices and against linear equations.

use std::collections::HashMap;

use gfmat::{BigUint, ErrorKind, Gf, Matrix, Result, Rng};

use super::inputs::FIELDS;
use crate::property::{Case, Fields, exactly, invariant_factors};

fn all_matrices(field: &Gf, n: usize) -> Result<Vec<Matrix>> {
    let q = field.order();
    let digit = |code: u64, i: usize, j: usize| code / q.pow((i * n + j) as u32) % q;
    let matrix = |code| Matrix::from_fn(field, n, n, |i, j| digit(code, i, j));
    (0..q.pow((n * n) as u32)).map(matrix).collect()
}

fn commute(a: &Matrix, b: &Matrix) -> bool {
    (a * b).unwrap() == (b * a).unwrap()
}

#[test]
fn sizes_agree_with_a_search_through_tiny_groups() -> Result<()> {
    for (q, n) in [(2, 0), (7, 1), (2, 2), (3, 2), (4, 2), (5, 2), (2, 3), (3, 3), (2, 4)] {
        let all = all_matrices(&Gf::new(q)?, n)?;
        // Every class of the smaller algebras, and a sample of the two largest.
        let mut classes = HashMap::new();
        for a in all.iter().step_by(if all.len() > 1000 { 1571 } else { 1 }) {
            classes.entry(a.invariant_factors()?).or_insert(a);
        }
        for a in classes.into_values().chain(all.get(2)) {
            let commuting: Vec<&Matrix> = all.iter().filter(|b| commute(a, b)).collect();
            let units = commuting.iter().filter(|b| b.rank().unwrap() == n).count();
            let centralizer = a.centralizer()?;
            assert_eq!(q.pow(centralizer.dimension() as u32), commuting.len() as u64);
            assert_eq!(centralizer.group_order(), BigUint::from(units));
        }
    }
    Ok(())
}

#[test]
fn the_basis_spans_the_solutions_of_the_commuting_equations() {
    let cases = |field: &Gf| invariant_factors(field, exactly(9));
    Fields::of(FIELDS).check(1, cases, |field, Case { matrix: a, .. }, _| {
        let (n, centralizer) = (a.rows(), a.centralizer()?);
        let commutator = |k: usize| {
            let unit = Matrix::from_fn(field, n, n, |i, j| u64::from(i * n + j == k))?;
            Ok((&a * &unit - (&unit * &a)?)?.to_rows().concat())
        };
        let equations: Vec<Vec<u64>> = (0..n * n).map(commutator).collect::<Result<_>>()?;
        let dimension = n * n - Matrix::from_rows(field, &equations)?.rank()?;
        let basis: Vec<Matrix> = centralizer.basis().collect::<Result<_>>()?;
        assert!(basis.iter().all(|b| commute(&a, b)));
        let flat: Vec<Vec<u64>> = basis.iter().map(|b| b.to_rows().concat()).collect();
        assert_eq!((basis.len(), Matrix::from_rows(field, &flat)?.rank()?), (dimension, dimension));
        assert_eq!(centralizer.basis_element(dimension).unwrap_err().kind(), ErrorKind::Shape);
        Ok(())
    });
}

#[test]
fn random_units_commute_and_are_invertible() {
    let cases = |field: &Gf| invariant_factors(field, exactly(50));
    Fields::of(FIELDS).check(1, cases, |_, Case { matrix: a, .. }, rng| {
        let centralizer = a.centralizer()?;
        let unit = centralizer.random_unit(rng)?;
        assert!(commute(&a, &unit) && commute(&a, &centralizer.random_element(rng)?));
        assert_eq!(unit.rank()?, a.rows());
        Ok(())
    });
}

#[test]
fn random_elements_are_uniform() -> Result<()> {
    let (field, rng) = (Gf::new(2)?, &mut Rng::new(1));
    let transvection = Matrix::from_rows(&field, &[[1, 1, 0], [0, 1, 0], [0, 0, 1]])?;
    let double_block = Matrix::permutation(&field, &[1, 0, 3, 2])?;
    for (a, units, all) in [(transvection, 8, 32), (double_block, 96, 256)] {
        let centralizer = a.centralizer()?;
        for size in [units, all] {
            let mut counts: HashMap<Matrix, f64> = HashMap::new();
            for _ in 0..20 * size {
                let element = match size == units {
                    true => centralizer.random_unit(rng)?,
                    false => centralizer.random_element(rng)?,
                };
                *counts.entry(element).or_default() += 1.0;
            }
            let chi_squared: f64 = counts.values().map(|count| (count - 20.0).powi(2) / 20.0).sum();
            assert_eq!(counts.len(), size);
            assert!(chi_squared < size as f64 + 4.0 * (2.0 * size as f64).sqrt(), "{chi_squared}");
        }
    }
    Ok(())
}
