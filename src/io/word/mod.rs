//! Expressions in generators, such as `a+b+ab`.

mod parse;

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use crate::error::{ensure, error};
use crate::io::read::text::Integer;
use crate::{BigInt, Error, Matrix, Options, Result};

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
enum Value<'a> {
    Scalar(Matrix),
    Matrix(Cow<'a, Matrix>),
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
        let (needed, given) = (self.generators().max(1), generators.len());
        ensure!(
            needed <= given,
            InvalidArgument,
            "the word needs {needed} matrices, up to '{}', but the input has {given}",
            char::from(b'a' + needed as u8 - 1)
        );
        let (field, mut stack) = (generators[0].field(), Vec::<Value<'_>>::new());
        for step in &self.steps {
            options.check()?;
            let mut pop = || stack.pop().ok_or_else(|| error!(Parse, "the word is incomplete"));
            let value = match step {
                Step::Generator(i) => Value::Matrix(Cow::Borrowed(&generators[*i])),
                Step::Integer(digits) => {
                    let residue = Integer::parse(digits.as_bytes())?.residue(field);
                    Value::Scalar(Matrix::scalar(field, 1, residue)?)
                }
                Step::Power(exponent) => pop()?.map(|a| a.power_with(exponent.clone(), options))?,
                Step::Negate => pop()?.map(Matrix::try_neg)?,
                _ => {
                    let right = pop()?;
                    combine(step, pop()?, right, options)?
                }
            };
            stack.push(value);
        }
        match stack.pop() {
            Some(Value::Scalar(c)) => Matrix::scalar(field, generators[0].dimension()?, c.at(0, 0)),
            Some(Value::Matrix(matrix)) => owned(matrix),
            None => Err(error!(Parse, "the word is empty")),
        }
    }
}

impl Value<'_> {
    fn map(self, f: impl Fn(&Matrix) -> Result<Matrix>) -> Result<Self> {
        Ok(match self {
            Self::Scalar(c) => Self::Scalar(f(&c)?),
            Self::Matrix(a) => Self::Matrix(Cow::Owned(f(&a)?)),
        })
    }
}

/// Like `Cow::into_owned`, but a lack of memory is an error.
pub(in crate::io) fn owned(matrix: Cow<'_, Matrix>) -> Result<Matrix> {
    match matrix {
        Cow::Borrowed(matrix) => matrix.try_clone(),
        Cow::Owned(matrix) => Ok(matrix),
    }
}

/// `b^-1 a b`.
pub(in crate::io) fn conjugate(a: &Matrix, b: &Matrix, options: &Options) -> Result<Matrix> {
    b.inverse_with(options)?.mul_with(a, options)?.mul_with(b, options)
}

/// `a^-1 b^-1 a b`.
pub(in crate::io) fn commutator(a: &Matrix, b: &Matrix, options: &Options) -> Result<Matrix> {
    let inverse = b.mul_with(a, options)?.inverse_with(options)?;
    inverse.mul_with(a, options)?.mul_with(b, options)
}

/// The result of a step that has two operands.
fn combine<'a>(step: &Step, a: Value<'a>, b: Value<'a>, options: &Options) -> Result<Value<'a>> {
    let apply = |a: &Matrix, b: &Matrix| match step {
        Step::Add => a + b,
        Step::Multiply => a.mul_with(b, options),
        Step::Conjugate => conjugate(a, b, options),
        _ => commutator(a, b, options),
    };
    let widen = |c: &Matrix, a: &Matrix| Matrix::scalar(c.field(), a.dimension()?, c.at(0, 0));
    let matrix = match (a, b) {
        (Value::Scalar(a), Value::Scalar(b)) => return apply(&a, &b).map(Value::Scalar),
        (Value::Scalar(c), Value::Matrix(a)) | (Value::Matrix(a), Value::Scalar(c))
            if *step == Step::Multiply =>
        {
            a.scaled(c.at(0, 0))
        }
        (Value::Scalar(c), Value::Matrix(b)) => apply(&widen(&c, &b)?, &b),
        (Value::Matrix(a), Value::Scalar(c)) => apply(&a, &widen(&c, &a)?),
        (Value::Matrix(Cow::Owned(mut a)), Value::Matrix(b)) if *step == Step::Add => {
            a.add_multiple(1, &b).map(|()| a)
        }
        (Value::Matrix(a), Value::Matrix(b)) => apply(&a, &b),
    };
    Ok(Value::Matrix(Cow::Owned(matrix?)))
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
