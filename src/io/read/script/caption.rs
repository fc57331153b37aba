//! The lines that systems print around a matrix, and that say something about it.

use crate::io::read::lines::{in_name, starts_with_label};
use crate::io::read::text::{find, natural, split_while, words};

#[derive(Clone, Copy, PartialEq)]
pub enum Caption {
    /// `A =`, `ans(:,:,2) =` or `[1,2] =`, with which MATLAB and Octave start a value.
    Label,
    /// `z = Z(9)`, above what GAP displays. Over a large field `z2` then means the square of `z`.
    Generator { q: u64, has_powers: bool },
    /// Magma's `MatrixGroup(2, GF(3^2))` and its like, which name the field of the rows below.
    Field(u64),
    /// `a = GF(2^3) array`, above the labels that MATLAB displays.
    Array(u64),
    /// `modulo 65537`, below what GAP displays.
    Modulo(u64),
    /// `Columns 21 through 30`, or R's `[,21] [,22]`: the first and the last, counted from 1.
    Columns(u64, u64),
    /// `<a 2x2 matrix over GF2>` and its like, where a system has left the entries out.
    LeftOut,
}

impl Caption {
    /// What a line without its comment and its outer blanks says, if it is a caption.
    pub fn of(line: &[u8]) -> Option<Self> {
        let has = |part| find(line, part).is_some();
        let after = |part: &str| find(line, part).map(|at| &line[at + part.len()..]);
        let numbers = || {
            line.split(|byte| !byte.is_ascii_digit()).filter_map(|digits| natural(digits, "").ok())
        };
        let (word, rest) = split_while(line, in_name);
        if let Some(label) = line.strip_suffix(b"=") {
            let is_index = |byte: &u8| byte.is_ascii_digit() || b"()[]{}:,. \t".contains(byte);
            let is_label =
                split_while(label, |byte| in_name(byte) || byte == b'.').1.iter().all(is_index);
            return (is_label && !label.ends_with(b":") && !label.is_empty())
                .then_some(Self::Label);
        }
        match (word, rest.trim_ascii_start()) {
            (_, [b'=', ..]) if has(") array") => Some(Self::Array(order(after("GF(")?)?.0)),
            (b"z", [b'=', ..]) => {
                let (q, rest) = order(after("Z(")?)?;
                let has_powers = rest.starts_with(b"); z2 = z^2");
                (rest == b")" || has_powers).then_some(Self::Generator { q, has_powers })
            }
            (b"modulo", p) => natural(p, "").ok().map(Self::Modulo),
            (b"Column" | b"Columns", _) => {
                let is_known = |word: &[u8]| {
                    word[0].is_ascii_digit() || matches!(word, b"through" | b"and" | b"to")
                };
                words(rest)
                    .all(is_known)
                    .then_some(Self::Columns(numbers().next()?, numbers().next_back()?))
            }
            (b"", [b'[', b',', ..]) if starts_with_label(line) => {
                Some(Self::Columns(numbers().next()?, numbers().next_back()?))
            }
            (b"", [b'<', ..]) if has("-matrix over GF(") && line.ends_with(b":") => {
                Some(Self::Field(order(after("GF(")?)?.0))
            }
            (b"", [b'<', ..]) if has("matrix") && !has("group") || has("GF2 vector") => {
                Some(Self::LeftOut)
            }
            _ if has(" matrix over ") && has(".str()") => Some(Self::LeftOut),
            (b"", [b'[', b'0'..=b'9', ..]) if has(" Code over GF(") => {
                Some(Self::Field(order(after(" Code over GF(")?)?.0))
            }
            _ if has("=") || has(";") || has("[") => None,
            (b"MatrixGroup" | b"GL" | b"SL" | b"Sp" | b"SU" | b"GU", [b'(', ..]) => {
                let (q, rest) = order(after(", GF(")?)?;
                (rest == b"))" || rest.starts_with(b")) of order")).then_some(Self::Field(q))
            }
            (b"GModule" | b"RModule", _) | (b"Matrix", [b'A', b'l', b'g', ..]) => {
                Some(Self::Field(order(after(" over GF(")?)?.0))
            }
            (b"Matrix", [b'g', b'r', b'o', ..]) if has(" over Finite Field ") => {
                Some(Self::Field(order(after(" of size ")?)?.0))
            }
            _ => None,
        }
    }
}

/// The size of a field as `9`, `3^2` or `3, 2` at the start of a text, and the rest.
pub fn order(text: &[u8]) -> Option<(u64, &[u8])> {
    fn number(text: &[u8]) -> Option<(u64, &[u8])> {
        let (digits, rest) = split_while(text.trim_ascii_start(), |byte| byte.is_ascii_digit());
        Some((natural(digits, "").ok()?, rest))
    }
    match number(text)? {
        (p, [b'^' | b',', rest @ ..]) => {
            let (degree, rest) = number(rest)?;
            Some((p.checked_pow(degree.try_into().ok()?)?, rest))
        }
        whole => Some(whole),
    }
}
