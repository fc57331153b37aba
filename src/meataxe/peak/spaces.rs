//! The peak spaces of a module, and how they pass to its quotients.

use std::sync::Arc;

use crate::ranges::ranges;
use crate::{Matrix, Options, Result};

/// A basis of each peak space that is not zero, with the index of its factor. The indices ascend.
#[derive(Clone, Debug)]
pub(in crate::meataxe) struct PeakSpaces(Vec<(usize, Arc<Matrix>)>);

impl PeakSpaces {
    /// From bases, by ascending index of their factors. They may be empty.
    pub fn new(bases: impl IntoIterator<Item = (usize, Result<Matrix>)>) -> Result<Self> {
        let mut spaces = Vec::new();
        for (factor, basis) in bases {
            spaces.extend(
                Some(basis?)
                    .filter(|basis| basis.rows() > 0)
                    .map(|basis| (factor, Arc::new(basis))),
            );
        }
        Ok(Self(spaces))
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, &Matrix)> {
        self.0.iter().map(|(factor, basis)| (*factor, &**basis))
    }

    /// One factor's peak space, unless it is zero.
    pub fn get(&self, factor: usize) -> Option<&Arc<Matrix>> {
        self.0.binary_search_by_key(&factor, |(index, _)| *index).ok().map(|place| &self.0[place].1)
    }

    /// The peak space of a factor that is known to occur.
    pub fn of(&self, factor: usize) -> &Matrix {
        self.get(factor).expect("a composition factor has a peak space")
    }

    /// The factors and the dimensions of their peak spaces.
    pub fn dimensions(&self) -> Vec<(usize, usize)> {
        self.iter().map(|(factor, basis)| (factor, basis.rows())).collect()
    }

    /// The peak spaces of the image of a surjective homomorphism, which `map` applies to rows.
    pub fn image(
        &self,
        map: impl Fn(&Matrix) -> Result<Matrix>,
        options: &Options,
    ) -> Result<Self> {
        let Some((_, first)) = self.0.first() else { return Ok(self.clone()) };
        let bases: Vec<Matrix> =
            self.iter().map(|(_, basis)| basis.try_clone()).collect::<Result<_>>()?;
        let images = map(&Matrix::stack(first.field(), first.cols(), &bases)?)?;
        let span = |place| Ok(images.row_range(place)?.echelon_with(options)?.basis);
        let spans = ranges(bases.iter().map(Matrix::rows)).into_iter().map(span);
        Self::new(self.iter().map(|(factor, _)| factor).zip(spans))
    }
}
