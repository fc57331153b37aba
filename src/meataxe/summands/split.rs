//! Splitting a module until each summand is proven indecomposable.
//!
//! By Fitting's lemma, the primary components of an endomorphism are summands. An endomorphism that maps
//! the module into its radical is nilpotent. So the ring of endomorphisms can be studied through its
//! action on the peak spaces of the head, which are small, as in Lux and Szőke, *Computing decompositions
//! of modules over finite-dimensional algebras*.

use std::collections::HashMap;
use std::sync::Arc;

use super::Summand;
use crate::meataxe::hom::{Head, Simples, Source};
use crate::meataxe::peak::{Components, PeakSpaces, Projector};
use crate::meataxe::{Homomorphisms, Module, Structure};
use crate::{Matrix, Options, Result, Rng};

/// So many random endomorphisms are tried before a large ring of them is examined as a whole.
const TRIES: usize = 4;

/// An isomorphism type of summands, and where its copies lie.
pub(super) struct Found {
    pub summand: Summand,
    /// A basis of each copy, on which the generators act by the summand's own matrices.
    pub copies: Vec<Matrix>,
    source: Arc<Source>,
}

/// A summand that may split further.
struct Open {
    module: Module,
    /// The peak spaces of the module and of its transpose.
    spaces: [PeakSpaces; 2],
    /// Its copies in the whole module. `None` stands for the whole module itself.
    copies: Option<Vec<Matrix>>,
}

struct Splitter<'a> {
    structure: &'a Structure,
    simples: Simples,
    found: Vec<Found>,
    /// The types that have each list of [dimensions](PeakSpaces::dimensions) of peak spaces.
    by_factors: HashMap<Vec<(usize, usize)>, Vec<usize>>,
    rng: Rng,
    options: Options,
}

/// The isomorphism types of the indecomposable summands.
pub(super) fn summands(structure: &Structure) -> Result<Vec<Found>> {
    let (module, n) = (structure.module.clone(), structure.module.dimension());
    let mut splitter = Splitter {
        structure,
        simples: Simples::transposed(structure)?,
        found: Vec::new(),
        by_factors: HashMap::new(),
        rng: structure.options.rng(),
        options: structure.options.silent(),
    };
    let whole =
        Open { module, spaces: [structure.spaces()?, structure.dual_spaces()?], copies: None };
    let (mut waiting, mut done) = (Vec::from_iter((n > 0).then_some(whole)), 0);
    while let Some(open) = waiting.pop() {
        structure.options.step("decomposing", done, n)?;
        let size = open.module.dimension() * open.copies.as_ref().map_or(1, Vec::len);
        let parts = splitter.advance(open)?;
        done += if parts.is_empty() { size } else { 0 };
        waiting.extend(parts);
    }
    Ok(splitter.found)
}

impl Splitter<'_> {
    /// Records a summand as indecomposable, or returns at least two summands of it.
    fn advance(&mut self, open: Open) -> Result<Vec<Open>> {
        let (module, options) = (&open.module, &self.options.clone());
        let counts = open.spaces[0].dimensions();
        // Recognising a type costs less than proving indecomposability again.
        for &index in self.by_factors.get(&counts).into_iter().flatten() {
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
        let head = Head::new(module, &open.spaces, &self.simples, &mut self.rng, options)?;
        let (source, basis) = Source::new(module, &head, options)?;
        if source.parts.len() > 1 {
            return open.parts(source, basis, options);
        }
        drop(basis);
        let source = Arc::new(source);
        let degree = match self.degree_of_local(&head, &counts) {
            Some(degree) => degree,
            None => match self.examine(&open, &head, source.clone())? {
                Verdict::Local(degree) => degree,
                Verdict::Splits(map) => return open.components(&{ map }, options),
            },
        };
        let factor_count = |&(factor, len): &(usize, usize)| {
            (factor, len / self.structure.factors[factor].splitting_degree())
        };
        let factors = counts.iter().map(factor_count).collect();
        let summand = Summand { module: module.clone(), multiplicity: 0, degree, factors };
        let copies =
            open.embedded(&Matrix::identity(module.field(), module.dimension())?, options)?;
        self.by_factors.entry(counts).or_default().push(self.found.len());
        self.found.push(Found { summand, copies, source });
        Ok(Vec::new())
    }

    /// A module with an irreducible head is indecomposable. Its splitting degree divides the head's, and
    /// so is known if that is 1, or if the head's factor does not occur again.
    fn degree_of_local(&self, head: &Head, counts: &[(usize, usize)]) -> Option<usize> {
        let degree = head.projector.rank();
        let [(factor, _)] = head.roots[..] else { return None };
        (degree == 1 || counts == [(factor, degree)]).then_some(degree)
    }

    /// Finds an endomorphism that splits the summand, or proves that there is none.
    fn examine(&mut self, open: &Open, head: &Head, source: Arc<Source>) -> Result<Verdict> {
        let (rng, options) = (&mut self.rng, &self.options);
        let mut ring =
            Homomorphisms::unproven(source, &open.module, &open.spaces[0], rng, options)?;
        let mut tries = if ring.dimension() > 2 * TRIES { TRIES } else { 0 };
        loop {
            if tries == 0 {
                ring.prove(rng, options)?;
                if let Some(degree) =
                    residue_degree(&ring.condensed(&head.projector, options)?, options)?
                {
                    return Ok(Verdict::Local(degree));
                }
            }
            // The ring is examined only once. If it is not local, a fixed share of it splits the summand.
            tries = tries.wrapping_sub(1);
            let map = ring.draw(rng, options)?;
            let on_head = head.projector.condense(&map, options)?;
            if on_head.minpoly_with(options)?.factor_with(options)?.len() > 1 {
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

/// If the algebra that acts on a module is a field modulo its radical, the degree of that field. That
/// is so if the module has one composition factor, and this is a line over its splitting field.
fn residue_degree(action: &Module, options: &Options) -> Result<Option<usize>> {
    Ok(match action.chop_with(options)?.factors() {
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
    if let Some(map) = draw_invertible(&mut maps, rng, options)? {
        return Ok(Some(map));
    }
    maps.prove(rng, options)?;
    for index in 0..maps.dimension() {
        let map = maps.element(index, options)?;
        if map.rank_with(options)? == map.rows() {
            return Ok(Some(map));
        }
    }
    Ok(None)
}

/// An invertible one among a few random homomorphisms between modules of the same dimension.
pub(super) fn draw_invertible(
    maps: &mut Homomorphisms,
    rng: &mut Rng,
    options: &Options,
) -> Result<Option<Matrix>> {
    for _ in 0..TRIES.min(2 * maps.dimension()) {
        let map = maps.draw(rng, options)?;
        if map.rank_with(options)? == map.rows() {
            return Ok(Some(map));
        }
    }
    Ok(None)
}

impl Open {
    /// For some rows of this summand, the corresponding vectors in each of its copies.
    fn embedded(&self, rows: &Matrix, options: &Options) -> Result<Vec<Matrix>> {
        match &self.copies {
            Some(copies) => copies.iter().map(|copy| rows.mul_with(copy, options)).collect(),
            None => Ok(vec![rows.try_clone()?]),
        }
    }

    /// The image of an idempotent endomorphism.
    fn part(&self, projector: &Projector, options: &Options) -> Result<Self> {
        let dual = projector.basis.transpose()?;
        Ok(Self {
            module: self.module.map(projector.rank(), |a| projector.condense(a, options))?,
            spaces: [
                self.spaces[0]
                    .image(|rows| rows.mul_with(&projector.coordinates, options), options)?,
                self.spaces[1].image(|rows| rows.mul_with(&dual, options), options)?,
            ],
            copies: Some(self.embedded(&projector.basis, options)?),
        })
    }

    /// The primary components of an endomorphism.
    fn components(&self, map: &Matrix, options: &Options) -> Result<Vec<Self>> {
        let components = Components::new(None, map, options)?;
        components
            .list
            .iter()
            .map(|(p, _)| self.part(&components.projector(p, options)?, options))
            .collect()
    }

    /// One summand for each kind of the parts that spinning has shown.
    fn parts(&self, source: Source, basis: Matrix, options: &Options) -> Result<Vec<Self>> {
        let (whole, mut kinds) =
            (Projector { basis, coordinates: source.frame }, Vec::<Self>::new());
        for (range, kind) in source.parts {
            match kinds.get_mut(kind).and_then(|known| known.copies.as_mut()) {
                Some(copies) => {
                    copies.extend(self.embedded(&whole.basis.row_range(range)?, options)?)
                }
                None => kinds.push(self.part(&whole.part(range)?, options)?),
            }
        }
        Ok(kinds)
    }
}
