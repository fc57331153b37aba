//! Cutting a module into irreducible pieces, and sorting those by isomorphism type.

use std::collections::HashMap;

use super::isomorphism::{self, Frame};
use super::leads::draw_word;
use super::piece::Piece;
use super::search::Finding;
use super::{Composition, Factor, Module, Witness, Word, names};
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
        let (n, mut rng) = (self.dimension(), options.rng());
        let mut chopper = Chopper {
            whole: self,
            probe: draw_word(self, 0, &mut rng),
            types: Vec::new(),
            by_invariants: HashMap::new(),
            series: Vec::new(),
            done: 0,
            basis: None,
            rng,
            options,
        };
        // Submodules come before their quotients, so the next piece always starts at row `done`.
        let mut pieces = Vec::from_iter((n > 0).then(|| Piece::new(self.clone())));
        while let Some(piece) = pieces.pop() {
            options.step("chopping", chopper.done, n)?;
            pieces.extend(chopper.advance(piece)?.into_iter().flatten().rev());
        }
        options.step("chopping", n, n)?;
        chopper.finish()
    }
}

/// Up to this dimension a module can have so many isomorphism types of factors that it pays to
/// compare a characteristic polynomial before testing for isomorphism.
const PROBE_UP_TO: usize = 64;

/// A composition series while it is being built, from the least submodule up.
struct Chopper<'a> {
    whole: &'a Module,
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

impl Chopper<'_> {
    /// Appends a piece to the series, or returns a submodule of it and the quotient.
    fn advance(&mut self, mut piece: Piece) -> Result<Option<[Piece; 2]>> {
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
            return Ok(None);
        }
        // Recognising a type costs less than proving irreducibility again.
        if piece.flag.is_none()
            && let Some(index) = self.recognise(&piece.module)?
        {
            self.append(index, 1);
            return Ok(None);
        }
        match piece.search(&mut self.rng, self.options)? {
            Finding::Irreducible(witness) => {
                let module = piece.module;
                let least =
                    isomorphism::least_witness(&module, witness, &mut self.rng, self.options)?;
                let index = self.add_type(least, module)?;
                self.append(index, 1);
                Ok(None)
            }
            Finding::Submodule(submodule, witness) => {
                let [lower, upper] = piece.split(&submodule)?;
                let start = self.done;
                submodule.adapt(self.basis()?, start)?;
                Ok(Some([lower, Piece { witness, ..upper }]))
            }
        }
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
    fn finish(mut self) -> Result<Composition> {
        let basis = self.take_basis()?;
        let types: Vec<_> = self.types.into_iter().map(|known| known.0).collect();
        let order = names::order(&types, self.options)?;
        let mut places = vec![0; types.len()];
        for (place, &index) in order.iter().enumerate() {
            places[index] = place;
        }
        let series = self.series.iter().map(|&index| places[index]).collect();
        let mut factors: Vec<_> = order.iter().map(|&index| types[index].clone()).collect();
        names::assign(&mut factors, &[], self.options)?;
        Ok(Composition { factors, series, basis })
    }
}
