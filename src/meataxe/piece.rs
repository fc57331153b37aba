//! Pieces: the subquotients of a module that are still to be chopped.

use std::sync::Arc;

use super::leads::Lead;
use super::subspace::Subspace;
use super::{Module, Witness, Word};
use crate::{Matrix, Options, Result};

/// A subquotient of the module, with what earlier work has shown about it. Clones share the large
/// matrices.
#[derive(Clone)]
pub(super) struct Piece {
    pub(super) module: Module,
    /// The last word that was tried on this piece, or on the one that it was cut from.
    pub(super) word: Option<Word>,
    /// The leads of that word that lie in this piece.
    pub(super) leads: Vec<Lead>,
    /// Submodules that are known already.
    pub(super) flag: Option<Flag>,
    /// The proof that the piece is irreducible, if that is known already.
    pub(super) witness: Option<Witness>,
    /// How many words have decided nothing on this piece.
    pub(super) failures: usize,
    pub(super) next: Next,
}

/// The next step of the search in a piece. The last three hold the matrix of its word.
#[derive(Clone)]
pub(super) enum Next {
    /// Try the leads that come from the piece that it was cut from.
    Inherited,
    /// Draw a word, and evaluate it.
    Word,
    /// Find the word's leads.
    Leads(Arc<Matrix>),
    /// Spin those, and if need be these further seeds.
    Spin(Arc<Matrix>, Matrix),
    /// Do the rest of Norton's test.
    Test(Arc<Matrix>),
}

/// Proper non-zero submodules, each inside the next. There is at least one.
#[derive(Clone)]
pub(super) struct Flag {
    pub(super) rows: Arc<Matrix>,
    /// The submodules' dimensions. Each is spanned by so many of the first rows.
    pub(super) ends: Vec<usize>,
}

impl Flag {
    /// Drops the ends that give no proper non-zero submodule.
    pub(super) fn new(rows: Matrix, mut ends: Vec<usize>) -> Option<Self> {
        ends.retain(|&end| 0 < end && end < rows.cols());
        ends.dedup();
        (!ends.is_empty()).then(|| Self { rows: Arc::new(rows), ends })
    }

    /// The submodule whose dimension is nearest to half.
    pub(super) fn middle(&self, options: &Options) -> Result<Subspace> {
        let n = self.rows.cols();
        let end = self.ends.iter().copied().min_by_key(|end| (2 * end).abs_diff(n)).unwrap_or(0);
        Subspace::spanned_by(&self.rows.cut(0..end, 0..n)?, options)
    }

    /// The flags that this one leaves in one of its members and in the quotient by it.
    fn split(self, member: &Subspace) -> Result<[Option<Self>; 2]> {
        let (d, n) = (member.dimension(), self.rows.cols());
        let below: Vec<usize> = self.ends.iter().copied().filter(|&end| end < d).collect();
        let above: Vec<usize> = self.ends.iter().filter_map(|end| end.checked_sub(d)).collect();
        let rows = |from: usize, ends: &[usize]| {
            self.rows.cut(from..from + ends.last().unwrap_or(&0), 0..n)
        };
        let lower = Self::new(member.coordinates(&rows(0, &below)?)?, below);
        Ok([lower, Self::new(member.residues(&rows(d, &above)?)?, above)])
    }
}

impl Piece {
    pub(super) fn new(module: Module) -> Self {
        Self {
            module,
            word: None,
            leads: Vec::new(),
            flag: None,
            witness: None,
            failures: 0,
            next: Next::Inherited,
        }
    }

    /// The submodule and the quotient. If there is a flag, the submodule must be a member of it.
    pub(super) fn split(mut self, submodule: &Subspace) -> Result<[Self; 2]> {
        let [below, above] = self.flag.take().map_or(Ok([None, None]), |f| f.split(submodule))?;
        let part = |module, flag| Self { word: self.word.clone(), flag, ..Self::new(module) };
        let mut lower = part(submodule.submodule(&self.module)?, below);
        let mut upper = part(submodule.quotient(&self.module)?, above);
        for lead in self.leads {
            let residue = submodule.residues(&lead.vector)?;
            match residue.is_zero() {
                true => {
                    lower.leads.push(Lead { vector: submodule.coordinates(&lead.vector)?, ..lead })
                }
                false => upper.leads.push(Lead { vector: residue, ..lead }),
            }
        }
        Ok([lower, upper])
    }
}
