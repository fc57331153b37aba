//! The summands found so far, with dual bases (sections 4 and 4.4).

use super::pair::{Pair, Sides};
use crate::field::FieldExt;
use crate::forms::FrobeniusForm;
use crate::ranges::ranges;
use crate::{Field, Matrix, Poly, Result, Rng, Vector};

pub(super) struct Found<F: Field> {
    /// Each order is a multiple of the next.
    pairs: Vec<Pair<F>>,
    /// The sum of their degrees.
    pub dimension: usize,
    /// The chains `v, v A, ...`, and the dual basis among the images of each `u`.
    rows: [Matrix<F>; 2],
    /// The transposes of both.
    columns: [Matrix<F>; 2],
}

impl<F: Field> Found<F> {
    pub fn new(field: &F, n: usize) -> Result<Self> {
        let two =
            || -> Result<_> { Ok([Matrix::zeros(field, n, n)?, Matrix::zeros(field, n, n)?]) };
        Ok(Self { pairs: Vec::new(), dimension: 0, rows: two()?, columns: two()? })
    }

    /// The dimension of the complement.
    pub fn missing(&self) -> usize {
        self.rows[0].rows() - self.dimension
    }

    pub fn last_order(&self) -> Option<&Poly<F>> {
        self.pairs.last().map(|pair| &pair.order)
    }

    /// A bound on the degree of the order of a vector in the complement that the last order kills.
    pub fn bound(&self) -> usize {
        self.last_order().map_or(usize::MAX, Poly::deg).min(self.missing())
    }

    /// `randV` and `randU`: random vectors, each orthogonal to the other side's basis.
    pub fn random(&self, rng: &mut Rng) -> Result<[Vector<F>; 2]> {
        let (field, n, d) = (self.rows[0].field(), self.rows[0].cols(), self.dimension);
        let mut draw = |side: usize| -> Result<Vector<F>> {
            let mut v = Vector::random(field, n, rng)?;
            let products = -(&v * &self.columns[1 - side])?;
            // Rows and columns from `d` on are left over from summands that were dropped.
            let mut coefficients = Vector::zeros(field, d)?;
            field.kernel().copy(coefficients.words_mut(), 0, products.words(), 0, d);
            let basis = self.rows[side].block().row_range(0..d);
            field.kernel().add_combination(v.words_mut(), coefficients.words(), basis);
            Ok(v)
        };
        Ok([draw(0)?, draw(1)?])
    }

    /// Appends a pair in the complement, whose order `f` is not constant.
    ///
    /// The inner products are the expansion of a fraction `g / f`. Times the inverse of `g`, the
    /// functional reads the top coefficient modulo `f`, and the partial sums of Horner's rule for
    /// `f` then read the others. That inverts the paper's Hankel matrix in O(degree) images.
    pub fn push(&mut self, pair: Pair<F>, sides: &Sides<'_, F>) -> Result<()> {
        let ([v, u], f, start) = (&pair.vectors, &pair.order, self.dimension);
        let (field, degree) = (f.field(), f.deg());
        let chain = sides[0].krylov(v, degree)?;
        let product = (chain.sequence(u)? * f)?.coefficients();
        let numerator = Poly::new(field, product.get(degree..).unwrap_or_default())?;
        let top = sides[1].evaluate(&numerator.inverse_mod(f)?, u)?;
        let mut dual = Matrix::zeros(field, degree, v.len())?;
        sides[1].horner(f, &top, &mut |power, sum| {
            dual.words_mut(power - 1).clone_from_slice(sum.words());
        })?;
        self.rows[0].paste(start, 0, chain.rows.block());
        self.columns[0].paste(0, start, chain.columns.block());
        self.rows[1].paste(start, 0, dual.block());
        self.columns[1].paste(0, start, dual.transpose()?.block());
        self.dimension += degree;
        self.pairs.push(pair);
        Ok(())
    }

    pub fn pop(&mut self) -> Option<Pair<F>> {
        self.pairs.pop().inspect(|pair| self.dimension -= pair.order.deg())
    }

    /// The form, once nothing is missing. The dual basis is the inverse of the transform.
    pub fn finish(self) -> Result<FrobeniusForm<F>> {
        let Self { pairs, rows: [chains, dual], columns, .. } = self;
        drop(columns);
        let blocks = ranges(pairs.iter().map(|pair| pair.order.deg()));
        let ascending: Vec<usize> = blocks.into_iter().rev().flatten().collect();
        Ok(FrobeniusForm {
            factors: pairs.into_iter().rev().map(|pair| pair.order).collect(),
            transform: chains.select_rows(&ascending)?,
            inverse: Some(dual.select_rows(&ascending)?.transpose()?),
        })
    }
}
