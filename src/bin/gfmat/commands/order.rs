//! The order of a matrix.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use gfmat::forms::{self, Factoring};
use gfmat::{BigUint, Gf};
use serde_json::{Value, json};

use crate::arguments::AlgorithmChoice;
use crate::failure::{Failure, Result, require};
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
    /// List the order's primitive prime divisor parts, as is done anyway if it is not exact
    #[arg(long)]
    ppd: bool,
    #[command(flatten)]
    choice: AlgorithmChoice,
}

impl Order {
    pub fn run(mut self, session: &mut Session) -> Result<Report> {
        if let Some(path) = &self.known_primes_file {
            self.known_primes.extend(read_primes(path)?);
        }
        let factoring = Factoring::new().effort(self.effort).known_primes(self.known_primes);
        let (field, found) = match self.input.read_element(session)? {
            Element::Permutation(a) => {
                require!(!self.ppd, "--ppd needs --field if the input is a permutation");
                (None, a.order()?)
            }
            Element::Matrix(a) => (
                Some(a.field().clone()),
                a.order_with_factoring(&factoring, &session.options_for(&self.choice))?,
            ),
        };
        let (order, projective) = (found.order().to_string(), found.projective_order().to_string());
        let primes = found.primes().iter().map(|(p, exponent)| json!([p.to_string(), exponent]));
        let cofactors: Vec<String> = found.cofactors().iter().map(BigUint::to_string).collect();
        let relation = if found.is_exact() { "" } else { " divides" };
        let report = field.as_ref().map_or_else(Report::default, Report::over);
        let mut report = report
            .line(format!("order{relation} {order}"))
            .line(format!("projective order{relation} {projective}"))
            .lines(cofactors.iter().map(|cofactor| format!("not factored: {cofactor}")))
            .key("order", order)
            .key("projective_order", projective)
            .key("exact", found.is_exact())
            .key("scalar", found.scalar())
            .key("primes", primes.collect::<Value>())
            .key("cofactors", cofactors);
        if !found.is_exact() {
            let known: BigUint = found.primes().iter().map(|(p, e)| p.pow(*e as u32)).product();
            report = report
                .line(format!("order is {known} times a divisor above 1 of each such number"))
                .line("try a larger --effort, or --known-primes");
        }
        match field.filter(|_| self.ppd || !found.is_exact()) {
            Some(field) => with_primitive_parts(report, &found, &field),
            None => Ok(report),
        }
    }
}

/// Adds a line for each primitive part of the order, and the key that lists them.
fn with_primitive_parts(mut report: Report, order: &forms::Order, field: &Gf) -> Result<Report> {
    let mut parts = Vec::new();
    for part in order.primitive_parts(field)? {
        let (q, d, value) = (field.order(), part.degree(), part.value().to_string());
        let large = if part.is_large() { ", large" } else { "" };
        let basic = if part.is_basic() { ", basic" } else { "" };
        let relation = if part.is_exact() { "" } else { "a divisor above 1 of " };
        report = report.line(format!("ppd part for {q}^{d} - 1{large}{basic}: {relation}{value}"));
        parts.push(json!({
            "degree": d, "value": value, "exact": part.is_exact(),
            "large": part.is_large(), "basic": part.is_basic(),
        }));
    }
    Ok(report.key("ppd_parts", parts))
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
