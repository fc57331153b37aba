//! Homomorphisms, automorphisms, fixed vectors and invariant forms.

use clap::{Args, ValueEnum};
use gfmat::meataxe::{FormSpace, Homomorphisms, Module};

use crate::destination::Destination;
use crate::failure::{Result, require};
use crate::input::{Generators, TwoModules};
use crate::report::Report;
use crate::session::Session;

pub fn hom(inputs: TwoModules, session: &mut Session) -> Result<Report> {
    let output = session.output()?;
    let [source, target] = inputs.read(session)?;
    space(&source, &source.homomorphisms_with(&target, &session.options)?, output, session)
}

pub fn endomorphisms(input: &Generators, session: &mut Session) -> Result<Report> {
    let output = session.output()?;
    let module = input.read(session)?;
    space(&module, &module.endomorphisms_with(&session.options)?, output, session)
}

fn space(
    source: &Module,
    maps: &Homomorphisms,
    output: Option<Destination>,
    session: &Session,
) -> Result<Report> {
    let basis = if output.is_some() { maps.basis_with(&session.options)? } else { Vec::new() };
    let dim = maps.dimension();
    Ok(Report::over(source.field())
        .key("dim", dim)
        .line(format!("dimension {dim}"))
        .write(output, basis))
}

pub fn automorphisms(input: &Generators, session: &mut Session) -> Result<Report> {
    let output = session.output()?;
    let module = input.read(session)?;
    let group = module.automorphisms_with(&session.options)?;
    let order = group.order().to_string();
    let mut generators = if output.is_some() { group.generators()? } else { Vec::new() };
    // A file cannot be empty, so the trivial group is written as its identity.
    if output.is_some() && generators.is_empty() {
        generators.push(gfmat::Matrix::identity(module.field(), module.dimension())?);
    }
    Ok(Report::over(module.field())
        .line(format!("group order {order}"))
        .key("group_order", order)
        .write(output, generators))
}

pub fn fixed_space(input: &Generators, session: &mut Session) -> Result<Report> {
    let output = session.output()?;
    let module = input.read_structured(&[], session)?;
    let fixed = module.fixed_space_with(&session.options)?;
    let dim = fixed.rows();
    Ok(Report::over(module.field())
        .key("dim", dim)
        .line(format!("dimension {dim}"))
        .write(output, [fixed]))
}

#[derive(Args)]
pub struct InvariantForms {
    #[command(flatten)]
    generators: Generators,
    /// The forms whose basis -o writes
    #[arg(long, value_enum, default_value = "bilinear")]
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Kind {
    Bilinear,
    Symmetric,
    Alternating,
    Quadratic,
    Unitary,
}

impl InvariantForms {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let output = session.output()?;
        let module = self.generators.read(session)?;
        let field = module.field();
        require!(
            self.kind != Kind::Unitary || field.degree().is_multiple_of(2),
            "unitary forms need a field whose order is a square, not {field}"
        );
        let forms = module.invariant_forms_with(&session.options)?;
        let spaces = [
            (Kind::Bilinear, "bilinear", Some(forms.bilinear())),
            (Kind::Symmetric, "symmetric", Some(forms.symmetric())),
            (Kind::Alternating, "alternating", Some(forms.alternating())),
            (Kind::Quadratic, "quadratic", Some(forms.quadratic())),
            (Kind::Unitary, "unitary", forms.unitary()),
        ];
        let (mut report, mut basis) = (Report::over(field), Vec::new());
        for (kind, name, space) in spaces {
            let dim = space.map(FormSpace::dimension);
            report = report
                .key(&format!("{name}_dim"), dim)
                .lines(dim.map(|dim| format!("{name} forms: dimension {dim}")));
            if let Some(space) = space.filter(|_| kind == self.kind && output.is_some()) {
                basis = space.basis_with(&session.options)?;
            }
        }
        for (name, sign) in [("sign", forms.sign()), ("indicator", forms.indicator())] {
            report = report
                .key(name, sign.map(|sign| sign.to_string()))
                .lines(sign.map(|sign| format!("{name} {sign}")));
        }
        Ok(report.write(output, basis))
    }
}
