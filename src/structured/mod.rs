//! Matrices that keep their structure, and so can be far larger than dense ones.

mod arithmetic;
mod cycles;
mod invariants;

use std::borrow::Cow;
use std::sync::Arc;

use crate::error::ensure;
use crate::field::FieldExt;
use crate::operator::{BlockOperator, Kronecker, Monomial, SparseMatrix, nonzero_entries};
use crate::{Gf, Matrix, Permutation, Result};

/// A matrix that is held as a permutation, a monomial matrix, a sparse matrix, a Kronecker product or a dense
/// matrix. Only a dense one need not be square. Clones share the entries.
///
/// Arithmetic keeps the structure where there is one to keep. The invariants of a monomial matrix come from
/// its cycles, in near-linear time. Whatever has no such method makes the matrix dense first, and so does
/// naming an [`Algorithm`](crate::Algorithm).
///
/// ```
/// use gfmat::{Gf, Permutation, StructuredMatrix};
///
/// let cycle = Permutation::new((0..1_000_000).map(|i| (i + 1) % 1_000_000))?;
/// let a = StructuredMatrix::permutation(&Gf::new(2)?, &cycle).power(250_000)?;
/// assert_eq!(a.minpoly()?.to_string(), "x^4 + 1");
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct StructuredMatrix(pub(crate) Form);

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Dense(Arc<Matrix>),
    Monomial(Monomial),
    Sparse(Arc<SparseMatrix>),
    Kronecker(Arc<Kronecker>),
}

/// Finds out whether the matrix is monomial.
impl From<Matrix> for StructuredMatrix {
    fn from(a: Matrix) -> Self {
        let found =
            a.is_square().then(|| Monomial::of_entries(a.field(), a.rows(), nonzero_entries(&a)));
        Self(found.flatten().map_or_else(|| Form::Dense(Arc::new(a)), Form::Monomial))
    }
}

/// Finds out whether the matrix is monomial.
impl From<SparseMatrix> for StructuredMatrix {
    fn from(a: SparseMatrix) -> Self {
        let found = Monomial::of_entries(a.field(), a.dimension(), a.entries().iter().copied());
        Self(found.map_or_else(|| Form::Sparse(Arc::new(a)), Form::Monomial))
    }
}

impl StructuredMatrix {
    /// The matrix of a permutation.
    pub fn permutation(field: &Gf, permutation: &Permutation) -> Self {
        Self(Form::Monomial(Monomial::new(field, permutation.clone(), Vec::new())))
    }

    /// The matrix whose row `i` has `scalars[i]` in the column of the image of `i`. No scalar may be zero.
    pub fn monomial(field: &Gf, permutation: &Permutation, scalars: &[u64]) -> Result<Self> {
        let (n, len) = (permutation.degree(), scalars.len());
        ensure!(
            len == n,
            Shape,
            "a monomial matrix on {n} points needs as many scalars, not {len}"
        );
        scalars.iter().try_for_each(|scalar| field.check_element(scalar))?;
        ensure!(
            !scalars.contains(&0),
            InvalidArgument,
            "the scalars of a monomial matrix must not be 0"
        );
        Ok(Self(Form::Monomial(Monomial::new(field, permutation.clone(), scalars.to_vec()))))
    }

    /// The Kronecker product of two square matrices, with `e_i ⊗ f_j` in place `i * right.rows() + j`.
    pub fn kronecker(left: Matrix, right: Matrix) -> Result<Self> {
        left.field().check_same(right.field())?;
        Matrix::zeros(left.field(), 0, left.dimension()?.saturating_mul(right.dimension()?))?;
        Ok(Self(Form::Kronecker(Arc::new(Kronecker::new(left, right)?))))
    }

    /// The field of the entries.
    pub fn field(&self) -> &Gf {
        self.operator().field()
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        match &self.0 {
            Form::Dense(a) => a.rows(),
            _ => self.operator().dimension(),
        }
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        match &self.0 {
            Form::Dense(a) => a.cols(),
            _ => self.rows(),
        }
    }

    /// The permutation, if it is held as one.
    pub fn as_permutation(&self) -> Option<&Permutation> {
        match &self.0 {
            Form::Monomial(Monomial { permutation, scalars: None, .. }) => Some(permutation),
            _ => None,
        }
    }

    /// The dense matrix.
    pub fn to_matrix(&self) -> Result<Matrix> {
        match &self.0 {
            Form::Dense(a) => a.try_clone(),
            Form::Monomial(a) => a.to_matrix(),
            Form::Sparse(a) => a.to_matrix(),
            Form::Kronecker(a) => a.to_matrix(),
        }
    }

    /// [`to_matrix`](Self::to_matrix), without a copy if it is dense and not shared.
    pub fn into_matrix(self) -> Result<Matrix> {
        match self.0 {
            Form::Dense(a) => Arc::try_unwrap(a).or_else(|shared| shared.try_clone()),
            _ => self.to_matrix(),
        }
    }

    /// The images of some row vectors: `rows` times this matrix, which is not made dense.
    pub fn images(&self, rows: &Matrix) -> Result<Matrix> {
        if let Form::Dense(a) = &self.0 {
            return rows * &**a;
        }
        let (n, len) = (self.rows(), rows.cols());
        ensure!(len == n, Shape, "the matrix has dimension {n}, but the vectors have length {len}");
        self.field().check_same(rows.field())?;
        self.operator().images(rows.block())
    }

    /// The matrix as an operator. A dense one must be square for all but its field.
    pub(crate) fn operator(&self) -> &dyn BlockOperator<Gf> {
        match &self.0 {
            Form::Dense(a) => &**a,
            Form::Monomial(a) => a,
            Form::Sparse(a) => &**a,
            Form::Kronecker(a) => &**a,
        }
    }

    pub(crate) fn dense(&self) -> Result<Cow<'_, Matrix>> {
        match &self.0 {
            Form::Dense(a) => Ok(Cow::Borrowed(a)),
            _ => self.to_matrix().map(Cow::Owned),
        }
    }

    /// The matrix as a sparse one, if it is sparse or monomial.
    pub(crate) fn sparse(&self) -> Result<Option<Cow<'_, SparseMatrix>>> {
        Ok(match &self.0 {
            Form::Sparse(a) => Some(Cow::Borrowed(a)),
            Form::Monomial(a) => {
                Some(Cow::Owned(SparseMatrix::new(&a.field, a.dimension(), a.entries())?))
            }
            _ => None,
        })
    }
}
