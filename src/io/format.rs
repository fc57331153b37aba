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
    /// MacKay's lists of the ones in a parity-check matrix. It is only read.
    Alist,
    /// The text that Octave's `save` writes. It is only read.
    Octave,
    /// One NumPy array. It is only read.
    Npy,
    /// An archive of NumPy arrays, or a sparse matrix of SciPy. It is only read.
    Npz,
    /// Python source, with NumPy or Sage. It is only read.
    Python,
    /// MATLAB or Octave source. It is only read.
    Matlab,
    /// Mathematica source. It is only read.
    Mathematica,
}

impl Format {
    /// The old name of [`WRITABLE`](Self::WRITABLE).
    #[deprecated(note = "this lacks the formats of `Format::READ_ONLY`; use `Format::WRITABLE`")]
    pub const ALL: &[Self] = Self::WRITABLE;

    /// The formats that are both read and written.
    pub const WRITABLE: &[Self] = &[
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

    /// The formats that are read, but not written.
    pub const READ_ONLY: &[Self] = &[
        Self::Alist,
        Self::Octave,
        Self::Npy,
        Self::Npz,
        Self::Python,
        Self::Matlab,
        Self::Mathematica,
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
            Self::Alist => "alist",
            Self::Octave => "octave",
            Self::Npy => "npy",
            Self::Npz => "npz",
            Self::Python => "python",
            Self::Matlab => "matlab",
            Self::Mathematica => "mathematica",
        }
    }

    /// The usual extension, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::MeatAxe | Self::MeatAxeKeyword | Self::Plain | Self::Octave => "txt",
            Self::CMeatAxe | Self::CMeatAxeLarge => "bin",
            Self::Meataxe64 => "m64",
            Self::Gap => "g",
            Self::Magma | Self::Matlab => "m",
            Self::Sms => "sms",
            Self::MatrixMarket => "mtx",
            Self::Csv => "csv",
            Self::Json => "json",
            Self::Alist => "alist",
            Self::Npy => "npy",
            Self::Npz => "npz",
            Self::Python => "py",
            Self::Mathematica => "wl",
        }
    }

    /// Whether files of this format are not text.
    pub fn is_binary(self) -> bool {
        matches!(
            self,
            Self::CMeatAxe | Self::CMeatAxeLarge | Self::Meataxe64 | Self::Npy | Self::Npz
        )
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
            _ => Self::WRITABLE.iter().copied().find(|format| format.extension() == extension),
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
        let all = || Self::WRITABLE.iter().chain(Self::READ_ONLY).copied();
        all().find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<_> = all().map(Self::name).collect();
            error!(InvalidArgument, "unknown format '{name}'; choose from {}", names.join(", "))
        })
    }
}
