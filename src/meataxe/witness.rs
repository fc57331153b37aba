//! Norton's proof that a module is irreducible.

use std::fmt;

use super::word::Parser;
use super::{Module, Word};
use crate::error::{ensure, error};
use crate::field::FieldExt;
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
///
/// A witness prints on one line, as its word and then `; p = ` and its polynomial. Whoever has that
/// line and the generators can check the proof:
///
/// ```
/// use gfmat::meataxe::{Module, Witness};
/// use gfmat::{Gf, Matrix};
///
/// let a = Matrix::from_rows(&Gf::new(2)?, &[[0, 1], [1, 1]])?;
/// let module = Module::from_matrices(vec![a])?;
/// let witness = Witness::parse(&module, "w1 = (g1)*(1); p = x^2 + x + 1")?;
/// assert!(witness.verify(&module)?);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Witness {
    pub(super) word: Word,
    pub(super) polynomial: Poly,
}

impl Witness {
    /// The witness that a word and a monic polynomial over the same field claim to be. It proves
    /// nothing until [`verify`](Self::verify) has accepted it.
    pub fn new(word: Word, polynomial: Poly) -> Result<Self> {
        word.field().check_same(polynomial.field())?;
        ensure!(polynomial.leading() == 1, InvalidArgument, "a witness's polynomial must be monic");
        Ok(Self { word, polynomial })
    }

    /// Reads a witness as it is printed, for the field and the generators of `module`. It proves
    /// nothing until [`verify`](Self::verify) has accepted it.
    ///
    /// Besides malformed text, this refuses a label outside the field, a generator that the module
    /// lacks, and a degree above the module's dimension.
    pub fn parse(module: &Module, text: &str) -> Result<Self> {
        let read = || {
            let mut parser = Parser::new(module, text);
            let word = parser.word()?;
            [";", "p", "="].into_iter().try_for_each(|symbol| parser.expect(symbol))?;
            let polynomial = parser.polynomial()?;
            parser.finish().map(|()| (word, polynomial))
        };
        let (word, polynomial) = read().map_err(|fault| error!(Parse, "the witness, {fault}"))?;
        Self::new(word, polynomial)
    }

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
        let fits = self.word.fits(module) && self.degree() <= module.dimension();
        if !fits || !self.polynomial.is_irreducible_with(&options.silent())? {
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

    /// The degree of the polynomial.
    pub(super) fn degree(&self) -> usize {
        self.polynomial.deg()
    }

    /// `p(w)` on a module.
    pub(super) fn value(&self, module: &Module, options: &Options) -> Result<Matrix> {
        let options = &options.silent();
        self.word.evaluate_with(module, options)?.evaluate_with(&self.polynomial, options)
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; p = {}", self.word, self.polynomial)
    }
}
