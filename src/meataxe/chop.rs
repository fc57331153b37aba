//! Cutting a module into irreducible pieces, and sorting those by isomorphism type.

use std::collections::HashMap;

use super::isomorphism::{self, Frame};
use super::leads::draw_word;
use super::piece::{Next, Piece};
use super::search::Finding;
use super::{Composition, Factor, Module, Witness, Word, names};
use crate::checkpoint::{Job, Reader, Saver, Stage, Writer};
use crate::team::Stripes;
use crate::{Matrix, Options, Result, Rng};

impl Module {
    /// The composition factors with their multiplicities, and a composition series.
    ///
    /// ```
    /// use gfmat::Gf;
    /// use gfmat::meataxe::Module;
    ///
    /// // Over GF(2), x^7 - 1 has one linear factor and two cubic ones.
    /// let module = Module::from_permutations(&Gf::new(2)?, &[[1, 2, 3, 4, 5, 6, 0]])?;
    /// let dimensions: Vec<_> = module.chop()?.factors().iter().map(|f| f.dimension()).collect();
    /// assert_eq!(dimensions, [1, 3, 3]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn chop(&self) -> Result<Composition> {
        self.chop_with(&Options::new())
    }

    /// [`chop`](Self::chop), with options. The phase `"chopping"` counts the dimensions done.
    pub fn chop_with(&self, options: &Options) -> Result<Composition> {
        let input = |out: &mut Writer<'_>| self.save(out);
        Saver::run(Job::Chop, self.field(), &Stripes::ALONE, &input, options, |saver, options| {
            let mut chopper = Chopper::new(self, options);
            saver.resume(Stage::Chopping, |saved| chopper.restore(saved))?;
            chopper.options = saver.cancellable(options);
            chopper.run(saver)
        })
    }
}

/// Up to this dimension a module can have so many isomorphism types of factors that it pays to
/// compare a characteristic polynomial before testing for isomorphism.
const PROBE_UP_TO: usize = 64;

/// A composition series while it is being built, from the least submodule up.
struct Chopper<'a> {
    whole: &'a Module,
    /// The pieces that wait, the next one last. Submodules come before their quotients, so that one
    /// always starts at row `done` of the basis.
    pieces: Vec<Piece>,
    /// The word whose characteristic polynomial is one of the [`invariants`](Self::invariants).
    probe: Word,
    /// The isomorphism types found so far, each with its frame once an isomorphism test has needed
    /// it.
    types: Vec<(Factor, Option<Frame>)>,
    /// The types with each dimension and each value of [`invariants`](Self::invariants).
    by_invariants: HashMap<usize, HashMap<Vec<u64>, Vec<usize>>>,
    /// For each factor of the series so far, its index in `types`.
    series: Vec<usize>,
    /// The sum of the dimensions in the series.
    done: usize,
    /// The bases of the series and of the waiting pieces. `None` is the identity, which need not
    /// take up memory while the largest piece is searched.
    basis: Option<Matrix>,
    rng: Rng,
    options: &'a Options,
}

impl<'a> Chopper<'a> {
    fn new(whole: &'a Module, options: &'a Options) -> Self {
        let mut rng = options.rng();
        Self {
            whole,
            pieces: Vec::from_iter((whole.dimension() > 0).then(|| Piece::new(whole.clone()))),
            probe: draw_word(whole, 0, &mut rng),
            types: Vec::new(),
            by_invariants: HashMap::new(),
            series: Vec::new(),
            done: 0,
            basis: None,
            rng,
            options,
        }
    }

    fn run(mut self, saver: &Saver<'_>) -> Result<Composition> {
        let n = self.whole.dimension();
        loop {
            saver.offer(Stage::Chopping, &|out| self.save(out))?;
            let Some(piece) = self.pieces.pop() else { return self.finish(saver) };
            // A step that is cancelled has changed only its piece and the generator.
            let before = saver.is_active().then(|| (piece.clone(), self.rng.clone()));
            let outcome =
                self.options.step("chopping", self.done, n).and_then(|()| self.advance(piece));
            if let Some((piece, rng)) = before.filter(|_| outcome.is_err()) {
                self.pieces.push(piece);
                self.rng = rng;
            }
            saver.rescue(outcome, Stage::Chopping, &|out| self.save(out))?;
        }
    }

    /// Does one step on a piece. It joins the series, gives way to a submodule and the quotient, or
    /// waits for the next step.
    fn advance(&mut self, mut piece: Piece) -> Result<()> {
        if piece.module.is_scalar() {
            let line = piece.module.map(1, |a| a.cut(0..1, 0..1))?;
            let index = match self.recognise(&line)? {
                Some(index) => index,
                None => self.add_type(Witness::for_a_line(&line), line)?,
            };
            // Without generators the dimension can be huge. Allocating the basis first turns that
            // into an error, where growing the series would abort.
            self.basis()?;
            self.append(index, piece.module.dimension());
            return Ok(());
        }
        // Recognising a type costs less than proving irreducibility again.
        if matches!(piece.next, Next::Inherited)
            && piece.flag.is_none()
            && let Some(index) = self.recognise(&piece.module)?
        {
            self.append(index, 1);
            return Ok(());
        }
        let was_proven = piece.witness.is_some();
        match piece.step(&mut self.rng, self.options)? {
            None => self.pieces.push(piece),
            Some(Finding::Irreducible(witness)) if !was_proven => {
                self.pieces.push(Piece { witness: Some(witness), ..piece });
            }
            Some(Finding::Irreducible(witness)) => {
                let module = piece.module;
                let least =
                    isomorphism::least_witness(&module, witness, &mut self.rng, self.options)?;
                let index = self.add_type(least, module)?;
                self.append(index, 1);
            }
            Some(Finding::Submodule(submodule, witness)) => {
                let [lower, upper] = piece.split(&submodule)?;
                let start = self.done;
                submodule.adapt(self.basis()?, start)?;
                self.pieces.extend([Piece { witness, ..upper }, lower]);
            }
        }
        Ok(())
    }

    /// The known type of the next piece, if it has one. Its basis is then changed so that its
    /// generators are those of the type.
    fn recognise(&mut self, module: &Module) -> Result<Option<usize>> {
        let (d, options) = (module.dimension(), self.options);
        let Some(known) = self.by_invariants.get(&d) else { return Ok(None) };
        for &index in known.get(&self.invariants(module)?).into_iter().flatten() {
            let (factor, frame) = &mut self.types[index];
            if factor.module == *module {
                return Ok(Some(index));
            }
            let map = isomorphism::find(&factor.module, &factor.witness, frame, module, options)?;
            if let Some(map) = map {
                let (start, basis) = (self.done, self.basis()?);
                let old = basis.block().row_range(start..start + d);
                basis.paste(start, 0, Matrix::product(module.field(), map.block(), old)?.block());
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// Scalars on which isomorphic modules agree.
    fn invariants(&self, module: &Module) -> Result<Vec<u64>> {
        let mut scalars =
            module.generators().iter().map(Matrix::trace).collect::<Result<Vec<_>>>()?;
        if (2..=PROBE_UP_TO).contains(&module.dimension()) {
            scalars.extend(self.probe.evaluate(module)?.charpoly()?.coefficients());
        }
        Ok(scalars)
    }

    /// Records a new isomorphism type, and returns its index.
    fn add_type(&mut self, witness: Witness, module: Module) -> Result<usize> {
        let (index, invariants) = (self.types.len(), self.invariants(&module)?);
        let known = self.by_invariants.entry(module.dimension()).or_default();
        known.entry(invariants).or_default().push(index);
        self.types.push((Factor { name: String::new(), module, multiplicity: 0, witness }, None));
        Ok(index)
    }

    /// Appends `count` factors of one type to the series.
    fn append(&mut self, index: usize, count: usize) {
        let factor = &mut self.types[index].0;
        factor.multiplicity += count;
        self.done += count * factor.dimension();
        self.series.extend(std::iter::repeat_n(index, count));
    }

    fn basis(&mut self) -> Result<&mut Matrix> {
        let basis = self.take_basis()?;
        Ok(self.basis.insert(basis))
    }

    fn take_basis(&mut self) -> Result<Matrix> {
        let identity = || Matrix::identity(self.whole.field(), self.whole.dimension());
        self.basis.take().map_or_else(identity, Ok)
    }

    /// Sorts and names the types, and renumbers the series to match.
    fn finish(mut self, saver: &Saver<'_>) -> Result<Composition> {
        self.types.iter_mut().for_each(|known| known.1 = None);
        let types: Vec<_> = self.types.iter().map(|known| known.0.clone()).collect();
        let n = self.whole.dimension();
        let order =
            self.options.step("chopping", n, n).and_then(|()| names::order(&types, self.options));
        let order = saver.rescue(order, Stage::Chopping, &|out| self.save(out))?;
        let basis = self.take_basis()?;
        let mut places = vec![0; types.len()];
        for (place, &index) in order.iter().enumerate() {
            places[index] = place;
        }
        let series = self.series.iter().map(|&index| places[index]).collect();
        let mut factors: Vec<_> = order.iter().map(|&index| types[index].clone()).collect();
        names::assign(&mut factors, &[], self.options)?;
        Ok(Composition { factors, series, basis })
    }

    fn save(&self, out: &mut Writer<'_>) -> Result<()> {
        out.list(&self.types, |out, (factor, _)| {
            factor.module.save(out)?;
            out.text(&factor.witness.to_string())
        })?;
        out.numbers(self.series.iter().copied())?;
        out.optional(self.basis.as_ref(), Writer::matrix)?;
        out.list(&self.pieces, |out, piece| piece.save(out))?;
        out.rng(&self.rng)
    }

    fn restore(&mut self, saved: &mut Reader) -> Result<()> {
        let (whole, n) = (self.whole, self.whole.dimension());
        saved.list(|saved| {
            let module = whole.restore_part(saved)?;
            self.add_type(Witness::restore(&module, saved)?, module)
        })?;
        saved.numbers(self.types.len())?.into_iter().for_each(|index| self.append(index, 1));
        self.basis = saved.optional(|saved| saved.matrix([Some(n); 2]))?;
        self.pieces = saved.list(|saved| Piece::restore(whole, saved))?;
        self.rng = saved.rng()?;
        saved
            .check(self.done + self.pieces.iter().map(|p| p.module.dimension()).sum::<usize>() == n)
    }
}
