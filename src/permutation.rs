//! Permutations, which need no field.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::error::ensure;
use crate::kernel::memory::try_with_capacity;
use crate::{BigInt, Field, Matrix, Result};

/// A permutation of the points `0, 1, ...`, of which there are fewer than 2^31. It takes four bytes for each
/// point, and clones share them. A product applies its left factor first.
///
/// ```
/// use gfmat::Permutation;
///
/// let a = Permutation::new([1, 2, 0, 4, 3])?;
/// assert_eq!(a.order()?.order().to_string(), "6");
/// assert_eq!(a.power(-3)?.images().collect::<Vec<_>>(), [0, 1, 2, 4, 3]);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Permutation(Arc<Vec<u32>>);

impl Permutation {
    /// The permutation with these images of the points.
    pub fn new(
        images: impl IntoIterator<Item = usize, IntoIter: ExactSizeIterator>,
    ) -> Result<Self> {
        let images = images.into_iter();
        ensure!(images.len() < 1 << 31, Shape, "a permutation must have fewer than 2^31 points");
        let permutation = Self::collect(images.map(|image| image.min(u32::MAX as usize) as u32))?;
        let fault = repeated(permutation.images());
        ensure!(fault.is_none(), InvalidArgument, "the images are not a permutation of 0, 1, ...");
        Ok(permutation)
    }

    /// The identity on so many points.
    pub fn identity(degree: usize) -> Result<Self> {
        Self::new(0..degree)
    }

    /// From images that are known to be a permutation.
    pub(crate) fn trusted(images: Vec<u32>) -> Self {
        Self(Arc::new(images))
    }

    fn collect(images: impl ExactSizeIterator<Item = u32>) -> Result<Self> {
        let mut list = try_with_capacity(images.len())?;
        list.extend(images);
        Ok(Self::trusted(list))
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// The images of the points in turn.
    pub fn images(&self) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        self.0.iter().map(|&image| image as usize)
    }

    /// The image of a point, if there is such a point.
    pub fn image(&self, point: usize) -> Option<usize> {
        self.0.get(point).map(|&image| image as usize)
    }

    pub(crate) fn table(&self) -> &[u32] {
        &self.0
    }

    /// Whether it fixes every point.
    pub fn is_identity(&self) -> bool {
        self.images().eq(0..self.degree())
    }

    /// This permutation, and then another of the same degree.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        let (m, n) = (self.degree(), other.degree());
        ensure!(m == n, Shape, "permutations of {m} and of {n} points have no product");
        Self::collect(self.images().map(|image| other.0[image]))
    }

    /// The inverse.
    pub fn inverse(&self) -> Result<Self> {
        let mut inverse = filled(self.degree(), 0)?;
        (0..).zip(self.images()).for_each(|(point, image)| inverse[image] = point);
        Ok(Self::trusted(inverse))
    }

    /// Any integer power, in a time that is linear in the degree.
    pub fn power(&self, exponent: impl Into<BigInt>) -> Result<Self> {
        let (exponent, mut images) = (exponent.into(), filled(self.degree(), 0)?);
        let mut shifts = BTreeMap::new();
        self.for_each_cycle(&mut |cycle| {
            let len = cycle.len();
            let shift = *shifts
                .entry(len)
                .or_insert_with(|| exponent.mod_floor(&len.into()).to_usize().unwrap_or(0));
            for (&point, &image) in cycle.iter().zip(cycle[shift..].iter().chain(cycle)) {
                images[point as usize] = image;
            }
        })?;
        Ok(Self::trusted(images))
    }

    /// The lengths of its cycles, ascending, each with the number of cycles that have it.
    pub fn cycle_type(&self) -> Result<Vec<(usize, usize)>> {
        let mut counts = BTreeMap::new();
        self.for_each_cycle(&mut |cycle| *counts.entry(cycle.len()).or_default() += 1)?;
        Ok(counts.into_iter().collect())
    }

    /// The dense matrix whose row `i` has a 1 in the column of the image of `i`.
    pub fn to_matrix<F: Field>(&self, field: &F) -> Result<Matrix<F>> {
        let mut matrix = Matrix::zeros(field, self.degree(), self.degree())?;
        self.images().enumerate().for_each(|(i, j)| matrix.put(i, j, &field.one()));
        Ok(matrix)
    }

    /// Shows `visit` each cycle, from its least point.
    pub(crate) fn for_each_cycle(&self, visit: &mut dyn FnMut(&[u32])) -> Result<()> {
        let (mut seen, mut cycle) =
            (filled(self.degree(), false)?, try_with_capacity(self.degree())?);
        for start in 0..self.degree() {
            let mut point = start;
            while !std::mem::replace(&mut seen[point], true) {
                cycle.push(point as u32);
                point = self.0[point] as usize;
            }
            if !cycle.is_empty() {
                visit(&cycle);
                cycle.clear();
            }
        }
        Ok(())
    }
}

/// A list of equal values, or an error if there is no room for it.
pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    let mut list = try_with_capacity(len)?;
    list.resize(len, value);
    Ok(list)
}

/// The first of `n` numbers that has come before, or is not below `n`.
pub(crate) fn repeated(mut images: impl ExactSizeIterator<Item = usize>) -> Option<usize> {
    let n = images.len();
    let mut seen = vec![0u64; n.div_ceil(64)];
    images.find(|&image| {
        image >= n || {
            seen[image / 64] ^= 1 << (image % 64);
            seen[image / 64] >> (image % 64) & 1 == 0
        }
    })
}
