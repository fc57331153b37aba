//! The action on an orbit.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args, value_parser};
use gfmat::meataxe;

use crate::failure::{Result, require};
use crate::input::Generators;
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
#[command(group(ArgGroup::new("start").required(true)))]
pub struct Orbit {
    #[command(flatten)]
    generators: Generators,
    /// The orbit of a vector, or of the tuple of a matrix's rows
    #[arg(long, value_name = "FILE", group = "start")]
    vector: Option<PathBuf>,
    /// The orbit of the line that a vector spans
    #[arg(long, value_name = "FILE", group = "start")]
    line: Option<PathBuf>,
    /// The orbit of the subspace that a matrix's rows span
    #[arg(long, value_name = "FILE", group = "start")]
    subspace: Option<PathBuf>,
    /// For permutations, the orbit of an ordered tuple of points, which count from 1
    #[arg(long, value_name = "P1,P2,...", value_delimiter = ',', value_parser = value_parser!(u32).range(1..), group = "start")]
    tuple: Vec<u32>,
    /// Or that of a set of points
    #[arg(long, value_name = "P1,P2,...", value_delimiter = ',', value_parser = value_parser!(u32).range(1..), group = "start")]
    set: Vec<u32>,
    /// Write the members in their order: a matrix of all their rows, or one line of points for each
    #[arg(long, value_name = "FILE")]
    members: Option<PathBuf>,
    /// Refuse an orbit with more members
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    limit: usize,
}

impl Orbit {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let result = session.result()?;
        let (orbit, report) =
            match self.vector.as_ref().or(self.line.as_ref()).or(self.subspace.as_ref()) {
                Some(path) => self.of_rows(path, session)?,
                None => self.of_points(session)?,
            };
        let size = orbit.size();
        Ok(report
            .permutations(result, orbit.into_permutations())
            .key("size", size)
            .line(format!("orbit of size {size}")))
    }

    fn of_rows(&self, path: &Path, session: &mut Session) -> Result<(meataxe::Orbit, Report)> {
        let members = session.destination(self.members.clone())?;
        let (module, rows) = self.generators.read_with(path, session)?;
        require!(
            self.line.is_none() || rows.rank()? == 1,
            "{}: these vectors span no line",
            path.display()
        );
        let orbit = match self.vector {
            Some(_) => {
                meataxe::Orbit::of_vectors_with(&module, &rows, self.limit, &session.options)?
            }
            None => meataxe::Orbit::of_subspace_with(&module, &rows, self.limit, &session.options)?,
        };
        let vectors = members.as_ref().map(|_| orbit.vectors()).transpose()?;
        Ok((orbit, Report::over(module.field()).write(members, vectors)))
    }

    fn of_points(&self, session: &mut Session) -> Result<(meataxe::Orbit, Report)> {
        self.members.as_ref().map(|path| session.claim_text(path)).transpose()?;
        let generators = self.generators.read_permutations(session)?;
        let points: Vec<usize> =
            self.tuple.iter().chain(&self.set).map(|&point| point as usize - 1).collect();
        let orbit = match self.set.is_empty() {
            true => {
                meataxe::Orbit::of_tuple_with(&generators, &points, self.limit, &session.options)?
            }
            false => {
                meataxe::Orbit::of_set_with(&generators, &points, self.limit, &session.options)?
            }
        };
        let line = |points: Vec<usize>| {
            points.iter().map(|point| (point + 1).to_string()).collect::<Vec<_>>().join(" ") + "\n"
        };
        let text =
            |path| (path, (0..).map_while(|number| orbit.points(number)).map(line).collect());
        let texts = Vec::from_iter(self.members.clone().map(text));
        Ok((orbit, Report { texts, ..Report::default() }))
    }
}
