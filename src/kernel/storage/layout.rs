//! Where the entries of a finite field sit in a word.
//!
//! Every entry has a lane of 1, 2, 4, ... or 64 bits, the first entry lowest. The lane holds the
//! entry's *code*. That is its digits over GF(p), each packed as GF(p) packs an entry, so that a row
//! can be added as a row over GF(p). Where those would not fit a word, the code is the label.

use std::sync::Arc;

use super::long_codes::LongCodes;
use crate::Rng;
use crate::field::scalars::Scalars;

#[cfg(target_endian = "big")]
compile_error!("gfmat's packings need a little-endian target");

pub struct Layout {
    pub scalars: Arc<Scalars>,
    /// A lane has `1 << lane_log` bits.
    pub lane_log: u32,
    /// The way to the digits, if codes are not made of them.
    pub long_codes: Option<Arc<LongCodes>>,
    /// Whether codes differ from labels, and are too many for tables.
    computes_codes: bool,
    /// The code of each label. This table and the next are empty unless they are needed.
    codes: Vec<u16>,
    /// The label of each code.
    labels: Vec<u16>,
    /// Every byte that a row can hold, in odd characteristic with lanes of at most a byte.
    valid_bytes: Vec<u8>,
}

/// The least power of two of bits that holds so many values.
fn width(values: u64) -> u32 {
    ((values - 1).ilog2() + 1).next_power_of_two()
}

impl Layout {
    pub fn new(scalars: &Arc<Scalars>) -> Self {
        let (p, degree) = (scalars.ring.p, scalars.ring.degree as u32);
        let by_digits = degree * width(p) <= 64;
        let lane_bits = if by_digits { (degree * width(p)).next_power_of_two() } else { 64 };
        let is_recoded = by_digits && p > 2 && degree > 1;
        let mut layout = Self {
            scalars: scalars.clone(),
            lane_log: lane_bits.ilog2(),
            long_codes: (!by_digits).then(|| Arc::new(LongCodes::new(&scalars.ring, width(p)))),
            computes_codes: is_recoded && lane_bits > 16,
            codes: Vec::new(),
            labels: Vec::new(),
            valid_bytes: Vec::new(),
        };
        if is_recoded && lane_bits <= 16 {
            layout.tabulate_codes();
        }
        if p > 2 && lane_bits <= 8 {
            layout.valid_bytes = (0..8 / lane_bits).fold(vec![0], |bytes, lane| {
                let codes =
                    (0..scalars.ring.order).map(|label| layout.encode(label) << (lane * lane_bits));
                codes.flat_map(|code| bytes.iter().map(move |b| b | code as u8)).collect()
            });
        }
        layout
    }

    fn tabulate_codes(&mut self) {
        let ring = &self.scalars.ring;
        let order = ring.order;
        self.labels = vec![0; 1 << (self.prime_bits() * ring.degree as u32)];
        for label in 0..order {
            let code = self.computed_code(label);
            self.codes.push(code as u16);
            self.labels[code as usize] = label as u16;
        }
    }

    #[inline(never)]
    fn computed_code(&self, label: u64) -> u64 {
        let (ring, bits) = (&self.scalars.ring, self.prime_bits());
        ring.digits(label).zip(0..).map(|(digit, i)| digit << (i * bits)).sum()
    }

    #[inline(never)]
    fn computed_label(&self, code: u64) -> u64 {
        let (ring, bits) = (&self.scalars.ring, self.prime_bits());
        let digits = (0..ring.degree as u32).map(|i| code >> (i * bits) & ((1 << bits) - 1));
        digits.rfold(0, |label, digit| label * ring.p + digit)
    }

    /// The bits of a lane of the prime field, and so of a digit.
    pub fn prime_bits(&self) -> u32 {
        width(self.scalars.ring.p)
    }

    #[inline(always)]
    pub fn lane_bits(&self) -> u32 {
        1 << self.lane_log
    }

    #[inline(always)]
    pub fn lane_mask(&self) -> u64 {
        u64::MAX >> (64 - self.lane_bits())
    }

    /// A word holds `1 << shift` entries.
    #[inline(always)]
    pub fn shift(&self) -> u32 {
        6 - self.lane_log
    }

    #[inline(always)]
    pub fn encode(&self, label: u64) -> u64 {
        if self.computes_codes {
            return self.computed_code(label);
        }
        self.codes.get(label as usize).map_or(label, |&code| code.into())
    }

    #[inline(always)]
    pub fn decode(&self, code: u64) -> u64 {
        if self.computes_codes {
            return self.computed_label(code);
        }
        self.labels.get(code as usize).map_or(code, |&label| label.into())
    }

    #[inline(always)]
    pub fn code_at(&self, row: &[u64], position: usize) -> u64 {
        let bit = position << self.lane_log;
        row[bit / 64] >> (bit % 64) & self.lane_mask()
    }

    pub fn set(&self, row: &mut [u64], position: usize, label: u64) {
        let bit = position << self.lane_log;
        let word = &mut row[bit / 64];
        *word = *word & !(self.lane_mask() << (bit % 64)) | self.encode(label) << (bit % 64);
    }

    #[inline(never)]
    pub fn pack(&self, row: &mut [u64], labels: &[u64]) {
        for (word, labels) in row.iter_mut().zip(labels.chunks(1 << self.shift())) {
            let lanes = labels.iter().enumerate();
            *word = lanes
                .fold(0, |word, (i, &label)| word | self.encode(label) << (i << self.lane_log));
        }
    }

    #[inline(never)]
    pub fn unpack(&self, row: &[u64], labels: &mut [u64]) {
        for (word, labels) in row.iter().zip(labels.chunks_mut(1 << self.shift())) {
            for (i, label) in labels.iter_mut().enumerate() {
                *label = self.decode(word >> (i << self.lane_log) & self.lane_mask());
            }
        }
    }

    /// Fills a row of `len` entries uniformly.
    #[inline(never)]
    pub fn randomize(&self, row: &mut [u64], len: usize, rng: &mut Rng) {
        let bits = len << self.lane_log;
        let (ring, row) = (&self.scalars.ring, &mut row[..bits.div_ceil(64)]);
        if ring.p == 2 {
            let used = u64::MAX / self.lane_mask() * (ring.order - 1);
            row.fill_with(|| rng.next_u64() & used);
        } else if self.valid_bytes.is_empty() {
            let lanes = || (0..64).step_by(self.lane_bits() as usize);
            row.fill_with(|| lanes().map(|bit| self.encode(rng.below(ring.order)) << bit).sum());
            // What a seed gives must not depend on the packing. Wide lanes take as many draws as
            // whole words of the narrowest lanes that hold their labels.
            let group = if self.computes_codes { 64 / width(ring.order) as usize } else { 1 };
            for _ in row.len() << self.shift()..len.next_multiple_of(group) {
                rng.below(ring.order);
            }
        } else {
            row.fill_with(|| self.random_bytes(rng));
        }
        if let (Some(last), 1..) = (row.last_mut(), bits % 64) {
            *last &= (1 << (bits % 64)) - 1;
        }
    }

    /// Eight valid bytes, chosen by the digits to base `count` of one uniform number below `count^8`.
    /// That number is drawn by Lemire's method of multiplying and rarely rejecting.
    fn random_bytes(&self, rng: &mut Rng) -> u64 {
        let count = self.valid_bytes.len() as u64;
        let bound = count.pow(8);
        loop {
            let mut rest = rng.next_u64();
            let bytes = std::array::from_fn(|_| {
                let wide = u128::from(rest) * u128::from(count);
                rest = wide as u64;
                self.valid_bytes[(wide >> 64) as usize]
            });
            if rest >= bound || rest >= bound.wrapping_neg() % bound {
                return u64::from_le_bytes(bytes);
            }
        }
    }
}
