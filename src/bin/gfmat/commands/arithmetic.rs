//! The commands for products, powers and straight-line programs, and the frames of those that need
//! only one call of the library.

use std::path::PathBuf;

use clap::Args;
use gfmat::{BigInt, Matrix, Options, StructuredMatrix};

use crate::failure::{Result, require};
use crate::input::{Generators, OneMatrix};
use crate::reading::Elements;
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
    work: fn(&StructuredMatrix, &Options) -> gfmat::Result<u64>,
) -> Result<Report> {
    let a = input.read_structured(session)?;
    let label = work(&a, &session.options)?;
    Ok(Report::over(a.field()).key(key, label).line(label))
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
        if session.cluster.is_some() {
            let factors = session.read_distributed(&self.inputs)?;
            let product = product(factors, |a, b| a.mul_with(b, &session.options))?;
            return Ok(Report::of_distributed(result, product));
        }
        let factors = session.read_matrices(&self.inputs)?;
        Ok(Report::of_matrix(result, product(factors, |a, b| a.mul_with(b, &session.options))?))
    }
}

/// Each factor is freed when it has been used.
fn product<T>(mut factors: Vec<T>, mul: impl Fn(&T, &T) -> gfmat::Result<T>) -> Result<T> {
    require!(factors.len() > 1, "this command takes two or more matrices, but was given 1");
    let first = factors.remove(0);
    Ok(factors.into_iter().try_fold(first, |a, b| mul(&a, &b))?)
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
        let result = session.result()?;
        let power =
            self.input.read_structured(session)?.power_with(self.exponent, &session.options)?;
        Ok(Report::of_matrix(result, power.into_matrix()?))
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
        let program = session.read_program(&self.program)?;
        let mut report = match self.generators.read_elements(session)? {
            Elements::Permutations(generators) => Report::default()
                .permutations(result, program.apply_permutations(&generators, &session.options)?),
            Elements::Matrices(generators) => {
                let values = program.apply_structured(&generators, &session.options)?;
                let values = values
                    .into_iter()
                    .map(StructuredMatrix::into_matrix)
                    .collect::<gfmat::Result<_>>()?;
                Report::of_matrices(result, generators[0].field(), values)
            }
        };
        if let Some(classes) = program.classes() {
            report = report.key("classes", classes).line(format!("classes: {}", classes.join(" ")));
        }
        Ok(report)
    }
}
