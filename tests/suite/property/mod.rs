//! Property tests on proptest: the runner, and the strategies that several tests share.
//!
//! Proptest chooses and shrinks the field, the sizes and the kind of an input. Entries come from
//! a seed that does not shrink, since a strategy for each entry would make the tests far slower.

mod fields;
mod matrices;
mod polynomials;
mod prescribed;
mod sizes;

use std::fmt::Debug;

use gfmat::{Gf, Result, Rng};
use proptest::prelude::{BoxedStrategy, Strategy, any};

pub use fields::Fields;
pub use matrices::{awkward_matrix, matrix, product_operands, vector};
pub use polynomials::{monic, polynomial};
pub use prescribed::{Blocks, Case, blocks, invariant_factors, random_case};
pub use sizes::{Size, edge, exactly, one_of, within};

fn seed() -> impl Strategy<Value = u64> {
    any::<u64>().no_shrink()
}

/// The values that `build` makes from parameters that shrink and a generator that stays the same.
pub fn built<S: Strategy + 'static, T: Debug>(
    field: &Gf,
    parameters: S,
    build: impl Fn(&Gf, S::Value, &mut Rng) -> Result<T> + 'static,
) -> BoxedStrategy<T> {
    let field = field.clone();
    let build = move |(parameters, seed)| build(&field, parameters, &mut Rng::new(seed)).unwrap();
    (parameters, seed()).prop_map(build).boxed()
}
