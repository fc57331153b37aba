//! Products over GF(2), by Karatsuba's method on carry-less products of words.

use crate::Result;
use crate::kernel::simd::{WordPairs, vectorized};
use crate::kernel::storage::memory::Buffer;

/// The most words in the shorter operand of a schoolbook product.
const MOST: usize = 64;

#[derive(Clone, Copy)]
pub struct Karatsuba<W> {
    pub isa: W,
    /// From 1 to `MOST`: operands up to this many words are not split.
    pub schoolbook: usize,
}

impl<W: WordPairs> Karatsuba<W> {
    /// Overwrites `product`, which has as many words as `a` and `b` together.
    pub fn mul(self, product: &mut [u64], a: &[u64], b: &[u64]) -> Result<()> {
        let (short, long) = (a.len().min(b.len()), a.len().max(b.len()));
        if std::ptr::eq(a, b) {
            vectorized!(self.isa, square(self.isa, product, a));
        } else if short <= self.schoolbook {
            self.split(product, a, b, &mut []);
        } else {
            // Each of fewer than 64 levels takes four halves, rounded up to whole vectors.
            let levels = (short / self.schoolbook).ilog2() as usize + 3;
            let mut scratch = Buffer::filled(4 * long.min(2 * short) + 64 * levels, 0)?;
            self.split(product, a, b, &mut scratch);
        }
        Ok(())
    }

    /// The cost of such a product, for `short <= long` words.
    pub fn cost(self, short: usize, long: usize) -> f32 {
        let (mut chunk, mut count) = (short, 1.0);
        while chunk > W::SCHOOLBOOK {
            (chunk, count) = (chunk.div_ceil(2), 1.55 * count);
        }
        W::CYCLES * count * (chunk + W::WORDS) as f32 * (long + W::WORDS) as f32
    }

    fn split(self, product: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
        let (isa, (a, b)) = (self.isa, if a.len() < b.len() { (b, a) } else { (a, b) });
        if b.len() <= self.schoolbook {
            return vectorized!(isa, schoolbook(isa, product, a, b));
        }
        let grain = if a.len() > 4 * W::WORDS { W::WORDS } else { 1 };
        let half = a.len().div_ceil(2).next_multiple_of(grain);
        if b.len() <= half {
            let (part, scratch) = scratch.split_at_mut(2 * b.len());
            product.fill(0);
            for (i, chunk) in a.chunks(b.len()).enumerate() {
                let part = &mut part[..chunk.len() + b.len()];
                self.split(part, chunk, b, scratch);
                self.add(&mut product[i * b.len()..], part);
            }
            return;
        }
        let (sums, scratch) = scratch.split_at_mut(2 * half);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let (a_sum, b_sum) = sums.split_at_mut(half);
        for (sum, operand) in [(&mut *a_sum, a), (&mut *b_sum, b)] {
            sum.copy_from_slice(&operand[..half]);
            self.add(sum, &operand[half..]);
        }
        self.split(middle, a_sum, b_sum, scratch);
        let (low, high) = product.split_at_mut(2 * half);
        self.split(low, &a[..half], &b[..half], scratch);
        self.split(high, &a[half..], &b[half..], scratch);
        self.add(middle, low);
        self.add(middle, high);
        self.add(&mut product[half..], middle);
    }

    /// `row += other`, as far as both reach.
    #[inline(never)]
    fn add(self, row: &mut [u64], other: &[u64]) {
        let (s, len) = (self.isa, row.len().min(other.len()));
        vectorized!(
            s,
            for (to, from) in row[..len].chunks_mut(W::WORDS).zip(other.chunks(W::WORDS)) {
                s.write(to, s.xor(s.read(to), s.read(from)));
            }
        )
    }
}

/// Squaring is linear: each word's square takes its place.
#[inline(always)]
fn square<W: WordPairs>(s: W, product: &mut [u64], a: &[u64]) {
    for (to, &word) in product.chunks_exact_mut(2).zip(a) {
        let word = s.pairs(&[word, word]);
        s.write(to, s.mul_low(word, word));
    }
}

/// Finishes one vector of the product after another, for `b` of at most `MOST` words.
///
/// A pair of words times a pair takes three products, as in Karatsuba's method. Their sums are kept
/// apart for each place of `b`'s pair within a vector, and moved into position once.
#[inline(always)]
fn schoolbook<W: WordPairs>(s: W, product: &mut [u64], a: &[u64], b: &[u64]) {
    let (mut words, mut sums) = ([0; MOST], [0; MOST]);
    for (i, from) in b.chunks(W::WORDS).enumerate() {
        let vector = s.read(from);
        s.write(&mut words[i * W::WORDS..], vector);
        s.write(&mut sums[i * W::WORDS..], s.xor(vector, s.swap(vector)));
    }
    let (a_vectors, b_vectors) = (a.len().div_ceil(W::WORDS), b.len().div_ceil(W::WORDS));
    let zero = s.pairs(&[0; 2]);
    let mut carries = [[zero; 2]; 4];
    for (k, to) in product.chunks_mut(W::WORDS).enumerate() {
        let mut terms = [[zero; 3]; 4];
        for j in (k + 1).saturating_sub(a_vectors)..b_vectors.min(k + 1) {
            let x = s.read(&a[(k - j) * W::WORDS..]);
            let x_sum = s.xor(x, s.swap(x));
            let at = j * W::WORDS % MOST;
            for (place, [low, middle, high]) in terms[..W::WORDS / 2].iter_mut().enumerate() {
                let y = s.pairs(&words[at + 2 * place..]);
                *low = s.xor(*low, s.mul_low(x, y));
                *high = s.xor(*high, s.mul_high(x, y));
                *middle = s.xor(*middle, s.mul_low(x_sum, s.pairs(&sums[at + 2 * place..])));
            }
        }
        let mut sum = zero;
        for place in (0..W::WORDS / 2).rev() {
            let [low, middle, high] = terms[place];
            let upper = s.xor(sum, high);
            let inner = s.xor(s.xor(middle, s.xor(low, high)), s.raise(upper, carries[place][0]));
            sum = s.xor(low, s.raise(inner, carries[place][1]));
            carries[place] = [upper, inner];
        }
        s.write(to, sum);
    }
}
