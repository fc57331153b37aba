//! New modules from old ones. docs/constructions.md is their manual.

mod absolute_split;
mod least_field;
mod powers;
mod scalars;
mod sums_and_products;

pub use absolute_split::AbsoluteSplit;
pub use least_field::LeastField;

use super::Module;
use crate::{Gf, Matrix, Options, Result};

impl Module {
    /// The module over `field` whose generators are the images of these. If they cannot all fit in
    /// memory, this fails before the first is made.
    fn construct(
        &self,
        field: &Gf,
        dimension: usize,
        options: &Options,
        image: impl Fn(&Matrix) -> Result<Matrix>,
    ) -> Result<Self> {
        Self::new(field, dimension, Vec::new())?;
        let count = self.generators().len();
        Matrix::check_room(field, count, dimension, dimension)?;
        let images = self.generators().iter().enumerate().map(|(done, a)| {
            options.step("making generators", done, count)?;
            image(a)
        });
        Self::new(field, dimension, images.collect::<Result<_>>()?)
    }
}
