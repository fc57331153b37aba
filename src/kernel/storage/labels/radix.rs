//! Rows stored with several labels in each byte, as its digits to base q.

use std::sync::Arc;

use crate::field::scalars::Scalars;
use crate::kernel::storage::layout::Layout;

/// Which digit of a byte is the first entry.
#[derive(Clone, Copy, PartialEq)]
pub enum Endian {
    /// The least significant: GAP and Meataxe64.
    Little,
    /// The most significant: the C MeatAxe.
    Big,
}

/// The largest `k` with `order^k <= 256`, but at least 1.
pub fn labels_per_byte(order: u64) -> usize {
    256u64.ilog(order).max(1) as usize
}

/// Converts between a packed row and such bytes, for fields of at most 16 elements.
pub struct RadixCodec {
    lane_bits: usize,
    /// The bits of a row that one byte stands for: at most 12.
    width: usize,
    /// The lanes of each byte, and the byte of each group of lanes.
    lanes: [u16; 256],
    bytes: Vec<u8>,
    /// Whether both tables are the identity.
    direct: bool,
}

impl RadixCodec {
    /// `None` if a byte holds a single label or less.
    pub fn new(scalars: &Arc<Scalars>, endian: Endian) -> Option<Self> {
        let q = scalars.ring.order;
        let layout = (q <= 16).then(|| Layout::new(scalars))?;
        let (count, lane_bits) = (labels_per_byte(q), layout.lane_bits() as usize);
        let width = count * lane_bits;
        let (mut lanes, mut bytes, mut filled) = ([0; 256], vec![0; 1 << width], 1);
        for digit in 0..count {
            let lane = if endian == Endian::Little { digit } else { count - 1 - digit };
            for label in 1..q {
                let code = (layout.encode(label) as u16) << (lane * lane_bits);
                for lower in 0..filled {
                    let byte = label as usize * filled + lower;
                    lanes[byte] = lanes[lower] | code;
                    bytes[usize::from(lanes[byte])] = byte as u8;
                }
            }
            filled *= q as usize;
        }
        let direct = width == 8 && lanes.iter().copied().eq(0..256);
        Some(Self { lane_bits, width, lanes, bytes, direct })
    }

    /// Fills `row`, which has exactly the words for `len` entries, from valid bytes. Digits past
    /// the last entry are dropped.
    pub fn pack(&self, row: &mut [u64], len: usize, bytes: &[u8]) {
        if self.width == 8 {
            if let Some(last) = row.last_mut() {
                *last = 0;
            }
            let target = &mut bytemuck::cast_slice_mut::<u64, u8>(row)[..bytes.len()];
            match self.direct {
                true => target.copy_from_slice(bytes),
                false => (target.iter_mut().zip(bytes))
                    .for_each(|(to, &byte)| *to = self.lanes[usize::from(byte)] as u8),
            }
        } else {
            let (mut bytes, mut pending, mut bits) = (bytes.iter(), 0u128, 0);
            for word in row.iter_mut() {
                while bits < 64 {
                    let byte = bytes.next().map_or(0, |&byte| usize::from(byte));
                    pending |= u128::from(self.lanes[byte]) << bits;
                    bits += self.width;
                }
                *word = pending as u64;
                (pending, bits) = (pending >> 64, bits - 64);
            }
        }
        if let (Some(last), used @ 1..) = (row.last_mut(), len * self.lane_bits % 64) {
            *last &= (1 << used) - 1;
        }
    }

    /// Fills `bytes` from the start of `row`.
    pub fn unpack(&self, row: &[u64], bytes: &mut [u8]) {
        let source = bytemuck::cast_slice::<u64, u8>(row);
        if self.direct {
            return bytes.copy_from_slice(&source[..bytes.len()]);
        }
        // The lanes of one byte lie within two bytes of the row: they take at most 10 bits from an
        // even bit on, or at most 12 from a multiple of four.
        for (j, byte) in bytes.iter_mut().enumerate() {
            let (at, skip) = (j * self.width / 8, j * self.width % 8);
            let pair = u16::from_le_bytes([source[at], source.get(at + 1).map_or(0, |&b| b)]);
            *byte = self.bytes[usize::from(pair >> skip) & ((1 << self.width) - 1)];
        }
    }
}
