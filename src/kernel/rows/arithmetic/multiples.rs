//! The products of a factor and the single bits of a code, of which [`wide_lookup`](super::wide_lookup)
//! and [`entrywise`](super::entrywise) make their tables.

use super::Digits;
use crate::kernel::simd::Portable;
use crate::kernel::storage::layout::Layout;

/// Sums of codes and their products by x, in an extension field. A code has `W` words of digits, one
/// or two, and the lower comes first.
pub struct Multiples<D, const W: usize> {
    pub digits: D,
    digit_bits: usize,
    /// The bits of a code that are in use.
    pub code_bits: usize,
    /// For each nibble of the highest digit and each of its values, the code of its product by `-x`.
    carries: Vec<[[u64; W]; 16]>,
}

/// A code, cut or padded with zeros to another number of words.
#[inline(always)]
fn resized<const M: usize, const N: usize>(code: [u64; M]) -> [u64; N] {
    std::array::from_fn(|i| if i < M { code[i] } else { 0 })
}

impl<D: Digits, const W: usize> Multiples<D, W> {
    /// `encode` gives the code of a label.
    pub fn new(layout: &Layout, digits: D, encode: &dyn Fn(u64) -> [u64; W]) -> Self {
        let (scalars, ring) = (&layout.scalars, &layout.scalars.ring);
        let digit_bits = layout.prime_bits() as usize;
        let carry = scalars.neg(ring.pow(ring.x(), ring.degree as u64));
        let table = |nibble: usize| {
            std::array::from_fn(|i| {
                encode(scalars.mul(carry, ((i as u64) << (4 * nibble)) % ring.p))
            })
        };
        let carries = (0..digit_bits.div_ceil(4)).map(table).collect();
        Self { digits, digit_bits, code_bits: digit_bits * ring.degree, carries }
    }

    #[inline(always)]
    pub fn sub(&self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        resized(self.digits.sub(Portable, resized(a), resized(b)))
    }

    #[inline(always)]
    pub fn add(&self, a: [u64; W], b: [u64; W]) -> [u64; W] {
        self.sub(a, self.sub([0; W], b))
    }

    #[inline(always)]
    fn times_x(&self, code: [u64; W]) -> [u64; W] {
        let code = bytemuck::cast::<[u64; 2], u128>(resized(code));
        // The remainder changes nothing, but lets a code of one word be shifted as one.
        let lower = (self.code_bits - self.digit_bits) % (64 * W);
        let (top, rest) = ((code >> lower) as usize, code & ((1 << lower) - 1));
        let mut product = resized(bytemuck::cast::<_, [u64; 2]>(rest << (self.digit_bits % 64)));
        for (i, carries) in self.carries.iter().enumerate() {
            product = self.sub(product, carries[(top >> (4 * i)) % 16]);
        }
        product
    }

    /// Writes the product of a factor and each bit of a code.
    #[inline(always)]
    pub fn of_bits(&self, products: &mut [[u64; W]], mut factor: [u64; W]) {
        for digit in products[..self.code_bits].chunks_exact_mut(self.digit_bits) {
            digit[0] = factor;
            for bit in 1..digit.len() {
                digit[bit] = self.add(digit[bit - 1], digit[bit - 1]);
            }
            factor = self.times_x(factor);
        }
    }

    /// For each value of a nibble, the negated sum of the terms that its bits choose. A term is two
    /// words of digits.
    #[inline(always)]
    pub fn combinations(&self, terms: &[[u64; 2]; 4]) -> [[u64; 2]; 16] {
        let mut sums = [[0; 2]; 16];
        for value in 1..16usize {
            let bit = value.ilog2() as usize;
            sums[value] = self.digits.sub(Portable, sums[value - (1 << bit)], terms[bit]);
        }
        sums
    }
}
