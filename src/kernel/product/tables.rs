//! GF(2) and GF(3) by the method of the Four Russians.
//!
//! The result is cut into strips of two vectors, held over GF(3) as two bit planes. A *pass* builds
//! tables in the first cache, of all combinations of a few rows of the right operand, and adds an
//! entry of each table to each row of the strip. Six bits of the left operand, as they are packed,
//! choose an entry.

use super::{Leaf, Tuning, even_part, spans, vector_at};
use crate::Result;
use crate::kernel::memory::Buffer;
use crate::kernel::simd::{EVEN_BITS, Simd, vectorized};
use crate::kernel::{Block, BlockMut, Thresholds, bits};

/// The tables in a pass.
const TABLES: usize = 8;
const INDEX_BITS: usize = 6;

/// The field has entries of `BITS` bits.
pub struct Tables<S, const BITS: usize> {
    simd: S,
    thresholds: Thresholds,
}

type Pair<S> = [<S as Simd>::V; 2];

impl<S: Simd, const BITS: usize> Tables<S, BITS> {
    /// The words in a row of a strip, and in an entry of a table.
    const ENTRY: usize = 2 * S::WORDS;
    /// The largest index over GF(3) is 0b101010. An odd distance spreads the 27 entries in use
    /// over the cache's sets.
    const TABLE: usize = Self::ENTRY * if BITS == 1 { 64 } else { 43 };
    /// The rows of the right operand in a table, and in a pass.
    const GROUP: usize = INDEX_BITS / BITS;
    const PASS: usize = TABLES * Self::GROUP;

    pub fn new(simd: S, thresholds: Thresholds) -> Self {
        Self { simd, thresholds }
    }

    #[inline(always)]
    fn add(simd: S, a: Pair<S>, b: Pair<S>) -> Pair<S> {
        if BITS == 1 { [simd.xor(a[0], b[0]), simd.xor(a[1], b[1])] } else { simd.add_planes(a, b) }
    }

    /// Exchanges the odd bits of the first vector with the even bits of the second.
    #[inline(always)]
    fn exchanged(simd: S, [x, y]: Pair<S>) -> Pair<S> {
        [simd.select(EVEN_BITS, x, simd.shl64(y, 1)), simd.select(EVEN_BITS, simd.shr64(x, 1), y)]
    }

    /// Row `i` of a strip, as it is added.
    #[inline(always)]
    fn read(simd: S, strip: Block<'_, u64>, i: usize) -> Pair<S> {
        let row = [vector_at(simd, strip, i, 0), vector_at(simd, strip, i, S::WORDS)];
        if BITS == 1 {
            return row;
        }
        let [one, two] = Self::exchanged(simd, row);
        [two, simd.or(one, two)]
    }

    #[inline(always)]
    fn write(simd: S, row: &mut [u64], sum: Pair<S>) {
        let sum = match BITS {
            1 => sum,
            _ => Self::exchanged(simd, [simd.xor(sum[0], sum[1]), sum[0]]),
        };
        simd.store_part(row, sum[0]);
        if row.len() > S::WORDS {
            simd.store_part(&mut row[S::WORDS..], sum[1]);
        }
    }

    #[inline(always)]
    fn load(simd: S, words: &[u64]) -> Pair<S> {
        [simd.load(words), simd.load(&words[S::WORDS..])]
    }

    #[inline(always)]
    fn store(simd: S, words: &mut [u64], pair: Pair<S>) {
        simd.store(words, pair[0]);
        simd.store(&mut words[S::WORDS..], pair[1]);
    }

    /// All combinations of the rows from `first` on that take a third of an index, by that third.
    #[inline(always)]
    fn multiples(simd: S, b: Block<'_, u64>, first: usize) -> [Pair<S>; 4] {
        let (zero, x) = ([simd.zero(); 2], Self::read(simd, b, first));
        if BITS == 2 {
            return [zero, x, [simd.xor(x[0], x[1]), x[1]], zero];
        }
        let y = Self::read(simd, b, first + 1);
        [zero, x, y, Self::add(simd, x, y)]
    }

    /// Fills the tables for the rows of a strip from `first` on.
    #[inline(always)]
    fn build(simd: S, tables: &mut [u64], b: Block<'_, u64>, first: usize) {
        let values = if BITS == 1 { 4 } else { 3 };
        for t in 0..TABLES.min((b.rows() - first).div_ceil(Self::GROUP)) {
            let (table, first) =
                (&mut tables[t * Self::TABLE..][..Self::TABLE], first + t * Self::GROUP);
            let low = Self::multiples(simd, b, first);
            let middle = Self::multiples(simd, b, first + 2 / BITS);
            let high = Self::multiples(simd, b, first + 4 / BITS);
            for i in 0..values {
                for j in 0..values {
                    let upper = Self::add(simd, high[i], middle[j]);
                    for k in 0..values {
                        let entry = if k == 0 { upper } else { Self::add(simd, upper, low[k]) };
                        Self::store(simd, &mut table[(16 * i + 4 * j + k) * Self::ENTRY..], entry);
                    }
                }
            }
        }
    }

    /// The inner loop. A table that was not built is asked only for its entry 0, which is zero.
    #[inline(never)]
    fn pass(&self, sums: &mut [u64], tables: &[u64], indices: &[u64]) {
        let simd = self.simd;
        vectorized!(simd, {
            let tables = &tables[..(TABLES - 1) * Self::TABLE + 64 * Self::ENTRY];
            for (row, &indices) in sums.chunks_exact_mut(Self::ENTRY).zip(indices) {
                let mut sum = Self::load(simd, row);
                for t in 0..TABLES {
                    let index = (indices >> (t * INDEX_BITS)) as usize % 64;
                    let entry = &tables[t * Self::TABLE..][index * Self::ENTRY..];
                    sum = Self::add(simd, sum, Self::load(simd, entry));
                }
                Self::store(simd, row, sum);
            }
        })
    }

    /// `c += a * b` for one strip, where `indices` holds each pass's bits of each row of `a`.
    #[inline(never)]
    fn strip(
        &self,
        mut c: BlockMut<'_, u64>,
        indices: &[u64],
        b: Block<'_, u64>,
        work: &mut [u64],
    ) {
        let (simd, m) = (self.simd, c.rows());
        let (tables, sums) = work.split_at_mut((TABLES + 1) * Self::TABLE);
        vectorized!(simd, {
            for (i, row) in sums.chunks_exact_mut(Self::ENTRY).take(m).enumerate() {
                Self::store(simd, row, Self::read(simd, c.as_ref(), i));
            }
            for (pass, first) in (0..b.rows()).step_by(Self::PASS).enumerate() {
                Self::build(simd, tables, b, first);
                for i in first + Self::PASS..b.rows().min(first + 2 * Self::PASS) {
                    simd.prefetch(b.row(i));
                }
                self.pass(sums, tables, &indices[pass * m..][..m]);
            }
            for (i, row) in sums.chunks_exact(Self::ENTRY).take(m).enumerate() {
                Self::write(simd, c.row_mut(i), Self::load(simd, row));
            }
        })
    }
}

impl<S: Simd, const BITS: usize> Leaf for Tables<S, BITS> {
    fn tuning(&self) -> Tuning {
        let unit = 64 / BITS * Self::ENTRY;
        Tuning { least: 12, strassen_from: 3500, rate: (unit * Self::PASS / 11) as f64, unit }
    }

    fn mul_add(
        &self,
        mut c: BlockMut<'_, u64>,
        a: Block<'_, u64>,
        b: Block<'_, u64>,
    ) -> Result<()> {
        let (m, k, n) = (a.rows(), a.cols(), b.cols());
        // Four passes take three words.
        let unit = 4 * Self::PASS;
        let height = even_part(m, self.thresholds.pick(2048, 20), 1);
        let depth = even_part(k, self.thresholds.pick(24, 1) * unit, unit);
        let work_len = (TABLES + 1) * Self::TABLE + height * Self::ENTRY;
        let passes = depth.min(k).div_ceil(Self::PASS);
        let mut scratch = Buffer::filled(work_len + passes * height, 0)?;
        let (work, indices) = scratch.split_at_mut(work_len);
        for (rows, inner) in
            spans(m, height).flat_map(|i| spans(k, depth).map(move |j| (i.clone(), j)))
        {
            let a = a.part(rows.clone(), inner.clone());
            // Eight rows at a time fill a cache line.
            for band in spans(a.rows(), 8) {
                for pass in 0..a.cols().div_ceil(Self::PASS) {
                    for i in band.clone() {
                        indices[pass * a.rows() + i] =
                            bits::read(a.row(i), pass * TABLES * INDEX_BITS);
                    }
                }
            }
            for cols in spans(n, self.tuning().unit) {
                let b = b.part(inner.clone(), cols.clone());
                self.strip(c.as_mut().part(rows.clone(), cols), indices, b, work);
            }
        }
        Ok(())
    }
}
