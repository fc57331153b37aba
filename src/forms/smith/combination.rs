//! Combinations of vectors whose coefficients are polynomials in a sparse matrix.

use crate::field::FieldExt;
use crate::operator::{Operator, SparseMatrix};
use crate::{Field, Options, Poly, Result, Vector};

/// The sum of the terms `v f(A)`, by one run of Horner's rule for all of them. It takes as many
/// images as the highest degree, and one row operation for each coefficient.
///
/// The images are taken entry by entry. For a single vector, that is several times faster than the
/// matrix's own product, which is made for blocks of rows.
pub(super) fn combination<F: Field>(
    a: &SparseMatrix<F>,
    terms: &[(Poly<F>, &Vector<F>)],
    options: &Options,
) -> Result<Vector<F>> {
    let (field, kernel, one) = (a.field(), a.field().kernel(), a.field().one());
    let mut sum = Vector::zeros(field, a.dimension())?;
    for power in (0..=terms.iter().map(|(f, _)| f.deg()).max().unwrap_or(0)).rev() {
        options.check()?;
        if !sum.is_zero() {
            let (v, mut image) = (sum.to_vec(), vec![field.zero(); sum.len()]);
            for (i, j, value) in a.entries().iter().filter(|entry| !field.is_zero(&v[entry.0])) {
                let term = if *value == one { v[*i].clone() } else { field.mul(value, &v[*i]) };
                image[*j] = field.add(&image[*j], &term);
            }
            kernel.pack(sum.words_mut(), &image);
        }
        for (coefficient, v) in terms.iter().map(|(f, v)| (f.coefficient(power), v)) {
            if !field.is_zero(&coefficient) {
                kernel.add_multiple(sum.words_mut(), &coefficient, v.words());
            }
        }
    }
    Ok(sum)
}
