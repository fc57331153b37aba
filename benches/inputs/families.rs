//! Structured matrices of any size, on which spinning meets many short chains or one long one.
//!
//! They come in Jordan form; [`Input::conjugated`] makes them dense.

use gfmat::{Gf, Result};

use super::{Input, linear};

pub type Builder = fn(&Gf, usize) -> Result<Input>;

/// Every family, under the name by which it is reported.
pub const ALL: [(&str, Builder); 4] = [
    ("identity", identity),
    ("transvection", transvection),
    ("one-block", one_block),
    ("staircase", staircase),
];

pub fn identity(field: &Gf, n: usize) -> Result<Input> {
    unipotent(field, vec![1; n])
}

pub fn transvection(field: &Gf, n: usize) -> Result<Input> {
    unipotent(field, [vec![2], vec![1; n - 2]].concat())
}

pub fn one_block(field: &Gf, n: usize) -> Result<Input> {
    unipotent(field, vec![n])
}

/// Jordan blocks of sizes 1, 2, 3, ..., and a last one that fills what is left.
pub fn staircase(field: &Gf, n: usize) -> Result<Input> {
    let (mut sizes, mut left) = (Vec::new(), n);
    while left > 0 {
        let size = left.min(sizes.len() + 1);
        sizes.push(size);
        left -= size;
    }
    unipotent(field, sizes)
}

/// Jordan blocks of size 16, so `n / 16` invariant factors.
pub fn equal_blocks(field: &Gf, n: usize) -> Result<Input> {
    unipotent(field, vec![16; n / 16])
}

fn unipotent(field: &Gf, sizes: Vec<usize>) -> Result<Input> {
    Input::with_divisors(field, &[(linear(field, 1)?, sizes)])
}
