//! A matrix in a basis of chains whose tails may lie anywhere.

use super::action::Shift;
use super::sparse_form::unit_rows;
use crate::kernel::{Block, BlockMut};
use crate::operator::{BlockOperator, RightOperand};
use crate::ranges::ranges;
use crate::team::Stripes;
use crate::{Field, Matrix, Result};

/// A matrix that shifts each of some chains, and has a dense row at each chain's end. Unlike a
/// sparse form, it need not be block triangular. Any matrix is one, with chains of length 1.
#[derive(Clone)]
pub(super) struct ShiftedForm<F: Field> {
    /// The length of each chain; none is 0. The chains' vectors, one chain after the other, are
    /// the basis.
    pub lengths: Vec<usize>,
    /// Column `i` is the tail of chain `i`. This is a slab of rows.
    pub tails: Matrix<F>,
    pub stripes: Stripes,
}

impl<F: Field> ShiftedForm<F> {
    /// A square matrix, given by its slab, in the basis of the unit vectors.
    pub(super) fn of_matrix(a: &Matrix<F>, stripes: &Stripes) -> Result<Self> {
        Ok(Self { lengths: vec![1; a.rows()], tails: a.transpose()?, stripes: stripes.clone() })
    }

    pub(super) fn dimension(&self) -> usize {
        self.lengths.iter().sum()
    }

    /// The same form, with a whole copy on every process.
    pub(super) fn into_whole(self) -> Result<Self> {
        let n = self.dimension();
        Ok(Self { tails: self.stripes.all_rows(self.tails, n)?, stripes: Stripes::ALONE, ..self })
    }

    /// The first vectors of some chains, in the coordinates of the form.
    pub(super) fn generators(&self, chains: &[usize]) -> Result<Matrix<F>> {
        let places = ranges(self.lengths.iter().copied());
        let starts: Vec<usize> = chains.iter().map(|&chain| places[chain].start).collect();
        unit_rows(self.tails.field(), &starts, self.dimension())
    }

    /// The form as an operator. An image costs one row operation for each chain.
    pub(super) fn action(&self) -> Result<ShiftedAction<F>> {
        Ok(ShiftedAction::new(self.lengths.clone(), self.tails.transpose()?, &self.stripes))
    }
}

/// A [`ShiftedForm`] as an operator.
pub(super) struct ShiftedAction<F: Field> {
    pub lengths: Vec<usize>,
    /// Row `i` is the tail of chain `i`. This is a slab of columns.
    pub tails: Matrix<F>,
    shift: Shift,
    stripes: Stripes,
}

impl<F: Field> ShiftedAction<F> {
    pub(super) fn new(lengths: Vec<usize>, tails: Matrix<F>, stripes: &Stripes) -> Self {
        let shift = Shift::new(&tails, ranges(lengths.iter().copied()));
        Self { lengths, tails, shift, stripes: stripes.clone() }
    }
}

impl<F: Field> BlockOperator<F> for ShiftedAction<F> {
    fn field(&self) -> &F {
        self.tails.field()
    }

    fn dimension(&self) -> usize {
        self.shift.dimension
    }

    fn write_images(&self, target: BlockMut<'_, F::Elem>, rows: Block<'_, F::Elem>) -> Result<()> {
        Borrowed { action: self, tails: RightOperand::plain(&self.tails) }
            .write_images(target, rows)
    }

    fn prepared(&self) -> Result<Box<dyn BlockOperator<F> + '_>> {
        Ok(Box::new(Borrowed { action: self, tails: RightOperand::new(&self.tails)? }))
    }
}

/// A [`ShiftedAction`] whose tails may have been repacked.
struct Borrowed<'a, F: Field> {
    action: &'a ShiftedAction<F>,
    tails: RightOperand<'a, F>,
}

impl<F: Field> BlockOperator<F> for Borrowed<'_, F> {
    fn field(&self) -> &F {
        self.action.field()
    }

    fn dimension(&self) -> usize {
        self.action.dimension()
    }

    fn write_images(
        &self,
        mut target: BlockMut<'_, F::Elem>,
        rows: Block<'_, F::Elem>,
    ) -> Result<()> {
        let (field, ShiftedAction { shift, stripes, .. }) = (self.field(), self.action);
        let overflow = shift.apply(field, target.as_mut(), rows)?;
        let add = |slab: BlockMut<'_, F::Elem>| self.tails.mul_add(slab, overflow.block());
        stripes.add_by_slabs(field, target, shift.dimension, add)
    }
}
