//! Decompositions and isomorphisms of modules that are built from known summands.

use gfmat::meataxe::{Decomposition, Module};
use gfmat::{Gf, Matrix, Options, Poly, Result, Rng};
use proptest::collection::vec;

use super::examples::{general_linear, random_irreducible, regular, scrambled, stacked, tangled};
use super::lattices::check_layers;
use super::oracle::{self, check_map};
use crate::property::{Fields, built, within};

/// Checks the basis, and returns the dimension, splitting degree and multiplicity of each type, sorted.
fn checked_types(module: &Module, sum: &Decomposition) -> Result<Vec<[usize; 3]>> {
    let copies =
        sum.summands().iter().flat_map(|summand| vec![summand.module(); summand.multiplicity()]);
    let copies: Vec<_> = copies.collect();
    if !copies.is_empty() {
        assert_eq!(module.in_basis(sum.basis())?, stacked(&copies, false, &mut Rng::new(0))?);
    }
    for summand in sum.summands() {
        let counted =
            summand.factor_counts().iter().map(|&(i, count)| sum.factors()[i].dimension() * count);
        assert_eq!(counted.sum::<usize>(), summand.dimension());
    }
    let types =
        sum.summands().iter().map(|s| [s.dimension(), s.splitting_degree(), s.multiplicity()]);
    let mut types: Vec<_> = types.collect();
    types.sort_unstable();
    Ok(types)
}

/// The module for two commuting unipotent generators `1 + x` and `1 + y`, where `x` and `y` map the second
/// half of the basis to the first by these matrices.
fn pencil(x: &Matrix, y: &Matrix) -> Result<Module> {
    let (low, n) = (x.cols(), x.rows() + x.cols());
    let generator = |a: &Matrix| {
        let mut g = Matrix::identity(a.field(), n)?;
        g.view_mut(low.., ..low)?.copy_from(a)?;
        Ok(g)
    };
    Module::from_matrices(vec![generator(x)?, generator(y)?])
}

/// Pairwise non-isomorphic indecomposable modules from Kronecker's list, with their splitting degrees. All
/// their factors are trivial, and several have the same dimension.
fn kronecker(field: &Gf, rng: &mut Rng) -> Result<Vec<(Module, usize)>> {
    let shifted =
        |rows, shift| Matrix::from_fn(field, rows, rows + 1, |i, j| u64::from(j == i + shift));
    let mut list = Vec::new();
    for rows in [0, 1, 2] {
        list.push((pencil(&shifted(rows, 0)?, &shifted(rows, 1)?)?, 1));
    }
    list.push((pencil(&shifted(2, 0)?.transpose()?, &shifted(2, 1)?.transpose()?)?, 1));
    let (x, quadratic) = (Poly::x(field), random_irreducible(field, 2, rng)?);
    for (p, exponent) in
        [(&x, 2), (&Poly::new(field, &[1, 1])?, 2), (&quadratic, 1), (&quadratic, 2)]
    {
        let companion = p.pow(exponent)?.companion()?;
        list.push((
            pencil(&Matrix::identity(field, companion.rows())?, &companion)?,
            p.degree().unwrap(),
        ));
    }
    Ok(list)
}

fn sum_of(list: &[(Module, usize)], counts: &[usize], rng: &mut Rng) -> Result<Module> {
    let copies = list.iter().zip(counts).flat_map(|((module, _), &count)| vec![module; count]);
    let sum = stacked(&copies.chain([&list[1].0]).collect::<Vec<_>>(), false, rng)?;
    scrambled(&sum, rng)
}

#[test]
fn sums_of_kronecker_modules_come_apart() {
    let fields = |orders: &[u64]| orders.iter().map(|&q| Gf::new(q).unwrap()).collect::<Vec<_>>();
    check_kronecker_sums(Fields::tuned(fields(&[2, 3, 4, 7])), 3);
    check_kronecker_sums(Fields::low(fields(&[2, 3])), 2);
}

/// Each summand occurs fewer than `bound` times.
fn check_kronecker_sums(fields: Fields, bound: usize) {
    fields.check(
        2,
        |_| vec(within(0..bound), 8),
        |field, mut counts, rng| {
            let (list, options) = (kronecker(field, rng)?, &Options::new().seed(rng.next_u64()));
            let (module, same) = (sum_of(&list, &counts, rng)?, sum_of(&list, &counts, rng)?);
            check_map(&same, &module.isomorphism_with(&same, options)?.unwrap(), &module)?;
            assert_eq!(module.in_basis(&module.isomorphism(&same)?.unwrap())?, same);
            // These exchanges keep the dimension and the factors.
            for (i, j) in [(2, 3), (4, 5), (5, 6)] {
                let mut others = counts.clone();
                others.swap(i, j);
                let found = module.isomorphism_with(&sum_of(&list, &others, rng)?, options)?;
                assert_eq!(found.is_some(), others == counts);
            }
            counts[1] += 1;
            let types = list
                .iter()
                .zip(counts)
                .map(|((summand, degree), count)| [summand.dimension(), *degree, count]);
            let mut expected: Vec<_> = types.filter(|entry| entry[2] > 0).collect();
            expected.sort_unstable();
            assert_eq!(checked_types(&module, &module.decompose_with(options)?)?, expected);
            Ok(())
        },
    );
}

#[test]
fn summands_are_local_and_distinct() {
    let modules = |field: &Gf| built(field, within(0..40), tangled);
    Fields::of(&[2, 3, 8, 25, 65521]).check(12, modules, |_, module, rng| {
        let options = &Options::new().seed(rng.next_u64());
        let sum = module.decompose_with(options)?;
        let types = checked_types(&module, &sum)?;
        let again = scrambled(&module, rng)?;
        assert_eq!(checked_types(&again, &again.decompose()?)?, types);
        assert_eq!(module.in_basis(&module.isomorphism_with(&again, options)?.unwrap())?, again);
        for summand in sum.summands() {
            let ring = summand.module().endomorphisms()?;
            assert_eq!(ring.dimension(), oracle::homomorphisms(summand.module(), summand.module()));
            for _ in 0..4 {
                let factors = ring.random_element(rng)?.charpoly()?.factor()?;
                assert!(
                    factors.len() == 1
                        && summand.splitting_degree() % factors[0].0.degree().unwrap() == 0
                );
            }
        }
        check_layers(&module, &module.socle_series_with(options)?, false)?;
        check_layers(&module, &module.radical_series_with(options)?, true)
    });
}

/// A projective cover occurs in the regular module as often as the dimension of its head over the splitting
/// field. The dimensions are those of the Cartan matrices of SL(3, 2).
#[test]
fn a_regular_module_is_the_sum_of_the_projective_covers() -> Result<()> {
    let two = Gf::new(2)?;
    let generators = [
        Matrix::from_rows(&two, &[[1, 1, 0], [0, 1, 0], [0, 0, 1]])?,
        Matrix::permutation(&two, &[1, 2, 0])?,
    ];
    let expected: [(u64, &[[usize; 3]]); 3] = [
        (2, &[[8, 1, 1], [8, 1, 8], [16, 1, 3], [16, 1, 3]]),
        (3, &[[6, 1, 6], [6, 2, 3], [9, 1, 1], [15, 1, 7]]),
        (7, &[[7, 1, 1], [7, 1, 7], [14, 1, 3], [14, 1, 5]]),
    ];
    for (q, types) in expected {
        let module = regular(&Gf::new(q)?, &generators)?;
        assert_eq!(checked_types(&module, &module.decompose()?)?, types);
        assert_eq!(module.endomorphisms()?.dimension(), 168);
    }
    Ok(())
}

#[test]
fn very_many_equal_summands_cost_little() -> Result<()> {
    let (field, mut rng) = (Gf::new(2)?, Rng::new(6));
    let trivial = Module::from_matrices(vec![Matrix::identity(&field, 500)?])?;
    assert_eq!(trivial.endomorphisms()?.dimension(), 250_000);
    assert_eq!(checked_types(&trivial, &trivial.decompose()?)?, [[1, 1, 500]]);

    let list = kronecker(&field, &mut rng)?;
    let module = sum_of(&list, &[0, 39, 0, 0, 0, 0, 20, 0], &mut rng)?;
    assert_eq!(checked_types(&module, &module.decompose()?)?, [[3, 1, 40], [4, 2, 20]]);

    // A group of order 2 with 150 regular orbits and 100 fixed points. Maps between orbits of the sizes `a`
    // and `b` have the dimension `gcd(a, b)`.
    let images: Vec<usize> = (0..400).map(|i| if i < 300 { i ^ 1 } else { i }).collect();
    let module = scrambled(&Module::from_permutations(&field, &[images])?, &mut rng)?;
    assert_eq!(checked_types(&module, &module.decompose()?)?, [[1, 1, 100], [2, 1, 150]]);
    let ring = module.endomorphisms()?;
    assert_eq!(ring.dimension(), 250 * 250 + 150 * 150);
    check_map(&module, &ring.random_element(&mut rng)?, &module)?;

    // The Klein four-group on 40 copies of each of its three sets of two points, which are interleaved.
    let swap = |fixed: usize| {
        (0..240).map(|i| if i % 3 == fixed { i } else { (i + 120) % 240 }).collect::<Vec<_>>()
    };
    let module = Module::from_permutations(&field, &[swap(0), swap(1)])?;
    assert_eq!(checked_types(&module, &module.decompose()?)?, [[2, 1, 40]; 3]);
    assert_eq!(module.endomorphisms()?.dimension(), 120 * 120 + 3 * 40 * 40);

    let natural = Module::from_matrices(general_linear(&Gf::new(25)?, 12)?)?;
    let module = scrambled(&stacked(&[&natural; 5], false, &mut rng)?, &mut rng)?;
    assert_eq!(checked_types(&module, &module.decompose()?)?, [[12, 1, 5]]);
    Ok(())
}
