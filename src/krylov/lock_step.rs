//! Following many vectors under an operator in lock step, so that each step is one block product.
//!
//! The images of all the vectors under one power of the operator are a *level*. Nothing here tests
//! vectors for dependence: the caller says how far each is to be followed. Finding that out is the
//! job of [`block_spin`](super::block_spin).

use std::borrow::Cow;

use super::SparseForm;
use crate::operator::BlockOperator;
use crate::ranges::ranges;
use crate::team::Stripes;
use crate::{Field, Matrix, Options, Result};

/// The rows of `first`, below them their images, then the images of those, and so on: `count`
/// levels in all. For a single row `v` this is the Krylov matrix with the rows `v, v A, v A^2, ...`.
pub(crate) fn levels<F: Field>(
    operator: &dyn BlockOperator<F>,
    first: &Matrix<F>,
    count: usize,
    options: &Options,
) -> Result<Matrix<F>> {
    let width = first.rows();
    let mut rows = first.resized(count * width, first.cols())?;
    for level in 1..count {
        options.check()?;
        let (done, rest) = rows.block_mut().split_rows(level * width);
        let previous = done.as_ref().row_range((level - 1) * width..level * width);
        operator.write_images(rest.row_range(0..width), previous)?;
    }
    Ok(rows)
}

/// Chains `v, v A, v A^2, ...` whose lengths are known, and may differ.
pub(crate) struct Chains<F: Field> {
    /// The first vector of each chain.
    pub heads: Matrix<F>,
    /// The number of vectors in each chain.
    pub lengths: Vec<usize>,
}

/// Is called with a power `i`, the indices of the chains that reach it, and their vectors `v A^i`.
type Visit<'a, F> = dyn FnMut(usize, &[usize], &Matrix<F>) -> Result<()> + 'a;

/// The vectors of some chains, one chain after the other, while they are being found.
pub(crate) struct Listing<F: Field> {
    pub lengths: Vec<usize>,
    /// A slab of the vectors. Those up to `power` are there.
    pub rows: Matrix<F>,
    pub power: usize,
}

/// A safe point between two levels.
type Pause<'a, F> = dyn Fn(&Listing<F>) -> Result<()> + 'a;

impl<F: Field> Listing<F> {
    /// Finds the other vectors, of a listing that is whole.
    pub(crate) fn finish(
        self,
        operator: &dyn BlockOperator<F>,
        pause: &Pause<'_, F>,
        options: &Options,
    ) -> Result<Matrix<F>> {
        if self.lengths.iter().all(|&len| len <= self.power + 1) {
            return Ok(self.rows);
        }
        let places = ranges(self.lengths.iter().copied());
        let reached = places.iter().map(|chain| (chain.start + self.power).min(chain.end - 1));
        let heads = self.rows.select_rows(&reached.collect::<Vec<_>>())?;
        self.fill(heads, operator, &Stripes::ALONE, pause, "transform", options)
    }

    /// Walks on from `heads`, which are the vectors at the listing's power.
    fn fill(
        mut self,
        heads: Matrix<F>,
        operator: &dyn BlockOperator<F>,
        stripes: &Stripes,
        pause: &Pause<'_, F>,
        phase: &'static str,
        options: &Options,
    ) -> Result<Matrix<F>> {
        // Repacking a dense matrix takes memory, and gains little where many rows share a product.
        let prepared = (self.lengths.len() < 512).then(|| operator.prepared()).transpose()?;
        let operator = prepared.as_deref().unwrap_or(operator);
        let (places, first) = (ranges(self.lengths.iter().copied()), self.power);
        let chains = Chains { heads, lengths: self.lengths.clone() };
        let mut keep = |power: usize, alive: &[usize], level: &Matrix<F>| {
            for (i, &chain) in alive.iter().enumerate() {
                stripes.copy_row(
                    &mut self.rows,
                    places[chain].start + power,
                    level.words(i),
                    level.cols(),
                );
            }
            self.power = power;
            pause(&self)
        };
        chains.walk(first, operator, &mut keep, phase, options)?;
        Ok(self.rows)
    }
}

impl<F: Field> Chains<F> {
    /// All vectors of the chains, one chain after the other. Progress is reported as `phase`.
    pub(crate) fn into_rows(
        self,
        operator: &dyn BlockOperator<F>,
        phase: &'static str,
        options: &Options,
    ) -> Result<Matrix<F>> {
        self.into_slab(operator, &Stripes::ALONE, phase, options)
    }

    /// A slab of [`into_rows`](Self::into_rows).
    pub(super) fn into_slab(
        self,
        operator: &dyn BlockOperator<F>,
        stripes: &Stripes,
        phase: &'static str,
        options: &Options,
    ) -> Result<Matrix<F>> {
        let Self { heads, lengths } = self;
        if lengths.iter().all(|&len| len == 1) {
            return stripes.slab(Cow::Owned(heads)).map(Cow::into_owned);
        }
        let rows = Matrix::zeros(
            operator.field(),
            lengths.iter().sum(),
            stripes.count(operator.dimension()),
        )?;
        Listing { lengths, rows, power: 0 }.fill(
            heads,
            operator,
            stripes,
            &|_| Ok(()),
            phase,
            options,
        )
    }

    /// The start of the listing of chains, none of them empty.
    pub(crate) fn into_listing(self) -> Result<Listing<F>> {
        let starts: Vec<usize> =
            ranges(self.lengths.iter().copied()).iter().map(|chain| chain.start).collect();
        let rows = self.heads.place_rows(&starts, self.lengths.iter().sum())?;
        Ok(Listing { lengths: self.lengths, rows, power: 0 })
    }

    /// [`cut`](Self::cut), for chains under a sparse form.
    pub(crate) fn into_segments(
        self,
        form: &SparseForm<F>,
        count: usize,
        options: &Options,
    ) -> Result<Self> {
        // The long chains mostly lie in the span of the form's first few chains, and the action on
        // that span is cheaper than the whole.
        let (kernel, segment) = (self.heads.kernel(), self.segment_len(count));
        let long = (0..self.lengths.len()).filter(|&i| self.lengths[i] > segment);
        let last = long.filter_map(|i| kernel.last_nonzero(self.heads.words(i))).max();
        let action = form.leading_action(last.map_or(0, |last| form.chain_of(last) + 1));
        self.cut(&action, count, options)
    }

    /// Cuts chains, none of them empty, into shorter ones that list the same vectors in the same
    /// order. A chain through the whole space becomes about `count` such *segments*. The operator
    /// need only act on the leading columns, outside which the chains that are cut are zero.
    ///
    /// Following one long chain under a dense matrix takes a product with a single vector at each
    /// step. Images under a form with few chains are cheap, so the first vectors of many segments
    /// are found there. The segments can then be followed together under the dense matrix.
    pub(super) fn cut(
        self,
        operator: &dyn BlockOperator<F>,
        count: usize,
        options: &Options,
    ) -> Result<Self> {
        let segment = self.segment_len(count);
        let Self { heads: generators, lengths: whole } = self;
        let cut =
            |&len: &usize| (0..len).step_by(segment).map(move |start| segment.min(len - start));
        let lengths: Vec<usize> = whole.iter().flat_map(cut).collect();
        let places = ranges(whole.iter().map(|len| len.div_ceil(segment)));
        let starts: Vec<usize> = places.iter().map(|place| place.start).collect();
        let mut heads = generators.place_rows(&starts, lengths.len())?;

        let long: Vec<usize> = (0..whole.len()).filter(|&i| whole[i] > segment).collect();
        let long_chains = Self {
            heads: { generators }.select_rows(&long)?.resized(long.len(), operator.dimension())?,
            lengths: long.iter().map(|&i| (places[i].len() - 1) * segment + 1).collect(),
        };
        let mut keep = |power: usize, alive: &[usize], level: &Matrix<F>| {
            if power.is_multiple_of(segment) {
                for (i, &chain) in alive.iter().enumerate() {
                    let (head, row) = (places[long[chain]].start + power / segment, level.words(i));
                    heads.words_mut(head)[..row.len()].clone_from_slice(row);
                }
            }
            Ok(())
        };
        long_chains.walk(0, &*operator.prepared()?, &mut keep, "cutting", options)?;
        Ok(Self { heads, lengths })
    }

    /// The length of `count` segments that fill the space.
    fn segment_len(&self, count: usize) -> usize {
        self.heads.cols().div_ceil(count).max(1)
    }

    /// Shows `visit` every vector, level by level. Only one level is kept, and a chain leaves it
    /// when it ends. The heads are taken to be the vectors at the power `first`.
    fn walk(
        self,
        first: usize,
        operator: &dyn BlockOperator<F>,
        visit: &mut Visit<'_, F>,
        phase: &'static str,
        options: &Options,
    ) -> Result<()> {
        let Self { heads: mut level, lengths } = self;
        let mut alive: Vec<usize> = (0..lengths.len()).collect();
        let depth = lengths.iter().copied().max().unwrap_or(0);
        for power in first..depth {
            options.step(phase, power, depth)?;
            if alive.iter().any(|&chain| lengths[chain] <= power) {
                let going = (0..alive.len()).filter(|&i| lengths[alive[i]] > power);
                level = level.select_rows(&going.collect::<Vec<_>>())?;
                alive.retain(|&chain| lengths[chain] > power);
            }
            if power > first {
                level = operator.images(level.block())?;
            }
            visit(power, &alive, &level)?;
        }
        Ok(())
    }
}
