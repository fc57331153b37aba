//! A semi-echelon basis that grows by one row at a time.

use crate::field::FieldExt;
use crate::kernel::NO_ROW;
use crate::{Field, Gf, Matrix, Result, Vector};

/// The span of a growing list of independent vectors: the *semi echelon data sequence* of
/// Neunhöffer and Praeger, *Computing minimal polynomials of matrices*.
///
/// ```
/// use gfmat::{Gf, SemiEchelon, Vector};
///
/// let field = Gf::new(3)?;
/// let mut span = SemiEchelon::new(&field, 3)?;
/// assert!(span.clean_and_extend(&Vector::new(&field, &[1, 1, 0])?)?.is_none());
/// assert!(span.clean_and_extend(&Vector::new(&field, &[1, 0, 1])?)?.is_none());
/// let coordinates = span.clean_and_extend(&Vector::new(&field, &[0, 1, 2])?)?;
/// assert_eq!(coordinates.unwrap().to_vec(), [1, 2]);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SemiEchelon<F: Field = Gf> {
    /// Each row holds a row `s` of the semi-echelon basis and then, from column `edge` on, its
    /// coordinates `t` on the vectors: `s = t Y`, where the rows of `Y` are the vectors. Row `len`
    /// is working space.
    rows: Matrix<F>,
    edge: usize,
    len: usize,
    /// For each column, the row that has its pivot there, or `NO_ROW`.
    owners: Vec<u32>,
}

impl<F: Field> SemiEchelon<F> {
    /// The empty list of vectors with `dimension` entries.
    pub fn new(field: &F, dimension: usize) -> Result<Self> {
        let edge = dimension.min(usize::MAX / 4).next_multiple_of(field.kernel().per_word());
        let width = (2 * edge + 1).next_multiple_of(8 * field.kernel().per_word());
        let rows = Matrix::zeros(field, dimension.min(127) + 1, width)?;
        let owners = vec![NO_ROW; dimension];
        Ok(Self { rows, edge, len: 0, owners })
    }

    /// The number of vectors.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no vectors.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Algorithm 1 of the paper. If `v` lies in the span, returns its coordinates on the list of
    /// vectors. Otherwise appends `v` to the list, and returns `None`.
    pub fn clean_and_extend(&mut self, v: &Vector<F>) -> Result<Option<Vector<F>>> {
        let (field, len, edge) = (v.field(), self.len, self.edge);
        v.check_fits(self.rows.field(), self.owners.len())?;
        if len == self.rows.rows() {
            self.rows =
                self.rows.resized((2 * len).min(self.owners.len() + 1), self.rows.cols())?;
        }
        let (kernel, rows) = self.rows.edit();
        let (basis, mut scratch) = rows.split_rows(len);
        let row = &mut scratch.row_mut(0)[..kernel.words(edge + len + 1).next_multiple_of(8)];
        let (left, right) = row.split_at_mut(v.words().len());
        left.clone_from_slice(v.words());
        right.fill(field.zero());
        let Some(pivot) = kernel.sift(row, basis.as_ref(), &self.owners) else {
            let negated = row[kernel.words(edge)..][..kernel.words(len)].to_vec();
            return Ok(Some(-Vector::from_words(field, len, negated)));
        };
        kernel.set(row, edge + len, &field.one());
        kernel.scale(row, &field.reciprocal(&kernel.get(row, pivot)));
        self.owners[pivot] = len as u32;
        self.len += 1;
        Ok(None)
    }

    /// The first column without a pivot. Its unit vector lies outside the span.
    pub(crate) fn free_column(&self) -> Option<usize> {
        self.owners.iter().position(|&owner| owner == NO_ROW)
    }
}
