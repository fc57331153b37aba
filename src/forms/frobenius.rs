//! The Frobenius form, and the choice of its algorithm.

use super::companion::{companions, degrees};
use super::conjugation::Conjugation;
use super::smith::{self, Summands};
use super::{augot_camion, eberly};
use crate::checkpoint::{Job, Reader, Saver, Stage, Writer};
use crate::krylov::{Chains, Listing, SEGMENTS, SparseForm};
use crate::operator::{BlackBox, Operator};
use crate::team::Stripes;
use crate::{Algorithm, Field, Gf, Matrix, Options, Poly, Result};

/// The Frobenius form `F` of a matrix `A`, and an invertible `T` with `T A = F T`.
///
/// `F`, also called the rational canonical form, is block diagonal, with the companion matrices of
/// the invariant factors. It is unique; `T` depends on the seed and the algorithm.
///
/// ```
/// use gfmat::{Gf, Matrix};
///
/// let a = Matrix::from_rows(&Gf::new(5)?, &[[2, 1, 0], [0, 2, 0], [0, 0, 2]])?;
/// let form = a.frobenius_form()?;
/// let factors: Vec<_> = form.invariant_factors().iter().map(|f| f.to_string()).collect();
/// assert_eq!(factors, ["x + 3", "x^2 + x + 4"]);
/// assert_eq!((form.transform() * &a)?, (form.to_matrix()? * form.transform())?);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FrobeniusForm<F: Field = Gf> {
    pub(super) factors: Vec<Poly<F>>,
    pub(super) transform: Matrix<F>,
    /// The inverse of the transform, where the algorithm yields it.
    pub(super) inverse: Option<Matrix<F>>,
}

impl<F: Field> FrobeniusForm<F> {
    /// The form of a matrix that is known only through products with vectors, by Eberly's
    /// algorithm. It asks for O(n) products, and keeps several dense matrices.
    ///
    /// ```
    /// use gfmat::Gf;
    /// use gfmat::forms::{FrobeniusForm, SparseMatrix};
    ///
    /// // Two cycles of length 3.
    /// let entries = [1, 2, 0, 4, 5, 3].into_iter().enumerate().map(|(i, j)| (i, j, 1));
    /// let form = FrobeniusForm::of_operator(&SparseMatrix::new(&Gf::new(2)?, 6, entries)?)?;
    /// assert_eq!(form.invariant_factors()[0].to_string(), "x^3 + 1");
    /// assert!((form.transform() * &form.inverse_transform()?)?.is_identity());
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn of_operator(operator: &dyn Operator<F>) -> Result<Self> {
        Self::of_operator_with(operator, &Options::new())
    }

    /// [`of_operator`](Self::of_operator), with options.
    pub fn of_operator_with(operator: &dyn Operator<F>, options: &Options) -> Result<Self> {
        let [operator, transpose] = BlackBox::with_transpose(operator);
        eberly::of_operator(&operator, &transpose, options)
    }

    /// The invariant factors: monic, not constant, and each dividing the next. The last is the
    /// minimal polynomial, and their product is the characteristic polynomial.
    pub fn invariant_factors(&self) -> &[Poly<F>] {
        &self.factors
    }

    /// The form `F` as a dense matrix.
    pub fn to_matrix(&self) -> Result<Matrix<F>> {
        companions(self.transform.field(), &self.factors)
    }

    /// The base change `T`. For each block, its rows are `v, v A, v A^2, ...`.
    pub fn transform(&self) -> &Matrix<F> {
        &self.transform
    }

    /// [`transform`](Self::transform), without a copy.
    pub fn into_transform(self) -> Matrix<F> {
        self.transform
    }

    /// The inverse of `T`. It costs an inversion, except after [`of_operator`](Self::of_operator).
    pub fn inverse_transform(&self) -> Result<Matrix<F>> {
        self.inverse.as_ref().map_or_else(|| self.transform.inverse(), Matrix::try_clone)
    }
}

impl<F: Field> Matrix<F> {
    /// The invariant factors of a square matrix, each dividing the next. They cost less than the
    /// [`frobenius_form`](Self::frobenius_form) with its base change.
    pub fn invariant_factors(&self) -> Result<Vec<Poly<F>>> {
        self.invariant_factors_with(&Options::new())
    }

    /// [`invariant_factors`](Self::invariant_factors), with options.
    pub fn invariant_factors_with(&self, options: &Options) -> Result<Vec<Poly<F>>> {
        self.dimension()?;
        self.as_job(Job::InvariantFactors, &Stripes::ALONE, options, |saver, options| {
            let form = match options.algorithm {
                Algorithm::AugotCamion => return Ok(augot_camion::summands(self, options)?.orders),
                Algorithm::Eberly => return Ok(self.frobenius_form_with(options)?.factors),
                Algorithm::Storjohann => Conjugation::untracked(self, options)?.banded_form()?,
                _ => SparseForm::of_slab(self, &Stripes::ALONE, None, saver, options)?,
            };
            form.saved_during(None, saver, options, |options| {
                smith::invariant_factors(&form, options)
            })
        })
    }

    /// The Frobenius form of a square matrix, with its base change. Nothing is factored, so any
    /// field will do.
    pub fn frobenius_form(&self) -> Result<FrobeniusForm<F>> {
        self.frobenius_form_with(&Options::new())
    }

    /// [`frobenius_form`](Self::frobenius_form), with options. Every [`Algorithm`] can do it.
    pub fn frobenius_form_with(&self, options: &Options) -> Result<FrobeniusForm<F>> {
        let n = self.dimension()?;
        self.as_job(Job::Frobenius, &Stripes::ALONE, options, |saver, options| {
            if options.algorithm == Algorithm::Eberly {
                return eberly::of_matrix(self, options);
            }
            let (factors, listing) =
                match saver.resume(Stage::Transform, |saved| restore(saved, n))? {
                    Some(saved) => saved,
                    None => {
                        let (factors, chains) = self.summand_chains(saver, options)?;
                        (factors, chains.into_listing()?)
                    }
                };
            let pause = |listing: &Listing<F>| {
                saver.offer(Stage::Transform, &|out| save(out, &factors, listing))
            };
            let transform = listing.finish(self, &pause, options)?;
            Ok(FrobeniusForm { factors, transform, inverse: None })
        })
    }

    /// The invariant factors, and chains under this matrix that list the rows of the base change.
    fn summand_chains(
        &self,
        saver: &Saver<'_>,
        options: &Options,
    ) -> Result<(Vec<Poly<F>>, Chains<F>)> {
        match options.algorithm {
            Algorithm::AugotCamion => Ok(chains(augot_camion::summands(self, options)?)),
            Algorithm::Storjohann => {
                let mut work = Conjugation::new(self, options)?;
                let form = work.banded_form()?;
                let (factors, chains) = chains(smith::banded_summands(&form, options)?);
                let mut chains = chains.into_segments(&form, SEGMENTS, options)?;
                chains.heads = chains.heads.mul_with(work.transform(), options)?;
                Ok((factors, chains))
            }
            _ => {
                let (form, basis) = SparseForm::with_saved_basis(self, saver, options)?;
                form.saved_during(Some(&basis), saver, options, |options| {
                    let (factors, chains) = chains(smith::summands(&form, options)?);
                    Ok((factors, basis.segments(chains, &form, options)?))
                })
            }
        }
    }
}

/// The state while the rows of the base change are listed.
fn save<F: Field>(out: &mut Writer<'_>, factors: &[Poly<F>], listing: &Listing<F>) -> Result<()> {
    out.list(factors, Writer::poly)?;
    out.numbers(listing.lengths.iter().copied())?;
    out.number(listing.power)?;
    out.matrix(&listing.rows)
}

fn restore<F: Field>(saved: &mut Reader, n: usize) -> Result<(Vec<Poly<F>>, Listing<F>)> {
    let (factors, (lengths, sum)) = (saved.list(Reader::poly)?, saved.lengths(n)?);
    saved.check(sum == n && degrees(&factors).iter().sum::<usize>() == n)?;
    Ok((factors, Listing { lengths, power: saved.number(n)?, rows: saved.matrix([Some(n); 2])? }))
}

/// The invariant factors, and for each the chain that is a basis of its summand.
fn chains<F: Field>(summands: Summands<F>) -> (Vec<Poly<F>>, Chains<F>) {
    let lengths = degrees(&summands.orders);
    (summands.orders, Chains { heads: summands.generators, lengths })
}
