//! Sums, products and powers that keep the structure.

use std::sync::Arc;

use num_traits::Signed;

use super::{Form, StructuredMatrix};
use crate::error::ensure;
use crate::field::FieldExt;
use crate::operator::{Monomial, SparseMatrix, sparse_pays};
use crate::permutation::filled;
use crate::{BigInt, BigUint, Field, Gf, Matrix, Options, Permutation, Result};

/// Powers of a sparse matrix with exponents up to this are taken by sparse products. Higher ones are dense in
/// all but special cases, and a dense matrix has a faster way to them.
const SPARSE_EXPONENT: u32 = 64;

impl StructuredMatrix {
    /// A multiple of the identity.
    pub fn scalar(field: &Gf, n: usize, value: u64) -> Result<Self> {
        Self::permutation(field, &Permutation::identity(n)?).scaled(value)
    }

    /// The product. Those of monomial matrices and of Kronecker products are of the same kind. One of sparse
    /// matrices is sparse for as long as that takes less memory.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.mul_with(other, &Options::new())
    }

    /// [`try_mul`](Self::try_mul), with progress and cancellation.
    pub fn mul_with(&self, other: &Self, options: &Options) -> Result<Self> {
        self.check_fits(other)?;
        match (&self.0, &other.0) {
            (Form::Monomial(a), Form::Monomial(b)) => return Ok(Self(Form::Monomial(a.mul(b)?))),
            (Form::Kronecker(a), Form::Kronecker(b))
                if a.factors[0].rows() == b.factors[0].rows() =>
            {
                let product = |i: usize| a.factors[i].mul_with(&b.factors[i], options);
                return Self::kronecker(product(0)?, product(1)?);
            }
            _ => {}
        }
        if let (Some(a), Some(b)) = (self.sparse()?, other.sparse()?)
            && sparse_pays(self.field(), self.rows(), a.product_terms(&b))
        {
            return a.mul(&b).map(Self::from);
        }
        Ok(dense(self.dense()?.mul_with(&*other.dense()?, options)?))
    }

    /// The sum. That of sparse or monomial matrices is sparse for as long as that takes less memory. A
    /// Kronecker product is refused, since the sum would be a dense matrix of its full size.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.check_fits(other)?;
        ensure!(
            ![self, other].iter().any(|a| matches!(a.0, Form::Kronecker(_))),
            Unsupported,
            "on a tensor product only products of the generators can be formed, and no sums"
        );
        if let (Some(a), Some(b)) = (self.sparse()?, other.sparse()?)
            && sparse_pays(self.field(), self.rows(), a.entries().len() + b.entries().len())
        {
            let entries = a.entries().iter().chain(b.entries()).copied();
            return SparseMatrix::new(self.field(), self.rows(), entries).map(Self::from);
        }
        Ok(dense((&*self.dense()? + &*other.dense()?)?))
    }

    /// The multiple by the element with this label.
    pub fn scaled(&self, factor: u64) -> Result<Self> {
        let field = self.field();
        field.check_element(&factor)?;
        match &self.0 {
            _ if factor == 1 => Ok(self.clone()),
            Form::Dense(a) => a.scaled(factor).map(dense),
            Form::Kronecker(a) => {
                Self::kronecker(a.factors[0].scaled(factor)?, a.factors[1].try_clone()?)
            }
            Form::Monomial(a) if factor != 0 => {
                let mut scalars = filled(self.rows(), 0)?;
                a.entries().for_each(|(i, _, value)| scalars[i] = field.mul(&factor, &value));
                Ok(Self(Form::Monomial(Monomial::new(field, a.permutation.clone(), scalars))))
            }
            Form::Monomial(_) => SparseMatrix::new(field, self.rows(), []).map(Self::from),
            Form::Sparse(a) => {
                let entries =
                    a.entries().iter().map(|&(i, j, value)| (i, j, field.mul(&factor, &value)));
                SparseMatrix::new(field, self.rows(), entries).map(Self::from)
            }
        }
    }

    /// Any integer power of a square matrix. A negative one needs an invertible matrix.
    pub fn power(&self, exponent: impl Into<BigInt>) -> Result<Self> {
        self.power_with(exponent, &Options::new())
    }

    /// [`power`](Self::power), with progress and cancellation.
    pub fn power_with(&self, exponent: impl Into<BigInt>, options: &Options) -> Result<Self> {
        let exponent = exponent.into();
        if let Some(permutation) = self.as_permutation() {
            return Ok(Self::permutation(self.field(), &permutation.power(exponent)?));
        }
        match &self.0 {
            Form::Monomial(a) if exponent.is_negative() => {
                Self(Form::Monomial(a.inverse()?)).by_squaring(exponent.magnitude(), options)
            }
            Form::Monomial(_) => self.by_squaring(exponent.magnitude(), options),
            Form::Sparse(_) if !exponent.is_negative() && exponent <= SPARSE_EXPONENT.into() => {
                self.by_squaring(exponent.magnitude(), options)
            }
            Form::Kronecker(a) => {
                let power = |i: usize| a.factors[i].power_with(exponent.clone(), options);
                Self::kronecker(power(0)?, power(1)?)
            }
            _ => self.dense()?.power_with(exponent, options).map(dense),
        }
    }

    fn by_squaring(&self, exponent: &BigUint, options: &Options) -> Result<Self> {
        let mut power = Self::scalar(self.field(), self.rows(), 1)?;
        for bit in (0..exponent.bits()).rev() {
            options.check()?;
            power = power.mul_with(&power, options)?;
            if exponent.bit(bit) {
                power = power.mul_with(self, options)?;
            }
        }
        Ok(power)
    }

    /// Whether it is the identity matrix.
    pub fn is_identity(&self) -> bool {
        match &self.0 {
            Form::Dense(a) => a.is_identity(),
            Form::Kronecker(_) if self.rows() == 0 => true,
            Form::Kronecker(a) => {
                let [left, right] = &a.factors;
                let scaled =
                    |x: &Matrix, y: &Matrix| x.scaled(y.at(0, 0)).is_ok_and(|x| x.is_identity());
                scaled(left, right) && scaled(right, left)
            }
            _ => self.as_permutation().is_some_and(Permutation::is_identity),
        }
    }

    /// Fails unless the fields agree, and the dimensions too if neither is dense. Dense arithmetic checks its
    /// own shapes, but would first need the memory.
    fn check_fits(&self, other: &Self) -> Result<()> {
        let (m, n) = (self.rows(), other.rows());
        let has_dense = [self, other].iter().any(|a| matches!(a.0, Form::Dense(_)));
        ensure!(
            has_dense || m == n,
            Shape,
            "a {m}x{m} matrix cannot be combined with a {n}x{n} matrix"
        );
        self.field().check_same(other.field())
    }
}

fn dense(a: Matrix) -> StructuredMatrix {
    StructuredMatrix(Form::Dense(Arc::new(a)))
}
