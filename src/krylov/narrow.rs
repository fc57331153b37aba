//! Narrowing: from a dense matrix to a sparse form, through shifted forms with ever fewer chains.
//!
//! In a *round*, the first eighth of the chains grow by [exchanges](super::exchange) until the
//! others are gone. From `m` chains that takes about `m n²` operations, all in products whose least
//! side is `m / 8`. So the rounds' costs fall geometrically, and all of them together cost a
//! constant number of products of the whole matrix, also with Strassen's method.
//!
//! When few chains are left, [`relations`](super::relations) makes their tails triangular. A round
//! *stalls* earlier if its growing chains do not generate the space, as when the matrix has more
//! invariant factors than that. If many chains are left then, [`block_spin`](super::block_spin)
//! finishes the work, on a form whose images are cheaper than the matrix's.

use super::basis::Basis;
use super::block_spin::{LiveBatch, Spinning};
use super::exchange::{Exchange, Pause, Slots, Underway};
use super::relations::triangular_form;
use super::shifted_form::{ShiftedAction, ShiftedForm};
use super::{Chains, SparseForm, saved};
use crate::checkpoint::{Saver, Stage, Writer};
use crate::field::FieldExt;
use crate::operator::{BlockOperator, Slab};
use crate::team::Stripes;
use crate::{Field, Matrix, Options, Result, Rng};

/// What is needed to undo a round.
pub(super) struct Round<F: Field> {
    /// The number of chains at the start.
    pub before: usize,
    pub exchanges: Vec<Exchange<F>>,
    /// The form at the end, and the slot of each of its basis vectors.
    pub form: ShiftedForm<F>,
    pub slots: Vec<usize>,
}

impl<F: Field> Round<F> {
    /// Turns rows of coordinates in the form at the end into those in the form at the start.
    pub(super) fn undo(&self, rows: Matrix<F>, options: &Options) -> Result<Matrix<F>> {
        let mut vectors = { rows }.transpose()?.place_rows(&self.slots, self.slots.len())?;
        for exchange in self.exchanges.iter().rev() {
            exchange.undo(&mut vectors, options)?;
        }
        vectors.transpose()
    }
}

/// A round that has begun. Its exchanges are kept only if the basis is wanted.
pub(super) struct Narrowing<F: Field> {
    /// The number of chains at the start, and of those that grow.
    pub before: usize,
    pub kept: usize,
    pub exchanges: Vec<Exchange<F>>,
}

/// Where the way to a sparse form is taken up. All but the first can come from a checkpoint.
#[allow(clippy::large_enum_variant, reason = "there is one for each job")]
pub(super) enum Start<F: Field> {
    Matrix,
    Narrowing(Narrowing<F>, Slots<F>, Underway<F>),
    /// Narrowing is over, and has left few chains.
    ShiftedForm(ShiftedForm<F>),
    /// Under the form at which narrowing has stalled, or else under the matrix.
    Spinning(Option<ShiftedAction<F>>, Option<Spinning<F>>),
    SparseForm(SparseForm<F>),
}

/// The way from a square matrix, given by its slab, to its sparse form.
pub(super) struct Work<'a, F: Field> {
    pub a: &'a Matrix<F>,
    pub stripes: &'a Stripes,
    /// This is filled in, if it is there.
    pub basis: Option<&'a mut Basis<F>>,
    pub saver: &'a Saver<'a>,
    pub options: &'a Options,
}

impl<F: Field> Work<'_, F> {
    pub(super) fn run(mut self, mut start: Start<F>) -> Result<SparseForm<F>> {
        loop {
            start = match start {
                Start::Matrix => {
                    self.options.step("narrowing", 0, self.a.rows())?;
                    self.narrow(ShiftedForm::of_matrix(self.a, self.stripes)?)?
                }
                Start::Narrowing(round, slots, underway) => {
                    self.round(round, slots, Some(underway))?
                }
                Start::ShiftedForm(form) => return self.triangulate(form),
                Start::Spinning(action, state) => return self.spin(action, state),
                Start::SparseForm(form) => return Ok(form),
            };
        }
    }

    /// Takes the form through the rounds that are left.
    fn narrow(&mut self, form: ShiftedForm<F>) -> Result<Start<F>> {
        let before = form.lengths.len();
        match chains_to_keep(self.a.field(), self.a.rows(), before, self.stripes) {
            Some(kept) => self.round(
                Narrowing { before, kept, exchanges: Vec::new() },
                Slots::new(form),
                None,
            ),
            None => Ok(Start::ShiftedForm(form)),
        }
    }

    /// Finishes a round, and then the later ones.
    fn round(
        &mut self,
        mut round: Narrowing<F>,
        mut slots: Slots<F>,
        mut resumed: Option<Underway<F>>,
    ) -> Result<Start<F>> {
        let (n, kept, mut has_stalled) = (self.a.rows(), round.kept, false);
        // A few chains lag behind where a corner was singular. They are left to the next round.
        while slots.chains() > kept + kept / 8 {
            let underway = match resumed.take() {
                None => self.begin_exchange(&mut round, &mut slots)?,
                resumed => resumed,
            };
            let Some(underway) = underway else {
                has_stalled = true;
                break;
            };
            let pause: &Pause<'_, F> = &|slots, underway, done| {
                let basis = self.basis.as_deref();
                self.saver.offer(Stage::Narrowing, &|out| {
                    saved::narrowing(out, basis, &round, slots, underway, done)
                })
            };
            let exchange =
                slots.exchange(underway, self.saver.is_active().then_some(pause), self.options)?;
            round.exchanges.extend(self.basis.is_some().then_some(exchange));
        }
        if slots.chains() == n {
            return Ok(Start::Spinning(None, None));
        }
        let ((form, slots), Narrowing { before, exchanges, .. }) = (slots.into_form()?, round);
        if let Some(basis) = &mut self.basis {
            basis.rounds.push(Round { before, exchanges, form: form.clone(), slots });
        }
        match has_stalled {
            false => self.narrow(form),
            true if is_narrow(&form) => Ok(Start::ShiftedForm(form)),
            true => Ok(Start::Spinning(Some(form.action()?), None)),
        }
    }

    /// The round's next exchange, unless it stalls.
    fn begin_exchange(
        &self,
        round: &mut Narrowing<F>,
        slots: &mut Slots<F>,
    ) -> Result<Option<Underway<F>>> {
        let (n, kept, options) = (self.a.rows(), round.kept, self.options);
        options.step("pivoting", n - slots.chains(), n)?;
        let mut corner = slots.corner(kept, options)?;
        options.step("narrowing", n - slots.chains(), n)?;
        // In a sparse or triangular matrix, the unit vectors are poor generators.
        if !corner.is_large() && slots.chains() == n {
            drop(corner);
            // Spinning may follow, and needs vectors that are independent of these.
            let mixing = slots.mix(kept, &mut Rng::new(options.rng().next_u64()), options)?;
            round.exchanges.extend(self.basis.is_some().then_some(mixing));
            corner = slots.corner(kept, options)?;
        }
        corner.is_large().then(|| slots.begin(corner)).transpose()
    }

    /// Makes the tails of a few chains triangular. Every process does all of that.
    fn triangulate(self, form: ShiftedForm<F>) -> Result<SparseForm<F>> {
        let form = form.into_whole()?;
        let save = |out: &mut Writer<'_>| saved::shifted_form(out, self.basis.as_deref(), &form);
        let (sparse, rows) =
            self.saver.during(Stage::ShiftedForm, &save, self.options, |options| {
                let (sparse, seeds) = triangular_form(&form, options)?;
                let rows = self.basis.as_ref().map(|_| {
                    let chains =
                        Chains { heads: form.generators(&seeds)?, lengths: sparse.lengths() };
                    chains.into_rows(&form.action()?, "basis", options)
                });
                Ok((sparse, rows.transpose()?))
            })?;
        if let Some((basis, rows)) = self.basis.zip(rows) {
            basis.rows = rows;
        }
        Ok(sparse)
    }

    fn spin(
        self,
        action: Option<ShiftedAction<F>>,
        state: Option<Spinning<F>>,
    ) -> Result<SparseForm<F>> {
        let Self { a, stripes, basis, saver, options } = self;
        let slab = Slab::new(a, stripes);
        let operator: &dyn BlockOperator<F> = match &action {
            Some(action) => action,
            None if stripes.is_alone() => a,
            None => &slab,
        };
        let fresh = || Spinning::new(a.field(), a.rows(), stripes, basis.is_some(), options);
        let pause = |state: &Spinning<F>, batch: &LiveBatch<F>| {
            let (basis, action) = (basis.as_deref(), action.as_ref());
            saver.offer(Stage::Spinning, &|out| saved::spinning(out, basis, action, state, batch))
        };
        state.map_or_else(fresh, Ok)?.finish(operator, &pause, options)?.into_form(basis)
    }
}

/// Whether narrowing is faster than block spinning for a matrix of this size.
pub(super) fn pays<F: Field>(field: &F, n: usize) -> bool {
    let kernel = field.kernel();
    let least = match kernel.per_word() {
        64 => 1536,
        32 => 1000,
        16 => 256,
        _ => 128,
    };
    kernel.has_fast_product() && n >= kernel.thresholds().pick(least, 4)
}

/// The chains that grow in a round that starts with `chains`, unless those are few enough.
///
/// The basis depends on this, so it must not depend on the backend or on the threads.
fn chains_to_keep<F: Field>(
    field: &F,
    n: usize,
    chains: usize,
    stripes: &Stripes,
) -> Option<usize> {
    let kernel = field.kernel();
    // With fewer chains, products are no faster than the row operations that follow. But those use
    // one thread, so a large matrix goes further.
    let least = match kernel.per_word() {
        64 if n < 24_000 => 128,
        4.. => (n / 4).next_power_of_two().min(64),
        2 => 16,
        _ => 8,
    };
    // Products are fastest where a side fills whole vectors.
    let eighth = chains.div_ceil(8);
    let tuned = eighth.next_multiple_of(512).min(eighth.next_power_of_two()).max(least);
    let kept = kernel.thresholds().pick(tuned, chains.div_ceil(3).max(2));
    // Every process of a team holds the tails of these chains whole.
    let kept = if stripes.is_alone() { kept } else { kept.min(2 * stripes.band(n)) };
    (2 * chains >= 3 * kept).then_some(kept)
}

/// Whether making the tails triangular by row operations costs less than spinning, and there is
/// room for a whole copy of them.
fn is_narrow<F: Field>(form: &ShiftedForm<F>) -> bool {
    let (n, chains) = (form.dimension(), form.lengths.len());
    let terms = chains * form.lengths.iter().copied().max().unwrap_or(0);
    chains <= form.stripes.band(n)
        && chains as u128 * terms as u128
            <= n as u128 * form.tails.kernel().thresholds().pick(n / 16, n / 2) as u128
}
