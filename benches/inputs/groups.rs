//! Generators of groups, as matrices.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use gfmat::io::{self, ReadOptions};
use gfmat::meataxe::Module;
use gfmat::{Field, Gf, Matrix, Result};

pub type Builder = fn() -> Result<Vec<Matrix>>;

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

/// The triples over GF(2), tensored with a module of dimension 11.
pub fn m24_tensor() -> Result<Vec<Matrix>> {
    let module = |size| Module::from_matrices(m24_on_subsets(&Gf::new(2)?, size)?);
    let points = module(1)?.chop()?;
    let eleven = points.factors().iter().find(|factor| factor.dimension() == 11);
    let eleven = eleven.expect("M24's points have factors of dimension 11").module();
    Ok(module(3)?.tensor_product(eleven)?.into_generators())
}

/// Meataxe64's test files, which are not part of this repository.
fn j3_files() -> [PathBuf; 2] {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/public/meataxe64/text");
    ["j3a", "j3b"].map(|name| folder.join(name))
}

/// Whether [`j3`] can be had. Says so if not.
pub fn has_j3() -> bool {
    let found = j3_files().iter().all(|file| file.exists());
    if !found {
        eprintln!("skipped: J3 needs ../shared");
    }
    found
}

/// The Janko group J3 on 6156 points, over GF(2).
pub fn j3() -> Result<Vec<Matrix>> {
    io::read_generators(j3_files(), &ReadOptions::new())
}

/// One transposition on 300 points over GF(2), which has 300 trivial factors.
pub fn transposition() -> Result<Vec<Matrix>> {
    let images: Vec<usize> = [1, 0].into_iter().chain(2..300).collect();
    Ok(vec![Matrix::permutation(&Gf::new(2)?, &images)?])
}

/// The regular module of SL(2, 3) over GF(101).
pub fn sl_2_3_regular() -> Result<Vec<Matrix>> {
    let all = (0..81).map(|k| [k % 3, k / 3 % 3, k / 9 % 3, k / 27]);
    let group: Vec<[usize; 4]> = all.filter(|[a, b, c, d]| (a * d + 2 * b * c) % 3 == 1).collect();
    let action = |[e, f, g, h]: [usize; 4]| {
        let times = |&[a, b, c, d]: &[usize; 4]| {
            let product = [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];
            group.iter().position(|other| *other == product.map(|entry| entry % 3))
        };
        Matrix::permutation(&Gf::new(101)?, &group.iter().filter_map(times).collect::<Vec<_>>())
    };
    [[1, 1, 0, 1], [1, 0, 1, 1]].into_iter().map(action).collect()
}

/// Two copies of the natural module of GL(56, 25): its standard generators, and ten products.
pub fn gl_56_25_twice() -> Result<Vec<Matrix>> {
    let field = Gf::new(25)?;
    let mut generators = Vec::from(general_linear(&field, 56)?);
    for i in 0..10 {
        generators.push((&generators[i] * &generators[i + 1])?);
    }
    generators.into_iter().map(|g| Matrix::block_diagonal(&field, &[g.clone(), g])).collect()
}

/// M24 on pairs over GF(2), with identities and repeats among the generators.
pub fn repeated_generators() -> Result<Vec<Matrix>> {
    let field = Gf::new(2)?;
    let mut generators = m24_on_subsets(&field, 2)?;
    generators.push(Matrix::identity(&field, 276)?);
    Ok([2, 2, 0, 0, 0, 2, 0, 1].map(|i| generators[i].clone()).into())
}

pub fn dimension_one() -> Result<Vec<Matrix>> {
    Ok(vec![Matrix::scalar(&Gf::new(7)?, 1, 3)?])
}

/// The two generators that GAP gives GL(n, q), for q > 2.
pub fn general_linear(field: &Gf, n: usize) -> Result<[Matrix; 2]> {
    let (mut diagonal, mut cycle) = (Matrix::identity(field, n)?, Matrix::zeros(field, n, n)?);
    diagonal.set(0, 0, field.generator())?;
    cycle.set(0, n - 1, 1)?;
    for i in 0..n {
        cycle.set(i, i.saturating_sub(1), field.integer(-1))?;
    }
    Ok([diagonal, cycle])
}
