//! Fields, matrices, vectors and polynomials for serde. The crate's front page describes the
//! representation, and tests pin it: any change needs a new version number.

use std::fmt;

use serde::de::{Error as _, SeqAccess, Visitor};
use serde::ser::SerializeSeq;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::ensure;
use crate::field::FieldExt;
use crate::{Gf, Matrix, Poly, Result, Vector};

// Each record serves both directions. Its labels are `Rows` when written and `Labels` when read.

#[derive(Serialize, Deserialize)]
#[serde(rename = "Gf", deny_unknown_fields)]
struct FieldRecord<L> {
    version: Version,
    characteristic: u64,
    modulus: L,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix", deny_unknown_fields)]
struct MatrixRecord<L> {
    version: Version,
    field: Gf,
    rows: usize,
    cols: usize,
    entries: L,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Vector", deny_unknown_fields)]
struct VectorRecord<L> {
    version: Version,
    field: Gf,
    entries: L,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Poly", deny_unknown_fields)]
struct PolyRecord<L> {
    version: Version,
    field: Gf,
    coefficients: L,
}

impl Serialize for Gf {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (characteristic, modulus) = (self.characteristic(), self.modulus());
        FieldRecord { version: Version, characteristic, modulus }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Gf {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let record = FieldRecord::<Labels>::deserialize(deserializer)?;
        if record.modulus.len > 64 {
            return Err(D::Error::custom("a field below 2^64 has a modulus of degree below 64"));
        }
        let modulus: Vec<u64> = record.modulus.iter().collect();
        Self::with_modulus(record.characteristic, &modulus).map_err(D::Error::custom)
    }
}

impl Serialize for Matrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (field, rows, cols) = (self.field(), self.rows(), self.cols());
        let entries = Rows { field, rows, cols, words: &|i| self.words(i) };
        MatrixRecord { version: Version, field: field.clone(), rows, cols, entries }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Matrix {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        MatrixRecord::deserialize(deserializer)?.to_matrix().map_err(D::Error::custom)
    }
}

impl MatrixRecord<Labels> {
    /// The matrix is allocated only when the entries that its size promises have arrived.
    fn to_matrix(&self) -> Result<Matrix> {
        let (rows, cols, given) = (self.rows, self.cols, self.entries.len);
        ensure!(
            rows.checked_mul(cols) == Some(given),
            Shape,
            "a {rows}x{cols} matrix cannot have {given} entries"
        );
        let mut labels = self.entries.iter();
        Matrix::from_fn(&self.field, rows, cols, |_, _| labels.next().unwrap_or_default())
    }
}

impl Serialize for Vector {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let field = self.field();
        let entries = Rows { field, rows: 1, cols: self.len(), words: &|_| self.words() };
        VectorRecord { version: Version, field: field.clone(), entries }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Vector {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let record = VectorRecord::<Labels>::deserialize(deserializer)?;
        record.entries.to_vector(&record.field).map_err(D::Error::custom)
    }
}

impl Serialize for Poly {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (field, cols) = (self.field(), self.degree().map_or(0, |degree| degree + 1));
        let coefficients = Rows { field, rows: 1, cols, words: &|_| self.words() };
        PolyRecord { version: Version, field: field.clone(), coefficients }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Poly {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let record = PolyRecord::<Labels>::deserialize(deserializer)?;
        let coefficients = record.coefficients.to_vector(&record.field);
        coefficients.map(Self::from_vector).map_err(D::Error::custom)
    }
}

/// The version of the representation. It comes first in each record, so that a record of a later
/// version is refused for that reason, and not for whatever else has changed in it.
struct Version;

const VERSION: u32 = 1;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(VERSION)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            VERSION => Ok(Self),
            other => Err(D::Error::custom(format_args!(
                "the data has version {other}, but this release of gfmat reads version {VERSION}"
            ))),
        }
    }
}

/// Packed rows, which are written as one list of labels without being copied.
struct Rows<'a> {
    field: &'a Gf,
    rows: usize,
    cols: usize,
    words: &'a dyn Fn(usize) -> &'a [u64],
}

impl Serialize for Rows<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let kernel = self.field.kernel();
        let mut list = serializer.serialize_seq(self.rows.checked_mul(self.cols))?;
        for row in (0..self.rows).map(self.words).take_while(|row| !row.is_empty()) {
            (0..self.cols).try_for_each(|j| list.serialize_element(&kernel.get(row, j)))?;
        }
        list.end()
    }
}

/// Labels that have been read, but not yet checked: a format may deliver them before their field.
///
/// Each is kept in base 128, lowest digit first, with the high bit of a byte set if a digit follows.
/// So the label of a small field waits in one byte, not in eight.
#[derive(Default)]
struct Labels {
    digits: Vec<u8>,
    len: usize,
}

impl Labels {
    fn push(&mut self, mut label: u64) -> Result<(), std::collections::TryReserveError> {
        self.digits.try_reserve(u64::BITS.div_ceil(7) as usize)?;
        while label >= 0x80 {
            self.digits.push(label as u8 | 0x80);
            label >>= 7;
        }
        self.digits.push(label as u8);
        self.len += 1;
        Ok(())
    }

    fn iter(&self) -> impl Iterator<Item = u64> {
        let value = |digits: &[u8]| digits.iter().rfold(0, |a, b| a << 7 | u64::from(b & 0x7f));
        self.digits.split_inclusive(|&byte| byte < 0x80).map(value)
    }

    fn to_vector(&self, field: &Gf) -> Result<Vector> {
        let mut labels = self.iter();
        Vector::from_fn(field, self.len, |_| labels.next().unwrap_or_default())
    }
}

impl<'de> Deserialize<'de> for Labels {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for Labels {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of labels")
    }

    /// The length that a format announces may be false, so no room is reserved for it.
    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        while let Some(label) = list.next_element()? {
            self.push(label).map_err(A::Error::custom)?;
        }
        Ok(self)
    }
}
