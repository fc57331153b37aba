//! From whole rows to a process's slab of them, and back.
//!
//! The methods that return whole rows talk to the other processes, so all must call them together.

use std::borrow::Cow;
use std::ops::Range;

use super::Stripes;
use crate::field::{FieldExt, cast, cast_ref};
use crate::kernel::{Block, BlockMut, Columns, Op, spans};
use crate::ranges::ranges;
use crate::{Field, Matrix, Options, Result};

/// The most words that a process sends at once, unless one row has more. So few stay in the cache
/// while they are copied.
const PIECE: usize = 1 << 14;

/// Some ascending columns.
pub(crate) struct Selection {
    /// The own ones among them.
    pub own: Columns,
    /// For each process of several, where its columns stand in the list.
    places: Vec<Columns>,
}

/// Takes a process, and some rows that it has sent with their numbers.
type Receive<'a, E> = dyn FnMut(usize, Range<usize>, Block<'_, E>) + 'a;

/// The methods for slabs of columns.
impl Stripes {
    /// The slab of a whole matrix.
    pub(crate) fn slab<'a, F: Field>(
        &self,
        whole: Cow<'a, Matrix<F>>,
    ) -> Result<Cow<'a, Matrix<F>>> {
        if self.is_alone() {
            return Ok(whole);
        }
        let mut slab = Matrix::zeros(whole.field(), whole.rows(), self.count(whole.cols()))?;
        self.paste(&mut slab, 0, 0, whole.block());
        Ok(Cow::Owned(slab))
    }

    /// Overwrites the slab's part of the rectangle whose first entry is `(i, j)`.
    pub(crate) fn paste<F: Field>(
        &self,
        slab: &mut Matrix<F>,
        i: usize,
        j: usize,
        whole: Block<'_, F::Elem>,
    ) {
        if self.is_alone() {
            return slab.paste(i, j, whole);
        }
        let (kernel, slab) = slab.edit();
        let mut target = slab.row_range(i..i + whole.rows());
        for (part, before) in self.parts(self.team.index, j..j + whole.cols()) {
            let to = self.count(j) + before;
            kernel.copy_columns(target.as_mut(), to, whole, part.start - j, part.len());
        }
    }

    /// Overwrites the slab's part of some rows of length `cols`, which only the leader has `whole`.
    pub(crate) fn deal<F: Field>(
        &self,
        slab: &mut Matrix<F>,
        rows: Range<usize>,
        cols: usize,
        whole: Option<&Matrix<F>>,
    ) -> Result<()> {
        let (field, none) = (&slab.field().clone(), Matrix::zeros(slab.field(), 0, 0)?);
        let shape = |process| if process == 0 { [rows.len(), cols] } else { [0, 0] };
        self.exchange(field, whole.unwrap_or(&none).block(), &shape, &mut |_, part, block| {
            self.paste(slab, rows.start + part.start, 0, block);
        })
    }

    /// Overwrites the slab's part of the first `len` entries of a row.
    pub(crate) fn copy_row<F: Field>(
        &self,
        slab: &mut Matrix<F>,
        i: usize,
        whole: &[F::Elem],
        len: usize,
    ) {
        let (kernel, mut slab) = slab.edit();
        for (part, before) in self.parts(self.team.index, 0..len) {
            kernel.copy(slab.row_mut(i), before, whole, part.start, part.len());
        }
    }

    /// Sets an entry, if it lies in the slab.
    pub(crate) fn put<F: Field>(&self, slab: &mut Matrix<F>, i: usize, j: usize, value: &F::Elem) {
        self.own(j).into_iter().for_each(|j| slab.put(i, j, value));
    }

    /// Whole rows, from the slabs of this range of their columns.
    pub(crate) fn whole<F: Field>(
        &self,
        slab: Matrix<F>,
        columns: Range<usize>,
    ) -> Result<Matrix<F>> {
        match self.is_alone() {
            true => Ok(slab),
            false => self.whole_copy(slab.field(), slab.block(), columns),
        }
    }

    /// [`whole`](Self::whole), for a block.
    pub(crate) fn whole_copy<F: Field>(
        &self,
        field: &F,
        slab: Block<'_, F::Elem>,
        columns: Range<usize>,
    ) -> Result<Matrix<F>> {
        if self.is_alone() {
            return Matrix::from_block(field, slab);
        }
        let mut whole = Matrix::zeros(field, slab.rows(), columns.len())?;
        let cols =
            |process| self.count_of(process, columns.end) - self.count_of(process, columns.start);
        self.exchange(
            field,
            slab,
            &|process| [slab.rows(), cols(process)],
            &mut |from, rows, block| {
                let mut target = whole.block_mut().row_range(rows);
                for (part, before) in self.parts(from, columns.clone()) {
                    let to = part.start - columns.start;
                    field.kernel().copy_columns(target.as_mut(), to, block, before, part.len());
                }
            },
        )?;
        Ok(whole)
    }

    /// Adds to the first `cols` columns of whole rows. `add` does that for a slab of them.
    pub(crate) fn add_by_slabs<F: Field>(
        &self,
        field: &F,
        target: BlockMut<'_, F::Elem>,
        cols: usize,
        add: impl FnOnce(BlockMut<'_, F::Elem>) -> Result<()>,
    ) -> Result<()> {
        if self.is_alone() {
            return add(target);
        }
        let mut slab = Matrix::zeros(field, target.rows(), self.count(cols))?;
        add(slab.block_mut())?;
        field.kernel().apply_rows(target, Op::Add, self.whole(slab, 0..cols)?.block());
        Ok(())
    }

    pub(crate) fn select<F: Field>(&self, field: &F, list: Vec<usize>) -> Selection {
        let columns = |list| Columns::new(list, field.kernel().shift());
        if self.is_alone() {
            return Selection { own: columns(list), places: Vec::new() };
        }
        let own = columns(list.iter().filter_map(|&column| self.own(column)).collect());
        Selection { own, places: self.places(&list).into_iter().map(columns).collect() }
    }

    /// The selected columns, whole.
    pub(crate) fn gather<F: Field>(
        &self,
        field: &F,
        slab: Block<'_, F::Elem>,
        Selection { own, places }: &Selection,
    ) -> Result<Matrix<F>> {
        let own = Matrix::gathered(field, slab, own)?;
        if self.is_alone() {
            return Ok(own);
        }
        let cols = |process: usize| places[process].list().len();
        let mut whole = Matrix::zeros(field, slab.rows(), (0..places.len()).map(cols).sum())?;
        let shape = |process| [slab.rows(), cols(process)];
        self.exchange(field, own.block(), &shape, &mut |from, rows, block| {
            field.kernel().scatter(whole.block_mut().row_range(rows), block, &places[from]);
        })?;
        Ok(whole)
    }

    /// A range of the `cols` columns outside which the rows are zero. It starts at the edge of a
    /// word, and ends at one or with the rows.
    pub(crate) fn support<F: Field>(
        &self,
        field: &F,
        slab: Block<'_, F::Elem>,
        cols: usize,
    ) -> Result<Range<usize>> {
        let own = field.kernel().support(slab);
        if self.is_alone() {
            return Ok(own.start..own.end.min(cols));
        }
        let ends = [own.clone().next(), own.last()].into_iter().flatten();
        let ends: Vec<u64> = ends.map(|own| self.position(own) as u64).collect();
        let ends = self.team.all_gather(&ends)?.0.into_iter().map(|end| end as usize);
        let (first, last) = (ends.clone().min(), ends.max());
        Ok(first.zip(last).map_or(0..0, |(first, last)| first..cols.min(last + 1)))
    }
}

/// The methods for slabs of rows.
impl Stripes {
    /// The own rows of a whole matrix.
    pub(crate) fn own_rows<'a, F: Field>(
        &self,
        whole: &'a Matrix<F>,
    ) -> Result<Cow<'a, Matrix<F>>> {
        if self.is_alone() {
            return Ok(Cow::Borrowed(whole));
        }
        let mut own = Matrix::zeros(whole.field(), self.count(whole.rows()), whole.cols())?;
        for (part, before) in self.parts(self.team.index, 0..whole.rows()) {
            own.run_mut(before..before + part.len()).clone_from_slice(whole.run(part));
        }
        Ok(Cow::Owned(own))
    }

    /// The whole matrix of `n` rows.
    pub(crate) fn all_rows<F: Field>(&self, slab: Matrix<F>, n: usize) -> Result<Matrix<F>> {
        if self.is_alone() { Ok(slab) } else { self.copy_of_all_rows(&slab, n) }
    }

    /// The same, in a team of several. Narrowing asks for this very often, with rows of one word, so
    /// it copies a stripe at a time.
    pub(crate) fn copy_of_all_rows<F: Field>(
        &self,
        slab: &Matrix<F>,
        n: usize,
    ) -> Result<Matrix<F>> {
        let slab: &Matrix = cast_ref(slab)?;
        let mut whole = Matrix::zeros(slab.field(), n, slab.cols())?;
        let height = (PIECE / slab.block().words().max(1)).max(1) * self.team.size;
        for piece in spans(n, height) {
            let (words, counts) = self.team.all_gather(slab.run(self.own_range(&piece)))?;
            for (from, place) in ranges(counts).into_iter().enumerate() {
                let mut rest = &words[place];
                for (part, _) in self.parts(from, piece.clone()) {
                    let target = whole.run_mut(part);
                    let run;
                    (run, rest) = rest.split_at(target.len());
                    target.copy_from_slice(run);
                }
            }
        }
        cast(whole)
    }

    /// [`Matrix::select`], for a result that is whole.
    pub(crate) fn gather_rows<F: Field>(
        &self,
        slab: &Matrix<F>,
        list: &[usize],
        cols: usize,
    ) -> Result<Matrix<F>> {
        if self.is_alone() {
            return slab.select(list, cols);
        }
        let own = slab.select(&Vec::from_iter(list.iter().filter_map(|&i| self.own(i))), cols)?;
        let (mut whole, places) =
            (Matrix::zeros(slab.field(), list.len(), cols)?, self.places(list));
        let shape = |process: usize| [places[process].len(), cols];
        self.exchange(slab.field(), own.block(), &shape, &mut |from, rows, block| {
            for (i, &place) in places[from][rows].iter().enumerate() {
                whole.words_mut(place).clone_from_slice(block.row(i));
            }
        })?;
        Ok(whole)
    }

    /// [`Matrix::select`], for a result that is dealt out by rows too.
    pub(crate) fn select_rows<F: Field>(
        &self,
        slab: &Matrix<F>,
        list: &[usize],
        cols: usize,
    ) -> Result<Matrix<F>> {
        if self.is_alone() {
            return slab.select(list, cols);
        }
        let mut selected = Matrix::zeros(slab.field(), self.count(list.len()), cols)?;
        for band in spans(list.len(), self.band(list.len())) {
            let whole = self.gather_rows(slab, &list[band.clone()], cols)?;
            self.paste_rows(&mut selected, band.start, whole.block());
        }
        Ok(selected)
    }

    /// Overwrites the slab's part of the rows from `first` on.
    pub(crate) fn paste_rows<F: Field>(
        &self,
        slab: &mut Matrix<F>,
        first: usize,
        whole: Block<'_, F::Elem>,
    ) {
        for (part, before) in self.parts(self.team.index, first..first + whole.rows()) {
            let rows = whole.row_range(part.start - first..part.end - first);
            slab.paste(self.count(first) + before, 0, rows);
        }
    }

    /// The product of two whole matrices. Each process computes some of its rows.
    pub(crate) fn product<F: Field>(
        &self,
        a: &Matrix<F>,
        b: &Matrix<F>,
        options: &Options,
    ) -> Result<Matrix<F>> {
        self.all_rows(self.own_rows(a)?.mul_with(b, options)?, a.rows())
    }

    /// For each process, the indices in the list of the positions that it holds.
    fn places(&self, list: &[usize]) -> Vec<Vec<usize>> {
        let mut places = vec![Vec::new(); self.team.size];
        list.iter().enumerate().for_each(|(i, &position)| places[self.owner(position)].push(i));
        places
    }

    /// Shows each process the blocks of all, a piece at a time. All know the shape of each block.
    fn exchange<F: Field>(
        &self,
        field: &F,
        own: Block<'_, F::Elem>,
        shape: &dyn Fn(usize) -> [usize; 2],
        receive: &mut Receive<'_, F::Elem>,
    ) -> Result<()> {
        let (kernel, shapes) = (field.kernel(), Vec::from_iter((0..self.team.size).map(shape)));
        debug_assert_eq!(shapes[self.team.index], [own.rows(), own.cols()]);
        let [rows, cols] = [0, 1].map(|k| shapes.iter().map(|shape| shape[k]).max().unwrap_or(0));
        let Some(height) = PIECE.checked_div(kernel.words(cols)) else { return Ok(()) };
        for piece in spans(rows, height.max(1)) {
            let part = |rows: usize| piece.start.min(rows)..piece.end.min(rows);
            let mut words = Vec::with_capacity(piece.len() * own.words());
            part(own.rows()).for_each(|i| words.extend_from_slice(own.row(i)));
            let (words, counts) = self.team.all_gather(&cast::<_, Vec<u64>>(words)?)?;
            let words: Vec<F::Elem> = cast(words)?;
            for (from, place) in ranges(counts).into_iter().enumerate() {
                let (rows, cols) = (part(shapes[from][0]), shapes[from][1]);
                if !place.is_empty() {
                    let stride = kernel.words(cols);
                    let block = Block::new(&words[place], rows.len(), cols, stride, kernel.shift());
                    receive(from, rows, block);
                }
            }
        }
        Ok(())
    }
}
