//! The transpose, for every lane width.

use crate::kernel::simd::{Simd, vectorized};
use crate::kernel::{Block, BlockMut};

/// Entry `i` has alternate runs of `2^i` ones and zeros.
const LOW_HALVES: [u64; 6] = {
    let all = u64::MAX;
    [all / 3, all / 5, all / 17, all / 257, all / 65537, all >> 32]
};

/// Overwrites `target` with the transpose of `source`.
#[inline(never)]
pub fn transpose<S: Simd>(simd: S, target: BlockMut<'_, u64>, source: Block<'_, u64>) {
    match source.per_word() {
        64 => by_squares::<S, 64>(simd, target, source),
        32 => by_squares::<S, 32>(simd, target, source),
        16 => by_squares::<S, 16>(simd, target, source),
        8 => by_squares::<S, 8>(simd, target, source),
        4 => by_squares::<S, 4>(simd, target, source),
        2 => by_squares::<S, 2>(simd, target, source),
        _ => by_squares::<S, 1>(simd, target, source),
    }
}

/// The transpose for `N` entries in a word. One word from each of `N` rows is a square of entries,
/// and a vector transposes several such squares side by side. Going down eight squares before moving
/// right fills whole cache lines of the target.
fn by_squares<S: Simd, const N: usize>(
    simd: S,
    mut target: BlockMut<'_, u64>,
    source: Block<'_, u64>,
) {
    let (squares, words) = (target.words(), source.words());
    vectorized!(
        simd,
        for band in (0..squares).step_by(8) {
            let height = 8.min(squares - band);
            let mut turned = [[[0; 8]; 8]; N];
            for word in (0..words).step_by(S::WORDS) {
                for square in 0..height {
                    let mut rows = [simd.zero(); N];
                    for (row, i) in rows.iter_mut().zip((band + square) * N..source.rows()) {
                        *row = simd.load_part(&source.row(i)[word..]);
                    }
                    turn(simd, &mut rows, 64 / N as u32);
                    for (slot, row) in turned.iter_mut().zip(rows) {
                        simd.store(&mut slot[square], row);
                    }
                }
                for j in word * N..target.rows().min((word + S::WORDS) * N) {
                    let line = &mut target.row_mut(j)[band..band + height];
                    for (slot, words) in line.iter_mut().zip(&turned[j % N]) {
                        *slot = words[j / N % S::WORDS];
                    }
                }
            }
        }
    )
}

/// Transposes squares of `N` fields of `width` bits by exchanging ever smaller off-diagonal quarters.
#[inline(always)]
pub fn turn<S: Simd, const N: usize>(simd: S, rows: &mut [S::V; N], width: u32) {
    for level in (0..N.ilog2()).rev() {
        let (step, bits) = (1 << level, width << level);
        let low = LOW_HALVES[bits.ilog2() as usize];
        for pair in 0..N / 2 {
            let i = pair + (pair & !(step - 1));
            let (a, b) = (rows[i], rows[i + step]);
            rows[i] = simd.select(low, a, simd.shl64(b, bits));
            rows[i + step] = simd.select(low, simd.shr64(a, bits), b);
        }
    }
}
