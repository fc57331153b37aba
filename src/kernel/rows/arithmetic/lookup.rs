//! Arithmetic for fields whose codes are small digits, with multiplication by table lookup.
//!
//! Multiplying by a scalar is linear over GF(p), so the product of a code is the sum of the
//! products of its nibbles, and each of those is one byte shuffle.

use super::{Arithmetic, Digits};
use crate::kernel::simd::{ByteMap, Simd, affine_map};
use crate::kernel::storage::layout::Layout;

/// The code of `label` times the element whose digits, not yet reduced, are those of `code`.
fn product_code(layout: &Layout, label: u64, code: u64) -> u64 {
    layout.encode(layout.scalars.mul(label, reduced_label(layout, code)))
}

/// The label of the element whose digits are those of `code`, taken modulo p.
fn reduced_label(layout: &Layout, code: u64) -> u64 {
    let (ring, bits) = (&layout.scalars.ring, layout.prime_bits());
    let digit = |i: usize| (code >> (i as u32 * bits) & ((1 << bits) - 1)) as u32 % ring.p as u32;
    (0..ring.degree).rev().fold(0, |label, i| label * ring.p + u64::from(digit(i)))
}

/// The kind of [`ByteLookup`] whose multiplication is linear over GF(2): GF(2^k), and GF(3).
pub const LINEAR: u8 = 0;
/// The kind in which each nibble is an entry.
pub const SEPARATE: u8 = 1;
/// The kind in which the two nibbles of a byte are one entry.
pub const JOINED: u8 = 2;

/// A field with lanes of at most a byte; `KIND` is one of the three constants above.
pub struct ByteLookup<D, const KIND: u8> {
    digits: D,
    /// Indexed by the factor's code.
    tables: Box<[ByteTables; 256]>,
}

/// The products of one factor and each value of the low and of the high nibble of a byte.
#[derive(Clone, Copy, Default)]
struct ByteTables {
    low: [u8; 16],
    /// Negated if `JOINED`, since the two halves are then combined by subtraction.
    high: [u8; 16],
    /// The same map as a matrix of bits, which is valid if `LINEAR`.
    matrix: u64,
}

#[inline(never)]
fn byte_tables(layout: &Layout, negates_high: bool) -> Box<[ByteTables; 256]> {
    let image = |label: u64, byte: usize| -> u8 {
        let lanes = (0..8).step_by(layout.lane_bits() as usize);
        let lane = |at| product_code(layout, label, byte as u64 >> at & layout.lane_mask()) << at;
        lanes.map(lane).sum::<u64>() as u8
    };
    let mut all = Box::new([ByteTables::default(); 256]);
    for label in 0..layout.scalars.ring.order {
        let signed = if negates_high { layout.scalars.neg(label) } else { label };
        let tables = &mut all[layout.encode(label) as usize];
        for nibble in 0..16 {
            tables.low[nibble] = image(label, nibble);
            tables.high[nibble] = image(signed, nibble << 4);
        }
        let of_bit = |bit: usize| [tables.low, tables.high][bit / 4][1 << (bit % 4)];
        tables.matrix = affine_map(std::array::from_fn(of_bit));
    }
    all
}

impl<D, const KIND: u8> ByteLookup<D, KIND> {
    pub fn new(layout: &Layout, digits: D) -> Self {
        Self { digits, tables: byte_tables(layout, KIND == JOINED) }
    }
}

impl<D: Digits, const KIND: u8> Arithmetic for ByteLookup<D, KIND> {
    type Factor<S: Simd> = ByteMap<S::V>;
    const LINEAR_WIDTHS: u32 = if KIND == LINEAR { D::LINEAR_WIDTHS } else { 0 };

    #[inline(always)]
    fn factor<S: Simd>(&self, simd: S, code: u64) -> ByteMap<S::V> {
        let ByteTables { low, high, matrix } = &self.tables[usize::from(code as u8)];
        ByteMap { nibbles: [simd.table(low), simd.table(high)], matrix: simd.splat(*matrix) }
    }

    #[inline(always)]
    fn mul<S: Simd>(&self, simd: S, a: S::V, factor: &ByteMap<S::V>) -> S::V {
        if const { KIND == LINEAR } {
            return simd.map_bytes(a, factor);
        }
        let ((low, high), tables) = (simd.nibbles(a), &factor.nibbles);
        let (low, high) = (simd.shuffle(tables[0], low), simd.shuffle(tables[1], high));
        if const { KIND == JOINED } { self.sub(simd, low, high) } else { simd.xor(low, high) }
    }

    #[inline(always)]
    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        self.digits.sub(simd, a, b)
    }
}

/// A field with lanes of 16 bits.
pub struct PairLookup<D> {
    digits: D,
    /// The map of each low byte of a factor's code, then the negated map of each high byte. The
    /// factor's own map is the difference of two of these.
    maps: Vec<PairMap>,
}

/// For each of the four nibbles, the low and the high bytes of its products; all but the first
/// are negated.
type PairMap = [[u8; 16]; 8];

#[inline(never)]
fn pair_maps(layout: &Layout) -> Vec<PairMap> {
    let scalars = &layout.scalars;
    let nibbles: [u64; 64] = std::array::from_fn(|i| {
        let label = reduced_label(layout, (i as u64 % 16) << (i / 16 * 4));
        if i < 16 { label } else { scalars.neg(label) }
    });
    let map = |label: u64| -> PairMap {
        let products = nibbles.map(|nibble| layout.encode(scalars.mul(label, nibble)));
        std::array::from_fn(|t| {
            std::array::from_fn(|i| (products[t / 2 * 16 + i] >> (t % 2 * 8)) as u8)
        })
    };
    let low = (0..256).map(|byte| map(reduced_label(layout, byte)));
    let high = (0..256).map(|byte| map(scalars.neg(reduced_label(layout, byte << 8))));
    low.chain(high).collect()
}

impl<D> PairLookup<D> {
    pub fn new(layout: &Layout, digits: D) -> Self {
        Self { digits, maps: pair_maps(layout) }
    }
}

impl<D: Digits> Arithmetic for PairLookup<D> {
    type Factor<S: Simd> = [S::V; 8];

    #[inline(always)]
    fn factor<S: Simd>(&self, simd: S, code: u64) -> [S::V; 8] {
        let (low, high) = (&self.maps[code as usize & 255], &self.maps[256 + (code as usize >> 8)]);
        let mut tables = [simd.zero(); 8];
        for (i, table) in tables.iter_mut().enumerate() {
            *table = self.sub(simd, simd.table(&low[i]), simd.table(&high[i]));
        }
        tables
    }

    #[inline(always)]
    fn mul<S: Simd>(&self, simd: S, a: S::V, tables: &[S::V; 8]) -> S::V {
        let mut product = simd.zero();
        for i in 0..4 {
            // The high byte of each index is 0, and so is entry 0 of each table.
            let index = simd.and(simd.shr64(a, 4 * i as u32), simd.splat16(15));
            let high = simd.shl64(simd.shuffle(tables[2 * i + 1], index), 8);
            let term = simd.or(simd.shuffle(tables[2 * i], index), high);
            product = if i == 0 { term } else { self.sub(simd, product, term) };
        }
        product
    }

    #[inline(always)]
    fn sub<S: Simd>(&self, simd: S, a: S::V, b: S::V) -> S::V {
        self.digits.sub(simd, a, b)
    }
}
