//! The step of narrowing: some chains of a shifted form grow by one vector, and as many shrink.
//!
//! The tail of a growing chain joins the basis, and the last vector of a shrinking chain leaves it.
//! That is a base change if the *corner*, the coordinates of those tails on those last vectors, is
//! invertible. One elimination picks the chains for which it is. Two products then do the rest: one
//! finds the images of the vectors that joined, and one rewrites all tails in the new basis.
//!
//! This is a block form of Danilevsky's step. The corner is chosen and never assumed to be
//! invertible, so the step is right for every matrix and field.
//!
//! The tails are the columns of a matrix that has a row for each basis vector, its *slot*. A vector
//! that joins takes the slot of one that leaves. So nothing moves, and the rows are independent
//! work for any number of threads. In a team the rows are dealt out, and each process holds a whole
//! copy only of the growing chains' tails and of the rows that leave.

use std::borrow::Cow;

use super::shifted_form::ShiftedForm;
use crate::echelon::{beside_identity, complement, reduce};
use crate::field::FieldExt;
use crate::kernel::{Block, BlockMut, Op, for_bands, spans};
use crate::ranges::ranges;
use crate::team::Stripes;
use crate::{Field, Matrix, Options, Result, Rng};

/// A corner gets so many spare rows or columns that a random one lacks full rank about once in `2^ODDS`
/// times.
const ODDS: u32 = 12;

/// A shifted form while its chains exchange vectors.
pub(super) struct Slots<F: Field> {
    /// Column `i` is the tail of chain `i`. In the word of the last chain, the later ones are zero.
    /// This is a slab of rows.
    pub tails: Matrix<F>,
    stripes: Stripes,
    chains: Vec<Chain>,
    /// For each slot, that of the vector before it in its chain.
    previous: Vec<Option<usize>>,
}

struct Chain {
    len: usize,
    /// The slot of its last vector.
    last: usize,
}

/// The chains that can take part in an exchange.
pub(super) struct Corner<F: Field> {
    /// The chains that were offered to shrink.
    pub offered: Vec<usize>,
    /// Each is a chain that grows, and the index in `offered` of one that shrinks.
    pub pairs: Vec<(usize, usize)>,
    /// The negated inverse of the corner. It has a column for each of `offered`, and a row for each
    /// of the first chains, up to the end of a word. Those that take no part have zeros.
    pub inverse: Matrix<F>,
    /// The most pairs that there could have been.
    pub most: usize,
}

/// An exchange that has begun. It makes two passes over the slots, each with one of the products.
pub(super) struct Underway<F: Field> {
    pub corner: Corner<F>,
    /// The first tails as they were before, one for each row of the corner's inverse.
    pub old: Matrix<F>,
    /// This process's rows of those, if they are not all and are at hand.
    pub own: Option<Matrix<F>>,
    /// In the second pass, the multiples of those that it adds.
    pub multiples: Option<Matrix<F>>,
    /// The slots that the pass had dealt with when it was resumed.
    pub done: usize,
}

/// A safe point within an exchange, when its pass has dealt with so many slots.
pub(super) type Pause<'a, F> = dyn Fn(&Slots<F>, &Underway<F>, usize) -> Result<()> + 'a;

/// The work of a pass on a band of slots. It also gets their rows of the old tails, and for each the
/// slot before it in its chain.
type BandWork<'a, E> = dyn Fn(
        BlockMut<'_, E>,
        Block<'_, E>,
        &mut dyn Iterator<Item = Option<usize>>,
        &Options,
    ) -> Result<()>
    + Sync
    + 'a;

impl<F: Field> Corner<F> {
    /// Whether at least half of the possible pairs were found, so that an exchange is worth its cost.
    pub(super) fn is_large(&self) -> bool {
        2 * self.pairs.len() >= self.most
    }
}

/// What is needed to undo an exchange.
pub(super) struct Exchange<F: Field> {
    /// The vectors that joined the basis, as columns of old coordinates. There may be other columns.
    pub tails: Matrix<F>,
    /// The column of each, with the slot that it took.
    pub joined: Vec<(usize, usize)>,
}

impl<F: Field> Slots<F> {
    /// At first the slots are the positions in the form.
    pub(super) fn new(ShiftedForm { lengths, tails, stripes }: ShiftedForm<F>) -> Self {
        let slots = Vec::from_iter(0..lengths.iter().sum());
        Self::arranged(lengths, &slots, tails, stripes)
    }

    /// Chains of these lengths, whose vectors have these slots, one chain after the other.
    pub(super) fn arranged(
        lengths: Vec<usize>,
        slots: &[usize],
        tails: Matrix<F>,
        stripes: Stripes,
    ) -> Self {
        let (mut previous, mut chains) = (vec![None; slots.len()], Vec::new());
        for chain in ranges(lengths) {
            slots[chain.clone()].windows(2).for_each(|pair| previous[pair[1]] = Some(pair[0]));
            chains.push(Chain { len: chain.len(), last: slots[chain.end - 1] });
        }
        Self { tails, stripes, chains, previous }
    }

    /// The lengths and the slots that [`arranged`](Self::arranged) takes.
    pub(super) fn arrangement(&self) -> (Vec<usize>, Vec<usize>) {
        let mut slots = Vec::with_capacity(self.previous.len());
        for chain in self.chains.iter().rev() {
            slots.extend(std::iter::successors(Some(chain.last), |&slot| self.previous[slot]));
        }
        slots.reverse();
        (self.chains.iter().map(|chain| chain.len).collect(), slots)
    }

    /// The shifted form, and the slot of each of its basis vectors.
    pub(super) fn into_form(self) -> Result<(ShiftedForm<F>, Vec<usize>)> {
        let (lengths, slots) = self.arrangement();
        let tails = self.stripes.select_rows(&self.tails, &slots, self.chains())?;
        Ok((ShiftedForm { lengths, tails, stripes: self.stripes }, slots))
    }

    /// The number of chains.
    pub(super) fn chains(&self) -> usize {
        self.chains.len()
    }

    /// Replaces the first `kept` basis vectors, and the rest of their word, by random ones. All
    /// chains must have length 1.
    pub(super) fn mix(
        &mut self,
        kept: usize,
        rng: &mut Rng,
        options: &Options,
    ) -> Result<Exchange<F>> {
        let (field, n) = (&self.tails.field().clone(), self.chains());
        let (kernel, options) = (field.kernel(), &options.silent());
        let width = kept.next_multiple_of(kernel.per_word()).min(n);
        let top = Matrix::random_invertible_with(field, width, rng, options)?;
        let mut vectors = Matrix::random(field, n, width, rng)?;
        vectors.paste(0, 0, top.block());
        let height = band_rows(&vectors);
        for_bands(self.tails.block_mut(), height, options, &|band, _, options| {
            let mut images = Matrix::zeros(field, band.rows(), width)?;
            kernel.mul_add_with(images.block_mut(), band.as_ref(), vectors.block(), options)?;
            band.col_range(0..width).copy_from(images.block());
            Ok(())
        })?;

        // The coordinates on the new vectors come from the first rows, and correct the later ones.
        let (stripes, inverse) = (&self.stripes, -top.inverse_with(options)?);
        let first = stripes.gather_rows(&self.tails, &Vec::from_iter(0..width), n)?;
        let negated = stripes.product(&inverse, &{ first }, options)?;
        let (own, skipped) = (stripes.own_rows(&vectors)?, stripes.count(width));
        let later = self.tails.block_mut().split_rows(skipped).1;
        for_bands(later, height, options, &|band, rows, options| {
            let vectors = own.block().row_range(skipped + rows.start..skipped + rows.end);
            kernel.mul_add_with(band, vectors, negated.block(), options)
        })?;
        stripes.paste_rows(&mut self.tails, 0, (-negated).block());
        drop(own);
        Ok(Exchange { tails: vectors, joined: (0..width).map(|chain| (chain, chain)).collect() })
    }

    /// Pairs as many of the first `kept` chains as possible with later ones. The last chains are
    /// offered first, so that the same ones shrink until they are gone.
    pub(super) fn corner(&self, kept: usize, options: &Options) -> Result<Corner<F>> {
        let (field, per_word) = (self.tails.field(), self.tails.kernel().per_word());
        let spare = (ODDS / field.size().map_or(64, u64::ilog2)) as usize;
        let offered: Vec<usize> = (kept..self.chains()).rev().take(kept + spare).collect();
        let growing = kept.min((offered.len() + spare).next_multiple_of(per_word));
        let width = growing.next_multiple_of(per_word).min(self.chains());
        let mut work = beside_identity(&self.last_rows(&offered, width)?)?;
        let pivots = reduce(field, work.block_mut(), growing, &options.silent())?;
        let transform = work.block().col_range(work.cols() - offered.len()..work.cols());
        let mut inverse = Matrix::zeros(field, width, offered.len())?;
        for (i, pivot) in pivots.iter().enumerate() {
            inverse.words_mut(pivot.column).clone_from_slice(transform.row(i));
        }
        let pairs = pivots.iter().map(|pivot| (pivot.column, pivot.row)).collect();
        Ok(Corner { most: growing.min(offered.len()), offered, pairs, inverse })
    }

    /// Begins an exchange. Nothing is changed yet.
    pub(super) fn begin(&self, corner: Corner<F>) -> Result<Underway<F>> {
        let own = self.tails.cut(0..self.tails.rows(), 0..corner.inverse.rows())?;
        let (old, own) = match self.stripes.is_alone() {
            true => (own, None),
            false => (self.stripes.copy_of_all_rows(&own, self.previous.len())?, Some(own)),
        };
        Ok(Underway { corner, old, own, multiples: None, done: 0 })
    }

    /// Carries out the rest of an exchange. A chain that loses its only vector is removed.
    pub(super) fn exchange(
        &mut self,
        mut state: Underway<F>,
        pause: Option<&Pause<'_, F>>,
        options: &Options,
    ) -> Result<Exchange<F>> {
        let (field, Corner { offered, pairs, .. }) = (&self.tails.field().clone(), &state.corner);
        let (growing, shrinking): (Vec<usize>, Vec<usize>) =
            pairs.iter().map(|&(chain, index)| (chain, offered[index])).unzip();
        let idle = complement(&growing, state.old.cols());
        let mut sorted = shrinking.clone();
        sorted.sort_unstable();
        let (gone, shortened): (Vec<usize>, _) =
            sorted.iter().partition(|&&chain| self.chains[chain].len == 1);
        let left = complement(&gone, self.chains());
        if state.multiples.is_none() {
            self.replace_by_images(&state, &idle, pause, options)?;
            // The tail of a chain that shrinks is the vector that it loses.
            let Corner { offered, pairs, inverse, .. } = &state.corner;
            let mut leaving = self.last_rows(offered, self.chains())?;
            field.kernel().clear_columns(leaving.block_mut(), &state.old.columns(sorted));
            pairs.iter().for_each(|&(_, index)| leaving.put(index, offered[index], &field.one()));
            if !gone.is_empty() {
                leaving = leaving.select_cols(&left)?;
            }
            state.multiples = Some(self.stripes.product(inverse, &leaving, &options.silent())?);
            state.done = 0;
        }
        self.rewrite(&state, shortened, &left, pause, options)?;

        // In a new slot, the images have what the shift moved out of the growing chain.
        let (old, multiples) = (state.old, state.multiples.expect("the first pass is over"));
        let mut shifted = old.select_rows(&self.lasts(&growing))?;
        field.kernel().clear_columns(shifted.block_mut(), &old.columns(idle));
        let joined: Vec<_> = growing.iter().copied().zip(self.lasts(&shrinking)).collect();
        for (i, (&(grown, slot), &shrunk)) in joined.iter().zip(&shrinking).enumerate() {
            if let Some(own) = self.stripes.own(slot) {
                let row = self.tails.words_mut(own);
                row.fill(field.zero());
                row[..shifted.words(i).len()].clone_from_slice(shifted.words(i));
                field.kernel().apply(row, Op::Sub, multiples.words(grown));
            }
            let before = self.previous[slot].replace(self.chains[grown].last);
            self.chains[grown] = Chain { len: self.chains[grown].len + 1, last: slot };
            self.chains[shrunk].len -= 1;
            self.chains[shrunk].last = before.unwrap_or(slot);
        }
        self.chains.retain(|chain| chain.len > 0);
        Ok(Exchange { tails: old, joined })
    }

    /// The first pass. Replaces the first tails by their images, unless their chain is `idle`. What
    /// the shift moves out of a growing chain is left out, since it has no slot yet.
    fn replace_by_images(
        &mut self,
        state: &Underway<F>,
        idle: &[usize],
        pause: Option<&Pause<'_, F>>,
        options: &Options,
    ) -> Result<()> {
        let (field, width) = (state.old.field(), state.old.cols());
        let others: Vec<usize> = (width..self.chains()).collect();
        let from_others = state.old.select_rows(&self.lasts(&others))?;
        let from_idle = state.old.select_rows(&self.lasts(idle))?;
        let (kernel, idle) = (field.kernel(), state.old.columns(idle.to_vec()));
        self.pass(state, pause, options, &|band, old, before, options| {
            let (mut images, others) = band.split_cols(width);
            for (i, slot) in before.enumerate() {
                match slot {
                    Some(slot) => images.row_mut(i).clone_from_slice(state.old.words(slot)),
                    None => images.row_mut(i).fill(field.zero()),
                }
            }
            kernel.mul_add_with(images.as_mut(), others.as_ref(), from_others.block(), options)?;
            if from_idle.rows() > 0 {
                let unchanged = Matrix::gathered(field, old, &idle)?;
                kernel.mul_add_with(
                    images.as_mut(),
                    unchanged.block(),
                    from_idle.block(),
                    options,
                )?;
                kernel.scatter(images, unchanged.block(), &idle);
            }
            Ok(())
        })
    }

    /// The second pass. Clears the tails of the `shortened` chains, moves those that are `left`
    /// together, and adds to them the multiples of the old tails, which stand for the vectors that leave.
    fn rewrite(
        &mut self,
        state: &Underway<F>,
        shortened: Vec<usize>,
        left: &[usize],
        pause: Option<&Pause<'_, F>>,
        options: &Options,
    ) -> Result<()> {
        let (field, count) = (state.old.field(), self.chains());
        let (kernel, shortened) = (field.kernel(), state.old.columns(shortened));
        let unmoved = left.iter().enumerate().take_while(|&(i, &chain)| i == chain).count();
        let edge = unmoved / kernel.per_word() * kernel.per_word();
        let moved = state.old.columns(left[edge..].to_vec());
        let multiples = state.multiples.as_ref().expect("the first pass is over");
        self.pass(state, pause, options, &|mut band, old, _, options| {
            kernel.clear_columns(band.as_mut(), &shortened);
            if left.len() < count {
                let rest = Matrix::gathered(field, band.as_ref(), &moved)?;
                band.as_mut().col_range(edge..count).fill(field.zero());
                kernel.copy_columns(band.as_mut(), edge, rest.block(), 0, rest.cols());
            }
            kernel.mul_add_with(band.narrowed(left.len()), old, multiples.block(), options)
        })
    }

    /// Works on the own slots that are not done, in bands. If there are safe points, a few of them
    /// divide the pass, since the first exchanges are long: each takes up to a fifth of all the work.
    fn pass(
        &mut self,
        state: &Underway<F>,
        pause: Option<&Pause<'_, F>>,
        options: &Options,
        work: &BandWork<'_, F::Elem>,
    ) -> Result<()> {
        let (n, first, count) = (self.previous.len(), state.done, self.chains());
        let Self { stripes, tails, .. } = &*self;
        let tuned = n.div_ceil(8).next_multiple_of(512).saturating_mul(stripes.team.size());
        let part = pause.map_or(n, |_| tails.kernel().thresholds().pick(tuned, n.div_ceil(2)));
        let old = state
            .own
            .as_ref()
            .map_or_else(|| stripes.own_rows(&state.old), |own| Ok(Cow::Borrowed(own)))?;
        let height = band_rows(&state.old);
        for slots in spans(n - first, part).map(|span| first + span.start..first + span.end) {
            pause.map_or(Ok(()), |pause| pause(self, state, slots.start))?;
            let Self { stripes, tails, previous, .. } = self;
            let own = stripes.own_range(&slots);
            let tails = tails.block_mut().narrowed(count).row_range(own.clone());
            for_bands(tails, height, options, &|band, rows, options| {
                let rows = own.start + rows.start..own.start + rows.end;
                let mut before = rows.clone().map(|own| previous[stripes.position(own)]);
                work(band, old.block().row_range(rows), &mut before, options)
            })?;
        }
        Ok(())
    }

    /// The first columns of the rows of some chains' last vectors, whole.
    fn last_rows(&self, chains: &[usize], cols: usize) -> Result<Matrix<F>> {
        self.stripes.gather_rows(&self.tails, &self.lasts(chains), cols)
    }

    /// The slots of the last vectors of some chains.
    fn lasts(&self, chains: &[usize]) -> Vec<usize> {
        chains.iter().map(|&chain| self.chains[chain].last).collect()
    }
}

impl<F: Field> Exchange<F> {
    /// Turns coordinates after the exchange into those before it. Each vector is a column.
    pub(super) fn undo(&self, vectors: &mut Matrix<F>, options: &Options) -> Result<()> {
        let (field, tails) = (self.tails.field(), &self.tails);
        let mut on_tails = Matrix::zeros(field, tails.cols(), vectors.cols())?;
        for &(chain, slot) in &self.joined {
            on_tails.words_mut(chain).swap_with_slice(vectors.words_mut(slot));
        }
        for_bands(vectors.block_mut(), band_rows(tails), options, &|band, slots, options| {
            let tails = tails.block().row_range(slots);
            field.kernel().mul_add_with(band, tails, on_tails.block(), options)
        })
    }
}

/// The most slots in one product with these tails. More would not deepen Strassen's recursion, and
/// would take more scratch.
fn band_rows<F: Field>(tails: &Matrix<F>) -> usize {
    tails.kernel().thresholds().pick((tails.cols() + tails.cols() / 8).max(2048), 19)
}
