//! Rank, determinant, polynomials and order, each by the cheapest way that the structure allows.

use super::cycles::Cycles;
use super::{Form, StructuredMatrix};
use crate::error::error;
use crate::field::FieldExt;
use crate::integer::Factoring;
use crate::krylov::{MonteCarlo, check_epsilon};
use crate::operator::SparseMatrix;
use crate::order::Order;
use crate::{Algorithm, Error, ErrorKind, Field, Matrix, Options, Poly, Result};

/// Block Wiedemann is faster than dense work if at most one in so many entries is not zero.
const SPARSITY: u128 = 128;

impl StructuredMatrix {
    /// The trace of a square matrix.
    pub fn trace(&self) -> Result<u64> {
        let field = self.field();
        let sum = |entries: &mut dyn Iterator<Item = (usize, usize, u64)>| {
            entries.filter(|(i, j, _)| i == j).fold(0, |sum, (.., value)| field.add(&sum, &value))
        };
        match &self.0 {
            Form::Dense(a) => a.trace(),
            Form::Monomial(a) => Ok(sum(&mut a.entries())),
            Form::Sparse(a) => Ok(sum(&mut a.entries().iter().copied())),
            Form::Kronecker(a) => Ok(field.mul(&a.factors[0].trace()?, &a.factors[1].trace()?)),
        }
    }

    /// The rank.
    pub fn rank(&self) -> Result<usize> {
        self.rank_with(&Options::new())
    }

    /// [`rank`](Self::rank), with progress and cancellation.
    pub fn rank_with(&self, options: &Options) -> Result<usize> {
        match &self.0 {
            Form::Monomial(_) => Ok(self.rows()),
            Form::Kronecker(a) => a
                .factors
                .iter()
                .map(|factor| factor.rank_with(&options.without_checkpoint()))
                .product(),
            _ => self.dense()?.rank_with(options),
        }
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<u64> {
        self.determinant_with(&Options::new())
    }

    /// [`determinant`](Self::determinant), with progress and cancellation.
    pub fn determinant_with(&self, options: &Options) -> Result<u64> {
        match self.cycles(options)? {
            Some(cycles) => Ok(cycles.determinant()),
            None => self.dense()?.determinant_with(options),
        }
    }

    /// The characteristic polynomial of a square matrix.
    pub fn charpoly(&self) -> Result<Poly> {
        self.charpoly_with(&Options::new())
    }

    /// [`charpoly`](Self::charpoly), with options.
    pub fn charpoly_with(&self, options: &Options) -> Result<Poly> {
        match self.cycles(options)? {
            Some(cycles) => cycles.charpoly(),
            None => self.dense()?.charpoly_with(options),
        }
    }

    /// The minimal polynomial of a square matrix, proven. A sparse matrix is made dense if
    /// [`SparseMatrix::minpoly_monte_carlo`] finds no proof.
    pub fn minpoly(&self) -> Result<Poly> {
        self.minpoly_with(&Options::new())
    }

    /// [`minpoly`](Self::minpoly), with options.
    pub fn minpoly_with(&self, options: &Options) -> Result<Poly> {
        if let Some(a) = self.for_wiedemann(options) {
            // Only a proof is of use, so a weak bound saves further blocks.
            let found = a.minpoly_monte_carlo(0.49, options)?;
            if found.proven {
                return Ok(found.minpoly);
            }
            return self.dense().and_then(|a| a.minpoly_with(options)).map_err(advise_monte_carlo);
        }
        let Some(cycles) = self.cycles(options)? else {
            return self.dense()?.minpoly_with(options);
        };
        Ok(cycles
            .invariant_factors(1, options)?
            .pop()
            .map_or_else(|| Poly::one(self.field()), |(f, _)| f))
    }

    /// The minimal polynomial, or with probability at most `epsilon` a proper divisor of it; see
    /// [`Matrix::minpoly_monte_carlo`](crate::Matrix::minpoly_monte_carlo).
    pub fn minpoly_monte_carlo(&self, epsilon: f64, options: &Options) -> Result<MonteCarlo> {
        check_epsilon(epsilon)?;
        if let Some(a) = self.for_wiedemann(options) {
            return a.minpoly_monte_carlo(epsilon, options);
        }
        match &self.0 {
            Form::Monomial(_) if options.algorithm == Algorithm::Auto => {
                let (minpoly, seed) = (self.minpoly_with(options)?, options.seed_or_drawn()?);
                Ok(MonteCarlo { minpoly, proven: true, error_bound: 0.0, seed })
            }
            _ => self.dense()?.minpoly_monte_carlo(epsilon, options),
        }
    }

    /// The invariant factors of a square matrix, each dividing the next.
    pub fn invariant_factors(&self) -> Result<Vec<Poly>> {
        self.invariant_factors_with(&Options::new())
    }

    /// [`invariant_factors`](Self::invariant_factors), with options.
    pub fn invariant_factors_with(&self, options: &Options) -> Result<Vec<Poly>> {
        let Some(cycles) = self.cycles(options)? else {
            return self.dense()?.invariant_factors_with(options);
        };
        let runs = cycles.invariant_factors(usize::MAX, options)?;
        Ok(runs.into_iter().rev().flat_map(|(f, count)| std::iter::repeat_n(f, count)).collect())
    }

    /// The order and the projective order of an invertible matrix. Those of a monomial one are exact.
    pub fn order(&self) -> Result<Order> {
        self.order_with_factoring(&Factoring::new(), &Options::new())
    }

    /// [`order`](Self::order), with options, and with the effort and the known primes for a dense matrix.
    pub fn order_with_factoring(&self, factoring: &Factoring, options: &Options) -> Result<Order> {
        match self.cycles(options)? {
            Some(cycles) => Ok(cycles.order()),
            None => self.dense()?.order_with_factoring(factoring, options),
        }
    }

    /// The sparse matrix, if the caller has named no algorithm and dense work would be slower or
    /// would not fit. Block Wiedemann cannot be saved, so a checkpoint asks for dense work too.
    fn for_wiedemann(&self, options: &Options) -> Option<&SparseMatrix> {
        let Form::Sparse(a) = &self.0 else { return None };
        let (field, n) = (self.field(), self.rows());
        // Over a large extension field, each entry makes tables of its own.
        let is_slow = field.degree() > 1 && field.kernel().per_word() <= 2;
        let is_faster = !is_slow && SPARSITY * a.entries().len() as u128 <= (n as u128).pow(2);
        let is_better = is_faster || Matrix::check_room(field, 3, n, n).is_err();
        (is_better && options.algorithm == Algorithm::Auto && options.checkpoint.is_none())
            .then_some(a)
    }

    /// The cycles, if the matrix is monomial and the caller has named no algorithm.
    fn cycles(&self, options: &Options) -> Result<Option<Cycles>> {
        match &self.0 {
            Form::Monomial(a) if options.algorithm == Algorithm::Auto => {
                options.check().and_then(|()| Cycles::new(a).map(Some))
            }
            // A job that is cancelled already must still get to its first save.
            _ if options.checkpoint.is_some() => Ok(None),
            _ => options.check().map(|()| None),
        }
    }
}

/// Adds the way out to a lack of memory for the proof of a sparse matrix's minimal polynomial.
fn advise_monte_carlo(fault: Error) -> Error {
    match fault.kind() {
        ErrorKind::OutOfMemory => error!(
            OutOfMemory,
            "{fault}, for the dense matrix that a proof needs; a Monte Carlo answer needs little \
             memory: ask for it with --epsilon E (in the library, `minpoly_monte_carlo`)"
        ),
        _ => fault,
    }
}
