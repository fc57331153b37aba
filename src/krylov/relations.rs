//! From the relations of a batch, or the tails of a shifted form, to chains of the sparse form.
//!
//! The relations are a square matrix over F\[x\] that presents the batch's span as a module. Making
//! it triangular gives, for each seed in turn, its order polynomial modulo the seeds before it: just
//! what spinning them one at a time would find. The method is that of Mulders and Storjohann, *On
//! lattice reduction for polynomial matrices*, and takes about `seeds * dimension` row operations.

use super::SparseForm;
use super::action::Action;
use super::shifted_form::ShiftedForm;
use crate::field::FieldExt;
use crate::kernel::NO_ROW;
use crate::ranges::ranges;
use crate::{Field, Matrix, Options, Result};

/// What spinning some seeds in lock step found.
pub(super) struct Batch<F: Field> {
    /// The dimension of the span of the earlier batches.
    pub before: usize,
    /// For each seed `v`, how many of `v, v A, v A^2, ...` were independent; at least 1.
    pub lengths: Vec<usize>,
    /// The seed and the power of each of those independent rows, in the order in which they were
    /// spun: ascending by power, and then by seed.
    pub places: Vec<(usize, usize)>,
    /// For each seed `v`, the coordinates of `-v A^length`. The first `before` columns refer to the
    /// chains of the sparse form so far, and the next ones to the rows listed in `places`.
    pub relations: Matrix<F>,
}

impl<F: Field> Batch<F> {
    /// The greatest of the lengths.
    pub(super) fn depth(&self) -> usize {
        self.places.last().map_or(0, |&(_, power)| power + 1)
    }

    /// For each of the `places`, its position if the rows were sorted by seed and then by power.
    fn chain_order(&self) -> Vec<usize> {
        let chains = ranges(self.lengths.iter().copied());
        self.places.iter().map(|&(seed, power)| chains[seed].start + power).collect()
    }
}

/// Appends the chains of a batch to the form. If `with_rows` is set, returns a slab of the
/// coordinates in the form of the rows that the batch spun.
pub(super) fn append_chains<F: Field>(
    form: &mut SparseForm<F>,
    batch: &Batch<F>,
    with_rows: bool,
    options: &Options,
) -> Result<Option<Matrix<F>>> {
    let (field, seeds) = (batch.relations.field(), batch.lengths.len());
    let (kernel, end) = (field.kernel(), batch.before + batch.places.len());
    let columns = batch.relations.cut(0..seeds, batch.before..end)?.transpose()?;
    let is_triangular = batch.places.iter().enumerate().all(|(i, &(seed, _))| {
        kernel.first_nonzero(columns.words(i)).is_none_or(|relation| relation >= seed)
    });
    // If no relation involves a later seed, the seeds' images are chains already. That is usual in
    // a derogatory matrix, where all seeds have the same order polynomial.
    if is_triangular {
        let mut tails = batch.relations.resized(seeds, end)?;
        let order = batch.chain_order();
        tails.paste(0, batch.before, columns.place_rows(&order, order.len())?.transpose()?.block());
        tails.negate();
        for (seed, &len) in batch.lengths.iter().enumerate() {
            form.push(len, tails.words(seed))?;
        }
        let (count, stripes) = (if with_rows { order.len() } else { 0 }, &form.stripes);
        let mut rows = Matrix::zeros(field, count, stripes.count(end))?;
        (0..count).for_each(|i| stripes.put(&mut rows, i, batch.before + order[i], &field.one()));
        return Ok(with_rows.then_some(rows));
    }
    let earlier = batch.relations.cut(0..seeds, 0..batch.before)?;
    let mut reducer =
        Reducer::new(&batch.lengths, batch.places.iter().copied(), &columns, &earlier)?;
    let mut coordinates = Matrix::zeros(field, seeds, end)?;
    for seed in 0..seeds {
        if form.dimension() == end && !with_rows {
            break;
        }
        reducer.finish_seed(seed, form, coordinates.words_mut(seed), options)?;
    }
    let spin = || form.action().chains_from(coordinates, &batch.lengths, options);
    with_rows.then(|| spin()?.select_rows(&batch.chain_order())).transpose()
}

/// The sparse form of a shifted form that is whole, and for each of its chains the one whose first
/// vector it has.
pub(super) fn triangular_form<F: Field>(
    shifted: &ShiftedForm<F>,
    options: &Options,
) -> Result<(SparseForm<F>, Vec<usize>)> {
    let ShiftedForm { lengths, tails, .. } = shifted;
    let (field, n) = (tails.field(), tails.rows());
    // With all chains raised to end at the same degree, each relation leads with its own chain.
    let depth = lengths.iter().copied().max().unwrap_or(0);
    let raised: Vec<usize> = lengths.iter().map(|len| depth - len).collect();
    let terms =
        raised.iter().enumerate().flat_map(|(seed, &by)| (by..depth).map(move |d| (seed, d)));
    let earlier = Matrix::zeros(field, lengths.len(), 0)?;
    let degrees = vec![depth; lengths.len()];
    let mut reducer = Reducer::new(&degrees, terms, &tails.try_neg()?, &earlier)?;
    reducer.raised = raised;
    reducer.into_form(n, options)
}

/// The sparse form of the module with these relations. Relation `j` is column `j`, in which row
/// `power * seeds + seed` holds the coefficient of `seed x^power`. Its last non-zero entry is a 1
/// for seed `j` and the power `degrees[j]`.
pub(super) fn presented_form<F: Field>(
    degrees: &[usize],
    columns: &Matrix<F>,
    options: &Options,
) -> Result<SparseForm<F>> {
    let seeds = degrees.len();
    let terms = (0..columns.rows()).map(|i| (i % seeds, i / seeds));
    let reducer =
        Reducer::new(degrees, terms, columns, &Matrix::zeros(columns.field(), seeds, 0)?)?;
    Ok(reducer.into_form(degrees.iter().sum(), options)?.0)
}

/// Mulders and Storjohann's reduction of a batch's relations, one seed at a time.
///
/// The seeds before the *current* one are finished chains of the form, and those after it are
/// *waiting*. Each relation is one row, in three parts. First come its terms `seed x^power` in the
/// waiting seeds, by descending power and then descending seed, so that the leading term is the
/// first non-zero entry. From column `edge` on stand its coordinates in the finished chains. After
/// them, from a column that the methods call `open`, stands its polynomial in the current seed,
/// constant term first.
///
/// Row `j` belongs to waiting seed `j`: its leading term is a power of x times that seed. The
/// current seed's relation is moved to the *free* row, which follows those of the seeds. When all
/// waiting seeds have been eliminated from it, it holds the current seed's relative order and its
/// tail.
struct Reducer<F: Field> {
    rows: Matrix<F>,
    seeds: usize,
    edge: usize,
    /// No row has an entry from here on.
    end: usize,
    /// For each seed, the position of the leading term of its row.
    leaders: Vec<usize>,
    /// For each position of a term, the seed whose row leads there, or `NO_ROW`.
    owners: Vec<u32>,
    /// For each seed, an amount that is added to the powers of its terms while it is waiting.
    raised: Vec<usize>,
}

/// After the seeds' rows come the free row, and two that hold multiples of rows by powers of x.
const SPARE_ROWS: usize = 3;

impl<F: Field> Reducer<F> {
    /// Relation `j` leads with seed `j` times `x^degrees[j]`. Its other coefficients are column `j`
    /// of `columns`, whose rows belong to the seeds and powers in `places`. Its coordinates in the
    /// finished chains are row `j` of `earlier`.
    fn new(
        degrees: &[usize],
        places: impl Iterator<Item = (usize, usize)>,
        columns: &Matrix<F>,
        earlier: &Matrix<F>,
    ) -> Result<Self> {
        let (field, seeds, before) = (columns.field(), degrees.len(), earlier.cols());
        let terms = (degrees.iter().copied().max().unwrap_or(0) + 1) * seeds;
        let position = |seed: usize, power: usize| terms - 1 - (power * seeds + seed);
        let positions: Vec<usize> = places.map(|(seed, power)| position(seed, power)).collect();
        let line = 8 * field.kernel().per_word();
        let edge = terms.next_multiple_of(line);
        let cols = (edge + before + terms + 1).next_multiple_of(line);
        let mut rows = columns
            .place_rows(&positions, terms)?
            .transpose()?
            .resized(seeds + SPARE_ROWS, cols)?;
        rows.paste(0, edge, earlier.block());
        let leaders: Vec<usize> = (0..seeds).map(|seed| position(seed, degrees[seed])).collect();
        let mut owners = vec![NO_ROW; terms];
        for (seed, &leader) in leaders.iter().enumerate() {
            rows.put(seed, leader, &field.one());
            owners[leader] = seed as u32;
        }
        Ok(Self { rows, seeds, edge, end: edge + before, leaders, owners, raised: vec![0; seeds] })
    }

    /// The form of relations that present a module of dimension `n`, and the seed of each chain.
    fn into_form(mut self, n: usize, options: &Options) -> Result<(SparseForm<F>, Vec<usize>)> {
        let (mut form, mut seeds) = (SparseForm::empty(self.rows.field(), n)?, Vec::new());
        form.uniform = false;
        let mut coordinates = Matrix::zeros(self.rows.field(), 1, n)?;
        for seed in 0..self.seeds {
            if form.dimension() == n {
                break;
            }
            self.finish_seed(seed, &mut form, coordinates.words_mut(0), options)?;
            seeds.resize(form.chains(), seed);
        }
        Ok((form, seeds))
    }

    /// Finds the seed's chain and appends it to the form, unless the seed lies in the earlier
    /// chains. Either way, writes the seed's coordinates in the form.
    fn finish_seed(
        &mut self,
        seed: usize,
        form: &mut SparseForm<F>,
        coordinates: &mut [F::Elem],
        options: &Options,
    ) -> Result<()> {
        let field = &form.field().clone();
        let (kernel, free, finished) = (field.kernel(), self.seeds, form.dimension());
        let (action, open) = (form.action(), self.edge + finished);
        self.make_current(seed, open)?;
        self.cancel_waiting_terms(&action, open, options)?;

        // What is left of the free row is the seed's order polynomial, and its tail.
        let top =
            kernel.last_nonzero(self.rows.words(free)).expect("the relations are independent");
        let factor = field.reciprocal(&self.rows.at(free, top));
        kernel.scale(self.rows.words_mut(free), &factor);
        self.reduce_current_terms(seed + 1, top, &action, open)?;
        self.end = top;
        kernel.scale(self.rows.words_mut(free), &field.integer(-1));
        let tail = &self.rows.words(free)[kernel.words(self.edge)..];
        if top == open {
            kernel.copy(coordinates, 0, tail, 0, finished);
            return Ok(());
        }
        kernel.set(coordinates, finished, &field.one());
        form.push(top - open, tail)
    }

    /// In every relation, moves the seed's terms to the columns from `open` on. Its own relation
    /// becomes the free row.
    fn make_current(&mut self, seed: usize, open: usize) -> Result<()> {
        let (seeds, terms, field) = (self.seeds, self.owners.len(), &self.rows.field().clone());
        self.reserve(open + terms / seeds)?;
        for row in seed..seeds {
            let positions = (self.leaders[row]..terms - seed).rev().step_by(seeds);
            for (power, position) in positions.skip(self.raised[seed]).enumerate() {
                let entry = self.rows.at(row, position);
                if !field.is_zero(&entry) {
                    self.rows.put(row, position, &field.zero());
                    self.rows.put(row, open + power, &entry);
                    self.end = self.end.max(open + power + 1);
                }
            }
        }
        self.owners[self.leaders[seed]] = NO_ROW;
        self.rows.block_mut().swap_rows(seed, seeds);
        Ok(())
    }

    /// Euclid's algorithm between the free row and all others, until no waiting seed occurs in it.
    fn cancel_waiting_terms(
        &mut self,
        action: &Action<'_, F>,
        open: usize,
        options: &Options,
    ) -> Result<()> {
        let (free, terms, field) = (self.seeds, self.owners.len(), &self.rows.field().clone());
        let kernel = field.kernel();
        loop {
            let used = kernel.words(self.end).next_multiple_of(8);
            let (basis, mut spare) = self.rows.block_mut().split_rows(free);
            let row = &mut spare.row_mut(0)[..used];
            let Some(position) = kernel.sift(row, basis.as_ref(), &self.owners) else {
                return Ok(());
            };
            let seed = (terms - 1 - position) % self.seeds;
            let (leader, entry) = (self.leaders[seed], kernel.get(row, position));
            // Of the two rows that lead with this seed, the one of lower degree becomes the seed's.
            // A multiple of it then cancels the leading term of the other, which is the free row.
            let (high, entry) = if position > leader {
                options.step("chains", position, terms)?;
                kernel.scale(&mut row[position >> kernel.shift()..], &field.reciprocal(&entry));
                let (mut rows, start) = (self.rows.block_mut(), leader >> kernel.shift());
                let (a, b) = rows.row_pair(seed, free);
                a[start..used].swap_with_slice(&mut b[start..used]);
                (self.owners[leader], self.owners[position], self.leaders[seed]) =
                    (NO_ROW, seed as u32, position);
                (leader, field.one())
            } else {
                (position, entry)
            };
            let multiple =
                self.times_power(seed, (self.leaders[seed] - high) / self.seeds, action, open)?;
            self.subtract(free, &entry, multiple, high);
        }
    }

    /// Reduces the current seed's terms in the rows from `first` on, modulo the free row, whose
    /// leading coefficient stands at `top`.
    fn reduce_current_terms(
        &mut self,
        first: usize,
        top: usize,
        action: &Action<'_, F>,
        open: usize,
    ) -> Result<()> {
        let (free, field) = (self.seeds, &self.rows.field().clone());
        let kernel = field.kernel();
        let highest =
            (first..free).filter_map(|row| kernel.last_nonzero(self.rows.words(row))).max();
        let Some(excess) = highest.and_then(|highest| highest.checked_sub(top)) else {
            return Ok(());
        };
        let (mut multiples, mut source) = (vec![self.rows.words(free).to_vec()], free);
        for _ in 0..excess {
            source = self.times_power(source, 1, action, open)?;
            multiples.push(self.rows.words(source).to_vec());
        }
        let start = kernel.words(self.edge);
        for (power, multiple) in multiples.iter().enumerate().rev() {
            let multiple = &multiple[start..kernel.words(top + power + 1)];
            for row in first..free {
                let factor = field.neg(&self.rows.at(row, top + power));
                kernel.add_multiple(&mut self.rows.words_mut(row)[start..], &factor, multiple);
            }
        }
        Ok(())
    }

    /// Multiplies a row by `x^power`, and returns the spare row that holds the result.
    fn times_power(
        &mut self,
        mut source: usize,
        power: usize,
        action: &Action<'_, F>,
        open: usize,
    ) -> Result<usize> {
        let (seeds, terms, edge, field) =
            (self.seeds, self.owners.len(), self.edge, &self.rows.field().clone());
        let kernel = field.kernel();
        for _ in 0..power {
            self.reserve(self.end + 1)?;
            let target = if source == seeds + 1 { seeds + 2 } else { seeds + 1 };
            let mut rows = self.rows.block_mut();
            let (to, from) = rows.row_pair(target, source);
            to.fill(field.zero());
            kernel.copy(to, 0, from, seeds, terms - seeds);
            kernel.copy(to, open + 1, from, open, self.end - open);
            self.end += usize::from(!field.is_zero(&kernel.get(to, self.end)));
            action.overwrite_image(&mut to[kernel.words(edge)..], &from[kernel.words(edge)..])?;
            source = target;
        }
        Ok(source)
    }

    /// Subtracts a multiple of the row `source`, which is zero before position `from`.
    fn subtract(&mut self, target: usize, factor: &F::Elem, source: usize, from: usize) {
        let factor = self.rows.field().neg(factor);
        let (kernel, mut rows) = self.rows.edit();
        let words = (from >> kernel.shift()) / 8 * 8..kernel.words(self.end).next_multiple_of(8);
        let (target, source) = rows.row_pair(target, source);
        kernel.add_multiple(&mut target[words.clone()], &factor, &source[words]);
    }

    /// Makes the rows at least this long.
    fn reserve(&mut self, cols: usize) -> Result<()> {
        if cols > self.rows.cols() {
            let cols = (cols + cols / 4).next_multiple_of(8 * self.rows.kernel().per_word());
            self.rows = self.rows.resized(self.rows.rows(), cols)?;
        }
        Ok(())
    }
}
