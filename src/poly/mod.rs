//! Polynomials with packed coefficients.

mod arithmetic;
mod convolution;
mod coprime;
mod division;
mod euclid;
mod factor;
mod gcd;
mod modulus;
mod product;
mod product_tree;

use std::fmt;

pub(crate) use coprime::coprime_basis;
pub(crate) use modulus::Modulus;

use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::Thresholds;
use crate::kernel::poly::{Bitwise, Method, PolyKernel};
use crate::{Field, Gf, Matrix, Result, Rng, Vector};

/// A polynomial in one variable, over [`Gf`] unless another field is named.
///
/// ```
/// use gfmat::{Gf, Poly};
///
/// let field = Gf::new(3)?;
/// let f = Poly::new(&field, &[2, 0, 1])?;
/// let g = Poly::new(&field, &[1, 2, 1])?;
/// assert_eq!(f.gcd(&g)?.to_string(), "x + 1");
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Poly<F: Field = Gf> {
    field: F,
    /// The degree plus one.
    len: usize,
    /// The coefficients as a row, constant term first, in exactly the words that hold them.
    words: Vec<F::Elem>,
}

impl<F: Field> Poly<F> {
    /// The polynomial with these coefficients, constant term first.
    pub fn new(field: &F, coefficients: &[F::Elem]) -> Result<Self> {
        coefficients.iter().try_for_each(|a| field.check_element(a))?;
        let mut words = vec![field.zero(); field.kernel().words(coefficients.len())];
        field.kernel().pack(&mut words, coefficients);
        Ok(Self::from_words(field, words))
    }

    /// The polynomial 0.
    pub fn zero(field: &F) -> Self {
        Self { field: field.clone(), len: 0, words: Vec::new() }
    }

    /// The polynomial 1.
    pub fn one(field: &F) -> Self {
        Self::monomial(field, 0)
    }

    /// The polynomial x.
    pub fn x(field: &F) -> Self {
        Self::monomial(field, 1)
    }

    /// A polynomial of degree below `len`, with `len` independent [random](Field::random)
    /// coefficients. The highest of them may be zero like any other.
    pub fn random(field: &F, len: usize, rng: &mut Rng) -> Result<Self> {
        Vector::random(field, len, rng).map(Self::from_vector)
    }

    /// [`random`](Self::random) with any generator of [`rand`]; see [`Matrix::random_from`].
    pub fn random_from(field: &F, len: usize, rng: &mut (impl rand::Rng + ?Sized)) -> Result<Self> {
        Vector::random_from(field, len, rng).map(Self::from_vector)
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.len.checked_sub(1)
    }

    /// Whether this is the polynomial 0.
    pub fn is_zero(&self) -> bool {
        self.len == 0
    }

    /// Whether this is the polynomial 1.
    pub fn is_one(&self) -> bool {
        self.len == 1 && self.coefficient(0) == self.field.one()
    }

    /// The coefficient of `x^power`.
    pub fn coefficient(&self, power: usize) -> F::Elem {
        match power < self.len {
            true => self.field.kernel().get(&self.words, power),
            false => self.field.zero(),
        }
    }

    /// All coefficients, from the constant term to the leading one.
    pub fn coefficients(&self) -> Vec<F::Elem> {
        let mut coefficients = vec![self.field.zero(); self.len];
        self.field.kernel().unpack(&self.words, &mut coefficients);
        coefficients
    }

    /// The companion matrix of a monic polynomial: ones above the diagonal, and the negated
    /// coefficients in the last row.
    pub fn companion(&self) -> Result<Matrix<F>> {
        let (field, n) = (&self.field, self.deg());
        ensure!(
            self.coefficient(n) == field.one(),
            InvalidArgument,
            "only a monic polynomial has a companion matrix"
        );
        let mut matrix = Matrix::zeros(field, n, n)?;
        for i in 0..n {
            match i + 1 < n {
                true => matrix.put(i, i + 1, &field.one()),
                false => field.kernel().copy(matrix.words_mut(i), 0, (-self).words(), 0, n),
            }
        }
        Ok(matrix)
    }

    /// `x^power`.
    pub(crate) fn monomial(field: &F, power: usize) -> Self {
        let mut words = vec![field.zero(); field.kernel().words(power + 1)];
        field.kernel().set(&mut words, power, &field.one());
        Self { field: field.clone(), len: power + 1, words }
    }

    /// The degree, with 0 for the zero polynomial.
    pub(crate) fn deg(&self) -> usize {
        self.len.saturating_sub(1)
    }

    /// The highest coefficient, with 0 for the zero polynomial.
    pub(crate) fn leading(&self) -> F::Elem {
        self.coefficient(self.deg())
    }

    pub(crate) fn words(&self) -> &[F::Elem] {
        &self.words
    }

    /// The polynomial whose coefficients are the entries of a vector, constant term first.
    pub(crate) fn from_vector(coefficients: Vector<F>) -> Self {
        Self::from_words(&coefficients.field().clone(), coefficients.into_words())
    }

    /// The polynomial whose coefficients are a packed row.
    pub(crate) fn from_words(field: &F, words: Vec<F::Elem>) -> Self {
        let mut poly = Self { field: field.clone(), len: 0, words };
        poly.trim();
        poly
    }

    /// The polynomial whose coefficients are the `len` entries of a row from position `from` on.
    pub(crate) fn from_row(field: &F, row: &[F::Elem], from: usize, len: usize) -> Self {
        let mut words = vec![field.zero(); field.kernel().words(len)];
        field.kernel().copy(&mut words, 0, row, from, len);
        Self::from_words(field, words)
    }

    /// `x^len` plus [`from_row`](Self::from_row).
    pub(crate) fn monic_from_row(field: &F, row: &[F::Elem], from: usize, len: usize) -> Self {
        let mut words = vec![field.zero(); field.kernel().words(len + 1)];
        field.kernel().copy(&mut words, 0, row, from, len);
        field.kernel().set(&mut words, len, &field.one());
        Self::from_words(field, words)
    }

    fn thresholds(&self) -> &Thresholds {
        self.field.kernel().thresholds()
    }

    /// The kernel's products of polynomials and its estimates of cost. A user's own field has none.
    fn fast(&self) -> Option<&dyn PolyKernel<F::Elem>> {
        self.field.kernel().polynomials()
    }

    /// The kernel's division and gcd steps on whole words of bits, which only GF(2) has.
    fn bitwise(&self) -> Option<&dyn Bitwise<F::Elem>> {
        self.fast()?.bitwise()
    }

    fn method(&self) -> Option<Method<'_, F::Elem>> {
        self.fast().map(PolyKernel::method)
    }

    /// The polynomial whose coefficients are at most `len` of these, from `x^from` on.
    fn slice(&self, from: usize, len: usize) -> Self {
        let from = from.min(self.len);
        Self::from_row(&self.field, &self.words, from, len.min(self.len - from))
    }

    /// The quotient by `x^from`.
    pub(crate) fn above(&self, from: usize) -> Self {
        self.slice(from, self.len)
    }

    /// Makes room for `len` coefficients. A [`trim`](Self::trim) must follow.
    fn widen(&mut self, len: usize) {
        let words = self.field.kernel().words(len).max(self.words.len());
        self.words.resize(words, self.field.zero());
    }

    /// Finds the degree again after the words have changed, and drops the words above it.
    fn trim(&mut self) {
        let kernel = self.field.kernel();
        self.len = kernel.last_nonzero(&self.words).map_or(0, |degree| degree + 1);
        self.words.truncate(kernel.words(self.len));
    }
}

/// From the highest power down, with coefficients as the field prints them: `x^4 + 2*x + 1`.
impl<F: Field> fmt::Display for Poly<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let terms = self.coefficients().into_iter().enumerate().rev();
        for (power, coefficient) in terms.filter(|(_, c)| !self.field.is_zero(c)) {
            let text = coefficient.to_string();
            let (sign, magnitude) =
                text.strip_prefix('-').map_or(("+", &*text), |rest| ("-", rest));
            match (power == self.deg(), sign) {
                (true, "+") => {}
                (true, _) => f.write_str(sign)?,
                (false, _) => write!(f, " {sign} ")?,
            }
            match (power, magnitude) {
                (0, _) => f.write_str(magnitude)?,
                (_, "1") => f.write_str("x")?,
                _ => write!(f, "{magnitude}*x")?,
            }
            if power > 1 {
                write!(f, "^{power}")?;
            }
        }
        Ok(())
    }
}

impl<F: Field> fmt::Debug for Poly<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {:?}", self.field)
    }
}
