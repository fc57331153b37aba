//! A tutorial of condensation: from two permutations of M24 to an irreducible module of a dimension above 200,
//! through a module whose matrices are never written down.
//!
//! Run it with `cargo run --release --example condensation`.

use gfmat::io::{Inputs, ReadOptions, Word};
use gfmat::meataxe::{Condensation, Module, Orbit, StructuredModule};
use gfmat::{Gf, Options, Result, StructuredMatrix};

fn main() -> Result<()> {
    // 1. M24 acts on 24 points, and so on the ordered triples of them.
    let mut inputs = Inputs::new(&ReadOptions::new());
    inputs.read_from(include_str!("data/m24-points.g").as_bytes(), "M24")?;
    let triples = Orbit::of_tuple(&inputs.into_permutations()?, &[0, 1, 2], 100_000)?;
    let module = StructuredModule::from_permutations(&Gf::new(5)?, triples.permutations())?;
    println!("the permutation module has dimension {}", module.dimension());

    // 2. Two words generate a subgroup of order 253, which 5 does not divide.
    let words = |texts: &[&str]| -> Result<Vec<StructuredMatrix>> {
        let value = |text: &&str| {
            text.parse::<Word>()?.evaluate_structured(module.generators(), &Options::new())
        };
        texts.iter().map(value).collect()
    };
    let condensation =
        Condensation::new(&StructuredModule::from_generators(words(&["a", "b^5ab^5a^3b^5"])?)?)?;

    // 3. A few elements are condensed to the vectors that the subgroup fixes. That module is easy to chop.
    let elements = words(&["b", "ab^2", "a^3b^-1ab"])?;
    let condensed = elements.iter().map(|element| condensation.condense(element));
    let small = Module::from_matrices(condensed.collect::<Result<_>>()?)?;
    let composition = small.chop()?;
    let factors: Vec<_> = composition
        .factors()
        .iter()
        .map(|f| format!("{} x {}", f.multiplicity(), f.name()))
        .collect();
    println!("the condensed module has dimension {}: {}", small.dimension(), factors.join(", "));

    // 4. A minimal submodule of it is taken back, and spun under the group itself. Only now is anything known about
    //    the group, since three elements need not generate the whole condensed algebra.
    for minimal in small.minimal_submodules()?.iter() {
        let minimal = minimal?;
        let found = module.action_on(&module.spin(&condensation.uncondense(minimal.basis())?)?)?;
        if found.dimension() > 200 && found.is_irreducible()? {
            println!(
                "a submodule of dimension {} gives an irreducible one of dimension {}",
                minimal.dimension(),
                found.dimension()
            );
            return Ok(());
        }
    }
    unreachable!("the permutation module has irreducible submodules of dimensions above 200")
}
