//! Each construction against its formula for the entries.

use gfmat::meataxe::Module;
use gfmat::{Field, Gf, Matrix};

use super::examples::random_module;
use crate::property::{Fields, built, one_of};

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
