//! The usual entries of long rows, taken from the text without parsing an expression for each.
//!
//! The ends of all entries in 64 bytes are found at once, so that no entry waits for the one before
//! it. Integers are then read directly. Any other spelling, such as `Z(25)^7` or `2*a + 1`, goes
//! through the grammar once in each statement, and is then looked up.

use rustc_hash::FxHashMap;

use super::entries::{Limits, Survey};
use super::parser::Parser;
use super::scalar::Scalar;
use crate::Result;
use crate::kernel::labels::{decimal_value, leading_number};

/// The most spellings remembered: enough for the powers of `Z(q)` that GAP prints.
const MAX_KNOWN: usize = 1 << 17;

/// The longest spelling, and the bytes that must be at hand to take the entries in the next 64.
const LONGEST: usize = 32;
const REACH: usize = 64 + LONGEST;

const BATCH: usize = 512;
const RECENT: usize = 1 << 11;

const ONES: u64 = u64::MAX / 255;

/// What stands between two entries.
#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    /// A comma, after which a new line means nothing.
    List,
    /// This byte, within one line.
    Row(u8),
}

/// The characters of an entry, filled up with zeros.
type Spelling = (u64, u64, u64, u64);

/// The text at the start of an entry, and its offset.
pub struct Start([u8; LONGEST], u64);

struct Known {
    /// The label, or for an integer its absolute value.
    value: u64,
    is_integer: bool,
    survey: Survey,
}

/// A spelling of up to 16 characters that has been met in a round, and its label.
#[derive(Clone, Copy, Default)]
struct Recent {
    spelling: (u64, u64),
    label: u64,
    round: u64,
}

#[derive(Default)]
pub struct Bulk {
    known: FxHashMap<Spelling, Known>,
    batch: Vec<u64>,
    /// A hash table with one spelling to a slot, which is much quicker than `known`.
    recent: Vec<Recent>,
    /// A round is a run of entries that go to one survey, and in which an integer has one meaning.
    round: u64,
}

impl Parser<'_, '_> {
    /// Takes entries, each with the separator after it, for as long as they are easy.
    pub fn easy_entries(&mut self, separator: Separator, survey: &mut Survey) -> Result<()> {
        self.bulk.batch.resize(BATCH, 0);
        self.bulk.recent.resize(RECENT, Recent::default());
        let mut meaning = None;
        loop {
            self.scanner.mark();
            let limits = self.entries.limits(&self.math, self.context)?;
            self.bulk.round += u64::from(
                meaning.replace((limits.bound, limits.p)) != Some((limits.bound, limits.p)),
            );
            let (room, text) = (limits.count.min(BATCH), self.scanner.ahead(2 * REACH));
            let (count, len) =
                self.bulk.take(text, separator, Limits { count: room, ..limits }, survey);
            let is_stuck = count == 0 || (count < room && text.len() - len >= 2 * REACH);
            self.scanner.advance(len);
            self.entries.push_all(&self.bulk.batch[..count], self.context)?;
            if is_stuck {
                return Ok(());
            }
        }
    }

    /// Notes the text of the entry that starts here, unless the file is about to end.
    pub fn entry_start(&mut self) -> Option<Start> {
        Some(Start(*self.scanner.ahead(LONGEST).first_chunk()?, self.scanner.offset()))
    }

    /// Takes an entry that the grammar has just read, and remembers its spelling.
    pub fn learn_entry(
        &mut self,
        entry: Scalar,
        start: Option<Start>,
        survey: &mut Survey,
    ) -> Result<()> {
        let own = Survey::of(entry);
        survey.add(&own);
        let value = match entry.is_element() {
            true => self.math.label(entry).or(self.math.field.is_none().then_some(0)),
            false => Some(own.largest).filter(|&size| size < u64::MAX),
        };
        if let (Some(Start(text, start)), Some(value)) = (start, value)
            && let Ok(len @ 1..=LONGEST) = usize::try_from(self.scanner.offset() - start)
            && self.bulk.known.len() < MAX_KNOWN
        {
            let known = Known { value, is_integer: !entry.is_element(), survey: own };
            self.bulk.known.insert(spelling(&text, len), known);
        }
        self.entries.push(entry, &self.math, self.context)
    }
}

impl Bulk {
    /// Forgets all spellings, since a statement may give a name another value.
    pub fn forget(&mut self) {
        self.known = FxHashMap::default();
    }

    /// Fills the batch with labels. Returns their number, and that of the bytes passed.
    fn take(
        &mut self,
        text: &[u8],
        separator: Separator,
        limits: Limits,
        survey: &mut Survey,
    ) -> (usize, usize) {
        let &mut Self { ref known, ref mut batch, ref mut recent, round } = self;
        let mut cursor =
            Cursor { text, separator, batch: &mut batch[..limits.count], count: 0, at: 0, last: 0 };
        // Each kind of entry has a loop of its own. Among elements an integer is looked up too,
        // which saves a branch that is hard to predict.
        loop {
            let before = cursor.count;
            cursor.single_digits(limits.bound, survey);
            if !survey.symbolic && !survey.names_field() {
                let mut largest = 0;
                cursor.take_while(|text, len| {
                    let label = natural(text, len).filter(|&label| label < limits.bound)?;
                    largest = largest.max(label);
                    Some(label)
                });
                survey.largest = survey.largest.max(largest);
                cursor.take_while(|text, len| {
                    let (negative, size) = integer(text, len)?;
                    (survey.largest, survey.negative) =
                        (survey.largest.max(size), survey.negative | negative);
                    integer_label(negative, size, limits)
                });
            }
            let Some(recent) = recent.first_chunk_mut::<RECENT>() else { break };
            cursor.take_while(|text, len| {
                let (a, b, ..) = spelling(text, len);
                let hash = (a ^ b.rotate_left(29)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
                let slot = &mut recent[(hash >> (64 - RECENT.ilog2())) as usize];
                if (slot.spelling.0 != a)
                    | (slot.spelling.1 != b)
                    | (slot.round != round)
                    | (len > 16)
                {
                    let label = look_up(known, text, len, limits, survey)?;
                    *slot =
                        Recent { spelling: (a, b), label, round: if len > 16 { 0 } else { round } };
                }
                Some(slot.label)
            });
            if cursor.count == before || cursor.count == limits.count {
                break;
            }
        }
        // The last entry may be only the start of one, as the 2 of `2 * a` is. That the survey has
        // seen it can only make the survey more cautious.
        let Cursor { count, at, last, .. } = cursor;
        match count > 0 && separator != Separator::List && !starts_entry(&text[at..]) {
            true => (count - 1, last),
            false => (count, at),
        }
    }
}

/// A text, and the batch that its entries go to.
struct Cursor<'a> {
    text: &'a [u8],
    separator: Separator,
    batch: &'a mut [u64],
    /// The number of entries taken, where the next starts, and where the last did.
    count: usize,
    at: usize,
    last: usize,
}

impl Cursor<'_> {
    /// Takes entries until `label` knows none for the text at the start of one and its length.
    #[inline(never)]
    fn take_while(&mut self, mut label: impl FnMut(&[u8; LONGEST], usize) -> Option<u64>) {
        let Self { mut count, mut at, mut last, .. } = *self;
        while let Some(window) = self.text[at..].first_chunk::<REACH>() {
            let (mut starts, mut ends) = boundaries(window, self.separator);
            let (mut start, mut previous, mut taken) = (0, 0, 0);
            for slot in self.batch[count..].iter_mut().take(starts.count_ones() as usize) {
                let len = (ends.trailing_zeros() as usize).wrapping_sub(start);
                let text =
                    window[start % 64..].first_chunk().filter(|_| len.wrapping_sub(1) < LONGEST);
                let Some(label) = text.and_then(|text| label(text, len)) else { break };
                (*slot, taken, previous, start) =
                    (label, taken + 1, start, starts.trailing_zeros() as usize);
                (starts, ends) = (starts & starts.wrapping_sub(1), ends & ends.wrapping_sub(1));
            }
            if taken > 0 {
                (count, last, at) = (count + taken, at + previous, at + start);
            }
            if taken == 0 || starts != 0 {
                break;
            }
        }
        (self.count, self.at, self.last) = (count, at, last);
    }

    /// Takes entries of one character with one separator between them, 32 at a time.
    fn single_digits(&mut self, bound: u64, survey: &mut Survey) {
        while let Some(window) = self.text[self.at..].first_chunk()
            && let Some(labels) = self.batch[self.count..].first_chunk_mut()
            && single_digits(window, self.separator, bound, labels, survey)
        {
            (self.count, self.last, self.at) = (self.count + 32, self.at + 62, self.at + 64);
        }
    }
}

/// The label of a known spelling, which is added to the survey.
#[inline(never)]
fn look_up(
    known: &FxHashMap<Spelling, Known>,
    text: &[u8; LONGEST],
    len: usize,
    limits: Limits,
    survey: &mut Survey,
) -> Option<u64> {
    let entry = known.get(&spelling(text, len))?;
    survey.add(&entry.survey);
    match entry.is_integer {
        true => integer_label(entry.survey.negative, entry.value, limits),
        false => (limits.p > 0).then_some(entry.value),
    }
}

/// The high bit of each byte of the word that equals `byte`.
#[inline(always)]
fn equal_bytes(word: u64, byte: u8) -> u64 {
    let (difference, low) = (word ^ (ONES * u64::from(byte)), ONES * 127);
    !(((difference & low) + low) | difference | low)
}

/// The first 64 bytes of a window, eight at a time.
#[inline(always)]
fn words(window: &[u8; REACH]) -> [u64; 8] {
    std::array::from_fn(|i| u64::from_le_bytes(window.as_chunks().0[i]))
}

/// One bit for each of the first 64 bytes, set where `marks` sets the high bit of that byte.
#[inline(always)]
fn positions(window: &[u8; REACH], marks: impl Fn(u64) -> u64) -> u64 {
    let gather = |word| (marks(word) >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    words(window).into_iter().enumerate().fold(0, |bits, (i, word)| bits | gather(word) << (8 * i))
}

/// For a window that starts with an entry, the places where the later entries start, and those
/// where all end, as bits.
#[inline(always)]
fn boundaries(window: &[u8; REACH], separator: Separator) -> (u64, u64) {
    let find = |byte| positions(window, |word| equal_bytes(word, byte));
    let (ends, blanks) = match separator {
        Separator::List => (
            find(b','),
            positions(window, |word| equal_bytes(word, b' ') | equal_bytes(word, b'\n')),
        ),
        Separator::Row(b' ') => {
            // The blanks around the plus of `a + 1` belong to the entry.
            let blanks = find(b' ');
            let sums = find(b'+') & blanks << 1 & blanks >> 1;
            let blanks = blanks & !(sums << 1 | sums >> 1);
            return (!blanks & blanks << 1, blanks & !(blanks << 1));
        }
        Separator::Row(byte) => (find(byte), find(b' ')),
    };
    // The carry runs through the blanks after each separator.
    ((ends << 1).wrapping_add(blanks) & !blanks, ends)
}

/// Takes 32 entries of one character, if the window starts with them and with a further entry. In
/// a row they may be GAP's dots for zero.
#[inline(always)]
fn single_digits(
    window: &[u8; REACH],
    separator: Separator,
    bound: u64,
    labels: &mut [u64; 32],
    survey: &mut Survey,
) -> bool {
    let (byte, dot) = match separator {
        Separator::List => (b',', b'0'),
        Separator::Row(byte) => (byte, b'.'),
    };
    if (window[1] != byte) | (window[3] != byte) | (window[64] <= b' ') {
        return false;
    }
    // Each word has four entries, in its even bytes. A dot is made a zero.
    let (even, limit) = (u64::MAX / 0xffff * 255, ONES * (128 - bound.min(10)));
    let (mut flaws, mut dots) = (0, 0);
    let digits = words(window).map(|word| {
        let own_dots = equal_bytes(word, dot) & even;
        let digits = (word ^ (ONES * u64::from(b'0'))) & even & !((own_dots >> 7) * 255);
        flaws |= (word ^ (ONES * u64::from(byte))) & !even
            | (digits | (digits + (limit & even))) & (ONES << 7);
        dots |= own_dots;
        digits
    });
    if flaws != 0 {
        return false;
    }
    *labels = std::array::from_fn(|i| digits[i / 4] >> (16 * (i % 4)) & 15);
    let exceeds = (ONES * (127 - survey.largest.min(9))) & even;
    if digits.iter().any(|digits| (digits + exceeds) & (ONES << 7) != 0) {
        survey.largest = labels.iter().fold(survey.largest, |largest, &label| largest.max(label));
    }
    survey.symbolic |= dots != 0 && dot == b'.';
    true
}

/// Whether an entry starts here. Otherwise the row ends, or the last entry goes on.
fn starts_entry(text: &[u8]) -> bool {
    match *text {
        [b'.', second, ..] => second != b'.',
        [b'-', second, ..] => !second.is_ascii_whitespace(),
        [first, _, ..] => first.is_ascii_alphanumeric() || matches!(first, b'"' | b'$'),
        _ => false,
    }
}

/// The number of up to 8 digits that the first `len` bytes are. Its length is known, which makes
/// this quicker than [`integer`].
#[inline(always)]
fn natural(text: &[u8; LONGEST], len: usize) -> Option<u64> {
    let values = u64::from_le_bytes(*text.first_chunk()?) ^ (ONES * u64::from(b'0'));
    let digits = values << (64 - 8 * len.min(8));
    let are_digits = (digits | digits.wrapping_add(ONES * 118)) & (ONES << 7) == 0;
    let is_whole = are_digits & (len <= 8) & ((values & 255 != 0) | (len == 1));
    is_whole.then(|| decimal_value(digits))
}

/// The sign and the size of the integer of up to 16 digits that the first `len` bytes are.
#[inline(always)]
fn integer(text: &[u8; LONGEST], len: usize) -> Option<(bool, u64)> {
    let negative = text[0] == b'-';
    let digits = &text[usize::from(negative)..];
    let (mut count, mut size) = leading_number(digits.first_chunk()?);
    if count == 8 {
        let (more, rest) = leading_number(digits[8..].first_chunk()?);
        (count, size) = (8 + more, size * 10u64.pow(more as u32) + rest);
    }
    // A leading zero may mean that the digits are entries of their own.
    let is_whole =
        (count > 0) & (count + usize::from(negative) == len) & ((digits[0] != b'0') | (count == 1));
    is_whole.then_some((negative, size))
}

#[inline(always)]
fn integer_label(negative: bool, size: u64, limits: Limits) -> Option<u64> {
    let Limits { bound, p, reduces, .. } = limits;
    let size = match size < if negative { p } else { bound } {
        true => size,
        false => reduces.then(|| size % p)?,
    };
    Some(if negative & (size > 0) { p - size } else { size })
}

/// The first `len` bytes of a text.
#[inline(always)]
fn spelling(text: &[u8; LONGEST], len: usize) -> Spelling {
    /// A piece of this keeps the first bytes of a text.
    static MASK: [[u8; LONGEST]; 2] = [[255; LONGEST], [0; LONGEST]];
    let mask = MASK.as_flattened()[LONGEST - len..][..LONGEST].as_chunks().0;
    let word = |i: usize| u64::from_le_bytes(text.as_chunks().0[i]) & u64::from_le_bytes(mask[i]);
    (word(0), word(1), word(2), word(3))
}
