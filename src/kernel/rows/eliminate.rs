//! Elimination by row operations, written once for every packing.

use crate::kernel::{Block, BlockMut, Packing};

/// In the table that [`Packing::sift`] takes, the mark of a position that is no row's pivot.
pub const NO_ROW: u32 = u32::MAX;

/// The first non-zero entry of a row, once the rows before it have been cleaned out.
#[derive(Clone, Debug)]
pub struct Pivot<E> {
    pub row: usize,
    pub column: usize,
    pub value: E,
}

/// What [`sift`] and [`clear_column`] need of a packing.
pub trait Eliminator {
    type Word;
    /// An entry, in whatever form is cheapest.
    type Entry;

    fn entry(&self, row: &[Self::Word], position: usize) -> Self::Entry;
    /// The first non-zero position, given that there is none before `from`, if it is before `end`.
    fn leader(&self, row: &[Self::Word], from: usize, end: usize) -> Option<usize>;
    /// `row -= factor * other`, where `other` is zero before position `from`.
    fn cancel(
        &self,
        row: &mut [Self::Word],
        factor: Self::Entry,
        other: &[Self::Word],
        from: usize,
    );
}

/// See [`Packing::sift`].
#[inline(always)]
pub fn sift<R: Eliminator>(
    ops: &R,
    row: &mut [R::Word],
    basis: Block<'_, R::Word>,
    owners: &[u32],
) -> Option<usize> {
    let (mut position, len) = (0, row.len());
    loop {
        position = ops.leader(row, position, owners.len())?;
        let owner = owners[position];
        if owner == NO_ROW {
            return Some(position);
        }
        let factor = ops.entry(row, position);
        ops.cancel(row, factor, &basis.row(owner as usize)[..len], position);
    }
}

/// Cancels a column in all rows but `pivot_row`, whose first non-zero entry is a 1 in that column.
#[inline(always)]
pub fn clear_column<R: Eliminator>(
    ops: &R,
    mut block: BlockMut<'_, R::Word>,
    pivot_row: usize,
    column: usize,
) {
    for i in 0..block.rows() {
        if i != pivot_row {
            let (row, other) = block.row_pair(i, pivot_row);
            ops.cancel(row, ops.entry(row, column), other, column);
        }
    }
}

/// See [`Packing::gauss_jordan`]. The caller supplies the field's inverse, and [`clear_column`]
/// compiled for its packing.
#[inline(never)]
pub fn gauss_jordan<E>(
    packing: &dyn Packing<E>,
    mut block: BlockMut<'_, E>,
    cols: usize,
    invert: &dyn Fn(&E) -> E,
    clear_column: &dyn Fn(BlockMut<'_, E>, usize, usize),
) -> Vec<Pivot<E>> {
    let mut pivots = Vec::with_capacity(block.rows());
    for row in 0..block.rows() {
        let first = packing.first_nonzero(&block.row(row)[..cols.div_ceil(1 << packing.shift())]);
        let Some(column) = first.filter(|&column| column < cols) else { continue };
        let value = packing.get(block.row(row), column);
        packing.scale(block.row_mut(row), &invert(&value));
        pivots.push(Pivot { row, column, value });
        clear_column(block.as_mut(), row, column);
    }
    pivots
}
