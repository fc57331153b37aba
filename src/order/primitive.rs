//! The primitive prime divisors in an order, which are known even if the order is not.
//!
//! A cofactor divides one cyclotomic value `Φ_e(p)` and is coprime to `e`, so `p` has the order `e`
//! modulo each of its primes. The true order has at least one of those, and it does not matter which.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::Order;
use crate::error::ensure;
use crate::integer::{mul_mod, multiplicity, power, prime_divisors};
use crate::{BigUint, Gf, Result};

/// The part of an order whose primes are *primitive prime divisors* of `q^d - 1`: they divide it,
/// but no `q^i - 1` with `0 < i < d`.
///
/// [`Order::primitive_parts`] gives those above 1. All but the [`value`](Self::value) is certain,
/// whether or not the order is exact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimitivePart {
    degree: u64,
    value: BigUint,
    is_exact: bool,
    is_basic: bool,
}

impl PrimitivePart {
    /// The number `d`, which is the order of `q` modulo each prime of the part.
    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// The part, or if not exact, a multiple of it that divides `q^d - 1`.
    pub fn value(&self) -> &BigUint {
        &self.value
    }

    /// Whether the value is the true one: whether none of the [cofactors](Order::cofactors) is in it.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// Whether the part is divisible by a prime above `d + 1`, or by `(d + 1)^2`.
    pub fn is_large(&self) -> bool {
        // All its primes are 1 modulo `d`, and trial division has left no `d + 1` in a cofactor.
        self.value > BigUint::from(self.degree) + 1u32
    }

    /// For `q = p^a`, whether one of its primes is a primitive prime divisor of `p^(ad) - 1`.
    pub fn is_basic(&self) -> bool {
        self.is_basic
    }
}

/// The work of [`Order::primitive_parts`].
pub(super) fn parts(order: &Order, field: &Gf) -> Result<Vec<PrimitivePart>> {
    let (p, a) = (field.characteristic(), field.degree() as u64);
    let own = order.characteristic.unwrap_or(p);
    ensure!(
        own == p,
        FieldMismatch,
        "the primitive parts of this order are known in characteristic {own}, not over {field}"
    );
    let primes = order.primes.iter().map(|(prime, _)| (prime, true));
    let bases = primes.chain(order.cofactors.iter().map(|cofactor| (cofactor, false)));
    let mut parts = BTreeMap::new();
    for (base, is_prime) in bases.filter(|(base, _)| base.to_u64() != Some(p)) {
        let e = order_modulo(p, base);
        let degree = e / e.gcd(&a);
        let empty = PrimitivePart { degree, value: One::one(), is_exact: true, is_basic: false };
        let part = parts.entry(degree).or_insert(empty);
        part.value *= num_traits::pow(base.clone(), multiplicity(&order.order, base));
        part.is_exact &= is_prime;
        part.is_basic |= e.is_multiple_of(a);
    }
    Ok(parts.into_values().collect())
}

/// The order of `p` modulo another prime or a cofactor. Above 2^64 it is found by counting up to it.
fn order_modulo(p: u64, base: &BigUint) -> u64 {
    let Some(r) = base.to_u64() else {
        let powers = std::iter::successors(Some(BigUint::from(p)), |x| Some(x * p % base));
        return 1 + powers.take_while(|x| !x.is_one()).count() as u64;
    };
    prime_divisors(r - 1).into_iter().fold(r - 1, |mut e, s| {
        while e.is_multiple_of(s) && power(p % r, e / s, |x, y| mul_mod(x, y, r)) == 1 {
            e /= s;
        }
        e
    })
}
