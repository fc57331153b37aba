//! The invariants of a monomial matrix, from its cycles.
//!
//! A cycle of length `l` whose entries have the product `c` is the companion matrix of `x^l - c`.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::ToPrimitive;

use crate::integer::prime_divisors;
use crate::operator::Monomial;
use crate::order::Order;
use crate::poly::coprime_basis;
use crate::{BigUint, Field, Gf, Options, Permutation, Poly, Result};

/// For each length and product of entries, the number of cycles that have them.
pub(super) struct Cycles {
    field: Gf,
    counts: BTreeMap<(usize, u64), usize>,
}

impl Permutation {
    /// The order, which is exact. The projective order is the same.
    pub fn order(&self) -> Result<Order> {
        let primes = lcm_primes(self.cycle_type()?.into_iter().map(|(len, _)| len));
        Ok(Order::exact(&primes, value(&primes), 1))
    }
}

impl Cycles {
    pub fn new(a: &Monomial) -> Result<Self> {
        let mut counts = BTreeMap::new();
        a.permutation.for_each_cycle(&mut |cycle| {
            let scalars =
                a.scalars.iter().flat_map(|scalars| cycle.iter().map(|&i| scalars[i as usize]));
            *counts
                .entry((cycle.len(), scalars.fold(1, |c, s| a.field.mul(&c, &s))))
                .or_default() += 1;
        })?;
        Ok(Self { field: a.field.clone(), counts })
    }

    pub fn determinant(&self) -> u64 {
        let field = &self.field;
        self.counts.iter().fold(1, |product, (&(len, c), &count)| {
            let own = if len % 2 == 0 { field.neg(&c) } else { c };
            field.mul(&product, &field.pow(&own, count as u64))
        })
    }

    /// The order is a multiple of the lcm `L` of the lengths, and the power `L` is diagonal.
    pub fn order(&self) -> Order {
        let (field, units) = (&self.field, self.field.order() - 1);
        let mut primes = lcm_primes(self.counts.keys().map(|&(len, _)| len));
        let lcm = value(&primes);
        let diagonal = self
            .counts
            .keys()
            .map(|(len, c)| field.pow(c, (&lcm / *len % units).to_u64().unwrap_or(0)));
        let diagonal: BTreeSet<u64> = diagonal.collect();
        let first = diagonal.first().copied().unwrap_or(1);
        // The least divisor of `q - 1` that makes all powers of the diagonal's entries equal to that of `base`.
        let least = |base: u64| {
            prime_divisors(units).into_iter().fold(units, |mut exponent, r| {
                let agrees =
                    |e: u64| diagonal.iter().all(|d| field.pow(d, e) == field.pow(&base, e));
                while exponent.is_multiple_of(r) && agrees(exponent / r) {
                    exponent /= r;
                }
                exponent
            })
        };
        factorization(least(1)).for_each(|(r, exponent)| *primes.entry(r).or_default() += exponent);
        let projective = least(first);
        Order::exact(&primes, lcm * projective, field.pow(&first, projective))
    }

    /// The polynomials `x^l - c`, each with its number of cycles.
    fn blocks(&self) -> Result<Vec<(Poly, usize)>> {
        let block = |(&(len, c), &count)| {
            Ok(((Poly::monomial(&self.field, len) - Poly::new(&self.field, &[c])?)?, count))
        };
        self.counts.iter().map(block).collect()
    }

    pub fn charpoly(&self) -> Result<Poly> {
        let powers = self.blocks()?.into_iter().map(|(f, count)| f.pow(count));
        Poly::product_of(&self.field, &powers.collect::<Result<Vec<_>>>()?)
    }

    /// The distinct invariant factors from the largest down, each with its multiplicity. There are at most `most`.
    ///
    /// The blocks' polynomials are products of powers of a coprime basis. The largest invariant factor takes the
    /// highest power of each polynomial of that basis, the next one the second highest, and so on.
    pub fn invariant_factors(&self, most: usize, options: &Options) -> Result<Vec<(Poly, usize)>> {
        let (blocks, mut stacks) = (self.blocks()?, Vec::new());
        for base in
            coprime_basis(&blocks.iter().map(|(f, _)| f.clone()).collect::<Vec<_>>(), options)?
        {
            options.check()?;
            let mut exponents = BTreeMap::<usize, usize>::new();
            for (f, count) in &blocks {
                *exponents.entry(f.divide_out(&base)?.0).or_default() += count;
            }
            exponents.remove(&0);
            stacks.push((base, Vec::from_iter(exponents)));
        }
        let mut factors = Vec::new();
        while factors.len() < most
            && let Some(count) = stacks.iter().filter_map(|(_, stack)| Some(stack.last()?.1)).min()
        {
            options.check()?;
            let mut powers = Vec::new();
            for (base, stack) in &mut stacks {
                let Some((exponent, left)) = stack.pop() else { continue };
                powers.push(base.pow(exponent)?);
                stack.extend((left > count).then_some((exponent, left - count)));
            }
            factors.push((Poly::product_of(&self.field, &powers)?, count));
        }
        Ok(factors)
    }
}

/// The primes of a number, with their exponents.
fn factorization(n: u64) -> impl Iterator<Item = (u64, usize)> {
    let exponent =
        move |r: u64| (1..=n.ilog(r)).take_while(|&e| n.is_multiple_of(r.pow(e))).count();
    prime_divisors(n).into_iter().map(move |r| (r, exponent(r)))
}

/// The primes of the least common multiple of some lengths, with their exponents.
fn lcm_primes(lengths: impl Iterator<Item = usize>) -> BTreeMap<u64, usize> {
    let mut primes = BTreeMap::new();
    for (r, exponent) in
        BTreeSet::from_iter(lengths).into_iter().flat_map(|len| factorization(len as u64))
    {
        let highest = primes.entry(r).or_default();
        *highest = exponent.max(*highest);
    }
    primes
}

fn value(primes: &BTreeMap<u64, usize>) -> BigUint {
    primes.iter().map(|(&r, &exponent)| num_traits::pow(BigUint::from(r), exponent)).product()
}
