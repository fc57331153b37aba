//! Submodules, composition factors and isomorphism.

use std::path::PathBuf;

use clap::Args;
use gfmat::Matrix;
use gfmat::meataxe::{Factor, Irreducibility, StructuredModule};
use serde_json::{Value, json};

use super::witness;
use crate::failure::Result;
use crate::input::{Generators, TwoModules};
use crate::known::NamedModule;
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
pub struct Chop {
    #[command(flatten)]
    input: NamedModule,
    /// Write the basis T of a composition series: each T A T^-1 is block lower triangular
    #[arg(long, value_name = "FILE")]
    transform: Option<PathBuf>,
}

impl Chop {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (folder, transform) = (session.output_folder()?, session.destination(self.transform)?);
        let (module, known) = self.input.read(session)?;
        let mut composition = module.chop_with(&session.options)?;
        composition.name_factors(&known, &session.options)?;
        let report = Report::over(module.field());
        drop(module);
        let factors = composition.factors();
        let series: Vec<&str> = composition.series().iter().map(|&i| factors[i].name()).collect();
        let rows = factors.iter().map(|factor| {
            let (name, dim, count) = (factor.name(), factor.dimension(), factor.multiplicity());
            format!("{name:>8} {dim:>10} {count:>13} {:>17}", factor.splitting_degree())
        });
        let types = factors
            .iter()
            .map(|f| json!({ "dim": f.dimension(), "multiplicity": f.multiplicity() }));
        let basis = transform.as_ref().map(|_| composition.basis().try_clone()).transpose()?;
        let report = report
            .key("factors", types.collect::<Value>())
            .key("names", factors.iter().map(Factor::name).collect::<Value>())
            .key(
                "splitting_degrees",
                factors.iter().map(Factor::splitting_degree).collect::<Value>(),
            )
            .key("series", &series[..])
            .line("  factor  dimension  multiplicity  splitting degree")
            .lines(rows)
            .line(format!("series, from the least submodule up: {}", series.join(" ")))
            .write(transform, basis);
        let named =
            composition.into_factors().into_iter().map(|f| (f.name().to_string(), f.into_module()));
        Ok(report.write_modules(folder, named))
    }
}

#[derive(Args)]
pub struct Irreducible {
    #[command(flatten)]
    generators: Generators,
    /// If it is, print the witness that `verify` checks; --json always has it
    #[arg(long)]
    show_witness: bool,
}

impl Irreducible {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let output = session.output()?;
        let module = self.generators.read(session)?;
        let outcome = module.irreducibility_with(&session.options)?;
        let is_irreducible = matches!(outcome, Irreducibility::Irreducible(_));
        let report = Report::over(module.field()).verdict("irreducible", is_irreducible);
        Ok(match outcome {
            Irreducibility::Irreducible(proof) => {
                let degree = module.splitting_degree_with(&session.options)?;
                report
                    .key("absolutely_irreducible", degree == 1)
                    .key("splitting_degree", degree)
                    .key("witness", witness::to_json(&proof))
                    .line(match degree {
                        1 => "absolutely irreducible".into(),
                        _ => {
                            format!("not absolutely irreducible: the splitting degree is {degree}")
                        }
                    })
                    .lines(self.show_witness.then(|| witness::line(&proof)))
            }
            Irreducibility::Reducible(basis) => report
                .key("absolutely_irreducible", false)
                .key("submodule_dim", basis.rows())
                .line(format!("a submodule has dimension {}", basis.rows()))
                .write(output, [basis]),
            Irreducibility::Zero => report.key("absolutely_irreducible", false),
        })
    }
}

#[derive(Args)]
pub struct Isomorphic {
    #[command(flatten)]
    modules: TwoModules,
    /// If they are, write an invertible T with T A = B T for each pair of generators
    #[arg(long, value_name = "FILE")]
    transform: Option<PathBuf>,
}

impl Isomorphic {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let transform = session.destination(self.transform)?;
        let [first, second] = self.modules.read(session)?;
        let t = first.isomorphism_with(&second, &session.options)?;
        Ok(Report::over(first.field()).verdict("isomorphic", t.is_some()).write(transform, t))
    }
}

#[derive(Args)]
pub struct Seeds {
    #[command(flatten)]
    generators: Generators,
    /// A matrix whose rows generate the submodule
    #[arg(long, value_name = "FILE")]
    vectors: PathBuf,
    /// The same generators on a second module, to work in the tensor product without forming it
    #[arg(long, value_name = "GENERATOR", num_args = 1..)]
    with: Vec<PathBuf>,
}

impl Seeds {
    fn read(&self, session: &mut Session) -> Result<(StructuredModule, Matrix)> {
        let module = self.generators.read_structured(&self.with, session)?;
        let seeds = session.read_rows(&self.vectors, module.field())?;
        Ok((module, seeds))
    }
}

#[derive(Args)]
pub struct Spin {
    #[command(flatten)]
    seeds: Seeds,
    /// Give Parker's standard basis, in place of the reduced echelon form
    #[arg(long)]
    standard: bool,
}

impl Spin {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let result = session.result()?;
        let (module, seeds) = self.seeds.read(session)?;
        let basis = match self.standard {
            true => module.standard_basis_with(&seeds, &session.options)?,
            false => module.spin_with(&seeds, &session.options)?,
        };
        let dim = basis.rows();
        Ok(Report::of_matrix(result, basis).key("dim", dim).line(format!("dimension {dim}")))
    }
}

#[derive(Args)]
pub struct Split {
    #[command(flatten)]
    seeds: Seeds,
    /// Write the generators of the submodule
    #[arg(long, value_name = "FILE")]
    submodule: Option<PathBuf>,
    /// Write the generators of the quotient
    #[arg(long, value_name = "FILE")]
    quotient: Option<PathBuf>,
    /// Write the basis T: each T A T^-1 has these two actions on its diagonal
    #[arg(long, value_name = "FILE")]
    transform: Option<PathBuf>,
}

impl Split {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let submodule = session.destination(self.submodule)?;
        let quotient = session.destination(self.quotient)?;
        let transform = session.destination(self.transform)?;
        let (module, seeds) = self.seeds.read(session)?;
        let options = &session.options;
        let rows = module.spin_with(&seeds, options)?;
        let (lower, upper) = (rows.rows(), module.dimension() - rows.rows());
        let report = Report::over(module.field())
            .key("submodule_dim", lower)
            .key("quotient_dim", upper)
            .line(format!("submodule of dimension {lower}, quotient of dimension {upper}"));
        // The quotient and the basis are as large as dense generators, but the submodule need not be.
        if quotient.is_none() && transform.is_none() {
            let action =
                submodule.as_ref().map(|_| module.action_on_with(&rows, options)).transpose()?;
            return Ok(report
                .write(submodule, action.into_iter().flat_map(|action| action.into_generators())));
        }
        let split = module.into_module()?.split_with(&{ rows }, options)?;
        Ok(report
            .write(submodule, split.submodule.into_generators())
            .write(quotient, split.quotient.into_generators())
            .write(transform, [split.basis]))
    }
}
