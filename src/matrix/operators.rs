//! The operators of matrices and vectors.

use std::ops::{Add, Mul, Neg, Sub};

use super::{Matrix, Vector};
use crate::{Field, Result};

/// Implements an operator from its body for two references. Either operand may also be a value, and
/// the left one a `Result`.
macro_rules! binary_operator {
    ($trait:ident::$method:ident($a:ident: $left:ident, $b:ident: $right:ident) = $body:expr) => {
        impl<F: Field> $trait<&$right<F>> for &$left<F> {
            type Output = Result<$left<F>>;
            fn $method(self, $b: &$right<F>) -> Self::Output {
                let $a = self;
                $body
            }
        }
        impl<F: Field> $trait<$right<F>> for &$left<F> {
            type Output = Result<$left<F>>;
            fn $method(self, other: $right<F>) -> Self::Output {
                $trait::$method(self, &other)
            }
        }
        binary_operator!(@owned $trait::$method($left, &$right<F>));
        binary_operator!(@owned $trait::$method($left, $right<F>));
    };
    (@owned $trait:ident::$method:ident($left:ident, $right:ty)) => {
        impl<F: Field> $trait<$right> for $left<F> {
            type Output = Result<$left<F>>;
            fn $method(self, other: $right) -> Self::Output {
                $trait::$method(&self, other)
            }
        }
        impl<F: Field> $trait<$right> for Result<$left<F>> {
            type Output = Self;
            fn $method(self, other: $right) -> Self {
                $trait::$method(&self?, other)
            }
        }
    };
}

pub(crate) use binary_operator;

binary_operator!(Add::add(a: Matrix, b: Matrix) = a.try_add(b));
binary_operator!(Sub::sub(a: Matrix, b: Matrix) = a.try_sub(b));
binary_operator!(Mul::mul(a: Matrix, b: Matrix) = a.try_mul(b));
binary_operator!(Add::add(a: Vector, b: Vector) = a.try_add(b));
binary_operator!(Sub::sub(a: Vector, b: Vector) = a.try_sub(b));
binary_operator!(Mul::mul(v: Vector, a: Matrix) = v.try_mul(a));

impl<F: Field> Neg for Matrix<F> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.negate();
        self
    }
}

/// Aborts if memory runs out, as `clone` does; [`Matrix::try_neg`] does not.
impl<F: Field> Neg for &Matrix<F> {
    type Output = Matrix<F>;

    fn neg(self) -> Matrix<F> {
        -self.clone()
    }
}

impl<F: Field> Neg for Vector<F> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.scale(&self.field().integer(-1));
        self
    }
}

/// Aborts if memory runs out, as `clone` does; [`Vector::try_neg`] does not.
impl<F: Field> Neg for &Vector<F> {
    type Output = Vector<F>;

    fn neg(self) -> Vector<F> {
        -self.clone()
    }
}
