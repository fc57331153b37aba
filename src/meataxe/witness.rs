//! Norton's proof that a module is irreducible.

use super::{Module, Word};
use crate::{Matrix, Options, Poly, Result};

/// A proof of irreducibility: a word `w` and an irreducible polynomial `p` such that
///
/// 1. the null space of `p(w)` has the dimension `deg p`,
/// 2. a non-zero vector of that null space spins to the whole module, and
/// 3. a non-zero null vector of the transpose of `p(w)` spins to the whole transposed module.
///
/// By the first condition the null space has no proper subspace that is invariant under `w`. So a
/// submodule either holds all of it, or misses it, and then its annihilator holds the null space of
/// the transpose. It does not matter which vectors are taken, nor in which basis the module is given.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Witness {
    pub(super) word: Word,
    pub(super) polynomial: Poly,
}

impl Witness {
    /// The word `w`.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// The polynomial `p`, which is monic.
    pub fn polynomial(&self) -> &Poly {
        &self.polynomial
    }

    /// Whether this proves `module` irreducible. Checks every condition afresh, without a search.
    pub fn verify(&self, module: &Module) -> Result<bool> {
        self.verify_with(module, &Options::new())
    }

    /// [`verify`](Self::verify), with progress and cancellation.
    pub fn verify_with(&self, module: &Module, options: &Options) -> Result<bool> {
        if !self.word.fits(module) || !self.polynomial.is_irreducible()? {
            return Ok(false);
        }
        let value = self.value(module, options)?;
        let passes = |module: &Module, value: &Matrix| -> Result<bool> {
            let null = value.nullspace_with(options)?;
            Ok(null.rows() == self.degree()
                && module.spun_rows(&null.select_rows(&[0])?, options)?.is_square())
        };
        Ok(passes(module, &value)? && passes(&module.transpose()?, &value.transpose()?)?)
    }

    /// The witness for any module of dimension 1: the word 0 and the polynomial x.
    pub(super) fn for_a_line(module: &Module) -> Self {
        let word = Word::random(module, 0, &mut crate::Rng::new(0));
        Self { word, polynomial: Poly::x(module.field()) }
    }

    pub(super) fn degree(&self) -> usize {
        self.polynomial.deg()
    }

    /// `p(w)` on a module.
    pub(super) fn value(&self, module: &Module, options: &Options) -> Result<Matrix> {
        let options = &options.silent();
        self.word.evaluate_with(module, options)?.evaluate_with(&self.polynomial, options)
    }
}
