//! The asymptotically fast algorithm for a dense matrix (section 4.3).
//!
//! Each trial filters two random vectors of the complement, and splits off whatever summand that
//! gives. Nothing is taken back: the summands are [regrouped](super::regroup) at the end.
//!
//! Let the complement have dimension `m`, and a minimal polynomial of degree `d`. A first trial finds
//! `d` with probability at least 1/2, and a batch of `m / d` trials follows. Both take O(n) images in
//! all, and cost a constant number of products.
//!
//! For each irreducible polynomial, a trial removes one of its largest Jordan blocks with probability
//! at least 1/4. So after `t` trials the expected degree is at most `4 m / t`, and a constant number
//! of batches is expected to halve `d`. That makes O(log n) products in all, and the powers of the
//! matrix take as many.

use std::ops::Range;

use super::pair::Filter;
use super::powers::Powers;
use super::regroup::regroup;
use super::side::{Krylov, Side};
use super::{PATIENCE, stuck};
use crate::forms::FrobeniusForm;
use crate::forms::companion::{multiples, residue, sparse_companion};
use crate::kernel::BlockMut;
use crate::{Field, Matrix, Options, Poly, Result, Rng};

/// The Frobenius form of a square matrix, with the base change.
pub fn of_matrix<F: Field>(a: &Matrix<F>, options: &Options) -> Result<FrobeniusForm<F>> {
    let (field, n) = (a.field(), a.dimension()?);
    let mut search = Search {
        powers: Powers::new(a, options),
        orders: Vec::new(),
        dimension: 0,
        bases: [Matrix::zeros(field, n, n)?, Matrix::zeros(field, n, n)?],
        rng: options.rng(),
        options,
    };
    let mut failures = 0;
    while search.missing() > 0 {
        let before = search.dimension;
        let degree = search.first_trial()?;
        search.batch(degree.min(search.missing()))?;
        failures = if search.dimension > before { 0 } else { failures + 1 };
        if failures > PATIENCE {
            return Err(stuck());
        }
    }
    let Search { orders, bases: [chains, dual], powers, .. } = search;
    drop((dual, powers));
    let (factors, change) = regroup(field, &orders, options)?;
    Ok(FrobeniusForm { factors, transform: change.mul_with(&chains, options)?, inverse: None })
}

/// The summands that have been split off, and what is needed to find more. Where two things stand in
/// an array, the first belongs to the matrix and the second to its transpose.
struct Search<'a, F: Field> {
    powers: Powers<'a, F>,
    /// The order of each summand.
    orders: Vec<Poly<F>>,
    /// The sum of their degrees.
    dimension: usize,
    /// The summands' chains, and the basis that is dual to them. The rows after those are zero.
    bases: [Matrix<F>; 2],
    rng: Rng,
    options: &'a Options,
}

impl<F: Field> Search<'_, F> {
    /// The dimension of the complement.
    fn missing(&self) -> usize {
        self.bases[0].rows() - self.dimension
    }

    /// One trial, whose vectors are followed twice as far until their orders show. Returns the degree
    /// of the least common multiple of those.
    fn first_trial(&mut self) -> Result<usize> {
        let (mut rows, mut bound) = ([self.random(0, 1)?, self.random(1, 1)?], 1);
        loop {
            let [v, u] = rows;
            let mut follow =
                |side, rows| Krylov::new(self.powers.follow(side, rows, 1, 2 * bound)?);
            let images = [follow(0, v)?, follow(1, u)?];
            if let Some([f, g]) = self.trial(&images)? {
                return Ok(f.lcm_with(&g, &self.options.silent())?.deg());
            }
            // Over a true field, no order has a degree above the complement's dimension.
            if bound == self.missing() {
                return Err(stuck());
            }
            (rows, bound) = (images.map(|images| images.rows), self.missing().min(2 * bound));
        }
    }

    /// As many trials as it takes summands of dimension `bound` to fill the complement. A trial is
    /// lost if a vector's order has a higher degree.
    fn batch(&mut self, bound: usize) -> Result<()> {
        let Some(count) = self.missing().checked_div(bound) else { return Ok(()) };
        let len = 2 * bound;
        let by_chains: Vec<usize> = (0..count * len).map(|i| i % len * count + i / len).collect();
        let mut chains = |side| {
            let heads = self.random(side, count)?;
            self.powers.follow(side, heads, count, len)?.select_rows(&by_chains)
        };
        let mut rows = [chains(0)?, chains(1)?];
        self.trials(rows.each_mut().map(Matrix::block_mut), len)
    }

    /// One trial for each `len` rows of the complement, which are the images of one vector.
    ///
    /// This is `orthog_new`. The second half is projected at once along all summands that the first
    /// half gives. Projections commute with the matrix, so images stay images.
    fn trials(&mut self, rows: [BlockMut<'_, F::Elem>; 2], len: usize) -> Result<()> {
        let half = rows[0].rows() / len / 2 * len;
        if half == 0 {
            let field = self.bases[0].field();
            let images = |side: usize| Krylov::new(Matrix::from_block(field, rows[side].as_ref())?);
            return self.trial(&[images(0)?, images(1)?]).map(drop);
        }
        let [(v, mut later_v), (u, mut later_u)] = rows.map(|rows| rows.split_rows(half));
        let start = self.dimension;
        self.trials([v, u], len)?;
        self.project(0, later_v.as_mut(), start..self.dimension)?;
        self.project(1, later_u.as_mut(), start..self.dimension)?;
        self.trials([later_v, later_u], len)
    }

    /// Splits off the summand that the images of two vectors give, if any. Returns the vectors'
    /// orders, unless the images are too few for that.
    fn trial(&mut self, images: &[Krylov<F>; 2]) -> Result<Option<[Poly<F>; 2]>> {
        self.options.step("summands", self.dimension, self.bases[0].rows())?;
        let Some(filter) = Filter::new(images, &mut self.rng, self.options)? else {
            return Ok(None);
        };
        if !filter.order.is_one() {
            self.push(images, &filter)?;
        }
        Ok(Some(filter.orders))
    }

    /// Appends the summand of a filtered pair. Its bases are found as polynomials modulo the orders
    /// of the two vectors, and each is then one product with the images (Lemma 4.6).
    fn push(&mut self, images: &[Krylov<F>; 2], filter: &Filter<F>) -> Result<()> {
        let Filter { orders: [f, g], multipliers: [to_v, to_u], order } = filter;
        let (options, place) =
            (&self.options.silent(), self.dimension..self.dimension + order.deg());
        let numerator = (images[0].numerator(&images[1].evaluate(to_u)?, order)? * to_v)?;
        let companion = sparse_companion(g)?;
        let side = Side { operator: &companion.action(), options };
        let polynomials = [
            multiples(to_v, f, order.deg(), options)?,
            side.dual_basis(&residue(to_u, g)?, order, &numerator)?,
        ];
        for ((basis, polynomials), images) in self.bases.iter_mut().zip(polynomials).zip(images) {
            let images = images.rows.block().row_range(0..polynomials.cols());
            let (kernel, basis) = basis.edit();
            kernel.mul_add_with(
                basis.row_range(place.clone()),
                polynomials.block(),
                images,
                options,
            )?;
        }
        self.dimension = place.end;
        self.orders.push(order.clone());
        Ok(())
    }

    /// `randV` and `randU`: so many random vectors of the complement.
    fn random(&mut self, side: usize, count: usize) -> Result<Matrix<F>> {
        let (field, n) = (self.bases[0].field(), self.bases[0].cols());
        let mut rows = Matrix::random(field, count, n, &mut self.rng)?;
        self.project(side, rows.block_mut(), 0..self.dimension)?;
        Ok(rows)
    }

    /// Subtracts from rows their components in the summands that have this place in the bases.
    fn project(&self, side: usize, rows: BlockMut<'_, F::Elem>, place: Range<usize>) -> Result<()> {
        let (basis, dual) = (&self.bases[side], &self.bases[1 - side]);
        let (field, kernel, options) = (basis.field(), basis.kernel(), &self.options.silent());
        let columns =
            Matrix::from_block(field, dual.block().row_range(place.clone()))?.transpose()?;
        let mut coefficients = Matrix::zeros(field, rows.rows(), place.len())?;
        kernel.mul_add_with(coefficients.block_mut(), rows.as_ref(), columns.block(), options)?;
        kernel.mul_add_with(rows, (-coefficients).block(), basis.block().row_range(place), options)
    }
}
