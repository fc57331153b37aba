//! What a command has found, in both of its forms: lines for people, and keys for programs.

use std::fmt::Display;
use std::path::PathBuf;

use gfmat::distributed::DistributedMatrix;
use gfmat::io::{Object, Writable};
use gfmat::meataxe::Module;
use gfmat::{Gf, Matrix, Permutation};
use serde_json::{Map, Value};

use crate::destination::Destination;

#[derive(Default)]
pub struct Report {
    pub lines: Vec<String>,
    pub keys: Map<String, Value>,
    /// What is to be written besides the lines or the keys, and where.
    pub files: Vec<(Destination, Vec<Object>)>,
    /// Likewise, an answer that is still on the ranks.
    pub distributed: Option<(Destination, DistributedMatrix)>,
    /// Files of text that are to be written, such as pictures.
    pub texts: Vec<(PathBuf, String)>,
    /// Whether the JSON object holds one `matrix` where it could hold a list of `matrices`.
    pub is_single: bool,
}

impl Report {
    /// An empty report on work over this field.
    pub fn over(field: &Gf) -> Self {
        Self::default().key("field", field.order())
    }

    /// The report of a command whose answer is a matrix.
    pub fn of_matrix(destination: Destination, matrix: Matrix) -> Self {
        let report = Self::over(matrix.field()).key("rows", matrix.rows());
        let report = report.key("cols", matrix.cols()).write(Some(destination), [matrix]);
        Self { is_single: true, ..report }
    }

    /// The same for a distributed matrix.
    pub fn of_distributed(destination: Destination, matrix: DistributedMatrix) -> Self {
        let report =
            Self::over(matrix.field()).key("rows", matrix.rows()).key("cols", matrix.cols());
        Self { is_single: true, distributed: Some((destination, matrix)), ..report }
    }

    /// Each destination, with what goes there.
    pub fn contents(&self) -> impl Iterator<Item = (&Destination, Vec<&dyn Writable>)> {
        let files = self
            .files
            .iter()
            .map(|(to, objects)| (to, objects.iter().map(|object| object as _).collect()));
        files.chain(self.distributed.iter().map(|(to, matrix)| (to, vec![matrix as _])))
    }

    /// The report of a command whose answer is a list of matrices.
    pub fn of_matrices(destination: Destination, field: &Gf, matrices: Vec<Matrix>) -> Self {
        Self::over(field).key("count", matrices.len()).write(Some(destination), matrices)
    }

    pub fn key(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.keys.insert(name.into(), value.into());
        self
    }

    pub fn line(self, text: impl Display) -> Self {
        self.lines([text.to_string()])
    }

    pub fn lines(mut self, lines: impl IntoIterator<Item = String>) -> Self {
        self.lines.extend(lines);
        self
    }

    /// The answer to a question: a boolean key, and a line such as `similar` or `not similar`.
    pub fn verdict(self, name: &str, holds: bool) -> Self {
        self.key(name, holds).line(if holds { name.into() } else { format!("not {name}") })
    }

    /// Makes permutations the answer. In the JSON object they are lists of images, which count from 1.
    pub fn permutations(
        mut self,
        destination: Destination,
        permutations: Vec<Permutation>,
    ) -> Self {
        self = self.key("count", permutations.len());
        if destination == Destination::Json {
            let images = |p: &Permutation| p.images().map(|image| image + 1).collect::<Value>();
            return self.key("permutations", permutations.iter().map(images).collect::<Value>());
        }
        let objects = permutations.into_iter().map(|p| Object::Permutation(p.images().collect()));
        self.files.push((destination, objects.collect()));
        self
    }

    /// Has the generators of some modules written into a folder, as `NAME.m1`, `NAME.m2` and so on.
    pub fn write_modules(
        self,
        folder: Option<Destination>,
        modules: impl IntoIterator<Item = (String, Module)>,
    ) -> Self {
        let Some(Destination::Folder(folder, format)) = folder else { return self };
        modules.into_iter().fold(self, |report, (name, module)| {
            let files = Destination::File(folder.join(format!("{name}.m{{}}")), format);
            report.write(Some(files), module.into_generators())
        })
    }

    /// Has the matrices written to the destination. Nothing happens if either is missing.
    pub fn write(
        mut self,
        destination: Option<Destination>,
        matrices: impl IntoIterator<Item = Matrix>,
    ) -> Self {
        let objects: Vec<_> = matrices.into_iter().map(Object::Matrix).collect();
        self.files.extend(destination.filter(|_| !objects.is_empty()).map(|to| (to, objects)));
        self
    }
}
