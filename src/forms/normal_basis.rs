//! Normal bases of extensions of finite fields.
//!
//! A normal element is a cyclic vector of the Frobenius map `σ`, whose minimal polynomial is
//! `x^n - 1` (Augot and Camion, section 6.1). Let `m` be the part of `n` that is prime to `p`. Then
//! `x^n - 1` is a power of the square-free `x^m - 1`, so an element is normal as soon as it is cyclic
//! modulo the image of `σ^m - 1`. That takes the place of the paper's product of two elements, and
//! keeps its O(n³) for every `n`.

use super::companion::write_poly;
use super::cyclic::from_coprime_chains;
use crate::echelon::complement;
use crate::error::ensure;
use crate::poly::Modulus;
use crate::{Algorithm, BigUint, Field, Gf, Matrix, Options, Poly, Result, Rng, Vector};

/// A basis `a, a^q, a^(q^2), ...` of GF(q^n) over GF(q), where GF(q^n) is GF(q)\[x\] modulo an
/// irreducible polynomial. Equal input always gives the same basis.
///
/// ```
/// use gfmat::Gf;
///
/// let normal = Gf::new(2)?.normal_basis(4)?;
/// assert_eq!(normal.modulus().to_string(), "x^4 + x + 1");
/// assert_eq!(normal.element().to_string(), "x^3");
/// assert_eq!(normal.basis().rank()?, 4);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NormalBasis {
    modulus: Poly,
    element: Poly,
    basis: Matrix,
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

    fn new(modulus: Poly, options: &Options) -> Result<Self> {
        let (field, n, ring) = (modulus.field(), modulus.deg(), Modulus::new(&modulus)?);
        let image = ring.pow(&Poly::x(field), &BigUint::from(field.order()))?;
        let frobenius = substitution(&ring, &image, options)?;
        let mut m = n as u64;
        while m.is_multiple_of(field.characteristic()) {
            m /= field.characteristic();
        }
        // `σ^m` is the automorphism that sends x to `x^(q^m)`.
        let mut vector = as_vector(&image, n)?;
        for _ in 1..m {
            options.check()?;
            vector = (vector * &frobenius)?;
        }
        let mut difference = substitution(&ring, &as_poly(&vector), options)?;
        difference.add_to_diagonal(&field.integer(-1));

        // The unit vectors outside the pivot columns are a basis of the quotient.
        let radical = difference.echelon_with(options)?;
        let free = complement(&radical.pivot_cols, n);
        let images = frobenius.select_rows(&free)?;
        let inside = (images.select_cols(&radical.pivot_cols)? * &radical.basis)?;
        let quotient = (images - inside)?.select_cols(&free)?;
        let cyclic = from_coprime_chains(&quotient, options)?.expect("x^m - 1 is square-free");
        let mut vector = Vector::zeros(field, n)?;
        free.iter().zip(cyclic.to_vec()).try_for_each(|(&j, entry)| vector.set(j, entry))?;

        let (element, mut basis) = (as_poly(&vector), Matrix::zeros(field, n, n)?);
        for i in 0..n {
            options.step("conjugates", i, n)?;
            basis.words_mut(i).clone_from_slice(vector.words());
            vector = (vector * &frobenius)?;
        }
        Ok(Self { modulus, element, basis })
    }
}

impl Gf {
    /// A normal basis of the extension of this field that has the given degree.
    ///
    /// The modulus is the Conway polynomial if this is a prime field and the extension has at most
    /// 2^24 elements. Otherwise it is the first irreducible one of a fixed sequence.
    pub fn normal_basis(&self, degree: usize) -> Result<NormalBasis> {
        self.normal_basis_with(degree, &Options::new())
    }

    /// [`normal_basis`](Self::normal_basis), with progress and cancellation.
    pub fn normal_basis_with(&self, degree: usize, options: &Options) -> Result<NormalBasis> {
        options.check_algorithm(Algorithm::AugotCamion)?;
        ensure!(degree > 0, InvalidArgument, "the degree of an extension must be at least 1");
        // A degree that memory cannot hold should fail now, not after a long search.
        Matrix::zeros(self, degree, degree)?;
        NormalBasis::new(irreducible(self, degree, options)?, options)
    }
}

impl Poly {
    /// A normal basis of the field that this irreducible polynomial defines.
    pub fn normal_basis(&self) -> Result<NormalBasis> {
        self.normal_basis_with(&Options::new())
    }

    /// [`normal_basis`](Self::normal_basis), with progress and cancellation.
    pub fn normal_basis_with(&self, options: &Options) -> Result<NormalBasis> {
        options.check_algorithm(Algorithm::AugotCamion)?;
        ensure!(
            self.is_irreducible_with(&options.silent())?,
            InvalidArgument,
            "the modulus defines no field: it is not irreducible over {}",
            self.field()
        );
        NormalBasis::new(self.monic(), options)
    }
}

/// A monic irreducible polynomial of the given degree, the same on every call.
fn irreducible(field: &Gf, degree: usize, options: &Options) -> Result<Poly> {
    let size = u32::try_from(degree).ok().and_then(|degree| field.order().checked_pow(degree));
    if let Some(size) = size.filter(|&size| field.degree() == 1 && size <= 1 << 24) {
        return Poly::new(field, Gf::new(size)?.modulus());
    }
    // About one in `degree` random polynomials is irreducible. Trying them in order instead could
    // start with q binomials that are all reducible.
    let (mut rng, mut tried) = (Rng::new(0), 0);
    loop {
        options.step("searching", tried % degree, degree)?;
        let lower = Vector::random(field, degree, &mut rng)?;
        let candidate = Poly::monic_from_row(field, lower.words(), 0, degree);
        if candidate.is_irreducible_with(&options.silent())? {
            return Ok(candidate);
        }
        tried += 1;
    }
}

/// The matrix of the automorphism that sends x to `image`.
fn substitution(ring: &Modulus, image: &Poly, options: &Options) -> Result<Matrix> {
    let (n, mut power) = (ring.poly().deg(), Poly::one(image.field()));
    let mut matrix = Matrix::zeros(image.field(), n, n)?;
    for i in 0..n {
        options.step("powering", i, n)?;
        write_poly(matrix.words_mut(i), 0, &power);
        power = ring.mul(&power, image)?;
    }
    Ok(matrix)
}

fn as_vector(poly: &Poly, len: usize) -> Result<Vector> {
    let mut vector = Vector::zeros(poly.field(), len)?;
    write_poly(vector.words_mut(), 0, poly);
    Ok(vector)
}

fn as_poly(vector: &Vector) -> Poly {
    Poly::from_words(vector.field(), vector.words().to_vec())
}
