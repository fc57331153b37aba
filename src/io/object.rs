//! What files hold.

use crate::distributed::DistributedMatrix;
use crate::io::write::rows::Rows;
use crate::{Gf, Matrix, Poly};

/// Anything that a file can hold. Most callers want only matrices, and never meet this type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Object {
    /// A matrix.
    Matrix(Matrix),
    /// The images of the points 0, 1, ... under a permutation.
    Permutation(Vec<usize>),
    /// A polynomial, as the product of one or more factors. Only Meataxe64 keeps them apart.
    Polynomial(Vec<Poly>),
}

/// What can be written: a [`Matrix`], a [`DistributedMatrix`], a [`Poly`], an [`Object`], or a slice,
/// array or `Vec` of them.
pub trait Writable {
    /// Only this crate can name the type, and so implement the trait.
    #[doc(hidden)]
    fn list<'a>(&'a self, parts: &mut Vec<Part<'a>>);
}

/// A borrowed [`Object`].
#[derive(Clone, Copy)]
pub enum Part<'a> {
    Matrix(Rows<'a>),
    Permutation(&'a [usize]),
    Polynomial(&'a [Poly]),
}

impl<'a> Part<'a> {
    pub(in crate::io) fn field(&self) -> Option<&'a Gf> {
        match *self {
            Self::Matrix(matrix) => Some(matrix.field()),
            Self::Permutation(_) => None,
            Self::Polynomial(factors) => factors.first().map(Poly::field),
        }
    }
}

impl Writable for Matrix {
    fn list<'a>(&'a self, parts: &mut Vec<Part<'a>>) {
        parts.push(Part::Matrix(Rows::Here(self)));
    }
}

impl Writable for DistributedMatrix {
    fn list<'a>(&'a self, parts: &mut Vec<Part<'a>>) {
        parts.push(Part::Matrix(Rows::Distributed(self)));
    }
}

impl Writable for Poly {
    fn list<'a>(&'a self, parts: &mut Vec<Part<'a>>) {
        parts.push(Part::Polynomial(std::slice::from_ref(self)));
    }
}

impl Writable for Object {
    fn list<'a>(&'a self, parts: &mut Vec<Part<'a>>) {
        parts.push(match self {
            Self::Matrix(matrix) => Part::Matrix(Rows::Here(matrix)),
            Self::Permutation(images) => Part::Permutation(images),
            Self::Polynomial(factors) => Part::Polynomial(factors),
        });
    }
}

impl<T: Writable> Writable for [T] {
    fn list<'a>(&'a self, parts: &mut Vec<Part<'a>>) {
        self.iter().for_each(|item| item.list(parts));
    }
}

impl<T: Writable, const N: usize> Writable for [T; N] {
    fn list<'a>(&'a self, parts: &mut Vec<Part<'a>>) {
        self[..].list(parts);
    }
}

impl<T: Writable> Writable for Vec<T> {
    fn list<'a>(&'a self, parts: &mut Vec<Part<'a>>) {
        self[..].list(parts);
    }
}

impl<T: Writable + ?Sized> Writable for &T {
    fn list<'a>(&'a self, parts: &mut Vec<Part<'a>>) {
        (**self).list(parts);
    }
}
