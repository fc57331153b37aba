//! The straight-line programs of the ATLAS of Group Representations.

mod brauer;
mod classes;
mod parse;

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use crate::error::{ensure, error};
use crate::integer::prime_divisors;
use crate::io::place::Place;
use crate::io::read::source::{Pass, Source, within};
use crate::io::word::element::{Element, owned};
use crate::{BigInt, Error, Matrix, Options, Permutation, Result, StructuredMatrix};

/// A straight-line program in the ATLAS format, such as one that makes generators of a subgroup.
///
/// ```
/// use gfmat::{Gf, Matrix, io::Program};
///
/// let program: Program = "inp 1\npwr 3 1 2\noup 1 2".parse()?;
/// let a = Matrix::from_rows(&Gf::new(5)?, &[[1, 1], [0, 1]])?;
/// assert_eq!(program.apply(&[a])?[0].to_rows(), [[1, 3], [0, 1]]);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Program {
    name: String,
    inputs: usize,
    /// Step `i` computes value number `i`. The names of registers are replaced by these numbers
    /// when the program is read.
    steps: Vec<Step>,
    outputs: Vec<usize>,
    classes: Vec<String>,
}

#[derive(Clone, Debug)]
struct Step {
    operation: Operation,
    /// The numbers of earlier values. An operation with one operand lists it twice, and an input
    /// lists its own number.
    operands: [usize; 2],
    place: Place,
}

#[derive(Clone, Debug)]
enum Operation {
    Input(usize),
    Product,
    Power(BigInt),
    Conjugate,
    Commutator,
    CheckOrder(u64),
}

impl Program {
    /// Reads a program from a file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Self::parse(Source::open(path.as_ref(), &Options::new())?)
    }

    /// Reads a program from a stream, which messages call `name`.
    pub fn read_from(reader: impl Read, name: &str) -> Result<Self> {
        Self::parse(Source::stream(Box::new(reader), name, &Options::new()))
    }

    fn parse(mut source: Source<'_>) -> Result<Self> {
        let name = source.name.clone();
        source.scan(Pass::Last, |scanner| parse::program(scanner, name))
    }

    /// The number of generators that the program takes.
    pub fn inputs(&self) -> usize {
        self.inputs
    }

    /// The number of matrices that it returns.
    pub fn outputs(&self) -> usize {
        self.outputs.len()
    }

    /// The conjugacy class of each output, if the program names them all.
    pub fn classes(&self) -> Option<&[String]> {
        (self.classes.len() == self.outputs.len()).then_some(&self.classes)
    }

    /// Runs the program. If it checks an order that is wrong, the error names the line.
    pub fn apply(&self, generators: &[Matrix]) -> Result<Vec<Matrix>> {
        self.apply_with(generators, &Options::new())
    }

    /// [`apply`](Self::apply) with progress and cancellation.
    pub fn apply_with(&self, generators: &[Matrix], options: &Options) -> Result<Vec<Matrix>> {
        self.run(generators, Matrix::is_identity, options)
    }

    /// Runs the program on matrices that keep their structure.
    pub fn apply_structured(
        &self,
        generators: &[StructuredMatrix],
        options: &Options,
    ) -> Result<Vec<StructuredMatrix>> {
        self.run(generators, StructuredMatrix::is_identity, options)
    }

    /// Runs the program on permutations.
    pub fn apply_permutations(
        &self,
        generators: &[Permutation],
        options: &Options,
    ) -> Result<Vec<Permutation>> {
        self.run(generators, Permutation::is_identity, options)
    }

    fn run<T: Element>(
        &self,
        generators: &[T],
        is_one: fn(&T) -> bool,
        options: &Options,
    ) -> Result<Vec<T>> {
        let (name, needed, given) = (&self.name, self.inputs, generators.len());
        ensure!(needed == given, InvalidArgument, "{name} takes {needed} generators, not {given}");
        // A value is freed after its last use.
        let mut uses = vec![0usize; self.steps.len()];
        let operands = self.steps.iter().flat_map(|step| &step.operands);
        operands.chain(&self.outputs).for_each(|&value| uses[value] += 1);
        let (mut values, silent) = (Vec::<Option<Cow<'_, T>>>::new(), options.silent());
        for (i, step) in self.steps.iter().enumerate() {
            options.step("running the program", i, self.steps.len())?;
            let value = match (&step.operation, step.operands.map(|v| values.get(v)?.as_deref())) {
                (Operation::Input(k), _) => Some(Cow::Borrowed(&generators[*k])),
                (operation, [Some(a), Some(b)]) => (operation.run(a, b, is_one, &silent))
                    .map_err(|fault| within(&format!("{name}: {}", step.place), fault))?
                    .map(Cow::Owned),
                _ => None,
            };
            values.push(value);
            step.operands.iter().for_each(|&value| uses[value] -= 1);
            for value in step.operands.into_iter().chain([i]).filter(|&value| uses[value] == 0) {
                values[value] = None;
            }
        }
        let output = |&value: &usize| {
            uses[value] -= 1;
            let element = match uses[value] {
                0 => values[value].take(),
                _ => values[value].as_deref().map(Cow::Borrowed),
            };
            owned(element.ok_or_else(|| error!(Parse, "{name}: an output has no value"))?)
        };
        self.outputs.iter().map(output).collect()
    }
}

impl Operation {
    /// The value of a step, or `None` for a step that computes none.
    fn run<T: Element>(
        &self,
        a: &T,
        b: &T,
        is_one: fn(&T) -> bool,
        options: &Options,
    ) -> Result<Option<T>> {
        Ok(Some(match self {
            Self::Input(_) => return Ok(None),
            Self::Product => a.times(b, options)?,
            Self::Power(exponent) => a.raised(exponent.clone(), options)?,
            Self::Conjugate => a.conjugate(b, options)?,
            Self::Commutator => a.commutator(b, options)?,
            Self::CheckOrder(order) => {
                let divisors = prime_divisors(*order).into_iter().map(|p| order / p);
                for n in divisors.chain([*order]) {
                    let holds = is_one(&a.raised(n.into(), options)?) == (n == *order);
                    ensure!(holds, InvalidArgument, "the check fails: the order is not {order}");
                }
                return Ok(None);
            }
        }))
    }
}

impl FromStr for Program {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read_from(text.as_bytes(), "the program")
    }
}
