//! The representation for serde: pinned, the same on every packing, and checked when read.

use std::fmt::Debug;

use gfmat::{Gf, Matrix, Poly, Result, Vector};
use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{DeserializeOwned, IntoDeserializer};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::support::for_all_fields;

const NINE: &str = r#"{"version":1,"characteristic":3,"modulus":[2,2,1]}"#;

/// A record over GF(9) with these further members.
fn record(members: &str) -> String {
    format!(r#"{{"version":1,"field":{NINE},{members}}}"#)
}

#[track_caller]
fn pinned<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, text: &str) {
    assert_eq!(serde_json::to_string(&value).unwrap(), text);
    assert_eq!(serde_json::from_str::<T>(text).unwrap(), value);
}

#[track_caller]
fn round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) -> Value {
    let written = serde_json::to_value(value).unwrap();
    assert_eq!(&T::deserialize(&written).unwrap(), value);
    written
}

#[track_caller]
fn refused<T: DeserializeOwned + Debug>(text: &str, word: &str) {
    let message = serde_json::from_str::<T>(text).unwrap_err().to_string();
    assert!(message.contains(word), "{text}: {message}");
}

#[test]
fn the_representation_is_pinned() -> Result<()> {
    let field = Gf::new(9)?;
    let a = Matrix::from_rows(&field, &[[0, 1, 2], [3, 4, 8]])?;
    pinned(a.clone(), &record(r#""rows":2,"cols":3,"entries":[0,1,2,3,4,8]"#));
    pinned(Vector::new(&field, &[7, 0, 0])?, &record(r#""entries":[7,0,0]"#));
    pinned(Poly::new(&field, &[5, 0, 1])?, &record(r#""coefficients":[5,0,1]"#));
    pinned(Poly::zero(&field), &record(r#""coefficients":[]"#));
    pinned(field, NINE);
    pinned(Gf::new(7)?, r#"{"version":1,"characteristic":7,"modulus":[4,1]}"#);
    pinned(Gf::with_modulus(3, &[1, 0, 1])?, &NINE.replace("2,2,1", "1,0,1"));

    // Some formats sort the members, and others give them without names.
    let sorted =
        format!(r#"{{"cols":3,"entries":[0,1,2,3,4,8],"field":{NINE},"rows":2,"version":1}}"#);
    for text in [&sorted, "[1,[1,3,[2,2,1]],2,3,[0,1,2,3,4,8]]"] {
        assert_eq!(serde_json::from_str::<Matrix>(text).unwrap(), a);
    }
    Ok(())
}

#[test]
fn every_packing_gives_its_labels() {
    for_all_fields(|field, rng| {
        let a = Matrix::random(field, 3, 67, rng)?;
        assert_eq!(round_trip(&a)["entries"], json!(a.to_rows().concat()));
        Ok(())
    });
    for q in [2, 251, u64::MAX - 58] {
        let field = Gf::new(q).unwrap();
        let labels = [0, 127, 128, 1 << 14, q - 1, 1].map(|label| label % q);
        assert_eq!(round_trip(&Vector::new(&field, &labels).unwrap())["entries"], json!(labels));
        assert_eq!(round_trip(&Poly::new(&field, &labels).unwrap())["coefficients"], json!(labels));
        for (rows, cols) in [(0, 0), (0, i32::MAX as usize), (i32::MAX as usize, 0)] {
            round_trip(&Matrix::zeros(&field, rows, cols).unwrap());
        }
    }
}

#[test]
fn bad_data_is_refused() {
    for (from, to, word) in [
        (r#""version":1"#, r#""version":2"#, "version 2"),
        (r#""version":1,"#, "", "missing"),
        (r#""version":1"#, r#""version":1,"order":9"#, "unknown"),
        (":3", ":4", "not a prime"),
        ("2,2,1", "2,0,1", "reducible"),
        ("2,2,1", "", "monic"),
        ("2,2,1", &["1"; 65].join(","), "degree"),
    ] {
        refused::<Gf>(&NINE.replace(from, to), word);
    }
    for (members, word) in [
        (r#""rows":1,"cols":2,"entries":[1]"#, "1 entries"),
        (r#""rows":1,"cols":2,"entries":[1,1,1]"#, "3 entries"),
        (r#""rows":1,"cols":1,"entries":[9]"#, "not an element"),
        (r#""rows":1,"cols":1,"entries":[-1]"#, "-1"),
        (r#""rows":2000000000,"cols":2000000000,"entries":[1]"#, "1 entries"),
        (r#""rows":2147483648,"cols":0,"entries":[]"#, "too large"),
        (r#""rows":8589934592,"cols":2147483648,"entries":[]"#, "0 entries"),
    ] {
        refused::<Matrix>(&record(members), word);
    }
    refused::<Vector>(&record(r#""entries":[9]"#), "not an element");
    refused::<Vector>(&record(r#""rows":1,"cols":1,"entries":[1]"#), "unknown");
    refused::<Poly>(&record(r#""coefficients":[9,1]"#), "not an element");
}

/// An empty list that announces more entries than any memory holds, as a binary format might.
struct Boastful;

impl Iterator for Boastful {
    type Item = u64;

    fn next(&mut self) -> Option<u64> {
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX / 16, Some(usize::MAX / 16))
    }
}

impl IntoDeserializer<'_> for Boastful {
    type Deserializer = SeqDeserializer<Self, serde::de::value::Error>;

    fn into_deserializer(self) -> Self::Deserializer {
        SeqDeserializer::new(self)
    }
}

/// The list is read to its end, and only then is the lack of the other members noticed.
#[test]
fn an_announced_length_reserves_nothing() {
    let members = MapDeserializer::new([("entries", Boastful)].into_iter());
    assert_eq!(Vector::deserialize(members).unwrap_err().to_string(), "missing field `version`");
}
