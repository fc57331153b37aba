//! Each construction against its formula for the entries.

use std::collections::BTreeMap;

use gfmat::meataxe::Module;
use gfmat::{ErrorKind, Field, Gf, Matrix, Result, Rng};

use super::examples::random_module;
use crate::property::{Fields, built, one_of};
use crate::support::for_fields;

#[test]
fn constructions_have_their_entries() {
    let pairs = |field: &Gf| {
        [one_of(&[0, 1, 2, 5, 12]), one_of(&[0, 1, 3, 7])]
            .map(|size| built(field, size, |field, n, rng| random_module(field, n, 2, rng)))
    };
    Fields::all().check(1, pairs, |field, [left, right], rng| {
        let (m, n) = (left.dimension(), right.dimension());
        let (a, b) = (left.generators()[1].to_rows(), right.generators()[1].to_rows());

        let blocks = [left.generators()[1].clone(), right.generators()[1].clone()];
        let sum = Matrix::block_diagonal(field, &blocks)?;
        assert_eq!(left.direct_sum(&right)?.generators()[1], sum);

        let entry = |i: usize, j: usize| field.mul(&a[i / n][j / n], &b[i % n][j % n]);
        let product = Matrix::from_fn(field, m * n, m * n, entry)?;
        assert_eq!(left.tensor_product(&right)?.generators()[1], product);

        for (gap, square) in [(0, left.symmetric_square()?), (1, left.exterior_square()?)] {
            let pairs: Vec<_> = (0..m).flat_map(|i| (i + gap..m).map(move |j| (i, j))).collect();
            let expected = Matrix::from_fn(field, pairs.len(), pairs.len(), |row, col| {
                let ((i, j), (k, l)) = (pairs[row], pairs[col]);
                let (x, y) = (field.mul(&a[i][k], &a[j][l]), field.mul(&a[i][l], &a[j][k]));
                match gap {
                    0 if k == l => x,
                    0 => field.add(&x, &y),
                    _ => field.sub(&x, &y),
                }
            })?;
            assert_eq!(square.generators()[1], expected);
        }

        let g = Matrix::random_invertible(field, m, rng)?;
        let module = Module::from_matrices(vec![g.clone()])?;
        assert_eq!(module.transpose()?.generators(), [g.transpose()?]);
        assert!((g * module.dual()?.generators()[0].transpose()?)?.is_identity());
        Ok(())
    });
}

/// The lists of `k` numbers below `n` that rise by at least `gap`, in lexicographic order.
fn monomials(n: usize, k: usize, gap: usize) -> Vec<Vec<usize>> {
    (0..k).fold(vec![Vec::new()], |lists, _| {
        let longer = |list: Vec<usize>| {
            (list.last().map_or(0, |i| i + gap)..n).map(move |j| [&list[..], &[j]].concat())
        };
        lists.into_iter().flat_map(longer).collect()
    })
}

#[test]
fn exterior_powers_hold_the_minors() {
    for_fields(&[2, 3, 4, 25, 251, 65537], |field, rng| {
        for (n, rank) in [(0, 0), (1, 1), (2, 1), (5, 5), (6, 4), (7, 7), (7, 6)] {
            let [p, q] = [(); 2].map(|()| Matrix::random_invertible(field, n, rng));
            let kept: Vec<_> = (0..rank).collect();
            let a = (p?.select_cols(&kept)? * q?.select_rows(&kept)?)?;
            let module = Module::from_matrices(vec![a.clone()])?;
            for k in 0..n + 2 {
                let sets = monomials(n, k, 1);
                let minor = |i: usize, j: usize| {
                    a.select_rows(&sets[i])?.select_cols(&sets[j])?.determinant()
                };
                let expected =
                    Matrix::from_fn(field, sets.len(), sets.len(), |i, j| minor(i, j).unwrap())?;
                assert_eq!(module.exterior_power(k)?.generators(), [expected], "{n} {rank} {k}");
            }
        }
        Ok(())
    });
}

#[test]
fn symmetric_powers_multiply_linear_forms() {
    for_fields(&[2, 3, 4, 25, 251, 65537], |field, rng| {
        for (n, k) in [(0, 0), (0, 2), (1, 7), (2, 0), (2, 12), (3, 1), (3, 6), (4, 4), (7, 3)] {
            let module = random_module(field, n, 1, rng)?;
            let (a, basis) = (module.generators()[0].to_rows(), monomials(n, k, 0));
            let power = module.symmetric_power(k)?.generators()[0].to_rows();
            assert_eq!(power.len(), basis.len());
            for (row, monomial) in power.into_iter().zip(&basis) {
                let mut product = BTreeMap::from([(Vec::new(), 1)]);
                for &i in monomial {
                    for (term, c) in std::mem::take(&mut product) {
                        for (j, entry) in a[i].iter().enumerate() {
                            let mut term = [&term[..], &[j]].concat();
                            term.sort_unstable();
                            let sum = product.entry(term).or_insert(0);
                            *sum = field.add(sum, &field.mul(&c, entry));
                        }
                    }
                }
                assert_eq!(row, product.into_values().collect::<Vec<_>>(), "{n} {k}");
            }
        }
        Ok(())
    });
}

#[test]
fn large_powers_respect_products() -> Result<()> {
    let (field, rng) = (Gf::new(5)?, &mut Rng::new(1));
    let [exterior, symmetric] = [Module::exterior_power, Module::symmetric_power];
    for (n, power, degree) in [(14, exterior, 4), (40, exterior, 38), (8, symmetric, 6)] {
        let [a, b] = [(); 2].map(|()| Matrix::random_invertible(&field, n, rng).unwrap());
        let made =
            power(&Module::from_matrices(vec![(&a * &b)?, a, b])?, degree)?.into_generators();
        assert_eq!((made[0].rank()?, &made[0]), (made[0].rows(), &(&made[1] * &made[2])?));
    }
    Ok(())
}

#[test]
fn powers_that_are_too_large_are_refused() -> Result<()> {
    let (field, rng) = (Gf::new(3)?, &mut Rng::new(1));
    let module = random_module(&field, 100, 2, rng)?;
    for power in [Module::exterior_power, Module::symmetric_power] {
        assert_eq!(power(&module, 5).unwrap_err().kind(), ErrorKind::OutOfMemory);
        assert!(power(&module, 50).unwrap_err().to_string().contains("degree 50"));
        assert_eq!(power(&random_module(&field, 3, 0, rng)?, 1)?.dimension(), 3);
    }
    assert_eq!(module.exterior_power(usize::MAX)?.dimension(), 0);
    assert_eq!(module.symmetric_power(usize::MAX).unwrap_err().kind(), ErrorKind::Shape);
    let line = Module::from_matrices(vec![Matrix::scalar(&field, 1, 2)?])?;
    assert_eq!(line.symmetric_power(usize::MAX)?, line);
    Ok(())
}
