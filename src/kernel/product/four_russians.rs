//! GF(2) and GF(3) by the method of the Four Russians.
//!
//! The result is cut into strips of two vectors, held over GF(3) as two bit planes. A *pass* builds
//! tables in the first cache, of all combinations of a few rows of the right operand, and adds an
//! entry of each table to each row of the strip. Six bits of the left operand, as they are packed,
//! choose an entry.

use super::{AHEAD, Leaf, Tuning, even_part, spans, vector_at};
use crate::Result;
use crate::kernel::rows::bits;
use crate::kernel::simd::{EVEN_BITS, Simd, vectorized};
use crate::kernel::storage::memory::Buffer;
use crate::kernel::{Block, BlockMut, Thresholds};

/// The tables in a pass.
const TABLES: usize = 8;
const INDEX_BITS: usize = 6;
/// The rows that are summed side by side, which hides the latency of an addition. A strip is
/// padded to a multiple of this with rows whose sums are discarded.
const BAND: usize = 4;

/// The leaf of GF(2) if `BITS` is 1, and of GF(3) if it is 2.
pub struct FourRussians<S, const BITS: usize> {
    simd: S,
    thresholds: Thresholds,
}

type Pair<S> = [<S as Simd>::V; 2];

impl<S: Simd, const BITS: usize> FourRussians<S, BITS> {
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

    /// Row `i` of a strip, in the form that [`add`](Self::add) takes.
    #[inline(always)]
    fn read(simd: S, strip: Block<'_, u64>, i: usize) -> Pair<S> {
        let row = [vector_at(simd, strip, i, 0), vector_at(simd, strip, i, S::WORDS)];
        if BITS == 1 {
            return row;
        }
        let [one, two] = Self::exchanged(simd, row);
        [two, simd.or(one, two)]
    }

    /// Stores a row that is in the form of [`read`](Self::read).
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

    /// The combination of the rows from `first` on that each value of two bits of an index stands for.
    /// Two bits cover two rows over GF(2), and one over GF(3).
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
            let bands = sums.chunks_exact_mut(BAND * Self::ENTRY);
            for (rows, indices) in bands.zip(indices.chunks_exact(BAND)) {
                let mut sums = [[simd.zero(); 2]; BAND];
                for i in 0..BAND {
                    sums[i] = Self::load(simd, &rows[i * Self::ENTRY..]);
                }
                for t in 0..TABLES {
                    for i in 0..BAND {
                        let index = (indices[i] >> (t * INDEX_BITS)) as usize % 64;
                        let entry = &tables[t * Self::TABLE..][index * Self::ENTRY..];
                        sums[i] = Self::add(simd, sums[i], Self::load(simd, entry));
                    }
                }
                for i in 0..BAND {
                    Self::store(simd, &mut rows[i * Self::ENTRY..], sums[i]);
                }
            }
        })
    }

    /// The distance between the indices of two passes: an odd number of cache lines.
    fn spacing(rows: usize) -> usize {
        8 * (rows.div_ceil(8) | 1)
    }

    /// Writes a word for each pass and each row of `a`. Its low 48 bits are the row's indices into
    /// the tables of that pass.
    fn index(indices: &mut [u64], a: Block<'_, u64>) {
        let (spacing, passes) = (Self::spacing(a.rows()), a.cols().div_ceil(Self::PASS));
        for i in 0..a.rows() {
            a.prefetch(i + AHEAD / 4);
            let (row, whole) = (a.row(i), a.words() / 3);
            for (words, indices) in row.chunks_exact(3).zip(indices.chunks_exact_mut(4 * spacing)) {
                indices[i] = words[0];
                indices[i + spacing] = words[0] >> 48 | words[1] << 16;
                indices[i + 2 * spacing] = words[1] >> 32 | words[2] << 32;
                indices[i + 3 * spacing] = words[2] >> 16;
            }
            for pass in 4 * whole..passes {
                indices[pass * spacing + i] = bits::read(row, pass * TABLES * INDEX_BITS);
            }
        }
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
                c.as_ref().prefetch(i + AHEAD);
                Self::store(simd, row, Self::read(simd, c.as_ref(), i));
            }
            for (pass, first) in (0..b.rows()).step_by(Self::PASS).enumerate() {
                Self::build(simd, tables, b, first);
                for i in first + Self::PASS..b.rows().min(first + 2 * Self::PASS) {
                    b.prefetch(i);
                }
                self.pass(
                    sums,
                    tables,
                    &indices[pass * Self::spacing(m)..][..m.next_multiple_of(BAND)],
                );
            }
            for (i, row) in sums.chunks_exact(Self::ENTRY).take(m).enumerate() {
                c.as_ref().prefetch(i + AHEAD);
                Self::write(simd, c.row_mut(i), Self::load(simd, row));
            }
        })
    }
}

impl<S: Simd, const BITS: usize> Leaf for FourRussians<S, BITS> {
    fn tuning(&self) -> Tuning {
        let unit = 64 / BITS * Self::ENTRY;
        Tuning {
            least: 12,
            strassen_from: if BITS == 1 { 4000 } else { 500 * S::WORDS.max(4) },
            rate: (unit * Self::PASS / 11) as f64,
            unit,
        }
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
        let height = even_part(m, self.thresholds.pick(2048, 20), BAND);
        let depth = even_part(k, self.thresholds.pick(24, 1) * unit, unit);
        let work_len = (TABLES + 1) * Self::TABLE + height * Self::ENTRY;
        let passes = 4 * depth.min(k).div_ceil(unit);
        let mut scratch = Buffer::filled(work_len + passes * Self::spacing(height), 0)?;
        let (work, indices) = scratch.split_at_mut(work_len);
        for (rows, inner) in
            spans(m, height).flat_map(|i| spans(k, depth).map(move |j| (i.clone(), j)))
        {
            let a = a.part(rows.clone(), inner.clone());
            Self::index(indices, a);
            for cols in spans(n, self.tuning().unit) {
                let b = b.part(inner.clone(), cols.clone());
                self.strip(c.as_mut().part(rows.clone(), cols), indices, b, work);
            }
        }
        Ok(())
    }
}
