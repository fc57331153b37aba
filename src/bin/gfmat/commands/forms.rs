//! Normal forms and similarity. A base change is computed only if it is asked for.

use std::path::PathBuf;

use clap::Args;
use gfmat::forms::PrimaryComponent;
use gfmat::{Gf, Matrix, Options, Poly};
use serde_json::{Value, json};

use crate::arguments::AlgorithmChoice;
use crate::failure::Result;
use crate::input::{OneMatrix, TwoMatrices};
use crate::notation::{Notation, powers_json};
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
pub struct Reduction {
    #[command(flatten)]
    input: OneMatrix,
    /// Write an invertible T with T A = F T, where F is the form
    #[arg(long, value_name = "FILE")]
    transform: Option<PathBuf>,
}

impl Reduction {
    pub fn run(
        self,
        session: &mut Session,
        reduce: fn(&Matrix, &Options) -> gfmat::Result<gfmat::forms::Reduction>,
    ) -> Result<Report> {
        let (result, transform) = (session.result()?, session.destination(self.transform)?);
        let (form, t) = reduce(&self.input.read(session)?, &session.options)?.into_parts();
        Ok(Report::of_matrix(result, form).write(transform, [t]))
    }
}

#[derive(Args)]
pub struct Hessenberg {
    #[command(flatten)]
    shared: Reduction,
    /// Give Augot and Camion's Shift-Hessenberg form
    #[arg(long)]
    shift: bool,
}

impl Hessenberg {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        match self.shift {
            true => self.shared.run(session, Matrix::shift_hessenberg_form_with),
            false => self.shared.run(session, Matrix::hessenberg_form_with),
        }
    }
}

#[derive(Args)]
pub struct Form {
    #[command(flatten)]
    shared: Reduction,
    #[command(flatten)]
    choice: AlgorithmChoice,
}

impl Form {
    pub fn frobenius(self, session: &mut Session) -> Result<Report> {
        let (output, transform) = (session.output()?, session.destination(self.shared.transform)?);
        let (a, options) =
            (self.shared.input.read_structured(session)?, session.options_for(&self.choice));
        let (field, notation) = (a.field().clone(), Notation::of(session));
        let (factors, t) = if transform.is_some() {
            let form = a.into_matrix()?.frobenius_form_with(&options)?;
            (form.invariant_factors().to_vec(), Some(form.into_transform()))
        } else {
            ({ a }.invariant_factors_with(&options)?, None)
        };
        let form = output.as_ref().map(|_| companions(&field, &factors)).transpose()?;
        Ok(Report::over(&field)
            .key("invariant_factors", factors.iter().map(Poly::coefficients).collect::<Value>())
            .lines(notation.list(&factors, |f| notation.poly(f))?)
            .write(output, form)
            .write(transform, t))
    }

    pub fn primary(self, session: &mut Session) -> Result<Report> {
        let (output, transform) = (session.output()?, session.destination(self.shared.transform)?);
        let a = self.shared.input.read(session)?;
        let components = a.primary_decomposition_with(&session.options_for(&self.choice))?;
        let (field, n, notation) = (a.field().clone(), a.rows(), Notation::of(session));
        drop(a);
        let (mut report, mut list) = (Report::over(&field), Vec::new());
        for component in &components {
            let (f, exponent) = (component.irreducible(), component.exponent());
            let dim = component.basis().rows();
            list.push(json!({ "irreducible": f.coefficients(), "exponent": exponent, "dim": dim }));
            report = report.line(format!("dimension {dim}: {}", notation.power(f, exponent)?));
        }
        let parts = |part: fn(&PrimaryComponent) -> &Matrix| -> gfmat::Result<Vec<Matrix>> {
            components.iter().map(|component| part(component).try_clone()).collect()
        };
        if output.is_some() {
            let form = Matrix::block_diagonal(&field, &parts(PrimaryComponent::restriction)?)?;
            report = report.write(output, [form]);
        }
        if transform.is_some() {
            let t = Matrix::stack(&field, n, &parts(PrimaryComponent::basis)?)?;
            report = report.write(transform, [t]);
        }
        Ok(report.key("components", list))
    }
}

fn companions(field: &Gf, polynomials: &[Poly]) -> gfmat::Result<Matrix> {
    let blocks: Vec<_> = polynomials.iter().map(Poly::companion).collect::<gfmat::Result<_>>()?;
    Matrix::block_diagonal(field, &blocks)
}

#[derive(Args)]
pub struct Jordan {
    #[command(flatten)]
    form: Form,
    /// For p^e, write e companion matrices of p joined by ones: if p is linear, a Jordan block
    #[arg(long)]
    generalized: bool,
}

impl Jordan {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let Form { shared, choice } = self.form;
        let (output, transform) = (session.output()?, session.destination(shared.transform)?);
        let (a, options) = (shared.input.read(session)?, session.options_for(&choice));
        let (mut report, notation) = (Report::over(a.field()), Notation::of(session));
        let divisors = if output.is_none() && transform.is_none() {
            a.elementary_divisors_with(&options)?
        } else {
            let form = match self.generalized {
                true => a.generalized_jordan_form_with(&options)?,
                false => a.rational_jordan_form_with(&options)?,
            };
            drop(a);
            let divisors = form.elementary_divisors().to_vec();
            let matrix = output.as_ref().map(|_| form.to_matrix()).transpose()?;
            report = report.write(output, matrix).write(transform, [form.into_transform()]);
            divisors
        };
        let show = |divisor: &(Poly, usize)| match divisor {
            (f, 1) => notation.poly(f),
            (f, exponent) => notation.power(f, *exponent),
        };
        let report = report.key("elementary_divisors", powers_json(&divisors));
        Ok(report.lines(notation.list(&divisors, show)?))
    }
}

#[derive(Args)]
pub struct Similar {
    #[command(flatten)]
    inputs: TwoMatrices,
    /// If they are, write an invertible T with T A = B T
    #[arg(long, value_name = "FILE")]
    transform: Option<PathBuf>,
    #[command(flatten)]
    choice: AlgorithmChoice,
}

impl Similar {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let transform = session.destination(self.transform)?;
        let ([a, b], options) = (self.inputs.read(session)?, session.options_for(&self.choice));
        let report = Report::over(a.field());
        if transform.is_none() {
            return Ok(report.verdict("similar", a.is_similar_with(&b, &options)?));
        }
        let t = a.conjugator_with(&b, &options)?;
        Ok(report.verdict("similar", t.is_some()).write(transform, t))
    }
}
