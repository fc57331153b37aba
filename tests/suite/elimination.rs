//! Echelon forms and all that rests on them.

use gfmat::{ErrorKind, Field, Gf, Matrix, Result, Rng, SemiEchelon};
use proptest::prelude::{Strategy, any};

use crate::naive;
use crate::property::{Fields, awkward_matrix, edge, one_of};
use crate::support::random_permutation;

#[test]
fn small_matrices_agree_with_naive_elimination() {
    let fields = Fields::all();
    let (oblong, square) = ((edge(33), edge(129)).boxed(), edge(33).prop_map(|n| (n, n)).boxed());
    for (cases, shape) in [(2, oblong), (1, square)] {
        let matrices = |field: &Gf| awkward_matrix(field, shape.clone());
        fields.check(cases, matrices, |field, a, rng| {
            let (expected, echelon) = (naive::reduce(field, a.to_rows()), a.echelon()?);
            assert_eq!(echelon.basis.to_rows(), expected.basis);
            assert_eq!(echelon.pivot_cols, expected.pivot_cols);
            assert_eq!(echelon.pivot_rows, expected.pivot_rows);
            if a.rows() == a.cols() {
                assert_eq!(a.determinant()?, expected.determinant);
            }
            check_consequences(&a, &echelon.basis, rng)
        });
    }
}

#[test]
fn large_matrices_recover_the_form_they_were_built_from() {
    let shapes = |_: &Gf| (one_of(&[130, 270]), one_of(&[257, 1700]), any::<bool>());
    Fields::of(&[2, 3, 4, 5, 251]).check(1, shapes, |field, (m, n, is_scattered), rng| {
        let mut pivots = match is_scattered {
            true => random_permutation(n, rng)[..m.min(n).saturating_sub(9)].to_vec(),
            false => (3..m.min(n).saturating_sub(5)).filter(|j| j % 100 > 0).collect(),
        };
        pivots.sort_unstable();
        let form =
            Matrix::from_fn(field, pivots.len(), n, |i, j| match pivots.binary_search(&j) {
                Ok(row) => u64::from(row == i),
                Err(_) => u64::from(j > pivots[i]) * rng.below(field.order()),
            })?;
        let mixer = Matrix::random_invertible(field, m, rng)?;
        let a = (mixer.view(.., ..pivots.len())?.to_matrix()? * &form)?;
        assert_eq!(a.echelon()?.basis, form);
        assert!((&mixer * &mixer.inverse()?)?.is_identity());
        check_consequences(&a, &form, rng)
    });
}

/// Checks rank, transform, null space, solving and inverse, given the reduced form.
fn check_consequences(a: &Matrix, form: &Matrix, rng: &mut Rng) -> Result<()> {
    let (field, m, n, rank) = (a.field(), a.rows(), a.cols(), form.rows());
    assert_eq!(a.rank()?, rank);

    let (echelon, t) = a.echelon_transform()?;
    assert_eq!((&echelon.basis, t.rank()?), (form, m));
    let padded = Matrix::stack(field, n, &[form.clone(), Matrix::zeros(field, m - rank, n)?])?;
    assert_eq!((&t * a)?, padded);

    let null = a.nullspace()?;
    assert_eq!((null.rows(), null.rank()?), (m - rank, m - rank));
    assert!((&null * a)?.is_zero());

    let mut b = (Matrix::random(field, 7, m, rng)? * a)?;
    assert_eq!((a.solve(&b)?.unwrap() * a)?, b);
    if let Some(free) = (0..n).find(|j| !echelon.pivot_cols.contains(j)) {
        b.set(3, free, (b.get(3, free).unwrap() + 1) % field.order())?;
        assert_eq!(a.solve(&b)?, None);
    }

    match a.inverse() {
        Ok(inverse) => assert!((a * &inverse)?.is_identity()),
        Err(error) if m == n => assert!(rank < n && error.kind() == ErrorKind::Singular),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Shape),
    }
    Ok(())
}

#[test]
fn the_semi_echelon_form_is_that_of_taking_the_rows_in_turn() {
    let matrices = |field: &Gf| awkward_matrix(field, (edge(129), edge(129)).boxed());
    Fields::of(&[2, 3, 4, 251, 65536]).check(4, matrices, |field, a, _| {
        let (mut basis, mut pivots) = (Vec::<Vec<u64>>::new(), Vec::new());
        for mut row in a.to_rows() {
            for (other, &pivot) in basis.iter().zip(&pivots) {
                let entry: u64 = row[pivot];
                naive::add_multiple(field, &mut row, field.neg(&entry), other);
            }
            if let Some(pivot) = row.iter().position(|&entry| entry != 0) {
                let factor = field.inv(&row[pivot]).unwrap();
                basis.push(row.iter().map(|entry| field.mul(entry, &factor)).collect());
                pivots.push(pivot);
            }
        }
        let form = a.semi_echelon()?;
        assert_eq!((form.basis.to_rows(), form.pivot_cols), (basis, pivots));
        Ok(())
    });
}

#[test]
fn threads_change_no_null_space() -> Result<()> {
    let (field, rng) = (Gf::new(251)?, &mut Rng::new(1));
    let a = (Matrix::random(&field, 1600, 700, rng)? * Matrix::random(&field, 700, 1500, rng)?)?;
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| a.nullspace()).unwrap()
    });
    assert!(one == three && one.rank()? == 900 && (&one * &a)?.is_zero());
    Ok(())
}

#[test]
fn clean_and_extend_gives_coordinates_on_the_independent_vectors() {
    let matrices = |field: &Gf| awkward_matrix(field, edge(33).prop_map(|n| (n + 3, n)).boxed());
    Fields::all().check(1, matrices, |field, a, _| {
        let (mut span, mut kept) = (SemiEchelon::new(field, a.cols())?, Vec::new());
        for i in 0..a.rows() {
            let v = a.row(i).unwrap();
            match span.clean_and_extend(&v)? {
                Some(coordinates) => assert_eq!((coordinates * a.select_rows(&kept)?)?, v),
                None => kept.push(i),
            }
        }
        assert_eq!(kept, naive::reduce(field, a.to_rows()).pivot_rows);
        Ok(())
    });
}
