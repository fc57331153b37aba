//! The basis of a sparse form, and the way back from its coordinates to those of the matrix.

use super::narrow::Round;
use super::{Chains, SparseForm};
use crate::{Field, Matrix, Options, Result};

/// The basis `Y` of a sparse form. It is kept as the steps that led to it, since most callers need
/// only a few combinations of its rows.
pub(crate) struct Basis<F: Field> {
    /// The rounds of narrowing. The `rows` are in the coordinates that the last one left.
    pub(super) rounds: Vec<Round<F>>,
    /// A basis, in the order in which it was found.
    pub(super) rows: Matrix<F>,
    /// Its coordinates in the sparse form. `None` stands for the identity.
    pub(super) change: Option<Matrix<F>>,
}

/// A level of so many rows keeps a product near the speed of its leaf.
pub(crate) const SEGMENTS: usize = 256;

impl<F: Field> Basis<F> {
    /// A basis for an algorithm to fill in.
    pub(super) fn empty(field: &F) -> Result<Self> {
        Ok(Self { rounds: Vec::new(), rows: Matrix::zeros(field, 0, 0)?, change: None })
    }

    /// `coordinates * Y`: the vectors that have these coordinates in the sparse form.
    pub(crate) fn vectors(&self, coordinates: &Matrix<F>, options: &Options) -> Result<Matrix<F>> {
        let rows = self.combinations(coordinates, options)?;
        self.rounds.iter().rev().try_fold(rows, |rows, round| round.undo(rows, options))
    }

    /// Turns chains under the form into short chains under the matrix that list the same vectors in
    /// the same order.
    ///
    /// Undoing a round costs more for more chains, and cutting them costs more under a form with
    /// more tails. So they are cut again before each round, into as many as that round began with.
    /// Both costs then fall geometrically, as those of the rounds do.
    pub(crate) fn segments(
        &self,
        chains: Chains<F>,
        form: &SparseForm<F>,
        options: &Options,
    ) -> Result<Chains<F>> {
        let n = form.dimension();
        let most = self.rounds.first().map_or(0, |first| first.form.lengths.len()).min(n / 8);
        let least = form.tails().kernel().thresholds().pick(SEGMENTS, 3);
        let count = |round: &Round<F>| round.before.min(most).max(least);
        let (last, earlier) = self.rounds.split_last().unzip();
        let mut chains = chains.into_segments(form, last.map_or(least, count), options)?;
        chains.heads = self.combinations(&chains.heads, options)?;
        if let Some(round) = last {
            chains.heads = round.undo(chains.heads, options)?;
        }
        for round in earlier.unwrap_or_default().iter().rev() {
            chains = chains.cut(&round.form.action()?, count(round), options)?;
            chains.heads = round.undo(chains.heads, options)?;
        }
        Ok(chains)
    }

    /// `Y` itself, for the sparse form of `a`.
    pub(crate) fn into_matrix(
        self,
        a: &Matrix<F>,
        form: &SparseForm<F>,
        options: &Options,
    ) -> Result<Matrix<F>> {
        if !self.rounds.is_empty() {
            let heads = form.generators(0..form.chains())?;
            let chains =
                { self }.segments(Chains { heads, lengths: form.lengths() }, form, options)?;
            return chains.into_rows(a, "transform", options);
        }
        match self.change {
            Some(change) => change.inverse_with(options)?.mul_with(&self.rows, options),
            None => Ok(self.rows),
        }
    }

    /// The combinations of the `rows` that have these coordinates in the sparse form.
    fn combinations(&self, coordinates: &Matrix<F>, options: &Options) -> Result<Matrix<F>> {
        let Some(change) = &self.change else {
            return coordinates.mul_with(&self.rows, options);
        };
        let solution = change.solve_with(coordinates, options)?;
        solution.expect("a base change is invertible").mul_with(&self.rows, options)
    }
}
