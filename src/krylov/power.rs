//! Polynomials in a matrix, and its powers.
//!
//! Costs are counted in matrix products. A polynomial of degree `d` takes about `2 sqrt(d)` by the
//! method of Paterson and Stockmeyer, and an exponent a little over one for each bit. Either is
//! beaten, once it is large, by spinning the matrix and working modulo the minimal polynomial.

use num_bigint::Sign;

use super::SparseForm;
use super::basis::Basis;
use crate::error::ensure;
use crate::field::FieldExt;
use crate::poly::Modulus;
use crate::{Algorithm, BigInt, BigUint, Field, Matrix, Options, Poly, Result};

/// The bytes that the stored powers of a matrix may take. Two powers are stored in any case.
const SCRATCH: usize = 1 << 30;

impl<F: Field> Matrix<F> {
    /// `f(A)` for a square matrix `A`.
    ///
    /// ```
    /// use gfmat::{Gf, Matrix, Rng};
    ///
    /// let a = Matrix::random(&Gf::new(7)?, 30, 30, &mut Rng::new(1))?;
    /// assert!(a.evaluate(&a.charpoly()?)?.is_zero());
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn evaluate(&self, f: &Poly<F>) -> Result<Self> {
        self.evaluate_with(f, &Options::new())
    }

    /// [`evaluate`](Self::evaluate), with progress and cancellation.
    pub fn evaluate_with(&self, f: &Poly<F>, options: &Options) -> Result<Self> {
        self.field().check_same(f.field())?;
        self.dimension()?;
        if !self.is_worth_spinning(self.plan(f.deg()).1) {
            return self.paterson_stockmeyer(f, options);
        }
        let spun = Spun::new(self, options)?;
        let f = (f % &spun.minpoly)?;
        spun.evaluate(&f, options)
    }

    /// A square matrix to any integer power. A negative one fails as
    /// [`Singular`](crate::ErrorKind::Singular) if the matrix is.
    ///
    /// ```
    /// use gfmat::{BigInt, Gf, Matrix};
    ///
    /// let a = Matrix::from_rows(&Gf::new(7)?, &[[1, 1], [0, 1]])?;
    /// assert_eq!(a.power(-2)?.to_rows(), [[1, 5], [0, 1]]);
    /// assert!(a.power(BigInt::from(7).pow(100))?.is_identity());
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn power(&self, exponent: impl Into<BigInt>) -> Result<Self> {
        self.power_with(exponent, &Options::new())
    }

    /// [`power`](Self::power), with progress and cancellation.
    pub fn power_with(&self, exponent: impl Into<BigInt>, options: &Options) -> Result<Self> {
        let (sign, exponent) = exponent.into().into_parts();
        self.signed_power(sign == Sign::Minus, &exponent, options)
    }

    /// The matrix, or its inverse, to the power `exponent`.
    fn signed_power(&self, inverse: bool, exponent: &BigUint, options: &Options) -> Result<Self> {
        self.dimension()?;
        let by_squares = (exponent.bits() + exponent.count_ones()).saturating_sub(2) as usize;
        // In the smallest dimensions, a product of polynomials is no cheaper than one of matrices.
        if self.is_worth_spinning(by_squares) && self.rows() > self.kernel().thresholds().pick(6, 0)
        {
            let (spun, mut base) = (Spun::new(self, options)?, Poly::x(self.field()));
            if inverse {
                let is_singular = self.field().is_zero(&spun.minpoly.coefficient(0));
                ensure!(!is_singular, Singular, "a singular matrix has no negative powers");
                base = base.inverse_mod_with(&spun.minpoly, &options.silent())?;
            }
            let f = Modulus::new(&spun.minpoly)?.pow_with(&base, exponent, options)?;
            if spun.cost(&f).min(self.plan(f.deg()).1) <= by_squares {
                return spun.evaluate(&f, options);
            }
        }
        match inverse {
            true => self.inverse_with(options)?.by_squaring(exponent, options),
            false => self.by_squaring(exponent, options),
        }
    }

    /// Whether work of so many products costs more than going to the sparse form and back.
    fn is_worth_spinning(&self, products: usize) -> bool {
        products > 2 * self.spinning_cost()
    }

    /// The cost of a sparse form, in products. The base change back from it costs about the same.
    /// It is higher for short rows, where elimination is far slower than the product.
    fn spinning_cost(&self) -> usize {
        let words = self.kernel().words(self.cols());
        self.kernel().thresholds().pick(5 + 200 / words.max(4), 1)
    }

    fn by_squaring(&self, exponent: &BigUint, options: &Options) -> Result<Self> {
        let (bits, silent) = (exponent.bits(), options.silent());
        if bits == 0 {
            return Self::identity(self.field(), self.rows());
        }
        let mut power = self.try_clone()?;
        for bit in (0..bits - 1).rev() {
            options.step("powering", (bits - 2 - bit) as usize, bits as usize - 1)?;
            power = power.mul_with(&power, &silent)?;
            if exponent.bit(bit) {
                power = power.mul_with(self, &silent)?;
            }
        }
        Ok(power)
    }

    /// For Paterson and Stockmeyer's method on a polynomial of this degree: the highest power `s`
    /// of the matrix to compute, and the cost of the whole in products.
    fn plan(&self, degree: usize) -> (usize, usize) {
        let bytes = self.rows() * self.kernel().words(self.cols()) * size_of::<F::Elem>();
        let most = self.kernel().thresholds().pick(SCRATCH / bytes.max(1), 0).max(2) + 1;
        let powers = degree.isqrt().clamp(1, most);
        // Each coefficient takes a pass over a matrix, which is bound by memory.
        let sums = degree * 32 / self.rows().max(64);
        (powers, powers - 1 + degree.saturating_sub(1) / powers + sums)
    }

    /// Horner's rule in `A^s`, with coefficients that are combinations of `1, A, ..., A^s`.
    pub(crate) fn paterson_stockmeyer(&self, f: &Poly<F>, options: &Options) -> Result<Self> {
        let (s, silent) = (self.plan(f.deg()).0, options.silent());
        // The coefficients are taken in groups of `s`. The highest group may have one more, for
        // `A^s`, which saves a product where `s` divides the degree.
        let top = f.deg().saturating_sub(1) / s;
        let total = s - 1 + top;
        let mut higher: Vec<Self> = Vec::new();
        for done in 0..s - 1 {
            options.step("evaluating", done, total)?;
            higher.push(higher.last().unwrap_or(self).mul_with(self, &silent)?);
        }
        let powers: Vec<&Self> = [self].into_iter().chain(&higher).collect();
        let mut sum = Self::zeros(self.field(), self.rows(), self.cols())?;
        for group in (0..=top).rev() {
            if group < top {
                options.step("evaluating", total - 1 - group, total)?;
                sum = sum.mul_with(powers[s - 1], &silent)?;
            }
            sum.add_to_diagonal(&f.coefficient(group * s));
            for (i, power) in powers[..s - usize::from(group < top)].iter().enumerate() {
                sum.add_multiple(f.coefficient(group * s + i + 1), power)?;
            }
        }
        Ok(sum)
    }
}

/// A matrix with its sparse form, the basis of that form, and its minimal polynomial.
struct Spun<'a, F: Field> {
    matrix: &'a Matrix<F>,
    form: SparseForm<F>,
    basis: Basis<F>,
    minpoly: Poly<F>,
}

impl<'a, F: Field> Spun<'a, F> {
    fn new(matrix: &'a Matrix<F>, options: &Options) -> Result<Self> {
        let options = &options.clone().algorithm(Algorithm::Auto);
        let (form, basis) = SparseForm::with_lazy_basis(matrix, options)?;
        let minpoly = form.minpoly(options)?;
        Ok(Self { matrix, form, basis, minpoly })
    }

    /// The cost in products of evaluating `f` on the form and changing the basis back. Each degree
    /// of `f` takes the image of one vector for each chain.
    fn cost(&self, f: &Poly<F>) -> usize {
        let (n, chains) = (self.matrix.rows().max(1), self.form.chains());
        self.matrix.spinning_cost() + f.deg() * chains / n * (chains + 64) / n.max(64)
    }

    /// `f(A)`, for `f` of lower degree than the minimal polynomial.
    fn evaluate(self, f: &Poly<F>, options: &Options) -> Result<Matrix<F>> {
        let matrix = self.matrix;
        if matrix.plan(f.deg()).1 <= self.cost(f) {
            drop(self);
            return matrix.paterson_stockmeyer(f, options);
        }
        let Self { form, basis, .. } = self;
        let basis = basis.into_matrix(matrix, &form, options)?;
        let images = form.action().matrix_of(f, options)?.mul_with(&basis, options)?;
        drop(form);
        basis.inverse_with(options)?.mul_with(&images, options)
    }
}
