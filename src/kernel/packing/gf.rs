//! The [`Packing`] of a [`Gf`](crate::Gf), put together from a layout, an arithmetic and a backend.

use std::ops::Range;
use std::sync::Arc;

use super::{Op, Packing, Prepared};
use crate::field::scalars::Scalars;
use crate::kernel::poly::{self, PolyKernel};
use crate::kernel::product::Product;
use crate::kernel::rows::arithmetic::{
    AnyDigits, Arithmetic, Bits, ByteLookup, Bytes, Entrywise, Gf2, JOINED, LINEAR, Montgomery,
    Nibbles, PairLookup, SEPARATE, Trits, WideLookup,
};
use crate::kernel::rows::operations::Rows;
use crate::kernel::rows::{bits, eliminate, eliminate_short, sparse, transpose};
use crate::kernel::simd::{Cpu, Portable, Simd, has_slow_pext, on_cpu, vectorized};
use crate::kernel::storage::layout::Layout;
use crate::kernel::{Backend, Block, BlockMut, Columns, Pivot, SparseBlock, Thresholds, spans};
use crate::{Options, Result, Rng};

/// The packing of a field, on the portable backend if the CPU lacks the given one. Its words are
/// the same on every backend.
pub fn packing_for(
    scalars: &Arc<Scalars>,
    backend: Backend,
    thresholds: Thresholds,
) -> Arc<dyn Packing<u64>> {
    let cpu = Cpu::new(backend).unwrap_or(Cpu::Portable(Portable));
    packing_on(cpu, &Arc::new(Layout::new(scalars)), thresholds)
}

/// The packing with this layout.
pub fn packing_on(cpu: Cpu, layout: &Arc<Layout>, thresholds: Thresholds) -> Arc<dyn Packing<u64>> {
    let parts = Parts {
        layout: layout.clone(),
        product: Product::new(cpu, layout, thresholds),
        polynomials: poly::kernel_for(cpu, layout, thresholds),
        thresholds,
    };
    on_cpu!(cpu, |simd| with_arithmetic(simd, layout, parts))
}

/// Chooses the arithmetic by the widths of a digit and of a lane.
fn with_arithmetic<S: Simd>(simd: S, layout: &Arc<Layout>, parts: Parts) -> Arc<dyn Packing<u64>> {
    // GFNI helps only to multiply in GF(4) to GF(256), and in characteristic 3.
    let (p, basic) = (layout.scalars.ring.p, simd.basic());
    let (nibbles, bytes) = (Nibbles(p as u8), Bytes(p as u8));
    if let Some(codes) = &layout.long_codes {
        return parts.with(Portable, Entrywise::new(layout, codes.clone()));
    }
    match (layout.prime_bits(), layout.lane_bits()) {
        (1, 1) => parts.with(basic, Gf2),
        (1, ..=8) => parts.with(simd, ByteLookup::<_, LINEAR>::new(layout, Bits)),
        (1, 16) => parts.with(basic, PairLookup::new(layout, Bits)),
        (2, 2) => parts.with(simd, ByteLookup::<_, LINEAR>::new(layout, Trits)),
        (2, 4) => parts.with(simd, ByteLookup::<_, SEPARATE>::new(layout, Trits)),
        (2, 8) => parts.with(simd, ByteLookup::<_, JOINED>::new(layout, Trits)),
        (2, 16) => parts.with(simd, PairLookup::new(layout, Trits)),
        (4, 4) => parts.with(basic, ByteLookup::<_, SEPARATE>::new(layout, nibbles)),
        (4, 8) => parts.with(basic, ByteLookup::<_, JOINED>::new(layout, nibbles)),
        (4, 16) => parts.with(basic, PairLookup::new(layout, nibbles)),
        (8, 8) => parts.with(basic, ByteLookup::<_, JOINED>::new(layout, bytes)),
        (8, 16) => parts.with(basic, PairLookup::new(layout, bytes)),
        (16, 16) => parts.with(basic, Montgomery::<16>::new(p)),
        (32, 32) => parts.with(basic, Montgomery::<32>::new(p)),
        (64, _) => parts.with(Portable, Montgomery::<64>::new(p)),
        (1, _) => parts.with(basic, WideLookup::new(layout, Bits)),
        (2, _) => parts.with(basic, WideLookup::new(layout, Trits)),
        (bits, _) => parts.with(basic, WideLookup::new(layout, AnyDigits::new(bits, p))),
    }
}

/// The parts of a packing whose types depend on neither the field nor the backend.
struct Parts {
    layout: Arc<Layout>,
    product: Product,
    polynomials: Box<dyn PolyKernel<u64>>,
    thresholds: Thresholds,
}

/// Adds to its first argument the product of the other two, by row operations.
type MulAddByRows<'a> = dyn Fn(BlockMut<'_, u64>, Block<'_, u64>, Block<'_, u64>) + 'a;

impl Parts {
    fn with<S: Simd, A: Arithmetic>(self, simd: S, arithmetic: A) -> Arc<dyn Packing<u64>> {
        Arc::new(Packed { simd, arithmetic, parts: self })
    }

    /// See [`Packing::mul_add_with`].
    #[inline(never)]
    fn mul_add(
        &self,
        packing: &dyn Packing<u64>,
        by_rows: &MulAddByRows<'_>,
        mut c: BlockMut<'_, u64>,
        a: Block<'_, u64>,
        b: Block<'_, u64>,
        options: &Options,
    ) -> Result<()> {
        assert!(c.rows() == a.rows() && a.cols() == b.rows() && b.cols() == c.cols());
        if self.product.pays(a, b.cols()) {
            return self.product.mul_add(packing, c, a, b, options);
        }
        for rows in spans(a.rows(), 256) {
            options.check()?;
            by_rows(c.as_mut().row_range(rows.clone()), a.row_range(rows), b);
        }
        Ok(())
    }

    /// The code of `-label`.
    #[inline]
    fn negated_code(&self, label: u64) -> u64 {
        self.layout.encode(self.layout.scalars.neg(label))
    }
}

/// The inverse of a non-zero label.
fn inverter(scalars: &Scalars) -> impl Fn(&u64) -> u64 {
    |&label| if label == 1 { 1 } else { scalars.inv(label) }
}

/// This is compiled for each pair of a backend and an arithmetic, so its methods hold only the loops
/// that depend on both, and pass all other work on.
struct Packed<S, A> {
    simd: S,
    arithmetic: A,
    parts: Parts,
}

impl<S: Simd, A: Arithmetic> Packed<S, A> {
    #[inline(always)]
    fn rows(&self) -> Rows<'_, S, A> {
        Rows { simd: self.simd, arithmetic: &self.arithmetic, layout: &self.parts.layout }
    }

    #[inline(never)]
    fn mul_add_by_rows(&self, mut c: BlockMut<'_, u64>, a: Block<'_, u64>, b: Block<'_, u64>) {
        vectorized!(
            self.simd,
            for i in 0..a.rows() {
                self.rows().add_combination(c.row_mut(i), a.row(i), b);
            }
        )
    }
}

impl<S: Simd, A: Arithmetic> Packing<u64> for Packed<S, A> {
    fn shift(&self) -> u32 {
        self.parts.layout.shift()
    }

    fn thresholds(&self) -> &Thresholds {
        &self.parts.thresholds
    }

    fn get(&self, row: &[u64], position: usize) -> u64 {
        self.parts.layout.decode(self.parts.layout.code_at(row, position))
    }

    fn set(&self, row: &mut [u64], position: usize, value: &u64) {
        self.parts.layout.set(row, position, *value);
    }

    fn pack(&self, row: &mut [u64], entries: &[u64]) {
        self.parts.layout.pack(row, entries);
    }

    fn unpack(&self, row: &[u64], entries: &mut [u64]) {
        self.parts.layout.unpack(row, entries);
    }

    fn randomize(&self, row: &mut [u64], len: usize, rng: &mut Rng) {
        self.parts.layout.randomize(row, len, rng);
    }

    fn first_nonzero(&self, row: &[u64]) -> Option<usize> {
        Some(bits::find_first(self.simd.basic(), row)? >> self.parts.layout.lane_log)
    }

    fn last_nonzero(&self, row: &[u64]) -> Option<usize> {
        Some(bits::find_last(self.simd.basic(), row)? >> self.parts.layout.lane_log)
    }

    fn support_words(&self, block: Block<'_, u64>) -> Range<usize> {
        bits::support_words(self.simd.basic(), block)
    }

    fn copy(&self, row: &mut [u64], to: usize, other: &[u64], from: usize, len: usize) {
        let [to, from, len] = [to, from, len].map(|n| n << self.parts.layout.lane_log);
        bits::copy_row(self.simd.basic(), row, to, other, from, len);
    }

    fn copy_columns(
        &self,
        target: BlockMut<'_, u64>,
        to: usize,
        source: Block<'_, u64>,
        from: usize,
        len: usize,
    ) {
        let [to, from, len] = [to, from, len].map(|n| n << self.parts.layout.lane_log);
        bits::copy_columns(self.simd.basic(), target, to, source, from, len);
    }

    fn apply(&self, row: &mut [u64], op: Op, other: &[u64]) {
        vectorized!(self.simd, self.rows().apply(row, op, other));
    }

    fn scale(&self, row: &mut [u64], factor: &u64) {
        if *factor != 1 {
            vectorized!(self.simd, self.rows().scale(row, self.parts.layout.encode(*factor)));
        }
    }

    #[inline(never)]
    fn add_multiple(&self, row: &mut [u64], factor: &u64, other: &[u64]) {
        if *factor != 0 {
            let code = self.parts.negated_code(*factor);
            vectorized!(self.simd, self.rows().sub_multiple(row, code, other));
        }
    }

    fn add_multiple_at(&self, row: &mut [u64], offset: usize, factor: &u64, other: &[u64]) {
        let bit = offset << self.parts.layout.lane_log;
        let (row, rise) = (&mut row[bit / 64..], (bit % 64) as u32);
        if rise == 0 {
            self.add_multiple(row, factor, &other[..other.len().min(row.len())]);
        } else if *factor != 0 && !other.is_empty() {
            let code = self.parts.negated_code(*factor);
            vectorized!(self.simd, self.rows().sub_shifted_multiple(row, code, other, rise));
        }
    }

    fn add_combination(&self, row: &mut [u64], coefficients: &[u64], matrix: Block<'_, u64>) {
        let c = BlockMut::new(row, 1, matrix.cols(), matrix.words(), self.shift());
        let a = Block::new(coefficients, 1, matrix.rows(), coefficients.len(), self.shift());
        self.mul_add_by_rows(c, a, matrix);
    }

    fn sift(&self, row: &mut [u64], basis: Block<'_, u64>, owners: &[u32]) -> Option<usize> {
        vectorized!(self.simd, eliminate::sift(&self.rows(), row, basis, owners))
    }

    fn gauss_jordan(&self, mut block: BlockMut<'_, u64>, cols: usize) -> Vec<Pivot<u64>> {
        if let Some(pivots) = self.rows().reduce_short(block.as_mut(), cols) {
            return pivots;
        }
        let scalars = &*self.parts.layout.scalars;
        eliminate::gauss_jordan(self, block, cols, &inverter(scalars), &|block, row, column| {
            vectorized!(self.simd, eliminate::clear_column(&self.rows(), block, row, column))
        })
    }

    fn tiny_rank(&self, block: Block<'_, u64>) -> Option<usize> {
        let fits = self.parts.layout.lane_log == 0 && block.words() == 1 && block.rows() <= 64;
        fits.then(|| eliminate_short::rank_of_words(block))
    }

    fn base_rows(&self, words: usize) -> usize {
        self.rows().base_rows(words)
    }

    fn gather(&self, target: BlockMut<'_, u64>, source: Block<'_, u64>, columns: &Columns) {
        match has_slow_pext() {
            true => bits::gather(Portable, target, source, columns),
            false => bits::gather(self.simd.basic(), target, source, columns),
        }
    }

    fn scatter(&self, target: BlockMut<'_, u64>, source: Block<'_, u64>, columns: &Columns) {
        match has_slow_pext() {
            true => bits::scatter(Portable, target, source, columns),
            false => bits::scatter(self.simd.basic(), target, source, columns),
        }
    }

    fn clear_columns(&self, target: BlockMut<'_, u64>, columns: &Columns) {
        bits::clear_columns(target, columns);
    }

    fn transpose(&self, target: BlockMut<'_, u64>, source: Block<'_, u64>) {
        transpose::transpose(self.simd.basic(), target, source);
    }

    fn mul_add_with(
        &self,
        c: BlockMut<'_, u64>,
        a: Block<'_, u64>,
        b: Block<'_, u64>,
        options: &Options,
    ) -> Result<()> {
        self.parts.mul_add(self, &|c, a, b| self.mul_add_by_rows(c, a, b), c, a, b, options)
    }

    fn mul_add_sparse(&self, c: BlockMut<'_, u64>, a: SparseBlock<'_, u64>, b: Block<'_, u64>) {
        match self.parts.layout.lane_log {
            0 => sparse::mul_add_bits(c, a, b),
            _ => vectorized!(self.simd, sparse::mul_add(&self.rows(), c, a, b)),
        }
    }

    fn has_fast_product(&self) -> bool {
        true
    }

    fn polynomials(&self) -> Option<&dyn PolyKernel<u64>> {
        Some(&*self.parts.polynomials)
    }

    fn prepare(&self, b: Block<'_, u64>) -> Result<Option<Box<dyn Prepared<u64>>>> {
        self.parts.product.prepare(b)
    }
}
