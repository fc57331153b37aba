//! The primes of the transforms, and exact arithmetic modulo them in floating point.

use std::sync::OnceLock;

use crate::Result;
use crate::integer::{mul_mod, power};
use crate::kernel::simd::Floats;
use crate::kernel::storage::memory::ensure_available;

/// The longest transform has `2^MAX_LEVELS` points.
pub const MAX_LEVELS: usize = 24;

/// The largest primes below 2^47 that are 1 modulo `2^MAX_LEVELS`.
pub const PRIMES: [u64; 4] =
    [0x7fff_ff00_0001, 0x7fff_fe00_0001, 0x7fff_dd00_0001, 0x7fff_db00_0001];

/// Adding this to a number of magnitude below 2^51 rounds it to an integer.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

/// How many primes determine an integer of magnitude up to `bound`. The bound may be 0.4 of their
/// product rather than half, since a digit of [`Twiddles::next_digits`] can exceed half of its prime.
pub fn needed(bound: f64) -> Option<usize> {
    let mut capacity = 0.4;
    let last = PRIMES.iter().position(|&prime| {
        capacity *= prime as f64;
        bound <= capacity
    });
    Some(last? + 1)
}

/// The representative of least magnitude.
pub fn centred(residue: u64, p: u64) -> f64 {
    if residue > p / 2 { -((p - residue) as f64) } else { residue as f64 }
}

/// Integers of either sign, held in floats, modulo an odd `p < 2^47`.
#[derive(Clone, Copy)]
pub struct Modular<S: Floats> {
    isa: S,
    p: S::V,
    inverse: S::V,
}

impl<S: Floats> Modular<S> {
    #[inline(always)]
    pub fn new(isa: S, p: f64) -> Self {
        Self { isa, p: isa.splat(p), inverse: isa.splat(1.0 / p) }
    }

    /// Minus the integer nearest to `a / p`, but for two roundings.
    #[inline(always)]
    fn negated_quotient(self, a: S::V) -> S::V {
        let (s, rounder) = (self.isa, self.isa.splat(ROUNDER));
        s.sub(rounder, s.mul_add(a, self.inverse, rounder))
    }

    /// A representative of magnitude at most `p/2 + 2`, for `|a| <= 2^53 - p` and `|a| < 2^51 p`.
    #[inline(always)]
    pub fn reduce(self, a: S::V) -> S::V {
        self.isa.mul_add(self.negated_quotient(a), self.p, a)
    }

    /// A representative of `a b`, for `|a b| < 2^51 p`. The quotient suffers three roundings, so the
    /// result is at most `p/2 + 3 |a b| / 2^53`.
    #[inline(always)]
    pub fn mul(self, a: S::V, b: S::V) -> S::V {
        let (s, rounder) = (self.isa, self.isa.splat(ROUNDER));
        let quotient = s.sub(s.mul_add(s.mul(a, b), self.inverse, rounder), rounder);
        s.cross(a, b, quotient, self.p)
    }

    /// `a + w b` and `a - w b`.
    #[inline(always)]
    pub fn spread(self, a: S::V, b: S::V, w: S::V) -> [S::V; 2] {
        let product = self.mul(b, w);
        [self.isa.add(a, product), self.isa.sub(a, product)]
    }

    /// `a + b` and `(a - b) w`.
    #[inline(always)]
    pub fn join(self, a: S::V, b: S::V, w: S::V) -> [S::V; 2] {
        [self.isa.add(a, b), self.mul(self.isa.sub(a, b), w)]
    }

    #[inline(always)]
    pub fn join_reduced(self, a: S::V, b: S::V, w: S::V) -> [S::V; 2] {
        let [sum, difference] = self.join(a, b, w);
        [self.reduce(sum), difference]
    }
}

/// Writes representatives of words, a little over half of the prime at most, to a plane of zeros.
#[inline(always)]
pub fn reduce_words<S: Floats>(s: S, plane: &mut [f64], words: &[u64], prime: u64) {
    let (m, weight) = (Modular::new(s, prime as f64), s.splat(2f64.powi(32)));
    for (to, words) in plane.chunks_exact_mut(S::LANES).zip(words.chunks(S::LANES)) {
        let (mut low, mut high) = ([0.0; 8], [0.0; 8]);
        for (i, &word) in words.iter().enumerate() {
            (low[i], high[i]) = (f64::from(word as u32), f64::from((word >> 32) as u32));
        }
        s.store(to, s.add(s.load(&low), m.mul(s.load(&high), weight)));
    }
}

/// The constants for transforms of one size modulo one prime, all centred.
pub struct Twiddles {
    pub prime: f64,
    /// Roots of unity in bit-reversed order: `w[2j]^2 = w[j] = -w[2j + 1]^2`.
    pub forward: Vec<f64>,
    pub inverse: Vec<f64>,
    pub half: f64,
    inverse_size: f64,
    inverse_primes: Vec<f64>,
}

impl Twiddles {
    /// The constants for `PRIMES[index]`, which are computed once and kept: 8 bytes a point.
    pub fn get(index: usize, size: usize) -> Result<&'static Self> {
        static TABLES: [[OnceLock<Twiddles>; MAX_LEVELS + 1]; PRIMES.len()] =
            [const { [const { OnceLock::new() }; MAX_LEVELS + 1] }; PRIMES.len()];
        let table = &TABLES[index][size.ilog2() as usize];
        if table.get().is_none() {
            ensure_available(8 * size as u128)?;
        }
        Ok(table.get_or_init(|| Self::new(index, size)))
    }

    fn new(index: usize, size: usize) -> Self {
        let p = PRIMES[index];
        let pow = |base: u64, exponent: u64| power(base % p, exponent, |a, b| mul_mod(a, b, p));
        let generator = (2..p).find(|&a| pow(a, p / 2) != 1).unwrap_or(1);
        let roots = |generator: u64| {
            let mut table = Vec::with_capacity(size / 2);
            table.push(1);
            while table.len() < size / 2 {
                let root = pow(generator, p / (4 * table.len() as u64));
                (0..table.len()).for_each(|j| table.push(mul_mod(table[j], root, p)));
            }
            table.into_iter().map(|root| centred(root, p)).collect()
        };
        let invert = |a: u64| centred(pow(a, p - 2), p);
        Self {
            prime: p as f64,
            forward: roots(generator),
            inverse: roots(pow(generator, p - 2)),
            half: invert(2),
            inverse_size: invert(size as u64),
            inverse_primes: PRIMES[..index].iter().map(|&prime| invert(prime)).collect(),
        }
    }

    /// Garner's algorithm: turns the output of an inverse transform into the next digits in the
    /// mixed radix of the primes, given the earlier digits. A digit is at most 0.55 of its prime.
    #[inline(always)]
    pub fn next_digits<S: Floats>(&self, s: S, residues: &mut [f64], earlier: &[f64]) {
        let (m, scale) = (Modular::new(s, self.prime), s.splat(self.inverse_size));
        for to in residues.chunks_exact_mut(S::LANES) {
            s.store(to, m.mul(s.load(to), scale));
        }
        for (digits, &inverse) in earlier.chunks_exact(residues.len()).zip(&self.inverse_primes) {
            for (to, digit) in
                residues.chunks_exact_mut(S::LANES).zip(digits.chunks_exact(S::LANES))
            {
                s.store(to, m.mul(s.sub(s.load(to), s.load(digit)), s.splat(inverse)));
            }
        }
    }
}
