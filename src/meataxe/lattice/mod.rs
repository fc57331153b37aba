//! The lattice of submodules, after Lux, Müller and Ringe, *Peakword condensation and submodule lattices*.

mod basic;
mod count;
mod listing;
mod picture;
mod survey;
mod walk;

use std::fmt;

pub use listing::Submodules;
use survey::{Survey, refusal};
use walk::{Node, Walk};

use super::{Factor, Module, Structure, Submodule};
use crate::error::error;
use crate::{Options, Result};

/// All submodules of a module, with their inclusions, from [`Module::lattice`].
///
/// They are numbered by ascending composition length, and then by dimension. So number 0 is the zero
/// submodule, and the last is the module itself. Each is stored in condensed form, and
/// [`submodule`](Self::submodule) makes its basis.
///
/// ```
/// use gfmat::Gf;
/// use gfmat::meataxe::{Lattice, Module};
///
/// let module = Module::from_permutations(&Gf::new(2)?, &[[1, 2, 0]])?;
/// let lattice = module.lattice(Lattice::DEFAULT_LIMIT)?;
/// assert_eq!((lattice.dimensions(), lattice.covers().len()), (&[0, 1, 2, 3][..], 4));
/// assert!(lattice.to_dot().contains("s2 -- s3 [label=\"1a\"]"));
/// # Ok::<(), gfmat::Error>(())
/// ```
pub struct Lattice {
    walk: Walk,
    nodes: Vec<Node>,
    dimensions: Vec<usize>,
    /// The composition length of each submodule.
    lengths: Vec<usize>,
    covers: Vec<Cover>,
}

/// A submodule and one of its maximal submodules: an edge of the lattice's diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Cover {
    /// The number of the maximal submodule.
    pub lower: usize,
    /// The number of the submodule that holds it.
    pub upper: usize,
    /// The quotient, as an index in [`Lattice::factors`].
    pub factor: usize,
}

impl Module {
    /// The lattice of all submodules. If there are more than `limit`, this fails with
    /// [`ErrorKind::LimitExceeded`](crate::ErrorKind::LimitExceeded), and says what is known.
    pub fn lattice(&self, limit: usize) -> Result<Lattice> {
        self.lattice_with(limit, &Options::new())
    }

    /// [`lattice`](Self::lattice), with options.
    pub fn lattice_with(&self, limit: usize, options: &Options) -> Result<Lattice> {
        Structure::new(self, options)?.lattice(limit)
    }
}

impl Structure {
    /// See [`Module::lattice`].
    pub fn lattice(&self, limit: usize) -> Result<Lattice> {
        let Survey { walk, nodes, mut covers, .. } =
            Survey::new(self, limit)?.ok_or_else(|| refusal(self, limit))?;
        let zero = &nodes[nodes.len() - 1];
        let key = |(old, node): (usize, &Node)| {
            (walk.multiplicities(node, zero).iter().sum::<usize>(), walk.dimension(node), old)
        };
        let mut keys: Vec<_> = nodes.iter().enumerate().map(key).collect();
        keys.sort_unstable();
        let mut numbers = vec![0; keys.len()];
        keys.iter().enumerate().for_each(|(new, &(.., old))| numbers[old] = new);
        for cover in &mut covers {
            (cover.lower, cover.upper) = (numbers[cover.lower], numbers[cover.upper]);
        }
        covers.sort_unstable();
        let (lengths, dimensions) =
            keys.iter().map(|&(length, dimension, _)| (length, dimension)).unzip();
        let nodes = keys.iter().map(|&(.., old)| nodes[old].clone()).collect();
        Ok(Lattice { walk, nodes, dimensions, lengths, covers })
    }
}

impl Lattice {
    /// The limit on the number of submodules that the command uses for counting.
    pub const DEFAULT_LIMIT: usize = 100_000;

    /// The module's composition factors, as [`Module::chop`] lists them.
    pub fn factors(&self) -> &[Factor] {
        &self.walk.basic.structure.factors
    }

    /// The number of submodules.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// The dimension of each submodule.
    pub fn dimensions(&self) -> &[usize] {
        &self.dimensions
    }

    /// All pairs of a submodule and a maximal submodule of it, sorted.
    pub fn covers(&self) -> &[Cover] {
        &self.covers
    }

    /// The submodule with this number. It is spun with the options that the lattice was found with.
    pub fn submodule(&self, number: usize) -> Result<Submodule> {
        let fault = || {
            error!(
                InvalidArgument,
                "a lattice of {} submodules has no number {number}",
                self.count()
            )
        };
        self.walk.lift(self.nodes.get(number).ok_or_else(fault)?)?.ok_or_else(fault)
    }
}

impl fmt::Debug for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lattice")
            .field("dimensions", &self.dimensions)
            .field("covers", &self.covers)
            .finish()
    }
}
