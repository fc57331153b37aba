//! The linear system for the homomorphisms from a presented module.
//!
//! The image of each root is an unknown combination of a few given vectors, its *candidates*. Each
//! relation is a linear condition on those unknowns. Nearly all relations follow from the others, so
//! only a few random combinations of them are imposed. That leaves a space which holds all
//! homomorphisms. If its basis then satisfies every relation, it holds nothing else.

use std::ops::Range;
use std::sync::Arc;

use super::presentation::Presentation;
use crate::field::FieldExt;
use crate::kernel::spans;
use crate::meataxe::Module;
use crate::meataxe::peak::PeakSpaces;
use crate::operator::BlockOperator;
use crate::ranges::ranges;
use crate::{Field, Gf, Matrix, Options, Result, Rng};

/// The generators of the target, as operators.
type Operators<'a> = [&'a dyn BlockOperator<Gf>];

/// The maps from one module to another that have passed some of the relations.
#[derive(Clone, Debug)]
pub(in crate::meataxe) struct System {
    source: Arc<Presentation>,
    target: Module,
    /// For each root, a basis of a space that holds its image under every homomorphism.
    candidates: Vec<Arc<Matrix>>,
    /// A basis of the maps, as coefficients on the candidates of one root after the other.
    pub solutions: Matrix,
    /// The number of random relations that were imposed last.
    samples: usize,
    /// Whether all the maps are known to be homomorphisms.
    is_proven: bool,
}

impl System {
    /// Imposes the first random relations. The candidates for each root are the target's peak space for its
    /// entry in `factors`.
    pub fn new(
        source: Arc<Presentation>,
        factors: &[usize],
        target: &Module,
        spaces: &PeakSpaces,
        rng: &mut Rng,
        options: &Options,
    ) -> Result<Self> {
        let none = Arc::new(Matrix::zeros(target.field(), 0, target.dimension())?);
        let candidates = factors.iter().map(|&factor| spaces.get(factor).unwrap_or(&none).clone());
        let candidates: Vec<_> = candidates.collect();
        let (field, unknowns) =
            (target.field(), candidates.iter().map(|c| c.rows()).sum::<usize>());
        let samples =
            field.kernel().thresholds().pick(8 + 2 * unknowns / target.dimension().max(1), 1);
        let (target, solutions) = (target.clone(), Matrix::zeros(field, 0, unknowns)?);
        let mut system = Self { source, target, candidates, solutions, samples, is_proven: true };
        if unknowns > 0 {
            system.solutions =
                system.equations(None, rng, options)?.nullspace_with(&options.silent())?;
        }
        Ok(system)
    }

    /// Cuts the solutions down until they are the homomorphisms.
    pub fn prove(&mut self, rng: &mut Rng, options: &Options) -> Result<()> {
        while !self.is_proven && !self.holds(&self.solutions, options)? {
            self.tighten(rng, options)?;
        }
        self.is_proven = true;
        Ok(())
    }

    /// The coefficients of `count` uniformly random homomorphisms. The other solutions need not be any.
    pub fn draw(&mut self, count: usize, rng: &mut Rng, options: &Options) -> Result<Matrix> {
        loop {
            let mixture = Matrix::random(self.target.field(), count, self.solutions.rows(), rng)?;
            let maps = mixture.mul_with(&self.solutions, &options.silent())?;
            if self.is_proven || self.holds(&maps, options)? {
                return Ok(maps);
            }
            self.tighten(rng, options)?;
        }
    }

    /// The images of the source's basis under `h` maps, given by their coefficients. Row `i h + s` is the
    /// image of vector `i` under map `s`.
    pub fn images(&self, maps: &Matrix, options: &Options) -> Result<Matrix> {
        self.with_target(|target| self.follow(maps, target, options))
    }

    /// Cuts `count` maps into ranges whose [`images`](Self::images) are best taken together, if the caller
    /// makes so many rows from each.
    pub fn batches(&self, rows: usize, count: usize) -> impl Iterator<Item = Range<usize>> + use<> {
        spans(count, self.batch(rows.max(self.source.module.dimension())))
    }

    /// How many maps to follow at once, if each takes so many rows. They fill a square matrix or 4 MB,
    /// but if the trees are deep and thin, there are enough to give each product 32 rows.
    fn batch(&self, rows: usize) -> usize {
        let (kernel, n) = (self.target.field().kernel(), self.target.dimension());
        let room = n.max((1 << 19) / kernel.words(n).max(1));
        let enough = 32 * self.source.products() / self.source.module.dimension().max(1);
        kernel.thresholds().pick((room / rows.max(1)).max(enough).max(1), 2)
    }

    /// Runs some work on the target's generators, which are repacked if they will be used often.
    fn with_target<T>(&self, work: impl FnOnce(&Operators<'_>) -> Result<T>) -> Result<T> {
        if self.source.products() < 4 * self.target.generators().len() {
            return work(&self.target.operators().collect::<Vec<_>>());
        }
        let prepared = self.target.operators().map(BlockOperator::prepared);
        work(&prepared.collect::<Result<Vec<_>>>()?.iter().map(|a| &**a).collect::<Vec<_>>())
    }

    /// The place of each root's candidates among the unknowns.
    fn places(&self) -> Vec<Range<usize>> {
        ranges(self.candidates.iter().map(|candidates| candidates.rows()))
    }

    fn follow(&self, maps: &Matrix, target: &Operators<'_>, options: &Options) -> Result<Matrix> {
        let mut parts = Vec::new();
        for ((tree, candidates), place) in
            self.source.trees.iter().zip(&self.candidates).zip(self.places())
        {
            let roots = maps.cut(0..maps.rows(), place)?.mul_with(candidates, &options.silent())?;
            parts.push(tree.follow(&roots, target, options)?);
        }
        Matrix::stack(self.target.field(), self.target.dimension(), &parts)
    }

    /// Whether the maps satisfy every relation.
    fn holds(&self, maps: &Matrix, options: &Options) -> Result<bool> {
        let (n, silent) = (self.target.dimension(), &options.silent());
        self.with_target(|target| {
            for batch in self.batches(0, maps.rows()) {
                options.step("checking maps", batch.start, maps.rows())?;
                let h = batch.len();
                let wide = self.follow(&maps.row_range(batch)?, target, options)?.joined(h)?;
                let sides = self.source.module.generators().iter().zip(self.target.generators());
                for ((a, b), rows) in sides.zip(&self.source.relations) {
                    let left = a.select_rows(rows)?.mul_with(&wide, silent)?.parted(h, n)?;
                    if left != wide.select_rows(rows)?.parted(h, n)?.mul_with(b, silent)? {
                        return Ok(false);
                    }
                }
            }
            Ok(true)
        })
    }

    /// Imposes twice as many random relations as last time.
    fn tighten(&mut self, rng: &mut Rng, options: &Options) -> Result<()> {
        self.samples *= 2;
        let (solutions, silent) = (self.solutions.try_clone()?, &options.silent());
        let survivors = self.equations(Some(&solutions), rng, options)?.nullspace_with(silent)?;
        self.solutions = survivors.mul_with(&solutions, silent)?;
        Ok(())
    }

    /// Some combinations of relations, as the weights that they give to the rows of each generator. If
    /// there are no more relations than samples, each is taken alone, and no proof is left to do.
    fn sample(&mut self, rng: &mut Rng) -> Result<Vec<Matrix>> {
        let (field, d) = (self.target.field(), self.source.module.dimension());
        let places = ranges(self.source.relations.iter().map(Vec::len));
        let total = places.last().map_or(0, |place| place.end);
        self.is_proven = total <= self.samples;
        let weights = self.source.relations.iter().zip(places).map(|(rows, place)| {
            if !self.is_proven {
                return Matrix::random(field, self.samples, d, rng);
            }
            let mut weights = Matrix::zeros(field, total, d)?;
            place.zip(rows).for_each(|(sample, &row)| weights.put(sample, row, &1));
            Ok(weights)
        });
        weights.collect()
    }

    /// For each of the maps, or else for each unknown, a row that is zero if it satisfies a new sample of
    /// the relations. With the weights `L`, the generators `A` and `B` of the source and the target,
    /// and the images `Y` of the basis, this row lists the entries of `Σ L (Y B - A Y)`.
    fn equations(
        &mut self,
        maps: Option<&Matrix>,
        rng: &mut Rng,
        options: &Options,
    ) -> Result<Matrix> {
        let (weights, silent) = (self.sample(rng)?, &options.silent());
        let (field, n, unknowns) =
            (self.target.field(), self.target.dimension(), self.solutions.cols());
        let count = weights.first().map_or(0, Matrix::rows);
        let cols = count * n.next_multiple_of(field.kernel().per_word());
        let mut equations = Matrix::zeros(field, maps.map_or(unknowns, Matrix::rows), cols)?;
        if count == 0 {
            return Ok(equations);
        }
        let mut moved = Matrix::zeros(field, count, self.source.module.dimension())?;
        for (weight, a) in weights.iter().zip(self.source.module.generators()) {
            moved.add_product_with(weight, a, silent)?;
        }
        moved.scale(&field.integer(-1));
        self.with_target(|target| {
            // An unknown moves one root, so the images of the other trees are zero.
            for ((tree, candidates), place) in
                self.source.trees.iter().zip(&self.candidates).zip(self.places())
            {
                for batch in spans(place.len(), self.batch(tree.rows.len().max(count))) {
                    let (first, h) = (place.start + batch.start, batch.len());
                    options.step("relations", first, unknowns)?;
                    let wide =
                        tree.follow(&candidates.row_range(batch)?, target, options)?.joined(h)?;
                    let weighted = |weight: &Matrix| {
                        weight
                            .cut(0..count, tree.rows.clone())?
                            .mul_with(&wide, silent)?
                            .parted(h, n)
                    };
                    let mut values = weighted(&moved)?;
                    for (weight, b) in weights.iter().zip(target) {
                        values.add_multiple(1, &b.images(weighted(weight)?.block())?)?;
                    }
                    let rows = by_map(&values, h)?.joined(count)?;
                    match maps {
                        None => equations.paste(first, 0, rows.block()),
                        Some(maps) => {
                            let coefficients = maps.cut(0..maps.rows(), first..first + h)?;
                            equations.add_product_with(&coefficients, &rows, silent)?;
                        }
                    }
                }
            }
            Ok(())
        })?;
        Ok(equations)
    }
}

/// Reorders images under `h` maps, so that those under each map stand together.
pub(in crate::meataxe) fn by_map(images: &Matrix, h: usize) -> Result<Matrix> {
    images.select_rows(&(0..h).flat_map(|s| (s..images.rows()).step_by(h)).collect::<Vec<_>>())
}
