//! Products of polynomials on raw words.

use std::sync::Arc;

use super::Thresholds;
use super::layout::Layout;
use super::simd::Simd;

/// The operations on polynomials that are faster than their row operations.
pub trait PolyKernel<E>: Send + Sync {}

pub fn kernel_for<S: Simd>(
    _: S,
    _: &Arc<Layout>,
    _: Thresholds,
) -> Option<Box<dyn PolyKernel<u64>>> {
    None
}
