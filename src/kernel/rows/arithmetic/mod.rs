//! Field arithmetic on all the lanes of a vector.
//!
//! A lane holds the *code* of an entry; see [`layout`](crate::kernel::storage::layout).
//!
//! | Field | Addition | Multiplication by a scalar |
//! |---|---|---|
//! | GF(2) | [`gf2`] | [`gf2`] |
//! | GF(3) | [`gf3`] | [`lookup`] |
//! | primes from 5 to 251 | [`small_primes`] | [`lookup`] |
//! | larger primes | [`montgomery`] | [`montgomery`] |
//! | GF(p^d) whose digits fit 16 bits | as in GF(p) | [`lookup`] |
//! | GF(p^d) whose digits fit 64 bits | as in GF(p) | [`wide_lookup`] |
//! | other extension fields | [`entrywise`] | [`entrywise`] |

mod entrywise;
mod gf2;
mod gf3;
mod lookup;
mod montgomery;
mod multiples;
mod small_primes;
mod wide_lookup;

pub use entrywise::Entrywise;
pub use gf2::{Bits, Gf2};
pub use gf3::Trits;
pub use lookup::{ByteLookup, JOINED, LINEAR, PairLookup, SEPARATE};
pub use montgomery::Montgomery;
pub use small_primes::{Bytes, Nibbles};
pub use wide_lookup::{AnyDigits, WideLookup};

use crate::kernel::simd::Simd;

/// Subtraction, and multiplication by one scalar. Addition is the subtraction of a negative.
pub trait Arithmetic: Send + Sync + 'static {
    /// A scalar, ready to multiply vectors.
    type Factor<S: Simd>: Copy;
    /// If a product is the exclusive or of the products by the single bits of the scalar's code:
    /// the lane widths, up to 4 bits, that this arithmetic serves, added up. Otherwise 0.
    const LINEAR_WIDTHS: u32 = 0;

    /// Whether making a factor costs so little that a loop may do it again for each vector.
    const HAS_CHEAP_FACTORS: bool = true;

    fn factor<S: Simd>(&self, simd: S, code: u64) -> Self::Factor<S>;
    fn mul<S: Simd>(&self, simd: S, a: S::V, factor: &Self::Factor<S>) -> S::V;
    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V;
}

/// Subtraction in GF(p). Digit by digit, it is also that of the extensions of GF(p).
pub trait Digits: Send + Sync + 'static {
    /// [`Arithmetic::LINEAR_WIDTHS`] for the fields with these digits that use [`LINEAR`].
    const LINEAR_WIDTHS: u32 = 0;

    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V;
}

/// Applies `f` to each word of `a` and the word of `b` beside it.
#[inline(always)]
fn by_words<S: Simd>(simd: S, a: S::V, b: S::V, f: impl Fn(u64, u64) -> u64) -> S::V {
    let (mut left, mut right) = ([0; 8], [0; 8]);
    simd.store(&mut left, a);
    simd.store(&mut right, b);
    for (x, y) in left.iter_mut().zip(right).take(S::WORDS) {
        *x = f(*x, y);
    }
    simd.load(&left)
}
