//! The semi-echelon form that taking the rows in their order gives, as in GAP.

use gfmat::{Field, Matrix, Options, Result, Vector};

/// Up to so many rows are taken one at a time.
const FEW: usize = 32;

/// The basis and its pivot columns. Each row of `a` loses its part in the span of those before it,
/// which leaves zeros in their pivot columns. If anything remains, it is scaled to start with 1.
pub fn semi_echelon(a: &Matrix, options: &Options) -> Result<(Matrix, Vec<usize>)> {
    let (field, half) = (a.field(), a.rows() / 2);
    if a.rows() <= FEW {
        return by_rows(a);
    }
    let (top, mut pivots) = semi_echelon(&a.view(..half, ..)?.to_matrix()?, options)?;
    let rest = a.view(half.., ..)?.to_matrix()?;
    let inverse = top.select_cols(&pivots)?.inverse_with(options)?;
    let part = rest.select_cols(&pivots)?.mul_with(&inverse, options)?.mul_with(&top, options)?;
    let (bottom, further) = semi_echelon(&rest.try_sub(&part)?, options)?;
    pivots.extend(further);
    Ok((Matrix::stack(field, a.cols(), &[top, bottom])?, pivots))
}

fn by_rows(a: &Matrix) -> Result<(Matrix, Vec<usize>)> {
    let (field, mut basis, mut pivots) = (a.field(), Vec::<Vector>::new(), Vec::new());
    for mut v in (0..).map_while(|i| a.row(i)) {
        for (row, &pivot) in basis.iter().zip(&pivots) {
            if let Some(entry) = v.get(pivot).filter(|&entry| entry != 0) {
                v.add_multiple(field.neg(&entry), row)?;
            }
        }
        let first = v.first_nonzero().and_then(|j| Some((j, field.inv(&v.get(j)?)?)));
        if let Some((pivot, factor)) = first {
            basis.push(v.scaled(factor)?);
            pivots.push(pivot);
        }
    }
    Ok((Matrix::from_vectors(field, a.cols(), &basis)?, pivots))
}
