//! The blocked products.
//!
//! A product is cut down by [`strassen`], shared out by [`threads`], and ends in a [`Leaf`]:
//!
//! | Field | Leaf |
//! |---|---|
//! | GF(2) | [`gfni`] where the CPU has it, otherwise [`tables`] |
//! | GF(3) | [`tables`] |
//! | 5 <= p <= 13 | [`shuffle`] where that beats [`dot`] |
//! | p < 2^16 | [`dot`] |
//! | larger primes | [`wide`] |
//! | extension fields | [`planes`], on the leaf of the prime field |

mod digits;
mod dot;
mod formula;
mod gfni;
mod planes;
mod shuffle;
mod strassen;
mod tables;
mod threads;
mod tiles;
mod wide;

use std::ops::Range;
use std::sync::Arc;

use super::layout::Layout;
use super::simd::Simd;
use super::{Backend, Block, BlockMut, Packing, Prepared, Thresholds};
use crate::{Options, Result};
use threads::Threads;
use tiles::Tiled;

/// How many rows ahead an operand is prefetched while it is repacked.
const AHEAD: usize = 16;

/// A product on one thread, in cubic time.
pub trait Leaf: Send + Sync {
    fn tuning(&self) -> Tuning;

    /// `c += a * b`, none of which is empty.
    fn mul_add(&self, c: BlockMut<'_, u64>, a: Block<'_, u64>, b: Block<'_, u64>) -> Result<()>;

    /// Repacks a right operand that is not empty, unless that gains nothing.
    fn prepare(self: Arc<Self>, _b: Block<'_, u64>) -> Result<Option<Box<dyn Panels>>> {
        Ok(None)
    }
}

/// A right operand, repacked by a [`Leaf`] in strips of columns.
pub trait Panels: Send + Sync {
    /// The columns in a strip.
    fn width(&self) -> usize;

    /// Adds to `c` the product of `a` and the columns from `first` on, where a strip starts.
    fn mul_add(&self, c: BlockMut<'_, u64>, a: Block<'_, u64>, first: usize) -> Result<()>;
}

/// What has been measured of a leaf.
#[derive(Clone, Copy)]
pub struct Tuning {
    /// With fewer rows in either operand, row operations are faster.
    pub least: usize,
    /// From this size on, a level of Strassen's method gains more than its additions cost.
    pub strassen_from: usize,
    /// Multiply-adds in a cycle, roughly.
    pub rate: f64,
    /// The leaf works on this many columns at a time, a multiple of the word.
    pub unit: usize,
}

/// The product of one field on one backend.
pub struct Product {
    leaf: Arc<dyn Leaf>,
    tuning: Tuning,
    thresholds: Thresholds,
}

impl Product {
    pub fn new<S: Simd>(simd: S, layout: &Arc<Layout>, thresholds: Thresholds) -> Self {
        let leaf = leaf_for(simd, layout, thresholds);
        let per_word = 1 << layout.shift();
        let strassen_from = (2 * per_word).max(12);
        let low = Tuning { least: 2, strassen_from, unit: per_word, ..leaf.tuning() };
        Self { tuning: thresholds.pick(leaf.tuning(), low), leaf, thresholds }
    }

    /// Whether `a` times a matrix of `n` columns is faster here than by row operations.
    pub fn pays(&self, a: Block<'_, u64>, n: usize) -> bool {
        // Setting up takes as long as this many short row operations.
        let (setup, area) = (self.thresholds.pick(100, 0), a.rows().saturating_mul(a.cols()));
        if a.rows().min(a.cols()) < self.tuning.least || area < setup || n == 0 {
            return false;
        }
        // Row operations skip zeros, as in a permutation matrix. A dense one soon ends the count.
        let mut ones = 0;
        area < self.thresholds.pick(1 << 16, 0)
            || (0..a.rows()).any(|i| {
                let words = a.row(i).iter().filter(|&&word| word != 0);
                ones += words.map(|word| word.count_ones() as usize).sum::<usize>();
                ones > area / 128
            })
    }

    /// `c += a * b`, if that [`pays`](Self::pays).
    pub fn mul_add(
        &self,
        packing: &dyn Packing<u64>,
        c: BlockMut<'_, u64>,
        a: Block<'_, u64>,
        b: Block<'_, u64>,
        options: &Options,
    ) -> Result<()> {
        let threads = Threads::new(self.tuning, self.thresholds, a.rows(), a.cols(), b.cols());
        strassen::mul_add(packing, &*self.leaf, self.tuning, threads, c, a, b, options)
    }

    pub fn prepare(&self, b: Block<'_, u64>) -> Result<Option<Box<dyn Prepared<u64>>>> {
        if b.rows() < self.tuning.least || b.cols() == 0 {
            return Ok(None);
        }
        let (tuning, thresholds) = (self.tuning, self.thresholds);
        let panels = self.leaf.clone().prepare(b)?;
        Ok(panels.map(|panels| Box::new(Repacked { panels, tuning, thresholds }) as _))
    }
}

fn leaf_for<S: Simd>(simd: S, layout: &Arc<Layout>, thresholds: Thresholds) -> Arc<dyn Leaf> {
    let ring = &layout.scalars.ring;
    macro_rules! tiled {
        ($tiling:expr) => {
            Arc::new(Tiled::new(simd, $tiling, layout, thresholds))
        };
    }
    let by_planes = || {
        let prime = Arc::new(Layout::new(&Arc::new(layout.scalars.prime_field())));
        let leaf = leaf_for(simd, &prime, thresholds);
        Arc::new(planes::Planes::new(simd, layout, &prime, leaf, thresholds))
    };
    // The constant conditions keep a leaf from being compiled for a backend that never uses it.
    match ring.p {
        2 if const { S::GFNI_VNNI } && ring.order <= 256 => {
            let small = tiled!(gfni::Gfni::new(layout));
            // Planes take fewer products of bits, such as 27 for 64, but cost more to arrange.
            let from = match ring.degree {
                ..=2 => return small,
                4 => 3000,
                5 | 6 => 700,
                _ => 1400,
            };
            Arc::new(BySize { small, large: by_planes(), from: thresholds.pick(from, 20) })
        }
        _ if ring.degree > 1 => by_planes(),
        2 if const { !S::GFNI_VNNI } => Arc::new(tables::Tables::<S, 1>::new(simd, thresholds)),
        3 => Arc::new(tables::Tables::<S, 2>::new(simd, thresholds)),
        p @ ..=7 if const { S::WORDS == 8 } => tiled!(shuffle::Shuffle::<true>::new(p)),
        p @ ..=13 if const { matches!(S::BACKEND, Backend::Avx2 | Backend::Neon) } => {
            tiled!(shuffle::Shuffle::<false>::new(p))
        }
        ..=251 if const { S::GFNI_VNNI } => tiled!(dot::Dot::<4>::new(layout)),
        ..=31 if const { matches!(S::BACKEND, Backend::Avx2) } => {
            tiled!(dot::Dot::<4>::new(layout))
        }
        ..=65535 => tiled!(dot::Dot::<2>::new(layout)),
        0x1_0000..=0x7fff_ffff => tiled!(wide::Wide::<true>::new(layout)),
        _ => tiled!(wide::Wide::<false>::new(layout)),
    }
}

/// One leaf for small products, and another if every side has a certain length.
struct BySize {
    small: Arc<dyn Leaf>,
    large: Arc<dyn Leaf>,
    from: usize,
}

impl Leaf for BySize {
    fn tuning(&self) -> Tuning {
        Tuning { least: self.small.tuning().least, ..self.large.tuning() }
    }

    fn mul_add(&self, c: BlockMut<'_, u64>, a: Block<'_, u64>, b: Block<'_, u64>) -> Result<()> {
        let is_large = a.rows().min(b.rows()).min(b.cols()) >= self.from;
        if is_large { &self.large } else { &self.small }.mul_add(c, a, b)
    }

    fn prepare(self: Arc<Self>, b: Block<'_, u64>) -> Result<Option<Box<dyn Panels>>> {
        self.small.clone().prepare(b)
    }
}

struct Repacked {
    panels: Box<dyn Panels>,
    tuning: Tuning,
    thresholds: Thresholds,
}

impl Prepared<u64> for Repacked {
    fn mul_add(&self, c: BlockMut<'_, u64>, a: Block<'_, u64>) -> Result<()> {
        if a.rows() == 0 {
            return Ok(());
        }
        let threads = Threads::new(self.tuning, self.thresholds, a.rows(), a.cols(), c.cols());
        threads.share(c, a, self.panels.width(), &|c, a, first| self.panels.mul_add(c, a, first))
    }
}

/// Whether a repacked operand of so many words is small enough: about twice the matrix, or a few MB.
fn is_worth_keeping(words: usize, b: Block<'_, u64>) -> bool {
    words <= (b.rows() * b.words() * 5 / 2).max(1 << 20)
}

/// The length of the fewest equal parts of `len > 0` that are multiples of `unit`, and at most
/// `most`, which is such a multiple.
fn even_part(len: usize, most: usize, unit: usize) -> usize {
    len.div_ceil(len.div_ceil(most)).next_multiple_of(unit)
}

/// `0..len` in parts of length `part`; the last may be shorter.
fn spans(len: usize, part: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len).step_by(part).map(move |start| start..len.min(start + part))
}

/// The vector from `word` on in row `i`; zero outside the block.
#[inline(always)]
fn vector_at<S: Simd>(simd: S, block: Block<'_, u64>, i: usize, word: usize) -> S::V {
    match i < block.rows() && word < block.words() {
        true => simd.load_part(&block.row(i)[word..]),
        false => simd.zero(),
    }
}
