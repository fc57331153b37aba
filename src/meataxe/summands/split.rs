//! Splitting a module until each summand is proven indecomposable.
//!
//! By Fitting's lemma, the primary components of an endomorphism are summands. An endomorphism that maps
//! the module into its radical is nilpotent. So the ring of endomorphisms can be studied through its
//! action on the peak spaces of the head, which are small, as in Lux and Szőke, *Computing decompositions
//! of modules over finite-dimensional algebras*.

use std::collections::HashMap;
use std::sync::Arc;

use super::coarse::{Cutter, Open, Step};
use crate::meataxe::hom::{Head, Roots, Source};
use crate::meataxe::peak::PeakSpaces;
use crate::meataxe::{Homomorphisms, Module, Structure};
use crate::{Matrix, Options, Result, Rng};

/// So many random endomorphisms are tried before a large ring of them is examined as a whole.
const TRIES: usize = 4;

/// An isomorphism type of summands, and where its copies lie.
pub(super) struct Found {
    pub module: Module,
    /// The factors and the dimensions of their peak spaces.
    pub peaks: Vec<(usize, usize)>,
    /// Its splitting degree, if it has been proven indecomposable.
    pub degree: Option<usize>,
    /// A basis of each copy, on which the generators act by the summand's own matrices.
    pub copies: Vec<Matrix>,
    source: Arc<Source>,
}

struct Splitter<'a> {
    structure: &'a Structure,
    cutter: Cutter<'a>,
    /// If the summands only serve to find the homomorphisms to some module, its peak spaces. A summand is
    /// then left alone if those homomorphisms have fewer unknowns than its endomorphisms.
    target: Option<&'a PeakSpaces>,
    found: Vec<Found>,
    /// The indecomposable types, by their [`Found::peaks`].
    by_peaks: HashMap<Vec<(usize, usize)>, Vec<usize>>,
    rng: Rng,
    options: Options,
}

/// The isomorphism types of the indecomposable summands.
pub(super) fn summands(structure: &Structure) -> Result<Vec<Found>> {
    Splitter::new(structure, None)?.run()
}

/// A module as the source of homomorphisms to one with these peak spaces. If those have many unknowns, the
/// roots are taken from summands, so that it falls into parts.
pub(in crate::meataxe) fn source(structure: &Structure, target: &PeakSpaces) -> Result<Source> {
    let (module, options) = (&structure.module, &structure.options);
    options.step("generating", 0, module.dimension())?;
    let (mut splitter, whole) = (Splitter::new(structure, Some(target))?, Open::whole(structure)?);
    let (_, source, _) = splitter.cutter.spin(&whole, &mut splitter.rng)?;
    if !source.kinds.iter().any(|kind| whole.has_many_unknowns(kind, target)) {
        return Ok(source);
    }
    drop((source, whole));
    let (mut vectors, mut factors) = (Vec::new(), Vec::new());
    for Found { copies, source, .. } in splitter.run()? {
        for copy in copies {
            vectors.push(source.roots.mul_with(&copy, &options.silent())?);
            factors.extend(&source.kinds[0].factors);
        }
    }
    let vectors = Matrix::stack(module.field(), module.dimension(), &vectors)?;
    Ok(Source::new(module, Roots { vectors, factors }, options)?.0)
}

impl<'a> Splitter<'a> {
    fn new(structure: &'a Structure, target: Option<&'a PeakSpaces>) -> Result<Self> {
        let (cutter, rng, options) =
            (Cutter::new(structure)?, structure.options.rng(), structure.options.silent());
        Ok(Self {
            structure,
            cutter,
            target,
            found: Vec::new(),
            by_peaks: HashMap::new(),
            rng,
            options,
        })
    }

    fn run(mut self) -> Result<Vec<Found>> {
        let n = self.structure.module.dimension();
        let (mut waiting, mut done) =
            (Vec::from_iter((n > 0).then_some(Open::whole(self.structure)?)), 0);
        while let Some(open) = waiting.pop() {
            self.structure.options.step("decomposing", done, n)?;
            let size = open.module.dimension() * open.copies.as_ref().map_or(1, Vec::len);
            let parts = self.advance(open)?;
            done += if parts.is_empty() { size } else { 0 };
            waiting.extend(parts);
        }
        Ok(self.found)
    }

    /// Records a summand, or returns at least two summands of it.
    fn advance(&mut self, open: Open) -> Result<Vec<Open>> {
        let (module, options) = (&open.module, &self.options.clone());
        let peaks = open.spaces[0].dimensions();
        // Recognising a type costs less than proving indecomposability again.
        for &index in self.by_peaks.get(&peaks).into_iter().flatten() {
            let (known, rng) = (&mut self.found[index], &mut self.rng);
            let maps = Homomorphisms::unproven(
                known.source.clone(),
                module,
                &open.spaces[0],
                rng,
                options,
            )?;
            if let Some(map) = isomorphism_from_indecomposable(maps, rng, options)? {
                known.copies.extend(open.embedded(&map, options)?);
                return Ok(Vec::new());
            }
        }
        let (head, source) = match self.cutter.step(&open, &mut self.rng)? {
            Step::Parts(parts) => return Ok(parts),
            Step::Whole(head, source) => (head, Arc::new(source)),
        };
        let (kind, mut degree) = (&source.kinds[0], degree_of_local(&head, &peaks));
        let is_due = self
            .target
            .is_none_or(|target| kind.unknowns(&open.spaces[0]) <= kind.unknowns(target));
        if degree.is_none() && is_due {
            match self.examine(&open, &head, source.clone())? {
                Verdict::Local(proven) => degree = Some(proven),
                Verdict::Splits(map) => return open.components(&{ map }, options),
            }
        }
        if degree.is_some() {
            self.by_peaks.entry(peaks.clone()).or_default().push(self.found.len());
        }
        let copies =
            open.embedded(&Matrix::identity(module.field(), module.dimension())?, options)?;
        self.found.push(Found { module: open.module, peaks, degree, copies, source });
        Ok(Vec::new())
    }

    /// Finds an endomorphism that splits the summand, or proves that there is none.
    fn examine(&mut self, open: &Open, head: &Head, source: Arc<Source>) -> Result<Verdict> {
        let (rng, options) = (&mut self.rng, &self.options);
        let mut ring =
            Homomorphisms::unproven(source, &open.module, &open.spaces[0], rng, options)?;
        let (patience, mut tries) = (if ring.dimension() > 2 * TRIES { TRIES } else { 0 }, 0);
        loop {
            // If the ring is not local, a fixed share of its elements splits the summand.
            if tries == patience {
                ring.prove(rng, options)?;
                if let Some(degree) =
                    residue_degree(&ring.condensed(&head.projector, options)?, options)?
                {
                    return Ok(Verdict::Local(degree));
                }
            }
            tries += 1;
            let map = ring.draw(rng, options)?;
            if head.is_split_by(&map, options)? {
                return Ok(Verdict::Splits(map));
            }
        }
    }
}

/// What the endomorphisms say about a summand.
enum Verdict {
    /// Modulo its radical, the ring is a field of this degree.
    Local(usize),
    /// This endomorphism has several primary components.
    Splits(Matrix),
}

/// A module with an irreducible head is indecomposable. Its splitting degree divides the head's, and
/// so is known if that is 1, or if the head's factor does not occur again.
fn degree_of_local(head: &Head, peaks: &[(usize, usize)]) -> Option<usize> {
    let degree = head.projector.rank();
    let [factor] = head.roots.factors[..] else { return None };
    (degree == 1 || peaks == [(factor, degree)]).then_some(degree)
}

/// If the algebra that acts on a module is a field modulo its radical, the degree of that field. That
/// is so if the module has one composition factor, and this is a line over its splitting field.
fn residue_degree(action: &Module, options: &Options) -> Result<Option<usize>> {
    Ok(match action.chop_with(&options.without_checkpoint())?.factors() {
        [only] if only.dimension() == only.splitting_degree() => Some(only.dimension()),
        _ => None,
    })
}

/// An invertible homomorphism from an indecomposable module to another of the same dimension, if there is
/// one. The singular ones then form a proper subspace, so that no basis consists of them.
pub(super) fn isomorphism_from_indecomposable(
    mut maps: Homomorphisms,
    rng: &mut Rng,
    options: &Options,
) -> Result<Option<Matrix>> {
    if let Some(map) = draw_invertible(&mut maps, TRIES, rng, options)? {
        return Ok(Some(map));
    }
    maps.prove(rng, options)?;
    for index in 0..maps.dimension() {
        let map = maps.element(index, options)?;
        if map.rank_with(&options.without_checkpoint())? == map.rows() {
            return Ok(Some(map));
        }
    }
    Ok(None)
}

/// An invertible one among at most `tries` random homomorphisms between modules of the same dimension.
pub(super) fn draw_invertible(
    maps: &mut Homomorphisms,
    tries: usize,
    rng: &mut Rng,
    options: &Options,
) -> Result<Option<Matrix>> {
    for _ in 0..tries.min(TRIES * maps.dimension()) {
        let map = maps.draw(rng, options)?;
        if map.rank_with(&options.without_checkpoint())? == map.rows() {
            return Ok(Some(map));
        }
    }
    Ok(None)
}
