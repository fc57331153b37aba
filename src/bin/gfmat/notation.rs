//! Polynomials in print: for people, for GAP and Magma, and for JSON.

use gfmat::Poly;
use gfmat::io::{Format, format_polynomial};
use serde_json::{Value, json};

use crate::failure::Result;
use crate::session::Session;

/// The language of the printed answer: GAP's, Magma's, or `None` for people.
#[derive(Clone, Copy)]
pub struct Notation(Option<Format>);

impl Notation {
    pub fn of(session: &Session) -> Self {
        Self(session.format().filter(|format| matches!(format, Format::Gap | Format::Magma)))
    }

    pub fn poly(self, f: &Poly) -> Result<String> {
        Ok(match self.0 {
            Some(format) => format_polynomial(f, format)?,
            None => f.to_string(),
        })
    }

    /// A power that can stand in a product.
    pub fn power(self, f: &Poly, exponent: usize) -> Result<String> {
        let base = self.poly(f)?;
        let base = if self.0.is_none() && base != "x" { format!("({base})") } else { base };
        Ok(if exponent == 1 { base } else { format!("{base}^{exponent}") })
    }

    /// The factors of a monic polynomial, as one expression.
    pub fn factored(self, f: &Poly, factors: &[(Poly, usize)]) -> Result<String> {
        if matches!(factors, [] | [(_, 1)]) {
            return self.poly(f);
        }
        let powers = factors.iter().map(|(factor, exponent)| self.power(factor, *exponent));
        Ok(powers.collect::<Result<Vec<_>>>()?.join(" * "))
    }

    /// The lines for a list. GAP and Magma get one expression. People get an item on each line,
    /// with equal neighbours counted.
    pub fn list<T: PartialEq>(
        self,
        items: &[T],
        show: impl Fn(&T) -> Result<String>,
    ) -> Result<Vec<String>> {
        if self.0.is_some() {
            let items = items.iter().map(show).collect::<Result<Vec<_>>>()?;
            return Ok(vec![format!("[{}]", items.join(",\n "))]);
        }
        let line = |run: &[T]| match run.len() {
            1 => show(&run[0]),
            count => Ok(format!("{}  ({count} times)", show(&run[0])?)),
        };
        items.chunk_by(|a, b| a == b).map(line).collect()
    }

    /// A line of prose, which for GAP and Magma is made a comment.
    pub fn remark(self, text: &str) -> String {
        match self.0 {
            Some(Format::Gap) => format!("# {text}"),
            Some(_) => format!("// {text}"),
            None => text.into(),
        }
    }
}

/// `[coefficients, exponent]` for each power.
pub fn powers_json(powers: &[(Poly, usize)]) -> Value {
    powers.iter().map(|(f, exponent)| json!([f.coefficients(), exponent])).collect()
}
