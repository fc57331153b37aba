//! Strategies for square matrices that are built from their normal forms.

use gfmat::{Gf, Matrix, Poly, Result, Rng};
use proptest::prelude::BoxedStrategy;
use proptest::sample::select;

use super::{Size, built};
use crate::support::{
    companions, conjugate, pick, random_blocks, random_monic, random_permutation,
    small_polynomials, with_blocks,
};

/// A dense matrix that is similar to the direct sum of the companion matrices of `blocks`.
#[derive(Debug)]
pub struct Blocks {
    pub matrix: Matrix,
    pub blocks: Vec<Poly>,
}

/// A matrix of exactly this dimension, whose blocks are powers of a few small polynomials.
pub fn blocks(field: &Gf, dimension: Size) -> BoxedStrategy<Blocks> {
    built(field, dimension, |field, n, rng| {
        let blocks = random_blocks(field, n, rng)?;
        Ok(Blocks { matrix: with_blocks(field, &blocks, rng)?, blocks })
    })
}

/// A matrix and its invariant factors.
#[derive(Debug)]
pub struct Case {
    pub matrix: Matrix,
    pub factors: Vec<Poly>,
}

/// How a normal form is hidden. In the first two ways the unit vectors, with which the
/// deterministic algorithms start, are poor generators.
#[derive(Clone, Copy, Debug)]
enum Disguise {
    Sparse,
    Triangular,
    Dense,
}

const DISGUISES: &[Disguise] =
    &[Disguise::Sparse, Disguise::Triangular, Disguise::Dense, Disguise::Dense];

/// A matrix with prescribed invariant factors, whose dimension is at most `limit`.
pub fn invariant_factors(field: &Gf, limit: Size) -> BoxedStrategy<Case> {
    built(field, (limit, select(DISGUISES)), |field, (n, disguise), rng| {
        disguised(field, n, disguise, rng)
    })
}

/// One matrix like those of [`invariant_factors`], for a test that needs no shrinking.
pub fn random_case(field: &Gf, limit: usize, rng: &mut Rng) -> Result<Case> {
    disguised(field, limit, pick(DISGUISES, rng), rng)
}

fn disguised(field: &Gf, limit: usize, disguise: Disguise, rng: &mut Rng) -> Result<Case> {
    let factors = dividing_sequence(field, limit, rng)?;
    let order = random_permutation(factors.len(), rng);
    let shuffled: Vec<Poly> = order.into_iter().map(|i| factors[i].clone()).collect();
    let plain = companions(field, &shuffled)?;
    let matrix = match disguise {
        Disguise::Sparse => {
            let t = Matrix::permutation(field, &random_permutation(plain.rows(), rng))?;
            (&t * &plain.transpose()? * &t.inverse()?)?
        }
        Disguise::Triangular => triangular(&plain, rng)?,
        Disguise::Dense => conjugate(&plain, rng)?,
    };
    Ok(Case { matrix, factors })
}

/// Polynomials of total degree at most `n`, each dividing the next, that share a few small factors.
fn dividing_sequence(field: &Gf, n: usize, rng: &mut Rng) -> Result<Vec<Poly>> {
    let bases = small_polynomials(field, rng);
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
