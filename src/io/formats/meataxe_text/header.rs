//! The two kinds of header.

use crate::Result;
use crate::error::{ensure, error};
use crate::io::read::context::dimension;
use crate::io::read::text::{natural, quote, words};

/// How the entries of a matrix are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Entries {
    /// One character each, with all the liberties of mode 1.
    Characters,
    /// One digit each; blanks mean nothing.
    Digits,
    /// Labels in columns of this width, where the widest can touch.
    Columns(usize),
    Labels,
    Integers,
}

pub enum Header {
    Matrix { q: Option<u64>, rows: usize, cols: usize, entries: Entries },
    Map { q: Option<u64>, rows: usize, cols: usize },
    Permutations { degree: usize, count: u64 },
    Polynomial { q: u64, len: usize },
    Factors { q: u64, degree: u64, count: u64 },
}

/// The modes that exist.
pub fn is_mode(mode: u64) -> bool {
    matches!(mode, 1..=6 | 12 | 13 | 31)
}

/// Mode, field, rows and columns, if the line consists of four numbers.
pub fn numbers(line: &[u8]) -> Option<[u64; 4]> {
    let parse = |text: &[u8]| natural(text.trim_ascii(), "").ok().filter(|_| !text.contains(&b'+'));
    let mut numbers: Vec<u64> = words(line).take(5).map(parse).collect::<Option<_>>()?;
    // In the classic layout a number of six digits touches its left neighbour.
    let line = line.trim_ascii();
    if numbers.len() < 4 {
        let m = line.len().checked_sub(18).filter(|width| (1..=2).contains(width))?;
        let columns = [0..m, m..m + 6, m + 6..m + 12, m + 12..m + 18];
        let aligned = |range| Some(&line[range]).filter(|text: &&[u8]| !text.ends_with(b" "));
        numbers = columns.into_iter().map(|r| parse(aligned(r)?)).collect::<Option<_>>()?;
        numbers.first().filter(|&&mode| is_mode(mode))?;
    }
    numbers.try_into().ok()
}

/// The kind of object and the settings that follow, if the line is meant as a keyword header.
pub fn keywords(line: &[u8]) -> Option<(&'static str, String)> {
    let line = String::from_utf8_lossy(line).to_ascii_lowercase();
    let line = match line.trim().strip_prefix("meataxefileinfo") {
        Some(wrapped) => wrapped.split('"').nth(1)?,
        None => &line,
    };
    let kinds = ["matrix", "permutation", "polynomial", "integer matrix", "integer-matrix"];
    kinds.into_iter().find_map(|kind| {
        let settings = line.trim().strip_prefix(kind)?.strip_prefix([' ', '\t'])?;
        let key = settings.split_once('=')?.0.trim();
        let known = matches!(key, "field" | "rows" | "cols" | "nor" | "noc" | "degree" | "deg");
        known.then(|| (kind, settings.replace('=', " ")))
    })
}

impl Header {
    /// `None` if the line is not meant as a header.
    pub fn parse(line: &[u8]) -> Result<Option<Self>> {
        match (numbers(line), keywords(line)) {
            (Some(numbers), _) => Self::numeric(numbers).map(Some),
            (_, Some((kind, settings))) => Self::keyword(kind, settings.as_bytes()).map(Some),
            _ => Ok(None),
        }
    }

    fn numeric([mode, q, a, b]: [u64; 4]) -> Result<Self> {
        ensure!(is_mode(mode), Parse, "unknown MeatAxe mode {mode}: expected 1 to 6, 12, 13 or 31");
        ensure!(q == 1 || !matches!(mode, 12 | 13), Parse, "mode {mode} needs 1 for its field");
        let (rows, cols) = (dimension(a)?, dimension(b)?);
        let entries = match mode {
            1 => Entries::Characters,
            2 => return Ok(Self::Map { q: Some(q), rows, cols }),
            3 if q > 100 => Entries::Columns(3),
            4 if q > 10_000_000 && q <= 100_000_000 => Entries::Columns(8),
            5 => Entries::Integers,
            12 => return Ok(Self::Permutations { degree: rows, count: b }),
            13 => return Ok(Self::Map { q: None, rows, cols }),
            31 => return Ok(Self::Factors { q, degree: a, count: b }),
            _ => Entries::Labels,
        };
        Ok(Self::Matrix { q: Some(q), rows, cols, entries })
    }

    fn keyword(kind: &str, settings: &[u8]) -> Result<Self> {
        let keys: &[&str] = match kind {
            "matrix" => &["field", "rows", "cols"],
            "permutation" => &["degree"],
            "polynomial" => &["field", "degree"],
            _ => &["rows", "cols"],
        };
        let (mut values, mut words) = ([None; 3], words(settings));
        while let Some(key) = words.next() {
            let name = match key {
                b"nor" => &b"rows"[..],
                b"noc" => b"cols",
                b"deg" => b"degree",
                other => other,
            };
            let slot = keys.iter().position(|known| known.as_bytes() == name);
            let slot =
                slot.ok_or_else(|| error!(Parse, "unknown key {} in the header", quote(key)))?;
            ensure!(values[slot].is_none(), Parse, "the header gives {} twice", keys[slot]);
            values[slot] = words.next();
        }
        let value = |slot: usize| {
            let key = keys[slot];
            let text = values[slot].ok_or_else(|| error!(Parse, "the header lacks {key}="))?;
            natural(text, &format!("a number after {key}="))
        };
        let size = |slot| dimension(value(slot)?);
        Ok(match kind {
            "matrix" => {
                let q = value(0)?;
                let entries = if q <= 9 { Entries::Digits } else { Entries::Labels };
                Self::Matrix { q: Some(q), rows: size(1)?, cols: size(2)?, entries }
            }
            "permutation" => Self::Permutations { degree: size(0)?, count: 1 },
            "polynomial" if values[1] == Some(b"-1") => Self::Polynomial { q: value(0)?, len: 0 },
            "polynomial" => Self::Polynomial { q: value(0)?, len: size(1)? + 1 },
            _ => {
                Self::Matrix { q: None, rows: size(0)?, cols: size(1)?, entries: Entries::Integers }
            }
        })
    }
}
