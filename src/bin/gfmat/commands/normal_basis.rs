//! Normal bases of extension fields.

use clap::Args;
use gfmat::Poly;

use crate::failure::Result;
use crate::notation::Notation;
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct NormalBasis {
    /// The degree of the extension
    #[arg(long, value_name = "N", visible_alias = "dim")]
    degree: Option<usize>,
    /// Or its irreducible polynomial, as labels from the constant term up
    #[arg(long, value_name = "C0,C1,...", value_delimiter = ',')]
    modulus: Vec<u64>,
}

impl NormalBasis {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (output, notation) = (session.output()?, Notation::of(session));
        let field = session.start_without_input()?;
        let normal = match self.degree {
            Some(degree) => field.normal_basis_with(degree, &session.options)?,
            None => Poly::new(&field, &self.modulus)?.normal_basis_with(&session.options)?,
        };
        let mut report = Report::over(&field);
        for (key, f) in [("modulus", normal.modulus()), ("element", normal.element())] {
            report =
                report.key(key, f.coefficients()).line(format!("{key}: {}", notation.poly(f)?));
        }
        let basis = output.as_ref().map(|_| normal.basis().try_clone()).transpose()?;
        Ok(report.write(output, basis))
    }
}
