//! Arithmetic in the extension fields whose digits do not fit a word, one entry at a time.
//!
//! A lane is a word, and holds a label. It is computed with as a
//! [long code](crate::kernel::storage::long_codes). As in [`wide_lookup`](super::wide_lookup), a
//! product is the sum of the products of the code's nibbles, from tables that are made for the factor.

use std::sync::Arc;

use super::multiples::Multiples;
use super::{AnyDigits, Arithmetic, by_words};
use crate::kernel::simd::Simd;
use crate::kernel::storage::layout::Layout;
use crate::kernel::storage::long_codes::LongCodes;

/// For each nibble of a code and each of its values, the negated product by a factor.
type Tables = [[[u64; 2]; 16]; 32];

/// The arithmetic of an extension field whose lanes hold labels.
pub struct Entrywise {
    codes: Arc<LongCodes>,
    multiples: Multiples<AnyDigits, 2>,
}

impl Entrywise {
    pub fn new(layout: &Layout, codes: Arc<LongCodes>) -> Self {
        let digits = AnyDigits::new(layout.prime_bits(), layout.scalars.ring.p);
        Self { multiples: Multiples::new(layout, digits, &|label| codes.encode(label)), codes }
    }

    #[inline(never)]
    fn tables(&self, label: u64) -> Tables {
        let mut of_bits = [[0; 2]; 128];
        self.multiples.of_bits(&mut of_bits, self.codes.encode(label));
        let (mut tables, nibbles) = ([[[0; 2]; 16]; 32], self.multiples.code_bits.div_ceil(4));
        for (table, terms) in tables[..nibbles].iter_mut().zip(of_bits.as_chunks().0) {
            *table = self.multiples.combinations(terms);
        }
        tables
    }

    fn product(&self, label: u64, tables: &Tables) -> u64 {
        let Self { codes, multiples } = self;
        // The two words are summed side by side, since each step waits for the one before.
        let (mut sums, [low, high]) = ([[0; 2]; 2], codes.encode(label));
        for i in 0..16 {
            sums[0] = multiples.sub(sums[0], tables[i][(low >> (4 * i)) as usize % 16]);
            if 64 + 4 * i < multiples.code_bits {
                sums[1] = multiples.sub(sums[1], tables[16 + i][(high >> (4 * i)) as usize % 16]);
            }
        }
        codes.decode(multiples.add(sums[0], sums[1]))
    }
}

impl Arithmetic for Entrywise {
    type Factor<S: Simd> = Tables;
    const HAS_CHEAP_FACTORS: bool = false;

    fn factor<S: Simd>(&self, _: S, code: u64) -> Tables {
        self.tables(code)
    }

    fn mul<S: Simd>(&self, simd: S, a: S::V, factor: &Tables) -> S::V {
        by_words(simd, a, a, |x, _| if x == 0 { 0 } else { self.product(x, factor) })
    }

    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        let Self { codes, multiples } = self;
        by_words(simd, a, b, |x, y| codes.decode(multiples.sub(codes.encode(x), codes.encode(y))))
    }
}
