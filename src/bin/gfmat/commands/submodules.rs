//! Counting, listing and drawing submodules.

use std::path::{Path, PathBuf};

use clap::Args;
use gfmat::meataxe::{Lattice, Structure, Submodule, SubmoduleFamily};
use gfmat::{BigUint, Rng};
use serde_json::{Value, json};

use crate::destination::Destination;
use crate::failure::{Failure, Result};
use crate::known::NamedModule;
use crate::report::Report;
use crate::session::Session;

/// The default limit where every submodule is printed, drawn or written.
const SHOWN: usize = 10_000;

#[derive(Args)]
pub struct Submodules {
    #[command(flatten)]
    input: NamedModule,
    /// Only the minimal submodules
    #[arg(long, group = "family")]
    minimal: bool,
    /// Only the maximal submodules
    #[arg(long, group = "family")]
    maximal: bool,
    /// Choose one of those uniformly; another --seed gives another
    #[arg(long, requires = "family")]
    random: bool,
    /// List every submodule, with its dimension and its maximal submodules
    #[arg(long, conflicts_with = "family")]
    list: bool,
    /// Draw the lattice, as FILE.svg or for Graphviz as FILE.dot
    #[arg(long, value_name = "FILE", conflicts_with = "family")]
    picture: Option<PathBuf>,
    /// The most submodules to visit [default: 100000; with --list, --picture or -o, 10000]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
}

impl Submodules {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let output = session.output()?;
        let draw = self.picture.as_deref().map(|path| drawing(path, session)).transpose()?;
        let structure = self.input.structure(session)?;
        let report = Report::over(structure.module().field());
        if self.minimal || self.maximal {
            return self.family(&structure, report, output, session);
        }
        if !self.list && draw.is_none() && output.is_none() {
            let count = structure.submodule_count(self.limit.unwrap_or(Lattice::DEFAULT_LIMIT))?;
            return Ok(counted(report, "", &count));
        }
        let lattice = structure.lattice(self.limit.unwrap_or(SHOWN))?;
        let mut report = counted(report, "", &lattice.count().into());
        if self.list {
            report = listed(report, &lattice);
        }
        report.texts.extend(self.picture.zip(draw).map(|(path, draw)| (path, draw(&lattice))));
        written(report, output, (0..lattice.count()).map(|number| lattice.submodule(number)))
    }

    fn family(
        &self,
        structure: &Structure,
        report: Report,
        output: Option<Destination>,
        session: &Session,
    ) -> Result<Report> {
        let (kind, family): (_, SubmoduleFamily) = match self.minimal {
            true => ("minimal", structure.minimal_submodules()?),
            false => ("maximal", structure.maximal_submodules()?),
        };
        let (count, counts) = (family.count(), family.counts());
        let types =
            counts.iter().map(|(index, count)| (&family.factors()[*index], count.to_string()));
        let list = types
            .clone()
            .map(|(f, count)| json!({ "dim": f.dimension(), "name": f.name(), "count": count }));
        let role = if self.minimal { "isomorphic to" } else { "with the quotient" };
        let report = counted(report, &format!("{kind} "), &count)
            .key("types", list.collect::<Value>())
            .lines(types.map(|(factor, count)| format!("{count} {role} {}", factor.name())));
        if self.random {
            let member = family.random(&mut Rng::new(!session.common.seed.unwrap_or(0)))?;
            let member = member.ok_or_else(|| {
                Failure::Other(format!("the zero module has no {kind} submodule"))
            })?;
            let dim = member.dimension();
            let report = report.key("dim", dim).line(format!("the chosen one has dimension {dim}"));
            return Ok(report.write(output, [member.into_basis()]));
        }
        let limit = self.limit.unwrap_or(SHOWN);
        if output.is_some() && count > limit.into() {
            let advice = "--random chooses one, and --limit N raises the limit";
            return Err(Failure::Other(format!(
                "there are {count} {kind} submodules, but -o writes at most {limit}; {advice}"
            )));
        }
        written(report, output, family.iter())
    }
}

/// Reserves the file of a picture, and chooses the format by its extension.
fn drawing(path: &Path, session: &mut Session) -> Result<fn(&Lattice) -> String> {
    let draw = match path
        .extension()
        .map(|extension| extension.to_ascii_lowercase())
        .as_ref()
        .and_then(|e| e.to_str())
    {
        Some("svg") => Lattice::to_svg,
        Some("dot" | "gv") => Lattice::to_dot,
        _ => {
            return Err(Failure::Usage(format!(
                "{}: a picture's name must end in .svg or .dot",
                path.display()
            )));
        }
    };
    session.claim_text(path).map(|()| draw)
}

fn counted(report: Report, kind: &str, count: &BigUint) -> Report {
    let plural = if *count == 1u32.into() { "" } else { "s" };
    report
        .key("submodule_count", count.to_string())
        .line(format!("{count} {kind}submodule{plural}"))
}

fn listed(report: Report, lattice: &Lattice) -> Report {
    let mut maximal = vec![Vec::new(); lattice.count()];
    for cover in lattice.covers() {
        maximal[cover.upper].push((cover.lower, lattice.factors()[cover.factor].name()));
    }
    let (mut lines, mut list) = (
        vec!["  number  dimension  maximal submodules, with the quotients".to_string()],
        Vec::new(),
    );
    for (number, (dim, maximal)) in lattice.dimensions().iter().zip(maximal).enumerate() {
        let texts: Vec<_> =
            maximal.iter().map(|(lower, name)| format!("{lower} ({name})")).collect();
        lines.push(format!("{number:>8} {dim:>10}  {}", texts.join(", ")).trim_end().into());
        let covers = maximal.iter().map(|(lower, name)| json!({ "number": lower, "factor": name }));
        list.push(json!({ "dim": dim, "maximal": covers.collect::<Value>() }));
    }
    report.key("submodules", list).lines(lines)
}

/// Has the bases written, if there is a destination.
fn written(
    report: Report,
    output: Option<Destination>,
    all: impl Iterator<Item = gfmat::Result<Submodule>>,
) -> Result<Report> {
    if output.is_none() {
        return Ok(report);
    }
    let bases = all.map(|submodule| submodule.map(Submodule::into_basis));
    Ok(report.write(output, bases.collect::<gfmat::Result<Vec<_>>>()?))
}
