//! Reading files into matrices, permutations and modules.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Instant;

use gfmat::distributed::DistributedMatrix;
use gfmat::io::{Format, Inputs, Program, ReadOptions};
use gfmat::meataxe::Module;
use gfmat::{Gf, Matrix, Permutation, StructuredMatrix};

use crate::failure::{Failure, Result, require};
use crate::session::Session;

/// Inputs that are permutations if no field is named, and otherwise matrices.
pub enum Elements {
    Permutations(Vec<Permutation>),
    Matrices(Vec<StructuredMatrix>),
}

impl Session {
    /// Reads at least one matrix, all over one field.
    pub fn read_matrices(&mut self, paths: &[PathBuf]) -> Result<Vec<Matrix>> {
        self.load(paths, None, Inputs::into_matrices)
    }

    /// The same, onto the ranks of the session's cluster.
    pub fn read_distributed(&mut self, paths: &[PathBuf]) -> Result<Vec<DistributedMatrix>> {
        let (inputs, _) = self.parse(paths, None)?;
        self.finish(inputs, Inputs::into_distributed)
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

    pub fn read_module(&mut self, paths: &[PathBuf]) -> Result<Module> {
        Ok(Module::from_matrices(self.load(paths, None, Inputs::into_generators)?)?)
    }

    /// The rows of all matrices in a file, which need not name the field.
    pub fn read_rows(&mut self, path: &Path, field: &Gf) -> Result<Matrix> {
        let parts = self.load(&[path.into()], Some(field), Inputs::into_matrices)?;
        Ok(Matrix::stack(field, parts[0].cols(), &parts)?)
    }

    pub fn read_elements(
        &mut self,
        paths: &[PathBuf],
        convert: Convert<StructuredMatrix>,
    ) -> Result<Elements> {
        let inputs = self.parse_structured(paths)?;
        match inputs.are_bare_permutations() {
            true => self.finish_permutations(inputs).map(Elements::Permutations),
            false => self.finish(inputs, convert).map(Elements::Matrices),
        }
    }

    /// Two lists of square matrices of one size. If there are files for a second module, they are the Kronecker
    /// products with those. Any one file can name the field for the others on its module.
    pub fn read_on_product(
        &mut self,
        first: [&[PathBuf]; 2],
        second: [&[PathBuf]; 2],
    ) -> Result<[Vec<StructuredMatrix>; 2]> {
        let left = self.read_lists(first)?;
        if second.iter().all(|paths| paths.is_empty()) {
            return Ok(left);
        }
        let products = left.into_iter().zip(self.read_lists(second)?).map(|(left, right)| {
            let (k, l) = (left.len(), right.len());
            require!(k == l, "the two modules of a tensor product must have equally many matrices, not {k} and {l}");
            let product = |(a, b): (StructuredMatrix, StructuredMatrix)| StructuredMatrix::kronecker(a.into_matrix()?, b.into_matrix()?);
            Ok(left.into_iter().zip(right).map(product).collect::<gfmat::Result<Vec<_>>>()?)
        });
        let mut products = products.collect::<Result<Vec<_>>>()?;
        Ok([products.remove(0), products.remove(0)])
    }

    fn read_lists(
        &mut self,
        [first, second]: [&[PathBuf]; 2],
    ) -> Result<[Vec<StructuredMatrix>; 2]> {
        let mut inputs = self.parse_structured(first)?;
        let count = inputs.origins().len();
        self.add_files(&mut inputs, second)?;
        let mut matrices = self.finish(inputs, Inputs::into_structured_generators)?;
        let rest = matrices.split_off(count);
        Ok([matrices, rest])
    }

    fn load(
        &mut self,
        paths: &[PathBuf],
        field: Option<&Gf>,
        convert: Convert<Matrix>,
    ) -> Result<Vec<Matrix>> {
        let (inputs, _) = self.parse(paths, field)?;
        self.finish(inputs, convert)
    }

    /// Turns the files' contents into matrices, notes for messages where each came from, and starts the clock.
    pub fn finish<T: Shaped>(&mut self, inputs: Inputs, convert: Convert<T>) -> Result<Vec<T>> {
        let origins: Vec<String> = inputs.origins().map(String::from).collect();
        let matrices = convert(inputs).map_err(located)?;
        self.origins.extend(origins.into_iter().zip(matrices.iter().map(describe)));
        self.start(matrices[0].shape().0)?;
        Ok(matrices)
    }

    pub fn finish_permutations(&mut self, inputs: Inputs) -> Result<Vec<Permutation>> {
        let permutations = inputs.into_permutations().map_err(located)?;
        self.check_answer_file()?;
        self.started = Instant::now();
        Ok(permutations)
    }

    /// The contents and the format of each file. `field` overrides `--field`.
    pub fn parse(
        &mut self,
        paths: &[PathBuf],
        field: Option<&Gf>,
    ) -> Result<(Inputs, Vec<Format>)> {
        let mut inputs = Inputs::new(&self.read_options(field));
        let formats = self.add_files(&mut inputs, paths)?;
        Ok((inputs, formats))
    }

    pub fn parse_structured(&mut self, paths: &[PathBuf]) -> Result<Inputs> {
        let mut inputs = Inputs::new(&self.read_options(None).keep_structure());
        self.add_files(&mut inputs, paths).map(|_| inputs)
    }

    fn read_options(&self, field: Option<&Gf>) -> ReadOptions {
        let mut settings = ReadOptions::new().options(&self.options);
        if let Some(field) = field.or(self.field.as_ref()) {
            settings = settings.field(field);
        }
        if let Some(format) = self.common.input_format {
            settings = settings.format(format);
        }
        if let Some(cluster) = &self.cluster {
            settings = settings.distribute(cluster);
        }
        settings
    }

    fn add_files(&mut self, inputs: &mut Inputs, paths: &[PathBuf]) -> Result<Vec<Format>> {
        let mut formats = Vec::new();
        for path in paths {
            let format = match self.stdin_for(path)? {
                Some(stdin) => inputs.read_from(stdin, STDIN),
                None => inputs.read(path),
            };
            formats.push(format.map_err(located)?);
        }
        Ok(formats)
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

/// Makes a list from what has been read.
type Convert<T> = fn(Inputs) -> gfmat::Result<Vec<T>>;

/// A matrix, however it is held.
pub trait Shaped {
    /// Its field, rows and columns.
    fn shape(&self) -> (&Gf, usize, usize);
}

impl Shaped for Matrix {
    fn shape(&self) -> (&Gf, usize, usize) {
        (self.field(), self.rows(), self.cols())
    }
}

impl Shaped for StructuredMatrix {
    fn shape(&self) -> (&Gf, usize, usize) {
        (self.field(), self.rows(), self.cols())
    }
}

impl Shaped for DistributedMatrix {
    fn shape(&self) -> (&Gf, usize, usize) {
        (self.field(), self.rows(), self.cols())
    }
}

pub fn describe(matrix: &impl Shaped) -> String {
    let (field, rows, cols) = matrix.shape();
    format!("a {rows}x{cols} matrix over {field}")
}
