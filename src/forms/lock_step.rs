//! From generators to the rows of a base change, by spinning them in lock step.

use super::blocks::ranges;
use crate::krylov::{Chains, SparseForm};
use crate::{Field, Matrix, Options, Result};

/// So many rows keep a product near its full speed.
const PIECES: usize = 256;

impl<F: Field> Chains<F> {
    /// Cuts chains under a sparse form into pieces. Images are cheap there, and the
    /// pieces can then be spun together under the dense matrix, even if there is only one chain.
    pub(super) fn into_pieces(self, form: &SparseForm<F>, options: &Options) -> Result<Self> {
        let Self { heads: generators, lengths: whole } = self;
        let (kernel, n) = (form.tails().kernel(), form.dimension());
        let piece = kernel.thresholds().pick(n.div_ceil(PIECES).max(1), 3);
        let starts = |len: usize| (0..len).step_by(piece);
        let cut = |&len: &usize| starts(len).map(move |start| piece.min(len - start));
        let lengths: Vec<usize> = whole.iter().flat_map(cut).collect();
        let places = ranges(whole.iter().map(|len| len.div_ceil(piece)));

        // The long chains mostly lie in the first few of the form.
        let long = (0..whole.len()).filter(|&i| whole[i] > piece);
        let last = long.filter_map(|i| kernel.last_nonzero(generators.words(i))).max();
        let action = form.action(last.map_or(0, |last| form.chain_of(last) + 1));
        let mut heads = Matrix::zeros(form.field(), lengths.len(), n)?;
        let reach = places.iter().map(|place| (place.len() - 1) * piece + 1).collect();
        let mut keep = |chain: usize, power: usize, row: &[F::Elem]| {
            if power.is_multiple_of(piece) {
                heads.words_mut(places[chain].start + power / piece).clone_from_slice(row);
            }
        };
        let walk = Self { heads: generators, lengths: reach };
        walk.walk(&|rows| action.images(rows), &mut keep, "cutting", options)?;
        Ok(Self { heads, lengths })
    }

    /// All vectors of the chains under `a`, one chain after the other.
    pub(super) fn spin(self, a: &Matrix<F>, options: &Options) -> Result<Matrix<F>> {
        if self.lengths.iter().all(|&len| len == 1) {
            return Ok(self.heads);
        }
        let a = a.prepare()?;
        self.rows(&|rows| rows * &a, options)
    }
}
