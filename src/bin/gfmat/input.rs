//! The inputs of commands, and how they are read.

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use gfmat::io::{Format, Inputs, Program, ReadOptions, Word};
use gfmat::meataxe::Module;
use gfmat::{Gf, Matrix};

use crate::failure::{Failure, Result, require};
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
        let mut matrices = session.read_matrices(&self.inputs)?;
        if let Some(word) = &self.word {
            return Ok(word.evaluate_with(&matrices, &session.options)?);
        }
        require!(
            matrices.len() == 1,
            "this command takes one matrix, but was given {}; choose or combine them with --word, \
             such as --word a or --word ab",
            matrices.len()
        );
        Ok(matrices.remove(0))
    }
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
        let field = module.field();
        let parts = session.load(&[other.into()], Some(field), Inputs::into_matrices)?;
        let matrix = Matrix::stack(field, parts[0].cols(), &parts)?;
        Ok((module, matrix))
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

impl Session {
    /// Reads at least one matrix, all over one field.
    pub fn read_matrices(&mut self, paths: &[PathBuf]) -> Result<Vec<Matrix>> {
        self.load(paths, None, Inputs::into_matrices)
    }

    /// Reads a straight-line program.
    pub fn read_program(&mut self, path: &Path) -> Result<Program> {
        Ok(match self.stdin_for(path)? {
            Some(stdin) => Program::read_from(stdin, STDIN)?,
            None => Program::read(path)?,
        })
    }

    /// Reads a module that goes with another. Its files need not name the field.
    pub fn read_module_over(&mut self, paths: &[PathBuf], field: &Gf) -> Result<Module> {
        Ok(Module::from_matrices(self.load(paths, Some(field), Inputs::into_generators)?)?)
    }

    fn read_module(&mut self, paths: &[PathBuf]) -> Result<Module> {
        Ok(Module::from_matrices(self.load(paths, None, Inputs::into_generators)?)?)
    }

    /// Reads the files, turns their contents into matrices with `finish`, notes for messages where
    /// each came from, and starts the clock.
    fn load(
        &mut self,
        paths: &[PathBuf],
        field: Option<&Gf>,
        finish: fn(Inputs) -> gfmat::Result<Vec<Matrix>>,
    ) -> Result<Vec<Matrix>> {
        let (inputs, _) = self.parse(paths, field)?;
        let origins: Vec<String> = inputs.origins().map(String::from).collect();
        let matrices = finish(inputs).map_err(located)?;
        self.origins.extend(origins.into_iter().zip(matrices.iter().map(describe)));
        self.start(matrices[0].field())?;
        Ok(matrices)
    }

    /// The contents and the format of each file. `field` overrides `--field`.
    pub fn parse(
        &mut self,
        paths: &[PathBuf],
        field: Option<&Gf>,
    ) -> Result<(Inputs, Vec<Format>)> {
        let mut settings = ReadOptions::new().options(&self.options);
        if let Some(field) = field.or(self.field.as_ref()) {
            settings = settings.field(field);
        }
        if let Some(format) = self.common.input_format {
            settings = settings.format(format);
        }
        let (mut inputs, mut formats) = (Inputs::new(&settings), Vec::new());
        for path in paths {
            let format = match self.stdin_for(path)? {
                Some(stdin) => inputs.read_from(stdin, STDIN),
                None => inputs.read(path),
            };
            formats.push(format.map_err(located)?);
        }
        Ok((inputs, formats))
    }

    /// Standard input, if the path is `-`.
    pub fn stdin_for(&mut self, path: &Path) -> Result<Option<io::Stdin>> {
        if path != Path::new("-") {
            return Ok(None);
        }
        require!(!self.has_read_stdin, "standard input (-) can be read only once");
        self.has_read_stdin = true;
        Ok(Some(io::stdin()))
    }
}

/// What messages call standard input.
pub const STDIN: &str = "standard input";

/// Wraps an error that names its file already, so that [`Session::explain`] adds nothing to it.
fn located(error: gfmat::Error) -> Failure {
    Failure::Other(error.to_string())
}

pub fn describe(matrix: &Matrix) -> String {
    format!("a {}x{} matrix over {}", matrix.rows(), matrix.cols(), matrix.field())
}
