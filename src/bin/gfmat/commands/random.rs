//! Random matrices.

use clap::{Args, value_parser};
use gfmat::{ErrorKind, Matrix, Rng};

use crate::failure::{Failure, Result};
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
pub struct Random {
    /// The number of rows, and of columns
    #[arg(long, value_name = "N")]
    dim: usize,
    /// Another number of columns
    #[arg(long, value_name = "N", conflicts_with = "invertible")]
    cols: Option<usize>,
    /// Draw from the invertible matrices
    #[arg(long)]
    invertible: bool,
    /// Make a list of so many matrices
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    count: Option<u16>,
}

impl Random {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (result, mut rng) = (session.result()?, Rng::new(session.common.seed.unwrap_or(0)));
        let field = session.start_without_input()?;
        let mut draw = |_| match self.invertible {
            true => Matrix::random_invertible_with(&field, self.dim, &mut rng, &session.options),
            false => Matrix::random(&field, self.dim, self.cols.unwrap_or(self.dim), &mut rng),
        };
        Ok(match self.count {
            Some(count) => Report::of_matrices(result, &field, collect(count.into(), draw)?),
            None => Report::of_matrix(result, draw(0)?),
        })
    }
}

/// Makes `count > 0` matrices of one size. The library asks whether memory is left only for large
/// allocations, and each matrix alone may be too small for that. So room for all of them is tried
/// first.
pub fn collect(
    count: usize,
    mut make: impl FnMut(usize) -> gfmat::Result<Matrix>,
) -> Result<Vec<Matrix>> {
    let first = make(0)?;
    let (rows, cols) = (first.rows(), first.cols());
    if let Err(error) = Matrix::zeros(first.field(), rows.saturating_mul(count - 1), cols) {
        let cause = match error.kind() {
            ErrorKind::OutOfMemory => error.to_string(),
            _ => "together they have 2^31 rows or more".into(),
        };
        let message = format!("cannot hold {count} matrices of size {rows}x{cols}: {cause}");
        return Err(Failure::Other(message));
    }
    Ok([Ok(first)].into_iter().chain((1..count).map(make)).collect::<gfmat::Result<_>>()?)
}
