//! Normal bases of extension fields.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use gfmat::{Gf, Poly, Rng, Vector, forms};

use crate::arguments::AlgorithmChoice;
use crate::failure::{Result, require};
use crate::notation::Notation;
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
#[command(group = ArgGroup::new("extension").required(true))]
pub struct NormalBasis {
    /// The degree of the extension
    #[arg(long, value_name = "N", visible_alias = "dim", group = "extension")]
    degree: Option<usize>,
    /// Or its irreducible polynomial, as labels from the constant term up
    #[arg(long, value_name = "C0,C1,...", value_delimiter = ',', group = "extension")]
    modulus: Vec<u64>,
    /// Take a uniformly random normal element, which is faster for a large degree
    #[arg(long)]
    random: bool,
    /// Test whether this polynomial is normal modulo --modulus, and if so use it
    #[arg(long, value_name = "C0,C1,...", value_delimiter = ',')]
    #[arg(conflicts_with_all = ["degree", "random"])]
    element: Vec<u64>,
    /// Write the multiplication table: row i has the coordinates of a * a^(q^i)
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
    /// Count the entries of that table that are not zero
    #[arg(long)]
    complexity: bool,
    /// Write the inverse of the basis: row i has the coordinates of x^i
    #[arg(long, value_name = "FILE")]
    inverse: Option<PathBuf>,
    /// Give the coordinates of this polynomial in the normal basis
    #[arg(long, value_name = "C0,C1,...", value_delimiter = ',')]
    to_normal: Vec<u64>,
    /// Give the polynomial that has these coordinates in the normal basis
    #[arg(long, value_name = "C0,C1,...", value_delimiter = ',')]
    to_polynomial: Vec<u64>,
    #[command(flatten)]
    choice: AlgorithmChoice,
}

impl NormalBasis {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (output, notation) = (session.output()?, Notation::of(session));
        let table_file = session.destination(self.table.clone())?;
        let inverse_file = session.destination(self.inverse.clone())?;
        let field = session.start_without_input()?;
        // All lists are checked before the long work starts.
        let poly = |labels: &[u64]| Poly::new(&field, labels);
        let (modulus, element) = (poly(&self.modulus)?, poly(&self.element)?);
        let (polynomial, coordinates) =
            (poly(&self.to_normal)?, Vector::new(&field, &self.to_polynomial)?);
        let (given, n) = (coordinates.len(), self.degree.or(modulus.degree()).unwrap_or(0));
        require!(given == 0 || given == n, "--to-polynomial needs {n} coordinates, not {given}");

        let with_poly = |report: Report, key: &str, f: &Poly| -> Result<Report> {
            Ok(report.key(key, f.coefficients()).line(format!("{key}: {}", notation.poly(f)?)))
        };
        let describe = |modulus: &Poly, element: &Poly| {
            with_poly(with_poly(Report::over(&field), "modulus", modulus)?, "element", element)
        };
        let Some(normal) = self.find(&field, &modulus, &element, session)? else {
            let element = (element % &modulus)?;
            return Ok(describe(&modulus.monic(), &element)?.verdict("normal", false));
        };
        let mut report = describe(normal.modulus(), normal.element())?;
        if !self.element.is_empty() {
            report = report.verdict("normal", true);
        }
        if self.complexity || table_file.is_some() {
            let table = normal.multiplication_table_with(&session.options)?;
            let complexity = table.complexity();
            report = report.key("complexity", complexity).line(format!("complexity: {complexity}"));
            report = report.write(table_file, [table.into_matrix()]);
        }
        if inverse_file.is_some() || !self.to_normal.is_empty() {
            let inverse = normal.inverse_basis_with(&session.options)?;
            let inverse = inverse_file.as_ref().map(|_| inverse.try_clone()).transpose()?;
            report = report.write(inverse_file, inverse);
        }
        if !self.to_normal.is_empty() {
            let v = normal.to_normal(&polynomial)?;
            report = report.key("coordinates", v.to_vec()).line(format!("coordinates: {v}"));
        }
        if given > 0 {
            report = with_poly(report, "polynomial", &normal.to_polynomial(&coordinates)?)?;
        }
        let basis = output.as_ref().map(|_| normal.basis().try_clone()).transpose()?;
        Ok(report.write(output, basis))
    }

    /// The basis that the options ask for, unless the caller's element is not normal.
    fn find(
        &self,
        field: &Gf,
        modulus: &Poly,
        element: &Poly,
        session: &Session,
    ) -> gfmat::Result<Option<forms::NormalBasis>> {
        let options = &session.options_for(&self.choice);
        if !self.element.is_empty() {
            return modulus.normal_basis_of_with(element, options);
        }
        // The search for a modulus draws from the stream of seed 0, so another is used here.
        let rng = &mut Rng::new(!session.common.seed.unwrap_or(0));
        Ok(Some(match (self.degree, self.random) {
            (Some(degree), false) => field.normal_basis_with(degree, options)?,
            (Some(degree), true) => field.random_normal_basis_with(degree, rng, options)?,
            (None, false) => modulus.normal_basis_with(options)?,
            (None, true) => modulus.random_normal_basis_with(rng, options)?,
        }))
    }
}
