//! Writing the inputs, or words in them, in another format or over a larger field.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use gfmat::io::{Inputs, Word};

use crate::destination::Destination;
use crate::failure::Result;
use crate::reading::Elements;
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
pub struct Convert {
    /// Matrices, permutations or polynomials; with --field, permutations become matrices
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Write this word in the inputs a, b, c, ... instead; may be repeated
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    word: Vec<Word>,
}

impl Convert {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let result = session.result()?;
        if self.word.is_empty() && result != Destination::Json {
            let objects = session.parse(&self.inputs, None)?.0.into_objects()?;
            session.started = Instant::now();
            let report = Report::default().key("count", objects.len());
            return Ok(Report { files: vec![(result, objects)], ..report });
        }
        if self.word.is_empty() {
            let matrices = session.read_matrices(&self.inputs)?;
            return Ok(Report::of_matrices(result, &matrices[0].field().clone(), matrices));
        }
        let (inputs, options) =
            (session.read_elements(&self.inputs, Inputs::into_structured)?, &session.options);
        Ok(match inputs {
            Elements::Permutations(inputs) => {
                let values =
                    self.word.iter().map(|word| word.evaluate_permutations(&inputs, options));
                Report::default().permutations(result, values.collect::<gfmat::Result<_>>()?)
            }
            Elements::Matrices(inputs) => {
                let values = self
                    .word
                    .iter()
                    .map(|word| word.evaluate_structured(&inputs, options)?.into_matrix());
                Report::of_matrices(
                    result,
                    inputs[0].field(),
                    values.collect::<gfmat::Result<_>>()?,
                )
            }
        })
    }
}
