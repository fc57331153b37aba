//! New modules from old ones. docs/constructions.md is their manual.

mod absolute_split;
mod embedding;
mod least_field;
mod powers;
mod scalars;
mod sums_and_products;

pub use absolute_split::AbsoluteSplit;
pub(crate) use embedding::Embedding;
pub use least_field::LeastField;

use super::Module;
use crate::field::FieldExt;
use crate::kernel::memory::ensure_available;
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
        let (count, row_bytes) = (self.generators().len(), 8 * field.kernel().words(dimension));
        ensure_available(count as u128 * dimension as u128 * row_bytes as u128)?;
        let images = self.generators().iter().enumerate().map(|(done, a)| {
            options.step("making generators", done, count)?;
            image(a)
        });
        Self::new(field, dimension, images.collect::<Result<_>>()?)
    }
}
