//! Changing the field of a module.

use std::path::PathBuf;

use clap::Args;
use gfmat::Gf;

use super::constructions::{map, report};
use crate::arguments::field_order;
use crate::failure::Result;
use crate::input::Generators;
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
pub struct Twist {
    #[command(flatten)]
    generators: Generators,
    /// Raise each entry to the power p^K, where p is the characteristic
    #[arg(long, value_name = "K", default_value_t = 1, allow_negative_numbers = true)]
    power: i64,
}

impl Twist {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        map(&self.generators, session, |module, options| module.twist_with(self.power, options))
    }
}

#[derive(Args)]
pub struct ExtendScalars {
    #[command(flatten)]
    generators: Generators,
    /// The number of elements of the new field
    #[arg(long, value_name = "Q", value_parser = field_order)]
    to: u64,
}

impl ExtendScalars {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (result, field) = (session.result()?, Gf::new(self.to)?);
        let module = self.generators.read_to_change_field(session)?;
        session.start(&field)?;
        Ok(report(result, module.extend_scalars_with(&field, &session.options)?))
    }
}

#[derive(Args)]
pub struct RestrictScalars {
    #[command(flatten)]
    generators: Generators,
    /// The number of elements of the subfield [default: the prime field]
    #[arg(long, value_name = "Q", value_parser = field_order)]
    to: Option<u64>,
}

impl RestrictScalars {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let result = session.result()?;
        let module = self.generators.read_to_change_field(session)?;
        let subfield = Gf::new(self.to.unwrap_or(module.field().characteristic()))?;
        session.start(&subfield)?;
        Ok(report(result, module.restrict_scalars_with(&subfield, &session.options)?))
    }
}

#[derive(Args)]
pub struct LeastField {
    #[command(flatten)]
    generators: Generators,
    /// Write the basis T, over the given field: the new generators are the T A T^-1
    #[arg(long, value_name = "FILE")]
    transform: Option<PathBuf>,
}

impl LeastField {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (result, transform) = (session.result()?, session.destination(self.transform)?);
        let least =
            self.generators.read_to_change_field(session)?.least_field_with(&session.options)?;
        let line = format!("the least field is {}", least.module.field());
        Ok(report(result, least.module).line(line).write(transform, [least.basis]))
    }
}

#[derive(Args)]
pub struct AbsoluteSplit {
    #[command(flatten)]
    generators: Generators,
    /// Write the basis T, over the splitting field: each T A T^-1 has the constituents on its
    /// diagonal
    #[arg(long, value_name = "FILE")]
    transform: Option<PathBuf>,
}

impl AbsoluteSplit {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (folder, transform) = (session.output_folder()?, session.destination(self.transform)?);
        let split =
            self.generators.read_to_change_field(session)?.absolute_split_with(&session.options)?;
        let (field, count) = (split.basis.field().clone(), split.constituents.len());
        let dim = split.constituents[0].dimension();
        let report = Report::over(&field)
            .key("splitting_degree", count)
            .key("dim", dim)
            .line(match count {
                1 => "absolutely irreducible".into(),
                _ => format!("{count} conjugate constituents of dimension {dim} over {field}"),
            })
            .write(transform, [split.basis]);
        let names = (1..).map(|number| format!("conjugate{number}"));
        Ok(report.write_modules(folder, names.zip(split.constituents)))
    }
}
