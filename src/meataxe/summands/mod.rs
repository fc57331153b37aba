//! Indecomposable summands, and what follows from them: isomorphisms and automorphisms.

mod automorphisms;
mod coarse;
mod ideal;
mod isomorphic;
mod split;

use std::fmt;
use std::sync::Arc;

pub use automorphisms::AutomorphismGroup;
pub(super) use split::source;

use super::{Factor, Module, Structure, series};
use crate::ranges::ranges;
use crate::{Matrix, Options, Result};

/// A module as a direct sum of indecomposable ones, from [`Module::decompose`].
///
/// It prints as one line for each type, with its multiplicity, its dimension and its factors.
#[derive(Clone, Debug)]
pub struct Decomposition {
    factors: Arc<[Factor]>,
    summands: Vec<Summand>,
    basis: Matrix,
}

/// An isomorphism type of indecomposable summands.
#[derive(Clone, Debug)]
pub struct Summand {
    module: Module,
    multiplicity: usize,
    degree: usize,
    factors: Vec<(usize, usize)>,
}

impl Module {
    /// The indecomposable summands with their multiplicities. Each is proven to be indecomposable.
    ///
    /// ```
    /// use gfmat::Gf;
    /// use gfmat::meataxe::Module;
    ///
    /// // An element of order 2 with two cycles and a fixed point, over GF(2).
    /// let sum = Module::from_permutations(&Gf::new(2)?, &[[1, 0, 3, 2, 4]])?.decompose()?;
    /// let types: Vec<_> = sum.summands().iter().map(|s| (s.dimension(), s.multiplicity())).collect();
    /// assert_eq!(types, [(1, 1), (2, 2)]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn decompose(&self) -> Result<Decomposition> {
        self.decompose_with(&Options::new())
    }

    /// [`decompose`](Self::decompose), with options.
    pub fn decompose_with(&self, options: &Options) -> Result<Decomposition> {
        Structure::new(self, options)?.decompose()
    }
}

impl Structure {
    /// See [`Module::decompose`].
    pub fn decompose(&self) -> Result<Decomposition> {
        let mut found = split::summands(self)?;
        found.sort_by_cached_key(|f| (f.module.dimension(), f.peaks.clone(), f.copies.len()));
        let (mut summands, mut rows) = (Vec::new(), Vec::new());
        for split::Found { module, peaks, degree, copies, .. } in found {
            let factors = peaks
                .iter()
                .map(|&(i, len)| (i, len / self.factors[i].splitting_degree()))
                .collect();
            let degree = degree.expect("without a target, every summand is examined");
            summands.push(Summand { module, multiplicity: copies.len(), degree, factors });
            rows.extend(copies);
        }
        let basis = Matrix::stack(self.module.field(), self.module.dimension(), &rows)?;
        Ok(Decomposition { factors: self.factors.clone(), summands, basis })
    }
}

impl Decomposition {
    /// The module's composition factors, as [`Module::chop`] lists them.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// One summand of each isomorphism type, by ascending dimension.
    pub fn summands(&self) -> &[Summand] {
        &self.summands
    }

    /// Whether there is exactly one summand. A module of dimension 0 has none.
    pub fn is_indecomposable(&self) -> bool {
        matches!(&self.summands[..], [only] if only.multiplicity == 1)
    }

    /// The basis `T` for which each `T A T^-1` is block diagonal. The blocks are, entry for entry, the
    /// generators of the [`summands`](Self::summands) in their order, each as often as it occurs.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// Each summand, with the first row of its copies in the basis.
    fn starts(&self) -> impl Iterator<Item = (&Summand, usize)> {
        let places = ranges(self.summands.iter().map(|s| s.dimension() * s.multiplicity));
        self.summands.iter().zip(places.into_iter().map(|place| place.start))
    }
}

impl fmt::Display for Decomposition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |summand: &Summand| {
            let factors = series::text(&summand.factors, &self.factors);
            format!("{} x {}: {factors}", summand.multiplicity, summand.dimension())
        };
        f.write_str(&self.summands.iter().map(line).collect::<Vec<_>>().join("\n"))
    }
}

impl Summand {
    /// The indecomposable module.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// Its dimension.
    pub fn dimension(&self) -> usize {
        self.module.dimension()
    }

    /// How often it occurs.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// Modulo their radical, its endomorphisms are a field of this degree over the ground field. Over
    /// that field it splits into as many summands, so the degree is 1 if it is absolutely indecomposable.
    pub fn splitting_degree(&self) -> usize {
        self.degree
    }

    /// Its composition factors, each as an index in [`Decomposition::factors`] and a multiplicity.
    pub fn factor_counts(&self) -> &[(usize, usize)] {
        &self.factors
    }
}
