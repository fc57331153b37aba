//! Norton's irreducibility test, in the form of Holt and Rees, for one word on one module.
//!
//! Let `p` be an irreducible factor of the characteristic polynomial of the word `w`. The test spins
//! a null vector of `p(w)`, and then one of its transpose under the transposed generators. If either
//! spans less than the whole space, that gives a submodule. If neither does and the null space has
//! the dimension `deg p`, the module is irreducible; [`Witness`] says why.
//!
//! The word's characteristic polynomial is the dearest step, so the most is made of it. All its
//! leads are spun, each on top of those before, which gives a flag of submodules. Each lead then
//! generates its layer of the flag, so the first half of the test need not be repeated on that layer.

use std::sync::Arc;

use super::leads::Lead;
use super::piece::Flag;
use super::search::Finding;
use super::spin::SubmoduleSpinner;
use super::subspace::Subspace;
use super::{Module, Witness, Word, ivanyos_lux};
use crate::{Matrix, Options, Result, Rng};

/// After so many leads have failed, a new word is more promising than the remaining ones.
const LEADS_PER_WORD: usize = 2;

/// The test of one word on one module. The leads and the flag belong to the piece, and what is left
/// in them is handed on to its submodule and its quotient.
pub(super) struct NortonTest<'a> {
    pub module: &'a Module,
    pub word: &'a Word,
    /// The word's matrix, once it has been needed.
    pub element: Option<Arc<Matrix>>,
    pub leads: &'a mut Vec<Lead>,
    pub flag: &'a mut Option<Flag>,
    pub rng: &'a mut Rng,
    pub options: &'a Options,
}

impl NortonTest<'_> {
    /// The first half of the test for a new word, whose further vectors from
    /// [`leads::find`](super::leads::find) are the `seeds`.
    pub fn begin(&mut self, seeds: &Matrix) -> Result<()> {
        if !self.leads.is_empty() && self.lead_of_full_degree().is_none() {
            *self.flag = self.spin_leads(Some(seeds))?;
        }
        Ok(())
    }

    /// A submodule or a witness, or `None` if this word decides nothing.
    pub fn run(&mut self) -> Result<Option<Finding>> {
        if let Some(lead) = self.lead_of_full_degree() {
            return Ok(Some(Finding::Irreducible(self.witness(lead))));
        }
        for failures in 0..LEADS_PER_WORD.min(self.leads.len()) {
            if !self.leads.iter().any(|lead| lead.generates) {
                *self.flag = self.spin_leads(None)?;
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

    /// If the word's characteristic polynomial is irreducible, the word alone leaves no proper
    /// subspace invariant.
    fn lead_of_full_degree(&self) -> Option<&Lead> {
        self.leads.iter().find(|lead| lead.polynomial.deg() == lead.vector.cols())
    }

    /// The first half of the test: spins each lead in turn, and returns the proper submodules
    /// found.
    ///
    /// If the leads generate less than a third of the module, it is likely to have many small
    /// factors, and cutting off a few at a time would take a time of order `n^4`. So the word's
    /// further seeds are spun too, and then ever more random vectors, until a third is reached.
    fn spin_leads(&mut self, seeds: Option<&Matrix>) -> Result<Option<Flag>> {
        let (field, n) = (self.module.field(), self.module.dimension());
        let (mut spinner, mut ends) =
            (SubmoduleSpinner::new(self.module, self.options)?, Vec::new());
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

    /// The second half of the test, for a lead that generates the module. Returns `None` if the
    /// transposed module is generated too, but the null space is too large for a proof.
    fn spin_transposed(&mut self, lead: &Lead) -> Result<Option<Finding>> {
        let (field, options) = (self.module.field(), self.options);
        let value = self.element()?.evaluate_with(&lead.polynomial, &options.silent())?;
        let null = { value }.transpose()?.nullspace_with(options)?;
        let mut mix = Matrix::random(field, 1, null.rows(), self.rng)?;
        if mix.is_zero() {
            mix.put(0, 0, &1);
        }
        let rows = self.module.transpose()?.spun_rows(&(&mix * &null)?, options)?;
        // These rows span the dual of a quotient of the module. The lead generates that quotient
        // too, and the null space there is no larger. So if the null space has the least possible
        // dimension, the quotient is irreducible, whether or not it is the whole module.
        let witness = (null.rows() == lead.polynomial.deg()).then(|| self.witness(lead));
        if rows.is_square() {
            return Ok(witness.map(Finding::Irreducible));
        }
        let submodule = Subspace::spanned_by(&rows, options)?.annihilator()?;
        Ok(Some(Finding::Submodule(submodule, witness)))
    }

    /// Ivanyos and Lux's extension, for a lead on which both halves of the test have decided
    /// nothing.
    fn spin_condensed(&mut self, lead: &Lead) -> Result<Option<Flag>> {
        let (module, options) = (self.module, self.options);
        let mut rng = Rng::new(self.rng.next_u64());
        let (steps, element) = (self.word.steps(), self.element()?);
        let seeds =
            ivanyos_lux::seeds(module, element, &lead.polynomial, steps, &mut rng, options)?;
        let rows = module.spun_rows(&seeds, options)?;
        let ends = vec![rows.rows()];
        Ok(Flag::new(rows, ends))
    }

    /// The word's matrix, which is computed when it is first needed.
    fn element(&mut self) -> Result<&Matrix> {
        let element = match self.element.take() {
            Some(element) => element,
            None => Arc::new(self.word.evaluate_with(self.module, &self.options.silent())?),
        };
        Ok(self.element.insert(element))
    }

    fn witness(&self, lead: &Lead) -> Witness {
        Witness { word: self.word.clone(), polynomial: lead.polynomial.clone() }
    }
}
