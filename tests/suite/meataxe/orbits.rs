//! Orbits, against the actions on their members and against known sizes.

use std::collections::HashSet;

use gfmat::meataxe::{Module, Orbit};
use gfmat::{ErrorKind, Gf, Matrix, Permutation, Result, Rng};

use super::examples::{general_linear, scrambled};

#[test]
fn the_general_linear_group_is_transitive() -> Result<()> {
    let mut rng = Rng::new(1);
    // The vectors, lines, ordered pairs of independent vectors and planes of GF(q)^4.
    for (q, sizes) in [(3, [80, 40, 6240, 130]), (4, [255, 85, 64260, 357])] {
        let field = Gf::new(q)?;
        let module = scrambled(&Module::from_matrices(general_linear(&field, 4)?)?, &mut rng)?;
        for (index, size) in sizes.into_iter().enumerate() {
            let (k, is_span) = (1 + index / 2, index % 2 == 1);
            let rows =
                Matrix::random_invertible(&field, 4, &mut rng)?.view(..k, ..)?.to_matrix()?;
            let find = if is_span { Orbit::of_subspace } else { Orbit::of_vectors };
            let orbit = find(&module, &rows, size)?;
            assert_eq!(
                (orbit.size(), find(&module, &rows, size - 1).unwrap_err().kind()),
                (size, ErrorKind::LimitExceeded)
            );
            let (all, normal) =
                (
                    orbit.vectors()?,
                    |a: Matrix| if is_span { Ok(a.echelon()?.basis) } else { Result::Ok(a) },
                );
            let member = |i: usize| all.view(i * k..(i + 1) * k, ..)?.to_matrix();
            assert_eq!(member(0)?, normal(rows)?);
            for (generator, permutation) in module.generators().iter().zip(orbit.permutations()) {
                for (i, image) in permutation.images().enumerate().step_by(1 + size / 300) {
                    assert_eq!(normal((member(i)? * generator)?)?, member(image)?);
                }
            }
        }
        for rows in [0, 1] {
            assert_eq!(Orbit::of_vectors(&module, &Matrix::zeros(&field, rows, 4)?, 1)?.size(), 1);
            assert_eq!(Orbit::of_subspace(&module, &Matrix::zeros(&field, rows, 4)?, 1)?.size(), 1);
        }
    }
    Ok(())
}

#[test]
fn tuples_and_sets_are_permuted() -> Result<()> {
    let symmetric = |n: usize| -> Result<_> {
        Ok([
            Permutation::new((0..n).map(|i| (i + 1) % n))?,
            Permutation::new((0..n).map(|i| if i < 2 { 1 - i } else { i }))?,
        ])
    };
    let long: Vec<usize> = (0..38).collect();
    let cases: [(usize, &[usize], bool, usize); 5] = [
        (8, &[3, 1, 3, 0], false, 336),
        (9, &[5, 2, 7], true, 84),
        (40, &long, true, 780),
        (2, &[], false, 1),
        (300, &[299, 0], false, 89700),
    ];
    for (n, points, is_set, size) in cases {
        let generators = symmetric(n)?;
        let orbit = if is_set {
            Orbit::of_set(&generators, points, size)?
        } else {
            Orbit::of_tuple(&generators, points, size)?
        };
        let members: Vec<_> = (0..).map_while(|number| orbit.points(number)).collect();
        assert_eq!((members.len(), members.iter().collect::<HashSet<_>>().len()), (size, size));
        for (generator, permutation) in generators.iter().zip(orbit.permutations()) {
            for (member, image) in members.iter().zip(permutation.images()) {
                let mut moved: Vec<_> =
                    member.iter().map(|&point| generator.image(point).unwrap()).collect();
                if is_set {
                    moved.sort_unstable();
                }
                assert_eq!(moved, members[image]);
            }
        }
    }
    let fails = |result: Result<Orbit>, cause: &str| {
        assert!(result.unwrap_err().to_string().contains(cause), "{cause}")
    };
    fails(Orbit::of_set(&symmetric(4)?, &[1, 1], 9), "twice");
    fails(Orbit::of_tuple(&symmetric(4)?, &[4], 9), "only 4 points");
    fails(Orbit::of_tuple(&[], &[], 9), "needs a permutation");
    let zero = Matrix::zeros(&Gf::new(2)?, 1, 1)?;
    fails(Orbit::of_vectors(&Module::from_matrices(vec![zero.clone()])?, &zero, 9), "singular");
    Ok(())
}
