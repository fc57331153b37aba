//! Exterior and symmetric powers.
//!
//! Each degree is made from the one below it by Laplace's expansion. The monomials that start with
//! `e_j` are `e_j` times the last monomials of the degree below, so a row's entries at them are a
//! combination of the ends of a few rows of that degree.

use crate::error::error;
use crate::field::FieldExt;
use crate::kernel::{for_bands, in_pool};
use crate::meataxe::Module;
use crate::{Field, Matrix, Options, Result};

/// So many rows of a power are worth a thread.
const BAND: usize = 256;

/// The side of the squares that change places in a transposition. They fill whole words.
const SQUARE: usize = 512;

/// These treat the generators as elements of a group: each acts on `v ⊗ w` as `v g ⊗ w g`.
impl Module {
    /// The exterior square, with the basis `e_i ∧ e_j` for `i < j` in lexicographic order.
    pub fn exterior_square(&self) -> Result<Self> {
        self.exterior_power(2)
    }

    /// The symmetric square, with the basis `e_i e_j` for `i <= j` in lexicographic order. It is
    /// the quotient of the tensor square by all `v ⊗ w - w ⊗ v`, which in characteristic 2 need not
    /// be isomorphic to the submodule of symmetric tensors.
    pub fn symmetric_square(&self) -> Result<Self> {
        self.symmetric_power(2)
    }

    /// The exterior power, with the basis `e_i ∧ e_j ∧ ...` for `i < j < ...` in lexicographic
    /// order. The entries of its generators are minors. In degree 0 it is the trivial module, and
    /// beyond the dimension it is zero.
    ///
    /// ```
    /// use gfmat::meataxe::Module;
    /// use gfmat::{Gf, Matrix, Rng};
    ///
    /// let a = Matrix::random(&Gf::new(101)?, 30, 30, &mut Rng::new(1))?;
    /// let top = Module::from_matrices(vec![a.clone()])?.exterior_power(30)?;
    /// assert_eq!(top.generators()[0].to_rows(), [[a.determinant()?]]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn exterior_power(&self, degree: usize) -> Result<Self> {
        self.exterior_power_with(degree, &Options::new())
    }

    /// [`exterior_power`](Self::exterior_power), with progress and cancellation.
    pub fn exterior_power_with(&self, degree: usize, options: &Options) -> Result<Self> {
        let n = self.dimension();
        let dimension =
            binomial(n as u128, degree).ok_or_else(|| too_large("exterior", degree, n))?;
        self.construct(self.field(), dimension, options, |a| match degree {
            _ if degree > n => Matrix::zeros(a.field(), 0, 0),
            _ if degree > n.div_ceil(2) => large_minors(a, degree, options),
            _ => expand(a, Kind::Exterior, degree, options),
        })
    }

    /// The symmetric power, with the basis `e_i e_j ...` for `i <= j <= ...` in lexicographic
    /// order. It is the action on homogeneous polynomials in the `e_i`, and so a quotient of the
    /// tensor power. In degree 0 it is the trivial module.
    pub fn symmetric_power(&self, degree: usize) -> Result<Self> {
        self.symmetric_power_with(degree, &Options::new())
    }

    /// [`symmetric_power`](Self::symmetric_power), with progress and cancellation.
    pub fn symmetric_power_with(&self, degree: usize, options: &Options) -> Result<Self> {
        let (field, n) = (self.field(), self.dimension());
        let dimension = binomial((n as u128 + degree as u128).saturating_sub(1), degree)
            .ok_or_else(|| too_large("symmetric", degree, n))?;
        self.construct(field, dimension, options, |a| match n {
            0 => Matrix::identity(field, dimension),
            1 => Matrix::scalar(field, 1, field.pow(&a.at(0, 0), degree as u64)),
            _ if degree == 2 => square_without_transpose(a, options),
            _ => into_transpose(expand(&a.transpose()?, Kind::Symmetric, degree, options)?),
        })
    }
}

/// The binomial coefficient, if it is below 2^31.
fn binomial(n: u128, k: usize) -> Option<usize> {
    let Some(rest) = n.checked_sub(k as u128) else { return Some(0) };
    let next = |value: u128, i| Some(value * (n - i) / (i + 1)).filter(|&next| next < 1 << 31);
    (0..rest.min(k as u128)).try_fold(1, next).map(|value| value as usize)
}

fn too_large(kind: &str, degree: usize, n: usize) -> crate::Error {
    error!(
        Shape,
        "the {kind} power of degree {degree} of a module of dimension {n} is too large: dimensions \
         must be below 2^31"
    )
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Exterior,
    Symmetric,
}

/// The monomials of one degree, in lexicographic order.
struct Monomials {
    kind: Kind,
    /// For each `j` up to the number of variables, how many monomials hold a variable before `e_j`.
    starts: Vec<usize>,
    /// For each monomial, its distinct variables in order. Each comes with the place, counted from
    /// the end of the degree below, of the monomial that is left without it.
    divisions: Vec<Vec<(usize, usize)>>,
}

impl Monomials {
    /// Degree 0 in `n` variables.
    fn constant(kind: Kind, n: usize) -> Self {
        Self { kind, starts: vec![0; n + 1], divisions: vec![Vec::new()] }
    }

    fn len(&self) -> usize {
        self.divisions.len()
    }

    /// The first monomial that can stand after `e_j`. All later ones can too.
    fn first_after(&self, j: usize) -> usize {
        self.starts[j + usize::from(self.kind == Kind::Exterior)]
    }

    /// The next degree.
    fn raised(&self) -> Self {
        let (mut starts, mut divisions) = (vec![0], Vec::new());
        for j in 0..self.starts.len() - 1 {
            let later = self.len() - self.starts[j + 1];
            for rest in self.first_after(j)..self.len() {
                let others = self.divisions[rest].iter().filter(|other| other.0 != j);
                let others = others.map(|&(i, place)| (i, place + later));
                divisions.push([(j, self.len() - rest)].into_iter().chain(others).collect());
            }
            starts.push(divisions.len());
        }
        Self { kind: self.kind, starts, divisions }
    }
}

/// The exterior power of a matrix, or the transpose of the symmetric power of its transpose.
fn expand(a: &Matrix, kind: Kind, degree: usize, options: &Options) -> Result<Matrix> {
    if degree == 0 {
        return Matrix::identity(a.field(), 1);
    }
    let (mut power, mut monomials) = (a.try_clone()?, Monomials::constant(kind, a.rows()).raised());
    for _ in 1..degree {
        let raised = monomials.raised();
        power = next_power(a, &power, [&monomials, &raised], options)?;
        monomials = raised;
    }
    Ok(power)
}

/// One step of [`expand`], from `power` on the monomials `lower` to the power on `upper`.
fn next_power(
    a: &Matrix,
    power: &Matrix,
    [lower, upper]: [&Monomials; 2],
    options: &Options,
) -> Result<Matrix> {
    let (field, kernel) = (a.field(), a.field().kernel());
    let mut signed = [a.to_rows(), a.to_rows()];
    if upper.kind == Kind::Exterior {
        signed[1].iter_mut().flatten().for_each(|entry| *entry = field.neg(entry));
    }
    in_pool(upper.len().saturating_mul(kernel.words(upper.len())), || {
        let mut result = Matrix::zeros(field, upper.len(), upper.len())?;
        for_bands(result.block_mut(), BAND, options, &|mut band, rows, options| {
            let (mut line, shift) = (vec![0; kernel.words(lower.len())], kernel.shift());
            for (row, divisions) in upper.divisions[rows].iter().enumerate() {
                options.check()?;
                for (j, &to) in upper.starts[..a.cols()].iter().enumerate() {
                    let from = lower.first_after(j);
                    let (word, len) = (from >> shift, lower.len() - from);
                    let mut is_zero = true;
                    for (t, &(i, place)) in divisions.iter().enumerate() {
                        let factor = signed[t % 2][i][j];
                        if factor != 0 && len > 0 {
                            let other = &power.words(lower.len() - place)[word..];
                            kernel.add_multiple(&mut line[word..], &factor, other);
                            is_zero = false;
                        }
                    }
                    if !is_zero {
                        kernel.copy(band.row_mut(row), to, &line, from, len);
                        line[word..].fill(0);
                    }
                }
            }
            Ok(())
        })?;
        Ok(result)
    })
}

/// The symmetric square. It differs from what [`expand`] gives only in the rows and columns of the
/// `e_i^2`, and mending those is faster than a transposition.
fn square_without_transpose(a: &Matrix, options: &Options) -> Result<Matrix> {
    let (field, kernel, n, entries) = (a.field(), a.kernel(), a.rows(), a.to_rows());
    let mut square = expand(a, Kind::Symmetric, 2, options)?;
    for (place, (i, j)) in (0..n).flat_map(|i| (i..n).map(move |j| (i, j))).enumerate() {
        let (row, mut column) = (square.words_mut(place), 0);
        if i == j {
            kernel.scale(row, &field.integer(2));
        }
        for (k, (x, y)) in entries[i].iter().zip(&entries[j]).enumerate() {
            kernel.set(row, column, &field.mul(x, y));
            column += n - k;
        }
    }
    Ok(square)
}

/// The exterior power of a degree above half the dimension, without the larger powers on the way.
fn large_minors(a: &Matrix, degree: usize, options: &Options) -> Result<Matrix> {
    let (field, n) = (a.field(), a.rows());
    let (echelon, transform) = a.echelon_transform_with(options)?;
    let rank = echelon.rank();
    if rank == n {
        return complementary_minors(&transform, degree, options);
    }
    // Write `A = P D Q`, with invertible `P` and `Q`, where `D` projects on the last `rank`
    // coordinates. The power of `D` projects on the last monomials.
    let p_inverse = transform.select_rows(&(rank..n).chain(0..rank).collect::<Vec<_>>())?;
    let free: Vec<_> = (0..n).filter(|j| echelon.pivot_cols.binary_search(j).is_err()).collect();
    let q =
        Matrix::stack(field, n, &[Matrix::identity(field, n)?.select_rows(&free)?, echelon.basis])?;
    let left = complementary_minors(&p_inverse, degree, options)?;
    let right = complementary_minors(&q.inverse_with(options)?, degree, options)?;
    let size = left.rows();
    let last = size - binomial(rank as u128, degree).unwrap_or(size)..size;
    left.cut(0..size, last.clone())?.mul_with(&right.cut(last, 0..size)?, options)
}

/// The exterior power of a matrix, from its inverse. By Jacobi's theorem a minor is the determinant
/// times the complementary cofactor of the transposed inverse, and taking complements reverses the
/// lexicographic order.
fn complementary_minors(inverse: &Matrix, degree: usize, options: &Options) -> Result<Matrix> {
    let (field, n) = (inverse.field(), inverse.rows());
    let signed = Matrix::from_labels(field, n, n, options, &|i, labels| {
        inverse.kernel().unpack(inverse.words(i), labels);
        labels.iter_mut().skip(1 - i % 2).step_by(2).for_each(|label| *label = field.neg(label));
    })?;
    let mut minors = expand(&signed, Kind::Exterior, n - degree, options)?;
    let reversed: Vec<_> = (0..minors.rows()).rev().collect();
    minors = into_transpose({ minors }.select_rows(&reversed)?)?;
    minors.scale(&field.reciprocal(&inverse.determinant_with(options)?));
    minors.select_rows(&reversed)
}

/// The transpose of a square matrix, without a second matrix.
fn into_transpose(mut a: Matrix) -> Result<Matrix> {
    let (field, n) = (a.field().clone(), a.rows());
    let side = |start: usize| start..n.min(start + SQUARE);
    for i in (0..n).step_by(SQUARE) {
        for j in (i..n).step_by(SQUARE) {
            let square = |i, j| Matrix::from_block(&field, a.block().part(side(i), side(j)));
            for (i, j, source) in [(j, i, square(i, j)?), (i, j, square(j, i)?)] {
                field.kernel().transpose(a.block_mut().part(side(i), side(j)), source.block());
            }
        }
    }
    Ok(a)
}
