//! The run-time type for every finite field.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::conway;
use super::residues::Residues;
use super::scalars::{Scalars, is_field, tabled_conway};
use crate::error::{ensure, error};
use crate::integer::{is_prime, prime_power};
use crate::kernel::{self, Packing, Sealed, Thresholds};
use crate::{Backend, Field, Options, Result, Rng};

/// The finite field with `q < 2^64` elements. Cloning is cheap.
///
/// An element is its *label*, as in the MeatAxe: with `z` the class of `x` modulo the field's
/// [modulus](Gf::modulus), `c0 + c1 z + c2 z^2 + ...` has the label `c0 + c1 p + c2 p^2 + ...`.
/// In a prime field that is the residue. Matrices, vectors and polynomials refuse labels of `q`
/// or more; the scalar operations of [`Field`] take them modulo `q`.
///
/// ```
/// use gfmat::{Field, Gf};
///
/// let field = Gf::new(9)?;
/// let z = field.generator();
/// assert_eq!(field.mul(&z, &z), field.add(&z, &1));
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone)]
pub struct Gf(Arc<Inner>);

struct Inner {
    scalars: Arc<Scalars>,
    backend: Backend,
    packing: Arc<dyn Packing<u64>>,
    /// Whether files take the modulus in place of the Conway polynomial.
    assumes_conway: bool,
}

impl Gf {
    /// GF(q) in its Conway presentation, the one that GAP, Magma and the MeatAxe use.
    ///
    /// `q` may be any prime power. From degree 4 on, Frank Lübeck's table has the Conway
    /// polynomial of every field below 2^64. In degrees 2 and 3 a search finds it within
    /// milliseconds. The search is bounded, but no field is known on which it gives up; such a
    /// field would need [`with_modulus`](Gf::with_modulus).
    pub fn new(q: u64) -> Result<Self> {
        Self::new_with(q, &Options::new())
    }

    /// [`new`](Self::new), with progress and cancellation of the search.
    pub fn new_with(q: u64, options: &Options) -> Result<Self> {
        options.check()?;
        let (p, degree) = prime_power(q)
            .ok_or_else(|| error!(InvalidField, "no field has {q} elements: not a prime power"))?;
        let report = |done, total| options.step("searching", done, total);
        let modulus = match tabled_conway(q) {
            Some(modulus) => Some(modulus.to_vec()),
            None => conway::polynomial_with(p, degree, &report)?,
        };
        let modulus = modulus.ok_or_else(|| {
            error!(
                Unsupported,
                "the Conway polynomial of GF({p}^{degree}) is out of reach; supply a modulus"
            )
        })?;
        Self::from_ring(Residues::new(p, &modulus))
    }

    /// GF(p)\[x\] modulo a monic irreducible polynomial, given constant term first.
    /// Degree 1 gives the usual GF(p).
    pub fn with_modulus(p: u64, modulus: &[u64]) -> Result<Self> {
        ensure!(is_prime(p), InvalidField, "the characteristic {p} is not a prime");
        ensure!(
            modulus.len() > 1 && modulus.last() == Some(&1) && modulus.iter().all(|&c| c < p),
            InvalidField,
            "the modulus must be monic, not constant, and have coefficients below {p}"
        );
        let degree = modulus.len() - 1;
        ensure!(
            degree < 64 && p.checked_pow(degree as u32).is_some(),
            Unsupported,
            "GF({p}^{degree}) is too large: fields must have fewer than 2^64 elements"
        );
        if degree == 1 {
            return Self::new(p);
        }
        let ring = Residues::new(p, modulus);
        ensure!(is_field(&ring), InvalidField, "the modulus is reducible over GF({p})");
        Self::from_ring(ring)
    }

    fn from_ring(ring: Residues) -> Result<Self> {
        let scalars = Arc::new(Scalars::new(ring));
        Ok(Self::build(scalars, Backend::detect()?, Thresholds::from_environment(), false))
    }

    fn build(
        scalars: Arc<Scalars>,
        backend: Backend,
        thresholds: Thresholds,
        assumes_conway: bool,
    ) -> Self {
        let packing = kernel::packing_for(&scalars, backend, thresholds);
        Self(Arc::new(Inner { scalars, backend, packing, assumes_conway }))
    }

    pub(crate) fn scalars(&self) -> &Arc<Scalars> {
        &self.0.scalars
    }

    /// The same field, computing with the given instruction set. Fails if this CPU lacks it.
    pub fn with_backend(&self, backend: Backend) -> Result<Self> {
        ensure!(backend.is_available(), Unsupported, "this CPU cannot run the {backend} backend");
        let thresholds = *self.0.packing.thresholds();
        Ok(Self::build(self.0.scalars.clone(), backend, thresholds, self.0.assumes_conway))
    }

    /// The same field with every size threshold at its minimum, so that tiny inputs take the
    /// recursive, blocked and threaded paths. It is slow, and meant for tests.
    pub fn with_low_thresholds(&self) -> Self {
        Self::build(self.0.scalars.clone(), self.0.backend, Thresholds::LOW, self.0.assumes_conway)
    }

    /// An equal field for which files mean its own modulus wherever they would mean the Conway
    /// polynomial.
    ///
    /// MeatAxe, GAP and Magma files name only the size of their field and mean its Conway
    /// presentation, so a field with another modulus can otherwise neither read nor write them.
    /// Use this for a file that is known to have been written with this modulus. Other programs
    /// will misread what is written under the assumption.
    ///
    /// Up to 2^16 elements, files may hold logarithms. Reading and writing then still fail unless
    /// the modulus is primitive.
    ///
    /// ```
    /// use gfmat::Gf;
    /// use gfmat::io::{self, ReadOptions};
    ///
    /// let field = Gf::with_modulus(2, &[1, 0, 1, 1])?;
    /// let read = |field: &Gf| {
    ///     io::read_from(&b"1 8 1 2\n27\n"[..], "stored", &ReadOptions::new().field(field))
    /// };
    /// assert!(read(&field).is_err());
    /// assert_eq!(read(&field.assume_conway())?[0].to_rows(), [[2, 7]]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn assume_conway(&self) -> Self {
        let (scalars, packing) = (self.0.scalars.clone(), self.0.packing.clone());
        Self(Arc::new(Inner { scalars, backend: self.0.backend, packing, assumes_conway: true }))
    }

    /// Whether this field comes from [`assume_conway`](Self::assume_conway).
    pub fn assumes_conway(&self) -> bool {
        self.0.assumes_conway
    }

    /// The number of elements, q.
    #[inline]
    pub fn order(&self) -> u64 {
        self.0.scalars.ring.order
    }

    /// The prime p.
    #[inline]
    pub fn characteristic(&self) -> u64 {
        self.0.scalars.ring.p
    }

    /// The degree over GF(p).
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.scalars.ring.degree
    }

    /// The defining polynomial over GF(p), constant term first.
    pub fn modulus(&self) -> &[u64] {
        &self.0.scalars.ring.modulus
    }

    /// The root `z` of the modulus. In a Conway presentation it is primitive: GAP's `Z(q)`.
    pub fn generator(&self) -> u64 {
        self.0.scalars.ring.x()
    }

    /// The instruction set in use.
    pub fn backend(&self) -> Backend {
        self.0.backend
    }

    /// Takes any number modulo `q`, without a division if it is a label already.
    #[inline]
    fn label(&self, a: u64) -> u64 {
        if a < self.order() { a } else { a % self.order() }
    }
}

impl Field for Gf {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.scalars.add(self.label(*a), self.label(*b))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.0.scalars.neg(self.label(*a))
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.scalars.mul(self.label(*a), self.label(*b))
    }

    #[inline]
    fn inv(&self, a: &u64) -> Option<u64> {
        let a = self.label(*a);
        (a != 0).then(|| self.0.scalars.inv(a))
    }

    #[inline]
    fn random(&self, rng: &mut Rng) -> u64 {
        rng.below(self.order())
    }

    #[inline]
    fn random_from<R: rand::Rng + ?Sized>(&self, rng: &mut R) -> u64 {
        crate::random::below(rng, self.order())
    }

    #[inline]
    fn size(&self) -> Option<u64> {
        Some(self.order())
    }

    #[inline]
    fn contains(&self, a: &u64) -> bool {
        *a < self.order()
    }

    fn integer(&self, n: i64) -> u64 {
        i128::from(n).rem_euclid(self.characteristic().into()) as u64
    }

    #[inline]
    fn packing(&self, _: Sealed) -> &dyn Packing<u64> {
        &*self.0.packing
    }
}

/// Fields are equal if they have the same presentation, whatever their backends.
impl PartialEq for Gf {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.order() == other.order() && self.modulus() == other.modulus())
    }
}

impl Eq for Gf {}

impl Hash for Gf {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.order(), self.modulus()).hash(state);
    }
}

impl fmt::Display for Gf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order())
    }
}

impl fmt::Debug for Gf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree() {
            1 => write!(f, "{self}"),
            _ => write!(f, "{self} with modulus {:?}", self.modulus()),
        }
    }
}
