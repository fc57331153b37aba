//! A sparse matrix, stored for products with a block of columns.

use crate::field::FieldExt;
use crate::kernel::memory::try_with_capacity;
use crate::kernel::{SparseBlock, for_bands};
use crate::operator::{Operator, SparseMatrix};
use crate::{Field, Gf, Matrix, Options, Result, Rng, Vector};

/// So many rows of a product are worth a thread.
const BAND: usize = 1 << 14;

/// The non-zero entries of a matrix, row by row; see [`SparseBlock`].
pub(super) struct SparseRows {
    starts: Vec<usize>,
    columns: Vec<u32>,
    values: Vector,
}

impl SparseRows {
    /// The matrix in a permuted basis, in which the rows ascend by their number of entries. The CPU
    /// can then predict where each row ends.
    pub fn similar_to(a: &SparseMatrix) -> Result<Self> {
        let n = Operator::dimension(a);
        let mut counts = vec![0usize; n];
        a.entries().iter().for_each(|&(i, ..)| counts[i] += 1);
        let mut order: Vec<usize> = (0..n).collect();
        order.sort_by_key(|&i| counts[i]);
        let mut places = counts;
        order.iter().enumerate().for_each(|(place, &i)| places[i] = place);
        let entries = || a.entries().iter().map(|&(i, j, value)| (places[i], places[j], value));
        Self::new(Operator::field(a), n, entries)
    }

    /// A matrix with `weight` random entries in each column.
    pub fn random(field: &Gf, [rows, cols]: [usize; 2], weight: usize, seed: u64) -> Result<Self> {
        Self::new(field, rows, || {
            let mut rng = Rng::new(seed);
            (0..cols * weight).map(move |k| {
                (rng.below(rows as u64) as usize, k / weight, 1 + rng.below(field.order() - 1))
            })
        })
    }

    /// Reads the entries twice: to count those of each row, and to put them in their places.
    fn new<I>(field: &Gf, rows: usize, entries: impl Fn() -> I) -> Result<Self>
    where
        I: Iterator<Item = (usize, usize, u64)>,
    {
        let entries = || entries().filter(|(.., value)| !field.is_zero(value));
        let mut starts = vec![0; rows + 1];
        entries().for_each(|(i, ..)| starts[i] += 1);
        (0..rows).for_each(|i| starts[i + 1] += starts[i]);
        let mut values = Vector::zeros(field, starts[rows])?;
        let mut columns = try_with_capacity(starts[rows])?;
        columns.resize(starts[rows], 0);
        for (i, j, value) in entries() {
            starts[i] -= 1;
            columns[starts[i]] = j as u32;
            field.kernel().set(values.words_mut(), starts[i], &value);
        }
        Ok(Self { starts, columns, values })
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.columns.len()
    }

    /// `target += self * block`, where a row of either is one word.
    pub fn mul_add(&self, target: &mut Matrix, block: &Matrix) -> Result<()> {
        let (kernel, columns, values) = (block.kernel(), &self.columns[..], self.values.words());
        let band = kernel.thresholds().pick(BAND, 16);
        for_bands(target.block_mut(), band, &Options::new(), &|target, rows, _| {
            let starts = &self.starts[rows.start..=rows.end];
            kernel.mul_add_sparse(target, SparseBlock { starts, columns, values }, block.block());
            Ok(())
        })
    }
}
