//! Products over GF(p^d) with a short side, as one product over GF(p).
//!
//! Where a lane holds digits, a row over GF(p^d) is also a longer row over GF(p). The left operand
//! and the result are read in that way, and each row of the right operand is replaced by its
//! multiples by `1, x, x^2, ...`. That takes more multiplications than [`planes`](super::planes) do.
//! But nothing large is repacked, and sides that are too short for a leaf become long enough.

use std::sync::Arc;

use super::Tuning;
use super::planes::Planes;
use crate::kernel::storage::layout::Layout;
use crate::kernel::storage::memory::Buffer;
use crate::kernel::{Block, BlockMut, Packing, Thresholds, spans};
use crate::{Options, Result};

/// The words of the expanded operand that are made at a time.
const ROOM: usize = 1 << 17;

/// The product by expansion, for one field on one backend.
pub struct Expansion {
    layout: Arc<Layout>,
    /// A lane has room for `1 << digits_log` digits.
    digits_log: u32,
    thresholds: Thresholds,
    /// The other way to multiply, which holds the prime field.
    planes: Arc<Planes>,
}

impl Expansion {
    /// For an extension field. It is `None` unless its lanes hold digits.
    pub fn new(layout: &Arc<Layout>, planes: Arc<Planes>, thresholds: Thresholds) -> Option<Self> {
        layout.long_codes.is_none().then(|| {
            let digits_log = layout.lane_log - layout.prime_bits().ilog2();
            Self { layout: layout.clone(), digits_log, thresholds, planes }
        })
    }

    /// Whether an `m` by `k` by `n` product is faster here than by planes.
    pub fn pays(&self, m: usize, k: usize, n: usize) -> bool {
        let Tuning { unit, rate, .. } = self.planes.prime_tuning();
        let terms = self.planes.parts().0.len();
        // A leaf works on whole units of columns, and has costs that do not shrink with a side.
        let cost = |k: usize, n: usize| {
            (m + unit / 8) as f64 * (k + unit / 2) as f64 * n.next_multiple_of(unit / 2) as f64
        };
        let cycles = self.layout.scalars.ring.degree << (2 * self.layout.lane_log);
        let expanding = k as f64 * n as f64 * cycles as f64 / 256.0 * rate;
        let expanded = cost(k << self.digits_log, n << self.digits_log) + expanding;
        self.thresholds.pick(expanded < terms as f64 * cost(k, n), k.min(n) < 8)
    }

    /// `c += a * b`. The packing is that of the extension field.
    pub fn mul_add(
        &self,
        packing: &dyn Packing<u64>,
        c: BlockMut<'_, u64>,
        a: Block<'_, u64>,
        b: Block<'_, u64>,
        options: &Options,
    ) -> Result<()> {
        let (ring, log, words) = (&self.layout.scalars.ring, self.digits_log, b.words());
        let depth = (ROOM >> log) / words;
        let depth = depth.max(1).next_multiple_of(b.per_word()).min(b.rows());
        let mut scratch = Buffer::filled((depth + (depth << log)) * words, 0)?;
        let (multiple, expanded) = scratch.split_at_mut(depth * words);
        let (mut c, options) = (c.split_lanes(log), &options.silent());
        for rows in spans(b.rows(), depth) {
            let multiple = &mut multiple[..rows.len() * words];
            for (to, i) in multiple.chunks_exact_mut(words).zip(rows.clone()) {
                to.copy_from_slice(b.row(i));
            }
            for power in 0..ring.degree {
                if power > 0 {
                    packing.scale(multiple, &ring.x());
                }
                for (i, row) in multiple.chunks_exact(words).enumerate() {
                    expanded[((i << log) + power) * words..][..words].copy_from_slice(row);
                }
            }
            let prime = self.planes.parts().1;
            let b = Block::new(expanded, rows.len() << log, c.cols(), words, prime.shift());
            prime.mul_add_with(c.as_mut(), a.col_range(rows).split_lanes(log), b, options)?;
        }
        Ok(())
    }
}
