//! A sparse square matrix, as an operator.

use super::{BlockOperator, Operator};
use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::{Block, BlockMut};
use crate::{Field, Gf, Matrix, Result, Vector};

/// A square matrix that stores only its non-zero entries. A product with a vector costs one
/// multiplication for each.
#[derive(Clone, Debug)]
pub struct SparseMatrix<F: Field = Gf> {
    field: F,
    dimension: usize,
    entries: Vec<(usize, usize, F::Elem)>,
}

impl<F: Field> SparseMatrix<F> {
    /// The matrix with these entries, each given as row, column and value. They may come in any
    /// order, and values for the same place are added.
    pub fn new(
        field: &F,
        dimension: usize,
        entries: impl IntoIterator<Item = (usize, usize, F::Elem)>,
    ) -> Result<Self> {
        let (n, mut kept) = (dimension, Vec::new());
        for (i, j, value) in entries {
            ensure!(i < n && j < n, Shape, "a {n}x{n} matrix has no entry ({i}, {j})");
            field.check_element(&value)?;
            kept.extend((!field.is_zero(&value)).then_some((i, j, value)));
        }
        Ok(Self { field: field.clone(), dimension, entries: kept })
    }

    /// The non-zero entries of a dense square matrix.
    pub fn from_matrix(matrix: &Matrix<F>) -> Result<Self> {
        let n = matrix.dimension()?;
        let entries = (0..n).flat_map(|i| (0..n).map(move |j| (i, j, matrix.at(i, j))));
        Self::new(matrix.field(), n, entries)
    }

    /// The dense matrix.
    pub fn to_matrix(&self) -> Result<Matrix<F>> {
        let mut matrix = Matrix::zeros(&self.field, self.dimension, self.dimension)?;
        for (i, j, value) in &self.entries {
            matrix.put(*i, *j, &self.field.add(&matrix.at(*i, *j), value));
        }
        Ok(matrix)
    }

    /// The row, column and value of each entry. They may come in any order, and places may repeat.
    pub(crate) fn entries(&self) -> &[(usize, usize, F::Elem)] {
        &self.entries
    }

    /// Overwrites `target` with `rows` times the matrix or its transpose.
    fn write_products(
        &self,
        mut target: BlockMut<'_, F::Elem>,
        rows: Block<'_, F::Elem>,
        is_transposed: bool,
    ) {
        let field = &self.field;
        let mut source = vec![field.zero(); self.dimension];
        let mut image = source.clone();
        for row in 0..rows.rows() {
            image.fill(field.zero());
            field.kernel().unpack(rows.row(row), &mut source);
            for &(i, j, ref value) in &self.entries {
                let (from, to) = if is_transposed { (j, i) } else { (i, j) };
                image[to] = field.add(&image[to], &field.mul(&source[from], value));
            }
            field.kernel().pack(target.row_mut(row), &image);
        }
    }

    /// The same for a caller's vector, which may not fit.
    fn product(&self, v: &Vector<F>, is_transposed: bool) -> Result<Vector<F>> {
        v.check_fits(&self.field, self.dimension)?;
        let mut image = Vector::zeros(&self.field, self.dimension)?;
        let (n, words, shift) = (self.dimension, v.words().len(), self.field.kernel().shift());
        let target = BlockMut::new(image.words_mut(), 1, n, words, shift);
        self.write_products(target, Block::new(v.words(), 1, n, words, shift), is_transposed);
        Ok(image)
    }
}

impl<F: Field> BlockOperator<F> for SparseMatrix<F> {
    fn field(&self) -> &F {
        &self.field
    }

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn write_images(&self, target: BlockMut<'_, F::Elem>, rows: Block<'_, F::Elem>) -> Result<()> {
        self.write_products(target, rows, false);
        Ok(())
    }
}

impl<F: Field> Operator<F> for SparseMatrix<F> {
    fn field(&self) -> &F {
        &self.field
    }

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn apply(&self, v: &Vector<F>) -> Result<Vector<F>> {
        self.product(v, false)
    }

    fn apply_transpose(&self, v: &Vector<F>) -> Result<Vector<F>> {
        self.product(v, true)
    }
}
