//! Arithmetic modulo an odd number of `N` words, in Montgomery's representation.

use crate::BigUint;

/// The residues modulo `number`, each held as its product with `2^(64 N)`, least word first. They
/// are arrays, since `BigUint` would allocate for each of the millions of products that a curve
/// takes.
pub(super) struct Montgomery<const N: usize> {
    number: BigUint,
    words: [u64; N],
    /// The negated inverse of the number modulo 2^64.
    inverse: u64,
}

impl<const N: usize> Montgomery<N> {
    pub fn new(number: &BigUint) -> Self {
        let words = to_words(number);
        // Each step of Newton's method doubles the correct bits.
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(words[0].wrapping_mul(x)));
        Self { number: number.clone(), words, inverse: (0..6).fold(1, step).wrapping_neg() }
    }

    /// The representation of a small integer.
    pub fn residue(&self, value: u64) -> [u64; N] {
        to_words(&((BigUint::from(value) << (64 * N)) % &self.number))
    }

    /// The gcd of a residue and the number.
    pub fn gcd(&self, a: &[u64; N]) -> BigUint {
        let value = a.iter().rev().fold(BigUint::ZERO, |high, &word| (high << 64) + word);
        num_integer::gcd(value, self.number.clone())
    }

    pub fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (sum, carry) = carrying(a, b, u64::overflowing_add);
        self.reduced(sum, carry)
    }

    pub fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (difference, borrow) = carrying(a, b, u64::overflowing_sub);
        let mask = u64::from(borrow).wrapping_neg();
        carrying(&difference, &self.words.map(|word| word & mask), u64::overflowing_add).0
    }

    #[inline(never)]
    pub fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mul_add = |x: u64, y: u64, c: u64, d: u64| {
            let wide = u128::from(x) * u128::from(y) + u128::from(c) + u128::from(d);
            (wide as u64, (wide >> 64) as u64)
        };
        let (mut sum, mut top) = ([0; N], 0);
        for &word in a {
            // Adds `word * b` and the multiple of the number that clears the low word, and drops it.
            let (low, mut carry) = mul_add(word, b[0], sum[0], 0);
            let factor = low.wrapping_mul(self.inverse);
            let mut other_carry = mul_add(factor, self.words[0], low, 0).1;
            for j in 1..N {
                let (low, high) = mul_add(word, b[j], sum[j], carry);
                (sum[j - 1], other_carry) = mul_add(factor, self.words[j], low, other_carry);
                carry = high;
            }
            (sum[N - 1], top) = mul_add(top, 1, carry, other_carry);
        }
        self.reduced(sum, top != 0)
    }

    /// Reduces a value that is less than twice the number. `carry` is its bit above the `N` words.
    fn reduced(&self, low: [u64; N], carry: bool) -> [u64; N] {
        let (difference, borrow) = carrying(&low, &self.words, u64::overflowing_sub);
        // The choice is a coin toss, which a branch would often mispredict.
        let mask = u64::from(borrow & !carry).wrapping_neg();
        std::array::from_fn(|j| low[j] & mask | difference[j] & !mask)
    }
}

fn to_words<const N: usize>(number: &BigUint) -> [u64; N] {
    let mut digits = number.iter_u64_digits();
    std::array::from_fn(|_| digits.next().unwrap_or(0))
}

/// The sum or the difference, and whether it overflowed.
fn carrying<const N: usize>(
    a: &[u64; N],
    b: &[u64; N],
    operation: impl Fn(u64, u64) -> (u64, bool),
) -> ([u64; N], bool) {
    let (mut result, mut carry) = ([0; N], false);
    for j in 0..N {
        let (partial, first) = operation(a[j], b[j]);
        let (word, second) = operation(partial, u64::from(carry));
        (result[j], carry) = (word, first | second);
    }
    (result, carry)
}
