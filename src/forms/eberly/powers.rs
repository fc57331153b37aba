//! Following vectors by doubling, with the powers `A, A^2, A^4, ...` of a dense matrix.

use crate::kernel::spans;
use crate::{Field, Matrix, Options, Result};

/// The last power that is used takes up to twice so many steps. Shorter steps save a squaring, and
/// longer ones gain more from Strassen's method.
const STEPS: usize = 8;

/// A square matrix, and as many of its repeated squares as have been needed.
pub(super) struct Powers<'a, F: Field> {
    matrix: &'a Matrix<F>,
    squares: Vec<Matrix<F>>,
    options: &'a Options,
}

impl<'a, F: Field> Powers<'a, F> {
    pub fn new(matrix: &'a Matrix<F>, options: &'a Options) -> Self {
        Self { matrix, squares: Vec::new(), options }
    }

    /// Continues [levels](crate::krylov::levels) of `width` rows until there are `count` of them.
    /// Side 0 is that of the matrix, and side 1 that of its transpose.
    ///
    /// The number of rows in a product doubles with the power. So apart from the squarings, O(n)
    /// rows cost a constant number of square products, also with Strassen's method.
    pub fn follow(
        &mut self,
        side: usize,
        levels: Matrix<F>,
        width: usize,
        count: usize,
    ) -> Result<Matrix<F>> {
        let (options, last) = (self.options.silent(), (count / STEPS).max(1).ilog2());
        let (mut done, n) = (levels.rows(), levels.cols());
        let mut rows = { levels }.resized(count * width, n)?;
        while done < rows.rows() {
            let log = (done / width).ilog2().min(last);
            let (step, power) = (width << log, self.power(log as usize)?);
            let transpose = (side == 1).then(|| power.transpose()).transpose()?;
            let power = transpose.as_ref().unwrap_or(power).block();
            let end = if log == last { rows.rows() } else { 2 * step };
            for len in spans(end - done, step).map(|span| span.len()) {
                let (kernel, block) = rows.edit();
                let (known, rest) = block.split_rows(done);
                let sources = known.as_ref().row_range(done - step..done - step + len);
                kernel.mul_add_with(rest.row_range(0..len), sources, power, &options)?;
                done += len;
            }
        }
        Ok(rows)
    }

    /// `A^(2^log)`.
    fn power(&mut self, log: usize) -> Result<&Matrix<F>> {
        while self.squares.len() < log {
            let last = self.squares.last().unwrap_or(self.matrix);
            self.squares.push(last.mul_with(last, &self.options.silent())?);
        }
        Ok(self.squares[..log].last().unwrap_or(self.matrix))
    }
}
