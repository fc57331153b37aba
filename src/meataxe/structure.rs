//! What every question about a module's structure starts from.

use std::sync::Arc;

use super::peak::{self, PeakSpaces, Peakwords, Projector};
use super::{Factor, Module, Peakword, names};
use crate::{Algorithm, Options, Result};

/// A module with its composition factors and their peakwords.
///
/// Each method of [`Module`] that finds homomorphisms, series, summands or submodules first makes one of
/// these. Make it yourself to ask several questions for less, or to name the factors. All work on it
/// uses the options that it was made with.
///
/// ```
/// use gfmat::meataxe::{Module, Structure};
/// use gfmat::{Gf, Options};
///
/// // The symmetric group on four points, over GF(2).
/// let module = Module::from_permutations(&Gf::new(2)?, &[[1, 2, 3, 0], [1, 0, 2, 3]])?;
/// let structure = Structure::new(&module, &Options::new())?;
/// assert_eq!(structure.socle_series()?.to_string(), "1a\n2a\n1a");
/// assert_eq!(structure.endomorphisms()?.dimension(), 2);
/// assert!(structure.decompose()?.is_indecomposable());
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Structure {
    pub(super) module: Module,
    pub(super) factors: Arc<[Factor]>,
    pub(super) peakwords: Arc<Peakwords>,
    /// The value of each factor's idempotent on that factor.
    pub(super) own: Arc<[Projector]>,
    /// Its value on the module.
    pub(super) projectors: Arc<[Projector]>,
    pub(super) options: Options,
}

impl Structure {
    /// Chops the module, and finds a peakword for each factor.
    pub fn new(module: &Module, options: &Options) -> Result<Self> {
        let options = options.clone().algorithm(Algorithm::Auto);
        let factors = module.chop_with(&options.without_checkpoint())?.into_factors();
        let (peakwords, own) = peak::search(module, &factors, &options)?;
        Ok(Self {
            module: module.clone(),
            factors: factors.into(),
            projectors: peakwords.projectors(module, &options)?.into(),
            peakwords: peakwords.into(),
            own: own.into(),
            options,
        })
    }

    /// The module.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// Its composition factors, as [`Module::chop`] lists and names them.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// Names the factors after known modules, in all later results; see
    /// [`Composition::name_factors`](super::Composition::name_factors).
    pub fn name_factors(&mut self, known: &[(String, Module)]) -> Result<()> {
        names::assign(Arc::make_mut(&mut self.factors), known, &self.options)
    }

    /// A peakword for each of the [`factors`](Self::factors).
    pub fn peakwords(&self) -> Vec<Peakword> {
        self.projectors
            .iter()
            .enumerate()
            .map(|(i, value)| self.peakwords.peakword(i, value))
            .collect()
    }

    /// The same factors and peakwords on another module, which must have no further factors. The
    /// factors' multiplicities are not those of that module.
    pub(super) fn on(&self, module: Module) -> Result<Self> {
        let projectors = self.peakwords.projectors(&module, &self.options)?.into();
        Ok(Self { module, projectors, ..self.clone() })
    }

    /// The peak spaces of the module.
    pub(super) fn spaces(&self) -> Result<PeakSpaces> {
        PeakSpaces::new(self.projectors.iter().map(|value| value.basis.try_clone()).enumerate())
    }

    /// The peak spaces of the transposed module.
    pub(super) fn dual_spaces(&self) -> Result<PeakSpaces> {
        PeakSpaces::new(
            self.projectors.iter().map(|value| value.coordinates.transpose()).enumerate(),
        )
    }
}

impl Module {
    /// A peakword for each composition factor, in the order of [`chop`](Self::chop).
    pub fn peakwords(&self) -> Result<Vec<Peakword>> {
        self.peakwords_with(&Options::new())
    }

    /// [`peakwords`](Self::peakwords), with options.
    pub fn peakwords_with(&self, options: &Options) -> Result<Vec<Peakword>> {
        Ok(Structure::new(self, options)?.peakwords())
    }
}
