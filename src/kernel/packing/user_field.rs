//! The [`Packing`] of a user's own field: one element in each word, and plain loops.

use super::{Op, Packing};
use crate::field::FieldExt;
use crate::kernel::rows::eliminate::{self, Eliminator};
use crate::kernel::{Block, BlockMut, Columns, Pivot, Thresholds};
use crate::{Field, Options, Result, Rng};

impl<F: Field> Packing<F::Elem> for F {
    fn shift(&self) -> u32 {
        0
    }

    fn thresholds(&self) -> &Thresholds {
        &Thresholds::TUNED
    }

    fn get(&self, row: &[F::Elem], position: usize) -> F::Elem {
        row[position].clone()
    }

    fn set(&self, row: &mut [F::Elem], position: usize, value: &F::Elem) {
        row[position] = value.clone();
    }

    fn pack(&self, row: &mut [F::Elem], entries: &[F::Elem]) {
        row[..entries.len()].clone_from_slice(entries);
    }

    fn unpack(&self, row: &[F::Elem], entries: &mut [F::Elem]) {
        entries.clone_from_slice(&row[..entries.len()]);
    }

    fn randomize(&self, row: &mut [F::Elem], len: usize, rng: &mut Rng) {
        row[..len].fill_with(|| self.random(rng));
    }

    fn first_nonzero(&self, row: &[F::Elem]) -> Option<usize> {
        row.iter().position(|a| !self.is_zero(a))
    }

    fn last_nonzero(&self, row: &[F::Elem]) -> Option<usize> {
        row.iter().rposition(|a| !self.is_zero(a))
    }

    fn copy(&self, row: &mut [F::Elem], to: usize, other: &[F::Elem], from: usize, len: usize) {
        row[to..to + len].clone_from_slice(&other[from..from + len]);
    }

    fn copy_columns(
        &self,
        mut target: BlockMut<'_, F::Elem>,
        to: usize,
        source: Block<'_, F::Elem>,
        from: usize,
        len: usize,
    ) {
        for i in 0..source.rows() {
            self.copy(target.row_mut(i), to, source.row(i), from, len);
        }
    }

    fn apply(&self, row: &mut [F::Elem], op: Op, other: &[F::Elem]) {
        for (a, b) in row.iter_mut().zip(other) {
            *a = match op {
                Op::Add => self.add(a, b),
                Op::Sub => self.sub(a, b),
                Op::SubFrom => self.sub(b, a),
            };
        }
    }

    fn scale(&self, row: &mut [F::Elem], factor: &F::Elem) {
        for a in row {
            *a = self.mul(a, factor);
        }
    }

    fn add_multiple(&self, row: &mut [F::Elem], factor: &F::Elem, other: &[F::Elem]) {
        if self.is_zero(factor) {
            return;
        }
        for (a, b) in row.iter_mut().zip(other).filter(|(_, b)| !self.is_zero(b)) {
            *a = self.add(a, &self.mul(factor, b));
        }
    }

    fn add_multiple_at(
        &self,
        row: &mut [F::Elem],
        offset: usize,
        factor: &F::Elem,
        other: &[F::Elem],
    ) {
        self.add_multiple(&mut row[offset..], factor, other);
    }

    fn add_combination(
        &self,
        row: &mut [F::Elem],
        coefficients: &[F::Elem],
        matrix: Block<'_, F::Elem>,
    ) {
        for (i, factor) in coefficients.iter().enumerate().take(matrix.rows()) {
            self.add_multiple(row, factor, matrix.row(i));
        }
    }

    fn sift(
        &self,
        row: &mut [F::Elem],
        basis: Block<'_, F::Elem>,
        owners: &[u32],
    ) -> Option<usize> {
        eliminate::sift(self, row, basis, owners)
    }

    fn gauss_jordan(&self, block: BlockMut<'_, F::Elem>, cols: usize) -> Vec<Pivot<F::Elem>> {
        eliminate::gauss_jordan(
            self,
            block,
            cols,
            &|a| self.reciprocal(a),
            &|block, row, column| eliminate::clear_column(self, block, row, column),
        )
    }

    fn gather(
        &self,
        mut target: BlockMut<'_, F::Elem>,
        source: Block<'_, F::Elem>,
        columns: &Columns,
    ) {
        for i in 0..source.rows() {
            for (slot, &j) in target.row_mut(i).iter_mut().zip(columns.list()) {
                *slot = source.row(i)[j].clone();
            }
        }
    }

    fn scatter(
        &self,
        mut target: BlockMut<'_, F::Elem>,
        source: Block<'_, F::Elem>,
        columns: &Columns,
    ) {
        for i in 0..source.rows() {
            for (value, &j) in source.row(i).iter().zip(columns.list()) {
                target.row_mut(i)[j] = value.clone();
            }
        }
    }

    fn clear_columns(&self, mut target: BlockMut<'_, F::Elem>, columns: &Columns) {
        for i in 0..target.rows() {
            for &j in columns.list() {
                target.row_mut(i)[j] = self.zero();
            }
        }
    }

    fn transpose(&self, mut target: BlockMut<'_, F::Elem>, source: Block<'_, F::Elem>) {
        for i in 0..source.rows() {
            for (j, value) in source.row(i).iter().enumerate() {
                target.row_mut(j)[i] = value.clone();
            }
        }
    }

    fn mul_add_with(
        &self,
        mut c: BlockMut<'_, F::Elem>,
        a: Block<'_, F::Elem>,
        b: Block<'_, F::Elem>,
        options: &Options,
    ) -> Result<()> {
        for i in 0..a.rows() {
            options.step("multiplying", i, a.rows())?;
            self.add_combination(c.row_mut(i), a.row(i), b);
        }
        Ok(())
    }
}

impl<F: Field> Eliminator for F {
    type Word = F::Elem;
    type Entry = F::Elem;

    fn entry(&self, row: &[F::Elem], position: usize) -> F::Elem {
        row[position].clone()
    }

    fn leader(&self, row: &[F::Elem], from: usize, end: usize) -> Option<usize> {
        Some(from + self.first_nonzero(&row[from..end])?)
    }

    fn cancel(&self, row: &mut [F::Elem], factor: F::Elem, other: &[F::Elem], from: usize) {
        self.add_multiple(&mut row[from..], &self.neg(&factor), &other[from..]);
    }
}
