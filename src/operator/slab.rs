//! A square matrix whose columns are dealt out to a team, as an operator.

use super::{BlockOperator, RightOperand};
use crate::kernel::{Block, BlockMut};
use crate::team::Stripes;
use crate::{Field, Matrix, Result};

/// Every process multiplies the same whole rows by its slab, and they share the results. So only
/// the rows travel.
pub(crate) struct Slab<'a, F: Field> {
    slab: RightOperand<'a, F>,
    stripes: &'a Stripes,
}

impl<'a, F: Field> Slab<'a, F> {
    pub(crate) fn new(slab: &'a Matrix<F>, stripes: &'a Stripes) -> Self {
        Self { slab: RightOperand::plain(slab), stripes }
    }
}

impl<F: Field> BlockOperator<F> for Slab<'_, F> {
    fn field(&self) -> &F {
        self.slab.matrix.field()
    }

    fn dimension(&self) -> usize {
        self.slab.matrix.rows()
    }

    fn write_images(&self, target: BlockMut<'_, F::Elem>, rows: Block<'_, F::Elem>) -> Result<()> {
        let add = |slab: BlockMut<'_, F::Elem>| self.slab.mul_add(slab, rows);
        self.stripes.add_by_slabs(self.field(), target, self.dimension(), add)
    }

    fn prepared(&self) -> Result<Box<dyn BlockOperator<F> + '_>> {
        Ok(Box::new(Slab { slab: RightOperand::new(self.slab.matrix)?, stripes: self.stripes }))
    }
}
