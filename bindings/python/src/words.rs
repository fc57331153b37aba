//! Words and straight-line programs.

use std::path::PathBuf;

use gfmat::io::{Program, Word};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::generators::{Generators, matrices};
use crate::matrix::PyMatrix;
use crate::permutation::PyPermutation;
use crate::results::{Object, each};
use crate::structured::PyStructuredMatrix;
use crate::work::{Work, exception};
use crate::{module_results, pickles};

/// An expression in generators that are called a, b, c, ..., such as "a+b+ab", "a^-1", "a^b" or
/// "[a,b]". An integer in it is that multiple of the identity, and never a label.
#[pyclass(name = "Word", module = "gfmat", frozen, eq)]
#[derive(PartialEq)]
pub struct PyWord(Word);

#[pymethods]
impl PyWord {
    #[new]
    fn new(text: &str) -> PyResult<Self> {
        text.parse().map(Self).map_err(exception)
    }

    /// The value on matrices, structured matrices or permutations, or on a module's generators.
    fn evaluate<'py>(&self, py: Python<'py>, generators: &Bound<'py, PyAny>) -> Object<'py> {
        let (word, work) = (&self.0, Work::new(py, false));
        match Generators::new(generators)? {
            Generators::Dense(list) => {
                PyMatrix(work.run(|o| word.evaluate_with(&list, o))?).into_bound_py_any(py)
            }
            Generators::Structured(list) => {
                let value = work.run(|o| word.evaluate_structured(&list, o))?;
                PyStructuredMatrix(value).into_bound_py_any(py)
            }
            Generators::Permutations(list) => {
                let value = work.run(|o| word.evaluate_permutations(&list, o))?;
                PyPermutation(value).into_bound_py_any(py)
            }
        }
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.__str__().into_pyobject(py)?.hash()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("Word({:?})", self.__str__())
    }

    /// The state is the text.
    fn __reduce__<'py>(&self, py: Python<'py>) -> Object<'py> {
        pickles::reduce::<Self>(py, self.__str__())
    }

    #[staticmethod]
    fn _from_pickle(version: u32, state: &str) -> PyResult<Self> {
        pickles::check(version).and_then(|()| Self::new(state))
    }
}

/// A straight-line program in the format of the ATLAS, from its text.
#[pyclass(name = "Program", module = "gfmat", frozen)]
pub struct PyProgram {
    program: Program,
    source: Vec<u8>,
}

impl PyProgram {
    fn parse(source: &[u8], name: &str) -> PyResult<Self> {
        let program = Program::read_from(source, name).map_err(exception)?;
        Ok(Self { program, source: source.to_vec() })
    }
}

#[pymethods]
impl PyProgram {
    #[new]
    fn new(text: &str) -> PyResult<Self> {
        Self::parse(text.as_bytes(), "the program")
    }

    /// The program in a file.
    #[staticmethod]
    fn read(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        let source = path.as_path().into_pyobject(py)?.call_method0("read_bytes")?;
        Self::parse(source.extract()?, &path.to_string_lossy())
    }

    /// The number of generators that it takes.
    #[getter]
    fn inputs(&self) -> usize {
        self.program.inputs()
    }

    /// The number of elements that it returns.
    #[getter]
    fn outputs(&self) -> usize {
        self.program.outputs()
    }

    /// The conjugacy class of each output, or None unless the program names them all.
    #[getter]
    fn classes(&self) -> Option<Vec<String>> {
        self.program.classes().map(<[_]>::to_vec)
    }

    /// The outputs on matrices, structured matrices or permutations, or on a module's generators.
    fn apply<'py>(&self, py: Python<'py>, generators: &Bound<'py, PyAny>) -> Object<'py> {
        let (program, work) = (&self.program, Work::new(py, false));
        match Generators::new(generators)? {
            Generators::Dense(list) => {
                each(work.run(|o| program.apply_with(&list, o))?, PyMatrix).into_bound_py_any(py)
            }
            Generators::Structured(list) => {
                let values = work.run(|o| program.apply_structured(&list, o))?;
                each(values, PyStructuredMatrix).into_bound_py_any(py)
            }
            Generators::Permutations(list) => {
                let values = work.run(|o| program.apply_permutations(&list, o))?;
                each(values, PyPermutation).into_bound_py_any(py)
            }
        }
    }

    /// The Brauer character value of each output, or None where the characteristic divides its
    /// order.
    fn brauer_character<'py>(
        &self,
        py: Python<'py>,
        generators: &Bound<'py, PyAny>,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let list = matrices(generators)?;
        let values = Work::new(py, false).run(|o| self.program.brauer_character_with(&list, o))?;
        values.into_iter().map(|value| module_results::cyclotomic(py, value)).collect()
    }

    fn __repr__(&self) -> String {
        format!("<Program with {} inputs and {} outputs>", self.inputs(), self.outputs())
    }

    /// The state is the bytes of its file.
    fn __reduce__<'py>(&self, py: Python<'py>) -> Object<'py> {
        pickles::reduce::<Self>(py, PyBytes::new(py, &self.source))
    }

    #[staticmethod]
    fn _from_pickle(version: u32, state: &[u8]) -> PyResult<Self> {
        pickles::check(version).and_then(|()| Self::parse(state, "the program"))
    }
}
