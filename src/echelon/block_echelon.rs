//! A semi-echelon basis that grows by blocks of rows.

use std::ops::Range;

use super::gauss_jordan::{beside_identity, clean, reduce};
use super::shared_panel;
use crate::checkpoint::{Saver, Stage};
use crate::field::FieldExt;
use crate::kernel::{Block, Pivot, both, in_pool, spans};
use crate::team::{Selection, Stripes};
use crate::{Field, Matrix, Options, Result};

/// The span of the rows inserted so far, as a sequence of panels. Each panel is in reduced echelon
/// form, and is zero in the pivot columns of the panels before it.
///
/// Two bases of the span matter. The *reduced rows* are those of the panels, and the *coefficients*
/// of a row are its coordinates on them. The *originals* are the inserted rows that did not depend
/// on earlier ones, in their order. A *tracked* basis records how the reduced rows were made from
/// the originals, so that it can turn coefficients into coordinates on the originals.
///
/// In a team, all rows and coefficients that go in or come out are slabs of columns.
pub struct BlockEchelon<F: Field> {
    pub(super) field: F,
    pub(super) cols: usize,
    pub(super) stripes: Stripes,
    /// For a tracked basis, a bound on the rank. All matrices of coefficients have this many
    /// columns.
    pub(super) tracked: Option<usize>,
    pub(super) panels: Vec<Panel<F>>,
    /// The pivot of each original. Its `row` is its position among all inserted rows.
    pub(super) pivots: Vec<Pivot<F::Elem>>,
    /// The number of rows inserted so far, dependent or not.
    pub(super) inserted: usize,
    options: Options,
}

pub(super) struct Panel<F: Field> {
    /// The positions of the panel's rows among the reduced rows. Those of its originals are the
    /// same.
    pub range: Range<usize>,
    pub pivots: Selection,
    /// The rows, each negated and without its pivot entry. Only the slab of the `columns` is stored;
    /// the rows are zero outside them.
    pub solved: Matrix<F>,
    pub columns: Range<usize>,
    pub history: Option<History<F>>,
}

/// How a panel was made. With `O` its originals and `E` the reduced rows of all earlier panels, its
/// reduced rows are `-transform * (O - multipliers * E)`. The multipliers are a slab.
pub(super) struct History<F: Field> {
    pub transform: Matrix<F>,
    pub multipliers: Matrix<F>,
}

/// A block of rows that has been cleaned and reduced, but has not yet joined the basis.
struct Reduced<F: Field> {
    /// The number of rows in the block.
    rows: usize,
    /// There is none if all the rows are dependent.
    panel: Option<Panel<F>>,
    pivots: Vec<Pivot<F::Elem>>,
    insertion: Insertion<F>,
}

/// What became of a block of rows.
pub struct Insertion<F: Field> {
    /// The rows that became originals, ascending.
    pub independent: Vec<usize>,
    /// If the basis is tracked, the coefficients of the other rows, in their order.
    pub dependent: Matrix<F>,
}

impl<F: Field> BlockEchelon<F> {
    /// An empty basis for rows of length `cols`. The options can cancel its work.
    pub fn new(field: &F, cols: usize, options: &Options) -> Self {
        Self {
            field: field.clone(),
            cols,
            stripes: Stripes::ALONE,
            tracked: None,
            panels: Vec::new(),
            pivots: Vec::new(),
            inserted: 0,
            options: options.silent(),
        }
    }

    /// An empty basis that can [`relate`](Self::relate), and whose rank will not exceed `max_rank`.
    pub fn tracked(field: &F, cols: usize, max_rank: usize, options: &Options) -> Self {
        let tracked = Some(max_rank.min(cols));
        Self { tracked, ..Self::new(field, cols, options) }
    }

    /// The same empty basis, for a team.
    pub fn shared(self, stripes: &Stripes) -> Self {
        Self { stripes: stripes.clone(), ..self }
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The pivot of each original.
    pub fn pivots(&self) -> &[Pivot<F::Elem>] {
        &self.pivots
    }

    /// How many rows are best inserted at once: enough for products to run at full speed, and few
    /// enough that the copy and the transform cost little.
    pub fn panel_rows(&self) -> usize {
        // Without growing along with the matrix, panels would make the elimination cubic.
        let sixteenth =
            if self.cols > 1 << 16 { (self.cols / 16).next_multiple_of(512) } else { 0 };
        let most = if self.stripes.is_alone() { usize::MAX } else { self.stripes.band(self.cols) };
        self.moderate_rows().max(sixteenth).min(most)
    }

    /// The same with a fixed limit. The matrices that a seed gives depend on it, so it must stay.
    pub fn moderate_rows(&self) -> usize {
        let tuned = (self.cols / 8).next_multiple_of(64).clamp(256, 4096);
        self.field.kernel().thresholds().pick(tuned, 5)
    }

    /// Inserts any number of rows, a panel at a time and with progress. Returns the
    /// [`Insertion::dependent`] of each panel's rows.
    pub fn insert_all(
        &mut self,
        rows: Block<'_, F::Elem>,
        options: &Options,
    ) -> Result<Vec<Matrix<F>>> {
        self.insert_from(0, rows, &Saver::NONE, options)
    }

    /// [`insert_all`](Self::insert_all) for the rows from `first` on, with a safe point before each panel.
    pub(super) fn insert_from(
        &mut self,
        first: usize,
        rows: Block<'_, F::Elem>,
        saver: &Saver<'_>,
        options: &Options,
    ) -> Result<Vec<Matrix<F>>> {
        let (total, rows) = (rows.rows(), rows.row_range(first..rows.rows()));
        let (m, height) = (rows.rows(), self.panel_rows());
        if m == 0 {
            return Ok(Vec::new());
        }

        in_pool(m * rows.words(), || {
            options.step("eliminating", first, total)?;
            saver.offer(Stage::Elimination, &|out| self.save(out))?;
            let (mut dependent, mut current) =
                (Vec::new(), self.cleaned(rows.row_range(0..m.min(height)))?);
            for span in spans(m, height).skip(1) {
                let (start, part) = (span.start, rows.row_range(span));
                // Reducing a panel has little work for a second thread, so that thread cleans the
                // next rows meanwhile. Only the new panel is then left to clean them with. In a
                // team both would talk, and so must take turns.
                let known = self.panels.len();
                let (reduced, next) = match self.stripes.is_alone() {
                    true => both(|| self.reduced(current), || self.cleaned(part)),
                    false => (Ok(self.reduced(current)?), self.cleaned(part)),
                };
                dependent.push(self.push(reduced?).dependent);
                current = next?;
                self.clean_from(known, &mut current.0, &mut current.1)?;
                options.step("eliminating", first + start, total)?;
                saver.offer(Stage::Elimination, &|out| self.save(out))?;
            }
            let last = self.reduced(current)?;
            dependent.push(self.push(last).dependent);
            Ok(dependent)
        })
    }

    /// Inserts rows as one panel.
    pub fn insert(&mut self, rows: Block<'_, F::Elem>) -> Result<Insertion<F>> {
        let reduced = self.reduced(self.cleaned(rows)?)?;
        Ok(self.push(reduced))
    }

    /// A cleaned copy of the rows, and their coefficients.
    fn cleaned(&self, rows: Block<'_, F::Elem>) -> Result<(Matrix<F>, Matrix<F>)> {
        let mut cleaned = Matrix::from_block(&self.field, rows)?;
        let coefficients = self.clean(&mut cleaned)?;
        Ok((cleaned, coefficients))
    }

    /// Makes a panel from the result of [`cleaned`](Self::cleaned), and leaves the basis as it is.
    fn reduced(
        &self,
        (mut cleaned, mut coefficients): (Matrix<F>, Matrix<F>),
    ) -> Result<Reduced<F>> {
        let (field, stripes, m, before) = (&self.field, &self.stripes, cleaned.rows(), self.rank());
        let edge = cleaned.cols().next_multiple_of(field.kernel().per_word());
        let (work, mut pivots) = if stripes.is_alone() {
            let mut work = match self.tracked {
                Some(_) => beside_identity(&cleaned)?,
                None => std::mem::replace(&mut cleaned, Matrix::zeros(field, 0, 0)?),
            };
            let pivots = reduce(field, work.block_mut(), self.cols, &self.options)?;
            (work, pivots)
        } else {
            shared_panel::reduce(&cleaned, self.free_columns(), stripes, &self.options)?
        };
        let rank = pivots.len();
        let columns = stripes.select(field, pivots.iter().map(|pivot| pivot.column).collect());
        pivots.sort_by_key(|pivot| pivot.row);
        let independent: Vec<usize> = pivots.iter().map(|pivot| pivot.row).collect();

        let mut history = None;
        if self.tracked.is_some() {
            let transform = work.block().part(0..rank, edge..edge + m);
            history = Some(History {
                transform: Matrix::gathered(field, transform, &work.columns(independent.clone()))?,
                multipliers: coefficients
                    .resized(m, stripes.count(before))?
                    .select_rows(&independent)?,
            });
            // A dependent row lies in the span of the new panel once it is cleaned. Its
            // coefficients on that panel are its entries in the panel's pivot columns.
            let others = complement(&independent, m);
            let own = stripes.gather(field, cleaned.select_rows(&others)?.block(), &columns)?;
            coefficients = coefficients.select_rows(&others)?;
            stripes.paste(&mut coefficients, 0, before, own.block());
        }
        let mut panel = None;
        if rank > 0 {
            let solved = work.block().part(0..rank, 0..edge.min(work.cols()));
            let span = stripes.support(field, solved, self.cols)?;
            panel = Some(Panel {
                range: before..before + rank,
                pivots: columns,
                solved: work.cut(0..rank, stripes.own_range(&span))?,
                columns: span,
                history,
            });
        }
        let insertion = Insertion { independent, dependent: coefficients };
        Ok(Reduced { rows: m, panel, pivots, insertion })
    }

    /// Adds a reduced block to the basis.
    fn push(&mut self, Reduced { rows, panel, pivots, insertion }: Reduced<F>) -> Insertion<F> {
        let offset = self.inserted;
        self.panels.extend(panel);
        self.pivots.extend(pivots.into_iter().map(|p| Pivot { row: offset + p.row, ..p }));
        self.inserted += rows;
        insertion
    }

    /// Subtracts from each row the part in the span, which leaves zeros in the pivot columns.
    /// If tracked, returns the coefficients of those parts; otherwise a matrix without columns.
    pub fn clean(&self, rows: &mut Matrix<F>) -> Result<Matrix<F>> {
        let cols = self.stripes.count(self.tracked.unwrap_or(0));
        let mut coefficients = Matrix::zeros(&self.field, rows.rows(), cols)?;
        self.clean_from(0, rows, &mut coefficients)?;
        Ok(coefficients)
    }

    /// The part of [`clean`](Self::clean) for the panels from `first` on.
    fn clean_from(
        &self,
        first: usize,
        rows: &mut Matrix<F>,
        coefficients: &mut Matrix<F>,
    ) -> Result<()> {
        for Panel { range, pivots, solved, columns, .. } in &self.panels[first..] {
            let part = self.stripes.gather(&self.field, rows.block(), pivots)?;
            let start = self.stripes.count(columns.start);
            clean(rows.block_mut(), &pivots.own, &part, solved.block(), start, &self.options)?;
            if self.tracked.is_some() {
                self.stripes.paste(coefficients, 0, range.start, part.block());
            }
        }
        Ok(())
    }

    /// Turns the coefficients of some rows `X` into the `R` with `X + R * originals = 0`, in place.
    pub fn relate(&self, coefficients: &mut Matrix<F>) -> Result<()> {
        let (kernel, stripes, m) = (self.field.kernel(), &self.stripes, coefficients.rows());
        for panel in self.panels.iter().rev() {
            let own = coefficients.cut(0..m, stripes.own_range(&panel.range))?;
            let own = stripes.whole(own, panel.range.clone())?;
            let Some(history) = panel.history.as_ref().filter(|_| !own.is_zero()) else { continue };
            let relation = stripes.product(&own, &history.transform, &self.options)?;
            let earlier = coefficients.block_mut().leading_cols(history.multipliers.cols());
            let multipliers = history.multipliers.block().widened(earlier.cols());
            kernel.mul_add_with(earlier, relation.block(), multipliers, &self.options)?;
            stripes.paste(coefficients, 0, panel.range.start, relation.block());
        }
        Ok(())
    }

    /// The columns without a pivot, ascending.
    pub fn free_columns(&self) -> Vec<usize> {
        let mut pivots: Vec<usize> = self.pivots.iter().map(|pivot| pivot.column).collect();
        pivots.sort_unstable();
        complement(&pivots, self.cols)
    }
}

/// The numbers below `len` that an ascending list lacks.
pub fn complement(list: &[usize], len: usize) -> Vec<usize> {
    let mut listed = list.iter().peekable();
    (0..len).filter(|i| listed.next_if_eq(&i).is_none()).collect()
}
