//! Which process holds which columns.

use std::ops::Range;

use super::Team;
use crate::Field;
use crate::field::FieldExt;
use crate::kernel::Thresholds;

/// Columns are dealt out in *stripes* of a few words, to one process after the other and round
/// again. So any long range of columns is shared evenly, also the part that an elimination has not
/// yet reached. A process's stripes, side by side, are its slab.
///
/// The rows of a transposed matrix are dealt out in the same way. Positions refer to the whole
/// matrix, unless they are called *own*.
#[derive(Clone, Debug)]
pub(crate) struct Stripes {
    pub team: Team,
    /// A stripe has `1 << shift` positions.
    shift: u32,
    thresholds: Thresholds,
}

impl Stripes {
    /// One stripe that holds everything.
    pub(crate) const ALONE: Self =
        Self { team: Team::ALONE, shift: 31, thresholds: Thresholds::TUNED };

    pub(crate) fn new<F: Field>(team: &Team, field: &F) -> Self {
        let (word, thresholds) = (field.kernel().shift(), *field.kernel().thresholds());
        match team.size {
            1 => Self::ALONE,
            _ => Self { team: team.clone(), shift: word + thresholds.pick(3, 0), thresholds },
        }
    }

    #[inline]
    pub(crate) fn is_alone(&self) -> bool {
        self.team.size == 1
    }

    /// How many rows of a matrix that has `n` every process may hold whole: an eighth of the memory
    /// of its slab, unless that is too little for fast products.
    pub(crate) fn band(&self, n: usize) -> usize {
        let unit = self.thresholds.pick(256, 4);
        if self.is_alone() { n.max(1) } else { (n / (8 * self.team.size * unit)).max(1) * unit }
    }

    /// The own positions before `end`. If `end` is at the edge of a word, so is the result.
    #[inline]
    pub(crate) fn count(&self, end: usize) -> usize {
        if self.is_alone() { end } else { self.count_of(self.team.index, end) }
    }

    /// The own positions in a range.
    #[inline]
    pub(crate) fn own_range(&self, range: &Range<usize>) -> Range<usize> {
        self.count(range.start)..self.count(range.end)
    }

    /// The own position of one that this process holds.
    #[inline]
    pub(crate) fn own(&self, position: usize) -> Option<usize> {
        (self.is_alone() || self.owner(position) == self.team.index).then(|| self.count(position))
    }

    /// The reverse of [`own`](Self::own).
    #[inline]
    pub(crate) fn position(&self, own: usize) -> usize {
        let stripe = (own >> self.shift) * self.team.size + self.team.index;
        (stripe << self.shift) + own % self.width()
    }

    #[inline]
    fn width(&self) -> usize {
        1 << self.shift
    }

    pub(super) fn owner(&self, position: usize) -> usize {
        (position >> self.shift) % self.team.size
    }

    pub(super) fn count_of(&self, process: usize, end: usize) -> usize {
        let (width, round) = (self.width(), self.width() * self.team.size);
        end / round * width + (end % round).saturating_sub(process * width).min(width)
    }

    /// The parts of a process's stripes that lie in a range, each with the number of that process's
    /// positions in the range before it.
    pub(super) fn parts(
        &self,
        process: usize,
        range: Range<usize>,
    ) -> impl Iterator<Item = (Range<usize>, usize)> {
        let (round, before) = (self.width() * self.team.size, self.count_of(process, range.start));
        let starts =
            (range.start / round * round + process * self.width()..range.end).step_by(round);
        starts
            .map(move |start| start.max(range.start)..range.end.min(start + self.width()))
            .filter(|part| !part.is_empty())
            .map(move |part| (part.clone(), self.count_of(process, part.start) - before))
    }
}
