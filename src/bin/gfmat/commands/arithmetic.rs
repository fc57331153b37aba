//! Arithmetic: the commands that make matrices from matrices, or from nothing.

use std::path::PathBuf;

use clap::{Args, value_parser};
use gfmat::io::Program;
use gfmat::{BigInt, ErrorKind, Matrix, Options, Rng};

use crate::failure::{Failure, Result, require};
use crate::input::{Generators, OneMatrix, STDIN};
use crate::report::Report;
use crate::session::Session;

/// A command that turns a matrix into another.
pub fn map(
    input: &OneMatrix,
    session: &mut Session,
    work: impl FnOnce(&Matrix, &Options) -> gfmat::Result<Matrix>,
) -> Result<Report> {
    let result = session.result()?;
    Ok(Report::of_matrix(result, work(&input.read(session)?, &session.options)?))
}

/// A command that turns a matrix into an element, which is printed as its label.
pub fn scalar(
    key: &str,
    input: &OneMatrix,
    session: &mut Session,
    work: fn(&Matrix, &Options) -> gfmat::Result<u64>,
) -> Result<Report> {
    let a = input.read(session)?;
    let label = work(&a, &session.options)?;
    Ok(Report::over(a.field()).key(key, label).line(label))
}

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

/// `count > 0` matrices of one size. Each alone may be too small for the library to ask whether
/// memory is left, so room for all is tried first.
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

#[derive(Args)]
pub struct Mul {
    /// Two or more matrices, from left to right
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
}

impl Mul {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let result = session.result()?;
        let mut factors = session.read_matrices(&self.inputs)?;
        require!(factors.len() > 1, "this command takes two or more matrices, but was given 1");
        let first = factors.remove(0);
        let product =
            factors.into_iter().try_fold(first, |a, b| a.mul_with(&b, &session.options))?;
        Ok(Report::of_matrix(result, product))
    }
}

#[derive(Args)]
pub struct Power {
    #[command(flatten)]
    input: OneMatrix,
    /// An integer of any size and sign
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    exponent: BigInt,
}

impl Power {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        map(&self.input, session, |a, options| a.power_with(self.exponent, options))
    }
}

#[derive(Args)]
pub struct Slp {
    #[command(flatten)]
    generators: Generators,
    /// The straight-line program
    #[arg(long, value_name = "FILE")]
    program: PathBuf,
}

impl Slp {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let result = session.result()?;
        let program = match session.stdin_for(&self.program)? {
            Some(stdin) => Program::read_from(stdin, STDIN)?,
            None => Program::read(&self.program)?,
        };
        let module = self.generators.read(session)?;
        let values = program.apply_with(module.generators(), &session.options)?;
        let mut report = Report::of_matrices(result, module.field(), values);
        if let Some(classes) = program.classes() {
            report = report.key("classes", classes).line(format!("classes: {}", classes.join(" ")));
        }
        Ok(report)
    }
}
