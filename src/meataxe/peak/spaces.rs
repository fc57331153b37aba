//! The peak spaces of a module, and how they pass to its quotients.

use crate::ranges::ranges;
use crate::{Gf, Matrix, Options, Result};

/// A basis of each peak space that is not zero, with the index of its factor. The indices ascend.
#[derive(Clone, Debug)]
pub(in crate::meataxe) struct PeakSpaces(pub Vec<(usize, Matrix)>);

impl PeakSpaces {
    /// From a basis of every factor's peak space in turn.
    pub fn new(bases: impl Iterator<Item = Result<Matrix>>) -> Result<Self> {
        let bases = bases.collect::<Result<Vec<_>>>()?;
        Ok(Self(bases.into_iter().enumerate().filter(|(_, basis)| basis.rows() > 0).collect()))
    }

    /// A copy of one factor's peak space, in a module of dimension `n`.
    pub fn basis(&self, factor: usize, field: &Gf, n: usize) -> Result<Matrix> {
        match self.0.binary_search_by_key(&factor, |(index, _)| *index) {
            Ok(place) => self.0[place].1.try_clone(),
            Err(_) => Matrix::zeros(field, 0, n),
        }
    }

    /// The factors and the dimensions of their peak spaces.
    pub fn dimensions(&self) -> Vec<(usize, usize)> {
        self.0.iter().map(|(factor, basis)| (*factor, basis.rows())).collect()
    }

    /// The peak spaces of the image of a surjective homomorphism, which `map` applies to rows.
    pub fn image(
        &self,
        map: impl Fn(&Matrix) -> Result<Matrix>,
        options: &Options,
    ) -> Result<Self> {
        let Some((_, first)) = self.0.first() else { return Ok(self.clone()) };
        let bases: Vec<Matrix> =
            self.0.iter().map(|space| space.1.try_clone()).collect::<Result<_>>()?;
        let images = map(&Matrix::stack(first.field(), first.cols(), &bases)?)?;
        let mut spaces = Vec::new();
        for ((factor, _), place) in self.0.iter().zip(ranges(bases.iter().map(Matrix::rows))) {
            let rows = images.row_range(place)?;
            if !rows.is_zero() {
                spaces.push((*factor, rows.echelon_with(options)?.basis));
            }
        }
        Ok(Self(spaces))
    }
}
