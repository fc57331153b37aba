//! Irreducibility, isomorphism and chopping, against brute force and modules built from the answer.

use std::cell::Cell;

use gfmat::meataxe::{Irreducibility, Module};
use gfmat::{Gf, Matrix, Options, Result, Rng};
use proptest::prelude::{Strategy, any};
use proptest::prop_oneof;
use proptest::sample::select;

use super::examples::{matrix_algebra, random_module, scrambled, stacked};
use super::oracle::{self, check_series, types};
use crate::property::{Fields, blocks, built, within};
use crate::support::on_each_backend;

/// Sparse generators, so that reducible and irreducible modules are both common.
fn tiny_module(field: &Gf, n: usize, generators: usize, rng: &mut Rng) -> Result<Module> {
    let mut matrix =
        || Matrix::from_fn(field, n, n, |_, _| rng.below(field.order()) * rng.below(2));
    Module::new(field, n, (0..generators).map(|_| matrix()).collect::<Result<_>>()?)
}

#[test]
fn tiny_modules_agree_with_brute_force() {
    // How many modules were reducible, absolutely irreducible, and irreducible but not absolutely.
    let outcomes = [0; 3].map(Cell::new);
    let count = |outcome: usize| outcomes[outcome].set(outcomes[outcome].get() + 1);
    let modules = |field: &Gf| {
        let largest = 7 - field.order() as usize;
        built(field, (within(0..largest + 1), within(0..4)), |field, (n, k), rng| {
            tiny_module(field, n, k, rng)
        })
    };
    let fields = Fields::tuned([2, 3, 4, 5].map(|q| Gf::new(q).unwrap()));
    fields.check(375, modules, |field, module, rng| {
        let (n, k) = (module.dimension(), module.generators().len());
        let options = &Options::new().seed(rng.next_u64());
        let expected = oracle::is_irreducible(&module)?;
        assert_eq!(module.is_irreducible_with(options)?, expected, "{module:?}");
        match module.irreducibility_with(options)? {
            Irreducibility::Zero => assert_eq!(n, 0),
            Irreducibility::Reducible(basis) => {
                assert!(0 < basis.rows() && basis.rows() < n);
                assert_eq!(oracle::standard_basis(&module, &basis)?.len(), basis.rows());
                assert!(!module.is_absolutely_irreducible_with(options)?);
                count(0);
            }
            Irreducibility::Irreducible(witness) => {
                assert!(expected && witness.verify(&module)?);
                let e = oracle::homomorphisms(&module, &module);
                assert_eq!(module.splitting_degree_with(options)?, e);
                assert_eq!(module.is_absolutely_irreducible_with(options)?, e == 1);
                let other = tiny_module(field, n, k, rng)?;
                let isomorphic = oracle::homomorphisms(&module, &other) > 0;
                assert_eq!(module.isomorphism_with(&other, options)?.is_some(), isomorphic);
                assert!(!witness.verify(&other)? || oracle::is_irreducible(&other)?);
                count(e.min(2));
            }
        }
        let composition = module.chop_with(options)?;
        check_series(&module, &composition)?;
        for (i, factor) in composition.factors().iter().enumerate() {
            assert!(oracle::is_irreducible(factor.module())?);
            for (j, other) in composition.factors().iter().enumerate() {
                let expected = if i == j { factor.splitting_degree() } else { 0 };
                assert_eq!(oracle::homomorphisms(factor.module(), other.module()), expected);
            }
        }
        Ok(())
    });
    assert!(outcomes.iter().all(|count| count.get() > 10), "{outcomes:?}");
}

#[test]
fn chop_finds_the_factors_that_were_stacked() {
    let modules = |field: &Gf| {
        let counts = [(); 5].map(|()| within(1..4));
        built(field, (counts, any::<bool>()), |field, (mut counts, glued), rng| {
            counts[0] = counts[0].max(1);
            let (mut expected, mut layers) = (Vec::new(), Vec::new());
            for ((d, e), count) in [(1, 1), (1, 2), (2, 1), (3, 1), (2, 2)].into_iter().zip(counts)
            {
                let simple = matrix_algebra(field, d, e, rng)?;
                expected.extend((count > 0).then_some([d * e, e, count]));
                for _ in 0..count {
                    layers.insert(rng.below(layers.len() as u64 + 1) as usize, simple.clone());
                }
            }
            expected.sort_unstable();
            let module = stacked(&layers.iter().collect::<Vec<_>>(), glued, rng)?;
            Ok((scrambled(&module, rng)?, expected))
        })
    };
    Fields::all().check(1, modules, |_, (module, expected), rng| {
        let composition = module.chop_with(&Options::new().seed(rng.next_u64()))?;
        assert_eq!(types(&composition), expected);
        check_series(&module, &composition)
    });
}

#[test]
fn one_generator_has_the_factors_of_its_characteristic_polynomial() {
    let matrices = |field: &Gf| {
        let dense = built(field, within(0..150), |field, n, rng| Matrix::random(field, n, n, rng));
        prop_oneof![dense, blocks(field, within(0..150)).prop_map(|case| case.matrix)]
    };
    Fields::of(&[2, 3, 4, 251]).check(1, matrices, |_, a, _| {
        let mut expected = a.charpoly()?.factor()?;
        let module = Module::from_matrices(vec![a])?;
        let composition = module.chop()?;
        for factor in composition.factors() {
            let found = (factor.module().generators()[0].charpoly()?, factor.multiplicity());
            expected.remove(expected.iter().position(|entry| *entry == found).unwrap());
            assert_eq!(factor.splitting_degree(), factor.dimension());
        }
        assert!(expected.is_empty());
        check_series(&module, &composition)
    });
}

#[test]
fn isomorphisms_intertwine() {
    let shapes = |_: &Gf| select(&[(1, 1), (5, 3), (1, 30), (2, 26), (70, 1), (12, 6)][..]);
    Fields::of(&[2, 3, 9, 65521]).check(1, shapes, |field, (d, e), rng| {
        let module = scrambled(&matrix_algebra(field, d, e, rng)?, rng)?;
        assert_eq!(module.splitting_degree()?, e);
        let other = scrambled(&module, rng)?;
        let t = module.isomorphism(&other)?.unwrap();
        assert_eq!(t.rank()?, d * e);
        for (a, b) in module.generators().iter().zip(other.generators()) {
            assert_eq!((&t * a)?, (b * &t)?);
        }
        // The last generator is idempotent in one, and zero in the other.
        let mut generators = other.into_generators();
        generators[2] = Matrix::zeros(field, d * e, d * e)?;
        let other = Module::from_matrices(generators)?;
        assert_eq!((module.isomorphism(&other)?, other.isomorphism(&module)?), (None, None));
        Ok(())
    });
}

#[test]
fn a_witness_holds_for_no_reducible_module() -> Result<()> {
    // Each half of Norton's test is needed: some of these words have a null vector that generates
    // everything, or one in the transpose, or both with a null space that is too large.
    let (field, mut rng) = (Gf::new(2)?, Rng::new(2));
    for seed in 0..200 {
        let (module, options) =
            (matrix_algebra(&field, 4, 1, &mut rng)?, Options::new().seed(seed));
        let Irreducibility::Irreducible(witness) = module.irreducibility_with(&options)? else {
            panic!("a full matrix algebra is irreducible");
        };
        assert!(witness.verify(&scrambled(&module, &mut rng)?)?);
        let other = random_module(&field, 3, 3, &mut rng)?;
        for layers in [[&module, &other], [&other, &module], [&module, &module]] {
            assert!(!witness.verify(&scrambled(&stacked(&layers, true, &mut rng)?, &mut rng)?)?);
        }
        assert!(!witness.verify(&random_module(&field, 0, 3, &mut rng)?)?);
        assert!(!witness.verify(&random_module(&field, 4, 2, &mut rng)?)?);
        assert!(!witness.verify(&random_module(&Gf::new(4)?, 4, 3, &mut rng)?)?);
    }
    Ok(())
}

#[test]
fn a_printed_word_has_its_value() -> Result<()> {
    let (field, mut rng) = (Gf::new(3)?, Rng::new(3));
    for n in 1..10 {
        let module = matrix_algebra(&field, n, 1, &mut rng)?;
        let word =
            module.chop_with(&Options::new().seed(n as u64))?.factors()[0].witness().word().clone();
        let mut values: Vec<Matrix> = Vec::new();
        for line in word.to_string().split("; ") {
            let sum = |text: &str| {
                let mut terms = text.split(" + ").filter(|term| !term.is_empty());
                terms.try_fold(Matrix::zeros(&field, n, n)?, |sum, term| {
                    let (factor, name) = term.split_once('*').unwrap_or(("1", term));
                    let index = || name[1..].parse::<usize>().unwrap() - 1;
                    sum + match &name[..1] {
                        "g" => module.generators()[index()].scaled(factor.parse().unwrap())?,
                        "w" => values[index()].clone(),
                        _ => Matrix::scalar(&field, n, name.parse().unwrap())?,
                    }
                })
            };
            let parts: Vec<&str> = line.split_once(" = ").unwrap().1.split(['(', ')']).collect();
            values.push(match parts[..] {
                [older, left, "*", right, ""] => (sum(left)? * sum(right)? + sum(older)?)?,
                _ => sum(parts[0])?,
            });
        }
        assert_eq!(values.pop().unwrap(), word.evaluate(&module)?, "{word}");
    }
    Ok(())
}

#[test]
fn equal_seeds_give_equal_series_on_every_backend() -> Result<()> {
    for q in [2, 3, 25] {
        let mut results = Vec::new();
        for field in &on_each_backend(&Gf::new(q)?) {
            let rng = &mut Rng::new(q);
            let [a, b] = [random_module(field, 70, 2, rng)?, random_module(field, 9, 2, rng)?];
            let module = scrambled(&stacked(&[&a, &b, &a, &b], true, rng)?, rng)?;
            results.push(module.chop_with(&Options::new().seed(5))?);
        }
        assert!(results.iter().all(|result| *result == results[0]));
    }
    Ok(())
}
