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
    pub fn horner(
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
        let rows = levels(self.operator, &v.to_matrix()?, count, self.options)?;
        Ok(Krylov { columns: rows.transpose()?, rows })
    }
}

/// The images of a vector, as rows and as columns.
pub(super) struct Krylov<F: Field> {
    pub rows: Matrix<F>,
    pub columns: Matrix<F>,
}

impl<F: Field> Krylov<F> {
    /// `v f(A)`, for an `f` that is not zero and has no more terms than there are images.
    pub fn evaluate(&self, f: &Poly<F>) -> Result<Vector<F>> {
        let mut value = Vector::zeros(f.field(), self.rows.cols())?;
        let powers = self.rows.block().row_range(0..f.deg() + 1);
        f.field().kernel().add_combination(value.words_mut(), f.words(), powers);
        Ok(value)
    }

    /// The inner products of `u` with the images, as a polynomial whose top term is the first.
    pub fn sequence(&self, u: &Vector<F>) -> Result<Poly<F>> {
        let mut terms = (u * &self.columns)?.to_vec();
        terms.reverse();
        Poly::new(u.field(), &terms)
    }

    /// `minpolseq`: the minimal polynomial of the inner products with `u`, if its degree is at most
    /// half their number. This is Berlekamp and Massey's algorithm in the form of Euclid's.
    pub fn sequence_order(&self, u: &Vector<F>) -> Result<Poly<F>> {
        let (field, count) = (u.field(), self.rows.rows());
        let zeros = vec![field.zero(); field.kernel().words(count)];
        let mut above = (Poly::monic_from_row(field, &zeros, 0, count), Poly::zero(field));
        let mut below = (self.sequence(u)?, Poly::one(field));
        while below.0.degree().is_some_and(|degree| degree >= count / 2) {
            let (quotient, remainder) = above.0.div_rem(&below.0)?;
            let cofactor = (above.1 - (quotient * &below.1)?)?;
            above = std::mem::replace(&mut below, (remainder, cofactor));
        }
        Ok(below.1.monic())
    }

    /// `minpolvec`: the order polynomial of the vector, from a divisor of it.
    pub fn order(&self, mut divisor: Poly<F>, rng: &mut Rng) -> Result<Poly<F>> {
        for _ in 0..PATIENCE {
            if 2 * divisor.deg() > self.rows.rows() {
                break;
            }
            if self.evaluate(&divisor)?.is_zero() {
                return Ok(divisor);
            }
            let u = Vector::random(divisor.field(), self.rows.cols(), rng)?;
            divisor = divisor.lcm(&self.sequence_order(&u)?)?;
        }
        Err(stuck())
    }
}
