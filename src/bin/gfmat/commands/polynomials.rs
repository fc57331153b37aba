//! The characteristic and the minimal polynomial, and cyclic vectors.

use clap::Args;
use gfmat::{Algorithm, Matrix, Poly};

use crate::arguments::AlgorithmChoice;
use crate::failure::Result;
use crate::input::OneMatrix;
use crate::notation::{Notation, powers_json};
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
pub struct Charpoly {
    #[command(flatten)]
    input: OneMatrix,
    /// Factor the polynomial into irreducibles
    #[arg(long)]
    factor: bool,
    #[command(flatten)]
    choice: AlgorithmChoice,
}

impl Charpoly {
    pub fn can_be_distributed(&self) -> bool {
        matches!(self.choice.algorithm, Algorithm::Auto | Algorithm::Block)
    }

    pub fn run(self, session: &mut Session) -> Result<Report> {
        let options = session.options_for(&self.choice);
        let f = match self.input.read_distributed(session)? {
            Some(a) => a.charpoly_with(&options)?,
            None => self.input.read_structured(session)?.charpoly_with(&options)?,
        };
        self.report("charpoly", &f, session)
    }

    fn report(&self, key: &str, f: &Poly, session: &Session) -> Result<Report> {
        let (report, notation) = (Report::over(f.field()), Notation::of(session));
        let report = report.key(key, f.coefficients());
        if !self.factor {
            return Ok(report.line(notation.poly(f)?));
        }
        let factors = f.factor_with(&session.options)?;
        Ok(report.key("factors", powers_json(&factors)).line(notation.factored(f, &factors)?))
    }
}

#[derive(Args)]
pub struct Minpoly {
    #[command(flatten)]
    shared: Charpoly,
    /// Skip the proof, and accept a proper divisor with probability at most E
    #[arg(long, value_name = "E", allow_negative_numbers = true, value_parser = probability)]
    epsilon: Option<f64>,
}

fn probability(text: &str) -> std::result::Result<f64, &'static str> {
    let value = text.parse().ok().filter(|&value| 0.0 < value && value < 0.5);
    value.ok_or("expected a number strictly between 0 and 0.5")
}

impl Minpoly {
    pub fn can_be_distributed(&self) -> bool {
        self.shared.can_be_distributed() && self.epsilon.is_none()
    }

    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (input, options) = (&self.shared.input, session.options_for(&self.shared.choice));
        let Some(epsilon) = self.epsilon else {
            let f = match input.read_distributed(session)? {
                Some(a) => a.minpoly_with(&options)?,
                None => input.read_structured(session)?.minpoly_with(&options)?,
            };
            let report = self.shared.report("minpoly", &f, session)?;
            return Ok(report.key("proven", true).key("error_bound", 0.0));
        };
        let guess = input.read_structured(session)?.minpoly_monte_carlo(epsilon, &options)?;
        let doubt = (!guess.proven).then(|| {
            Notation::of(session).remark(&format!(
                "not proven: a proper divisor with probability at most {epsilon:e} (seed {})",
                guess.seed
            ))
        });
        let report = self.shared.report("minpoly", &guess.minpoly, session)?.lines(doubt);
        let report = report.key("proven", guess.proven).key("error_bound", guess.error_bound);
        Ok(report.key("seed", guess.seed.to_string()))
    }
}

#[derive(Args)]
pub struct CyclicVector {
    #[command(flatten)]
    input: OneMatrix,
    #[command(flatten)]
    choice: AlgorithmChoice,
}

impl CyclicVector {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let output = session.output()?;
        let a = self.input.read(session)?;
        let v = a.cyclic_vector_with(&session.options_for(&self.choice))?;
        let f = a.minpoly_with(&session.options)?;
        let (dim, n) = (f.degree().unwrap_or(0), a.rows());
        let report = Report::over(a.field()).key("vector", v.to_vec()).line(&v);
        let report = report.key("minpoly", f.coefficients()).key("cyclic", dim == n);
        let report = report.line(format!("its images span {dim} of the {n} dimensions"));
        Ok(report.write(output, [Matrix::from_vectors(a.field(), n, &[v])?]))
    }
}
