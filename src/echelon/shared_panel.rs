//! Reducing a panel whose columns are dealt out to a team.
//!
//! The pivots of dense rows lie in a window of their first columns. Every process reduces that
//! window, and applies the transform to its own slab. If a row is then left that has no pivot and is
//! not zero, the window is widened to all columns.

use super::gauss_jordan::{self, beside_identity, right_square};
use crate::field::FieldExt;
use crate::kernel::Pivot;
use crate::team::Stripes;
use crate::{Field, Matrix, Options, Result};

/// The window has so many more columns than there are rows.
const SPARE: usize = 32;

/// The slab beside the negated transform, and the pivots.
type Reduced<F> = (Matrix<F>, Vec<Pivot<<F as Field>::Elem>>);

/// Does to the slab of some rows, beside an identity, what [`gauss_jordan::reduce`] does to whole
/// rows. They are zero outside the `free` columns.
pub(super) fn reduce<F: Field>(
    slab: &Matrix<F>,
    mut free: Vec<usize>,
    stripes: &Stripes,
    options: &Options,
) -> Result<Reduced<F>> {
    let (field, kernel, m) = (slab.field(), slab.kernel(), slab.rows());
    let live = stripes.support(field, slab.block(), usize::MAX)?;
    free.retain(|column| live.contains(column));
    let (own, edge) =
        (field.kernel().support(slab.block()), slab.cols().next_multiple_of(kernel.per_word()));
    let mut width = free.len().min(m + kernel.thresholds().pick(SPARE, 1));
    loop {
        let window = stripes.select(field, free[..width].to_vec());
        let mut window = beside_identity(&stripes.gather(field, slab.block(), &window)?)?;
        let mut pivots = gauss_jordan::reduce(field, window.block_mut(), width, options)?;
        let transform = right_square(&{ window })?;
        let mut work = Matrix::zeros(field, m, edge + m)?;
        let target =
            work.block_mut().col_range(own.start..own.end.next_multiple_of(kernel.per_word()));
        let rows = slab.block().col_range(own.clone()).widened(target.cols());
        kernel.mul_add_with(target, transform.block(), rows, options)?;
        let rest = kernel.support(work.block().part(pivots.len()..m, 0..edge));
        if stripes.team.any(!rest.is_empty())? {
            width = free.len();
            continue;
        }
        for (i, pivot) in pivots.iter_mut().enumerate() {
            pivot.column = free[pivot.column];
            stripes.put(&mut work, i, pivot.column, &field.zero());
        }
        work.paste(0, edge, transform.block());
        return Ok((work, pivots));
    }
}
