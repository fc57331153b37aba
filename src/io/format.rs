//! The names of the formats.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::error::error;
use crate::{Error, Result};

/// A file format. docs/formats.md describes each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// MeatAxe text with a numeric header, as in the ATLAS.
    #[default]
    MeatAxe,
    /// MeatAxe text with a keyword header, which the C MeatAxe 2.5 needs.
    MeatAxeKeyword,
    /// The binary format of the C MeatAxe, for `q <= 256`.
    CMeatAxe,
    /// The binary format of the C MeatAxe's large-field build, for `q <= 65536`.
    CMeatAxeLarge,
    /// The binary format of Meataxe64.
    Meataxe64,
    /// GAP source.
    Gap,
    /// Magma source.
    Magma,
    /// The sparse triples of LinBox.
    Sms,
    /// Matrix Market.
    MatrixMarket,
    /// Rows of integers, separated by blanks.
    Plain,
    /// Rows of integers, separated by commas.
    Csv,
    /// Nested JSON lists of integers.
    Json,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::MeatAxe,
        Self::MeatAxeKeyword,
        Self::CMeatAxe,
        Self::CMeatAxeLarge,
        Self::Meataxe64,
        Self::Gap,
        Self::Magma,
        Self::Sms,
        Self::MatrixMarket,
        Self::Plain,
        Self::Csv,
        Self::Json,
    ];

    /// The name that [`FromStr`] and the command accept.
    pub fn name(self) -> &'static str {
        match self {
            Self::MeatAxe => "meataxe",
            Self::MeatAxeKeyword => "meataxe-keyword",
            Self::CMeatAxe => "cmeataxe",
            Self::CMeatAxeLarge => "cmeataxe-large",
            Self::Meataxe64 => "meataxe64",
            Self::Gap => "gap",
            Self::Magma => "magma",
            Self::Sms => "sms",
            Self::MatrixMarket => "matrix-market",
            Self::Plain => "plain",
            Self::Csv => "csv",
            Self::Json => "json",
        }
    }

    /// The usual extension, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::MeatAxe | Self::MeatAxeKeyword | Self::Plain => "txt",
            Self::CMeatAxe | Self::CMeatAxeLarge => "bin",
            Self::Meataxe64 => "m64",
            Self::Gap => "g",
            Self::Magma => "m",
            Self::Sms => "sms",
            Self::MatrixMarket => "mtx",
            Self::Csv => "csv",
            Self::Json => "json",
        }
    }

    /// Whether files of this format are not text.
    pub fn is_binary(self) -> bool {
        matches!(self, Self::CMeatAxe | Self::CMeatAxeLarge | Self::Meataxe64)
    }

    /// The format that a file's extension asks for, if any; a final `.gz` is passed over.
    /// It is meant for output: input is detected from its content.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_ascii_lowercase();
        let (_, extension) = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?;
        match extension {
            "gap" => Some(Self::Gap),
            "mag" | "magma" => Some(Self::Magma),
            "mm" => Some(Self::MatrixMarket),
            _ => Self::ALL.iter().copied().find(|format| format.extension() == extension),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            error!(InvalidArgument, "unknown format '{name}'; choose from {}", names.join(", "))
        })
    }
}
