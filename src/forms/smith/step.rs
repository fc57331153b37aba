//! The changes of coordinates that make up a Smith form, applied to many rows at once.

use std::ops::Range;

use super::extension::Extension;
use super::nonzero_rows;
use crate::forms::companion::{degrees, read_polys, sparse_sum, write_polys};
use crate::{Field, Matrix, Options, Poly, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    /// To the coordinates after the step.
    Forward,
    /// To those before it.
    Backward,
}

/// One change of coordinates.
pub(super) enum Step<F: Field> {
    /// Subtracts a row of `quotients` from the generator of each chain in `columns`. The chains
    /// are equally long.
    Split { columns: Range<usize>, quotients: Matrix<F> },
    /// Changes the generators of the blocks from column `start` on.
    Extend { start: usize, extension: Extension<F> },
}

impl<F: Field> Step<F> {
    /// Rewrites the rows from `first` on.
    pub fn apply(
        &self,
        rows: &mut Matrix<F>,
        first: usize,
        direction: Direction,
        options: &Options,
    ) -> Result<()> {
        let columns = match self {
            Self::Split { columns, .. } => columns.clone(),
            Self::Extend { start, extension } => {
                *start..start + degrees(&extension.old).iter().sum::<usize>()
            }
        };
        let part = rows.cut(first..rows.rows(), columns.clone())?;
        let affected: Vec<usize> = nonzero_rows(&part).collect();
        let Some(&top) = affected.first() else { return Ok(()) };
        match self {
            Self::Split { quotients, .. } => {
                let mut shifts = shifts(quotients, columns.len() / quotients.rows())?;
                if direction == Direction::Backward {
                    shifts.negate();
                }
                let (kernel, target) = rows.edit();
                let target = target.split_rows(first + top).1.leading_cols(shifts.cols());
                let shifts = shifts.block().widened(target.cols());
                let part = part.block().row_range(top..part.rows());
                kernel.mul_add_with(target, part, shifts, &options.silent())
            }
            Self::Extend { extension, .. } => {
                let images = images(extension, &part.select_rows(&affected)?, direction, options)?;
                for (i, row) in affected.into_iter().enumerate() {
                    rows.paste(first + row, columns.start, images.block().row_range(i..i + 1));
                }
                Ok(())
            }
        }
    }
}

/// Each row times `1, x, ..., x^(count - 1)`. That is a plain shift, since the quotient in each
/// block has a degree so low that it stays within the block.
fn shifts<F: Field>(quotients: &Matrix<F>, count: usize) -> Result<Matrix<F>> {
    let (m, len) = (quotients.rows(), quotients.cols());
    let mut shifts = Matrix::zeros(quotients.field(), m * count, len + count - 1)?;
    for i in 0..m * count {
        quotients.kernel().copy(shifts.words_mut(i), i % count, quotients.words(i / count), 0, len);
    }
    Ok(shifts)
}

/// The new or old coordinates of rows that cover just the extension's columns. A few rows are
/// mapped one by one. For many, the matrix of the map is made from the images of the generators.
fn images<F: Field>(
    extension: &Extension<F>,
    rows: &Matrix<F>,
    direction: Direction,
    options: &Options,
) -> Result<Matrix<F>> {
    let (field, Extension { old, new, .. }) = (rows.field(), extension);
    let (from, to) = if direction == Direction::Forward { (old, new) } else { (new, old) };
    let map_each = |count: usize, row: &dyn Fn(usize) -> Vec<Poly<F>>| -> Result<Matrix<F>> {
        let mut images = Matrix::zeros(field, count, rows.cols())?;
        for i in 0..count {
            options.check()?;
            let image = match direction {
                Direction::Forward => extension.forward(row(i))?,
                Direction::Backward => extension.backward(row(i))?,
            };
            write_polys(images.words_mut(i), to, &image);
        }
        Ok(images)
    };
    if rows.rows() <= rows.kernel().thresholds().pick(from.len() + 8, 1) {
        return map_each(rows.rows(), &|i| read_polys(rows.words(i), 0, from));
    }
    let entry = |is_one| if is_one { Poly::one(field) } else { Poly::zero(field) };
    let generators = map_each(from.len(), &|i| (0..from.len()).map(|j| entry(i == j)).collect())?;
    let form = match direction {
        Direction::Forward => sparse_sum(field, new, &[])?,
        Direction::Backward => extension.old_form()?,
    };
    let map = form.action().chains_from(generators, &degrees(from), options)?;
    rows.mul_with(&map, &options.silent())
}
