//! The interface between the algorithms and the storage of a field's rows.
//!
//! [`gf`] implements it for [`Gf`](crate::Gf), and [`user_field`] for any other field.

mod gf;
mod user_field;

use std::ops::Range;

pub use gf::{packing_for, packing_on};

use super::poly::PolyKernel;
use super::rows::bits;
use super::{Block, BlockMut, Columns, Pivot, SparseBlock, Thresholds};
use crate::{Options, Result, Rng};

/// Keeps `Field::packing` to this crate.
pub struct Sealed;

/// How two rows combine into the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// `row + other`
    Add,
    /// `row - other`
    Sub,
    /// `other - row`
    SubFrom,
}

/// The operations on rows and blocks, dispatched once per row or block.
///
/// Words and elements share the type `E`. For [`Gf`](crate::Gf) a word packs several entries and
/// an element is a label; for any other field a word is one element. Either way the zero element
/// is the word of zeros. Positions count entries. Where an operation takes `row` and `other`, it
/// covers the words of `other`, and `row` may be longer.
pub trait Packing<E>: Send + Sync {
    /// A word holds `1 << shift` entries.
    fn shift(&self) -> u32;

    /// Whether algorithms change over at their tuned sizes.
    fn thresholds(&self) -> &Thresholds;

    fn get(&self, row: &[E], position: usize) -> E;

    fn set(&self, row: &mut [E], position: usize, value: &E);

    /// Overwrites the words that hold the first `entries.len()` entries.
    fn pack(&self, row: &mut [E], entries: &[E]);

    /// Reads the first `entries.len()` entries.
    fn unpack(&self, row: &[E], entries: &mut [E]);

    /// Fills a row of `len` entries at random, in the same way on every backend.
    fn randomize(&self, row: &mut [E], len: usize, rng: &mut Rng);

    fn first_nonzero(&self, row: &[E]) -> Option<usize>;

    fn last_nonzero(&self, row: &[E]) -> Option<usize>;

    /// The words outside which all rows of a block are zero.
    fn support_words(&self, block: Block<'_, E>) -> Range<usize> {
        bits::support(
            block,
            |row| self.first_nonzero(row),
            |row| self.last_nonzero(row),
            self.shift(),
        )
    }

    /// Copies `len` entries from position `from` of `other` to position `to` of `row`.
    fn copy(&self, row: &mut [E], to: usize, other: &[E], from: usize, len: usize);

    /// [`copy`](Self::copy) for each row of `source`.
    fn copy_columns(
        &self,
        target: BlockMut<'_, E>,
        to: usize,
        source: Block<'_, E>,
        from: usize,
        len: usize,
    );

    /// Replaces `row` by its sum or difference with `other`.
    fn apply(&self, row: &mut [E], op: Op, other: &[E]);

    /// `row *= factor`.
    fn scale(&self, row: &mut [E], factor: &E);

    /// `row += factor * other`.
    fn add_multiple(&self, row: &mut [E], factor: &E, other: &[E]);

    /// `row[offset + i] += factor * other[i]`. Entries that fall past the row must be zero.
    fn add_multiple_at(&self, row: &mut [E], offset: usize, factor: &E, other: &[E]);

    /// `row += coefficients * matrix`, by row operations.
    fn add_combination(&self, row: &mut [E], coefficients: &[E], matrix: Block<'_, E>);

    /// Cancels the first non-zero entry of `row` for as long as its position has an owner: a row of
    /// `basis` whose first non-zero entry is a 1 at that position. Returns the position that has
    /// none ([`NO_ROW`](super::NO_ROW)), or `None` once the first `owners.len()` entries are zero.
    /// The row may be shorter than those of the basis, if they are zero beyond it.
    fn sift(&self, row: &mut [E], basis: Block<'_, E>, owners: &[u32]) -> Option<usize>;

    /// Gauss-Jordan elimination by row operations, with pivots in the first `cols` columns. Each row
    /// stays in place, and gets its pivot unless it depends on earlier rows.
    fn gauss_jordan(&self, block: BlockMut<'_, E>, cols: usize) -> Vec<Pivot<E>>;

    /// The rank, if the block is so small that any allocation would dwarf the work.
    fn tiny_rank(&self, _block: Block<'_, E>) -> Option<usize> {
        None
    }

    /// The most rows of so many words for which [`gauss_jordan`](Self::gauss_jordan) is faster than
    /// elimination by blocks.
    fn base_rows(&self, _words: usize) -> usize {
        16
    }

    /// Overwrites `target` with the chosen columns of `source`.
    fn gather(&self, target: BlockMut<'_, E>, source: Block<'_, E>, columns: &Columns);

    /// Overwrites the chosen columns of `target` with `source`.
    fn scatter(&self, target: BlockMut<'_, E>, source: Block<'_, E>, columns: &Columns);

    /// Sets the chosen columns to zero.
    fn clear_columns(&self, target: BlockMut<'_, E>, columns: &Columns);

    /// Overwrites `target` with the transpose of `source`.
    fn transpose(&self, target: BlockMut<'_, E>, source: Block<'_, E>);

    /// `c += a * b`. Fails for lack of memory, or if the options cancel it.
    fn mul_add_with(
        &self,
        c: BlockMut<'_, E>,
        a: Block<'_, E>,
        b: Block<'_, E>,
        options: &Options,
    ) -> Result<()>;

    /// `c += a * b`, where a row of `b` or of `c` is one word.
    fn mul_add_sparse(&self, mut c: BlockMut<'_, E>, a: SparseBlock<'_, E>, b: Block<'_, E>) {
        for (i, entries) in a.rows().enumerate() {
            for k in entries {
                let other = b.row(a.columns[k] as usize);
                self.add_multiple(c.row_mut(i), &self.get(a.values, k), other);
            }
        }
    }

    /// Whether a large product is much faster than its row operations.
    fn has_fast_product(&self) -> bool {
        false
    }

    /// The operations on polynomials that are faster than their row operations.
    fn polynomials(&self) -> Option<&dyn PolyKernel<E>> {
        None
    }

    /// Repacks a right operand for many products, unless that gains nothing.
    fn prepare(&self, _b: Block<'_, E>) -> Result<Option<Box<dyn Prepared<E>>>> {
        Ok(None)
    }
}

/// A right operand in the form that the product's inner loop reads.
pub trait Prepared<E>: Send + Sync {
    /// `c += a * self`.
    fn mul_add(&self, c: BlockMut<'_, E>, a: Block<'_, E>) -> Result<()>;

    /// Whether that is the fastest way for so many rows. A few go faster by row operations, and
    /// very many by Strassen's method.
    fn suits(&self, rows: usize) -> bool;
}

impl<E: Clone> dyn Packing<E> + '_ {
    /// The entries in a word.
    #[inline]
    pub fn per_word(&self) -> usize {
        1 << self.shift()
    }

    /// The words that hold `len` entries.
    #[inline]
    pub fn words(&self, len: usize) -> usize {
        len.div_ceil(self.per_word())
    }

    /// A range of columns outside which the block is zero, rounded outwards to whole words.
    pub fn support(&self, block: Block<'_, E>) -> Range<usize> {
        let (words, shift) = (self.support_words(block), self.shift());
        words.start << shift..(words.end << shift).min(block.cols())
    }

    /// `c += a * b`. Fails only for lack of memory.
    #[inline]
    pub fn mul_add(&self, c: BlockMut<'_, E>, a: Block<'_, E>, b: Block<'_, E>) -> Result<()> {
        self.mul_add_with(c, a, b, &Options::new())
    }

    /// [`apply`](Packing::apply) for each row.
    pub fn apply_rows(&self, mut target: BlockMut<'_, E>, op: Op, other: Block<'_, E>) {
        for i in 0..target.rows() {
            self.apply(target.row_mut(i), op, other.row(i));
        }
    }
}
