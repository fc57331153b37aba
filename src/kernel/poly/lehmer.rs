//! Lehmer's method over GF(2): the steps of Euclid's algorithm that the highest words decide.

use std::hint::select_unpredictable;

use crate::kernel::rows::bits;
use crate::kernel::simd::WordPairs;

/// See [`Bitwise::leap`](super::Bitwise::leap).
#[inline(always)]
pub fn leap<W: WordPairs>(s: W, a: &mut [u64], b: &mut [u64], degree: usize, stop: usize) -> bool {
    let cut = degree.saturating_sub(63);
    // The highest 64 coefficients give the true quotients for as long as the divisor keeps at least
    // half of them.
    let least = stop.saturating_sub(cut).max(if cut > 0 { 32 } else { 0 });
    let (x, y) = (bits::read(a, cut), bits::read(b, cut));
    if least > 63 || y >> least == 0 {
        return false;
    }
    let [first, second] = cofactors(x, y, 1 << least);
    let factors = [
        [s.pairs(&[first[0]; 2]), s.pairs(&[first[1]; 2])],
        [s.pairs(&[second[0]; 2]), s.pairs(&[second[1]; 2])],
    ];
    let mut carries = [s.pairs(&[0; 2]); 2];
    for (a, b) in a.chunks_mut(W::WORDS).zip(b.chunks_mut(W::WORDS)) {
        let (x, y) = (s.read(a), s.read(b));
        s.write(a, combine(s, x, y, factors[0], &mut carries[0]));
        s.write(b, combine(s, x, y, factors[1], &mut carries[1]));
    }
    true
}

/// The matrix of the steps on two words up to the first remainder below `limit`.
#[inline(always)]
fn cofactors(x: u64, y: u64, limit: u64) -> [[u64; 2]; 2] {
    let (mut upper, mut lower) = ([x, 1, 0], [y, 0, 1]);
    while lower[0] >= limit {
        let shift = lower[0].leading_zeros() - upper[0].leading_zeros();
        let divisor = lower;
        let rest = [0, 1, 2].map(|i| upper[i] ^ divisor[i] << shift);
        // Whether a division ends here is a toss of a coin, so there must be no branch.
        let ends = rest[0].leading_zeros() > divisor[0].leading_zeros();
        for i in 0..3 {
            upper[i] = select_unpredictable(ends, divisor[i], rest[i]);
            lower[i] = select_unpredictable(ends, rest[i], divisor[i]);
        }
    }
    [[upper[1], upper[2]], [lower[1], lower[2]]]
}

/// The next vector of `u x + v y`.
#[inline(always)]
fn combine<W: WordPairs>(s: W, x: W::W, y: W::W, [u, v]: [W::W; 2], carry: &mut W::W) -> W::W {
    let odd = s.xor(s.mul_high(x, u), s.mul_high(y, v));
    let even = s.xor(s.mul_low(x, u), s.mul_low(y, v));
    s.xor(even, s.raise(odd, std::mem::replace(carry, odd)))
}
