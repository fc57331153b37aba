//! Normal bases of extensions of finite fields, after Augot, *Normal bases and canonical rational
//! form (over finite fields)*, and sections 6 to 8 of Augot and Camion, *The minimal polynomials,
//! characteristic subspaces, normal bases and the Frobenius form*.
//!
//! A normal element is a cyclic vector of the Frobenius map `σ`, whose minimal polynomial is
//! `x^n - 1`.

mod conjugates;
mod search;
mod table;

use std::sync::OnceLock;

use super::companion::residue;
use crate::error::ensure;
use crate::poly::Modulus;
use crate::{Algorithm, Gf, Matrix, Options, Poly, Result, Rng, Vector};
use conjugates::{Conjugates, are_independent};
pub use table::MultiplicationTable;

/// A basis `a, a^q, a^(q^2), ...` of GF(q^n) over GF(q), where GF(q^n) is GF(q)\[x\] modulo an
/// irreducible polynomial.
///
/// ```
/// use gfmat::{Gf, Poly};
///
/// let field = Gf::new(2)?;
/// let normal = field.normal_basis(4)?;
/// assert_eq!(normal.modulus().to_string(), "x^4 + x + 1");
/// assert_eq!(normal.element().to_string(), "x^3");
/// assert_eq!(normal.to_normal(&Poly::one(&field))?.to_vec(), [1, 1, 1, 1]);
/// assert_eq!(normal.multiplication_table()?.complexity(), 7);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NormalBasis {
    modulus: Poly,
    element: Poly,
    basis: Matrix,
    inverse: OnceLock<Matrix>,
}

impl NormalBasis {
    /// The monic irreducible polynomial that presents GF(q^n).
    pub fn modulus(&self) -> &Poly {
        &self.modulus
    }

    /// The normal element `a`.
    pub fn element(&self) -> &Poly {
        &self.element
    }

    /// Row `i` has the coefficients of `a^(q^i)`, constant term first.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// The inverse of [`basis`](Self::basis): row `i` has the coordinates of `x^i` in the normal
    /// basis. It is computed when it is first needed, and then kept.
    pub fn inverse_basis(&self) -> Result<&Matrix> {
        self.inverse_basis_with(&Options::new())
    }

    /// [`inverse_basis`](Self::inverse_basis), with progress and cancellation.
    pub fn inverse_basis_with(&self, options: &Options) -> Result<&Matrix> {
        if let Some(inverse) = self.inverse.get() {
            return Ok(inverse);
        }
        let inverse = self.basis.inverse_with(options)?;
        Ok(self.inverse.get_or_init(|| inverse))
    }

    /// The coordinates in the normal basis of a polynomial, which is taken modulo the modulus. This
    /// is one product of a vector with the [`inverse_basis`](Self::inverse_basis).
    pub fn to_normal(&self, f: &Poly) -> Result<Vector> {
        residue(&(f % &self.modulus)?, &self.modulus)? * self.inverse_basis()?
    }

    /// The polynomial of degree below `n` that has these `n` coordinates in the normal basis.
    pub fn to_polynomial(&self, coordinates: &Vector) -> Result<Poly> {
        coordinates.check_fits(self.basis.field(), self.basis.rows())?;
        Ok(Poly::from_vector((coordinates * &self.basis)?))
    }

    /// From the independent conjugates of an element.
    fn new(ring: &Modulus, basis: Matrix) -> Self {
        let element = Poly::from_row(basis.field(), basis.words(0), 0, basis.cols());
        Self { modulus: ring.poly().clone(), element, basis, inverse: OnceLock::new() }
    }
}

impl Gf {
    /// A normal basis of the extension of this field that has the given degree. Equal input always
    /// gives the same basis. For a large degree, [`random_normal_basis`](Self::random_normal_basis)
    /// is faster.
    ///
    /// The modulus is the Conway polynomial if this is a prime field and the extension has at most
    /// 2^24 elements. Otherwise it is the first irreducible one of a fixed sequence.
    pub fn normal_basis(&self, degree: usize) -> Result<NormalBasis> {
        self.normal_basis_with(degree, &Options::new())
    }

    /// [`normal_basis`](Self::normal_basis), with progress and cancellation.
    pub fn normal_basis_with(&self, degree: usize, options: &Options) -> Result<NormalBasis> {
        search::deterministic(&self.extension(degree, options)?, options)
    }

    /// The basis of a uniformly random normal element, for the same modulus as that of
    /// [`normal_basis`](Self::normal_basis).
    pub fn random_normal_basis(&self, degree: usize, rng: &mut Rng) -> Result<NormalBasis> {
        self.random_normal_basis_with(degree, rng, &Options::new())
    }

    /// [`random_normal_basis`](Self::random_normal_basis), with progress and cancellation.
    pub fn random_normal_basis_with(
        &self,
        degree: usize,
        rng: &mut Rng,
        options: &Options,
    ) -> Result<NormalBasis> {
        search::random(&self.extension(degree, options)?, rng, options)
    }

    /// The extension of this degree, for a caller who gives no modulus.
    fn extension(&self, degree: usize, options: &Options) -> Result<Modulus> {
        options.check_algorithm(Algorithm::AugotCamion)?;
        ensure!(degree > 0, InvalidArgument, "the degree of an extension must be at least 1");
        // A degree that memory cannot hold should fail now, not after a long search.
        Matrix::zeros(self, degree, degree)?;
        Modulus::new(&search::irreducible(self, degree, options)?)
    }
}

impl Poly {
    /// A normal basis of the field that this irreducible polynomial defines. Equal input always
    /// gives the same basis. For a large degree, [`random_normal_basis`](Self::random_normal_basis)
    /// is faster.
    pub fn normal_basis(&self) -> Result<NormalBasis> {
        self.normal_basis_with(&Options::new())
    }

    /// [`normal_basis`](Self::normal_basis), with progress and cancellation.
    pub fn normal_basis_with(&self, options: &Options) -> Result<NormalBasis> {
        search::deterministic(&self.extension(options)?, options)
    }

    /// The basis of a uniformly random normal element of the field that this irreducible polynomial
    /// defines.
    pub fn random_normal_basis(&self, rng: &mut Rng) -> Result<NormalBasis> {
        self.random_normal_basis_with(rng, &Options::new())
    }

    /// [`random_normal_basis`](Self::random_normal_basis), with progress and cancellation.
    pub fn random_normal_basis_with(
        &self,
        rng: &mut Rng,
        options: &Options,
    ) -> Result<NormalBasis> {
        search::random(&self.extension(options)?, rng, options)
    }

    /// The normal basis of an element of the field that this irreducible polynomial defines, or
    /// `None` if the element is not [normal](Self::is_normal_mod).
    pub fn normal_basis_of(&self, element: &Self) -> Result<Option<NormalBasis>> {
        self.normal_basis_of_with(element, &Options::new())
    }

    /// [`normal_basis_of`](Self::normal_basis_of), with progress and cancellation.
    pub fn normal_basis_of_with(
        &self,
        element: &Self,
        options: &Options,
    ) -> Result<Option<NormalBasis>> {
        let ring = self.extension(options)?;
        let element = ring.reduce(element)?;
        let rows = Conjugates::new(&ring, options)?.of(&element, options)?;
        Ok(are_independent(&rows, options)?.then(|| NormalBasis::new(&ring, rows)))
    }

    /// Whether this is a normal element of the field that an irreducible polynomial defines: whether
    /// its conjugates are linearly independent. Both answers are proven.
    ///
    /// ```
    /// use gfmat::{Gf, Poly};
    ///
    /// let field = Gf::new(2)?;
    /// let x = Poly::x(&field);
    /// assert!(x.is_normal_mod(&Poly::new(&field, &[1, 0, 1, 1])?)?);
    /// assert!(!x.is_normal_mod(&Poly::new(&field, &[1, 1, 0, 1])?)?);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn is_normal_mod(&self, modulus: &Self) -> Result<bool> {
        self.is_normal_mod_with(modulus, &Options::new())
    }

    /// [`is_normal_mod`](Self::is_normal_mod), with progress and cancellation.
    pub fn is_normal_mod_with(&self, modulus: &Self, options: &Options) -> Result<bool> {
        Ok(modulus.normal_basis_of_with(self, options)?.is_some())
    }

    /// The field that a caller's modulus defines.
    fn extension(&self, options: &Options) -> Result<Modulus> {
        options.check_algorithm(Algorithm::AugotCamion)?;
        ensure!(
            self.is_irreducible_with(&options.silent())?,
            InvalidArgument,
            "the modulus defines no field: it is not irreducible over {}",
            self.field()
        );
        Modulus::new(&self.monic())
    }
}
