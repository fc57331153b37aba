//! Characteristic subspaces and the Frobenius form: sections 3 and 9 of Augot and Camion, *The
//! minimal polynomials, characteristic subspaces, normal bases and the Frobenius form*.
//!
//! As their Remark 7 suggests, nothing is factored. A polynomial counts as irreducible until a gcd
//! shows otherwise, so any field will do.

use super::conjugation::Conjugation;
use super::divisibility::divides;
use super::smith::{self, Summands, nonzero_rows};
use crate::poly::coprime_basis;
use crate::{Field, Matrix, Options, Poly, Result};

/// Section 3.3, on Shift-Hessenberg forms as in section 4.10. For pairwise coprime polynomials whose
/// product is the characteristic polynomial: a basis of the null space of each, and the matrix of `a`
/// on it.
pub(super) fn split_space<F: Field>(
    a: &Matrix<F>,
    parts: &[Poly<F>],
    options: &Options,
) -> Result<Vec<(Matrix<F>, Matrix<F>)>> {
    let (field, n, quiet) = (a.field(), a.rows(), &options.silent());
    if parts.len() < 2 {
        return parts.iter().map(|_| Ok((Matrix::identity(field, n)?, a.try_clone()?))).collect();
    }
    let degree = |count: usize| parts[..count].iter().map(Poly::deg).sum::<usize>();
    let middle = (1..parts.len()).min_by_key(|&count| n.abs_diff(2 * degree(count)));
    let (left, right) = parts.split_at(middle.unwrap_or(1));
    let mut work = Conjugation::new(a, options)?;
    let (form, mut spaces) = (work.shift_hessenberg(0)?, Vec::new());
    for (own, other) in [(left, right), (right, left)] {
        // Theorem 3: the null space of one half is the image of the other.
        let f = Poly::product_of(field, other)?;
        // Section 4.10 takes `d m² n` operations for degree `d` and `m` blocks. As in Remark 3,
        // many blocks are left to the dense matrix, on which `2 sqrt(d)` products suffice.
        let value = match f.deg().isqrt().saturating_mul(form.chains().pow(2)) <= 2 * n * n {
            true => form.action().matrix_of(&f, quiet)?,
            false => work.matrix.paterson_stockmeyer(&f, quiet)?,
        };
        let image = { value }.echelon_with(quiet)?;
        let columns = work.matrix.select_cols(&image.pivot_cols)?;
        let restriction = image.basis.mul_with(&columns, quiet)?;
        let vectors = image.basis.mul_with(work.transform(), quiet)?;
        for (basis, restriction) in split_space(&restriction, own, options)? {
            spaces.push((basis.mul_with(&vectors, quiet)?, restriction));
        }
    }
    Ok(spaces)
}

/// The invariant factors and their generators, by section 9.3.
///
/// The chains of a Shift-Hessenberg form are *open* until they are known to be direct summands.
/// While a later chain's first vector has a larger order than the first open chain, it is moved to
/// the front. As soon as a gcd splits the characteristic polynomial into coprime parts, the space
/// is split likewise and each part is treated alone.
pub(super) fn summands<F: Field>(a: &Matrix<F>, options: &Options) -> Result<Summands<F>> {
    let mut work = Conjugation::new(a, options)?;
    let mut open = work.shift_hessenberg(0)?;
    let (charpoly, mut orders) = (open.charpoly()?, open.relative_orders());
    orders.dedup();
    let mut coprime = coprime_basis(&orders, options)?;
    while coprime.len() < 2 && open.chains() > 0 {
        let (mut start, chains) = (a.rows() - open.dimension(), open.chains());
        let f = open.relative_order(0);
        let values = open.action().evaluate(&f, &open.generators(0..chains)?, options)?;
        // Of the chains that `f` does not send to zero, the last is likeliest to have a large order.
        if let Some(chain) = nonzero_rows(&values).last() {
            let order = open.joint_order(open.generators(chain..chain + 1)?, &options.silent())?;
            if !divides(&f, &order)? {
                coprime = coprime_basis(&[f, order, charpoly.clone()], options)?;
                break;
            }
            work.swap(start, start + open.range(chain).start);
        } else {
            start += f.deg() * (0..chains).take_while(|&i| open.relative_order(i) == f).count();
        }
        open = work.shift_hessenberg(start)?;
    }
    if coprime.len() < 2 {
        // Each chain's order kills all later chains, so it divides its tail. The Smith form then
        // only subtracts the quotients from the generators, which is the paper's cleaning.
        let mut summands = smith::summands(&work.shift_hessenberg(0)?, options)?;
        summands.generators = summands.generators.mul_with(work.transform(), options)?;
        return Ok(summands);
    }
    drop(work);
    let parts = coprime.iter().map(|p| p.pow(charpoly.divide_out(p)?.0));
    combine(a, &parts.collect::<Result<Vec<_>>>()?, options)
}

/// Section 9.2: splits the space by the coprime `parts`, and finds the summands of each subspace.
/// The largest summands of all subspaces add up to the largest of the whole, and so on down.
fn combine<F: Field>(a: &Matrix<F>, parts: &[Poly<F>], options: &Options) -> Result<Summands<F>> {
    let field = a.field();
    let mut all = Vec::new();
    for (basis, restriction) in split_space(a, parts, options)? {
        let Summands { orders, generators } = summands(&restriction, options)?;
        all.push((orders, generators.mul_with(&basis, options)?));
    }
    let count = all.iter().map(|(orders, _)| orders.len()).max().unwrap_or(0);
    let mut orders = vec![Poly::one(field); count];
    let mut generators = Matrix::zeros(field, count, a.cols())?;
    for (own, vectors) in all {
        for (i, place) in (count - own.len()..count).enumerate() {
            orders[place] = (&orders[place] * &own[i])?;
            a.kernel().add_multiple(generators.words_mut(place), &field.one(), vectors.words(i));
        }
    }
    Ok(Summands { orders, generators })
}
