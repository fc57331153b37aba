//! Maps of the field, applied to each entry.

use super::Matrix;
use crate::field::{FieldExt, LinearMap};
use crate::kernel::memory::try_with_capacity;
use crate::kernel::{for_bands, in_pool};
use crate::{Gf, Options, Result};

/// Making so many entries is worth a thread.
const GRAIN: usize = 1 << 18;

impl Matrix {
    /// The Galois twist: each entry is raised to the power `p^power`, where `p` is the
    /// characteristic. Only `power` modulo the degree of the field matters.
    ///
    /// ```
    /// use gfmat::{Gf, Matrix};
    ///
    /// let a = Matrix::from_rows(&Gf::new(4)?, &[[0, 1, 2, 3]])?;
    /// assert_eq!(a.twist(1)?.to_rows(), [[0, 1, 3, 2]]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn twist(&self, power: i64) -> Result<Self> {
        self.map_entries(self.field(), &LinearMap::frobenius(self.field(), power), &Options::new())
    }

    /// The matrix of the images of the entries, which must be labels of `field`.
    pub(crate) fn map_entries(
        &self,
        field: &Gf,
        map: &LinearMap,
        options: &Options,
    ) -> Result<Self> {
        Self::from_labels(field, self.rows(), self.cols(), options, &|i, labels| {
            self.kernel().unpack(self.words(i), labels);
            labels.iter_mut().for_each(|label| *label = map.image(*label));
        })
    }

    /// The matrix whose row `i` has the labels that `fill(i, labels)` writes.
    pub(crate) fn from_labels(
        field: &Gf,
        rows: usize,
        cols: usize,
        options: &Options,
        fill: &(dyn Fn(usize, &mut [u64]) + Sync),
    ) -> Result<Self> {
        let mut matrix = Self::zeros(field, rows, cols)?;
        if rows == 0 || cols == 0 {
            return Ok(matrix);
        }
        in_pool(rows * matrix.block().words(), || {
            for_bands(
                matrix.block_mut(),
                GRAIN / cols + 1,
                options,
                &|mut band, numbers, options| {
                    let mut labels = try_with_capacity(cols)?;
                    labels.resize(cols, 0);
                    for (place, i) in numbers.enumerate() {
                        options.check()?;
                        fill(i, &mut labels);
                        field.kernel().pack(band.row_mut(place), &labels);
                    }
                    Ok(())
                },
            )
        })?;
        Ok(matrix)
    }
}
