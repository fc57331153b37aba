//! Quadratic forms: those of characteristic 2, and the type of a form.

use std::fmt;

use super::FormSpace;
use crate::meataxe::Module;
use crate::{Field, Matrix, Options, Result};

/// The type of a quadratic form, or a Frobenius-Schur indicator. It prints as in the ATLAS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sign {
    /// `+`.
    Plus,
    /// `-`.
    Minus,
    /// `o`.
    Zero,
}

impl Sign {
    /// The type of the quadratic form `v Q v^T`, for any square `Q`, or `None` if it is degenerate.
    ///
    /// In dimension `2 m` it is `+` if the form vanishes on a subspace of dimension `m`, and otherwise `-`.
    /// In an odd dimension it is `o`.
    pub fn of_quadratic_form(form: &Matrix) -> Result<Option<Self>> {
        Self::of_quadratic_form_with(form, &Options::new())
    }

    /// [`of_quadratic_form`](Self::of_quadratic_form), with progress and cancellation.
    pub fn of_quadratic_form_with(form: &Matrix, options: &Options) -> Result<Option<Self>> {
        let (field, n) = (form.field(), form.dimension()?);
        let (polar, m) = ((form.transpose()? + form)?, n / 2);
        let radical = polar.nullspace_with(options)?;
        if radical.rows() > 0 {
            // In characteristic 2 and an odd dimension, the polar form always has a radical.
            let is_regular =
                radical.rows() == 1 && !(&radical * form * radical.transpose()?)?.is_zero();
            return Ok(is_regular.then_some(Self::Zero));
        }
        if n % 2 == 1 {
            return Ok(Some(Self::Zero));
        }
        let is_split = if field.characteristic() == 2 {
            // The Arf invariant is `m (m - 1) / 2` plus the second coefficient of this polynomial.
            let charpoly = polar
                .inverse_with(options)?
                .mul_with(form, options)?
                .charpoly_with(&options.without_checkpoint())?;
            let second = n.checked_sub(2).map_or(0, |power| charpoly.coefficient(power));
            let arf = field.add(&second, &(m as u64 >> 1 & 1));
            let conjugates =
                std::iter::successors(Some(arf), |a| Some(field.mul(a, a))).take(field.degree());
            conjugates.fold(0, |trace, a| field.add(&trace, &a)) == 0
        } else {
            let discriminant = field
                .mul(&polar.determinant_with(options)?, &field.pow(&field.integer(-1), m as u64));
            field.pow(&discriminant, field.order() / 2) == 1
        };
        Ok(Some(if is_split { Self::Plus } else { Self::Minus }))
    }
}

impl fmt::Display for Sign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Zero => "o",
        })
    }
}

/// The matrix that agrees with a square one above the diagonal, and has zeros below it.
pub(super) fn upper_triangle(a: &Matrix, diagonal: impl Fn(usize) -> u64) -> Result<Matrix> {
    let n = a.rows();
    let mut upper = Matrix::zeros(a.field(), n, n)?;
    for i in 0..n {
        a.kernel().copy(upper.words_mut(i), i, a.words(i), i, n - i);
        upper.put(i, i, &diagonal(i));
    }
    Ok(upper)
}

/// In characteristic 2, a basis of the invariant quadratic forms. Each row has the coefficients of the polar
/// form on all bilinear forms, and then the diagonal.
///
/// A quadratic form with an invariant polar form is invariant if each generator `g` keeps its values on the
/// unit vectors. With the diagonal `d` and the part `U` above it, the value on row `i` of `g` is
/// `Σ g_ij² d_j + (g U g^T)_ii`. That is linear in `d` and in the polar form.
pub(super) fn with_diagonals(
    module: &Module,
    alternating: &FormSpace,
    options: &Options,
) -> Result<Matrix> {
    let (field, n, h) = (module.field(), module.dimension(), alternating.dimension());
    let mut equations = Matrix::zeros(field, h + n, module.generators().len() * n)?;
    let (mut left, mut right) = (vec![0; n], vec![0; n]);
    for index in 0..h {
        options.step("quadratic forms", index, h)?;
        let upper = upper_triangle(&alternating.on_quotient(index, options)?, |_| 0)?;
        for (k, g) in module.generators().iter().enumerate() {
            let product = g.mul_with(&upper, &options.silent())?;
            for i in 0..n {
                product.read_row(i, &mut left)?;
                g.read_row(i, &mut right)?;
                let terms = left.iter().zip(&right).filter(|(_, b)| **b != 0);
                equations.put(
                    index,
                    k * n + i,
                    &terms.fold(0, |sum, (a, b)| sum ^ field.mul(a, b)),
                );
            }
        }
    }
    for (k, g) in module.generators().iter().enumerate() {
        let mut squares = g.twist(1)?.transpose()?;
        squares.add_to_diagonal(&1);
        equations.paste(h, k * n, squares.block());
    }
    let polar = alternating
        .coefficients
        .as_deref()
        .map_or_else(|| Matrix::identity(field, h), Matrix::try_clone)?;
    let unknowns = Matrix::block_diagonal(field, &[polar, Matrix::identity(field, n)?])?;
    equations.nullspace_with(options)?.mul_with(&unknowns, options)
}
