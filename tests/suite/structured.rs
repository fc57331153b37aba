//! Matrices that keep their structure, against the dense matrices that they stand for.

use gfmat::forms::SparseMatrix;
use gfmat::io::{Inputs, Program, ReadOptions, Word};
use gfmat::meataxe::StructuredModule;
use gfmat::{BigInt, ErrorKind, Gf, Matrix, Options, Permutation, Result, Rng, StructuredMatrix};

use crate::property::{Fields, within};
use crate::support::{pick, random_permutation};

/// A permutation with many cycles of a few lengths, or a uniform one.
fn permutation(n: usize, rng: &mut Rng) -> Result<Permutation> {
    let (points, mut images, longest) =
        (random_permutation(n, rng), vec![0; n], pick(&[2, 6, n as u64 + 1], rng));
    let mut start = 0;
    while start < n {
        let cycle = &points[start..n.min(start + 1 + rng.below(longest) as usize)];
        (0..cycle.len()).for_each(|i| images[cycle[i]] = cycle[(i + 1) % cycle.len()]);
        start += cycle.len();
    }
    Permutation::new(images)
}

/// A monomial matrix, and the dense one built entry by entry. Few scalars occur, so that cycles agree.
fn monomial(field: &Gf, n: usize, rng: &mut Rng) -> Result<(StructuredMatrix, Matrix)> {
    let (p, pool) = (
        permutation(n, rng)?,
        [1, 1 + rng.below(field.order() - 1), 1 + rng.below(field.order() - 1)],
    );
    let pool = &pool[..1 + rng.below(3) as usize];
    let scalars: Vec<_> = (0..n).map(|_| pick(pool, rng)).collect();
    let dense =
        Matrix::from_fn(field, n, n, |i, j| if p.image(i) == Some(j) { scalars[i] } else { 0 })?;
    Ok((StructuredMatrix::monomial(field, &p, &scalars)?, dense))
}

#[test]
fn cycles_give_the_invariants_of_the_dense_matrix() {
    let fields = Fields::tuned([2, 3, 4, 7, 9, 13, 16, 65537].map(|q| Gf::new(q).unwrap()));
    fields.check(
        60,
        |_| within(0..25),
        |field, n, rng| {
            let (a, dense) = monomial(field, n, rng)?;
            assert_eq!(
                (a.trace()?, a.rank()?, a.determinant()?),
                (dense.trace()?, dense.rank()?, dense.determinant()?)
            );
            assert_eq!((a.charpoly()?, a.minpoly()?), (dense.charpoly()?, dense.minpoly()?));
            assert_eq!(a.invariant_factors()?, dense.invariant_factors()?);
            let order = dense.order()?;
            assert!(!order.is_exact() || a.order()? == order, "{:?} is not {order:?}", a.order());
            if let Some(p) = a.as_permutation() {
                assert_eq!(p.order()?, a.order()?);
            }
            Ok(())
        },
    );
}

#[test]
fn words_and_programs_have_their_dense_values() {
    let words = [
        "a",
        "ab^-2",
        "a^b[a,b]",
        "a+b+ab",
        "(a+c)^3-2b+1",
        "c^0+cd",
        "(a-a)b",
        "-a^123456789012345678901",
        "3",
        "d+d^2+a",
    ];
    Fields::of(&[2, 5, 9]).check(
        5,
        |_| within(0..40),
        |field, n, rng| {
            let entry = |_| {
                (
                    rng.below(n as u64) as usize,
                    rng.below(n as u64) as usize,
                    rng.below(field.order()),
                )
            };
            let sparse = SparseMatrix::new(field, n, (0..2 * n).map(entry))?;
            let (pairs, full) = (
                [monomial(field, n, rng)?, monomial(field, n, rng)?],
                Matrix::random(field, n, n, rng)?,
            );
            let (mut structured, mut dense): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
            dense.extend([sparse.to_matrix()?, full.clone()]);
            structured.extend([sparse.into(), StructuredMatrix::from(full)]);
            let (options, rows) = (&Options::new(), Matrix::random(field, 3, n, rng)?);
            for word in words.map(|text| text.parse::<Word>().unwrap()) {
                let (value, expected) =
                    (word.evaluate_structured(&structured, options)?, word.evaluate(&dense)?);
                assert_eq!(
                    (value.to_matrix()?, value.images(&rows)?),
                    (expected.clone(), (&rows * &expected)?),
                    "{word}"
                );
                assert_eq!(
                    (value.trace()?, value.is_identity(), value.minpoly()?),
                    (expected.trace()?, expected.is_identity(), expected.minpoly()?)
                );
            }

            let program: Program =
                "inp 2\nmu 1 2 3\npwr 5 3 4\ncom 4 1 5\ncj 5 2 6\niv 6 7\noup 2 4 7".parse()?;
            let permutations = [permutation(n, rng)?, permutation(n, rng)?];
            let matrices = permutations
                .iter()
                .map(|p| Matrix::permutation(field, &p.images().collect::<Vec<_>>()));
            let matrices = matrices.collect::<Result<Vec<_>>>()?;
            let values = program.apply_permutations(&permutations, options)?;
            assert_eq!(
                values.iter().map(|p| p.to_matrix(field)).collect::<Result<Vec<_>>>()?,
                program.apply(&matrices)?
            );
            let values = program.apply_structured(&structured[..2], options)?;
            assert_eq!(
                values.iter().map(StructuredMatrix::to_matrix).collect::<Result<Vec<_>>>()?,
                program.apply(&dense[..2])?
            );
            let word: Word = words[2].parse()?;
            assert_eq!(
                word.evaluate_permutations(&permutations, options)?.to_matrix(field)?,
                word.evaluate(&matrices)?
            );
            Ok(())
        },
    );
}

#[test]
fn submodules_and_fixed_spaces_are_those_of_the_dense_module() {
    Fields::of(&[2, 3, 4, 101]).check(
        12,
        |_| (within(0..9), within(0..6), within(0..3)),
        |field, (m, n, count), rng| {
            let mut generators = Vec::new();
            for _ in 0..count {
                let (a, b) = (monomial(field, m, rng)?.1, monomial(field, n, rng)?.1);
                generators.push(match rng.below(4) {
                    0 => StructuredMatrix::kronecker(a, b)?.power(BigInt::from(-2))?,
                    1 => monomial(field, m * n, rng)?.0.try_add(&monomial(field, m * n, rng)?.0)?,
                    _ => monomial(field, m * n, rng)?.0.power(pick(&[1, 6, 12], rng))?,
                });
            }
            let module = StructuredModule::new(field, m * n, generators)?;
            let (dense, seed) =
                (module.clone().into_module()?, Matrix::random(field, 1, m * n, rng)?);
            let rows = module.spin(&seed)?;
            assert_eq!(
                (&rows, module.standard_basis(&seed)?),
                (&dense.spin(&seed)?, dense.standard_basis(&seed)?)
            );
            assert_eq!(module.action_on(&rows)?, dense.split(&rows)?.submodule);
            assert_eq!(module.action_on(&seed).is_ok(), rows.rows() <= 1);
            assert_eq!(module.fixed_space()?, *dense.fixed_space()?.basis());
            Ok(())
        },
    );
}

/// Dense matrices of this dimension would take 125 GB each.
#[test]
fn files_of_a_million_rows_stay_small() -> Result<()> {
    let mut inputs = Inputs::new(&ReadOptions::new().field(&Gf::new(2)?).keep_structure());
    inputs.read_from("1000000 1000000 M\n1 1 1\n5 7 1\n0 0 0\n".as_bytes(), "first")?;
    inputs.read_from(
        "%%MatrixMarket matrix coordinate pattern symmetric\n1000000 1000000 1\n9 2\n".as_bytes(),
        "second",
    )?;
    inputs.read_from("(1,2,3)(999999,1000000)".as_bytes(), "third")?;
    let matrices = inputs.into_structured_generators()?;
    let value = "a+b^2+c^3".parse::<Word>()?.evaluate_structured(&matrices, &Options::new())?;
    assert_eq!((value.trace()?, matrices[2].order()?.order().to_string()), (1, "6".into()));
    assert_eq!(matrices[2].invariant_factors()?.len(), 999_997);
    Ok(())
}

#[test]
fn bad_input_is_named() -> Result<()> {
    let (field, swap) = (Gf::new(3)?, Permutation::new([1, 0])?);
    let fails = |result: Result<StructuredMatrix>, cause: &str| {
        assert!(result.unwrap_err().to_string().contains(cause), "{cause}")
    };
    let (a, identity) =
        (StructuredMatrix::permutation(&field, &swap), Matrix::identity(&field, 2)?);
    assert!(
        [[0, 0], [0, 2], [1, usize::MAX]]
            .into_iter()
            .all(|images| Permutation::new(images).is_err())
    );
    assert_eq!(swap.try_mul(&Permutation::identity(3)?).unwrap_err().kind(), ErrorKind::Shape);
    fails(StructuredMatrix::monomial(&field, &swap, &[1, 0]), "must not be 0");
    fails(StructuredMatrix::monomial(&field, &swap, &[1, 3]), "not an element");
    fails(StructuredMatrix::monomial(&field, &swap, &[1]), "as many scalars");
    fails(StructuredMatrix::kronecker(identity.clone(), Matrix::zeros(&field, 1, 2)?), "square");
    fails(a.try_mul(&StructuredMatrix::scalar(&field, 3, 1)?), "3x3");
    fails(a.try_add(&StructuredMatrix::scalar(&Gf::new(2)?, 2, 1)?), "different fields");
    fails(a.scaled(0)?.power(-1), "singular");
    let product = StructuredMatrix::kronecker(identity.scaled(2)?, identity.scaled(2)?)?;
    assert!(product.is_identity() && !product.scaled(2)?.is_identity());
    fails(product.try_add(&product), "no sums");
    let sum = "a+a".parse::<Word>()?.evaluate_permutations(&[swap], &Options::new());
    assert!(sum.unwrap_err().to_string().contains("--field"));
    Ok(())
}
