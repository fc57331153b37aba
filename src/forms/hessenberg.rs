//! The Hessenberg and Shift-Hessenberg forms: sections 2, 4.9, 5 and 9.6 of Augot and Camion, *The
//! minimal polynomials, characteristic subspaces, normal bases and the Frobenius form*. The paper
//! acts on columns, so our forms are the transposes of its own.

use std::ops::Range;

use super::Reduction;
use super::conjugation::Conjugation;
use crate::kernel::{both, in_pool};
use crate::krylov::SparseForm;
use crate::{Algorithm, Field, Matrix, Options, Poly, Result};

impl<F: Field> Matrix<F> {
    /// A Hessenberg form of a square matrix, with its base change. The diagonal above the main one
    /// has zeros and ones, and everything above that is zero. No choice is random.
    pub fn hessenberg_form(&self) -> Result<Reduction<F>> {
        self.hessenberg_form_with(&Options::new())
    }

    /// [`hessenberg_form`](Self::hessenberg_form), with progress and cancellation.
    pub fn hessenberg_form_with(&self, options: &Options) -> Result<Reduction<F>> {
        options.check_algorithm(Algorithm::AugotCamion)?;
        let mut work = Conjugation::new(self, options)?;
        work.hessenberg()?;
        work.finish()
    }

    /// A Shift-Hessenberg form of a square matrix, with its base change: a Hessenberg form in which
    /// a row with a one above the diagonal has no other entry. No choice is random.
    ///
    /// ```
    /// use gfmat::{Gf, Matrix};
    ///
    /// let a = Matrix::from_rows(&Gf::new(5)?, &[[2, 1, 0], [0, 2, 0], [3, 0, 2]])?;
    /// let (h, t) = a.shift_hessenberg_form()?.into_parts();
    /// assert_eq!(h.to_rows(), [[0, 1, 0], [1, 4, 0], [3, 0, 2]]);
    /// assert_eq!((&t * &a)?, (&h * &t)?);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn shift_hessenberg_form(&self) -> Result<Reduction<F>> {
        self.shift_hessenberg_form_with(&Options::new())
    }

    /// [`shift_hessenberg_form`](Self::shift_hessenberg_form), with progress and cancellation.
    pub fn shift_hessenberg_form_with(&self, options: &Options) -> Result<Reduction<F>> {
        options.check_algorithm(Algorithm::AugotCamion)?;
        let mut work = Conjugation::new(self, options)?;
        work.shift_hessenberg(0)?;
        work.finish()
    }

    /// The characteristic polynomial, by the recurrence of section 2.2 for those of the leading
    /// submatrices of a Hessenberg form. Each is x times the one before, less a combination of
    /// those since the last zero above the diagonal.
    pub(crate) fn hessenberg_charpoly(&self, options: &Options) -> Result<Poly<F>> {
        let mut work = Conjugation::untracked(self, options)?;
        work.hessenberg()?;
        let (field, kernel, n) = (self.field(), self.kernel(), self.rows());
        let (mut leading, mut start) = (Matrix::zeros(field, n + 1, n + 1)?, 0);
        leading.put(0, 0, &field.one());
        for i in 0..n {
            options.check()?;
            let mut row = -work.row_from(i, start)?;
            if i + 1 < n {
                start = if field.is_zero(&work.matrix.at(i, i + 1)) { i + 1 } else { start };
                row.set(i + 1, field.zero())?;
            }
            let (done, mut rest) = leading.block_mut().split_rows(i + 1);
            kernel.copy(rest.row_mut(0), 1, done.row(i), 0, n);
            kernel.add_combination(rest.row_mut(0), row.words(), done.as_ref());
        }
        Ok(Poly::from_row(field, leading.words(n), 0, n + 1))
    }

    /// The minimal polynomial, from a Shift-Hessenberg form with `m` blocks.
    ///
    /// Section 5 starts by evaluating a polynomial of some degree `d` at the form, in `d m² n`
    /// operations. Where that would be more than `n³`, section 9.6 takes its place.
    pub(crate) fn hessenberg_minpoly(&self, options: &Options) -> Result<Poly<F>> {
        let form = Conjugation::untracked(self, options)?.shift_hessenberg(0)?;
        let (n, m, lcm) = (self.rows(), form.chains(), form.lcm_of_relative_orders(options)?);
        if lcm.deg() == n {
            return Ok(lcm);
        }
        if lcm.deg().saturating_mul(m * m) > self.kernel().thresholds().pick(n * n, 4 * n) {
            options.step("proving", 0, m)?;
            let words = (m * m).saturating_mul(self.kernel().words(n));
            return in_pool(words, || lcm_of_orders(&form, 0..m, options));
        }
        // The least common multiple of the blocks' polynomials divides the minimal polynomial. The
        // missing factor is the order polynomial of its values, which is found block by block from
        // the last to the first.
        let values = form.action().evaluate(&lcm, &form.generators(0..m)?, options)?;
        form.joint_order(values, options)? * lcm
    }
}

/// Section 9.6: the least common multiple of the order polynomials of some blocks' first vectors.
/// None depends on another, so the threads of a pool share them.
fn lcm_of_orders<F: Field>(
    form: &SparseForm<F>,
    blocks: Range<usize>,
    options: &Options,
) -> Result<Poly<F>> {
    if blocks.len() == 1 {
        options.check()?;
        return form.joint_order(form.generators(blocks)?, &options.silent());
    }
    let middle = blocks.start + blocks.len() / 2;
    let (left, right) = both(
        || lcm_of_orders(form, blocks.start..middle, options),
        || lcm_of_orders(form, middle..blocks.end, options),
    );
    left?.lcm_with(&right?, &options.silent())
}

impl<F: Field> Conjugation<'_, F> {
    /// Theorem 1: brings the matrix to Hessenberg form.
    fn hessenberg(&mut self) -> Result<()> {
        for i in 1..self.matrix.rows() {
            self.options.step("reducing", i, self.matrix.rows())?;
            if self.pivot(i - 1, i)? {
                self.replace(i, &self.row_from(i - 1, i)?)?;
            }
        }
        Ok(())
    }

    /// Makes basis vector `first` the start of a chain of images, and returns where that ends.
    pub fn chain(&mut self, first: usize) -> Result<usize> {
        let (n, mut end) = (self.matrix.rows(), first + 1);
        self.options.step("reducing", first, n)?;
        while self.pivot(end - 1, end)? {
            self.options.step("reducing", end, n)?;
            self.replace(end, &self.row_from(end - 1, 0)?)?;
            end += 1;
        }
        Ok(end)
    }

    /// Theorem 11: brings the matrix to Shift-Hessenberg form from basis vector `start` on. The
    /// vectors before it must span an invariant subspace. Returns the action on the quotient by
    /// that subspace.
    pub fn shift_hessenberg(&mut self, start: usize) -> Result<SparseForm<F>> {
        let n = self.matrix.rows();
        let mut form = SparseForm::empty(self.matrix.field(), n - start)?;
        let mut first = start;
        while first < n {
            let end = self.chain(first)?;
            form.push(end - first, self.matrix.cut(end - 1..end, start..end)?.words(0))?;
            first = end;
        }
        Ok(form)
    }
}
