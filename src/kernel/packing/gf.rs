//! The [`Packing`] of a finite field, put together from a layout, an arithmetic and a backend.

use std::ops::Range;
use std::sync::Arc;

use super::arithmetic::{Arithmetic, Binary, Entrywise, Montgomery};
use super::layout::Layout;
use super::lookup::{
    Bits, ByteLookup, Bytes, JOINED, LINEAR, Nibbles, PairLookup, SEPARATE, Trits,
};
use super::poly::{self, PolyKernel};
use super::product::Product;
use super::rows::Rows;
use super::simd::{Portable, Simd, Visitor, vectorized, visit};
use super::{Backend, Block, BlockMut, Columns, Op, Packing, Pivot, Prepared, Thresholds};
use super::{bits, eliminate, short, transpose};
use crate::field::scalars::Scalars;
use crate::{Options, Result, Rng};

/// The packing of a field. Its words are the same on every backend.
pub fn packing_for(
    scalars: &Arc<Scalars>,
    backend: Backend,
    thresholds: Thresholds,
) -> Arc<dyn Packing<u64>> {
    let layout = Arc::new(Layout::new(scalars));
    visit(backend, Parts { layout, thresholds })
}

struct Parts {
    layout: Arc<Layout>,
    thresholds: Thresholds,
}

impl Visitor for Parts {
    type Output = Arc<dyn Packing<u64>>;

    fn visit<S: Simd>(self, simd: S) -> Self::Output {
        let Self { layout, thresholds } = self;
        let product = Product::new(simd, &layout, thresholds);
        let polynomials = poly::kernel_for(simd, &layout, thresholds);
        macro_rules! with {
            ($simd:expr, $arithmetic:expr) => {
                Arc::new(Packed {
                    simd: $simd,
                    arithmetic: $arithmetic,
                    layout,
                    product,
                    polynomials,
                    thresholds,
                })
            };
        }
        let (p, l) = (layout.scalars.ring.p, &*layout);
        let (nibbles, bytes) = (Nibbles(p as u8), Bytes(p as u8));
        match (layout.digit_bits, layout.lane_bits()) {
            (Some(1), 1) => with!(simd, Binary),
            (Some(1), ..=8) => with!(simd, ByteLookup::<_, LINEAR>::new(l, Bits)),
            (Some(1), 16) => with!(simd, PairLookup::new(l, Bits)),
            (Some(2), 2) => with!(simd, ByteLookup::<_, LINEAR>::new(l, Trits)),
            (Some(2), 4) => with!(simd, ByteLookup::<_, SEPARATE>::new(l, Trits)),
            (Some(2), 8) => with!(simd, ByteLookup::<_, JOINED>::new(l, Trits)),
            (Some(2), 16) => with!(simd, PairLookup::new(l, Trits)),
            (Some(4), 4) => with!(simd, ByteLookup::<_, SEPARATE>::new(l, nibbles)),
            (Some(4), 8) => with!(simd, ByteLookup::<_, JOINED>::new(l, nibbles)),
            (Some(4), 16) => with!(simd, PairLookup::new(l, nibbles)),
            (Some(8), 8) => with!(simd, ByteLookup::<_, JOINED>::new(l, bytes)),
            (Some(8), 16) => with!(simd, PairLookup::new(l, bytes)),
            (Some(16), _) => with!(simd, Montgomery::<16>::new(p)),
            (Some(32), _) => with!(simd, Montgomery::<32>::new(p)),
            (Some(64), _) => with!(Portable, Montgomery::<64>::new(p)),
            _ => with!(Portable, Entrywise(layout.clone())),
        }
    }
}

struct Packed<S, A> {
    simd: S,
    arithmetic: A,
    layout: Arc<Layout>,
    product: Product,
    polynomials: Option<Box<dyn PolyKernel<u64>>>,
    thresholds: Thresholds,
}

impl<S: Simd, A: Arithmetic> Packed<S, A> {
    #[inline(always)]
    fn rows(&self) -> Rows<'_, S, A> {
        Rows { simd: self.simd, arithmetic: &self.arithmetic, layout: &self.layout }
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
        self.layout.shift()
    }

    fn thresholds(&self) -> &Thresholds {
        &self.thresholds
    }

    fn get(&self, row: &[u64], position: usize) -> u64 {
        self.layout.decode(self.layout.code_at(row, position))
    }

    fn set(&self, row: &mut [u64], position: usize, value: &u64) {
        self.layout.set(row, position, *value);
    }

    fn pack(&self, row: &mut [u64], entries: &[u64]) {
        self.layout.pack(row, entries);
    }

    fn unpack(&self, row: &[u64], entries: &mut [u64]) {
        self.layout.unpack(row, entries);
    }

    fn randomize(&self, row: &mut [u64], len: usize, rng: &mut Rng) {
        self.layout.randomize(row, len, rng);
    }

    fn first_nonzero(&self, row: &[u64]) -> Option<usize> {
        Some(vectorized!(self.simd, bits::first_one(self.simd, row))? >> self.layout.lane_log)
    }

    fn last_nonzero(&self, row: &[u64]) -> Option<usize> {
        Some(vectorized!(self.simd, bits::last_one(self.simd, row))? >> self.layout.lane_log)
    }

    fn support_words(&self, block: Block<'_, u64>) -> Range<usize> {
        bits::support_words(self.simd, block)
    }

    fn copy(&self, row: &mut [u64], to: usize, other: &[u64], from: usize, len: usize) {
        let [to, from, len] = [to, from, len].map(|n| n << self.layout.lane_log);
        bits::copy_row(self.simd, row, to, other, from, len);
    }

    fn copy_columns(
        &self,
        target: BlockMut<'_, u64>,
        to: usize,
        source: Block<'_, u64>,
        from: usize,
        len: usize,
    ) {
        let [to, from, len] = [to, from, len].map(|n| n << self.layout.lane_log);
        bits::copy_columns(self.simd, target, to, source, from, len);
    }

    fn apply(&self, row: &mut [u64], op: Op, other: &[u64]) {
        vectorized!(self.simd, self.rows().apply(row, op, other));
    }

    fn scale(&self, row: &mut [u64], factor: &u64) {
        if *factor != 1 {
            vectorized!(self.simd, self.rows().scale(row, self.layout.encode(*factor)));
        }
    }

    fn add_multiple(&self, row: &mut [u64], factor: &u64, other: &[u64]) {
        if *factor != 0 {
            let code = self.layout.encode(self.layout.scalars.neg(*factor));
            vectorized!(self.simd, self.rows().sub_multiple(row, code, other));
        }
    }

    fn add_multiple_at(&self, row: &mut [u64], offset: usize, factor: &u64, other: &[u64]) {
        let bit = offset << self.layout.lane_log;
        let (row, rise) = (&mut row[bit / 64..], (bit % 64) as u32);
        if rise == 0 {
            self.add_multiple(row, factor, &other[..other.len().min(row.len())]);
        } else if *factor != 0 && !other.is_empty() {
            let code = self.layout.encode(self.layout.scalars.neg(*factor));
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
        vectorized!(self.simd, eliminate::gauss_jordan(&self.rows(), block, cols))
    }

    fn tiny_rank(&self, block: Block<'_, u64>) -> Option<usize> {
        let fits = self.layout.lane_log == 0 && block.words() == 1 && block.rows() <= 64;
        fits.then(|| short::rank_of_words(block))
    }

    fn base_rows(&self, words: usize) -> usize {
        self.rows().base_rows(words)
    }

    fn gather(&self, target: BlockMut<'_, u64>, source: Block<'_, u64>, columns: &Columns) {
        bits::gather(self.simd, target, source, columns);
    }

    fn scatter(&self, target: BlockMut<'_, u64>, source: Block<'_, u64>, columns: &Columns) {
        bits::scatter(self.simd, target, source, columns);
    }

    fn clear_columns(&self, mut target: BlockMut<'_, u64>, columns: &Columns) {
        for i in 0..target.rows() {
            let row = target.row_mut(i);
            for &(word, mask) in columns.masks() {
                row[word] &= !mask;
            }
        }
    }

    fn transpose(&self, target: BlockMut<'_, u64>, source: Block<'_, u64>) {
        transpose::transpose(self.simd, target, source);
    }

    fn mul_add_with(
        &self,
        mut c: BlockMut<'_, u64>,
        a: Block<'_, u64>,
        b: Block<'_, u64>,
        options: &Options,
    ) -> Result<()> {
        assert!(c.rows() == a.rows() && a.cols() == b.rows() && b.cols() == c.cols());
        if self.product.pays(a, b.cols()) {
            return self.product.mul_add(self, c, a, b, options);
        }
        for start in (0..a.rows()).step_by(256) {
            options.check()?;
            let rows = start..a.rows().min(start + 256);
            self.mul_add_by_rows(c.as_mut().row_range(rows.clone()), a.row_range(rows), b);
        }
        Ok(())
    }

    fn has_fast_product(&self) -> bool {
        true
    }

    fn polynomials(&self) -> Option<&dyn PolyKernel<u64>> {
        self.polynomials.as_deref()
    }

    fn prepare(&self, b: Block<'_, u64>) -> Result<Option<Box<dyn Prepared<u64>>>> {
        self.product.prepare(b)
    }
}
