//! The multiplication table of a normal basis: section 5 of Augot, *Normal bases and canonical
//! rational form (over finite fields)*.

use super::NormalBasis;
use crate::field::FieldExt;
use crate::forms::companion::multiples;
use crate::operator::nonzero_entries;
use crate::{Matrix, Options, Result, Vector};

/// The products `a * a^(q^i)` of a normal element with its conjugates, in the normal basis. Every
/// other product of two basis elements is a conjugate of one of these, and so a cyclic shift.
///
/// ```
/// use gfmat::{Gf, Vector};
///
/// let field = Gf::new(2)?;
/// let table = field.normal_basis(3)?.multiplication_table()?;
/// let v = Vector::new(&field, &[1, 1, 0])?;
/// assert_eq!(table.product(&v, &v)?.to_vec(), [0, 1, 1]);
/// assert_eq!(table.complexity(), 5);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MultiplicationTable {
    matrix: Matrix,
}

impl NormalBasis {
    /// The multiplication table. It takes the [`inverse_basis`](Self::inverse_basis) and two matrix
    /// products.
    pub fn multiplication_table(&self) -> Result<MultiplicationTable> {
        self.multiplication_table_with(&Options::new())
    }

    /// [`multiplication_table`](Self::multiplication_table), with progress and cancellation.
    pub fn multiplication_table_with(&self, options: &Options) -> Result<MultiplicationTable> {
        let times_element = multiples(&self.element, &self.modulus, self.basis.rows(), options)?;
        let products = self.basis.mul_with(&{ times_element }, options)?;
        let matrix = products.mul_with(self.inverse_basis_with(options)?, options)?;
        Ok(MultiplicationTable { matrix })
    }
}

impl MultiplicationTable {
    /// Row `i` has the coordinates of `a * a^(q^i)`.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// [`matrix`](Self::matrix), without a copy.
    pub fn into_matrix(self) -> Matrix {
        self.matrix
    }

    /// The number of entries that are not zero. It is at least `2 n - 1`, and a basis that attains
    /// this is called optimal.
    pub fn complexity(&self) -> usize {
        nonzero_entries(&self.matrix).count()
    }

    /// The product of two elements, all in the coordinates of the normal basis. It takes one matrix
    /// product, so for a large degree it is faster to multiply their
    /// [polynomials](NormalBasis::to_polynomial).
    pub fn product(&self, u: &Vector, v: &Vector) -> Result<Vector> {
        self.product_with(u, v, &Options::new())
    }

    /// [`product`](Self::product), with progress and cancellation.
    pub fn product_with(&self, u: &Vector, v: &Vector, options: &Options) -> Result<Vector> {
        let (field, n) = (self.matrix.field(), self.matrix.rows());
        u.check_fits(field, n)?;
        v.check_fits(field, n)?;
        let shift = |target: &mut [u64], source: &[u64], by: usize| {
            field.kernel().copy(target, by, source, 0, n - by);
            field.kernel().copy(target, 0, source, n - by, by);
        };
        // Row `i` becomes `v` times `σ^i(a)`, which is `σ^i(a σ^-i(v))`.
        let mut rows = Matrix::zeros(field, n, n)?;
        (0..n).for_each(|i| shift(rows.words_mut(i), v.words(), (n - i) % n));
        let products = rows.mul_with(&self.matrix, options)?;
        (0..n).for_each(|i| shift(rows.words_mut(i), products.words(i), i));
        u * &rows
    }
}
