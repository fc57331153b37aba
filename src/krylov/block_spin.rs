//! Block spinning: many vectors are spun in lock step, so that nearly all work is in matrix products.
//!
//! A batch of random vectors, its *seeds*, is spun level by level: all `v`, then all `v A`, and so
//! on. A seed drops out when its image depends on earlier rows, and that dependence is its
//! *relation*. When all have dropped out, their span is invariant and the next batch starts. Bad luck
//! or a small field can only make for more batches. [`relations`](super::relations) turns each batch
//! into chains of the sparse form.
//!
//! In a team, every process holds the live batch whole, and a slab of everything else.

use std::borrow::Cow;
use std::ops::Range;

use super::basis::Basis;
use super::relations::{Batch, append_chains};
use super::sparse_form::unit_rows;
use super::spin::PATIENCE;
use super::{SparseForm, levels};
use crate::echelon::{BlockEchelon, complement};
use crate::field::FieldExt;
use crate::operator::BlockOperator;
use crate::team::Stripes;
use crate::{Field, Matrix, Options, Result, Rng};

/// The state of block spinning.
pub(super) struct Spinning<F: Field> {
    /// The span of all rows that were spun, and those rows themselves if the basis is wanted.
    pub span: BlockEchelon<F>,
    pub rows: Option<Matrix<F>>,
    /// The chains of the finished batches.
    pub form: SparseForm<F>,
    pub changes: Vec<Change<F>>,
    pub rng: Rng,
    /// The number of seeds in a batch, and of the independent rows that each is expected to give.
    pub width: usize,
    pub depth: usize,
    /// How many batches in a row lay in the span.
    pub misses: usize,
    /// The batch that was being spun when this was saved.
    pub resumed: Option<LiveBatch<F>>,
}

/// The rows that one batch spun, in the coordinates of the sparse form. Only the slab of the
/// `columns` is stored; the rows are zero outside them.
pub(super) struct Change<F: Field> {
    pub rows: Matrix<F>,
    pub columns: Range<usize>,
}

/// A batch while it is spun.
pub(super) struct LiveBatch<F: Field> {
    /// The seeds that have not dropped out, and the next image of each.
    pub alive: Vec<usize>,
    pub level: Matrix<F>,
    /// As in [`Batch`], but for all seeds. The relations are a slab of coefficients in the span.
    pub lengths: Vec<usize>,
    pub places: Vec<(usize, usize)>,
    pub relations: Matrix<F>,
}

/// A safe point before some levels are spun.
type Pause<'a, F> = dyn Fn(&Spinning<F>, &LiveBatch<F>) -> Result<()> + 'a;

impl<F: Field> Spinning<F> {
    /// Nothing has been spun in a space of dimension `n`.
    pub(super) fn new(
        field: &F,
        n: usize,
        stripes: &Stripes,
        with_basis: bool,
        options: &Options,
    ) -> Result<Self> {
        // The span grows to a whole slab. If memory will run out, fail now and not hours later.
        Matrix::check_room(field, 1, n, stripes.count(n))?;
        Ok(Self {
            span: BlockEchelon::tracked(field, n, n, options).shared(stripes),
            rows: with_basis.then(|| Matrix::zeros(field, n, n)).transpose()?,
            form: SparseForm::empty_slab(field, n, stripes)?,
            changes: Vec::new(),
            rng: options.rng(),
            width: batch_width(field, n),
            depth: 1,
            misses: 0,
            resumed: None,
        })
    }

    /// Spins batches until they span the space.
    pub(super) fn finish(
        mut self,
        a: &dyn BlockOperator<F>,
        pause: &Pause<'_, F>,
        options: &Options,
    ) -> Result<Self> {
        options.step("packing", 0, 1)?;
        let (a, n, stripes) = (a.prepared()?, a.dimension(), self.form.stripes.clone());
        while self.form.dimension() < n {
            let missing = n - self.form.dimension();
            let live = self.resumed.take().map_or_else(|| self.draw_batch(n), Ok)?;
            let mut batch = self.spin_batch(&*a, live, pause, options)?;
            if batch.places.is_empty() {
                self.misses += 1;
                continue;
            }
            rewrite_earlier_columns(&mut batch.relations, &self.changes, &stripes)?;
            // The rows' coordinates are needed for the basis, and for the relations of later batches.
            let is_needed = self.rows.is_some() || batch.places.len() < missing;
            if let Some(rows) = append_chains(&mut self.form, &batch, is_needed, options)? {
                let columns = stripes.support(a.field(), rows.block(), n)?;
                let rows = rows.cut(0..rows.rows(), stripes.own_range(&columns))?;
                self.changes.push(Change { rows, columns });
            }
            // The seeds of later batches hardly ever last longer than these did. If they drop out
            // early, it takes more of them to fill a panel of the elimination.
            (self.depth, self.misses) = (batch.depth(), 0);
            if 2 * self.width * self.depth <= self.span.panel_rows() {
                self.width *= 2;
            }
        }
        Ok(self)
    }

    /// The finished form. If `basis` is given, it receives the rows that were spun, and their
    /// coordinates in the form.
    pub(super) fn into_form(self, basis: Option<&mut Basis<F>>) -> Result<SparseForm<F>> {
        let Self { span, rows, form, changes, .. } = self;
        drop(span);
        if let Some((basis, rows)) = basis.zip(rows) {
            let (mut whole, mut i) = (Matrix::zeros(form.field(), rows.rows(), rows.rows())?, 0);
            for Change { rows, columns } in changes {
                whole.paste(i, columns.start, rows.block());
                i += rows.rows();
            }
            (basis.rows, basis.change) = (rows, Some(whole));
        }
        Ok(form)
    }

    fn draw_batch(&mut self, n: usize) -> Result<LiveBatch<F>> {
        self.form.uniform &= self.misses < PATIENCE;
        let (field, missing) = (self.form.field(), n - self.form.dimension());
        let level = match self.form.uniform {
            true => Matrix::random(field, self.width.min(missing + 2), n, &mut self.rng)?,
            false => unit_rows(field, &self.span.free_columns()[..self.width.min(missing)], n)?,
        };
        let (seeds, places) = (level.rows(), Vec::new());
        let relations = Matrix::zeros(field, seeds, self.form.stripes.count(n))?;
        Ok(LiveBatch {
            alive: (0..seeds).collect(),
            level,
            lengths: vec![0; seeds],
            places,
            relations,
        })
    }

    /// Spins the seeds until all have dropped out, and records the relation that ends each.
    fn spin_batch(
        &mut self,
        a: &dyn BlockOperator<F>,
        mut live: LiveBatch<F>,
        pause: &Pause<'_, F>,
        options: &Options,
    ) -> Result<Batch<F>> {
        let (n, stripes) = (a.dimension(), self.form.stripes.clone());
        loop {
            pause(self, &live)?;
            let LiveBatch { alive, level, lengths, places, relations } = &mut live;
            // Several levels are cleaned at once, but those after a seed's relation are wasted. So
            // spin no more than are expected, than have been spun so far, or than fill the space.
            let (width, rank, first_power) = (alive.len(), self.span.rank(), lengths[alive[0]]);
            let useful = (self.depth + 1).max(first_power).min((n - rank) / width + 1);
            let count = useful.min(self.span.panel_rows().div_ceil(width));
            options.step("spinning", rank, n)?;
            let rows = levels(a, level, count, options)?;
            options.step("cleaning", rank, n)?;
            let insertion = self.span.insert(stripes.slab(Cow::Borrowed(&rows))?.block())?;
            if let Some(basis) = &mut self.rows {
                basis.paste(rank, 0, rows.select_rows(&insertion.independent)?.block());
            }
            for &row in &insertion.independent {
                places.push((alive[row % width], first_power + row / width));
                lengths[alive[row % width]] += 1;
            }
            // Once an image depends on earlier rows, so do all later ones; the first is the relation.
            for (i, row) in complement(&insertion.independent, rows.rows()).into_iter().enumerate()
            {
                let seed = alive[row % width];
                if lengths[seed] == first_power + row / width {
                    relations.words_mut(seed).clone_from_slice(insertion.dependent.words(i));
                }
            }
            let going = (0..width).filter(|&i| lengths[alive[i]] == first_power + count);
            let last_rows: Vec<usize> = going.map(|i| rows.rows() - width + i).collect();
            alive.retain(|&seed| lengths[seed] == first_power + count);
            if alive.is_empty() {
                break;
            }
            options.step("spinning", self.span.rank(), n)?;
            *level = a.images(rows.select_rows(&last_rows)?.block())?;
        }
        // A seed that lay in the span occurs in no relation but its own.
        let LiveBatch { lengths, places, relations, .. } = live;
        let kept: Vec<usize> = (0..lengths.len()).filter(|&seed| lengths[seed] > 0).collect();
        let mut relations = { relations }.select_rows(&kept)?;
        self.span.relate(&mut relations)?;
        let renumber = |(seed, power)| (kept.partition_point(|&other| other < seed), power);
        Ok(Batch {
            before: self.form.dimension(),
            lengths: kept.iter().map(|&seed| lengths[seed]).collect(),
            places: places.into_iter().map(renumber).collect(),
            relations: stripes.whole(relations, 0..n)?,
        })
    }
}

/// The number of seeds in the first batch. More seeds make the products faster, but turning a batch
/// into chains takes about `width * n` row operations.
fn batch_width<F: Field>(field: &F, n: usize) -> usize {
    let most = match field.kernel().per_word() {
        32.. => 256,
        16 => 128,
        _ => 64,
    };
    // Over GF(3) each product builds tables, which more rows share.
    let share = if field.size() == Some(3) { 32 } else { 64 };
    let tuned = (n / share).next_power_of_two().clamp(32, most);
    field.kernel().thresholds().pick(tuned, 3)
}

/// A new relation is found as a combination of the rows that were spun. This rewrites its part in
/// the earlier batches, so that it is a combination of the vectors of their chains.
fn rewrite_earlier_columns<F: Field>(
    relations: &mut Matrix<F>,
    changes: &[Change<F>],
    stripes: &Stripes,
) -> Result<()> {
    let (m, before, mut done) = (relations.rows(), changes.iter().map(|c| c.rows.rows()).sum(), 0);
    let mut rewritten = Matrix::zeros(relations.field(), m, stripes.count(before))?;
    for Change { rows, columns } in changes {
        let old = relations.cut(0..m, done..done + rows.rows())?;
        if !old.is_zero() {
            let ((kernel, target), own) = (rewritten.edit(), stripes.own_range(columns));
            let target = target.leading_cols(own.end).split_cols(own.start).1;
            let rows = rows.block().widened(target.cols());
            kernel.mul_add(target, old.block(), rows)?;
        }
        done += rows.rows();
    }
    relations.paste(0, 0, stripes.whole(rewritten, 0..before)?.block());
    Ok(())
}
