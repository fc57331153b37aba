//! A module as the source of homomorphisms: spun from as few peak vectors as possible.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::presentation::Presentation;
use super::simples::Simples;
use crate::meataxe::Module;
use crate::meataxe::peak::{PeakSpaces, Projector};
use crate::{Matrix, Options, Result, Rng};

/// Peak vectors that stand for the head of a module, which is its quotient by the radical.
pub(in crate::meataxe) struct Head {
    /// Its basis lifts that of the head's peak spaces, and its coordinates vanish on the radical.
    pub projector: Projector,
    /// One vector of that basis for each irreducible summand of the head.
    pub roots: Roots,
}

/// Peak vectors that generate a module, none of them in the submodule that the others generate.
#[derive(Clone)]
pub(in crate::meataxe) struct Roots {
    pub vectors: Matrix,
    /// For each, the factor whose peak space holds it.
    pub factors: Vec<usize>,
}

impl Head {
    /// The head is dual to the socle of the transposed module, so `simples` must be the transposed
    /// factors. `spaces` are the peak spaces of the module and of its transpose.
    pub fn new(
        module: &Module,
        [spaces, dual_spaces]: &[PeakSpaces; 2],
        simples: &Simples,
        rng: &mut Rng,
        options: &Options,
    ) -> Result<Self> {
        let options = &options.silent();
        let mut socle = simples.socle(&module.transpose()?, dual_spaces, rng, options)?;
        // A root costs its candidates times the vectors spun from it, and early roots spin the most.
        socle.sort_by_key(|part| spaces.of(part.factor).rows());
        let (mut lifts, mut rows, mut factors, mut rank) = (Vec::new(), Vec::new(), Vec::new(), 0);
        for part in socle {
            let (space, coordinates, len) =
                (spaces.of(part.factor), part.peak_rows.transpose()?, part.peak_rows.rows());
            let (_, transform) =
                space.mul_with(&coordinates, options)?.echelon_transform_with(options)?;
            lifts.push(Projector {
                basis: transform.row_range(0..len)?.mul_with(space, options)?,
                coordinates,
            });
            rows.extend((rank..rank + len).step_by(len / part.copies));
            factors.resize(rows.len(), part.factor);
            rank += len;
        }
        let projector = Projector::sum(module, lifts.iter())?;
        Ok(Self {
            roots: Roots { vectors: projector.basis.select_rows(&rows)?, factors },
            projector,
        })
    }

    /// Whether an endomorphism has several primary components. It has the same ones on the head.
    pub fn is_split_by(&self, map: &Matrix, options: &Options) -> Result<bool> {
        let minpoly =
            self.projector.condense(map, options)?.minpoly_with(&options.without_checkpoint())?;
        Ok(minpoly.factor_with(options)?.len() > 1)
    }
}

/// A module in the standard basis of some roots. Where the relations of the later roots do not
/// involve the earlier ones, the module is a direct sum of *parts*.
#[derive(Debug)]
pub(in crate::meataxe) struct Source {
    /// The roots, as rows.
    pub roots: Matrix,
    /// The inverse of the standard basis.
    pub frame: Matrix,
    /// The basis vectors of each part, and the index of its kind.
    pub parts: Vec<(Range<usize>, usize)>,
    /// Parts with equal matrices are of one kind.
    pub kinds: Vec<Kind>,
}

#[derive(Debug)]
pub(in crate::meataxe) struct Kind {
    pub presentation: Arc<Presentation>,
    /// For each root, the factor whose peak space holds it.
    pub factors: Vec<usize>,
}

impl Kind {
    /// The number of unknowns for the homomorphisms to a module with these peak spaces.
    pub fn unknowns(&self, target: &PeakSpaces) -> usize {
        self.factors.iter().filter_map(|&factor| target.get(factor)).map(|space| space.rows()).sum()
    }
}

impl Source {
    /// The source, and its standard basis.
    pub fn new(module: &Module, roots: Roots, options: &Options) -> Result<(Self, Matrix)> {
        let Roots { vectors: roots, factors } = roots;
        let (standard, change) = super::standardize(module, &roots, options)?;
        let (mut parts, mut kinds, mut known, mut used) =
            (Vec::new(), Vec::<Kind>::new(), HashMap::new(), 0);
        for range in diagonal_blocks(&standard) {
            let part = standard.map(range.len(), |a| a.cut(range.clone(), range.clone()))?;
            let kind = *known.entry(part.clone()).or_insert_with(|| {
                let presentation = Arc::new(Presentation::new(part));
                let factors = factors[used..][..presentation.trees.len()].to_vec();
                kinds.push(Kind { presentation, factors });
                kinds.len() - 1
            });
            used += kinds[kind].factors.len();
            parts.push((range, kind));
        }
        Ok((Self { roots, frame: change.coordinates, parts, kinds }, change.basis))
    }
}

/// The finest blocks outside which all generators are zero.
fn diagonal_blocks(module: &Module) -> Vec<Range<usize>> {
    let mut blocks: Vec<Range<usize>> = Vec::new();
    for i in 0..module.dimension() {
        let ends = module.generators().iter().flat_map(|a| {
            [a.kernel().first_nonzero(a.words(i)), a.kernel().last_nonzero(a.words(i))]
        });
        let mut new =
            ends.flatten().fold(i..i + 1, |span, j| span.start.min(j)..span.end.max(j + 1));
        while let Some(last) = blocks.pop_if(|last| last.end > new.start) {
            new = last.start.min(new.start)..last.end.max(new.end);
        }
        blocks.push(new);
    }
    blocks
}
