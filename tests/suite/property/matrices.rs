//! Strategies for vectors and rectangular matrices.

use gfmat::{Gf, Matrix, Result, Rng, Vector};
use proptest::prelude::{BoxedStrategy, any};

use super::{Size, built, within};

/// A matrix in which about one entry in `rarity` is random, and the others are zero. Each row has a
/// generator of its own, so a matrix that has shrunk is the top left corner of the one before.
fn entries(field: &Gf, rows: usize, cols: usize, rarity: u64, rng: &mut Rng) -> Result<Matrix> {
    let (mut a, mut seeds) = (Matrix::zeros(field, rows, cols)?, Rng::new(rng.next_u64()));
    for i in 0..rows {
        let rng = &mut Rng::new(seeds.next_u64());
        let entry = |_| match rarity == 1 || rng.below(rarity) == 0 {
            true => rng.below(field.order()),
            false => 0,
        };
        a.set_row(i, &(0..cols).map(entry).collect::<Vec<_>>())?;
    }
    Ok(a)
}

pub fn vector(field: &Gf, len: Size) -> BoxedStrategy<Vector> {
    built(field, len, Vector::random)
}

pub fn matrix(field: &Gf, rows: Size, cols: Size) -> BoxedStrategy<Matrix> {
    built(field, (rows, cols), |field, (m, n), rng| entries(field, m, n, 1, rng))
}

/// An `m` by `k` and a `k` by `n` matrix, for the sizes `[m, k, n]`.
pub fn product_operands(field: &Gf, sizes: [Size; 3]) -> BoxedStrategy<(Matrix, Matrix)> {
    built(field, sizes, |field, [m, k, n], rng| {
        Ok((entries(field, m, k, 1, rng)?, entries(field, k, n, 1, rng)?))
    })
}

/// A matrix that is dense, of low rank, or sparse with scattered pivots.
pub fn awkward_matrix(field: &Gf, shape: BoxedStrategy<(usize, usize)>) -> BoxedStrategy<Matrix> {
    let parameters = (shape, any::<bool>(), [within(0..3), within(0..3)]);
    built(field, parameters, |field, ((m, n), is_product, [left, right]), rng| {
        let rarity = |kind: usize, cols: usize| [1, 3, cols as u64 / 2 + 1][kind];
        if !is_product {
            return entries(field, m, n, rarity(left, n), rng);
        }
        let rank = rng.below(m.min(n) as u64 + 1) as usize;
        entries(field, m, rank, rarity(left, rank), rng)?
            * entries(field, rank, n, rarity(right, n), rng)?
    })
}
