//! The blocked products.

use std::sync::Arc;

use super::layout::Layout;
use super::simd::Simd;
use super::{Block, BlockMut, Packing, Prepared, Thresholds};
use crate::Result;

pub struct Product;

impl Product {
    pub fn new<S: Simd>(_: S, _: &Arc<Layout>, _: Thresholds) -> Self {
        Self
    }
    pub fn pays(&self, _: usize, _: usize, _: usize) -> bool {
        false
    }
    pub fn mul_add(
        &self,
        _: &dyn Packing<u64>,
        _: BlockMut<'_, u64>,
        _: Block<'_, u64>,
        _: Block<'_, u64>,
        _: &crate::Options,
    ) -> Result<()> {
        unreachable!()
    }
    pub fn prepare(&self, _: Block<'_, u64>) -> Result<Option<Box<dyn Prepared<u64>>>> {
        Ok(None)
    }
}
