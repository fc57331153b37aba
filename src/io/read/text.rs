//! Blanks, comments and numbers, as all text formats have them.

use crate::error::{ensure, error};
use crate::io::read::scanner::Scanner;
use crate::kernel::labels::leading_number;
use crate::{Field, Gf, Result};

pub fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

/// Whether the byte belongs to a word of a format that white space separates.
pub fn in_word(byte: u8) -> bool {
    !matches!(byte, b' ' | b'\t' | b'\n' | b'#')
}

/// Whether a comment or a Markdown fence starts here.
pub fn is_comment(text: &[u8]) -> bool {
    matches!(text, [b'#' | b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', ..])
}

/// Whether the text starts with what a spreadsheet shows for a failed formula.
pub fn is_error_cell(text: &[u8]) -> bool {
    let errors = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
    errors.iter().any(|error| text.starts_with(error.as_bytes()))
}

/// A piece of the input, fit for a message.
pub fn quote(text: &[u8]) -> String {
    let shown = &text[..text.len().min(40)];
    let rest = if shown.len() < text.len() { "..." } else { "" };
    format!("'{}{rest}'", shown.escape_ascii())
}

impl Scanner<'_> {
    /// Passes blanks and a comment, and returns the next byte, which may end the line.
    #[inline]
    pub fn skip_blanks(&mut self) -> Option<u8> {
        match self.skip_while(is_blank) {
            Some(b'#' | b'%' | b'/' | b'`') if is_comment(self.ahead(2)) => self.skip_to_line_end(),
            next => next,
        }
    }

    /// Passes white space and comments, and returns the next byte.
    #[inline]
    pub fn skip_space(&mut self) -> Option<u8> {
        loop {
            match self.skip_blanks() {
                Some(b'\n') => self.advance(1),
                next => return next,
            }
        }
    }

    /// The next word, on this line or a later one.
    #[inline]
    pub fn word(&mut self) -> Option<&[u8]> {
        self.skip_space()?;
        Some(self.token(|byte| byte == b'%' || in_word(byte)))
    }

    /// The common case in bulk: takes numbers of up to eight digits and below `bound`, each followed
    /// by white space. Stops before anything else, and
    /// returns the part of `numbers` that it has filled.
    pub fn plain_numbers<'n>(&mut self, numbers: &'n mut [u64], bound: u64) -> &'n [u64] {
        let is_space = |byte: u8| byte == b' ' || byte == b'\n';
        let (text, mut taken, mut count) = (self.ahead(1), 0, 0);
        for slot in numbers.iter_mut() {
            let start = taken + text[taken..].iter().take_while(|&&byte| is_space(byte)).count();
            let Some((digits, [_, ..])) = text[start..].split_first_chunk() else { break };
            let (len, value) = leading_number(digits);
            let next = text[start + len];
            if len == 0 || value >= bound || !is_space(next) {
                break;
            }
            (*slot, taken, count) = (value, start + len, count + 1);
        }
        self.advance(taken);
        &numbers[..count]
    }

    /// The rest of the line, without a comment.
    pub fn line(&mut self) -> &[u8] {
        self.token(|byte| byte != b'\n' && byte != b'#')
    }
}

/// The first line of a text, without its end.
pub fn first_line(text: &[u8]) -> &[u8] {
    text.split(|&byte| byte == b'\n').next().unwrap_or(text)
}

/// The position at which `part` first occurs.
pub fn find(text: &[u8], part: &str) -> Option<usize> {
    text.windows(part.len()).position(|window| window == part.as_bytes())
}

/// The longest start of a text whose bytes are all of a kind, and the rest.
pub fn split_while(text: &[u8], kind: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|&&byte| kind(byte)).count())
}

/// The words of a line.
pub fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| is_blank(byte)).filter(|word| !word.is_empty())
}

/// An integer of any size.
#[derive(Clone, Copy)]
pub struct Integer<'a> {
    pub negative: bool,
    pub digits: &'a [u8],
}

impl<'a> Integer<'a> {
    #[inline]
    pub fn new(text: &'a [u8]) -> Option<Self> {
        let (negative, digits) = match text {
            [sign @ (b'-' | b'+'), digits @ ..] => (*sign == b'-', digits),
            digits => (false, digits),
        };
        let valid = !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
        valid.then_some(Self { negative, digits })
    }

    #[inline]
    pub fn parse(text: &'a [u8]) -> Result<Self> {
        Self::new(text).ok_or_else(|| error!(Parse, "expected an integer, found {}", quote(text)))
    }

    /// Also takes a whole number as spreadsheets and NumPy write it, `3.0` or `1.20e+01`, and uses
    /// `scratch` for its digits. Refuses what may have been rounded.
    #[inline]
    pub fn parse_real(text: &'a [u8], scratch: &'a mut Vec<u8>) -> Result<Self> {
        if let Some(integer) = Self::new(text) {
            return Ok(integer);
        }
        let mut parts = text.splitn(2, |byte| byte.eq_ignore_ascii_case(&b'e'));
        let (mantissa, exponent) = (parts.next().unwrap_or(text), parts.next());
        let shift = exponent.map_or(Some(0), |text| natural(text, "").ok());
        let point = mantissa.iter().position(|&byte| byte == b'.');
        let (whole, fraction) =
            point.map_or((mantissa, &[][..]), |at| (&text[..at], &mantissa[at + 1..]));
        let split = shift.and_then(|shift| fraction.split_at_checked(shift.try_into().ok()?));
        let split = split.filter(|(_, rest)| rest.iter().all(|&digit| digit == b'0'));
        let (Some((moved, _)), Some(_)) = (split, Self::new(whole)) else {
            return Self::parse(text);
        };
        scratch.clear();
        scratch.extend(whole.iter().chain(moved));
        let integer = Self::new(scratch).map_or_else(|| Self::parse(text), Ok)?;
        let magnitude = integer.magnitude().unwrap_or(u64::MAX);
        ensure!(magnitude < 1 << 53, Parse, "{} may have been rounded", quote(text));
        Ok(integer)
    }

    /// The absolute value, if it fits.
    #[inline]
    pub fn magnitude(self) -> Option<u64> {
        let append = |n: u64, digit: &u8| n.checked_mul(10)?.checked_add((digit - b'0').into());
        self.digits.iter().try_fold(0, append)
    }

    /// The integer as an element of the prime field.
    #[inline]
    pub fn residue(self, field: &Gf) -> u64 {
        let p = field.characteristic();
        let append = |n: u128, digit: &u8| (10 * n + u128::from(digit - b'0')) % u128::from(p);
        let residue = match self.magnitude() {
            Some(small) if small < p => small,
            Some(large) => large % p,
            None => self.digits.iter().fold(0, append) as u64,
        };
        if self.negative { field.neg(&residue) } else { residue }
    }

    /// The integer as a label. A minus sign is clear only within the prime field.
    #[inline]
    pub fn label(self, field: &Gf) -> Result<u64> {
        let bound = if self.negative { field.characteristic() } else { field.order() };
        match self.magnitude() {
            Some(label) if label < bound => {
                Ok(if self.negative { field.neg(&label) } else { label })
            }
            _ => Err(out_of_range(&self.shown(), field)),
        }
    }

    fn shown(self) -> String {
        let sign = if self.negative { "-" } else { "" };
        format!("{sign}{}", quote(self.digits).trim_matches('\''))
    }
}

#[cold]
pub fn out_of_range(entry: &str, field: &Gf) -> crate::Error {
    let last = field.order() - 1;
    error!(Parse, "the entry {entry} is out of range: the labels of {field} are 0 to {last}")
}

/// A number without a sign; `what` names it in a message.
pub fn natural(text: &[u8], what: &str) -> Result<u64> {
    let number = Integer::new(text).filter(|number| !number.negative);
    let number = number.ok_or_else(|| error!(Parse, "expected {what}, found {}", quote(text)))?;
    number.magnitude().ok_or_else(|| error!(Parse, "{} is too large for {what}", quote(text)))
}

/// A position among `count`, which the text counts from 1 and the result from 0.
pub fn index(text: &[u8], count: usize, what: &str) -> Result<usize> {
    let index = natural(text, what)?;
    ensure!(
        (1..=count as u64).contains(&index),
        Parse,
        "{index} is out of range: {what} must be between 1 and {count}"
    );
    Ok(index as usize - 1)
}
