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
    /// For each irreducible summand of the head, its factor and the row of one vector in that basis.
    /// These vectors generate the module.
    pub roots: Vec<(usize, usize)>,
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
        let (field, n, options) = (module.field(), module.dimension(), &options.silent());
        let mut parts = Vec::new();
        for part in simples.socle(&module.transpose()?, dual_spaces, rng, options)? {
            parts.push((spaces.basis(part.factor, field, n)?, part));
        }
        // A root costs its candidates times the vectors spun from it, and early roots spin the most.
        parts.sort_by_key(|(space, _)| space.rows());
        let (mut lifts, mut roots, mut rank) = (Vec::new(), Vec::new(), 0);
        for (space, part) in parts {
            let (coordinates, len) = (part.peak_rows.transpose()?, part.peak_rows.rows());
            let (_, transform) =
                space.mul_with(&coordinates, options)?.echelon_transform_with(options)?;
            let basis = transform.row_range(0..len)?.mul_with(&space, options)?;
            lifts.push(Projector { basis, coordinates });
            roots.extend(
                (rank..rank + len).step_by(len / part.copies).map(|row| (part.factor, row)),
            );
            rank += len;
        }
        Ok(Self { projector: Projector::sum(module, lifts.iter())?, roots })
    }
}

/// A module in the standard basis of its head's roots. Where the relations of the later roots do not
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

impl Source {
    /// The source, and its standard basis.
    pub fn new(module: &Module, head: &Head, options: &Options) -> Result<(Self, Matrix)> {
        let (factors, rows): (Vec<_>, Vec<_>) = head.roots.iter().copied().unzip();
        let roots = head.projector.basis.select_rows(&rows)?;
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
