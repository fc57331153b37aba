//! The two inner loops of elimination, written once for every packing.

use super::{Block, BlockMut};

/// In a table of owners, a position that no row owns.
pub const NO_ROW: u32 = u32::MAX;

/// The first non-zero entry of a row, once the rows before it have been cleaned out.
#[derive(Clone, Debug)]
pub struct Pivot<E> {
    pub row: usize,
    pub column: usize,
    pub value: E,
}

/// What the loops need of a packing. All of it is inlined into them.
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
    /// Divides the row by a non-zero entry, and returns that as an element.
    fn divide(&self, row: &mut [Self::Word], divisor: Self::Entry) -> Self::Word;
}

/// See [`Packing::sift`](super::Packing::sift).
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

/// See [`Packing::gauss_jordan`](super::Packing::gauss_jordan).
#[inline(always)]
pub fn gauss_jordan<R: Eliminator>(
    ops: &R,
    mut block: BlockMut<'_, R::Word>,
    cols: usize,
) -> Vec<Pivot<R::Word>> {
    let mut pivots = Vec::with_capacity(block.rows());
    for i in 0..block.rows() {
        let Some(position) = ops.leader(block.row(i), 0, cols) else { continue };
        let divisor = ops.entry(block.row(i), position);
        let value = ops.divide(block.row_mut(i), divisor);
        pivots.push(Pivot { row: i, column: position, value });
        for j in 0..block.rows() {
            if j != i {
                let (row, pivot_row) = block.row_pair(j, i);
                ops.cancel(row, ops.entry(row, position), pivot_row, position);
            }
        }
    }
    pivots
}
