//! The centralizer of a matrix: section 4 of Augot and Camion, *The minimal polynomials,
//! characteristic subspaces, normal bases and the Frobenius form*.
//!
//! A matrix that commutes with the Jordan form sends the generator of a block `p^e` to any vector
//! that `p^e` kills, and that fixes it. It is invertible exactly if its square part on each run of
//! equal blocks is. The paper's Theorem 7 overlooks that the images within a run must be independent,
//! so the order here has that of a general linear group for each run.

use std::ops::Range;

use super::companion::{sparse_sum, write_poly};
use super::jordan::powers;
use crate::error::error;
use crate::krylov::SparseForm;
use crate::ranges::ranges;
use crate::units::unit_count;
use crate::{BigUint, Matrix, Options, Poly, Result, Rng};

/// The algebra of all matrices that commute with a given one, and its group of units: the
/// centralizer in GL(n, q).
///
/// ```
/// use gfmat::{Gf, Matrix, Rng};
///
/// let a = Matrix::from_rows(&Gf::new(2)?, &[[1, 1, 0], [0, 1, 0], [0, 0, 1]])?;
/// let centralizer = a.centralizer()?;
/// assert_eq!(centralizer.dimension(), 5);
/// assert_eq!(centralizer.group_order().to_string(), "8");
/// let g = centralizer.random_unit(&mut Rng::new(1))?;
/// assert_eq!((&g * &a * &g.inverse()?)?, a);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Centralizer {
    /// The base change to the Jordan form, and its inverse.
    transform: Matrix,
    inverse: Matrix,
    components: Vec<Component>,
}

/// A primary component: the Jordan blocks of one irreducible polynomial.
#[derive(Clone, Debug)]
struct Component {
    irreducible: Poly,
    rows: Range<usize>,
    form: SparseForm,
    runs: Vec<Run>,
}

/// The blocks of a component that have the same exponent.
#[derive(Clone, Debug)]
struct Run {
    exponent: usize,
    count: usize,
    /// Counted from the start of the component.
    rows: Range<usize>,
}

impl Matrix {
    /// The centralizer of a square matrix, which may be singular.
    pub fn centralizer(&self) -> Result<Centralizer> {
        self.centralizer_with(&Options::new())
    }

    /// [`centralizer`](Self::centralizer), with options.
    pub fn centralizer_with(&self, options: &Options) -> Result<Centralizer> {
        let jordan = self.rational_jordan_form_with(options)?;
        let components = jordan.components().map(|(divisors, rows)| Component::new(divisors, rows));
        let components = components.collect::<Result<_>>()?;
        let transform = jordan.into_transform();
        Ok(Centralizer { inverse: transform.inverse_with(options)?, transform, components })
    }
}

impl Centralizer {
    /// The dimension of the algebra, between n and n².
    pub fn dimension(&self) -> usize {
        self.runs().map(|(component, run)| run.count * component.nullity(run)).sum()
    }

    /// A basis of the algebra. Each matrix is made when it is asked for.
    pub fn basis(&self) -> impl ExactSizeIterator<Item = Result<Matrix>> {
        (0..self.dimension()).map(|index| self.basis_element(index))
    }

    /// One matrix of the [`basis`](Self::basis).
    pub fn basis_element(&self, index: usize) -> Result<Matrix> {
        let mut left = index;
        for (component, run) in self.runs() {
            let (nullity, len) = (component.nullity(run), run.rows.len() / run.count);
            if left < run.count * nullity {
                let image = component.null_space(run)?.select_rows(&[left % nullity])?;
                let rows = self.vectors(component, &component.spin(run, image)?)?;
                let start = component.rows.start + run.rows.start + left / nullity * len;
                return self.inverse.cut(0..rows.cols(), start..start + len)? * rows;
            }
            left -= run.count * nullity;
        }
        Err(error!(Shape, "a basis of {} matrices has no element {index}", self.dimension()))
    }

    /// The number of invertible matrices in the algebra.
    pub fn group_order(&self) -> BigUint {
        self.group_order_with(&Options::new()).expect("only cancellation can fail")
    }

    /// [`group_order`](Self::group_order), with cancellation. The number can be nearly q^(n²).
    pub fn group_order_with(&self, options: &Options) -> Result<BigUint> {
        let rings = self.runs().map(|(component, run)| (run.count, component.irreducible.deg()));
        unit_count(self.transform.field().order(), self.dimension(), rings, options)
    }

    /// A uniformly random matrix of the algebra.
    pub fn random_element(&self, rng: &mut Rng) -> Result<Matrix> {
        self.random(false, rng)
    }

    /// A uniformly random invertible matrix of the algebra.
    pub fn random_unit(&self, rng: &mut Rng) -> Result<Matrix> {
        self.random(true, rng)
    }

    /// Sends the generator of each block to a uniform vector of those that it may be sent to.
    fn random(&self, is_unit: bool, rng: &mut Rng) -> Result<Matrix> {
        let (field, n) = (self.transform.field(), self.transform.rows());
        let mut images = Matrix::zeros(field, n, n)?;
        for (component, run) in self.runs() {
            let null_space = component.null_space(run)?;
            // The runs are independent, and each succeeds with probability over 1/4.
            let rows = loop {
                let coefficients = Matrix::random(field, run.count, null_space.rows(), rng)?;
                let rows = component.spin(run, (coefficients * &null_space)?)?;
                if !is_unit || rows.cut(0..rows.rows(), run.rows.clone())?.rank()? == rows.rows() {
                    break self.vectors(component, &rows)?;
                }
            };
            images.paste(component.rows.start + run.rows.start, 0, rows.block());
        }
        &self.inverse * images
    }

    fn runs(&self) -> impl Iterator<Item = (&Component, &Run)> {
        self.components.iter().flat_map(|c| c.runs.iter().map(move |run| (c, run)))
    }

    /// The vectors that have these coordinates in a component.
    fn vectors(&self, component: &Component, coordinates: &Matrix) -> Result<Matrix> {
        let basis = self.transform.block().row_range(component.rows.clone());
        Matrix::product(coordinates.field(), coordinates.block(), basis)
    }
}

impl Component {
    fn new(divisors: &[(Poly, usize)], rows: Range<usize>) -> Result<Self> {
        let irreducible = divisors[0].0.clone();
        let counts = || divisors.chunk_by(|a, b| a.1 == b.1).map(|run| (run[0].1, run.len()));
        let places = ranges(counts().map(|(exponent, count)| exponent * count * irreducible.deg()));
        let runs =
            counts().zip(places).map(|((exponent, count), rows)| Run { exponent, count, rows });
        let form = sparse_sum(irreducible.field(), &powers(divisors)?, &[])?;
        Ok(Self { irreducible, rows, form, runs: runs.collect() })
    }

    /// The dimension of the [`null_space`](Self::null_space).
    fn nullity(&self, run: &Run) -> usize {
        let depths = self.runs.iter().map(|other| other.count * other.exponent.min(run.exponent));
        depths.sum::<usize>() * self.irreducible.deg()
    }

    /// Lemma 4: a basis of the vectors that the run's polynomial kills. In a longer block they are
    /// the multiples of the missing power.
    fn null_space(&self, run: &Run) -> Result<Matrix> {
        let mut basis = Matrix::zeros(self.form.field(), self.nullity(run), self.rows.len())?;
        let mut row = 0;
        for other in &self.runs {
            let power = self.irreducible.pow(other.exponent.saturating_sub(run.exponent))?;
            let len = other.rows.len() / other.count;
            for start in other.rows.clone().step_by(len) {
                for position in start..start + len - power.deg() {
                    write_poly(basis.words_mut(row), position, &power);
                    row += 1;
                }
            }
        }
        Ok(basis)
    }

    /// The images of whole blocks of a run, from those of their generators.
    fn spin(&self, run: &Run, images: Matrix) -> Result<Matrix> {
        let lengths = vec![run.rows.len() / run.count; images.rows()];
        self.form.action().chains_from(images, &lengths, &Options::new())
    }
}
