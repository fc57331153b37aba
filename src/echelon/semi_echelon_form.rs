//! The semi-echelon form of a whole matrix.

use crate::{Field, Gf, Matrix, Options, Result, Vector};

/// Up to so many rows are taken one at a time.
const FEW: usize = 32;

/// The basis of the row space that taking the rows in their order gives. Each row loses its part in
/// the span of those before it, which leaves zeros in their pivot columns. If anything remains, it
/// is scaled so that its first entry is 1. GAP's `SemiEchelonMat` finds the same basis.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SemiEchelonForm<F: Field = Gf> {
    /// The rows that remain.
    pub basis: Matrix<F>,
    /// The column of the first non-zero entry in each of them.
    pub pivot_cols: Vec<usize>,
}

impl<F: Field> Matrix<F> {
    /// The semi-echelon form. Where any basis will do, [`echelon`](Self::echelon) is faster.
    ///
    /// ```
    /// use gfmat::{Gf, Matrix};
    ///
    /// let a = Matrix::from_rows(&Gf::new(3)?, &[[0, 2, 1], [0, 1, 2], [1, 1, 0]])?;
    /// let form = a.semi_echelon()?;
    /// assert_eq!(form.basis.to_rows(), [[0, 1, 2], [1, 0, 1]]);
    /// assert_eq!(form.pivot_cols, [1, 0]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn semi_echelon(&self) -> Result<SemiEchelonForm<F>> {
        self.semi_echelon_with(&Options::new())
    }

    /// [`semi_echelon`](Self::semi_echelon), with progress and cancellation.
    pub fn semi_echelon_with(&self, options: &Options) -> Result<SemiEchelonForm<F>> {
        if self.rows() <= FEW {
            return by_rows(self);
        }
        let half = self.rows() / 2;
        let SemiEchelonForm { basis: top, mut pivot_cols } =
            self.view(..half, ..)?.to_matrix()?.semi_echelon_with(options)?;
        let rest = self.view(half.., ..)?.to_matrix()?;
        let inverse = top.select_cols(&pivot_cols)?.inverse_with(options)?;
        let coefficients = rest.select_cols(&pivot_cols)?.mul_with(&inverse, options)?;
        let cleaned = rest.try_sub(&coefficients.mul_with(&top, options)?)?;
        let bottom = cleaned.semi_echelon_with(options)?;
        pivot_cols.extend(bottom.pivot_cols);
        let basis = Self::stack(self.field(), self.cols(), &[top, bottom.basis])?;
        Ok(SemiEchelonForm { basis, pivot_cols })
    }
}

fn by_rows<F: Field>(a: &Matrix<F>) -> Result<SemiEchelonForm<F>> {
    let (field, mut rows, mut pivot_cols) = (a.field(), Vec::<Vector<F>>::new(), Vec::new());
    for mut v in (0..).map_while(|i| a.row(i)) {
        for (row, &pivot) in rows.iter().zip(&pivot_cols) {
            if let Some(entry) = v.get(pivot).filter(|entry| *entry != field.zero()) {
                v.add_multiple(field.neg(&entry), row)?;
            }
        }
        let first = v.first_nonzero().and_then(|j| Some((j, field.inv(&v.get(j)?)?)));
        if let Some((pivot, factor)) = first {
            rows.push(v.scaled(factor)?);
            pivot_cols.push(pivot);
        }
    }
    Ok(SemiEchelonForm { basis: Matrix::from_vectors(field, a.cols(), &rows)?, pivot_cols })
}
