//! Moving and finding bits in rows, whatever they stand for.

use std::ops::Range;

use crate::kernel::simd::{Simd, vectorized};
use crate::kernel::{Block, BlockMut, Columns};

/// The lowest set bit.
#[inline(always)]
pub fn first_one<S: Simd>(simd: S, row: &[u64]) -> Option<usize> {
    let mut start = 0;
    while start + S::WORDS <= row.len() && simd.is_zero(simd.load(&row[start..])) {
        start += S::WORDS;
    }
    let word = start + row[start..].iter().position(|&word| word != 0)?;
    Some(word * 64 + row[word].trailing_zeros() as usize)
}

/// The highest set bit.
#[inline(always)]
fn last_one<S: Simd>(simd: S, row: &[u64]) -> Option<usize> {
    let mut end = row.len();
    while end >= S::WORDS && simd.is_zero(simd.load(&row[end - S::WORDS..])) {
        end -= S::WORDS;
    }
    let word = row[..end].iter().rposition(|&word| word != 0)?;
    Some(word * 64 + row[word].ilog2() as usize)
}

/// [`first_one`], outside a `vectorized!` block.
pub fn find_first<S: Simd>(simd: S, row: &[u64]) -> Option<usize> {
    vectorized!(simd, first_one(simd, row))
}

/// [`last_one`], outside a `vectorized!` block.
pub fn find_last<S: Simd>(simd: S, row: &[u64]) -> Option<usize> {
    vectorized!(simd, last_one(simd, row))
}

/// See [`Packing::support_words`](crate::kernel::Packing::support_words).
/// `first` and `last` find a non-zero position in a row, whose words hold `1 << shift` positions.
#[inline(always)]
pub fn support<E>(
    block: Block<'_, E>,
    first: impl Fn(&[E]) -> Option<usize>,
    last: impl Fn(&[E]) -> Option<usize>,
    shift: u32,
) -> Range<usize> {
    let (mut start, mut end) = (block.words(), 0);
    for i in (0..block.rows()).rev() {
        let row = block.row(i);
        start = first(&row[..start]).map_or(start, |j| j >> shift);
        end += last(&row[end..]).map_or(0, |j| (j >> shift) + 1);
        if end == row.len() && start == 0 {
            break;
        }
    }
    start.min(end)..end
}

/// [`support`] for packed words.
#[inline(never)]
pub fn support_words<S: Simd>(simd: S, block: Block<'_, u64>) -> Range<usize> {
    vectorized!(
        simd,
        support(
            block,
            #[inline(always)]
            |row| first_one(simd, row),
            #[inline(always)]
            |row| last_one(simd, row),
            6
        )
    )
}

/// Copies `len` bits from bit `from` of `source` to bit `to` of `target`.
#[inline(always)]
fn copy<S: Simd>(simd: S, target: &mut [u64], to: usize, source: &[u64], from: usize, len: usize) {
    let head = len.min(to.wrapping_neg() % 64);
    copy_within_word(target, to, source, from, head);
    let (to, from, len) = (to + head, from + head, len - head);
    let (words, rise) = (len / 64, (from % 64) as u32);
    let body = &mut target[to / 64..][..words];
    // Unless the source starts with a word, each word of the target is made from two of its words.
    let low = &source[from / 64..];
    let high = &low[usize::from(rise > 0).min(low.len())..];
    let whole = body.chunks_exact_mut(S::WORDS).zip(low.chunks_exact(S::WORDS));
    for ((to, low), high) in whole.zip(high.chunks_exact(S::WORDS)) {
        simd.store(to, shifted(simd, simd.load(low), simd.load(high), rise));
    }
    let done = words / S::WORDS * S::WORDS;
    if done < words {
        let (low, high) = (simd.load_part(&low[done..]), simd.load_part(&high[done..]));
        simd.store_part(&mut body[done..], shifted(simd, low, high, rise));
    }
    copy_within_word(target, to + words * 64, source, from + words * 64, len % 64);
}

/// The 64 bits from bit `rise` on of each number `low + 2^64 high`. The left shift takes two steps,
/// since a single shift by 64 is not defined on every backend.
#[inline(always)]
fn shifted<S: Simd>(simd: S, low: S::V, high: S::V, rise: u32) -> S::V {
    simd.or(simd.shr64(low, rise), simd.shl64(simd.shl64(high, 63 - rise), 1))
}

/// [`copy`] of fewer than 64 bits into one word.
#[inline(always)]
fn copy_within_word(target: &mut [u64], to: usize, source: &[u64], from: usize, len: usize) {
    if len > 0 {
        let mask = ((1 << len) - 1) << (to % 64);
        let word = &mut target[to / 64];
        *word = *word & !mask | read(source, from) << (to % 64) & mask;
    }
}

/// The 64 bits from bit `from` on; zeros past the end.
#[inline(always)]
pub fn read(row: &[u64], from: usize) -> u64 {
    let word = |i: usize| u128::from(row.get(i).copied().unwrap_or(0));
    ((word(from / 64 + 1) << 64 | word(from / 64)) >> (from % 64)) as u64
}

/// [`copy`], outside a `vectorized!` block.
#[inline(never)]
pub fn copy_row<S: Simd>(
    simd: S,
    target: &mut [u64],
    to: usize,
    source: &[u64],
    from: usize,
    len: usize,
) {
    vectorized!(simd, copy(simd, target, to, source, from, len))
}

/// [`copy`] for each row of `source`.
#[inline(never)]
pub fn copy_columns<S: Simd>(
    simd: S,
    mut target: BlockMut<'_, u64>,
    to: usize,
    source: Block<'_, u64>,
    from: usize,
    len: usize,
) {
    vectorized!(
        simd,
        for i in 0..source.rows() {
            copy(simd, target.row_mut(i), to, source.row(i), from, len);
        }
    )
}

/// See [`Packing::gather`](crate::kernel::Packing::gather).
#[inline(never)]
pub fn gather<S: Simd>(
    simd: S,
    mut target: BlockMut<'_, u64>,
    source: Block<'_, u64>,
    columns: &Columns,
) {
    vectorized!(
        simd,
        for i in 0..source.rows() {
            let (from, to) = (source.row(i), target.row_mut(i));
            let (mut pending, mut filled, mut next) = (0, 0, 0);
            for &(word, mask) in columns.masks() {
                let bits = simd.extract_bits(from[word], mask);
                pending |= bits << filled;
                let total = filled + mask.count_ones();
                if total >= 64 {
                    to[next] = pending;
                    (pending, next) = (bits >> 1 >> (63 - filled), next + 1);
                }
                filled = total % 64;
            }
            if filled > 0 {
                to[next] = pending;
            }
        }
    )
}

/// See [`Packing::scatter`](crate::kernel::Packing::scatter).
#[inline(never)]
pub fn scatter<S: Simd>(
    simd: S,
    mut target: BlockMut<'_, u64>,
    source: Block<'_, u64>,
    columns: &Columns,
) {
    vectorized!(
        simd,
        for i in 0..source.rows() {
            let (from, to, mut bit) = (source.row(i), target.row_mut(i), 0);
            for &(word, mask) in columns.masks() {
                to[word] = to[word] & !mask | simd.deposit_bits(read(from, bit), mask);
                bit += mask.count_ones() as usize;
            }
        }
    )
}

/// See [`Packing::clear_columns`](crate::kernel::Packing::clear_columns).
#[inline(never)]
pub fn clear_columns(mut target: BlockMut<'_, u64>, columns: &Columns) {
    for i in 0..target.rows() {
        let row = target.row_mut(i);
        for &(word, mask) in columns.masks() {
            row[word] &= !mask;
        }
    }
}
