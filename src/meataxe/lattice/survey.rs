//! Visiting every submodule, with the proof that each is one.

use rustc_hash::FxHashMap;

use super::Cover;
use super::basic::Basic;
use super::walk::{Node, Walk};
use crate::error::error;
use crate::meataxe::points::weighted_subspaces;
use crate::meataxe::{Series, Structure};
use crate::{BigUint, Error, Result};

/// So many nodes are tested before a search that has passed its limit is given up.
const SPOT_CHECKS: usize = 16;

/// All submodules of a module.
pub(super) struct Survey {
    pub walk: Walk,
    /// By descending composition length.
    pub nodes: Vec<Node>,
    /// By ascending index of the upper node.
    pub covers: Vec<Cover>,
    /// For the multiplicities of the factors in a head, the number of submodules that have it.
    pub heads: FxHashMap<Vec<usize>, usize>,
}

impl Survey {
    /// `None` if the search meets more than `limit` submodules.
    ///
    /// Every node is a sum of *local* ones, which have a single maximal submodule. So if those are
    /// submodules, all are. If not, too few elements were condensed, and the search starts again with more.
    pub fn new(structure: &Structure, limit: usize) -> Result<Option<Self>> {
        if least_count(&structure.radical_series()?) > limit.into() {
            return Ok(None);
        }
        let (mut words, mut rng) = (Basic::usual_words(structure), structure.options.rng());
        loop {
            let walk = Walk::new(Basic::new(structure, words, &mut rng)?)?;
            let nodes = vec![walk.whole.clone()];
            let mut survey = Self { walk, nodes, covers: Vec::new(), heads: FxHashMap::default() };
            survey.descend(limit)?;
            let count = survey.nodes.len();
            let suspects: Vec<usize> = if count <= limit {
                let runs = survey.covers.chunk_by(|a, b| a.upper == b.upper);
                runs.filter(|run| run.len() == 1).map(|run| run[0].upper).collect()
            } else {
                (0..count).rev().step_by(count.div_ceil(SPOT_CHECKS)).collect()
            };
            if survey.walk.basic.is_exact || survey.are_submodules(&suspects)? {
                return Ok((count <= limit).then_some(survey));
            }
            words *= 2;
        }
    }

    /// Lists the maximal submodules of one node after another, until there are more than `limit` nodes.
    fn descend(&mut self, limit: usize) -> Result<()> {
        let Self { walk, nodes, covers, heads } = self;
        let (mut indices, mut upper) = (FxHashMap::default(), 0);
        while upper < nodes.len() && nodes.len() <= limit {
            walk.basic.structure.options.step("submodules", upper, nodes.len())?;
            let mut descent = walk.descent(&nodes[upper])?;
            *heads.entry(walk.multiplicities(&nodes[upper], &descent.radical)).or_default() += 1;
            while nodes.len() <= limit
                && let Some((node, factor)) = walk.next(&mut descent)?
            {
                let lower = *indices.entry(node).or_insert_with_key(|node| {
                    nodes.push(node.clone());
                    nodes.len() - 1
                });
                covers.push(Cover { lower, upper, factor });
            }
            upper += 1;
        }
        Ok(())
    }

    fn are_submodules(&self, suspects: &[usize]) -> Result<bool> {
        for (done, &index) in suspects.iter().enumerate() {
            self.walk.basic.structure.options.step("checking submodules", done, suspects.len())?;
            if self.walk.lift(&self.nodes[index])?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The number of submodules that lie between two consecutive terms of a series.
fn least_count(series: &Series) -> BigUint {
    let subspaces = |&(factor, copies): &(usize, usize)| {
        weighted_subspaces(&series.factors()[factor].splitting_order(), copies, &1u32.into())
    };
    let layers =
        series.layers().iter().map(|layer| layer.iter().map(subspaces).product::<BigUint>() - 1u32);
    layers.sum::<BigUint>() + 1u32
}

/// The error for a module whose submodules are too many, with what is known about them.
pub(super) fn refusal(structure: &Structure, limit: usize) -> Error {
    let explain = || {
        let series = structure.radical_series()?;
        let length: usize = structure.factors.iter().map(|factor| factor.multiplicity()).sum();
        Ok(error!(
            LimitExceeded,
            "the search would pass the limit of {limit} submodules. The module has {length} composition factors \
             in {} radical layers, {} minimal submodules and {} maximal ones. The submodules within single \
             layers alone number {}",
            series.layers().len(),
            roughly(&structure.minimal_submodules()?.count()),
            roughly(&structure.maximal_submodules()?.count()),
            roughly(&least_count(&series))
        ))
    };
    explain().unwrap_or_else(|fault| fault)
}

/// A number, or if it is long, a power of 10 that it reaches.
fn roughly(number: &BigUint) -> String {
    let digits = number.to_string();
    if digits.len() <= 30 { digits } else { format!("at least 10^{}", digits.len() - 1) }
}
