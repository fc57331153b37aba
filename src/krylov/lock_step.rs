//! Following chains of known lengths in lock step.

use crate::{Field, Matrix, Options, Result};

/// The first vectors of some chains, and the number of vectors in each.
pub(crate) struct Chains<F: Field> {
    pub heads: Matrix<F>,
    pub lengths: Vec<usize>,
}

type Images<'a, F> = dyn Fn(&Matrix<F>) -> Result<Matrix<F>> + 'a;
type Visit<'a, E> = dyn FnMut(usize, usize, &[E]) + 'a;

impl<F: Field> Chains<F> {
    /// All vectors of the chains, one chain after the other.
    pub(crate) fn rows(self, images: &Images<'_, F>, options: &Options) -> Result<Matrix<F>> {
        let mut starts = vec![0];
        self.lengths.iter().for_each(|len| starts.push(starts[starts.len() - 1] + len));
        let (field, total) = (self.heads.field(), starts[self.lengths.len()]);
        let mut rows = Matrix::zeros(field, total, self.heads.cols())?;
        let mut keep = |chain: usize, power: usize, row: &[F::Elem]| {
            rows.words_mut(starts[chain] + power).clone_from_slice(row);
        };
        self.walk(images, &mut keep, "transform", options)?;
        Ok(rows)
    }

    /// Shows `visit` every vector, with its chain and its power.
    pub(crate) fn walk(
        self,
        images: &Images<'_, F>,
        visit: &mut Visit<'_, F::Elem>,
        phase: &'static str,
        options: &Options,
    ) -> Result<()> {
        let Self { heads: mut level, lengths } = self;
        let mut alive: Vec<usize> = (0..lengths.len()).collect();
        let depth = lengths.iter().copied().max().unwrap_or(0);
        for power in 0..depth {
            options.step(phase, power, depth)?;
            if alive.iter().any(|&chain| lengths[chain] == power) {
                let going = (0..alive.len()).filter(|&i| lengths[alive[i]] > power);
                level = level.select_rows(&going.collect::<Vec<_>>())?;
                alive.retain(|&chain| lengths[chain] > power);
            }
            if power > 0 {
                level = images(&level)?;
            }
            alive.iter().enumerate().for_each(|(i, &chain)| visit(chain, power, level.words(i)));
        }
        Ok(())
    }
}
