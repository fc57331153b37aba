//! All minimal submodules of a module, or all maximal ones.

use std::sync::Arc;

use crate::meataxe::hom::{Homogeneous, Simples};
use crate::meataxe::points::{Points, point_count};
use crate::meataxe::subspace::Subspace;
use crate::meataxe::{Factor, Module, Structure, Submodule};
use crate::{BigUint, Matrix, Options, Result, Rng};

/// The minimal submodules of a module, or its maximal ones. There can be very many, so each is made when
/// it is asked for, with the options that the family was found with.
///
/// ```
/// use gfmat::meataxe::Module;
/// use gfmat::{Gf, Rng};
///
/// // Three points that no generator moves.
/// let maximal = Module::from_permutations(&Gf::new(5)?, &[[0, 1, 2]])?.maximal_submodules()?;
/// assert_eq!(maximal.count().to_string(), "31");
/// assert_eq!(maximal.random(&mut Rng::new(1))?.unwrap().dimension(), 2);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SubmoduleFamily {
    module: Module,
    /// For maximal submodules, the transposed module, whose minimal submodules annihilate them.
    transposed: Option<Module>,
    factors: Arc<[Factor]>,
    /// For each factor in the socle, its index and its [`Homogeneous::peak_rows`].
    parts: Vec<(usize, Matrix)>,
    options: Options,
}

impl Module {
    /// The irreducible submodules.
    pub fn minimal_submodules(&self) -> Result<SubmoduleFamily> {
        self.minimal_submodules_with(&Options::new())
    }

    /// [`minimal_submodules`](Self::minimal_submodules), with options.
    pub fn minimal_submodules_with(&self, options: &Options) -> Result<SubmoduleFamily> {
        Structure::new(self, options)?.minimal_submodules()
    }

    /// The submodules whose quotients are irreducible.
    pub fn maximal_submodules(&self) -> Result<SubmoduleFamily> {
        self.maximal_submodules_with(&Options::new())
    }

    /// [`maximal_submodules`](Self::maximal_submodules), with options.
    pub fn maximal_submodules_with(&self, options: &Options) -> Result<SubmoduleFamily> {
        Structure::new(self, options)?.maximal_submodules()
    }
}

impl Structure {
    /// See [`Module::minimal_submodules`].
    pub fn minimal_submodules(&self) -> Result<SubmoduleFamily> {
        let rng = &mut self.options.rng();
        let socle = Simples::new(self)?.socle(&self.module, &self.spaces()?, rng, &self.options)?;
        Ok(self.family(None, socle))
    }

    /// See [`Module::maximal_submodules`].
    pub fn maximal_submodules(&self) -> Result<SubmoduleFamily> {
        let (transposed, rng) = (self.module.transpose()?, &mut self.options.rng());
        let socle = Simples::transposed(self)?.socle(
            &transposed,
            &self.dual_spaces()?,
            rng,
            &self.options,
        )?;
        Ok(self.family(Some(transposed), socle))
    }

    fn family(&self, transposed: Option<Module>, socle: Vec<Homogeneous>) -> SubmoduleFamily {
        let parts = socle.into_iter().map(|part| (part.factor, part.peak_rows)).collect();
        let (module, factors) = (self.module.clone(), self.factors.clone());
        SubmoduleFamily { module, transposed, factors, parts, options: self.options.silent() }
    }
}

impl SubmoduleFamily {
    /// The module's composition factors, as [`Module::chop`] lists them.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// The number of submodules in the family.
    pub fn count(&self) -> BigUint {
        self.counts().into_iter().map(|(_, count)| count).sum()
    }

    /// The same by the isomorphism type of a minimal submodule, or of a maximal one's quotient. Each
    /// type is an index in [`factors`](Self::factors).
    pub fn counts(&self) -> Vec<(usize, BigUint)> {
        let count = |(index, rows): &(usize, Matrix)| {
            let factor = &self.factors[*index];
            (
                *index,
                point_count(&factor.splitting_order(), rows.rows() / factor.splitting_degree()),
            )
        };
        self.parts.iter().map(count).collect()
    }

    /// Each submodule once, by types in the order of [`counts`](Self::counts).
    pub fn iter(&self) -> impl Iterator<Item = Result<Submodule>> + '_ {
        self.parts.iter().flat_map(move |(factor, rows)| {
            let (field, degree) = (rows.field(), self.factors[*factor].splitting_degree());
            Points::new(field.order(), degree, rows.rows() / degree).map(move |(lead, later)| {
                let mut coefficients = vec![0; (lead + 1) * degree];
                coefficients[lead * degree] = 1;
                coefficients.extend(later);
                self.member(&(Matrix::from_rows(field, &[coefficients])? * rows)?)
            })
        })
    }

    /// A uniformly random submodule of the family, or `None` if the module is zero.
    pub fn random(&self, rng: &mut Rng) -> Result<Option<Submodule>> {
        let (counts, total) = (self.counts(), self.count());
        if counts.is_empty() {
            return Ok(None);
        }
        let (mut index, mut part) = (random_below(&total, rng), 0);
        while index >= counts[part].1 {
            index -= &counts[part].1;
            part += 1;
        }
        // Every submodule of this type has equally many peak vectors.
        let rows = &self.parts[part].1;
        loop {
            let coefficients = Matrix::random(rows.field(), 1, rows.rows(), rng)?;
            if !coefficients.is_zero() {
                return self.member(&(coefficients * rows)?).map(Some);
            }
        }
    }

    /// The submodule that belongs to a peak vector of the socle.
    fn member(&self, vector: &Matrix) -> Result<Submodule> {
        let options = &self.options;
        let Some(transposed) = &self.transposed else {
            return self.module.submodule_with(vector, options);
        };
        let minimal = Subspace::spanned_by(&transposed.spun_rows(vector, options)?, options)?;
        Submodule::new(&self.module, &minimal.annihilator()?.basis()?, options)
    }
}

/// A uniformly random number below a positive bound.
fn random_below(bound: &BigUint, rng: &mut Rng) -> BigUint {
    let digits = bound.bits().div_ceil(32);
    loop {
        let number = BigUint::new((0..digits).map(|_| rng.next_u64() as u32).collect());
        let number = number >> (32 * digits - bound.bits());
        if number < *bound {
            return number;
        }
    }
}
