//! Words: the elements of a module's algebra that the MeatAxe draws at random, evaluates and
//! prints.

mod parse;

use std::fmt;

pub(super) use parse::Parser;

use super::Module;
use crate::error::ensure;
use crate::field::FieldExt;
use crate::{Field, Gf, Matrix, Options, Result, Rng};

/// A polynomial in the generators, as a short straight-line program.
///
/// It prints as assignments to `w1, w2, ...`, of which the last is the value. The generators are
/// `g1, g2, ...`, and a number is the scalar matrix with that label:
///
/// ```text
/// w1 = (g1 + 1)*(g2); w2 = (w1 + g2)*(w1 + g1 + 1); w3 = w1 + (w2 + 1)*(w2 + g1)
/// ```
///
/// [`parse`](Self::parse) reads that back. The expressions that people write, such as `a+b+ab`, are
/// another type, [`io::Word`](crate::io::Word), in which a number is an integer and not a label.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    field: Gf,
    generators: usize,
    /// The pairs `[L, R]` of the steps `w[t + 1] = w[t - 1] + (w[t] + L) (w[t] + R)`, which start
    /// from `w[-1] = w[0] = 0`. This shape has three merits. Each step is a bijection on pairs of
    /// consecutive values, so that long words tend to be uniform in the algebra. Each doubles the
    /// degree. And only the last two values need be stored.
    steps: Vec<[Affine; 2]>,
}

/// A combination of the generators and the identity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Affine {
    factors: Vec<u64>,
    constant: u64,
}

impl Word {
    /// Reads a word as it is printed. The text names neither the field nor the number of
    /// generators, so these are taken from `module`.
    ///
    /// Only programs of the printed shape are read. With sums `L` and `R` of multiples of the
    /// generators and the identity, these are `w1 = (L)*(R); w2 = (w1 + L)*(w1 + R)`, then
    /// `w3 = w1 + (w2 + L)*(w2 + R)` and so on; or just `w1 = 0`.
    pub fn parse(module: &Module, text: &str) -> Result<Self> {
        let mut parser = Parser::new(module, text);
        let word = parser.word()?;
        parser.finish().map(|()| word)
    }

    /// A word that costs `steps` products. With none, it is zero.
    pub(super) fn random(module: &Module, steps: usize, rng: &mut Rng) -> Self {
        let (field, generators) = (module.field().clone(), module.generators().len());
        let mut affine = || Affine::random(&field, generators, rng);
        let mut steps: Vec<_> = (0..steps).map(|_| [affine(), affine()]).collect();
        // Both factors of the first step must involve a generator, or the word would have too low a
        // degree.
        for start in steps.iter_mut().take(1).flatten() {
            if generators > 0 && start.factors.iter().all(|&factor| factor == 0) {
                start.factors[rng.below(generators as u64) as usize] = 1;
            }
        }
        Self { field, generators, steps }
    }

    /// The matrix by which the word acts on a module with the same field and number of generators.
    pub fn evaluate(&self, module: &Module) -> Result<Matrix> {
        self.evaluate_with(module, &Options::new())
    }

    /// [`evaluate`](Self::evaluate), with progress and cancellation.
    pub fn evaluate_with(&self, module: &Module, options: &Options) -> Result<Matrix> {
        self.field.check_same(module.field())?;
        let (k, l) = (self.generators, module.generators().len());
        ensure!(k == l, Shape, "the word is in {k} generators, but the module has {l}");
        let mut registers = Registers::new(module)?;
        registers.value(self, self.steps(), options)?;
        Ok(registers.newer)
    }

    /// Appends a random step.
    pub(super) fn lengthen(&mut self, rng: &mut Rng) {
        self.steps.push([(); 2].map(|()| Affine::random(&self.field, self.generators, rng)));
    }

    pub(super) fn field(&self) -> &Gf {
        &self.field
    }

    /// The number of products that the word costs.
    pub(super) fn steps(&self) -> usize {
        self.steps.len()
    }

    /// Whether the word can be evaluated on the module.
    pub(super) fn fits(&self, module: &Module) -> bool {
        self.field == *module.field() && self.generators == module.generators().len()
    }
}

/// The evaluation of a word on a module, which can show the value after each step.
pub(super) struct Registers<'a> {
    module: &'a Module,
    older: Matrix,
    newer: Matrix,
    done: usize,
}

impl<'a> Registers<'a> {
    pub(super) fn new(module: &'a Module) -> Result<Self> {
        let older = Matrix::zeros(module.field(), module.dimension(), module.dimension())?;
        Ok(Self { module, newer: older.try_clone()?, older, done: 0 })
    }

    /// The value of the word's first `steps` steps. Earlier calls must have been for a beginning of
    /// those.
    pub(super) fn value(
        &mut self,
        word: &Word,
        steps: usize,
        options: &Options,
    ) -> Result<&Matrix> {
        let Self { module, older, newer, done } = self;
        for [left, right] in &word.steps[*done..steps] {
            options.check()?;
            // The right factor is formed in `newer` itself, which is restored afterwards. That
            // saves a copy.
            let mut first = newer.try_clone()?;
            left.add_to(&mut first, module, 1)?;
            right.add_to(newer, module, 1)?;
            older.add_product_with(&first, newer, options)?;
            right.add_to(newer, module, -1)?;
            std::mem::swap(older, newer);
        }
        *done = steps;
        Ok(newer)
    }
}

impl Affine {
    fn random(field: &Gf, generators: usize, rng: &mut Rng) -> Self {
        let factors = (0..generators).map(|_| field.random(rng)).collect();
        Self { factors, constant: field.random(rng) }
    }

    /// Adds the value of this combination on the module to `sum`, with the sign 1 or -1.
    fn add_to(&self, sum: &mut Matrix, module: &Module, sign: i64) -> Result<()> {
        let (field, sign) = (module.field(), module.field().integer(sign));
        for (factor, generator) in self.factors.iter().zip(module.generators()) {
            if *factor != 0 {
                sum.add_multiple(field.mul(&sign, factor), generator)?;
            }
        }
        if self.constant != 0 {
            sum.add_to_diagonal(&field.mul(&sign, &self.constant));
        }
        Ok(())
    }

    /// The sum of this and of `w{register}`, which is zero for register 0.
    fn text(&self, register: usize) -> String {
        let mut terms = Vec::from_iter((register > 0).then(|| format!("w{register}")));
        for (i, &factor) in (1..).zip(&self.factors) {
            match factor {
                0 => {}
                1 => terms.push(format!("g{i}")),
                _ => terms.push(format!("{factor}*g{i}")),
            }
        }
        if self.constant != 0 || terms.is_empty() {
            terms.push(self.constant.to_string());
        }
        terms.join(" + ")
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.steps.is_empty() {
            return f.write_str("w1 = 0");
        }
        for (t, [left, right]) in self.steps.iter().enumerate() {
            write!(f, "{}w{} = ", if t > 0 { "; " } else { "" }, t + 1)?;
            if t > 1 {
                write!(f, "w{} + ", t - 1)?;
            }
            write!(f, "({})*({})", left.text(t), right.text(t))?;
        }
        Ok(())
    }
}
