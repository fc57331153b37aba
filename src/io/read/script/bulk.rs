//! The usual entries of long rows, taken from the text without parsing an expression for each.
//!
//! Integers are read directly. Any other spelling, such as `Z(25)^7` or `2*a + 1`, goes through the
//! grammar once in each statement, and is then looked up.

use rustc_hash::FxHashMap;

use super::entries::{Limits, Survey};
use super::parser::Parser;
use super::scalar::Scalar;
use crate::Result;
use crate::kernel::labels::leading_number;

/// The most spellings remembered: enough for the powers of `Z(q)` that GAP prints.
const MAX_KNOWN: usize = 1 << 17;

/// An entry is taken in bulk only if so many bytes from its start on are at hand.
const REACH: usize = 64;

const BATCH: usize = 512;

/// What stands between two entries.
#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    /// A comma, after which a new line means nothing.
    List,
    /// This byte, within one line.
    Row(u8),
}

/// The characters of an entry, filled up with zeros.
type Spelling = [u128; 2];

struct Known {
    /// The label, or for an integer its absolute value.
    value: u64,
    is_integer: bool,
    survey: Survey,
}

#[derive(Default)]
pub struct Bulk {
    known: FxHashMap<Spelling, Known>,
    batch: Vec<u64>,
}

impl Bulk {
    /// Forgets all spellings, since a statement may give a name another value.
    pub fn forget(&mut self) {
        self.known = FxHashMap::default();
    }
}

impl Parser<'_, '_> {
    /// Takes entries, each with the separator after it, for as long as they are easy.
    pub fn easy_entries(&mut self, separator: Separator, survey: &mut Survey) -> Result<()> {
        self.bulk.batch.resize(BATCH, 0);
        loop {
            self.scanner.mark();
            let limits = self.entries.limits(&self.math, self.context)?;
            let (text, Bulk { known, batch }) = (self.scanner.ahead(2 * REACH), &mut self.bulk);
            let batch = &mut batch[..limits.count.min(BATCH)];
            let (count, len) = match separator {
                Separator::List => take::<true>(text, b',', limits, known, batch, survey),
                Separator::Row(byte) => take::<false>(text, byte, limits, known, batch, survey),
            };
            let is_stuck = count == 0 || (count < batch.len() && text.len() - len >= 2 * REACH);
            self.scanner.advance(len);
            self.entries.push_all(&batch[..count], self.context)?;
            if is_stuck {
                return Ok(());
            }
        }
    }

    /// The spelling that starts here, and the offset of its end.
    pub fn spelling_ahead(&mut self) -> Option<(Spelling, u64)> {
        let (spelling, len) = spelling(self.scanner.ahead(REACH).first_chunk()?)?;
        Some((spelling, self.scanner.offset() + len as u64))
    }

    /// Takes an entry that the grammar has read, and remembers it if that was just its spelling.
    pub fn learn_entry(
        &mut self,
        entry: Scalar,
        spelling: Option<(Spelling, u64)>,
        survey: &mut Survey,
    ) -> Result<()> {
        let own = Survey::of(entry);
        survey.add(&own);
        let value = match entry.is_element() {
            true => self.math.label(entry).or(self.math.field.is_none().then_some(0)),
            false => Some(own.largest).filter(|&size| size < u64::MAX),
        };
        if let (Some((spelling, end)), Some(value)) = (spelling, value)
            && end == self.scanner.offset()
            && self.bulk.known.len() < MAX_KNOWN
        {
            let known = Known { value, is_integer: !entry.is_element(), survey: own };
            self.bulk.known.insert(spelling, known);
        }
        self.entries.push(entry, &self.math, self.context)
    }
}

/// Fills `batch` with labels. Returns their number, and that of the bytes passed.
#[inline(never)]
fn take<const LIST: bool>(
    text: &[u8],
    separator: u8,
    limits: Limits,
    known: &FxHashMap<Spelling, Known>,
    batch: &mut [u64],
    survey: &mut Survey,
) -> (usize, usize) {
    let (mut count, mut at, mut seen) = (0, 0, *survey);
    for slot in batch {
        let Some(here) = text[at..].first_chunk::<REACH>() else { break };
        // GAP's dot for zero is as frequent as a digit, and so must not need a branch of its own.
        let is_dot = !LIST && here[0] == b'.';
        let digit = u64::from(here[0].wrapping_sub(b'0')) * u64::from(!is_dot);
        let (len, label) = if here[1] == separator && digit < limits.bound.min(10) {
            (seen.largest, seen.symbolic) = (seen.largest.max(digit), seen.symbolic | is_dot);
            (1, Some(digit))
        } else if let Some((len, negative, size)) = integer(here, separator) {
            (seen.largest, seen.negative) = (seen.largest.max(size), seen.negative | negative);
            (len, integer_label(negative, size, limits))
        } else {
            let Some((spelling, len)) = spelling(here) else { break };
            let Some(entry) = known.get(&spelling).filter(|_| here[len] == separator) else {
                break;
            };
            seen.add(&entry.survey);
            match entry.is_integer {
                true => (len, integer_label(entry.survey.negative, entry.value, limits)),
                false => (len, (limits.p > 0).then_some(entry.value)),
            }
        };
        let mut next = len + 1;
        while next < REACH - 2 && (here[next] == b' ' || (LIST && here[next] == b'\n')) {
            next += 1;
        }
        let Some(label) = label.filter(|_| LIST || starts_entry(here[next], here[next + 1])) else {
            break;
        };
        (*slot, count, at) = (label, count + 1, at + next);
    }
    // An entry that was looked at but not taken may be the start of a longer one, such as the 2 of
    // `2 * a`. That can only make the survey more cautious.
    *survey = seen;
    (count, at)
}

/// Whether an entry starts with these bytes. Otherwise the row ends, or the last entry goes on.
#[inline(always)]
fn starts_entry(first: u8, second: u8) -> bool {
    let is_dot = (first == b'.') & (second != b'.');
    let is_sign = (first == b'-') & (second != b' ') & (second != b'\n');
    first.is_ascii_alphanumeric() | is_dot | is_sign | (first == b'"') | (first == b'$')
}

/// The length, the sign and the size of an integer of up to 16 digits that the separator follows.
#[inline(always)]
fn integer(text: &[u8; REACH], separator: u8) -> Option<(usize, bool, u64)> {
    let negative = text[0] == b'-';
    let digits = &text[usize::from(negative)..];
    let (mut len, mut size) = leading_number(digits.first_chunk()?);
    if len == 8 {
        let (more, rest) = leading_number(digits[8..].first_chunk()?);
        (len, size) = (8 + more, size * 10u64.pow(more as u32) + rest);
    }
    // A leading zero may mean that the digits are entries of their own.
    let is_whole = (len > 0) & (digits[len] == separator) & ((digits[0] != b'0') | (len == 1));
    is_whole.then_some((len + usize::from(negative), negative, size))
}

#[inline(always)]
fn integer_label(negative: bool, size: u64, limits: Limits) -> Option<u64> {
    let Limits { bound, p, reduces, .. } = limits;
    let size = match size < if negative { p } else { bound } {
        true => size,
        false => reduces.then(|| size % p)?,
    };
    Some(if negative && size > 0 { p - size } else { size })
}

/// What is likely to be the entry at the start of a text, and its length.
#[inline(always)]
fn spelling(text: &[u8; REACH]) -> Option<(Spelling, usize)> {
    let (mut len, mut depth) = (0, 0);
    loop {
        let byte = text[len];
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        if matches!(byte, b',' | b' ' | b'\t' | b';' | b'\n' | b']') {
            match text[len..] {
                [b' ', b'+' | b'-', b' ', ..] => len += 2,
                [b',' | b' ', ..] if depth > 0 => {}
                _ => break,
            }
        }
        len += 1;
        if len > size_of::<Spelling>() {
            return None;
        }
    }
    let half = |i: usize| {
        let bits = 8 * len.saturating_sub(16 * i) as u32;
        u128::from_le_bytes(text.as_chunks().0[i]) & !u128::MAX.unbounded_shl(bits)
    };
    Some(([half(0), half(1)], len))
}
