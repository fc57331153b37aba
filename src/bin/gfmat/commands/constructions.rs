//! New modules from old.

use std::path::PathBuf;

use clap::Args;
use gfmat::Options;
use gfmat::meataxe::Module;

use crate::destination::Destination;
use crate::failure::Result;
use crate::input::{Generators, TwoModules};
use crate::report::Report;
use crate::session::Session;

/// A command that turns a module into another.
pub fn map(
    input: &Generators,
    session: &mut Session,
    work: impl FnOnce(&Module, &Options) -> gfmat::Result<Module>,
) -> Result<Report> {
    let result = session.result()?;
    Ok(report(result, work(&input.read(session)?, &session.options)?))
}

/// A command that turns two modules into one.
pub fn combine(
    inputs: TwoModules,
    session: &mut Session,
    work: fn(&Module, &Module) -> gfmat::Result<Module>,
) -> Result<Report> {
    let result = session.result()?;
    let [first, second] = inputs.read(session)?;
    Ok(report(result, work(&first, &second)?))
}

#[derive(Args)]
pub struct Power {
    #[command(flatten)]
    generators: Generators,
    /// The number of factors
    #[arg(long, value_name = "K")]
    degree: usize,
}

impl Power {
    pub fn run(
        self,
        session: &mut Session,
        work: fn(&Module, usize, &Options) -> gfmat::Result<Module>,
    ) -> Result<Report> {
        map(&self.generators, session, |module, options| work(module, self.degree, options))
    }
}

#[derive(Args)]
pub struct ChangeBasis {
    #[command(flatten)]
    generators: Generators,
    /// The new basis, as the rows of T: each generator A becomes T A T^-1
    #[arg(long, value_name = "FILE")]
    basis: PathBuf,
}

impl ChangeBasis {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let result = session.result()?;
        let (module, basis) = self.generators.read_with(&self.basis, session)?;
        Ok(report(result, module.in_basis_with(&basis, &session.options)?))
    }
}

/// The report of a command whose answer is a module.
pub fn report(result: Destination, module: Module) -> Report {
    let (field, dim) = (module.field().clone(), module.dimension());
    let report = Report::of_matrices(result, &field, module.into_generators());
    report.key("dim", dim).line(format!("dimension {dim}"))
}
