//! Oracles on plain lists of entries. They share nothing with the library but scalar arithmetic,
//! which the tests of fields check on their own.

use gfmat::{Field, Gf, Matrix};

pub type Rows = Vec<Vec<u64>>;

pub fn add_multiple(field: &Gf, row: &mut [u64], factor: u64, other: &[u64]) {
    for (a, b) in row.iter_mut().zip(other) {
        *a = field.add(a, &field.mul(&factor, b));
    }
}

pub fn product(a: &Matrix, b: &Matrix) -> Rows {
    let right = b.to_rows();
    let image = |row: Vec<u64>| {
        let mut sum = vec![0; b.cols()];
        for (&factor, other) in row.iter().zip(&right).filter(|term| *term.0 != 0) {
            add_multiple(a.field(), &mut sum, factor, other);
        }
        sum
    };
    a.to_rows().into_iter().map(image).collect()
}

/// The result of Gauss-Jordan elimination, row by row.
pub struct Reduced {
    pub basis: Rows,
    pub pivot_cols: Vec<usize>,
    pub pivot_rows: Vec<usize>,
    /// Meaningful for a square matrix.
    pub determinant: u64,
}

pub fn reduce(field: &Gf, rows: Rows) -> Reduced {
    let (mut basis, mut pivot_cols, mut pivot_rows) = (Rows::new(), Vec::new(), Vec::new());
    let mut determinant = 1;
    for (i, mut row) in rows.into_iter().enumerate() {
        for (other, &j) in basis.iter().zip(&pivot_cols) {
            let factor = field.neg(&row[j]);
            add_multiple(field, &mut row, factor, other);
        }
        let Some(j) = row.iter().position(|&a| a != 0) else {
            determinant = 0;
            continue;
        };
        let place = pivot_cols.partition_point(|&other| other < j);
        let sign = field.integer(if (basis.len() - place) % 2 == 0 { 1 } else { -1 });
        determinant = field.mul(&determinant, &field.mul(&sign, &row[j]));
        let inverse = field.inv(&row[j]).unwrap();
        row.iter_mut().for_each(|a| *a = field.mul(a, &inverse));
        for other in &mut basis {
            let factor = field.neg(&other[j]);
            add_multiple(field, other, factor, &row);
        }
        basis.insert(place, row);
        pivot_cols.insert(place, j);
        pivot_rows.push(i);
    }
    Reduced { basis, pivot_cols, pivot_rows, determinant }
}

/// The first linear relation among the powers of a matrix, constant term first.
pub fn minpoly(a: &Matrix) -> Vec<u64> {
    let (field, n) = (a.field(), a.rows());
    let mut powers = vec![Matrix::identity(field, n).unwrap()];
    for i in 0..n {
        powers.push(Matrix::from_rows(field, &product(&powers[i], a)).unwrap());
    }
    let flat: Rows = powers.iter().map(|power| power.to_rows().concat()).collect();
    let equations = (0..n * n).map(|j| flat.iter().map(|power| power[j]).collect()).collect();
    let basis = reduce(field, equations).basis;
    basis.iter().map(|row| field.neg(&row[basis.len()])).chain([1]).collect()
}
