//! Socle and radical series, and the minimal and maximal submodules.
//!
//! The socle is found from the peak spaces, as in Lux and Wiegelmann, *Determination of socle series
//! using the condensation method*. Everything about the radical is the annihilator of its counterpart
//! in the transposed module.

mod family;
mod layers;

use std::fmt;
use std::sync::Arc;

pub use family::SubmoduleFamily;

use super::hom::Simples;
use super::{Factor, Module, Structure, Submodule};
use crate::error::ensure;
use crate::{Matrix, Options, Result};

/// A socle series or a radical series, or its first few layers.
///
/// It prints as a Loewy diagram, with the head at the top and the socle at the bottom.
///
/// ```
/// use gfmat::Gf;
/// use gfmat::meataxe::Module;
///
/// // The alternating group on six points, over GF(2).
/// let module = Module::from_permutations(&Gf::new(2)?, &[[1, 2, 0, 3, 4, 5], [0, 2, 3, 4, 5, 1]])?;
/// let series = module.radical_series()?;
/// assert_eq!(series.to_string(), "1a\n4a\n1a");
/// assert_eq!(series.term(1)?.dimension(), 5);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Series {
    module: Module,
    factors: Arc<[Factor]>,
    layers: Vec<Vec<(usize, usize)>>,
    basis: Matrix,
    is_radical: bool,
}

impl Module {
    /// The socle series: the socle, which is the sum of all irreducible submodules, then the socle of
    /// the quotient by it, and so on.
    pub fn socle_series(&self) -> Result<Series> {
        self.socle_series_with(&Options::new())
    }

    /// [`socle_series`](Self::socle_series), with options.
    pub fn socle_series_with(&self, options: &Options) -> Result<Series> {
        Structure::new(self, options)?.socle_series()
    }

    /// The radical series: the radical, which is the intersection of all maximal submodules, then its
    /// radical, and so on.
    pub fn radical_series(&self) -> Result<Series> {
        self.radical_series_with(&Options::new())
    }

    /// [`radical_series`](Self::radical_series), with options.
    pub fn radical_series_with(&self, options: &Options) -> Result<Series> {
        Structure::new(self, options)?.radical_series()
    }

    /// The sum of all irreducible submodules.
    pub fn socle(&self) -> Result<Submodule> {
        self.socle_with(&Options::new())
    }

    /// [`socle`](Self::socle), with options.
    pub fn socle_with(&self, options: &Options) -> Result<Submodule> {
        let series = Structure::new(self, options)?.socle_layers(1)?;
        series.term_with(series.layers.len(), options)
    }

    /// The intersection of all maximal submodules.
    pub fn radical(&self) -> Result<Submodule> {
        self.radical_with(&Options::new())
    }

    /// [`radical`](Self::radical), with options.
    pub fn radical_with(&self, options: &Options) -> Result<Submodule> {
        let series = Structure::new(self, options)?.radical_layers(1)?;
        series.term_with(series.layers.len(), options)
    }
}

impl Structure {
    /// See [`Module::socle_series`].
    pub fn socle_series(&self) -> Result<Series> {
        self.socle_layers(usize::MAX)
    }

    /// See [`Module::radical_series`].
    pub fn radical_series(&self) -> Result<Series> {
        self.radical_layers(usize::MAX)
    }

    /// The lowest `count` layers of the socle series, or all if there are fewer.
    pub fn socle_layers(&self, count: usize) -> Result<Series> {
        let (module, simples) = (self.module.clone(), Simples::new(self)?);
        let (layers, basis) = layers::peel(module, self.spaces()?, &simples, count, &self.options)?;
        Ok(self.series(layers, basis, false))
    }

    /// The highest `count` layers of the radical series, or all if there are fewer.
    pub fn radical_layers(&self, count: usize) -> Result<Series> {
        let (module, simples) = (self.module.transpose()?, Simples::transposed(self)?);
        let (layers, dual) =
            layers::peel(module, self.dual_spaces()?, &simples, count, &self.options)?;
        // In the dual basis the generators are upper triangular, so the layers change places.
        let (mut order, mut end) = (Vec::new(), 0);
        for layer in &layers {
            let start = end;
            end += dimension(layer, &self.factors);
            order.push(start..end);
        }
        order.push(end..dual.rows());
        let order: Vec<usize> = order.into_iter().rev().flatten().collect();
        let basis = { dual }.inverse_with(&self.options)?.transpose()?.select_rows(&order)?;
        Ok(self.series(layers, basis, true))
    }

    fn series(&self, layers: Vec<Vec<(usize, usize)>>, basis: Matrix, is_radical: bool) -> Series {
        Series {
            module: self.module.clone(),
            factors: self.factors.clone(),
            layers,
            basis,
            is_radical,
        }
    }
}

impl Series {
    /// The module's composition factors, as [`Module::chop`] lists them.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// The layers: those of a socle series from the bottom up, and those of a radical series from the
    /// top down. Each lists its factors as an index in [`factors`](Self::factors) and a multiplicity.
    pub fn layers(&self) -> &[Vec<(usize, usize)>] {
        &self.layers
    }

    /// Whether the layers make up the whole module.
    pub fn is_complete(&self) -> bool {
        self.covered(self.layers.len()) == self.module.dimension()
    }

    /// The basis `T` whose leading rows span the submodules of the series.
    ///
    /// For each generator `A`, the matrix `T A T^-1` is block lower triangular, with the lowest layer
    /// first. Each layer is block diagonal, and its blocks are, entry for entry, the generators of its
    /// factors. In an incomplete series, one further block stands for the rest.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// The submodule that is reached after `count` layers. So term 1 is the socle or the radical.
    pub fn term(&self, count: usize) -> Result<Submodule> {
        self.term_with(count, &Options::new())
    }

    /// [`term`](Self::term), with cancellation.
    pub fn term_with(&self, count: usize, options: &Options) -> Result<Submodule> {
        let len = self.layers.len();
        ensure!(count <= len, InvalidArgument, "a series of {len} layers has no term {count}");
        let covered = self.covered(count);
        let end = if self.is_radical { self.module.dimension() - covered } else { covered };
        Submodule::new(&self.module, &self.basis.row_range(0..end)?, options)
    }

    /// The dimension of the first `count` layers.
    fn covered(&self, count: usize) -> usize {
        self.layers[..count].iter().map(|layer| dimension(layer, &self.factors)).sum()
    }
}

fn dimension(layer: &[(usize, usize)], factors: &[Factor]) -> usize {
    layer.iter().map(|&(factor, count)| factors[factor].dimension() * count).sum()
}

/// Factors with their multiplicities, as in `1a 11a^2`.
pub(super) fn text(counts: &[(usize, usize)], factors: &[Factor]) -> String {
    let power = |&(factor, count): &(usize, usize)| match count {
        1 => factors[factor].name().to_string(),
        _ => format!("{}^{count}", factors[factor].name()),
    };
    counts.iter().map(power).collect::<Vec<_>>().join(" ")
}

impl fmt::Display for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines: Vec<_> =
            self.layers.iter().map(|layer| text(layer, &self.factors)).collect();
        lines.extend((!self.is_complete()).then(|| "...".to_string()));
        if !self.is_radical {
            lines.reverse();
        }
        let width = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        let centred: Vec<_> =
            lines.iter().map(|line| format!("{line:^width$}").trim_end().to_string()).collect();
        f.write_str(&centred.join("\n"))
    }
}
