//! Direct sums of companion matrices.
//!
//! The companion matrix of `f` is multiplication by x on the polynomials modulo `f`. So a row vector
//! of such a sum is a list of polynomials, one for each block, each with its constant term first.
//! The polynomials `f` are called `orders`, since they are those of the blocks' first vectors.

use crate::field::FieldExt;
use crate::krylov::{SparseForm, levels};
use crate::ranges::ranges;
use crate::{Field, Matrix, Options, Poly, Result, Vector};

/// The sizes of the blocks.
pub(super) fn degrees<F: Field>(orders: &[Poly<F>]) -> Vec<usize> {
    orders.iter().map(Poly::deg).collect()
}

/// The direct sum of the companion matrices.
pub(super) fn companions<F: Field>(field: &F, orders: &[Poly<F>]) -> Result<Matrix<F>> {
    let n = degrees(orders).iter().sum();
    let mut matrix = Matrix::zeros(field, n, n)?;
    for (order, block) in orders.iter().zip(ranges(degrees(orders))) {
        let last = block.end - 1;
        (block.start..last).for_each(|i| matrix.put(i, i + 1, &field.one()));
        field.kernel().copy(matrix.words_mut(last), block.start, (-order).words(), 0, block.len());
    }
    Ok(matrix)
}

/// The same sum as a sparse form. If `link` is not empty, the last block is no direct summand: its
/// tail also has these polynomials in the first blocks.
pub(super) fn sparse_sum<F: Field>(
    field: &F,
    orders: &[Poly<F>],
    link: &[Poly<F>],
) -> Result<SparseForm<F>> {
    let (kernel, n) = (field.kernel(), degrees(orders).iter().sum());
    let mut form = SparseForm::empty(field, n)?;
    for (order, block) in orders.iter().zip(ranges(degrees(orders))) {
        let mut tail = vec![field.zero(); kernel.words(block.end)];
        if block.end == n {
            write_polys(&mut tail, orders, link);
        }
        kernel.copy(&mut tail, block.start, (-order).words(), 0, block.len());
        form.push(block.len(), &tail)?;
    }
    Ok(form)
}

/// One companion matrix as a sparse form.
pub(super) fn sparse_companion<F: Field>(order: &Poly<F>) -> Result<SparseForm<F>> {
    sparse_sum(order.field(), std::slice::from_ref(order), &[])
}

/// A reduced polynomial as a vector of one block.
pub(super) fn residue<F: Field>(f: &Poly<F>, order: &Poly<F>) -> Result<Vector<F>> {
    let mut vector = Vector::zeros(f.field(), order.deg())?;
    write_poly(vector.words_mut(), 0, f);
    Ok(vector)
}

/// The first `count` of `f, x f, x^2 f, ...` as rows of one block, for a reduced polynomial `f`.
pub(super) fn multiples<F: Field>(
    f: &Poly<F>,
    order: &Poly<F>,
    count: usize,
    options: &Options,
) -> Result<Matrix<F>> {
    levels(&sparse_companion(order)?.action(), &residue(f, order)?.to_matrix()?, count, options)
}

/// The polynomials in the blocks of a row, which start at position `from`.
pub(super) fn read_polys<F: Field>(
    row: &[F::Elem],
    from: usize,
    orders: &[Poly<F>],
) -> Vec<Poly<F>> {
    let blocks = orders.iter().zip(ranges(degrees(orders)));
    blocks.map(|(f, at)| Poly::from_row(f.field(), row, from + at.start, at.len())).collect()
}

/// Writes reduced polynomials into the blocks of a zero row.
pub(super) fn write_polys<F: Field>(row: &mut [F::Elem], orders: &[Poly<F>], polys: &[Poly<F>]) {
    for (poly, block) in polys.iter().zip(ranges(degrees(orders))) {
        write_poly(row, block.start, poly);
    }
}

/// Writes the coefficients from position `to` on.
pub(super) fn write_poly<F: Field>(row: &mut [F::Elem], to: usize, poly: &Poly<F>) {
    if let Some(degree) = poly.degree() {
        poly.field().kernel().copy(row, to, poly.words(), 0, degree + 1);
    }
}
