//! The summands of a black box that have been found so far, with dual bases (sections 4 and 4.4).

use super::pair::{Pair, Sides};
use crate::field::FieldExt;
use crate::forms::FrobeniusForm;
use crate::ranges::ranges;
use crate::{Field, Matrix, Poly, Result, Rng, Vector};

/// The summands that have been split off. Where two things stand in an array, the first belongs to
/// the operator and the second to its transpose.
pub(super) struct Found<F: Field> {
    /// One pair for each summand. Each order is a multiple of the next.
    pairs: Vec<Pair<F>>,
    /// The sum of the summands' dimensions.
    pub dimension: usize,
    /// The basis of the summands, which is made of the chains `v, v A, ...` of the pairs `(v, u)`;
    /// and its dual basis, which lies in the span of the images of the `u` under the transpose.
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

    /// The order of the latest summand, which divides those of all others.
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

    /// Appends the summand of a pair `(v, u)` in the complement, whose order `f` is not constant.
    pub fn push(&mut self, pair: Pair<F>, sides: &Sides<'_, F>) -> Result<()> {
        let ([v, u], f, start) = (&pair.vectors, &pair.order, self.dimension);
        let chain = sides[0].krylov(v, f.deg())?;
        let dual = sides[1].dual_basis(u, f, &chain.numerator(u, f)?)?;
        self.rows[0].paste(start, 0, chain.rows.block());
        self.columns[0].paste(0, start, chain.columns.block());
        self.rows[1].paste(start, 0, dual.block());
        self.columns[1].paste(0, start, dual.transpose()?.block());
        self.dimension += f.deg();
        self.pairs.push(pair);
        Ok(())
    }

    /// Drops the latest summand, and returns its pair.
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
