//! The Zigzag form: sections 2 and 4 of Storjohann, *An O(n³) algorithm for the Frobenius normal
//! form*. The paper acts on columns, so our form is the transpose of its own.

use std::ops::Range;

use super::Reduction;
use super::conjugation::Conjugation;
use crate::{Algorithm, Field, Matrix, Options, Result};

impl<F: Field> Matrix<F> {
    /// A Zigzag form of a square matrix, with its base change. No choice is random.
    ///
    /// Its diagonal blocks are in turn companion matrices and their transposes. The first row of a
    /// transposed one may have a one in the first column of the block before and of the block
    /// after. All else is zero, so there are fewer than `2 n` entries.
    pub fn zigzag_form(&self) -> Result<Reduction<F>> {
        self.zigzag_form_with(&Options::new())
    }

    /// [`zigzag_form`](Self::zigzag_form), with progress and cancellation.
    pub fn zigzag_form_with(&self, options: &Options) -> Result<Reduction<F>> {
        options.check_algorithm(Algorithm::Storjohann)?;
        let mut work = Conjugation::new(self, options)?;
        work.zigzag()?;
        work.finish()
    }
}

impl<F: Field> Conjugation<'_, F> {
    /// Theorem 1: brings the matrix to Zigzag form. Returns the rows of each diagonal block.
    pub fn zigzag(&mut self) -> Result<Vec<Range<usize>>> {
        let (one, mut blocks, mut first) = (self.matrix.field().one(), Vec::new(), 0);
        while first < self.matrix.rows() {
            // Lemma 1 has three stages: make a companion block, clear the entries that link it to
            // the rest but for one row, and reduce that row to one entry. The matrix is transposed
            // after the first stage, which makes the blocks alternate.
            let end = self.chain(first)?;
            self.set_transposed(blocks.len() % 2 == 0)?;
            for i in (first + 1..end).rev() {
                self.options.check()?;
                let mut vector = self.row_from(i, end)?;
                vector.set(i - 1, one.clone())?;
                self.replace(i - 1, &vector)?;
            }
            if self.pivot(first, end)? {
                self.replace(end, &self.row_from(first, end)?)?;
            }
            blocks.push(first..end);
            first = end;
        }
        self.set_transposed(false)?;
        Ok(blocks)
    }
}
