//! The minimal polynomial of a sparse matrix, by Coppersmith's block form of Wiedemann's method.
//!
//! A *block* `V` is `b` random columns, where `b` entries fill a word. So `A V` costs one operation
//! on words for each entry of `A`. The columns generate a module `K` over F\[x\], whose relations are
//! found from the small matrices `U A^i V`. Here `U` is sparse and random, and has `2 b` rows.
//!
//! The relations are proven, so `U` affects only the time. They give the sparse form of `K`, and
//! that gives the exact minimal polynomial of `A` on `K`. It can fall short of the one on the whole
//! space only through the choice of `V`.

mod order_basis;
mod sparse_rows;

use std::mem::swap;

use super::monte_carlo::failure_bound;
use super::relations::presented_form;
use super::{MonteCarlo, check_epsilon};
use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::{both, in_pool, spans};
use crate::operator::{Operator, SparseMatrix};
use crate::{Algorithm, Gf, Matrix, Options, Poly, Result, Rng};
use order_basis::{OrderBasis, Relations};
use sparse_rows::SparseRows;

/// The work takes about as much memory as so many blocks. A matrix that is no larger is made dense.
const BLOCKS: usize = 32;

/// So many coefficients of the relations are multiplied by the block in one product.
const POWERS: usize = 8;

impl SparseMatrix<Gf> {
    /// A divisor of the minimal polynomial, which equals it with probability at least
    /// `1 - epsilon`. This is the block Wiedemann algorithm. It takes memory in proportion to the
    /// entries and the dimension.
    ///
    /// The result is proven if its degree is the dimension, if the random vectors turn out to
    /// generate the whole space, or if a row of the dense matrix would take at most 256 bytes.
    ///
    /// Unless the options set a seed, one is drawn from the system and given in the result.
    ///
    /// ```
    /// use gfmat::forms::SparseMatrix;
    /// use gfmat::{Gf, Options};
    ///
    /// let cycle = (0..5000).map(|i| (i, (i + 1) % 5000, 1));
    /// let a = SparseMatrix::new(&Gf::new(2)?, 5000, cycle)?;
    /// let found = a.minpoly_monte_carlo(1e-9, &Options::new())?;
    /// assert!(found.proven);
    /// assert_eq!(found.minpoly.to_string(), "x^5000 + 1");
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn minpoly_monte_carlo(&self, epsilon: f64, options: &Options) -> Result<MonteCarlo> {
        check_epsilon(epsilon)?;
        options.check_algorithm(Algorithm::Auto)?;
        let seed = options.seed_or_drawn()?;
        let options = &options.without_checkpoint().seed(seed);
        let proven = |minpoly| MonteCarlo { minpoly, proven: true, error_bound: 0.0, seed };
        let (field, n) = (Operator::field(self), Operator::dimension(self));
        let (b, thresholds) = (field.kernel().per_word(), field.kernel().thresholds());
        if n <= thresholds.pick(BLOCKS * b, 0) {
            return self.to_matrix()?.minpoly_with(options).map(proven);
        }
        ensure!(n < 1 << 29, Shape, "the dimension must be below 2^29, but is {n}");
        Matrix::check_room(field, BLOCKS, n, b)?;

        // With low thresholds, a block has so few columns other than zero that it is often unlucky.
        let (a, width) = (SparseRows::similar_to(self)?, thresholds.pick(b, b.min(3)));
        let (mut minpoly, mut vectors, mut rng) = (Poly::one(field), 0, options.rng());
        loop {
            let block = Matrix::random(field, n, width, &mut rng)?.resized(n, b)?;
            let mut form = in_pool(a.len() + n, || {
                let Relations { degrees, columns } = relations(&a, &block, &mut rng, options)?;
                presented_form(&degrees, &columns, options)
            })?;
            form.saves_memory = true;
            minpoly = minpoly.lcm_with(&form.minpoly(options)?, &options.silent())?;
            if form.dimension() == n || minpoly.deg() == n {
                return Ok(proven(minpoly));
            }
            // Any of the at most `n` irreducible factors can be missed, repeated or not.
            vectors += width;
            let error_bound = failure_bound(field.order(), n, vectors);
            if error_bound <= epsilon {
                return Ok(MonteCarlo { minpoly, proven: false, error_bound, seed });
            }
        }
    }
}

/// A proven basis of the relations among the block's columns. Each try has a denser `U`.
///
/// A relation among the columns is one of the sequence too, and those form a module of rank `b`. If
/// `b` rows of an order basis are such relations, they therefore generate all of them.
///
/// One case needs no check. The degrees of the true relations add up to the dimension of `K`, and
/// are at least the `b` lowest degrees of an order basis. If those add up to `n` and all others are
/// higher, then the true relations have just these degrees, and span the same as these rows.
fn relations(
    a: &SparseRows,
    block: &Matrix,
    rng: &mut Rng,
    options: &Options,
) -> Result<Relations> {
    let (field, n, b) = (block.field(), block.rows(), block.cols());
    let mut weight = field.kernel().thresholds().pick(3, 1);
    loop {
        let u = SparseRows::random(field, [2 * b, n], weight, rng.next_u64())?;
        let basis = follow(a, &u, block, options)?;
        let is_certain = basis.dimension() == n && basis.has_gap();
        if let Some(relations) = basis.into_relations()?
            && (is_certain || are_relations(a, block, &relations.columns, options)?)
        {
            return Ok(relations);
        }
        weight += 2;
    }
}

/// The order basis of the transposes of `U A^i V`, up to the first term that it predicts.
fn follow(a: &SparseRows, u: &SparseRows, block: &Matrix, options: &Options) -> Result<OrderBasis> {
    let (field, n, b) = (block.field(), block.rows(), block.cols());
    let mut basis = OrderBasis::new(field, 2 * b)?;
    let (mut power, mut next) = (block.try_clone()?, Matrix::zeros(field, n, b)?);
    loop {
        options.step("sequence", basis.dimension().min(n), n)?;
        let (is_predicted, image) = both(
            || {
                let mut term = Matrix::zeros(field, 2 * b, b)?;
                u.mul_add(&mut term, &power)?;
                basis.push(&term.transpose()?)
            },
            || {
                next.block_mut().fill(0);
                a.mul_add(&mut next, &power)
            },
        );
        if image.and(is_predicted)? {
            return Ok(basis);
        }
        swap(&mut power, &mut next);
    }
}

/// Whether the sum of `A^k V F_k` is zero, where the squares `F_k` are stacked in `columns`. This is
/// Horner's rule.
fn are_relations(
    a: &SparseRows,
    block: &Matrix,
    columns: &Matrix,
    options: &Options,
) -> Result<bool> {
    let (field, n, b) = (block.field(), block.rows(), block.cols());
    let (depth, square) = (columns.rows() / b, |k: usize| k * b..(k + 1) * b);
    let (mut sum, mut next) = (Matrix::zeros(field, n, b)?, Matrix::zeros(field, n, b)?);
    let mut squares = Matrix::zeros(field, b, POWERS * b)?;
    let mut products = Matrix::zeros(field, n, POWERS * b)?;
    for steps in spans(depth, POWERS) {
        options.step("checking", steps.start, depth)?;
        for (k, step) in steps.clone().enumerate() {
            squares.paste(0, k * b, columns.block().row_range(square(depth - 1 - step)));
        }
        products.block_mut().fill(0);
        products.add_product_with(block, &squares, &options.silent())?;
        for k in 0..steps.len() {
            (0..n).for_each(|i| next.words_mut(i)[0] = products.words(i)[k]);
            a.mul_add(&mut next, &sum)?;
            swap(&mut sum, &mut next);
        }
    }
    Ok(sum.is_zero())
}
