//! Krylov sequences under the operator or its transpose, and their minimal polynomials (section 2).

use super::{PATIENCE, stuck};
use crate::field::FieldExt;
use crate::krylov::levels;
use crate::operator::BlockOperator;
use crate::{Field, Matrix, Options, Poly, Result, Rng, Vector};

/// The operator or its transpose.
pub(super) struct Side<'a, F: Field> {
    pub operator: &'a dyn BlockOperator<F>,
    pub options: &'a Options,
}

impl<F: Field> Side<'_, F> {
    /// The image of a vector. Fails if the caller has cancelled.
    pub fn image(&self, v: &Vector<F>) -> Result<Vector<F>> {
        self.options.check()?;
        self.operator.image(v)
    }

    /// `v f(A)`, by Horner's rule. For each `i` from the degree down to 1, `visit` is called with
    /// `i` and with `v g(A)`, where `g` is the quotient of `f` by `x^i`.
    fn horner(
        &self,
        f: &Poly<F>,
        v: &Vector<F>,
        visit: &mut dyn FnMut(usize, &Vector<F>),
    ) -> Result<Vector<F>> {
        let mut sum = v.scaled(f.coefficient(f.deg()))?;
        for power in (0..f.deg()).rev() {
            visit(power + 1, &sum);
            sum = self.image(&sum)?;
            sum.add_multiple(f.coefficient(power), v)?;
        }
        Ok(sum)
    }

    pub fn evaluate(&self, f: &Poly<F>, v: &Vector<F>) -> Result<Vector<F>> {
        self.horner(f, v, &mut |_, _| ())
    }

    /// The first `count` of `v, v A, v A^2, ...`.
    pub fn krylov(&self, v: &Vector<F>, count: usize) -> Result<Krylov<F>> {
        Krylov::new(levels(self.operator, &v.to_matrix()?, count, self.options)?)
    }

    /// The basis that is dual to the chain of `v`, for a pair `(v, u)` of order `f`. This must be the
    /// side of `u`, and `numerator` the pair's [`Krylov::numerator`].
    ///
    /// The paper inverts a Hankel matrix. Here it takes O(deg f) images. Identify the summand with
    /// the polynomials modulo `f`. Then `u`, times the inverse of the numerator, is the functional
    /// that reads a polynomial's top coefficient. The partial sums of Horner's rule for `f`, applied
    /// to that functional, read the other coefficients.
    pub fn dual_basis(&self, u: &Vector<F>, f: &Poly<F>, numerator: &Poly<F>) -> Result<Matrix<F>> {
        let top = self.evaluate(&numerator.inverse_mod_with(f, &self.options.silent())?, u)?;
        let mut dual = Matrix::zeros(f.field(), f.deg(), u.len())?;
        self.horner(f, &top, &mut |power, sum| {
            dual.words_mut(power - 1).clone_from_slice(sum.words());
        })?;
        Ok(dual)
    }
}

/// The images of a vector, as rows and as columns.
pub(super) struct Krylov<F: Field> {
    pub rows: Matrix<F>,
    pub columns: Matrix<F>,
}

impl<F: Field> Krylov<F> {
    pub fn new(rows: Matrix<F>) -> Result<Self> {
        Ok(Self { columns: rows.transpose()?, rows })
    }

    /// `v f(A)`, for an `f` that is not zero and has no more terms than there are images.
    pub fn evaluate(&self, f: &Poly<F>) -> Result<Vector<F>> {
        let mut value = Vector::zeros(f.field(), self.rows.cols())?;
        let powers = self.rows.block().row_range(0..f.deg() + 1);
        f.field().kernel().add_combination(value.words_mut(), f.words(), powers);
        Ok(value)
    }

    /// The inner products of `u` with the images, as a polynomial whose top term is the first.
    fn sequence(&self, u: &Vector<F>) -> Result<Poly<F>> {
        let mut terms = (u * &self.columns)?.to_vec();
        terms.reverse();
        Poly::new(u.field(), &terms)
    }

    /// `minpolseq`: the minimal polynomial of the inner products with `u`, if its degree is at most
    /// half their number. Otherwise it is some polynomial of at most that degree.
    pub fn sequence_order(&self, u: &Vector<F>, options: &Options) -> Result<Poly<F>> {
        self.sequence(u)?.recurrence(self.rows.rows(), &options.silent())
    }

    /// The `g` for which the inner products with `u` are the expansion of `g / f` in `1 / x`. They
    /// must satisfy the recurrence `f`, and their number must be at least its degree.
    pub fn numerator(&self, u: &Vector<F>, f: &Poly<F>) -> Result<Poly<F>> {
        Ok((self.sequence(u)? * f)?.above(self.rows.rows()))
    }

    /// `minpolvec`: the order polynomial of the vector, from the order of one of its sequences. It
    /// is `None` if its degree is more than half the number of images.
    pub fn order(
        &self,
        mut divisor: Poly<F>,
        rng: &mut Rng,
        options: &Options,
    ) -> Result<Option<Poly<F>>> {
        for _ in 0..PATIENCE {
            if 2 * divisor.deg() > self.rows.rows() {
                return Ok(None);
            }
            if self.evaluate(&divisor)?.is_zero() {
                return Ok(Some(divisor));
            }
            let u = Vector::random(divisor.field(), self.rows.cols(), rng)?;
            divisor = divisor.lcm_with(&self.sequence_order(&u, options)?, &options.silent())?;
        }
        Err(stuck())
    }
}
