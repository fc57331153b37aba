//! The order and the projective order of a matrix, by the method of Celler and Leedham-Green.
//!
//! The order of `A` is that of x modulo the minimal polynomial. Modulo the irreducible factors of
//! degree `d` it divides `q^d - 1`, and repeated factors add a power of `p`. The number `q^d - 1` is
//! split only as far as the order needs it and the effort allows.

mod curves;
mod cyclotomic;
mod montgomery;
mod search;

use std::collections::BTreeMap;

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::polynomials::factor;
use crate::error::ensure;
use crate::field::integer::prime_divisors;
use crate::poly::Modulus;
use crate::{BigUint, Gf, Matrix, Options, Poly, Result};
use cyclotomic::{Cyclotomic, coprime_parts, multiplicity};
use search::Search;

/// The order of an invertible matrix, and its order modulo scalars.
///
/// If some numbers could not be factored, both are proven multiples of the true values, and the
/// result is not [exact](Self::is_exact). A number above 2^64 counts as a prime if it passes the
/// Baillie-PSW test, which no known composite does.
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
}

impl Order {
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
}

/// How hard [`Matrix::order_with_factoring`] tries to factor `q^d - 1`, and what it may know.
#[derive(Clone, Debug)]
pub struct Factoring {
    effort: u64,
    known: Vec<BigUint>,
}

impl Default for Factoring {
    fn default() -> Self {
        Self { effort: Self::DEFAULT_EFFORT, known: Vec::new() }
    }
}

impl Factoring {
    /// A second or two, which finds most primes of up to 18 digits in a number of 80.
    pub const DEFAULT_EFFORT: u64 = 2000;

    /// The default effort, and no known primes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Bounds the work on large integers, in millions of multiplications of words, which take about
    /// a millisecond each. Work is counted and not timed, so that results repeat. Even at 0, small
    /// primes are divided out and numbers below 2^64 are factored.
    #[must_use]
    pub fn effort(mut self, effort: u64) -> Self {
        self.effort = effort;
        self
    }

    /// Adds primes to divide by, such as those of the Cunningham tables. They are tested like any
    /// other divisor, so a wrong or composite one does no harm.
    #[must_use]
    pub fn known_primes(mut self, primes: impl IntoIterator<Item = BigUint>) -> Self {
        self.known.extend(primes);
        self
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
        let (field, minpoly) = (self.field(), self.minpoly_with(options)?);
        ensure!(
            minpoly.coefficient(0) != 0,
            Singular,
            "the matrix is singular, so it has no order"
        );
        let factors = factor(&minpoly, options)?;
        let mut rings = Vec::new();
        for group in factors.chunk_by(|f, g| f.0.deg() == g.0.deg()) {
            let polys: Vec<Poly> = group.iter().map(|(f, _)| f.clone()).collect();
            let modulus = Modulus::new(&Poly::product_of(field, &polys)?)?;
            let units = num_traits::pow(BigUint::from(field.order()), polys[0].deg()) - 1u32;
            rings.push(Ring { modulus, degree: polys[0].deg(), units });
        }
        let mut search = Search::new(factoring);
        let mut exponents = semisimple_order(field, &rings, &mut search, factoring, options)?;

        let (p, highest) = (field.characteristic(), factors.iter().map(|f| f.1).max().unwrap_or(1));
        if highest > 1 {
            exponents.insert(p.into(), (highest as u64 - 1).ilog(p) as usize + 1);
        }
        let order = exponents.iter().map(|(base, &e)| num_traits::pow(base.clone(), e)).product();
        let (projective_order, scalar) = projective(field, &rings, &order, options)?;
        let (primes, open): (Vec<_>, Vec<_>) =
            exponents.into_iter().partition(|(base, _)| search.is_prime(base));
        let cofactors = open.into_iter().map(|(base, _)| base).collect();
        Ok(Order { order, projective_order, scalar, primes, cofactors })
    }
}

/// The polynomials modulo all irreducible factors of one degree.
struct Ring {
    modulus: Modulus,
    degree: usize,
    /// `q^degree - 1`, which every unit's order divides.
    units: BigUint,
}

/// A power of x whose order divides `base^exponent`, and no lower power of the base.
struct Part<'a> {
    ring: &'a Ring,
    element: Poly,
    base: BigUint,
    exponent: usize,
}

/// The order of x in all rings, as the exponents of pairwise coprime numbers.
fn semisimple_order(
    field: &Gf,
    rings: &[Ring],
    search: &mut Search<'_>,
    factoring: &Factoring,
    options: &Options,
) -> Result<BTreeMap<BigUint, usize>> {
    let highest = rings.last().map_or(0, |ring| ring.degree * field.degree());
    let mut cyclotomic = Cyclotomic::new(field.characteristic(), highest, &factoring.known);
    let mut parts = Vec::new();
    for ring in rings {
        let bases = cyclotomic.bases(ring.degree * field.degree(), options)?;
        ring.split(ring.modulus.reduce(&Poly::x(field))?, &bases, &mut parts, options)?;
    }
    while let Some((base, divisor)) = search.next(parts.iter().map(|part| &part.base), options)? {
        let (bases, old) = (coprime_parts(vec![&base / &divisor, divisor]), parts);
        let (affected, others): (Vec<_>, _) = old.into_iter().partition(|part| part.base == base);
        parts = others;
        for part in affected {
            part.ring.split(part.element, &bases, &mut parts, options)?;
        }
    }
    let mut exponents = BTreeMap::new();
    for Part { base, exponent, .. } in parts {
        let highest = exponents.entry(base).or_insert(0);
        *highest = exponent.max(*highest);
    }
    Ok(exponents)
}

impl Ring {
    /// Appends the parts of an element whose order is a product of powers of the coprime bases.
    /// Halving the bases costs a logarithmic number of full powers.
    fn split<'a>(
        &'a self,
        element: Poly,
        bases: &[BigUint],
        parts: &mut Vec<Part<'a>>,
        options: &Options,
    ) -> Result<()> {
        if element.is_one() {
            return Ok(());
        }
        if let [base] = bases {
            // The highest power is known to give 1, and a large base has no other.
            let (mut power, mut exponent) = (element.clone(), 1);
            while exponent < multiplicity(&self.units, base) {
                power = self.modulus.pow_with(&power, base, options)?;
                if power.is_one() {
                    break;
                }
                exponent += 1;
            }
            parts.push(Part { ring: self, element, base: base.clone(), exponent });
            return Ok(());
        }
        // Halves of equal bit length keep the one huge base out of most powers.
        let bits = |bases: &[BigUint]| bases.iter().map(BigUint::bits).sum::<u64>();
        let imbalance = |&at: &usize| bits(&bases[..at]).abs_diff(bits(&bases[at..]));
        let middle = (1..bases.len()).min_by_key(imbalance).expect("the bases cover the order");
        let (left, right) = bases.split_at(middle);
        for (kept, removed) in [(left, right), (right, left)] {
            let full =
                |base: &BigUint| num_traits::pow(base.clone(), multiplicity(&self.units, base));
            let exponent = removed.iter().map(full).product();
            self.split(self.modulus.pow_with(&element, &exponent, options)?, kept, parts, options)?;
        }
        Ok(())
    }
}

/// The projective order and its scalar, from the order or a multiple of it. The two orders differ
/// by the order of the scalar, which divides `q - 1`.
fn projective(
    field: &Gf,
    rings: &[Ring],
    order: &BigUint,
    options: &Options,
) -> Result<(BigUint, u64)> {
    let units = field.order() - 1;
    let mut rest = (order % units).to_u64().map_or(1, |residue| residue.gcd(&units));
    let (certain, mut scalar) = (order / rest, 1);
    if rest == 1 {
        return Ok((certain, scalar));
    }
    let x = Poly::x(field);
    let powers = rings.iter().map(|r| r.modulus.pow_with(&x, &(&certain % &r.units), options));
    let powers = powers.collect::<Result<Vec<_>>>()?;
    for prime in prime_divisors(rest) {
        while rest.is_multiple_of(prime) {
            let exponent = BigUint::from(rest / prime);
            let values = rings.iter().zip(&powers).map(|(r, y)| r.modulus.pow(y, &exponent));
            let values = values.collect::<Result<Vec<_>>>()?;
            if values.iter().any(|value| value.deg() > 0 || *value != values[0]) {
                break;
            }
            (rest, scalar) = (rest / prime, values[0].coefficient(0));
        }
    }
    Ok((certain * rest, scalar))
}
