//! Long division over GF(2), a word of the quotient at a time.

use crate::kernel::rows::bits;
use crate::kernel::simd::WordPairs;

/// See [`Bitwise::divide`](super::Bitwise::divide).
#[inline(always)]
pub fn divide<W: WordPairs>(
    s: W,
    f: &mut [u64],
    len: usize,
    divisor: &[u64],
    mut quotient: Option<&mut [u64]>,
) {
    let degree = 64 * (divisor.len() - 1) + divisor[divisor.len() - 1].ilog2() as usize;
    let top = bits::read(divisor, degree.saturating_sub(63)) << 63usize.saturating_sub(degree);
    let reciprocal = s.pairs(&[reciprocal(top, len.min(64)); 2]);
    for j in (0..len.div_ceil(64)).rev() {
        let mut wide = [0; 8];
        s.write(&mut wide, s.mul_low(s.pairs(&[bits::read(f, degree + 64 * j); 2]), reciprocal));
        let word = wide[1] << 1 | wide[0] >> 63;
        if let Some(quotient) = &mut quotient {
            quotient[j] = word;
        }
        let end = f.len().min(j + divisor.len() + 1);
        let (factor, mut carry) = (s.pairs(&[word; 2]), s.pairs(&[0; 2]));
        for (i, to) in f[j..end].chunks_mut(W::WORDS).enumerate() {
            let words = s.read(&divisor[i * W::WORDS..]);
            let odd = s.mul_high(words, factor);
            s.write(to, s.xor(s.xor(s.read(to), s.mul_low(words, factor)), s.raise(odd, carry)));
            carry = odd;
        }
    }
}

/// The highest `count > 0` bits of the quotient of `x^126` by a polynomial of degree 63.
#[inline(always)]
fn reciprocal(divisor: u64, count: usize) -> u64 {
    let (mut rest, mut quotient) = (1u64 << 63, 0);
    for _ in 0..count {
        let bit = rest >> 63;
        (rest, quotient) = ((rest ^ bit.wrapping_neg() & divisor) << 1, quotient << 1 | bit);
    }
    quotient << (64 - count)
}
