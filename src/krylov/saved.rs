//! The states on the way to a sparse form, as a checkpoint holds them.
//!
//! Each starts with the rounds of narrowing that are over, if the job wants the basis.

use super::SparseForm;
use super::basis::Basis;
use super::block_spin::{Change, LiveBatch, Spinning};
use super::exchange::{Corner, Exchange, Slots, Underway};
use super::narrow::{Narrowing, Round, Start};
use super::shifted_form::{ShiftedAction, ShiftedForm};
use crate::checkpoint::{Reader, Saver, Stage, Writer};
use crate::echelon::BlockEchelon;
use crate::field::FieldExt;
use crate::team::Stripes;
use crate::{Field, Matrix, Options, Result};

pub(super) fn narrowing<F: Field>(
    out: &mut Writer<'_>,
    basis: Option<&Basis<F>>,
    round: &Narrowing<F>,
    slots: &Slots<F>,
    Underway { corner, old, multiples, .. }: &Underway<F>,
    done: usize,
) -> Result<()> {
    rounds(out, basis)?;
    let (lengths, places) = slots.arrangement();
    out.number(round.before)?;
    out.number(round.kept)?;
    out.list(&round.exchanges, exchange)?;
    out.numbers(lengths)?;
    out.numbers(places)?;
    out.slab_of_rows(&slots.tails, [old.rows(), slots.chains()])?;
    out.numbers(corner.offered.iter().copied())?;
    pairs(out, &corner.pairs)?;
    out.matrix(old)?;
    out.matrix(&corner.inverse)?;
    out.optional(multiples.as_ref(), Writer::matrix)?;
    out.number(done)
}

pub(super) fn shifted_form<F: Field>(
    out: &mut Writer<'_>,
    basis: Option<&Basis<F>>,
    form: &ShiftedForm<F>,
) -> Result<()> {
    rounds(out, basis)?;
    whole_form(out, form)
}

pub(super) fn spinning<F: Field>(
    out: &mut Writer<'_>,
    basis: Option<&Basis<F>>,
    action: Option<&ShiftedAction<F>>,
    state: &Spinning<F>,
    batch: &LiveBatch<F>,
) -> Result<()> {
    let (n, form) = (batch.level.cols(), &state.form);
    rounds(out, basis)?;
    out.optional(action, |out, ShiftedAction { lengths, tails, .. }| {
        out.numbers(lengths.iter().copied())?;
        out.slab(tails, tails.rows(), 0..n)
    })?;
    state.span.save(out)?;
    state.rows.iter().try_for_each(|rows| out.slab(rows, state.span.rank(), 0..n))?;
    chains(out, form)?;
    out.numbers(state.changes.iter().map(|change| change.rows.rows()))?;
    state.changes.iter().try_for_each(|change| out.window(&change.rows, change.columns.clone()))?;
    out.rng(&state.rng)?;
    [state.width, state.depth, state.misses]
        .into_iter()
        .try_for_each(|number| out.number(number))?;
    out.numbers(batch.lengths.iter().copied())?;
    out.numbers(batch.places.iter().map(|&(seed, _)| seed))?;
    out.numbers(batch.alive.iter().copied())?;
    out.matrix(&batch.level)?;
    out.slab(&batch.relations, batch.lengths.len(), 0..n)
}

impl<F: Field> SparseForm<F> {
    /// Runs work that needs only the form and its basis, which are saved meanwhile.
    pub(crate) fn saved_during<T>(
        &self,
        basis: Option<&Basis<F>>,
        saver: &Saver<'_>,
        options: &Options,
        work: impl FnOnce(&Options) -> Result<T>,
    ) -> Result<T> {
        let save = |out: &mut Writer<'_>| {
            rounds(out, basis)?;
            chains(out, self)?;
            basis.map_or(Ok(()), |Basis { rows, change, .. }| {
                out.matrix(rows)?;
                out.optional(change.as_ref(), Writer::matrix)
            })
        };
        saver.during(Stage::SparseForm, &save, options, work)
    }
}

fn rounds<F: Field>(out: &mut Writer<'_>, basis: Option<&Basis<F>>) -> Result<()> {
    out.list(basis.map_or(&[], |basis| &basis.rounds), |out, round| {
        out.number(round.before)?;
        out.list(&round.exchanges, exchange)?;
        whole_form(out, &round.form)?;
        out.numbers(round.slots.iter().copied())
    })
}

fn exchange<F: Field>(out: &mut Writer<'_>, exchange: &Exchange<F>) -> Result<()> {
    out.matrix(&exchange.tails)?;
    pairs(out, &exchange.joined)
}

fn pairs(out: &mut Writer<'_>, pairs: &[(usize, usize)]) -> Result<()> {
    out.numbers(pairs.iter().map(|pair| pair.0))?;
    out.numbers(pairs.iter().map(|pair| pair.1))
}

fn whole_form<F: Field>(out: &mut Writer<'_>, form: &ShiftedForm<F>) -> Result<()> {
    out.numbers(form.lengths.iter().copied())?;
    out.matrix(&form.tails)
}

/// The chains of a sparse form, which need not fill the space yet.
fn chains<F: Field>(out: &mut Writer<'_>, form: &SparseForm<F>) -> Result<()> {
    let (rows, n) = (form.chains(), form.diagonal.cols());
    out.numbers(form.lengths())?;
    out.flag(form.uniform)?;
    out.matrix(&form.diagonal)?;
    match form.stripes.is_alone() {
        true => out.leading_rows(&form.tails, rows),
        false => out.slab(&form.tails, rows, 0..n),
    }
}

/// The state that the checkpoint holds, if it is one of these. Its rounds go to `basis`.
pub(super) fn restore<F: Field>(
    field: &F,
    n: usize,
    stripes: &Stripes,
    mut basis: Option<&mut Basis<F>>,
    saver: &Saver<'_>,
    options: &Options,
) -> Result<Option<Start<F>>> {
    let stages = [Stage::Narrowing, Stage::ShiftedForm, Stage::Spinning, Stage::SparseForm];
    let Some(stage) = saver.saved_stage().filter(|stage| stages.contains(stage)) else {
        return Ok(None);
    };
    saver.resume(stage, |saved| {
        let from = Restorer { field, n, stripes };
        let rounds = saved.list(|saved| from.round(saved))?;
        basis.iter_mut().zip([rounds]).for_each(|(basis, rounds)| basis.rounds = rounds);
        match stage {
            Stage::Narrowing => from.narrowing(saved),
            Stage::ShiftedForm => from.whole_form(saved).map(Start::ShiftedForm),
            Stage::Spinning => from.spinning(saved, basis.is_some(), options),
            _ => {
                let form = from.chains(saved)?;
                saved.check(form.dimension() == n)?;
                if let Some(basis) = basis {
                    basis.rows = saved.matrix([Some(n); 2])?;
                    basis.change = saved.optional(|saved| saved.matrix([Some(n); 2]))?;
                }
                Ok(Start::SparseForm(form))
            }
        }
    })
}

/// Reads the parts of a state in a space of dimension `n`.
struct Restorer<'a, F> {
    field: &'a F,
    n: usize,
    stripes: &'a Stripes,
}

impl<F: Field> Restorer<'_, F> {
    fn narrowing(&self, saved: &mut Reader) -> Result<Start<F>> {
        let (n, before, kept) = (self.n, saved.number(self.n)?, saved.number(self.n)?);
        let round =
            Narrowing { before, kept, exchanges: saved.list(|saved| self.exchange(saved))? };
        let (lengths, slots) = (self.lengths(saved)?, self.slots(saved)?);
        let (count, tails) = (lengths.len(), saved.slab_of_rows([n, lengths.len()])?);
        let offered = saved.distinct(count)?;
        let pairs = read_pairs(saved, [kept, offered.len()])?;
        let old: Matrix<F> = saved.matrix([Some(n), None])?;
        let (width, inverse) = (old.cols(), saved.matrix([Some(old.cols()), Some(offered.len())])?);
        let left = count - pairs.iter().filter(|pair| lengths[offered[pair.1]] == 1).count();
        let multiples = saved.optional(|saved| saved.matrix([Some(width), Some(left)]))?;
        saved.check(
            kept > 0
                && count > kept + kept / 8
                && (width == count
                    || width < count && width.is_multiple_of(self.field.kernel().per_word()))
                && offered.iter().all(|&chain| chain >= kept)
                && pairs.is_sorted()
                && pairs.last().is_some_and(|pair| pair.0 < width),
        )?;
        let corner = Corner { most: pairs.len(), offered, pairs, inverse };
        let underway = Underway { corner, old, own: None, multiples, done: saved.number(n)? };
        Ok(Start::Narrowing(
            round,
            Slots::arranged(lengths, &slots, tails, self.stripes.clone()),
            underway,
        ))
    }

    fn spinning(
        &self,
        saved: &mut Reader,
        with_basis: bool,
        options: &Options,
    ) -> Result<Start<F>> {
        let Self { field, n, stripes } = *self;
        let action = saved.optional(|saved| {
            let lengths = self.lengths(saved)?;
            let tails = saved.slab([lengths.len(), n])?;
            Ok(ShiftedAction::new(lengths, tails, stripes))
        })?;
        let mut span = BlockEchelon::tracked(field, n, n, options).shared(stripes);
        span.restore(saved, usize::MAX / 2)?;
        let rows = with_basis.then(|| saved.slab([span.rank(), n])?.resized(n, n)).transpose()?;
        let form = self.chains(saved)?;
        let ((counts, before), mut changes, mut end) = (saved.lengths(n)?, Vec::new(), 0);
        for count in counts {
            end += count;
            let (columns, rows) = saved.window(Some(count), end)?;
            changes.push(Change { rows, columns });
        }
        let (rng, width, depth) =
            (saved.rng()?, saved.number(i32::MAX as usize)?, saved.number(n)?);
        let misses = saved.number(i32::MAX as usize)?;
        let batch = self.batch(saved)?;
        saved.check(
            width > 0
                && before == form.dimension()
                && before < n
                && before + batch.places.len() == span.rank(),
        )?;
        let state =
            Spinning { span, rows, form, changes, rng, width, depth, misses, resumed: Some(batch) };
        Ok(Start::Spinning(action, Some(state)))
    }

    fn batch(&self, saved: &mut Reader) -> Result<LiveBatch<F>> {
        let lengths = saved.numbers(self.n + 1)?;
        let (mut counted, mut places) = (vec![0; lengths.len()], Vec::new());
        for seed in saved.numbers(lengths.len())? {
            places.push((seed, counted[seed]));
            counted[seed] += 1;
        }
        let alive = saved.distinct(lengths.len())?;
        let depth = lengths.iter().max();
        saved.check(
            counted == lengths
                && places.is_sorted_by_key(|&(seed, power)| (power, seed))
                && !alive.is_empty()
                && alive.is_sorted()
                && alive.iter().all(|&seed| Some(&lengths[seed]) == depth),
        )?;
        let level = saved.matrix([Some(alive.len()), Some(self.n)])?;
        Ok(LiveBatch {
            alive,
            level,
            relations: saved.slab([lengths.len(), self.n])?,
            lengths,
            places,
        })
    }

    fn chains(&self, saved: &mut Reader) -> Result<SparseForm<F>> {
        let mut form = SparseForm::empty_slab(self.field, self.n, self.stripes)?;
        for len in saved.lengths(self.n)?.0 {
            form.starts.push(form.dimension() + len);
        }
        form.uniform = saved.flag()?;
        form.diagonal = saved.matrix([Some(1), Some(self.n)])?;
        let tails = saved.slab([form.chains(), self.n])?;
        form.tails = if form.chains() > 0 { tails } else { form.tails };
        Ok(form)
    }

    fn round(&self, saved: &mut Reader) -> Result<Round<F>> {
        let (before, exchanges) =
            (saved.number(self.n)?, saved.list(|saved| self.exchange(saved))?);
        Ok(Round { before, exchanges, form: self.whole_form(saved)?, slots: self.slots(saved)? })
    }

    fn exchange(&self, saved: &mut Reader) -> Result<Exchange<F>> {
        let tails: Matrix<F> = saved.matrix([Some(self.n), None])?;
        Ok(Exchange { joined: read_pairs(saved, [tails.cols(), self.n])?, tails })
    }

    fn whole_form(&self, saved: &mut Reader) -> Result<ShiftedForm<F>> {
        let lengths = self.lengths(saved)?;
        let tails = saved.matrix([Some(self.n), Some(lengths.len())])?;
        Ok(ShiftedForm { lengths, tails, stripes: Stripes::ALONE })
    }

    /// The lengths of chains that fill the space.
    fn lengths(&self, saved: &mut Reader) -> Result<Vec<usize>> {
        let (lengths, sum) = saved.lengths(self.n)?;
        saved.check(sum == self.n).map(|()| lengths)
    }

    fn slots(&self, saved: &mut Reader) -> Result<Vec<usize>> {
        let slots = saved.distinct(self.n)?;
        saved.check(slots.len() == self.n).map(|()| slots)
    }
}

/// Pairs in which no first and no second number is repeated, with a bound for each.
fn read_pairs(saved: &mut Reader, bounds: [usize; 2]) -> Result<Vec<(usize, usize)>> {
    let (firsts, seconds) = (saved.distinct(bounds[0])?, saved.distinct(bounds[1])?);
    saved.check(firsts.len() == seconds.len())?;
    Ok(firsts.into_iter().zip(seconds).collect())
}
