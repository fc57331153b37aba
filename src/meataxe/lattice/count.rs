//! Counting submodules, with as little listing as possible.
//!
//! If two summands share no composition factor, each submodule is a sum of one in each, and the counts
//! multiply. For `M + T` with a semisimple `T`, a submodule is given by its projection `U` to `M`, its
//! intersection `W` with `T`, and a homomorphism from `U` to `T / W`. The number of those depends only on
//! the head of `U`. So only the submodules of `M` are listed.

use num_traits::pow;

use super::survey::{Survey, refusal};
use crate::meataxe::points::weighted_subspaces;
use crate::meataxe::{Module, Structure, Summand};
use crate::{BigUint, Matrix, Options, Result};

impl Module {
    /// The number of submodules, with 0 and the module itself.
    ///
    /// The irreducible summands are accounted for by a formula, and the other summands are searched in
    /// groups that share no composition factor. If one search would meet more than `limit` submodules,
    /// this fails with [`ErrorKind::LimitExceeded`](crate::ErrorKind::LimitExceeded), and says what is known.
    ///
    /// ```
    /// use gfmat::Gf;
    /// use gfmat::meataxe::Module;
    ///
    /// // Every subspace of GF(2)^10.
    /// let module = Module::new(&Gf::new(2)?, 10, vec![])?;
    /// assert_eq!(module.submodule_count(1000)?.to_string(), "229755605");
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn submodule_count(&self, limit: usize) -> Result<BigUint> {
        self.submodule_count_with(limit, &Options::new())
    }

    /// [`submodule_count`](Self::submodule_count), with options.
    pub fn submodule_count_with(&self, limit: usize, options: &Options) -> Result<BigUint> {
        Structure::new(self, options)?.submodule_count(limit)
    }
}

impl Structure {
    /// See [`Module::submodule_count`].
    pub fn submodule_count(&self, limit: usize) -> Result<BigUint> {
        let decomposition = self.decompose()?;
        let groups = linked_groups(decomposition.summands(), self.factors.len());
        groups.iter().map(|group| self.count_in(group, limit)).product()
    }

    /// The number of submodules in the sum of all copies of some summands.
    fn count_in(&self, summands: &[&Summand], limit: usize) -> Result<BigUint> {
        let (simple, others): (Vec<&Summand>, Vec<_>) =
            summands.iter().partition(|summand| matches!(summand.factor_counts(), [(_, 1)]));
        // The submodules of `M + T` that project to a given `U`, from the multiplicities in its head.
        let above = |head: &dyn Fn(usize) -> usize| -> BigUint {
            let choices = simple.iter().map(|summand| {
                let factor = summand.factor_counts()[0].0;
                let size = self.factors[factor].splitting_order();
                weighted_subspaces(&size, summand.multiplicity(), &pow(size.clone(), head(factor)))
            });
            choices.product()
        };
        if others.is_empty() {
            return Ok(above(&|_| 0));
        }
        let survey = Survey::new(&self.on(direct_sum(&self.module, &others)?)?, limit)?;
        let heads = survey.ok_or_else(|| refusal(self, limit))?.heads;
        Ok(heads.iter().map(|(head, &count)| above(&|factor| head[factor]) * count).sum())
    }
}

/// The finest groups of summands such that no two groups share a composition factor.
fn linked_groups(summands: &[Summand], factors: usize) -> Vec<Vec<&Summand>> {
    let mut labels: Vec<usize> = (0..factors).collect();
    let first = |summand: &Summand| summand.factor_counts()[0].0;
    for summand in summands {
        for &(factor, _) in summand.factor_counts() {
            let (old, new) = (labels[factor], labels[first(summand)]);
            labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
        }
    }
    let mut groups = vec![Vec::new(); factors];
    summands.iter().for_each(|summand| groups[labels[first(summand)]].push(summand));
    groups.retain(|group| !group.is_empty());
    groups
}

/// The sum of all copies of some summands of a module.
fn direct_sum(module: &Module, summands: &[&Summand]) -> Result<Module> {
    let copies = || {
        summands
            .iter()
            .flat_map(|summand| std::iter::repeat_n(summand.module(), summand.multiplicity()))
    };
    let generators = (0..module.generators().len()).map(|g| {
        let blocks = copies().map(|copy| copy.generators()[g].try_clone());
        Matrix::block_diagonal(module.field(), &blocks.collect::<Result<Vec<_>>>()?)
    });
    Module::new(
        module.field(),
        copies().map(Module::dimension).sum(),
        generators.collect::<Result<_>>()?,
    )
}
