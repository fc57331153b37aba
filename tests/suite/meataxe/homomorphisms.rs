//! Homomorphisms, automorphisms and peakwords, against the equations for their entries.

use std::cell::Cell;
use std::collections::HashSet;

use gfmat::meataxe::{Module, Structure};
use gfmat::{Gf, Matrix, Options, Result, Rng};

use super::examples::{matrix_algebra, random_module, scrambled, stacked, tangled};
use super::oracle::{self, all_vectors, check_map, span_dimension};
use crate::property::{Fields, built, within};

#[test]
fn homomorphisms_solve_the_equations() {
    let modules = |field: &Gf| built(field, within(0..12), tangled);
    Fields::of(&[2, 3, 4, 7, 9, 251, 65537, 1 << 20]).check(6, modules, |field, module, rng| {
        let (n, options) = (module.dimension(), &Options::new().seed(rng.next_u64()));
        let part = module.submodule(&Matrix::random(field, 1, n, rng)?)?;
        let stranger = random_module(field, 2, module.generators().len(), rng)?;
        let other =
            scrambled(&part.quotient()?.direct_sum(&part.action()?)?.direct_sum(&stranger)?, rng)?;
        for (from, to) in [(&module, &module), (&module, &other), (&other, &module)] {
            let maps = from.homomorphisms_with(to, options)?;
            let basis = maps.basis()?;
            let expected = oracle::homomorphisms(from, to);
            assert_eq!([maps.dimension(), basis.len(), span_dimension(&basis)], [expected; 3]);
            basis.iter().try_for_each(|t| check_map(from, t, to))?;
            check_map(from, &maps.random_element(rng)?, to)?;
            if let Some(last) = basis.last() {
                assert_eq!(maps.basis_element(expected - 1)?, *last);
            }
        }
        Ok(())
    });
}

/// All products of some invertible matrices.
fn generated(identity: Matrix, generators: &[Matrix]) -> Result<HashSet<Matrix>> {
    let (mut group, mut waiting) = (HashSet::from([identity.clone()]), vec![identity]);
    while let Some(element) = waiting.pop() {
        for generator in generators {
            let product = (&element * generator)?;
            waiting.extend(group.insert(product.clone()).then_some(product));
        }
    }
    Ok(group)
}

#[test]
fn automorphisms_are_the_invertible_endomorphisms() {
    let (modules, listed) = (|field: &Gf| built(field, within(0..10), tangled), Cell::new(0));
    let fields = Fields::tuned([2, 3, 4, 5].map(|q| Gf::new(q).unwrap()));
    fields.check(100, modules, |field, module, rng| {
        let group = module.automorphisms_with(&Options::new().seed(rng.next_u64()))?;
        let (generators, ring) = (group.generators()?, module.endomorphisms()?);
        for generator in &generators {
            check_map(&module, generator, &module)?;
            assert_eq!(generator.rank()?, module.dimension());
        }
        if (field.order() as f64).powi(ring.dimension() as i32) < 5000.0 {
            let mut units = 0u32;
            for coefficients in all_vectors(field.order(), ring.dimension()) {
                units += u32::from(ring.combination(&coefficients)?.rank()? == module.dimension());
            }
            assert_eq!(*group.order(), units.into());
            let identity = Matrix::identity(field, module.dimension())?;
            assert_eq!(generated(identity, &generators)?.len(), units as usize);
            listed.set(listed.get() + usize::from(units > 20));
        }
        Ok(())
    });
    assert!(listed.get() > 40, "{listed:?}");
}

/// The nullity of a matrix and of its square.
fn nullities(a: &Matrix) -> Result<[usize; 2]> {
    Ok([a.rows() - a.rank()?, a.rows() - (a * a)?.rank()?])
}

/// Checks each peakword on the module, and on every step of a composition series.
fn check_peakwords(module: &Module, options: &Options) -> Result<()> {
    let (composition, peakwords) = (module.chop_with(options)?, module.peakwords_with(options)?);
    assert_eq!(peakwords.len(), composition.factors().len());
    let inverse = composition.basis().inverse()?;
    for (index, (factor, peakword)) in composition.factors().iter().zip(&peakwords).enumerate() {
        let (a, null) = (peakword.to_matrix()?, peakword.null_space());
        assert_eq!(nullities(&a)?, [factor.multiplicity() * factor.splitting_degree(); 2]);
        assert!((null * &a)?.is_zero() && null.rank()? == nullities(&a)?[0]);
        assert!(peakword.condense(&a)?.is_zero());
        let (form, mut start) = ((composition.basis() * &a * &inverse)?, 0);
        for &step in composition.series() {
            let end = start + composition.factors()[step].dimension();
            assert!(form.view(start..end, end..)?.to_matrix()?.is_zero());
            let expected = if step == index { factor.splitting_degree() } else { 0 };
            assert_eq!(nullities(&form.view(start..end, start..end)?.to_matrix()?)?, [expected; 2]);
            start = end;
        }
    }
    Ok(())
}

#[test]
fn a_peakword_is_singular_on_its_own_factor_alone() {
    let modules = |field: &Gf| built(field, within(0..30), tangled);
    Fields::of(&[2, 3, 4, 251]).check(15, modules, |_, module, rng| {
        check_peakwords(&module, &Options::new().seed(rng.next_u64()))
    });
}

/// A random word is invertible on 40 modules over GF(2) about once in 10^21 times.
#[test]
fn peakwords_need_no_luck_among_many_factors() -> Result<()> {
    let (field, mut rng) = (Gf::new(2)?, Rng::new(1));
    let factors = (0..40)
        .map(|i| random_module(&field, 1 + i / 4, 3, &mut rng))
        .collect::<Result<Vec<_>>>()?;
    let module =
        scrambled(&stacked(&factors.iter().collect::<Vec<_>>(), true, &mut rng)?, &mut rng)?;
    assert!(module.chop()?.factors().len() >= 35);
    check_peakwords(&module, &Options::new())
}

#[test]
fn names_depend_neither_on_the_seed_nor_on_the_basis() -> Result<()> {
    let (field, mut rng) = (Gf::new(3)?, Rng::new(2));
    let mut simples = Vec::new();
    // A transposed generator has the same trace and the same characteristic polynomial.
    while simples.len() < 4 {
        let simple = random_module(&field, 4, 3, &mut rng)?;
        if simple.is_absolutely_irreducible()? {
            simples.extend([simple.transpose()?, simple]);
        }
    }
    let module = stacked(&simples.iter().collect::<Vec<_>>(), true, &mut rng)?;
    let first = module.chop()?;
    assert_eq!(
        first.factors().iter().map(|f| f.name()).collect::<Vec<_>>(),
        ["4a", "4b", "4c", "4d"]
    );
    for seed in 1..10 {
        let again = Structure::new(&scrambled(&module, &mut rng)?, &Options::new().seed(seed))?;
        for (a, b) in first.factors().iter().zip(again.factors()) {
            assert_eq!((a.name(), oracle::homomorphisms(a.module(), b.module())), (b.name(), 1));
        }
    }

    let known = |name: &str, index: usize| -> Result<_> {
        Ok((name.to_string(), scrambled(first.factors()[index].module(), &mut Rng::new(3))?))
    };
    let absent = ("4b".to_string(), matrix_algebra(&field, 2, 2, &mut rng)?);
    let mut structure = Structure::new(&module, &Options::new())?;
    structure.name_factors(&[known("4a", 2)?, known("V", 0)?, absent])?;
    let series = structure.socle_series()?;
    assert_eq!(
        series.factors().iter().map(|f| f.name()).collect::<Vec<_>>(),
        ["V", "4c", "4a", "4d"]
    );
    for (list, cause) in [
        ([known("x", 1)?, known("y", 1)?], "x and y are isomorphic"),
        ([known("x", 1)?, known("x", 2)?], "named x"),
    ] {
        assert!(structure.name_factors(&list).unwrap_err().to_string().contains(cause));
    }
    Ok(())
}
