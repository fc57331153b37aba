//! The number-theoretic transform, truncated as in van der Hoeven's method.
//!
//! *Node* `j` holds a residue modulo `x^n - w[j]^2`. Its butterflies leave the residues modulo
//! `x^(n/2) - w[j]` and `x^(n/2) + w[j]`, which are the nodes `2j` and `2j + 1`. Node 0 is the root,
//! with `x^n - 1`. The order of the final values depends on the width of the vectors.
//!
//! In units of the prime, a value `B` gives a product of at most `1/2 + 3B/128` (see [`Modular`]).
//! Going down, each level adds one such product, which stays below 17 after 24 levels. Going up,
//! sums are reduced after at most four levels.

use super::primes::{Modular, Twiddles};
use crate::kernel::simd::{Floats, Shuffles, Twice, vectorized};

/// The least size, and the least step of truncation: eight of the widest vectors.
pub const GRAIN: usize = 64;

/// Nodes up to this size fit the first cache, and are done level by level.
const IN_CACHE: usize = 4096;

#[derive(Clone, Copy)]
pub struct Transform<S> {
    pub isa: S,
    pub twiddles: &'static Twiddles,
}

/// Goes along some equally long slices, two vectors at a time. In `$body` each name stands for the
/// vectors of its slice, and the array that `$body` gives replaces them.
macro_rules! update {
    ($s:expr, [$first:ident $(, $rest:ident)*] = $body:expr) => {{
        let len = $first.len();
        $(let $rest = &mut $rest[..len];)*
        let mut at = 0;
        while at + 2 * S::LANES <= len {
            let mut results = {
                let $first = $s.load(&$first[at..]);
                $(let $rest = $s.load(&$rest[at..]);)*
                $body
            }
            .into_iter();
            for part in [&mut $first[at..] $(, &mut $rest[at..])*] {
                $s.store(part, results.next().unwrap());
            }
            at += 2 * S::LANES;
        }
    }};
}

impl<S: Shuffles> Transform<S> {
    /// Replaces a node by its first `points` values, reduced. The rest is left undefined.
    pub fn forward(self, x: &mut [f64], node: usize, points: usize) {
        let (s, half) = (Twice(self.isa), x.len() / 2);
        if x.len() <= IN_CACHE && points == x.len() {
            return vectorized!(s, self.forward_in_cache(x, node));
        }
        let (low, high) = x.split_at_mut(half);
        vectorized!(s, {
            let (m, w) = (self.modular(), s.splat(self.twiddles.forward[node]));
            update!(s, [low, high] = m.spread(low, high, w));
        });
        self.forward(low, 2 * node, points.min(half));
        if points > half {
            self.forward(high, 2 * node + 1, points - half);
        }
    }

    /// Recovers the first `points` coefficients of a node from as many values, given its other
    /// coefficients. Coefficients are `x.len()` times too large, and no number exceeds twice the prime.
    pub fn inverse(self, x: &mut [f64], node: usize, points: usize) {
        let (s, half) = (Twice(self.isa), x.len() / 2);
        if points == 0 {
            return;
        } else if x.len() <= IN_CACHE && points == x.len() {
            return vectorized!(s, self.inverse_in_cache(x, node));
        }
        let ((low, high), w) = (x.split_at_mut(half), self.twiddles.forward[node]);
        if points >= half {
            self.inverse(low, 2 * node, half);
            // From `a + w b` in the left child and `b`, the right child's `a - w b` follows.
            let (left, b) = (&mut low[points - half..], &mut high[points - half..]);
            vectorized!(s, {
                let (m, w) = (self.modular(), s.splat(w));
                update!(s, [left, b] = [left, m.reduce(s.sub(left, m.mul(b, w)))]);
            });
            self.inverse(high, 2 * node + 1, points - half);
            let (low, high) = (&mut *low, &mut *high);
            vectorized!(s, {
                let (m, w) = (self.modular(), s.splat(self.twiddles.inverse[node]));
                update!(s, [low, high] = m.join_reduced(low, high, w));
            });
        } else {
            let (a, b) = (&mut low[points..], &mut high[points..]);
            vectorized!(s, {
                let (m, w, halve) = (self.modular(), s.splat(w), s.splat(self.twiddles.half));
                update!(s, [a, b] = [m.mul(s.add(a, m.mul(b, w)), halve), b]);
            });
            self.inverse(low, 2 * node, points);
            vectorized!(s, {
                let (m, w) = (self.modular(), s.splat(w));
                update!(s, [low, high] = [m.reduce(s.sub(s.add(low, low), m.mul(high, w))), high]);
            });
        }
    }

    #[inline(always)]
    fn modular(self) -> Modular<Twice<S>> {
        Modular::new(Twice(self.isa), self.twiddles.prime)
    }

    #[inline(always)]
    fn forward_in_cache(self, x: &mut [f64], node: usize) {
        let (s, m, table) = (Twice(self.isa), self.modular(), &self.twiddles.forward[..]);
        let (mut size, mut first) = (x.len(), node);
        if (size / (2 * S::LANES)).ilog2() % 2 == 1 {
            let ((low, high), w) = (x.split_at_mut(size / 2), s.splat(table[node]));
            update!(s, [low, high] = m.spread(low, high, w));
            (size, first) = (size / 2, 2 * first);
        }
        while size > 2 * S::LANES {
            for (j, block) in (first..).zip(x.chunks_exact_mut(size)) {
                let ([a, b, c, d], [w, left, right]) = (quarters(block), self.family(table, j));
                update!(
                    s,
                    [a, b, c, d] = {
                        let ([a, c], [b, d]) = (m.spread(a, c, w), m.spread(b, d, w));
                        let ([a, b], [c, d]) = (m.spread(a, b, left), m.spread(c, d, right));
                        [a, b, c, d]
                    }
                );
            }
            (size, first) = (size / 4, 4 * first);
        }
        self.forward_pairs(x, first);
    }

    /// The last levels, within pairs of vectors. Four pairs at once hide the latencies.
    #[inline(always)]
    fn forward_pairs(self, x: &mut [f64], first: usize) {
        let (s, table) = (self.isa, &self.twiddles.forward[..]);
        let m = Modular::new(s, self.twiddles.prime);
        for (j, block) in (first..).step_by(4).zip(x.chunks_exact_mut(8 * S::LANES)) {
            let mut pairs = self.load_pairs(block);
            for level in 0..S::LANES.ilog2() + 1 {
                let roots = &table[j << level..][..4 << level];
                for (i, pair) in pairs.iter_mut().enumerate() {
                    let [a, b] = if level > 0 { s.zip(pair[0], pair[1]) } else { *pair };
                    *pair = m.spread(a, b, self.roots(roots, i, level));
                }
            }
            for (to, &vector) in block.chunks_exact_mut(S::LANES).zip(pairs.as_flattened()) {
                s.store(to, m.reduce(vector));
            }
        }
    }

    #[inline(always)]
    fn inverse_in_cache(self, x: &mut [f64], node: usize) {
        let (s, m, table) = (Twice(self.isa), self.modular(), &self.twiddles.inverse[..]);
        let (mut size, mut first) = (2 * S::LANES, node * (x.len() / (2 * S::LANES)));
        self.inverse_pairs(x, first);
        while 4 * size <= x.len() {
            (size, first) = (4 * size, first / 4);
            for (j, block) in (first..).zip(x.chunks_exact_mut(size)) {
                let ([a, b, c, d], [w, left, right]) = (quarters(block), self.family(table, j));
                update!(
                    s,
                    [a, b, c, d] = {
                        let ([a, b], [c, d]) = (m.join(a, b, left), m.join(c, d, right));
                        let ([a, c], [b, d]) = (m.join_reduced(a, c, w), m.join(b, d, w));
                        [a, b, c, d]
                    }
                );
            }
        }
        if size < x.len() {
            let ((low, high), w) = (x.split_at_mut(size), s.splat(table[node]));
            update!(s, [low, high] = m.join_reduced(low, high, w));
        }
    }

    #[inline(always)]
    fn inverse_pairs(self, x: &mut [f64], first: usize) {
        let (s, table) = (self.isa, &self.twiddles.inverse[..]);
        let m = Modular::new(s, self.twiddles.prime);
        for (j, block) in (first..).step_by(4).zip(x.chunks_exact_mut(8 * S::LANES)) {
            let mut pairs = self.load_pairs(block);
            for level in (0..S::LANES.ilog2() + 1).rev() {
                let roots = &table[j << level..][..4 << level];
                for (i, pair) in pairs.iter_mut().enumerate() {
                    let [a, b] = m.join(pair[0], pair[1], self.roots(roots, i, level));
                    *pair = if level > 0 { s.unzip(a, b) } else { [m.reduce(a), b] };
                }
            }
            for (to, &vector) in block.chunks_exact_mut(S::LANES).zip(pairs.as_flattened()) {
                s.store(to, vector);
            }
        }
    }

    /// The twiddles of a node and of its children.
    #[inline(always)]
    fn family(self, table: &[f64], j: usize) -> [[S::V; 2]; 3] {
        let s = Twice(self.isa);
        [s.splat(table[j]), s.splat(table[2 * j]), s.splat(table[2 * j + 1])]
    }

    /// The twiddles for the descendants of pair `i`, which zipping has interleaved.
    #[inline(always)]
    fn roots(self, roots: &[f64], i: usize, level: u32) -> S::V {
        match level {
            0 => self.isa.splat(roots[i]),
            _ => self.isa.repeat(&roots[i << level..], 1 << level),
        }
    }

    #[inline(always)]
    fn load_pairs(self, block: &[f64]) -> [[S::V; 2]; 4] {
        let mut pairs = [[self.isa.splat(0.0); 2]; 4];
        for (vector, from) in pairs.as_flattened_mut().iter_mut().zip(block.chunks_exact(S::LANES))
        {
            *vector = self.isa.load(from);
        }
        pairs
    }
}

#[inline(always)]
fn quarters(x: &mut [f64]) -> [&mut [f64]; 4] {
    let quarter = x.len() / 4;
    let (low, high) = x.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [a, b, c, d]
}
