//! The order and the projective order of a matrix, by the method of Celler and Leedham-Green.
//!
//! The order of `A` is that of x modulo the minimal polynomial. Modulo the irreducible factors of
//! degree `d` it divides `q^d - 1`, and repeated factors add a power of `p`. The number `q^d - 1` is
//! split only as far as the order needs it and the effort allows.

mod primitive;
mod ring;

use std::collections::BTreeMap;

use crate::error::ensure;
use crate::integer::{DivisorSearch, Factoring};
use crate::{BigUint, Gf, Matrix, Options, Result};
pub use primitive::PrimitivePart;
use ring::{Ring, projective, semisimple_order};

/// The order of an invertible matrix, and its order modulo scalars.
///
/// They need the primes of numbers `q^d - 1`. A built-in table has all those for GL(1000, 2),
/// GL(500, 3), GL(300, 5) and GL(300, 7), and many more. A number above 2^64 counts as a prime if it
/// passes the Baillie-PSW test, which no known composite does.
///
/// If some numbers could not be factored, both orders are proven multiples of the true values, and
/// the result is not [exact](Self::is_exact). Which [primitive parts](Self::primitive_parts) the
/// true order has is known even then.
///
/// ```
/// use gfmat::{Gf, Matrix};
///
/// let order = Matrix::from_rows(&Gf::new(5)?, &[[0, 1], [2, 0]])?.order()?;
/// assert!(order.is_exact());
/// assert_eq!(order.order().to_string(), "8");
/// assert_eq!((order.projective_order().to_string(), order.scalar()), ("2".into(), 2));
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    order: BigUint,
    projective_order: BigUint,
    scalar: u64,
    primes: Vec<(BigUint, usize)>,
    cofactors: Vec<BigUint>,
    /// The characteristic `p`, if a prime or a cofactor exceeds 2^64. Such a number divides some
    /// `p^e - 1` that is no longer than a row of the matrix.
    characteristic: Option<u64>,
}

impl Order {
    /// An order whose primes are all known, each with its exponent.
    pub(crate) fn exact(
        primes: &BTreeMap<u64, usize>,
        projective_order: BigUint,
        scalar: u64,
    ) -> Self {
        let primes: Vec<_> =
            primes.iter().map(|(&r, &exponent)| (BigUint::from(r), exponent)).collect();
        let order =
            primes.iter().map(|(r, exponent)| num_traits::pow(r.clone(), *exponent)).product();
        Self {
            order,
            projective_order,
            scalar,
            primes,
            cofactors: Vec::new(),
            characteristic: None,
        }
    }

    /// The least `m > 0` for which `A^m` is the identity, or if not exact, a multiple of it.
    pub fn order(&self) -> &BigUint {
        &self.order
    }

    /// The least `m > 0` for which `A^m` is a scalar matrix, or if not exact, a multiple of it.
    pub fn projective_order(&self) -> &BigUint {
        &self.projective_order
    }

    /// The scalar that is `A` to the power [`projective_order`](Self::projective_order).
    pub fn scalar(&self) -> u64 {
        self.scalar
    }

    /// Whether both orders are known to be the least: whether there are no cofactors.
    pub fn is_exact(&self) -> bool {
        self.cofactors.is_empty()
    }

    /// The known primes of the order, ascending, each with its true exponent.
    pub fn primes(&self) -> &[(BigUint, usize)] {
        &self.primes
    }

    /// The divisors of [`order`](Self::order) that resisted factoring, ascending. The true order
    /// has at least one prime of each, but may lack others.
    pub fn cofactors(&self) -> &[BigUint] {
        &self.cofactors
    }

    /// One part for each `d` for which a primitive prime divisor of `q^d - 1` divides the true
    /// order, by ascending `d`. The order is their product and a power of the characteristic. For
    /// `d > 1` the projective order has the same parts.
    ///
    /// `q` is the size of `field`, which is usually that of the matrix. A field of another
    /// characteristic is refused if a prime or a cofactor exceeds 2^64.
    ///
    /// ```
    /// use gfmat::{Gf, Poly};
    ///
    /// let field = Gf::new(2)?;
    /// let order = Poly::new(&field, &[1, 1, 0, 0, 1])?.companion()?.order()?;
    /// let parts = order.primitive_parts(&field)?;
    /// let parts: Vec<_> = parts.iter().map(|r| (r.degree(), r.value().to_string())).collect();
    /// assert_eq!(parts, [(2, "3".into()), (4, "5".into())]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn primitive_parts(&self, field: &Gf) -> Result<Vec<PrimitivePart>> {
        primitive::parts(self, field)
    }
}

impl Matrix {
    /// The order and the projective order of an invertible matrix, with the default [`Factoring`].
    pub fn order(&self) -> Result<Order> {
        self.order_with(&Options::new())
    }

    /// [`order`](Self::order), with options. The algorithm is that for the minimal polynomial.
    pub fn order_with(&self, options: &Options) -> Result<Order> {
        self.order_with_factoring(&Factoring::new(), options)
    }

    /// [`order_with`](Self::order_with), with another effort or with known primes.
    pub fn order_with_factoring(&self, factoring: &Factoring, options: &Options) -> Result<Order> {
        let (field, minpoly) = (self.field(), self.minpoly_with(&options.without_checkpoint())?);
        ensure!(
            minpoly.coefficient(0) != 0,
            Singular,
            "the matrix is singular, so it has no order"
        );
        let factors = minpoly.factor_with(options)?;
        let groups = factors.chunk_by(|f, g| f.0.deg() == g.0.deg());
        let rings = groups.map(|group| Ring::new(field, group)).collect::<Result<Vec<_>>>()?;
        let mut search = DivisorSearch::new(factoring);
        let mut exponents = semisimple_order(field, &rings, &mut search, factoring, options)?;

        let (p, highest) = (field.characteristic(), factors.iter().map(|f| f.1).max().unwrap_or(1));
        if highest > 1 {
            exponents.insert(p.into(), (highest as u64 - 1).ilog(p) as usize + 1);
        }
        let order = exponents.iter().map(|(base, &e)| num_traits::pow(base.clone(), e)).product();
        let (projective_order, scalar) = projective(field, &rings, &order, options)?;
        let characteristic = exponents.keys().any(|base| base.bits() > 64).then_some(p);
        let (primes, open): (Vec<_>, Vec<_>) =
            exponents.into_iter().partition(|(base, _)| search.is_prime(base));
        let cofactors = open.into_iter().map(|(base, _)| base).collect();
        Ok(Order { order, projective_order, scalar, primes, cofactors, characteristic })
    }
}
