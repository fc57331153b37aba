//! Rank, echelon form, null space and linear systems.

use std::path::PathBuf;

use clap::Args;

use crate::failure::Result;
use crate::input::{OneMatrix, TwoMatrices};
use crate::report::Report;
use crate::session::Session;

pub fn rank(input: &OneMatrix, session: &mut Session) -> Result<Report> {
    let (report, rank) = if let Some(a) = input.read_distributed(session)? {
        (Report::over(a.field()), a.rank_with(&session.options)?)
    } else {
        let a = input.read_structured(session)?;
        (Report::over(a.field()), a.rank_with(&session.options)?)
    };
    Ok(report.key("rank", rank).line(rank))
}

pub fn nullspace(input: &OneMatrix, session: &mut Session) -> Result<Report> {
    let result = session.result()?;
    let (nullity, report) = if let Some(a) = input.read_distributed(session)? {
        let basis = a.nullspace_with(&session.options)?;
        (basis.rows(), Report::of_distributed(result, basis))
    } else {
        let basis = input.read(session)?.nullspace_with(&session.options)?;
        (basis.rows(), Report::of_matrix(result, basis))
    };
    Ok(report.key("nullity", nullity).line(format!("nullity {nullity}")))
}

pub fn solve(inputs: TwoMatrices, session: &mut Session) -> Result<Report> {
    let result = session.result()?;
    let [a, b] = inputs.read(session)?;
    Ok(match a.solve_with(&b, &session.options)? {
        Some(x) => Report::of_matrix(result, x).verdict("solvable", true),
        None => Report::over(a.field()).verdict("solvable", false),
    })
}

#[derive(Args)]
pub struct Echelon {
    #[command(flatten)]
    input: OneMatrix,
    /// Write an invertible T such that T A is the form, followed by zero rows
    #[arg(long, value_name = "FILE")]
    transform: Option<PathBuf>,
}

impl Echelon {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (result, transform) = (session.result()?, session.destination(self.transform)?);
        let (a, options) = (self.input.read(session)?, &session.options);
        let (echelon, t) = match transform {
            Some(_) => a.echelon_transform_with(options).map(|(form, t)| (form, Some(t)))?,
            None => (a.echelon_with(options)?, None),
        };
        let rank = echelon.rank();
        let report = Report::of_matrix(result, echelon.basis).write(transform, t);
        let report = report.key("rank", rank).line(format!("rank {rank}"));
        Ok(report.key("pivot_cols", echelon.pivot_cols).key("pivot_rows", echelon.pivot_rows))
    }
}
