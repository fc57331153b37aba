//! Matrices that are built from their invariant factors, and the check of a base change.

use gfmat::{Algorithm, Field, Gf, Matrix, Options, Poly, Result, Rng};

use crate::support::{conjugate, pick, random_monic, random_permutation};

/// Small fields, where luck fails often, and one for each other width of an entry.
pub const FIELDS: &[u64] = &[2, 3, 4, 5, 251, 65521, 18446744073709551557];

pub struct Case {
    pub matrix: Matrix,
    pub factors: Vec<Poly>,
}

/// Each algorithm, with a seed of its own.
pub fn all_options(rng: &mut Rng) -> Vec<Options> {
    Algorithm::ALL.iter().map(|&a| Options::new().algorithm(a).seed(rng.next_u64())).collect()
}

pub fn companions<F: Field>(field: &F, blocks: &[Poly<F>]) -> Result<Matrix<F>> {
    let blocks: Vec<Matrix<F>> = blocks.iter().map(Poly::companion).collect::<Result<_>>()?;
    Matrix::block_diagonal(field, &blocks)
}

/// `T` is invertible, and `T A = F T`.
pub fn assert_base_change<F: Field>(t: &Matrix<F>, a: &Matrix<F>, form: &Matrix<F>) -> Result<()> {
    assert_eq!((t.rows(), t.rank()?), (a.rows(), a.rows()));
    assert_eq!((t * a)?, (form * t)?);
    Ok(())
}

/// Polynomials of total degree at most `n`, each dividing the next, that share a few small factors.
fn random_chain(field: &Gf, n: usize, rng: &mut Rng) -> Result<Vec<Poly>> {
    let mut bases = vec![random_monic(field, 1, rng), Poly::x(field)];
    bases.extend((1..=rng.below(4)).map(|degree| random_monic(field, degree as usize, rng)));
    let (mut factors, mut f, mut left) = (Vec::new(), pick(&bases, rng), n);
    let pace = pick(&[1, 2, 4, 12], rng);
    while f.degree() <= Some(left) {
        left -= f.degree().unwrap();
        factors.push(f.clone());
        let growth = if rng.below(pace) == 0 { pick(&[1, 1, 2, 5], rng) } else { 0 };
        for _ in 0..growth {
            f = (f * pick(&bases, rng))?;
        }
    }
    if let Some(last) = factors.last_mut().filter(|_| rng.below(2) == 0) {
        *last = (&*last * random_monic(field, left, rng))?;
    }
    Ok(factors)
}

/// A matrix of dimension at most `n`. It is dense, or else triangular or sparse, so that the unit
/// vectors of the deterministic algorithms are poor generators.
pub fn random_case(field: &Gf, n: usize, rng: &mut Rng) -> Result<Case> {
    let factors = random_chain(field, n, rng)?;
    let mut shuffled: Vec<Poly> = Vec::new();
    shuffled.extend(random_permutation(factors.len(), rng).into_iter().map(|i| factors[i].clone()));
    let plain = companions(field, &shuffled)?;
    let n = plain.rows();
    let t = match rng.below(4) {
        0 => Matrix::permutation(field, &random_permutation(n, rng))?,
        1 => return Ok(Case { matrix: triangular(&plain, rng)?, factors }),
        _ => return Ok(Case { matrix: conjugate(&plain, rng)?, factors }),
    };
    Ok(Case { matrix: (&t * &plain.transpose()? * &t.inverse()?)?, factors })
}

/// A conjugate in which the leading unit vectors span a long flag of invariant subspaces.
fn triangular(a: &Matrix, rng: &mut Rng) -> Result<Matrix> {
    let (field, n) = (a.field(), a.rows());
    let x = Poly::x(field);
    let mut flag = Matrix::zeros(field, 0, n)?;
    for power in 1..=n {
        let null = a.evaluate(&x.pow(power)?)?.nullspace()?;
        flag = Matrix::stack(field, n, &[flag, null])?;
        flag = flag.select_rows(&flag.echelon()?.pivot_rows)?;
    }
    let all = Matrix::stack(field, n, &[flag, Matrix::identity(field, n)?])?;
    let lower = |i, j| if j < i { rng.below(field.order()) } else { u64::from(i == j) };
    let t =
        (Matrix::from_fn(field, n, n, lower)? * all.select_rows(&all.echelon()?.pivot_rows)?)?;
    &t * a * &t.inverse()?
}
