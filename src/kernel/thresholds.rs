//! The switch that lowers every size threshold.

/// Whether algorithms change over at their measured sizes, or at the least that work.
///
/// Each threshold stands beside the code that it steers, as a call of [`pick`](Self::pick).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thresholds {
    low: bool,
}

impl Thresholds {
    pub const TUNED: Self = Self { low: false };
    pub const LOW: Self = Self { low: true };

    /// `GFMAT_THRESHOLDS=low` lowers them, so that the command can be tested on small files.
    pub fn from_environment() -> Self {
        let low = std::env::var_os("GFMAT_THRESHOLDS").is_some_and(|value| value == "low");
        Self { low }
    }

    /// Returns `low` if the thresholds are lowered, as tests do, and otherwise `tuned`.
    #[inline]
    pub fn pick<T>(&self, tuned: T, low: T) -> T {
        if self.low { low } else { tuned }
    }
}
