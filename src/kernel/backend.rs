//! The choice of instruction set.

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

use super::simd::Cpu;
use crate::error::error;
use crate::{Error, Result};

/// An instruction set. All backends give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain Rust, for any CPU.
    Portable,
    /// 64-bit ARM, such as Apple Silicon.
    Neon,
    /// AVX2 with BMI2, FMA and PCLMULQDQ: from Intel's Haswell and AMD's Zen.
    Avx2,
    /// The same with 256-bit GFNI and VNNI: Intel's desktop CPUs from Alder Lake.
    Avx2Gfni,
    /// AVX-512 with GFNI, VNNI, VBMI and IFMA: from Intel's Ice Lake and AMD's Zen 4.
    Avx512,
}

impl Backend {
    /// Every backend, from the slowest to the fastest.
    pub const ALL: &[Self] =
        &[Self::Portable, Self::Neon, Self::Avx2, Self::Avx2Gfni, Self::Avx512];

    /// The fastest backend of this CPU that is no faster than the one that the environment variable
    /// `GFMAT_BACKEND` names. Fails only if the variable names none.
    pub fn detect() -> Result<Self> {
        static CHOICE: OnceLock<Result<Backend>> = OnceLock::new();
        let choose = || {
            let cap = match std::env::var_os("GFMAT_BACKEND").filter(|name| !name.is_empty()) {
                Some(name) => (name.to_string_lossy().parse())
                    .map_err(|cause| error!(InvalidArgument, "GFMAT_BACKEND: {cause}"))?,
                None => Self::Avx512,
            };
            let mut allowed = Self::ALL.iter().rev().skip_while(|&&b| b != cap);
            Ok(*allowed.find(|b| b.is_available()).unwrap_or(&Self::Portable))
        };
        CHOICE.get_or_init(choose).clone()
    }

    /// Whether this CPU can run the backend.
    pub fn is_available(self) -> bool {
        Cpu::new(self).is_some()
    }

    /// The name that [`FromStr`] and `GFMAT_BACKEND` accept.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Avx2Gfni => "avx2-gfni",
            Self::Avx512 => "avx512",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Backend {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|b| b.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|b| b.name()).collect();
            let names = names.join(", ");
            error!(InvalidArgument, "unknown backend '{name}'; choose from {names}")
        })
    }
}
