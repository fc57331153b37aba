//! Narrowing: from a dense matrix to a sparse form, through shifted forms with ever fewer chains.
//!
//! In a *round*, the first eighth of the chains grow by [exchanges](super::exchange) until the
//! others are gone. From `m` chains that takes about `m n²` operations, all in products whose least
//! side is `m / 8`. So the rounds' costs fall geometrically, and all of them together cost a
//! constant number of products of the whole matrix, also with Strassen's method.
//!
//! When few chains are left, [`relations`](super::relations) makes their tails triangular. A round
//! *stalls* earlier if its growing chains do not generate the space, as when the matrix has more
//! invariant factors than that. If many chains are left then, [`block_spin`]
//! finishes the work, on a form whose images are cheaper than the matrix's.

use super::basis::Basis;
use super::exchange::{Exchange, Slots};
use super::relations::triangular_form;
use super::shifted_form::ShiftedForm;
use super::{Chains, SparseForm, block_spin};
use crate::field::FieldExt;
use crate::{Field, Matrix, Options, Result, Rng};

/// What is needed to undo a round.
pub(super) struct Round<F: Field> {
    /// The number of chains at the start.
    pub before: usize,
    exchanges: Vec<Exchange<F>>,
    /// The form at the end, and the slot of each of its basis vectors.
    pub form: ShiftedForm<F>,
    slots: Vec<usize>,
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

/// The sparse form of a square matrix. Fills in `basis`, if there is one.
pub(super) fn sparse_form<F: Field>(
    a: &Matrix<F>,
    mut basis: Option<&mut Basis<F>>,
    options: &Options,
) -> Result<SparseForm<F>> {
    let (field, n) = (a.field(), a.rows());
    options.step("narrowing", 0, n)?;
    let (mut form, mut has_stalled) = (ShiftedForm::of_matrix(a)?, false);
    while let Some(kept) = chains_to_keep(field, n, form.lengths.len()).filter(|_| !has_stalled) {
        let (before, mut slots, mut exchanges) = (form.lengths.len(), Slots::new(form), Vec::new());
        // A few chains lag behind where a corner was singular. They are left to the next round.
        while slots.chains() > kept + kept / 8 {
            options.step("pivoting", n - slots.chains(), n)?;
            let mut corner = slots.corner(kept, options)?;
            options.step("narrowing", n - slots.chains(), n)?;
            // In a sparse or triangular matrix, the unit vectors are poor generators.
            if !corner.is_large() && slots.chains() == n {
                drop(corner);
                // Spinning may follow, and needs vectors that are independent of these.
                let mixing = slots.mix(kept, &mut Rng::new(options.rng().next_u64()), options)?;
                exchanges.extend(basis.is_some().then_some(mixing));
                corner = slots.corner(kept, options)?;
            }
            has_stalled = !corner.is_large();
            if has_stalled {
                break;
            }
            let exchange = slots.exchange(corner, options)?;
            exchanges.extend(basis.is_some().then_some(exchange));
        }
        if slots.chains() == n {
            drop((slots, exchanges));
            return block_spin::spin(a, basis, options);
        }
        let places;
        (form, places) = slots.into_form()?;
        if let Some(basis) = &mut basis {
            basis.rounds.push(Round { before, exchanges, form: form.clone(), slots: places });
        }
    }
    if has_stalled && !is_narrow(&form) {
        let action = { form }.action()?;
        return block_spin::spin(&action, basis, options);
    }
    let (sparse, seeds) = triangular_form(&form, options)?;
    if let Some(basis) = basis {
        let chains = Chains { heads: form.generators(&seeds)?, lengths: sparse.lengths() };
        basis.rows = chains.into_rows(&form.action()?, "basis", options)?;
    }
    Ok(sparse)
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
fn chains_to_keep<F: Field>(field: &F, n: usize, chains: usize) -> Option<usize> {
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
    (2 * chains >= 3 * kept).then_some(kept)
}

/// Whether making the tails triangular by row operations costs less than spinning.
fn is_narrow<F: Field>(form: &ShiftedForm<F>) -> bool {
    let (n, chains) = (form.tails.rows(), form.lengths.len());
    let terms = chains * form.lengths.iter().copied().max().unwrap_or(0);
    chains as u128 * terms as u128
        <= n as u128 * form.tails.kernel().thresholds().pick(n / 16, n / 2) as u128
}
