//! The matrix product against the naive one.

use gfmat::Matrix;

use crate::naive;
use crate::support::{edge_sizes, for_all_fields, pick};

#[test]
fn ragged_products() {
    for_all_fields(|field, rng| {
        for _ in 0..4 {
            let [m, k, n] = [(); 3].map(|()| pick(&edge_sizes(33), rng));
            let (a, b) = (Matrix::random(field, m, k, rng)?, Matrix::random(field, k, n, rng)?);
            assert_eq!((&a * &b)?.to_rows(), naive::product(&a, &b));
        }
        Ok(())
    });
}
