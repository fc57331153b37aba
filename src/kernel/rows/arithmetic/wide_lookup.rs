//! Arithmetic for extension fields whose digits fill a lane of 32 or 64 bits.
//!
//! As in [`lookup`](super::lookup), the product of a code is the sum of the products of its nibbles.
//! There are too many scalars to keep tables for all, so those of a factor are made when it is used.

use super::multiples::Multiples;
use super::{Arithmetic, Digits};
use crate::kernel::simd::Simd;
use crate::kernel::storage::layout::Layout;

/// Digits of any width modulo an odd prime.
pub struct AnyDigits {
    bits: u32,
    /// The lowest bit of every other digit of a word.
    starts: u64,
    p: u64,
}

impl AnyDigits {
    pub fn new(bits: u32, p: u64) -> Self {
        Self { bits, starts: (0..64).step_by(2 * bits as usize).map(|bit| 1 << bit).sum(), p }
    }

    /// The differences of every other digit. Each borrows from a bit that is set in the gap above it.
    #[inline(always)]
    fn sub_alternate<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        let gaps = self.starts << self.bits;
        let (mask, gaps) = (simd.splat(gaps - self.starts), simd.splat(gaps));
        let difference = simd.sub64(simd.or(simd.and(a, mask), gaps), simd.and(b, mask));
        let borrowed = simd.xor(simd.and(difference, gaps), gaps);
        let negative = simd.sub64(borrowed, simd.shr64(borrowed, self.bits));
        simd.and(simd.add64(difference, simd.and(negative, simd.splat(self.starts * self.p))), mask)
    }
}

impl Digits for AnyDigits {
    #[inline(always)]
    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        let odd = self.sub_alternate(simd, simd.shr64(a, self.bits), simd.shr64(b, self.bits));
        simd.or(self.sub_alternate(simd, a, b), simd.shl64(odd, self.bits))
    }
}

/// For each nibble of a code and each byte of the product, that byte for each value of the nibble.
type Tables = [[[u8; 16]; 8]; 16];

/// A field with lanes of 32 or 64 bits.
pub struct WideLookup<D> {
    multiples: Multiples<D, 1>,
    /// The lowest nibble of each lane of a word.
    first_nibbles: u64,
}

impl<D: Digits> WideLookup<D> {
    pub fn new(layout: &Layout, digits: D) -> Self {
        Self {
            multiples: Multiples::new(layout, digits, &|label| [layout.encode(label)]),
            first_nibbles: u64::MAX / layout.lane_mask() * 15,
        }
    }

    /// The tables of the negated products by a factor. Those of two nibbles are summed side by side.
    #[inline(never)]
    fn tables(&self, code: u64) -> Tables {
        let mut of_bits = [[0]; 64];
        self.multiples.of_bits(&mut of_bits, [code]);
        let bytes = self.multiples.code_bits.div_ceil(8);
        let mut tables = [[[0; 16]; 8]; 16];
        let pairs = tables.chunks_exact_mut(2).zip(of_bits.chunks_exact(8));
        for (tables, of_bits) in pairs.take(bytes) {
            let terms = std::array::from_fn(|bit| [of_bits[bit][0], of_bits[4 + bit][0]]);
            let products = self.multiples.combinations(&terms);
            for (side, table) in tables.iter_mut().enumerate() {
                for (byte, table) in table[..bytes].iter_mut().enumerate() {
                    *table = products.map(|product| (product[side] >> (8 * byte)) as u8);
                }
            }
        }
        tables
    }
}

impl<D: Digits> Arithmetic for WideLookup<D> {
    type Factor<S: Simd> = Tables;
    const HAS_CHEAP_FACTORS: bool = false;

    #[inline(always)]
    fn factor<S: Simd>(&self, _: S, code: u64) -> Tables {
        self.tables(code)
    }

    #[inline(always)]
    fn mul<S: Simd>(&self, simd: S, mut a: S::V, tables: &Tables) -> S::V {
        let (mut product, code_bits) = (simd.zero(), self.multiples.code_bits);
        for tables in &tables[..code_bits.div_ceil(4)] {
            // The other bytes of each index are 0, and so is entry 0 of each table.
            let (index, mut term) = (simd.and(a, simd.splat(self.first_nibbles)), simd.zero());
            let bytes = if code_bits <= 32 { &tables[..4] } else { &tables[..] };
            for (half, tables) in bytes.as_chunks::<4>().0.iter().enumerate() {
                let mut part = simd.shuffle(simd.table(&tables[0]), index);
                for byte in 1..4 {
                    let next = simd.shuffle(simd.table(&tables[byte]), index);
                    part = simd.or(part, simd.shl64(next, 8 * byte as u32));
                }
                term = if half == 0 { part } else { simd.or(term, simd.shl64(part, 32)) };
            }
            (product, a) = (self.sub(simd, product, term), simd.shr64(a, 4));
        }
        product
    }

    #[inline(always)]
    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        self.multiples.digits.sub(simd, a, b)
    }
}
