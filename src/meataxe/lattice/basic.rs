//! A module condensed to its peak spaces, with the part of the algebra that maps between them.
//!
//! A submodule is determined by its intersections with the peak spaces. Those are invariant under the
//! condensed elements `e w f`, for the idempotents `e` and `f` of any two factors. A few words `w` mostly
//! generate all such elements. If not, some families of subspaces are invariant under them that belong to
//! no submodule; [`Basic::lift`] tells which.

use crate::field::FieldExt;
use crate::krylov::{Chains, levels};
use crate::meataxe::leads::draw_word;
use crate::meataxe::peak::Projector;
use crate::meataxe::word::Registers;
use crate::meataxe::{Structure, Submodule};
use crate::ranges::ranges;
use crate::{Matrix, Options, Poly, Result, Rng};

/// The peak spaces of a module, and maps between them.
pub(super) struct Basic {
    pub structure: Structure,
    /// For each factor, an element `z` on its peak space that acts on the factor as a generator of its
    /// splitting field.
    turns: Vec<Matrix>,
    /// For each factor, the maps from its peak space that span the radical's action.
    pub arrows: Vec<Vec<Arrows>>,
    /// Whether the elements are known to generate the whole condensed algebra.
    pub is_exact: bool,
}

/// Maps from one peak space to another. The radical of a submodule is spanned by its images under these.
pub(super) struct Arrows {
    pub target: usize,
    pub count: usize,
    /// The matrices side by side, as [`Matrix::joined`] puts them.
    pub maps: Matrix,
}

/// An element of the algebra, condensed.
struct Element {
    /// Its matrix on the sum of the module's peak spaces.
    whole: Matrix,
    /// Its matrix on the peak space of each factor, where it acts as an element of the splitting field.
    own: Vec<Matrix>,
}

impl Basic {
    /// The number of words that is nearly always enough.
    pub fn usual_words(structure: &Structure) -> usize {
        let tuned = 20 + 2 * structure.factors.len().max(1).ilog2() as usize;
        structure.module.field().kernel().thresholds().pick(tuned, 1)
    }

    /// Condenses the generators, and about `words` further elements if the peak spaces leave anything out.
    pub fn new(structure: &Structure, words: usize, rng: &mut Rng) -> Result<Self> {
        let Structure { module, factors, own, projectors, options, .. } = structure;
        let (peaks, silent) = (Projector::sum(module, projectors.iter())?, &options.silent());
        let is_exact = peaks.rank() == module.dimension();
        let mut elements = Vec::new();
        for (g, a) in module.generators().iter().enumerate() {
            let on_factors = factors
                .iter()
                .zip(&**own)
                .map(|(f, e)| e.condense(&f.module.generators()[g], silent));
            elements.push(Element {
                whole: peaks.condense(a, silent)?,
                own: on_factors.collect::<Result<_>>()?,
            });
        }
        let (mut word, mut registers) = (draw_word(module, 0, rng), Registers::new(module)?);
        let on_factors = factors.iter().map(|factor| Registers::new(&factor.module));
        let mut on_factors = on_factors.collect::<Result<Vec<_>>>()?;
        let (mut primitive, mut seen) = (vec![None; factors.len()], 0);
        loop {
            for (index, element) in elements.iter().enumerate().skip(seen) {
                for (found, value) in
                    primitive.iter_mut().zip(&element.own).filter(|pair| pair.0.is_none())
                {
                    *found = (value.minpoly_with(silent)?.deg() == value.rows()).then_some(index);
                }
            }
            seen = elements.len();
            if !primitive.contains(&None) && (is_exact || word.steps() >= words) {
                break;
            }
            options.step("condensing", word.steps().min(words), words)?;
            let values = on_factors
                .iter_mut()
                .zip(&**own)
                .map(|(r, e)| e.condense(r.value(&word, word.steps(), silent)?, silent));
            let own = values.collect::<Result<_>>()?;
            elements.push(Element {
                whole: peaks.condense(registers.value(&word, word.steps(), silent)?, silent)?,
                own,
            });
            word.lengthen(rng);
        }
        let mut basic =
            Self { structure: structure.clone(), turns: Vec::new(), arrows: Vec::new(), is_exact };
        basic.find_arrows(
            &elements,
            &primitive.into_iter().flatten().collect::<Vec<_>>(),
            silent,
        )?;
        Ok(basic)
    }

    /// Takes each factor's `z` from the element that `primitive` names. An element that maps between two
    /// peak spaces lies in the radical. One that maps a peak space to itself does so once the polynomial in
    /// `z` has been subtracted that agrees with it on the factor.
    fn find_arrows(
        &mut self,
        elements: &[Element],
        primitive: &[usize],
        options: &Options,
    ) -> Result<()> {
        let places = ranges(self.structure.projectors.iter().map(Projector::rank));
        let block = |element: &Element, i: usize, j: usize| {
            element.whole.cut(places[i].clone(), places[j].clone())
        };
        self.turns = primitive
            .iter()
            .enumerate()
            .map(|(i, &z)| block(&elements[z], i, i))
            .collect::<Result<_>>()?;
        for (i, &z) in primitive.iter().enumerate() {
            let (z, turn) = (&elements[z].own[i], &self.turns[i]);
            let first = Matrix::identity(z.field(), z.rows())?.row_range(0..1)?;
            let logarithm = levels(z, &first, z.rows(), options)?.inverse_with(options)?;
            let mut loops =
                vec![turn.evaluate_with(&z.minpoly_with(&options.without_checkpoint())?, options)?];
            for element in elements {
                let coefficients =
                    (element.own[i].row_range(0..1)? * &logarithm)?.to_rows().concat();
                let agreeing =
                    turn.evaluate_with(&Poly::new(z.field(), &coefficients)?, options)?;
                loops.push((block(element, i, i)? - agreeing)?);
            }
            let mut arrows = Vec::from_iter(self.arrows_to(i, &loops, options)?);
            for j in (0..places.len()).filter(|&j| j != i) {
                let maps = elements.iter().map(|element| block(element, i, j));
                arrows.extend(self.arrows_to(j, &maps.collect::<Result<Vec<_>>>()?, options)?);
            }
            self.arrows.push(arrows);
        }
        Ok(())
    }

    /// A basis of the span of some maps to a peak space, and of their products with the powers of its `z`.
    fn arrows_to(
        &self,
        target: usize,
        maps: &[Matrix],
        options: &Options,
    ) -> Result<Option<Arrows>> {
        if maps.iter().all(Matrix::is_zero) {
            return Ok(None);
        }
        let (field, rows, cols) = (maps[0].field(), maps[0].rows(), maps[0].cols());
        let degree = self.degree(target);
        let all = levels(&self.turns[target], &Matrix::stack(field, cols, maps)?, degree, options)?;
        let basis = { all }.joined(rows)?.echelon_with(options)?.basis;
        let count = basis.rows();
        let by_row: Vec<usize> = (0..rows).flat_map(|i| (i..count * rows).step_by(rows)).collect();
        let maps = basis.parted(rows, cols)?.select_rows(&by_row)?.joined(count)?;
        Ok(Some(Arrows { target, count, maps }))
    }

    /// The splitting degree of a factor.
    pub fn degree(&self, factor: usize) -> usize {
        self.structure.factors[factor].splitting_degree()
    }

    /// Each of some rows of a peak space, followed by its images under the powers of `z` below the degree.
    pub fn turned(&self, factor: usize, rows: &Matrix) -> Result<Matrix> {
        let lengths = vec![self.degree(factor); rows.rows()];
        let chains = Chains { heads: rows.try_clone()?, lengths };
        chains.into_rows(&self.turns[factor], "turning", &self.structure.options.silent())
    }

    /// The dimension of a submodule that meets the peak spaces in these subspaces.
    pub fn dimension<'a>(&self, spaces: impl Iterator<Item = &'a Matrix>) -> usize {
        let parts = spaces.zip(&*self.structure.factors);
        parts
            .map(|(space, factor)| space.rows() / factor.splitting_degree() * factor.dimension())
            .sum()
    }

    /// The submodule that meets the peak spaces in these subspaces, if there is one.
    pub fn lift<'a>(
        &self,
        spaces: impl Iterator<Item = &'a Matrix> + Clone,
    ) -> Result<Option<Submodule>> {
        let Structure { module, projectors, options, .. } = &self.structure;
        let seeds = spaces.clone().zip(&**projectors).map(|(space, peak)| space * &peak.basis);
        let seeds =
            Matrix::stack(module.field(), module.dimension(), &seeds.collect::<Result<Vec<_>>>()?)?;
        let submodule = module.submodule_with(&seeds, &options.silent())?;
        Ok((submodule.dimension() == self.dimension(spaces)).then_some(submodule))
    }
}
