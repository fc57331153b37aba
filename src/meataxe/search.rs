//! The search for a submodule or a proof of irreducibility: Parker's MeatAxe.
//!
//! What a piece has inherited from the module that it was cut from is tried first. After that,
//! random words go through [Norton's test](super::norton) until one of them decides.

use std::mem::replace;
use std::sync::Arc;

use super::Witness;
use super::leads::{self, draw_word};
use super::norton::NortonTest;
use super::piece::{Next, Piece};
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
        loop {
            if let Some(finding) = self.step(rng, options)? {
                return Ok(finding);
            }
        }
    }

    /// One step of the search. Between two steps, the piece and the generator are all its state.
    pub(super) fn step(&mut self, rng: &mut Rng, options: &Options) -> Result<Option<Finding>> {
        let next = replace(&mut self.next, Next::Word);
        if let Some(witness) = self.witness.take() {
            return Ok(Some(Finding::Irreducible(witness)));
        }
        if self.module.dimension() == 1 {
            return Ok(Some(Finding::Irreducible(Witness::for_a_line(&self.module))));
        }
        if let Some(flag) = &self.flag {
            return Ok(Some(Finding::Submodule(flag.middle(options)?, None)));
        }
        let Self { module, leads, flag, failures, .. } = self;
        let Some(word) = self.word.as_ref().filter(|_| !matches!(next, Next::Word)) else {
            options.step("searching", 0, module.dimension())?;
            let word = self.word.insert(draw_word(module, *failures, rng));
            self.next = Next::Leads(Arc::new(word.evaluate_with(module, &options.silent())?));
            return Ok(None);
        };
        let mut test = NortonTest { module, word, element: None, leads, flag, rng, options };
        match next {
            Next::Inherited | Next::Word => return test.run(),
            Next::Leads(element) => {
                let seeds;
                (*leads, seeds) = leads::find(&element, *failures, rng, options)?;
                self.next = Next::Spin(element, seeds);
            }
            Next::Spin(element, seeds) => {
                test.begin(&seeds)?;
                if flag.is_none() {
                    self.next = Next::Test(element);
                }
            }
            Next::Test(element) => {
                (test.element, *failures) = (Some(element), *failures + 1);
                return test.run();
            }
        }
        Ok(None)
    }
}
