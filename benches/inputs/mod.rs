//! The inputs that all benchmarks share. Each is a function of its name and size alone.

#![allow(dead_code, reason = "each benchmark uses only some of the inputs")]

pub mod families;
pub mod groups;
pub mod paper;

use gfmat::{Gf, Matrix, Poly, Result, Rng};

/// A matrix, with its minimal polynomial where the construction gives it.
pub struct Input {
    pub matrix: Matrix,
    pub minpoly: Option<Poly>,
}

impl From<Matrix> for Input {
    fn from(matrix: Matrix) -> Self {
        Self { matrix, minpoly: None }
    }
}

impl Input {
    /// The block diagonal matrix with these elementary divisors: for each irreducible polynomial,
    /// listed once, its exponents.
    pub fn with_divisors(field: &Gf, divisors: &[(Poly, Vec<usize>)]) -> Result<Self> {
        let (mut blocks, mut minpoly) = (Vec::new(), Poly::one(field));
        for (irreducible, exponents) in divisors {
            for &exponent in exponents {
                blocks.push(jordan_block(irreducible, exponent)?);
            }
            minpoly = (minpoly * irreducible.pow(exponents.iter().copied().max().unwrap_or(0))?)?;
        }
        Ok(Self { matrix: Matrix::block_diagonal(field, &blocks)?, minpoly: Some(minpoly) })
    }

    /// A dense matrix with the same normal form.
    pub fn conjugated(self) -> Result<Self> {
        let (field, n) = (self.matrix.field(), self.matrix.rows());
        let by = Matrix::random_invertible(field, n, &mut Rng::new(99))?;
        self.conjugated_by(&by)
    }

    fn conjugated_by(self, by: &Matrix) -> Result<Self> {
        Ok(Self { matrix: (by.inverse() * &self.matrix * by)?, ..self })
    }

    /// Ends the benchmark if `found` contradicts the construction: a wrong answer has no speed.
    pub fn check_minpoly(&self, found: &Poly) {
        assert!(self.minpoly.as_ref().is_none_or(|f| f == found), "wrong minimal polynomial");
    }
}

/// A square matrix with uniform entries.
pub fn random(field: &Gf, n: usize, seed: u64) -> Result<Matrix> {
    Matrix::random(field, n, n, &mut Rng::new(seed))
}

/// A uniform monic polynomial.
pub fn random_monic(field: &Gf, degree: usize, seed: u64) -> Result<Poly> {
    let mut rng = Rng::new(seed);
    let lower = (0..degree).map(|_| rng.below(field.order()));
    Poly::new(field, &lower.chain([1]).collect::<Vec<_>>())
}

/// `x - root`.
fn linear(field: &Gf, root: u64) -> Result<Poly> {
    Poly::x(field) - Poly::new(field, &[root])?
}

/// Copies of the companion matrix, linked by ones above the diagonal.
fn jordan_block(irreducible: &Poly, exponent: usize) -> Result<Matrix> {
    let copies = vec![irreducible.companion()?; exponent];
    let mut block = Matrix::block_diagonal(irreducible.field(), &copies)?;
    for i in 1..block.rows() {
        block.set(i - 1, i, 1)?;
    }
    Ok(block)
}
