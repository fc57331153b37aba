//! Condensation, against the mean of the subgroup's elements and against a direct chop.

use std::collections::HashSet;

use gfmat::forms::SparseMatrix;
use gfmat::meataxe::{Condensation, Module, Orbit, StructuredModule};
use gfmat::{Field, Gf, Matrix, Options, Permutation, Result, Rng, StructuredMatrix};

use super::examples::scrambled;
use crate::property::{Fields, within};
use crate::support::{pick, random_permutation};

fn structured(module: &Module) -> Result<StructuredModule> {
    let generators = module.generators().iter().cloned().map(StructuredMatrix::from);
    StructuredModule::new(module.field(), module.dimension(), generators.collect())
}

/// All elements of the group.
fn elements(module: &Module) -> Result<HashSet<Matrix>> {
    let identity = Matrix::identity(module.field(), module.dimension())?;
    let (mut group, mut waiting) = (HashSet::from([identity.clone()]), vec![identity]);
    while let Some(element) = waiting.pop() {
        for generator in module.generators() {
            let product = (&element * generator)?;
            waiting.extend(group.insert(product.clone()).then_some(product));
        }
    }
    Ok(group)
}

/// Checks that the basis is one of the image of the subgroup's mean `e`, and that `g` condenses to `e g e`.
fn check(subgroup: &StructuredModule, g: &StructuredMatrix, seed: u64) -> Result<()> {
    let (field, n, group) =
        (subgroup.field(), subgroup.dimension(), elements(&subgroup.clone().into_module()?)?);
    let sum = group.iter().try_fold(Matrix::zeros(field, n, n)?, |sum, k| sum + k)?;
    let e = sum.scaled(field.inv(&field.integer(group.len() as i64)).unwrap())?;
    let condensation = Condensation::new_with(subgroup, &Options::new().seed(seed))?;
    let basis = condensation.uncondense(&Matrix::identity(field, condensation.dimension())?)?;
    assert_eq!((basis.rows(), basis.echelon()?.basis), (e.rank()?, e.echelon()?.basis));
    assert_eq!((condensation.condense(g)? * &basis)?, (&basis * g.to_matrix()? * e)?);
    Ok(())
}

/// Two generators of a small group: cyclic ones, 7:3, the quaternion group, A4, S3 or A5.
fn small_group(rng: &mut Rng) -> Vec<Vec<usize>> {
    let cyclic = |n: usize| vec![(0..n).map(|i| (i + 1) % n).collect(), (0..n).collect()];
    let groups = [
        cyclic(1),
        cyclic(5),
        cyclic(9),
        vec![vec![1, 2, 3, 4, 5, 6, 0], vec![0, 2, 4, 6, 1, 3, 5]],
        vec![vec![1, 2, 3, 0, 5, 6, 7, 4], vec![4, 7, 6, 5, 2, 1, 0, 3]],
        vec![vec![1, 2, 0, 3], vec![0, 2, 3, 1]],
        vec![vec![1, 0, 2], vec![0, 2, 1]],
        vec![vec![1, 2, 3, 4, 0], vec![1, 2, 0, 3, 4]],
    ];
    pick(&groups, rng)
}

/// A faithful permutation module with several orbits, whose points are shuffled.
fn on_orbits(field: &Gf, group: &[Vec<usize>], pairs: bool, rng: &mut Rng) -> Result<Module> {
    let generators =
        group.iter().map(|images| Permutation::new(images.clone())).collect::<Result<Vec<_>>>()?;
    let mut module = Module::from_permutations(field, group)?;
    let tuples: [&[usize]; 3] = [&[], &[0], &[0, usize::from(pairs && group[0].len() > 1)]];
    for _ in 0..rng.below(3) {
        let orbit = Orbit::of_tuple(&generators, pick(&tuples, rng), 100)?;
        module = module.direct_sum(
            &StructuredModule::from_permutations(field, orbit.permutations())?.into_module()?,
        )?;
    }
    module.in_basis(&Matrix::permutation(field, &random_permutation(module.dimension(), rng))?)
}

#[test]
fn every_method_agrees_with_the_mean_or_refuses_the_order() {
    let fields = [2, 3, 4, 5, 7, 11].map(|q| Gf::new(q).unwrap());
    for fields in [Fields::tuned(fields.clone()), Fields::low(fields)] {
        fields.check(
            10,
            |_| within(0..1),
            |field, _, rng| {
                let group = small_group(rng);
                let (points, other) =
                    (on_orbits(field, &group, true, rng)?, on_orbits(field, &group, false, rng)?);
                let (n, seed) = (points.dimension(), rng.next_u64());
                let factor = other.chop()?.factors().last().unwrap().module().clone();
                let sides =
                    [scrambled(&other, rng)?, scrambled(&factor.direct_sum(&factor)?, rng)?];
                let sides = [&sides[seed as usize % 2], &sides[1 - seed as usize % 2]];
                let subgroups = [
                    structured(&points)?,
                    structured(&scrambled(&points, rng)?)?,
                    StructuredModule::tensor_product(sides[0], sides[1])?,
                ];
                if (elements(&points)?.len() as u64).is_multiple_of(field.characteristic()) {
                    for subgroup in subgroups {
                        let fault = Condensation::new(&subgroup).unwrap_err().to_string();
                        assert!(fault.contains("divides the order"), "{fault}");
                    }
                    return Ok(());
                }
                let moving = StructuredMatrix::permutation(
                    field,
                    &Permutation::new(random_permutation(n, rng))?,
                );
                let sparse =
                    SparseMatrix::new(field, n, [(0, n - 1, 1), (n / 2, 0, field.order() - 1)])?;
                for g in [
                    moving.scaled(field.order() - 1)?,
                    moving,
                    sparse.into(),
                    Matrix::random(field, n, n, rng)?.into(),
                ] {
                    check(&subgroups[0], &g, seed)?;
                    check(&subgroups[1], &g, seed)?;
                }
                let [a, b] = sides
                    .map(|side| Matrix::random(field, side.dimension(), side.dimension(), rng));
                check(&subgroups[2], &StructuredMatrix::kronecker(a?, b?)?, seed)
            },
        );
    }
}

/// Neither the orders of the generators nor the lengths of the orbits show which primes divide these orders.
#[test]
fn the_order_is_found_where_it_is_far_above_the_degree() -> Result<()> {
    let accepts = |generators: &[Permutation], p: u64| {
        Condensation::new(
            &StructuredModule::from_permutations(&Gf::new(p).unwrap(), generators).unwrap(),
        )
        .is_ok()
    };
    // A Sylow 2-subgroup of the symmetric group on 64 points has the order 2^63.
    let swap = |k: usize| {
        Permutation::new((0..64).map(|i| if i >> (k + 1) == 0 { i ^ (1 << k) } else { i }))
    };
    let sylow = (0..6).map(swap).collect::<Result<Vec<_>>>()?;
    assert_eq!([2, 3, 7].map(|p| accepts(&sylow, p)), [false, true, true]);
    let cycle =
        |len: usize| Permutation::new((0..17).map(|i| if i < len { (i + 1) % len } else { i }));
    let alternating = [cycle(17)?, cycle(3)?];
    assert_eq!(
        [2, 5, 7, 11, 13, 19].map(|p| accepts(&alternating, p)),
        [false, false, false, false, false, true]
    );
    // This group of affine maps modulo the prime 8209 has the order 3 * 8209.
    let affine = |a: usize, b: usize| Permutation::new((0..8209).map(|x| (a * x + b) % 8209));
    let multiplier = (2..8209).find(|a| a * a % 8209 * a % 8209 == 1).unwrap();
    let frobenius = [affine(1, 1)?, affine(multiplier, 0)?];
    assert_eq!([2, 3].map(|p| accepts(&frobenius, p)), [true, false]);

    // The natural module of SL(2, 4) is irreducible, and these generators have odd orders.
    let field = Gf::new(4)?;
    let generators = [[[2, 0], [0, 3]], [[1, 1], [1, 0]]]
        .map(|rows| Matrix::from_rows(&field, &rows).unwrap().into());
    let fault =
        Condensation::new(&StructuredModule::from_generators(generators.into())?).unwrap_err();
    assert!(fault.to_string().contains("characteristic 2 divides the order"), "{fault}");
    Ok(())
}

/// The symmetric group on 8 points acts on its 336 ordered triples, and is condensed by a cycle of length 7.
#[test]
fn chopping_and_uncondensing_gives_the_factors_of_a_direct_chop() -> Result<()> {
    let points =
        [Permutation::new([1, 2, 3, 4, 5, 6, 0, 7])?, Permutation::new([0, 1, 2, 3, 4, 5, 7, 6])?];
    let triples = Orbit::of_tuple(&points, &[0, 1, 2], 336)?.into_permutations();
    for q in [2, 3, 5] {
        let (field, mut rng) = (Gf::new(q)?, Rng::new(q));
        let module = StructuredModule::from_permutations(&field, &triples)?;
        let condensation =
            Condensation::new(&StructuredModule::from_permutations(&field, &triples[..1])?)?;
        let (mut element, mut condensed) = (module.generators()[0].clone(), Vec::new());
        for _ in 0..8 {
            element = (0..31)
                .try_fold(element, |g, _| g.try_mul(&pick(module.generators(), &mut rng)))?;
            condensed.push(condensation.condense(&element)?);
        }
        let small = Module::from_matrices(condensed)?.chop()?;
        let (dense, mut expected, mut found) =
            (module.clone().into_module()?, Vec::new(), Vec::new());
        // A factor condenses to its fixed space, and vanishes if that is zero.
        for factor in dense.chop()?.factors() {
            let fixed = Module::from_matrices(factor.module().generators()[..1].to_vec())?
                .fixed_space()?
                .dimension();
            expected.extend(vec![
                (fixed, factor.dimension());
                factor.multiplicity() * usize::from(fixed > 0)
            ]);
        }
        let (mut below, mut end) = (Matrix::zeros(&field, 0, 336)?, 0);
        for &index in small.series() {
            end += small.factors()[index].dimension();
            let rows = module
                .spin(&condensation.uncondense(&small.basis().view(..end, ..)?.to_matrix()?)?)?;
            let layer = module.action_on(&rows)?.split(&rows.solve(&below)?.unwrap())?.quotient;
            let top = layer.radical()?.quotient()?;
            assert!(top.is_irreducible()?);
            found.push((small.factors()[index].dimension(), top.dimension()));
            below = rows;
        }
        expected.sort_unstable();
        found.sort_unstable();
        assert_eq!(found, expected);
    }
    Ok(())
}
