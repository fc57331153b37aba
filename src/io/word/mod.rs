//! Expressions in generators, such as `a+b+ab`.

pub(in crate::io) mod element;
mod parse;

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use crate::distributed::DistributedMatrix;
use crate::error::{ensure, error};
use crate::io::read::text::Integer;
use crate::{BigInt, Error, Field, Matrix, Options, Permutation, Result, StructuredMatrix};
use element::{Element, owned};

/// An element of the algebra that some matrices generate. They are called `a` to `z`, in order.
///
/// | written | meaning |
/// |---|---|
/// | `a+b`, `a-b`, `-a` | sum, difference, negative |
/// | `ab`, `a*b`, `a/b` | product; `a b^-1` |
/// | `a^5`, `a^-1`, `a^(-12)` | power, by an integer of any size; `ab^2` is `a b b` |
/// | `a^b`, `[a,b]` | `b^-1 a b`; `a^-1 b^-1 a b` |
/// | `2a`, `a+1` | an integer is that multiple of the identity, never a label |
///
/// The word of a [`Witness`](crate::meataxe::Witness) needs labels and intermediate results, and is
/// another type: [`meataxe::Word`](crate::meataxe::Word).
///
/// ```
/// use gfmat::{Gf, Matrix, io::Word};
///
/// let a = Matrix::from_rows(&Gf::new(5)?, &[[1, 1], [0, 1]])?;
/// let word: Word = "2a^-1 + (a-1)a".parse()?;
/// assert_eq!(word.evaluate(&[a])?.to_rows(), [[2, 4], [0, 2]]);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    text: String,
    /// The operations in postfix order, so that evaluating a long word needs no recursion.
    steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Step {
    Generator(usize),
    Integer(String),
    Power(BigInt),
    Negate,
    Add,
    Multiply,
    Conjugate,
    Commutator,
}

/// The value of a part of a word. A scalar is kept as a 1x1 matrix, and stands for that multiple of
/// the identity in whatever size the other operand has.
enum Value<'a, T: Element> {
    Scalar(Matrix),
    Element(Cow<'a, T>),
}

impl Word {
    /// The number of matrices needed: up to the last letter in the word.
    pub fn generators(&self) -> usize {
        let count = |step: &Step| if let Step::Generator(i) = step { i + 1 } else { 0 };
        self.steps.iter().map(count).max().unwrap_or(0)
    }

    /// The value of the word. The matrices need be square only where it demands so.
    pub fn evaluate(&self, generators: &[Matrix]) -> Result<Matrix> {
        self.evaluate_with(generators, &Options::new())
    }

    /// [`evaluate`](Self::evaluate) with progress and cancellation.
    pub fn evaluate_with(&self, generators: &[Matrix], options: &Options) -> Result<Matrix> {
        self.run(generators, options)
    }

    /// The value on matrices that keep their structure.
    pub fn evaluate_structured(
        &self,
        generators: &[StructuredMatrix],
        options: &Options,
    ) -> Result<StructuredMatrix> {
        self.run(generators, options)
    }

    /// The value on distributed matrices. A power is taken by repeated squaring.
    pub fn evaluate_distributed(
        &self,
        generators: &[DistributedMatrix],
        options: &Options,
    ) -> Result<DistributedMatrix> {
        self.run(generators, options)
    }

    /// The value on permutations. A word with a sum or a number is an error, since that needs a field.
    pub fn evaluate_permutations(
        &self,
        generators: &[Permutation],
        options: &Options,
    ) -> Result<Permutation> {
        self.run(generators, options)
    }

    fn run<T: Element>(&self, generators: &[T], options: &Options) -> Result<T> {
        let (needed, given) = (self.generators().max(1), generators.len());
        ensure!(
            needed <= given,
            InvalidArgument,
            "the word needs {needed} {}, up to '{}', but the input has {given}",
            T::PLURAL,
            char::from(b'a' + needed as u8 - 1)
        );
        let mut stack = Vec::<Value<'_, T>>::new();
        for step in &self.steps {
            options.check()?;
            let mut pop = || stack.pop().ok_or_else(|| error!(Parse, "the word is incomplete"));
            let value = match step {
                Step::Generator(i) => Value::Element(Cow::Borrowed(&generators[*i])),
                Step::Integer(digits) => {
                    let field = generators[0].scalars()?;
                    Value::Scalar(Matrix::scalar(
                        field,
                        1,
                        Integer::parse(digits.as_bytes())?.residue(field),
                    )?)
                }
                Step::Power(exponent) => match pop()? {
                    Value::Scalar(c) => Value::Scalar(c.power(exponent.clone())?),
                    Value::Element(a) => {
                        Value::Element(Cow::Owned(a.raised(exponent.clone(), options)?))
                    }
                },
                Step::Negate => match pop()? {
                    Value::Scalar(c) => Value::Scalar(-c),
                    Value::Element(a) => {
                        Value::Element(Cow::Owned(a.multiple(a.scalars()?.integer(-1))?))
                    }
                },
                _ => {
                    let right = pop()?;
                    combine(step, pop()?, right, options)?
                }
            };
            stack.push(value);
        }
        match stack.pop() {
            Some(Value::Scalar(c)) => generators[0].constant(c.at(0, 0)),
            Some(Value::Element(element)) => owned(element),
            None => Err(error!(Parse, "the word is empty")),
        }
    }
}

/// The result of a step that has two operands.
fn combine<'a, T: Element>(
    step: &Step,
    a: Value<'a, T>,
    b: Value<'a, T>,
    options: &Options,
) -> Result<Value<'a, T>> {
    let element = match (a, b) {
        (Value::Scalar(a), Value::Scalar(b)) => {
            return apply(step, Cow::Owned(a), &b, options).map(Value::Scalar);
        }
        (Value::Scalar(c), Value::Element(a)) | (Value::Element(a), Value::Scalar(c))
            if *step == Step::Multiply =>
        {
            a.multiple(c.at(0, 0))
        }
        (Value::Scalar(c), Value::Element(b)) => {
            apply(step, Cow::Owned(b.constant(c.at(0, 0))?), &*b, options)
        }
        (Value::Element(a), Value::Scalar(c)) => {
            let b = a.constant(c.at(0, 0))?;
            apply(step, a, &b, options)
        }
        (Value::Element(a), Value::Element(b)) => apply(step, a, &b, options),
    };
    Ok(Value::Element(Cow::Owned(element?)))
}

fn apply<T: Element>(step: &Step, a: Cow<'_, T>, b: &T, options: &Options) -> Result<T> {
    match step {
        Step::Add => T::plus(a, b),
        Step::Multiply => a.times(b, options),
        Step::Conjugate => a.conjugate(b, options),
        _ => a.commutator(b, options),
    }
}

/// The word as it was written.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl FromStr for Word {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Self { text: text.into(), steps: parse::steps(text)? })
    }
}
