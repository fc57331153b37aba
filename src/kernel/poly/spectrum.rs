//! The storage of transformed polynomials.

use std::ops::{Deref, DerefMut};

use crate::Result;
use crate::error::error;
use crate::kernel::storage::memory::ensure_available;

/// The dimensions that the spectra of one product share.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The length of the transforms, a power of two.
    pub(super) size: usize,
    /// The values that are computed.
    pub(super) points: usize,
    pub(super) primes: usize,
    /// Whether each number holds two coefficients; see [`pairs`](super::pairs).
    pub(super) paired: bool,
}

impl Shape {
    /// The distance between planes. A power of two would crowd them into one set of the cache.
    pub(super) fn stride(self) -> usize {
        self.size + 8
    }
}

/// For each prime in turn, the transforms of all planes. Unless cloned, they start on a cache line.
#[derive(Clone)]
pub struct Spectrum {
    numbers: Vec<f64>,
    start: usize,
}

impl Spectrum {
    pub(super) fn zeros(len: usize) -> Result<Self> {
        ensure_available(8 * len as u128)?;
        let mut numbers: Vec<f64> = Vec::new();
        numbers.try_reserve_exact(len + 7).map_err(|_| {
            error!(OutOfMemory, "out of memory: {} MiB more are needed", len.div_ceil(1 << 17))
        })?;
        let start = numbers.as_ptr().align_offset(64).min(7);
        // Unlike `Buffer::filled`, this becomes a `memset`, which saves a product 8% of its time.
        numbers.extend((0..start + len).map(|_| 0.0));
        Ok(Self { numbers, start })
    }
}

impl Deref for Spectrum {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        &self.numbers[self.start..]
    }
}

impl DerefMut for Spectrum {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.numbers[self.start..]
    }
}
