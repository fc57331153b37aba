//! The order of a matrix.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use gfmat::BigUint;
use gfmat::forms::Factoring;
use serde_json::{Value, json};

use crate::arguments::AlgorithmChoice;
use crate::failure::{Failure, Result};
use crate::input::{Element, OneMatrix};
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
pub struct Order {
    #[command(flatten)]
    input: OneMatrix,
    /// Bound the work of factoring q^d - 1; a unit takes about a millisecond
    #[arg(long, value_name = "N", default_value_t = Factoring::DEFAULT_EFFORT)]
    effort: u64,
    /// Primes to divide q^d - 1 by; a wrong one does no harm
    #[arg(long, value_name = "P1,P2,...", value_delimiter = ',')]
    known_primes: Vec<BigUint>,
    /// A file of such primes, separated by white space or commas
    #[arg(long, value_name = "FILE")]
    known_primes_file: Option<PathBuf>,
    #[command(flatten)]
    choice: AlgorithmChoice,
}

impl Order {
    pub fn run(mut self, session: &mut Session) -> Result<Report> {
        if let Some(path) = &self.known_primes_file {
            self.known_primes.extend(read_primes(path)?);
        }
        let factoring = Factoring::new().effort(self.effort).known_primes(self.known_primes);
        let (report, found) = match self.input.read_element(session)? {
            Element::Permutation(a) => (Report::default(), a.order()?),
            Element::Matrix(a) => (
                Report::over(a.field()),
                a.order_with_factoring(&factoring, &session.options_for(&self.choice))?,
            ),
        };
        let (order, projective) = (found.order().to_string(), found.projective_order().to_string());
        let primes = found.primes().iter().map(|(p, exponent)| json!([p.to_string(), exponent]));
        let cofactors: Vec<String> = found.cofactors().iter().map(BigUint::to_string).collect();
        let relation = if found.is_exact() { "" } else { " divides" };
        Ok(report
            .line(format!("order{relation} {order}"))
            .line(format!("projective order{relation} {projective}"))
            .lines(cofactors.iter().map(|cofactor| format!("not factored: {cofactor}")))
            .lines((!found.is_exact()).then(|| "try a larger --effort, or --known-primes".into()))
            .key("order", order)
            .key("projective_order", projective)
            .key("exact", found.is_exact())
            .key("scalar", found.scalar())
            .key("primes", primes.collect::<Value>())
            .key("cofactors", cofactors))
    }
}

/// Reads numbers that are separated by blanks, commas or line ends. `#` starts a comment.
fn read_primes(path: &Path) -> Result<Vec<BigUint>> {
    let fault = |cause: String| Failure::Other(format!("{}: {cause}", path.display()));
    let text = fs::read_to_string(path).map_err(|cause| fault(format!("cannot read: {cause}")))?;
    let mut primes = Vec::new();
    for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
        let line = line.split_once('#').map_or(line, |(data, _)| data);
        for word in line.split([',', ' ', '\t']).filter(|word| !word.is_empty()) {
            let complaint = |_| fault(format!("line {number}: '{word:.40}' is not a number"));
            primes.push(word.parse().map_err(complaint)?);
        }
    }
    Ok(primes)
}
