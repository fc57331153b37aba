//! A sparse square matrix, as an operator.

use super::{BlockOperator, Operator};
use crate::error::ensure;
use crate::field::FieldExt;
use crate::kernel::memory::ensure_available;
use crate::kernel::{Block, BlockMut, Op};
use crate::{Field, Gf, Matrix, Result, Vector};

/// A square matrix that stores only its non-zero entries. A product with a vector costs one
/// multiplication for each.
#[derive(Clone, Debug)]
pub struct SparseMatrix<F: Field = Gf> {
    field: F,
    dimension: usize,
    /// By ascending row and column. No place occurs twice, and no value is zero.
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
        kept.sort_by_key(|&(i, j, _)| (i, j));
        kept.dedup_by(|later, first| {
            let is_same = (later.0, later.1) == (first.0, first.1);
            if is_same {
                first.2 = field.add(&first.2, &later.2);
            }
            is_same
        });
        kept.retain(|(.., value)| !field.is_zero(value));
        Ok(Self { field: field.clone(), dimension, entries: kept })
    }

    /// The non-zero entries of a dense square matrix.
    pub fn from_matrix(matrix: &Matrix<F>) -> Result<Self> {
        Self::new(matrix.field(), matrix.dimension()?, nonzero_entries(matrix))
    }

    /// The same, for a square matrix with so few entries that it is faster to apply them one by one.
    pub(crate) fn if_faster(a: &Matrix<F>) -> Result<Option<Self>> {
        // An entry of a sparse matrix costs about as much as a few words of a dense one. A dense matrix shows
        // itself within its first rows.
        let (n, kernel) = (a.rows(), a.kernel());
        let most = n * kernel.thresholds().pick(kernel.words(n) / 16, 2.min(n / 4));
        let is_sparse = |rows: usize| {
            nonzero_entries(a).take_while(|entry| entry.0 < rows).nth(most * rows / n).is_none()
        };
        (most > 0 && is_sparse(n.min(8)) && is_sparse(n)).then(|| Self::from_matrix(a)).transpose()
    }

    /// The dense matrix.
    pub fn to_matrix(&self) -> Result<Matrix<F>> {
        let mut matrix = Matrix::zeros(&self.field, self.dimension, self.dimension)?;
        for (i, j, value) in &self.entries {
            matrix.put(*i, *j, value);
        }
        Ok(matrix)
    }

    /// The row, column and value of each entry that is not zero, by ascending row and column.
    pub(crate) fn entries(&self) -> &[(usize, usize, F::Elem)] {
        &self.entries
    }

    fn row(&self, i: usize) -> &[(usize, usize, F::Elem)] {
        let rest = &self.entries[self.entries.partition_point(|entry| entry.0 < i)..];
        &rest[..rest.iter().take_while(|entry| entry.0 == i).count()]
    }

    /// The number of multiplications in the product with another of the same dimension.
    pub(crate) fn product_terms(&self, other: &Self) -> usize {
        self.entries.iter().map(|&(_, k, _)| other.row(k).len()).sum()
    }

    /// The product with another of the same dimension.
    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        ensure_available(
            self.product_terms(other) as u128 * 2 * size_of::<(usize, usize, F::Elem)>() as u128,
        )?;
        let terms = self.entries.iter().flat_map(|(i, k, a)| {
            other.row(*k).iter().map(move |(_, j, b)| (*i, *j, self.field.mul(a, b)))
        });
        Self::new(&self.field, self.dimension, terms)
    }

    /// A caller's vector, which may not fit, times the matrix or its transpose.
    fn product(&self, v: &Vector<F>, is_transposed: bool) -> Result<Vector<F>> {
        v.check_fits(&self.field, self.dimension)?;
        let mut image = Vector::zeros(&self.field, self.dimension)?;
        let (n, words, shift) = (self.dimension, v.words().len(), self.field.kernel().shift());
        let target = BlockMut::new(image.words_mut(), 1, n, words, shift);
        let entries = self
            .entries
            .iter()
            .cloned()
            .map(|(i, j, a)| if is_transposed { (j, i, a) } else { (i, j, a) });
        write_products(&self.field, target, Block::new(v.words(), 1, n, words, shift), entries)?;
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
        write_products(&self.field, target, rows, self.entries.iter().cloned())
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

/// Whether a sparse matrix with so many entries takes less memory than a dense one.
pub(crate) fn sparse_pays<F: Field>(field: &F, n: usize, entries: usize) -> bool {
    let kernel = field.kernel();
    entries <= n.saturating_mul(kernel.thresholds().pick(kernel.words(n) / 4, n / 2))
}

/// The row, column and value of each entry of a dense matrix that is not zero, row by row.
pub(crate) fn nonzero_entries<F: Field>(
    a: &Matrix<F>,
) -> impl Iterator<Item = (usize, usize, F::Elem)> + '_ {
    let (kernel, mut i, mut j) = (a.kernel(), 0, 0);
    std::iter::from_fn(move || {
        while i < a.rows() {
            if j < a.cols() && j % kernel.per_word() == 0 {
                j = kernel
                    .first_nonzero(&a.words(i)[j / kernel.per_word()..])
                    .map_or(a.cols(), |found| j + found);
            }
            if j == a.cols() {
                (i, j) = (i + 1, 0);
                continue;
            }
            let value = a.at(i, j);
            j += 1;
            if !a.field().is_zero(&value) {
                return Some((i, j - 1, value));
            }
        }
        None
    })
}

/// Writes `rows` times the square matrix with these entries to a `target` that is zero.
///
/// The rows are transposed, so that each entry takes one row operation for all of them.
pub(super) fn write_products<F: Field>(
    field: &F,
    target: BlockMut<'_, F::Elem>,
    rows: Block<'_, F::Elem>,
    entries: impl Iterator<Item = (usize, usize, F::Elem)>,
) -> Result<()> {
    let (kernel, one) = (field.kernel(), field.one());
    let mut columns = Matrix::zeros(field, rows.cols(), rows.rows())?;
    let mut images = columns.try_clone()?;
    kernel.transpose(columns.block_mut(), rows);
    for (i, j, value) in entries {
        match value == one {
            true => kernel.apply(images.words_mut(j), Op::Add, columns.words(i)),
            false => kernel.add_multiple(images.words_mut(j), &value, columns.words(i)),
        }
    }
    kernel.transpose(target, images.block());
    Ok(())
}
