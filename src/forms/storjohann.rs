//! Storjohann's algorithm, from *An O(n³) algorithm for the Frobenius normal form*.
//!
//! It has three steps. [`zigzag`](super::zigzag) brings the matrix to Zigzag form. This file
//! rearranges that into a sparse form whose tails are a banded matrix over F\[x\]. Then
//! [`smith`](super::smith) finds the invariant factors, as it does for any sparse form.
//! The paper leaves the base change open; `smith/banded.rs` finds it within the same O(n³).

use super::conjugation::Conjugation;
use crate::krylov::SparseForm;
use crate::{Field, Matrix, Options, Poly, Result};

impl<F: Field> Matrix<F> {
    /// The characteristic polynomial, as the product of those of a Zigzag form's diagonal blocks.
    pub(crate) fn zigzag_charpoly(&self, options: &Options) -> Result<Poly<F>> {
        Conjugation::untracked(self, options)?.banded_form()?.charpoly()
    }
}

impl<F: Field> Conjugation<'_, F> {
    /// Lemma 3: a sparse form whose tails reach at most three chains back, and only their first
    /// vectors. Each transposed block follows its two neighbours, and is spun from its last vector.
    pub fn banded_form(&mut self) -> Result<SparseForm<F>> {
        let blocks = self.zigzag()?;
        let mut order: Vec<usize> = blocks.first().cloned().unwrap_or_default().collect();
        for pair in blocks.get(1..).unwrap_or_default().chunks(2) {
            order.extend(pair.get(1).cloned().unwrap_or_default().chain(pair[0].clone().rev()));
        }
        self.permute(&order)?;
        self.shift_hessenberg(0)
    }
}
