//! The table of factors, read as its head describes it, and the orders that it makes exact.

use std::collections::BTreeMap;

use gfmat::{BigUint, Gf, Matrix, Poly, Result, Rng};
use num_prime::PrimalityTestConfig;
use num_prime::nt_funcs::{factorize64, is_prime};

use super::{trinomial, with_effort};

const FACTORS: &str = include_str!("../../../../src/integer/factors.txt");

/// The field and the dimension of each group in which every order is promised to be exact.
const GROUPS: [(u64, usize); 4] = [(2, 1000), (3, 500), (5, 300), (7, 300)];

/// The primes that are filed under each `(p, e)`.
fn entries() -> BTreeMap<(u64, u64), Vec<BigUint>> {
    let (mut entries, mut p) = (BTreeMap::new(), 0);
    for line in FACTORS.lines().filter(|line| !line.starts_with('#')) {
        if let Some(head) = line.strip_prefix('=') {
            p = head.parse().unwrap();
            continue;
        }
        let mut words = line.split(' ');
        let e: u64 = words.next().unwrap().parse().unwrap();
        let primes = words.map(|k| BigUint::parse_bytes(k.as_bytes(), 36).unwrap() * e + 1u32);
        assert!(entries.insert((p, e), primes.collect()).is_none(), "Φ_{e}({p}) is filed twice");
    }
    entries
}

/// `Φ_e(p)`, by Möbius's inversion formula.
fn cyclotomic(p: u64, e: u64) -> BigUint {
    let mut terms = vec![(e, 0)];
    for r in factorize64(e).into_keys() {
        terms.extend(terms.clone().into_iter().map(|(d, side)| (d / r, 1 - side)));
    }
    let mut fraction = [BigUint::from(1u32), BigUint::from(1u32)];
    for (d, side) in terms {
        fraction[side] *= BigUint::from(p).pow(d as u32) - 1u32;
    }
    &fraction[0] / &fraction[1]
}

#[test]
fn every_entry_divides_what_it_is_filed_under() {
    assert!(FACTORS.len() <= 1_000_000);
    let entries = entries();
    assert!(entries.len() > 30_000);
    for ((p, e), primes) in entries {
        let product: BigUint = primes.iter().product();
        assert!(cyclotomic(p, e) % product == BigUint::ZERO, "Φ_{e}({p})");
    }
}

/// An element of GL(n, p) needs the values `Φ_e(p)` with `e <= n`.
#[test]
fn every_value_that_the_four_groups_need_is_factored() {
    let (entries, config) = (entries(), Some(PrimalityTestConfig::bpsw()));
    let is_prime = |number: &BigUint| is_prime(number, config).probably();
    for (p, e) in GROUPS.into_iter().flat_map(|(p, n)| (1..=n as u64).map(move |e| (p, e))) {
        let mut rest = cyclotomic(p, e);
        // The library factors a number below 2^64 whatever the effort.
        if rest.bits() <= 64 {
            continue;
        }
        let of_index = factorize64(e).into_keys().map(BigUint::from);
        for prime in of_index.chain(entries[&(p, e)].iter().cloned()) {
            assert!(is_prime(&prime), "{prime} in Φ_{e}({p})");
            while &rest % &prime == BigUint::ZERO {
                rest /= &prime;
            }
        }
        assert!(is_prime(&rest), "Φ_{e}({p}) leaves {rest}");
    }
}

/// Powers of x modulo the minimal polynomial stand for those of the matrix, which take longer.
#[test]
fn random_elements_of_the_four_groups_have_exact_orders() -> Result<()> {
    for (q, n) in GROUPS {
        let field = Gf::new(q)?;
        let a = Matrix::random_invertible(&field, n, &mut Rng::new(q))?;
        let (order, minpoly) = (with_effort(&a, 0, &[])?, a.minpoly()?);
        let power = |exponent: &BigUint| Poly::x(&field).pow_mod(exponent, &minpoly);
        assert!(order.is_exact() && power(order.order())?.is_one(), "GL({n}, {q})");
        let powers = order.primes().iter().map(|(prime, e)| prime.pow(*e as u32));
        assert_eq!(powers.product::<BigUint>(), *order.order());
        for (prime, _) in order.primes() {
            assert!(!power(&(order.order() / prime))?.is_one(), "{prime} in GL({n}, {q})");
        }
    }
    Ok(())
}

/// x^137 + x^21 + 1 is primitive, and 2^137 - 1 is the product of two primes of 20 and 22 digits.
#[test]
fn powers_of_a_singer_cycle_have_the_orders_built_in() -> Result<()> {
    let primes = ["32032215596496435569", "5439042183600204290159"];
    let [r, s] = primes.map(|prime| prime.parse::<BigUint>().unwrap());
    let a = trinomial(2, 137, 21, 1)?;
    for (exponent, expected) in [(1u32.into(), &r * &s), (r.clone(), s.clone()), (s, r)] {
        let order = with_effort(&a.power(exponent)?, 0, &[])?;
        assert_eq!((order.is_exact(), order.order()), (true, &expected));
    }
    Ok(())
}

/// The last section of the file is found too. Each of these values has two primes above 2^32.
#[test]
fn the_table_serves_prime_powers_and_larger_primes() -> Result<()> {
    for (q, degree) in [(4, 137), (9, 79), (289, 47), (251, 37), (997, 37)] {
        let order = with_effort(&super::irreducible(q, degree)?.companion()?, 0, &[])?;
        let long = order.primes().iter().filter(|(prime, _)| prime.bits() > 32);
        assert!(order.is_exact() && long.count() > 1, "{q}^{degree} - 1");
    }
    Ok(())
}
