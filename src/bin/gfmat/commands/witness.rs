//! Witnesses of irreducibility: how `irreducible` prints them, and `verify`, which reads them back.

use std::fs;
use std::io;
use std::path::PathBuf;

use clap::Args;
use gfmat::Poly;
use gfmat::meataxe::{Module, Witness, Word};
use serde_json::{Value, json};

use crate::failure::{Failure, Result};
use crate::input::Generators;
use crate::reading::STDIN;
use crate::report::Report;
use crate::session::Session;

/// What stands before the witness in the printed answer of `irreducible`.
const HEADING: &str = "witness: ";

pub fn line(witness: &Witness) -> String {
    format!("{HEADING}{witness}")
}

pub fn to_json(witness: &Witness) -> Value {
    json!({ "word": witness.word().to_string(), "polynomial": witness.polynomial().coefficients() })
}

#[derive(Args)]
pub struct Verify {
    #[command(flatten)]
    generators: Generators,
    /// What `irreducible` printed, with --show-witness or with --json
    #[arg(long, value_name = "FILE")]
    witness: PathBuf,
}

impl Verify {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (name, text) = match session.stdin_for(&self.witness)? {
            Some(stdin) => (STDIN.into(), io::read_to_string(stdin)),
            None => (self.witness.display().to_string(), fs::read_to_string(&self.witness)),
        };
        let text = text.map_err(|cause| Failure::Other(format!("cannot read {name}: {cause}")))?;
        let module = self.generators.read(session)?;
        let witness = parse(&module, text.trim_start_matches('\u{feff}').trim_start())
            .map_err(|cause| Failure::Other(format!("{name}: {cause}")))?;
        let holds = witness.verify_with(&module, &session.options)?;
        Ok(Report::over(module.field()).verdict("verified", holds).line(match holds {
            true => "the module is irreducible",
            false => "the witness proves nothing about this module",
        }))
    }
}

/// Finds the witness in an answer of `irreducible`, or takes the text for the witness alone.
///
/// The rest of the answer is ignored, since nothing but the witness and the module enters the proof.
fn parse(module: &Module, text: &str) -> std::result::Result<Witness, Box<dyn std::error::Error>> {
    const MISSING: &str = "there is no witness here; for an irreducible module, `gfmat irreducible` \
                           prints one with --show-witness or with --json";
    if text.starts_with('{') {
        let answer: Value = serde_json::from_str(text)?;
        let witness = answer.get("witness").unwrap_or(&answer);
        let word = Word::parse(module, witness["word"].as_str().ok_or(MISSING)?)
            .map_err(|fault| format!("the word, {fault}"))?;
        let labels: Vec<u64> = serde_json::from_value(witness["polynomial"].clone())
            .map_err(|_| "the witness's polynomial must be a list of labels")?;
        return Ok(Witness::new(word, Poly::new(module.field(), &labels)?)?);
    }
    let text = match text.split_once(HEADING) {
        Some((_, witness)) => witness,
        None if text.starts_with('w') => text,
        None => return Err(MISSING.into()),
    };
    Ok(Witness::parse(module, text)?)
}
