//! Where things of given lengths lie when they stand one after the other.

use std::ops::Range;

/// Consecutive ranges of these lengths. The first starts at 0.
pub(crate) fn ranges(lengths: impl IntoIterator<Item = usize>) -> Vec<Range<usize>> {
    let mut end = 0;
    let next = |len| {
        end += len;
        end - len..end
    };
    lengths.into_iter().map(next).collect()
}
