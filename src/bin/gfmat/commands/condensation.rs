//! Condensing by a subgroup, and taking vectors back.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use gfmat::StructuredMatrix;
use gfmat::io::{Program, Word};
use gfmat::meataxe::{Condensation, StructuredModule};

use crate::failure::{Result, require};
use crate::report::Report;
use crate::session::Session;

/// What is true of any condensed matrices.
const CAVEAT: &str = "results are about the algebra that these condensed elements generate, which can be smaller than \
                      the whole condensed algebra";

/// The subgroup, and the generators that its words refer to.
#[derive(Args)]
#[command(group(ArgGroup::new("k").required(true)))]
pub struct Subgroup {
    /// Matrices or permutations: the elements, or with words or programs the generators a, b, c, ...
    #[arg(value_name = "ELEMENT")]
    elements: Vec<PathBuf>,
    /// Generators of the subgroup, whose order the characteristic must not divide
    #[arg(long, value_name = "K", num_args = 1.., group = "k")]
    subgroup: Vec<PathBuf>,
    /// Or one of them as a word in the generators; may be repeated
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, group = "k")]
    subgroup_word: Vec<Word>,
    /// Or a straight-line program that makes them
    #[arg(long, value_name = "FILE", group = "k")]
    subgroup_program: Option<PathBuf>,
    /// The same elements on a second module, for the tensor product of the two
    #[arg(long, value_name = "ELEMENT", num_args = 1.., requires = "elements")]
    with: Vec<PathBuf>,
    /// The generators of --subgroup on that second module
    #[arg(long, value_name = "K", num_args = 1.., requires = "subgroup")]
    with_subgroup: Vec<PathBuf>,
}

impl Subgroup {
    /// The positional elements, and the subgroup's generators.
    fn read(&self, session: &mut Session) -> Result<(Vec<StructuredMatrix>, StructuredModule)> {
        let (has_elements, has_files) = (!self.elements.is_empty(), !self.subgroup.is_empty());
        require!(
            has_elements || has_files,
            "the subgroup's words need the generators that they refer to"
        );
        require!(
            !(has_elements && has_files) || self.with.is_empty() == self.with_subgroup.is_empty(),
            "a tensor product needs both --with and --with-subgroup"
        );
        let program =
            self.subgroup_program.as_ref().map(|path| session.read_program(path)).transpose()?;
        let [elements, subgroup] = session
            .read_on_product([&self.elements, &self.subgroup], [&self.with, &self.with_subgroup])?;
        let subgroup = if has_files {
            subgroup
        } else {
            evaluate(&self.subgroup_word, program, &elements, session)?
        };
        Ok((elements, StructuredModule::from_generators(subgroup)?))
    }
}

/// The values of a program, or else of some words.
fn evaluate(
    words: &[Word],
    program: Option<Program>,
    generators: &[StructuredMatrix],
    session: &Session,
) -> Result<Vec<StructuredMatrix>> {
    Ok(match program {
        Some(program) => program.apply_structured(generators, &session.options)?,
        None => words
            .iter()
            .map(|word| word.evaluate_structured(generators, &session.options))
            .collect::<gfmat::Result<_>>()?,
    })
}

#[derive(Args)]
pub struct Condense {
    #[command(flatten)]
    subgroup: Subgroup,
    /// Condense this word in the generators; may be repeated
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    word: Vec<Word>,
    /// Condense the outputs of this straight-line program
    #[arg(long, value_name = "FILE", conflicts_with = "word")]
    program: Option<PathBuf>,
}

impl Condense {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        require!(!self.subgroup.elements.is_empty(), "this command needs the elements to condense");
        let result = session.result()?;
        let program = self.program.as_ref().map(|path| session.read_program(path)).transpose()?;
        let (generators, subgroup) = self.subgroup.read(session)?;
        let (field, options) = (subgroup.field().clone(), &session.options);
        let condensation = Condensation::new_with(&{ subgroup }, options)?;
        let condense = |element: &StructuredMatrix| condensation.condense_with(element, options);
        let matrices: gfmat::Result<Vec<_>> = match program {
            Some(program) => {
                program.apply_structured(&generators, options)?.iter().map(condense).collect()
            }
            None if self.word.is_empty() => generators.iter().map(condense).collect(),
            // Each word is freed before the next is made.
            None => self
                .word
                .iter()
                .map(|word| condense(&word.evaluate_structured(&generators, options)?))
                .collect(),
        };
        let dim = condensation.dimension();
        let report =
            Report::of_matrices(result, &field, matrices?).key("dim", dim).key("caveat", CAVEAT);
        Ok(report.line(format!("dimension {dim}")).line(CAVEAT))
    }
}

#[derive(Args)]
pub struct Uncondense {
    #[command(flatten)]
    subgroup: Subgroup,
    /// A matrix whose rows are vectors of the condensed module
    #[arg(long, value_name = "FILE")]
    vectors: PathBuf,
}

impl Uncondense {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let result = session.result()?;
        let (_, subgroup) = self.subgroup.read(session)?;
        let rows = session.read_rows(&self.vectors, subgroup.field())?;
        let vectors = Condensation::new_with(&subgroup, &session.options)?
            .uncondense_with(&rows, &session.options)?;
        let line = format!("{} vectors of length {}", vectors.rows(), vectors.cols());
        Ok(Report::of_matrix(result, vectors).line(line))
    }
}
