//! The centralizer of a matrix.

use clap::{Args, value_parser};
use gfmat::Rng;

use super::random::collect;
use crate::arguments::AlgorithmChoice;
use crate::failure::Result;
use crate::input::OneMatrix;
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
pub struct Centralizer {
    #[command(flatten)]
    input: OneMatrix,
    /// Write N uniformly random elements of the group, in place of the algebra's basis
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    random: Option<u16>,
    #[command(flatten)]
    choice: AlgorithmChoice,
}

impl Centralizer {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let output =
            if self.random.is_some() { Some(session.result()?) } else { session.output()? };
        let a = self.input.read(session)?;
        let centralizer = a.centralizer_with(&session.options_for(&self.choice))?;
        let (dim, order) = (centralizer.dimension(), centralizer.group_order().to_string());
        // The input may have come from `gfmat random` with the same seed, so another stream is used
        // here.
        let mut rng = Rng::new(!session.common.seed.unwrap_or(0));
        let matrices = match self.random {
            Some(count) => collect(count.into(), |_| centralizer.random_unit(&mut rng))?,
            None if output.is_some() && dim > 0 => collect(dim, |i| centralizer.basis_element(i))?,
            None => Vec::new(),
        };
        Ok(Report::over(a.field())
            .line(format!("dimension {dim}"))
            .line(format!("group order {order}"))
            .key("dim", dim)
            .key("group_order", order)
            .write(output, matrices))
    }
}
