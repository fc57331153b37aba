//! Cyclic vectors.

use super::augot_camion;
use super::conjugation::Conjugation;
use crate::{Algorithm, Field, Matrix, Options, Poly, Result, Vector};

impl<F: Field> Matrix<F> {
    /// A vector whose [order polynomial](Self::order_polynomial) is the minimal polynomial. Every
    /// square matrix has one; its images span the space if the minimal polynomial has full degree.
    ///
    /// ```
    /// use gfmat::{Gf, Matrix};
    ///
    /// let a = Matrix::permutation(&Gf::new(2)?, &[1, 2, 0, 4, 3])?;
    /// assert_eq!(a.order_polynomial(&a.cyclic_vector()?)?, a.minpoly()?);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn cyclic_vector(&self) -> Result<Vector<F>> {
        self.cyclic_vector_with(&Options::new())
    }

    /// [`cyclic_vector`](Self::cyclic_vector), with options. With [`Algorithm::AugotCamion`] the
    /// vector does not depend on the seed, and costs O(n³) if the characteristic polynomial is
    /// square-free.
    pub fn cyclic_vector_with(&self, options: &Options) -> Result<Vector<F>> {
        // The generator of the largest summand stands so many rows from the end.
        let (rows, from_end) = if options.algorithm == Algorithm::AugotCamion {
            if let Some(vector) = from_coprime_chains(self, options)? {
                return Ok(vector);
            }
            (augot_camion::summands(self, options)?.generators, 1)
        } else {
            let form = self.frobenius_form_with(&options.without_checkpoint())?;
            (form.transform, form.factors.last().map_or(0, Poly::deg))
        };
        rows.row(rows.rows() - from_end).map_or_else(|| Vector::zeros(self.field(), 0), Ok)
    }
}

/// A cyclic vector, if the blocks of the Shift-Hessenberg form have pairwise coprime polynomials.
///
/// That is the case of sections 6 and 7 of Augot and Camion. The generator `e_i` of a block, times
/// the polynomials of those before it, has order `f_i` exactly, so the sum of these is cyclic. As
/// `e_0 + (e_1 + (e_2 + ...) f_1) f_0` it takes n images in all, which meets the bound of their
/// Theorem 16 without the recursion.
pub(super) fn from_coprime_chains<F: Field>(
    a: &Matrix<F>,
    options: &Options,
) -> Result<Option<Vector<F>>> {
    let mut work = Conjugation::new(a, options)?;
    let form = work.shift_hessenberg(0)?;
    let (action, mut later) = (form.action(), Poly::one(a.field()));
    let mut sum = Matrix::zeros(a.field(), 1, a.cols())?;
    for chain in (0..form.chains()).rev() {
        let order = form.relative_order(chain);
        if !order.gcd_with(&later, &options.silent())?.is_one() {
            return Ok(None);
        }
        if !sum.is_zero() {
            sum = action.evaluate(&order, &sum, options)?;
        }
        let start = form.range(chain).start;
        sum.put(0, start, &a.field().add(&sum.at(0, start), &a.field().one()));
        later = (later * order)?;
    }
    Ok((sum * work.transform())?.row(0))
}
