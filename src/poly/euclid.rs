//! Euclid's algorithm: step by step, and for long polynomials by the recursive half-gcd method.
//!
//! Throughout, `a` is at least as long as `b`. The steps whose divisors have degree `deg a - k` or
//! more depend only on the highest `2k + 1` coefficients, and their cofactors have degree at most `k`.

use std::mem::swap;

use super::Poly;
use super::convolution::{Convolution, Operand};
use crate::field::FieldExt;
use crate::kernel::Op;
use crate::{Field, Options, Result};

/// Row `i` holds the cofactors of `a` and `b` in the `i`-th of two consecutive remainders.
pub type Steps<F> = [[Poly<F>; 2]; 2];

/// Counts by how much the degree has fallen, for progress and cancellation.
struct Descent<'a> {
    options: &'a Options,
    done: usize,
    total: usize,
}

impl<'a> Descent<'a> {
    fn new(total: usize, options: &'a Options) -> Result<Self> {
        options.check().map(|()| Self { options, done: 0, total })
    }

    /// One step can be far cheaper than a report, so there is one for every 256 degrees.
    fn fall(&mut self, degrees: usize) -> Result<()> {
        let (before, stride) = (self.done, 256);
        self.done += degrees;
        match before / stride == self.done / stride {
            true => Ok(()),
            false => self.options.step("taking a gcd", self.done, self.total),
        }
    }
}

/// A greatest common divisor, which need not be monic.
pub fn last_remainder<F: Field>(
    mut a: Poly<F>,
    mut b: Poly<F>,
    options: &Options,
) -> Result<Poly<F>> {
    let descent = &mut Descent::new(a.deg(), options)?;
    while b.len > 1 && halving_pays(&b, b.len / 2, TOP) {
        descent.fall(a.len - b.len)?;
        a.divide(&b, None)?;
        swap(&mut a, &mut b);
        let steps = half_gcd(&a, &b, a.deg() / 2, descent)?;
        [a, b] = remainders(&steps, a, b, options)?;
    }
    run(&mut a, &mut b, 0, descent)?;
    Ok(a)
}

/// The cofactors after those steps whose divisors have degree `deg a - k` or more, for
/// `k <= deg a`.
pub fn steps<F: Field>(a: &Poly<F>, b: &Poly<F>, k: usize, options: &Options) -> Result<Steps<F>> {
    half_gcd(a, b, k, &mut Descent::new(k, options)?)
}

/// [`steps`], by calling itself twice, for about `k / 2` degrees each.
fn half_gcd<F: Field>(
    a: &Poly<F>,
    b: &Poly<F>,
    k: usize,
    descent: &mut Descent<'_>,
) -> Result<Steps<F>> {
    let cut = a.deg().saturating_sub(2 * k);
    let (a, b) = (a.above(cut), b.above(cut));
    let stop = a.deg() - k;
    if b.len <= stop || k < 2 || !halving_pays(&a, k, INNER) {
        return tracked(&a, &b, k, descent);
    }
    let first = half_gcd(&a, &b, k / 2, descent)?;
    let [c, d] = remainders(&first, a, b, descent.options)?;
    if d.len <= stop {
        return Ok(first);
    }
    // One ordinary division makes sure that fewer than `k / 2` degrees are left for the second
    // call.
    descent.fall(c.len - d.len)?;
    let ((quotient, c), [mut upper, lower]) = (c.div_rem(&d)?, first);
    for (entry, below) in upper.iter_mut().zip(&lower) {
        entry.apply(Op::Sub, &(&quotient * below)?);
    }
    if c.len <= stop {
        return Ok([lower, upper]);
    }
    product(&half_gcd(&d, &c, d.deg() - stop, descent)?, &[lower, upper], descent.options)
}

/// The half-gcd is used where the row operations that it saves cost more than this many products of
/// length `k`. Measured on seven fields, that is from about degree 2,500 for GF(65521), 25,000 for
/// GF(3) and 200,000 for GF(2).
const TOP: f32 = 60.0;
/// The same bound for one more level of recursion, once the half-gcd is in use.
const INNER: f32 = 8.0;

/// Whether lowering the degree by `k` is faster with the half-gcd, if that costs so many
/// `products`.
fn halving_pays<F: Field>(f: &Poly<F>, k: usize, products: f32) -> bool {
    f.fast().is_some_and(|fast| {
        // Over GF(2), the kernel takes many steps at once on single words, which makes the plain
        // method about ten times cheaper.
        let share = if f.bitwise().is_some() { 0.1 } else { 1.0 };
        let saved = share * (fast.row_cost(k, 3 * k) - fast.row_cost(k, 0));
        let pays = k >= 32 && saved > products * (fast.product_cost(k, k) + 1000.0);
        f.thresholds().pick(pays, k > if f.bitwise().is_some() { 70 } else { 4 })
    })
}

/// Replaces `a` and `b` by later remainders, until `b` is zero or has a degree below `stop`.
fn run<F: Field>(
    a: &mut Poly<F>,
    b: &mut Poly<F>,
    stop: usize,
    descent: &mut Descent<'_>,
) -> Result<()> {
    let field = a.field.clone();
    let bitwise = field.kernel().polynomials().and_then(|fast| fast.bitwise());
    while b.len > stop {
        let len = a.len;
        let has_leapt = bitwise.is_some_and(|bitwise| {
            b.widen(a.len);
            let has_leapt = bitwise.leap(&mut a.words, &mut b.words, a.len - 1, stop);
            a.trim();
            b.trim();
            has_leapt
        });
        if !has_leapt {
            a.divide(b, None)?;
            swap(a, b);
        }
        descent.fall(len - a.len)?;
    }
    Ok(())
}

/// [`steps`] without recursion. Each remainder is shifted up, and its two cofactors are kept in the
/// coefficients below it, so that one row operation updates all three.
fn tracked<F: Field>(
    a: &Poly<F>,
    b: &Poly<F>,
    k: usize,
    descent: &mut Descent<'_>,
) -> Result<Steps<F>> {
    let width = k + 1;
    let (mut upper, mut lower) = (Poly::one(&a.field), Poly::monomial(&a.field, width));
    upper.add_at(2 * width, a);
    lower.add_at(2 * width, b);
    run(&mut upper, &mut lower, 2 * width + a.deg() - k, descent)?;
    Ok([upper, lower].map(|row| [row.slice(0, width), row.slice(width, width)]))
}

/// The remainders that the steps lead to.
fn remainders<F: Field>(
    steps: &Steps<F>,
    a: Poly<F>,
    b: Poly<F>,
    options: &Options,
) -> Result<[Poly<F>; 2]> {
    if steps[0][1].is_zero() {
        return Ok([a, b]);
    }
    let convolution = Convolution::cancelling(&a.field, a.len - steps[1][1].deg());
    let [a, b] = operands(&convolution, [&a, &b], options)?;
    let remainder = |[s, t]: &[Poly<F>; 2]| {
        let [s, t] = operands(&convolution, [s, t], options)?;
        convolution.sum([[&s, &a], [&t, &b]])
    };
    Ok([remainder(&steps[0])?, remainder(&steps[1])?])
}

/// The steps of `first`, and then those of `second`.
fn product<F: Field>(second: &Steps<F>, first: &Steps<F>, options: &Options) -> Result<Steps<F>> {
    // The entry in the last row and column has the highest degree.
    let (m, n) = (second[1][1].len, first[1][1].len);
    let convolution = Convolution::exact(&first[0][0].field, m + n - 1, 2 * m.min(n));
    let [a, b] = operands(&convolution, first[0].each_ref(), options)?;
    let [c, d] = operands(&convolution, first[1].each_ref(), options)?;
    let row = |row: &[Poly<F>; 2]| {
        let [s, t] = operands(&convolution, row.each_ref(), options)?;
        Ok([convolution.sum([[&s, &a], [&t, &c]])?, convolution.sum([[&s, &b], [&t, &d]])?])
    };
    Ok([row(&second[0])?, row(&second[1])?])
}

fn operands<F: Field>(
    convolution: &Convolution<F>,
    [f, g]: [&Poly<F>; 2],
    options: &Options,
) -> Result<[Operand<F>; 2]> {
    options.check()?;
    Ok([convolution.operand(f)?, convolution.operand(g)?])
}
