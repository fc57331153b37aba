//! The blocked products.
//!
//! A product is cut down by [`strassen`], shared out by [`threads`], and ends in a [`Leaf`]:
//!
//! | Field | Leaf |
//! |---|---|
//! | GF(2) | [`gfni`] where the CPU has it, otherwise [`four_russians`] |
//! | GF(3) | [`four_russians`] |
//! | GF(5), GF(7) | [`shuffle`] with AVX-512, or for few rows; otherwise [`four_russians`] |
//! | GF(11), GF(13) | [`shuffle`] where that beats [`dot`] |
//! | other p < 2^16 | [`dot`] |
//! | larger primes | [`large_primes`] |
//! | GF(4) to GF(256), with GFNI | [`gfni`]; from GF(8) on, [`planes`] for large products |
//! | other extension fields | [`planes`], on the leaf of the prime field; with a short side, [`expansion`] |

mod by_size;
mod digits;
mod dot;
mod expansion;
mod formula;
mod four_russians;
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, reason = "no backend has GFNI"))]
mod gfni;
mod large_primes;
mod planes;
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, reason = "not all targets use it"))]
mod shuffle;
mod strassen;
mod threads;
mod tiled_leaf;
mod tiles;

use std::ops::Range;
use std::sync::Arc;

use super::simd::{Cpu, Simd, on_cpu};
use super::storage::layout::Layout;
use super::{Block, BlockMut, Packing, Prepared, Thresholds};
use crate::{Options, Result};
use by_size::BySize;
use expansion::Expansion;
use four_russians::{BitPlanes, FourRussians, Nibbles};
use planes::Planes;
use threads::Threads;
use tiled_leaf::tiled;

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
    /// With fewer rows than this in either operand, row operations are faster.
    pub least: usize,
    /// From this size on, a level of Strassen's method gains more than its additions cost.
    pub strassen_from: usize,
    /// Multiply-adds in a cycle, roughly.
    pub rate: f64,
    /// The leaf works on this many columns at a time, a multiple of the entries in a word.
    pub unit: usize,
}

/// The product of one field on one backend.
pub struct Product {
    leaf: Arc<dyn Leaf>,
    expansion: Option<Expansion>,
    tuning: Tuning,
    thresholds: Thresholds,
}

impl Product {
    pub fn new(cpu: Cpu, layout: &Arc<Layout>, thresholds: Thresholds) -> Self {
        let is_extension = layout.scalars.ring.degree > 1;
        let planes = is_extension.then(|| Arc::new(Planes::new(cpu, layout, thresholds)));
        let leaf = leaf_for(cpu, layout, planes.clone().map(|planes| planes as _), thresholds);
        let per_word = 1 << layout.shift();
        let strassen_from = (2 * per_word).max(12);
        let low = Tuning { least: 2, strassen_from, unit: per_word, ..leaf.tuning() };
        // The leaf with GFNI is an expansion itself.
        let is_gfni = cpu.has_gfni() && layout.scalars.ring.p == 2 && layout.lane_bits() <= 8;
        let expansion =
            planes.filter(|_| !is_gfni).and_then(|it| Expansion::new(layout, it, thresholds));
        Self { tuning: thresholds.pick(leaf.tuning(), low), leaf, expansion, thresholds }
    }

    /// Whether `a` times a matrix of `n` columns is faster here than by row operations.
    pub fn pays(&self, a: Block<'_, u64>, n: usize) -> bool {
        // Setting up takes as long as this many short row operations.
        let (setup, area) = (self.thresholds.pick(100, 0), a.rows().saturating_mul(a.cols()));
        if a.rows().min(a.cols()) < self.tuning.least || area < setup || n == 0 {
            return false;
        }
        // Row operations skip zeros, so they win if `a` is nearly empty, as a permutation matrix is.
        // The count of its set bits stops as soon as it shows otherwise.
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
        let (m, k, n) = (a.rows(), a.cols(), b.cols());
        if let Some(expansion) = self.expansion.as_ref().filter(|it| it.pays(m, k, n)) {
            return expansion.mul_add(packing, c, a, b, options);
        }
        let threads = Threads::new(self.tuning, self.thresholds, m, k, n).at_most(options.threads);
        strassen::mul_add(packing, &*self.leaf, self.tuning, threads, c, a, b, options)
    }

    /// See [`Packing::prepare`].
    #[inline(never)]
    pub fn prepare(&self, b: Block<'_, u64>) -> Result<Option<Box<dyn Prepared<u64>>>> {
        if b.rows() < self.tuning.least || b.cols() == 0 {
            return Ok(None);
        }
        let (tuning, thresholds) = (self.tuning, self.thresholds);
        let panels = self.leaf.clone().prepare(b)?;
        Ok(panels.map(|panels| Box::new(Repacked { panels, tuning, thresholds }) as _))
    }
}

/// The fastest leaf for the field on this backend. An extension field comes with its [`Planes`].
fn leaf_for(
    cpu: Cpu,
    layout: &Layout,
    planes: Option<Arc<dyn Leaf>>,
    thresholds: Thresholds,
) -> Arc<dyn Leaf> {
    let ring = &layout.scalars.ring;
    macro_rules! tables {
        ($tables:ty) => {
            on_cpu!(cpu, |simd| Arc::new(FourRussians::<_, $tables>::new(simd.basic(), thresholds)))
        };
    }
    // Tables pay once there are enough rows to share them.
    let from_rows = |rows: usize, small: Arc<dyn Leaf>, large: Arc<dyn Leaf>| -> Arc<dyn Leaf> {
        Arc::new(BySize { small, large, from: [thresholds.pick(rows, 9), 0, 0], repacks: false })
    };
    match (ring.p, cpu, planes) {
        #[cfg(target_arch = "x86_64")]
        (2, Cpu::Avx512(simd), planes) if ring.order <= 256 => {
            let leaf = tiled(simd, gfni::BitSquares::new(layout), layout, thresholds);
            gfni::or_planes(leaf, planes, ring.degree, thresholds)
        }
        #[cfg(target_arch = "x86_64")]
        (2, Cpu::Avx2Gfni(simd), planes) if ring.order <= 256 => {
            let leaf = tiled(simd, gfni::BitSquares::new(layout), layout, thresholds);
            gfni::or_planes(leaf, planes, ring.degree, thresholds)
        }
        (.., Some(planes)) => planes,
        (2, ..) => from_rows(96, tables!(BitPlanes<1, 4>), tables!(BitPlanes<1, 6>)),
        // Larger tables of 512-bit vectors would not fit the first cache.
        #[cfg(target_arch = "x86_64")]
        (3, Cpu::Avx512(_), _) => tables!(BitPlanes<2, 6>),
        #[cfg(target_arch = "x86_64")]
        (p @ ..=7, Cpu::Avx512(simd), _) => {
            tiled(simd, shuffle::Shuffle::<true>::new(p), layout, thresholds)
        }
        (3, ..) => from_rows(300, tables!(BitPlanes<2, 6>), tables!(BitPlanes<2, 8>)),
        (5, ..) => from_rows(72, tiles_for(cpu, layout, thresholds), tables!(Nibbles<5>)),
        (7, ..) => from_rows(96, tiles_for(cpu, layout, thresholds), tables!(Nibbles<7>)),
        _ => tiles_for(cpu, layout, thresholds),
    }
}

/// The fastest leaf without tables, for a prime from 5 on.
fn tiles_for(cpu: Cpu, layout: &Layout, thresholds: Thresholds) -> Arc<dyn Leaf> {
    match (layout.scalars.ring.p, cpu) {
        #[cfg(target_arch = "x86_64")]
        (p @ ..=13, Cpu::Avx2(simd)) => {
            tiled(simd, shuffle::Shuffle::<false>::new(p), layout, thresholds)
        }
        #[cfg(target_arch = "aarch64")]
        (p @ ..=13, Cpu::Neon(simd)) => {
            tiled(simd, shuffle::Shuffle::<false>::new(p), layout, thresholds)
        }
        #[cfg(target_arch = "x86_64")]
        (..=251, Cpu::Avx512(simd)) => tiled(simd, dot::Dot::<4>::new(layout), layout, thresholds),
        #[cfg(target_arch = "x86_64")]
        (..=251, Cpu::Avx2Gfni(simd)) => {
            tiled(simd, dot::Dot::<4>::new(layout), layout, thresholds)
        }
        #[cfg(target_arch = "x86_64")]
        (..=31, Cpu::Avx2(simd)) => tiled(simd, dot::Dot::<4>::new(layout), layout, thresholds),
        (..=0xffff, _) => {
            on_cpu!(cpu, |simd| tiled(simd, dot::Dot::<2>::new(layout), layout, thresholds))
        }
        (..=0x7fff_ffff, _) => {
            on_cpu!(cpu, |simd| tiled(
                simd.basic(),
                large_primes::Wide::<true>::new(layout),
                layout,
                thresholds
            ))
        }
        _ => on_cpu!(cpu, |simd| tiled(
            simd.basic(),
            large_primes::Wide::<false>::new(layout),
            layout,
            thresholds
        )),
    }
}

/// A prepared right operand, whose strips are shared among threads.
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

    fn suits(&self, rows: usize) -> bool {
        (self.tuning.least..self.tuning.strassen_from).contains(&rows)
    }
}

/// Whether a repacked operand of so many words is small enough: about twice the matrix, or a few MB.
fn is_worth_keeping(words: usize, b: Block<'_, u64>) -> bool {
    words <= (b.rows() * b.words() * 5 / 2).max(1 << 20)
}

/// Cuts `len > 0` into as few parts as possible of at most `most`, and as evenly as possible. Returns
/// the length of a part, rounded up to a multiple of `unit`. `most` must be such a multiple.
fn even_part(len: usize, most: usize, unit: usize) -> usize {
    len.div_ceil(len.div_ceil(most)).next_multiple_of(unit)
}

/// `0..len` in parts of length `part`; the last may be shorter.
pub fn spans(len: usize, part: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len).step_by(part).map(move |start| start..len.min(start + part))
}

/// The rows and columns of each block of a `k` by `n` matrix that is cut into blocks of `depth` by
/// `width`. The blocks run down the first strip of columns, then down the next.
fn blocks_by_strips(
    [k, n]: [usize; 2],
    [depth, width]: [usize; 2],
) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
    spans(n, width).flat_map(move |cols| spans(k, depth).map(move |rows| (rows, cols.clone())))
}

/// The vector from `word` on in row `i`; zero outside the block.
#[inline(always)]
fn vector_at<S: Simd>(simd: S, block: Block<'_, u64>, i: usize, word: usize) -> S::V {
    match i < block.rows() && word < block.words() {
        true => simd.load_part(&block.row(i)[word..]),
        false => simd.zero(),
    }
}
