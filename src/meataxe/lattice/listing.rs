//! Listing submodules one at a time.

use std::fmt;

use rustc_hash::FxHashSet;

use super::basic::Basic;
use super::walk::{Descent, Node, Walk};
use crate::meataxe::{Module, Structure, Submodule};
use crate::{Options, Result};

/// An iterator over all submodules, from [`Module::submodules`]. It ends after an error.
pub struct Submodules {
    walk: Walk,
    /// The nodes above the last one listed, with what is left of their maximal submodules.
    path: Vec<Descent>,
    seen: FxHashSet<Node>,
}

impl Module {
    /// Each submodule once, starting with the module itself. The work is done as they are asked for, so
    /// there may be any number of them. The iterator's memory grows with the number that it has given.
    ///
    /// ```
    /// use gfmat::Gf;
    /// use gfmat::meataxe::Module;
    ///
    /// let module = Module::from_permutations(&Gf::new(2)?, &[[1, 2, 3, 0], [1, 0, 2, 3]])?;
    /// let dimensions = module.submodules()?.map(|submodule| Ok(submodule?.dimension()));
    /// assert_eq!(dimensions.collect::<gfmat::Result<Vec<_>>>()?, [4, 3, 1, 0]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn submodules(&self) -> Result<Submodules> {
        self.submodules_with(&Options::new())
    }

    /// [`submodules`](Self::submodules), with options.
    pub fn submodules_with(&self, options: &Options) -> Result<Submodules> {
        Structure::new(self, options)?.submodules()
    }
}

impl Structure {
    /// See [`Module::submodules`].
    pub fn submodules(&self) -> Result<Submodules> {
        let basic = Basic::new(self, Basic::usual_words(self), &mut self.options.rng())?;
        Ok(Submodules { walk: Walk::new(basic)?, path: Vec::new(), seen: FxHashSet::default() })
    }
}

impl Submodules {
    /// Goes down depth first. A node that is no submodule is passed over: every submodule ends a chain of
    /// maximal submodules, all of which are nodes.
    fn advance(&mut self) -> Result<Option<Submodule>> {
        loop {
            self.walk.basic.structure.options.check()?;
            let node = match self.path.last_mut() {
                Some(descent) => self.walk.next(descent)?.map(|(node, _)| node),
                None if self.seen.is_empty() => Some(self.walk.whole.clone()),
                None => return Ok(None),
            };
            let Some(node) = node else {
                self.path.pop();
                continue;
            };
            if self.seen.insert(node.clone())
                && let Some(submodule) = self.walk.lift(&node)?
            {
                self.path.push(self.walk.descent(&node)?);
                return Ok(Some(submodule));
            }
        }
    }
}

impl Iterator for Submodules {
    type Item = Result<Submodule>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.path.is_empty() && !self.seen.is_empty() {
            return None;
        }
        let next = self.advance();
        if next.is_err() {
            self.path.clear();
            self.seen.insert(self.walk.whole.clone());
        }
        next.transpose()
    }
}

impl fmt::Debug for Submodules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Submodules").finish_non_exhaustive()
    }
}
