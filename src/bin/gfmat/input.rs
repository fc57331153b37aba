//! The arguments that name the inputs of commands.

use std::path::{Path, PathBuf};

use clap::Args;
use gfmat::distributed::DistributedMatrix;
use gfmat::io::{Inputs, Word};
use gfmat::meataxe::{Module, StructuredModule};
use gfmat::{Matrix, Permutation, StructuredMatrix};

use crate::failure::{Failure, Result, require};
use crate::reading::Elements;
use crate::session::Session;

#[derive(Args)]
pub struct OneMatrix {
    /// The matrix, or those that --word combines
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Build the matrix from the inputs a, b, c, ...: such as a+b+ab, or 2(ab)^-3
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    word: Option<Word>,
}

impl OneMatrix {
    /// Reads the matrix. If it is a word in the inputs, those are freed before the work begins.
    pub fn read(&self, session: &mut Session) -> Result<Matrix> {
        match self.word {
            Some(_) => Ok(self.read_structured(session)?.into_matrix()?),
            None => only(session.read_matrices(&self.inputs)?),
        }
    }

    /// The same, without making it dense.
    pub fn read_structured(&self, session: &mut Session) -> Result<StructuredMatrix> {
        let inputs = session.parse_structured(&self.inputs)?;
        self.choose(session.finish(inputs, Inputs::into_structured)?, session)
    }

    /// The same on the ranks, if several share the work.
    pub fn read_distributed(&self, session: &mut Session) -> Result<Option<DistributedMatrix>> {
        if session.cluster.is_none() {
            return Ok(None);
        }
        let matrices = session.read_distributed(&self.inputs)?;
        Ok(Some(match &self.word {
            Some(word) => word.evaluate_distributed(&matrices, &session.options)?,
            None => only(matrices)?,
        }))
    }

    /// The same, or else a permutation if no field is named.
    pub fn read_element(&self, session: &mut Session) -> Result<Element> {
        Ok(match session.read_elements(&self.inputs, Inputs::into_structured)? {
            Elements::Matrices(matrices) => Element::Matrix(self.choose(matrices, session)?),
            Elements::Permutations(permutations) => Element::Permutation(match &self.word {
                Some(word) => word.evaluate_permutations(&permutations, &session.options)?,
                None => only(permutations)?,
            }),
        })
    }

    fn choose(
        &self,
        matrices: Vec<StructuredMatrix>,
        session: &Session,
    ) -> Result<StructuredMatrix> {
        match &self.word {
            Some(word) => Ok(word.evaluate_structured(&matrices, &session.options)?),
            None => only(matrices),
        }
    }
}

fn only<T>(mut matrices: Vec<T>) -> Result<T> {
    require!(
        matrices.len() == 1,
        "this command takes one matrix, but was given {}; choose or combine them with --word, \
         such as --word a or --word ab",
        matrices.len()
    );
    Ok(matrices.remove(0))
}

pub enum Element {
    Permutation(Permutation),
    Matrix(StructuredMatrix),
}

#[derive(Args)]
pub struct TwoMatrices {
    /// The matrix A, or a file with both
    a: PathBuf,
    /// The matrix B
    b: Option<PathBuf>,
}

impl TwoMatrices {
    pub fn read(self, session: &mut Session) -> Result<[Matrix; 2]> {
        let paths: Vec<_> = [self.a].into_iter().chain(self.b).collect();
        session.read_matrices(&paths)?.try_into().map_err(|all: Vec<_>| {
            Failure::Usage(format!("this command takes two matrices, but was given {}", all.len()))
        })
    }
}

#[derive(Args)]
pub struct Generators {
    /// Square matrices or permutations; a file may hold several
    #[arg(required = true, value_name = "GENERATOR")]
    generators: Vec<PathBuf>,
}

impl Generators {
    pub fn read(&self, session: &mut Session) -> Result<Module> {
        session.read_module(&self.generators)
    }

    /// The module, for a command whose results lie over another field. Their formats need not be
    /// able to hold the module's own.
    pub fn read_to_change_field(&self, session: &mut Session) -> Result<Module> {
        let destinations = std::mem::take(&mut session.destinations);
        let module = self.read(session);
        session.destinations = destinations;
        module
    }

    /// The module, and a matrix that goes with it. That file need not name the field.
    pub fn read_with(&self, other: &Path, session: &mut Session) -> Result<(Module, Matrix)> {
        let module = self.read(session)?;
        let rows = session.read_rows(other, module.field())?;
        Ok((module, rows))
    }

    /// The module without dense generators, or its tensor product with that of the files `with`.
    pub fn read_structured(
        &self,
        with: &[PathBuf],
        session: &mut Session,
    ) -> Result<StructuredModule> {
        let [generators, _] = session.read_on_product([&self.generators, &[]], [with, &[]])?;
        Ok(StructuredModule::from_generators(generators)?)
    }

    pub fn read_elements(&self, session: &mut Session) -> Result<Elements> {
        session.read_elements(&self.generators, Inputs::into_structured_generators)
    }

    pub fn read_permutations(&self, session: &mut Session) -> Result<Vec<Permutation>> {
        let inputs = session.parse_structured(&self.generators)?;
        session.finish_permutations(inputs)
    }
}

#[derive(Args)]
pub struct TwoModules {
    /// The generators of the first module; or without --with, one file for each module
    #[arg(required = true, value_name = "GENERATOR")]
    generators: Vec<PathBuf>,
    /// The generators of the second module, in the same order
    #[arg(long, value_name = "GENERATOR", num_args = 1..)]
    with: Vec<PathBuf>,
}

impl TwoModules {
    pub fn read(mut self, session: &mut Session) -> Result<[Module; 2]> {
        if self.with.is_empty() {
            require!(
                self.generators.len() == 2,
                "this command takes two modules: two files, or A1 A2 ... --with B1 B2 ..."
            );
            self.with = self.generators.split_off(1);
        }
        Ok([session.read_module(&self.generators)?, session.read_module(&self.with)?])
    }
}
