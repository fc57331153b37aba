//! Generators of groups, as permutation matrices.

use std::collections::HashMap;

use gfmat::{Gf, Matrix, Result};

/// Two generators of the Mathieu group M24, as images of the points from 0.
const M24: [[usize; 24]; 2] = [
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 0, 23],
    [23, 22, 10, 21, 15, 9, 20, 4, 11, 19, 2, 1, 7, 14, 6, 18, 5, 16, 17, 12, 3, 8, 13, 0],
];

/// M24 on the sets of `size` of its points: 2024 triples for size 3.
pub fn m24_on_subsets(field: &Gf, size: u32) -> Result<Vec<Matrix>> {
    let subsets: Vec<u32> = (0..1u32 << 24).filter(|set| set.count_ones() == size).collect();
    let place: HashMap<u32, usize> = subsets.iter().copied().zip(0..).collect();
    let action = |images: &[usize; 24]| {
        let image = |set: &u32| (0..24).map(|point| (set >> point & 1) << images[point]).sum();
        let moved: Vec<usize> = subsets.iter().map(|set| place[&image(set)]).collect();
        Matrix::permutation(field, &moved)
    };
    M24.iter().map(action).collect()
}
