//! Strategies for sizes. Each shrinks towards 0, even if it would never draw a size that small.

use std::ops::Range;

use proptest::prelude::{BoxedStrategy, Just, Strategy};
use proptest::sample::select;
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::TestRunner;

use crate::support::edge_sizes;

pub type Size = BoxedStrategy<usize>;

/// A size at the edge of a word, a register or a tile, or on either side of it.
pub fn edge(limit: usize) -> Size {
    one_of(&edge_sizes(limit))
}

pub fn one_of(sizes: &[usize]) -> Size {
    Ascending(select(sizes.to_vec())).boxed()
}

pub fn within(range: Range<usize>) -> Size {
    Ascending(range).boxed()
}

pub fn exactly(size: usize) -> Size {
    Ascending(Just(size)).boxed()
}

/// Shrinks a number by trying smaller ones from 0 up: all up to 40, and then those at the edges.
/// Proptest's own bisection assumes that all sizes above a failing one fail too, which is not so
/// for a fault at the edge of a word.
#[derive(Debug)]
struct Ascending<S>(S);

impl<S: Strategy<Value = usize>> Strategy for Ascending<S> {
    type Tree = Search;
    type Value = usize;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let failing = self.0.new_tree(runner)?.current();
        Ok(Search { failing, trial: None, is_finished: failing == 0 })
    }
}

struct Search {
    failing: usize,
    trial: Option<usize>,
    is_finished: bool,
}

/// Proptest calls `simplify` when the current value fails, and `complicate` when it passes.
impl ValueTree for Search {
    type Value = usize;

    fn current(&self) -> usize {
        self.trial.unwrap_or(self.failing)
    }

    fn simplify(&mut self) -> bool {
        self.failing = self.current();
        self.trial = (!self.is_finished).then_some(0);
        self.is_finished = true;
        self.trial.is_some()
    }

    fn complicate(&mut self) -> bool {
        let Some(passing) = self.trial else { return false };
        let mut candidates = (0..=40).chain(edge_sizes(self.failing));
        self.trial = candidates.find(|&size| passing < size && size < self.failing);
        true
    }
}
