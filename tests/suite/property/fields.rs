//! The fields of a property test, and the runner that visits each of them.

use std::any::Any;
use std::cell::Cell;
use std::fmt::Debug;

use gfmat::{Gf, Result, Rng};
use proptest::prelude::{BoxedStrategy, Just, Strategy};
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use super::{exactly, seed};
use crate::support::{ORDERS, Variant, variants_of};

/// Some fields, each in one or more variants.
pub struct Fields {
    variants: Vec<Vec<Variant>>,
    /// The number of checks so far. It enters the seed, so that a loop of checks meets new inputs.
    checks: Cell<u64>,
}

/// An input of any type. With it the runner is compiled once, and not once for each test.
trait Input: Any + Debug {}

impl<T: Any + Debug> Input for T {}

type Inputs<'a> = &'a dyn Fn(&Gf) -> BoxedStrategy<Box<dyn Input>>;
type Test<'a> = &'a dyn Fn(&Gf, Box<dyn Any>, &mut Rng) -> Result<()>;

impl Fields {
    fn new(variants: impl Iterator<Item = Vec<Variant>>) -> Self {
        Self { variants: variants.collect(), checks: Cell::new(0) }
    }

    /// A field for each packing and each product, in all variants.
    pub fn all() -> Self {
        Self::of(ORDERS)
    }

    /// The fields of these orders, on each backend, with tuned and with low thresholds.
    pub fn of(orders: &[u64]) -> Self {
        Self::new(orders.iter().map(|&q| variants_of(&Gf::new(q).unwrap())))
    }

    /// These fields on their own backends, with tuned thresholds.
    pub fn tuned(fields: impl IntoIterator<Item = Gf>) -> Self {
        Self::new(fields.into_iter().map(|field| vec![Variant::tuned(field)]))
    }

    /// These fields on their own backends, with low thresholds.
    pub fn low(fields: impl IntoIterator<Item = Gf>) -> Self {
        Self::new(fields.into_iter().map(|field| vec![Variant::low(&field)]))
    }

    /// Runs `test` on `cases` inputs over each variant of each field. The test also gets a seeded
    /// generator for choices of its own.
    ///
    /// A failure shrinks first in its input, then to an earlier field and an earlier variant.
    #[track_caller]
    pub fn check<S: Strategy<Value: 'static> + 'static>(
        &self,
        cases: usize,
        inputs: impl Fn(&Gf) -> S,
        test: impl Fn(&Gf, S::Value, &mut Rng) -> Result<()>,
    ) {
        self.run(
            cases,
            &|field| inputs(field).prop_map(|input| Box::new(input) as Box<dyn Input>).boxed(),
            &|field, input, rng| test(field, *input.downcast().unwrap(), rng),
        );
    }

    #[track_caller]
    fn run(&self, cases: usize, inputs: Inputs, test: Test) {
        let earlier_checks = self.checks.replace(self.checks.get() + 1);
        let order = self.variants[0][0].field.order();
        let mut runner = TestRunner::new(config(order.rotate_left(32) ^ earlier_checks));
        for (i, variants) in self.variants.iter().enumerate() {
            for j in 0..variants.len() {
                let strategy = (exactly(i), exactly(j)).prop_flat_map(|(i, j)| {
                    let variant = &self.variants[i][j];
                    (Just(variant.clone()), inputs(&variant.field), seed())
                });
                for _ in 0..cases {
                    let case = strategy.new_tree(&mut runner).unwrap();
                    let outcome = runner.run_one(case, |(variant, input, seed)| {
                        Ok(test(&variant.field, input, &mut Rng::new(seed))?)
                    });
                    if let Err(TestError::Fail(cause, (variant, input, _))) = outcome {
                        panic!(
                            "{cause}\nThe smallest failing case is over {variant:?}:\n{input:?}"
                        );
                    }
                    outcome.unwrap();
                }
            }
        }
    }
}

/// The seed is fixed unless `PROPTEST_RNG_SEED` gives another, and no failure is saved to a file.
/// Each `stream` has inputs of its own.
fn config(stream: u64) -> Config {
    let usual = Config::default();
    let base = if let RngSeed::Fixed(given) = usual.rng_seed { given } else { 0 };
    let rng_seed = RngSeed::Fixed(base.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ stream);
    // `cases` is here only the number of inputs with which shrinking tries an earlier field.
    Config { rng_seed, failure_persistence: None, cases: 8, max_shrink_iters: 5000, ..usual }
}
