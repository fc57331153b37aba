//! Arithmetic on the labels of one finite field.

use super::conway;
use super::residues::Residues;
use crate::integer::{add_mod, mul_mod, prime_divisors, sub_mod};

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

/// The Conway polynomial of GF(p^d), if it is tabled or a bounded search finds it.
pub fn conway_polynomial(p: u64, degree: usize) -> Option<Vec<u64>> {
    let small = tabled_conway(p.pow(degree as u32));
    small.map(<[u64]>::to_vec).or_else(|| conway::polynomial(p, degree))
}

/// The Conway polynomial of a small field, as build.rs has found it.
pub(super) fn tabled_conway(order: u64) -> Option<&'static [u64]> {
    let index = CONWAY.binary_search_by_key(&order, |entry| entry.0).ok()?;
    Some(CONWAY[index].1)
}

/// Rabin's test of whether the ring is a field. Once `x^q = x`, the ring is a product of subfields
/// of GF(q), so an element is a unit exactly if its power `q - 1` is 1.
pub fn is_field(ring: &Residues) -> bool {
    let (x, q) = (ring.x(), ring.order);
    ring.pow(x, q) == x
        && prime_divisors(ring.degree as u64).iter().all(|&r| {
            let subfield = ring.p.pow((ring.degree as u64 / r) as u32);
            ring.pow(ring.sub(ring.pow(x, subfield), x), q - 1) == 1
        })
}

/// The field operations. Every argument must be a label, that is, less than the order.
#[derive(Debug)]
pub struct Scalars {
    pub ring: Residues,
    /// The tables of [`Residues::logarithm_tables`]. They are empty for prime fields above 256, and
    /// for all fields above 2^16.
    log: Vec<u16>,
    exp: Vec<u16>,
    /// The label of `1 + g^i` at index `i`, where `g` is the base of the logarithms. It gives sums
    /// as `a + b = a (1 + b/a)`. It is empty unless the field is an extension of odd characteristic
    /// that has logarithms.
    successor: Vec<u16>,
}

/// The inverse of `a` modulo `p`, by Euclid's algorithm. The cofactors alternate in sign, so only
/// their absolute values are kept.
fn inverse_mod(a: u64, p: u64) -> u64 {
    let (mut remainders, mut cofactors, mut is_negative) = ((p, a), (0, 1), false);
    while remainders.1 > 1 {
        let quotient = remainders.0 / remainders.1;
        remainders = (remainders.1, remainders.0 % remainders.1);
        cofactors = (cofactors.1, cofactors.0 + quotient * cofactors.1);
        is_negative = !is_negative;
    }
    if is_negative { p - cofactors.1 } else { cofactors.1 }
}

/// The inverse of a non-zero element of an extension field, by Euclid's algorithm on its digits.
fn inverse_residue(ring: &Residues, a: u64) -> u64 {
    // Each of the two rows holds a remainder, and the cofactor of `a` that gives it.
    let (p, mut high, mut low) = (ring.p, [[0; 64]; 2], [[0; 64]; 2]);
    high[0][..=ring.degree].copy_from_slice(&ring.modulus);
    low[0].iter_mut().zip(ring.digits(a)).for_each(|(to, digit)| *to = digit);
    low[1][0] = 1;
    let (mut high, mut low, mut top) = (&mut high, &mut low, ring.degree);
    // The prime is below 2^32, so this cannot overflow.
    let mul_add = |a: u64, b: u64, c: u64| ring.divide(a * b + c).1;
    loop {
        let degree = low[0][..top].iter().rposition(|&digit| digit != 0).unwrap_or(0);
        let inverse = inverse_mod(low[0][degree], p);
        if degree == 0 {
            let digits = low[1][..ring.degree].iter();
            return digits.rfold(0, |label, &digit| label * p + mul_add(digit, inverse, 0));
        }
        for shift in (0..=top - degree).rev() {
            let factor = mul_add(p - high[0][degree + shift], inverse, 0);
            for (part, len) in [(0, degree + 1), (1, ring.degree - top + 1)] {
                for (to, &digit) in high[part][shift..].iter_mut().zip(&low[part][..len]) {
                    *to = mul_add(factor, digit, *to);
                }
            }
        }
        (high, low, top) = (low, high, degree);
    }
}

impl Scalars {
    pub fn new(ring: Residues) -> Self {
        let (p, q) = (ring.p, ring.order);
        let generated = LOGARITHMS.iter().find(|entry| entry.0 == q);
        let (log, exp) = match generated {
            Some((_, log, exp)) if tabled_conway(q) == Some(&ring.modulus) => {
                (log.to_vec(), exp.to_vec())
            }
            _ if ring.degree > 1 && q <= 1 << 16 => ring.logarithm_tables(),
            _ => Default::default(),
        };
        let plus_one = |&a: &u16| a - a % p as u16 + (a % p as u16 + 1) % p as u16;
        let successor = match p > 2 && ring.degree > 1 {
            true => exp.iter().map(plus_one).collect(),
            false => Vec::new(),
        };
        Self { ring, log, exp, successor }
    }

    pub fn prime_field(&self) -> Self {
        Self::new(Residues::new(self.ring.p, &[0, 1]))
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        if self.ring.degree == 1 {
            add_mod(a, b, self.ring.p)
        } else if self.successor.is_empty() {
            self.ring.add(a, b)
        } else if a == 0 || b == 0 {
            a | b
        } else {
            let ratio = self.log(b) + self.ring.order as usize - 1 - self.log(a);
            self.mul(a, self.successor[ratio].into())
        }
    }

    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        if self.ring.degree == 1 {
            sub_mod(0, a, self.ring.p)
        } else if self.successor.is_empty() {
            self.ring.sub(0, a)
        } else {
            self.mul(a, self.ring.p - 1)
        }
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if !self.log.is_empty() {
            u64::from(self.exp[self.log(a) + self.log(b)]) * u64::from((a != 0) & (b != 0))
        } else if self.ring.degree == 1 {
            mul_mod(a, b, self.ring.p)
        } else {
            self.ring.mul(a, b)
        }
    }

    /// The inverse of a non-zero element.
    #[inline]
    pub fn inv(&self, a: u64) -> u64 {
        match self.log.len() {
            0 if self.ring.degree == 1 => inverse_mod(a, self.ring.p),
            0 => inverse_residue(&self.ring, a),
            q => self.exp[q - 1 - self.log(a)].into(),
        }
    }

    #[inline]
    fn log(&self, a: u64) -> usize {
        self.log[a as usize].into()
    }
}
