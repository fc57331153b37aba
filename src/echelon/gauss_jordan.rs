//! Recursive Gauss-Jordan elimination, with nearly all of its work in matrix products.
//!
//! A reduced row is kept *solved for its pivot*: it is negated, and its pivot entry is set to zero.
//! To *clean* other rows is to subtract multiples of reduced rows until the pivot columns are zero.
//! With solved rows that is one product to add, and the product can skip the leading columns, which
//! in a dense matrix are all pivot columns. Columns are never exchanged, so the pivots give the row
//! and the column rank profile.

use crate::field::FieldExt;
use crate::kernel::{Block, BlockMut, Columns, Packing, Pivot, in_pool};
use crate::{Field, Matrix, Options, Result};

/// Reduces `rows` in place, and seeks pivots only in the first `cols` columns. Returns the pivots
/// by ascending column. The solved rows come first, in that order. After them come the rows that
/// depend on earlier ones, which are now zero in those columns.
pub fn reduce<F: Field>(
    field: &F,
    rows: BlockMut<'_, F::Elem>,
    cols: usize,
    options: &Options,
) -> Result<Vec<Pivot<F::Elem>>> {
    let kernel = field.kernel();
    let base = kernel.thresholds().pick(kernel.base_rows(rows.words()), 2);
    let (total, words) = (rows.rows(), rows.rows() * rows.words());
    in_pool(words, || Reduction { field, cols, base, total, options }.run(rows, 0))
}

struct Reduction<'a, F> {
    field: &'a F,
    cols: usize,
    /// Up to this many rows are reduced by row operations.
    base: usize,
    /// The number of all rows, for reports of progress.
    total: usize,
    options: &'a Options,
}

impl<F: Field> Reduction<'_, F> {
    /// Does the work of [`reduce`] on a range of rows that starts at row `first` of the whole. It
    /// reduces the upper half, cleans the lower half with it, reduces that, and cleans the upper
    /// half in turn.
    fn run(&self, mut rows: BlockMut<'_, F::Elem>, first: usize) -> Result<Vec<Pivot<F::Elem>>> {
        if rows.rows() <= self.base {
            self.options.step("eliminating", first, self.total)?;
            let mut pivots = self.base_case(rows)?;
            pivots.iter_mut().for_each(|pivot| pivot.row += first);
            return Ok(pivots);
        }
        let half = (rows.rows() / 2).next_multiple_of(self.base);
        let (mut top, mut bottom) = rows.as_mut().split_rows(half);
        let upper = self.run(top.as_mut(), first)?;
        let top = top.row_range(0..upper.len());
        self.clean(bottom.as_mut(), top.as_ref(), &upper)?;
        let lower = self.run(bottom.as_mut(), first + half)?;
        self.clean(top, bottom.as_ref().row_range(0..lower.len()), &lower)?;
        let places = (0..).zip(upper).chain((half..).zip(lower));
        Ok(sort_rows(rows, places.collect()))
    }

    fn clean(
        &self,
        target: BlockMut<'_, F::Elem>,
        solved: Block<'_, F::Elem>,
        pivots: &[Pivot<F::Elem>],
    ) -> Result<()> {
        let kernel = self.field.kernel();
        let span = kernel.support(solved);
        let columns = pivot_columns(kernel, pivots);
        let coefficients = Matrix::gathered(self.field, target.as_ref(), &columns)?;
        let (start, solved) = (span.start, solved.col_range(span));
        clean(target, &columns, &coefficients, solved, start, self.options)
    }

    /// Reduces a few rows, and touches only the columns in which some of them are not zero.
    fn base_case(&self, mut rows: BlockMut<'_, F::Elem>) -> Result<Vec<Pivot<F::Elem>>> {
        let kernel = self.field.kernel();
        let span = kernel.support(rows.as_ref());
        if span.is_empty() || span.start >= self.cols {
            return Ok(Vec::new());
        }
        let (mut live, cols) =
            (rows.as_mut().col_range(span.clone()), self.cols.min(span.end) - span.start);
        let mut pivots = match self.through_window(live.as_mut(), cols)? {
            Some(pivots) => pivots,
            None => self.by_row_operations(live, cols),
        };
        for (i, pivot) in pivots.iter_mut().enumerate() {
            pivot.column += span.start;
            kernel.set(rows.row_mut(i), pivot.column, &self.field.zero());
        }
        Ok(pivots)
    }

    /// Reduces the rows one at a time, negates those with a pivot, and moves them to the top by
    /// ascending pivot column. The pivot entries are left for the caller to clear.
    fn by_row_operations(
        &self,
        mut rows: BlockMut<'_, F::Elem>,
        cols: usize,
    ) -> Vec<Pivot<F::Elem>> {
        let (kernel, minus_one) = (self.field.kernel(), self.field.neg(&self.field.one()));
        let pivots = kernel.gauss_jordan(rows.as_mut(), cols);
        for pivot in &pivots {
            kernel.scale(rows.row_mut(pivot.row), &minus_one);
        }
        sort_rows(rows, pivots.into_iter().map(|pivot| (pivot.row, pivot)).collect())
    }

    /// A faster [`by_row_operations`](Self::by_row_operations) for long rows. If they are dense,
    /// all their pivots nearly always lie in a window of the first few words. Then it is enough to
    /// reduce that window, and to apply the same transform to the whole rows by one product.
    ///
    /// Returns `None`, and changes nothing, if the rows are too short or some row has no pivot
    /// there.
    fn through_window(
        &self,
        mut rows: BlockMut<'_, F::Elem>,
        cols: usize,
    ) -> Result<Option<Vec<Pivot<F::Elem>>>> {
        let (kernel, m) = (self.field.kernel(), rows.rows());
        let window = (m + kernel.per_word() + 8).next_multiple_of(kernel.per_word());
        if cols <= window
            || rows.cols()
                < kernel.thresholds().pick((window + m).max(8 * kernel.per_word()) + 1, 0)
        {
            return Ok(None);
        }
        let mut small = Matrix::zeros(self.field, m, window + m)?;
        small.paste(0, 0, rows.as_ref().col_range(0..window));
        for i in 0..m {
            small.put(i, window + i, &self.field.one());
        }
        let pivots = self.by_row_operations(small.block_mut(), window);
        if pivots.len() < m {
            return Ok(None);
        }
        let transform = small.cut(0..m, window..window + m)?;
        let reduced = Matrix::product(self.field, transform.block(), rows.as_ref())?;
        rows.copy_from(reduced.block());
        Ok(Some(pivots))
    }
}

/// Cleans the pivot columns out of `target` with solved rows, given from column `start` on. The
/// `coefficients` on the reduced rows are what stands in those columns.
pub fn clean<F: Field>(
    mut target: BlockMut<'_, F::Elem>,
    pivots: &Columns,
    coefficients: &Matrix<F>,
    solved: Block<'_, F::Elem>,
    start: usize,
    options: &Options,
) -> Result<()> {
    if coefficients.is_zero() {
        return Ok(());
    }
    let kernel = coefficients.kernel();
    kernel.clear_columns(target.as_mut(), pivots);
    let target = target.col_range(start..start + solved.cols());
    kernel.mul_add_with(target, coefficients.block(), solved, &options.silent())
}

/// The matrix `[A | I]`, with zero columns between the two so that the identity starts on a word.
/// Reducing it leaves the negated transform in place of the identity.
pub fn beside_identity<F: Field>(a: &Matrix<F>) -> Result<Matrix<F>> {
    let (m, edge) = (a.rows(), a.cols().next_multiple_of(a.kernel().per_word()));
    let mut both = a.resized(m, edge + m)?;
    for i in 0..m {
        both.put(i, edge + i, &a.field().one());
    }
    Ok(both)
}

/// What stands where [`beside_identity`] put the identity.
pub fn right_square<F: Field>(both: &Matrix<F>) -> Result<Matrix<F>> {
    both.cut(0..both.rows(), both.cols() - both.rows()..both.cols())
}

fn pivot_columns<E>(kernel: &dyn Packing<E>, pivots: &[Pivot<E>]) -> Columns {
    Columns::new(pivots.iter().map(|pivot| pivot.column).collect(), kernel.shift())
}

/// Moves the rows that have pivots to the top, by ascending pivot column. `places` gives each pivot
/// with the present position of its row. The other rows keep their order, so that the result does
/// not depend on the depth of the recursion.
fn sort_rows<E>(mut rows: BlockMut<'_, E>, mut places: Vec<(usize, Pivot<E>)>) -> Vec<Pivot<E>> {
    places.sort_by_key(|(_, pivot)| pivot.column);
    let (end, mut next) = (rows.rows(), places.len());
    let mut goals = vec![end; end];
    for (goal, (place, _)) in places.iter().enumerate() {
        goals[*place] = goal;
    }
    for goal in goals.iter_mut().filter(|goal| **goal == end) {
        (*goal, next) = (next, next + 1);
    }
    for i in 0..end {
        while goals[i] != i {
            let goal = goals[i];
            rows.swap_rows(i, goal);
            goals.swap(i, goal);
        }
    }
    places.into_iter().map(|(_, pivot)| pivot).collect()
}
