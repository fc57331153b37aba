//! The order of x modulo irreducible polynomials, and modulo scalars too.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::integer::{
    Cyclotomic, DivisorSearch, Factoring, coprime_parts, multiplicity, prime_divisors,
};
use crate::poly::Modulus;
use crate::{BigUint, Gf, Options, Poly, Result};

/// The polynomials modulo the product of the minimal polynomial's irreducible factors of one
/// degree. This ring is a product of fields of the same size.
pub(super) struct Ring {
    modulus: Modulus,
    degree: usize,
    /// `q^degree - 1`, which every unit's order divides.
    units: BigUint,
}

/// A power of x in one ring, whose order divides `base^exponent` but no lower power of `base`. The
/// base is a prime, or a number that has not been factored yet.
struct Part<'a> {
    ring: &'a Ring,
    element: Poly,
    base: BigUint,
    exponent: usize,
}

/// The least common multiple of the orders of x in the rings, as pairwise coprime numbers with
/// their exponents. It is a multiple of the true value if some of those numbers are not primes.
pub(super) fn semisimple_order(
    field: &Gf,
    rings: &[Ring],
    search: &mut DivisorSearch<'_>,
    factoring: &Factoring,
    options: &Options,
) -> Result<BTreeMap<BigUint, usize>> {
    let highest = rings.last().map_or(0, |ring| ring.degree * field.degree());
    let mut cyclotomic = Cyclotomic::new(field.characteristic(), highest, factoring);
    let mut parts = Vec::new();
    for ring in rings {
        let bases = cyclotomic.bases(ring.degree * field.degree(), options)?;
        ring.split(ring.modulus.reduce(&Poly::x(field))?, &bases, &mut parts, options)?;
    }
    while let Some((base, divisor)) =
        search.next_divisor(parts.iter().map(|part| &part.base), options)?
    {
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
    /// From irreducible polynomials of one degree, whose multiplicities do not count.
    pub fn new(field: &Gf, factors: &[(Poly, usize)]) -> Result<Self> {
        let polys: Vec<Poly> = factors.iter().map(|(f, _)| f.clone()).collect();
        let (modulus, degree) = (Modulus::new(&Poly::product_of(field, &polys)?)?, polys[0].deg());
        let units = num_traits::pow(BigUint::from(field.order()), degree) - 1u32;
        Ok(Self { modulus, degree, units })
    }

    /// Appends the parts of an element whose order divides a product of powers of the coprime
    /// `bases`. Raising it to the full powers of one half of the bases leaves its part for the
    /// other half, so the recursion costs a logarithmic number of powers with an exponent as long
    /// as `units`.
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
            // The full power of the base in `units` is known to give 1, so it is never computed. A
            // large base mostly divides `units` only once, and then costs nothing here.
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
pub(super) fn projective(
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
            let values =
                rings.iter().zip(&powers).map(|(r, y)| r.modulus.pow_with(y, &exponent, options));
            let values = values.collect::<Result<Vec<_>>>()?;
            if values.iter().any(|value| value.deg() > 0 || *value != values[0]) {
                break;
            }
            (rest, scalar) = (rest / prime, values[0].coefficient(0));
        }
    }
    Ok((certain * rest, scalar))
}
