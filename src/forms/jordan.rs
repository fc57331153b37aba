//! The rational Jordan form: section 5 of Eberly, *Asymptotically efficient algorithms for the
//! Frobenius form*. A block of the Frobenius form is F\[x\] modulo its invariant factor, so the
//! Chinese remainder theorem splits it without looking at the matrix again.

use std::ops::Range;

use super::companion::{companions, degrees, write_poly};
use crate::ranges::ranges;
use crate::{Matrix, Options, Poly, Result};

/// A Jordan form `J` of a matrix `A`, and an invertible `T` with `T A = J T`.
///
/// `J` is block diagonal, with one block for each elementary divisor `p^e`:
///
/// - From [`Matrix::rational_jordan_form`], the block is the companion matrix of `p^e`. The name is
///   Eberly's; Augot and Camion call it the expanded Frobenius form.
/// - From [`Matrix::generalized_jordan_form`], it has `e` companion matrices of `p` on its diagonal,
///   and ones all along the diagonal above. For a linear `p` that is the classical Jordan block.
///
/// ```
/// use gfmat::{Gf, Matrix};
///
/// let a = Matrix::from_rows(&Gf::new(5)?, &[[1, 1], [4, 3]])?;
/// let form = a.rational_jordan_form()?;
/// let (p, e) = &form.elementary_divisors()[0];
/// assert_eq!(format!("({p})^{e}"), "(x + 3)^2");
/// assert_eq!(form.to_matrix()?.to_rows(), [[0, 1], [1, 4]]);
/// assert_eq!(a.generalized_jordan_form()?.to_matrix()?.to_rows(), [[2, 1], [0, 2]]);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct JordanForm {
    divisors: Vec<(Poly, usize)>,
    transform: Matrix,
    is_generalized: bool,
}

impl JordanForm {
    /// The irreducible polynomial and the exponent of each block, in the order of
    /// [`Matrix::elementary_divisors`].
    pub fn elementary_divisors(&self) -> &[(Poly, usize)] {
        &self.divisors
    }

    /// The form `J` as a dense matrix.
    pub fn to_matrix(&self) -> Result<Matrix> {
        let field = self.transform.field();
        if !self.is_generalized {
            return companions(field, &powers(&self.divisors)?);
        }
        let copies = self.divisors.iter().flat_map(|(p, e)| std::iter::repeat_n(p.clone(), *e));
        let mut form = companions(field, &copies.collect::<Vec<_>>())?;
        for block in ranges(self.divisors.iter().map(|(p, e)| p.deg() * e)) {
            (block.start + 1..block.end).for_each(|j| form.put(j - 1, j, &1));
        }
        Ok(form)
    }

    /// The base change `T`.
    pub fn transform(&self) -> &Matrix {
        &self.transform
    }

    /// [`transform`](Self::transform), without a copy.
    pub fn into_transform(self) -> Matrix {
        self.transform
    }

    /// For each irreducible polynomial, its elementary divisors and the rows of `T` that they take.
    pub(super) fn components(&self) -> impl Iterator<Item = (&[(Poly, usize)], Range<usize>)> {
        let groups = || self.divisors.chunk_by(|a, b| a.0 == b.0);
        groups().zip(ranges(groups().map(|group| group.iter().map(|(p, e)| p.deg() * e).sum())))
    }

    fn new(a: &Matrix, is_generalized: bool, options: &Options) -> Result<Self> {
        let frobenius = a.frobenius_form_with(&options.without_checkpoint())?;
        let (factors, old) = (frobenius.factors, frobenius.transform);
        let (divisors, runs) = split(&factors, options)?;
        let places = ranges(divisors.iter().map(|(p, e)| p.deg() * e));
        let mut transform = Matrix::zeros(a.field(), a.rows(), a.rows())?;
        let blocks = ranges(degrees(&factors));
        for Run { factors: run, divisors: firsts } in runs {
            let parts: Vec<_> = firsts.iter().map(|&first| divisors[first].clone()).collect();
            let change = base_change(&factors[run.start], &parts, is_generalized, options)?;
            let is_identity = change.is_identity();
            for (copy, block) in blocks[run].iter().enumerate() {
                options.step("splitting", block.start, a.rows())?;
                let mut rows = Matrix::from_block(a.field(), old.block().row_range(block.clone()))?;
                if !is_identity {
                    rows = change.mul_with(&rows, &options.silent())?;
                }
                let targets = firsts.iter().flat_map(|first| places[first + copy].clone());
                for (i, target) in targets.enumerate() {
                    transform.words_mut(target).clone_from_slice(rows.words(i));
                }
            }
        }
        Ok(Self { divisors, transform, is_generalized })
    }
}

impl Matrix {
    /// The elementary divisors of a square matrix: an irreducible polynomial and an exponent for
    /// each block of the Jordan form. The polynomials are in the order of [`Poly::factor`], and the
    /// exponents of each ascend.
    pub fn elementary_divisors(&self) -> Result<Vec<(Poly, usize)>> {
        self.elementary_divisors_with(&Options::new())
    }

    /// [`elementary_divisors`](Self::elementary_divisors), with options.
    pub fn elementary_divisors_with(&self, options: &Options) -> Result<Vec<(Poly, usize)>> {
        Ok(split(&self.invariant_factors_with(&options.without_checkpoint())?, options)?.0)
    }

    /// The rational Jordan form of a square matrix, with its base change. Its blocks are the
    /// companion matrices of the elementary divisors. For blocks with an eigenvalue on the diagonal,
    /// see [`generalized_jordan_form`](Self::generalized_jordan_form).
    pub fn rational_jordan_form(&self) -> Result<JordanForm> {
        self.rational_jordan_form_with(&Options::new())
    }

    /// [`rational_jordan_form`](Self::rational_jordan_form), with options.
    pub fn rational_jordan_form_with(&self, options: &Options) -> Result<JordanForm> {
        JordanForm::new(self, false, options)
    }

    /// The former name of [`rational_jordan_form`](Self::rational_jordan_form).
    #[deprecated(
        note = "use `rational_jordan_form`, or `generalized_jordan_form` for Jordan blocks"
    )]
    pub fn jordan_form(&self) -> Result<JordanForm> {
        self.rational_jordan_form()
    }

    /// The former name of [`rational_jordan_form_with`](Self::rational_jordan_form_with).
    #[deprecated(note = "use `rational_jordan_form_with`")]
    pub fn jordan_form_with(&self, options: &Options) -> Result<JordanForm> {
        self.rational_jordan_form_with(options)
    }

    /// The generalized Jordan form of a square matrix, with its base change. If all eigenvalues lie
    /// in the field, it is the classical Jordan form.
    pub fn generalized_jordan_form(&self) -> Result<JordanForm> {
        self.generalized_jordan_form_with(&Options::new())
    }

    /// [`generalized_jordan_form`](Self::generalized_jordan_form), with options.
    pub fn generalized_jordan_form_with(&self, options: &Options) -> Result<JordanForm> {
        JordanForm::new(self, true, options)
    }
}

/// Each `p^e`, computed once for a run of equal ones.
pub(super) fn powers(divisors: &[(Poly, usize)]) -> Result<Vec<Poly>> {
    let mut powers = Vec::new();
    for run in divisors.chunk_by(|a, b| a == b) {
        powers.extend(std::iter::repeat_n(run[0].0.pow(run[0].1)?, run.len()));
    }
    Ok(powers)
}

/// An irreducible polynomial and its exponent.
type Divisor = (Poly, usize);

/// A run of equal invariant factors.
struct Run {
    /// Their indices among the invariant factors.
    factors: Range<usize>,
    /// The index of each elementary divisor of the run's first factor. The equal divisors of the
    /// other factors come directly after it.
    divisors: Vec<usize>,
}

/// The elementary divisors of the invariant factors, and which belong to which. Only the last
/// invariant factor has to be factored, since the others divide it.
fn split(factors: &[Poly], options: &Options) -> Result<(Vec<Divisor>, Vec<Run>)> {
    let places = ranges(factors.chunk_by(|f, g| f == g).map(<[_]>::len));
    let mut runs: Vec<Run> =
        places.into_iter().map(|factors| Run { factors, divisors: Vec::new() }).collect();
    let mut divisors = Vec::new();
    for (p, top) in factors.last().map_or(Ok(Vec::new()), |f| f.factor_with(options))? {
        options.check()?;
        let mut exponents = vec![top];
        for run in runs.iter().rev().skip(1) {
            match factors[run.factors.start].divide_out(&p)?.0 {
                0 => break,
                exponent => exponents.push(exponent),
            }
        }
        for (run, exponent) in runs.iter_mut().rev().zip(exponents).rev() {
            run.divisors.push(divisors.len());
            divisors.extend(std::iter::repeat_n((p.clone(), exponent), run.factors.len()));
        }
    }
    Ok((divisors, runs))
}

/// The basis of F\[x\] modulo `f` for its elementary divisors: `f / p^e` times `x^i`, or in the
/// generalized form times `p^j x^i`. No product reaches the degree of `f`.
fn base_change(
    f: &Poly,
    divisors: &[(Poly, usize)],
    is_generalized: bool,
    options: &Options,
) -> Result<Matrix> {
    let mut change = Matrix::zeros(f.field(), f.deg(), f.deg())?;
    for ((p, e), rows) in divisors.iter().zip(ranges(divisors.iter().map(|(p, e)| p.deg() * e))) {
        options.check()?;
        let mut generator = f.quotient(&p.pow(*e)?)?;
        let period = if is_generalized { p.deg() } else { rows.len() };
        for (i, row) in rows.enumerate() {
            if i > 0 && i % period == 0 {
                generator = (generator * p)?;
            }
            write_poly(change.words_mut(row), i % period, &generator);
        }
    }
    Ok(change)
}
