//! Where the entries of a finite field sit in a word.
//!
//! Every entry has a lane of 1, 2, 4, ... or 64 bits, the first entry lowest. The lane holds the
//! entry's *code*. In most extension fields that is its digits over GF(p), each packed as GF(p) packs
//! an entry, so that a row can be added as a row over GF(p). Otherwise the code is the label.

use std::sync::Arc;

use crate::Rng;
use crate::field::scalars::Scalars;

#[cfg(target_endian = "big")]
compile_error!("gfmat's packings need a little-endian target");

pub struct Layout {
    pub scalars: Arc<Scalars>,
    /// A lane has `1 << lane_log` bits.
    pub lane_log: u32,
    /// The bits of one digit, or `None` if codes are not made of digits.
    pub digit_bits: Option<u32>,
    /// The code of each label. This table and the next are empty if codes and labels are equal.
    codes: Vec<u16>,
    /// The label of each code.
    labels: Vec<u16>,
    /// Every byte that a row can hold, in odd characteristic with lanes of at most a byte.
    valid_bytes: Vec<u8>,
}

impl Layout {
    pub fn new(scalars: &Arc<Scalars>) -> Self {
        let (p, degree) = (scalars.ring.p, scalars.ring.degree as u32);
        let width = |values: u64| ((values - 1).ilog2() + 1).next_power_of_two();
        let by_digits = degree == 1 || p == 2 || degree * width(p) <= 16;
        let lane_bits = match by_digits {
            true => (degree * width(p)).next_power_of_two(),
            false => width(scalars.ring.order),
        };
        let mut layout = Self {
            scalars: scalars.clone(),
            lane_log: lane_bits.ilog2(),
            digit_bits: by_digits.then_some(width(p)),
            codes: Vec::new(),
            labels: Vec::new(),
            valid_bytes: Vec::new(),
        };
        if by_digits && p > 2 && degree > 1 {
            layout.tabulate_codes(width(p));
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

    fn tabulate_codes(&mut self, digit_bits: u32) {
        let ring = &self.scalars.ring;
        self.labels = vec![0; 1 << (digit_bits * ring.degree as u32)];
        for label in 0..ring.order {
            let digits = ring.digits(label).zip(0..);
            let code: u64 = digits.map(|(digit, i)| digit << (i * digit_bits)).sum();
            self.codes.push(code as u16);
            self.labels[code as usize] = label as u16;
        }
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
        self.codes.get(label as usize).map_or(label, |&code| code.into())
    }

    #[inline(always)]
    pub fn decode(&self, code: u64) -> u64 {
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
