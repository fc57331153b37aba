//! Dividing the polynomials in many rows by one polynomial.

use std::ops::Range;

use super::nonzero_rows;
use crate::field::FieldExt;
use crate::forms::companion::write_poly;
use crate::{Field, Matrix, Options, Poly, Result};

/// The result of dividing by `f` the polynomial in each block of columns of each row.
pub(super) struct Division<F: Field> {
    rows: Matrix<F>,
    /// The degree of `f`. In each block, the remainder takes so many columns, and the quotient the
    /// rest.
    degree: usize,
    /// The first row with a remainder, and the first block in which it has one.
    pub first_remainder: Option<(usize, usize)>,
}

impl<F: Field> Division<F> {
    /// The blocks cover the rows, and none is shorter than the degree of the monic `f`.
    pub fn new(
        rows: Matrix<F>,
        blocks: &[Range<usize>],
        f: &Poly<F>,
        options: &Options,
    ) -> Result<Self> {
        let degree = f.deg();
        if rows.is_zero() {
            return Ok(Self { rows, degree, first_remainder: None });
        }
        // A row operation covers the degree of `f` in one method, and the number of rows in the
        // other. Take the one whose operations are longer, and so fewer.
        let rows = match rows.rows() <= degree {
            true => row_by_row(&rows, blocks, f, options)?,
            false => all_at_once(rows, blocks, f, options)?,
        };
        let low = blocks.iter().flat_map(|block| block.start..block.start + degree);
        let remainders = Matrix::gathered(f.field(), rows.block(), &rows.columns(low.collect()))?;
        let first_remainder = nonzero_rows(&remainders)
            .next()
            .and_then(|i| Some((i, rows.kernel().first_nonzero(remainders.words(i))? / degree)));
        Ok(Self { rows, degree, first_remainder })
    }

    /// The quotients in the first `rows` rows and `cols` columns, where there must be no
    /// remainders. Each is moved to the start of its block, so the result has `degree` fewer
    /// columns.
    pub fn quotients(&self, rows: usize, cols: usize) -> Result<Matrix<F>> {
        self.rows.cut(0..rows, self.degree.min(cols)..cols)
    }
}

/// Divides each polynomial on its own.
fn row_by_row<F: Field>(
    rows: &Matrix<F>,
    blocks: &[Range<usize>],
    f: &Poly<F>,
    options: &Options,
) -> Result<Matrix<F>> {
    let mut result = Matrix::zeros(f.field(), rows.rows(), rows.cols())?;
    for i in 0..rows.rows() {
        options.check()?;
        for block in blocks {
            let dividend = Poly::from_row(f.field(), rows.words(i), block.start, block.len());
            let (quotient, remainder) = dividend.div_rem(f)?;
            write_poly(result.words_mut(i), block.start, &remainder);
            write_poly(result.words_mut(i), block.start + f.deg(), &quotient);
        }
    }
    Ok(result)
}

/// Long division on the transpose, where one row operation serves all dividends.
fn all_at_once<F: Field>(
    rows: Matrix<F>,
    blocks: &[Range<usize>],
    f: &Poly<F>,
    options: &Options,
) -> Result<Matrix<F>> {
    let (field, degree) = (f.field(), f.deg());
    let lower = (-f).coefficients().into_iter().enumerate().take(degree);
    let terms: Vec<_> = lower.filter(|(_, c)| !field.is_zero(c)).collect();
    let mut powers = rows.transpose()?;
    drop(rows);
    for block in blocks {
        options.check()?;
        for top in (block.start + degree..block.end).rev() {
            for (power, coefficient) in &terms {
                let mut all = powers.block_mut();
                let (target, source) = all.row_pair(top - degree + power, top);
                field.kernel().add_multiple(target, coefficient, source);
            }
        }
    }
    powers.transpose()
}
