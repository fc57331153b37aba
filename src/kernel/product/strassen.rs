//! Winograd's form of Strassen's method, for `C += A B` with two temporary quarters.
//!
//! Each of the seven products is added straight to one quarter of `C`, and four additions between
//! the quarters carry it to the others that need it. So that they do not also mix what `C` held
//! before, their inverse is applied first.

use super::threads::{ROWS_AHEAD, Threads};
use super::{Leaf, Tuning};
use crate::kernel::storage::memory::Buffer;
use crate::kernel::{Block, BlockMut, Op, Packing};
use crate::{Options, Result};

/// The progress that stands for the whole product.
const WHOLE: usize = 1 << 30;

/// `c += a * b`.
#[allow(clippy::too_many_arguments)]
pub fn mul_add(
    packing: &dyn Packing<u64>,
    leaf: &dyn Leaf,
    tuning: Tuning,
    threads: Threads,
    c: BlockMut<'_, u64>,
    a: Block<'_, u64>,
    b: Block<'_, u64>,
    options: &Options,
) -> Result<()> {
    let mut job = Job { packing, leaf, tuning, threads, options, done: 0 };
    threads.enter(|| {
        let mut scratch = match job.scratch_len([a.rows(), a.cols(), b.cols()]) {
            0 => Buffer::default(),
            // Without that memory, the leaf does it all.
            len => Buffer::filled(len, 0).unwrap_or_default(),
        };
        job.mul_add(c, a, b, &mut scratch, WHOLE)
    })
}

struct Job<'a> {
    packing: &'a dyn Packing<u64>,
    leaf: &'a dyn Leaf,
    tuning: Tuning,
    threads: Threads,
    options: &'a Options,
    done: usize,
}

impl Job<'_> {
    /// The size of the seven products, unless this one is too small for them.
    fn halves(&self, [m, k, n]: [usize; 3]) -> Option<[usize; 3]> {
        let Tuning { strassen_from, unit, .. } = self.tuning;
        if m.min(k).min(n) < strassen_from.max(2 * unit) {
            return None;
        }
        let [m, k, n] = [m / 2, k / 2 / unit * unit, n / 2 / unit * unit];
        self.threads.are_busy_with(m, k, n).then_some([m, k, n])
    }

    fn scratch_len(&self, size: [usize; 3]) -> usize {
        let Some([m, k, n]) = self.halves(size) else { return 0 };
        m * self.packing.words(k) + k * self.packing.words(n) + self.scratch_len([m, k, n])
    }

    /// `c += a * b`, which counts for `share` of the progress.
    fn mul_add(
        &mut self,
        mut c: BlockMut<'_, u64>,
        a: Block<'_, u64>,
        b: Block<'_, u64>,
        scratch: &mut [u64],
        share: usize,
    ) -> Result<()> {
        let (rows, depth, cols) = (a.rows(), a.cols(), b.cols());
        let halves = self.halves([rows, depth, cols]).filter(|_| !scratch.is_empty());
        let Some([m, k, n]) = halves.map(|halves| halves.map(|half| 2 * half)) else {
            self.options.step("multiplying", self.done, WHOLE)?;
            self.done += share;
            return self.by_leaf(c, a, b);
        };
        let even = c.as_mut().part(0..m, 0..n);
        self.by_quarters(even, a.part(0..m, 0..k), b.part(0..k, 0..n), scratch, share / 7)?;
        // What is left are the last columns of `a` and of `b`, and at most one row of `a`.
        let (top, mut bottom) = c.split_rows(m);
        let (left, right) = top.split_cols(n);
        self.by_leaf(left, a.part(0..m, k..depth), b.part(k..depth, 0..n))?;
        self.by_leaf(right, a.row_range(0..m), b.col_range(n..cols))?;
        if m < rows {
            self.packing.add_combination(bottom.row_mut(0), a.row(m), b);
        }
        Ok(())
    }

    fn by_leaf(&self, c: BlockMut<'_, u64>, a: Block<'_, u64>, b: Block<'_, u64>) -> Result<()> {
        if b.is_empty() {
            return Ok(());
        }
        let leaf = self.leaf;
        self.threads.share(c, a, self.tuning.unit, &|c, a, first| {
            let b = b.col_range(first..first + c.cols());
            leaf.mul_add(c, a, b)
        })
    }

    /// One level of the recursion, for sides that halve exactly.
    fn by_quarters(
        &mut self,
        c: BlockMut<'_, u64>,
        a: Block<'_, u64>,
        b: Block<'_, u64>,
        scratch: &mut [u64],
        share: usize,
    ) -> Result<()> {
        let (packing, threads) = (self.packing, self.threads);
        let (m, k, n) = (a.rows() / 2, a.cols() / 2, b.cols() / 2);
        let ([a11, a12, a21, a22], [b11, b12, b21, b22]) = (quarters(a), quarters(b));
        let (top, bottom) = c.split_rows(m);
        let ((mut c11, mut c12), (mut c21, mut c22)) = (top.split_cols(n), bottom.split_cols(n));
        let (s, scratch) = scratch.split_at_mut(m * a11.words());
        let (t, scratch) = scratch.split_at_mut(k * b11.words());
        let mut s = BlockMut::new(s, m, k, a11.words(), packing.shift());
        let mut t = BlockMut::new(t, k, n, b11.words(), packing.shift());

        let update = |to: &mut BlockMut<'_, u64>, op: Op, y: Block<'_, u64>| {
            threads.for_rows([to.as_mut()], 0, &|i, [row]| {
                y.prefetch(i + ROWS_AHEAD);
                packing.apply(row, op, y.row(i));
            });
        };
        let set = |to: &mut BlockMut<'_, u64>, x: Block<'_, u64>, op: Op, y: Block<'_, u64>| {
            threads.for_rows([to.as_mut()], 0, &|i, [row]| {
                x.prefetch(i + ROWS_AHEAD);
                y.prefetch(i + ROWS_AHEAD);
                row.copy_from_slice(x.row(i));
                packing.apply(row, op, y.row(i));
            });
        };

        let all = [c11.as_mut(), c12.as_mut(), c21.as_mut(), c22.as_mut()];
        threads.for_rows(all, 0, &|_, [c11, c12, c21, c22]| {
            packing.apply(c22, Op::Sub, c21);
            packing.apply(c12, Op::Sub, c22);
            packing.apply(c21, Op::Sub, c12);
            packing.apply(c12, Op::Sub, c11);
        });
        set(&mut s, a11, Op::Sub, a21);
        set(&mut t, b22, Op::Sub, b12);
        self.mul_add(c21.as_mut(), s.as_ref(), t.as_ref(), scratch, share)?;
        set(&mut s, a21, Op::Add, a22);
        set(&mut t, b12, Op::Sub, b11);
        self.mul_add(c22.as_mut(), s.as_ref(), t.as_ref(), scratch, share)?;
        self.mul_add(c11.as_mut(), a11, b11, scratch, share)?;
        update(&mut s, Op::Sub, a11);
        update(&mut t, Op::SubFrom, b22);
        self.mul_add(c12.as_mut(), s.as_ref(), t.as_ref(), scratch, share)?;
        let all = [c11.as_mut(), c12.as_mut(), c21.as_mut(), c22.as_mut()];
        threads.for_rows(all, 0, &|_, [c11, c12, c21, c22]| {
            packing.apply(c12, Op::Add, c11);
            packing.apply(c21, Op::Add, c12);
            packing.apply(c12, Op::Add, c22);
            packing.apply(c22, Op::Add, c21);
        });
        update(&mut s, Op::SubFrom, a12);
        self.mul_add(c12, s.as_ref(), b22, scratch, share)?;
        update(&mut t, Op::SubFrom, b21);
        self.mul_add(c21, a22, t.as_ref(), scratch, share)?;
        self.mul_add(c11, a12, b21, scratch, share)
    }
}

fn quarters(block: Block<'_, u64>) -> [Block<'_, u64>; 4] {
    let (m, n) = (block.rows() / 2, block.cols() / 2);
    [(0, 0), (0, n), (m, 0), (m, n)].map(|(i, j)| block.part(i..i + m, j..j + n))
}
