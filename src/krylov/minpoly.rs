//! The proven minimal polynomial of a sparse form, and the order polynomials of vectors.
//!
//! The order polynomial of a set of vectors `U` is the monic `f` of least degree with `U f(A) = 0`.
//! The first vectors of the chains generate the whole space, so theirs is the minimal polynomial.
//!
//! If `g` divides the order polynomial of `U`, then that is `g` times the order polynomial of
//! `U g(A)`. Such a `g` is easy to find: take the last chain in which some vector of `U` is not zero,
//! and that vector's order modulo the earlier chains, which costs one gcd. So `U` is multiplied by
//! one such factor after another until it is zero, and the product of the factors is the answer.
//! It is exact by construction, and no polynomial is factored.
//!
//! Late chains mostly have orders of low degree, and the action on the early ones has few tails to
//! add. In practice that keeps the cost near that of one matrix product.

use super::SparseForm;
use crate::field::FieldExt;
use crate::kernel::spans;
use crate::{Field, Matrix, Options, Poly, Result, Vector};

impl<F: Field> SparseForm<F> {
    /// Algorithm 4 of Neunhöffer and Praeger: the order polynomial of a vector, given in the
    /// coordinates of the form.
    pub fn order_polynomial(&self, v: &Vector<F>) -> Result<Poly<F>> {
        v.check_fits(self.field(), self.dimension())?;
        self.joint_order(v.to_matrix()?, &Options::new())
    }

    /// The minimal polynomial, proven: Algorithm 4 on the first vectors of all chains at once.
    pub fn minpoly(&self, options: &Options) -> Result<Poly<F>> {
        options.step("proving", 0, self.chains())?;
        // Every process of a team holds the vectors whole, so it takes only a band of them at a time.
        let mut bands = spans(self.chains(), self.stripes.band(self.dimension()));
        let order = |chains| self.joint_order(self.generators(chains)?, options);
        let first = order(bands.next().unwrap_or(0..0))?;
        bands.try_fold(first, |f, chains| f.lcm_with(&order(chains)?, &options.silent()))
    }

    /// The least common multiple of the relative orders. It divides the minimal polynomial, and has
    /// all of its irreducible factors.
    pub(crate) fn lcm_of_relative_orders(&self, options: &Options) -> Result<Poly<F>> {
        let mut orders = self.relative_orders();
        orders.dedup();
        orders
            .iter()
            .try_fold(Poly::one(self.field()), |f, order| f.lcm_with(order, &options.silent()))
    }

    /// The monic `f` of least degree that sends all the rows to zero. The rows may be shorter than
    /// the form's dimension, and are then taken to end in zeros.
    pub(crate) fn joint_order(&self, mut rows: Matrix<F>, options: &Options) -> Result<Poly<F>> {
        let kernel = self.field().kernel();
        let (mut factors, silent) = (Vec::new(), &options.silent());
        loop {
            let lasts =
                (0..rows.rows()).filter_map(|i| Some((kernel.last_nonzero(rows.words(i))?, i)));
            let lasts: Vec<(usize, usize)> = lasts.collect();
            let Some(&(last, row)) = lasts.iter().max() else { break };
            let chain = self.chain_of(last);
            options.step("proving", self.chains() - chain, self.chains())?;
            let (order, end) = (self.relative_order(chain), self.range(chain).end);
            if rows.cols() != end {
                rows = rows.resized(rows.rows(), end)?;
            }
            // On the first chain the rows are polynomials modulo its order, so a gcd finishes.
            if chain == 0 {
                let saves_memory = self.saves_memory || !self.stripes.is_alone();
                let divisor = common_divisor(order.clone(), rows, saves_memory, silent)?;
                factors.push(order.quotient(&divisor)?);
                break;
            }
            let factor = order
                .quotient(&order.gcd_with(&self.component(rows.words(row), chain), silent)?)?;
            if lasts.len() < rows.rows() {
                rows = rows.select_rows(&lasts.iter().map(|&(_, i)| i).collect::<Vec<_>>())?;
            }
            rows = self.leading_action(chain + 1).evaluate(&factor, &rows, options)?;
            factors.push(factor);
        }
        Poly::product_of(self.field(), &factors)
    }
}

/// The gcd of a monic polynomial and of all rows, read as polynomials.
fn common_divisor<F: Field>(
    mut divisor: Poly<F>,
    mut rows: Matrix<F>,
    saves_memory: bool,
    options: &Options,
) -> Result<Poly<F>> {
    let field = &rows.field().clone();
    for i in 0..rows.rows() {
        let row = Poly::from_row(field, rows.words(i), 0, rows.cols());
        if !row.is_zero() {
            divisor = divisor.gcd_with(&row, options)?;
            if divisor.is_one() {
                break;
            }
            // One product takes all rows modulo the divisor, and most of them vanish.
            if !saves_memory && rows.rows() - i > field.kernel().thresholds().pick(3, 1) {
                rows = (&rows * &powers_modulo(&divisor, rows.cols())?)?;
            }
        }
    }
    Ok(divisor)
}

/// The matrix whose row `i` is `x^i` modulo a monic polynomial that is not constant.
fn powers_modulo<F: Field>(modulus: &Poly<F>, count: usize) -> Result<Matrix<F>> {
    let (field, degree) = (modulus.field(), modulus.deg());
    let (kernel, tail) =
        (field.kernel(), Poly::from_row(field, modulus.words(), 0, degree).try_neg()?);
    let mut powers = Matrix::zeros(field, count, degree)?;
    powers.put(0, 0, &field.one());
    let mut rows = powers.block_mut();
    for i in 1..count {
        let (row, previous) = rows.row_pair(i, i - 1);
        kernel.copy(row, 1, previous, 0, degree - 1);
        kernel.add_multiple(row, &kernel.get(previous, degree - 1), tail.words());
    }
    Ok(powers)
}
