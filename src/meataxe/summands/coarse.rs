//! Finding direct summands without the ring of endomorphisms.
//!
//! A module with `r` roots has up to `r n` unknowns, which is too many if it is a sum of many small modules.
//! Such a module mostly comes apart by cheaper means: its matrices may be block diagonal in the standard
//! basis or in the given one, or it may have [projective or irreducible summands](super::ideal).

use super::ideal::TestModule;
use crate::field::FieldExt;
use crate::meataxe::hom::{Head, Kind, Simples, Source};
use crate::meataxe::peak::{Components, PeakSpaces, Projector};
use crate::meataxe::{Module, Structure};
use crate::{Matrix, Options, Result, Rng};

/// So many random peak vectors are tried for each factor of the head.
const VECTORS: usize = 3;

/// A direct summand that may split further.
pub(super) struct Open {
    pub module: Module,
    /// The peak spaces of the module and of its transpose.
    pub spaces: [PeakSpaces; 2],
    /// A basis of each of its copies in the whole module. `None` stands for the whole module itself.
    pub copies: Option<Vec<Matrix>>,
}

/// What the cheap means have made of a summand.
#[allow(clippy::large_enum_variant, reason = "steps are returned, never stored")]
pub(super) enum Step {
    Parts(Vec<Open>),
    /// Nothing. The source has a single part.
    Whole(Head, Source),
}

/// Applies the cheap means to the summands of one module.
pub(super) struct Cutter<'a> {
    structure: &'a Structure,
    /// The transposed factors.
    simples: Simples,
    options: Options,
}

impl<'a> Cutter<'a> {
    pub fn new(structure: &'a Structure) -> Result<Self> {
        Ok(Self {
            structure,
            simples: Simples::transposed(structure)?,
            options: structure.options.silent(),
        })
    }

    /// A summand as a source, in the standard basis of its head's roots, and that basis.
    pub fn spin(&self, open: &Open, rng: &mut Rng) -> Result<(Head, Source, Matrix)> {
        let head = Head::new(&open.module, &open.spaces, &self.simples, rng, &self.options)?;
        let (source, basis) = Source::new(&open.module, head.roots.clone(), &self.options)?;
        Ok((head, source, basis))
    }

    pub fn step(&self, open: &Open, rng: &mut Rng) -> Result<Step> {
        let ((head, source, basis), options) = (self.spin(open, rng)?, &self.options);
        if source.parts.len() > 1 {
            return open.kinds(source, basis, options).map(Step::Parts);
        }
        drop(basis);
        if open.has_many_unknowns(&source.kinds[0], &open.spaces[0]) {
            let blocks = open.blocks(options)?;
            if blocks.len() > 1 {
                return Ok(Step::Parts(blocks));
            }
            if let Some(map) = self.through_test_modules(open, &head, &source, rng)? {
                drop(source);
                return open.components(&map, options).map(Step::Parts);
            }
        }
        Ok(Step::Whole(head, source))
    }

    /// An endomorphism that splits the summand, from among those that pass through a sum of copies of a
    /// factor, or of the submodule that a random peak vector generates.
    fn through_test_modules(
        &self,
        open: &Open,
        head: &Head,
        source: &Source,
        rng: &mut Rng,
    ) -> Result<Option<Matrix>> {
        let options = &self.options;
        for run in head.roots.factors.chunk_by(|a, b| a == b) {
            for attempt in 0..=VECTORS {
                let test = match attempt {
                    1 => TestModule::irreducible(self.structure, run[0])?,
                    _ => TestModule::random(open, run[0], rng, options)?,
                };
                if let Some(map) = test.endomorphism(open, source, run.len(), rng, options)?
                    && head.is_split_by(&map, options)?
                {
                    return Ok(Some(map));
                }
            }
        }
        Ok(None)
    }
}

impl Open {
    pub fn whole(structure: &Structure) -> Result<Self> {
        let spaces = [structure.spaces()?, structure.dual_spaces()?];
        Ok(Self { module: structure.module.clone(), spaces, copies: None })
    }

    /// For some rows of this summand, the corresponding vectors in each of its copies.
    pub fn embedded(&self, rows: &Matrix, options: &Options) -> Result<Vec<Matrix>> {
        match &self.copies {
            Some(copies) => copies.iter().map(|copy| rows.mul_with(copy, options)).collect(),
            None => Ok(vec![rows.try_clone()?]),
        }
    }

    /// The primary components of an endomorphism.
    pub fn components(&self, map: &Matrix, options: &Options) -> Result<Vec<Self>> {
        let components = Components::new(None, map, options)?;
        components
            .list
            .iter()
            .map(|(p, _)| self.part(&components.projector(p, options)?, options))
            .collect()
    }

    /// Whether solving for the homomorphisms from one of its parts to a module with these peak spaces would
    /// cost more than the cheap means.
    pub fn has_many_unknowns(&self, kind: &Kind, target: &PeakSpaces) -> bool {
        let thresholds = self.module.field().kernel().thresholds();
        kind.factors.len() >= thresholds.pick(4, 2)
            && kind.unknowns(target) > self.module.dimension() * thresholds.pick(2, 0)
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

    /// One summand for each kind of the parts that spinning has shown.
    fn kinds(&self, source: Source, basis: Matrix, options: &Options) -> Result<Vec<Self>> {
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

    /// The summands that sets of unit vectors span, as the orbits of permutations do. If there is only one,
    /// the list is empty.
    fn blocks(&self, options: &Options) -> Result<Vec<Self>> {
        let (field, n) = (self.module.field(), self.module.dimension());
        let (mut labels, mut row): (Vec<usize>, _) = ((0..n).collect(), vec![0; n]);
        for (a, i) in self.module.generators().iter().flat_map(|a| (0..n).map(move |i| (a, i))) {
            options.check()?;
            a.read_row(i, &mut row)?;
            for j in (0..n).filter(|&j| row[j] != 0) {
                let (new, old) = (labels[i], labels[j]);
                if new != old {
                    labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
                }
            }
        }
        let mut order: Vec<usize> = (0..n).collect();
        order.sort_by_key(|&i| labels[i]);
        let identity = Matrix::identity(field, n)?;
        let sets = order.chunk_by(|&i, &j| labels[i] == labels[j]).filter(|set| set.len() < n);
        sets.map(|set| {
            let basis = identity.select_rows(set)?;
            self.part(&Projector { coordinates: basis.transpose()?, basis }, options)
        })
        .collect()
    }
}
