//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters.

use num_integer::Integer;
use num_prime::nt_funcs::primes;
use num_traits::One;

use super::montgomery::Montgomery;
use crate::{BigUint, Options, Result};

/// [`attempt`] for one length of numbers.
type Attempt = fn(&BigUint, u64, u64, &Options) -> Result<BigUint>;

/// The lengths in words for which the arithmetic is compiled. Longer numbers are not tried:
/// whatever small primes were found, what is left of them would hardly ever be factored.
const LENGTHS: [(u64, Attempt); 7] = [
    (2, attempt::<2>),
    (3, attempt::<3>),
    (4, attempt::<4>),
    (6, attempt::<6>),
    (8, attempt::<8>),
    (16, attempt::<16>),
    (32, attempt::<32>),
];

/// The second stage reaches so many times as far as the first; both then cost about the same.
const REACH: u64 = 50;

/// The stride of the second stage.
const WHEEL: u64 = 210;

/// The first stage's bound for the curve with this index. It passes 2,000, 11,000 and 50,000 after
/// about as many curves as primes of 15, 20 and 25 digits need.
fn bound(index: u64) -> u64 {
    150 * (index + 1)
}

/// The least of the [`LENGTHS`] that holds the number.
fn arithmetic(number: &BigUint) -> Option<(u64, Attempt)> {
    LENGTHS.into_iter().find(|&(words, _)| number.bits() <= 64 * words)
}

/// What the curve with this index costs, in multiplications of words, unless the number is too long.
pub(super) fn cost(number: &BigUint, index: u64) -> Option<u64> {
    arithmetic(number).map(|(words, _)| 35 * bound(index) * (2 * words * words + 4 * words))
}

/// A proper divisor of an odd composite, if the curve with this index finds one.
pub(super) fn divisor(number: &BigUint, index: u64, options: &Options) -> Result<Option<BigUint>> {
    let Some((_, attempt)) = arithmetic(number) else { return Ok(None) };
    let mut bound = bound(index);
    // If a curve finds all primes of the number at once, a lower bound may find only some.
    while bound > 4 {
        let gcd = attempt(number, index + 6, bound, options)?;
        if gcd != *number {
            return Ok((!gcd.is_one()).then_some(gcd));
        }
        bound /= 2;
    }
    Ok(None)
}

/// Runs both stages on the curve with Suyama's parameter `sigma`. Returns a divisor of `number`,
/// which may be 1 or all of it: its primes are those modulo which the point has a smooth order.
fn attempt<const N: usize>(
    number: &BigUint,
    sigma: u64,
    bound: u64,
    options: &Options,
) -> Result<BigUint> {
    let (curve, mut point) = Curve::<N>::new(number, sigma);
    let ring = &curve.ring;
    for prime in primes(bound) {
        options.check()?;
        point = curve.multiple(&point, prime.pow(bound.ilog(prime))).0;
    }
    let gcd = ring.gcd(&point.z);
    if !gcd.is_one() {
        return Ok(gcd);
    }
    // One more prime `WHEEL k ± j` in the order makes the multiples by `WHEEL k` and `j` agree in x.
    let coprime = (1..WHEEL / 2).filter(|j| j.gcd(&WHEEL) == 1);
    let small: Vec<Point<N>> = coprime.map(|j| curve.multiple(&point, j).0).collect();
    let (stride, first) = (curve.multiple(&point, WHEEL).0, (bound / WHEEL).max(1));
    let (mut large, mut next) = curve.multiple(&stride, first);
    let mut product = ring.residue(1);
    for _ in first..=REACH * bound / WHEEL {
        options.check()?;
        for Point { x, z } in &small {
            product = ring.mul(&product, &ring.sub(&ring.mul(x, &large.z), &ring.mul(z, &large.x)));
        }
        (large, next) = (next, curve.sum(&next, &stride, &large));
    }
    Ok(ring.gcd(&product))
}

/// A point up to sign: its x is `x / z`.
#[derive(Clone, Copy)]
struct Point<const N: usize> {
    x: [u64; N],
    z: [u64; N],
}

/// `b y^2 = x^3 + a x^2 + x`, with `(a + 2) / 4` kept as a fraction to spare an inversion.
struct Curve<const N: usize> {
    ring: Montgomery<N>,
    numerator: [u64; N],
    denominator: [u64; N],
}

impl<const N: usize> Curve<N> {
    /// A curve whose order is a multiple of 12, and a point on it.
    fn new(number: &BigUint, sigma: u64) -> (Self, Point<N>) {
        let ring = Montgomery::new(number);
        let cube = |a: &[u64; N]| ring.mul(a, &ring.mul(a, a));
        let (u, v) = (sigma * sigma - 5, 4 * sigma);
        let [u, v, sum, multiple] = [u, v, 3 * u + v, 16 * v].map(|value| ring.residue(value));
        let point = Point { x: cube(&u), z: cube(&v) };
        let numerator = ring.mul(&cube(&ring.sub(&v, &u)), &sum);
        let denominator = ring.mul(&point.x, &multiple);
        (Self { ring, numerator, denominator }, point)
    }

    fn double(&self, p: &Point<N>) -> Point<N> {
        let ring = &self.ring;
        let (sum, difference) = (ring.add(&p.x, &p.z), ring.sub(&p.x, &p.z));
        let (plus, minus) = (ring.mul(&sum, &sum), ring.mul(&difference, &difference));
        let (gap, scaled) = (ring.sub(&plus, &minus), ring.mul(&minus, &self.denominator));
        let factor = ring.add(&scaled, &ring.mul(&gap, &self.numerator));
        Point { x: ring.mul(&plus, &scaled), z: ring.mul(&gap, &factor) }
    }

    /// `p + q`, given `p - q`.
    fn sum(&self, p: &Point<N>, q: &Point<N>, difference: &Point<N>) -> Point<N> {
        let ring = &self.ring;
        let a = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let b = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        let (plus, minus) = (ring.add(&a, &b), ring.sub(&a, &b));
        Point {
            x: ring.mul(&difference.z, &ring.mul(&plus, &plus)),
            z: ring.mul(&difference.x, &ring.mul(&minus, &minus)),
        }
    }

    /// `k p` and `(k + 1) p`, for `k > 0`, by Montgomery's ladder.
    fn multiple(&self, p: &Point<N>, k: u64) -> (Point<N>, Point<N>) {
        (0..k.ilog2()).rev().fold((*p, self.double(p)), |(low, high), bit| {
            let middle = self.sum(&low, &high, p);
            if k >> bit & 1 == 1 {
                (middle, self.double(&high))
            } else {
                (self.double(&low), middle)
            }
        })
    }
}
