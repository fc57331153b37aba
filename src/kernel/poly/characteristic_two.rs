//! Polynomials over GF(2^k), as polynomials over GF(2).
//!
//! The product of two entries needs a *slot* of two lanes. The even entries of a row have such
//! slots as they stand, and so do the odd ones. That makes three products over GF(2), by Karatsuba's
//! trick, after which each slot is reduced by the field's modulus.

use std::sync::Arc;

use super::karatsuba::Karatsuba;
use super::{Bitwise, Carryless, Method, PolyKernel, RowCost, division, lehmer};
use crate::Result;
use crate::kernel::Thresholds;
use crate::kernel::simd::{WordPairs, vectorized};
use crate::kernel::storage::layout::Layout;
use crate::kernel::storage::memory::Buffer;

pub struct Binary<W> {
    bits: Karatsuba<W>,
    layout: Arc<Layout>,
    rows: RowCost,
    /// The lowest bit of each slot in a word.
    ones: u64,
    /// The powers `z^k, ..., z^(2k - 2)` of the field's generator, each repeated in every slot.
    powers: Vec<u64>,
}

impl<W: WordPairs> Binary<W> {
    pub fn new(isa: W, layout: &Arc<Layout>, rows: RowCost, thresholds: Thresholds) -> Self {
        let (scalars, degree) = (&layout.scalars, layout.scalars.ring.degree);
        let ones = (0..64).step_by(2 * layout.lane_bits() as usize).map(|bit| 1 << bit).sum();
        let powers = (1..degree).map(|i| ones * scalars.mul(1 << (degree - 1), 1 << i)).collect();
        let bits = Karatsuba { isa, schoolbook: thresholds.pick(W::SCHOOLBOOK, 1) };
        Self { bits, layout: layout.clone(), rows, ones, powers }
    }

    /// The bits of the even lanes.
    fn even(&self) -> u64 {
        self.ones * self.layout.lane_mask()
    }

    fn mul_in_slots(&self, product: &mut [u64], a: &[u64], b: &[u64]) -> Result<()> {
        let (isa, len, lane) = (self.bits.isa, product.len(), self.layout.lane_bits());
        let (even, padded) = (self.even(), len.next_multiple_of(8));
        let mut scratch = Buffer::filled(4 * padded, 0)?;
        let (operands, products) = scratch.split_at_mut(padded);
        let (x, y) = operands[..len].split_at_mut(a.len());
        let masks = [[even, 0], [even, even], [0, even]];
        for (part, [low, high]) in products.chunks_exact_mut(padded).zip(masks) {
            vectorized!(
                isa,
                for (to, from) in [(&mut *x, a), (&mut *y, b)] {
                    for (to, word) in to.iter_mut().zip(from) {
                        *to = word & low ^ word >> lane & high;
                    }
                }
            );
            self.bits.mul(&mut part[..len], x, if std::ptr::eq(a, b) { x } else { y })?;
        }
        vectorized!(isa, {
            self.reduce(products);
            let (low, rest) = products.split_at(padded);
            let (middle, high) = rest.split_at(padded);
            let (low, middle, high) = (&low[..len], &middle[..len], &high[..len]);
            // The product of the odd entries lies one slot up.
            for i in 0..len {
                product[i] =
                    low[i] ^ high[i] << lane << lane ^ (low[i] ^ middle[i] ^ high[i]) << lane;
            }
            for (word, below) in product[1..].iter_mut().zip(high) {
                *word ^= below >> (64 - 2 * lane);
            }
        });
        Ok(())
    }

    /// Reduces each slot to an entry.
    #[inline(always)]
    fn reduce(&self, words: &mut [u64]) {
        let (degree, lane) = (self.layout.scalars.ring.degree, self.layout.lane_bits());
        let kept = self.ones * ((1 << degree) - 1);
        // A chunk stays in the first cache for all its passes.
        for words in words.chunks_mut(2048) {
            for (bit, power) in (degree..).zip(&self.powers) {
                for word in words.iter_mut() {
                    let set = *word >> bit & self.ones;
                    *word ^= ((set << lane) - set) & power;
                }
            }
            words.iter_mut().for_each(|word| *word &= kept);
        }
    }

    /// The product where an entry takes a word, and its slot two.
    fn mul_in_pairs(&self, product: &mut [u64], a: &[u64], b: &[u64]) -> Result<()> {
        let degree = self.layout.scalars.ring.degree;
        let mut scratch = Buffer::filled(4 * product.len(), 0)?;
        let (operands, wide) = scratch.split_at_mut(2 * product.len());
        for (slot, &word) in operands.chunks_exact_mut(2).zip(a.iter().chain(b)) {
            slot[0] = word;
        }
        let (x, y) = operands.split_at(2 * a.len());
        self.bits.mul(wide, x, if std::ptr::eq(a, b) { x } else { y })?;
        vectorized!(
            self.bits.isa,
            for (entry, slot) in product.iter_mut().zip(wide.chunks_exact(2)) {
                let high = slot[0] >> degree | slot[1] << (64 - degree);
                *entry = slot[0] & ((1 << degree) - 1);
                for (i, power) in self.powers.iter().enumerate() {
                    *entry ^= (high >> i & 1).wrapping_neg() & power;
                }
            }
        );
        Ok(())
    }
}

impl<W: WordPairs> PolyKernel<u64> for Binary<W> {
    fn row_cost(&self, count: usize, len: usize) -> f32 {
        self.rows.of(count, len)
    }

    fn product_cost(&self, short: usize, long: usize) -> f32 {
        let [short, long] = [short, long].map(|len| len.div_ceil(1 << self.layout.shift()));
        match self.powers.len() {
            0 => 100.0 + self.bits.cost(short, long),
            powers => {
                let reduction = (powers * (short + long + 32) * 4 / W::WORDS) as f32;
                400.0 + 3.0 * self.bits.cost(short, long) + reduction
            }
        }
    }

    fn method(&self) -> Method<'_, u64> {
        Method::Carryless(self)
    }

    fn bitwise(&self) -> Option<&dyn Bitwise<u64>> {
        self.powers.is_empty().then_some(&self.bits)
    }
}

impl<W: WordPairs> Carryless<u64> for Binary<W> {
    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]) -> Result<()> {
        match self.layout.lane_bits() {
            _ if product.is_empty() => Ok(()),
            1 => self.bits.mul(product, a, b),
            64 => self.mul_in_pairs(product, a, b),
            _ => self.mul_in_slots(product, a, b),
        }
    }

    fn differentiate(&self, f: &mut [u64]) {
        match (self.layout.lane_bits(), self.even()) {
            (64, _) => {
                f.iter_mut().step_by(2).for_each(|word| *word = 0);
                f.chunks_mut(2).for_each(<[u64]>::reverse);
            }
            (lane, even) => f.iter_mut().for_each(|word| *word = *word >> lane & even),
        }
    }
}

impl<W: WordPairs> Bitwise<u64> for Karatsuba<W> {
    fn divide(&self, f: &mut [u64], len: usize, divisor: &[u64], quotient: Option<&mut [u64]>) {
        vectorized!(self.isa, division::divide(self.isa, f, len, divisor, quotient));
    }

    fn division_cost(&self, len: usize, degree: usize) -> f32 {
        100.0 + len.div_ceil(64) as f32 * (40.0 + 1.5 * W::CYCLES * (degree / 64 + 2) as f32)
    }

    fn leap(&self, a: &mut [u64], b: &mut [u64], degree: usize, stop: usize) -> bool {
        vectorized!(self.isa, lehmer::leap(self.isa, a, b, degree, stop))
    }
}
