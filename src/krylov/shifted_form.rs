//! A matrix in a basis of chains whose tails may lie anywhere.

use super::action::Shift;
use super::sparse_form::unit_rows;
use crate::kernel::{Block, BlockMut};
use crate::operator::{BlockOperator, RightOperand};
use crate::ranges::ranges;
use crate::{Field, Matrix, Result};

/// A matrix that shifts each of some chains, and has a dense row at each chain's end. Unlike a
/// sparse form, it need not be block triangular. Any matrix is one, with chains of length 1.
#[derive(Clone)]
pub(super) struct ShiftedForm<F: Field> {
    /// The length of each chain; none is 0. The chains' vectors, one chain after the other, are
    /// the basis.
    pub lengths: Vec<usize>,
    /// Column `i` is the tail of chain `i`.
    pub tails: Matrix<F>,
}

impl<F: Field> ShiftedForm<F> {
    /// A square matrix, in the basis of the unit vectors.
    pub(super) fn of_matrix(a: &Matrix<F>) -> Result<Self> {
        Ok(Self { lengths: vec![1; a.rows()], tails: a.transpose()? })
    }

    /// The first vectors of some chains, in the coordinates of the form.
    pub(super) fn generators(&self, chains: &[usize]) -> Result<Matrix<F>> {
        let places = ranges(self.lengths.iter().copied());
        let starts: Vec<usize> = chains.iter().map(|&chain| places[chain].start).collect();
        unit_rows(self.tails.field(), &starts, self.tails.rows())
    }

    /// The form as an operator. An image costs one row operation for each chain.
    pub(super) fn action(&self) -> Result<ShiftedAction<F>> {
        let tails = self.tails.transpose()?;
        Ok(ShiftedAction { shift: Shift::new(&tails, ranges(self.lengths.iter().copied())), tails })
    }
}

/// A [`ShiftedForm`] as an operator.
pub(super) struct ShiftedAction<F: Field> {
    shift: Shift,
    /// Row `i` is the tail of chain `i`.
    tails: Matrix<F>,
}

impl<F: Field> BlockOperator<F> for ShiftedAction<F> {
    fn field(&self) -> &F {
        self.tails.field()
    }

    fn dimension(&self) -> usize {
        self.tails.cols()
    }

    fn write_images(&self, target: BlockMut<'_, F::Elem>, rows: Block<'_, F::Elem>) -> Result<()> {
        let tails = RightOperand::plain(&self.tails);
        Borrowed { shift: &self.shift, tails }.write_images(target, rows)
    }

    fn prepared(&self) -> Result<Box<dyn BlockOperator<F> + '_>> {
        Ok(Box::new(Borrowed { shift: &self.shift, tails: RightOperand::new(&self.tails)? }))
    }
}

/// A [`ShiftedAction`] whose tails may have been repacked.
struct Borrowed<'a, F: Field> {
    shift: &'a Shift,
    tails: RightOperand<'a, F>,
}

impl<F: Field> BlockOperator<F> for Borrowed<'_, F> {
    fn field(&self) -> &F {
        self.tails.matrix.field()
    }

    fn dimension(&self) -> usize {
        self.tails.matrix.cols()
    }

    fn write_images(
        &self,
        mut target: BlockMut<'_, F::Elem>,
        rows: Block<'_, F::Elem>,
    ) -> Result<()> {
        let overflow = self.shift.apply(self.field(), target.as_mut(), rows)?;
        self.tails.mul_add(target, overflow.block())
    }
}
