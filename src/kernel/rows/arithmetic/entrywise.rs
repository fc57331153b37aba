//! Arithmetic in the large extension fields, one entry at a time.

use std::sync::Arc;

use super::{Arithmetic, by_words};
use crate::kernel::simd::Simd;
use crate::kernel::storage::layout::Layout;

/// The arithmetic of an extension field whose lanes hold labels.
pub struct Entrywise(pub Arc<Layout>);

impl Entrywise {
    #[inline(always)]
    fn by_lanes<S: Simd>(&self, simd: S, a: S::V, b: S::V, f: impl Fn(u64, u64) -> u64) -> S::V {
        let (bits, mask) = (self.0.lane_bits() as usize, self.0.lane_mask());
        by_words(simd, a, b, |x, y| {
            (0..64).step_by(bits).map(|at| f(x >> at & mask, y >> at & mask) << at).sum()
        })
    }
}

impl Arithmetic for Entrywise {
    type Factor<S: Simd> = u64;

    fn factor<S: Simd>(&self, _: S, code: u64) -> u64 {
        code
    }

    fn mul<S: Simd>(&self, simd: S, a: S::V, factor: &u64) -> S::V {
        self.by_lanes(simd, a, a, |x, _| self.0.scalars.mul(x, *factor))
    }

    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        let scalars = &self.0.scalars;
        self.by_lanes(simd, a, b, |x, y| scalars.add(x, scalars.neg(y)))
    }
}
