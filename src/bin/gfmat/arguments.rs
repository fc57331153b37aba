//! The options that every command takes.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, value_parser};
use gfmat::io::Format;
use gfmat::{Algorithm, ErrorKind, Gf};
use num_integer::Roots;

use crate::commands::Command;
use crate::failure::{Failure, Result, require};

const EPILOGUE: &str = "\
An input is a file, or - for standard input. Its format is detected from its content.
Vectors are rows, and matrices act on them from the right.

Examples:
  gfmat minpoly m24.m1 m24.m2 --word a+b+ab --factor
  gfmat chop m24.m1 m24.m2 -o factors
  gfmat random --field 9 --dim 100 --invertible | gfmat order - --json

Environment:
  GFMAT_BACKEND=portable|neon|avx2|avx2-gfni|avx512 caps the instruction set.
  GFMAT_MPI=off makes each process under mpirun run its own command.

Exit status: 0 for an answer, 1 for bad data or a failed operation, 2 for bad usage,
130 if a signal has stopped the work.";

/// Fast, proven linear algebra over finite fields
#[derive(Parser)]
#[command(name = "gfmat", version, propagate_version = true, after_help = EPILOGUE)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// Write the result to FILE; {} in the name numbers one file for each matrix
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The format of the output [default: by the extension, or else meataxe]
    #[arg(long, global = true, value_name = "NAME", ignore_case = true, value_parser = formats(&[]))]
    pub format: Option<Format>,
    /// Print one JSON object
    #[arg(long, global = true)]
    pub json: bool,
    /// The field, such as 9 or 3^2: for files that name none, or to move to a larger one
    #[arg(long, global = true, value_name = "Q", value_parser = field_order)]
    field: Option<u64>,
    /// Present the field by this polynomial, constant term first, in place of Conway's
    #[arg(long, global = true, value_name = "C0,C1,...", value_delimiter = ',')]
    field_modulus: Vec<u64>,
    /// Let MeatAxe, GAP and Magma files mean --field-modulus where they would mean Conway's
    #[arg(long, global = true)]
    assume_conway: bool,
    /// The format of the inputs, for a file that could be in either of two
    #[arg(long, global = true, value_name = "NAME", ignore_case = true)]
    #[arg(value_parser = formats(Format::READ_ONLY), hide_possible_values = true)]
    pub input_format: Option<Format>,
    /// The seed of all random choices [default: 0, but with --epsilon drawn from the system]
    #[arg(long, global = true, value_name = "N")]
    pub seed: Option<u64>,
    /// The number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=4096))]
    pub threads: Option<u16>,
    /// Save the state in PATH, and resume from it: for charpoly, minpoly, frobenius, rank and chop
    #[arg(long, global = true, value_name = "PATH")]
    pub checkpoint: Option<PathBuf>,
    /// The least time between two saves [default: 600, or 25 times as long as a save takes]
    #[arg(long, global = true, value_name = "SECONDS", requires = "checkpoint")]
    #[arg(allow_negative_numbers = true, value_parser = seconds)]
    pub checkpoint_every: Option<Duration>,
    /// Under mpirun, add to the JSON object what each rank has received during the work
    #[arg(long, global = true, requires = "json")]
    pub traffic: bool,
    /// Show no progress bar and no notes
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

impl Common {
    /// The field that the options name, if any.
    pub fn field(&self) -> Result<Option<Gf>> {
        let modulus = &self.field_modulus;
        require!(
            !self.assume_conway || !modulus.is_empty(),
            "--assume-conway needs --field-modulus"
        );
        let Some(q) = self.field else {
            require!(modulus.is_empty(), "--field-modulus needs --field");
            return Ok(None);
        };
        if modulus.is_empty() {
            return Gf::new(q).map(Some).map_err(|error| match error.kind() {
                ErrorKind::Unsupported => Failure::Other(format!("{error} with --field-modulus")),
                _ => error.into(),
            });
        }
        let degree = modulus.len() as u32 - 1;
        let p = q.nth_root(degree.max(1));
        require!(
            p.pow(degree) == q,
            "--field-modulus has degree {degree}, which does not give a field of {q} elements"
        );
        let field = Gf::with_modulus(p, modulus)?;
        Ok(Some(if self.assume_conway { field.assume_conway() } else { field }))
    }
}

#[derive(Args)]
pub struct AlgorithmChoice {
    /// The algorithm; all give the same proven answer
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = algorithms())]
    pub algorithm: Algorithm,
}

/// Accepts the formats that can be written, and some more.
fn formats(more: &'static [Format]) -> impl TypedValueParser<Value = Format> {
    let names = Format::WRITABLE.iter().chain(more).map(|format| format.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Format>())
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    let names = Algorithm::ALL.iter().map(|algorithm| algorithm.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Algorithm>())
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 600 or 0.5")
}

pub fn field_order(text: &str) -> std::result::Result<u64, &'static str> {
    let text = text.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    let order = || base.parse::<u64>().ok()?.checked_pow(exponent.parse().ok()?);
    order().ok_or("expected the number of elements, below 2^64, such as 9 or 3^2")
}
