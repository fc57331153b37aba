//! The search for a submodule or a witness: Holt and Rees's test, with Ivanyos and Lux's extension.
//!
//! A word's characteristic polynomial is the dearest step, so each is used up. All its leads are
//! spun, one on top of the other, into a flag whose layers they generate. In a layer that a lead
//! generates, one spin of the transposed module either proves irreducibility or cuts off the top.

use super::leads::{self, Lead, draw_word};
use super::piece::{Flag, Piece};
use super::spin::Spinner;
use super::subspace::Subspace;
use super::{Module, Witness, Word, condense};
use crate::{Matrix, Options, Result, Rng};

/// What a search ends with.
#[allow(clippy::large_enum_variant, reason = "findings are returned, never stored")]
pub(super) enum Finding {
    Irreducible(Witness),
    /// A proper non-zero submodule, and perhaps the proof that its quotient is irreducible.
    Submodule(Subspace, Option<Witness>),
}

/// After so many leads have failed, a new word is more promising than the remaining ones.
const LEADS_PER_WORD: usize = 2;

impl Piece<'_> {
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
        let (module, leads, flag) = (&*self.module, &mut self.leads, &mut self.flag);
        if let Some(word) = self.word.as_ref().filter(|_| !leads.is_empty()) {
            let mut trial = Trial { module, word, element: None, leads, flag, rng, options };
            if let Some(finding) = trial.run(None)? {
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
            let mut trial = Trial { module, word, element, leads, flag, rng, options };
            if let Some(finding) = trial.run(Some(&seeds))? {
                return Ok(finding);
            }
            failures += 1;
        }
    }
}

/// One word on one module.
struct Trial<'a> {
    module: &'a Module,
    word: &'a Word,
    /// The word's matrix, once it has been needed.
    element: Option<Matrix>,
    leads: &'a mut Vec<Lead>,
    flag: &'a mut Option<Flag>,
    rng: &'a mut Rng,
    options: &'a Options,
}

impl Trial<'_> {
    fn run(&mut self, mut seeds: Option<&Matrix>) -> Result<Option<Finding>> {
        // The word alone leaves no subspace invariant.
        if let Some(lead) = self.leads.iter().find(|l| l.polynomial.deg() == l.vector.cols()) {
            return Ok(Some(Finding::Irreducible(self.witness(lead))));
        }
        for failures in 0..LEADS_PER_WORD.min(self.leads.len()) {
            if !self.leads.iter().any(|lead| lead.generates) {
                *self.flag = self.spin_leads(seeds.take())?;
            }
            if self.flag.is_none() {
                let Some(i) = self.leads.iter().position(|lead| lead.generates) else { break };
                let lead = self.leads.remove(i);
                if let Some(finding) = self.spin_transposed(&lead)? {
                    self.leads.push(lead);
                    return Ok(Some(finding));
                }
                if failures == 0 && lead.polynomial.deg() > 1 {
                    *self.flag = self.spin_condensed(&lead)?;
                }
            }
            if let Some(flag) = self.flag {
                return Ok(Some(Finding::Submodule(flag.middle(self.options)?, None)));
            }
        }
        Ok(None)
    }

    /// Spins each lead in turn. If that leaves most of the module, it has many small factors, and
    /// cutting off a few at a time would take a time of order `n^4`. So the word's further seeds
    /// follow, and then ever more random vectors.
    fn spin_leads(&mut self, seeds: Option<&Matrix>) -> Result<Option<Flag>> {
        let (field, n) = (self.module.field(), self.module.dimension());
        let (mut spinner, mut ends) = (Spinner::new(self.module, self.options)?, Vec::new());
        for lead in self.leads.iter_mut() {
            let before = spinner.rank();
            spinner.spin(&lead.vector)?;
            lead.generates = spinner.rank() > before;
            ends.push(spinner.rank());
        }
        if let Some(seeds) = seeds {
            let (mut next, mut count) = (0, 1);
            while 3 * spinner.rank() < n {
                if next < seeds.rows() {
                    spinner.spin(&seeds.select_rows(&[next])?)?;
                    next += 1;
                } else {
                    spinner.spin(&Matrix::random(field, count, n, self.rng)?)?;
                    count *= 2;
                }
                ends.push(spinner.rank());
            }
        }
        Ok(Flag::new(spinner.into_rows(), ends))
    }

    /// The second half of Norton's test, for a lead that generates the module.
    fn spin_transposed(&mut self, lead: &Lead) -> Result<Option<Finding>> {
        let (field, options) = (self.module.field(), self.options);
        let value = self.element()?.evaluate_with(&lead.polynomial, &options.silent())?;
        let null = { value }.transpose()?.nullspace_with(options)?;
        let mut mix = Matrix::random(field, 1, null.rows(), self.rng)?;
        if mix.is_zero() {
            mix.put(0, 0, &1);
        }
        let rows = self.module.transpose()?.spun_rows(&(&mix * &null)?, options)?;
        // The quotient that is dual to these rows is still generated by the lead, and its null
        // space is no larger. So the witness holds for it, whether it is proper or not.
        let witness = (null.rows() == lead.polynomial.deg()).then(|| self.witness(lead));
        if rows.is_square() {
            return Ok(witness.map(Finding::Irreducible));
        }
        let submodule = Subspace::spanned_by(&rows, options)?.annihilator()?;
        Ok(Some(Finding::Submodule(submodule, witness)))
    }

    /// For a lead that generates the module, as its counterpart does the transposed one.
    fn spin_condensed(&mut self, lead: &Lead) -> Result<Option<Flag>> {
        let (module, options) = (self.module, self.options);
        let mut rng = Rng::new(self.rng.next_u64());
        let (steps, element) = (self.word.steps(), self.element()?);
        let seeds = condense::seeds(module, element, &lead.polynomial, steps, &mut rng, options)?;
        let rows = module.spun_rows(&seeds, options)?;
        let ends = vec![rows.rows()];
        Ok(Flag::new(rows, ends))
    }

    fn element(&mut self) -> Result<&Matrix> {
        let element = match self.element.take() {
            Some(element) => element,
            None => self.word.evaluate_with(self.module, &self.options.silent())?,
        };
        Ok(self.element.insert(element))
    }

    fn witness(&self, lead: &Lead) -> Witness {
        Witness { word: self.word.clone(), polynomial: lead.polynomial.clone() }
    }
}
