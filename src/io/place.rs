//! Where in a file something is.

use std::fmt;

/// A line and a column of a text, both from 1, or an offset from 0 in a binary file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Text { line: u64, column: u64 },
    Byte(u64),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text { line, column } => write!(f, "line {line}, column {column}"),
            Self::Byte(offset) => write!(f, "byte {offset}"),
        }
    }
}

impl Place {
    /// Moves past these bytes.
    pub fn pass(&mut self, passed: &[u8]) {
        match self {
            Self::Byte(offset) => *offset += passed.len() as u64,
            Self::Text { line, column } => {
                // The compiler vectorises a sum of bytes, and one over 192 of them cannot overflow.
                let ends = |text: &[u8]| text.iter().map(|&b| u8::from(b == b'\n')).sum::<u8>();
                let lines: u64 = passed.chunks(192).map(|text| u64::from(ends(text))).sum();
                *line += lines;
                *column = match lines {
                    0 => *column + passed.len() as u64,
                    _ => 1 + passed.iter().rev().take_while(|&&b| b != b'\n').count() as u64,
                };
            }
        }
    }
}
