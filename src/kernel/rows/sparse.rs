//! The product of a sparse matrix and a matrix whose rows are single words.

use std::ops::Range;

use super::arithmetic::Arithmetic;
use super::operations::Rows;
use crate::kernel::simd::Simd;
use crate::kernel::{Block, BlockMut};

/// Some consecutive rows of a sparse matrix.
pub struct SparseBlock<'a, E> {
    /// Where the entries of each row start, and where those of the last end.
    pub starts: &'a [usize],
    /// The column of each entry.
    pub columns: &'a [u32],
    /// The values of the entries as one packed row. None is zero.
    pub values: &'a [E],
}

impl<E> SparseBlock<'_, E> {
    /// For each row, the numbers of its entries.
    #[inline(always)]
    pub fn rows(&self) -> impl Iterator<Item = Range<usize>> {
        self.starts.windows(2).map(|ends| ends[0]..ends[1])
    }
}

/// `c += a * b` over GF(2), where every value is 1.
pub fn mul_add_bits(mut c: BlockMut<'_, u64>, a: SparseBlock<'_, u64>, b: Block<'_, u64>) {
    for (i, entries) in a.rows().enumerate() {
        c.row_mut(i)[0] ^= a.columns[entries].iter().fold(0, |sum, &j| sum ^ b.row(j as usize)[0]);
    }
}

/// `c += a * b`. This must be called inside a `vectorized!` block.
#[inline(always)]
pub fn mul_add<S: Simd, A: Arithmetic>(
    rows: &Rows<'_, S, A>,
    mut c: BlockMut<'_, u64>,
    a: SparseBlock<'_, u64>,
    b: Block<'_, u64>,
) {
    let (s, f) = (rows.simd, rows.arithmetic);
    for (i, entries) in a.rows().enumerate() {
        let mut negated = s.zero();
        for k in entries {
            let factor = f.factor(s, rows.layout.code_at(a.values, k));
            let term = s.load_part(b.row(a.columns[k] as usize));
            negated = f.sub(s, negated, f.mul(s, term, &factor));
        }
        let words = c.row_mut(i);
        s.store_part(words, f.sub(s, s.load_part(words), negated));
    }
}
