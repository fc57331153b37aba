//! The shapes of the Hessenberg, Shift-Hessenberg and Zigzag forms.

use gfmat::forms::Reduction;
use gfmat::{Algorithm, ErrorKind, Gf, Matrix, Options, Result, Rng};

use super::inputs::{FIELDS, assert_base_change};
use crate::naive::Rows;
use crate::property::{Fields, built, exactly, invariant_factors};

/// Checks the base change of a reduction on several inputs, and shows `shape` each form.
fn check(reduce: fn(&Matrix) -> Result<Reduction>, shape: fn(&Rows)) {
    let fields = Fields::of(FIELDS);
    let test = |a: &Matrix| {
        let reduction = reduce(a)?;
        shape(&reduction.form().to_rows());
        assert_base_change(reduction.transform(), a, reduction.form())
    };
    let dense = |field: &Gf, n, rng: &mut Rng| Matrix::random(field, n, n, rng);
    fields.check(1, |field| built(field, exactly(11), dense), |_, a, _| test(&a));
    for n in [0, 1, 6, 19, 33] {
        fields.check(
            1,
            |field| invariant_factors(field, exactly(n)),
            |_, case, _| test(&case.matrix),
        );
    }
}

fn assert_hessenberg(rows: &Rows) {
    for (i, row) in rows.iter().enumerate() {
        assert!(row.iter().enumerate().all(|(j, &a)| j <= i || a <= u64::from(j == i + 1)));
    }
}

#[test]
fn hessenberg() {
    check(Matrix::hessenberg_form, assert_hessenberg);
}

#[test]
fn shift_hessenberg() {
    check(Matrix::shift_hessenberg_form, |rows| {
        assert_hessenberg(rows);
        for (i, row) in rows.iter().enumerate().filter(|(i, row)| row.get(i + 1) == Some(&1)) {
            assert!(row[..=i].iter().all(|&a| a == 0));
        }
    });
}

/// Whether a companion block stands at `first`, with the transpose of such a shape after it.
fn is_zigzag(rows: &Rows, first: usize) -> bool {
    let n = rows.len();
    let is_shift = |i: usize| (0..n).all(|j| rows[i][j] == u64::from(j == i + 1));
    let Some(last) = (first..n).find(|&i| i + 1 == n || !is_shift(i)) else { return true };
    let is_closed =
        rows[last].iter().enumerate().all(|(j, &a)| a == 0 || (first..=last).contains(&j));
    let is_linked = (last + 1..n)
        .all(|i| (first..=last).all(|j| rows[i][j] <= u64::from((i, j) == (last + 1, first))));
    let transposed = (0..n).map(|j| rows.iter().map(|row| row[j]).collect()).collect();
    is_closed && is_linked && is_zigzag(&transposed, last + 1)
}

#[test]
fn zigzag() {
    check(Matrix::zigzag_form, |rows| {
        assert!(is_zigzag(rows, 0), "{rows:?}");
        assert!(rows.iter().flatten().filter(|&&a| a != 0).count() < 2 * rows.len().max(1));
    });
    assert!(!is_zigzag(&vec![vec![1, 0, 0], vec![0, 1, 0], vec![1, 0, 1]], 0));
}

#[test]
fn another_algorithm_is_refused() -> Result<()> {
    let (a, options) = (Matrix::identity(&Gf::new(2)?, 3)?, Options::new());
    let error = a.zigzag_form_with(&options.clone().algorithm(Algorithm::Eberly)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert!(a.zigzag_form_with(&options.algorithm(Algorithm::Storjohann))?.form().is_identity());
    Ok(())
}
