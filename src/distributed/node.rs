//! One rank: the slabs that it holds, and its part in each order.

use std::collections::HashMap;

use super::order::{Action, Order};
use crate::error::{ensure, error};
use crate::field::FieldExt;
use crate::kernel::spans;
use crate::team::{Stripes, Team};
use crate::{Field, Gf, Matrix, Options, Poly, Result};

pub(super) struct Node {
    team: Team,
    slabs: HashMap<u64, Slab>,
    /// The number of orders so far. A matrix is named after the order that made it.
    orders: u64,
}

/// This rank's columns of a matrix that has `cols` of them.
struct Slab {
    own: Matrix,
    cols: usize,
    stripes: Stripes,
}

pub(super) enum Outcome {
    Nothing,
    /// A new matrix, with its name and its numbers of rows and columns.
    Made(u64, [usize; 2]),
    Rows(Matrix),
    Rank(usize),
    Poly(Poly),
}

impl Node {
    pub(super) fn new(team: Team) -> Self {
        Self { team, slabs: HashMap::new(), orders: 0 }
    }

    /// A worker's life. It says nothing of an order that fails, since the leader has the same error.
    pub(super) fn serve(mut self, options: &Options) -> Result<()> {
        loop {
            let (order, options) = Order::from_words(&self.team.broadcast(&[])?, options);
            let _ = self.carry_out(&order, None, &options);
            if order.action == Action::End {
                return Ok(());
            }
        }
    }

    /// Succeeds on all ranks or on none. Only the leader is `given` rows, or a matrix for its field.
    pub(super) fn carry_out(
        &mut self,
        order: &Order,
        given: Option<&Matrix>,
        options: &Options,
    ) -> Result<Outcome> {
        self.orders += 1;
        let outcome = self.attempt(order, given, options);
        self.team.conclude(outcome).inspect_err(|_| drop(self.slabs.remove(&self.orders)))
    }

    fn attempt(
        &mut self,
        Order { action, numbers }: &Order,
        given: Option<&Matrix>,
        options: &Options,
    ) -> Result<Outcome> {
        let slab = |i: usize| &self.slabs[&numbers[i]];
        let rows = || numbers[1] as usize..numbers[2] as usize;
        let made = match action {
            Action::End => return Ok(Outcome::Nothing),
            Action::Forget => {
                self.slabs.remove(&numbers[0]);
                return Ok(Outcome::Nothing);
            }
            Action::SetRows => {
                let a = self.slabs.get_mut(&numbers[0]).expect("the leader holds the matrix");
                a.stripes.deal(&mut a.own, rows(), a.cols, given)?;
                return Ok(Outcome::Nothing);
            }
            Action::Rows => return slab(0).whole_rows(rows()).map(Outcome::Rows),
            Action::Rank => {
                let a = slab(0);
                return a.own.rank_of_slab(a.cols, &a.stripes, options).map(Outcome::Rank);
            }
            Action::Charpoly => {
                return slab(0).own.charpoly_of_slab(&slab(0).stripes, options).map(Outcome::Poly);
            }
            Action::Minpoly => {
                return slab(0).own.minpoly_of_slab(&slab(0).stripes, options).map(Outcome::Poly);
            }
            Action::Zeros => {
                let field =
                    given.map_or_else(|| field_of(&numbers[2..]), |a| Ok(a.field().clone()))?;
                let (stripes, cols) = (Stripes::new(&self.team, &field), numbers[1] as usize);
                Slab {
                    own: Matrix::zeros(&field, numbers[0] as usize, stripes.count(cols))?,
                    cols,
                    stripes,
                }
            }
            Action::Product => slab(0).times(slab(1), options)?,
            Action::Sum => slab(0).like(slab(0).own.try_add(&slab(1).own)?),
            Action::Multiple => slab(0).like(slab(0).own.scaled(numbers[1])?),
            Action::Constant => slab(0).like(slab(0).constant(numbers[1])?),
            Action::Inverse => slab(0).inverse(options)?,
            Action::Nullspace => {
                let a = slab(0);
                Slab {
                    cols: a.own.rows(),
                    ..a.like(a.own.nullspace_of_slab(a.cols, &a.stripes, options)?)
                }
            }
        };
        let shape = [made.own.rows(), made.cols];
        self.slabs.insert(self.orders, made);
        Ok(Outcome::Made(self.orders, shape))
    }
}

impl Slab {
    /// The slab of a matrix with as many columns as this one.
    fn like(&self, own: Matrix) -> Self {
        Self { own, cols: self.cols, stripes: self.stripes.clone() }
    }

    fn whole_rows(&self, rows: std::ops::Range<usize>) -> Result<Matrix> {
        self.stripes.whole_copy(self.own.field(), self.own.block().row_range(rows), 0..self.cols)
    }

    /// The left factor travels a band at a time. A band is as large as a slab, so that Strassen's method
    /// goes deep.
    fn times(&self, other: &Self, options: &Options) -> Result<Self> {
        let (field, m) = (self.own.field(), self.own.rows());
        let mut product = Matrix::zeros(field, m, other.own.cols())?;
        for band in spans(m, 8 * self.stripes.band(m)) {
            options.step("multiplying", band.start, m)?;
            let (target, rows) =
                (product.block_mut().row_range(band.clone()), self.whole_rows(band)?);
            field.kernel().mul_add_with(
                target,
                rows.block(),
                other.own.block(),
                &options.silent(),
            )?;
        }
        Ok(other.like(product))
    }

    /// The slab of a multiple of the identity.
    fn constant(&self, value: u64) -> Result<Matrix> {
        let mut own = Matrix::zeros(self.own.field(), self.cols, self.own.cols())?;
        (0..self.cols).for_each(|i| self.stripes.put(&mut own, i, i, &value));
        Ok(own)
    }

    fn inverse(&self, options: &Options) -> Result<Self> {
        let (n, negated) = (self.cols, || self.constant(self.own.field().integer(-1)));
        let inverse = self.own.solve_on_slabs(negated, n, &self.stripes, options)?;
        inverse.map(|own| self.like(own)).map_err(|rank| {
            error!(Singular, "the matrix is singular: it has dimension {n} and rank {rank}")
        })
    }
}

/// The numbers that tell a worker the field.
pub(super) fn field_numbers(field: &Gf) -> Vec<u64> {
    [&[field.kernel().thresholds().pick(0, 1), field.characteristic()], field.modulus()].concat()
}

fn field_of(numbers: &[u64]) -> Result<Gf> {
    let field = Gf::with_modulus(numbers[1], &numbers[2..])?;
    let field = if numbers[0] == 1 { field.with_low_thresholds() } else { field };
    ensure!(
        field_numbers(&field)[0] == numbers[0],
        Unsupported,
        "GFMAT_THRESHOLDS differs between the ranks"
    );
    Ok(field)
}
