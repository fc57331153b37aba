//! The 64-byte blocks of a Meataxe64 file: their hash, and the run-length code of the payload.

use crate::Result;
use crate::error::{ensure, error};
use crate::io::read::scanner::Scanner;

pub type Block = [u8; 64];

/// The first bytes of the blocks.
pub const HEADER: u8 = 1;
const LITERAL: u8 = 10;
const RUNS: u8 = 11;
const TRAILER: u8 = 20;

/// The most payload in a block: 31 runs of 255 zeros and a byte.
pub const MOST_PAYLOAD: usize = 31 * 256;

pub fn words(block: &Block) -> [u64; 8] {
    std::array::from_fn(|i| u64::from_le_bytes(block.as_chunks().0[i]))
}

fn block(words: [u64; 8]) -> Block {
    bytemuck::cast(words.map(u64::to_le_bytes))
}

struct Hash {
    p: [u64; 4],
    q: [u64; 4],
}

impl Hash {
    fn of(first: &Block) -> Self {
        let mut hash = Self { p: [0x1234_1234_1234_1234; 4], q: [0x0123_4567_89ab_cdef; 4] };
        hash.add(first);
        hash
    }

    #[inline]
    fn add(&mut self, block: &Block) {
        for (i, x) in words(block).into_iter().enumerate() {
            let (p, q) = (&mut self.p[i % 4], &mut self.q[i % 4]);
            *q = q.wrapping_add(0x3141_5926_5358_9793).wrapping_add(x.rotate_left(43));
            *p = (*p ^ x).wrapping_add(*q);
            *q = q.wrapping_add(p.rotate_left(27));
            *p ^= *q;
        }
    }

    fn value(&self) -> [u64; 2] {
        let (p, q) = (self.p, self.q);
        let sum = |terms: [(u64, u64); 4]| {
            terms.iter().fold(0u64, |sum, (factor, x)| sum.wrapping_add(x.wrapping_mul(*factor)))
        };
        [
            sum([(5, p[0]), (11, p[2]), (19, q[1]), (29, q[3])]),
            sum([(7, p[1]), (13, p[3]), (17, q[0]), (23, q[2])]),
        ]
    }

    fn trailer(&self) -> Block {
        let [h1, h2] = self.value();
        block([TRAILER.into(), h1, h2, 0, 0, 0, 0, 0])
    }
}

/// The header of an object with this type and these parameters.
fn header([kind, a, b, c, t]: [u64; 5]) -> Block {
    let with = |[h1, h2]: [u64; 2]| block([HEADER.into(), kind, a, b, c, t, h1, h2]);
    with(Hash::of(&with([0x5a5a_5a5a_5a5a_5a5a; 2])).value())
}

/// The payload of one object.
pub struct Decoder<'a, 's> {
    scanner: &'a mut Scanner<'s>,
    hash: Hash,
    /// What the last block holds, and how much of that has been taken.
    payload: Vec<u8>,
    taken: usize,
    /// Whether the trailer has been read.
    ended: bool,
}

impl<'a, 's> Decoder<'a, 's> {
    /// Reads and checks a header, and returns its type and its four parameters too.
    pub fn new(scanner: &'a mut Scanner<'s>) -> Result<(Self, [u64; 5])> {
        let first = next_block(scanner)?;
        let [start, kind, a, b, c, t, ..] = words(&first);
        ensure!(start == HEADER.into(), Parse, "surplus data: no Meataxe64 header starts here");
        ensure!(
            first == header([kind, a, b, c, t]),
            Parse,
            "wrong checksum: the header is damaged"
        );
        let (hash, payload) = (Hash::of(&first), Vec::new());
        Ok((Self { scanner, hash, payload, taken: 0, ended: false }, [kind, a, b, c, t]))
    }

    pub fn scanner(&mut self) -> &mut Scanner<'s> {
        self.scanner
    }

    /// Fills `bytes`, and tells whether there was enough.
    pub fn take(&mut self, mut bytes: &mut [u8]) -> Result<bool> {
        loop {
            let len = bytes.len().min(self.payload.len() - self.taken);
            bytes[..len].copy_from_slice(&self.payload[self.taken..][..len]);
            (bytes, self.taken) = (&mut bytes[len..], self.taken + len);
            if bytes.is_empty() || !self.advance()? {
                return Ok(bytes.is_empty());
            }
        }
    }

    /// Decodes the next block, unless it is the trailer, which it checks.
    fn advance(&mut self) -> Result<bool> {
        if std::mem::replace(&mut self.ended, true) {
            return Ok(false);
        }
        let block = next_block(self.scanner)?;
        self.payload.clear();
        self.taken = 0;
        match block[0] {
            LITERAL => self.payload.extend_from_slice(&block[1..]),
            RUNS => block[2..].as_chunks().0.iter().for_each(|&[zeros, byte]| {
                self.payload.resize(self.payload.len() + usize::from(zeros), 0);
                self.payload.push(byte);
            }),
            TRAILER if block == self.hash.trailer() => return Ok(false),
            TRAILER => return Err(error!(Parse, "wrong checksum: the data is damaged")),
            kind => return Err(error!(Parse, "the data is damaged: no block has the kind {kind}")),
        }
        self.hash.add(&block);
        self.ended = false;
        Ok(true)
    }

    /// Checks that the trailer comes next.
    pub fn finish(&mut self) -> Result<()> {
        ensure!(!self.advance()?, Parse, "surplus data: more blocks than the header promises");
        Ok(())
    }

    /// Reads on to the trailer. A wrong checksum explains whatever else has gone wrong.
    pub fn verify(&mut self) -> Result<()> {
        let place = self.scanner.place();
        while self.advance()? {}
        self.scanner.blame(place);
        Ok(())
    }
}

#[inline]
fn next_block(scanner: &mut Scanner<'_>) -> Result<Block> {
    let block = scanner.take(64).and_then(<[u8]>::first_chunk).copied();
    block.ok_or_else(|| error!(Parse, "truncated data: the file ends before its checksum"))
}

/// Makes the blocks of one object, exactly as Meataxe64 does.
pub struct Encoder {
    hash: Hash,
    pending: Vec<u8>,
}

impl Encoder {
    pub fn new(out: &mut Vec<u8>, [kind, a, b, c]: [u64; 4]) -> Self {
        let first = header([kind, a, b, c, 0]);
        out.extend_from_slice(&first);
        Self { hash: Hash::of(&first), pending: Vec::new() }
    }

    pub fn put(&mut self, out: &mut Vec<u8>, bytes: &[u8]) {
        self.pending.extend_from_slice(bytes);
        if self.pending.len() >= 8 * MOST_PAYLOAD {
            self.emit(out, MOST_PAYLOAD);
        }
    }

    pub fn finish(mut self, out: &mut Vec<u8>) {
        self.emit(out, 1);
        out.extend_from_slice(&self.hash.trailer());
    }

    /// Writes blocks while at least `least` bytes are pending.
    fn emit(&mut self, out: &mut Vec<u8>, least: usize) {
        let mut rest = &self.pending[..];
        while rest.len() >= least {
            let (mut block, next) = ([0; 64], &rest[..rest.len().min(63)]);
            if next.len() < 63 || next.iter().map(|&byte| u8::from(byte == 0)).sum::<u8>() <= 32 {
                block[0] = LITERAL;
                block[1..=next.len()].copy_from_slice(next);
                rest = &rest[next.len()..];
            } else {
                block[0] = RUNS;
                for pair in block[2..].as_chunks_mut().0 {
                    let zeros = rest.iter().take(255).take_while(|&&byte| byte == 0).count();
                    *pair = [zeros as u8, rest.get(zeros).copied().unwrap_or(0)];
                    rest = &rest[rest.len().min(zeros + 1)..];
                }
            }
            self.hash.add(&block);
            out.extend_from_slice(&block);
        }
        self.pending.drain(..self.pending.len() - rest.len());
    }
}
