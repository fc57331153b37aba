//! The loops of every product that sums a tile of the result in registers.
//!
//! A block of the right operand is repacked to stay in the second cache, as *strands*: a strand
//! has one or two vectors for each *step* down the block, and serves a vector's worth of columns.
//! A few rows of the left operand are repacked to stay in the first cache, as *lines*: a line has
//! one scalar for each step. A tile is some lines times some strands.

use bytemuck::Pod;

use super::{Tuning, even_part, spans};
use crate::kernel::simd::{Simd, vectorized};
use crate::kernel::storage::layout::Layout;
use crate::kernel::{Block, BlockMut, Thresholds};

/// The arithmetic of a tiled product. The methods that take `simd` must be `#[inline(always)]`.
/// Sums and steps of strands are passed as two vectors; if `SUMS` or `RIGHT` is 1, the second is unused.
pub trait Tiling<S: Simd>: Send + Sync + 'static {
    /// A step of a line.
    type Left: Pod;
    /// The rows in a line.
    const HEIGHT: usize = 1;
    /// The lines in a tile, at most 6.
    const LINES: usize = 6;
    /// The vectors in a step of a strand.
    const RIGHT: usize = 1;
    /// The vectors in a sum.
    const SUMS: usize = 1;

    fn tuning(&self) -> Tuning;
    /// The most rows in a block of the right operand, a multiple of the entries in a word.
    fn depth(&self) -> usize;
    /// The steps for that many words of the left operand.
    fn steps(&self, words: usize) -> usize;
    /// The strands for that many words of the right operand.
    fn strands(&self, words: usize) -> usize;

    /// Repacks at most `HEIGHT` rows.
    fn pack_line(&self, simd: S, line: &mut [u64], a: Block<'_, u64>);
    /// Repacks all steps of all strands.
    fn pack_strands(&self, simd: S, strands: &mut Strands<'_>, b: Block<'_, u64>);
    /// Adds to a sum the product of one step of a line and one step of a strand.
    fn step(&self, simd: S, sum: [S::V; 2], left: Self::Left, right: [S::V; 2]) -> [S::V; 2];
    /// Reduces the sums of one line, strand after strand, and adds them to its rows.
    fn add_sums(&self, simd: S, c: BlockMut<'_, u64>, sums: &[u64]);

    /// After this many steps, a sum needs a [`fold`](Self::fold).
    fn period(&self) -> Option<usize> {
        None
    }

    /// Replaces a sum by a smaller one with the same residue, so that it cannot overflow.
    fn fold(&self, _simd: S, sum: S::V) -> S::V {
        sum
    }
}

/// A block of the right operand, while it is repacked.
pub struct Strands<'a> {
    words: &'a mut [u64],
    stride: usize,
}

impl Strands<'_> {
    /// Sets vector number `at` of a strand, if the block has that strand.
    #[inline(always)]
    pub fn put<S: Simd>(&mut self, simd: S, strand: usize, at: usize, vector: S::V) {
        let start = strand * self.stride + at * S::WORDS;
        if let Some(words) = self.words.get_mut(start..start + S::WORDS) {
            simd.store(words, vector);
        }
    }
}

/// The product with one block of the right operand, whatever the backend and the [`Tiling`].
pub trait BlockProduct: Send + Sync {
    fn tuning(&self) -> Tuning;
    /// The most rows and columns in the blocks that a `k` by `n` right operand is cut into.
    fn blocking(&self, k: usize, n: usize) -> [usize; 2];
    /// For a block of `k` by `n`: the words that it takes when repacked, and the words of scratch
    /// that [`sweep`](Self::sweep) needs.
    fn room(&self, k: usize, n: usize) -> [usize; 2];
    /// Repacks the block `b` into `right`.
    fn pack(&self, right: &mut [u64], b: Block<'_, u64>);
    /// `c += a * right`, for a repacked block.
    fn sweep(&self, c: BlockMut<'_, u64>, a: Block<'_, u64>, right: &[u64], work: &mut [u64]);
}

/// The [`BlockProduct`] of a [`Tiling`].
pub struct Tiled<S, T> {
    simd: S,
    tiling: T,
    per_word: usize,
    thresholds: Thresholds,
}

/// The sizes for a block of the right operand; lengths are in words.
#[derive(Clone, Copy)]
struct Shape {
    steps: usize,
    strands: usize,
    strand_len: usize,
    line_len: usize,
    sums_len: usize,
}

impl Shape {
    fn right_len(&self) -> usize {
        self.strands * self.strand_len
    }
}

impl<S: Simd, T: Tiling<S>> Tiled<S, T> {
    /// The strands in a tile.
    const WIDTH: usize = if S::MANY_REGISTERS { 4 } else { 2 };

    pub fn new(simd: S, tiling: T, layout: &Layout, thresholds: Thresholds) -> Self {
        Self { simd, tiling, per_word: 1 << layout.shift(), thresholds }
    }

    fn shape(&self, k: usize, n: usize) -> Shape {
        let steps = self.tiling.steps(k.div_ceil(self.per_word));
        let strands = self.tiling.strands(n.div_ceil(self.per_word));
        Shape {
            steps,
            strands,
            // An odd number of vectors keeps the strands out of one another's cache sets.
            strand_len: ((steps * T::RIGHT) | 1) * S::WORDS,
            line_len: (steps * size_of::<T::Left>()).div_ceil(64) * 8,
            sums_len: strands.next_multiple_of(8) * T::SUMS * S::WORDS,
        }
    }

    /// The inner loop: all lines times a tile's strands if `FULL`, and otherwise times one.
    /// Returns the number of strands.
    #[inline(never)]
    fn tile<const FULL: bool>(
        &self,
        shape: Shape,
        lines: &[u64],
        right: &[u64],
        out: &mut [u64],
    ) -> usize {
        let (simd, tiling) = (self.simd, &self.tiling);
        vectorized!(simd, {
            let width = if FULL { Self::WIDTH } else { 1 };
            let Shape { steps, strand_len, line_len, sums_len, .. } = shape;
            assert!(lines.len() >= T::LINES * line_len && right.len() >= width * strand_len);
            let mut sums = [[[simd.zero(); 2]; 4]; 6];
            let mut step = 0;
            while step < steps {
                let end = tiling.period().map_or(steps, |period| steps.min(step + period));
                while step < end {
                    let mut vectors = [[simd.zero(); 2]; 4];
                    for j in 0..width {
                        for part in 0..T::RIGHT {
                            let at = j * strand_len + (step * T::RIGHT + part) * S::WORDS;
                            // SAFETY: a strand holds `steps` steps, and `right` holds the strands.
                            vectors[j][part] = unsafe { simd.load_raw(right.as_ptr().add(at)) };
                        }
                    }
                    for i in 0..T::LINES {
                        // SAFETY: likewise for the lines; any bits are a `Left`.
                        let left = unsafe {
                            let line = lines.as_ptr().add(i * line_len).cast::<T::Left>();
                            line.add(step).read_unaligned()
                        };
                        for j in 0..width {
                            sums[i][j] = tiling.step(simd, sums[i][j], left, vectors[j]);
                        }
                    }
                    step += 1;
                }
                for i in 0..T::LINES {
                    for j in 0..width {
                        sums[i][j][0] = tiling.fold(simd, sums[i][j][0]);
                    }
                }
            }
            assert!(out.len() >= (T::LINES - 1) * sums_len + width * T::SUMS * S::WORDS);
            for i in 0..T::LINES {
                for j in 0..width {
                    for part in 0..T::SUMS {
                        let at = i * sums_len + (j * T::SUMS + part) * S::WORDS;
                        // SAFETY: the assertion covers the last of these vectors.
                        unsafe { simd.store_raw(out.as_mut_ptr().add(at), sums[i][j][part]) };
                    }
                }
            }
            width
        })
    }
}

impl<S: Simd, T: Tiling<S>> BlockProduct for Tiled<S, T> {
    fn tuning(&self) -> Tuning {
        Tuning { unit: self.per_word * S::WORDS, ..self.tiling.tuning() }
    }

    fn blocking(&self, k: usize, n: usize) -> [usize; 2] {
        let vector = self.per_word * S::WORDS;
        let most = self.thresholds.pick(self.tiling.depth(), 3 * self.per_word);
        let depth =
            even_part(k, most, if most.is_multiple_of(vector) { vector } else { self.per_word });
        // The block may fill half the second cache of a typical CPU with such vectors, and its sums
        // must fit the first.
        let (one, room) = (self.shape(depth, vector), self.thresholds.pick(8500 * S::WORDS, 0));
        let vectors = (room / one.right_len()).min(64 / T::SUMS / one.strands);
        [depth, even_part(n, vectors.max(1) * vector, vector)]
    }

    fn room(&self, k: usize, n: usize) -> [usize; 2] {
        let shape = self.shape(k, n);
        [shape.right_len(), T::LINES * (shape.line_len + shape.sums_len)]
    }

    fn pack(&self, right: &mut [u64], b: Block<'_, u64>) {
        let shape = self.shape(b.rows(), b.cols());
        let words = &mut right[..shape.right_len()];
        let mut strands = Strands { words, stride: shape.strand_len };
        vectorized!(self.simd, self.tiling.pack_strands(self.simd, &mut strands, b));
    }

    fn sweep(&self, mut c: BlockMut<'_, u64>, a: Block<'_, u64>, right: &[u64], work: &mut [u64]) {
        let (simd, tiling, m) = (self.simd, &self.tiling, a.rows());
        let shape = self.shape(a.cols(), c.cols());
        let (lines, sums) = work.split_at_mut(T::LINES * shape.line_len);
        vectorized!(
            simd,
            for band in spans(m, T::LINES * T::HEIGHT) {
                let rows = || band.clone().step_by(T::HEIGHT).map(|i| i..m.min(i + T::HEIGHT));
                for (line, rows) in rows().enumerate() {
                    let line = &mut lines[line * shape.line_len..][..shape.line_len];
                    tiling.pack_line(simd, line, a.row_range(rows));
                }
                let (mut strand, mut fetched) = (0, band.start);
                while strand < shape.strands {
                    // Between the tiles, fetch this band's results and the next one's lines.
                    while (fetched - band.start) * shape.strands
                        < band.len() * (strand + Self::WIDTH)
                    {
                        c.as_ref().prefetch(fetched);
                        a.prefetch(fetched + band.len());
                        fetched += 1;
                    }
                    let right = &right[strand * shape.strand_len..];
                    let sums = &mut sums[strand * T::SUMS * S::WORDS..];
                    strand += match shape.strands - strand >= Self::WIDTH {
                        true => self.tile::<true>(shape, lines, right, sums),
                        false => self.tile::<false>(shape, lines, right, sums),
                    };
                }
                for (line, rows) in rows().enumerate() {
                    let sums = &sums[line * shape.sums_len..][..shape.sums_len];
                    tiling.add_sums(simd, c.as_mut().row_range(rows), sums);
                }
            }
        )
    }
}
