//! Peakwords, after Lux, Müller and Ringe, *Peakword condensation and submodule lattices*.
//!
//! A peakword for a composition factor `S` is invertible on all other factors, and on `S` it and its
//! square have the least possible nullity, which is the splitting degree. What matters is the
//! idempotent `e` that projects onto the null space of its high powers, the *peak space*.
//!
//! Over GF(2) a random word is invertible on `k` factors with a probability near `0.29^k`, so waiting
//! for one takes exponential time. Here the idempotent is built in steps instead. Starting from
//! `e = 1`, each step condenses a further word to `e w e`, and keeps one primary component of that.

mod projector;
mod search;
mod spaces;

use std::collections::HashMap;
use std::fmt;

pub(super) use projector::{Components, Projector};
pub(super) use search::search;
pub(super) use spaces::PeakSpaces;

use super::word::Registers;
use super::{Module, Word};
use crate::{Matrix, Options, Poly, Result};

/// The recipes for one primitive idempotent for each composition factor. They are orthogonal.
#[derive(Clone, Debug)]
pub(super) struct Peakwords {
    word: Word,
    /// Cut `i` makes the idempotent number `i + 1`, and number 0 is the identity. The cuts of one
    /// parent stand together, and their steps never descend.
    cuts: Vec<Cut>,
    /// The number of each factor's idempotent.
    numbers: Vec<usize>,
}

/// The projection onto one primary component of `e w e`.
#[derive(Clone, Debug)]
struct Cut {
    /// The number of `e`.
    parent: usize,
    /// `w` is the value of so many steps of the word.
    steps: usize,
    polynomial: Poly,
}

impl Peakwords {
    /// The value of each factor's idempotent on any module for the same algebra.
    pub fn projectors(&self, module: &Module, options: &Options) -> Result<Vec<Projector>> {
        let (mut registers, mut values) = (Registers::new(module)?, HashMap::new());
        let (mut done, silent) = (0, &options.silent());
        for cuts in self.cuts.chunk_by(|a, b| a.parent == b.parent) {
            options.step("condensing", done, self.cuts.len())?;
            let outer = values.remove(&cuts[0].parent);
            let element = registers.value(&self.word, cuts[0].steps, silent)?;
            let components = Components::new(outer.as_ref(), element, silent)?;
            for cut in cuts {
                done += 1;
                values.insert(done, components.projector(&cut.polynomial, silent)?);
            }
        }
        let value = |number| values.remove(number).map_or_else(|| Projector::identity(module), Ok);
        self.numbers.iter().map(value).collect()
    }

    /// The peak spaces of any module for the same algebra.
    pub fn spaces(&self, module: &Module, options: &Options) -> Result<PeakSpaces> {
        PeakSpaces::new(
            self.projectors(module, options)?.into_iter().map(|value| Ok(value.basis)).enumerate(),
        )
    }

    /// One factor's recipe, with its value on a module.
    pub fn peakword(&self, factor: usize, projector: &Projector) -> Peakword {
        let (mut cuts, mut number) = (Vec::new(), self.numbers[factor]);
        while number > 0 {
            let cut = &self.cuts[number - 1];
            cuts.insert(0, (cut.steps, cut.polynomial.clone()));
            number = cut.parent;
        }
        Peakword { word: self.word.clone(), cuts, projector: projector.clone() }
    }
}

/// A peakword for one composition factor `S` of a module, from
/// [`Module::peakwords`](super::Module::peakwords).
///
/// It is `1 - e` for an idempotent `e` of the algebra that is zero on all other factors, and whose rank
/// on `S` is the splitting degree. To get `e`, start from the identity. For each of the
/// [`cuts`](Self::cuts) `(t, p)` in turn, take the value `w` that the [`word`](Self::word) assigns to
/// `w{t}`, and replace `e` by the projection onto the `p`-primary component of `e w e` on the image
/// of `e`. With one cut, `p(w)` is a peakword too.
///
/// It prints as its cuts, such as `w4: x^2 + x + 1; w6: x`.
#[derive(Clone, Debug)]
pub struct Peakword {
    word: Word,
    cuts: Vec<(usize, Poly)>,
    projector: Projector,
}

impl Peakword {
    /// The straight-line program, which the peakwords of one module share.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// For each cut, the number of an assignment in the word, and an irreducible polynomial.
    pub fn cuts(&self) -> &[(usize, Poly)] {
        &self.cuts
    }

    /// A basis of the null space on the module, which is the image of `e`. Its dimension is the
    /// factor's multiplicity times its splitting degree.
    pub fn null_space(&self) -> &Matrix {
        &self.projector.basis
    }

    /// The matrix `1 - e` on the module.
    pub fn to_matrix(&self) -> Result<Matrix> {
        let mut matrix = -(&self.projector.coordinates * &self.projector.basis)?;
        matrix.add_to_diagonal(&1);
        Ok(matrix)
    }

    /// For a matrix `a` on the module, the matrix of `e a e` on the [`null_space`](Self::null_space).
    pub fn condense(&self, a: &Matrix) -> Result<Matrix> {
        self.projector.condense(a, &Options::new())
    }
}

impl fmt::Display for Peakword {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cuts: Vec<_> = self.cuts.iter().map(|(steps, p)| format!("w{steps}: {p}")).collect();
        f.write_str(&if cuts.is_empty() { "0".into() } else { cuts.join("; ") })
    }
}
