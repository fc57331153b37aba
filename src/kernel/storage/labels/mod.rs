//! Moving whole rows between packed words and bytes, for fields of at most 256 elements.
//!
//! Eight labels move at a time within one word. That is several times faster than a file can be
//! read, so there is no code per instruction set.

mod radix;

use std::sync::Arc;

pub use radix::{Endian, RadixCodec, labels_per_byte};

use super::layout::Layout;
use crate::field::scalars::Scalars;

const ONES: u64 = u64::MAX / 255;

/// The number of leading bytes that are ASCII digits below `bound`, which is at most 10.
#[inline]
pub fn leading_digits(text: &[u8], bound: u8) -> usize {
    let (groups, rest) = text.as_chunks::<8>();
    for (i, group) in groups.iter().enumerate() {
        // The top bit of each byte marks a non-digit. Only a non-digit can carry into the next
        // byte, so the lowest mark is right.
        let values = u64::from_le_bytes(*group) ^ (ONES * u64::from(b'0'));
        let marks = (values | values.wrapping_add(ONES * u64::from(128 - bound))) & (ONES << 7);
        if marks != 0 {
            return 8 * i + marks.trailing_zeros() as usize / 8;
        }
    }
    8 * groups.len() + rest.iter().take_while(|&&byte| byte ^ b'0' < bound).count()
}

/// The number of leading decimal digits and their value, without a branch on that number.
#[inline]
pub fn leading_number(text: &[u8; 8]) -> (usize, u64) {
    let len = leading_digits(text, 10);
    let digits = (u64::from_le_bytes(*text) & (ONES * 15)).unbounded_shl(64 - 8 * len as u32);
    (len, decimal_value(digits))
}

/// The number whose eight decimal digits are the bytes of a word, the first in the lowest byte.
#[inline]
pub fn decimal_value(digits: u64) -> u64 {
    let pairs = (digits * 10 + (digits >> 8)) & mask(8, 16);
    let fours = (pairs * 100 + (pairs >> 16)) & mask(16, 32);
    (fours * 10_000 + (fours >> 32)) & mask(32, 64)
}

/// Converts between a packed row and a byte for each label.
pub struct ByteCodec {
    layout: Layout,
    /// Whether a lane holds the label itself.
    direct: bool,
}

impl ByteCodec {
    /// `None` if a label can exceed a byte.
    pub fn new(scalars: &Arc<Scalars>) -> Option<Self> {
        let order = scalars.ring.order;
        let layout = (order <= 256).then(|| Layout::new(scalars))?;
        let direct = (0..order).all(|label| layout.encode(label) == label);
        Some(Self { layout, direct })
    }

    /// Fills `row`, which has exactly the words for the labels. They must be valid.
    pub fn pack(&self, row: &mut [u64], labels: &[u8]) {
        let layout = &self.layout;
        let done = match (self.direct, layout.lane_bits()) {
            (true, 1) => pack_words::<1>(row, labels),
            (true, 2) => pack_words::<2>(row, labels),
            (true, 4) => pack_words::<4>(row, labels),
            (true, 8) => pack_words::<8>(row, labels),
            _ => 0,
        };
        for (word, labels) in row.iter_mut().zip(labels.chunks(1 << layout.shift())).skip(done) {
            let codes = labels.iter().rev().map(|&label| layout.encode(label.into()));
            *word = codes.fold(0, |word, code| word << layout.lane_bits() | code);
        }
    }

    /// Fills `labels` from the start of `row`.
    pub fn unpack(&self, row: &[u64], labels: &mut [u8]) {
        let layout = &self.layout;
        let done = match (self.direct, layout.lane_bits()) {
            (true, 1) => unpack_words::<1>(row, labels),
            (true, 2) => unpack_words::<2>(row, labels),
            (true, 4) => unpack_words::<4>(row, labels),
            (true, 8) => unpack_words::<8>(row, labels),
            _ => 0,
        };
        for (j, label) in labels.iter_mut().enumerate().skip(done << layout.shift()) {
            *label = layout.decode(layout.code_at(row, j)) as u8;
        }
    }
}

/// The low `bits` bits of every group of `period` bits.
const fn mask(bits: usize, period: usize) -> u64 {
    let starts = if period == 64 { 1 } else { u64::MAX / ((1 << period) - 1) };
    starts * (u64::MAX >> (64 - bits))
}

/// Packs as many whole words as there are labels for, and returns their number.
fn pack_words<const LANE: usize>(row: &mut [u64], labels: &[u8]) -> usize {
    let squeeze = |x: u64| {
        if LANE == 1 {
            return x.wrapping_mul(0x0102_0408_1020_4080) >> 56;
        }
        let x = (x | x >> (8 - LANE)) & mask(2 * LANE, 16);
        let x = (x | x >> (16 - 2 * LANE)) & mask(4 * LANE, 32);
        (x | x >> (32 - 4 * LANE)) & mask(8 * LANE, 64)
    };
    for (word, labels) in row.iter_mut().zip(labels.chunks_exact(64 / LANE)) {
        let groups = labels.as_chunks::<8>().0.iter().map(|&g| squeeze(u64::from_le_bytes(g)));
        *word = groups.enumerate().fold(0, |word, (i, group)| word | group << (8 * LANE * i));
    }
    labels.len() / (64 / LANE)
}

/// The reverse of [`pack_words`].
fn unpack_words<const LANE: usize>(row: &[u64], labels: &mut [u8]) -> usize {
    let spread = |x: u64| {
        let x = x & mask(8 * LANE, 64);
        if LANE == 1 {
            let copies = (x * ONES) & 0x8040_2010_0804_0201;
            return (copies + ONES * 127) >> 7 & ONES;
        }
        let x = (x | x << (32 - 4 * LANE)) & mask(4 * LANE, 32);
        let x = (x | x << (16 - 2 * LANE)) & mask(2 * LANE, 16);
        (x | x << (8 - LANE)) & mask(LANE, 8)
    };
    for (word, labels) in row.iter().zip(labels.chunks_exact_mut(64 / LANE)) {
        for (i, group) in labels.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            *group = spread(word >> (8 * LANE * i)).to_le_bytes();
        }
    }
    labels.len() / (64 / LANE)
}
