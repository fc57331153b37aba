//! The seeded generator behind every random choice.

use std::convert::Infallible;

use rand::{Rng as _, SeedableRng, TryRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A seeded random generator (xoshiro256++ of Blackman and Vigna); not for cryptography.
///
/// Equal seeds give equal results on every backend and with any number of threads.
///
/// It implements the traits of [`rand`], so all of that crate's distributions can draw from it.
/// The other way round, the constructors whose names end in `_from`, such as
/// [`Matrix::random_from`](crate::Matrix::random_from), draw from any generator of that crate.
///
/// ```
/// use gfmat::rand::seq::SliceRandom;
/// use gfmat::{Gf, Matrix, Rng};
///
/// let mut images = [0, 1, 2, 3, 4];
/// images.shuffle(&mut Rng::new(1));
/// assert_eq!(Matrix::permutation(&Gf::new(2)?, &images)?.rank()?, 5);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rng(Xoshiro256PlusPlus);

impl Rng {
    /// The generator with this seed. Neighbouring seeds give unrelated streams.
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// The bytes from which [`from_seed`](SeedableRng::from_seed) makes this generator again.
    pub(crate) fn state(&self) -> [u8; 32] {
        self.0.state()
    }

    /// 64 uniform bits.
    #[inline]
    pub fn next_u64(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform integer in `0..bound`, or 0 if the bound is 0.
    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        below(&mut self.0, bound)
    }
}

/// A uniform integer in `0..bound` by Lemire's method, or 0 if the bound is 0.
///
/// The ranges of `rand` are not used, because the numbers that they draw may change from one
/// release of that crate to the next, and a seed must keep its matrices.
#[inline]
pub(crate) fn below(rng: &mut (impl rand::Rng + ?Sized), bound: u64) -> u64 {
    loop {
        let wide = u128::from(rng.next_u64()) * u128::from(bound);
        let low = wide as u64;
        // The high half is the result. It is uniform once the products whose low half is less than
        // `2^64 mod bound` are rejected. The first test usually saves the division.
        if low >= bound || low >= bound.wrapping_neg() % bound {
            return (wide >> 64) as u64;
        }
    }
}

/// This gives [`rand::Rng`] and [`rand::RngExt`] too.
impl TryRng for Rng {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.0.try_next_u32()
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0.try_next_u64()
    }

    #[inline]
    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.try_fill_bytes(bytes)
    }
}

/// `seed_from_u64` is [`Rng::new`].
impl SeedableRng for Rng {
    type Seed = [u8; 32];

    fn from_seed(seed: [u8; 32]) -> Self {
        Self(Xoshiro256PlusPlus::from_seed(seed))
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self::new(seed)
    }
}
