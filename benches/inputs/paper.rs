//! The matrices of Neunhöffer and Praeger, *Computing minimal polynomials of matrices*, section 9.2.

use gfmat::{Gf, Matrix, Poly, Result, Rng};

use super::{Input, groups, linear, random};

pub type Builder = fn() -> Result<Input>;

/// Every matrix, under the name by which it is reported.
pub const ALL: [(&str, Builder); 11] = [
    ("M1", m1),
    ("M1'", m1_cyclic),
    ("M2-stand-in", m2_stand_in),
    ("M3", m3),
    ("M4", m4),
    ("M5", m5),
    ("M6", m6),
    ("M7", m7),
    ("M8", m8),
    ("M9", m9),
    ("M10", m10),
];

/// Random, and not cyclic.
pub fn m1() -> Result<Input> {
    first_random(false)
}

/// Random, and cyclic.
pub fn m1_cyclic() -> Result<Input> {
    first_random(true)
}

fn first_random(cyclic: bool) -> Result<Input> {
    let (field, n) = (Gf::new(3)?, 1000);
    let mut seed = 0;
    loop {
        let matrix = random(&field, n, seed)?;
        if (matrix.minpoly()?.degree() == Some(n)) == cyclic {
            return Ok(matrix.into());
        }
        seed += 1;
    }
}

/// The real M2 is `a + b + ab` in the Baby Monster's module of dimension 4370. This one has its
/// published factor degrees and multiplicities, and a minimal polynomial of the same degree, 2097.
pub fn m2_stand_in() -> Result<Input> {
    let field = Gf::new(2)?;
    let divisors = [
        (binary(&[1])?, vec![2]),
        (binary(&[1, 0])?, [vec![4], vec![2; 62], vec![1; 2149]].concat()),
        (binary(&[2, 1, 0])?, vec![4]),
        (binary(&[4, 1, 0])?, vec![1]),
        (binary(&[6, 1, 0])?, vec![1]),
        (binary(&[88, 7, 6, 2, 0])?, vec![1]),
        (binary(&[197, 9, 4, 2, 0])?, vec![1]),
        (binary(&[854, 7, 5, 3, 0])?, vec![1]),
        (binary(&[934, 22, 6, 5, 0])?, vec![1]),
    ];
    Input::with_divisors(&field, &divisors)?.conjugated()
}

/// One Jordan block of size 300, and 300 of size 1.
pub fn m3() -> Result<Input> {
    one_eigenvalue(5, [vec![300], vec![1; 300]].concat())?.conjugated()
}

/// 400 Jordan blocks each of sizes 2 and 1.
pub fn m4() -> Result<Input> {
    one_eigenvalue(3, [[2; 400], [1; 400]].concat())?.conjugated()
}

/// Jordan blocks of sizes 2 and 1 for each of 200 eigenvalues.
pub fn m5() -> Result<Input> {
    let field = Gf::new(251)?;
    let divisors = (1..=200).map(|root| Ok((linear(&field, root)?, vec![2, 1])));
    Input::with_divisors(&field, &divisors.collect::<Result<Vec<_>>>()?)?.conjugated()
}

/// Nine powers of one cubic.
pub fn m6() -> Result<Input> {
    let divisors = [(binary(&[3, 2, 0])?, vec![400, 200, 100, 50, 25, 12, 6, 3, 1])];
    Input::with_divisors(&Gf::new(2)?, &divisors)?.conjugated()
}

/// Seven powers of one irreducible polynomial of degree 10, over the field of the paper's Figure 2.
pub fn m7() -> Result<Input> {
    let field = Gf::new(243)?;
    let irreducible = Poly::new(&field, &[25, 1, 1, 0, 0, 0, 0, 0, 0, 0, 1])?;
    Input::with_divisors(&field, &[(irreducible, vec![10, 1, 2, 3, 1, 2, 3])])?.conjugated()
}

/// GAP's first generator of GL(400, 17), diagonal and of order 16, conjugated by M10.
pub fn m8() -> Result<Input> {
    let by = m10()?.matrix;
    let field = by.field();
    let divisors =
        [(linear(field, field.generator())?, vec![1]), (linear(field, 1)?, vec![1; by.rows() - 1])];
    Input::with_divisors(field, &divisors)?.conjugated_by(&by)
}

/// GAP's second generator of GL(400, 17), conjugated by M10.
pub fn m9() -> Result<Input> {
    let by = m10()?.matrix;
    let [_, generator] = groups::general_linear(by.field(), by.rows())?;
    Input::from(generator).conjugated_by(&by)
}

/// A random element of GL(400, 17).
pub fn m10() -> Result<Input> {
    Ok(Matrix::random_invertible(&Gf::new(17)?, 400, &mut Rng::new(10))?.into())
}

/// Jordan blocks whose eigenvalue is a primitive root.
fn one_eigenvalue(q: u64, sizes: Vec<usize>) -> Result<Input> {
    let field = Gf::new(q)?;
    Input::with_divisors(&field, &[(linear(&field, field.generator())?, sizes)])
}

/// The polynomial over GF(2) with these powers of x, the highest first.
fn binary(powers: &[usize]) -> Result<Poly> {
    let coefficients = (0..=powers[0]).map(|i| u64::from(powers.contains(&i)));
    Poly::new(&Gf::new(2)?, &coefficients.collect::<Vec<_>>())
}
