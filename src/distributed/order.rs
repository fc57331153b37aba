//! What the leader tells the workers. All run the same program, so the words need no version.

use crate::{Algorithm, Checkpoint, Options};

/// Each comment lists the order's numbers. `a` and `b` are the names of matrices.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Action {
    End,
    /// The rows and the columns, whether the thresholds are low, the characteristic and the modulus.
    Zeros,
    /// `a`.
    Forget,
    /// `a`, and the start and the end of a range of rows.
    SetRows,
    Rows,
    /// `a` and `b`.
    Product,
    Sum,
    /// `a` and a label.
    Multiple,
    Constant,
    /// `a`.
    Inverse,
    Nullspace,
    Rank,
    Charpoly,
    Minpoly,
}

const ACTIONS: [Action; 14] = {
    use Action::*;
    [
        End, Zeros, Forget, SetRows, Rows, Product, Sum, Multiple, Constant, Inverse, Nullspace,
        Rank, Charpoly, Minpoly,
    ]
};

pub(super) struct Order {
    pub action: Action,
    pub numbers: Vec<u64>,
}

impl Order {
    pub(super) fn new(action: Action, numbers: &[u64]) -> Self {
        Self { action, numbers: numbers.to_vec() }
    }

    /// The order, with the options on which the ranks must agree.
    pub(super) fn to_words(&self, options: &Options) -> Vec<u64> {
        let (is_block, is_saved) =
            (options.algorithm == Algorithm::Block, options.checkpoint.is_some());
        let head =
            [self.action as u64, options.seed.unwrap_or(0), is_block.into(), is_saved.into()];
        [&head[..], &self.numbers].concat()
    }

    /// The reverse, on top of a worker's own options.
    pub(super) fn from_words(words: &[u64], own: &Options) -> (Self, Options) {
        let algorithm = if words[2] == 1 { Algorithm::Block } else { Algorithm::Auto };
        let mut options = own.silent().seed(words[1]).algorithm(algorithm);
        // Only the leader touches the file.
        options.checkpoint = (words[3] == 1).then(|| Checkpoint::new(""));
        (Self::new(ACTIONS[words[0] as usize], &words[4..]), options)
    }
}
