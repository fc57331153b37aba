//! Rows as bytes, whatever their packing in memory.

use crate::error::{ensure, error};
use crate::field::FieldExt;
use crate::kernel::labels::{ByteCodec, Endian, RadixCodec, labels_per_byte};
use crate::{Gf, Result};

/// How a row is laid out as bytes, for exchange with other programs and languages.
///
/// Entries are labels (see [`Gf`]), and integers are little-endian. Each row starts on a new byte,
/// and no alignment is needed.
///
/// ```
/// use gfmat::{Gf, Matrix, io::Encoding};
///
/// let a = Matrix::from_bytes(&Gf::new(3)?, 2, 2, Encoding::U8, &[1, 2, 0, 1])?;
/// assert_eq!(a.to_bytes(Encoding::Packed)?, [1 + 2 * 3, 3]);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// One byte per entry, for `q <= 256`.
    U8,
    /// Two bytes per entry, for `q <= 2^16`.
    U16,
    /// Four bytes per entry, for `q <= 2^32`.
    U32,
    /// Eight bytes per entry.
    U64,
    /// For `q <= 256`, several entries to a byte: with `k` the largest integer such that
    /// `q^k <= 256`, entries `e0, e1, ...` make the byte `e0 + e1 q + ... + e(k-1) q^(k-1)`.
    /// Digits past the end of a row are written as zero, and ignored when read.
    Packed,
}

impl Encoding {
    /// The bytes in a row of `cols` entries. Fails if the labels of the field do not fit.
    pub fn row_bytes(self, field: &Gf, cols: usize) -> Result<usize> {
        let (q, width) = (field.order(), self.width());
        ensure!(
            u128::from(q) <= 1 << (8 * width),
            InvalidArgument,
            "the labels of {field} do not fit into {} bits",
            8 * width
        );
        let per_byte = if self == Self::Packed { labels_per_byte(q) } else { 1 };
        let bytes = cols.div_ceil(per_byte).checked_mul(width);
        bytes.ok_or_else(|| error!(Shape, "a row of {cols} entries is too long"))
    }

    /// The narrowest encoding that holds the labels.
    pub(crate) fn narrowest(field: &Gf) -> Self {
        match field.order() {
            0..=0x100 => Self::Packed,
            0x101..=0x1_0000 => Self::U16,
            0x1_0001..=0x1_0000_0000 => Self::U32,
            _ => Self::U64,
        }
    }

    fn width(self) -> usize {
        match self {
            Self::U8 | Self::Packed => 1,
            Self::U16 => 2,
            Self::U32 => 4,
            Self::U64 => 8,
        }
    }
}

/// Rows are converted this many labels at a time, in a buffer on the stack. In every packing they
/// fill whole words.
pub(crate) const PIECE: usize = 512;

/// Converts rows of one field in one encoding.
pub(crate) struct RowCodec {
    field: Gf,
    /// The bytes in each number.
    width: usize,
    /// The entries in each number, which is 1 unless the encoding is packed.
    per_byte: usize,
    /// Whether the first of the entries in a byte is its lowest digit or its highest.
    endian: Endian,
    bytes: Option<ByteCodec>,
    radix: Option<RadixCodec>,
}

impl RowCodec {
    /// The labels of the field must fit the encoding, which [`Encoding::row_bytes`] checks.
    pub fn new(field: &Gf, encoding: Encoding, endian: Endian) -> Self {
        let (scalars, packed) = (field.scalars(), encoding == Encoding::Packed);
        let radix = packed.then(|| RadixCodec::new(scalars, endian)).flatten();
        let bytes = radix.is_none().then(|| ByteCodec::new(scalars)).flatten();
        let per_byte = if packed { labels_per_byte(field.order()) } else { 1 };
        Self { field: field.clone(), width: encoding.width(), per_byte, endian, bytes, radix }
    }

    /// The bytes that `len` entries take.
    pub fn size(&self, len: usize) -> usize {
        len.div_ceil(self.per_byte) * self.width
    }

    /// The offset and the value of the first number that is too large for the field.
    pub fn find_invalid(&self, bytes: &[u8]) -> Option<(usize, u64)> {
        let bound = self.field.order().pow(self.per_byte as u32);
        // Valid rows need only this maximum, which the compiler vectorises. The search below is
        // slower.
        let largest = match self.width {
            1 => bytes.iter().fold(0, |a, &b| a.max(b)).into(),
            2 => numbers::<2>(bytes).fold(0, u64::max),
            4 => numbers::<4>(bytes).fold(0, u64::max),
            _ => numbers::<8>(bytes).fold(0, u64::max),
        };
        let values = (largest >= bound).then(|| bytes.chunks(self.width).map(little_endian))?;
        (0..).step_by(self.width).zip(values).find(|&(_, value)| value >= bound)
    }

    /// Whether the digits past the last of `len` entries are zero.
    pub fn ends_in_zeros(&self, bytes: &[u8], len: usize) -> bool {
        let (Some(&last), used @ 1..) = (bytes.last(), len % self.per_byte) else { return true };
        let power = |digits: usize| self.field.order().pow(digits as u32);
        match self.endian {
            Endian::Little => u64::from(last) < power(used),
            Endian::Big => u64::from(last).is_multiple_of(power(self.per_byte - used)),
        }
    }

    /// Fills the words of `len` entries from valid bytes.
    pub fn pack(&self, row: &mut [u64], len: usize, bytes: &[u8]) {
        match (&self.radix, &self.bytes, self.width) {
            (Some(radix), ..) => radix.pack(row, len, bytes),
            (_, Some(codec), 1) => codec.pack(row, bytes),
            (.., 2) => self.pack_wide::<2>(row, bytes),
            (.., 4) => self.pack_wide::<4>(row, bytes),
            _ => self.pack_wide::<8>(row, bytes),
        }
    }

    /// Fills `bytes` from the start of `row`.
    pub fn unpack(&self, row: &[u64], bytes: &mut [u8]) {
        match (&self.radix, &self.bytes, self.width) {
            (Some(radix), ..) => radix.unpack(row, bytes),
            (_, Some(codec), 1) => codec.unpack(row, bytes),
            (.., 2) => self.unpack_wide::<2>(row, bytes),
            (.., 4) => self.unpack_wide::<4>(row, bytes),
            _ => self.unpack_wide::<8>(row, bytes),
        }
    }

    fn pack_wide<const N: usize>(&self, row: &mut [u64], bytes: &[u8]) {
        let (kernel, mut small, mut wide) = (self.field.kernel(), [0; PIECE], [0; PIECE]);
        for (words, bytes) in row.chunks_mut(kernel.words(PIECE)).zip(bytes.chunks(PIECE * N)) {
            let (len, labels) = (bytes.len() / N, numbers::<N>(bytes));
            if let Some(codec) = &self.bytes {
                small.iter_mut().zip(labels).for_each(|(to, label)| *to = label as u8);
                codec.pack(words, &small[..len]);
            } else {
                wide.iter_mut().zip(labels).for_each(|(to, label)| *to = label);
                kernel.pack(words, &wide[..len]);
            }
        }
    }

    fn unpack_wide<const N: usize>(&self, row: &[u64], bytes: &mut [u8]) {
        let (kernel, mut small, mut wide) = (self.field.kernel(), [0; PIECE], [0; PIECE]);
        for (words, bytes) in row.chunks(kernel.words(PIECE)).zip(bytes.chunks_mut(PIECE * N)) {
            let slots = bytes.as_chunks_mut::<N>().0;
            if let Some(codec) = &self.bytes {
                codec.unpack(words, &mut small[..slots.len()]);
                wide.iter_mut().zip(&small[..slots.len()]).for_each(|(to, &b)| *to = b.into());
            } else {
                kernel.unpack(words, &mut wide[..slots.len()]);
            }
            for (slot, label) in slots.iter_mut().zip(&wide) {
                slot.copy_from_slice(&label.to_le_bytes()[..N]);
            }
        }
    }
}

/// The number that up to eight bytes stand for.
#[inline(always)]
pub(crate) fn little_endian(bytes: &[u8]) -> u64 {
    let mut word = [0; 8];
    word[..bytes.len()].copy_from_slice(bytes);
    u64::from_le_bytes(word)
}

fn numbers<const N: usize>(bytes: &[u8]) -> impl Iterator<Item = u64> {
    bytes.as_chunks::<N>().0.iter().map(|number| little_endian(number))
}
