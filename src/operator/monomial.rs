//! Monomial matrices, and among them those of permutations.

use std::sync::Arc;

use super::BlockOperator;
use super::sparse::write_products;
use crate::kernel::{Block, BlockMut};
use crate::{Field, Gf, Matrix, Permutation, Result};

/// A matrix with one entry that is not zero in each row and each column.
#[derive(Clone, Debug)]
pub(crate) struct Monomial {
    pub field: Gf,
    /// The column of each row's entry.
    pub permutation: Permutation,
    /// Each row's entry. `None` if all are 1.
    pub scalars: Option<Arc<Vec<u64>>>,
}

impl Monomial {
    /// The scalars must be labels other than 0, one for each point.
    pub fn new(field: &Gf, permutation: Permutation, scalars: Vec<u64>) -> Self {
        let scalars = scalars.iter().any(|&scalar| scalar != 1).then(|| Arc::new(scalars));
        Self { field: field.clone(), permutation, scalars }
    }

    /// The matrix with these entries, by ascending row, if it is monomial.
    pub fn of_entries(
        field: &Gf,
        n: usize,
        entries: impl Iterator<Item = (usize, usize, u64)>,
    ) -> Option<Self> {
        let (mut images, mut scalars) = (Vec::new(), Vec::new());
        for (i, j, value) in entries {
            if i != images.len() {
                return None;
            }
            images.push(j);
            scalars.push(value);
        }
        let permutation = Permutation::new(images).ok().filter(|found| found.degree() == n)?;
        Some(Self::new(field, permutation, scalars))
    }

    pub fn scalar(&self, row: usize) -> u64 {
        self.scalars.as_ref().map_or(1, |scalars| scalars[row])
    }

    /// The row, column and value of each entry.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, u64)> + Clone + '_ {
        self.permutation.images().enumerate().map(|(i, j)| (i, j, self.scalar(i)))
    }

    pub fn to_matrix(&self) -> Result<Matrix> {
        let mut matrix = Matrix::zeros(&self.field, self.dimension(), self.dimension())?;
        self.entries().for_each(|(i, j, value)| matrix.put(i, j, &value));
        Ok(matrix)
    }

    /// The product with one of the same size over the same field.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let permutation = self.permutation.try_mul(&other.permutation)?;
        if self.scalars.is_none() && other.scalars.is_none() {
            return Ok(Self { permutation, ..self.clone() });
        }
        let scalars = self.entries().map(|(_, j, value)| self.field.mul(&value, &other.scalar(j)));
        Ok(Self::new(&self.field, permutation, scalars.collect()))
    }

    pub fn inverse(&self) -> Result<Self> {
        let permutation = self.permutation.inverse()?;
        let scalars =
            permutation.images().map(|i| self.field.inv(&self.scalar(i)).unwrap_or(1)).collect();
        Ok(Self::new(&self.field, permutation, scalars))
    }
}

impl BlockOperator<Gf> for Monomial {
    fn field(&self) -> &Gf {
        &self.field
    }

    fn dimension(&self) -> usize {
        self.permutation.degree()
    }

    fn write_images(&self, target: BlockMut<'_, u64>, rows: Block<'_, u64>) -> Result<()> {
        write_products(&self.field, target, rows, self.entries())
    }
}
