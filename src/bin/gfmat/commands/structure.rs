//! Series, summands and peakwords.

use std::path::PathBuf;

use clap::Args;
use gfmat::meataxe::{Series, Structure};
use serde_json::{Value, json};

use crate::destination::Destination;
use crate::failure::Result;
use crate::known::{NamedModule, type_list};
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
pub struct Layers {
    #[command(flatten)]
    input: NamedModule,
    /// Stop after N layers; -o then writes the N-th term of the series, and not the first
    #[arg(long, value_name = "N")]
    layers: Option<usize>,
    /// Write the basis T of the series: each T A T^-1 is block lower triangular, the lowest layer first
    #[arg(long, value_name = "FILE")]
    transform: Option<PathBuf>,
}

impl Layers {
    pub fn run(
        self,
        session: &mut Session,
        work: fn(&Structure, usize) -> gfmat::Result<Series>,
    ) -> Result<Report> {
        let (output, transform) = (session.output()?, session.destination(self.transform)?);
        let structure = self.input.structure(session)?;
        let series = work(&structure, self.layers.unwrap_or(usize::MAX))?;
        let count = self.layers.unwrap_or(1).min(series.layers().len());
        let term =
            output.as_ref().map(|_| series.term_with(count, &session.options)).transpose()?;
        let basis = transform.as_ref().map(|_| series.basis().try_clone()).transpose()?;
        let layers = series.layers().iter().map(|layer| type_list(layer, series.factors()));
        Ok(Report::over(structure.module().field())
            .key("layers", layers.collect::<Value>())
            .key("complete", series.is_complete())
            .line(if structure.factors().is_empty() { "0".into() } else { series.to_string() })
            .write(output, term.map(|term| term.into_basis()))
            .write(transform, basis))
    }
}

#[derive(Args)]
pub struct Decompose {
    #[command(flatten)]
    input: NamedModule,
    /// Write the basis T for which each T A T^-1 is block diagonal
    #[arg(long, value_name = "FILE")]
    transform: Option<PathBuf>,
}

impl Decompose {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (folder, transform) = (session.output_folder()?, session.destination(self.transform)?);
        let structure = self.input.structure(session)?;
        let sum = structure.decompose()?;
        let named = || (1..).map(|number| format!("s{number}")).zip(sum.summands());
        let types = named().map(|(name, summand)| {
            json!({
                "dim": summand.dimension(),
                "multiplicity": summand.multiplicity(),
                "name": name,
                "splitting_degree": summand.splitting_degree(),
                "factors": type_list(summand.factor_counts(), sum.factors()),
            })
        });
        let table = sum.to_string();
        let lines = named().zip(table.lines()).map(|((name, _), line)| format!("{name}: {line}"));
        let basis = transform.as_ref().map(|_| sum.basis().try_clone()).transpose()?;
        Ok(Report::over(structure.module().field())
            .key("summands", types.collect::<Value>())
            .verdict("indecomposable", sum.is_indecomposable())
            .lines(lines)
            .write(transform, basis)
            .write_modules(folder, named().map(|(name, summand)| (name, summand.module().clone()))))
    }
}

pub fn peakwords(input: &NamedModule, session: &mut Session) -> Result<Report> {
    let folder = session.output_folder()?;
    let structure = input.structure(session)?;
    let peakwords = structure.peakwords();
    let word = peakwords.first().map(|first| first.word().to_string());
    let (mut report, mut list) =
        (Report::over(structure.module().field()).lines(word.clone()), Vec::new());
    for (factor, peakword) in structure.factors().iter().zip(&peakwords) {
        let (name, nullity) = (factor.name(), peakword.null_space().rows());
        let cuts = peakword
            .cuts()
            .iter()
            .map(|(step, p)| json!({ "step": step, "polynomial": p.coefficients() }));
        list.push(json!({ "name": name, "dim": factor.dimension(), "nullity": nullity, "cuts": cuts.collect::<Value>() }));
        report = report.line(format!("{name}, nullity {nullity}: {peakword}"));
        if let Some(Destination::Folder(folder, format)) = &folder {
            let file = |extension: &str| {
                Some(Destination::File(folder.join(format!("{name}.{extension}")), *format))
            };
            report = report.write(file("peakword"), [peakword.to_matrix()?]);
            report = report.write(file("null"), [peakword.null_space().try_clone()?]);
        }
    }
    Ok(report.key("word", word).key("peakwords", list))
}
