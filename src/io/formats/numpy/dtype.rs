//! The types of NumPy's entries, and the integers that they stand for.

use npyz::{Endianness, TypeChar, TypeStr};

use crate::error::{ensure, error};
use crate::io::formats::plain::element;
use crate::io::read::text::Integer;
use crate::{Gf, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Bool,
    Signed,
    Unsigned,
    Float,
}

/// A type of number that can be read.
#[derive(Clone, Copy)]
pub struct Dtype {
    pub kind: Kind,
    /// The bytes of an entry: 1, 2, 4 or 8.
    pub size: usize,
    big_endian: bool,
}

impl Dtype {
    pub fn new(name: &TypeStr) -> Result<Self> {
        let kind = match (name.type_char(), name.size_field()) {
            (TypeChar::Bool, 1) => Kind::Bool,
            (TypeChar::Int, 1 | 2 | 4 | 8) => Kind::Signed,
            (TypeChar::Uint, 1 | 2 | 4 | 8) => Kind::Unsigned,
            (TypeChar::Float, 2 | 4 | 8) => Kind::Float,
            _ => return Err(unsupported(&format!("entries of the type '{name}'"))),
        };
        let big_endian = name.endianness() == Endianness::Big;
        Ok(Self { kind, size: name.size_field() as usize, big_endian })
    }

    /// The integer that the bytes of one entry hold.
    #[inline]
    pub fn value(self, bytes: &[u8]) -> Result<i128> {
        let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits = match self.big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rev().fold(0, append),
        };
        let spare = 64 - 8 * self.size;
        match self.kind {
            Kind::Bool if bits > 1 => Err(error!(Parse, "a Boolean entry has the byte {bits}")),
            Kind::Bool | Kind::Unsigned => Ok(bits.into()),
            Kind::Signed => Ok(((bits << spare) as i64 >> spare).into()),
            Kind::Float => self.whole(match self.size {
                2 => half(bits),
                4 => f32::from_bits(bits as u32).into(),
                _ => f64::from_bits(bits),
            }),
        }
    }

    /// The least integer above all that the type holds exactly. From there on a float may be the
    /// rounded value of another integer.
    fn bound(self) -> i128 {
        1 << match (self.kind, self.size) {
            (Kind::Bool, _) => 1,
            (Kind::Signed, size) => 8 * size - 1,
            (Kind::Unsigned, size) => 8 * size,
            (Kind::Float, 2) => 11,
            (Kind::Float, 4) => 24,
            (Kind::Float, _) => 53,
        }
    }

    fn whole(self, number: f64) -> Result<i128> {
        let integer = number as i64;
        let exact = i128::from(integer).abs() < self.bound();
        ensure!(
            exact || !number.is_finite(),
            Parse,
            "the entry {number:e} may have been rounded; compute and save with an integer dtype"
        );
        ensure!(integer as f64 == number, Parse, "the entry {number} is not an integer");
        Ok(integer.into())
    }

    /// The sum in this type, where that of Booleans is their "or". It is absent if it would wrap
    /// around, or if some order of the terms might round it.
    pub fn sum(self, terms: impl Iterator<Item = Result<i128>>) -> Result<Option<i128>> {
        let (mut sum, mut absolute) = (0, 0);
        for term in terms {
            let term = term?;
            (sum, absolute) = (sum + term, absolute + term.abs());
        }
        Ok(match self.kind {
            Kind::Bool => Some(sum.min(1)),
            Kind::Float => (absolute < self.bound()).then_some(sum),
            _ => (-self.bound()..self.bound()).contains(&sum).then_some(sum),
        })
    }
}

/// The value of a 16-bit float: a sign, five bits of exponent and ten of fraction.
fn half(bits: u64) -> f64 {
    let (exponent, fraction) = ((bits >> 10 & 31) as i32, (bits & 1023) as f64);
    let magnitude = match exponent {
        0 => fraction / f64::from(1 << 24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1024.0 + fraction) * f64::from(1 << exponent) / f64::from(1 << 25),
    };
    if bits >> 15 == 1 { -magnitude } else { magnitude }
}

/// What [`element`] makes of the integer. The common cases need no digits.
#[inline]
pub fn label(value: i128, field: &Gf) -> Result<u64> {
    match u64::try_from(value) {
        Ok(label) if label < field.order() => Ok(label),
        _ if field.degree() == 1 => Ok(value.rem_euclid(field.order().into()) as u64),
        _ => element(Integer::parse(value.to_string().as_bytes())?, field),
    }
}

pub fn unsupported(entries: &str) -> crate::Error {
    error!(Unsupported, "the array holds {entries}; save integers, as with a.astype('int64')")
}
