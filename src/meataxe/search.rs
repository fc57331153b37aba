//! The search for a submodule or a proof of irreducibility: Parker's MeatAxe.
//!
//! What a piece has inherited from the module that it was cut from is tried first. After that,
//! random words go through [Norton's test](super::norton) until one of them decides.

use super::Witness;
use super::leads::{self, draw_word};
use super::norton::NortonTest;
use super::piece::Piece;
use super::subspace::Subspace;
use crate::{Options, Result, Rng};

/// What a search ends with.
#[allow(clippy::large_enum_variant, reason = "findings are returned, never stored")]
pub(super) enum Finding {
    Irreducible(Witness),
    /// A proper non-zero submodule, and perhaps the proof that its quotient is irreducible.
    Submodule(Subspace, Option<Witness>),
}

impl Piece {
    /// Decides whether the piece, which must not be zero, is irreducible.
    pub(super) fn search(&mut self, rng: &mut Rng, options: &Options) -> Result<Finding> {
        if let Some(witness) = self.witness.take() {
            return Ok(Finding::Irreducible(witness));
        }
        if self.module.dimension() == 1 {
            return Ok(Finding::Irreducible(Witness::for_a_line(&self.module)));
        }
        if let Some(flag) = &self.flag {
            return Ok(Finding::Submodule(flag.middle(options)?, None));
        }
        let (module, leads, flag) = (&self.module, &mut self.leads, &mut self.flag);
        if let Some(word) = self.word.as_ref().filter(|_| !leads.is_empty()) {
            let mut test = NortonTest { module, word, element: None, leads, flag, rng, options };
            if let Some(finding) = test.run(None)? {
                return Ok(finding);
            }
        }
        let mut failures = 0;
        loop {
            options.step("searching", 0, module.dimension())?;
            let word = &*self.word.insert(draw_word(module, failures, rng));
            let element = word.evaluate_with(module, &options.silent())?;
            let seeds;
            (*leads, seeds) = leads::find(&element, failures, rng, options)?;
            let element = Some(element);
            let mut test = NortonTest { module, word, element, leads, flag, rng, options };
            if let Some(finding) = test.run(Some(&seeds))? {
                return Ok(finding);
            }
            failures += 1;
        }
    }
}
